//! Why a run ended, and what the user is told about it.

use std::io::{self, ErrorKind};

use basc_runtime::manifest::Manifest;
use basc_runtime::{Fault, Halt, Outcome, Site};

use crate::options::LONGEST_RUN_YEARS;
use crate::{Problem, Status};

/// Why the simulator stopped a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The time of `--for` ran out.
    TimeUp,
    /// The clock can count no further.
    ClockFull,
    /// The signal of this number arrived.
    Signal(u8),
    /// Nothing reads the output any more, as after `| head`.
    OutputClosed,
    /// A file or stream failed, with this message.
    Failed(String),
    BadScenario(Problem),
    /// Expectations failed, with these messages.
    Unmet(String),
}

impl Stop {
    /// A reader that has gone away is no failure.
    pub fn cannot_write(place: &str, error: &io::Error) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::OutputClosed,
            _ => Self::Failed(format!("cannot write {place}: {error}")),
        }
    }
}

/// What a program that can never go on is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stranded {
    /// Console input, after its end.
    Console,
    /// A change that nothing will make.
    Event,
}

/// What the simulator knows about the end of a run.
#[derive(Debug, Default)]
pub(crate) struct Ending {
    /// Each distinct reason, since saving may fail after the program has been stopped.
    stops: Vec<Stop>,
    pub stranded: Option<Stranded>,
    /// The program's own words for its error.
    pub raised: Option<String>,
    /// The words for the card's latest error.
    pub card_failure: Option<String>,
}

impl Ending {
    /// Records a reason, and gives the order that stops the program.
    #[cold]
    pub fn stop(&mut self, stop: Stop) -> Halt {
        if !self.stops.contains(&stop) {
            self.stops.push(stop);
        }
        Halt::Stopped
    }

    fn words_for(&self, fault: Fault) -> String {
        let words = match fault {
            Fault::Raised => self.raised.as_deref(),
            Fault::Card => self.card_failure.as_deref(),
            _ => None,
        };
        printable(words.unwrap_or(fault.message()))
    }

    /// The exit status, and the text for standard error.
    pub fn explain(&self, manifest: &Manifest, outcome: Outcome) -> (Status, String) {
        let at = |heading: &str, text: &str| located(manifest, heading, text, outcome.site);
        let detail = match self.stranded {
            Some(Stranded::Console) => "  = note: it reads the console, and the input has ended\n",
            Some(Stranded::Event) | None => "",
        };
        let fault = match outcome.halt {
            Halt::Fault(fault) => {
                Some((Status::Fault, at("error", &self.words_for(fault)) + detail))
            }
            Halt::Ended | Halt::Stopped => None,
        };
        let stops = self.stops.iter().map(|stop| match stop {
            Stop::TimeUp if self.stranded.is_some() => {
                let text = format!("the time ran out while {}", Fault::EndlessWait.message());
                (Status::Success, at("note", &text) + detail)
            }
            Stop::TimeUp | Stop::OutputClosed => (Status::Success, String::new()),
            Stop::ClockFull => {
                let text = format!("the program is still running after {LONGEST_RUN_YEARS} years");
                let help = "  = help: the clock counts no further: stop it sooner with `--for`\n";
                (Status::Fault, at("error", &text) + help)
            }
            Stop::Signal(signal) => (Status::Signalled(*signal), String::new()),
            Stop::BadScenario(problem) => (Status::WrongCall, format!("error: {problem}\n")),
            Stop::Unmet(messages) => (Status::Refused, messages.clone()),
            Stop::Failed(text) => (Status::WrongCall, format!("error: {}\n", printable(text))),
        });
        let join = |(worst, all): (Status, String), (status, text): (Status, String)| {
            (worst.max(status), all + &text)
        };
        fault.into_iter().chain(stops).fold((Status::Success, String::new()), join)
    }
}

/// A message with the file and line of a statement, laid out like the compiler's.
pub(crate) fn located(manifest: &Manifest, heading: &str, text: &str, site: Site) -> String {
    match manifest.locate(site) {
        Some((file, line)) => format!("{heading}: {text}\n --> {}:{line}\n", printable(file)),
        None => format!("{heading}: {text}\n"),
    }
}

/// A file's name, or a program's message, must not reach a terminal as control codes.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
