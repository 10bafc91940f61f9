//! Variables, arrays and EEPROM.

use std::collections::HashSet;

use basc_runtime::manifest::{Array, Local, Manifest, Place, Variable, Width};
use basc_runtime::mmbasic::{NumberBuffer, number_text};
use basc_simulator::{Cell, Shape, Snapshot, running_routine};
use serde_json::{Value, json};

use super::text;

/// How many elements of an array, and how many bytes of EEPROM, make a page.
const PAGE_OF_ELEMENTS: u32 = 100;
const PAGE_OF_EEPROM: usize = 256;

struct Named {
    variable: Variable,
    /// The chip's own name for it, if that is another.
    register: Option<String>,
    /// What a `let` must call it. Two slots may use one name for different places.
    key: Option<String>,
}

/// The variables to show.
pub(crate) struct Names(Vec<Named>);

impl Names {
    pub fn of(manifest: &Manifest) -> Self {
        let mut seen = HashSet::new();
        let named = |variable: &Variable| {
            let register = manifest.registers.iter().find(|it| it.place == variable.place);
            let register = register.map(|register| register.name.clone());
            let is_first = seen.insert(variable.name.to_lowercase());
            Named {
                variable: variable.clone(),
                key: if is_first { Some(variable.name.clone()) } else { register.clone() },
                register: register.filter(|name| !name.eq_ignore_ascii_case(&variable.name)),
            }
        };
        Self(manifest.variables.iter().chain(&manifest.texts).map(named).collect())
    }

    pub fn variables(&self, memory: &[u8]) -> Vec<Value> {
        let row = |Named { variable: Variable { name, place }, register, key }: &Named| {
            let value = shown(name, *place, memory);
            json!({ "name": name, "key": key, "register": register, "value": value })
        };
        self.0.iter().map(row).collect()
    }
}

/// The name and the variables of the routine that is running, if it has any.
pub(crate) fn locals(manifest: &Manifest, memory: &[u8]) -> Option<Value> {
    let stepping = manifest.stepping.as_ref()?;
    let routine = running_routine(stepping, memory).filter(|it| !it.locals.is_empty())?;
    let row = |local: &Local| {
        let value = shown(&local.name, Cell::of_local(local, stepping, memory)?.place, memory);
        let key = format!("{}:{}", routine.name, local.name);
        Some(json!({ "name": local.name, "key": key, "register": null, "value": value }))
    };
    let variables: Vec<Value> = routine.locals.iter().filter_map(row).collect();
    Some(json!({ "routine": routine.name, "variables": variables }))
}

/// A value as the program would print it.
fn shown(name: &str, place: Place, memory: &[u8]) -> String {
    let bits = place.read(memory);
    match place.width {
        Width::Byte if name.ends_with('$') => {
            text(memory[place.bytes().end..].get(..bits as usize).unwrap_or_default())
        }
        Width::Float => text(number_text(f32::from_bits(bits), &mut NumberBuffer::default())),
        _ => bits.to_string(),
    }
}

fn all_arrays(manifest: &Manifest) -> &[Array] {
    manifest.stepping.as_ref().map_or(&[], |stepping| &stepping.arrays)
}

fn with_subscripts(array: &Array, subscripts: impl Iterator<Item = u32>) -> String {
    let subscripts: Vec<String> = subscripts.map(|subscript| subscript.to_string()).collect();
    format!("{}({})", array.name, subscripts.join(","))
}

/// Each array as its DIM would write it, with the count of its elements.
pub(crate) fn arrays(manifest: &Manifest, memory: &[u8]) -> Vec<Value> {
    let entry = |array: &Array| {
        let shape = Shape::of(array, memory);
        let bounds = shape.iter().flat_map(|shape| &shape.counts).map(|count| count - 1);
        json!({ "name": with_subscripts(array, bounds), "size": shape.map_or(0, |it| it.size()) })
    };
    all_arrays(manifest).iter().map(entry).collect()
}

pub(crate) fn elements(manifest: &Manifest, memory: &[u8], array: usize, first: u32) -> Vec<Value> {
    let Some(array) = all_arrays(manifest).get(array) else { return Vec::new() };
    let Some(shape) = Shape::of(array, memory) else { return Vec::new() };
    let row = |index: u32| {
        let value = shown(&array.name, shape.cell(index)?.place, memory);
        let name = with_subscripts(array, shape.subscripts(index).into_iter());
        Some(json!({ "name": name, "key": name, "register": null, "value": value }))
    };
    (first..first.saturating_add(PAGE_OF_ELEMENTS)).map_while(row).collect()
}

pub(crate) fn eeprom(snapshot: &Snapshot, first: usize) -> Value {
    let bytes = snapshot.eeprom.get(first..).unwrap_or_default();
    json!({ "first": first, "bytes": bytes[..bytes.len().min(PAGE_OF_EEPROM)] })
}
