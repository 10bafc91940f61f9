//! `do` and `for`.

use super::{Head, Kind};
use crate::diagnostic::Diagnostic;
use crate::picaxe::ast::{Do, For, LoopTest, Operand, Signed, StatementKind, Value, Variable};
use crate::picaxe::parser::{Fault, Parsed, Parser};
use crate::source::Span;

impl Parser<'_> {
    fn loop_test(&mut self) -> Parsed<Option<LoopTest>> {
        let test = if self.eat("while") {
            Some(LoopTest::While(self.condition()?))
        } else if self.eat("until") {
            Some(LoopTest::Until(self.condition()?))
        } else {
            None
        };
        self.end_statement().map(|()| test)
    }

    pub(super) fn open_do(&mut self, start: Span) -> Parsed {
        let test = self.loop_test();
        let test = self.recover(test, "loop").flatten();
        self.open_block(Head::Do(test), start)
    }

    pub(super) fn end_do(&mut self, start: Span) -> Parsed {
        let (Head::Do(before), span, body) = self.close(Kind::Do, start)? else {
            return Err(Fault(None));
        };
        let after = self.loop_test()?;
        self.emit_block(StatementKind::Do(Do { before, body, after, end: self.since(start) }), span)
    }

    fn for_range(&mut self) -> Parsed<(Variable, Operand, Operand, Signed)> {
        let variable = self.target()?;
        self.expect("=")?;
        let from = self.operand()?;
        self.expect("to")?;
        let to = self.operand()?;
        let step = if self.eat("step") {
            self.eat("+");
            self.signed()?
        } else {
            Signed { negative: false, magnitude: Operand::plain(Value::Constant(1), to.span) }
        };
        self.end_statement().map(|()| (variable, from, to, step))
    }

    pub(super) fn open_for(&mut self, start: Span) -> Parsed {
        let range = self.for_range();
        let range = self.recover(range, "next");
        self.open_block(Head::For(range), start)
    }

    pub(super) fn end_for(&mut self, start: Span) -> Parsed {
        let (Head::For(Some((variable, from, to, step))), span, body) =
            self.close(Kind::For, start)?
        else {
            return Err(Fault(None));
        };
        let name = self.peek();
        if self.end_statement().is_err() && self.target()? != variable {
            return Err(Diagnostic::error(format!(
                "this `next` names `{}`, which is not its loop's counter",
                name.text
            ))
            .at(name.span)
            .label(span, "it closes this loop")
            .help("name the counter of the innermost `for`, or write `next` alone")
            .into());
        }
        let end = self.since(start);
        self.emit_block(StatementKind::For(For { variable, from, to, step, body, end }), span)
    }
}
