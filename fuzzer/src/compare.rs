//! Holds the engines to the first of them, and that one to the model.

use std::io;
use std::panic::{self, AssertUnwindSafe};

use basc_runtime::Timing;
use basc_simulator::Status;

use crate::engine::{self, Compiled, Engine, Record};
use crate::model::{self, Prediction};
use crate::syntax::Case;

/// Time enough for any one step of the model, in beats.
const BEATS_PER_STEP: u64 = 400;

/// Real time enough for any program that the model predicts, in microseconds.
const NATIVE_SPARE: u64 = 3_600_000_000;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aspect {
    Refusal,
    Panic,
    Hang,
    Output,
    Status,
    Memory,
    Trace,
    Clock,
}

#[derive(Clone, Debug)]
pub(crate) struct Disagreement {
    /// The engine at fault, or `None` if it is the first, against the model.
    pub engine: Option<Engine>,
    pub aspect: Aspect,
    pub detail: String,
}

pub(crate) struct Verdict {
    pub was_predicted: bool,
    pub disagreement: Option<Disagreement>,
}

/// The model's prediction, how many microseconds the case may run for, and its timing.
pub(crate) fn plan(case: &Case) -> (Option<Prediction>, u64, Timing) {
    let prediction = if case.is_cut_short { None } else { model::predict(case) };
    let ample = |it: &Prediction| it.steps * BEATS_PER_STEP * case.target.family.beat();
    let limit = case.limit + prediction.as_ref().map_or(0, ample);
    match prediction {
        Some(_) if case.may_be_native => (prediction, limit + NATIVE_SPARE, Timing::Native),
        _ => (prediction, limit, Timing::Chip),
    }
}

/// Does something that may panic, and gives the panic's message if it does.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message").to_owned()
    })
}

/// Checks a case, up to the first disagreement: code that is known to be wrong is not run natively.
pub(crate) fn check(case: &Case, engines: &[Engine]) -> io::Result<Verdict> {
    let (prediction, limit, timing) = plan(case);
    let verdict = |disagreement| Ok(Verdict { was_predicted: prediction.is_some(), disagreement });
    let fault = |engine, (aspect, detail)| verdict(Some(Disagreement { engine, aspect, detail }));
    let compiled = match guarded(|| Compiled::new(case, timing, None)) {
        Ok(Ok(compiled)) => compiled,
        Ok(Err(text)) => {
            let error = text.lines().find(|line| line.starts_with("error")).unwrap_or(&text);
            return fault(None, (Aspect::Refusal, error.to_owned()));
        }
        Err(message) => return fault(None, (Aspect::Panic, message)),
    };
    let (options, mut reference) = (engine::options(case, limit, timing), None);
    for &engine in engines {
        let record = match guarded(|| compiled.run(engine, &options)) {
            Ok(record) => record?,
            Err(message) => return fault(Some(engine), (Aspect::Panic, message)),
        };
        let difference = match (&reference, &prediction) {
            (Some(reference), _) => between_engines(&compiled, reference, &record),
            // The run could not start, or the interpreter caught an address beyond its reach.
            _ if record.status == Status::WrongCall || record.messages.contains("internal") => {
                Some((Aspect::Panic, record.messages.lines().last().unwrap_or_default().into()))
            }
            (None, Some(prediction)) => from_model(&compiled, prediction, &record),
            (None, None) => None,
        };
        if let Some(difference) = difference {
            return fault(reference.map(|_| engine), difference);
        }
        reference.get_or_insert(record);
    }
    verdict(None)
}

type Difference = Option<(Aspect, String)>;

fn differ<T: PartialEq + std::fmt::Debug>(aspect: Aspect, expected: T, found: T) -> Difference {
    (expected != found).then(|| (aspect, format!("expected {expected:?}, found {found:?}")))
}

/// The first line that differs.
fn differ_in_text(aspect: Aspect, expected: &str, found: &str) -> Difference {
    if expected == found {
        return None;
    }
    let lines = |text| str::split(text, '\n').chain(["(the end)"]);
    lines(expected).zip(lines(found)).find_map(|(one, other)| differ(aspect, one, other))
}

fn from_model(compiled: &Compiled, prediction: &Prediction, record: &Record) -> Difference {
    let status = if prediction.fails { Status::Fault } else { Status::Success };
    let variable = |(name, expected): &(String, f32)| {
        let found = compiled.variable(name, record)?;
        let is_same = found == *expected || (found.is_nan() && expected.is_nan());
        (!is_same).then(|| (Aspect::Memory, format!("expected {name} = {expected}, found {found}")))
    };
    differ_in_text(Aspect::Output, &prediction.output, &record.output)
        .or_else(|| differ(Aspect::Status, status, record.status))
        .or_else(|| prediction.variables.iter().find_map(variable))
}

fn between_engines(compiled: &Compiled, expected: &Record, found: &Record) -> Difference {
    let memory = || {
        let regions = expected.memory.iter().zip(&found.memory).zip(&compiled.program.regions);
        regions.filter(|((one, other), _)| one != other).find_map(|((one, other), region)| {
            let at = one.iter().zip(other).position(|(one, other)| one != other)?;
            let (aspect, detail) = differ(Aspect::Memory, one[at], other[at])?;
            Some((aspect, format!("{detail} at {}+{at}", region.name)))
        })
    };
    let times = || match compiled.program.manifest.timing {
        Timing::Native => None,
        Timing::Chip => differ_in_text(Aspect::Trace, &expected.messages, &found.messages)
            .or_else(|| differ(Aspect::Clock, expected.clock, found.clock)),
    };
    differ_in_text(Aspect::Output, &expected.output, &found.output)
        .or_else(|| differ(Aspect::Status, expected.status, found.status))
        .or_else(memory)
        .or_else(times)
}
