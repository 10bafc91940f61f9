//! What can be told of an expression before the program runs.

use super::ast::{BinaryOp, Expr, UnaryOp};

impl Expr {
    /// Its value, unless it has a variable, a division by zero, or an operator that `CON` lacks.
    pub(crate) fn folded(&self) -> Option<u16> {
        Some(match self {
            Self::Constant(value) => *value,
            Self::Unary(UnaryOp::Negate, inner) => inner.folded()?.wrapping_neg(),
            Self::Unary(UnaryOp::Invert, inner) => !inner.folded()?,
            Self::Binary(op, left, right) => apply(*op, left.folded()?, right.folded()?)?,
            Self::Compare(comparison, left, right) => {
                u16::from(comparison.holds(left.folded()?.cmp(&right.folded()?))).wrapping_neg()
            }
            Self::Unary(..) | Self::Variable(_) => return None,
        })
    }

    /// Whether it is a comparison, or is made of some.
    pub(crate) fn has_comparison(&self) -> bool {
        match self {
            Self::Compare(..) => true,
            Self::Unary(_, inner) => inner.has_comparison(),
            Self::Binary(_, left, right) => right.has_comparison() || left.has_comparison(),
            Self::Constant(_) | Self::Variable(_) => false,
        }
    }
}

fn apply(op: BinaryOp, left: u16, right: u16) -> Option<u16> {
    Some(match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Subtract => left.wrapping_sub(right),
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide => left.checked_div(right)?,
        BinaryOp::ShiftLeft => left.checked_shl(right.into()).unwrap_or(0),
        BinaryOp::ShiftRight => left.checked_shr(right.into()).unwrap_or(0),
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        _ => return None,
    })
}
