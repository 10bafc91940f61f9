//! `basc run`: compiles in memory and runs, with or without the panel.

use basc_panel::Start;
use basc_runtime::Timing;
use basc_simulator::{Status, Subject};

use super::{is_toml, protect_sources};
use crate::arguments::{Purpose, RunArguments};
use crate::driver::{Compiled, Engine, Loaded};
use crate::failure::Failure;
use crate::pin_uses::PinUses;
use crate::streams;

/// Gives the program's own exit status.
pub fn run(arguments: &RunArguments) -> Result<Status, Failure> {
    let (options, engine) = (&arguments.options, arguments.program.engine(arguments.engine)?);
    let has_edits = options.scenario.as_deref().is_some_and(Subject::is_stepped);
    let purpose = if arguments.panel || has_edits { Purpose::Stepping } else { Purpose::Simulator };
    if purpose == Purpose::Stepping {
        check_can_step(arguments)?;
    }
    let Compiled { program, report } = match arguments.program.compile(purpose) {
        Err(failure @ Failure::Diagnosed(_))
            if arguments.program.files.iter().any(|it| is_toml(it)) =>
        {
            let status = failure.report();
            streams::tell(
                "help: a scenario goes with its program, as in `basc run prog.bas --scenario FILE`\n",
            );
            return Ok(status);
        }
        compiled => compiled?,
    };
    for (option, file) in options.outputs() {
        protect_sources(&report, option, file)?;
    }
    let named_pins = if arguments.panel { PinUses::named_in(&program) } else { Vec::new() };
    let loaded = Loaded::new(program, engine)?;
    if !arguments.panel {
        return Ok(basc_simulator::run_as_process(loaded.manifest(), options, loaded.code()));
    }
    let files = report.sources.texts().filter(|(path, _)| path.exists());
    let subject = basc_panel::Subject {
        manifest: loaded.manifest().clone(),
        sources: files.map(|(path, text)| (path.to_string_lossy().into(), text.into())).collect(),
        named_pins,
        files: arguments.program.files.clone(),
        chip: arguments.program.chosen_chip().map(|chip| chip.name().to_owned()),
    };
    let start = if arguments.paused { Start::Paused } else { Start::Running };
    Ok(basc_panel::run(subject, options, start, loaded.code()))
}

/// Refuses the options that cannot go with a stop before each statement.
fn check_can_step(arguments: &RunArguments) -> Result<(), Failure> {
    let wants_native_code =
        arguments.program.optimise || arguments.engine.is_some_and(|it| it != Engine::Interp);
    let message = if arguments.program.timing() == Timing::Native {
        let what = if arguments.panel { "`--panel`" } else { "a scenario's `let`" };
        format!("{what} needs the chip's own clock, so it cannot go with `--timing native`")
    } else if arguments.panel && wants_native_code {
        "`--panel` steps the program in the interpreter, so it cannot go with -O or another engine"
            .to_owned()
    } else {
        return Ok(());
    };
    Err(Failure::WrongCall(message))
}
