//! Operators that apply in another order than at school. The parsers find these, since a tree
//! does not show where the brackets were.

use super::warning;
use crate::diagnostic::{Diagnostic, Lint};
use crate::source::Span;

/// For `a + b * c`.
pub(crate) fn product_of_sum(span: Span) -> Diagnostic {
    let message = "this adds or subtracts first, and then multiplies or divides the result";
    let help = "operators apply from left to right, so `a + b * c` is `(a + b) * c`";
    warning(Lint::LeftToRight, span, message, help)
}

/// For `a OR b AND c` on `machine`.
pub(crate) fn and_after_or(span: Span, machine: &str, remedy: &str) -> Diagnostic {
    let message =
        format!("`AND` binds no tighter than `OR`: the {machine} works from left to right");
    warning(Lint::MixedAndOr, span, message, &format!("this is `(a OR b) AND c`; {remedy}"))
}
