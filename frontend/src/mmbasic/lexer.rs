//! One line's text to tokens.

use super::crowding::{self, Place};
use super::names::Names;
use super::token::{Token, TokenKind};
use super::words;
use crate::source::encoding::{is_apostrophe, is_blank, is_double_quote};
use crate::source::{SourceMap, Span};

/// Longer signs come before their beginnings.
const SIGNS: &[&str] = &[
    "<>", "><", "<=", "=<", ">=", "=>", "<<", ">>", "<", ">", "=", "+", "-", "*", "/", "\\", "^",
    "(", ")", ",", ";", ":", "#", "@",
];

struct Lexer<'a> {
    text: &'a str,
    line: Span,
    at: usize,
    tokens: Vec<Token>,
    /// With these, keywords are found inside words, other than inside these names.
    names: Option<&'a Names>,
}

/// The tokens as the Maximite sees them. The last is `End`.
pub(super) fn lex(line: Span, sources: &SourceMap) -> Vec<Token> {
    Lexer { text: sources.text(line), line, at: 0, tokens: Vec::new(), names: None }.run()
}

/// The tokens as Microsoft's BASIC sees them, in which a keyword needs no space round it.
pub(super) fn lex_crowded(line: Span, sources: &SourceMap, names: &Names) -> Vec<Token> {
    Lexer { text: sources.text(line), line, at: 0, tokens: Vec::new(), names: Some(names) }.run()
}

/// Loading a file drops the bytes that do not print.
pub(super) fn is_space(character: char) -> bool {
    is_blank(character) || character.is_control()
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.')
}

fn run_of(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// The name that the text starts with, which may be empty.
fn name_at(text: &str) -> &str {
    if !text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
        return "";
    }
    let length = run_of(text, is_name_part);
    &text[..length + usize::from(text[length..].starts_with('$'))]
}

impl<'a> Lexer<'a> {
    fn run(mut self) -> Vec<Token> {
        while let Some(first) = self.skip_spaces().filter(|&first| !is_apostrophe(first)) {
            let rest = self.rest();
            if is_double_quote(first) {
                self.text_literal(first);
            } else if first == '?' {
                self.push(TokenKind::Word("PRINT".into()), 1);
            } else if !name_at(rest).is_empty() {
                self.word();
            } else if let Some((value, length)) = decimal(rest).or_else(|| based(rest)) {
                self.push(TokenKind::Number(value), length);
            } else if let Some(sign) = SIGNS.iter().find(|&sign| rest.starts_with(sign)) {
                self.push(TokenKind::Sign(sign), sign.len());
            } else {
                self.push(TokenKind::Stray(first), first.len_utf8());
            }
        }
        let end = self.tokens.last().map_or(self.line.start, |last| last.span.end);
        let span = Span { start: end, end, ..self.line };
        self.tokens.push(Token { kind: TokenKind::End, span });
        self.tokens
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_spaces(&mut self) -> Option<char> {
        self.at += run_of(self.rest(), is_space);
        self.rest().chars().next()
    }

    fn push(&mut self, kind: TokenKind, length: usize) {
        let start = self.line.start + self.at as u32;
        self.tokens
            .push(Token { kind, span: Span { start, end: start + length as u32, ..self.line } });
        self.at += length;
    }

    /// The end of the line closes a string. Curly quotes close only one that a curly quote opened.
    fn text_literal(&mut self, opening: char) {
        let inside = &self.rest()[opening.len_utf8()..];
        let closes = |next| if opening == '"' { next == '"' } else { is_double_quote(next) };
        let length = run_of(inside, |next| !closes(next));
        let closing = inside[length..].chars().next().map_or(0, char::len_utf8);
        self.push(TokenKind::Text(inside[..length].into()), opening.len_utf8() + length + closing);
    }

    fn place(&self) -> Place {
        let Some(last) = self.tokens.last() else { return Place::Statement };
        let opened_statement = self.tokens.iter().rev().nth(1).is_none_or(opens_statement);
        match &last.kind {
            _ if opens_statement(last) => Place::Statement,
            TokenKind::Word(word) if words::is_reserved(word) => Place::Value,
            TokenKind::Word(word) if opened_statement && words::is_command(word) => Place::Value,
            TokenKind::Sign(sign) if *sign != ")" => Place::Value,
            _ => Place::AfterValue,
        }
    }

    fn word(&mut self) {
        let (place, mut word) = (self.place(), name_at(self.rest()).to_ascii_uppercase());
        if place == Place::Statement && word.starts_with("DEFFN") {
            word.truncate("DEF".len());
        } else if let Some(names) = self.names {
            word.truncate(crowding::first_word(&word, place, names));
        }
        let after = self.rest()[word.len()..].trim_start_matches(is_space);
        let (next, mut length) = (name_at(after).to_ascii_uppercase(), word.len());
        // Microsoft's BASIC allows a space in `GO TO` and in `FN A(`.
        let joins = match word.as_str() {
            "GO" => matches!(next.as_str(), "TO" | "SUB"),
            "FN" => after[next.len()..].starts_with('(') && !words::is_keyword(&next),
            _ => false,
        };
        if joins {
            length = self.rest().len() - after.len() + next.len();
            word += &next;
        }
        let is_data = word == "DATA" && place == Place::Statement && !after.starts_with('=');
        let is_remark = word == "REM";
        self.push(TokenKind::Word(word), length);
        if is_remark {
            self.at = self.text.len();
        } else if is_data {
            self.data();
        }
    }

    fn data(&mut self) {
        while let Some(first) = self.skip_spaces().filter(|&it| it != ':' && !is_apostrophe(it)) {
            if is_double_quote(first) {
                self.text_literal(first);
            } else if first == ',' {
                self.push(TokenKind::Sign(","), 1);
            } else {
                let item = &self.rest()[..datum_length(self.rest())];
                self.push(TokenKind::Datum, item.trim_end_matches(is_space).len());
            }
        }
    }
}

fn opens_statement(before: &Token) -> bool {
    matches!(before.key(), ":" | "THEN" | "ELSE")
}

/// A comma inside brackets does not end an item, which may be an expression.
fn datum_length(text: &str) -> usize {
    let (mut depth, mut is_quoted) = (0_u32, false);
    let end = text.find(|character| {
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {
                return character == ':'
                    || is_apostrophe(character)
                    || (character, depth) == (',', 0);
            }
        }
        false
    });
    end.unwrap_or(text.len())
}

/// A decimal number's value and length.
fn decimal(text: &str) -> Option<(f32, usize)> {
    let digits = |from: usize| from + run_of(&text[from..], |digit| digit.is_ascii_digit());
    let mut end = digits(0);
    if text[end..].starts_with('.') {
        end = digits(end + 1);
    }
    if end > 0 && text[end..].starts_with(['e', 'E']) {
        let first = end + 1 + usize::from(text[end + 1..].starts_with(['+', '-']));
        if digits(first) > first {
            end = digits(first);
        }
    }
    Some((text[..end].parse().ok()?, end))
}

/// The value and length of a number such as `&HFF`, which is a signed 32-bit integer.
fn based(text: &str) -> Option<(f32, usize)> {
    let radix = match text.strip_prefix('&')?.chars().next()?.to_ascii_uppercase() {
        'H' => 16,
        'O' => 8,
        'B' => 2,
        _ => return None,
    };
    let end = 2 + run_of(&text[2..], |digit| digit.is_digit(radix));
    let bits = u32::from_str_radix(&text[2..end], radix).ok()?;
    Some((bits.cast_signed() as f32, end))
}
