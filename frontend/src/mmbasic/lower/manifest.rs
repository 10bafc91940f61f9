//! What a host needs to know about a Maximite program.

use basc_mir::{Array, Manifest, Overflow, Program, ReturnStacks, Terminal, Variable, Width};

use super::layout::Layout;
use super::whole::Wholes;
use crate::mmbasic::ast::{Kind, Scope, Tree, VariableId};

/// Pin 0 is the LED and the button on the front panel. Those from 21 on are the Colour Maximite's.
pub(super) const PINS: u8 = 41;

pub(super) fn empty_program() -> Program {
    let manifest = Manifest {
        chip: "Maximite".to_owned(),
        supply_microvolts: 3_300_000,
        pins: (0..PINS)
            .map(|pin| format!("P{pin}"))
            .chain(["PWM1", "PWM2"].map(String::from))
            .collect(),
        i2c_pins: Some(basc_mir::mmbasic::I2C_PINS),
        terminal: Terminal::Maximite,
        ..Manifest::default()
    };
    Program::new(manifest, ReturnStacks { count: 1, depth: 250, overflow: Overflow::Fail })
}

pub(super) fn shown_variables(tree: &Tree, layout: &Layout, wholes: &Wholes) -> Vec<Variable> {
    let shown = tree.variables.iter().enumerate().filter_map(|(index, variable)| {
        let id = VariableId(index);
        let is_shown = (variable.scope, variable.kind, variable.dimensions)
            == (Scope::Global, Kind::Number, 0);
        let place = layout.number_place(layout.offset(id).filter(|_| is_shown)?, id, wholes);
        Some(Variable { name: variable.name.clone(), place })
    });
    shown.collect()
}

pub(super) fn shown_texts(tree: &Tree, layout: &Layout) -> Vec<Variable> {
    let shown = tree.variables.iter().enumerate().filter_map(|(index, variable)| {
        let is_shown =
            (variable.scope, variable.kind, variable.dimensions) == (Scope::Global, Kind::Text, 0);
        let offset = layout.offset(VariableId(index)).filter(|_| is_shown)?;
        Some(Variable {
            name: variable.name.clone(),
            place: layout.texts.place(offset, Width::Byte),
        })
    });
    shown.collect()
}

pub(super) fn shown_arrays(tree: &Tree, layout: &Layout) -> Vec<Array> {
    let shown = tree.variables.iter().enumerate().filter_map(|(index, variable)| {
        let id = VariableId(index);
        let is_shown = variable.scope == Scope::Global && variable.dimensions > 0;
        let region = layout.fixed_arrays.get(&id).map_or(&layout.heap, |fixed| &fixed.elements);
        Some(Array {
            name: variable.name.clone(),
            shape: layout.numbers.start + layout.offset(id).filter(|_| is_shown)?,
            dimensions: variable.dimensions as u32,
            region: region.start,
        })
    });
    shown.collect()
}
