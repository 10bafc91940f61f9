//! The pins, their waveforms, and the parts.

use std::collections::BTreeSet;

use basc_runtime::manifest::Manifest;
use basc_runtime::{Drive, Nanos, Pin};
use basc_simulator::{Access, PartView, PinView, PropertyView, Snapshot, Unit};
use serde_json::{Value, json};

use super::text;
use crate::Subject;
use crate::history::History;
use crate::protocol::WaveformQuery;

/// How many pins the waveform chooses by itself, at most and at least.
const MOST_CHOSEN: usize = 8;
const FEWEST_CHOSEN: usize = 2;
const MOST_COLUMNS: u16 = 2048;
/// How much of a part's text is shown. It is enough for the largest display.
const LONGEST_TEXT: usize = 200;

fn name(manifest: &Manifest, pin: Pin) -> &str {
    &manifest.pins[usize::from(pin.0)]
}

/// The first name that the program gives it.
fn symbol(manifest: &Manifest, pin: Pin) -> Option<&str> {
    let mut names = manifest.pin_symbols.iter();
    names.find(|(number, _)| *number == u16::from(pin.0)).map(|(_, name)| name.as_str())
}

pub(crate) fn pins(
    manifest: &Manifest,
    snapshot: &Snapshot,
    measured: &BTreeSet<Pin>,
) -> Vec<Value> {
    let pin = |view: &PinView| {
        let role = match view.drive {
            _ if view.wave.is_some() => "wave",
            _ if view.is_analogue_output => "dac",
            Drive::Low | Drive::High => "output",
            Drive::Float => "input",
            Drive::PullUp => "pull-up",
        };
        json!({
            "name": name(manifest, view.pin),
            "symbol": symbol(manifest, view.pin),
            "role": role,
            "level": u8::from(view.level),
            "volts": view.volts,
            "duty": view.wave.map(|wave| (wave.high.0 as f64 / wave.period.0 as f64).min(1.0)),
            "isSet": view.is_set,
            "isMeasured": measured.contains(&view.pin),
        })
    };
    snapshot.pins.iter().map(pin).collect()
}

fn property(PropertyView { property, values }: &PropertyView) -> Value {
    let (unit, range) = match property.unit {
        Unit::Number(least, most) => ("number", Some([least, most])),
        Unit::Whole(least, most) => ("whole", Some([least as f64, most as f64])),
        Unit::Duration => ("time", None),
        Unit::Volts => ("volts", None),
        Unit::Text => ("text", None),
    };
    let value = |value: &basc_simulator::Value| match value {
        basc_simulator::Value::Number(number) => json!(number),
        // A memory's contents count from their start, and what was received from its end.
        basc_simulator::Value::Text(bytes) if property.name == "contents" => {
            json!(text(&bytes[..bytes.len().min(LONGEST_TEXT)]))
        }
        basc_simulator::Value::Text(bytes) => {
            json!(text(&bytes[bytes.len().saturating_sub(LONGEST_TEXT)..]))
        }
    };
    json!({
        "name": property.name,
        "unit": unit,
        "range": range,
        "row": property.count.map(|count| [property.first, property.first + count - 1]),
        "canSet": property.access != Access::Expect,
        "values": values.iter().map(value).collect::<Vec<_>>(),
    })
}

pub(crate) fn parts(manifest: &Manifest, snapshot: &Snapshot) -> Vec<Value> {
    let part = |view: &PartView| {
        json!({
            "name": view.name,
            "kind": view.kind,
            "pins": view.pins.iter().map(|&pin| name(manifest, pin)).collect::<Vec<_>>(),
            "face": view.face,
            "properties": view.properties.iter().map(property).collect::<Vec<_>>(),
        })
    };
    snapshot.parts.iter().map(part).collect()
}

/// The pins that are worth a look. Those that have moved get the first places, and a part with
/// many pins the last.
fn busiest_pins(named: &[Pin], snapshot: &Snapshot, history: &History) -> Vec<Pin> {
    let all = || snapshot.pins.iter().map(|view| view.pin);
    let part_on = |pin| snapshot.parts.iter().find(|part| part.pins.contains(&pin));
    let is_busy = |&pin: &Pin| history.has_moved(pin) || part_on(pin).is_some();
    let others = all().filter(|pin| !named.contains(pin)).filter(is_busy);
    let mut pins: Vec<Pin> = named.iter().copied().chain(others).collect();
    if pins.is_empty() {
        pins.extend(all().filter(|&pin| history.is_used(pin)));
    }
    pins.sort_by_key(|&pin| (!history.has_moved(pin), part_on(pin).map_or(1, |it| it.pins.len())));
    pins.truncate(MOST_CHOSEN);
    pins.sort();
    if pins.is_empty() { all().take(FEWEST_CHOSEN).collect() } else { pins }
}

pub(crate) fn waveform(
    Subject { manifest, named_pins, .. }: &Subject,
    snapshot: &Snapshot,
    history: &History,
    query: &WaveformQuery,
    now: Nanos,
) -> Vec<Value> {
    let pins = match &query.pins {
        Some(names) => {
            let all = snapshot.pins.iter().map(|view| view.pin);
            all.filter(|&pin| names.iter().any(|it| it == name(manifest, pin))).collect()
        }
        None => busiest_pins(named_pins, snapshot, history),
    };
    let count = u64::from(query.columns.clamp(1, MOST_COLUMNS));
    let width = Nanos(((query.seconds * 1e9) as u64 / count).max(1));
    let trace = |pin| json!({ "name": name(manifest, pin), "columns": history.columns(pin, now, width, count) });
    pins.into_iter().map(trace).collect()
}
