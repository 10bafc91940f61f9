//! Splits PBASIC source into tokens.

use super::model::Language;
use super::token::{Flaw, LONGEST_NAME, Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::source::{SourceMap, Span, encoding, typeset};

/// The operators of two characters, which blanks may separate, each with its usual spelling.
const PAIRS: &[(&str, &str)] = &[
    ("**", "**"),
    ("*/", "*/"),
    ("//", "//"),
    ("<<", "<<"),
    (">>", ">>"),
    ("<=", "<="),
    ("=<", "<="),
    (">=", ">="),
    ("=>", ">="),
    ("<>", "<>"),
    ("><", "<>"),
    ("&/", "&/"),
    ("|/", "|/"),
    ("^/", "^/"),
];

const SIGNS: &str = "+-*/&|^~=<>()[],:.\\?@#$%";

/// The tokens of a file, without its comments. The only diagnostics are warnings.
pub fn lex(
    file: Span,
    language: Language,
    sources: &SourceMap,
    diagnostics: &mut Diagnostics,
) -> Vec<Token> {
    let text = sources.text(file);
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (kind, length) = match first {
            _ if ends_line(first) => (Some(TokenKind::LineEnd), 1),
            _ if encoding::is_blank(first) => (None, first.len_utf8()),
            _ if encoding::is_apostrophe(first) => (None, line_length(rest)),
            _ if language == Language::V1_0 && is_rem(rest) => (None, line_length(rest)),
            _ => {
                let (kind, length) = token(rest);
                (Some(kind), length)
            }
        };
        if !first.is_ascii() && (encoding::is_apostrophe(first) || encoding::is_double_quote(first))
        {
            let start = file.start + at as u32;
            diagnostics.push(curly_quote(Span {
                start,
                end: start + first.len_utf8() as u32,
                ..file
            }));
        }
        if let Some(kind) = kind {
            let shown = if kind == TokenKind::LineEnd { 0 } else { length };
            let start = file.start + at as u32;
            let span = Span { start, end: start + shown as u32, ..file };
            let spaced = tokens.last().is_some_and(|last: &Token| last.span.end < span.start);
            let token = Token { kind, text: rest[..shown].into(), span, spaced };
            diagnostics.extend(foreign_character(&token));
            diagnostics.extend(typeset::in_string(&token.text, span));
            tokens.push(token);
        }
        at += length;
    }
    let span = Span { start: file.end, ..file };
    let last = [TokenKind::LineEnd, TokenKind::FileEnd];
    tokens.extend(last.map(|kind| Token { kind, text: "".into(), span, spaced: false }));
    tokens
}

/// The text of each comment, without its apostrophe.
pub(super) fn comments(file: Span, sources: &SourceMap) -> impl Iterator<Item = Span> {
    let text = sources.text(file);
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at +=
                text[at..].find(|c| encoding::is_apostrophe(c) || encoding::is_double_quote(c))?;
            let Some(comment) = text[at..].strip_prefix(encoding::is_apostrophe) else {
                at += string(&text[at..]).1;
                continue;
            };
            let start = text.len() - comment.len();
            at = start + line_length(comment);
            return Some(Span {
                start: file.start + start as u32,
                end: file.start + at as u32,
                ..file
            });
        }
    })
}

fn curly_quote(span: Span) -> Diagnostic {
    let warning = Diagnostic::warning(Lint::Portability, "the Stamp's editor refuses curly quotes");
    warning.at(span).help("type a straight `\"` or `'` in their place")
}

/// The Stamp's editor takes any control character but a tab for the end of a line.
fn ends_line(character: char) -> bool {
    character < ' ' && character != '\t'
}

fn line_length(text: &str) -> usize {
    text.find(ends_line).unwrap_or(text.len())
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len())
}

fn digits_length(text: &str, radix: u32) -> usize {
    text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len())
}

fn is_rem(text: &str) -> bool {
    text.starts_with(['r', 'R']) && text[..word_length(text)].eq_ignore_ascii_case("rem")
}

/// The token at the start of `text`, and its length.
fn token(text: &str) -> (TokenKind, usize) {
    match text.as_bytes()[0] {
        _ if text.starts_with(encoding::is_double_quote) => string(text),
        b'0'..=b'9' => decimal(text),
        b'$' => prefixed(text, 16).unwrap_or_else(|| sign(text)),
        b'%' => prefixed(text, 2).unwrap_or_else(|| sign(text)),
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => match word_length(text) {
            length if length > LONGEST_NAME => (TokenKind::Flawed(Flaw::LongName), length),
            length => (TokenKind::Word(text[..length].to_ascii_lowercase().into()), length),
        },
        _ => sign(text),
    }
}

fn string(text: &str) -> (TokenKind, usize) {
    // Between straight quotes, a curly one is only a character.
    let closes = |c| c == '"' || encoding::is_double_quote(c) && !text.starts_with('"');
    let inside = text.strip_prefix(encoding::is_double_quote).unwrap_or(text);
    let length = inside.find(|c| closes(c) || ends_line(c)).unwrap_or(inside.len());
    let Some(after) = inside[length..].strip_prefix(closes) else {
        return (TokenKind::Flawed(Flaw::OpenString), text.len() - inside.len() + length);
    };
    let whole = text.len() - after.len();
    if length == 0 {
        return (TokenKind::Flawed(Flaw::EmptyString), whole);
    }
    let mut bytes = Vec::new();
    for character in inside[..length].chars() {
        match encoding::chip_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    (TokenKind::Text(bytes.into()), whole)
}

fn foreign_character(token: &Token) -> Option<Diagnostic> {
    let TokenKind::Text(_) = token.kind else { return None };
    let character = token.text.chars().find(|&c| encoding::chip_byte(c).is_none())?;
    let message = format!("the Stamp has no single byte for `{}`", character.escape_debug());
    let warning = Diagnostic::warning(Lint::StringCharacter, message).at(token.span);
    Some(warning.with_note("the string holds its UTF-8 bytes"))
}

fn number(digits: &str, radix: u32) -> TokenKind {
    u16::from_str_radix(digits, radix).map_or(TokenKind::Flawed(Flaw::BigNumber), TokenKind::Number)
}

fn decimal(text: &str) -> (TokenKind, usize) {
    let whole = digits_length(text, 10);
    match text[whole..].strip_prefix('.').map(|rest| digits_length(rest, 10)) {
        None | Some(0) => (number(&text[..whole], 10), whole),
        Some(places) => (TokenKind::Flawed(Flaw::Fraction), whole + 1 + places),
    }
}

/// A number after `$` or `%`, unless a name stands there, as in `$STAMP` or `DEBUG $count`.
fn prefixed(text: &str, radix: u32) -> Option<(TokenKind, usize)> {
    let rest = &text[1..];
    let length = digits_length(rest, radix);
    let is_name = !rest.starts_with(|c: char| c.is_ascii_digit()) && word_length(rest) > length;
    (length > 0 && !is_name).then(|| (number(&rest[..length], radix), length + 1))
}

fn sign(text: &str) -> (TokenKind, usize) {
    let first = text.chars().next().unwrap_or_default();
    let Some(index) = SIGNS.find(first) else {
        return (TokenKind::Flawed(Flaw::Character), first.len_utf8());
    };
    let rest = text[1..].trim_start_matches([' ', '\t']);
    let pair =
        PAIRS.iter().find(|(pair, _)| pair.starts_with(first) && rest.starts_with(&pair[1..]));
    match pair {
        Some((_, usual)) => (TokenKind::Sign(usual), text.len() - rest.len() + 1),
        None => (TokenKind::Sign(&SIGNS[index..=index]), 1),
    }
}
