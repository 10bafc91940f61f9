//! Removes instructions whose results nothing needs.
//!
//! Each needed read is traced back to the assignments that reach it, so the work grows with the
//! lengths of the live ranges and not with registers times blocks.

use rustc_hash::FxHashSet;

use super::graph::predecessors;
use super::groups::Groups;
use crate::{BlockId, Operand, Procedure, Register};

/// A read of `register` in `block`, just before the instruction at `position`. Positions count
/// through the whole procedure.
struct Read {
    register: Register,
    block: BlockId,
    position: usize,
}

pub(super) fn run(procedure: &mut Procedure) {
    let mut needed = trace(procedure).0.into_iter();
    for block in &mut procedure.blocks {
        block.instructions.retain(|_| needed.next().unwrap_or(true));
    }
}

/// Each block, with each register whose value on the way in is needed.
pub(super) fn live_on_entry(procedure: &Procedure) -> FxHashSet<(BlockId, Register)> {
    trace(procedure).1
}

/// Gives which instructions are needed too.
fn trace(procedure: &Procedure) -> (Vec<bool>, FxHashSet<(BlockId, Register)>) {
    let mut marker = Marker::new(procedure);
    let mut assignments = Vec::with_capacity(marker.needed.len());
    for block in procedure.block_ids() {
        let start = marker.starts[block.index()];
        for (position, instruction) in (start..).zip(&procedure[block].instructions) {
            assignments.extend(instruction.result().map(|register| (register.index(), position)));
            if !instruction.is_pure() {
                marker.keep(block, position);
            }
        }
        if let Some(Operand::Register(register)) = procedure[block].terminator.operand() {
            marker.read_at_end(block, register);
        }
    }

    let assignments = Groups::new(procedure.registers.len(), &assignments);
    let predecessors = predecessors(procedure);
    let mut live_on_entry = FxHashSet::default();
    live_on_entry.reserve(procedure.blocks.len());
    while let Some(Read { register, block, position }) = marker.reads.pop() {
        let all = &assignments[register.index()];
        let latest = all[..all.partition_point(|&at| at < position)].last();
        if let Some(&assignment) = latest.filter(|&&at| at >= marker.starts[block.index()]) {
            marker.keep(block, assignment);
        } else if live_on_entry.insert((block, register)) {
            predecessors[block.index()].iter().for_each(|&from| marker.read_at_end(from, register));
        }
    }
    (marker.needed, live_on_entry)
}

struct Marker<'a> {
    procedure: &'a Procedure,
    /// The position at which each block starts, and then that at which the last ends.
    starts: Vec<usize>,
    needed: Vec<bool>,
    /// Reads still to be traced.
    reads: Vec<Read>,
}

impl<'a> Marker<'a> {
    fn new(procedure: &'a Procedure) -> Self {
        let (mut starts, mut end) = (vec![0], 0);
        starts.extend(procedure.blocks.iter().map(|block| {
            end += block.instructions.len();
            end
        }));
        Self { procedure, starts, needed: vec![false; end], reads: Vec::with_capacity(end) }
    }

    fn read_at_end(&mut self, block: BlockId, register: Register) {
        self.reads.push(Read { register, block, position: self.starts[block.index() + 1] });
    }

    fn keep(&mut self, block: BlockId, position: usize) {
        if !std::mem::replace(&mut self.needed[position], true) {
            let index = position - self.starts[block.index()];
            self.procedure[block].instructions[index].for_each_operand(|operand| {
                let read = |register| Read { register, block, position };
                self.reads.extend(operand.register().map(read));
            });
        }
    }
}
