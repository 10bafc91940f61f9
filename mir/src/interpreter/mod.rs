//! The reference interpreter: what MIR means, written for plainness rather than speed.

mod return_stack;
mod statements;

use std::ops::ControlFlow::{self, Break, Continue};

use basc_runtime::abi::HALTED;
use basc_runtime::{Board, Machine};
use return_stack::ReturnStack;
pub use statements::interpret_by_statement;

use crate::instruction::NATIVE_TICK_SHIFT;
use crate::operation::convert;
use crate::{
    Address, BlockId, Callee, Constant, Element, Fault, Function, Instruction, Operand, Overflow,
    Place, Procedure, ProcedureId, Program, Register, Site, Terminator, Timing, Warning,
};

/// Runs a verified program until it ends or halts.
///
/// A computed address beyond its stated reach stops it with [`Fault::Internal`].
pub fn interpret<B: Board>(program: &Program, machine: &mut Machine<'_, B>) {
    let mut interpreter = Interpreter::new(program, machine);
    while interpreter.step().is_continue() {}
}

/// `Break` means that the program is over.
type Flow<T = ()> = ControlFlow<(), T>;

/// One running procedure.
struct Frame<'p> {
    id: ProcedureId,
    procedure: &'p Procedure,
    registers: Vec<u32>,
    block: BlockId,
    /// The next instruction of the block.
    position: usize,
    /// The caller's register that wants the result.
    result_to: Option<Register>,
}

impl<'p> Frame<'p> {
    fn new(program: &'p Program, id: ProcedureId, arguments: &[u32], to: Option<Register>) -> Self {
        let procedure = &program.procedures[id.0 as usize];
        let mut registers = arguments.to_vec();
        registers.resize(procedure.registers.len(), 0);
        Self { id, procedure, registers, block: BlockId::ENTRY, position: 0, result_to: to }
    }

    fn value(&self, operand: Operand) -> Constant {
        match operand {
            Operand::Constant(constant) => constant,
            Operand::Register(register) => {
                Constant::new(self.procedure.type_of(operand), self.registers[register.index()])
            }
        }
    }

    fn bits(&self, operand: Operand) -> u32 {
        self.value(operand).bits()
    }
}

struct Interpreter<'p, 'a, 'm, B> {
    program: &'p Program,
    machine: &'a mut Machine<'m, B>,
    frame: Frame<'p>,
    callers: Vec<Frame<'p>>,
    stacks: Vec<ReturnStack>,
    /// Room for a call's arguments, kept to save allocating it each time.
    arguments: Vec<u32>,
    /// The last statement that called the runtime.
    site: Site,
}

impl<'p, 'a, 'm, B: Board> Interpreter<'p, 'a, 'm, B> {
    fn new(program: &'p Program, machine: &'a mut Machine<'m, B>) -> Self {
        Self {
            program,
            machine,
            frame: Frame::new(program, ProcedureId(0), &[], None),
            callers: Vec::new(),
            stacks: vec![ReturnStack::new(program.stacks); program.stacks.count.into()],
            arguments: Vec::new(),
            site: Site::default(),
        }
    }

    fn step(&mut self) -> Flow {
        let block = &self.frame.procedure[self.frame.block];
        match block.instructions.get(self.frame.position) {
            Some(instruction) => {
                self.frame.position += 1;
                self.execute(instruction)
            }
            None => self.leave(&block.terminator),
        }
    }

    fn execute(&mut self, instruction: &Instruction) -> Flow {
        let frame = &self.frame;
        let (to, bits) = match *instruction {
            Instruction::Copy { to, value } | Instruction::Bits { to, value } => {
                (to, frame.bits(value))
            }
            Instruction::Unary { to, op, value } => (to, op.apply(frame.value(value)).bits()),
            Instruction::Binary { to, op, left, right } => {
                (to, op.apply(frame.value(left), frame.value(right)).bits())
            }
            Instruction::Compare { to, op, left, right } => {
                (to, op.apply(frame.value(left), frame.value(right)).bits())
            }
            Instruction::Convert { to, value } => {
                (to, convert(frame.value(value), frame.procedure.type_of(to.into())).bits())
            }
            Instruction::Select { to, condition, then, otherwise } => {
                (to, frame.bits(if frame.bits(condition) != 0 { then } else { otherwise }))
            }
            Instruction::Load { to, address: address @ Address::Constant(_) } => {
                (to, self.resolve(address)?.read(&self.program.manifest.constants))
            }
            Instruction::Load { to, address } => {
                (to, self.resolve(address)?.read(self.machine.memory()))
            }
            Instruction::Store { address, value } => {
                let bits = frame.bits(value);
                self.resolve(address)?.write(self.machine.memory(), bits);
                return Continue(());
            }
            Instruction::Call { to, callee, ref arguments } => {
                return self.call(to, callee, arguments);
            }
            Instruction::Tick(count) => {
                self.charge(Timing::Chip, frame.bits(count).cast_signed());
                return Continue(());
            }
        };
        self.frame.registers[to.index()] = bits;
        Continue(())
    }

    /// Takes from the budget, if the program has that timing.
    fn charge(&mut self, timing: Timing, amount: i32) {
        if self.program.manifest.timing == timing {
            let budget = self.machine.budget();
            self.machine.set_budget(budget.wrapping_sub(amount));
        }
    }

    fn resolve(&mut self, address: Address) -> Flow<Place> {
        let Element { base, reach, offset, width } = match address {
            Address::Fixed(place) => return Continue(place),
            Address::Indexed(element) | Address::Constant(element) => element,
        };
        let offset = self.frame.bits(offset);
        if offset.saturating_add(width.bytes()) > reach {
            return self.fail(Fault::Internal, self.site);
        }
        Continue(Place { address: base + offset, width })
    }

    fn call(&mut self, to: Option<Register>, callee: Callee, arguments: &[Operand]) -> Flow {
        self.arguments.clear();
        self.arguments.extend(arguments.iter().map(|&argument| self.frame.bits(argument)));
        match callee {
            Callee::Runtime(function, site) => {
                self.site = site;
                let bits = function.call(self.machine, site, &self.arguments);
                if let Some(to) = to {
                    self.frame.registers[to.index()] = bits;
                }
                self.unless_halted()
            }
            Callee::Procedure(id) => {
                let frame = Frame::new(self.program, id, &self.arguments, to);
                self.callers.push(std::mem::replace(&mut self.frame, frame));
                Continue(())
            }
        }
    }

    fn unless_halted(&mut self) -> Flow {
        if self.machine.budget() == HALTED { Break(()) } else { Continue(()) }
    }

    fn fail<T>(&mut self, fault: Fault, site: Site) -> Flow<T> {
        Function::Fail.call(self.machine, site, &[fault.code().into()]);
        Break(())
    }

    fn leave(&mut self, terminator: &Terminator) -> Flow {
        let operand = terminator.operand().map_or(0, |operand| self.frame.bits(operand));
        self.frame.block = match *terminator {
            Terminator::Jump(target) | Terminator::Either { plain: target, .. } => target,
            Terminator::Branch { then, .. } if operand != 0 => then,
            Terminator::Branch { otherwise, .. } => otherwise,
            Terminator::Switch { ref cases, otherwise, .. } => {
                cases.get(operand as usize).copied().unwrap_or(otherwise)
            }
            Terminator::Poll { due, next } => {
                self.charge(Timing::Native, 1);
                if self.machine.budget() < 0 { due } else { next }
            }
            Terminator::Afford { short, enough, .. } => {
                let ticks = operand.cast_signed();
                self.charge(Timing::Native, 1);
                let needed = if self.program.manifest.timing == Timing::Chip { ticks } else { 0 };
                if self.machine.budget() < needed {
                    short
                } else {
                    self.charge(Timing::Native, ticks >> NATIVE_TICK_SHIFT);
                    enough
                }
            }
            Terminator::Gosub { target, resume, site, .. } => {
                if self.stack(operand)?.is_full() {
                    self.overflow(site)?;
                }
                let resume = (self.frame.id, resume);
                self.stack(operand)?.push(resume);
                target
            }
            Terminator::Return { empty, .. } => match self.stack(operand)?.pop() {
                Some((procedure, resume)) if procedure == self.frame.id => resume,
                _ => empty,
            },
            Terminator::Unwind { target, .. } => {
                self.stack(operand)?.clear();
                target
            }
            Terminator::Exit(_) => return self.exit(operand),
        };
        self.frame.position = 0;
        Continue(())
    }

    fn stack(&mut self, number: u32) -> Flow<&mut ReturnStack> {
        if number as usize >= self.stacks.len() {
            return self.fail(Fault::Internal, self.site);
        }
        Continue(&mut self.stacks[number as usize])
    }

    fn overflow(&mut self, site: Site) -> Flow {
        if self.program.stacks.overflow == Overflow::Fail {
            return self.fail(Fault::TooManyGosubs, site);
        }
        Function::Warn.call(self.machine, site, &[Warning::GosubOverflow.code().into()]);
        self.unless_halted()
    }

    fn exit(&mut self, result: u32) -> Flow {
        let Some(caller) = self.callers.pop() else { return Break(()) };
        if let Some(to) = std::mem::replace(&mut self.frame, caller).result_to {
            self.frame.registers[to.index()] = result;
        }
        Continue(())
    }
}
