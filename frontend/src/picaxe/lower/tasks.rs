//! Parallel tasks: one statement of each ready task in turn.

use basc_mir::picaxe::{INTERRUPT_DUE, MOST_TASKS};
use basc_mir::{BinaryOp, BlockId, Comparison, Element, Function, Operand, Terminator};
use basc_mir::{Warning, Width};

use super::boundary::Purpose;
use super::layout::Control;
use super::{Lowering, cost};
use crate::picaxe::ast::{self, Part, System, Tree};

/// One more than the number of a slot's last task.
pub(super) fn count(tree: &Tree) -> u16 {
    tree.tasks.iter().rposition(Option::is_some).map_or(1, |last| last as u16 + 1)
}

/// The tasks that a slot has.
fn numbers(tree: &Tree) -> impl Iterator<Item = u16> {
    (0..MOST_TASKS).filter(|&task| task == 0 || tree.tasks[usize::from(task)].is_some())
}

/// Whose turn is next: a row for each set of ready tasks, and in it an entry for each task that
/// may have run last.
fn turns(count: u16) -> Vec<u16> {
    let next = |ready: u16, last: u16| {
        let mut order = (1..=MOST_TASKS).map(|step| (last + step) % MOST_TASKS);
        order.find(|task| ready >> task & 1 != 0).unwrap_or(0)
    };
    (0..1 << count).flat_map(|ready| (0..MOST_TASKS).map(move |last| next(ready, last))).collect()
}

impl Lowering<'_> {
    pub(super) fn is_parallel(&self) -> bool {
        count(self.slot.tree) > 1
    }

    /// The running task, which is also the number of its return stack.
    pub(super) fn current_task(&mut self) -> Operand {
        if self.is_parallel() {
            self.code.load(self.layout.control(Control::Task))
        } else {
            0_u16.into()
        }
    }

    pub(super) fn set_current_task(&mut self, task: Operand) {
        self.code.store(self.layout.control(Control::Task), task);
        self.code.store(self.layout.system(System::Task, Part::Whole), task);
    }

    pub(super) fn position(&mut self, task: Operand) -> Element {
        let offset = self.code.binary(BinaryOp::Shl, task, 2_u16);
        self.layout.task_positions.element(offset, Width::Long)
    }

    /// Makes a task's next statement its first. The boundary of that number is its start.
    fn rewind(&mut self, task: u16) {
        let position = self.position(task.into());
        self.code.store(position, i32::from(task));
    }

    /// Starts every task. Without `start0`, task 0 begins with the code that follows.
    pub(super) fn start_tasks(&mut self, shared: BlockId) {
        let (tree, top) = (self.slot.tree, self.code.block());
        for task in 0..count(tree) {
            let start = tree.tasks[usize::from(task)].map_or(top, |label| self.label(label));
            self.slot.boundaries.add(start);
            self.rewind(task);
        }
        let tasks = numbers(tree).fold(0_u16, |tasks, task| tasks | 1 << task);
        self.code.call(Function::PicaxeStartTasks, &[tasks.into()]);
        // Task 0's turn follows the last task's.
        let last = count(tree) - 1;
        self.set_current_task(last.into());
        self.code.store(self.layout.control(Control::Boundary), i32::from(last));
        self.code.jump(shared);
        self.code.enter(top);
    }

    /// Writes the shared block of a slot with tasks.
    pub(super) fn scheduler(&mut self, shared: BlockId) {
        self.weave_loops(shared);
        let (due, next) = (self.code.cold_block(), self.code.block());
        self.code.enter(shared);
        let number = self.code.load(self.layout.control(Control::Boundary));
        let last = self.code.load(self.layout.control(Control::Task));
        let position = self.position(last);
        self.code.store(position, number);
        self.code.terminate(Terminator::Poll { due, next });

        self.code.enter(due);
        let ready = self.code.call_value(Function::PicaxeSchedule, &[]);
        let tasks = self.code.binary(BinaryOp::And, ready, INTERRUPT_DUE - 1);
        let row = self.code.binary(BinaryOp::Mul, tasks, MOST_TASKS);
        self.code.store(self.layout.control(Control::Ready), row);
        if let Some(handler) = self.slot.boundaries.handler {
            let interrupted = self.code.compare(Comparison::Ge, ready, INTERRUPT_DUE);
            self.code.jump_unless(interrupted, next);
            self.set_current_task(0_u16.into());
            let position = self.position(0_u16.into());
            let number = self.code.load(position);
            self.call_handler(handler, number);
            self.code.jump(shared);
        }

        self.code.enter(next);
        let row = self.code.load(self.layout.control(Control::Ready));
        let last = self.code.load(self.layout.control(Control::Task));
        let index = self.code.binary(BinaryOp::Add, row, last);
        let task = self.entry(&turns(count(self.slot.tree)), index);
        self.set_current_task(task);
        let position = self.position(task);
        let number = self.code.load(position);
        self.resume_at(number);
    }

    /// Writes `action` for each task that the operand may name.
    fn for_named_task(&mut self, task: &ast::Operand, action: impl Fn(&mut Self, u16)) {
        self.charge(cost::SIMPLE);
        let named = self.value(task);
        let (missing, done) = (self.code.cold_block(), self.code.block());
        let mut cases = vec![missing; count(self.slot.tree).into()];
        let possible = |task: &u16| named.bits().is_none_or(|named| named == u32::from(*task));
        let possible: Vec<_> = numbers(self.slot.tree).filter(possible).collect();
        possible.iter().for_each(|&task| cases[usize::from(task)] = self.code.block());
        self.code.switch(named, cases.clone(), missing);
        for task in possible {
            self.code.enter(cases[usize::from(task)]);
            action(self, task);
            self.code.jump(done);
        }
        self.code.enter(missing);
        self.warn(Warning::NoSuchTask);
        self.code.enter(done);
    }

    /// `suspend` and `resume`.
    pub(super) fn change_task(&mut self, function: Function, task: &ast::Operand) {
        self.for_named_task(task, |this, task| this.code.call(function, &[task.into()]));
    }

    pub(super) fn restart(&mut self, task: &ast::Operand) {
        let Purpose::Tasks(shared) = self.slot.boundaries.purpose else {
            unreachable!("a slot that uses `restart` has tasks")
        };
        self.for_named_task(task, |this, task| {
            this.code.call(Function::PicaxeRestartTask, &[task.into()]);
            this.unwind(task);
            this.rewind(task);
            // A task that restarts itself must not go on to its next boundary.
            this.code.store(this.layout.control(Control::Boundary), i32::from(task));
            let current = this.current_task();
            let itself = this.code.compare(Comparison::Eq, current, task);
            this.code.jump_if(itself, shared);
        });
    }

    /// Empties a task's return stack.
    pub(super) fn unwind(&mut self, task: u16) {
        let target = self.code.block();
        self.code.terminate(Terminator::Unwind { stack: task.into(), target });
        self.code.enter(target);
    }
}
