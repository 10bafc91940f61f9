//! How operators are spelt, which chips have them, and what they give for constants.

use super::ast::{BinaryOperator, Comparison, UnaryOperator};
use super::chip::ChipSet;
use super::chip::set::{ALL, X2, chips};

const ADVANCED: ChipSet = chips!(X1 | X2);

pub(super) fn comparison(key: &str) -> Option<Comparison> {
    Some(match key {
        "=" | "is" => Comparison::Equal,
        "<>" | "!=" => Comparison::NotEqual,
        "<" => Comparison::Less,
        "<=" | "=<" => Comparison::LessOrEqual,
        ">" => Comparison::Greater,
        ">=" | "=>" => Comparison::GreaterOrEqual,
        _ => return None,
    })
}

pub(super) fn unary(key: &str) -> Option<(UnaryOperator, ChipSet)> {
    use UnaryOperator::*;
    Some(match key {
        "-" => (Negate, ALL),
        "not" => (Not, ALL),
        "inv" | "~" => (Not, ADVANCED),
        "sin" => (Sin, ADVANCED),
        "cos" => (Cos, ADVANCED),
        "sqr" => (Sqr, ADVANCED),
        "ncd" => (Ncd, ADVANCED),
        "dcd" => (Dcd, ADVANCED),
        "bintobcd" => (BinToBcd, ADVANCED),
        "bcdtobin" => (BcdToBin, ADVANCED),
        "nob" => (Nob, X2),
        "atan" => (Atan, X2),
        _ => return None,
    })
}

pub(super) fn binary(key: &str) -> Option<(BinaryOperator, ChipSet)> {
    use BinaryOperator::*;
    Some(match key {
        "+" => (Add, ALL),
        "-" => (Subtract, ALL),
        "*" => (Multiply, ALL),
        "**" => (MultiplyHigh, ALL),
        "/" => (Divide, ALL),
        "//" | "%" | "mod" => (Remainder, ALL),
        "max" => (Max, ALL),
        "min" => (Min, ALL),
        "and" | "&" => (And, ALL),
        "or" | "|" => (Or, ALL),
        "xor" | "^" => (Xor, ALL),
        "nand" => (Nand, ALL),
        "nor" => (Nor, ALL),
        "xnor" | "xornot" | "^/" => (Xnor, ALL),
        "andnot" | "&/" => (AndNot, ALL),
        "ornot" | "|/" => (OrNot, ALL),
        "*/" => (MultiplyMiddle, ADVANCED),
        "<<" => (ShiftLeft, ADVANCED),
        ">>" => (ShiftRight, ADVANCED),
        "dig" => (Dig, ADVANCED),
        "rev" => (Rev, ADVANCED),
        _ => return None,
    })
}

impl BinaryOperator {
    /// The result in a `symbol`, which the editor works out; `None` for a division by zero.
    pub(crate) fn on_constants(self, left: u16, right: u16) -> Option<u16> {
        let product = u32::from(left) * u32::from(right);
        Some(match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => product as u16,
            Self::MultiplyMiddle => (product >> 8) as u16,
            Self::MultiplyHigh => (product >> 16) as u16,
            Self::Divide => left.checked_div(right)?,
            Self::Remainder => left.checked_rem(right)?,
            Self::Max => left.min(right),
            Self::Min => left.max(right),
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::Nand => !(left & right),
            Self::Nor => !(left | right),
            Self::Xnor => !(left ^ right),
            Self::AndNot => left & !right,
            Self::OrNot => left | !right,
            Self::ShiftLeft => left.unbounded_shl(right.into()),
            Self::ShiftRight => left.unbounded_shr(right.into()),
            Self::Dig => 10u16.checked_pow(right.into()).map_or(0, |unit| left / unit % 10),
            Self::Rev => left.reverse_bits().unbounded_shr(16u16.saturating_sub(right).into()),
        })
    }
}
