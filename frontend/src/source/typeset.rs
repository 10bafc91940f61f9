//! Characters from manuals and word processors that look like plain ones.

use super::Span;
use super::encoding::{chip_byte, is_apostrophe, is_double_quote};
use crate::diagnostic::{Diagnostic, Lint};

fn is_dash(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}' | '\u{2212}')
}

/// What to call such a character, and the plain one.
pub(crate) fn look_alike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        _ if character.is_ascii() => return None,
        '\u{a0}' => ("a no-break space", "a plain space"),
        _ if is_apostrophe(character) => ("a curly quote", "`'`"),
        _ if is_double_quote(character) => ("a curly quote", "34, outside the string,"),
        _ if is_dash(character) => ("a typeset dash", "`-`"),
        _ => return None,
    })
}

/// The error for a stray character, if it is a dash.
pub(crate) fn dash(text: &str) -> Option<Diagnostic> {
    text.starts_with(is_dash).then(|| {
        Diagnostic::error(format!("`{text}` is a typeset dash, and not a minus sign"))
            .help("type a plain minus sign: `-`")
    })
}

/// The warning for a string, as written with its quotes, that is not sent as it looks.
pub(crate) fn in_string(written: &str, span: Span) -> Option<Diagnostic> {
    let inside = written.strip_prefix(is_double_quote)?.strip_suffix(is_double_quote)?;
    let ((name, plain), byte) = inside.chars().find_map(|it| look_alike(it).zip(chip_byte(it)))?;
    let message = format!("this string has {name}, which is sent as the byte {byte}");
    let help = format!("type {plain} in its place; if the byte is meant, write it as a number");
    Some(Diagnostic::warning(Lint::StringCharacter, message).at(span).help(help))
}
