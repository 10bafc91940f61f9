//! Removes instructions whose results nothing needs.
//!
//! Each needed read is traced back to the assignments that reach it, so the work grows with the
//! lengths of the live ranges and not with registers times blocks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::predecessors;
use crate::{BlockId, Operand, Procedure, Register};

/// A read of `register` just before the instruction at `position`.
struct Read {
    register: Register,
    block: BlockId,
    position: usize,
}

pub(super) fn run(procedure: &mut Procedure) {
    let (needed, _) = trace(procedure);
    for (block, needed) in procedure.blocks.iter_mut().zip(needed) {
        let mut needed = needed.into_iter();
        block.instructions.retain(|_| needed.next().unwrap_or(true));
    }
}

/// Each block, with each register whose value on the way in is needed.
pub(super) fn live_on_entry(procedure: &Procedure) -> FxHashSet<(BlockId, Register)> {
    trace(procedure).1
}

/// Gives which instructions are needed too.
fn trace(procedure: &Procedure) -> (Vec<Vec<bool>>, FxHashSet<(BlockId, Register)>) {
    let mut marker = Marker {
        procedure,
        needed: procedure.blocks.iter().map(|b| vec![false; b.instructions.len()]).collect(),
        reads: Vec::new(),
    };
    let mut assignments: FxHashMap<(BlockId, Register), Vec<usize>> = FxHashMap::default();
    for block in procedure.block_ids() {
        for (position, instruction) in procedure[block].instructions.iter().enumerate() {
            if let Some(register) = instruction.result() {
                assignments.entry((block, register)).or_default().push(position);
            }
            if !instruction.is_pure() {
                marker.keep(block, position);
            }
        }
        if let Some(Operand::Register(register)) = procedure[block].terminator.operand() {
            marker.reads.push(Read { register, block, position: usize::MAX });
        }
    }

    let predecessors = predecessors(procedure);
    let mut live_on_entry = FxHashSet::default();
    while let Some(Read { register, block, position }) = marker.reads.pop() {
        let here = assignments.get(&(block, register)).map_or(&[][..], Vec::as_slice);
        if let Some(&assignment) = here[..here.partition_point(|&at| at < position)].last() {
            marker.keep(block, assignment);
        } else if live_on_entry.insert((block, register)) {
            let before = predecessors[block.index()].iter();
            marker.reads.extend(before.map(|&block| Read {
                register,
                block,
                position: usize::MAX,
            }));
        }
    }
    (marker.needed, live_on_entry)
}

struct Marker<'a> {
    procedure: &'a Procedure,
    needed: Vec<Vec<bool>>,
    /// Reads still to be traced.
    reads: Vec<Read>,
}

impl Marker<'_> {
    fn keep(&mut self, block: BlockId, position: usize) {
        if !std::mem::replace(&mut self.needed[block.index()][position], true) {
            self.procedure[block].instructions[position].for_each_operand(|operand| {
                self.reads.extend(operand.register().map(|register| Read {
                    register,
                    block,
                    position,
                }));
            });
        }
    }
}
