//! Lets registers that are never in use in the same block share one of Cranelift's variables.
//!
//! Cranelift keeps a table of all blocks for each variable. With one variable a register, the memory
//! that a long program needs would grow with the square of its length.

use basc_mir::{BlockId, Operand, Procedure};

/// The blocks that assign a register, and those that read it first.
#[derive(Clone, Default)]
struct Mentions {
    assigning: Vec<BlockId>,
    reading: Vec<BlockId>,
}

fn mentions(procedure: &Procedure) -> Vec<Mentions> {
    let mut all = vec![Mentions::default(); procedure.registers.len()];
    all[..procedure.parameters].iter_mut().for_each(|it| it.assigning.push(BlockId::ENTRY));
    for block in procedure.block_ids() {
        let read = |operand: Operand, all: &mut [Mentions]| {
            let Some(own) = operand.register().map(|it| &mut all[it.index()]) else { return };
            if own.assigning.last() != Some(&block) {
                own.reading.push(block);
            }
        };
        for instruction in &procedure[block].instructions {
            instruction.for_each_operand(|operand| read(operand, &mut all));
            instruction.result().into_iter().for_each(|to| all[to.index()].assigning.push(block));
        }
        procedure[block].terminator.operand().into_iter().for_each(|it| read(it, &mut all));
    }
    all
}

/// For each register that outlives a block, the number of its variable among those of its type.
pub(crate) fn numbers(procedure: &Procedure) -> Vec<Option<usize>> {
    let mut predecessors = vec![Vec::new(); procedure.blocks.len()];
    for block in procedure.block_ids() {
        procedure[block]
            .terminator
            .successors()
            .for_each(|next| predecessors[next.index()].push(block));
    }
    // For each block, the variables in use there, and the last register that was live on entry.
    let mut in_use = vec![Vec::new(); procedure.blocks.len()];
    let mut live = vec![usize::MAX; procedure.blocks.len()];
    let number = |(register, Mentions { assigning, mut reading }): (usize, Mentions)| {
        reading.first()?;
        let mut blocks = assigning.clone();
        while let Some(block) = reading.pop() {
            if std::mem::replace(&mut live[block.index()], register) != register {
                blocks.push(block);
                let before = predecessors[block.index()].iter();
                reading.extend(before.filter(|it| assigning.binary_search(it).is_err()));
            }
        }
        let ty = procedure.registers[register];
        let rivals = blocks.iter().flat_map(|block| &in_use[block.index()]);
        let mut taken: Vec<usize> =
            rivals.filter_map(|&(other, number)| (other == ty).then_some(number)).collect();
        taken.sort_unstable();
        let free = taken.into_iter().fold(0, |free, number| free + usize::from(number == free));
        blocks.sort_unstable();
        blocks.dedup();
        blocks.iter().for_each(|block| in_use[block.index()].push((ty, free)));
        Some(free)
    };
    mentions(procedure).into_iter().enumerate().map(number).collect()
}
