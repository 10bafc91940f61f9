//! Copies small procedures into their callers, so that a loop keeps its registers across the call.

use super::return_stacks::uses_stacks;
use super::{simplify, waiting};
use crate::{
    Block, BlockId, Callee, Constant, Instruction, Operand, Procedure, Program, Register,
    Terminator,
};

/// The most instructions on a procedure's hot paths that are worth copying.
const LARGEST: usize = 120;
/// How many levels of calls are dissolved. A recursive procedure is unrolled as far.
const ROUNDS: usize = 2;
/// How many instructions one round may add to a procedure.
const GROWTH: usize = 1_500;

pub(super) fn run(program: &mut Program) {
    for _ in 0..ROUNDS {
        let models: Vec<Option<Procedure>> = program
            .procedures
            .iter()
            .map(|callee| is_worth_copying(callee).then(|| callee.clone()))
            .collect();
        for caller in &mut program.procedures {
            if inline_calls(caller, &models) {
                simplify::run(caller);
            }
        }
    }
}

fn size(procedure: &Procedure) -> usize {
    procedure.blocks.iter().map(|block| 1 + block.instructions.len()).sum()
}

/// One that calls the runtime on a hot path would empty the caller's cache anyway. But if it looks at
/// an input, the copy may let the caller's loop be skipped.
fn is_worth_copying(callee: &Procedure) -> bool {
    let hot =
        || callee.blocks.iter().filter(|block| !block.cold).flat_map(|block| &block.instructions);
    let calls_runtime = |instruction: &Instruction| {
        instruction.acts()
            && !matches!(instruction, Instruction::Call { callee: Callee::Procedure(_), .. })
    };
    !uses_stacks(callee)
        && hot().count() <= LARGEST
        && (!hot().any(calls_runtime) || hot().any(waiting::waits))
}

/// Tells whether it changed anything.
fn inline_calls(caller: &mut Procedure, models: &[Option<Procedure>]) -> bool {
    let mut allowance = GROWTH;
    for block in caller.block_ids().filter(|&block| !caller[block].cold).collect::<Vec<_>>() {
        for position in (0..caller[block].instructions.len()).rev() {
            if let Instruction::Call { callee: Callee::Procedure(id), .. } =
                caller[block].instructions[position]
                && let Some(model) = &models[id.0 as usize]
                && let Some(left) = allowance.checked_sub(size(model))
            {
                allowance = left;
                replace_call(caller, block, position, model);
            }
        }
    }
    allowance < GROWTH
}

fn replace_call(caller: &mut Procedure, block: BlockId, position: usize, callee: &Procedure) {
    let instructions = caller[block].instructions.split_off(position + 1);
    let Some(Instruction::Call { to, arguments, .. }) = caller[block].instructions.pop() else {
        return;
    };
    let terminator = caller[block].terminator.clone();
    let sequel = caller.add_block(Block { instructions, terminator, cold: false });
    let (first_block, first_register) = (caller.blocks.len() as u32, caller.registers.len() as u32);
    caller[block].terminator = Terminator::Jump(BlockId(first_block));

    let mut arguments = arguments.into_iter();
    for &ty in &callee.registers {
        let (to, value) =
            (caller.add_register(ty), arguments.next().unwrap_or(Constant::new(ty, 0).into()));
        caller[block].instructions.push(Instruction::Copy { to, value });
    }
    let rename = |operand: &mut Operand| {
        if let Operand::Register(Register(number)) = operand {
            *number += first_register;
        }
    };
    for mut copy in callee.blocks.iter().cloned() {
        for instruction in &mut copy.instructions {
            instruction.for_each_operand_mut(rename);
            instruction
                .result_mut()
                .into_iter()
                .for_each(|Register(number)| *number += first_register);
        }
        copy.terminator.operand_mut().into_iter().for_each(rename);
        copy.terminator.retarget(|BlockId(number)| BlockId(first_block + number));
        if let Terminator::Exit(result) = copy.terminator {
            copy.instructions
                .extend(to.zip(result).map(|(to, value)| Instruction::Copy { to, value }));
            copy.terminator = Terminator::Jump(sequel);
        }
        caller.add_block(copy);
    }
}
