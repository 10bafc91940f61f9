//! Declares a program's procedures, constants and runtime functions to a Cranelift module.

use std::cell::Cell;

use basc_mir::abi::ENTRY_SYMBOL;
use basc_mir::{Callee, Program, Type};
use cranelift_codegen::Context;
use cranelift_codegen::ir::{self, AbiParam, FuncRef, GlobalValue, Signature, types};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{DataDescription, DataId, FuncId, Linkage, Module};

use crate::{Destination, Error, procedure};

thread_local! {
    /// Their buffers serve the next program too, which counts when there are many small ones.
    static SPARE: Cell<Option<Context>> = const { Cell::new(None) };
    static SPARE_BUILDER: Cell<FunctionBuilderContext> = Cell::default();
}

/// The Cranelift type that holds a value.
pub(crate) fn machine_type(ty: Type) -> ir::Type {
    match ty {
        Type::Bool => types::I8,
        Type::U16 => types::I16,
        Type::I32 => types::I32,
        Type::F32 => types::F32,
    }
}

fn abi_parameter(ty: Type) -> AbiParam {
    let parameter = AbiParam::new(machine_type(ty));
    match ty {
        Type::Bool | Type::U16 => parameter.uext(),
        Type::I32 => parameter.sext(),
        Type::F32 => parameter,
    }
}

fn signature(
    module: &dyn Module,
    first: &[ir::Type],
    rest: &[Type],
    result: Option<Type>,
) -> Signature {
    let mut signature = module.make_signature();
    signature.params.extend(first.iter().copied().map(AbiParam::new));
    signature.params.extend(rest.iter().copied().map(abi_parameter));
    signature.returns.extend(result.map(abi_parameter));
    signature
}

pub(crate) struct Declarations<'a> {
    pub(crate) module: &'a mut dyn Module,
    program: &'a Program,
    destination: Destination,
    /// Each procedure takes the machine and the memory before its own parameters.
    procedures: Vec<FuncId>,
    constants: Option<DataId>,
}

impl<'a> Declarations<'a> {
    pub(crate) fn new(
        module: &'a mut dyn Module,
        program: &'a Program,
        destination: Destination,
    ) -> Result<Self, Error> {
        let pointer = module.target_config().pointer_type();
        let mut procedures = Vec::new();
        for (index, procedure) in program.procedures.iter().enumerate() {
            let (name, linkage) = match index {
                0 => (ENTRY_SYMBOL.to_owned(), Linkage::Export),
                _ => (format!("procedure_{index}_{}", procedure.name), Linkage::Local),
            };
            let parameters = &procedure.registers[..procedure.parameters];
            let signature = signature(module, &[pointer; 2], parameters, procedure.result);
            let id = module.declare_function(&name, linkage, &signature);
            procedures.push(id.map_err(Error::from_cause)?);
        }
        Ok(Self { module, program, destination, procedures, constants: None })
    }

    /// Compiles every procedure, and gives the first.
    pub(crate) fn define_all(mut self) -> Result<FuncId, Error> {
        let mut context = SPARE.take().unwrap_or_else(Context::new);
        for index in 0..self.procedures.len() {
            self.translate(index, &mut context)?;
            self.define(index, &mut context)?;
        }
        SPARE.set(Some(context));
        Ok(self.procedures[0])
    }

    pub(crate) fn translate(&mut self, index: usize, context: &mut Context) -> Result<(), Error> {
        self.module.clear_context(context);
        let declared = self.module.declarations().get_function_decl(self.procedures[index]);
        context.func.signature = declared.signature.clone();
        let (program, mut buffers) = (self.program, SPARE_BUILDER.take());
        procedure::translate(&program.procedures[index], self, &mut context.func, &mut buffers)?;
        SPARE_BUILDER.set(buffers);
        Ok(())
    }

    pub(crate) fn define(&mut self, index: usize, context: &mut Context) -> Result<(), Error> {
        self.module.define_function(self.procedures[index], context).map_err(Error::from_cause)
    }

    /// Lets `caller` call `callee`.
    pub(crate) fn import(
        &mut self,
        callee: Callee,
        caller: &mut ir::Function,
    ) -> Result<FuncRef, Error> {
        let id = match callee {
            Callee::Procedure(id) => self.procedures[id.0 as usize],
            Callee::Runtime(function, _) => {
                let wanted = function.signature();
                let machine_and_site = [self.module.target_config().pointer_type(), types::I32];
                let first = &machine_and_site[..wanted.effect.leading_arguments()];
                let signature = signature(self.module, first, wanted.parameters, wanted.result);
                let id = self.module.declare_function(wanted.symbol, Linkage::Import, &signature);
                id.map_err(Error::from_cause)?
            }
        };
        let reference = self.module.declare_func_in_func(id, caller);
        // The runtime ends up in the same executable, within reach of a direct call.
        caller.dfg.ext_funcs[reference].colocated |= self.destination == Destination::Object;
        Ok(reference)
    }

    /// Lets `user` find the program's constants.
    pub(crate) fn import_constants(
        &mut self,
        user: &mut ir::Function,
    ) -> Result<GlobalValue, Error> {
        let id = match self.constants {
            Some(id) => id,
            None => {
                let mut data = DataDescription::new();
                data.define(self.program.manifest.constants.as_slice().into());
                let id =
                    self.module.declare_anonymous_data(false, false).map_err(Error::from_cause)?;
                self.module.define_data(id, &data).map_err(Error::from_cause)?;
                *self.constants.insert(id)
            }
        };
        Ok(self.module.declare_data_in_func(id, user))
    }
}
