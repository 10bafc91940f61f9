//! The chip's pins, and the parts that are wired to them.

mod leads;
mod net;
mod signal;
mod view;
mod wiring;

use basc_runtime::manifest::Manifest;
use basc_runtime::{
    Drive, Femtofarads, Microvolts, Nanos, Pin, SerialUse, Signalling, Thresholds, Wave,
};
pub(crate) use leads::Leads;
use net::{Owner, Running};
pub(crate) use signal::{Curve, Shape, Signal};
use wiring::{Event, Notice, Wiring};

use crate::parts::{Field, Fitted, Part, Value};
use crate::record::Recorder;

/// Parts that answer each other this many times with no time passing would do so for ever.
const MOST_NOTICES_AT_ONCE: usize = 100_000;

pub(crate) struct Circuit {
    wiring: Wiring,
    parts: Vec<Fitted>,
    /// How many of the parts' complaints the user has been told.
    told: usize,
}

impl Circuit {
    /// The circuit at power-up.
    pub fn new(manifest: &Manifest, parts: Vec<Fitted>, recorder: Recorder) -> Self {
        let mut circuit = Self { wiring: Wiring::new(manifest, recorder), parts, told: 0 };
        circuit.wiring.alarms.resize(circuit.parts.len(), None);
        for index in 0..circuit.parts.len() {
            circuit.with_part(index, |part, leads| part.power_up(leads));
            for (field, value) in std::mem::take(&mut circuit.parts[index].initial) {
                circuit.with_part(index, |part, leads| part.set(field, &value, leads));
            }
        }
        // No part takes the first levels for edges, and nor does the chip.
        circuit.wiring.notices.clear();
        for net in (0..=u8::MAX).map(Pin) {
            let net = circuit.wiring.net_mut(net);
            (net.rising_edges, net.rises) = (0, [None; 2]);
        }
        circuit
    }

    fn with_part<T>(
        &mut self,
        index: usize,
        act: impl FnOnce(&mut dyn Part, &mut Leads<'_>) -> T,
    ) -> T {
        let Fitted { name, part, .. } = &mut self.parts[index];
        act(part.as_mut(), &mut Leads { wiring: &mut self.wiring, part: index, name })
    }

    /// Tells the parts of every change, and of those that they make in answer.
    fn deliver_notices(&mut self) {
        for _ in 0..MOST_NOTICES_AT_ONCE {
            let Some(notice) = self.wiring.notices.pop_front() else { return };
            let (Notice::Edge(pin, _) | Notice::Drive(pin, _)) = notice;
            for watcher in 0..self.wiring.net(pin).watchers.len() {
                self.with_part(
                    self.wiring.net(pin).watchers[watcher],
                    |part, leads| match notice {
                        Notice::Edge(pin, level) => part.on_edge(pin, level, leads),
                        Notice::Drive(pin, drive) => part.on_drive(pin, drive, leads),
                    },
                );
            }
        }
        self.wiring.notices.clear();
    }

    /// When the next event is due.
    #[inline]
    pub fn next_event(&self) -> Nanos {
        self.wiring.events.first_key_value().map_or(Nanos::NEVER, |(&(when, _), _)| when)
    }

    /// Lets every event up to and including `now` take place.
    pub fn run_until(&mut self, now: Nanos) {
        while let Some(entry) =
            self.wiring.events.first_entry().filter(|entry| entry.key().0 <= now)
        {
            let ((when, _), event) = entry.remove_entry();
            self.wiring.now = when;
            let wiring = &mut self.wiring;
            match event {
                Event::Drive(pin, _, made) | Event::WaveEdge(pin, made)
                    if made != wiring.net(pin).generation => {}
                Event::Drive(pin, drive, _) => wiring.drive(pin, drive),
                Event::WaveEdge(pin, _) => wiring.follow_wave(pin),
                Event::NextWave(pin) => {
                    if let Some(wave) = wiring.net(pin).next_wave {
                        self.start_wave(pin, wave, when);
                    }
                }
                Event::Crossing(pin) => wiring.settle(pin),
                Event::Signal(owner, pin, signal) => wiring.connect(owner, pin, signal),
                Event::Alarm(part) => {
                    wiring.alarms[part] = None;
                    self.with_part(part, |part, leads| part.on_alarm(leads));
                }
            }
            self.deliver_notices();
        }
        self.wiring.now = now;
    }

    /// The chip sets a pin. Tells whether that may have planned an event.
    #[inline]
    pub fn drive(&mut self, pin: Pin, drive: Drive, now: Nanos) -> bool {
        let net = self.wiring.net_mut(pin);
        if net.is_busy {
            self.drive_busy(pin, drive, now);
            return true;
        }
        net.drive = drive;
        net.set_level(matches!(drive, Drive::High | Drive::PullUp), now);
        false
    }

    #[inline(never)]
    fn drive_busy(&mut self, pin: Pin, drive: Drive, now: Nanos) {
        self.wiring.now = now;
        self.wiring.drive(pin, drive);
        self.deliver_notices();
    }

    pub fn drive_at(&mut self, pin: Pin, drive: Drive, when: Nanos) {
        let net = self.wiring.net_mut(pin);
        net.is_busy = true;
        let event = Event::Drive(pin, drive, net.generation);
        self.wiring.plan(when, event);
    }

    /// The chip starts a wave. One of the same period as the last keeps its phase.
    pub fn start_wave(&mut self, pin: Pin, wave: Wave, now: Nanos) {
        let wave = Wave { period: wave.period.max(Nanos(1)), ..wave };
        self.wiring.now = now;
        let net = self.wiring.net_mut(pin);
        net.next_wave = None;
        if net.wave.is_some_and(|old| old.wave == wave) {
            return;
        }
        if let Some(old) = net.wave.filter(|old| old.wave.period == wave.period)
            && old.level(now) != (Running { wave, ..old }).level(now)
            && let Some(end) = old.period_end(now)
        {
            net.next_wave = Some(wave);
            self.wiring.plan(end, Event::NextWave(pin));
            return;
        }
        let since =
            net.wave.filter(|old| old.wave.period == wave.period).map_or(now, |old| old.since);
        (net.wave, net.is_busy) = (Some(Running { wave, since }), true);
        net.generation = net.generation.wrapping_add(1);
        self.wiring.recorder.wave(now, pin, wave);
        let mut expands = self.wiring.net(pin).expands_wave;
        for watcher in self.wiring.net(pin).watchers.clone() {
            expands |= !self.with_part(watcher, |part, leads| part.on_wave(pin, wave, leads));
        }
        if expands {
            self.wiring.follow_wave(pin);
        }
        self.deliver_notices();
    }

    /// Whether the pin shows that very wave already.
    pub fn is_running(&self, pin: Pin, wave: Wave) -> bool {
        self.wiring.net(pin).wave.is_some_and(|running| running.wave == wave)
    }

    /// The chip's DAC sets a pin.
    pub fn drive_voltage(&mut self, pin: Pin, voltage: Microvolts, now: Nanos) {
        self.wiring.now = now;
        if self.wiring.net(pin).held_at.is_none() {
            self.wiring.drive(pin, Drive::Float);
        }
        let net = self.wiring.net_mut(pin);
        (net.held_at, net.is_busy) = (Some(wiring::volts(voltage)), true);
        self.wiring.settle(pin);
        self.deliver_notices();
    }

    pub fn set_thresholds(&mut self, pin: Pin, thresholds: Option<Thresholds>, now: Nanos) {
        self.wiring.now = now;
        let net = self.wiring.net_mut(pin);
        net.thresholds = thresholds.map(|both| [both.falling, both.rising].map(wiring::volts));
        if net.is_busy {
            let signal = net.strongest();
            self.wiring.plan_crossings(pin, signal);
            self.wiring.settle(pin);
            self.deliver_notices();
        }
    }

    #[inline]
    pub fn voltage_is_steady(&self, pin: Pin, now: Nanos) -> bool {
        let net = self.wiring.net(pin);
        net.wave.is_none()
            && (net.outside.is_empty()
                || !matches!(net.strongest(), Signal::Analogue(curve) if !curve.is_steady(now)))
    }

    pub fn capacitance(&self, pin: Pin) -> Femtofarads {
        self.wiring.net(pin).capacitance
    }

    /// The chip says how it uses a pin as a serial line.
    pub fn note_serial(
        &mut self,
        pin: Pin,
        signalling: Signalling,
        purpose: SerialUse,
        now: Nanos,
    ) {
        self.wiring.now = now;
        for watcher in self.wiring.net(pin).watchers.clone() {
            self.with_part(watcher, |part, leads| part.on_serial(pin, signalling, purpose, leads));
        }
        self.deliver_notices();
    }

    /// The scenario sets a pin.
    pub fn connect(&mut self, pin: Pin, signal: Signal) {
        self.wiring.connect(Owner::Scenario, pin, signal);
        self.deliver_notices();
    }

    pub fn set(&mut self, part: usize, field: Field, value: &Value) {
        self.with_part(part, |part, leads| part.set(field, value, leads));
        self.deliver_notices();
    }

    pub fn get(&mut self, part: usize, field: Field) -> Value {
        self.with_part(part, |part, leads| part.get(field, leads))
    }

    #[inline]
    pub fn level(&self, pin: Pin, now: Nanos) -> bool {
        self.wiring.level(pin, now)
    }

    #[inline]
    pub fn has_wave(&self, pin: Pin) -> bool {
        self.wiring.net(pin).wave.is_some()
    }

    pub fn has_waves(&self) -> bool {
        (0..=u8::MAX).any(|pin| self.has_wave(Pin(pin)))
    }

    /// Whether the chip or anything else holds or pulls the pin.
    pub fn is_held(&self, pin: Pin) -> bool {
        let net = self.wiring.net(pin);
        net.wave.is_some()
            || net.held_at.is_some()
            || net.drive != Drive::Float
            || net.strongest() != Signal::Float
    }

    #[inline]
    pub fn rising_edges(&self, pin: Pin) -> u32 {
        self.wiring.net(pin).rising_edges
    }

    pub fn last_rises(&self, pin: Pin) -> Option<[Nanos; 2]> {
        let [before, last] = self.wiring.net(pin).rises;
        Some([before?, last?])
    }

    pub fn volts(&self, pin: Pin, now: Nanos) -> f64 {
        self.wiring.volts(pin, now)
    }

    #[inline]
    pub fn voltage(&self, pin: Pin, now: Nanos) -> Microvolts {
        match self.wiring.net(pin) {
            net if net.is_busy => {
                self.wiring.recorder.measurement(pin);
                Microvolts((self.volts(pin, now) * 1e6).round() as u32)
            }
            net if net.level => self.supply(),
            _ => Microvolts(0),
        }
    }

    #[inline]
    pub fn supply(&self) -> Microvolts {
        self.wiring.supply
    }

    #[inline]
    pub fn recorder(&mut self) -> &mut Recorder {
        &mut self.wiring.recorder
    }

    /// The parts' complaints since the last call.
    pub fn new_complaints(&mut self) -> &[String] {
        &self.wiring.complaints[std::mem::replace(&mut self.told, self.wiring.complaints.len())..]
    }
}
