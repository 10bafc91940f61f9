//! Shows the circuit to an observer, and changes nothing in it.

use basc_runtime::{Nanos, Pin};

use super::net::Owner;
use super::{Circuit, Signal};
use crate::observe::{PartView, PinView, PropertyView};
use crate::parts::{Access, Field, Fitted, Property};

/// How many of a row, such as a memory's bytes, are shown.
const SHOWN_OF_A_ROW: u32 = 8;

impl Circuit {
    pub fn parts(&self) -> &[Fitted] {
        &self.parts
    }

    pub fn view_pin(&self, pin: Pin, now: Nanos) -> PinView {
        let net = self.wiring.net(pin);
        let is_set = |&(owner, signal): &_| owner == Owner::Scenario && signal != Signal::Float;
        PinView {
            pin,
            drive: net.drive,
            wave: net.wave.map(|running| running.wave),
            is_analogue_output: net.held_at.is_some(),
            level: self.level(pin, now),
            volts: self.volts(pin, now),
            is_set: net.outside.iter().any(is_set),
        }
    }

    /// `pins` are all that the chip has.
    pub fn view_part(&mut self, index: usize, pins: &[Pin], now: Nanos) -> PartView {
        self.wiring.now = now;
        let Fitted { name, kind, part, pins: named, .. } = &self.parts[index];
        let is_wired = |&pin: &Pin| {
            let net = self.wiring.net(pin);
            named.contains(&pin)
                || net.watchers.contains(&index)
                || net.outside.iter().any(|&(owner, _)| owner == Owner::Part(index))
        };
        let pins = pins.iter().copied().filter(is_wired).collect();
        let (name, kind, face) = (name.clone(), *kind, part.face());
        let properties = kind.properties.iter().map(|&it| self.view_property(index, it)).collect();
        PartView { name, kind: kind.name, pins, face, properties }
    }

    fn view_property(&mut self, part: usize, property: Property) -> PropertyView {
        let count = match property.access {
            Access::Set => 0,
            Access::Expect | Access::Both => property.count.unwrap_or(1).min(SHOWN_OF_A_ROW),
        };
        let field = |n| Field { name: property.name, index: (property.first + n) as usize };
        PropertyView { property, values: (0..count).map(|n| self.get(part, field(n))).collect() }
    }
}
