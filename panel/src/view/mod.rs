//! Puts what there is to see into the forms that `page/protocol.js` describes.

mod circuit;
mod memory;
mod screen;

use std::collections::BTreeSet;

use basc_runtime::manifest::Terminal;
pub(crate) use circuit::{parts, pins, waveform};
pub(crate) use memory::{Names, arrays, eeprom, elements, locals};
pub(crate) use screen::runs_of_colour;
use serde_json::{Value, json};

use crate::Subject;
use crate::pace::SPEEDS;

/// All that never changes.
pub(crate) fn program(subject: &Subject) -> Value {
    let manifest = &subject.manifest;
    let sites = manifest.stepping.iter().flat_map(|stepping| &stepping.statements);
    let places: BTreeSet<_> = sites.filter_map(|&site| manifest.locate(site)).collect();
    let file = |(name, text): &(String, String)| {
        let own = places.range((name.as_str(), 0)..=(name.as_str(), u32::MAX));
        json!({ "name": name, "text": text, "stops": own.map(|place| place.1).collect::<Vec<_>>() })
    };
    json!({
        "chip": manifest.chip,
        "family": match manifest.terminal {
            Terminal::Picaxe => "PICAXE",
            Terminal::Stamp => "BASIC Stamp",
            Terminal::Maximite => "Maximite",
        },
        "draws": manifest.draws,
        "supply": f64::from(manifest.supply_microvolts) / 1e6,
        "eepromSize": manifest.eeprom.len(),
        "files": subject.sources.iter().map(file).collect::<Vec<_>>(),
        "speeds": SPEEDS.map(|speed| speed.name()),
    })
}

/// A character for each byte, as in a scenario.
fn text(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}
