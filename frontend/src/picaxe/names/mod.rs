//! The names that the language defines. A name that a chip lacks is free for a symbol there.

mod constants;
mod variables;

use super::ast::{Baud, Notation, Variable};
use super::chip::{Chip, Pin};
use super::command::COMMANDS;
use super::operators;

/// What a name stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Number(u16),
    /// The 16 bits of a number below 0.
    Negative(u16),
    Baud(u16, Baud),
    /// A constant that remembers its pin, since `readadc B.0` on an X2 is not `readadc 0`.
    Pin(Pin),
    /// A frequency for `setfreq`, in hertz.
    Clock(u32),
    /// `pins` and `pin0` read one port and write another, and some pins go only one way.
    Variable {
        read: Option<Variable>,
        write: Option<Variable>,
    },
}

impl Meaning {
    fn variable(variable: Variable) -> Self {
        Self::Variable { read: Some(variable), write: Some(variable) }
    }

    pub fn negated(number: u16) -> Self {
        match number.wrapping_neg() {
            bits @ 0x8000.. => Self::Negative(bits),
            bits => Self::Number(bits),
        }
    }

    pub fn notation(self) -> Notation {
        match self {
            Self::Negative(_) => Notation::Negative,
            Self::Baud(_, baud) => Notation::Baud(baud),
            Self::Pin(pin) => Notation::Pin(pin),
            _ => Notation::Plain,
        }
    }

    /// Its value, unless it is a variable. Assumed: a frequency's value is its kilohertz.
    pub fn constant(self, chip: &Chip) -> Option<u16> {
        match self {
            Self::Number(number) | Self::Negative(number) | Self::Baud(number, _) => Some(number),
            Self::Pin(pin) => Some(chip.pin_number(pin)),
            Self::Clock(hz) => Some((hz / 1000) as u16),
            Self::Variable { .. } => None,
        }
    }
}

/// The words that start a statement and are not in the command table.
#[rustfmt::skip]
pub(super) const STATEMENT_WORDS: &[&str] = &[
    "call", "case", "data", "do", "eeprom", "else", "elseif", "endif", "endselect", "exit", "for",
    "gosub", "goto", "if", "let", "loop", "next", "select", "symbol",
];

/// The words that shape a statement from within.
const INNER_WORDS: &[&str] = &["bit", "is", "step", "then", "to", "until", "while", "word"];

/// Words that the vendor's editor reserves, but that a symbol can take without ambiguity.
#[rustfmt::skip]
pub(super) const LOOSELY_RESERVED: &[&str] = &[
    "a", "b", "c", "d", "clear", "port", "porta", "portb", "portc", "portd", "pot", "sensor", "set",
];

/// The predefined variable or constant with this lower-case name.
pub(super) fn predefined(name: &str, chip: &Chip) -> Option<Meaning> {
    variables::variable(name, chip).or_else(|| constants::constant(name, chip))
}

/// Whether a word is a command, an operator or part of a statement on this chip.
pub(super) fn is_keyword(word: &str, chip: &Chip) -> bool {
    starts_statement(word, chip)
        || INNER_WORDS.contains(&word)
        || operators::unary(word).is_some_and(|(_, chips)| chips.contains(chip))
        || operators::binary(word).is_some_and(|(_, chips)| chips.contains(chip))
}

/// Whether a statement on this chip can start with the word.
pub(super) fn starts_statement(word: &str, chip: &Chip) -> bool {
    STATEMENT_WORDS.contains(&word)
        || word == "table" && chip.table_bytes > 0
        || COMMANDS.iter().any(|spec| spec.chips.contains(chip) && spec.names.contains(&word))
}

/// The common predefined names, to offer in place of a misspelt one.
pub(super) fn well_known(chip: &Chip) -> Vec<String> {
    #[rustfmt::skip]
    const PLAIN: &[&str] = &[
        "@bptr", "@bptrinc", "@bptrdec", "@ptr", "@ptrinc", "@ptrdec", "bptr", "dirs", "dirsB",
        "dirsC", "flags", "hserptr", "i2cbyte", "i2cfast", "i2cslow", "i2cword", "outpins",
        "outpinsB", "outpinsC", "pins", "pinsB", "pinsC", "time", "timer", "toflag",
    ];
    let pins = chip.pins().iter().flat_map(|pin| [format!("pin{pin}"), format!("outpin{pin}")]);
    let names = PLAIN.iter().map(|&name| name.to_owned()).chain(pins);
    names.filter(|name| predefined(&name.to_lowercase(), chip).is_some()).collect()
}

/// The number that follows `prefix` in `name`, if it is written plainly.
fn numbered<T: std::str::FromStr>(name: &str, prefix: &str) -> Option<T> {
    let digits = name.strip_prefix(prefix)?;
    (digits == "0" || !digits.starts_with('0')).then(|| digits.parse().ok())?
}

/// The pin with a name such as `b.1`, whether or not any chip has it.
pub(super) fn pin_named(name: &str) -> Option<Pin> {
    let (letter, bit) = name.split_once('.')?;
    Some(super::chip::Port::lettered(letter)?.pin(numbered(bit, "").filter(|&bit| bit < 8)?))
}
