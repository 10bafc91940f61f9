//! Removes the procedures that nothing calls any longer.

use crate::{Callee, Instruction, Procedure, ProcedureId, Program};

fn callees(procedure: &mut Procedure) -> impl Iterator<Item = &mut ProcedureId> {
    let instructions = procedure.blocks.iter_mut().flat_map(|block| &mut block.instructions);
    instructions.filter_map(|instruction| match instruction {
        Instruction::Call { callee: Callee::Procedure(id), .. } => Some(id),
        _ => None,
    })
}

pub(super) fn run(program: &mut Program) {
    let mut is_called = vec![false; program.procedures.len()];
    let mut open = vec![0];
    while let Some(index) = open.pop() {
        if !std::mem::replace(&mut is_called[index], true) {
            open.extend(callees(&mut program.procedures[index]).map(|id| id.0 as usize));
        }
    }
    let called: Vec<u32> = (0..).zip(&is_called).filter(|(_, it)| **it).map(|it| it.0).collect();
    let mut is_called = is_called.into_iter();
    program.procedures.retain(|_| is_called.next() == Some(true));
    for id in program.procedures.iter_mut().flat_map(callees) {
        id.0 = called.partition_point(|&other| other < id.0) as u32;
    }
}
