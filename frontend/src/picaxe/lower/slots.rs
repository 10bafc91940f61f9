//! How programs start and finish: power-up, slots, `run`, `reset`, `end` and `stop`.

use basc_mir::{Fault, Function};

use super::boundary::Purpose;
use super::{Lowering, cost};
use crate::picaxe::ast::{self, Tree};
use crate::source::Span;

impl Lowering<'_> {
    /// Writes what happens before the first statement.
    pub(super) fn power_up_sequence(&mut self, first: &Tree) {
        self.code.enter(self.power_up);
        self.locate(first.body.first().map_or(first.end, |statement| statement.span));
        self.start_clock(first.clock_hz);
        self.power_up_pins();
        self.reset_input_types();
        if self.boot.is_some() {
            return self.start_slot(u16::from(first.slot).into());
        }
        self.code.jump(self.slot_starts[&first.slot]);
    }

    /// Writes the whole of the current slot.
    pub(super) fn slot_program(&mut self) {
        let tree = self.slot.tree;
        self.code.enter(self.slot_starts[&tree.slot]);
        self.locate(tree.body.first().map_or(tree.end, |statement| statement.span));
        if self.is_parallel() {
            self.set_frequency(self.chip.clock_hz);
            self.run_waves(true);
        }
        if let Purpose::Tasks(shared) = self.slot.boundaries.purpose {
            self.start_tasks(shared);
        }
        self.block(&tree.body);
        self.locate(tree.end);
        self.boundary();
        self.end();
        match (self.slot.boundaries.purpose, self.slot.boundaries.handler) {
            (Purpose::Tasks(shared), _) => self.scheduler(shared),
            (Purpose::Interrupt(shared), Some(handler)) => self.interrupt_check(shared, handler),
            _ => {}
        }
    }

    pub(super) fn end(&mut self) {
        self.run_waves(false);
        self.code.halt_with(Function::End, &[]);
    }

    /// `stop` is a loop, so the interrupt and the other tasks outlive it.
    pub(super) fn stop(&mut self, span: Span) {
        if let Purpose::Unused = self.slot.boundaries.purpose {
            return self.code.halt_with(Function::End, &[]);
        }
        let again = self.code.block();
        self.code.enter(again);
        self.charge(cost::GOTO);
        if let Purpose::Tasks(_) = self.slot.boundaries.purpose {
            let task = self.current_task();
            self.code.call(Function::PicaxeStopTask, &[task]);
        } else {
            self.code.call(Function::PicaxeStop, &[]);
        }
        self.begin(span);
        self.code.jump(again);
    }

    fn unwind_all(&mut self) {
        self.charge(cost::GOTO);
        (0..self.emit.program.stacks.count).for_each(|task| self.unwind(task));
    }

    pub(super) fn reset(&mut self) {
        self.unwind_all();
        self.code.call(Function::PicaxeReset, &self.layout.extent());
        self.code.jump(self.power_up);
    }

    pub(super) fn run(&mut self, slot: &ast::Operand) {
        self.unwind_all();
        let slot = self.value(slot);
        self.code.call(Function::PicaxeLeaveSlot, &[]);
        self.start_slot(slot);
    }

    fn start_slot(&mut self, slot: basc_mir::Operand) {
        let slot = self.source_of_slot(slot);
        let empty = self.code.failure(Fault::EmptySlot);
        let last = self.slot_starts.keys().copied().max().unwrap_or(0);
        let starts = (0..=last).map(|slot| self.slot_starts.get(&slot).copied().unwrap_or(empty));
        self.code.switch(slot, starts.collect(), empty);
    }
}
