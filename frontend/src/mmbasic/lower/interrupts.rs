//! Interrupts. Their handlers make up one procedure, which is called between statements.

use basc_mir::{Comparison, Fault, Function, Operand, Terminator};

use super::Lowering;
use super::survey::Unit;
use crate::mmbasic::ast::{Arg, Call, Handler};

impl Lowering<'_> {
    /// The number by which the runtime knows a handler, or -1 for none.
    pub(super) fn handler(&self, target: &Arg) -> Operand {
        let is_it = |known: &Handler| matches!(target, Arg::Handler(handler) if handler == known);
        self.survey.handlers.iter().position(is_it).map_or(-1, |number| number as i32).into()
    }

    /// The point before a statement.
    pub(super) fn boundary(&mut self, heads_a_loop: bool) {
        if self.survey.is_watched() && (heads_a_loop || self.unit.id != Unit::Interrupts) {
            let (due, next) = (self.code.cold_block(), self.code.block());
            self.code.terminate(Terminator::Poll { due, next });
            self.code.enter(due);
            self.take_interrupts();
            self.code.enter(next);
        } else if heads_a_loop {
            self.code.poll();
        }
    }

    /// Runs the handlers of the interrupts that are due, most urgent first.
    pub(super) fn take_interrupts(&mut self) {
        let (again, done) = (self.code.sequel(), self.code.sequel());
        self.code.enter(again);
        let number = self.code.call_value(Function::BasicTakeInterrupt, &[]);
        if !self.survey.handlers.is_empty() {
            let is_none = self.code.compare(Comparison::Lt, number, 0);
            self.code.jump_if(is_none, done);
            self.invoke(Unit::Interrupts, &[number]);
            self.code.jump(again);
        }
        self.code.enter(done);
    }

    pub(super) fn enter_interrupts(&mut self) {
        let cases: Vec<_> = self.survey.handlers.iter().map(|_| self.code.block()).collect();
        self.code.switch(self.code.parameter(1).into(), cases.clone(), cases[0]);
        for (case, &handler) in cases.into_iter().zip(&self.survey.handlers) {
            self.code.enter(case);
            match handler {
                Handler::Statement(start) => {
                    let start = self.label(start);
                    self.code.jump(start);
                }
                Handler::Sub(routine) => {
                    let arguments = vec![None; self.tree.routines[routine.0].parameters.len()];
                    self.call_sub(&Call { routine, arguments });
                    self.interrupt_return();
                }
            }
        }
    }

    pub(super) fn interrupt_return(&mut self) {
        if self.unit.id != Unit::Interrupts {
            return self.code.fail(Fault::NotInInterrupt);
        }
        self.release_infrared();
        self.code.call(Function::BasicLeaveInterrupt, &[]);
        self.code.exit();
    }
}
