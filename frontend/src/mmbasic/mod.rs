//! The Maximite's MMBasic, from version 2.2 to 4.5.

pub mod ast;
pub mod command;
mod crowding;
pub mod function;
mod lexer;
mod lines;
pub(crate) mod lower;
mod names;
pub mod param;
pub(crate) mod parser;
pub(crate) mod recognise;
mod subroutines;
mod token;
pub(crate) mod walk;
mod words;

use crate::chip::ChipSummary;

/// The one model. It has the Colour Maximite's pins and commands, which include the first one's.
pub(crate) const MAXIMITE: ChipSummary = ChipSummary {
    name: "Maximite",
    dialect: "MMBasic",
    pins: 40,
    variable_bytes: None,
    ram_bytes: 128 << 10,
    eeprom_bytes: 0,
    clock_hz: 80_000_000,
};
