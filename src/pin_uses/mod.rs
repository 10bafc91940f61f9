//! Which pins a program uses, as far as its MIR shows.

mod calls;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use basc_mir::{Block, Callee, Function, Instruction, Operand, Program, Site, Terminal};
use basc_runtime::Pin;

/// How a program uses a pin, from the least demanding way to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    /// Only along with the rest of its port, or if a computed setting says so.
    InPort,
    Digital,
    Voltage,
}

/// The pins that a program uses.
#[derive(Default)]
pub struct PinUses {
    /// By the pin's number: its most demanding use, and a statement that makes it.
    pub pins: BTreeMap<usize, (Use, Site)>,
    /// Whether it works out some pin's number as it runs.
    pub computes_pins: bool,
}

/// A call of the runtime.
#[derive(Clone, Copy)]
pub struct Call<'p> {
    pub function: Function,
    pub arguments: &'p [Operand],
    pub site: Site,
}

impl<'p> Call<'p> {
    pub fn all_in(program: &'p Program) -> impl Iterator<Item = Self> {
        program.procedures.iter().flat_map(|procedure| &procedure.blocks).flat_map(Self::in_block)
    }

    fn in_block(block: &'p Block) -> impl Iterator<Item = Self> {
        block.instructions.iter().filter_map(|instruction| match *instruction {
            Instruction::Call {
                callee: Callee::Runtime(function, site), ref arguments, ..
            } => Some(Self { function, arguments, site }),
            _ => None,
        })
    }

    /// The argument that the runtime knows by that name, if it is a constant.
    pub fn constant(self, name: &str) -> Option<u32> {
        let index = self.function.signature().names.iter().position(|&known| known == name);
        self.arguments[index.expect("the function has that parameter")].bits()
    }
}

/// The blocks that the program means to run. A Stamp's further procedures serve an index that is
/// not within an array, and only from a cold block is that an accident.
fn intended_blocks(program: &Program) -> impl Iterator<Item = &Block> {
    let usual = program.procedures[0].blocks.iter().filter(|block| !block.cold);
    let is_invocation =
        |it: &Instruction| matches!(it, Instruction::Call { callee: Callee::Procedure(_), .. });
    let has_others = program.manifest.terminal != Terminal::Stamp
        || usual.flat_map(|block| &block.instructions).any(is_invocation);
    let count = if has_others { program.procedures.len() } else { 1 };
    program.procedures[..count].iter().flat_map(|procedure| &procedure.blocks)
}

impl PinUses {
    pub fn of(program: &Program) -> Self {
        Self::in_blocks(program, intended_blocks(program))
    }

    /// The pins that the statements name, with those in a whole port last. It takes a program that
    /// no pass has touched, where what a PICAXE does by itself at power-up is a block of its own.
    pub fn named_in(program: &Program) -> Vec<Pin> {
        let is_statement = |block: &&Block| {
            Call::in_block(block).all(|call| call.function != Function::PicaxePowerUp)
        };
        let uses = Self::in_blocks(program, intended_blocks(program).filter(is_statement));
        let mut pins = Vec::from_iter(uses.pins);
        pins.sort_by_key(|&(_, (how, _))| Reverse(how.min(Use::Digital)));
        pins.into_iter().map(|(pin, _)| Pin(pin as u8)).collect()
    }

    fn in_blocks<'p>(program: &Program, blocks: impl Iterator<Item = &'p Block>) -> Self {
        let mut uses = Self::default();
        blocks.flat_map(Call::in_block).for_each(|call| uses.note_call(call));
        for &(pin, site) in &program.manifest.listed_pins {
            uses.note(pin, Use::Digital, site);
        }
        let names = &program.manifest.pins;
        uses.pins.retain(|&pin, _| names.get(pin).is_some_and(|name| !name.is_empty()));
        uses
    }

    fn note(&mut self, pin: Option<u32>, how: Use, site: Site) {
        let Some(pin) = pin else { return self.computes_pins = true };
        let known = self.pins.entry(pin as usize).or_insert((how, site));
        if how > known.0 {
            *known = (how, site);
        }
    }
}
