//! Writes MIR as text.

use std::fmt::{self, Display, Formatter};

use super::{ALL_MEMORY, CONSTANTS, OVERFLOWS, TIMINGS, TYPES, WIDTHS, name_of};
use crate::{
    Address, BlockId, Callee, Constant, Element, Instruction, Operand, Procedure, Program,
    Register, ReturnStacks, Terminator, Type,
};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let ReturnStacks { count, depth, overflow } = self.stacks;
        writeln!(f, "timing {}", name_of(TIMINGS, self.manifest.timing))?;
        writeln!(f, "stacks {count} depth {depth} {}", name_of(OVERFLOWS, overflow))?;
        for region in &self.regions {
            writeln!(f, "region {} {}", region.name, region.size)?;
        }
        for row in self.manifest.constants.chunks(24) {
            let bytes: Vec<String> = row.iter().map(|byte| format!("{byte:02x}")).collect();
            writeln!(f, "{CONSTANTS} {}", bytes.join(" "))?;
        }
        self.procedures.iter().try_for_each(|procedure| Printer::new(self, procedure).write(f))
    }
}

impl Display for BlockId {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "b{}", self.0)
    }
}

impl Display for Constant {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.ty() {
            Type::Bool => write!(f, "{}", self.bits() != 0),
            Type::U16 => write!(f, "{}", self.bits()),
            Type::I32 => write!(f, "{}i32", self.bits().cast_signed()),
            Type::F32 => write!(f, "{:?}f32", f32::from_bits(self.bits())),
        }
    }
}

struct Printer<'a> {
    program: &'a Program,
    procedure: &'a Procedure,
    /// A register's type is shown where it is assigned, or else wherever it is read.
    assigned: Vec<bool>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program, procedure: &'a Procedure) -> Self {
        let mut assigned = vec![false; procedure.registers.len()];
        assigned[..procedure.parameters].fill(true);
        let instructions = procedure.blocks.iter().flat_map(|block| &block.instructions);
        for register in instructions.filter_map(Instruction::result) {
            assigned[register.index()] = true;
        }
        Self { program, procedure, assigned }
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let procedure = self.procedure;
        let parameters = list((0..procedure.parameters as u32).map(|n| self.typed(Register(n))));
        let result = procedure.result.map(|ty| format!(" -> {}", name_of(TYPES, ty)));
        writeln!(
            f,
            "\nprocedure {}({parameters}){} {{",
            procedure.name,
            result.unwrap_or_default()
        )?;
        for id in procedure.block_ids() {
            let block = &procedure[id];
            writeln!(f, "{id}:{}", if block.cold { " cold" } else { "" })?;
            for instruction in &block.instructions {
                let result = instruction.result().map(|to| format!("{} = ", self.typed(to)));
                writeln!(f, "    {}{}", result.unwrap_or_default(), self.instruction(instruction))?;
            }
            writeln!(f, "    {}", self.terminator(&block.terminator))?;
        }
        writeln!(f, "}}")
    }

    fn typed(&self, register: Register) -> String {
        format!("%{}:{}", register.0, name_of(TYPES, self.procedure.type_of(register.into())))
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Constant(constant) => constant.to_string(),
            Operand::Register(register) if self.assigned[register.index()] => {
                format!("%{}", register.0)
            }
            Operand::Register(register) => self.typed(register),
        }
    }

    fn operands(&self, operands: &[Operand]) -> String {
        list(operands.iter().map(|&operand| self.operand(operand)))
    }

    fn location(&self, address: u32) -> String {
        let mut regions = self.program.regions.iter();
        match regions.find(|region| (region.start..region.start + region.size).contains(&address)) {
            Some(region) => format!("{}+{}", region.name, address - region.start),
            None => format!("{ALL_MEMORY}+{address}"),
        }
    }

    fn address(&self, address: Address) -> String {
        let computed = |base: String, Element { offset, reach, .. }| {
            format!("{base} at {} within {reach}", self.operand(offset))
        };
        let inside = match address {
            Address::Fixed(place) => self.location(place.address),
            Address::Indexed(element) => computed(self.location(element.base), element),
            Address::Constant(element) => {
                computed(format!("{CONSTANTS}+{}", element.base), element)
            }
        };
        format!("{}[{inside}]", name_of(WIDTHS, address.width()))
    }

    fn instruction(&self, instruction: &Instruction) -> String {
        let plain =
            |name: &str, operands: &[Operand]| format!("{name} {}", self.operands(operands));
        match *instruction {
            Instruction::Copy { value, .. } => plain("copy", &[value]),
            Instruction::Unary { op, value, .. } => plain(op.name(), &[value]),
            Instruction::Binary { op, left, right, .. } => plain(op.name(), &[left, right]),
            Instruction::Compare { op, left, right, .. } => plain(op.name(), &[left, right]),
            Instruction::Convert { value, .. } => plain("convert", &[value]),
            Instruction::Bits { value, .. } => plain("bits", &[value]),
            Instruction::Select { condition, then, otherwise, .. } => {
                plain("select", &[condition, then, otherwise])
            }
            Instruction::Tick(count) => plain("tick", &[count]),
            Instruction::Load { address, .. } => format!("load {}", self.address(address)),
            Instruction::Store { address, value } => {
                format!("store {}, {}", self.address(address), self.operand(value))
            }
            Instruction::Call {
                callee: Callee::Runtime(function, site), ref arguments, ..
            } => {
                let name = function.signature().name;
                format!("call {name}({}) site {}", self.operands(arguments), site.0)
            }
            Instruction::Call { callee: Callee::Procedure(id), ref arguments, .. } => {
                let name = &self.program.procedures[id.0 as usize].name;
                format!("invoke {name}({})", self.operands(arguments))
            }
        }
    }

    fn terminator(&self, terminator: &Terminator) -> String {
        let name = match terminator {
            Terminator::Jump(_) => "jump",
            Terminator::Branch { .. } => "branch",
            Terminator::Switch { .. } => "switch",
            Terminator::Poll { .. } => "poll",
            Terminator::Afford { .. } => "afford",
            Terminator::Either { .. } => "either",
            Terminator::Gosub { .. } => "gosub",
            Terminator::Return { .. } => "return",
            Terminator::Unwind { .. } => "unwind",
            Terminator::Exit(_) => "exit",
        };
        let operand = terminator.operand().map(|operand| self.operand(operand));
        let blocks = terminator.successors().map(|block| block.to_string());
        let text = format!("{name} {}", list(operand.into_iter().chain(blocks)));
        match terminator {
            Terminator::Gosub { site, .. } => format!("{text} site {}", site.0),
            _ => text.trim_end().to_owned(),
        }
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
