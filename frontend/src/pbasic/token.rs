//! The words, numbers and signs of a PBASIC program.

use std::rc::Rc;

use super::ast::Comparison;
use crate::diagnostic::Diagnostic;
use crate::source::typeset;
use crate::token::{self, Explain};

/// The longest name that the Stamp's editor takes.
pub const LONGEST_NAME: usize = 32;

/// A string is its bytes, and is never empty. `#` always stands alone as a sign, and so do `$` and
/// `%` where no number follows. The BS1's `DEBUG $B0` gives a number, and is told by its text.
pub type TokenKind = token::Kind<u16, Rc<[u8]>, Flaw>;
pub type Token = token::Token<TokenKind>;

/// Why a piece of text means nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    Character,
    BigNumber,
    Fraction,
    LongName,
    OpenString,
    EmptyString,
}

impl Token {
    /// The comparison that it is the sign of.
    pub fn comparison(&self) -> Option<Comparison> {
        Some(match self.key() {
            "=" => Comparison::Equal,
            "<>" => Comparison::NotEqual,
            "<" => Comparison::Less,
            "<=" => Comparison::LessOrEqual,
            ">" => Comparison::Greater,
            ">=" => Comparison::GreaterOrEqual,
            _ => return None,
        })
    }
}

impl Explain for Flaw {
    fn error(self, text: &str) -> Diagnostic {
        let (message, help) = match self {
            Self::Character if let Some(error) = typeset::dash(text) => return error,
            Self::Character => (
                format!("`{}` has no meaning in PBASIC", text.escape_debug()),
                match text {
                    "!" => "\"not equal\" is `<>`, and a comment starts with `'`",
                    _ => "a comment starts with an apostrophe: `'`",
                },
            ),
            Self::BigNumber => {
                (format!("`{text}` does not fit in 16 bits"), "the largest number is 65535")
            }
            Self::Fraction => (
                format!("`{text}` is not a whole number"),
                "scale the sum instead: for `x * 1.5` write `x * 15 / 10`",
            ),
            Self::LongName => (
                format!("this name has {} characters", text.len()),
                "shorten it: a name has at most 32",
            ),
            Self::OpenString => ("this string has no closing quote".into(), "add `\"` at its end"),
            Self::EmptyString => {
                ("a string cannot be empty".into(), "remove it; to print a quote mark, write 34")
            }
        };
        Diagnostic::error(message).help(help)
    }
}
