//! A display whose HD44780 is wired straight to the chip, by four or eight data lines.

use basc_runtime::{Nanos, Pin};

use super::{Controller, PROPERTIES};
use crate::circuit::{Leads, Signal};
use crate::parts::{Field, Kind, Part, Value};
use crate::scenario::{Problem, Settings};

pub(in crate::parts) const KIND: Kind = Kind { name: "hd44780", properties: PROPERTIES, build };

const POWER_UP: Nanos = Nanos::millis(15);
const USUAL_TIME: Nanos = Nanos::micros(37);
/// For clearing, and for going home.
const SLOW_TIME: Nanos = Nanos::micros(1_520);
const BUSY: u8 = 0x80;

fn build(settings: &mut Settings<'_>) -> Result<Box<dyn Part>, Problem> {
    let data = settings.pins("data")?.ok_or_else(|| settings.missing("data"))?;
    if !matches!(data.len(), 4 | 8) {
        return Err(settings.problem("`data` must list the pins of DB4 to DB7, or of DB0 to DB7"));
    }
    Ok(Box::new(Display {
        controller: Controller::new(settings)?,
        data,
        select: settings.pin("rs")?,
        enable: settings.pin("e")?,
        read: settings.optional_pin("rw")?,
        first_half: None,
        busy_until: POWER_UP,
    }))
}

struct Display {
    controller: Controller,
    /// The last is DB7.
    data: Vec<Pin>,
    select: Pin,
    enable: Pin,
    read: Option<Pin>,
    /// The top of a byte whose other four bits have yet to pass.
    first_half: Option<u8>,
    busy_until: Nanos,
}

impl Display {
    /// Each data pin, with its bit.
    fn lines(&self) -> impl Iterator<Item = (Pin, u8)> {
        self.data.iter().rev().copied().zip((0..8).rev())
    }

    fn present(&mut self, leads: &mut Leads<'_>) {
        let status =
            self.controller.address() | if leads.now() < self.busy_until { BUSY } else { 0 };
        let byte = if leads.level(self.select) { *self.controller.at_cursor() } else { status };
        let byte = if self.first_half.is_some() { byte << 4 } else { byte };
        self.lines().for_each(|(pin, bit)| leads.drive(pin, Signal::level(byte >> bit & 1 == 1)));
    }

    /// Takes the data lines in, and gives the byte that they complete.
    fn latch(&mut self, leads: &Leads<'_>) -> Option<u8> {
        let bus = self.lines().fold(0, |byte, (pin, bit)| byte | u8::from(leads.level(pin)) << bit);
        if self.controller.takes_eight_bits {
            return Some(bus);
        }
        let first = self.first_half.take();
        self.first_half = first.is_none().then_some(bus & 0xF0);
        first.map(|first| first | bus >> 4)
    }

    fn take(&mut self, byte: u8, leads: &mut Leads<'_>) {
        let is_data = leads.level(self.select);
        if leads.now() < POWER_UP {
            leads.complain("it was written to in the 15 ms that a real display takes to start");
        } else if leads.now() < self.busy_until {
            leads.complain("it was written to while busy, when a real display would miss the byte");
        }
        if is_data {
            self.controller.write(byte)
        } else {
            self.controller.instruct(byte)
        }
        let is_slow = !is_data && (1..4).contains(&byte);
        self.busy_until = leads.now() + if is_slow { SLOW_TIME } else { USUAL_TIME };
        self.controller.note(leads);
    }
}

impl Part for Display {
    fn power_up(&mut self, leads: &mut Leads<'_>) {
        leads.watch(self.enable);
    }

    fn on_edge(&mut self, _: Pin, level: bool, leads: &mut Leads<'_>) {
        let is_read = self.read.is_some_and(|pin| leads.level(pin));
        if level {
            if is_read {
                self.present(leads);
            }
            return;
        }
        match self.latch(leads) {
            Some(byte) if !is_read => self.take(byte, leads),
            Some(_) if leads.level(self.select) => {
                self.controller.move_cursor(self.controller.moves_right);
            }
            _ => {}
        }
        if self.read.is_some() {
            self.data.iter().for_each(|&pin| leads.drive(pin, Signal::Float));
        }
    }

    fn face(&self) -> Option<[usize; 2]> {
        Some([self.controller.columns, self.controller.lines])
    }

    fn get(&mut self, field: Field, _: &mut Leads<'_>) -> Value {
        self.controller.get(field)
    }
}
