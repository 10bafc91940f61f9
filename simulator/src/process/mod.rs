//! The host that a whole process provides: its standard streams, terminal and signals.

mod signals;
mod streams;
mod terminal;

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use basc_runtime::Machine;
use basc_runtime::manifest::Manifest;

use crate::{Host, Remote, RunOptions, Simulator, Status};
use streams::{StandardInput, StandardOutput};

/// The program's native stack. Only the part that it uses takes memory.
const STACK_BYTES: usize = 256 << 20;

/// How often a busy program's output, EEPROM image and status line are brought up to date.
const NUDGE_INTERVAL: Duration = Duration::from_millis(50);

/// Does as [`run`](crate::run), with this process's streams, terminal and signals. It is for a
/// process that exits afterwards, since the signal handlers stay.
pub fn run_as_process(
    manifest: &Manifest,
    options: &RunOptions,
    code: impl FnOnce(&mut Machine<'_, Simulator<'_>>) + Send,
) -> Status {
    with_process_host(|host| crate::run(manifest, options, host.shorten(), code))
}

/// Lends that host to `runs`, on a thread with a large stack.
pub fn with_process_host(runs: impl FnOnce(Host<'_>) -> Status + Send) -> Status {
    let remote = Remote::default();
    let run = || {
        let mut output = StandardOutput::new(remote.clone());
        let host = Host {
            input: &mut StandardInput::new(),
            destination: output.destination(),
            output: &mut output,
            messages: &mut io::stderr(),
            window: terminal::window,
            remote: remote.clone(),
            observer: None,
        };
        runs(host)
    };
    signals::forward_to(&remote).and_then(|()| supervise(&remote, run)).unwrap_or_else(|error| {
        writeln!(io::stderr(), "error: cannot start the program: {error}").ok();
        Status::WrongCall
    })
}

/// Gives a [`run`](crate::run) the native stack that deep recursion needs.
pub fn with_large_stack(run: impl FnOnce() -> Status + Send) -> Status {
    supervise(&Remote::default(), run).unwrap_or(Status::WrongCall)
}

/// Runs the program on a thread with a large stack, and nudges it from this one.
fn supervise(remote: &Remote, run: impl FnOnce() -> Status + Send) -> io::Result<Status> {
    let (finished, status) = mpsc::channel();
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn_scoped(scope, move || finished.send(run()))?;
        loop {
            match status.recv_timeout(NUDGE_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => remote.nudge(),
                // Only a panic sends nothing, and the scope passes that on.
                result => return result.map_err(io::Error::other),
            }
        }
    })
}
