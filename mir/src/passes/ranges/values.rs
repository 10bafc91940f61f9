//! One block, run on intervals.

use rustc_hash::FxHashMap;

use super::interval::Interval;
use crate::{
    BinaryOp, Comparison, Constant, Instruction, Operand, Procedure, Register, Type, UnaryOp,
};

/// How many operations back a branch's condition is followed.
const DEEPEST: usize = 6;

/// A value, by its place among those of the block.
type Id = usize;

/// Where a value comes from, as far as that bounds it.
#[derive(Clone, Copy)]
enum Source {
    Unknown,
    Not(Id),
    Binary(BinaryOp, Id, Id),
    Compare(Comparison, Id, Id),
    Convert(Id),
    Select(Id, Id, Id),
}

/// The values that a block starts with and computes.
#[derive(Default)]
pub(super) struct Values {
    sources: Vec<(Type, Source)>,
    intervals: Vec<Interval>,
    holds: FxHashMap<Register, Id>,
}

impl Values {
    /// Starts a block, on whose way in those registers are bounded.
    pub(super) fn start(&mut self, procedure: &Procedure, known: &[(Register, Interval)]) {
        self.sources.clear();
        self.intervals.clear();
        self.holds.clear();
        for &(register, interval) in known {
            let id = self.add(procedure.type_of(register.into()), Source::Unknown, interval);
            self.holds.insert(register, id);
        }
    }

    fn add(&mut self, ty: Type, source: Source, interval: Interval) -> Id {
        self.sources.push((ty, source));
        self.intervals.push(interval);
        self.sources.len() - 1
    }

    fn id(&mut self, procedure: &Procedure, operand: Operand) -> Id {
        let ty = procedure.type_of(operand);
        match operand {
            Operand::Constant(constant) => self.add(ty, Source::Unknown, Interval::of(constant)),
            Operand::Register(register) => {
                self.holds.get(&register).copied().unwrap_or_else(|| {
                    let id = self.add(ty, Source::Unknown, Interval::all(ty));
                    self.holds.insert(register, id);
                    id
                })
            }
        }
    }

    /// Runs an instruction. Gives an operand that has its result, if that makes it needless.
    pub(super) fn run(
        &mut self,
        procedure: &Procedure,
        instruction: &Instruction,
    ) -> Option<Operand> {
        let to = instruction.result()?;
        let ty = procedure.type_of(to.into());
        let is_float = |operand| procedure.type_of(operand) == Type::F32;
        let mut id = |operand| self.id(procedure, operand);
        let source = match *instruction {
            _ if ty == Type::F32 => return None,
            Instruction::Copy { value, .. } => {
                let same = id(value);
                self.holds.insert(to, same);
                return self.constant(same);
            }
            Instruction::Unary { op: UnaryOp::Not, value, .. } if ty == Type::Bool => {
                Source::Not(id(value))
            }
            Instruction::Binary { op, left, right, .. } => Source::Binary(op, id(left), id(right)),
            Instruction::Compare { op, left, right, .. } if !is_float(left) => {
                Source::Compare(op, id(left), id(right))
            }
            Instruction::Convert { value, .. } if !is_float(value) => Source::Convert(id(value)),
            Instruction::Select { condition, then, otherwise, .. } => {
                Source::Select(id(condition), id(then), id(otherwise))
            }
            _ => Source::Unknown,
        };
        let interval = match *instruction {
            Instruction::Load { address, .. } if ty == Type::U16 => {
                Interval::up_to(address.width().mask().into())
            }
            _ => evaluate(ty, source, &self.intervals),
        };
        let result = self.add(ty, source, interval);
        self.holds.insert(to, result);
        self.constant(result).or_else(|| self.passed_on(instruction, source))
    }

    fn constant(&self, id: Id) -> Option<Operand> {
        let value = self.intervals[id].only_value()?;
        Some(Constant::new(self.sources[id].0, value as u32).into())
    }

    /// The operand that an instruction is sure to leave as it is.
    fn passed_on(&self, instruction: &Instruction, source: Source) -> Option<Operand> {
        use BinaryOp::{And, Max, Min, Or};
        match (instruction, source) {
            (&Instruction::Select { then, otherwise, .. }, Source::Select(condition, ..)) => {
                Some(if self.intervals[condition].only_value()? == 1 { then } else { otherwise })
            }
            (&Instruction::Binary { left, right, .. }, Source::Binary(op, a, b)) => {
                let wins = |own: Id, other: Id| {
                    let (own, other) = (self.intervals[own], self.intervals[other]);
                    match op {
                        And => own.passes(other),
                        Or => other == Interval::just(0),
                        Min => own.most <= other.least,
                        Max => own.least >= other.most,
                        _ => false,
                    }
                };
                wins(a, b).then_some(left).or(wins(b, a).then_some(right))
            }
            _ => None,
        }
    }

    /// The registers that are bounded on a way out of the block, on which a condition may have come
    /// out one way. Gives nothing if it cannot.
    pub(super) fn leave(
        &self,
        condition: Option<(Register, bool)>,
        is_wanted: impl Fn(Register) -> bool,
    ) -> Option<Vec<(Register, Interval)>> {
        let mut intervals = self.intervals.clone();
        if let Some((register, truth)) = condition
            && let Some(&id) = self.holds.get(&register)
        {
            self.assume(&mut intervals, id, Interval::just(truth.into()), DEEPEST)?;
            for (id, &(ty, source)) in self.sources.iter().enumerate() {
                intervals[id] = intervals[id].meet(evaluate(ty, source, &intervals))?;
            }
        }
        let bounded = |(&register, &id): (&Register, &Id)| {
            let is_news = intervals[id] != Interval::all(self.sources[id].0);
            (is_news && is_wanted(register)).then_some((register, intervals[id]))
        };
        Some(self.holds.iter().filter_map(bounded).collect())
    }

    /// Narrows a value, and those that it comes from.
    fn assume(&self, intervals: &mut [Interval], id: Id, to: Interval, depth: usize) -> Option<()> {
        let now = intervals[id].meet(to)?;
        intervals[id] = now;
        let (ty, source) = self.sources[id];
        let (truth, fits) = (now.only_value().map(|it| it == 1), Interval::all(ty));
        let follow = |intervals: &mut [Interval], id, to| self.assume(intervals, id, to, depth - 1);
        match source {
            _ if depth == 0 => Some(()),
            Source::Not(value) => follow(intervals, value, opposite(now)),
            Source::Compare(op, left, right) if let Some(truth) = truth => {
                let [first, second] =
                    Interval::given(op, truth, intervals[left], intervals[right])?;
                follow(intervals, left, first).and_then(|()| follow(intervals, right, second))
            }
            Source::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right)
                if ty == Type::Bool && truth == Some(op == BinaryOp::And) =>
            {
                follow(intervals, left, now).and_then(|()| follow(intervals, right, now))
            }
            Source::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), left, right) => {
                let undo = if op == BinaryOp::Add { BinaryOp::Sub } else { BinaryOp::Add };
                follow(intervals, left, Interval::binary(undo, ty, now, intervals[right]))
            }
            Source::Binary(BinaryOp::And, left, mask)
                if intervals[left].passes(intervals[mask]) =>
            {
                follow(intervals, left, now)
            }
            Source::Convert(value) if intervals[value].lies_within(fits) => {
                follow(intervals, value, now)
            }
            _ => Some(()),
        }
    }
}

fn opposite(truth: Interval) -> Interval {
    Interval { least: 1 - truth.most, most: 1 - truth.least }
}

fn evaluate(ty: Type, source: Source, intervals: &[Interval]) -> Interval {
    match source {
        Source::Unknown => Interval::all(ty),
        Source::Not(value) => opposite(intervals[value]),
        Source::Binary(op, left, right) => {
            Interval::binary(op, ty, intervals[left], intervals[right])
        }
        Source::Compare(op, left, right) => {
            let may =
                |truth| Interval::given(op, truth, intervals[left], intervals[right]).is_some();
            Interval { least: (!may(false)).into(), most: may(true).into() }
        }
        Source::Convert(value) => intervals[value].wrapped(ty),
        Source::Select(condition, then, otherwise) => match intervals[condition].only_value() {
            Some(truth) => intervals[if truth == 1 { then } else { otherwise }],
            None => intervals[then].hull(intervals[otherwise]),
        },
    }
}
