//! Translates one procedure into LLVM's IR.

use std::collections::HashMap;

use basc_mir::{
    Address, BinaryOp, BlockId, Callee, Comparison, Element, Instruction, Operand, Procedure,
    Register, Terminator, Type, Width,
};
use inkwell::basic_block::BasicBlock;
use inkwell::builder::Builder;
use inkwell::values::{
    BasicMetadataValueEnum, BasicValue, BasicValueEnum, FunctionValue, InstructionValue, IntValue,
    PointerValue,
};

use crate::arithmetic::Arithmetic;
use crate::module::Declarations;
use crate::{Error, Goal, widening};

/// How many times more often a branch goes to a block that is not cold.
const HOT_WEIGHT: u64 = 10_000;

pub(crate) fn translate<'c>(
    procedure: &Procedure,
    function: FunctionValue<'c>,
    declarations: &Declarations<'_, 'c>,
    goal: Goal,
) -> Result<(), Error> {
    let (context, arguments) = (declarations.context, function.get_params());
    let code = context.create_builder();
    let mut translator = Translator {
        procedure,
        declarations,
        code: &code,
        arithmetic: Arithmetic { code: &code, declarations },
        blocks: procedure
            .block_ids()
            .map(|id| context.append_basic_block(function, &id.to_string()))
            .collect(),
        goal,
        homes: Vec::new(),
        wide: if goal == Goal::Speed { widening::wide_registers(procedure) } else { Vec::new() },
        sums: HashMap::new(),
        machine: arguments[0],
        memory: arguments[1].into_pointer_value(),
    };
    code.position_at_end(translator.blocks[0]);
    for (index, is_shared) in procedure.shared_registers().into_iter().enumerate() {
        let ty = translator.held_type(index);
        let slot =
            is_shared.then(|| code.build_alloca(declarations.machine_type(ty), "")).transpose()?;
        translator.homes.push(slot.map_or(Home::Local(None), Home::Shared));
        if is_shared {
            let zero = translator.arithmetic.constant(ty, 0)?;
            translator.assign(index, arguments.get(2 + index).copied().unwrap_or(zero))?;
        }
    }
    procedure.block_ids().try_for_each(|block| translator.block(block))
}

/// Where a register's value is found.
#[derive(Clone, Copy)]
enum Home<'c> {
    Local(Option<BasicValueEnum<'c>>),
    /// A stack slot, which LLVM turns back into values.
    Shared(PointerValue<'c>),
}

struct Translator<'a, 'c> {
    procedure: &'a Procedure,
    declarations: &'a Declarations<'a, 'c>,
    code: &'a Builder<'c>,
    arithmetic: Arithmetic<'a, 'c>,
    blocks: Vec<BasicBlock<'c>>,
    goal: Goal,
    homes: Vec<Home<'c>>,
    /// For each register, whether it is a word that is held as an `i32`.
    wide: Vec<bool>,
    /// The registers to which this block has given a value plus a small constant, and those two.
    sums: HashMap<Register, (IntValue<'c>, i16)>,
    machine: BasicValueEnum<'c>,
    memory: PointerValue<'c>,
}

/// The register, if the instructions take from one and test its sign, as a poll does. That is one
/// operation on a processor, but LLVM makes two of it once it knows that the register is not negative.
fn counts_down(instructions: &[Instruction]) -> Option<Register> {
    match *instructions {
        [
            Instruction::Binary { to, op: BinaryOp::Sub, left, .. },
            Instruction::Compare { op: Comparison::Lt, left: tested, right, .. },
        ] if left == to.into() && tested == left && right == 0.into() => Some(to),
        _ => None,
    }
}

fn unexpanded() -> Error {
    Error::Failed("the program has not been expanded".to_owned())
}

fn failed(error: impl ToString) -> Error {
    Error::Failed(error.to_string())
}

impl<'c> Translator<'_, 'c> {
    fn block(&mut self, id: BlockId) -> Result<(), Error> {
        self.code.position_at_end(self.blocks[id.index()]);
        self.sums.clear();
        let instructions = &self.procedure[id].instructions;
        for (index, instruction) in instructions.iter().enumerate() {
            if let Some(counter) =
                counts_down(&instructions[index..]).filter(|_| self.goal == Goal::Speed)
            {
                self.assign(counter.index(), self.arithmetic.obscure(self.held(counter.into())?)?)?;
            }
            if let (Some(value), Some(to)) = (self.instruction(instruction)?, instruction.result())
            {
                self.note_sum(to, instruction)?;
                self.assign(to.index(), value)?;
            }
        }
        self.terminator(&self.procedure[id].terminator)
    }

    fn note_sum(&mut self, to: Register, instruction: &Instruction) -> Result<(), Error> {
        if let Instruction::Binary { op: BinaryOp::Add, left, right, .. } = *instruction
            && self.procedure.type_of(left) == Type::I32
            && let Some(Ok(added)) = right.bits().map(|bits| bits.cast_signed().try_into())
        {
            self.sums.insert(to, (self.value(left)?.into_int_value(), added));
        } else {
            self.sums.remove(&to);
        }
        Ok(())
    }

    fn is_wide(&self, register: usize) -> bool {
        self.wide.get(register) == Some(&true)
    }

    fn held_type(&self, register: usize) -> Type {
        if self.is_wide(register) { Type::I32 } else { self.procedure.registers[register] }
    }

    fn assign(&mut self, register: usize, mut value: BasicValueEnum<'c>) -> Result<(), Error> {
        if self.is_wide(register) {
            value = self.arithmetic.convert(Type::U16, Type::I32, value)?;
        }
        match &mut self.homes[register] {
            Home::Local(latest) => *latest = Some(value),
            Home::Shared(slot) => _ = self.code.build_store(*slot, value)?,
        }
        Ok(())
    }

    fn value(&self, operand: Operand) -> Result<BasicValueEnum<'c>, Error> {
        match self.procedure.type_of(operand) {
            Type::U16 => self.word_as(Type::U16, operand),
            _ => self.held(operand),
        }
    }

    fn word_as(&self, ty: Type, word: Operand) -> Result<BasicValueEnum<'c>, Error> {
        self.arithmetic.convert(Type::U16, ty, self.held(word)?)
    }

    fn held(&self, operand: Operand) -> Result<BasicValueEnum<'c>, Error> {
        match operand {
            Operand::Constant(constant) => self.arithmetic.constant(constant.ty(), constant.bits()),
            Operand::Register(register) => match self.homes[register.index()] {
                Home::Local(latest) => {
                    Ok(latest.expect("a local register is assigned before it is read"))
                }
                Home::Shared(slot) => {
                    let ty = self.held_type(register.index());
                    Ok(self.code.build_load(self.declarations.machine_type(ty), slot, "")?)
                }
            },
        }
    }

    /// Gives its result, if it has one.
    fn instruction(&self, instruction: &Instruction) -> Result<Option<BasicValueEnum<'c>>, Error> {
        let (arithmetic, type_of) = (&self.arithmetic, |operand| self.procedure.type_of(operand));
        let is_wide = instruction.result().is_some_and(|to| self.is_wide(to.index()))
            && widening::keeps_upper_half_clear(instruction);
        let data =
            |operand| if is_wide { self.word_as(Type::I32, operand) } else { self.value(operand) };
        Ok(Some(match *instruction {
            Instruction::Copy { value, .. } => data(value)?,
            Instruction::Unary { op, value, .. } => arithmetic.unary(op, self.value(value)?)?,
            Instruction::Binary { op, left, right, .. } => {
                arithmetic.binary(op, type_of(left), data(left)?, data(right)?)?
            }
            Instruction::Compare { op, left, right, .. } => {
                arithmetic.compare(op, type_of(left), self.value(left)?, self.value(right)?)?
            }
            Instruction::Convert { to, value } => {
                arithmetic.convert(type_of(value), type_of(to.into()), self.value(value)?)?
            }
            Instruction::Bits { value, .. } => self.code.build_bit_cast(
                self.value(value)?,
                self.declarations.machine_type(Type::I32),
                "",
            )?,
            Instruction::Select { condition, then, otherwise, .. } => {
                let condition = self.value(condition)?.into_int_value();
                self.code.build_select(condition, data(then)?, data(otherwise)?, "")?
            }
            Instruction::Load { to, address } => self.load(address, type_of(to.into()))?,
            Instruction::Store { address, value } => {
                return self.store(address, value).map(|()| None);
            }
            Instruction::Call { callee, ref arguments, .. } => return self.call(callee, arguments),
            Instruction::Tick(_) => return Err(unexpanded()),
        }))
    }

    #[allow(unsafe_code)]
    fn locate(&self, address: Address) -> Result<PointerValue<'c>, Error> {
        let (start, base, offset) = match address {
            _ if matches!(address.width(), Width::Bit(_) | Width::Nibble(_)) => {
                return Err(unexpanded());
            }
            Address::Fixed(place) => (self.memory, place.address, None),
            Address::Indexed(Element { base, offset, .. }) => (self.memory, base, Some(offset)),
            Address::Constant(Element { base, offset, .. }) => {
                (self.declarations.constants, base, Some(offset))
            }
        };
        let (byte, offset_type) =
            (self.declarations.context.i8_type(), self.declarations.offset_type);
        // SAFETY: a single index always fits a pointer to bytes, and MIR keeps it within the object.
        let advance = |from, by| unsafe { self.code.build_in_bounds_gep(byte, from, &[by], "") };
        let pointer = advance(start, offset_type.const_int(base.into(), false))?;
        let Some(offset) = offset else { return Ok(pointer) };
        let widened =
            |value, signed| self.code.build_int_cast_sign_flag(value, offset_type, signed, "");
        let offset = match offset.register().and_then(|register| self.sums.get(&register)) {
            // An offset is far too small to have wrapped, so the sum may be made at full width,
            // where LLVM sees which accesses are neighbours.
            Some(&(rest, added)) => {
                let added = offset_type.const_int(i64::from(added).cast_unsigned(), true);
                self.code.build_int_add(widened(rest, true)?, added, "")?
            }
            None => widened(self.value(offset)?.into_int_value(), false)?,
        };
        Ok(advance(pointer, offset)?)
    }

    /// Tells LLVM an access's alignment, and which others it cannot overlap.
    fn describe(
        &self,
        access: Option<InstructionValue<'c>>,
        address: Address,
    ) -> Result<(), Error> {
        let access = access.ok_or_else(|| failed("an access was folded away"))?;
        let alignment = match address {
            Address::Fixed(place) if place.address % place.width.bytes() == 0 => {
                place.width.bytes()
            }
            _ => 1,
        };
        access.set_alignment(alignment).map_err(failed)?;
        let path = self.declarations.aliases.path(&address.reach());
        if !path.is_empty() {
            let context = self.declarations.context;
            let (named, zero) = (
                |name: &str| context.metadata_string(name).into(),
                context.i64_type().const_zero().into(),
            );
            let root = context.metadata_node(&[named("memory")]).into();
            let within =
                |outer, name: &String| context.metadata_node(&[named(name), outer, zero]).into();
            let kind = path.iter().fold(root, within);
            let tag = context.metadata_node(&[kind, kind, zero]);
            access.set_metadata(tag, context.get_kind_id("tbaa")).map_err(failed)?;
        }
        Ok(())
    }

    fn load(&self, address: Address, ty: Type) -> Result<BasicValueEnum<'c>, Error> {
        let (wanted, is_byte) =
            (self.declarations.machine_type(ty), address.width() == Width::Byte);
        let stored = if is_byte { self.declarations.context.i8_type().into() } else { wanted };
        let value = self.code.build_load(stored, self.locate(address)?, "")?;
        self.describe(value.as_instruction_value(), address)?;
        if !is_byte {
            return Ok(value);
        }
        Ok(self.code.build_int_z_extend(value.into_int_value(), wanted.into_int_type(), "")?.into())
    }

    fn store(&self, address: Address, value: Operand) -> Result<(), Error> {
        let mut value = self.value(value)?;
        if address.width() == Width::Byte {
            value = self
                .code
                .build_int_truncate(
                    value.into_int_value(),
                    self.declarations.context.i8_type(),
                    "",
                )?
                .into();
        }
        self.describe(Some(self.code.build_store(self.locate(address)?, value)?), address)
    }

    fn call(
        &self,
        callee: Callee,
        arguments: &[Operand],
    ) -> Result<Option<BasicValueEnum<'c>>, Error> {
        let first = match callee {
            Callee::Procedure(_) => [self.machine, self.memory.into()],
            Callee::Runtime(_, site) => {
                [self.machine, self.arithmetic.constant(Type::I32, site.0)?]
            }
        };
        let first = first.into_iter().take(callee.effect().leading_arguments()).map(Ok);
        let values = first.chain(arguments.iter().map(|&argument| self.value(argument)));
        let values: Vec<BasicMetadataValueEnum<'c>> =
            values.map(|value| value.map(Into::into)).collect::<Result<_, _>>()?;
        let call = match callee {
            Callee::Procedure(id) => {
                self.code.build_call(self.declarations.procedures[id.0 as usize], &values, "")?
            }
            Callee::Runtime(function, _) => {
                let (ty, address) = self.declarations.runtime(function);
                let call = self.code.build_indirect_call(ty, address, &values, "")?;
                for (place, attribute) in self.declarations.call_attributes(function) {
                    call.add_attribute(place, attribute);
                }
                call
            }
        };
        Ok(call.try_as_basic_value().basic())
    }

    fn terminator(&self, terminator: &Terminator) -> Result<(), Error> {
        let block = |id: BlockId| self.blocks[id.index()];
        match *terminator {
            Terminator::Jump(target) => _ = self.code.build_unconditional_branch(block(target))?,
            Terminator::Branch { condition, then, otherwise } => {
                let condition = self.value(condition)?.into_int_value();
                let branch =
                    self.code.build_conditional_branch(condition, block(then), block(otherwise))?;
                self.weigh(branch, [then, otherwise].map(|id| self.procedure[id].cold))?;
            }
            Terminator::Switch { index, ref cases, otherwise } => {
                let index = self.value(index)?.into_int_value();
                let numbered = (0..)
                    .zip(cases)
                    .map(|(n, &case)| (index.get_type().const_int(n, false), block(case)));
                self.code.build_switch(index, block(otherwise), &numbered.collect::<Vec<_>>())?;
            }
            Terminator::Exit(result) => {
                let result = result.map(|result| self.value(result)).transpose()?;
                self.code
                    .build_return(result.as_ref().map(|value| value as &dyn BasicValue<'c>))?;
            }
            Terminator::Poll { .. }
            | Terminator::Afford { .. }
            | Terminator::Either { .. }
            | Terminator::Gosub { .. }
            | Terminator::Return { .. }
            | Terminator::Unwind { .. } => return Err(unexpanded()),
        }
        Ok(())
    }

    fn weigh(&self, branch: InstructionValue<'c>, cold: [bool; 2]) -> Result<(), Error> {
        if cold[0] == cold[1] {
            return Ok(());
        }
        let context = self.declarations.context;
        let [then, otherwise] = cold.map(|cold| {
            context.i32_type().const_int(if cold { 1 } else { HOT_WEIGHT }, false).into()
        });
        let weights = context.metadata_node(&[
            context.metadata_string("branch_weights").into(),
            then,
            otherwise,
        ]);
        branch.set_metadata(weights, context.get_kind_id("prof")).map_err(failed)
    }
}
