//! The simulator's slow paths: sleeping, waiting for input, and tending the outside meanwhile.

use std::time::Duration;

use basc_runtime::{Fault, Halt, Nanos};

use super::Simulator;
use crate::ending::{Stop, Stranded};
use crate::pace::Pace;
use crate::status_line::Reading;

/// Shorter sleeps would keep the processor busy. The pacer makes up for the excess.
const SHORTEST_SLEEP: Duration = Duration::from_millis(1);

/// A long sleep is taken in pieces, between which Ctrl-C is noticed and the status line moves.
const LONGEST_SLEEP: Duration = Duration::from_millis(40);

/// What can end a sleep early.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wake {
    Never,
    OnKey,
}

/// How soon after a poll the program is called in, to see whether it still polls.
const LOOK_AGAIN: Nanos = Nanos::millis(20);

impl Simulator<'_> {
    /// Works out how far the clock may move before a slow path is needed.
    pub(super) fn set_deadlines(&mut self) {
        self.due = self.next_change().min(self.end);
        let deadline = |free: bool| if free { self.due } else { Nanos::ZERO };
        self.free_work = deadline(self.pacer.ignores_work());
        self.free_wait = deadline(self.pacer.ignores_waits() && self.observer.is_none());
    }

    #[cold]
    pub(super) fn work_until(&mut self, until: Nanos, memory: &[u8]) -> Result<(), Halt> {
        let until = self.pacer.work(self.now, until.min(self.end));
        self.pass_time(until, Wake::Never, memory)
    }

    #[cold]
    pub(super) fn wait_until(&mut self, mut until: Nanos, memory: &mut [u8]) -> Result<(), Halt> {
        if let Some(observer) = self.observer() {
            until = self.show_wait(observer.as_ref(), until, memory)?;
        } else if until.min(self.next_change()) == Nanos::NEVER {
            self.ending.stranded.get_or_insert(Stranded::Event);
            if self.duration.is_none() {
                return Err(Fault::EndlessWait.into());
            }
        }
        self.idle(until, Wake::Never, memory)
    }

    /// Polling cannot halt, so the real time that it owes passes in the next piece of work.
    #[cold]
    pub(super) fn count_poll(&mut self) {
        self.pacer.poll(self.now);
        self.next_look = self.now + LOOK_AGAIN;
        self.free_work = Nanos::ZERO;
    }

    /// The console's next byte, if one comes by `until`.
    pub(super) fn next_byte(
        &mut self,
        until: Nanos,
        memory: &mut [u8],
    ) -> Result<Option<u8>, Halt> {
        let until = until.min(self.next_change());
        loop {
            if let Some(byte) = self.receiver.take() {
                if let Some(echo) = self.receiver.echo(byte) {
                    self.display.echo(echo);
                }
                return Ok(Some(byte));
            }
            if self.receiver.has_ended() {
                if until == Nanos::NEVER {
                    self.ending.stranded = Some(Stranded::Console);
                }
                return Ok(None);
            }
            let skips_waits = self.pacer.pace() == Pace::Fast;
            if !self.receiver.is_keyboard() || (skips_waits && until == Nanos::NEVER) {
                // The clock stands still, so that results do not depend on when input arrives.
                self.tend()?;
                self.receive(LONGEST_SLEEP)?;
            } else if self.receiver.is_stale() {
                self.receive(Duration::ZERO)?;
            } else if skips_waits || self.now >= until {
                return Ok(None);
            } else {
                self.idle(until, Wake::OnKey, memory)?;
            }
        }
    }

    fn idle(&mut self, until: Nanos, wake: Wake, memory: &mut [u8]) -> Result<(), Halt> {
        let until = until.min(self.due).max(self.now);
        self.pacer.wait(self.now, until);
        self.pass_time(until, wake, memory)?;
        self.make_edits(self.now, memory);
        Ok(())
    }

    /// Moves the clock to `until`, while the real time that the pacer asks for goes by.
    fn pass_time(&mut self, until: Nanos, wake: Wake, memory: &[u8]) -> Result<(), Halt> {
        let until = until.min(self.end);
        let mut woken = false;
        loop {
            let owed = self.pacer.owed();
            self.now = self.now.max(until - owed);
            if owed == Nanos::ZERO {
                break;
            }
            if woken {
                self.pacer.forgive();
                break;
            }
            self.tend()?;
            let sleep = Duration::from_nanos(owed.0).clamp(SHORTEST_SLEEP, LONGEST_SLEEP);
            match wake {
                Wake::Never => std::thread::sleep(sleep),
                Wake::OnKey => woken = self.receive(sleep)?,
            }
        }
        if self.now >= self.due {
            self.run_events(memory)?;
        }
        if self.now >= self.end {
            let stop = if self.duration.is_some() { Stop::TimeUp } else { Stop::ClockFull };
            return Err(self.ending.stop(stop));
        }
        self.set_deadlines();
        if self.remote.is_calling() { self.tend() } else { Ok(()) }
    }

    /// Whether any input, or its end, came within `patience`.
    fn receive(&mut self, patience: Duration) -> Result<bool, Halt> {
        self.receiver.receive(patience).map_err(|stop| self.ending.stop(stop))
    }

    /// Brings the outside up to date: before every real wait, and when the remote asks.
    pub(crate) fn tend(&mut self) -> Result<(), Halt> {
        self.remote.clear_nudge();
        self.receiver.mark_stale();
        if let Some(card) = &mut self.card {
            card.flush();
        }
        self.circuit.recorder().flush().ok();
        self.pass_on_news()?;
        let reading = Reading {
            now: self.now,
            elapsed: self.pacer.elapsed(),
            duration: self.duration,
            pace: self.pacer.pace(),
            circuit: &self.circuit,
            names: &self.manifest.pins,
        };
        let result = match self.remote.signal() {
            Some(signal) => Err(Stop::Signal(signal)),
            None => self.eeprom.keep_current(reading.elapsed),
        };
        let show = |()| match self.observer {
            Some(_) => self.display.flush(),
            None => self.display.refresh(&reading),
        };
        result.and_then(show).map_err(|stop| self.ending.stop(stop))
    }
}
