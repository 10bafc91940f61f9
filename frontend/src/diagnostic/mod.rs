//! Errors, warnings and notes, as plain data.

mod json;
mod lint;
mod render;
mod spelling;

use std::collections::{HashMap, HashSet};

use crate::source::Span;
pub use lint::{Level, Lint};
pub use render::Colour;
pub use spelling::closest;
pub(crate) use {json::to_json, render::render};

/// How many errors are kept, and how many warnings. The rest are only counted.
pub const MAX_SHOWN: usize = 50;

/// How much a diagnostic matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The program cannot be built.
    Error,
    /// The program builds, but may not do what was meant.
    Warning(Lint),
    /// Something that basc decided for the user.
    Note,
}

/// A remark on a piece of source.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Label {
    /// The text to underline.
    pub span: Span,
    /// The words beside the underline; may be empty.
    pub message: String,
}

/// One message to the user: what is wrong, where, and what to type instead.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where. The first label is the place of the fault; the others give context.
    pub labels: Vec<Label>,
    /// What to type instead.
    pub help: Option<String>,
    /// Background.
    pub notes: Vec<String>,
}

impl Diagnostic {
    fn new(severity: Severity, message: String) -> Self {
        Self { severity, message, labels: Vec::new(), help: None, notes: Vec::new() }
    }

    /// Starts an error.
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message.into())
    }

    /// Starts a warning.
    pub fn warning(lint: Lint, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning(lint), message.into())
    }

    /// Starts a note.
    pub fn note(message: impl Into<String>) -> Self {
        Self::new(Severity::Note, message.into())
    }

    /// Underlines a span.
    #[must_use]
    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    /// Underlines a span, with a remark beside it.
    #[must_use]
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        self.labels.push(Label { span, message });
        self
    }

    /// Says what to type instead.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds background.
    #[must_use]
    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Offers the candidate nearest to a misspelt word as the help, if one is near enough.
    #[must_use]
    pub(crate) fn suggest<S: AsRef<str>>(
        self,
        word: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Self {
        match closest(word, known) {
            Some(name) => self.help(format!("did you mean `{}`?", name.as_ref())),
            None => self,
        }
    }
}

/// The diagnostics of one compilation, in the order found, without repeats.
#[derive(Debug, Default)]
pub struct Diagnostics {
    shown: Vec<Diagnostic>,
    seen: HashSet<Diagnostic>,
    errors: usize,
    warnings: HashMap<Lint, usize>,
}

impl Diagnostics {
    /// Records a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if self.seen.contains(&diagnostic) {
            return;
        }
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning(lint) => self.warnings.entry(lint).or_default(),
            Severity::Note => &mut 0,
        };
        *count += 1;
        if *count <= MAX_SHOWN {
            self.seen.insert(diagnostic.clone());
            self.shown.push(diagnostic);
        }
    }

    /// Records all that another list holds.
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.extend(other.shown.iter().cloned());
        self.errors += other.errors.saturating_sub(MAX_SHOWN);
        for (&lint, count) in &other.warnings {
            *self.warnings.entry(lint).or_default() += count.saturating_sub(MAX_SHOWN);
        }
    }

    /// Whether the program is refused.
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// How many errors were found, shown or not.
    pub(crate) fn error_count(&self) -> usize {
        self.errors
    }

    /// Drops the warnings that are allowed, and makes errors of those that are denied.
    pub(crate) fn apply(&mut self, choices: &[(Lint, Level)]) {
        self.warnings.retain(|lint, _| lint.level(choices) == Level::Warn);
        for diagnostic in std::mem::take(&mut self.shown) {
            let Severity::Warning(lint) = diagnostic.severity else {
                self.shown.push(diagnostic);
                continue;
            };
            match lint.level(choices) {
                Level::Allow => {}
                Level::Warn => self.shown.push(diagnostic),
                Level::Deny => {
                    let error = Diagnostic { severity: Severity::Error, ..diagnostic };
                    self.push(error.with_note(format!("the warning `{}` is denied", lint.name())));
                }
            }
        }
    }

    /// The diagnostics to show, closed by a note if some are left out.
    pub fn into_vec(mut self) -> Vec<Diagnostic> {
        let mut warnings = 0..MAX_SHOWN;
        self.shown
            .retain(|it| !matches!(it.severity, Severity::Warning(_)) || warnings.next().is_some());
        for (count, kind) in [(self.warnings.values().sum(), "warnings"), (self.errors, "errors")] {
            if count > MAX_SHOWN {
                let message = format!("only the first {MAX_SHOWN} {kind} are shown");
                self.shown.push(Diagnostic::note(message));
            }
        }
        self.shown
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
