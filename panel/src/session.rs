//! One run after another, with the page still served in between.

use std::io::{self, Write};
use std::rc::Rc;

use basc_runtime::Machine;
use basc_simulator::{Host, RunOptions, Simulator, Status};

use crate::controls::{Controls, Mode};
use crate::messages::Tee;
use crate::pace::Speed;
use crate::pilot::Pilot;
use crate::server::Server;
use crate::{Start, Subject};

const STILL_UP: &str = "note: the run has ended; the panel stays up until Ctrl-C";

pub(crate) fn run(
    subject: Subject,
    options: &RunOptions,
    start: Start,
    server: Server,
    host: Host<'_>,
    code: &dyn Fn(&mut Machine<'_, Simulator<'_>>),
) -> Status {
    let mode = if start == Start::Paused { Mode::Paused } else { Mode::Running };
    let speed = if options.fast { Speed::FlatOut } else { Speed::REAL };
    let pilot = Rc::new(Pilot::new(subject, server.requests, Controls::new(mode, speed)));
    // The pilot keeps the pace.
    let options = RunOptions { fast: true, real_time: false, ..options.clone() };
    let (manifest, mut address) = (&pilot.subject.manifest, Some(server.address));
    loop {
        pilot.rewind();
        let mut memory = vec![0; manifest.memory_size as usize];
        let (mut no_input, mut messages) = (&b""[..], Tee(host.messages, &pilot.messages));
        let lent = Host {
            input: &mut no_input,
            output: host.output,
            destination: host.destination,
            messages: &mut messages,
            window: host.window,
            remote: host.remote.clone(),
            observer: Some(pilot.clone()),
        };
        let (status, _) =
            basc_simulator::run_in(manifest, &options, lent, &mut memory, |machine| {
                // By now the scenario and the files are known to be sound.
                if let Some(address) = address.take() {
                    io::stderr().write_all(format!("panel: {address}\n").as_bytes()).ok();
                }
                code(machine);
            });
        if address.is_some() {
            return status;
        }
        if !pilot.wants_reset() && host.remote.signal().is_none() {
            writeln!(host.messages, "{STILL_UP}").ok();
            pilot.linger(&memory, &host.remote);
        }
        if let Some(signal) = host.remote.signal() {
            return Status::Signalled(signal);
        }
    }
}
