//! What there is to see of a circuit at one instant.

use basc_runtime::{Drive, Pin, Wave};

use crate::parts::{Property, Value};

/// The chip's surroundings.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// Each pin that the chip has.
    pub pins: Vec<PinView>,
    /// The parts, in the scenario's order.
    pub parts: Vec<PartView>,
    /// The chip's EEPROM.
    pub eeprom: Vec<u8>,
    /// The messages for the expectations that have failed.
    pub failures: String,
}

/// One pin.
#[derive(Clone, Debug)]
pub struct PinView {
    /// Which one it is.
    pub pin: Pin,
    /// What the chip does to it, unless it has a wave or is an analogue output.
    pub drive: Drive,
    /// The wave that the chip puts on it.
    pub wave: Option<Wave>,
    /// Whether the chip's DAC holds it.
    pub is_analogue_output: bool,
    /// Its logic level.
    pub level: bool,
    /// Its voltage.
    pub volts: f64,
    /// Whether a step or a deed holds it.
    pub is_set: bool,
}

/// One part.
#[derive(Clone, Debug)]
pub struct PartView {
    /// Its name in the scenario.
    pub name: String,
    /// Its kind.
    pub kind: &'static str,
    /// The pins that it is wired to.
    pub pins: Vec<Pin>,
    /// The columns and lines of a display.
    pub face: Option<[usize; 2]>,
    /// Its properties.
    pub properties: Vec<PropertyView>,
}

/// One property of a part.
#[derive(Clone, Debug)]
pub struct PropertyView {
    /// What it is.
    pub property: Property,
    /// Its value, or the first few of a row. One that can only be set has none.
    pub values: Vec<Value>,
}
