//! MIR to machine code, with LLVM.
//!
//! Every function here takes a verified program that has been through
//! [`basc_mir::passes::expand`]. The back end knows no dialect and no command. basc is not linked
//! with LLVM: the library is found and loaded when first needed.

mod aliases;
mod arithmetic;
mod jit;
mod library;
mod module;
mod procedure;
mod target;
mod widening;

use std::fmt::{self, Display, Formatter};

use basc_mir::Program;
use inkwell::builder::BuilderError;
use inkwell::context::Context;
use inkwell::support::LLVMString;
use inkwell::targets::FileType;
pub use jit::Jit;
pub use library::load;
use module::Calls;
pub use target::{Goal, Target};

/// Why no code was made.
#[derive(Clone, Debug)]
pub enum Error {
    /// This machine has no usable LLVM. The text says what to install.
    Missing(String),
    /// LLVM has no code generator for the target.
    UnknownTarget(String),
    /// LLVM refused what it was given.
    Failed(String),
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(text) | Self::UnknownTarget(text) => f.write_str(text),
            Self::Failed(text) => write!(f, "LLVM failed: {text}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<BuilderError> for Error {
    fn from(error: BuilderError) -> Self {
        Self::Failed(error.to_string())
    }
}

impl From<LLVMString> for Error {
    fn from(error: LLVMString) -> Self {
        Self::Failed(error.to_string())
    }
}

/// The form of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// LLVM's own IR, optimised, as text.
    Ir,
    /// Assembly language.
    Assembly,
    /// An object file.
    Object,
}

/// Something that the object defines besides the program's code and constants.
#[derive(Clone, Copy, Debug)]
pub enum Data<'a> {
    /// Read-only bytes under that symbol. On an AVR they lie in flash.
    Bytes(&'a str, &'a [u8]),
    /// That many writable zeros under that symbol.
    Zeros(&'a str, u32),
}

/// Compiles a program, which the object exports as [`basc_mir::abi::ENTRY_SYMBOL`].
pub fn compile(
    program: &Program,
    target: &Target,
    data: &[Data<'_>],
    output: Output,
) -> Result<Vec<u8>, Error> {
    load()?;
    let (context, machine) = (Context::create(), target.machine()?);
    let module = module::build(&context, program, target, &machine, Calls::BySymbol, data)?;
    let kind = match output {
        Output::Ir => return Ok(module.print_to_string().to_bytes().to_vec()),
        Output::Assembly => FileType::Assembly,
        Output::Object => FileType::Object,
    };
    Ok(machine.write_to_memory_buffer(&module, kind)?.as_slice().to_vec())
}
