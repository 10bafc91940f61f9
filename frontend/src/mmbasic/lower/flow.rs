//! Statements in order, jumps and subroutines.

use basc_mir::{BinaryOp, BlockId, Comparison, Fault, Function, Operand, Terminator};

use super::layout::Control;
use super::{Lowering, cost, walk};
use crate::mmbasic::ast::{Destination, Expression, ListingId, StatementId, StatementKind as S};

impl Lowering<'_> {
    /// Where a statement starts, in this unit's copy of it.
    pub(super) fn label(&mut self, id: StatementId) -> BlockId {
        *self.unit.labels.entry(id).or_insert_with(|| self.code.block())
    }

    pub(super) fn statement(&mut self, id: StatementId) {
        let statement = &self.tree.statements[id.0];
        let start = self.label(id);
        self.code.enter(start);
        self.begin(id);
        self.mark(statement);
        self.code.tick(cost::statement(&statement.kind));
        self.act(id, &statement.kind);
        if walk::falls_through(&statement.kind) {
            let next = self.label(StatementId(id.0 + 1));
            self.code.jump(next);
        }
    }

    fn begin(&mut self, id: StatementId) {
        let statement = &self.tree.statements[id.0];
        self.set_statement(id);
        let follows_for = id.0 > 0 && matches!(self.tree.statements[id.0 - 1].kind, S::For { .. });
        self.boundary(follows_for || self.survey.heads_a_loop(id));
        if let Some(line) = statement.opens_line.filter(|_| self.survey.has_trace) {
            let (tracing, done) =
                (self.code.load(self.layout.control(Control::Tracing)), self.code.block());
            let is_off = self.code.compare(Comparison::Eq, tracing, 0);
            self.code.jump_if(is_off, done);
            self.show_line(line);
            self.code.enter(done);
        }
    }

    fn act(&mut self, id: StatementId, kind: &S) {
        match kind {
            S::Nothing => {}
            S::Assign(target, value) => self.assign(target, value),
            S::Goto(destination) => {
                if self.only_marks_time(id, destination) {
                    self.code.call(Function::NotePolling, &[]);
                }
                let target = self.destination(id, destination);
                self.code.jump(target);
            }
            S::Gosub(destination) => {
                let target = self.destination(id, destination);
                self.code.gosub(0_u16, target);
            }
            S::Branch { condition, when, target } => {
                let (holds, target) = (self.condition(condition), self.label(*target));
                if *when {
                    self.code.jump_if(holds, target)
                } else {
                    self.code.jump_unless(holds, target)
                }
            }
            S::On { selector, targets, gosub } => self.on(selector, targets, *gosub),
            S::Return => {
                let empty = self.failure(Fault::ReturnWithoutGosub);
                self.code.terminate(Terminator::Return { stack: 0_u16.into(), empty });
            }
            S::InterruptReturn => self.interrupt_return(),
            S::End => self.code.halt_with(Function::End, &[]),
            S::For { .. } => self.open_loop(id),
            S::Next { counter, opener } => self.next(id, *counter, *opener),
            S::ExitFor(opener) => self.exit_for(*opener),
            S::Call(call) => self.call_sub(call),
            S::Leave => self.leave(),
            S::Dim { array, bounds, length } => self.dim(*array, bounds, length.as_ref()),
            S::Local(variable) => self.reset_local(*variable),
            S::Erase(arrays) => self.erase_all(arrays),
            S::Clear => self.clear(),
            S::OptionBase(base) => self.option_base(*base),
            S::Read(targets) => self.read_data(self.tree.statements[id.0].listing, targets),
            S::Restore(datum) => {
                self.code.store(self.layout.control(Control::NextDatum), *datum as i32)
            }
            S::Run { start, keep_variables } => self.run(*start, *keep_variables),
            S::Trace(on) => self.code.store(self.layout.control(Control::Tracing), i32::from(*on)),
            S::Command(command) => self.command(command),
            S::Fail(message) => self.fail_with(message),
        }
    }

    /// Whether a jump closes a loop with nothing in it.
    fn only_marks_time(&self, from: StatementId, destination: &Destination) -> bool {
        let Destination::Statement(target) = destination else { return false };
        let body = self.tree.statements.get(target.0..from.0);
        body.is_some_and(|body| body.iter().all(|statement| matches!(statement.kind, S::Nothing)))
    }

    fn destination(&mut self, from: StatementId, destination: &Destination) -> BlockId {
        let number = match destination {
            Destination::Statement(target) => return self.label(*target),
            Destination::Line(number) => self.integer(number),
        };
        self.ask_for(number);
        self.line_search(self.tree.statements[from.0].listing)
    }

    /// Gives a number to a search that many statements share.
    pub(super) fn ask_for(&mut self, wanted: Operand) {
        self.code.store(self.layout.control(Control::Wanted), wanted);
        self.code.store(self.layout.control(Control::Asker), self.unit.site.0.cast_signed());
    }

    /// Starts on a shared search. Gives the wanted number, and a block that raises `fault` at the
    /// statement that asked.
    pub(super) fn enter_search(&mut self, search: BlockId, fault: Fault) -> (Operand, BlockId) {
        let missing = self.code.cold_block();
        self.code.enter(missing);
        let asker = self.code.load(self.layout.control(Control::Asker));
        self.code.halt_with(Function::FailAt, &[fault.code().into(), asker]);
        self.code.enter(search);
        (self.code.load(self.layout.control(Control::Wanted)), missing)
    }

    /// The block that finds the line with the wanted number.
    fn line_search(&mut self, listing: ListingId) -> BlockId {
        *self.unit.line_searches.entry(listing).or_insert_with(|| self.code.block())
    }

    pub(super) fn write_line_searches(&mut self) {
        for (listing, block) in std::mem::take(&mut self.unit.line_searches) {
            let (wanted, missing) = self.enter_search(block, Fault::InvalidLineNumber);
            self.bisect(wanted, &self.tree.listings[listing.0].lines, missing);
        }
    }

    fn bisect(&mut self, wanted: Operand, lines: &[(u16, StatementId)], missing: BlockId) {
        match *lines {
            [] => self.code.jump(missing),
            [(number, start)] => {
                let (found, start) = (
                    self.code.compare(Comparison::Eq, wanted, i32::from(number)),
                    self.label(start),
                );
                self.code.branch(found, start, missing);
            }
            _ => {
                let ((low, high), upper) = (lines.split_at(lines.len() / 2), self.code.block());
                let is_high = self.code.compare(Comparison::Ge, wanted, i32::from(high[0].0));
                self.code.jump_if(is_high, upper);
                self.bisect(wanted, low, missing);
                self.code.enter(upper);
                self.bisect(wanted, high, missing);
            }
        }
    }

    fn on(&mut self, selector: &Expression, targets: &[StatementId], gosub: bool) {
        let selector = self.integer(selector);
        let valid = self.code.compare(Comparison::Below, selector, 256);
        self.require(valid, Fault::SelectorOutOfRange);
        let index = self.code.binary(BinaryOp::Sub, selector, 1);
        let cases: Vec<BlockId> = targets.iter().map(|_| self.code.block()).collect();
        let next = self.code.block();
        self.code.switch(index, cases.clone(), next);
        for (case, &target) in cases.into_iter().zip(targets) {
            self.code.enter(case);
            let target = self.label(target);
            if gosub {
                self.code.gosub(0_u16, target);
            }
            self.code.jump(if gosub { next } else { target });
        }
        self.code.enter(next);
    }
}
