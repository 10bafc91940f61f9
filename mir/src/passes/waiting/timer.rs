//! Tells the runtime what MMBasic's TIMER is compared with.
//!
//! TIMER changes every millisecond, but a loop that only compares it sees no change until it passes
//! the other side. That holds with a number added or subtracted first too.

use crate::{
    BinaryOp, BlockId, Builder, Callee, Function, Instruction, Operand, Procedure, Register,
    UnaryOp,
};

/// All that becomes of one reading.
struct Use {
    /// What is added to it or subtracted from it.
    term: Option<(BinaryOp, Operand)>,
    limit: Operand,
    /// How many instructions after the reading the comparison comes.
    distance: usize,
}

pub(super) fn note_comparisons<'a>(
    procedure: &mut Procedure,
    blocks: impl Iterator<Item = &'a BlockId>,
) {
    let reads = |id: &&BlockId| procedure[**id].instructions.iter().any(|it| reading(it).is_some());
    let blocks: Vec<BlockId> = blocks.filter(reads).copied().collect();
    if blocks.is_empty() {
        return;
    }
    let shared = procedure.shared_registers();
    Builder::edit(procedure, |builder| {
        blocks.into_iter().for_each(|block| rewrite(builder, block, &shared));
    });
}

fn reading(instruction: &Instruction) -> Option<Register> {
    match *instruction {
        Instruction::Call { to, callee: Callee::Runtime(Function::BasicTimer, _), .. } => to,
        _ => None,
    }
}

fn rewrite(builder: &mut Builder, block: BlockId, shared: &[bool]) {
    let (instructions, terminator) = builder.rewrite(block);
    let is_local = |it: Register| !shared[it.index()] && terminator.operand() != Some(it.into());
    let mut pending = None;
    for (index, instruction) in instructions.iter().enumerate() {
        if let Instruction::Call { to, callee: Callee::Runtime(_, site), .. } = *instruction
            && let Some(value) = reading(instruction)
            && let Some(found) = only_use(value, &instructions[index + 1..], is_local)
        {
            let callee = Callee::Runtime(Function::BasicTimerToCompare, site);
            builder.push(Instruction::Call { to, callee, arguments: Vec::new() });
            builder.set_site(site);
            pending = Some((index + found.distance, found));
            continue;
        }
        builder.push(instruction.clone());
        if let Some((_, Use { term, limit, .. })) = pending.take_if(|(at, _)| *at == index) {
            let added = match term {
                Some((BinaryOp::Sub, term)) => builder.unary(UnaryOp::Negate, term),
                _ => term.map_or(0.0.into(), |(_, term)| term),
            };
            builder.call(Function::BasicTimerCompared, &[added, limit]);
        }
    }
    builder.terminate(terminator);
}

/// The comparison that a reading goes into, if it goes nowhere else and no time passes meanwhile.
fn only_use(
    value: Register,
    later: &[Instruction],
    is_local: impl Fn(Register) -> bool,
) -> Option<Use> {
    // The one instruction that reads a register, and the operand beside it there.
    let reader = |register: Register| {
        let mut readers = Vec::new();
        for (index, instruction) in later.iter().enumerate() {
            instruction
                .for_each_operand(|it| readers.extend((it == register.into()).then_some(index)));
        }
        let &[index] = readers.as_slice() else { return None };
        let (Instruction::Binary { left, right, .. } | Instruction::Compare { left, right, .. }) =
            later[index]
        else {
            return None;
        };
        let is_kept = later[..index].iter().filter(|it| it.result() == Some(register)).count()
            == usize::from(register != value);
        (is_local(register) && is_kept)
            .then_some((index, if left == register.into() { right } else { left }))
    };
    let (first, beside) = reader(value)?;
    let (term, (last, limit)) = match later[first] {
        Instruction::Binary { to, op: op @ BinaryOp::Add, .. } => (Some((op, beside)), reader(to)?),
        Instruction::Binary { to, op: op @ BinaryOp::Sub, right, .. } if right == beside => {
            (Some((op, beside)), reader(to)?)
        }
        _ => (None, (first, beside)),
    };
    let keeps_term = |it: &Instruction| it.result().is_none_or(|to| beside != to.into());
    let holds = matches!(later[last], Instruction::Compare { .. })
        && first <= last
        && later[first..last].iter().all(keeps_term)
        && !later[..last].iter().any(Instruction::acts);
    holds.then_some(Use { term, limit, distance: last + 1 })
}
