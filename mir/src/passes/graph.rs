//! The order of a procedure's blocks, and the edges between them.

use super::groups::Groups;
use crate::{BlockId, Procedure, Terminator};

/// The reachable blocks, each before its successors except along the edges that close loops.
pub(super) fn reverse_postorder(procedure: &Procedure) -> Vec<BlockId> {
    reverse_postorder_by(procedure, |_| false)
}

/// A terminator's successors come in the order that it names them, unless it is `swapped`.
pub(super) fn reverse_postorder_by(
    procedure: &Procedure,
    swapped: impl Fn(&Terminator) -> bool,
) -> Vec<BlockId> {
    let mut seen = vec![false; procedure.blocks.len()];
    let mut order = Vec::with_capacity(seen.len());
    let successors = |block: BlockId| {
        let terminator = &procedure[block].terminator;
        (terminator.successors(), swapped(terminator))
    };
    let mut path = vec![(BlockId::ENTRY, successors(BlockId::ENTRY))];
    while let Some((block, (rest, swapped))) = path.last_mut() {
        // What is visited last finishes last, and so comes first.
        let unseen = |next: &BlockId| !seen[next.index()];
        match if *swapped { rest.find(unseen) } else { rest.rfind(unseen) } {
            Some(next) => {
                seen[next.index()] = true;
                path.push((next, successors(next)));
            }
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// For each block, the blocks that name it: once for each time they do.
pub(super) fn predecessors(procedure: &Procedure) -> Groups<BlockId> {
    let mut edges = Vec::with_capacity(2 * procedure.blocks.len());
    for block in procedure.block_ids() {
        procedure[block].terminator.successors().for_each(|to| edges.push((to.index(), block)));
    }
    Groups::new(procedure.blocks.len(), &edges)
}

/// For each block, how many times a terminator names it.
pub(super) fn reference_counts(procedure: &Procedure) -> Vec<u32> {
    let mut counts = vec![0; procedure.blocks.len()];
    for successor in procedure.blocks.iter().flat_map(|block| block.terminator.successors()) {
        counts[successor.index()] += 1;
    }
    counts
}
