//! What a host is told about a BASIC Stamp program.

use std::collections::{BTreeSet, HashSet};

use basc_mir::{Manifest, Overflow, Program, ReturnStacks, Terminal, Variable};

use super::pins::IoWord;
use super::{Lowering, survey};
use crate::pbasic::ast::{Place, Symbol, Tree, Width};
use crate::pbasic::model::Model;

const SUPPLY_MICROVOLTS: u32 = 5_000_000;

/// A BS1 has names for this many bits, from the start of W0.
const NAMED_BITS: u16 = 16;

/// A program that describes its chip, and has no memory or code yet.
pub(super) fn empty_program(trees: &[Tree]) -> Program {
    let model = trees[0].model;
    let main = (0..model.pin_numbers()).map(|pin| format!("P{pin}"));
    // The directive does not tell the two BS2p modules apart, so the program's commands do.
    let pins = if survey::switches_pins(trees) { 32 } else { u16::from(model.pins) };
    let auxiliary = (0..pins - model.pin_numbers()).map(|pin| format!("X{pin}"));
    let manifest = Manifest {
        chip: model.name.to_owned(),
        supply_microvolts: SUPPLY_MICROVOLTS,
        pins: main.chain(auxiliary).collect(),
        pin_symbols: named_pins(trees),
        i2c_pins: Some([0, 1]),
        terminal: Terminal::Stamp,
        eeprom: eeprom_image(model, trees),
        eeprom_endurance: if model.eeprom_slots == 1 { 10_000_000 } else { 100_000 },
        threshold_microvolts: Some(1_400_000),
        ..Manifest::default()
    };
    let depth = Model::GOSUB_DEPTH.into();
    Program::new(manifest, ReturnStacks { count: 1, depth, overflow: Overflow::DropOldest })
}

/// The names of pins, and of their bits in INS and OUTS.
fn named_pins(trees: &[Tree]) -> Vec<(u16, String)> {
    let bits = trees.iter().flat_map(|tree| &tree.symbols).filter(|Symbol { place, .. }| {
        let is_level = matches!(IoWord::holding(*place), Some(IoWord::Ins | IoWord::Outs));
        is_level && place.width == Width::Bit
    });
    let declared = trees.iter().flat_map(|tree| tree.pin_names.iter().cloned());
    declared.chain(bits.map(|it| (it.place.bit % Width::Word.bits(), it.name.clone()))).collect()
}

/// Every slot in turn.
fn eeprom_image(model: &Model, trees: &[Tree]) -> Vec<u8> {
    let slot_bytes = usize::from(model.slot_bytes);
    let mut image = vec![0; slot_bytes * usize::from(model.eeprom_slots)];
    if model.is_bs1() {
        // The last byte tells where the program's tokens begin, and here they take no room.
        image[usize::from(u8::MAX)] = u8::MAX;
    }
    for tree in trees {
        for (&address, &byte) in &tree.eeprom {
            image[usize::from(tree.slot) * slot_bytes + usize::from(address)] = byte;
        }
    }
    image
}

fn cells(symbol: &Symbol) -> impl Iterator<Item = (String, Place)> {
    (0..symbol.cells).map(|index| {
        let name = match symbol.cells {
            1 => symbol.name.clone(),
            _ => format!("{}({index})", symbol.name),
        };
        (name, symbol.place.part(symbol.place.width, index))
    })
}

impl Lowering<'_> {
    /// The program's names for RAM, then the registers that it uses and has not named.
    pub(super) fn shown_variables(&self, trees: &[Tree]) -> Vec<Variable> {
        let symbols = || trees.iter().flat_map(|tree| &tree.symbols);
        let in_ram = symbols().filter(|symbol| IoWord::holding(symbol.place).is_none());
        let is_named = |place: &Place| {
            let end = place.part(place.width, 1).bit;
            symbols().map(Symbol::bits).any(|bits| bits.start <= place.bit && end <= bits.end)
        };
        let unnamed = self.touched.iter().filter(|place| !is_named(place));
        let registers: BTreeSet<_> = unnamed.map(|&place| self.register(place)).collect();
        let registers = registers.into_iter().map(|(place, name)| (name, place));
        let mut seen = HashSet::new();
        let all = in_ram.flat_map(cells).chain(registers);
        all.filter(|(name, place)| seen.insert((name.to_lowercase(), *place)))
            .map(|(name, place)| Variable { name, place: self.memory(place) })
            .collect()
    }

    /// The smallest register that holds a place, and its built-in name.
    fn register(&self, place: Place) -> (Place, String) {
        let bit = place.bit - Place::W0.bit;
        let (prefix, width) = match place.width {
            Width::Word => ("W", Width::Word),
            Width::Bit if self.model.is_bs1() && bit < NAMED_BITS => ("BIT", Width::Bit),
            _ => ("B", Width::Byte),
        };
        let number = bit / width.bits();
        (Place::W0.part(width, number), format!("{prefix}{number}"))
    }

    /// Every `B` and `W` register.
    pub(super) fn registers(&self) -> Vec<Variable> {
        let bits = Place::W0.bit..Place::RAM_BITS;
        let places = |width: Width| {
            bits.clone().step_by(width.bits().into()).map(move |bit| Place { bit, width })
        };
        let named =
            places(Width::Byte).chain(places(Width::Word)).map(|place| self.register(place));
        named.map(|(place, name)| Variable { name, place: self.memory(place) }).collect()
    }
}
