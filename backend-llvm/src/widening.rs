//! Chooses the words that are kept in 32 bits.
//!
//! A processor with no 16-bit shift must clear a word's upper half before each shift to the right. In a
//! run of shifts and logic, as in a CRC, that half can simply stay clear.

use basc_mir::{BinaryOp, Instruction, Operand, Procedure, Type};

/// Whether the instruction gives the same word from operands that are zero-extended.
pub(crate) fn keeps_upper_half_clear(instruction: &Instruction) -> bool {
    match *instruction {
        Instruction::Binary { op, .. } => {
            matches!(op, BinaryOp::Shr | BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)
        }
        Instruction::Copy { .. } | Instruction::Select { .. } => true,
        _ => false,
    }
}

/// For each register, whether it is a word that such a run passes through.
pub(crate) fn wide_registers(procedure: &Procedure) -> Vec<bool> {
    let mut wide = vec![false; procedure.registers.len()];
    // The second time round finds what a loop carries back to its top.
    let twice = procedure.blocks.iter().chain(&procedure.blocks);
    for instruction in twice.flat_map(|block| &block.instructions) {
        if let Some(to) = instruction.result()
            && procedure.type_of(to.into()) == Type::U16
            && keeps_upper_half_clear(instruction)
        {
            let mut follows = matches!(instruction, Instruction::Binary { op: BinaryOp::Shr, .. });
            instruction.for_each_operand(|operand: Operand| {
                follows |= operand.register().is_some_and(|register| wide[register.index()]);
            });
            wide[to.index()] |= follows;
        }
    }
    wide
}
