//! The words, numbers and signs of a PICAXE program.

use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::source::typeset;
use crate::token::{self, Explain};

/// Only the pre-processor accepts numbers of more than 16 bits. A string has its escapes resolved.
pub(super) type TokenKind = token::Kind<u64, Rc<str>, Flaw>;
pub(super) type Token = token::Token<TokenKind>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    Character,
    Number,
    Fraction,
    OpenString,
}

impl Explain for Flaw {
    fn error(self, text: &str) -> Diagnostic {
        match self {
            Self::Character if let Some(error) = typeset::dash(text) => error,
            Self::Character => {
                Diagnostic::error(format!("`{}` has no meaning here", text.escape_debug()))
                    .help("a comment starts with `'` or `;`")
            }
            Self::Number => Diagnostic::error(format!("`{text}` is not a number"))
                .help("write numbers as `200`, `$C8` or `%11001000`; names start with a letter"),
            Self::Fraction => Diagnostic::error(format!("`{text}` is not a whole number"))
                .help("scale the sum instead: for `w0 * 1.5` write `w0 * 15 / 10`"),
            Self::OpenString => {
                Diagnostic::error("this string has no closing quote").help("add `\"` at its end")
            }
        }
    }
}
