//! Constants that lie outside the range of an unsigned variable.

use super::warning;
use crate::comparison::Comparison;
use crate::diagnostic::{Diagnostic, Lint};
use crate::source::Span;

/// A constant's 16 bits, and whether the author meant them as a number below 0.
#[derive(Clone, Copy)]
pub(super) struct Constant {
    pub(super) bits: u16,
    pub(super) is_negative: bool,
}

impl Constant {
    /// The result of arithmetic, which near the top of the range has come round from below 0.
    pub(super) fn computed(bits: u16) -> Self {
        Self { bits, is_negative: bits >= 0xFF00 }
    }
}

/// Whether a comparison is the whole of its condition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Company {
    Alone,
    /// It may be one end of a range, as in the harmless `x >= 0 AND x <= 999`.
    Joined,
}

/// For a constant that is stored where `largest` is the most that fits.
pub(super) fn stored(value: Constant, largest: u16, span: Span, help: &str) -> Option<Diagnostic> {
    let Constant { bits, is_negative } = value;
    let fits = bits <= largest || is_negative && !bits <= largest;
    let shown = if is_negative { bits.cast_signed().into() } else { i32::from(bits) };
    let message = format!("{shown} does not fit, so {} is stored", bits & largest);
    (!fits).then(|| warning(Lint::BigConstant, span, message, help))
}

/// For a value of at most `largest` that is compared with a constant.
pub(super) fn compared(
    largest: u16,
    how: Comparison,
    with: Constant,
    company: Company,
    span: Span,
) -> Option<Diagnostic> {
    use Comparison::*;
    let is_alone = company == Company::Alone;
    let is_sign_test = with.bits == 0 && (how == Less || how == GreaterOrEqual && is_alone);
    let is_ordering = !matches!(how, Equal | NotEqual);
    let help = match largest {
        u16::MAX => "no value is below 0, and -1 is 65535; to test a word's sign, use `>= 32768`",
        _ => "no value is below 0, and -1 is 65535; a byte that goes below 0 becomes 255",
    };
    if is_sign_test || with.is_negative && (is_ordering || with.bits > largest) {
        return Some(warning(Lint::NegativeComparison, span, "comparisons are unsigned", help));
    }
    (with.bits > largest && (is_alone || how != LessOrEqual))
        .then(|| out_of_reach(with.bits, largest, span))
}

/// For the limits of a `FOR`, where they are constants.
pub(super) fn counted(limits: [Option<Constant>; 2], span: Span) -> Option<Diagnostic> {
    let mut negatives = limits.into_iter().flatten().filter(|limit| limit.is_negative);
    let only = negatives.next().filter(|_| negatives.next().is_none())?;
    Some(taken_as_large(
        only,
        "the limits of a FOR",
        "count from 0, and subtract in the loop",
        span,
    ))
}

/// For a constant on either side of `MIN` or `MAX`.
pub(super) fn limited(limit: Constant, span: Span) -> Option<Diagnostic> {
    let help = "add an offset to both sides, and subtract it afterwards";
    limit.is_negative.then(|| taken_as_large(limit, "MIN and MAX", help, span))
}

/// For `a - b MIN 0`.
pub(super) fn floor_of_zero(span: Span) -> Diagnostic {
    let message = "MIN is unsigned, so `MIN 0` does not stop a difference from wrapping round";
    warning(
        Lint::NegativeComparison,
        span,
        message,
        "in place of `a - b MIN 0`, write `a MIN b - b`",
    )
}

fn taken_as_large(value: Constant, subject: &str, help: &str, span: Span) -> Diagnostic {
    let Constant { bits, .. } = value;
    let message = format!("{subject} are unsigned, so {} counts as {bits}", bits.cast_signed());
    warning(Lint::NegativeComparison, span, message, help)
}

/// For the sum or product of two constants.
pub(super) fn overflowed(
    sides: [Constant; 2],
    operation: fn(u32, u32) -> u32,
    span: Span,
) -> Option<Diagnostic> {
    let exact = operation(sides[0].bits.into(), sides[1].bits.into());
    (exact > 0xFFFF && !sides.iter().any(|side| side.is_negative)).then(|| {
        let message = format!("{exact} does not fit in 16 bits, so it becomes {}", exact as u16);
        warning(Lint::BigConstant, span, message, "keep each step of a sum below 65536")
    })
}

/// For a constant that is added to or taken from a variable, where `largest` is the most that
/// either that or the result can hold.
pub(super) fn added(value: Constant, largest: u16, span: Span) -> Option<Diagnostic> {
    let Constant { bits, is_negative } = value;
    (bits > largest && !is_negative).then(|| {
        let message =
            format!("the variable holds at most {largest}, so it cannot change by {bits}");
        warning(Lint::BigConstant, span, message, "use a larger variable")
    })
}

pub(super) fn out_of_reach(value: u16, largest: u16, span: Span) -> Diagnostic {
    let message = format!("the variable holds at most {largest}, so it never reaches {value}");
    warning(Lint::BigConstant, span, message, "use a larger variable")
}
