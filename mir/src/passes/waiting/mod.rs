//! Lets the runtime skip the turns of loops that only wait.
//!
//! A *quiet* loop makes only calls that look at inputs, pause, or set a pin to a given state. At
//! one poll in it, new code compares every variable that the loop stores with a copy from the turn
//! before, and calls `idle_turn` if none has changed. Leaving the loop clears the *mark* that says
//! whose the copies are, and so does a computed store that changes anything. A poll's `due` path does
//! not count as leaving: it comes straight back unless the runtime sends it elsewhere, and then the
//! runtime knows.

mod calls;
mod finding;
mod timer;

pub(super) use calls::waits;
use finding::{MOST_VARIABLES, QuietLoop};
use rustc_hash::FxHashMap;

use crate::{
    Address, BinaryOp, BlockId, Builder, Callee, Comparison, Function, Instruction, Operand, Place,
    Procedure, Program, Region, Site, Terminator, Timing, Type, Width,
};

pub(super) fn run(program: &mut Program) {
    if program.manifest.timing == Timing::Native {
        return;
    }
    let found: Vec<Vec<QuietLoop>> = program.procedures.iter().map(finding::quiet_loops).collect();
    if found.iter().all(Vec::is_empty) {
        return;
    }
    let region = program.add_region("waiting", 4 * (1 + MOST_VARIABLES as u32));
    let mut marks = (2..).step_by(2);
    for (procedure, loops) in program.procedures.iter_mut().zip(found) {
        timer::note_comparisons(procedure, loops.iter().flat_map(|quiet| &quiet.blocks));
        for quiet in loops {
            watch_computed_stores(procedure, &quiet, &region);
            clear_mark_on_exits(procedure, &quiet, &region);
            for (&anchor, mark) in quiet.anchors.iter().zip(&mut marks) {
                compare_turns(procedure, anchor, mark, &quiet.variables, &region);
            }
        }
    }
}

/// What memory holds there, as an `i32`.
fn contents(builder: &mut Builder, address: Address) -> Operand {
    let value = builder.load(address);
    match address.width() {
        Width::Float => builder.bits(value),
        _ => builder.convert(Type::I32, value),
    }
}

fn watch_computed_stores(procedure: &mut Procedure, quiet: &QuietLoop, region: &Region) {
    Builder::edit(procedure, |builder| {
        for &block in &quiet.blocks {
            let (instructions, terminator) = builder.rewrite(block);
            for mut instruction in instructions {
                if let Instruction::Call { callee: Callee::Runtime(function, _), .. } =
                    &mut instruction
                    && *function == Function::CopyBytes
                {
                    *function = Function::CopyWatchedBytes;
                }
                let Instruction::Store { address: address @ Address::Indexed(_), .. } = instruction
                else {
                    builder.push(instruction);
                    continue;
                };
                let before = contents(builder, address);
                builder.push(instruction);
                let after = contents(builder, address);
                let is_same = builder.compare(Comparison::Eq, before, after);
                let mark = builder.load(region.place(0, Width::Long));
                let mark = builder.select(is_same, mark, 0);
                builder.store(region.place(0, Width::Long), mark);
            }
            builder.terminate(terminator);
        }
    });
}

fn clear_mark_on_exits(procedure: &mut Procedure, quiet: &QuietLoop, region: &Region) {
    Builder::edit(procedure, |builder| {
        for &block in &quiet.blocks {
            let mut terminator = builder.unterminate(block);
            let due = if let Terminator::Poll { due, .. } = terminator { Some(due) } else { None };
            let mut exits = FxHashMap::default();
            terminator.retarget(|target| {
                if Some(target) == due || quiet.blocks.binary_search(&target).is_ok() {
                    return target;
                }
                *exits.entry(target).or_insert_with(|| builder.block_between(block, target))
            });
            builder.terminate(terminator);
            for (target, exit) in exits {
                builder.enter(exit);
                builder.store(region.place(0, Width::Long), 0);
                builder.jump(target);
            }
        }
    });
}

/// `mark` is even, and is stored with 1 added after a turn that changed nothing.
fn compare_turns(
    procedure: &mut Procedure,
    anchor: BlockId,
    mark: i32,
    variables: &[Place],
    region: &Region,
) {
    let site = site_of_poll(procedure, anchor);
    Builder::edit(procedure, |builder| {
        let poll = builder.unterminate(anchor);
        let old = builder.load(region.place(0, Width::Long));
        let owner = builder.binary(BinaryOp::And, old, !1);
        let mut differences = builder.binary(BinaryOp::Xor, owner, mark);
        for (place, offset) in variables.iter().zip((4..).step_by(4)) {
            let (value, copy) =
                (contents(builder, (*place).into()), region.place(offset, Width::Long));
            let before = builder.load(copy);
            let difference = builder.binary(BinaryOp::Xor, value, before);
            differences = builder.binary(BinaryOp::Or, differences, difference);
            builder.store(copy, value);
        }
        builder.store(region.place(0, Width::Long), mark);
        let (idle, rest) = (builder.cold_block(), builder.block());
        let is_same = builder.compare(Comparison::Eq, differences, 0);
        builder.branch(is_same, idle, rest);
        builder.enter(idle);
        builder.store(region.place(0, Width::Long), mark + 1);
        let follows = builder.compare(Comparison::Eq, old, mark + 1);
        builder.set_site(site);
        builder.call(Function::IdleTurn, &[follows]);
        builder.enter(rest);
        builder.terminate(poll);
    });
}

fn site_of_poll(procedure: &Procedure, anchor: BlockId) -> Site {
    let blocks = procedure[anchor].terminator.successors();
    let site = blocks.flat_map(|id| &procedure[id].instructions).find_map(|it| match *it {
        Instruction::Call { callee: Callee::Runtime(_, site), .. } => Some(site),
        _ => None,
    });
    site.unwrap_or_default()
}
