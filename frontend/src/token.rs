//! The tokens of PICAXE BASIC and PBASIC, which differ only in their literals and their flaws.

use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Kind<Number, Text, Flaw> {
    /// A name or keyword, in lower case.
    Word(Rc<str>),
    /// A PICAXE's `#name` at the start of a line, in lower case and without the `#`.
    Directive(Rc<str>),
    Number(Number),
    /// What a string holds.
    Text(Text),
    /// An operator or punctuation, in its usual spelling.
    Sign(&'static str),
    /// Text that means nothing. It is an error only if it is compiled.
    Flawed(Flaw),
    LineEnd,
    /// The last token. A `LineEnd` comes before it.
    FileEnd,
}

/// Why a piece of text means nothing in a dialect.
pub(crate) trait Explain: Copy {
    fn error(self, text: &str) -> Diagnostic;
}

#[derive(Debug, Clone)]
pub(crate) struct Token<Kind> {
    pub kind: Kind,
    /// As written. For a macro's argument this differs from the text of `span`, which is the
    /// parameter that it replaced.
    pub text: Rc<str>,
    pub span: Span,
    /// Whether a space comes before it.
    pub spaced: bool,
}

impl<Number, Text, Flaw: Explain> Token<Kind<Number, Text, Flaw>> {
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The lower-case word or the sign; empty for any other token.
    pub fn key(&self) -> &str {
        match &self.kind {
            Kind::Word(word) => word,
            Kind::Sign(sign) => sign,
            _ => "",
        }
    }

    pub fn is(&self, key: &str) -> bool {
        self.key() == key
    }

    pub fn ends_line(&self) -> bool {
        matches!(self.kind, Kind::LineEnd | Kind::FileEnd)
    }

    pub fn ends_statement(&self) -> bool {
        self.ends_line() || self.is(":")
    }

    /// The error for this token standing where something else was wanted.
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let error = match self.kind {
            Kind::Flawed(flaw) => flaw.error(&self.text),
            Kind::LineEnd | Kind::FileEnd => {
                Diagnostic::error(format!("expected {wanted}, but the line ends"))
            }
            _ => Diagnostic::error(format!("expected {wanted}, but found `{}`", self.text)),
        };
        error.at(self.span)
    }
}
