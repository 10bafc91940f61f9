//! Bounds the turns of a loop, from a counter that every turn steps and tests.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::value::all_ones;
use crate::{
    BinaryOp, BlockId, Builder, Comparison, Constant, Instruction, Operand, Procedure, Register,
    Terminator, Type, UnaryOp,
};

/// A loop with more turns than this keeps its polls.
const MOST_TURNS: i32 = 1 << 16;
const LARGEST_STEP: i32 = 1 << 12;

/// What a register holds at some point in a turn.
#[derive(Clone)]
enum Value {
    /// A constant, or a register that the loop never assigns.
    Steady(Operand),
    /// `(counter + offset) & mask`, with the counter as the turn found it.
    Counter { counter: Register, offset: i32, mask: u32 },
    /// What is known when a truth value is false, and when it is true.
    Truth([Vec<Test>; 2]),
}

/// `counter + offset` is at most `limit`, or if not `upper` at least that.
#[derive(Clone, Copy)]
struct Test {
    counter: Register,
    offset: i32,
    limit: Operand,
    upper: bool,
}

/// A test that every turn passes, and how its counter changes.
pub(super) struct Turns {
    test: Test,
    step: i32,
    /// The bits that the counter keeps.
    mask: u32,
}

impl Turns {
    /// Takes a loop with no inner loop, whose blocks are in order.
    pub(super) fn find(procedure: &Procedure, blocks: &[BlockId]) -> Option<Self> {
        let instructions = blocks.iter().flat_map(|&block| &procedure[block].instructions);
        let assigned: FxHashSet<Register> = instructions.filter_map(Instruction::result).collect();
        let start =
            |&counter: &Register| (counter, Value::Counter { counter, offset: 0, mask: u32::MAX });
        let mut turn = Turn { procedure, values: assigned.iter().map(start).collect(), assigned };
        let position = |block| blocks.binary_search(&block).ok();
        // A block that no jump passes over is one that every full turn goes through.
        let (mut furthest, mut passed) = (0, Vec::new());
        for (index, &block) in blocks.iter().enumerate() {
            let is_certain = furthest <= index;
            procedure[block]
                .instructions
                .iter()
                .for_each(|instruction| turn.run(instruction, is_certain));
            let terminator = &procedure[block].terminator;
            if let Terminator::Branch { condition, then, otherwise } = *terminator
                && is_certain
                && position(then).is_some() != position(otherwise).is_some()
                && let Some(Value::Truth(known)) = turn.value(condition)
            {
                let stays_if_true = position(then).is_some();
                // The loop's own test is a closer bound than a check that seldom fails.
                let is_check = procedure[if stays_if_true { otherwise } else { then }].cold;
                let place = if is_check { passed.len() } else { 0 };
                passed.splice(place..place, known[usize::from(stays_if_true)].iter().copied());
            }
            for next in terminator.successors().filter_map(position) {
                if next != 0 && next <= index {
                    return None;
                }
                furthest = furthest.max(if next == 0 { blocks.len() } else { next });
            }
        }
        passed.into_iter().find_map(|test| turn.bound_by(test))
    }

    /// The register that is stepped.
    pub(super) fn counter(&self) -> Register {
        self.test.counter
    }

    /// How many turns begin if the counter starts as `first`, if that is known and at most `most`.
    pub(super) fn count(&self, first: Constant, most: usize) -> Option<usize> {
        let Test { offset, limit, upper, .. } = self.test;
        let (limit, ones) = (limit.bits()?.cast_signed(), all_ones(first.ty()));
        let stepped = |value: &u32| Some(value.wrapping_add_signed(self.step) & self.mask);
        let mut values = std::iter::successors(Some(first.bits()), stepped).take(most);
        let last = values.position(|value| {
            let tested = (value.wrapping_add_signed(offset) & ones).cast_signed();
            if upper { tested > limit } else { tested < limit }
        });
        last.map(|last| last + 1)
    }

    /// Gives whether the bound holds from here on, and the bound, as an `i32`.
    pub(super) fn compute(&self, builder: &mut Builder) -> (Operand, Operand) {
        let Test { counter, offset, limit, upper } = self.test;
        if builder.type_of(limit) == Type::U16 {
            // The tested value moves through 0..=limit in one direction. It must not step right
            // over all the rest, and the counter must keep each value that it is given meanwhile.
            let kept = i64::from(self.mask) - i64::from((self.step - offset) as u16);
            let highest = kept.min(i64::from(0xFFFF - self.step.abs()));
            let limit = builder.convert(Type::I32, limit);
            return (
                builder.compare(Comparison::Le, limit, highest as i32),
                builder.binary(BinaryOp::Add, limit, 2),
            );
        }
        let tested = builder.binary(BinaryOp::Add, counter, offset);
        let (distance, cannot_wrap) = match upper {
            true => (
                builder.binary(BinaryOp::Sub, limit, tested),
                builder.compare(Comparison::Le, limit, i32::MAX - self.step),
            ),
            false => (
                builder.binary(BinaryOp::Sub, tested, limit),
                builder.compare(Comparison::Ge, limit, i32::MIN - self.step),
            ),
        };
        let is_near = builder.compare(Comparison::Below, distance, MOST_TURNS);
        (
            builder.binary(BinaryOp::And, cannot_wrap, is_near),
            builder.binary(BinaryOp::Add, distance, 2),
        )
    }
}

/// One turn, run on symbols. A register with no value holds something that does not matter.
struct Turn<'a> {
    procedure: &'a Procedure,
    assigned: FxHashSet<Register>,
    values: FxHashMap<Register, Value>,
}

impl Turn<'_> {
    fn value(&self, operand: Operand) -> Option<Value> {
        match operand.register().filter(|register| self.assigned.contains(register)) {
            Some(register) => self.values.get(&register).cloned(),
            None => Some(Value::Steady(operand)),
        }
    }

    fn run(&mut self, instruction: &Instruction, is_certain: bool) {
        if let Some(to) = instruction.result() {
            match self.result(instruction).filter(|_| is_certain) {
                Some(value) => self.values.insert(to, value),
                None => self.values.remove(&to),
            };
        }
    }

    fn result(&self, instruction: &Instruction) -> Option<Value> {
        match *instruction {
            Instruction::Copy { value, .. } => self.value(value),
            Instruction::Unary { op: UnaryOp::Not, value, .. } => match self.value(value)? {
                Value::Truth([no, yes]) => Some(Value::Truth([yes, no])),
                _ => None,
            },
            Instruction::Binary { op, left, right, .. } => self.binary(op, left, right),
            Instruction::Compare { op, left, right, .. } => self.compare(op, left, right),
            _ => None,
        }
    }

    fn binary(&self, op: BinaryOp, left: Operand, right: Operand) -> Option<Value> {
        let ty = self.procedure.type_of(left);
        if ty == Type::Bool {
            let known = |side, truth: bool| match self.value(side) {
                Some(Value::Truth(known)) => known[usize::from(truth)].clone(),
                _ => Vec::new(),
            };
            let both = |truth| [known(left, truth), known(right, truth)].concat();
            return match op {
                BinaryOp::And => Some(Value::Truth([Vec::new(), both(true)])),
                BinaryOp::Or => Some(Value::Truth([both(false), Vec::new()])),
                _ => None,
            };
        }
        let Value::Counter { counter, offset, mask: u32::MAX } = self.value(left)? else {
            return None;
        };
        let amount = right.bits().filter(|_| ty != Type::F32)?;
        let (offset, mask) = match op {
            BinaryOp::Add => (offset.wrapping_add(amount.cast_signed()), u32::MAX),
            BinaryOp::Sub => (offset.wrapping_sub(amount.cast_signed()), u32::MAX),
            BinaryOp::And if ty == Type::U16 && (amount + 1).is_power_of_two() => (offset, amount),
            _ => return None,
        };
        let offset = if ty == Type::U16 { i32::from(offset as i16) } else { offset };
        Some(Value::Counter { counter, offset, mask })
    }

    fn compare(&self, op: Comparison, left: Operand, right: Operand) -> Option<Value> {
        let (Value::Counter { counter, offset, mask: u32::MAX }, Value::Steady(limit)) =
            (self.value(left)?, self.value(right)?)
        else {
            return None;
        };
        let [at_most, at_least] =
            [true, false].map(|upper| vec![Test { counter, offset, limit, upper }]);
        match op {
            Comparison::Lt | Comparison::Le => Some(Value::Truth([at_least, at_most])),
            Comparison::Gt | Comparison::Ge => Some(Value::Truth([at_most, at_least])),
            _ => None,
        }
    }

    /// Takes the values at the end of the turn.
    fn bound_by(&self, test: Test) -> Option<Turns> {
        let Value::Counter { counter, offset: step, mask } = self.value(test.counter.into())?
        else {
            return None;
        };
        let runs_into_it = match self.procedure.type_of(test.limit) {
            // Going down it wraps round, and is then above the limit too.
            Type::U16 => test.upper,
            Type::I32 => test.upper == (step > 0),
            Type::Bool | Type::F32 => false,
        };
        let steps =
            counter == test.counter && step != 0 && (-LARGEST_STEP..=LARGEST_STEP).contains(&step);
        (steps && runs_into_it).then_some(Turns { test, step, mask })
    }
}
