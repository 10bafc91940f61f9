//! How much memory each part of a program gets: plenty on a host, and a share of little on a board.

use std::collections::BTreeMap;

use super::layout::{Layout, TEXT_CELL};
use crate::diagnostic::Diagnostic;
use crate::mmbasic::ast::{Kind, Scope, StatementId, Tree, VariableId};

/// The memory of a program for a board, with the GOSUB stack that the passes add. The rest of a
/// micro:bit's 16 KB is for the runtime and the processor's stack.
const BOARD_BYTES: u32 = 8_704;

/// More of a board's literals than this stay in flash, and are copied out at each use.
const BOARD_LITERAL_BYTES: u32 = 1 << 10;

/// The most calls that can be under way on a board, which its processor's stack has to hold.
const BOARD_CALLS: u32 = 40;

/// Kept free at the top of the stack region, since reading an empty string looks at a byte.
pub(super) const STACK_MARGIN: u32 = 4;

/// The sizes, in bytes, that the program's text leaves open.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// For string literals.
    pub(super) literals: u32,
    /// For arrays whose size is known at compile time. Any that do not fit go to the heap.
    pub(super) fixed_arrays: u32,
    pub(super) heap: u32,
    /// For the locals and temporary strings of the routines that are running.
    pub(super) stack: u32,
    /// Every routine's frame counts as at least this big, which bounds the depth of recursion and
    /// with it the machine's own stack.
    pub(super) smallest_frame: u32,
}

/// What a program has been found to take.
#[derive(Default)]
pub(super) struct Usage {
    pub(super) main_frame: u32,
    /// The largest frame of any other unit, if there is one.
    pub(super) other_frame: Option<u32>,
    pub(super) gosub_stack: u32,
    pub(super) misfits: BTreeMap<VariableId, Misfit>,
}

/// An array whose size is a constant, and more than all the room that it could be given.
pub(super) struct Misfit {
    pub(super) array: VariableId,
    pub(super) statement: StatementId,
    pub(super) bytes: f32,
    pub(super) room: u32,
}

impl Misfit {
    /// The error for firmware, which would only stop there.
    pub(super) fn on_board(&self, tree: &Tree) -> Diagnostic {
        let Self { bytes, room, .. } = self;
        let array = &tree.variables[self.array.0];
        let message = format!(
            "the array `{}` needs {bytes} bytes of RAM, and the board has {room} left for it",
            array.name
        );
        let help = match array.kind {
            Kind::Number => "make it smaller with DIM: each number takes 4 bytes",
            Kind::Text => "each string takes 256 bytes, or 21 after `DIM name$(10) LENGTH 20`",
        };
        Diagnostic::error(message).at(tree.statements[self.statement.0].span).help(help)
    }
}

impl Room {
    pub(super) const HOST: Self = Self {
        literals: u32::MAX,
        fixed_arrays: 4 << 20,
        heap: 6 << 20,
        stack: 4 << 20,
        smallest_frame: 256,
    };

    /// For a first lowering, which finds the frames that a program has on a board.
    pub(super) const TRIAL: Self = Self { literals: BOARD_LITERAL_BYTES, ..Self::HOST };

    /// Shares out a board's memory, given the trial's layout. The variables and one call come
    /// first, even if they overfill the board, and then the arrays of known size.
    pub(super) fn on_board(tree: &Tree, trial: &Layout, usage: &Usage) -> Self {
        let calls = usage.other_frame.map_or(0, |frame| frame.max(TEXT_CELL));
        let least_stack = usage.main_frame + calls + STACK_MARGIN;
        let variables = trial.literals.start + trial.literals.size;
        let mut spare = BOARD_BYTES.saturating_sub(variables + usage.gosub_stack + least_stack);

        let (mut fixed_arrays, mut needs_heap) = (0, false);
        for (index, variable) in tree.variables.iter().enumerate() {
            if variable.dimensions == 0 || matches!(variable.scope, Scope::Routine(_)) {
                continue;
            }
            match trial.fixed_arrays.get(&VariableId(index)).map(|array| array.elements.size) {
                Some(bytes) if bytes <= spare => {
                    (fixed_arrays, spare) = (fixed_arrays + bytes, spare - bytes);
                }
                _ => needs_heap = true,
            }
        }
        let (heap, stack) = match (needs_heap, usage.other_frame.is_some()) {
            (true, true) => (spare - spare / 3, spare / 3),
            (true, false) => (spare, 0),
            (false, true) => (0, spare),
            (false, false) => (0, 0),
        };
        Self {
            literals: BOARD_LITERAL_BYTES,
            fixed_arrays,
            // Code that reaches into the heap is written for one that could hold a string.
            heap: if needs_heap { heap.max(TEXT_CELL) & !3 } else { 0 },
            stack: least_stack + (stack & !3),
            smallest_frame: (calls + stack).div_ceil(BOARD_CALLS).next_multiple_of(4),
        }
    }
}
