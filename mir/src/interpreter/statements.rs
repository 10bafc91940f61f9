//! Interprets a program with a stop before each statement.

use basc_runtime::manifest::Stop;
use basc_runtime::{Board, Machine};

use super::Interpreter;
use crate::{Address, Callee, Function, Instruction, Program};

/// Does as [`interpret`](super::interpret), and calls `visit` before each statement that the
/// program's [`Stepping`](crate::Stepping) marks. That may change memory, or halt the machine.
///
/// The stop comes just before the statement's first charge, so at least one tick passes before the
/// program next looks at anything. A statement that costs nothing has a stop only if it ends the
/// program.
pub fn interpret_by_statement<B: Board>(
    program: &Program,
    machine: &mut Machine<'_, B>,
    mut visit: impl FnMut(&mut Machine<'_, B>, Stop),
) {
    let mark = program.manifest.stepping.as_ref().map(|stepping| stepping.mark);
    let (mut interpreter, mut begun) = (Interpreter::new(program, machine), None);
    loop {
        let frame = &interpreter.frame;
        let is_last = match frame.procedure[frame.block].instructions.get(frame.position) {
            Some(&Instruction::Store { address: Address::Fixed(place), value })
                if Some(place) == mark =>
            {
                begun = value.bits();
                None
            }
            Some(&Instruction::Tick(count)) if frame.bits(count) > 0 => Some(false),
            Some(Instruction::Call { callee: Callee::Runtime(Function::End, _), .. }) => Some(true),
            _ => None,
        };
        if let (Some(is_last), Some(statement)) = (is_last, begun) {
            begun = None;
            visit(interpreter.machine, Stop { statement, is_last });
            if interpreter.unless_halted().is_break() {
                return;
            }
        }
        if interpreter.step().is_break() {
            return;
        }
    }
}
