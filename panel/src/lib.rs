//! Shows a running chip in a browser: `basc run --panel`.
//!
//! The page asks, and the run answers from its own thread wherever it can stand still. Nothing is
//! ever pushed or queued for a page, so one that is slow or gone costs nothing.

mod controls;
mod history;
mod messages;
mod pace;
mod pilot;
mod protocol;
mod server;
mod session;
mod view;

use std::path::PathBuf;

use basc_runtime::manifest::Manifest;
use basc_runtime::{Machine, Pin};
use basc_simulator::{RunOptions, Simulator, Status};

/// What a panel shows.
pub struct Subject {
    /// The manifest of a program that was compiled to be stepped.
    pub manifest: Manifest,
    /// The name and text of each source file, the main one first.
    pub sources: Vec<(String, String)>,
    /// The pins that its statements name, the most telling first.
    pub named_pins: Vec<Pin>,
    /// The files of its slots, for a saved scenario to name.
    pub files: Vec<PathBuf>,
    /// The same for the chip, if the command line chose it.
    pub chip: Option<String>,
}

/// How the first run starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// At once.
    Running,
    /// It waits before its first statement.
    Paused,
}

/// Serves the page, and runs the program as often as the page asks, until a signal comes. `code`
/// calls [`start_statement`](basc_simulator::start_statement) before each statement.
pub fn run(
    subject: Subject,
    options: &RunOptions,
    start: Start,
    code: impl Fn(&mut Machine<'_, Simulator<'_>>) + Send,
) -> Status {
    basc_simulator::with_process_host(move |host| match server::start(view::program(&subject)) {
        Ok(server) => session::run(subject, options, start, server, host, &code),
        Err(error) => {
            writeln!(host.messages, "error: cannot serve the panel: {error}").ok();
            Status::WrongCall
        }
    })
}
