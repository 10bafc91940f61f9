//! Statements in order, jumps and DO loops.

use basc_mir::BlockId;

use super::{Lowering, cost};
use crate::pbasic::ast::{Arg, DoLoop, Expr, LabelId, LoopTest, Statement, StatementKind};
use crate::pbasic::command::CommandKind;

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) {
        for (index, statement) in block.iter().enumerate() {
            self.locate(statement.span);
            self.between_statements();
            if !matches!(statement.kind, StatementKind::Label(_) | StatementKind::Do(_)) {
                self.emit.mark(&mut self.code, statement.span);
            }
            if jumps_to_itself(statement, &block[..index]) {
                self.idle();
            }
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Label(label) => {
                self.code.enter(self.label(*label));
                if self.slot.loop_heads.contains(label) {
                    self.code.poll();
                }
            }
            StatementKind::Assign(variable, value) => {
                self.charge(cost::ASSIGN);
                let value = self.value(value);
                self.write(variable, value);
            }
            StatementKind::IfGoto(condition, label) => {
                let holds = self.test(condition);
                self.code.jump_if(holds, self.label(*label));
            }
            StatementKind::If { arms, otherwise } => self.choose(arms, otherwise),
            StatementKind::For(repeat) => self.for_loop(repeat),
            StatementKind::Do(repeat) => self.do_loop(repeat, statement),
            StatementKind::Exit => self.go_to(*self.slot.exits.last().expect("EXIT is in a loop")),
            StatementKind::Command(kind, args) => self.command(*kind, args),
        }
    }

    pub(super) fn go_to(&mut self, target: BlockId) {
        self.charge(cost::GOTO);
        self.code.jump(target);
    }

    pub(super) fn branch(&mut self, index: &Expr, labels: &[LabelId]) {
        self.charge(cost::BRANCH);
        let (index, next) = (self.value(index), self.code.block());
        let cases = labels.iter().map(|&label| self.label(label)).collect();
        self.code.switch(index, cases, next);
        self.code.enter(next);
    }

    /// Starts a loop, and gives its head and the block that follows it.
    pub(super) fn open_loop(&mut self) -> (BlockId, BlockId) {
        let (head, exit) = (self.code.block(), self.code.block());
        self.code.enter(head);
        self.between_statements();
        self.code.poll();
        (head, exit)
    }

    pub(super) fn loop_body(&mut self, body: &[Statement], exit: BlockId) {
        self.slot.exits.push(exit);
        self.block(body);
        self.slot.exits.pop();
    }

    /// Goes to `target` if the condition holds. If not, it pays for a jump to `otherwise`.
    fn test_or_jump(&mut self, condition: &Expr, target: BlockId, otherwise: BlockId) {
        let holds = self.test(condition);
        self.code.jump_if(holds, target);
        self.go_to(otherwise);
    }

    /// The chip can only jump when a condition holds, so some tests need a second jump.
    fn do_loop(&mut self, repeat: &DoLoop, statement: &Statement) {
        let (head, exit) = self.open_loop();
        if repeat.before.is_some() {
            self.emit.mark(&mut self.code, statement.span);
        }
        match &repeat.before {
            Some(LoopTest::While(condition)) => {
                let body = self.code.block();
                self.test_or_jump(condition, body, exit);
                self.code.enter(body);
            }
            Some(LoopTest::Until(condition)) => {
                let holds = self.test(condition);
                self.code.jump_if(holds, exit);
            }
            None if repeat.body.is_empty() && repeat.after.is_none() => self.idle(),
            None => {}
        }
        self.loop_body(&repeat.body, exit);
        self.locate(repeat.end);
        self.emit.mark(&mut self.code, repeat.end);
        match &repeat.after {
            Some(LoopTest::While(condition)) => {
                let holds = self.test(condition);
                self.code.branch(holds, head, exit);
            }
            Some(LoopTest::Until(condition)) => self.test_or_jump(condition, exit, head),
            None => self.go_to(head),
        }
        self.code.enter(exit);
    }
}

/// Whether it is a GOTO with nothing but labels between its target and itself.
fn jumps_to_itself(statement: &Statement, before: &[Statement]) -> bool {
    let StatementKind::Command(CommandKind::Goto, args) = &statement.kind else { return false };
    let mut labels = before.iter().rev().map_while(|statement| match statement.kind {
        StatementKind::Label(label) => Some(label),
        _ => None,
    });
    labels.any(|label| args.contains(&Arg::Label(label)))
}
