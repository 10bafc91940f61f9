//! The traps of PBASIC: a walk over its statements, which outlines their flow.

mod values;

use crate::diagnostic::Diagnostics;
use crate::pbasic::ast::{
    Arg, Arm, Direction, DoLoop, Expr, ForLoop, LoopTest, Statement, StatementKind, Tree, Variable,
};
use crate::pbasic::command::CommandKind;
use crate::pbasic::model::Model;
use crate::source::{SourceMap, Span};
use crate::traps::counting::{self, Count, Trials};
use crate::traps::flow::Flow;
use crate::traps::outline::{Counted, Outline, Step};
use crate::traps::overlap::{Bits, Stores};
use crate::traps::{range, reuse, subroutines};

/// Takes sound trees.
pub(crate) fn check(trees: &[Tree], sources: &SourceMap, diagnostics: &mut Diagnostics) {
    let mut trials = Trials::default();
    for tree in trees {
        let (outline, stores) = (Outline::new(tree.labels.len()), Stores::default());
        let mut walker =
            Walker { tree, sources, diagnostics, trials: &mut trials, outline, stores };
        walker.block(&tree.body);
        walker.overlaps();
        if let Some(flow) = Flow::of(&walker.outline) {
            subroutines::check(&flow, Some(Model::GOSUB_DEPTH.into()), walker.diagnostics);
            walker.diagnostics.extend(reuse::check(&flow, walker.trials));
        }
    }
}

struct Walker<'a> {
    tree: &'a Tree,
    sources: &'a SourceMap,
    diagnostics: &'a mut Diagnostics,
    trials: &'a mut Trials,
    outline: Outline,
    stores: Stores,
}

fn largest(variable: &Variable) -> u16 {
    match variable {
        Variable::Plain(place) | Variable::Indexed(place, _) => {
            u16::MAX >> (16 - place.width.bits())
        }
        Variable::Port => u16::MAX,
    }
}

fn bits(variable: &Variable) -> Option<Bits> {
    let Variable::Plain(place) = variable else { return None };
    Some(place.bit..place.bit + place.width.bits())
}

fn count(repeat: &ForLoop) -> Option<Count> {
    let (start, end, size) = (repeat.start.folded()?, repeat.end.folded()?, repeat.step.folded()?);
    let (goes_up, range) = match repeat.direction {
        Direction::TowardEnd => (start <= end, (start.min(end), start.max(end))),
        Direction::Up => (true, (0, end)),
        // It ends rather than go below 0, so only its start can be at fault.
        Direction::Down => (false, (end.max(1), start)),
    };
    let step = if goes_up { size } else { size.wrapping_neg() };
    Some(Count { start, step, range, largest: largest(&repeat.counter), tests_counter: true })
}

/// Whether a condition holds, if that is always the same.
fn truth(condition: &Expr) -> Option<bool> {
    condition.folded().map(|value| value != 0)
}

impl Walker<'_> {
    fn block(&mut self, block: &[Statement]) {
        for &Statement { ref kind, span } in block {
            match kind {
                StatementKind::Label(label) => self.outline.push(Step::Label(label.0, span)),
                StatementKind::Assign(variable, value) => self.assignment(variable, value, span),
                StatementKind::IfGoto(condition, label) => {
                    self.condition(condition, [span; 2]);
                    self.outline.branch(label.0, truth(condition));
                }
                StatementKind::If { arms, otherwise } => self.choice(arms, otherwise, span),
                StatementKind::For(repeat) => self.for_loop(repeat, span),
                StatementKind::Do(repeat) => self.do_loop(repeat, span),
                StatementKind::Exit => self.outline.push(Step::Goto(self.outline.exit())),
                StatementKind::Command(kind, args) => self.command(*kind, args, span),
            }
        }
    }

    fn choice(&mut self, arms: &[Arm], otherwise: &[Statement], head: Span) {
        let end = self.outline.place();
        for arm in arms {
            self.condition(&arm.condition, [arm.span, head]);
            let next = self.outline.place();
            self.outline.branch(next, truth(&arm.condition).map(|holds| !holds));
            self.block(&arm.body);
            self.outline.push(Step::Goto(end));
            self.outline.push(Step::Place(next));
        }
        self.block(otherwise);
        self.outline.push(Step::Place(end));
    }

    fn do_loop(&mut self, repeat: &DoLoop, span: Span) {
        let top = self.outline.open_loop();
        let enters = self.goes_on(&repeat.before, span);
        self.outline.branch(self.outline.exit(), enters.map(|enters| !enters));
        self.block(&repeat.body);
        let repeats = self.goes_on(&repeat.after, repeat.end);
        self.outline.close_loop(top, repeats);
    }

    /// Checks a loop's test, and tells whether the loop goes on, if that is always the same.
    fn goes_on(&mut self, test: &Option<LoopTest>, span: Span) -> Option<bool> {
        let Some(LoopTest::While(condition) | LoopTest::Until(condition)) = test else {
            return Some(true);
        };
        self.condition(condition, [span; 2]);
        Some(truth(condition)? == matches!(test, Some(LoopTest::While(_))))
    }

    fn for_loop(&mut self, repeat: &ForLoop, span: Span) {
        self.store(&repeat.counter, span);
        self.stores.open_loop(repeat.next.and(bits(&repeat.counter)), span);
        let top = self.outline.open_loop();
        self.block(&repeat.body);
        // A BS1 that counts down to 0 takes one turn more than its `Count` says.
        let is_exact = repeat.direction != Direction::Down || repeat.end.folded() != Some(0);
        let counted =
            repeat.next.and(bits(&repeat.counter)).zip(count(repeat).filter(|_| is_exact));
        let counted = counted.map(|(counter, count)| Counted { counter, count, top, span });
        self.outline.close_for(top, counted);
        let limits = [&repeat.start, &repeat.end].map(|limit| self.constant(limit, span));
        let signs = range::counted(limits, span);
        if self.stores.close_loop() || repeat.next.is_none() || signs.is_some() {
            return self.diagnostics.extend(signs);
        }
        self.diagnostics.extend(match repeat.step.folded() {
            Some(0) => Some(counting::standing_still(span)),
            _ => count(repeat).and_then(|count| self.trials.check(count, span)),
        });
    }

    fn command(&mut self, kind: CommandKind, args: &[Arg], span: Span) {
        use CommandKind::*;
        for arg in args.iter().flat_map(|arg| match arg {
            Arg::List(items) => items.as_slice(),
            _ => std::slice::from_ref(arg),
        }) {
            match (kind, arg) {
                (Goto, Arg::Label(label)) => self.outline.push(Step::Goto(label.0)),
                (Gosub, Arg::Label(label)) => self.outline.push(Step::Gosub(label.0, span)),
                (OnGosub, Arg::Label(label)) => self.outline.perhaps_call(label.0, span),
                (_, Arg::Label(label) | Arg::Timeout(_, label)) => {
                    self.outline.push(Step::Branch(label.0));
                }
                (_, Arg::Value(value)) => self.arithmetic(value, span),
                (_, Arg::Variable(variable)) => self.store(variable, span),
                _ => {}
            }
        }
        self.arguments(kind, args, span);
        match kind {
            Return => self.outline.push(Step::Return(span)),
            End | Stop | Run => self.outline.push(Step::Stop),
            Branch => self.outline.push(Step::PastList),
            _ => {}
        }
    }
}
