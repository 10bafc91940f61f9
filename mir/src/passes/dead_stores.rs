//! Removes a store that its own block repeats before anything can read it.

use std::ops::Range;

use crate::{Address, Instruction, Procedure};

/// How many later stores a block remembers. It bounds the work per instruction.
const MOST_REMEMBERED: usize = 32;

pub(super) fn run(procedure: &mut Procedure) {
    for block in &mut procedure.blocks {
        let mut overwritten: Vec<Range<usize>> = Vec::new();
        block.instructions.reverse();
        block.instructions.retain(|instruction| is_needed(instruction, &mut overwritten));
        block.instructions.reverse();
    }
}

/// Takes the bytes that are stored after the instruction, and leaves those that are from it on.
fn is_needed(instruction: &Instruction, overwritten: &mut Vec<Range<usize>>) -> bool {
    match *instruction {
        Instruction::Load { address, .. } => {
            let read = address.reach();
            overwritten.retain(|bytes| bytes.end <= read.start || read.end <= bytes.start);
        }
        Instruction::Store { address, .. } => {
            let stored = address.reach();
            if overwritten.iter().any(|it| it.start <= stored.start && stored.end <= it.end) {
                return false;
            }
            if fills_its_reach(address) && overwritten.len() < MOST_REMEMBERED {
                overwritten.push(stored);
            }
        }
        Instruction::Call { .. } if !instruction.is_pure() => overwritten.clear(),
        _ => {}
    }
    true
}

/// Takes an address of whole bytes.
fn fills_its_reach(address: Address) -> bool {
    address.reach().len() == address.width().bytes() as usize
}
