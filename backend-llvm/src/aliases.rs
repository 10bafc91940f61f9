//! Divides memory into parts that no access straddles, so that LLVM knows what cannot overlap.

use std::ops::Range;

use basc_mir::abi::RESERVED_BYTES;
use basc_mir::{Instruction, Program};

/// The regions, and within them the parts: runs of bytes that accesses tie together. An access that
/// may reach all of its region ties nothing, and belongs to no part.
pub(crate) struct Aliases {
    regions: Vec<Range<usize>>,
    parts: Vec<Range<usize>>,
}

fn holder(ranges: &[Range<usize>], reach: &Range<usize>) -> Option<usize> {
    let index = ranges.partition_point(|range| range.start <= reach.start).checked_sub(1)?;
    (!reach.is_empty() && reach.end <= ranges[index].end).then_some(index)
}

impl Aliases {
    pub(crate) fn of(program: &Program) -> Self {
        let named =
            program.regions.iter().map(|it| it.start as usize..(it.start + it.size) as usize);
        let regions: Vec<_> = std::iter::once(0..RESERVED_BYTES as usize).chain(named).collect();
        let blocks = program.procedures.iter().flat_map(|procedure| &procedure.blocks);
        let accesses = blocks.flat_map(|block| &block.instructions).filter_map(|it| match *it {
            Instruction::Load { address, .. } | Instruction::Store { address, .. } => {
                Some(address.reach())
            }
            _ => None,
        });
        let is_partial =
            |reach: &Range<usize>| holder(&regions, reach).is_some_and(|it| regions[it] != *reach);
        let mut parts: Vec<_> = accesses.filter(is_partial).collect();
        parts.sort_unstable_by_key(|part| part.start);
        parts.dedup_by(|later, earlier| {
            let overlaps = later.start < earlier.end;
            earlier.end = if overlaps { earlier.end.max(later.end) } else { earlier.end };
            overlaps
        });
        Self { regions, parts }
    }

    /// The names of the region and the part that hold those bytes, as far as there are any.
    pub(crate) fn path(&self, reach: &Range<usize>) -> Vec<String> {
        let region = holder(&self.regions, reach).map(|index| format!("region {index}"));
        let part = holder(&self.parts, reach).map(|index| format!("part {index}"));
        region.into_iter().chain(part).collect()
    }
}
