//! What commands do, written once over the [`Board`] trait.
//!
//! Compiled code calls the functions listed in [`abi`]. Each is a method of [`Machine`], which
//! joins a board to the program's memory and clock. The crate needs no heap, no `core::fmt` and
//! no global state, so it also fits a small microcontroller.

#![no_std]
// Shared modules have parts that only MMBasic uses.
#![cfg_attr(not(feature = "mmbasic"), allow(dead_code, unused_imports))]

#[cfg(feature = "manifest")]
extern crate alloc;

#[macro_use]
mod numbered;

pub mod abi;
mod analogue;
mod assembly;
mod background;
mod board;
mod bus;
mod card;
mod channel;
mod clock;
mod control;
mod eeprom;
mod format;
mod halt;
mod idling;
mod machine;
#[cfg(feature = "manifest")]
pub mod manifest;
#[cfg(feature = "mmbasic")]
mod maths;
mod memory;
#[cfg(feature = "mmbasic")]
pub mod mmbasic;
pub mod picaxe;
mod pins;
mod pulses;
pub mod settings;
pub mod signals;
mod sound;
mod stamp;
#[cfg(feature = "manifest")]
mod stepping;
mod time;
mod waiting;
mod x10;

pub use board::{Blip, Board, Drive, Femtofarads, Microvolts, Pin, Thresholds, Wave};
pub use bus::{I2cEvent, I2cSlave, crc8};
pub use card::{Card, CardAction, CardError, Extent, FileMode, FileSlot, Found, Sought};
pub use channel::{Miss, Parity};
pub use clock::Timing;
pub use format::{NumberFormat, Numeral, Radix};
pub use halt::{Fault, Halt, Outcome, Site, Warning};
pub use machine::Machine;
pub use pins::PortRegister;
pub use signals::uart::{SerialUse, Signalling};
pub use sound::Sound;
pub use time::Nanos;
