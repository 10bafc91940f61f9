//! Builds and optimises the LLVM module of a whole program.

use basc_mir::abi::{CONSTANTS_SYMBOL, ENTRY_SYMBOL};
use basc_mir::{Effect, Function, Procedure, Program, Type};
use inkwell::AddressSpace;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::module::{Linkage, Module};
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType, IntType};
use inkwell::values::{FunctionValue, PointerValue};

use crate::aliases::Aliases;
use crate::{Data, Error, Goal, Target, procedure};

/// How the program reaches the runtime.
#[derive(Clone, Copy)]
pub(crate) enum Calls<'a> {
    BySymbol,
    ByAddress(&'a dyn Fn(Function) -> *const u8),
}

/// What a procedure's translation needs to know about the whole.
pub(crate) struct Declarations<'a, 'c> {
    pub(crate) context: &'c Context,
    pub(crate) module: &'a Module<'c>,
    pub(crate) program: &'a Program,
    /// Each takes the machine and the memory before its own parameters.
    pub(crate) procedures: Vec<FunctionValue<'c>>,
    pub(crate) constants: PointerValue<'c>,
    /// An integer as wide as a pointer.
    pub(crate) offset_type: IntType<'c>,
    pub(crate) aliases: Aliases,
    calls: Calls<'a>,
}

pub(crate) fn build<'c>(
    context: &'c Context,
    program: &Program,
    target: &Target,
    machine: &TargetMachine,
    calls: Calls<'_>,
    data: &[Data<'_>],
) -> Result<Module<'c>, Error> {
    let (module, layout) = (context.create_module("program"), machine.get_target_data());
    module.set_triple(&machine.get_triple());
    module.set_data_layout(&layout.get_data_layout());
    let constants = define(
        context,
        &module,
        target,
        Data::Bytes(CONSTANTS_SYMBOL, &program.manifest.constants),
    );
    for &item in data {
        define(context, &module, target, item);
    }
    let offset_type = context.ptr_sized_int_type(&layout, None);
    let mut declarations = Declarations {
        context,
        module: &module,
        program,
        procedures: Vec::new(),
        constants,
        offset_type,
        aliases: Aliases::of(program),
        calls,
    };
    for (index, procedure) in program.procedures.iter().enumerate() {
        declarations.declare(index, procedure, target);
    }
    for (procedure, &function) in program.procedures.iter().zip(&declarations.procedures) {
        procedure::translate(procedure, function, &declarations, target.goal)?;
    }
    module.verify()?;
    let (passes, options) = (
        if target.goal == Goal::Size { "default<Oz>" } else { "default<O3>" },
        PassBuilderOptions::create(),
    );
    // MIR has unrolled the loops that gain by it.
    options.set_loop_unrolling(false);
    module.run_passes(passes, machine, options)?;
    Ok(module)
}

fn define<'c>(
    context: &'c Context,
    module: &Module<'c>,
    target: &Target,
    data: Data<'_>,
) -> PointerValue<'c> {
    let (name, contents, space) = match data {
        Data::Bytes(name, bytes) => {
            (name, context.const_string(bytes, false), target.flash_space())
        }
        Data::Zeros(name, size) => (name, context.i8_type().array_type(size).const_zero(), 0),
    };
    let global = module.add_global(contents.get_type(), Some(AddressSpace::from(space)), name);
    global.set_initializer(&contents);
    global.set_constant(matches!(data, Data::Bytes(..)));
    global.set_alignment(4);
    global.set_visibility(inkwell::GlobalVisibility::Hidden);
    global.as_pointer_value()
}

impl<'c> Declarations<'_, 'c> {
    pub(crate) fn machine_type(&self, ty: Type) -> BasicTypeEnum<'c> {
        match ty {
            Type::Bool => self.context.bool_type().into(),
            Type::U16 => self.context.i16_type().into(),
            Type::I32 => self.context.i32_type().into(),
            Type::F32 => self.context.f32_type().into(),
        }
    }

    pub(crate) fn attribute(&self, name: &str, value: u64) -> Attribute {
        self.context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), value)
    }

    fn function_type(
        &self,
        first: &[BasicMetadataTypeEnum<'c>],
        rest: &[Type],
        result: Option<Type>,
    ) -> FunctionType<'c> {
        let rest = rest.iter().map(|&ty| self.machine_type(ty).into());
        let parameters: Vec<BasicMetadataTypeEnum<'c>> =
            first.iter().copied().chain(rest).collect();
        match result {
            Some(ty) => self.machine_type(ty).fn_type(&parameters, false),
            None => self.context.void_type().fn_type(&parameters, false),
        }
    }

    fn declare(&mut self, index: usize, procedure: &Procedure, target: &Target) {
        let pointer = self.context.ptr_type(AddressSpace::default()).into();
        let ty = self.function_type(
            &[pointer; 2],
            &procedure.registers[..procedure.parameters],
            procedure.result,
        );
        let function = match index {
            0 => self.module.add_function(ENTRY_SYMBOL, ty, None),
            _ => self.module.add_function(
                &format!("procedure_{}", procedure.name),
                ty,
                Some(Linkage::Internal),
            ),
        };
        let small: &[&str] = if target.goal == Goal::Size { &["optsize", "minsize"] } else { &[] };
        for name in ["nounwind"].iter().chain(small) {
            function.add_attribute(AttributeLoc::Function, self.attribute(name, 0));
        }
        if let Some(cpu) = &target.cpu {
            function.add_attribute(
                AttributeLoc::Function,
                self.context.create_string_attribute("target-cpu", cpu),
            );
        }
        let size = self.program.manifest.memory_size.into();
        function.add_attribute(AttributeLoc::Param(1), self.attribute("dereferenceable", size));
        self.procedures.push(function);
    }

    /// A runtime function's type and address.
    pub(crate) fn runtime(&self, function: Function) -> (FunctionType<'c>, PointerValue<'c>) {
        let (signature, pointer) =
            (function.signature(), self.context.ptr_type(AddressSpace::default()));
        let machine_and_site = [pointer.into(), self.context.i32_type().into()];
        let first = &machine_and_site[..signature.effect.leading_arguments()];
        let ty = self.function_type(first, signature.parameters, signature.result);
        let address = match self.calls {
            Calls::ByAddress(address) => self
                .offset_type
                .const_int(address(function) as u64, false)
                .const_to_pointer(pointer),
            Calls::BySymbol => {
                let known = self.module.get_function(signature.symbol);
                let function =
                    known.unwrap_or_else(|| self.module.add_function(signature.symbol, ty, None));
                function.as_global_value().as_pointer_value()
            }
        };
        (ty, address)
    }

    /// What a call of a runtime function promises, and how the C ABI extends its integers.
    pub(crate) fn call_attributes(&self, function: Function) -> Vec<(AttributeLoc, Attribute)> {
        let signature = function.signature();
        let mut attributes = vec![(AttributeLoc::Function, self.attribute("nounwind", 0))];
        if signature.effect == Effect::Pure {
            // A `memory` of 0 is none at all.
            attributes.extend(
                ["memory", "willreturn"]
                    .map(|name| (AttributeLoc::Function, self.attribute(name, 0))),
            );
        }
        let first = signature.effect.leading_arguments() as u32;
        let site = (signature.effect == Effect::Acting).then_some((1, &Type::I32));
        for (index, ty) in site.into_iter().chain((first..).zip(signature.parameters)) {
            let extension = match ty {
                Type::Bool | Type::U16 => "zeroext",
                Type::I32 => "signext",
                Type::F32 => continue,
            };
            attributes.push((AttributeLoc::Param(index), self.attribute(extension, 0)));
        }
        attributes
    }
}
