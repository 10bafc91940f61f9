//! Drops the polls that native timing can do without.
//!
//! There a poll has no exact time. It need only come round now and then, so each cycle keeps one.

use rustc_hash::FxHashSet;

use super::loops;
use crate::{BlockId, Callee, Function, Instruction, Procedure, Terminator};

/// A search that goes through more blocks than this gives up, which keeps the pass linear.
const FURTHEST: usize = 200;

/// Takes a simplified procedure.
pub(super) fn run(procedure: &mut Procedure) {
    let depths = loops::depths(procedure, &loops::find(procedure));
    // A poll outside every loop is there for recursion.
    let mut blocks: Vec<BlockId> =
        procedure.block_ids().filter(|id| depths[id.index()] > 0).collect();
    blocks.sort_by_key(|id| std::cmp::Reverse(depths[id.index()]));
    for block in blocks {
        if let Terminator::Poll { due, next } = procedure[block].terminator
            && procedure[due].instructions.first().is_some_and(only_polls)
            && !may_come_back(procedure, block, next)
        {
            procedure[block].terminator = Terminator::Jump(next);
        }
    }
}

/// The other polls are where an interrupt is taken, or a task's turn ends.
fn only_polls(instruction: &Instruction) -> bool {
    matches!(instruction, Instruction::Call { callee: Callee::Runtime(Function::Poll, _), .. })
}

/// Whether some way from `start` may reach `goal` with no poll or runtime call on it.
fn may_come_back(procedure: &Procedure, goal: BlockId, start: BlockId) -> bool {
    let calls_in = |it: &Instruction| {
        it.acts() && matches!(it, Instruction::Call { callee: Callee::Runtime(..), .. })
    };
    let (mut seen, mut open) = (FxHashSet::default(), vec![start]);
    while let Some(id) = open.pop() {
        match procedure[id].terminator {
            _ if id == goal || seen.len() > FURTHEST => return true,
            _ if !seen.insert(id) || procedure[id].instructions.iter().any(calls_in) => {}
            Terminator::Poll { .. } => {}
            Terminator::Gosub { .. } | Terminator::Return { .. } => return true,
            ref other => open.extend(other.successors()),
        }
    }
    false
}
