//! Translates one procedure into Cranelift's IR.

use std::collections::HashMap;

use basc_mir::{
    Address, BlockId, Callee, Element, Instruction, Operand, Procedure, Site, Terminator, Type,
    Width,
};
use cranelift_codegen::ir::{
    self, FuncRef, GlobalValue, InstBuilder, JumpTableData, MemFlagsData, Value, types,
};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Variable};

use crate::arithmetic::{self, Pair};
use crate::module::{Declarations, machine_type};
use crate::{Error, variables};

pub(crate) fn translate(
    procedure: &Procedure,
    declarations: &mut Declarations<'_>,
    function: &mut ir::Function,
    buffers: &mut FunctionBuilderContext,
) -> Result<(), Error> {
    let target = declarations.module.target_config();
    let mut code = FunctionBuilder::new(function, buffers);
    let blocks: Vec<ir::Block> = procedure.block_ids().map(|_| code.create_block()).collect();
    code.append_block_params_for_function_params(blocks[0]);
    let parameters = code.block_params(blocks[0]).to_vec();
    let mut translator = Translator {
        procedure,
        declarations,
        homes: homes(procedure, &mut code),
        code,
        blocks,
        machine: parameters[0],
        memory: parameters[1],
        callees: HashMap::new(),
        constants: None,
    };
    for block in procedure.block_ids() {
        translator.block(block, &parameters[2..])?;
    }
    translator.code.seal_all_blocks();
    translator.code.finalize(target);
    Ok(())
}

/// Where a register's value is found.
#[derive(Clone, Copy)]
enum Home {
    /// No block reads it without assigning it first, so it needs no search through the graph.
    Local(Option<Value>),
    Shared(Variable),
}

fn homes(procedure: &Procedure, code: &mut FunctionBuilder<'_>) -> Vec<Home> {
    let mut declared = HashMap::new();
    let home = |(number, &ty): (Option<usize>, &Type)| {
        let mut declare = |number| {
            *declared.entry((ty, number)).or_insert_with(|| code.declare_var(machine_type(ty)))
        };
        number.map_or(Home::Local(None), |number| Home::Shared(declare(number)))
    };
    variables::numbers(procedure).into_iter().zip(&procedure.registers).map(home).collect()
}

struct Translator<'a, 'd> {
    procedure: &'a Procedure,
    declarations: &'a mut Declarations<'d>,
    code: FunctionBuilder<'a>,
    blocks: Vec<ir::Block>,
    homes: Vec<Home>,
    machine: Value,
    memory: Value,
    /// Keyed without the site.
    callees: HashMap<Callee, FuncRef>,
    constants: Option<GlobalValue>,
}

fn unexpanded() -> Error {
    Error("the program has not been expanded".to_owned())
}

/// MIR keeps every access within memory, but promises no alignment.
fn access() -> MemFlagsData {
    MemFlagsData::new().with_notrap()
}

impl Translator<'_, '_> {
    fn block(&mut self, id: BlockId, arguments: &[Value]) -> Result<(), Error> {
        let block = &self.procedure[id];
        self.code.switch_to_block(self.blocks[id.index()]);
        if id == BlockId::ENTRY {
            arguments.iter().enumerate().for_each(|(index, &value)| self.assign(index, value));
        } else if block.cold {
            self.code.set_cold_block(self.blocks[id.index()]);
        }
        for instruction in &block.instructions {
            if let (Some(value), Some(to)) = (self.instruction(instruction)?, instruction.result())
            {
                self.assign(to.index(), value);
            }
        }
        self.terminator(id, &block.terminator)
    }

    fn assign(&mut self, register: usize, value: Value) {
        match &mut self.homes[register] {
            Home::Local(latest) => *latest = Some(value),
            Home::Shared(variable) => self.code.def_var(*variable, value),
        }
    }

    fn value(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Constant(constant) => {
                arithmetic::constant(&mut self.code, constant.ty(), constant.bits())
            }
            Operand::Register(register) => match self.homes[register.index()] {
                Home::Local(latest) => {
                    latest.expect("a local register is assigned before it is read")
                }
                Home::Shared(variable) => self.code.use_var(variable),
            },
        }
    }

    fn pair(&mut self, left: Operand, right: Operand) -> Pair {
        let (ty, known_right) = (self.procedure.type_of(left), right.bits());
        Pair { ty, left: self.value(left), right: self.value(right), known_right }
    }

    /// Gives its result, if it has one.
    fn instruction(&mut self, instruction: &Instruction) -> Result<Option<Value>, Error> {
        let procedure = self.procedure;
        Ok(Some(match *instruction {
            Instruction::Copy { value, .. } => self.value(value),
            Instruction::Unary { op, value, .. } => {
                let (ty, value) = (procedure.type_of(value), self.value(value));
                arithmetic::unary(&mut self.code, op, ty, value)
            }
            Instruction::Binary { op, left, right, .. } => {
                let pair = self.pair(left, right);
                arithmetic::binary(&mut self.code, op, pair)
            }
            Instruction::Compare { op, left, right, .. } => {
                let pair = self.pair(left, right);
                arithmetic::compare(&mut self.code, op, pair)
            }
            Instruction::Convert { to, value } => {
                let (from, value) = (procedure.type_of(value), self.value(value));
                arithmetic::convert(&mut self.code, from, procedure.type_of(to.into()), value)
            }
            Instruction::Bits { value, .. } => {
                let value = self.value(value);
                self.code.ins().bitcast(types::I32, MemFlagsData::new(), value)
            }
            Instruction::Select { condition, then, otherwise, .. } => {
                let [condition, then, otherwise] =
                    [condition, then, otherwise].map(|v| self.value(v));
                self.code.ins().select(condition, then, otherwise)
            }
            Instruction::Load { to, address } => {
                self.load(address, procedure.type_of(to.into()))?
            }
            Instruction::Store { address, value } => {
                return self.store(address, value).map(|()| None);
            }
            Instruction::Call { callee, ref arguments, .. } => return self.call(callee, arguments),
            Instruction::Tick(_) => return Err(unexpanded()),
        }))
    }

    /// A pointer, and a displacement from it.
    fn locate(&mut self, address: Address) -> Result<(Value, i32), Error> {
        let pointer = self.code.func.dfg.value_type(self.memory);
        let (start, Element { base, offset, .. }) = match address {
            _ if matches!(address.width(), Width::Bit(_) | Width::Nibble(_)) => {
                return Err(unexpanded());
            }
            Address::Fixed(place) => return Ok((self.memory, place.address.cast_signed())),
            Address::Indexed(element) => (self.memory, element),
            Address::Constant(element) => {
                let symbol = match self.constants {
                    Some(symbol) => symbol,
                    None => {
                        *self.constants.insert(self.declarations.import_constants(self.code.func)?)
                    }
                };
                (self.code.ins().symbol_value(pointer, symbol), element)
            }
        };
        let offset = self.value(offset);
        let offset = self.code.ins().uextend(pointer, offset);
        Ok((self.code.ins().iadd(start, offset), base.cast_signed()))
    }

    fn load(&mut self, address: Address, ty: Type) -> Result<Value, Error> {
        let (pointer, displacement) = self.locate(address)?;
        Ok(match address.width() {
            Width::Byte => self.code.ins().uload8(types::I16, access(), pointer, displacement),
            _ => self.code.ins().load(machine_type(ty), access(), pointer, displacement),
        })
    }

    fn store(&mut self, address: Address, value: Operand) -> Result<(), Error> {
        let ((pointer, displacement), value) = (self.locate(address)?, self.value(value));
        match address.width() {
            Width::Byte => self.code.ins().istore8(access(), value, pointer, displacement),
            _ => self.code.ins().store(access(), value, pointer, displacement),
        };
        Ok(())
    }

    fn call(&mut self, callee: Callee, arguments: &[Operand]) -> Result<Option<Value>, Error> {
        let (key, mut values) = match callee {
            Callee::Procedure(_) => (callee, vec![self.machine, self.memory]),
            Callee::Runtime(function, site) => {
                let site = arithmetic::constant(&mut self.code, Type::I32, site.0);
                let first = [self.machine, site][..callee.effect().leading_arguments()].to_vec();
                (Callee::Runtime(function, Site::default()), first)
            }
        };
        values.extend(arguments.iter().map(|&argument| self.value(argument)));
        let function = match self.callees.get(&key) {
            Some(&function) => function,
            None => self.declarations.import(callee, self.code.func)?,
        };
        self.callees.insert(key, function);
        let call = self.code.ins().call(function, &values);
        Ok(self.code.inst_results(call).first().copied())
    }

    fn terminator(&mut self, from: BlockId, terminator: &Terminator) -> Result<(), Error> {
        match *terminator {
            Terminator::Jump(target) => self.code.ins().jump(self.blocks[target.index()], &[]),
            Terminator::Branch { condition, mut then, mut otherwise } => {
                let mut condition = self.value(condition);
                // Cranelift places a branch's second block first, and MIR has its own order.
                if from < then && then < otherwise {
                    condition = arithmetic::not(&mut self.code, condition);
                    (then, otherwise) = (otherwise, then);
                }
                let (then, otherwise) = (self.blocks[then.index()], self.blocks[otherwise.index()]);
                self.code.ins().brif(condition, then, &[], otherwise, &[])
            }
            Terminator::Switch { index, ref cases, otherwise } => {
                let mut value = self.value(index);
                if self.procedure.type_of(index) == Type::U16 {
                    value = self.code.ins().uextend(types::I32, value);
                }
                let graph = &mut self.code.func.dfg;
                let mut edge = |to: &BlockId| graph.block_call(self.blocks[to.index()], &[]);
                let cases: Vec<ir::BlockCall> = cases.iter().map(&mut edge).collect();
                let table = JumpTableData::new(edge(&otherwise), &cases);
                let table = self.code.create_jump_table(table);
                self.code.ins().br_table(value, table)
            }
            Terminator::Exit(result) => {
                let result = result.map(|result| self.value(result));
                self.code.ins().return_(result.as_slice())
            }
            Terminator::Poll { .. }
            | Terminator::Afford { .. }
            | Terminator::Either { .. }
            | Terminator::Gosub { .. }
            | Terminator::Return { .. }
            | Terminator::Unwind { .. } => return Err(unexpanded()),
        };
        Ok(())
    }
}
