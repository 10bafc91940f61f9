//! A program compiled into this process's memory.

#![allow(unsafe_code)]

use std::collections::BTreeSet;

use basc_mir::abi::Entry;
use basc_mir::{Callee, Function, Instruction, Program};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::default_libcall_names;

use crate::module::Declarations;
use crate::{Destination, Error, host};

/// Machine code in memory, which is freed when this is dropped.
pub struct Jit {
    entry: Entry,
    _code: Code,
}

/// `None` only while being dropped.
struct Code(Option<JITModule>);

impl Jit {
    /// Compiles `program`, binding its calls to the code that `address` gives for each function.
    pub fn new(program: &Program, address: impl Fn(Function) -> *const u8) -> Result<Self, Error> {
        let isa = host::isa(Destination::Memory)?;
        let mut builder = JITBuilder::with_isa(isa, default_libcall_names());
        for function in called_functions(program) {
            builder.symbol(function.signature().symbol, address(function));
        }
        let mut code = Code(None);
        let module = code.0.insert(JITModule::new(builder));
        let first = Declarations::new(module, program, Destination::Memory)?.define_all()?;
        module.finalize_definitions().map_err(Error::from_cause)?;
        // SAFETY: the first procedure was compiled with just the signature of `Entry`.
        let entry = unsafe {
            std::mem::transmute::<*const u8, Entry>(module.get_finalized_function(first))
        };
        Ok(Self { entry, _code: code })
    }

    /// The program's entry, which must not be called once `self` is gone.
    pub fn entry(&self) -> Entry {
        self.entry
    }
}

fn called_functions(program: &Program) -> BTreeSet<Function> {
    let blocks = program.procedures.iter().flat_map(|procedure| &procedure.blocks);
    let called = blocks.flat_map(|block| &block.instructions).filter_map(|it| match *it {
        Instruction::Call { callee: Callee::Runtime(function, _), .. } => Some(function),
        _ => None,
    });
    called.collect()
}

impl Drop for Code {
    fn drop(&mut self) {
        if let Some(module) = self.0.take() {
            // SAFETY: calling an `Entry` is unsafe, and its caller promises to keep the `Jit`.
            unsafe { module.free_memory() };
        }
    }
}
