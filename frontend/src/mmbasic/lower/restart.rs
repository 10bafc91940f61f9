//! Power-up, RUN and CHAIN.

use basc_mir::{BinaryOp, Comparison, Function, Terminator};

use super::Lowering;
use super::layout::{CHARACTERS, Control};
use super::survey::Unit;
use crate::mmbasic::ast::StatementId;

impl Lowering<'_> {
    pub(super) fn power_up(&mut self) {
        self.make_implicit_arrays();
        let first = self.label(StatementId(0));
        self.code.jump(first);
    }

    /// Copies the literals into memory. It comes first, but is written last, when all are known.
    pub(super) fn load_literals(&mut self) {
        let unused = if self.uses_characters { 0 } else { CHARACTERS };
        let wanted = &self.literals[unused as usize..];
        if !wanted.is_empty() {
            let [from, length] = self.emit.text(wanted);
            let to = (self.layout.literals.start + unused).cast_signed().into();
            self.code.call(Function::BasicLoadConstants, &[to, from, length]);
        }
    }

    pub(super) fn run(&mut self, start: StatementId, keep_variables: bool) {
        if !keep_variables {
            self.clear();
        }
        self.code.call(Function::BasicRestart, &[keep_variables.into()]);
        let listing = &self.tree.listings[self.tree.statements[start.0].listing.0];
        self.code.store(self.layout.control(Control::NextDatum), listing.data.start as i32);
        if self.unit.id == Unit::Main {
            return self.start_afresh(start);
        }
        let place =
            self.survey.restarts.iter().position(|&known| known == start).unwrap_or_default();
        self.code.store(self.layout.control(Control::Restart), place as i32 + 1);
        self.code.exit();
    }

    fn start_afresh(&mut self, start: StatementId) {
        let target = self.label(start);
        self.code.terminate(Terminator::Unwind { stack: 0_u16.into(), target });
    }

    /// After a call, carries on with any RUN that the callee began.
    pub(super) fn follow_restart(&mut self) {
        if self.survey.restarts_from_within {
            let restart = self.code.load(self.layout.control(Control::Restart));
            let is_restarting = self.code.compare(Comparison::Ne, restart, 0);
            let unwind = *self.unit.unwind.get_or_insert_with(|| self.code.cold_block());
            self.code.jump_if(is_restarting, unwind);
        }
    }

    pub(super) fn write_unwind(&mut self) {
        let Some(unwind) = self.unit.unwind else { return };
        self.code.enter(unwind);
        if self.unit.id != Unit::Main {
            return self.code.exit();
        }
        let restart = self.code.load(self.layout.control(Control::Restart));
        self.code.store(self.layout.control(Control::Restart), 0);
        let index = self.code.binary(BinaryOp::Sub, restart, 1);
        let cases: Vec<_> = self.survey.restarts.iter().map(|_| self.code.cold_block()).collect();
        self.code.switch(index, cases.clone(), cases[0]);
        for (case, &start) in cases.into_iter().zip(&self.survey.restarts) {
            self.code.enter(case);
            self.start_afresh(start);
        }
    }
}
