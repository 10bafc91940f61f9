//! The typed intermediate representation, its passes and its reference interpreter.
//!
//! A frontend makes a [`Program`] with a [`Builder`]. [`passes::optimise`] improves it, and
//! [`passes::expand`] rewrites it into the subset that back ends take. [`interpret`] runs any of
//! the three, and defines what they mean.

mod builder;
mod instruction;
mod interpreter;
mod operation;
pub mod passes;
mod program;
mod text;
mod value;
mod verify;

pub use basc_runtime::abi;
pub use basc_runtime::abi::{Effect, Function, Type};
pub use basc_runtime::manifest::{
    Array, Line, Local, Manifest, Place, Routine, Stepping, Terminal, Variable, Width,
};
pub use basc_runtime::{CardAction, FileMode, Sought, mmbasic};
pub use basc_runtime::{Fault, PortRegister, Site, Timing, Warning, picaxe};
pub use basc_runtime::{Miss, NumberFormat, Parity, Radix};
pub use builder::Builder;
pub use instruction::{Address, Callee, Element, Instruction, Terminator};
pub use interpreter::{interpret, interpret_by_statement};
pub use operation::{BinaryOp, Comparison, UnaryOp};
pub use program::{
    Block, BlockId, Overflow, Procedure, ProcedureId, Program, Region, ReturnStacks,
};
pub use text::ParseError;
pub use value::{Constant, Operand, Register};
pub use verify::{VerifyError, verify};
