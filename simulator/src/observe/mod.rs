//! Lets a person watch a run, hold it up, and change its inputs.
//!
//! An [`Observer`] gets control in two places: before each statement, and during each wait. Only
//! there may it act, and always at an instant that the program has yet to look at. So a scenario
//! which does the same at those instants gives the same run, on any engine.
//!
//! An executable has no observer, and so links next to nothing of this.

mod bench;
mod snapshot;

use std::path::Path;

use basc_runtime::{Halt, Nanos, Outcome, Pin, Site, Wave};
pub use bench::{Bench, start_statement};
pub use snapshot::{PartView, PinView, PropertyView, Snapshot};

/// A wait of the chip's.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    /// When it ends, or something next happens.
    pub limit: Nanos,
    /// What will end it.
    pub end: WaitEnd,
}

/// What ends a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaitEnd {
    /// Time, if nothing else does.
    Time,
    /// An input, and some event is still to come.
    Event,
    /// Only a deed.
    Deed,
}

/// Whoever attends a run. It sets the pace, and is the only source of console input.
///
/// The methods that take no [`Bench`] may be called during those that do.
pub trait Observer {
    /// The run is about to start, with the scenario of that path and text, and with that EEPROM.
    fn power_up(&self, scenario: Option<(&Path, &str)>, eeprom: &[u8]);

    /// The statement of that number, on that line, is about to start.
    fn statement(&self, bench: &mut Bench<'_, '_, '_>, number: u32, site: Site)
    -> Result<(), Halt>;

    /// The chip waits. On return the clock goes to the limit, unless the observer has acted.
    fn wait(&self, bench: &mut Bench<'_, '_, '_>, wait: Wait) -> Result<(), Halt>;

    /// The program is over, and this is the last look at it.
    fn finish(&self, bench: &mut Bench<'_, '_, '_>);

    /// Says how the run ended, in the words for standard error.
    fn explain(&self, outcome: Outcome, words: &str);

    /// The console shows these bytes.
    fn printed(&self, bytes: &[u8]);

    /// The program has taken this key.
    fn taken(&self, key: u8);

    /// A pin has a steady level from now on.
    fn level(&self, now: Nanos, pin: Pin, level: bool);

    /// A pin has a wave from now on. One of the same period as the last keeps its phase.
    fn wave(&self, now: Nanos, pin: Pin, wave: Wave);

    /// The program has measured a pin's voltage.
    fn measured(&self, pin: Pin);
}
