//! What a host is told about a PICAXE program.

use std::collections::HashSet;

use basc_mir::{Manifest, Overflow, Program, ReturnStacks, Variable, Width};

use super::memory::SPARE_FLASH_BYTES;
use super::survey::Survey;
use super::{Lowering, pins, tasks};
use crate::picaxe::ast::Tree;
use crate::picaxe::chip::Chip;
use crate::picaxe::command::CommandKind::{ReadMem, WriteMem};

const SUPPLY_MICROVOLTS: u32 = 5_000_000;
/// Microchip's figure for the parts that PICAXEs are made from.
const EEPROM_ENDURANCE: u32 = 100_000;

/// A program that describes its chip, and has no memory or code yet.
pub(super) fn empty_program(trees: &[Tree], survey: &Survey) -> Program {
    let chip = trees[0].chip;
    let manifest = Manifest {
        chip: chip.name.to_owned(),
        supply_microvolts: SUPPLY_MICROVOLTS,
        pins: pin_names(chip),
        pin_symbols: named_pins(trees),
        i2c_pins: chip.i2c.map(|lines| lines.map(|pin| pins::number(pin) as u8)),
        eeprom: eeprom_image(trees, survey),
        eeprom_endurance: EEPROM_ENDURANCE,
        ..Manifest::default()
    };
    let count = trees.iter().map(tasks::count).max().unwrap_or(1);
    let depth = chip.stack_depth.into();
    Program::new(manifest, ReturnStacks { count, depth, overflow: Overflow::Wrap })
}

fn pin_names(chip: &Chip) -> Vec<String> {
    let mut names = Vec::new();
    for pin in chip.pins().iter() {
        names.resize(pins::number(pin).into(), String::new());
        names.push(pin.to_string());
    }
    names
}

fn named_pins(trees: &[Tree]) -> Vec<(u16, String)> {
    let names = trees.iter().flat_map(|tree| &tree.pin_names);
    names.map(|(pin, name)| (pins::number(*pin), name.clone())).collect()
}

/// The bytes of `readmem` and `writemem` follow the EEPROM's own, so that they last as long.
fn eeprom_image(trees: &[Tree], survey: &Survey) -> Vec<u8> {
    let spare = if survey.uses(&[ReadMem, WriteMem]) { SPARE_FLASH_BYTES } else { 0 };
    let mut image = vec![0; (trees[0].chip.eeprom_bytes + spare).into()];
    for (&address, &byte) in trees.iter().filter_map(|tree| tree.eeprom.as_ref()).flatten() {
        image[usize::from(address)] = byte;
    }
    image
}

impl Lowering<'_> {
    /// The program's symbols, then the variables that it uses and has not named.
    pub(super) fn shown_variables(&self, trees: &[Tree]) -> Vec<Variable> {
        let mut named = HashSet::new();
        let symbols = trees.iter().flat_map(|tree| &tree.symbols).filter_map(|symbol| {
            let (name, place) = (symbol.name.clone(), self.layout.place(symbol.variable)?);
            named.insert((name.to_lowercase(), place)).then_some(Variable { name, place })
        });
        let mut shown: Vec<_> = symbols.collect();
        let named: HashSet<_> = shown.iter().map(|variable| variable.place).collect();
        for &place in self.touched.iter().filter(|place| !named.contains(place)) {
            shown.extend(self.layout.plain_name(place).map(|name| Variable { name, place }));
        }
        shown
    }

    /// Every `b`, `w` and `bit` variable of the chip.
    pub(super) fn registers(&self) -> Vec<Variable> {
        let (bytes, bits, ram) =
            (u32::from(self.chip.variable_bytes), self.chip.variable_bits, &self.layout.ram);
        let places = (0..bytes).map(|at| ram.place(at, Width::Byte));
        let places = places.chain((0..bytes).step_by(2).map(|at| ram.place(at, Width::Word)));
        let places =
            places.chain((0..bits).map(|bit| ram.place((bit / 8).into(), Width::Bit(bit % 8))));
        places
            .filter_map(|place| Some(Variable { name: self.layout.plain_name(place)?, place }))
            .collect()
    }
}
