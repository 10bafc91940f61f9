//! Tries the `basc` command, and the executables that it makes, as a user would.

mod boards;
mod building;
mod card;
mod checking;
mod completions;
mod console;
mod eeprom;
mod examples;
mod fuzzing;
mod limits;
mod llvm;
mod panel;
mod recording;
mod running;
mod sandbox;
mod saved_files;
mod scenarios;
mod screen;
mod serial;
mod terminal;
mod tutorial;
mod waiting;
mod warnings;
mod xmodem;
