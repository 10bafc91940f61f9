//! Computes each value once, and asks each question once, between one loop head and the next.

use rustc_hash::FxHashMap;

use super::graph::reference_counts;
use crate::operation::convert;
use crate::{
    Address, BinaryOp, BlockId, Comparison, Constant, Element, Instruction, Operand, Procedure,
    Register, Terminator, Type, UnaryOp, Width,
};

/// A path forgets what it knows after this many facts, which bounds the cost of copying them.
const MOST_FACTS: usize = 300;

/// A value: a constant, or a register that is assigned only this once and stands for it.
type Value = Operand;

/// What is known at a point on a path.
#[derive(Clone, Default)]
struct Facts {
    /// What each register holds.
    holds: FxHashMap<Register, Value>,
    /// The result of each computation. Its key's own result is blanked.
    computed: FxHashMap<Instruction, Value>,
    /// For a value that was converted without losing whether it is zero, what it was before.
    widened: FxHashMap<Value, Value>,
    /// The conditions that the path has branched on.
    decided: FxHashMap<Value, bool>,
}

/// Takes a simplified procedure.
pub(super) fn run(procedure: &mut Procedure) {
    // For each block, the ways into it that have yet to say what they know.
    let mut unheard = reference_counts(procedure);
    let mut inherited: FxHashMap<BlockId, Facts> = FxHashMap::default();
    for block in procedure.block_ids() {
        let known = inherited.remove(&block);
        if known.is_none() && block != BlockId::ENTRY && unheard[block.index()] == 0 {
            // Only the ways that constants rule out lead here.
            let ways = procedure[block].terminator.successors();
            ways.for_each(|next| unheard[next.index()] -= 1);
            continue;
        }
        let mut facts = known.filter(|_| unheard[block.index()] == 0).unwrap_or_default();
        let mut written = Vec::with_capacity(2 * procedure[block].instructions.len());
        for instruction in std::mem::take(&mut procedure[block].instructions) {
            facts.rewrite(procedure, instruction, &mut written);
        }
        procedure[block].instructions = written;

        let terminator = &mut procedure[block].terminator;
        let mut condition = None;
        if let Some(operand) = terminator.operand_mut() {
            condition = facts.known(*operand);
            *operand = condition.unwrap_or(*operand);
        }
        let ways = match *terminator {
            Terminator::Branch { then, otherwise, .. } => vec![(then, true), (otherwise, false)],
            Terminator::Poll { next, .. }
            | Terminator::Jump(next)
            | Terminator::Afford { enough: next, .. } => vec![(next, false)],
            _ => Vec::new(),
        };
        let condition = condition.filter(|_| matches!(terminator, Terminator::Branch { .. }));
        if facts.holds.len() >= MOST_FACTS {
            facts.keep_constants();
        }
        let mut ways = ways.into_iter();
        while let Some((next, truth)) = ways.next() {
            if condition.and_then(Operand::bits) == Some((!truth).into()) {
                unheard[next.index()] -= 1;
            } else if next > block && !procedure[next].cold {
                let mut facts =
                    if ways.len() == 0 { std::mem::take(&mut facts) } else { facts.clone() };
                facts.decided.extend(condition.map(|condition| (condition, truth)));
                unheard[next.index()] -= 1;
                inherited.entry(next).and_modify(|known| known.meet(&facts)).or_insert(facts);
            }
        }
    }
}

impl Facts {
    /// Keeps what is also known on another path to the same block.
    fn meet(&mut self, other: &Self) {
        self.holds.retain(|register, value| other.holds.get(register) == Some(value));
        self.computed.retain(|key, value| other.computed.get(key) == Some(value));
        self.decided.retain(|condition, truth| other.decided.get(condition) == Some(truth));
    }

    fn keep_constants(&mut self) {
        let constants = self.holds.iter().filter(|(_, value)| value.bits().is_some());
        let mut holds: FxHashMap<Register, Value> = constants.map(|(&at, &it)| (at, it)).collect();
        if holds.len() >= MOST_FACTS {
            holds.clear();
        }
        *self = Self { holds, ..Self::default() };
    }

    /// Notes what a load would now give. A variable's value is left to the cache, unless constant.
    fn follow_store(
        &mut self,
        procedure: &mut Procedure,
        address: Address,
        value: Value,
        written: &mut Vec<Instruction>,
    ) {
        let ty = procedure.type_of(value);
        let kept = match (address.width(), value.bits(), address) {
            (width, Some(bits), _) => Constant::new(ty, bits & width.mask()).into(),
            (_, None, Address::Fixed(_)) => return,
            (Width::Byte, ..) => {
                let (to, right) = (procedure.add_register(ty), 0xFF_u16.into());
                written.push(Instruction::Binary { to, op: BinaryOp::And, left: value, right });
                to.into()
            }
            _ => value,
        };
        self.computed.insert(Instruction::Load { to: Register(ty as u32), address }, kept);
    }

    fn known(&self, operand: Operand) -> Option<Value> {
        let value = operand
            .register()
            .map_or(Some(operand), |register| self.holds.get(&register).copied())?;
        Some(self.decided.get(&value).map_or(value, |&truth| truth.into()))
    }

    /// The operand's value. A register met for the first time is copied, since it may change.
    fn value(
        &mut self,
        procedure: &mut Procedure,
        operand: Operand,
        written: &mut Vec<Instruction>,
    ) -> Value {
        self.known(operand).unwrap_or_else(|| {
            let to = procedure.add_register(procedure.type_of(operand));
            written.push(Instruction::Copy { to, value: operand });
            self.holds.extend(operand.register().map(|register| (register, to.into())));
            to.into()
        })
    }

    /// A truth value that became a number, only to be compared with zero, need not have.
    fn test_before_widening(&self, procedure: &Procedure, instruction: &mut Instruction) {
        while let Instruction::Compare {
            to,
            op: op @ (Comparison::Eq | Comparison::Ne),
            left,
            right,
        } = *instruction
            && right.bits() == Some(0)
            && let Some(&value) = self.widened.get(&left)
        {
            *instruction = match (procedure.type_of(value), op) {
                (Type::Bool, Comparison::Ne) => Instruction::Copy { to, value },
                (Type::Bool, _) => Instruction::Unary { to, op: UnaryOp::Not, value },
                (ty, _) => {
                    Instruction::Compare { to, op, left: value, right: Constant::new(ty, 0).into() }
                }
            };
        }
    }

    fn forget_what_it_changes(&mut self, instruction: &Instruction) {
        let changed = match instruction {
            Instruction::Store { address, .. } => address.reach(),
            Instruction::Call { .. } if !instruction.is_pure() => 0..usize::MAX,
            _ => return,
        };
        self.computed.retain(|computation, _| match computation {
            Instruction::Load { address, .. } => {
                address.reach().end <= changed.start || changed.end <= address.reach().start
            }
            // Keeping a value across a call costs more than computing it again.
            _ => !instruction.acts(),
        });
    }

    fn rewrite(
        &mut self,
        procedure: &mut Procedure,
        mut instruction: Instruction,
        written: &mut Vec<Instruction>,
    ) {
        instruction
            .for_each_operand_mut(|operand| *operand = self.value(procedure, *operand, written));
        if let Instruction::Load { address, .. } | Instruction::Store { address, .. } =
            &mut instruction
        {
            narrow(address);
        }
        self.forget_what_it_changes(&instruction);
        if let Instruction::Store { address, value } = instruction {
            self.follow_store(procedure, address, value, written);
        }
        self.test_before_widening(procedure, &mut instruction);
        multiply_instead(&mut instruction);
        let Some(to) = instruction.result() else { return written.push(instruction) };
        let ty = procedure.type_of(to.into());
        // Which fixed places stay in registers is for the cache to decide.
        let is_fixed_load =
            matches!(instruction, Instruction::Load { address: Address::Fixed(_), .. });
        // The same conversion to another type is another computation.
        let key =
            instruction.is_pure().then(|| with_result(instruction.clone(), Register(ty as u32)));
        let earlier = key.as_ref().and_then(|key| self.computed.get(key).copied());
        let value = folded(&instruction, ty).or(earlier).unwrap_or_else(|| {
            let fresh = procedure.add_register(ty);
            if let Instruction::Convert { value, .. } = instruction
                && procedure.type_of(value) != Type::F32
                && (ty != Type::U16 || procedure.type_of(value) == Type::Bool)
            {
                self.widened.insert(fresh.into(), value);
            }
            written.push(with_result(instruction, fresh));
            self.computed.extend(key.filter(|_| !is_fixed_load).map(|key| (key, fresh.into())));
            fresh.into()
        });
        written.push(Instruction::Copy { to, value });
        self.holds.insert(to, value);
    }
}

/// A computed address that has become constant reaches only its own bytes.
fn narrow(address: &mut Address) {
    if let Address::Indexed(Element { base, reach, offset, width }) = address
        && let Some(bytes) = offset.bits().filter(|it| it.saturating_add(width.bytes()) <= *reach)
    {
        (*base, *reach, *offset) = (*base + bytes, width.bytes(), 0_u16.into());
    }
}

/// Dividing a float by a power of two is just the same as multiplying by its reciprocal.
fn multiply_instead(instruction: &mut Instruction) {
    const FRACTION: u32 = (1 << (f32::MANTISSA_DIGITS - 1)) - 1;
    if let Instruction::Binary { op: op @ BinaryOp::Div, right, .. } = instruction
        && let Operand::Constant(divisor) = *right
        && divisor.ty() == Type::F32
        && divisor.bits() & FRACTION == 0
        && let reciprocal = f32::from_bits(divisor.bits()).recip()
        && reciprocal.is_normal()
    {
        (*op, *right) = (BinaryOp::Mul, reciprocal.into());
    }
}

fn with_result(mut instruction: Instruction, to: Register) -> Instruction {
    instruction.result_mut().into_iter().for_each(|result| *result = to);
    instruction
}

/// The result, if it is a constant or one of the operands.
fn folded(instruction: &Instruction, ty: Type) -> Option<Value> {
    use BinaryOp::{Add, Mul, Or, Shl, Shr, Sub, Xor};
    use Operand::Constant as Known;
    Some(match *instruction {
        Instruction::Copy { value, .. } => value,
        Instruction::Unary { op, value: Known(value), .. } => op.apply(value).into(),
        Instruction::Binary { op, left: Known(left), right: Known(right), .. } => {
            op.apply(left, right).into()
        }
        Instruction::Compare { op, left: Known(left), right: Known(right), .. } => {
            op.apply(left, right).into()
        }
        Instruction::Convert { value: Known(value), .. } => convert(value, ty).into(),
        Instruction::Select { condition: Known(condition), then, otherwise, .. } => {
            if condition == Constant::new(Type::Bool, 1) { then } else { otherwise }
        }
        Instruction::Binary { op, left, right, .. } if ty != Type::F32 => {
            match (op, left.bits(), right.bits()) {
                (Add | Sub | Or | Xor | Shl | Shr, _, Some(0)) | (Mul, _, Some(1)) => left,
                (Add | Or | Xor, Some(0), _) => right,
                _ => return None,
            }
        }
        _ => return None,
    })
}
