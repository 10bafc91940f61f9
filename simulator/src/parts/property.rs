//! What a scenario can set and expect of a part.

use basc_runtime::Nanos;

/// One thing about a part, such as a thermometer's `celsius`.
#[derive(Clone, Copy, Debug)]
pub struct Property {
    /// What follows the part's name and a dot.
    pub name: &'static str,
    /// What it may be.
    pub unit: Unit,
    /// What a step can do with it.
    pub access: Access,
    /// For a row of like things, named `NAME.0` and so on, how many there can be.
    pub count: Option<u32>,
    /// The number of the first of them.
    pub first: u32,
}

impl Property {
    pub(crate) const fn new(name: &'static str, unit: Unit, access: Access) -> Self {
        Self { name, unit, access, count: None, first: 0 }
    }

    pub(crate) const fn numbered_from_one(self, count: u32) -> Self {
        Self { first: 1, ..self.row_of(count) }
    }

    pub(crate) const fn row_of(self, count: u32) -> Self {
        Self { count: Some(count), ..self }
    }
}

/// What a step can do with a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Only set it.
    Set,
    /// Only expect it.
    Expect,
    /// Either.
    Both,
}

/// How a value is written, and what it may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A number within these limits.
    Number(f64, f64),
    /// A whole number within these limits. `true` and `false` stand for 1 and 0.
    Whole(i64, i64),
    /// A duration such as `"1.5ms"`, held as a number of nanoseconds.
    Duration,
    /// A voltage such as `"2.5V"`, held as a number of volts.
    Volts,
    /// A string, or a list of bytes. An expected one need only be part of the actual one.
    Text,
}

impl Unit {
    /// Off or on.
    pub(crate) const SWITCH: Self = Self::Whole(0, 1);
    pub(crate) const BYTE: Self = Self::Whole(0, 255);
}

/// A property, and for a row the place in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub name: &'static str,
    pub index: usize,
}

/// What a property holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Anything but text.
    Number(f64),
    /// A byte for each character.
    Text(Vec<u8>),
}

impl Value {
    /// The number, or 0 for text.
    pub(crate) fn number(&self) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Text(_) => 0.0,
        }
    }

    pub(crate) fn is_on(&self) -> bool {
        self.number() != 0.0
    }

    pub(crate) fn duration(&self) -> Nanos {
        Nanos(self.number() as u64)
    }

    /// The text, or none for a number.
    pub(crate) fn text(&self) -> &[u8] {
        match self {
            Self::Number(_) => &[],
            Self::Text(text) => text,
        }
    }
}

impl From<Nanos> for Value {
    fn from(duration: Nanos) -> Self {
        Self::Number(duration.0 as f64)
    }
}

impl From<bool> for Value {
    fn from(is_on: bool) -> Self {
        Self::Number(u8::from(is_on).into())
    }
}
