//! Keeps what a program has no use for out of the board's flash.

use basc_mir::{Callee, Fault, Function, Instruction, Program, Terminal};

use crate::pin_uses::Call;

/// Makes each of MMBasic's pauses of a constant, whole length one that needs no floats.
pub fn make_pauses_whole(program: &mut Program) {
    let blocks = program.procedures.iter_mut().flat_map(|procedure| &mut procedure.blocks);
    for instruction in blocks.flat_map(|block| &mut block.instructions) {
        if let Instruction::Call { callee: Callee::Runtime(function, _), arguments, .. } =
            instruction
            && *function == Function::BasicPause
            && let Some(millis) = arguments[0].bits().map(f32::from_bits)
            && f32::from(millis as u16) == millis
        {
            (*function, arguments[0]) = (Function::Pause, (millis as u16).into());
        }
    }
}

/// Whether the firmware needs that fault's message.
pub fn can_meet(program: &Program, fault: Fault) -> bool {
    // The faults from `Raised` on are MMBasic's own.
    fault.code() < Fault::Raised.code()
        || program.manifest.terminal == Terminal::Maximite
            && Call::all_in(program).any(|call| can_raise(call, fault))
}

/// It knows the calls of small programs that only work the pins. Any other may raise anything.
fn can_raise(call: Call<'_>, fault: Fault) -> bool {
    use Function::*;
    match call.function {
        Poll | End | Pause | BasicLoadConstants => false,
        Fail | FailAt => call.constant("code").is_none_or(|code| code == u32::from(fault.code())),
        BasicPause => fault == Fault::NumberOutOfBounds,
        BasicSetPin => matches!(fault, Fault::PinCannot | Fault::NoHandler),
        BasicWritePin | BasicWritePort => fault == Fault::PinIsInput,
        BasicReadPin | BasicReadPort => fault == Fault::PinIsNotInput,
        _ => true,
    }
}
