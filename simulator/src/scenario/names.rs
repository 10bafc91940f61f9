//! What the names in a scenario stand for.

use basc_runtime::Pin;
use basc_runtime::manifest::{Manifest, Place, Variable};

use super::document::{Entry, Node, Problem};
use crate::parts::{Access, Field, Fitted, Kind, Property};

/// Something that a step can set or expect.
#[derive(Clone, Copy, Debug)]
pub(super) enum Target {
    Pin(Pin),
    Part(usize, Field, Property),
    Variable(Place),
    /// A string variable, by its length byte.
    Text(Place),
    Eeprom(usize),
    Console,
}

pub(super) fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let distance = |name: &str| strsim::osa_distance(&word.to_lowercase(), &name.to_lowercase());
    let near = known
        .into_iter()
        .filter(|name| word.len() < 100 && distance(name) <= name.len().div_ceil(4));
    near.min_by_key(|name| distance(name))
}

pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

/// What to write instead of an unknown word.
pub(super) fn advice(word: &str, known: &[&str]) -> String {
    match closest(word, known.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None if known.is_empty() => "it has none".to_owned(),
        None => format!("there are {}", listed(known.iter().copied())),
    }
}

fn pin_names(manifest: &Manifest) -> impl Iterator<Item = &str> {
    manifest.pins.iter().map(String::as_str).filter(|name| !name.is_empty())
}

/// The pin that an entry's value names.
pub(super) fn pin_of(manifest: &Manifest, entry: &Entry) -> Result<Pin, Problem> {
    let name = match &entry.node {
        Node::Number(number) => number.to_string(),
        _ => entry.text()?.to_owned(),
    };
    manifest.pin_named(&name).ok_or_else(|| {
        let pins = listed(pin_names(manifest));
        Problem::new(
            entry.line,
            format!("the {} has no pin `{name}`; its pins are {pins}", manifest.chip),
        )
    })
}

/// A number in decimal, or in hexadecimal after `0x` or `$`.
fn index(text: &str) -> Option<usize> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix('$')) {
        Some(digits) => usize::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

/// Finds `name`, which is a property or `PROPERTY.INDEX`, on behalf of `entry`.
pub(super) fn field(kind: &Kind, name: &str, entry: &Entry) -> Result<(Field, Property), Problem> {
    let (name, place) =
        name.split_once('.').map_or((name, None), |(name, place)| (name, Some(place)));
    let Some(&property) =
        kind.properties.iter().find(|property| property.name.eq_ignore_ascii_case(name))
    else {
        let known: Vec<&str> = kind.properties.iter().map(|property| property.name).collect();
        return Err(entry.problem(format!(
            "is no property of a `{}`; {}",
            kind.name,
            advice(name, &known)
        )));
    };
    let index = match (property.count, place) {
        (None, None) => Ok(0),
        (None, Some(_)) => Err(format!("has something after `{name}`")),
        (Some(count), place) => {
            let (first, last) = (property.first as usize, (property.first + count - 1) as usize);
            (place.and_then(index).filter(|index| (first..=last).contains(index))).ok_or_else(
                || format!("must end in a number from `{name}.{first}` to `{name}.{last}`"),
            )
        }
    };
    Ok((Field { name: property.name, index: index.map_err(|why| entry.problem(why))? }, property))
}

/// What an entry's key names. `access` is `Set` or `Expect`.
pub(super) fn target(
    manifest: &Manifest,
    parts: &[Fitted],
    entry: &Entry,
    access: Access,
) -> Result<Target, Problem> {
    let target = find(manifest, parts, entry)?;
    let allowed = match target {
        Target::Pin(_) | Target::Eeprom(_) => Access::Both,
        Target::Part(_, _, property) => property.access,
        Target::Variable(_) | Target::Text(_) if access == Access::Set => {
            return Err(entry.problem("can be expected, but not set; `let` changes a variable"));
        }
        Target::Variable(_) | Target::Text(_) | Target::Console => Access::Expect,
    };
    match (allowed, access) {
        (Access::Expect, Access::Set) => Err(entry.problem("can be expected, but not set")),
        (Access::Set, Access::Expect) => Err(entry.problem("can be set, but not expected")),
        _ => Ok(target),
    }
}

/// Letter case matters only between two parts whose names differ in nothing else.
fn part_named(parts: &[Fitted], name: &str) -> Option<usize> {
    let exact = parts.iter().position(|part| part.name == name);
    exact.or_else(|| parts.iter().position(|part| part.name.eq_ignore_ascii_case(name)))
}

pub(super) fn eeprom_address(
    manifest: &Manifest,
    text: &str,
    entry: &Entry,
) -> Result<usize, Problem> {
    let size = manifest.eeprom.len();
    let address = index(text).filter(|&address| address < size);
    address.ok_or_else(|| entry.problem(format!("must be `eeprom.` and an address below {size}")))
}

fn find(manifest: &Manifest, parts: &[Fitted], entry: &Entry) -> Result<Target, Problem> {
    let key = entry.key.as_str();
    let among = |list: &[Variable]| {
        list.iter().find(|variable| variable.name.eq_ignore_ascii_case(key)).map(|v| v.place)
    };
    let (head, rest) = key.split_once('.').unwrap_or((key, ""));
    let is_property = !rest.is_empty() || among(&manifest.variables).is_none();
    if key == "console" {
        return Ok(Target::Console);
    } else if let Some(pin) = manifest.pin_named(key) {
        return Ok(Target::Pin(pin));
    } else if let Some(part) = part_named(parts, head).filter(|_| is_property) {
        return field(parts[part].kind, rest, entry)
            .map(|(field, property)| Target::Part(part, field, property));
    } else if let Some(place) = among(&manifest.variables).or_else(|| among(&manifest.registers)) {
        return Ok(Target::Variable(place));
    } else if let Some(place) = among(&manifest.texts) {
        return Ok(Target::Text(place));
    } else if head == "eeprom" {
        return eeprom_address(manifest, rest, entry).map(Target::Eeprom);
    }
    let variables =
        manifest.variables.iter().chain(&manifest.texts).map(|variable| variable.name.as_str());
    let named = closest(key, variables.chain(["console"]))
        .or_else(|| closest(head, parts.iter().map(|part| part.name.as_str())));
    let hint = match named {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("the pins are {}", listed(pin_names(manifest))),
    };
    Err(entry.problem(format!(
        "is not a pin of the {}, a variable of the program, or a part's property; {hint}",
        manifest.chip
    )))
}
