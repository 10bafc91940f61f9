//! Makes a small program from a seed. Few variables are used, so that they collide.

mod commands;
mod expression;
mod flow;
mod idling;
mod variables;
mod waiting;

use fastrand::Rng;
pub(crate) use variables::observed;

use crate::Target;
use crate::syntax::{Case, Expression, Home, Label, Routine, Statement, Variable};
use crate::target::Family;

/// The program of that number in a seed's series.
pub(crate) fn case(seed: u64, number: u64, target: Option<Target>) -> Case {
    let series = Rng::with_seed(seed).u64(..);
    let mut rng = Rng::with_seed(Rng::with_seed(series.wrapping_add(number)).u64(..));
    let target = target.unwrap_or_else(|| {
        let group = &Target::groups()[usize::from(rng.u8(..3))];
        group[rng.u32(..group.len() as u32) as usize]
    });
    let generator = Generator {
        target,
        family: target.family,
        is_modelled: rng.u8(..10) < 6,
        is_whole: rng.bool(),
        room: 0,
        labels: 0,
        depth: 0,
        loops: Vec::new(),
        routines: Vec::new(),
        has_locals: false,
        reads_pin: false,
        way_out: None,
        is_laid_out: false,
        rng,
    };
    generator.case()
}

struct Generator {
    rng: Rng,
    target: Target,
    family: Family,
    /// Whether it keeps to what the model knows.
    is_modelled: bool,
    /// Whether MMBasic's numbers are kept whole, so that the compiler may make integers of them.
    is_whole: bool,
    /// How many more statements are wanted.
    room: u32,
    labels: u32,
    /// How many loops may be running, a caller's included. It chooses the counter.
    depth: usize,
    /// For each enclosing loop, whether it is a FOR.
    loops: Vec<bool>,
    /// What may be called.
    routines: Vec<(Routine, Label)>,
    has_locals: bool,
    reads_pin: bool,
    /// The label at the bottom of the main program, once something jumps there.
    way_out: Option<Label>,
    /// Whether the main program is complete, so that it can take no more labels.
    is_laid_out: bool,
}

impl Generator {
    fn case(mut self) -> Case {
        let mut routines = Vec::new();
        for _ in 0..self.pick(&[0, 0, 0, 1, 1, 2]) {
            routines.push(self.routine());
        }
        if self.chance(4)
            && matches!(self.family, Family::X1 | Family::M2 | Family::X2 | Family::Bs2)
        {
            routines.extend(self.tower());
        }
        let mut body = Vec::new();
        for _ in 0..self.rng.u8(1..4) {
            body.push(Statement::Assign(self.plain_variable(), self.number()));
        }
        let most = if self.chance(2) { 20 } else { 4 };
        (self.room, self.depth) = (self.rng.u32(2..=most), 0);
        while self.room > 0 {
            self.statement(&mut body);
        }
        if let Some(&(kind, label)) = self.routines.last() {
            let place = self.rng.u32(1..=body.len() as u32) as usize;
            body.insert(place, self.call(kind, label));
        }
        body.extend(self.way_out.map(Statement::Label));
        self.is_laid_out = true;
        let mut beats = self.rng.u64(20..600);
        let body = if self.is_modelled {
            body.into_iter().chain([Statement::End]).collect()
        } else {
            self.with_events(body, &mut beats)
        };
        let limit = beats * self.family.beat() + self.rng.u64(..self.family.beat());
        let edges = if self.reads_pin || self.chance(5) { self.rng.u8(1..6) } else { 0 };
        let mut edges: Vec<u64> = (0..edges).map(|_| self.rng.u64(1..limit)).collect();
        edges.sort_unstable();
        let mut body: Vec<_> = body.into_iter().chain(routines).collect();
        if self.reads_pin && self.family == Family::Maximite {
            body.insert(0, commands::unknown("SETPIN 1, 2"));
        }
        let (is_cut_short, may_be_native) = (self.chance(8), self.chance(12));
        Case { target: self.target, body, edges, limit, is_cut_short, may_be_native }
    }

    fn routine(&mut self) -> Statement {
        let kind = match self.family {
            Family::Maximite => self.pick(&[Routine::Gosub, Routine::Sub, Routine::Function]),
            _ => Routine::Gosub,
        };
        let label = self.label();
        (self.room, self.depth) = (self.rng.u32(1..4), self.pick(&[1, 2, 2]));
        self.has_locals = kind != Routine::Gosub;
        let mut body = self.block();
        if self.has_locals && self.chance(15) {
            // The two parameters may be one variable.
            let [written, read] = self.pick(&[[0, 1], [1, 0]]).map(variables::local);
            body.push(Statement::Assign(Expression::Variable(written), self.number()));
            body.push(Statement::Print(Expression::Variable(read)));
        }
        if let Some(shared) =
            self.subroutines().pop().filter(|_| !self.has_locals && self.chance(25))
        {
            body.push(Statement::IfGoto(self.condition(), shared));
        }
        if self.chance(15) {
            self.recursion(kind, label, &mut body);
        } else if kind == Routine::Gosub && self.chance(15) {
            self.conditional(vec![Statement::Return], &mut body);
            body.push(self.assignment());
        }
        if kind == Routine::Function {
            let result = Variable { name: format!("part{}", label.0), home: Home::Local(3) };
            body.push(Statement::Assign(Expression::Variable(result), self.expression(2)));
        }
        self.has_locals = false;
        self.routines.push((kind, label));
        Statement::Routine(kind, label, body)
    }

    fn block(&mut self) -> Vec<Statement> {
        let mut body = Vec::new();
        self.statement(&mut body);
        while self.room > 0 && self.chance(50) {
            self.statement(&mut body);
        }
        body
    }

    /// Adds one statement, or the few that make one construct.
    fn statement(&mut self, body: &mut Vec<Statement>) {
        self.room = self.room.saturating_sub(1);
        let may_nest = self.room > 0;
        match self.rng.u8(..100) {
            0..16 if may_nest && self.depth < 3 => self.for_next(body),
            16..22 if may_nest && self.depth < 3 => self.counting_loop(body),
            22..34 if may_nest => self.choice(body),
            34..38 if may_nest => self.jump(body),
            38..41 => self.exit(body),
            80..82 if !self.has_locals && !self.is_laid_out && self.depth > 0 => self.escape(body),
            82..84 if !self.has_locals && self.family != Family::Bs1 => self.on_gosub(body),
            41..49 if !self.routines.is_empty() => {
                let (kind, label) = self.pick(&self.routines.clone());
                body.push(self.call(kind, label));
            }
            49..54 if self.target.has_console() => {
                let value =
                    if self.family.nests() { self.expression(1) } else { self.plain_variable() };
                body.push(Statement::Print(value));
            }
            54..58 => body.push(self.unseen_command()),
            58..68 if !self.is_modelled => body.push(self.unknown_command()),
            68..78 if self.family.has_pointer() => body.push(self.pointer_statement()),
            78..80 if self.family != Family::Maximite => {
                let entries = (0..self.rng.u8(1..5)).map(|_| self.plain_operand()).collect();
                body.push(Statement::Lookup(self.plain_operand(), entries, self.plain_variable()));
            }
            68..72 if self.family == Family::Maximite && self.depth < 2 => {
                self.wandering_subscript(body)
            }
            _ => body.push(self.assignment()),
        }
    }

    fn assignment(&mut self) -> Statement {
        let to = self.variable();
        let value = match self.rng.u8(..10) {
            0..2 => to.clone().join(self.pick(&["+", "+", "-", "*"]), self.operand()),
            2 => self.operand(),
            3 if matches!(self.family, Family::X1 | Family::X2 | Family::Bs2) => {
                // A back end may leave a carry above a word, where a second shift would find it.
                let stirred =
                    self.shifted(to.clone()).join(self.pick(&["+", "-", "*", "<<"]), self.number());
                self.shifted(stirred)
            }
            _ => self.expression(2),
        };
        Statement::Assign(to, value)
    }

    fn shifted(&mut self, value: Expression) -> Expression {
        value.join(">>", number(self.rng.u8(1..4)))
    }

    /// A subscript that takes whole steps, perhaps out to where floats skip numbers, and back.
    fn wandering_subscript(&mut self, body: &mut Vec<Statement>) {
        let subscript = Expression::Variable(self.counter(2));
        let step = number(self.pick(&[100_f32, 16_777_215., 16_777_216., 1_073_741_824.]));
        let element = Expression::Element(variables::array(), subscript.clone().into());
        body.push(Statement::Assign(subscript.clone(), number(self.rng.u8(..6))));
        for sign in self.pick(&[["+", "-"], ["-", "+"]]) {
            body.push(Statement::Assign(
                subscript.clone(),
                subscript.clone().join(sign, step.clone()),
            ));
        }
        body.push(Statement::Assign(element, self.operand()));
    }

    fn call(&mut self, kind: Routine, label: Label) -> Statement {
        match kind {
            Routine::Gosub => Statement::Gosub(label),
            Routine::Sub => Statement::Call(label, self.arguments()),
            Routine::Function => {
                Statement::Assign(self.variable(), Expression::Call(label, self.arguments()))
            }
        }
    }

    /// Two arguments, which are often the same variable.
    fn arguments(&mut self) -> Vec<Expression> {
        let first = if self.chance(75) { self.variable() } else { self.expression(1) };
        vec![first.clone(), if self.chance(30) { first } else { self.operand() }]
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    /// Draws 32 bits, so that a seed means the same on every machine.
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.u32(..choices.len() as u32) as usize].clone()
    }
}

fn number(value: impl Into<f32>) -> Expression {
    Expression::Number(value.into())
}
