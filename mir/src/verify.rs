//! Checks that a program is well formed, so that passes and back ends can take that for granted.

use std::fmt::{self, Display, Formatter};

use crate::operation::converts;
use crate::value::type_of_width;
use crate::{
    Address, BlockId, Callee, Element, Instruction, Operand, Overflow, Procedure, Program,
    Register, Terminator, Type, Width,
};

/// A rule that a program breaks. It is always the compiler's fault, never the user's.
#[derive(Debug, PartialEq, Eq)]
pub struct VerifyError {
    place: String,
    problem: &'static str,
}

impl Display for VerifyError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "bad MIR in {}: {}", self.place, self.problem)
    }
}

impl std::error::Error for VerifyError {}

type Checked<T = ()> = Result<T, &'static str>;

fn require(holds: bool, problem: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(problem) }
}

/// Finds the first rule that `program` breaks.
pub fn verify(program: &Program) -> Result<(), VerifyError> {
    outline(program).map_err(|problem| VerifyError { place: "the program".into(), problem })?;
    for procedure in &program.procedures {
        let verifier = Verifier { program, procedure };
        for id in procedure.block_ids() {
            let error = |what: &dyn fmt::Debug, problem| VerifyError {
                place: format!("{} {id}, at {what:?}", procedure.name),
                problem,
            };
            for instruction in &procedure[id].instructions {
                verifier.instruction(instruction).map_err(|problem| error(instruction, problem))?;
            }
            let terminator = &procedure[id].terminator;
            verifier.terminator(terminator).map_err(|problem| error(terminator, problem))?;
        }
    }
    Ok(())
}

fn outline(program: &Program) -> Checked {
    let first = program.procedures.first().ok_or("there is no procedure")?;
    require(
        first.parameters == 0 && first.result.is_none(),
        "the first procedure has a signature",
    )?;
    for procedure in &program.procedures {
        require(!procedure.blocks.is_empty(), "a procedure has no block")?;
        require(procedure.parameters <= procedure.registers.len(), "a parameter has no register")?;
    }
    let stacks = program.stacks;
    require(stacks.count > 0 && stacks.depth > 0, "there is no return stack")?;
    require(
        stacks.overflow != Overflow::Wrap || stacks.depth.is_power_of_two(),
        "a wrapping stack's depth is not a power of two",
    )
}

struct Verifier<'a> {
    program: &'a Program,
    procedure: &'a Procedure,
}

impl Verifier<'_> {
    fn type_of(&self, operand: impl Into<Operand>) -> Checked<Type> {
        match operand.into() {
            Operand::Constant(constant) => Ok(constant.ty()),
            Operand::Register(register) => {
                self.procedure.registers.get(register.index()).copied().ok_or("no such register")
            }
        }
    }

    fn expect(&self, operand: impl Into<Operand>, ty: Type) -> Checked {
        require(self.type_of(operand)? == ty, "a value has the wrong type")
    }

    fn expect_integer(&self, operand: Operand) -> Checked {
        require(matches!(self.type_of(operand)?, Type::U16 | Type::I32), "an index is no integer")
    }

    fn shared_type(&self, first: impl Into<Operand>, others: &[Operand]) -> Checked<Type> {
        let ty = self.type_of(first)?;
        others.iter().try_for_each(|&other| self.expect(other, ty))?;
        Ok(ty)
    }

    fn instruction(&self, instruction: &Instruction) -> Checked {
        let defined = |holds| require(holds, "the operation is not defined on this type");
        match *instruction {
            Instruction::Copy { to, value } => self.shared_type(to, &[value]).map(drop),
            Instruction::Unary { to, op, value } => {
                defined(op.accepts(self.shared_type(to, &[value])?))
            }
            Instruction::Binary { to, op, left, right } => {
                defined(op.accepts(self.shared_type(to, &[left, right])?))
            }
            Instruction::Compare { to, op, left, right } => {
                self.expect(to, Type::Bool)?;
                defined(op.accepts(self.shared_type(left, &[right])?))
            }
            Instruction::Convert { to, value } => {
                defined(converts(self.type_of(value)?, self.type_of(to)?))
            }
            Instruction::Bits { to, value } => {
                self.expect(to, Type::I32).and(self.expect(value, Type::F32))
            }
            Instruction::Select { to, condition, then, otherwise } => {
                self.expect(condition, Type::Bool)?;
                self.shared_type(to, &[then, otherwise]).map(drop)
            }
            Instruction::Load { to, address } => self.expect(to, self.address(address)?),
            Instruction::Store { address: Address::Constant(_), .. } => {
                Err("constants are read-only")
            }
            Instruction::Store { address, value } => self.expect(value, self.address(address)?),
            Instruction::Call { to, callee, ref arguments } => self.call(to, callee, arguments),
            Instruction::Tick(count) => {
                self.expect(count, Type::I32)?;
                require(
                    count.bits().is_none_or(|bits| bits.cast_signed() >= 0),
                    "time runs backwards",
                )
            }
        }
    }

    /// Gives the type of the value at the address.
    fn address(&self, address: Address) -> Checked<Type> {
        let manifest = &self.program.manifest;
        match address {
            Address::Fixed(place) => {
                require(place.width.shift() < 8, "a byte has no such part")?;
                require(place.bytes().end <= manifest.memory_size as usize, "outside memory")?;
            }
            Address::Indexed(element) => self.element(element, manifest.memory_size as usize)?,
            Address::Constant(element) => self.element(element, manifest.constants.len())?,
        }
        Ok(type_of_width(address.width()))
    }

    fn element(&self, element: Element, size: usize) -> Checked {
        let partial = matches!(element.width, Width::Bit(_) | Width::Nibble(_));
        require(!partial, "a computed address names part of a byte")?;
        require(element.base as usize + element.reach as usize <= size, "outside memory")?;
        self.expect_integer(element.offset)
    }

    fn call(&self, to: Option<Register>, callee: Callee, arguments: &[Operand]) -> Checked {
        let (parameters, result) = match callee {
            Callee::Runtime(function, _) => {
                (function.signature().parameters, function.signature().result)
            }
            Callee::Procedure(id) => {
                require(id.0 != 0, "the first procedure cannot be invoked")?;
                let callee =
                    self.program.procedures.get(id.0 as usize).ok_or("no such procedure")?;
                (&callee.registers[..callee.parameters], callee.result)
            }
        };
        require(parameters.len() == arguments.len(), "the wrong number of arguments")?;
        arguments.iter().zip(parameters).try_for_each(|(&value, &ty)| self.expect(value, ty))?;
        to.map_or(Ok(()), |to| self.expect(to, result.ok_or("the callee gives no result")?))
    }

    fn terminator(&self, terminator: &Terminator) -> Checked {
        for target in terminator.successors() {
            require(target.index() < self.procedure.blocks.len(), "no such block")?;
            require(target != BlockId::ENTRY, "the entry block is a target")?;
        }
        match *terminator {
            Terminator::Jump(_) | Terminator::Poll { .. } | Terminator::Either { .. } => Ok(()),
            Terminator::Branch { condition, .. } => self.expect(condition, Type::Bool),
            Terminator::Afford { ticks, .. } => self.expect(ticks, Type::I32),
            Terminator::Switch { index, .. } => self.expect_integer(index),
            Terminator::Gosub { stack, .. }
            | Terminator::Return { stack, .. }
            | Terminator::Unwind { stack, .. } => {
                self.expect(stack, Type::U16)?;
                let count = self.program.stacks.count.into();
                require(stack.bits().is_none_or(|stack| stack < count), "no such return stack")
            }
            Terminator::Exit(value) => {
                let ty = value.map(|value| self.type_of(value)).transpose()?;
                require(ty == self.procedure.result, "the result has the wrong type")
            }
        }
    }
}
