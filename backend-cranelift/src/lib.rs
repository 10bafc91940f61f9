//! MIR to machine code, with Cranelift.
//!
//! Every function here takes a verified program that has been through
//! [`basc_mir::passes::expand`]. The back end knows no dialect and no command.

mod arithmetic;
mod host;
mod jit;
mod module;
mod procedure;
mod variables;

use std::fmt::{self, Display, Formatter};

use basc_mir::Program;
use basc_mir::abi::MANIFEST_SYMBOL;
use cranelift_module::{DataDescription, Linkage, Module, default_libcall_names};
use cranelift_object::{ObjectBuilder, ObjectModule};
pub use jit::Jit;
use module::Declarations;

/// Cranelift cannot compile for this machine, or was given something that it cannot take.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn from_cause(cause: impl fmt::Debug) -> Self {
        Self(format!("{cause:?}"))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Cranelift failed: {}", self.0)
    }
}

impl std::error::Error for Error {}

/// Where the code will run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    /// In an executable, linked statically with the runtime.
    Object,
    /// In this process.
    Memory,
}

fn object_module() -> Result<ObjectModule, Error> {
    let isa = host::isa(Destination::Object)?;
    let builder = ObjectBuilder::new(isa, "program", default_libcall_names());
    Ok(ObjectModule::new(builder.map_err(Error::from_cause)?))
}

/// An object file for this kind of machine, which defines the program's entry and manifest.
pub fn object(program: &Program) -> Result<Vec<u8>, Error> {
    let mut module = object_module()?;
    Declarations::new(&mut module, program, Destination::Object)?.define_all()?;

    let mut data = DataDescription::new();
    data.define(program.manifest.encode().into());
    data.set_align(4);
    let id = module.declare_data(MANIFEST_SYMBOL, Linkage::Export, false, false);
    module.define_data(id.map_err(Error::from_cause)?, &data).map_err(Error::from_cause)?;
    module.finish().emit().map_err(Error::from_cause)
}

/// Cranelift's own IR for the program, as its optimiser leaves it.
pub fn clif(program: &Program) -> Result<String, Error> {
    listing(program, |context| context.func.display().to_string())
}

/// The machine code of [`object`], in Cranelift's assembly notation.
pub fn assembly(program: &Program) -> Result<String, Error> {
    listing(program, |context| {
        context.compiled_code().and_then(|code| code.vcode.clone()).unwrap_or_default()
    })
}

fn listing(
    program: &Program,
    show: impl Fn(&cranelift_codegen::Context) -> String,
) -> Result<String, Error> {
    let mut module = object_module()?;
    let mut declarations = Declarations::new(&mut module, program, Destination::Object)?;
    let (mut text, mut context) = (String::new(), cranelift_codegen::Context::new());
    for (index, procedure) in program.procedures.iter().enumerate() {
        declarations.translate(index, &mut context)?;
        context.set_disasm(true);
        declarations.define(index, &mut context)?;
        text += &format!("; procedure {}\n{}\n", procedure.name, show(&context));
    }
    Ok(text)
}
