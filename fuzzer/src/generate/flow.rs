//! Loops, choices, jumps and recursion. The BS1 has no blocks but FOR, so it gets labels.

use super::{Generator, number};
use crate::syntax::{Expression, For, Label, Routine, Statement, Test};
use crate::target::Family;

/// The start, end and step of loops that meet the edge of their counter's range.
const EDGES: [(u16, u16, u16); 12] = [
    (250, 255, 1),
    (0, 255, 51),
    (0, 255, 1),
    (252, 258, 2),
    (10, 300, 60),
    (12, 15, 1),
    (65530, 65535, 1),
    (65530, 65535, 4),
    (0, 65535, 16384),
    (32765, 32770, 1),
    (1, 60000, 25000),
    (3, 3, 0),
];
const FRACTION_EDGES: [(f32, f32, f32); 4] =
    [(0., 1., 0.1), (0.5, 3., 1.), (1., 3.5, 1.), (0., 2., 0.25)];
/// Past 16,777,216 a float holds only even numbers, so these counters round.
const WHOLE_EDGES: [(f32, f32, f32); 4] = [
    (16_777_213., 16_777_216., 2.),
    (16_777_210., 16_777_216., 3.),
    (16_777_213., 16_777_216., 1.),
    (1., 16_777_216., 5_592_407.),
];

impl Generator {
    fn loop_body(&mut self, is_for: bool) -> Vec<Statement> {
        self.depth += 1;
        self.loops.push(is_for);
        let body = self.block();
        self.loops.pop();
        self.depth -= 1;
        body
    }

    pub(super) fn for_next(&mut self, body: &mut Vec<Statement>) {
        let counter = if self.chance(10) { self.scalar() } else { self.counter(self.depth) };
        let (from, to, step) = match self.rng.u8(..10) {
            0..3 if self.family == Family::Maximite => {
                self.pick(if self.is_whole { &WHOLE_EDGES } else { &FRACTION_EDGES })
            }
            0..3 => {
                let (from, to, step) = self.pick(&EDGES);
                (from.into(), to.into(), step.into())
            }
            _ => (
                self.rng.u8(..3).into(),
                self.rng.u8(1..9).into(),
                self.pick(&[1., 1., 1., 2., 3.]),
            ),
        };
        let mut parts = [from, to, step].map(number);
        if self.chance(25) {
            let part = self.pick(&[0, 1, 1, 2]);
            parts[part] = self.plain_variable();
        }
        let is_reversed = self.chance(25);
        if is_reversed {
            parts.swap(0, 1);
        }
        // The BS2 finds the direction by itself.
        let ([from, to, step], is_down) = (parts, is_reversed && self.family != Family::Bs2);
        let mut head = For { counter, from, to, step, is_down, body: self.loop_body(true) };
        if self.family != Family::Maximite || !self.is_modelled {
            self.jump_into(&mut head.body, body);
        }
        body.push(Statement::For(head.into()));
    }

    /// Now and then enters a loop from the side.
    fn jump_into(&mut self, inside: &mut Vec<Statement>, before: &mut Vec<Statement>) {
        if self.chance(10) {
            let (label, place) = (self.label(), self.rng.u32(..=inside.len() as u32));
            inside.insert(place as usize, Statement::Label(label));
            before.push(Statement::IfGoto(self.condition(), label));
        }
    }

    pub(super) fn counting_loop(&mut self, body: &mut Vec<Statement>) {
        let counter = Expression::Variable(self.counter(self.depth));
        let (turns, zero) = (number(self.rng.u8(1..10)), number(0_u8));
        let (start, sign, end, stay, leave) = if self.chance(70) {
            let (stay, leave) = self.pick(&[("<", ">="), ("<=", ">"), ("<>", "=")]);
            (zero, "+", turns, stay, leave)
        } else {
            (turns, "-", zero, ">", "=")
        };
        body.push(Statement::Assign(counter.clone(), start));
        let is_for = self.loops.last().copied().unwrap_or_default();
        let mut inside = self.loop_body(self.family == Family::Bs1 && is_for);
        inside.push(Statement::Assign(counter.clone(), counter.clone().join(sign, number(1_u8))));
        if self.family != Family::Maximite {
            self.jump_into(&mut inside, body);
        }
        let test = |comparison| counter.clone().join(comparison, end.clone());
        self.repeat(inside, [test(stay), test(leave)], body);
    }

    /// A loop in any of its spellings. It goes on while the first condition holds, which is until
    /// the second does.
    pub(super) fn repeat(
        &mut self,
        inside: Vec<Statement>,
        [stay, leave]: [Expression; 2],
        body: &mut Vec<Statement>,
    ) {
        let has_exit = |statement: &Statement| has_exit(&mut statement.clone());
        if self.family == Family::Bs1 || (self.chance(25) && !inside.iter().any(has_exit)) {
            let top = self.label();
            body.push(Statement::Label(top));
            body.extend(inside);
            return body.push(Statement::IfGoto(stay, top));
        }
        let test = self.pick(&[Test::DoWhile, Test::DoUntil, Test::LoopWhile, Test::LoopUntil]);
        let condition = if matches!(test, Test::DoWhile | Test::LoopWhile) { stay } else { leave };
        body.push(Statement::Do(Some((test, condition)), inside));
    }

    pub(super) fn conditional(&mut self, then: Vec<Statement>, body: &mut Vec<Statement>) {
        let condition = self.condition();
        if self.family == Family::Bs1 {
            self.unless(condition, then, body);
        } else {
            body.push(Statement::If(condition, then, Vec::new()));
        }
    }

    fn unless(&mut self, condition: Expression, rest: Vec<Statement>, body: &mut Vec<Statement>) {
        let past = self.label();
        body.push(Statement::IfGoto(condition, past));
        body.extend(rest);
        body.push(Statement::Label(past));
    }

    pub(super) fn choice(&mut self, body: &mut Vec<Statement>) {
        match (self.family, self.rng.u8(..10)) {
            (Family::Bs1, _) | (_, 0..4) => {
                let then = self.block();
                self.conditional(then, body);
            }
            (Family::Maximite, _) | (_, 4..8) => {
                body.push(Statement::If(self.condition(), self.block(), self.block()));
            }
            _ => {
                let mut arm = || {
                    let low = self.pick(&[0, 0, 1, 2, 5, 128, 255]);
                    (low, low + self.pick(&[0, 0, 1, 3, 40000]), self.block())
                };
                let arms = vec![arm(), arm()];
                body.push(Statement::Select(self.plain_variable(), arms));
            }
        }
    }

    pub(super) fn jump(&mut self, body: &mut Vec<Statement>) {
        let (first, second) = (self.label(), self.label());
        if self.chance(50) {
            let index = match self.family {
                Family::Maximite => self.plain_variable().join("AND", number(3_u8)),
                _ => self.plain_variable(),
            };
            body.push(Statement::Branch(index, vec![first, second, first]));
        } else {
            body.push(Statement::IfGoto(self.condition(), first));
        }
        body.extend(self.block());
        if self.chance(50) {
            body.push(Statement::Goto(second));
        }
        body.extend([Statement::Label(first), self.assignment(), Statement::Label(second)]);
    }

    pub(super) fn exit(&mut self, body: &mut Vec<Statement>) {
        match self.loops.last() {
            Some(&is_for) if self.family != Family::Bs1 => {
                self.conditional(vec![Statement::Exit { is_for }], body);
            }
            _ => body.push(self.assignment()),
        }
    }

    /// Jumps out of any number of loops and subroutines, and leaves them open.
    pub(super) fn escape(&mut self, body: &mut Vec<Statement>) {
        let way_out = self.way_out.unwrap_or_else(|| self.label());
        self.way_out = Some(way_out);
        body.push(Statement::IfGoto(self.condition(), way_out));
    }

    pub(super) fn subroutines(&self) -> Vec<Label> {
        let routines = self.routines.iter().filter(|(kind, _)| *kind == Routine::Gosub);
        routines.map(|&(_, label)| label).collect()
    }

    pub(super) fn on_gosub(&mut self, body: &mut Vec<Statement>) {
        let labels = self.subroutines().repeat(2);
        let is_plain = labels.is_empty() || self.family == Family::Early;
        body.push(if is_plain {
            self.assignment()
        } else {
            Statement::OnGosub(self.plain_operand(), labels)
        });
    }

    /// Subroutines that each call the next, and just fill the chip's stack or just overfill it.
    pub(super) fn tower(&mut self) -> Vec<Statement> {
        let (mut tower, mut below) = (Vec::new(), None);
        self.depth = 0;
        for _ in 0..self.family.stack_depth() + usize::from(self.rng.bool()) {
            let label = self.label();
            let call = below.replace(label).map(Statement::Gosub);
            let body = call.into_iter().chain([self.assignment()]).collect();
            tower.push(Statement::Routine(Routine::Gosub, label, body));
        }
        self.routines.extend(below.map(|top| (Routine::Gosub, top)));
        tower
    }

    /// Calls the routine from itself, about as deep as the chip's stack goes.
    pub(super) fn recursion(&mut self, kind: Routine, label: Label, body: &mut Vec<Statement>) {
        let (guard, depth) = (self.guard(), self.family.stack_depth().min(8) as u8);
        let deepest = number(self.pick(&[2, depth - 2, depth - 1, depth, depth + 2]));
        let deeper = Statement::Assign(guard.clone(), guard.clone().join("+", number(1_u8)));
        let rest = vec![deeper, self.call(kind, label), self.assignment()];
        self.unless(guard.join(">=", deepest), rest, body);
        if kind == Routine::Gosub && self.chance(50) {
            // A subroutine small enough to inline, which may be the one too many.
            let leaf = self.label();
            body.insert(0, Statement::Gosub(leaf));
            body.extend([Statement::Return, Statement::Label(leaf), self.assignment()]);
        }
    }
}

fn has_exit(statement: &mut Statement) -> bool {
    matches!(statement, Statement::Exit { .. })
        || statement.blocks().into_iter().flatten().any(has_exit)
}
