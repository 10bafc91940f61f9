//! FOR and NEXT.
//!
//! A NEXT finds its loop at run time, by its counter. So each counter has a record of the FOR that
//! is running, with its limit and step. A NEXT that only one FOR can reach skips the record, and
//! a *counted* loop has a whole counter in a register, however the variable is used elsewhere.

use basc_mir::{BinaryOp, BlockId, Comparison, Fault, Operand, Register, Type, UnaryOp, Width};

use super::Lowering;
use super::frame::Cell;
use super::layout::LOOP_CELLS;
use super::whole::{self, Bounds};
use crate::mmbasic::ast::{Expression, StatementId, StatementKind, VariableId};

/// A counter's running loop. The limit and step have the counter's own type.
struct Record {
    /// One more than the FOR's place among the counter's, or 0 for none.
    running: Cell,
    limit: Cell,
    step: Cell,
}

/// A counted loop's counter and limit, as integers.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub(super) counter: Register,
    limit: Register,
}

/// The parts of a FOR statement.
struct Opener<'t> {
    counter: VariableId,
    from: &'t Expression,
    to: &'t Expression,
    step: Option<&'t Expression>,
    after: StatementId,
    number: i32,
}

impl Opener<'_> {
    fn constant_step(&self) -> Option<f32> {
        self.step.map_or(Some(1.0), whole::literal)
    }
}

impl<'t> Lowering<'t> {
    fn opener(&self, id: StatementId) -> Opener<'t> {
        let StatementKind::For { counter, from, to, step, after } =
            &self.tree.statements[id.0].kind
        else {
            unreachable!("the parser names only FOR statements as openers");
        };
        let number = self.survey.loops[counter].partition_point(|&other| other <= id) as i32;
        Opener { counter: *counter, from, to, step: step.as_ref(), after: *after, number }
    }

    fn counter_type(&self, counter: VariableId) -> Type {
        if self.wholes.holds(counter) { Type::I32 } else { Type::F32 }
    }

    fn record(&mut self, counter: VariableId) -> Record {
        let own = if self.wholes.holds(counter) { Width::Long } else { Width::Float };
        let widths: [Width; LOOP_CELLS as usize] = [Width::Long, own, own];
        let cells: Vec<Cell> = if let Some(offset) = self.layout.loop_offset(counter) {
            let places = (0..)
                .zip(widths)
                .map(|(n, width)| self.layout.numbers.place(offset + 4 * n, width));
            places.map(Cell::Global).collect()
        } else if let Some(cells) = self.unit.frame.loops.get(&counter) {
            cells.clone()
        } else {
            let cells = widths.map(|width| self.new_cell(width, false)).to_vec();
            self.unit.frame.loops.insert(counter, cells.clone());
            cells
        };
        Record { running: cells[0], limit: cells[1], step: cells[2] }
    }

    pub(super) fn count(&mut self, opener: StatementId) -> Count {
        let mut register = || self.code.register(Type::I32);
        *self
            .unit
            .counts
            .entry(opener)
            .or_insert_with(|| Count { counter: register(), limit: register() })
    }

    pub(super) fn open_loop(&mut self, id: StatementId) {
        let opener = self.opener(id);
        let (cell, first) = (self.scalar(opener.counter), self.value(opener.from));
        self.write(cell, first);
        let is_counted = self.wholes.counter(id).is_some();
        let ty = if is_counted { Type::I32 } else { self.counter_type(opener.counter) };
        let limit = self.limit(&opener, ty);
        let step = opener.step.map_or(1.into(), |step| self.value(step));
        let step = self.code.convert(ty, step);
        let record = self.record(opener.counter);
        self.set(record.running, opener.number);
        let counter = if is_counted {
            let count = self.count(id);
            self.code.assign(count.counter, first);
            self.code.assign(count.limit, limit);
            first
        } else {
            self.set(record.limit, limit);
            self.set(record.step, step);
            self.read(cell)
        };

        let (is_over, body) = (self.is_past(counter, limit, step), self.code.block());
        self.code.jump_unless(is_over, body);
        self.exit_for(id);
        self.code.enter(body);
    }

    /// The limit in the counter's type. For a whole counter, that is the last value within it.
    fn limit(&mut self, opener: &Opener<'_>, ty: Type) -> Operand {
        let limit = self.value(opener.to);
        if ty == Type::F32 || self.code.type_of(limit) == Type::I32 {
            return self.code.convert(ty, limit);
        }
        let sign = if opener.constant_step().is_some_and(|step| step < 0.0) { -1 } else { 1 };
        let upward = self.code.binary(BinaryOp::Mul, limit, sign as f32);
        let beyond = 2 * Bounds::VARIABLE.magnitude() as i32;
        // No counter is ever past a NaN.
        let can_end = self.code.compare(Comparison::Lt, upward, beyond as f32);
        let last = self.code.unary(UnaryOp::Floor, upward);
        let last = self.code.convert(Type::I32, last);
        let last = self.code.binary(BinaryOp::Max, last, -beyond);
        let last = self.code.select(can_end, last, beyond);
        self.code.binary(BinaryOp::Mul, last, sign)
    }

    fn is_past(&mut self, counter: Operand, limit: Operand, step: Operand) -> Operand {
        let (step, zero) = self.alike(step, 0.into());
        let goes_down = self.code.compare(Comparison::Lt, step, zero);
        let below = self.code.compare(Comparison::Lt, counter, limit);
        let above = self.code.compare(Comparison::Gt, counter, limit);
        self.code.select(goes_down, below, above)
    }

    /// Steps the counter, and tells whether the loop is over.
    fn step(
        &mut self,
        counter: VariableId,
        limit: Operand,
        step: Operand,
        may_round: bool,
    ) -> Operand {
        let cell = self.scalar(counter);
        let old = self.read(cell);
        let mut new = self.code.binary(BinaryOp::Add, old, step);
        if may_round && self.wholes.holds(counter) {
            new = self.as_a_float_would(new);
        }
        self.write(cell, new);
        self.is_past(new, limit, step)
    }

    /// Steps a counted loop, whose counter keeps within `bounds` until it is over.
    fn next_counted(&mut self, start: StatementId, bounds: Bounds, over: BlockId) {
        let (opener, count) = (self.opener(start), self.count(start));
        let step = opener.constant_step().expect("a counted loop's step is written out") as i32;
        let mut new = self.code.binary(BinaryOp::Add, count.counter, step);
        if bounds.magnitude() >= whole::EXACT / 2 {
            new = self.as_a_float_would(new);
        }
        self.code.assign(count.counter, new);
        let cell = self.scalar(opener.counter);
        self.write(cell, new);
        let limit = match whole::literal(opener.to) {
            Some(_) => self.limit(&opener, Type::I32),
            None => count.limit.into(),
        };
        let past = if step < 0 { Comparison::Lt } else { Comparison::Gt };
        let (is_over, body) =
            (self.code.compare(past, new, limit), self.label(StatementId(start.0 + 1)));
        self.code.branch(is_over, over, body);
    }

    pub(super) fn next(
        &mut self,
        id: StatementId,
        counter: VariableId,
        opener: Option<StatementId>,
    ) {
        let (record, over) = (self.record(counter), self.code.block());
        let opener = opener.filter(|start| self.doings().statements.contains(start));
        if let Some(start) = opener.filter(|start| self.closed.sealed.get(start) == Some(&id))
            && let Some(bounds) = self.wholes.counter(start)
        {
            self.next_counted(start, bounds, over);
        } else if let Some(start) = opener {
            let (opener, body) = (self.opener(start), self.label(StatementId(start.0 + 1)));
            let is_closed = self.closed.nexts.contains(&id);
            let other = self.code.cold_block();
            if !is_closed {
                let running = self.get(record.running);
                let is_expected = self.code.compare(Comparison::Eq, running, opener.number);
                self.code.jump_unless(is_expected, other);
            }
            let limit = match whole::literal(opener.to) {
                Some(_) => self.limit(&opener, self.counter_type(counter)),
                None => self.get(record.limit),
            };
            let step = match opener.constant_step() {
                Some(step) => self.code.convert(self.counter_type(counter), step),
                None => self.get(record.step),
            };
            let is_small =
                |end| whole::literal(end).is_some_and(|end| end.abs() < (whole::EXACT / 2) as f32);
            let stays_small = is_closed && is_small(opener.from) && is_small(opener.to);
            let is_over = self.step(counter, limit, step, !stays_small);
            self.code.branch(is_over, over, body);
            self.code.enter(other);
        }
        self.next_of_any_loop(counter, &record, over);
        self.code.enter(over);
        self.set(record.running, 0);
    }

    fn next_of_any_loop(&mut self, counter: VariableId, record: &Record, over: BlockId) {
        let running = self.get(record.running);
        let has_loop = self.code.compare(Comparison::Ne, running, 0);
        self.require(has_loop, Fault::NextWithoutFor);
        let (limit, step) = (self.get(record.limit), self.get(record.step));
        let is_over = self.step(counter, limit, step, true);
        self.code.jump_if(is_over, over);
        self.ask_for(running);
        let search =
            *self.unit.loop_searches.entry(counter).or_insert_with(|| self.code.cold_block());
        self.code.jump(search);
    }

    /// Writes, for each counter that needs one, the jump to the body of its running loop.
    pub(super) fn write_loop_searches(&mut self) {
        for (counter, block) in std::mem::take(&mut self.unit.loop_searches) {
            // A FOR that ran in another routine cannot be resumed from this one.
            let (running, foreign) = self.enter_search(block, Fault::NextWithoutFor);
            let mut bodies = vec![foreign];
            for opener in self.survey.loops.get(&counter).into_iter().flatten() {
                // A counted loop is never left running.
                let is_ours = self.doings().statements.contains(opener)
                    && self.wholes.counter(*opener).is_none();
                bodies.push(if is_ours { self.label(StatementId(opener.0 + 1)) } else { foreign });
            }
            self.code.switch(running, bodies, foreign);
        }
    }

    pub(super) fn exit_for(&mut self, opener: StatementId) {
        let opener = self.opener(opener);
        let (record, after) = (self.record(opener.counter), self.label(opener.after));
        self.set(record.running, 0);
        self.code.jump(after);
    }
}
