//! Rewrites of a verified program. None changes a result, the contents of the program's own
//! regions at any acting call, or the time at which any call is made, except that a loop which only
//! waits may skip turns.

mod branchless;
mod cache;
mod clock;
mod counted;
mod dead_code;
mod dead_procedures;
mod dead_stores;
mod graph;
mod groups;
mod inline;
mod inline_procedures;
mod loops;
mod masks;
mod numbering;
mod ranges;
mod return_stacks;
mod shape;
mod simplify;
mod sparse_polls;
mod waiting;
mod whole_bytes;

use crate::{Program, Terminator, Timing};

/// Makes the program faster.
pub fn optimise(program: &mut Program) {
    choose_ways(program, true);
    for procedure in &mut program.procedures {
        whole_bytes::run(procedure);
        simplify::run(procedure);
    }
    inline_procedures::run(program);
    dead_procedures::run(program);
    inline::run(program);
    waiting::run(program);
    for procedure in &mut program.procedures {
        simplify::run(procedure);
        cache::within_blocks(procedure);
        dead_code::run(procedure);
        branchless::run(procedure);
        simplify::run(procedure);
        cache::across_loops(procedure);
        dead_code::run(procedure);
        simplify::run(procedure);
        masks::run(procedure);
        numbering::run(procedure);
        dead_code::run(procedure);
        simplify::run(procedure);
        let has_unrolled = counted::run(procedure);
        simplify::run(procedure);
        if has_unrolled {
            numbering::run(procedure);
            simplify::run(procedure);
            masks::run(procedure);
            dead_code::run(procedure);
            simplify::run(procedure);
        }
        ranges::run(procedure);
        simplify::run(procedure);
        dead_stores::run(procedure);
        shape::rotate_loops(procedure);
        if program.manifest.timing == Timing::Native {
            simplify::run(procedure);
            sparse_polls::run(procedure);
        }
        shape::split_conditions(procedure);
        dead_code::run(procedure);
        simplify::run(procedure);
    }
    dead_procedures::run(program);
}

/// Makes the program faster only in ways that do not copy code, for a board's flash.
pub fn shrink(program: &mut Program) {
    choose_ways(program, false);
    for procedure in &mut program.procedures {
        whole_bytes::run(procedure);
        simplify::run(procedure);
        cache::within_blocks(procedure);
        dead_code::run(procedure);
        simplify::run(procedure);
        masks::run(procedure);
        dead_code::run(procedure);
        simplify::run(procedure);
    }
}

/// Rewrites the program into what back ends take: no `Tick`, `Poll`, `Afford`, `Either`, `Gosub`,
/// `Return` or `Unwind`, no access narrower than a byte, no unreachable block, and the ABI's handling
/// of the budget spelled out around each acting call. Of two blocks that a branch leads on to, the
/// likelier comes first. Do it once, last.
pub fn expand(program: &mut Program) {
    choose_ways(program, false);
    program.procedures.iter_mut().for_each(whole_bytes::run);
    return_stacks::expand(program);
    for procedure in &mut program.procedures {
        simplify::run(procedure);
        clock::expand(procedure, program.manifest.timing);
        simplify::run(procedure);
        shape::lay_out(procedure);
    }
}

/// Turns each `Either` into a jump.
fn choose_ways(program: &mut Program, for_speed: bool) {
    for block in program.procedures.iter_mut().flat_map(|procedure| &mut procedure.blocks) {
        if let Terminator::Either { plain, quick } = block.terminator {
            block.terminator = Terminator::Jump(if for_speed { quick } else { plain });
        }
    }
}
