//! Pause, step, breakpoints and speed: whether the run may go on, and when.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use basc_runtime::manifest::Manifest;
use basc_runtime::{Nanos, Site};
use basc_simulator::{Wait, WaitEnd};

use crate::pace::{Pace, Speed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Running,
    /// On the way to the next line.
    Stepping,
    Paused,
}

pub(crate) struct Controls {
    pub mode: Mode,
    pub speed: Speed,
    /// The numbers of their sites.
    pub breakpoints: BTreeSet<u32>,
    /// The number and line of the statement that began last, or is about to.
    position: Option<(u32, Site)>,
    /// The line to show as the current one.
    pub line: Option<Site>,
    /// What the statement is waiting for, if it is.
    pub waiting: Option<WaitEnd>,
    pub pace: Pace,
    /// When the program came to its line.
    arrived: Instant,
}

impl Controls {
    pub fn new(mode: Mode, speed: Speed) -> Self {
        let (breakpoints, position, line, waiting, pace) = Default::default();
        Self { mode, speed, breakpoints, position, line, waiting, pace, arrived: Instant::now() }
    }

    /// Starts on a new run. The speed, the breakpoints and a pause carry over.
    pub fn rewind(&mut self) {
        (self.position, self.line, self.waiting, self.pace) = Default::default();
    }

    pub fn set_mode(&mut self, mode: Mode) {
        if std::mem::replace(&mut self.mode, mode) != mode {
            self.pace.release();
            self.arrived = Instant::now();
        }
    }

    pub fn set_speed(&mut self, speed: Speed) {
        self.speed = speed;
        self.pace.release();
    }

    pub fn set_breakpoint(
        &mut self,
        manifest: &Manifest,
        place: (&str, u32),
        is_on: bool,
    ) -> Result<(), String> {
        let mut sites = manifest.stepping.iter().flat_map(|stepping| &stepping.statements);
        let site = sites.find(|&&site| manifest.locate(site) == Some(place));
        let site =
            site.ok_or_else(|| format!("line {} of {} has no statement", place.1, place.0))?;
        if is_on {
            self.breakpoints.insert(site.0);
        } else {
            self.breakpoints.remove(&site.0);
        }
        Ok(())
    }

    /// Whether that statement is on another line, or starts this one over.
    pub fn is_new_line(&self, number: u32, site: Site) -> bool {
        self.position.is_none_or(|(last, last_site)| site != last_site || number <= last)
    }

    /// Moves to a statement, and pauses if it should.
    pub fn reach(&mut self, number: u32, site: Site) {
        if self.is_new_line(number, site) {
            if self.mode == Mode::Stepping || self.breakpoints.contains(&site.0) {
                self.set_mode(Mode::Paused);
            } else if let Speed::Lines(_) = self.speed {
                self.arrived = Instant::now();
            }
        }
        (self.position, self.line) = (Some((number, site)), Some(site));
    }

    pub fn start_waiting(&mut self, site: Option<Site>, end: WaitEnd) {
        (self.line, self.waiting) = (site, Some(end));
    }

    /// Whether a person can follow the run from line to line.
    pub fn is_followable(&self) -> bool {
        self.mode != Mode::Running || matches!(self.speed, Speed::Lines(_))
    }

    /// The real time still to pass before a statement that starts at `time`.
    pub fn delay_before(&mut self, time: Nanos, is_new_line: bool) -> Duration {
        match (self.mode, self.speed) {
            (Mode::Running, Speed::Times(rate)) => return self.pace.delay(time, time, rate),
            _ => self.pace.release(),
        }
        match (self.mode, self.speed) {
            (Mode::Running, Speed::Lines(count)) if is_new_line && self.position.is_some() => {
                (Duration::from_secs(1) / count).saturating_sub(self.arrived.elapsed())
            }
            _ => Duration::ZERO,
        }
    }

    /// The same for the rest of a wait. A step skips one that would end by itself, and no speed
    /// skips one that only a person can end.
    pub fn delay_within(&mut self, time: Nanos, wait: Wait) -> Duration {
        let rate = match (self.speed, wait.end) {
            (_, WaitEnd::Time) if self.mode == Mode::Stepping => None,
            (Speed::Times(rate), _) => Some(rate),
            (Speed::Lines(_), _) | (Speed::FlatOut, WaitEnd::Deed) => Some(1.0),
            (Speed::FlatOut, _) => None,
        };
        let Some(rate) = rate else {
            self.pace.release();
            return Duration::ZERO;
        };
        self.pace.delay(time, wait.limit, rate)
    }
}
