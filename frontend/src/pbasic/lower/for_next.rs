//! FOR loops. The chip keeps nothing for one: NEXT reads the limits and the step afresh, which is
//! why a program may change them, and jump into and out of the loop.

use basc_mir::BinaryOp::{Add, And, Max, Min, Sub};
use basc_mir::{Comparison, Operand};

use super::variable::capacity;
use super::{Lowering, cost};
use crate::emit::WordArithmetic;
use crate::pbasic::ast::{Direction, Expr, ForLoop};

/// A value that a limit cannot exceed.
fn ceiling(expression: &Expr, value: Operand) -> u16 {
    match (value.bits(), expression) {
        (Some(bits), _) => bits as u16,
        (None, Expr::Variable(variable)) => capacity(variable),
        (None, _) => u16::MAX,
    }
}

impl Lowering<'_> {
    pub(super) fn for_loop(&mut self, repeat: &ForLoop) {
        self.charge(cost::ASSIGN);
        let first = self.value(&repeat.start);
        self.write(&repeat.counter, first);
        let (head, exit) = self.open_loop();
        self.loop_body(&repeat.body, exit);
        if let Some(next) = repeat.next {
            self.locate(next);
            self.emit.mark(&mut self.code, next);
            self.charge(cost::NEXT);
            let (new, again) = self.step(repeat);
            self.write(&repeat.counter, new);
            self.code.branch(again, head, exit);
        }
        self.code.enter(exit);
    }

    /// The counter's next value, in 16 bits, and whether the loop goes on with it.
    fn step(&mut self, repeat: &ForLoop) -> (Operand, Operand) {
        let (end, step) = (self.value(&repeat.end), self.value(&repeat.step));
        let old = self.read(&repeat.counter);
        match repeat.direction {
            Direction::TowardEnd => self.step_toward_end(repeat, old, end, step),
            Direction::Up => {
                let new = self.code.binary(Add, old, step);
                (new, self.code.compare(Comparison::Le, new, end))
            }
            Direction::Down => {
                // A step that would take the counter below zero has passed the end too.
                let new = self.code.binary(Sub, old, step);
                let fits = self.code.compare(Comparison::Ge, old, step);
                let short_of_end = self.code.compare(Comparison::Ge, new, end);
                (new, self.code.binary(And, fits, short_of_end))
            }
        }
    }

    fn step_toward_end(
        &mut self,
        repeat: &ForLoop,
        old: Operand,
        end: Operand,
        step: Operand,
    ) -> (Operand, Operand) {
        let start = self.value(&repeat.start);
        let code = &mut self.code;
        let (low, high, down) = match start.bits() {
            Some(0) => (start, end, false.into()),
            _ => {
                let down = code.compare(Comparison::Gt, start, end);
                (code.binary(Min, start, end), code.binary(Max, start, end), down)
            }
        };
        let backward = code.binary(Sub, 0_u16, step);
        let step = code.select(down, backward, step);
        let new = code.binary(Add, old, step);
        let inside = code.within(new, low, high);

        // What the counter keeps must be in range too. That follows, unless it drops high bits
        // and so falls under the lower limit.
        let room = capacity(&repeat.counter);
        let highest = ceiling(&repeat.start, start).max(ceiling(&repeat.end, end));
        if highest <= room || low.bits() == Some(0) {
            return (new, inside);
        }
        let kept = code.binary(And, new, room);
        let kept_inside = code.compare(Comparison::Ge, kept, low);
        (new, code.binary(And, inside, kept_inside))
    }
}
