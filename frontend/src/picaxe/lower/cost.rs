//! How long statements take, in ticks of 40 clock cycles: 10 µs at 4 MHz.
//!
//! The figures are for an M2 or X2. *Measured* ones are users' timings of real chips, good to
//! about 10 ticks. The rest are assumed from the nearest measured statement.

use basc_mir::{BinaryOp, Operand, Type};

use super::Lowering;
use crate::picaxe::ast::{BinaryOperator, Condition, Expression, UnaryOperator};
use crate::picaxe::chip::Family;

/// Measured.
pub(super) const ASSIGN: u32 = 55;
/// Measured, as what the operator adds to an assignment.
const ADD: u32 = 50;
/// Measured likewise.
const MULTIPLY: u32 = 65;
/// Measured likewise.
const DIVIDE: u32 = 75;
/// `inc` or `dec`. Measured together with [`TEST`], as a loop.
pub(super) const INCREMENT: u32 = 97;
/// Measured.
pub(super) const GOTO: u32 = 85;
/// Measured together with [`RETURN`].
pub(super) const GOSUB: u32 = 135;
pub(super) const RETURN: u32 = 100;
/// One comparison. Measured.
pub(super) const TEST: u32 = 85;
/// What a test adds when it jumps. Measured.
pub(super) const JUMP: u32 = 45;
/// Each comparison after `and` or `or`.
pub(super) const FURTHER_TEST: u32 = 60;
/// Measured on an X2 and an X1.
pub(super) const NEXT: u32 = 174;
/// A command with nothing to work out, or each pin of one that takes a list. Measured on an 08.
pub(super) const SIMPLE: u32 = 40;
/// What comes before the wait itself. Measured with `pauseus`.
pub(super) const WAIT: u32 = 64;
/// Measured.
pub(super) const READ_ADC: u32 = 80;
/// Each entry of a `lookup` or `lookdown`, beyond an assignment. Measured with ten.
pub(super) const ENTRY: u32 = 18;
/// Each byte that `peek`, `put`, `read` and their like move.
pub(super) const TRANSFER: u32 = 70;
/// Each byte of a block that is copied whole.
pub(super) const COPY: u32 = 2;
/// Each character that `bintoascii` or `bcdtoascii` stores.
pub(super) const DIGIT: u32 = ASSIGN + DIVIDE + ADD;
/// `random`, or a command that changes one bit.
pub(super) const BIT_WORK: u32 = ASSIGN + ADD;
/// A command that sets a peripheral up.
pub(super) const SETUP: u32 = 80;
/// Each item of a serial command, beyond its time on the wire.
pub(super) const SERIAL_ITEM: u32 = 5;

/// The microseconds that an EEPROM cell takes to write, whatever the clock.
pub(super) const EEPROM_WRITE_MICROS: u16 = 4_000;
/// The bytes that `debug` sends besides the variables.
pub(super) const DEBUG_EXTRA_BYTES: u16 = 44;

/// A family's statement times, as a percentage of the figures above. Measured on an 08 and a 28X1.
fn percentage(family: Family) -> u64 {
    match family {
        Family::First | Family::A | Family::M | Family::X => 60,
        Family::X1 => 70,
        Family::M2 | Family::X2 => 100,
    }
}

/// What an expression's operators add to an assignment.
pub(super) fn expression(expression: &Expression) -> u32 {
    match expression {
        Expression::Operand(_) => 0,
        Expression::Unary(operator, value) => unary(*operator) + self::expression(value),
        Expression::Chain(first, rest) => {
            let steps =
                rest.iter().map(|(operator, value)| binary(*operator) + self::expression(value));
            self::expression(first) + steps.sum::<u32>()
        }
    }
}

fn unary(operator: UnaryOperator) -> u32 {
    use UnaryOperator::*;
    match operator {
        Negate | Not | Ncd | Dcd | Nob => ADD,
        Sin | Cos | Atan | Sqr | BinToBcd | BcdToBin => DIVIDE,
    }
}

fn binary(operator: BinaryOperator) -> u32 {
    use BinaryOperator::*;
    match operator {
        Multiply | MultiplyHigh | MultiplyMiddle => MULTIPLY,
        Divide | Remainder | Dig => DIVIDE,
        _ => ADD,
    }
}

/// What a condition costs when it does not jump.
pub(super) fn condition(condition: &Condition) -> u32 {
    match condition {
        Condition::And(left, right) | Condition::Or(left, right) => {
            self::condition(left) + self::condition(right) - TEST + FURTHER_TEST
        }
        _ => TEST,
    }
}

impl Lowering<'_> {
    fn scaled(&self, cost: u32) -> i32 {
        ((u64::from(cost) * percentage(self.chip.family) + 50) / 100) as i32
    }

    pub(super) fn charge(&mut self, cost: u32) {
        self.charge_rest(cost, 0);
    }

    /// Does the same, less the ticks that were charged in advance.
    pub(super) fn charge_rest(&mut self, cost: u32, advance: i32) {
        if cost > 0 {
            self.code.tick(self.scaled(cost) - advance);
        }
    }

    /// Charges for a number of things, given as a `u16`.
    pub(super) fn charge_each(&mut self, cost: u32, count: Operand) {
        let count = self.code.convert(Type::I32, count);
        let ticks = self.code.binary(BinaryOp::Mul, count, self.scaled(cost));
        self.code.tick(ticks);
    }
}
