//! Finds the loops that may only be waiting, and the polls at which to compare their turns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::{self, function_of, waits};
use crate::passes::loops::{self, Loop};
use crate::{
    Address, Block, BlockId, Function, Instruction, Operand, Place, Procedure, Register, Terminator,
};

/// Larger loops are left alone, which keeps the pass linear.
const MOST_BLOCKS: usize = 256;
pub(super) const MOST_VARIABLES: usize = 24;
/// How often busy blocks are taken out, and what is left is searched again.
const ROUNDS: usize = 4;

/// A set of quiet blocks, each of which leads to every other.
pub(super) struct QuietLoop {
    pub(super) blocks: Vec<BlockId>,
    /// Blocks that end in a poll. Each cycle that may be idle should pass one, and no more.
    pub(super) anchors: Vec<BlockId>,
    pub(super) variables: Vec<Place>,
}

pub(super) fn quiet_loops(procedure: &Procedure) -> Vec<QuietLoop> {
    let mut open: Vec<BlockId> =
        procedure.block_ids().filter(|&id| is_quiet(&procedure[id])).collect();
    let mut found = Vec::new();
    for _ in 0..ROUNDS {
        for cycle in loops::find_among(procedure, &std::mem::take(&mut open)) {
            let busy = busy_blocks(procedure, &cycle);
            if busy.is_empty() {
                found.extend(plan(procedure, cycle));
            } else {
                open.extend(cycle.blocks.iter().filter(|block| !busy.contains(block)));
            }
        }
    }
    found
}

fn is_quiet(block: &Block) -> bool {
    let is_plain = matches!(
        block.terminator,
        Terminator::Jump(_)
            | Terminator::Branch { .. }
            | Terminator::Switch { .. }
            | Terminator::Poll { .. }
    );
    let mut calls = block.instructions.iter().filter(|it| matches!(it, Instruction::Call { .. }));
    !block.cold && is_plain && calls.all(calls::is_quiet)
}

fn instructions<'a>(
    procedure: &'a Procedure,
    blocks: &'a [BlockId],
) -> impl Iterator<Item = &'a Instruction> {
    blocks.iter().flat_map(|&id| &procedure[id].instructions)
}

/// The fixed places that the blocks store to.
fn variables(procedure: &Procedure, blocks: &[BlockId]) -> Vec<Place> {
    let stored = instructions(procedure, blocks).filter_map(|instruction| match *instruction {
        Instruction::Store { address: Address::Fixed(place), .. } => Some(place),
        _ => None,
    });
    let mut variables: Vec<Place> = stored.collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

fn is_too_large(procedure: &Procedure, blocks: &[BlockId]) -> bool {
    blocks.len() > MOST_BLOCKS || variables(procedure, blocks).len() > MOST_VARIABLES
}

/// The blocks that no idle turn of the loop is likely to pass. This only spares working loops the
/// cost of comparing their turns: no result depends on it.
fn busy_blocks(procedure: &Procedure, cycle: &Loop) -> FxHashSet<BlockId> {
    let mut busy = counting_blocks(procedure, &cycle.blocks);
    let mut nest = vec![cycle];
    while let Some(next) = nest.pop() {
        if instructions(procedure, &next.blocks).any(waits) {
            nest.extend(&next.inner);
        } else {
            let fills = |id: &&BlockId| procedure[**id].instructions.iter().any(stores_anywhere);
            busy.extend(next.blocks.iter().filter(fills));
        }
    }
    busy
}

fn stores_anywhere(instruction: &Instruction) -> bool {
    matches!(instruction, Instruction::Store { address: Address::Indexed(_), .. })
        || function_of(instruction) == Some(Function::CopyBytes)
}

/// The blocks that step a variable, as a counter is stepped, which the loop never sets afresh. In a
/// loop that is too large as it stands, all that step one.
fn counting_blocks(procedure: &Procedure, blocks: &[BlockId]) -> FxHashSet<BlockId> {
    // The variable that each register's value was worked out from.
    let mut origins: FxHashMap<Register, Place> = FxHashMap::default();
    let (mut steps, mut set_afresh) = (Vec::new(), FxHashSet::default());
    for &block in blocks {
        for instruction in &procedure[block].instructions {
            let mut origin = None;
            instruction.for_each_operand(|operand| {
                origin = origin.or_else(|| origins.get(&operand.register()?).copied());
            });
            match *instruction {
                Instruction::Load { to, address: Address::Fixed(place) } => {
                    _ = origins.insert(to, place)
                }
                Instruction::Store { address: Address::Fixed(place), .. } => match origin {
                    Some(origin) if origin == place => steps.push((block, place)),
                    _ => _ = set_afresh.insert(place),
                },
                Instruction::Call { .. } => {}
                _ => origins.extend(instruction.result().zip(origin)),
            }
        }
    }
    if is_too_large(procedure, blocks) {
        set_afresh.clear();
    }
    steps.into_iter().filter(|(_, place)| !set_afresh.contains(place)).map(|it| it.0).collect()
}

fn plan(procedure: &Procedure, cycle: Loop) -> Option<QuietLoop> {
    let variables = variables(procedure, &cycle.blocks);
    let may_wait = variables.is_empty()
        || instructions(procedure, &cycle.blocks).any(waits)
        || cycle.blocks.iter().any(|&block| takes_interrupts(procedure, block));
    if !may_wait || is_too_large(procedure, &cycle.blocks) {
        return None;
    }
    let (carrying, mut anchors) = (carrying_blocks(procedure, &cycle.blocks), Vec::new());
    choose_anchors(procedure, &cycle, &carrying, &mut anchors);
    (!anchors.is_empty()).then_some(QuietLoop { blocks: cycle.blocks, anchors, variables })
}

/// Whether the block ends in a poll at which a handler may run, and so set a flag.
fn takes_interrupts(procedure: &Procedure, block: BlockId) -> bool {
    let Terminator::Poll { due, .. } = procedure[block].terminator else { return false };
    procedure[due].instructions.iter().filter_map(function_of).any(|function| {
        matches!(function, Function::BasicTakeInterrupt | Function::PicaxeTakeInterrupt)
    })
}

/// Whether the block ends in a poll at which memory holds all that the loop has to remember. In the
/// middle of a PAUSE, the runtime also remembers when that ends.
fn is_between_statements(procedure: &Procedure, block: BlockId) -> bool {
    let Terminator::Poll { next, .. } = procedure[block].terminator else { return false };
    let mut calls = procedure[next].instructions.iter().filter_map(function_of);
    !calls.any(|function| function == Function::BasicContinuePause)
}

/// Gives each loop an anchor, unless every turn of it counts or passes an inner loop's anchor.
fn choose_anchors(
    procedure: &Procedure,
    cycle: &Loop,
    carrying: &FxHashSet<BlockId>,
    anchors: &mut Vec<BlockId>,
) {
    cycle.inner.iter().for_each(|inner| choose_anchors(procedure, inner, carrying, anchors));
    let mut polls = cycle.blocks.iter().copied();
    let Some(poll) = polls.find(|&id| is_between_statements(procedure, id)) else { return };
    let (counting, mut seen) = (counting_blocks(procedure, &cycle.blocks), FxHashSet::default());
    let mut open: Vec<BlockId> = procedure[poll].terminator.successors().collect();
    while let Some(id) = open.pop() {
        if cycle.blocks.binary_search(&id).is_ok()
            && !(anchors.contains(&id) || counting.contains(&id))
            && seen.insert(id)
        {
            open.extend(procedure[id].terminator.successors());
        }
    }
    anchors.extend((seen.contains(&poll) && !carrying.contains(&poll)).then_some(poll));
}

/// The blocks at whose end the loop still needs a register that it writes.
fn carrying_blocks(procedure: &Procedure, blocks: &[BlockId]) -> FxHashSet<BlockId> {
    let written: FxHashSet<Register> =
        instructions(procedure, blocks).filter_map(Instruction::result).collect();
    let mut live_in: FxHashMap<BlockId, FxHashSet<Register>> = FxHashMap::default();
    let (mut carrying, mut has_grown) = (FxHashSet::default(), true);
    while std::mem::take(&mut has_grown) {
        for &id in blocks.iter().rev() {
            let Block { instructions, terminator, .. } = &procedure[id];
            let later = terminator.successors().filter_map(|next| live_in.get(&next));
            let mut live: FxHashSet<Register> = later.flatten().copied().collect();
            carrying.extend((!live.is_empty()).then_some(id));
            let own = |operand: Operand| operand.register().filter(|it| written.contains(it));
            live.extend(terminator.operand().and_then(own));
            for instruction in instructions.iter().rev() {
                instruction.result().map(|result| live.remove(&result));
                instruction.for_each_operand(|operand| live.extend(own(operand)));
            }
            let size = live.len();
            has_grown |= live_in.insert(id, live).map_or(0, |old| old.len()) != size;
        }
    }
    carrying
}
