//! Takes the keys out of one table, so that any left over is known to be a mistake.

use basc_runtime::manifest::Manifest;
use basc_runtime::{Nanos, Pin};

use super::document::{Entry, Node, Problem};
use super::{names, values};
use crate::parts::{Unit, Value};

/// A table of a scenario, such as one `[[part]]`.
pub(crate) struct Settings<'m> {
    pub manifest: &'m Manifest,
    /// What the table is, as in "a `[[step]]`".
    pub(super) what: String,
    pub(super) line: usize,
    pub(super) entries: Vec<Entry>,
    asked: Vec<&'static str>,
    /// The pins that its keys have named so far.
    pub(super) named_pins: Vec<Pin>,
}

impl<'m> Settings<'m> {
    pub(super) fn new(
        manifest: &'m Manifest,
        what: &str,
        line: usize,
        entries: Vec<Entry>,
    ) -> Self {
        Self {
            manifest,
            what: what.to_owned(),
            line,
            entries,
            asked: Vec::new(),
            named_pins: Vec::new(),
        }
    }

    /// A fault in the table as a whole.
    pub fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::new(self.line, message)
    }

    pub(super) fn take(&mut self, key: &'static str) -> Option<Entry> {
        self.asked.push(key);
        let position = self.entries.iter().position(|entry| entry.key == key)?;
        Some(self.entries.remove(position))
    }

    /// The error for a key that must be there.
    pub fn missing(&self, key: &str) -> Problem {
        let misspelt =
            self.entries.iter().find(|entry| names::closest(&entry.key, [key]).is_some());
        match misspelt {
            Some(entry) => {
                entry.problem(format!("is not a key of {}; did you mean `{key}`?", self.what))
            }
            None => self.problem(format!("{} needs `{key}`", self.what)),
        }
    }

    /// The tables of `[[key]]`.
    pub fn tables(&mut self, key: &'static str) -> Result<Vec<Self>, Problem> {
        let Some(entry) = self.take(key) else { return Ok(Vec::new()) };
        let wrong = |entry: &Entry| entry.problem(format!("must be written `[[{key}]]`"));
        let Node::List(items) = entry.node else { return Err(wrong(&entry)) };
        let table = |item: Entry| match item.node {
            Node::Table(entries) => {
                Ok(Self::new(self.manifest, &format!("a {key}"), item.line, entries))
            }
            _ => Err(wrong(&item)),
        };
        items.into_iter().map(table).collect()
    }

    pub fn optional_pin(&mut self, key: &'static str) -> Result<Option<Pin>, Problem> {
        self.take(key).map(|entry| self.pin_of(&entry)).transpose()
    }

    fn pin_of(&mut self, entry: &Entry) -> Result<Pin, Problem> {
        names::pin_of(self.manifest, entry).inspect(|&pin| self.named_pins.push(pin))
    }

    pub fn pin(&mut self, key: &'static str) -> Result<Pin, Problem> {
        self.optional_pin(key)?.ok_or_else(|| self.missing(key))
    }

    /// A list of pins.
    pub fn pins(&mut self, key: &'static str) -> Result<Option<Vec<Pin>>, Problem> {
        let entry = self.take(key);
        let pins = |entry: Entry| match &entry.node {
            Node::List(items) => items.iter().map(|item| self.pin_of(item)).collect(),
            _ => Err(entry.problem("must be a list of pins in square brackets")),
        };
        entry.map(pins).transpose()
    }

    pub fn value(&mut self, key: &'static str, unit: Unit) -> Result<Option<Value>, Problem> {
        self.take(key).map(|entry| values::read(&entry, unit)).transpose()
    }

    /// A number, or `default` if the key is left out.
    pub fn number(&mut self, key: &'static str, unit: Unit, default: f64) -> Result<f64, Problem> {
        Ok(self.value(key, unit)?.map_or(default, |value| value.number()))
    }

    pub fn duration(&mut self, key: &'static str) -> Result<Option<Nanos>, Problem> {
        self.take(key).map(|entry| values::duration(&entry)).transpose()
    }

    pub fn text(&mut self, key: &'static str) -> Result<Option<String>, Problem> {
        self.take(key).map(|entry| entry.text().map(str::to_owned)).transpose()
    }

    /// One of several words. The first is the default.
    pub fn choice<T: Copy>(
        &mut self,
        key: &'static str,
        choices: &[(&str, T)],
    ) -> Result<T, Problem> {
        let Some(entry) = self.take(key) else { return Ok(choices[0].1) };
        let word = entry.text()?;
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        let listed = || names::listed(choices.iter().map(|(name, _)| *name));
        found
            .map(|&(_, value)| value)
            .ok_or_else(|| entry.problem(format!("must be one of {}", listed())))
    }

    /// Fails if a key was never asked for. `others` are further keys worth suggesting.
    pub fn finish(&self, others: impl IntoIterator<Item = &'static str>) -> Result<(), Problem> {
        let Some(entry) = self.entries.first() else { return Ok(()) };
        let known: Vec<&str> = self.asked.iter().copied().chain(others).collect();
        Err(entry.problem(format!(
            "is not a key of {}; {}",
            self.what,
            names::advice(&entry.key, &known)
        )))
    }
}
