//! Warnings about programs that are valid, but unlikely to do what was meant.
//!
//! Each dialect walks its own tree. What the mistakes have in common is in the other modules.

mod baud;
mod counting;
mod flow;
pub(crate) mod mmbasic;
mod naming;
mod order;
mod outline;
mod overlap;
pub(crate) mod pbasic;
pub(crate) mod picaxe;
mod range;
mod reuse;
mod subroutines;

pub(crate) use order::{and_after_or, product_of_sum};

use crate::diagnostic::{Diagnostic, Lint};
use crate::source::Span;

fn warning(lint: Lint, span: Span, message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic::warning(lint, message).at(span).help(help)
}

/// The warning for a command such as `high`, given a pin's level in place of its number.
fn level_for_number(span: Span, help: &str) -> Diagnostic {
    let message = "this takes the level on a pin, 0 or 1, as the number of the pin to use";
    warning(Lint::PinNumber, span, message, help)
}
