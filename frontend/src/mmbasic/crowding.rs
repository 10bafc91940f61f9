//! Keywords run together with their neighbours, as in `FORI=1TO3`.
//!
//! A word is never taken apart if the program uses it as a name.

use super::lexer;
use super::lines::Line;
use super::names::Names;
use super::token::{self, Token};
use super::words::{self, INFIXES};
use crate::source::SourceMap;

/// Microsoft's BASIC had no longer lines, and taking a word apart is slow.
const LONGEST_LINE: u32 = 255;

/// The statements of Microsoft's BASIC that have something after their keyword.
const STATEMENTS: &[&str] = &[
    "DATA",
    "DIM",
    "ELSE",
    "FOR",
    "GOSUB",
    "GOTO",
    "IF",
    "INPUT",
    "LET",
    "NEXT",
    "ON",
    "POKE",
    "PRINT",
    "RANDOMIZE",
    "READ",
    "REM",
    "RESTORE",
    "WHILE",
];

/// What can stand at a point of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Statement,
    Value,
    AfterValue,
}

/// The length of the keyword or name that a run of letters and digits starts with.
pub(super) fn first_word(run: &str, place: Place, names: &Names) -> usize {
    let is_whole = match place {
        Place::Statement => words::is_command(run) || run == "STOP",
        _ => words::is_keyword(run),
    };
    if is_whole || names.contains(run) {
        return run.len();
    }
    let openers = match place {
        Place::Statement => STATEMENTS,
        Place::Value => &["NOT"],
        Place::AfterValue => INFIXES,
    };
    if let Some(keyword) = openers.iter().find(|&keyword| run.starts_with(keyword)) {
        return keyword.len();
    }
    // `XORY` is more likely to be X OR Y.
    let starts_infix =
        |at: usize| INFIXES.iter().any(|&infix| infix != "XOR" && run[at..].starts_with(infix));
    let mut ends = (1..run.len()).filter(|&at| starts_infix(at));
    let known = ends.clone().rfind(|&at| names.contains(&run[..at]));
    known.or_else(|| ends.next()).unwrap_or(run.len())
}

/// The line with its keywords set apart, if that is a different reading.
pub(super) fn reading(line: &Line, names: &Names, sources: &SourceMap) -> Option<Vec<Token>> {
    let is_modern = |token: &Token| matches!(token.key(), "SUB" | "FUNCTION" | "LOCAL");
    if line.code.end - line.code.start > LONGEST_LINE || line.tokens.iter().any(is_modern) {
        return None;
    }
    let tokens = lexer::lex_crowded(line.code, sources, names);
    // Without a line number, `PrintScore` and `read_keys` are names, however unknown.
    let written = sources.text(first_difference(&line.tokens, &tokens)?.span);
    let has = |test: fn(char) -> bool| written.contains(test);
    let looks_named = written.contains('_') || (has(char::is_lowercase) && has(char::is_uppercase));
    (line.number.is_some() || !looks_named).then_some(tokens)
}

/// The first of the plain tokens that the other reading takes apart.
pub(super) fn first_difference<'t>(plain: &'t [Token], apart: &[Token]) -> Option<&'t Token> {
    plain.iter().zip(apart).find(|(plain, apart)| plain != apart).map(|(plain, _)| plain)
}

/// Whether a line shows that its program runs keywords together: a statement starts with such a
/// word, or one follows a number.
pub(super) fn is_evident(line: &Line, apart: &[Token]) -> bool {
    let Some(word) = first_difference(&line.tokens, apart) else { return false };
    let follows_number =
        line.tokens.iter().any(|before| before.is_number() && before.touches(word));
    let starts_statement = token::statements(&line.tokens).any(|statement| statement[0] == *word);
    let is_jump = ["GOTO", "GOSUB", "NEXT"].iter().any(|jump| word.key().starts_with(jump));
    let may_be_label = line.label() == Some(word) && !(is_jump && line.number.is_some());
    follows_number || (starts_statement && !may_be_label && !word.key().starts_with("REM"))
}

/// Whether what looks like an assignment may be an IF or a FOR, as `IFA=BTHEN10` is.
pub(super) fn hides_a_keyword(statement: &[Token]) -> bool {
    let [first, rest @ ..] = statement else { return false };
    let holds = |keyword| rest.iter().any(|token| token.key().contains(keyword));
    (first.key().starts_with("IF") && (holds("THEN") || holds("GOTO")))
        || (first.key().starts_with("FOR") && holds("TO"))
}
