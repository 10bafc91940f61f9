//! A step's `let`: a new value for one of the program's variables.

use basc_runtime::manifest::{Array, Manifest, Place, Stepping, Variable, Width};

use super::document::{Entry, Problem};
use super::{names, values};
use crate::parts::{Unit, Value};
use crate::storage::{Cell, Shape, running_routine};

const ANY_FLOAT: Unit = Unit::Number(f32::MIN as f64, f32::MAX as f64);

#[derive(Clone, Debug)]
enum Storage {
    /// For a string, its length byte.
    Fixed(Place),
    Element(Array, Vec<u32>),
    /// The names of a routine and of one of its variables.
    Local(String, String),
}

#[derive(Clone, Debug)]
pub(super) struct Edit {
    key: String,
    storage: Storage,
    value: Value,
    /// What the trace says of it.
    pub words: String,
}

/// The element that a key such as `grid(2, 3)` names.
fn element(arrays: &[Array], key: &str) -> Option<(Storage, Unit)> {
    let (name, list) = key.strip_suffix(')')?.split_once('(')?;
    let subscripts: Vec<u32> =
        list.split(',').map(|number| number.trim().parse().ok()).collect::<Option<_>>()?;
    let array = arrays.iter().find(|array| {
        array.name.eq_ignore_ascii_case(name) && array.dimensions as usize == subscripts.len()
    })?;
    Some((Storage::Element(array.clone(), subscripts), unit_of(name)))
}

/// The variable that a key such as `Average:total` names.
fn local(stepping: &Stepping, key: &str) -> Option<(Storage, Unit)> {
    let (owner, name) = key.split_once(':')?;
    let mut routines = stepping.routines.iter().filter(|it| it.name.eq_ignore_ascii_case(owner));
    routines.find_map(|routine| {
        let local = routine.locals.iter().find(|local| local.name.eq_ignore_ascii_case(name))?;
        Some((Storage::Local(routine.name.clone(), local.name.clone()), unit_of(name)))
    })
}

fn unit_of(name: &str) -> Unit {
    if name.ends_with('$') { Unit::Text } else { ANY_FLOAT }
}

fn find(manifest: &Manifest, stepping: &Stepping, key: &str) -> Option<(Storage, Unit)> {
    let among = |list: &[Variable]| {
        list.iter().find(|variable| variable.name.eq_ignore_ascii_case(key)).map(|it| it.place)
    };
    let number = among(&manifest.variables).or_else(|| among(&manifest.registers));
    let number = number.map(|place| match place.width {
        Width::Float => (Storage::Fixed(place), ANY_FLOAT),
        width => (Storage::Fixed(place), Unit::Whole(0, width.mask().into())),
    });
    let text = || among(&manifest.texts).map(|place| (Storage::Fixed(place), Unit::Text));
    number.or_else(text).or_else(|| element(&stepping.arrays, key)).or_else(|| local(stepping, key))
}

impl Edit {
    pub fn read(manifest: &Manifest, entry: &Entry) -> Result<Self, Problem> {
        let Some(stepping) = &manifest.stepping else {
            let message = "`let` needs `basc run` or `basc test`, and a scenario that is a file";
            return Err(Problem::new(entry.line, message));
        };
        let (storage, unit) = find(manifest, stepping, &entry.key).ok_or_else(|| {
            let known = manifest.variables.iter().chain(&manifest.texts);
            let closest = names::closest(&entry.key, known.map(|variable| variable.name.as_str()));
            let hint = closest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
            entry.problem(format!("is not a variable of the program{hint}"))
        })?;
        let value = values::read(entry, unit)?;
        let words = format!("let {} = {}", entry.key, values::show(&value, unit));
        Ok(Self { key: entry.key.clone(), storage, value, words })
    }

    fn cell(&self, stepping: Option<&Stepping>, memory: &[u8]) -> Result<Cell, String> {
        match &self.storage {
            Storage::Fixed(place) => Ok(Cell::whole(*place)),
            Storage::Element(array, subscripts) => Shape::of(array, memory)
                .and_then(|shape| shape.cell(shape.index(subscripts)?))
                .ok_or_else(|| format!("`{}` lies outside what DIM has made", self.key)),
            Storage::Local(owner, name) => stepping
                .and_then(|stepping| {
                    let routine =
                        running_routine(stepping, memory).filter(|it| it.name == *owner)?;
                    let local = routine.locals.iter().find(|local| local.name == *name)?;
                    Cell::of_local(local, stepping, memory)
                })
                .ok_or_else(|| format!("the program is not in `{owner}`, so it has no `{name}`")),
        }
    }

    /// Fails if the variable does not exist now, or has no room.
    pub fn make(&self, manifest: &Manifest, memory: &mut [u8]) -> Result<(), String> {
        let Cell { place, capacity } = self.cell(manifest.stepping.as_ref(), memory)?;
        if self.value.text().len() > capacity {
            return Err(format!("`{}` holds at most {capacity} characters", self.key));
        }
        match (&self.value, place.width) {
            (Value::Text(text), _) => {
                place.write(memory, text.len() as u32);
                memory[place.bytes().end..][..text.len()].copy_from_slice(text);
            }
            (&Value::Number(number), Width::Float) => {
                place.write(memory, (number as f32).to_bits());
            }
            (&Value::Number(number), _) => place.write(memory, number as u32),
        }
        Ok(())
    }
}
