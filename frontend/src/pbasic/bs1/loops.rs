//! `FOR` and `NEXT`.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::pbasic::ast::{Direction, Expr, ForLoop, Statement, StatementKind};
use crate::source::Span;

const MOST_NESTED_LOOPS: usize = 8;

/// A `FOR` that waits for its `NEXT`.
pub(super) struct OpenLoop {
    /// The loop, unless its `FOR` was refused.
    head: Option<ForLoop>,
    span: Span,
    /// The statements that came before it.
    outer: Vec<Statement>,
}

impl Parser<'_> {
    pub(super) fn open_loop(&mut self, keyword: Span) -> Parsed<()> {
        let head = self.loop_head();
        let (span, outer) = (self.since(keyword), std::mem::take(&mut self.body));
        let is_too_deep = self.loops.len() >= MOST_NESTED_LOOPS;
        self.loops.push(OpenLoop { head: head.clone().ok().filter(|_| !is_too_deep), span, outer });
        if self.loops.len() == MOST_NESTED_LOOPS + 1 {
            let message = format!("the BS1 can nest only {MOST_NESTED_LOOPS} `FOR` loops");
            return Err(Diagnostic::error(message).label(span, "this is one more").into());
        }
        head.map(drop)
    }

    fn loop_head(&mut self) -> Parsed<ForLoop> {
        let counter = self.target()?;
        self.expect("=")?;
        let start = self.value()?;
        self.expect("to")?;
        let end = self.value()?;
        let has_step = self.eat("step");
        let direction = if has_step && self.eat("-") { Direction::Down } else { Direction::Up };
        let step = if has_step { self.value()? } else { Expr::Constant(1) };
        Ok(ForLoop { counter, start, end, step, direction, body: Vec::new(), next: None })
    }

    pub(super) fn close_loop(&mut self, keyword: Span) -> Parsed<()> {
        let no_loop = || Diagnostic::error("this `NEXT` has no `FOR`").at(keyword);
        let OpenLoop { head, span, outer } = self.loops.pop().ok_or_else(no_loop)?;
        let body = std::mem::replace(&mut self.body, outer);
        let name = self.peek();
        let counter = if name.ends_statement() { None } else { Some(self.target()?) };
        let Some(head) = head else { return Ok(()) };
        if counter.is_some_and(|counter| counter != head.counter) {
            let error = Diagnostic::error(format!(
                "the innermost loop does not count with `{}`",
                name.text
            ));
            return Err(error.at(name.span).label(span, "this is that loop").into());
        }
        let whole = ForLoop { body, next: Some(self.since(keyword)), ..head };
        self.body.push(Statement { kind: StatementKind::For(whole.into()), span });
        Ok(())
    }

    pub(super) fn check_loops_are_closed(&mut self) {
        for open in &self.loops {
            let error = Diagnostic::error("this `FOR` has no `NEXT`").at(open.span);
            self.diagnostics.push(error.help("write `NEXT` after the statements to repeat"));
        }
    }
}
