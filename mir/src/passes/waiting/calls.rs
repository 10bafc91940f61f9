//! The calls that a waiting loop may make.
//!
//! With the same arguments and inputs each does the same again, and takes the same time. Where one
//! changes the chip's state, or reads something that moves by itself, the runtime notices.

use crate::{Callee, Effect, Function, Instruction};

/// The runtime function that an instruction calls.
pub(super) fn function_of(instruction: &Instruction) -> Option<Function> {
    match *instruction {
        Instruction::Call { callee: Callee::Runtime(function, _), .. } => Some(function),
        _ => None,
    }
}

/// Whether the instruction sees an input or lets time pass.
pub(in crate::passes) fn waits(instruction: &Instruction) -> bool {
    use Function::*;
    matches!(
        function_of(instruction),
        Some(
            PortLevels
                | AdcRead
                | CountPulses
                | PulseIn
                | RcTime
                | ReadButton
                | NotePolling
                | Pause
                | WatchdogSleep
                | PicaxeReadAdc
                | PicaxeTimeTouch
                | PicaxeChargeTouch
                | PicaxePortTake
                | PicaxeUpdateTimers
                | PicaxePause
                | BasicReadPin
                | BasicReadPort
                | BasicInkey
                | BasicKeyDown
                | BasicFileEnded
                | BasicFilePosition
                | BasicDate
                | BasicTime
                | BasicTimer
                | BasicPause
                | BasicStartPause
                | BasicContinuePause
        )
    )
}

/// Whether a waiting loop may make the call. Those that give a string write only a temporary one.
pub(super) fn is_quiet(call: &Instruction) -> bool {
    use Function::*;
    let Some(function) = function_of(call) else { return false };
    waits(call)
        || function.signature().effect == Effect::Pure
        || matches!(
            function,
            PortRead
                | PortWrite
                | PinHigh
                | PinLow
                | PinInput
                | PinOutput
                | EepromRead
                | PicaxeDuration
                | PicaxePwmDuty
                | PicaxeServoPosition
                | BasicTakeInterrupt
                | BasicWritePin
                | BasicWritePort
                | CopyBytes
                | CompareTexts
                | FindText
                | ChangeCase
                | TextValue
                | DecimalText
        )
}
