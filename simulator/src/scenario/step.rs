//! Reads a `[[step]]`.

use std::path::Path;

use basc_runtime::manifest::Manifest;
use basc_runtime::{Nanos, Pin};

use super::document::{Entry, Node, Problem};
use super::edit::Edit;
use super::expectation::{Expectation, is_range};
use super::names::{self, Target};
use super::{Settings, csv, values};
use crate::circuit::Signal;
use crate::parts::{Access, Field, Fitted, Unit, Value};

/// A change that a step makes.
#[derive(Clone, Debug)]
pub(super) enum Change {
    Pin(Pin, Signal),
    Part(usize, Field, Value),
    Eeprom(usize, Vec<u8>),
}

#[derive(Clone, Debug)]
pub(super) enum Action {
    /// With its words for the trace.
    Set(Change, String),
    /// Goes steadily from the present value to a voltage or a number, in that long.
    Ramp(Target, f64, Nanos),
    Send(Vec<u8>),
    Type(Vec<u8>),
    Hold(u8),
    /// This only tells the trace. The variable changes where the program can stand it.
    Let(Edit),
    Expect(Expectation),
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub line: usize,
    pub at: Nanos,
    /// The time from one repeat to the next.
    pub every: Option<Nanos>,
    /// No repeat comes after this.
    pub last: Nanos,
    /// Expectations come first: they are of the moment that the step finds.
    pub(super) actions: Vec<Action>,
}

impl Step {
    pub fn expects(&self) -> bool {
        self.actions.iter().any(|action| matches!(action, Action::Expect(_)))
    }

    pub(super) fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.actions
            .iter()
            .filter_map(|it| if let Action::Let(edit) = it { Some(edit) } else { None })
    }

    pub fn make_edits(&self, manifest: &Manifest, memory: &mut [u8]) -> Result<(), String> {
        self.edits().try_for_each(|edit| edit.make(manifest, memory))
    }

    /// When it happens again, if it has happened `now`.
    pub fn repeat(&self, now: Nanos) -> Option<Nanos> {
        self.every.map(|every| now + every).filter(|&next| next <= self.last)
    }

    /// When it has done all that it does, unless it repeats for ever.
    pub fn end(&self) -> Option<Nanos> {
        let ramps = self
            .actions
            .iter()
            .map(|action| if let Action::Ramp(_, _, over) = action { *over } else { Nanos::ZERO });
        (self.last != Nanos::NEVER).then(|| self.last + ramps.max().unwrap_or_default())
    }
}

/// The entries of an inline table. TOML reads an unquoted `B.1` as a table in a table.
fn pairs(entry: Option<Entry>) -> Result<Vec<Entry>, Problem> {
    let Some(entry) = entry else { return Ok(Vec::new()) };
    let Node::Table(entries) = entry.node else {
        return Err(entry.problem("must be a table in braces, such as { \"B.1\" = 1 }"));
    };
    let mut flat = Vec::new();
    for entry in entries {
        match entry.node {
            Node::Table(ref inner) if !is_range(inner) && !inner.is_empty() => {
                let outer = entry.key.clone();
                flat.extend(
                    pairs(Some(entry))?
                        .into_iter()
                        .map(|inner| Entry { key: format!("{outer}.{}", inner.key), ..inner }),
                );
            }
            _ => flat.push(entry),
        }
    }
    Ok(flat)
}

pub(super) fn setting(
    manifest: &Manifest,
    target: Target,
    entry: &Entry,
) -> Result<Action, Problem> {
    let (change, shown) = match (target, &entry.node) {
        (Target::Part(part, field, property), _) => {
            let value = values::read(entry, property.unit)?;
            let shown = values::show(&value, property.unit);
            (Change::Part(part, field, value), shown)
        }
        (Target::Pin(pin), Node::Text(word)) if word == "float" => {
            (Change::Pin(pin, Signal::Float), word.clone())
        }
        (Target::Pin(pin), &Node::Number(level @ (0.0 | 1.0))) => {
            (Change::Pin(pin, Signal::level(level == 1.0)), level.to_string())
        }
        (Target::Pin(pin), _) => {
            let volts = pin_volts(manifest, entry)?;
            (Change::Pin(pin, Signal::volts(volts)), format!("{volts}V"))
        }
        (Target::Eeprom(address), _) => {
            let bytes = eeprom_bytes(manifest, address, entry)?;
            let shown = format!("{bytes:?}");
            (Change::Eeprom(address, bytes), shown)
        }
        _ => return Err(entry.problem("cannot be set")),
    };
    Ok(Action::Set(change, format!("{} = {shown}", entry.key)))
}

/// A byte, or a list of bytes or a text that starts at `address`.
fn eeprom_bytes(manifest: &Manifest, address: usize, entry: &Entry) -> Result<Vec<u8>, Problem> {
    let bytes = match entry.node {
        Node::Number(_) => vec![values::read(entry, Unit::BYTE)?.number() as u8],
        _ => values::bytes(entry)?,
    };
    if address + bytes.len() > manifest.eeprom.len() {
        return Err(entry.problem("runs past the end of the EEPROM"));
    }
    Ok(bytes)
}

/// The `[eeprom]` table.
pub(super) fn presets(
    manifest: &Manifest,
    table: Option<Entry>,
) -> Result<Vec<(usize, Vec<u8>)>, Problem> {
    let preset = |entry: Entry| {
        let named = Entry { key: format!("eeprom.{}", entry.key), ..entry.clone() };
        let address = names::eeprom_address(manifest, &entry.key, &named)?;
        Ok((address, eeprom_bytes(manifest, address, &named)?))
    };
    pairs(table)?.into_iter().map(preset).collect()
}

fn pin_volts(manifest: &Manifest, entry: &Entry) -> Result<f64, Problem> {
    let wrong = |_| entry.problem("must be 0, 1, a voltage such as \"2.5V\", or \"float\"");
    let (volts, supply) = (
        values::read(entry, Unit::Volts).map_err(wrong)?.number(),
        f64::from(manifest.supply_microvolts) / 1e6,
    );
    if volts > supply {
        Err(entry.problem(format!("is above the supply of {supply}V")))
    } else {
        Ok(volts)
    }
}

fn ramp(
    manifest: &Manifest,
    target: Target,
    entry: &Entry,
    over: Nanos,
) -> Result<Action, Problem> {
    let to = match target {
        Target::Pin(_) => {
            values::read(entry, Unit::Volts).and_then(|_| pin_volts(manifest, entry))?
        }
        Target::Part(_, _, property)
            if property.access == Access::Both && property.unit != Unit::Text =>
        {
            values::read(entry, property.unit)?.number()
        }
        _ => return Err(entry.problem("cannot be ramped")),
    };
    Ok(Action::Ramp(target, to, over))
}

/// The time after which a step does not repeat.
fn last_time(
    table: &Settings<'_>,
    at: Nanos,
    every: Option<Nanos>,
    until: Option<Nanos>,
    count: Option<Value>,
) -> Result<Nanos, Problem> {
    Ok(match (every, until, count) {
        (Some(Nanos::ZERO), ..) => return Err(table.problem("`every` must be longer than no time")),
        (Some(_), Some(until), _) if until < at => {
            return Err(table.problem("`until` comes before the step's first time"));
        }
        (Some(_), None, None) => Nanos::NEVER,
        (Some(every), until, count) => {
            let repeats = until
                .map(|until| (until - at).0 / every.0)
                .into_iter()
                .chain(count.map(|n| n.number() as u64 - 1));
            at + every * repeats.min().unwrap_or_default()
        }
        (None, None, None) => at,
        (None, ..) => return Err(table.missing("every")),
    })
}

/// A step with a `csv` file is followed by one for each of its rows. The file joins `read`.
pub(super) fn read(
    mut table: Settings<'_>,
    parts: &[Fitted],
    folder: &Path,
    read: &mut csv::Read,
) -> Result<Vec<Step>, Problem> {
    let (manifest, line) = (table.manifest, table.line);
    let (at, every) = (table.duration("at")?, table.duration("every")?);
    let (until, count) =
        (table.duration("until")?, table.value("count", Unit::Whole(1, u32::MAX.into()))?);
    let (over, file, send) = (table.duration("over")?, table.take("csv"), table.take("send"));
    let (typed, held) = (table.take("type"), table.value("hold", Unit::BYTE)?);
    let [expected, sets, ramps, edits] =
        ["expect", "set", "ramp", "let"].map(|key| pairs(table.take(key)));
    table.finish([])?;

    let at =
        at.or(every).or(file.as_ref().map(|_| Nanos::ZERO)).ok_or_else(|| table.missing("at"))?;
    if every.is_some_and(|every| every != Nanos::ZERO) && file.is_some() {
        return Err(table.problem("a step with `csv` cannot repeat"));
    }
    let last = last_time(&table, at, every, until, count)?;

    let target = |entry: &Entry, access| names::target(manifest, parts, entry, access);
    let mut actions = Vec::new();
    for entry in expected? {
        actions.push(Action::Expect(Expectation::read(target(&entry, Access::Expect)?, &entry)?));
    }
    let edits = edits?;
    if !edits.is_empty() && !actions.is_empty() {
        return Err(table.problem("`let` and `expect` need a step each"));
    }
    for entry in edits {
        actions.push(Action::Let(Edit::read(manifest, &entry)?));
    }
    for entry in sets? {
        actions.push(setting(manifest, target(&entry, Access::Set)?, &entry)?);
    }
    let ramps = ramps?;
    if over.is_some() && ramps.is_empty() {
        return Err(table.missing("ramp"));
    }
    for entry in ramps {
        let over =
            over.ok_or_else(|| table.problem("a `ramp` needs `over`, the time that it takes"))?;
        actions.push(ramp(manifest, target(&entry, Access::Set)?, &entry, over)?);
    }
    actions.extend(send.as_ref().map(values::bytes).transpose()?.map(Action::Send));
    actions.extend(typed.as_ref().map(values::bytes).transpose()?.map(Action::Type));
    actions.extend(held.map(|key| Action::Hold(key.number() as u8)));

    let mut steps = vec![Step { line, at, every, last, actions }];
    if let Some(file) = file {
        let path = folder.join(file.text()?.replace('\\', "/"));
        let rows =
            csv::read(&path, manifest, parts, read).map_err(|problem| problem.within(&path))?;
        let step =
            |(time, actions)| Step { line, at: at + time, every: None, last: at + time, actions };
        steps.extend(rows.into_iter().map(step));
    }
    Ok(steps)
}
