//! Takes the polls out of loops whose turns can be counted in advance.
//!
//! If the budget covers every turn that a loop can make, none of its polls can be due, and a copy
//! without them does the same. Otherwise the original runs. In the copy of a loop of a few turns,
//! each is written out, so that its counter becomes a constant.

mod turns;

use rustc_hash::{FxHashMap, FxHashSet};
use turns::Turns;

use super::graph;
use super::loops::{self, Loop};
use super::masks::PossibleBits;
use crate::{
    Address, BinaryOp, Block, BlockId, Builder, Constant, Instruction, Operand, Procedure,
    Register, Terminator,
};

/// The most instructions in a loop that is worth having twice.
const LARGEST: usize = 400;
/// The most ticks in a turn. With the most turns, it still fits an `i32`.
const DEAREST_TURN: u32 = 30_000;
/// The most turns of a loop that is written out, and the most work in them all.
const MOST_UNROLLED_TURNS: usize = 17;
const MOST_UNROLLED_WORK: usize = 1_200;
/// How much work that may add to a procedure.
const MOST_GROWTH: usize = 3_000;

/// Takes a simplified procedure, and tells whether it unrolled a loop.
pub(super) fn run(procedure: &mut Procedure) -> bool {
    let (outermost, bits) = (loops::find(procedure), PossibleBits::find(procedure));
    let predecessors = graph::predecessors(procedure);
    let mut candidates: Vec<(&Loop, Option<&Loop>)> =
        outermost.iter().map(|it| (it, None)).collect();
    let mut gates = FxHashMap::default();
    let mut gate_blocks = FxHashSet::default();
    let mut allowance = MOST_GROWTH;
    while let Some((candidate, outer)) = candidates.pop() {
        candidates.extend(candidate.inner.iter().map(|inner| (inner, Some(candidate))));
        let (blocks, head) = (&candidate.blocks, candidate.blocks[0]);
        // A way into the middle would pass the gate by, and be left with the cold original.
        let mut ways_in = blocks[1..].iter().flat_map(|block| &predecessors[block.index()]);
        if candidate.inner.is_empty()
            && ways_in.all(|from| procedure[*from].cold || blocks.binary_search(from).is_ok())
            && let Some(cost) = cost_of_a_turn(procedure, blocks, &bits)
            && let Some(turns) = Turns::find(procedure, blocks)
        {
            let work = work_of_a_turn(procedure, blocks);
            let most = MOST_UNROLLED_TURNS.min(MOST_UNROLLED_WORK.min(allowance) / work);
            // A loop that no other repeats is over too soon to matter.
            let count =
                first_value(procedure, &predecessors[head.index()], blocks, turns.counter())
                    .filter(|_| outer.is_some_and(|outer| !feeds(procedure, &outer.blocks, blocks)))
                    .and_then(|first| turns.count(first, most));
            allowance -= count.unwrap_or(0) * work;
            let copy = add_copy(procedure, blocks, count);
            let gate = add_gate(procedure, [head, copy], &turns, cost);
            gates.insert(head, gate[0]);
            gate_blocks.extend(gate);
        }
    }
    // Cold paths keep to the original, so the copy is entered only with the counter's first value.
    for block in procedure.block_ids().filter(|block| !gate_blocks.contains(block)) {
        if !procedure[block].cold {
            procedure[block].terminator.retarget(|to| gates.get(&to).copied().unwrap_or(to));
        }
    }
    allowance < MOST_GROWTH
}

/// At least the ticks in any one turn, if the loop has polls and nothing else needs the clock.
fn cost_of_a_turn(procedure: &Procedure, blocks: &[BlockId], bits: &PossibleBits) -> Option<i32> {
    let instructions = || blocks.iter().flat_map(|&block| &procedure[block].instructions);
    let terminators = || blocks.iter().map(|&block| &procedure[block].terminator);
    let is_plain = !instructions().any(Instruction::acts)
        && !terminators()
            .any(|way| matches!(way, Terminator::Gosub { .. } | Terminator::Unwind { .. }));
    let polls = terminators().any(|way| matches!(way, Terminator::Poll { .. }));
    let ticks = instructions().map(|instruction| match *instruction {
        Instruction::Tick(count) => bits.of(count),
        _ => 0,
    });
    let cost = ticks.fold(0, u32::saturating_add);
    (is_plain && polls && cost <= DEAREST_TURN && instructions().count() <= LARGEST)
        .then_some(cost.cast_signed())
}

/// Whether the rest of the outer loop stores at a computed place that the inner one may read. Each
/// unrolled load would then meet that store only now and then, which processors predict badly.
fn feeds(procedure: &Procedure, outer: &[BlockId], inner: &[BlockId]) -> bool {
    let rest = outer.iter().filter(|block| inner.binary_search(block).is_err());
    let mut stores = rest.flat_map(|&block| &procedure[block].instructions);
    stores.any(|store| {
        let Instruction::Store { address: Address::Indexed(stored), .. } = store else { return false };
        inner.iter().flat_map(|&block| &procedure[block].instructions).any(|load| {
            matches!(load, Instruction::Load { address: Address::Indexed(read), .. } if read.base == stored.base)
        })
    })
}

fn work_of_a_turn(procedure: &Procedure, blocks: &[BlockId]) -> usize {
    let instructions = blocks.iter().flat_map(|&block| &procedure[block].instructions);
    let is_free = |it: &&Instruction| matches!(it, Instruction::Copy { .. } | Instruction::Tick(_));
    blocks.len() + instructions.filter(|instruction| !is_free(instruction)).count()
}

/// The constant that the counter has on the way into the loop, if there is just one hot way.
fn first_value(
    procedure: &Procedure,
    ways_to_head: &[BlockId],
    blocks: &[BlockId],
    counter: Register,
) -> Option<Constant> {
    let mut ways = ways_to_head.iter().filter(|it| !procedure[**it].cold && !blocks.contains(it));
    let (&way, None) = (ways.next()?, ways.next()) else { return None };
    match *procedure[way].instructions.iter().rfind(|it| it.result() == Some(counter))? {
        Instruction::Copy { value: Operand::Constant(first), .. } => Some(first),
        _ => None,
    }
}

/// Copies the loop without its polls, and gives the copy's head. With a `count`, that many turns
/// are written out, and the original would make any more.
fn add_copy(procedure: &mut Procedure, blocks: &[BlockId], count: Option<usize>) -> BlockId {
    let terminator = Terminator::Jump(blocks[0]);
    let beyond = procedure.add_block(Block { instructions: Vec::new(), terminator, cold: true });
    let head = BlockId(procedure.blocks.len() as u32);
    for turns_left in (0..count.unwrap_or(1)).rev() {
        let first = procedure.blocks.len();
        let copied = |position: usize| BlockId((first + position) as u32);
        let again = match (count, turns_left) {
            (None, _) => head,
            (_, 0) => beyond,
            _ => copied(blocks.len()),
        };
        for &block in blocks {
            let mut copy: Block = procedure[block].clone();
            if let Terminator::Poll { next, .. } = copy.terminator {
                copy.terminator = Terminator::Jump(next);
            }
            copy.terminator.retarget(|to| match blocks.binary_search(&to) {
                Ok(0) => again,
                found => found.map_or(to, copied),
            });
            procedure.add_block(copy);
        }
    }
    blocks.iter().for_each(|&block| procedure[block].cold = true);
    head
}

/// Gives the two blocks that choose between a loop and its copy.
fn add_gate(
    procedure: &mut Procedure,
    [short, enough]: [BlockId; 2],
    turns: &Turns,
    cost: i32,
) -> [BlockId; 2] {
    let mut gate = [BlockId::ENTRY; 2];
    Builder::edit(procedure, |builder| {
        gate = [builder.block(), builder.block()];
        builder.enter(gate[0]);
        let (is_bounded, most) = turns.compute(builder);
        builder.branch(is_bounded, gate[1], short);
        builder.enter(gate[1]);
        let ticks = builder.binary(BinaryOp::Mul, most, cost);
        builder.terminate(Terminator::Afford { ticks, short, enough });
    });
    gate
}
