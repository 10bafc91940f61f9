//! Lets the circuit and the scenario keep up with the clock.

use basc_runtime::{Halt, Nanos};

use super::Simulator;
use crate::scenario::{Script, Surroundings};

impl Simulator<'_> {
    /// When the circuit or the scenario next does something.
    pub(super) fn next_change(&self) -> Nanos {
        self.circuit.next_event().min(self.script.as_ref().map_or(Nanos::NEVER, Script::next_event))
    }

    /// Brings the deadlines forward, after the chip has done something that a part may answer.
    pub(super) fn heed_circuit(&mut self) {
        self.due = self.due.min(self.circuit.next_event());
        self.free_work = self.free_work.min(self.due);
        self.free_wait = self.free_wait.min(self.due);
    }

    /// Lets everything up to and including the present take place, in order.
    pub(super) fn run_events(&mut self, memory: &[u8]) -> Result<(), Halt> {
        while let Some(script) =
            self.script.as_mut().filter(|script| script.next_event() <= self.now)
        {
            self.circuit.run_until(script.next_event());
            let (circuit, eeprom, receiver) =
                (&mut self.circuit, &mut self.eeprom, &mut self.receiver);
            script.advance(&mut Surroundings { circuit, memory, eeprom, receiver });
        }
        self.circuit.run_until(self.now);
        self.pass_on_news()
    }

    /// Shows what the parts and a readable trace have to say, and stops if a recording has failed.
    pub(super) fn pass_on_news(&mut self) -> Result<(), Halt> {
        if let Some(lines) = self.circuit.recorder().take_readable() {
            self.display.try_to_tell(&lines).map_err(|stop| self.ending.stop(stop))?;
        }
        for complaint in self.circuit.new_complaints() {
            self.display.tell(&format!("warning: {}\n", crate::ending::printable(complaint)));
        }
        self.circuit.recorder().health().map_err(|stop| self.ending.stop(stop))
    }

    /// A program that has ended leaves its pins as they are, and the scenario goes on without it.
    pub(crate) fn play_out(&mut self, memory: &[u8]) {
        while self.script.as_ref().is_some_and(|script| script.awaits_a_check(self.duration)) {
            self.now = self.now.max(self.next_change());
            if self.remote.signal().is_some() || self.run_events(memory).is_err() {
                return;
            }
        }
        // A recording of a set length goes on to show the waves that were left running.
        let is_showing =
            |this: &mut Self| this.circuit.has_waves() && this.circuit.recorder().is_on();
        while self.duration.is_some_and(|end| self.now < end) && is_showing(self) {
            self.now = self.next_change().min(self.end);
            if self.remote.signal().is_some() || self.run_events(memory).is_err() {
                return;
            }
        }
    }

    /// What a console write does besides queueing, when something listens.
    #[inline(never)]
    pub(super) fn overhear(&mut self, bytes: &[u8]) {
        self.circuit.recorder().console(self.now, bytes);
        if let Some(script) = &mut self.script {
            script.note_printed(bytes);
        }
        self.observer.iter().for_each(|observer| observer.printed(bytes));
    }
}
