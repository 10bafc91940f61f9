//! The simulator's side of a run that has an observer, or a scenario that changes variables.

use std::rc::Rc;

use basc_runtime::{Halt, Nanos, Outcome, Pin, Site};

use super::Simulator;
use crate::observe::{Bench, Observer, Snapshot, Wait, WaitEnd};
use crate::scenario::{Script, Surroundings};
use crate::{Deed, Journal, Picture};

impl Simulator<'_> {
    pub(crate) fn observer(&self) -> Option<Rc<dyn Observer>> {
        self.observer.clone()
    }

    pub(crate) fn site_of(&self, statement: u32) -> Site {
        let stepping = self.manifest.stepping.as_ref();
        stepping.and_then(|it| it.site(statement)).unwrap_or_default()
    }

    /// Makes the scenario's changes of variables, up to and including those of that time.
    pub(crate) fn make_edits(&mut self, until: Nanos, memory: &mut [u8]) {
        if let Some(script) = &mut self.script {
            script.make_edits(until, self.manifest, memory);
        }
    }

    /// Lets the observer attend a wait, and gives the time to which the clock is then to go.
    pub(super) fn show_wait(
        &mut self,
        observer: &dyn Observer,
        until: Nanos,
        memory: &mut [u8],
    ) -> Result<Nanos, Halt> {
        let limit = until.min(self.due);
        if limit <= self.now {
            return Ok(until);
        }
        let end = match (until, self.next_change()) {
            (Nanos::NEVER, Nanos::NEVER) => WaitEnd::Deed,
            (Nanos::NEVER, _) => WaitEnd::Event,
            _ => WaitEnd::Time,
        };
        let mut bench = Bench::within(self, memory);
        observer.wait(&mut bench, Wait { limit, end })?;
        Ok(if bench.has_acted() { bench.time() } else { limit })
    }

    /// Lets the scenario play out if the program has ended by itself, and shows what is left.
    pub(crate) fn show_end(
        &mut self,
        observer: &dyn Observer,
        outcome: Outcome,
        memory: &mut [u8],
    ) {
        if outcome.halt == Halt::Ended {
            let last_step = self.script.as_ref().and_then(Script::last_step).unwrap_or_default();
            self.end = *self.duration.get_or_insert(last_step.max(self.now + Nanos(1)));
            self.play_out(memory);
            self.has_played_out = true;
        }
        observer.finish(&mut Bench::within(self, memory));
    }

    /// Moves the clock within a wait, to a time before which nothing happens.
    pub(crate) fn skip_to(&mut self, time: Nanos) {
        self.now = self.now.max(time);
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        self.now >= self.end
    }

    /// The shortest `for` that includes all that has happened by `time`.
    pub(crate) fn length_to(&self, time: Nanos) -> Nanos {
        if self.has_played_out { self.end } else { (self.now.max(time) + Nanos(1)).min(self.end) }
    }

    pub(crate) fn abandon_scenario(&mut self) {
        self.script.iter_mut().for_each(Script::abandon);
    }

    /// Does a deed now, as the last of the scenario's steps of this time.
    pub(crate) fn perform(
        &mut self,
        deed: &Deed,
        memory: &mut [u8],
        journal: &mut Journal,
    ) -> Result<(), String> {
        let (step, text) = (deed.step(self.now, self.manifest, self.circuit.parts()))
            .map_err(|problem| problem.to_string())?;
        // A recording that has failed stops the run when it is next tended.
        self.run_events(memory).ok();
        self.make_edits(self.now, memory);
        step.make_edits(self.manifest, memory)?;
        let Self { circuit, eeprom, receiver, script, .. } = self;
        let around = &mut Surroundings { circuit, memory, eeprom, receiver };
        script.get_or_insert_default().perform(&step, around);
        self.run_events(memory).ok();
        self.set_deadlines();
        self.ending.stranded = None;
        journal.add(self.now, &text);
        Ok(())
    }

    pub(crate) fn snapshot(&mut self) -> Snapshot {
        let named = self.manifest.pins.iter().enumerate().filter(|(_, name)| !name.is_empty());
        let (pins, now): (Vec<Pin>, _) = (named.map(|(n, _)| Pin(n as u8)).collect(), self.now);
        let parts = 0..self.circuit.parts().len();
        Snapshot {
            pins: pins.iter().map(|&pin| self.circuit.view_pin(pin, now)).collect(),
            parts: parts.map(|index| self.circuit.view_part(index, &pins, now)).collect(),
            eeprom: self.eeprom.bytes().to_vec(),
            failures: self.script.as_ref().map_or("", Script::report).to_owned(),
        }
    }

    pub(crate) fn picture(&self) -> Option<Picture> {
        self.video.as_deref().map(crate::screen::Video::picture)
    }
}
