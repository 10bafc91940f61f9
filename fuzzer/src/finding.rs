//! A disagreement, as the files of a language test.

use basc_runtime::Timing;
use basc_simulator::Status;

use crate::Engine;
use crate::compare::{self, Aspect, Disagreement};
use crate::engine::{self, Compiled, Record};
use crate::syntax::Case;

/// A program that something got wrong.
#[derive(Debug)]
pub struct Finding {
    /// Its place in the seed's series, counted from 1.
    pub number: u64,
    /// One line on what went wrong.
    pub summary: String,
    /// The name and text of each file. The program comes first.
    pub files: Vec<(String, String)>,
}

impl Finding {
    /// `reference` is the engine that the others were held to.
    pub(crate) fn new(
        (seed, number): (u64, u64),
        case: &Case,
        fault: &Disagreement,
        reference: Engine,
    ) -> Self {
        let (name, summary) = (format!("fuzz_{seed}_{number}"), summary(fault, reference));
        let (prediction, limit, timing) = compare::plan(case);
        // What the output cannot show goes to standard error.
        let extra = match (fault.engine, fault.aspect) {
            (Some(_), Aspect::Memory) => " --vars",
            (_, Aspect::Trace | Aspect::Clock) => " --trace -",
            _ => "",
        };
        let rerun = || {
            let compiled = Compiled::new(case, timing, Some(&name)).ok()?;
            let mut options = engine::options(case, limit, timing);
            options.vars = extra.contains("vars");
            options.trace.take_if(|_| !extra.contains("trace"));
            let Record { status, output, messages, .. } = compiled.run(reference, &options).ok()?;
            // The message of an error that should not happen is not to be expected.
            let is_right =
                prediction.as_ref().is_none_or(|it| it.fails == (status == Status::Fault));
            Some((status, output, compiled.warnings + if is_right { &messages } else { "" }))
        };
        let expected = (fault.aspect != Aspect::Hang).then(|| compare::guarded(rerun).ok()?);
        let (mut status, mut output, messages) =
            expected.flatten().unwrap_or((Status::Success, String::new(), String::new()));
        if let Some(prediction) = prediction {
            status = if prediction.fails { Status::Fault } else { Status::Success };
            output = prediction.output;
        }
        // The comments come last, so that the lines keep the numbers that the messages give.
        let mut source = case.source();
        let native = if timing == Timing::Native { " --timing native" } else { "" };
        source += &format!("' {summary}\n' compile: --chip {}{native}\n", case.target.name);
        source += &format!("' args: --for {limit}us{extra}\n");
        if status != Status::Success {
            source += &format!("' status: {}\n", status.code());
        }
        let files = [
            (case.target.family.extension(), Some(source)),
            ("out", Some(output)),
            ("err", Some(messages).filter(|text| !text.is_empty())),
            ("toml", case.scenario()),
        ];
        let named =
            |(extension, text): (_, Option<_>)| Some((format!("{name}.{extension}"), text?));
        Self { number, summary, files: files.into_iter().filter_map(named).collect() }
    }
}

fn summary(Disagreement { engine, aspect, detail }: &Disagreement, reference: Engine) -> String {
    let detail: String = detail.lines().next().unwrap_or_default().chars().take(160).collect();
    let what = format!("{aspect:?}").to_lowercase();
    match (aspect, engine) {
        (Aspect::Refusal, _) => format!("the compiler refuses a valid program: {detail}"),
        (Aspect::Hang, _) => format!("the compiler or an engine hangs: {detail}"),
        (Aspect::Panic, None) => format!("the compiler fails: {detail}"),
        (Aspect::Panic, Some(engine)) => format!("{engine} panics: {detail}"),
        (_, None) => format!("{reference} differs from the model in its {what}: {detail}"),
        (_, Some(engine)) => format!("{engine} differs from {reference} in its {what}: {detail}"),
    }
}
