//! Turns a short IF into selects, so that a condition that follows the data costs no
//! mispredicted branch.

use rustc_hash::FxHashMap;

use super::graph::reference_counts;
use crate::{
    Address, BinaryOp, Block, BlockId, Builder, Instruction, Operand, Place, Procedure, Register,
    Terminator, UnaryOp,
};

/// The most operations and stores, in both arms together, that are worth doing every time.
const MOST_WORK: usize = 8;

pub(super) fn run(procedure: &mut Procedure) {
    let references = reference_counts(procedure);
    for block in procedure.block_ids().rev() {
        if let Some(choice) = Choice::find(procedure, &references, block) {
            Builder::edit(procedure, |builder| choice.write(builder, block));
        }
    }
}

/// A branch whose two ways meet again at once.
struct Choice {
    condition: Operand,
    /// The instructions of the two arms, of which one may be empty.
    arms: [Vec<Instruction>; 2],
    join: BlockId,
}

impl Choice {
    fn find(procedure: &Procedure, references: &[u32], block: BlockId) -> Option<Self> {
        let Block {
            terminator: Terminator::Branch { condition, then, otherwise },
            cold: false,
            ..
        } = procedure[block]
        else {
            return None;
        };
        let follow = |start: BlockId| match procedure[start] {
            Block { terminator: Terminator::Jump(end), cold: false, ref instructions }
                if references[start.index()] == 1 =>
            {
                (instructions.as_slice(), end)
            }
            _ => (&[][..], start),
        };
        let ((then, join), (otherwise, other_join)) = (follow(then), follow(otherwise));
        (join == other_join && worthwhile(then, otherwise)).then(|| Self {
            condition,
            arms: [then.to_vec(), otherwise.to_vec()],
            join,
        })
    }

    fn write(self, builder: &mut Builder, block: BlockId) {
        builder.unterminate(block);
        // An arm may assign the register that holds the condition.
        let condition = builder.snapshot(self.condition);
        let [then, otherwise] = self.arms.map(|arm| Effects::compute(builder, arm));

        for place in keys(&then.stores, &otherwise.stores) {
            let old = builder.load(place);
            let value = |arm: &Effects| arm.stores.get(&place).copied().unwrap_or(old);
            let value = builder.select(condition, value(&then), value(&otherwise));
            builder.store(place, value);
        }
        for register in keys(&then.renamed, &otherwise.renamed) {
            let value = |arm: &Effects| arm.renamed.get(&register).copied().unwrap_or(register);
            let value = builder.select(condition, value(&then), value(&otherwise));
            builder.assign(register, value);
        }
        let common = then.ticks.min(otherwise.ticks);
        builder.tick(common);
        if then.ticks != otherwise.ticks {
            let extra = builder.select(condition, then.ticks - common, otherwise.ticks - common);
            builder.tick(extra);
        }
        builder.jump(self.join);
    }
}

fn keys<K: Copy + Ord, V>(first: &FxHashMap<K, V>, second: &FxHashMap<K, V>) -> Vec<K> {
    let mut keys: Vec<K> = first.keys().chain(second.keys()).copied().collect();
    keys.sort_unstable();
    keys.dedup();
    keys
}

fn overlap(first: Place, second: Place) -> bool {
    first.bytes().start < second.bytes().end && second.bytes().start < first.bytes().end
}

/// Whether both arms are cheap and safe to run, with their stores put off to the end.
fn worthwhile(then: &[Instruction], otherwise: &[Instruction]) -> bool {
    // An IF with no ELSE that sets a variable to a constant mostly waits for a rare event.
    let sets =
        |it: &Instruction| matches!(it, Instruction::Store { value: Operand::Constant(_), .. });
    let is_idle = |arm: &[Instruction]| arm.iter().all(|it| matches!(it, Instruction::Tick(_)));
    if [(then, otherwise), (otherwise, then)]
        .iter()
        .any(|(one, other)| is_idle(one) && other.iter().any(sets))
    {
        return false;
    }
    let mut stored: Vec<Place> = Vec::new();
    let mut work = 0;
    for arm in [then, otherwise] {
        let from_this_arm = stored.len();
        for instruction in arm {
            work += match *instruction {
                Instruction::Copy { .. } | Instruction::Tick(Operand::Constant(_)) => 0,
                Instruction::Load { address: Address::Fixed(place), .. }
                    if !stored[from_this_arm..].iter().any(|&other| overlap(place, other)) =>
                {
                    0
                }
                Instruction::Store { address: Address::Fixed(place), .. }
                    if !stored.iter().any(|&other| other != place && overlap(place, other)) =>
                {
                    stored.push(place);
                    1
                }
                Instruction::Binary { op: BinaryOp::Div | BinaryOp::Rem, right, .. }
                    if !right.bits().is_some_and(u32::is_power_of_two) =>
                {
                    return false;
                }
                Instruction::Unary { op: UnaryOp::Sqrt, .. } => return false,
                Instruction::Unary { .. }
                | Instruction::Binary { .. }
                | Instruction::Compare { .. }
                | Instruction::Convert { .. }
                | Instruction::Select { .. } => 1,
                _ => return false,
            };
            if work > MOST_WORK {
                return false;
            }
        }
    }
    true
}

/// What an arm would do, computed into fresh registers.
#[derive(Default)]
struct Effects {
    renamed: FxHashMap<Register, Register>,
    stores: FxHashMap<Place, Operand>,
    ticks: i32,
}

impl Effects {
    fn compute(builder: &mut Builder, arm: Vec<Instruction>) -> Self {
        let mut effects = Self::default();
        for mut instruction in arm {
            instruction.for_each_operand_mut(|operand| {
                if let Some(&fresh) = operand.register().and_then(|old| effects.renamed.get(&old)) {
                    *operand = fresh.into();
                }
            });
            if let Some(to) = instruction.result_mut() {
                let fresh = builder.register(builder.type_of((*to).into()));
                effects.renamed.insert(std::mem::replace(to, fresh), fresh);
            }
            match instruction {
                Instruction::Store { address: Address::Fixed(place), value } => {
                    effects.stores.insert(place, value);
                }
                Instruction::Tick(Operand::Constant(count)) => {
                    effects.ticks += count.bits().cast_signed();
                }
                _ => builder.push(instruction),
            }
        }
        effects
    }
}
