//! Tidies the control flow: decides constant branches, skips empty blocks, joins straight runs
//! and drops what nothing reaches.

use super::graph::{reference_counts, reverse_postorder};
use crate::{Block, BlockId, Procedure, Terminator};

pub(super) fn run(procedure: &mut Procedure) {
    skip_empty_blocks(procedure);
    procedure.blocks.iter_mut().for_each(|block| decide(&mut block.terminator));
    keep_reachable(procedure);
    if join_straight_runs(procedure) {
        keep_reachable(procedure);
    }
}

fn decide(terminator: &mut Terminator) {
    let known = terminator.operand().and_then(|operand| operand.bits());
    let target = match (&*terminator, known) {
        (&Terminator::Branch { then, otherwise, .. }, _) if then == otherwise => then,
        (&Terminator::Branch { otherwise, .. }, Some(0)) => otherwise,
        (&Terminator::Branch { then, .. }, Some(_)) => then,
        (Terminator::Switch { cases, otherwise, .. }, Some(index)) => {
            *cases.get(index as usize).unwrap_or(otherwise)
        }
        _ => return,
    };
    *terminator = Terminator::Jump(target);
}

fn skip_empty_blocks(procedure: &mut Procedure) {
    let mut destination: Vec<Option<BlockId>> = vec![None; procedure.blocks.len()];
    let mut chain = Vec::new();
    for start in procedure.block_ids() {
        let mut at = start;
        // A block is its own destination while it is on the chain, which ends an empty cycle.
        while destination[at.index()].is_none() {
            destination[at.index()] = Some(at);
            chain.push(at);
            match procedure[at].terminator {
                Terminator::Jump(next) if procedure[at].instructions.is_empty() => at = next,
                _ => break,
            }
        }
        let end = destination[at.index()];
        chain.drain(..).for_each(|block| destination[block.index()] = end);
    }
    for block in &mut procedure.blocks {
        block.terminator.retarget(|target| destination[target.index()].unwrap_or(target));
    }
}

fn take(block: &mut Block) -> Block {
    let hollow =
        Block { instructions: Vec::new(), terminator: Terminator::Exit(None), cold: false };
    std::mem::replace(block, hollow)
}

/// Gives whether there were any.
fn join_straight_runs(procedure: &mut Procedure) -> bool {
    let (references, mut has_joined) = (reference_counts(procedure), false);
    for block in procedure.block_ids() {
        while let Terminator::Jump(next) = procedure[block].terminator
            && next != block
            && references[next.index()] == 1
            && procedure[next].cold == procedure[block].cold
        {
            let mut next = take(&mut procedure[next]);
            procedure[block].instructions.append(&mut next.instructions);
            procedure[block].terminator = next.terminator;
            has_joined = true;
        }
    }
    has_joined
}

/// Also renumbers the blocks in reverse postorder, which other passes rely on.
fn keep_reachable(procedure: &mut Procedure) {
    keep_only(procedure, &reverse_postorder(procedure));
}

/// Renumbers the blocks in `order`, which holds the entry first and every block that it reaches.
pub(super) fn keep_only(procedure: &mut Procedure, order: &[BlockId]) {
    if procedure.block_ids().eq(order.iter().copied()) {
        return;
    }
    let mut renamed = vec![BlockId::ENTRY; procedure.blocks.len()];
    for (new, old) in procedure.block_ids().zip(order) {
        renamed[old.index()] = new;
    }
    procedure.blocks = order.iter().map(|&old| take(&mut procedure[old])).collect();
    for block in &mut procedure.blocks {
        block.terminator.retarget(|old| renamed[old.index()]);
    }
}
