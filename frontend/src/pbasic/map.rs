//! What a Stamp program keeps where.

use std::cmp::Reverse;

use super::ast::{Place, Symbol, Tree, Width};
use super::model::Model;
use super::parser::words::width_name;
use crate::map::{self, Section, SlotMap};
use crate::source::SourceMap;

pub(crate) fn slot(tree: &Tree, sources: &SourceMap) -> SlotMap {
    let model = tree.model;
    let mut symbols: Vec<_> = tree.symbols.iter().collect();
    symbols.sort_by_key(|symbol| (symbol.place.bit, Reverse(symbol.place.width), symbol.alias));
    // On the BS1 every name is an alias, since the program chooses the registers itself.
    let owners = symbols.iter().filter(|symbol| !symbol.alias || model.is_bs1());
    let ram = Section {
        used_bits: map::covered(
            owners.map(|it| it.bits()).filter(|bits| bits.start >= Place::W0.bit),
        ),
        size_bytes: model.variable_bytes,
        rows: symbols.iter().map(|symbol| row(symbol, model)).collect(),
    };
    let mut blocks: Vec<_> =
        tree.data.iter().filter(|it| it.bytes > 0 || it.name.is_some()).collect();
    blocks.sort_by_key(|block| block.start);
    let eeprom = Section {
        used_bits: 8 * map::covered(blocks.iter().map(|it| it.start..it.start + it.bytes)),
        size_bytes: model.slot_bytes,
        rows: (blocks.iter())
            .map(|block| map::run(block.start, block.bytes, block.name.as_deref().unwrap_or("")))
            .collect(),
    };
    let slot = (model.program_slots > 1).then_some(tree.slot);
    SlotMap { file: sources.location(tree.end).path.into(), chip: model.name, slot, ram, eeprom }
}

fn row(symbol: &Symbol, model: &Model) -> [String; 3] {
    let Symbol { ref name, place, cells, alias, .. } = *symbol;
    let (mut span, mut size) = (register(place, model), width_name(place.width).to_owned());
    if cells > 1 {
        span += &format!(" to {}", register(place.part(place.width, cells - 1), model));
        size += &format!("({cells})");
    }
    let note = if alias && !model.is_bs1() { " (alias)" } else { "" };
    [span, size, format!("{name}{note}")]
}

/// The name that the language has for a place.
fn register(place: Place, model: &Model) -> String {
    let Some(bit) = place.bit.checked_sub(Place::W0.bit) else { return port(place, model) };
    match place.width {
        Width::Word => format!("W{}", bit / 16),
        Width::Byte => format!("B{}", bit / 8),
        Width::Nibble => format!("B{}.NIB{}", bit / 8, bit % 8 / 4),
        Width::Bit if model.is_bs1() => format!("BIT{bit}"),
        Width::Bit => format!("B{}.BIT{}", bit / 8, bit % 8),
    }
}

fn port(place: Place, model: &Model) -> String {
    let stems = if model.is_bs1() { ["PIN", "PIN", "DIR"] } else { ["IN", "OUT", "DIR"] };
    let (stem, bit) = (stems[usize::from(place.bit / 16)], usize::from(place.bit % 16));
    match place.width {
        Width::Bit => format!("{stem}{bit}"),
        Width::Nibble => format!("{stem}{}", ["A", "B", "C", "D"][bit / 4]),
        Width::Byte if !model.is_bs1() => format!("{stem}{}", ["L", "H"][bit / 8]),
        Width::Byte | Width::Word => format!("{stem}S"),
    }
}
