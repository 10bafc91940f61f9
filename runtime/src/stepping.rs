//! What a host needs in order to stop a program between statements, and change its variables.

use alloc::string::String;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use crate::manifest::Place;
use crate::{Board, Halt, Machine, Site};

/// The description of a program that was compiled to be stepped. Its code assumes nothing about
/// the value of a global variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stepping {
    /// Holds the number of the running statement. A statement begins by storing that as a constant.
    pub mark: Place,
    /// Holds the address of the running MMBasic routine's frame.
    pub frame: Place,
    /// The line of each statement, by its number. Those of one line are numbered in order.
    pub statements: Vec<Site>,
    /// MMBasic's global arrays.
    pub arrays: Vec<Array>,
    /// Its routines, in the order of their statements.
    pub routines: Vec<Routine>,
}

impl Stepping {
    /// The line of a statement.
    pub fn site(&self, statement: u32) -> Option<Site> {
        self.statements.get(statement as usize).copied()
    }
}

/// An MMBasic SUB or FUNCTION, or with no name any other code.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Routine {
    /// The name that the program uses.
    pub name: String,
    /// One more than the number of its last statement.
    pub end: u32,
    /// Its parameters, its result and its LOCALs, arrays aside.
    pub locals: Vec<Local>,
}

/// A variable in a routine's frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Local {
    /// The name that the program uses. That of a string ends in `$`.
    pub name: String,
    /// Where it lies in the frame.
    pub offset: u32,
    /// Whether the frame holds only its address. A string's is times 256, plus its capacity.
    pub is_reference: bool,
}

/// The point just before a statement.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    /// The statement's number.
    pub statement: u32,
    /// Whether it ends the program at once. Any other takes at least a tick.
    pub is_last: bool,
}

/// An array whose shape is known only at run time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Array {
    /// The name that the program uses. That of an array of strings ends in `$`.
    pub name: String,
    /// The address of a row of `i32`s: the offset of its first element from `region`, the bytes in
    /// an element, and a count for each dimension. The first count is 0 until it is dimensioned.
    pub shape: u32,
    /// How many subscripts it takes.
    pub dimensions: u32,
    /// The address from which that offset counts.
    pub region: u32,
}

impl<B: Board> Machine<'_, B> {
    /// The board and the program's memory.
    pub fn open_up(&mut self) -> (&mut B, &mut [u8]) {
        (&mut self.board, self.memory.bytes())
    }

    /// Stops the program, from outside any call.
    pub fn abort(&mut self, halt: Halt) {
        self.halt = Some(halt);
        self.revoke();
    }
}
