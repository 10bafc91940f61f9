//! A display behind a serial line: the AXE033 and AXE133 kind, or Parallax's.

use basc_runtime::Pin;

use super::{
    CLEAR, Controller, DISPLAY_OFF, DISPLAY_ON, PROPERTIES, SECOND_LINE, SET_ADDRESS,
    SET_PATTERN_ADDRESS,
};
use crate::circuit::Leads;
use crate::parts::uart::{Decoder, Format, FramingError};
use crate::parts::{Field, Kind, Part, Unit, Value};
use crate::scenario::{Problem, Settings};

pub(in crate::parts) const KIND: Kind = Kind { name: "serial-lcd", properties: PROPERTIES, build };

/// The AXE's prefixes: for a stored message, an instruction, and the module's own outputs.
const MESSAGE: u8 = 253;
const INSTRUCTION: u8 = 254;
const OUTPUTS: u8 = 255;

#[derive(Clone, Copy)]
enum Firmware {
    Axe {
        prefix: Option<u8>,
    },
    /// `rows_due` counts what remains of a character that is being defined.
    Parallax {
        line: usize,
        column: usize,
        rows_due: u8,
    },
}

fn build(settings: &mut Settings<'_>) -> Result<Box<dyn Part>, Problem> {
    let axe = (Firmware::Axe { prefix: None }, 2_400.0, 1.0);
    let parallax = (Firmware::Parallax { line: 0, column: 0, rows_due: 0 }, 19_200.0, 0.0);
    let (firmware, baud, inverted) =
        settings.choice("model", &[("axe133", axe), ("axe033", axe), ("parallax", parallax)])?;
    let format = Format {
        baud: settings.number("baud", Unit::Number(50.0, 1e6), baud)?,
        inverted: settings.number("inverted", Unit::SWITCH, inverted)? != 0.0,
    };
    let controller = Controller { is_on: true, has_two_lines: true, ..Controller::new(settings)? };
    let (pin, decoder) = (settings.pin("pin")?, Decoder::new(format));
    Ok(Box::new(Display { pin, decoder, firmware, controller }))
}

struct Display {
    pin: Pin,
    decoder: Decoder,
    firmware: Firmware,
    controller: Controller,
}

impl Display {
    fn take(&mut self, frame: Option<Result<u8, FramingError>>, leads: &mut Leads<'_>) {
        leads.set_alarm(self.decoder.due());
        let Some(frame) = frame else { return };
        let Ok(byte) = frame else {
            return leads.complain("a byte was garbled: check the baud rate and the polarity");
        };
        self.firmware = match self.firmware {
            Firmware::Axe { prefix } => {
                Firmware::Axe { prefix: self.obey_axe(prefix, byte, leads) }
            }
            Firmware::Parallax { line, column, rows_due: 0 } => {
                self.obey_parallax(line, column, byte)
            }
            Firmware::Parallax { line, column, rows_due } => {
                self.controller.write(byte);
                Firmware::Parallax { line, column, rows_due: rows_due - 1 }
            }
        };
        self.controller.note(leads);
    }

    /// Gives the prefix that the next byte has.
    fn obey_axe(&mut self, prefix: Option<u8>, byte: u8, leads: &mut Leads<'_>) -> Option<u8> {
        match (prefix, byte) {
            (None, MESSAGE | INSTRUCTION | OUTPUTS) => return Some(byte),
            (None, _) => self.controller.write(byte),
            (Some(INSTRUCTION), _) => self.controller.instruct(byte),
            (Some(MESSAGE), _) => leads.complain("it holds no stored messages, so none is shown"),
            (Some(_), _) => leads.note(|| format!("sets its outputs to {byte}")),
        }
        None
    }

    fn obey_parallax(&mut self, line: usize, column: usize, byte: u8) -> Firmware {
        let display = &mut self.controller;
        let (width, size) = (display.columns, display.columns * display.lines);
        let (mut place, mut rows_due) = (line * width + column, 0);
        match byte {
            0..8 | 32..128 => {
                let address = line % 2 * SECOND_LINE + line / 2 * width + column;
                display.instruct(SET_ADDRESS | address as u8);
                display.write(byte);
                place += 1;
            }
            8 => place += size - 1,
            9 => place += 1,
            10 => place += width,
            12 => {
                display.instruct(CLEAR);
                place = 0;
            }
            13 => place += width - column,
            21 => display.instruct(DISPLAY_OFF),
            22..=25 => display.instruct(DISPLAY_ON),
            // The codes for places allow twenty to a line, whatever the width.
            128..208 => {
                let (line, column) = (usize::from(byte - 128) / 20, usize::from(byte - 128) % 20);
                if line < display.lines && column < width {
                    place = line * width + column;
                }
            }
            248.. => {
                display.instruct(SET_PATTERN_ADDRESS | (byte - 248) << 3);
                rows_due = 8;
            }
            // The backlight and the sounder leave the text alone.
            _ => {}
        }
        Firmware::Parallax { line: place % size / width, column: place % width, rows_due }
    }
}

impl Part for Display {
    fn power_up(&mut self, leads: &mut Leads<'_>) {
        leads.watch(self.pin);
    }

    fn on_edge(&mut self, _: Pin, level: bool, leads: &mut Leads<'_>) {
        let frame = self.decoder.edge(level, leads.now());
        self.take(frame, leads);
    }

    fn on_alarm(&mut self, leads: &mut Leads<'_>) {
        let frame = self.decoder.advance(leads.now());
        self.take(frame, leads);
    }

    fn face(&self) -> Option<[usize; 2]> {
        Some([self.controller.columns, self.controller.lines])
    }

    fn get(&mut self, field: Field, _: &mut Leads<'_>) -> Value {
        self.controller.get(field)
    }
}
