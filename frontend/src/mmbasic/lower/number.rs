//! Numeric expressions and conditions.

use basc_mir::{BinaryOp, Comparison, Fault, Function, Operand, Type, UnaryOp};

use super::Lowering;
use super::whole::{self, EXACT};
use crate::mmbasic::ast::{Expression, Form, Kind, Operator};

/// Added before truncating, it rounds halves away from zero. A whole half would also carry the
/// float just below it up to 1.
const ALMOST_HALF: f32 = 0.5_f32.next_down();

/// Adding it to a whole number within `SHIFTER_REACH` of zero leaves that number in the low bits
/// of the sum, which is much quicker than a conversion.
const SHIFTER: f32 = (3 << 22) as f32;
/// No array has this many elements.
const SHIFTER_REACH: i32 = 1 << 22;

/// Which results of a rounding matter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    All,
    /// Those that could be a subscript. The others need only stay too large to be one.
    Subscripts,
}

fn comparison(operator: Operator) -> Option<Comparison> {
    Some(match operator {
        Operator::Equal => Comparison::Eq,
        Operator::NotEqual => Comparison::Ne,
        Operator::Less => Comparison::Lt,
        Operator::LessOrEqual => Comparison::Le,
        Operator::Greater => Comparison::Gt,
        Operator::GreaterOrEqual => Comparison::Ge,
        _ => return None,
    })
}

fn bitwise(operator: Operator) -> Option<BinaryOp> {
    Some(match operator {
        Operator::And => BinaryOp::And,
        Operator::Or => BinaryOp::Or,
        Operator::Xor => BinaryOp::Xor,
        _ => return None,
    })
}

/// Whether it is a comparison or a NOT, or joins such things.
fn is_truth(expression: &Expression) -> bool {
    match &expression.form {
        Form::Bracketed(inner) => is_truth(inner),
        Form::Not(_) => true,
        Form::Binary(operator, left, right) => {
            comparison(*operator).is_some()
                || (bitwise(*operator).is_some() && is_truth(left) && is_truth(right))
        }
        _ => false,
    }
}

impl Lowering<'_> {
    /// A number, as an `i32` if it is known to be whole and otherwise as an `f32`.
    pub(super) fn value(&mut self, expression: &Expression) -> Operand {
        let value = self.unrounded(expression);
        match (self.wholes.bounds(expression), &expression.form) {
            (None, _) => self.code.convert(Type::F32, value),
            (Some(bounds), Form::Binary(..)) if bounds.magnitude() >= EXACT => {
                self.as_a_float_would(value)
            }
            (Some(_), _) => self.code.convert(Type::I32, value),
        }
    }

    /// A number, as an `f32`.
    pub(super) fn number(&mut self, expression: &Expression) -> Operand {
        let value = self.unrounded(expression);
        self.code.convert(Type::F32, value)
    }

    /// A number rounded to an `i32`, as nearly every argument is.
    pub(super) fn integer(&mut self, expression: &Expression) -> Operand {
        let value = self.value(expression);
        self.round(value, Wanted::All)
    }

    /// An integer that must lie from `least` to `most`.
    pub(super) fn integer_within(
        &mut self,
        expression: &Expression,
        least: i32,
        most: i32,
    ) -> Operand {
        let value = self.integer(expression);
        let excess = self.code.binary(BinaryOp::Sub, value, least);
        let valid = self.code.compare(Comparison::Below, excess, (most - least).wrapping_add(1));
        self.require(valid, Fault::NumberOutOfBounds);
        value
    }

    /// An integer that is exact if it is small enough to be a subscript.
    pub(super) fn subscript(&mut self, expression: &Expression) -> Operand {
        let Some(sum) = self.mirrored_sum(expression) else {
            let value = self.unrounded(expression);
            return self.round(value, Wanted::Subscripts);
        };
        let subscript = self.code.register(Type::I32);
        self.with_sum(&sum, |this, value| {
            let value = this.round(value, Wanted::Subscripts);
            this.code.assign(subscript, value);
        });
        subscript.into()
    }

    /// Whether a number is not zero.
    pub(super) fn condition(&mut self, expression: &Expression) -> Operand {
        match &expression.form {
            Form::Bracketed(inner) => self.condition(inner),
            Form::Not(inner) => {
                let holds = self.condition(inner);
                self.code.unary(UnaryOp::Not, holds)
            }
            Form::Binary(operator, left, right) if let Some(op) = comparison(*operator) => {
                if left.kind == Kind::Text {
                    return self.compare_texts(op, left, right);
                }
                let (left, right) = (self.value(left), self.value(right));
                let (left, right) = self.alike(left, right);
                self.code.compare(op, left, right)
            }
            Form::Binary(operator, left, right)
                if is_truth(expression)
                    && let Some(op) = bitwise(*operator) =>
            {
                let (left, right) = (self.condition(left), self.condition(right));
                self.code.binary(op, left, right)
            }
            _ => {
                let value = self.value(expression);
                let (value, zero) = self.alike(value, 0.into());
                self.code.compare(Comparison::Ne, value, zero)
            }
        }
    }

    /// Two numbers as integers if both are, and otherwise as floats.
    pub(super) fn alike(&mut self, left: Operand, right: Operand) -> (Operand, Operand) {
        if self.code.type_of(left) == self.code.type_of(right) {
            return (left, right);
        }
        (self.code.convert(Type::F32, left), self.code.convert(Type::F32, right))
    }

    /// An `f32`, or an `i32` that may hold more digits than the float would.
    fn unrounded(&mut self, expression: &Expression) -> Operand {
        let is_whole = self.wholes.bounds(expression).is_some();
        if let Some(value) = whole::literal(expression) {
            return if is_whole { (value as i32).into() } else { value.into() };
        }
        if is_truth(expression) {
            let holds = self.condition(expression);
            return self.code.convert(Type::I32, holds);
        }
        if let Some(opener) = self.wholes.loop_counted_by(expression) {
            let count = self.count(opener);
            return self.code.snapshot(count.counter.into());
        }
        match &expression.form {
            Form::Variable(target) => {
                let cell = self.locate_number(target);
                self.read(cell)
            }
            Form::Bracketed(inner) => self.value(inner),
            Form::Negate(inner) => {
                let value = self.number(inner);
                self.code.unary(UnaryOp::Negate, value)
            }
            Form::Binary(operator, left, right) => self.operate(*operator, left, right, is_whole),
            Form::Function(function, args) => self.number_function(*function, args),
            Form::Call(call) => self.call_for_number(call),
            Form::Number(_) | Form::Not(_) | Form::Text(_) => {
                unreachable!("literals and truths are dealt with, and the parser checks types")
            }
        }
    }

    fn operate(
        &mut self,
        operator: Operator,
        left: &Expression,
        right: &Expression,
        is_whole: bool,
    ) -> Operand {
        let (op, on_integers) = match operator {
            Operator::Power => return self.power(left, right),
            Operator::Add => (BinaryOp::Add, is_whole),
            Operator::Subtract => (BinaryOp::Sub, is_whole),
            Operator::Multiply => (BinaryOp::Mul, is_whole),
            Operator::Divide => (BinaryOp::Div, false),
            Operator::IntegerDivide => (BinaryOp::Div, true),
            Operator::Modulo => (BinaryOp::Rem, true),
            _ => (bitwise(operator).expect("a comparison is a truth"), true),
        };
        let (left, right) = match on_integers {
            true => {
                // Both are evaluated before either can be found too large.
                let (left, right) = (self.value(left), self.value(right));
                (self.round(left, Wanted::All), self.round(right, Wanted::All))
            }
            false => (self.number(left), self.number(right)),
        };
        if matches!(op, BinaryOp::Div | BinaryOp::Rem) {
            let (divisor, zero) = self.alike(right, 0.into());
            let valid = self.code.compare(Comparison::Ne, divisor, zero);
            self.require(valid, Fault::DivideByZero);
        }
        self.code.binary(op, left, right)
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Operand {
        let base = self.number(base);
        if whole::literal(exponent) == Some(2.0) {
            // The square is exact in double precision, so both ways round it just once.
            return self.code.binary(BinaryOp::Mul, base, base);
        }
        let exponent = self.number(exponent);
        self.code.call_value(Function::Power, &[base, exponent])
    }

    /// Whether an integer is among those that floats do not skip.
    pub(super) fn is_exact(&mut self, value: Operand) -> Operand {
        let shifted = self.code.binary(BinaryOp::Add, value, EXACT as i32);
        self.code.compare(Comparison::Below, shifted, 2 * EXACT as i32 + 1)
    }

    /// Rounds an integer to the nearest that a float can hold.
    pub(super) fn as_a_float_would(&mut self, value: Operand) -> Operand {
        let is_exact = self.is_exact(value);
        self.mended(value, is_exact, |this| {
            let float = this.code.convert(Type::F32, value);
            this.code.convert(Type::I32, float)
        })
    }

    /// Rounds a number to an `i32`, with halves going away from zero.
    fn round(&mut self, value: Operand, wanted: Wanted) -> Operand {
        if self.code.type_of(value) == Type::I32 {
            return value;
        }
        let shifted = self.code.binary(BinaryOp::Add, value, SHIFTER);
        let bits = self.code.bits(shifted);
        let nearest = self.code.binary(BinaryOp::Sub, bits, SHIFTER.to_bits().cast_signed());
        let restored = self.code.binary(BinaryOp::Sub, shifted, SHIFTER);
        let mut is_right = self.code.compare(Comparison::Eq, restored, value);
        if wanted == Wanted::All {
            let raised = self.code.binary(BinaryOp::Add, nearest, SHIFTER_REACH);
            let is_near = self.code.compare(Comparison::Below, raised, 2 * SHIFTER_REACH);
            is_right = self.code.binary(BinaryOp::And, is_right, is_near);
        }
        self.mended(nearest, is_right, |this| {
            let magnitude = this.code.unary(UnaryOp::Abs, value);
            let fits = this.code.compare(Comparison::Lt, magnitude, i32::MAX as f32);
            this.require(fits, Fault::IntegerTooLarge);
            let is_negative = this.code.compare(Comparison::Lt, value, 0.0);
            let half = this.code.select(is_negative, -ALMOST_HALF, ALMOST_HALF);
            let pushed = this.code.binary(BinaryOp::Add, value, half);
            this.code.convert(Type::I32, pushed)
        })
    }

    /// `value` if `is_right`, and otherwise what `mend` works out on a cold path.
    fn mended(
        &mut self,
        value: Operand,
        is_right: Operand,
        mend: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        match is_right.bits() {
            Some(0) => return mend(self),
            Some(_) => return value,
            None => {}
        }
        let result = self.code.register(Type::I32);
        let (wrong, done) = (self.code.cold_block(), self.code.sequel());
        self.code.assign(result, value);
        self.code.branch(is_right, done, wrong);
        self.code.enter(wrong);
        let value = mend(self);
        self.code.assign(result, value);
        self.code.enter(done);
        result.into()
    }
}
