//! Lets busy tasks take their turns without the scheduler.
//!
//! While each ready task is in a loop with no pause or GOSUB, the order of their statements is
//! known. So the loops are written again, once for each *state*: where every task is, and whose turn
//! it is. Code that leaves the loops first stores the state, just as the scheduler would have left it.

mod loops;

use std::collections::BTreeMap;

use basc_mir::picaxe::MOST_TASKS;
use basc_mir::{BinaryOp, BlockId, Comparison, Fault, Register, Terminator, Type};
use loops::Loops;

use super::layout::Control;
use super::{Lowering, tasks};

/// The most instructions that are written again.
const LARGEST: usize = 8_000;

/// Numbers the states. Each task has a digit: 0 if it is not ready, and otherwise one more than its
/// place among its loops' statements. The lowest digit is the running task.
struct States {
    tasks: Vec<Loops>,
}

impl States {
    /// What a task's digit is worth. That of the task after the last is the number of states.
    fn weight(&self, task: usize) -> usize {
        let digits = self.tasks[..task].iter().map(|loops| loops.statements.len() + 1);
        digits.fold(self.tasks.len(), usize::saturating_mul)
    }

    fn count(&self) -> usize {
        self.weight(self.tasks.len())
    }

    fn digit(&self, state: usize, task: usize) -> usize {
        state % self.weight(task + 1) / self.weight(task)
    }

    fn running(&self, state: usize) -> usize {
        state % self.tasks.len()
    }

    /// The boundary at which a task is, if it is ready.
    fn position(&self, state: usize, task: usize) -> Option<i32> {
        Some(self.tasks[task].statements[self.digit(state, task).checked_sub(1)?])
    }

    /// The state after the running task has reached `boundary`, if that is in its loops.
    fn after(&self, state: usize, boundary: i32) -> Option<usize> {
        let (task, count) = (self.running(state), self.tasks.len());
        let digit = 1 + self.tasks[task].statements.binary_search(&boundary).ok()?;
        let mut order = (1..=count).map(|step| (task + step) % count);
        let next = order.find(|&next| self.digit(state, next) > 0)?;
        let others = state - task - self.digit(state, task) * self.weight(task);
        Some(others + digit * self.weight(task) + next)
    }

    /// Gives up on the longest loops until the rest fit.
    fn limit(&mut self) {
        let size = |states: &Self| {
            let copies =
                |loops: &Loops| states.count() / states.tasks.len() / (loops.statements.len() + 1);
            let sizes = states.tasks.iter().map(|loops| loops.size.saturating_mul(copies(loops)));
            sizes.fold(states.count(), usize::saturating_add)
        };
        while size(self) > LARGEST {
            self.tasks.iter_mut().max_by_key(|loops| loops.size).map(std::mem::take);
        }
    }
}

impl Lowering<'_> {
    /// Takes a slot whose statements are all written, and whose scheduler is not.
    pub(super) fn weave_loops(&mut self, shared: BlockId) {
        let tasks = 0..tasks::count(self.slot.tree);
        let mut states = States { tasks: tasks.map(|task| self.loops_of(task, shared)).collect() };
        states.limit();
        let heads = states.tasks.iter().flat_map(|loops| &loops.heads);
        let heads: BTreeMap<i32, BlockId> =
            heads.map(|&head| (head, self.slot.boundaries.resumptions[head as usize])).collect();
        if heads.is_empty() {
            return;
        }
        let lost = self.code.failure(Fault::Internal);
        let starts: Vec<BlockId> = (0..states.count())
            .map(|state| states.position(state, states.running(state)))
            .map(|position| position.map_or(lost, |_| self.code.block()))
            .collect();
        (0..states.count()).for_each(|state| self.write_turn(&states, state, &starts, shared));

        let (quick, miss) = (self.code.block(), self.code.block());
        self.code.enter(quick);
        let state = self.find_state(&states, miss);
        self.code.switch(state.into(), starts, lost);
        self.code.enter(miss);
        let task = self.code.load(self.layout.control(Control::Task));
        self.switch_on_position(task, &heads, lost);
        for (head, plain) in heads {
            let choice = self.code.block();
            self.code.enter(choice);
            self.code.terminate(Terminator::Either { plain, quick });
            self.slot.boundaries.resumptions[head as usize] = choice;
        }
    }

    fn switch_on_position(
        &mut self,
        task: basc_mir::Operand,
        cases: &BTreeMap<i32, BlockId>,
        otherwise: BlockId,
    ) {
        let position = self.position(task);
        let number = self.code.load(position);
        let (first, last) = (cases.keys().next(), cases.keys().next_back());
        let numbers = first.copied().unwrap_or(0)..=last.copied().unwrap_or(0);
        let index = self.code.binary(BinaryOp::Sub, number, *numbers.start());
        let cases = numbers.map(|number| cases.get(&number).copied().unwrap_or(otherwise));
        self.code.switch(index, cases.collect(), otherwise);
    }

    /// Works out the state's number, or goes to `miss` if a ready task is outside its loops.
    fn find_state(&mut self, states: &States, miss: BlockId) -> Register {
        let state = self.code.register(Type::U16);
        let running = self.code.load(self.layout.control(Control::Task));
        self.code.assign(state, running);
        for (task, loops) in states.tasks.iter().enumerate() {
            let row = self.code.load(self.layout.control(Control::Ready));
            let bit = self.code.binary(BinaryOp::And, row, MOST_TASKS << task);
            let (is_ready, done) =
                (self.code.compare(Comparison::Ne, bit, 0_u16), self.code.block());
            self.code.jump_unless(is_ready, done);
            let cases = loops.statements.iter().map(|&at| (at, self.code.block())).collect();
            self.switch_on_position((task as u16).into(), &cases, miss);
            for (digit, case) in (1..).zip(cases.into_values()) {
                self.code.enter(case);
                let sum =
                    self.code.binary(BinaryOp::Add, state, (digit * states.weight(task)) as u16);
                self.code.assign(state, sum);
                self.code.jump(done);
            }
            self.code.enter(done);
        }
        state
    }

    /// Writes the running task's statement, with the ways on from it.
    fn write_turn(&mut self, states: &States, state: usize, starts: &[BlockId], shared: BlockId) {
        let Some(boundary) = states.position(state, states.running(state)) else { return };
        let first = self.slot.boundaries.resumptions[boundary as usize];
        let is_tail = states.tasks[states.running(state)].tails.contains(&boundary);
        let (mut copies, mut work) = (BTreeMap::from([(first, starts[state])]), vec![first]);
        while let Some(original) = work.pop() {
            self.code.enter(copies[&original]);
            let reached = self.slot.boundaries.departures.get(&original).copied();
            if reached.is_none() && original != shared && self.is_plain(original) {
                let mut terminator = self.code.repeat(original);
                terminator.retarget(|target| {
                    *copies.entry(target).or_insert_with(|| {
                        work.push(target);
                        // A loop mostly goes round again.
                        let reached = self.slot.boundaries.departures.get(&target);
                        let leaves = is_tail && reached.is_some_and(|&reached| reached > boundary);
                        if leaves { self.code.cold_block() } else { self.code.block() }
                    })
                });
                self.code.terminate(terminator);
                continue;
            }
            let leave = self.code.cold_block();
            if let Some(next) = reached.and_then(|boundary| states.after(state, boundary)) {
                self.code.terminate(Terminator::Poll { due: leave, next: starts[next] });
            }
            self.code.enter(leave);
            self.store_state(states, state);
            self.code.jump(original);
        }
    }

    fn store_state(&mut self, states: &States, state: usize) {
        self.set_current_task((states.running(state) as u16).into());
        for task in 0..states.tasks.len() {
            if let Some(boundary) = states.position(state, task) {
                let position = self.position((task as u16).into());
                self.code.store(position, boundary);
            }
        }
    }
}
