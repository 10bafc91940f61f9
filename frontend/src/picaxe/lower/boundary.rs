//! The points between statements, where the chip takes its interrupt or turns to another task.
//!
//! Each boundary has a number. Leaving by one stores its number and goes to the slot's one shared
//! block, which comes back through a switch on that number.

use std::collections::BTreeMap;

use basc_mir::picaxe::Trigger;
use basc_mir::{BinaryOp, BlockId, Builder, Fault, Function, Operand, Terminator};

use super::layout::Control;
use super::survey::Survey;
use super::{Lowering, cost, tasks};
use crate::picaxe::ast::{self, LabelId, System, Tree};
use crate::picaxe::chip::Port;
use crate::picaxe::command::CommandKind::{Restart, Resume, SetInt, SetIntFlags, Suspend};
use crate::source::Span;

/// What a slot's boundaries are for, with the shared block that they leave to.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// Nothing, so they cost nothing.
    Unused,
    /// The interrupt. A boundary is left only when a poll is due.
    Interrupt(BlockId),
    /// Tasks, and perhaps the interrupt too. Every boundary is left.
    Tasks(BlockId),
}

pub(super) struct Boundaries {
    pub(super) purpose: Purpose,
    /// The interrupt handler, if the slot ever arms it.
    pub(super) handler: Option<LabelId>,
    /// Where each boundary carries on.
    pub(super) resumptions: Vec<BlockId>,
    /// The blocks that do nothing but leave by a boundary, with its number.
    pub(super) departures: BTreeMap<BlockId, i32>,
}

impl Boundaries {
    pub(super) fn new(tree: &Tree, survey: &Survey, code: &mut Builder) -> Self {
        let handler = tree.interrupt.filter(|_| survey.uses(&[SetInt, SetIntFlags]));
        let purpose = if tasks::count(tree) > 1 || survey.uses(&[Suspend, Resume, Restart]) {
            Purpose::Tasks(code.block())
        } else if handler.is_some() {
            Purpose::Interrupt(code.cold_block())
        } else {
            Purpose::Unused
        };
        Self { purpose, handler, resumptions: Vec::new(), departures: BTreeMap::new() }
    }

    /// Numbers a boundary that carries on at `block`.
    pub(super) fn add(&mut self, block: BlockId) -> i32 {
        self.resumptions.push(block);
        self.resumptions.len() as i32 - 1
    }
}

/// What an interrupt watches.
pub(super) enum Watched {
    Port(Port),
    Flags,
}

impl Lowering<'_> {
    /// Starts a statement.
    pub(super) fn begin(&mut self, span: Span) {
        self.locate(span);
        self.boundary();
        self.emit.mark(&mut self.code, span);
    }

    pub(super) fn boundary(&mut self) {
        let (shared, departure, next) = match self.slot.boundaries.purpose {
            Purpose::Unused => return,
            Purpose::Tasks(shared) => (shared, self.code.block(), self.code.block()),
            Purpose::Interrupt(shared) => {
                let (due, next) = (self.code.cold_block(), self.code.block());
                self.code.terminate(Terminator::Poll { due, next });
                (shared, due, next)
            }
        };
        let number = self.slot.boundaries.add(next);
        self.slot.boundaries.departures.insert(departure, number);
        self.code.enter(departure);
        self.code.store(self.layout.control(Control::Boundary), number);
        self.code.jump(shared);
        self.code.enter(next);
    }

    /// Lets events take place at the top of a loop, unless its boundaries already do.
    pub(super) fn loop_head(&mut self) {
        if let Purpose::Unused = self.slot.boundaries.purpose {
            self.code.poll();
        }
    }

    /// Carries on at the boundary of that number.
    pub(super) fn resume_at(&mut self, number: Operand) {
        let lost = self.code.failure(Fault::Internal);
        self.code.switch(number, std::mem::take(&mut self.slot.boundaries.resumptions), lost);
    }

    /// Runs the handler on task 0's stack, and comes back with the boundary's number restored.
    pub(super) fn call_handler(&mut self, handler: LabelId, interrupted: Operand) {
        self.locate(self.slot.tree.labels[handler.0].span);
        self.code.store(self.layout.control(Control::Interrupted), interrupted);
        self.charge(cost::GOSUB);
        self.code.gosub(0_u16, self.label(handler));
        self.code.call(Function::PicaxeLeaveInterrupt, &[]);
        let interrupted = self.code.load(self.layout.control(Control::Interrupted));
        self.code.store(self.layout.control(Control::Boundary), interrupted);
    }

    /// Writes the shared block of a slot that has an interrupt and no tasks.
    pub(super) fn interrupt_check(&mut self, shared: BlockId, handler: LabelId) {
        let taken = self.code.cold_block();
        self.code.enter(shared);
        let due = self.code.call_value(Function::PicaxeTakeInterrupt, &[]);
        let number = self.code.load(self.layout.control(Control::Boundary));
        self.code.jump_if(due, taken);
        self.resume_at(number);

        self.code.enter(taken);
        self.call_handler(handler, number);
        self.code.jump(shared);
    }

    /// `setint` and `setintflags`.
    pub(super) fn arm_interrupt(
        &mut self,
        watched: Watched,
        trigger: Trigger,
        pattern: &ast::Operand,
        mask: &ast::Operand,
    ) {
        self.charge(cost::ASSIGN);
        let (pattern, mask) = (self.value(pattern), self.value(mask));
        let (function, source, usable) = match watched {
            Watched::Flags => {
                (Function::PicaxeWatchFlags, self.layout.address(System::Flags), 0xFF)
            }
            Watched::Port(port) => {
                let usable = match port {
                    _ if port == self.chip.input_port => self.chip.interrupt_mask,
                    Port::A => 0x0F,
                    _ => 0xFF,
                };
                let usable = usable & self.chip.inputs.mask(port);
                (Function::PicaxeWatchPort, (port as u16).into(), usable)
            }
        };
        let mask = self.code.binary(BinaryOp::And, mask, u16::from(usable));
        self.code.call(function, &[source, trigger.code().into(), pattern, mask]);
    }
}
