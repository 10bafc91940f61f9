//! What the page can ask of a run. `page/protocol.js` states the same for its side.

use std::sync::mpsc::SyncSender;

use basc_simulator::{Given, Picture};
use serde::Deserialize;

/// Which parts of the state the page has room for.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Query {
    pub waveform: Option<WaveformQuery>,
    /// The revision of the console that the page already shows.
    pub console: Option<u64>,
    /// The first address of a page of EEPROM.
    pub eeprom: Option<usize>,
    /// An array's place among the program's, and that of the first of a page of its elements.
    pub array: Option<(usize, u32)>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct WaveformQuery {
    /// Without these, it shows the pins that are in use.
    pub pins: Option<Vec<String>>,
    pub seconds: f64,
    pub columns: u16,
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
pub(crate) enum Value {
    Number(f64),
    Text(String),
}

impl From<Value> for Given {
    fn from(value: Value) -> Self {
        match value {
            Value::Number(number) => Self::Number(number),
            Value::Text(text) => Self::Text(text),
        }
    }
}

/// The last four are a scenario's keys of the same names.
#[derive(Debug, Deserialize)]
#[serde(tag = "do", rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Command {
    Run,
    Pause,
    Step,
    Reset,
    /// By its place in the list of speeds.
    Speed {
        index: usize,
    },
    Breakpoint {
        file: String,
        line: u32,
        on: bool,
    },
    Set {
        name: String,
        value: Value,
    },
    Let {
        name: String,
        value: Value,
    },
    Type {
        keys: String,
    },
    Hold {
        key: u8,
    },
}

pub(crate) enum Question {
    State(Query),
    /// These are done in order, up to the first that fails.
    Commands(Vec<Command>),
    Screen,
    Scenario,
}

pub(crate) enum Answer {
    State(serde_json::Value),
    Done,
    Screen(Picture),
    Scenario(String),
    Refused(String),
}

/// A question on its way to the run. The answer always has room, so giving it never blocks.
pub(crate) struct Request {
    pub question: Question,
    pub reply: SyncSender<Answer>,
}
