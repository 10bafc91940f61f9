//! Writes down what a person does to a running chip, as a scenario that does the same.
//!
//! A deed becomes the text of a step, and that text is what takes effect. So the saved scenario
//! cannot mean anything else.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use basc_runtime::Nanos;
use basc_runtime::manifest::Manifest;

use super::document::{self, Entry, LARGEST_SCENARIO, Node, Problem};
use super::step::{self, Step};
use super::{Settings, csv, folder_of, show_time, values};
use crate::parts::Fitted;

/// Room in a scenario for the names of the program's files.
const HEADING_BYTES: usize = 64 << 10;
const EEPROM_ROW: usize = 16;

/// A value, as a scenario would give it.
#[derive(Clone, Debug)]
pub enum Given {
    /// A bare number.
    Number(f64),
    /// Anything in quotes.
    Text(String),
}

/// Something that a person does. Each is the step's key of that name.
#[derive(Clone, Debug)]
pub enum Deed {
    /// Changes a pin, a part's property or a byte of EEPROM.
    Set(String, Given),
    /// Changes a variable.
    Let(String, Given),
    /// Types these keys.
    Type(String),
    /// Holds a key down, or with 0 lets go.
    Hold(u8),
}

impl Deed {
    fn entry(&self) -> Entry {
        let entry = |key: &str, node| Entry { key: key.to_owned(), line: 0, node };
        let pair = |name: &str, value: &Given| {
            let node = match value {
                Given::Number(number) => Node::Number(*number),
                Given::Text(text) => Node::Text(text.clone()),
            };
            Node::Table(vec![entry(name, node)])
        };
        match self {
            Self::Set(name, value) => entry("set", pair(name, value)),
            Self::Let(name, value) => entry("let", pair(name, value)),
            Self::Type(keys) => entry("type", Node::Text(keys.clone())),
            Self::Hold(key) => entry("hold", Node::Number((*key).into())),
        }
    }

    /// The step that does it at that time, and its text.
    pub(crate) fn step(
        &self,
        at: Nanos,
        manifest: &Manifest,
        parts: &[Fitted],
    ) -> Result<(Step, String), Problem> {
        let text = format!("at = \"{}\"\n{}\n", show_time(at), written(&self.entry()));
        let table = Settings::new(manifest, "a step", 1, document::parse(&text)?);
        let mut steps = step::read(table, parts, Path::new(""), &mut csv::Read::default())?;
        Ok((steps.swap_remove(0), text))
    }
}

/// The scenario that a run began with, and what has been done since.
#[derive(Debug, Default)]
pub struct Journal {
    original: Vec<Entry>,
    /// The rows in which EEPROM began differently from the program's own data.
    eeprom: String,
    steps: String,
    /// How many bytes of steps fit in a scenario.
    room: usize,
    /// The time of the first deed that did not fit.
    full_at: Option<Nanos>,
}

impl Journal {
    /// `source` is the path and text of the run's scenario, and `eeprom` is as at power-up.
    pub fn new(source: Option<(&Path, &str)>, manifest: &Manifest, eeprom: &[u8]) -> Self {
        let mut journal = Self::default();
        if let Some((path, text)) = source {
            journal.original = document::parse(text).unwrap_or_default();
            anchor_csv_files(&mut journal.original, folder_of(path));
        }
        let rows = eeprom.chunks(EEPROM_ROW).zip(manifest.eeprom.chunks(EEPROM_ROW));
        for (row, (bytes, _)) in rows.enumerate().filter(|(_, (found, own))| found != own) {
            writeln!(journal.eeprom, "{} = {bytes:?}", row * EEPROM_ROW).ok();
        }
        let used = HEADING_BYTES + journal.scenario(&[], None, Nanos::NEVER).len();
        journal.room = (LARGEST_SCENARIO as usize).saturating_sub(used);
        journal
    }

    pub(crate) fn add(&mut self, at: Nanos, step: &str) {
        if self.full_at.is_none() && self.steps.len() < self.room {
            write!(self.steps, "\n[[step]]\n{step}").ok();
        } else {
            self.full_at.get_or_insert(at);
        }
    }

    /// The scenario that repeats the run up to `end`, or as much of it as a scenario can hold.
    pub fn scenario(&self, files: &[PathBuf], chip: Option<&str>, end: Nanos) -> String {
        let end = self.full_at.map_or(end, |full| end.min(full - Nanos(1)));
        let names: Vec<String> = files.iter().map(|file| quoted(&whole_path(file))).collect();
        let mut text = match &names[..] {
            [name] => format!("program = {name}\n"),
            names => format!("program = [{}]\n", names.join(", ")),
        };
        text.extend(chip.map(|chip| format!("chip = {}\n", quoted(chip))));
        text += &format!("for = \"{}\"\n", show_time(end));
        if !self.eeprom.is_empty() {
            text += &format!("\n[eeprom]\n{}", self.eeprom);
        }
        for key in ["part", "step"] {
            for table in tables(&self.original, key).filter(|table| !checks_after(table, end)) {
                text += &format!("\n[[{key}]]\n");
                text.extend(table.iter().map(|entry| written(entry) + "\n"));
            }
        }
        text + &self.steps
    }
}

/// The tables of `[[key]]`.
pub(super) fn tables<'e>(entries: &'e [Entry], key: &str) -> impl Iterator<Item = &'e [Entry]> {
    let items = match entries.iter().find(|entry| entry.key == key).map(|entry| &entry.node) {
        Some(Node::List(items)) => items.as_slice(),
        _ => &[],
    };
    items.iter().filter_map(|item| match &item.node {
        Node::Table(entries) => Some(entries.as_slice()),
        _ => None,
    })
}

/// Whether it is a step whose expectations the run has not reached.
fn checks_after(table: &[Entry], end: Nanos) -> bool {
    let find = |key: &str| table.iter().find(|entry| entry.key == key);
    let at = find("at").or(find("every")).and_then(|at| values::duration(at).ok());
    find("expect").is_some() && at.is_some_and(|at| at > end)
}

/// The saved scenario may land in any folder.
fn whole_path(path: &Path) -> String {
    std::path::absolute(path).unwrap_or_else(|_| path.into()).to_string_lossy().into_owned()
}

fn anchor_csv_files(entries: &mut [Entry], folder: &Path) {
    for entry in entries {
        match (entry.key.as_str(), &mut entry.node) {
            ("step", Node::List(inner) | Node::Table(inner)) => anchor_csv_files(inner, folder),
            ("csv", Node::Text(name)) => *name = whole_path(&folder.join(name.replace('\\', "/"))),
            _ => {}
        }
    }
}

/// A TOML string in plain ASCII, which no reading of the file can alter.
fn quoted(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        '\r' => "\\r".to_owned(),
        '\n' => "\\n".to_owned(),
        ' '..='~' => letter.to_string(),
        ..='\u{ffff}' => format!("\\u{:04X}", u32::from(letter)),
        _ => format!("\\U{:08X}", u32::from(letter)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// An entry as a line of TOML.
fn written(Entry { key, node, .. }: &Entry) -> String {
    let is_bare = !key.is_empty() && key.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    format!("{} = {}", if is_bare { key.clone() } else { quoted(key) }, value(node))
}

fn value(node: &Node) -> String {
    let list = |entries: &[Entry], each: fn(&Entry) -> String| {
        entries.iter().map(each).collect::<Vec<_>>().join(", ")
    };
    match node {
        Node::Text(text) => quoted(text),
        // TOML's integers have 64 bits.
        Node::Number(number) if number.abs() >= 1e18 => format!("{number:e}"),
        Node::Number(number) => number.to_string(),
        Node::List(items) => format!("[{}]", list(items, |item| value(&item.node))),
        Node::Table(entries) => format!("{{ {} }}", list(entries, written)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_reads_back_as_it_was() {
        let text = "\"]\n[[step]]\\ \u{0}\u{7f}\u{a0}\u{201c}\u{1f600}";
        let line = written(&Deed::Let(text.into(), Given::Text(text.into())).entry());
        let entries = document::parse(&document::decode(line.as_bytes())).unwrap();
        let [Entry { node: Node::Table(pair), .. }] = &entries[..] else { panic!("{line}") };
        assert_eq!((pair[0].key.as_str(), pair[0].text()), (text, Ok(text)));
    }

    #[test]
    fn a_full_journal_ends_before_the_deed_that_it_lost() {
        let mut journal = Journal::new(None, &Manifest::default(), &[]);
        let step = format!("type = \"{}\"\n", "x".repeat(1000));
        (1..=5000).for_each(|second| journal.add(Nanos::seconds(second), &step));
        let text = journal.scenario(&[], None, Nanos::seconds(9999));
        assert!(text.len() as u64 <= LARGEST_SCENARIO);
        let kept = text.matches("[[step]]").count();
        assert!(text.contains(&format!("for = \"{kept}.999999999s\"")), "{kept}");
    }
}
