//! One run of a program, from power-up to its exit status.

use basc_runtime::manifest::Manifest;
use basc_runtime::{Board, Halt, Machine, Nanos, Outcome, Site};

use crate::ending::Ending;
use crate::equipment::Equipment;
use crate::{Host, RunOptions, Simulator, Status, variables};

/// Runs a program. `code` executes it on the machine, by whichever engine, until it returns.
pub fn run<'h>(
    manifest: &'h Manifest,
    options: &RunOptions,
    host: Host<'h>,
    code: impl FnOnce(&mut Machine<'_, Simulator<'h>>),
) -> Status {
    // A zeroed allocation comes straight from the system, so a page costs nothing until it is used.
    run_in(manifest, options, host, &mut vec![0; manifest.memory_size as usize], code).0
}

/// Does the same in the caller's `memory`, which is zeroed and as large as the manifest asks.
/// Also gives the time at which the run ended.
pub fn run_in<'h>(
    manifest: &'h Manifest,
    options: &RunOptions,
    host: Host<'h>,
    memory: &mut [u8],
    code: impl FnOnce(&mut Machine<'_, Simulator<'h>>),
) -> (Status, Nanos) {
    let observer = host.observer.clone();
    let equipment = match Equipment::open(manifest, options, observer.as_ref()) {
        Ok(equipment) => equipment,
        Err(stop) => {
            let mut ending = Ending::default();
            let halt = ending.stop(stop);
            let (status, text) = ending.explain(manifest, Outcome { halt, site: Site::default() });
            host.messages.write_all(text.as_bytes()).ok();
            return (status, Nanos::ZERO);
        }
    };
    let simulator = Simulator::new(manifest, options, host, equipment);
    let mut machine = Machine::new(simulator, memory, manifest.timing);
    code(&mut machine);
    let (mut simulator, outcome) = machine.finish();
    let end = simulator.now();
    if let Some(observer) = &observer {
        simulator.show_end(observer.as_ref(), outcome, memory);
    } else if outcome.halt == Halt::Ended {
        simulator.play_out(memory);
    }
    let (ending, mut display) = simulator.power_down();
    let (status, mut text) = ending.explain(manifest, outcome);
    observer.inspect(|observer| observer.explain(outcome, &text));
    if options.vars {
        text += &variables::list(&manifest.variables, memory);
        text += &variables::list_texts(&manifest.texts, memory);
    }
    display.tell(&text);
    (status, end)
}
