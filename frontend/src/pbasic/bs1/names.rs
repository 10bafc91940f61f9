//! The BS1's registers and constants, and a program's own symbols and labels.

use std::collections::HashMap;
use std::rc::Rc;

use super::Parsed;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::pbasic::ast::{LabelId, Place, Symbol, Variable, Width};
use crate::pbasic::command::{COMMANDS, CommandSpec, Models};
use crate::pbasic::model::Generation;
use crate::pbasic::token::Token;
use crate::source::Span;

/// The reserved words that are not commands or registers.
const KEYWORDS: [&str; 14] = [
    "and", "bsave", "eeprom", "for", "if", "let", "max", "min", "next", "or", "step", "symbol",
    "then", "to",
];

/// Each family of numbered registers: its prefix, its first member, and how many there are.
const REGISTERS: [(&str, Place, u16); 5] = [
    ("w", Place::W0, 7),
    ("b", Place::W0.part(Width::Byte, 0), 14),
    ("bit", Place::W0.part(Width::Bit, 0), 16),
    ("pin", Place::INS.part(Width::Bit, 0), 8),
    ("dir", Place::DIRS.part(Width::Bit, 0), 8),
];

/// A baudmode's name joins a polarity to a speed, and its value counts through them in this order.
const POLARITIES: [&str; 4] = ["t", "n", "ot", "on"];
const SPEEDS: [&str; 4] = ["2400", "1200", "600", "300"];

/// Past this many unknown names, none gets a suggestion: each costs a search of all the names.
const MOST_SUGGESTIONS: usize = 50;

/// What a name stands for.
#[derive(Clone)]
pub(super) enum Meaning {
    Constant(u16),
    /// The 16 bits of a number below 0.
    Negative(u16),
    Variable(Variable),
    Label(LabelId),
    /// A symbol whose `SYMBOL` was refused. Its uses earn no further errors.
    Flawed,
}

struct Entry {
    meaning: Meaning,
    /// Its definition, or for a label not yet placed, its first use.
    token: Token,
}

#[derive(Default)]
pub(super) struct Names {
    entries: HashMap<Rc<str>, Entry>,
    /// Each label as first written, and whether it is placed.
    labels: Vec<(Token, bool)>,
    symbols: Vec<Symbol>,
    suggestions: usize,
}

pub(super) fn is_on_bs1(command: &CommandSpec) -> bool {
    matches!(command.models, Models::Bs1Only | Models::Since(Generation::Bs1))
}

/// The family of a word such as `b20`, and its number, whether or not the BS1 has so many.
fn numbered(word: &str) -> Option<((&'static str, Place, u16), u16)> {
    let (prefix, digits) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
    let family = REGISTERS.into_iter().find(|family| family.0 == prefix)?;
    let number: u16 = digits.parse().ok()?;
    (number.to_string() == digits).then_some((family, number))
}

pub(super) fn baudmode(word: &str) -> Option<u16> {
    let (polarity, speed) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
    let polarity = POLARITIES.iter().position(|&it| it == polarity)?;
    Some((polarity * SPEEDS.len() + SPEEDS.iter().position(|&it| it == speed)?) as u16)
}

/// The terminal's codes are not reserved, so a program may give their names other meanings.
pub(super) fn control_code(word: &str) -> Option<u8> {
    match word {
        "cls" => Some(0),
        "cr" => Some(b'\r'),
        _ => None,
    }
}

pub(super) fn built_in(word: &str) -> Option<Meaning> {
    let place = match word {
        "port" => return Some(Meaning::Variable(Variable::Port)),
        "pins" => Place::INS.part(Width::Byte, 0),
        "dirs" => Place::DIRS.part(Width::Byte, 0),
        _ => match numbered(word) {
            Some(((_, first, count), number)) if number < count => first.part(first.width, number),
            _ => return baudmode(word).map(Meaning::Constant),
        },
    };
    Some(Meaning::Variable(Variable::Plain(place)))
}

pub(super) fn symbol(name: &Token, place: Place) -> Symbol {
    Symbol { name: name.text.to_string(), place, cells: 1, alias: true, span: name.span }
}

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word) || CommandSpec::named(word).is_some_and(is_on_bs1)
}

pub(super) fn undefined(name: &str) -> Diagnostic {
    Diagnostic::error(format!("`{name}` is not defined"))
        .help(format!("give it a meaning above this line: `SYMBOL {name} = B0`"))
}

impl Names {
    pub(super) fn meaning(&self, word: &str) -> Option<Meaning> {
        let own = self.entries.get(word).map(|entry| entry.meaning.clone());
        own.or_else(|| built_in(word))
            .or_else(|| control_code(word).map(|code| Meaning::Constant(code.into())))
    }

    /// Checks that a word is free to be given a meaning.
    pub(super) fn check_is_free(&self, name: &Token, role: &str) -> Parsed<()> {
        let text = &name.text;
        if is_keyword(name.key()) || built_in(name.key()).is_some() {
            let message = format!("`{text}` is a reserved word, so it cannot be {role}");
            return Err(Diagnostic::error(message)
                .at(name.span)
                .help("choose another name")
                .into());
        }
        let Some(earlier) = self.entries.get(name.key()) else { return Ok(()) };
        let kind = if matches!(earlier.meaning, Meaning::Label(_)) { "label" } else { "symbol" };
        let error = Diagnostic::error(format!("`{text}` is already a {kind}")).at(name.span);
        Err(error.label(earlier.token.span, "it is named here").help("choose another name").into())
    }

    pub(super) fn define(&mut self, name: &Token, meaning: Meaning) {
        if let Meaning::Variable(Variable::Plain(place)) = meaning {
            self.symbols.push(symbol(name, place));
        }
        self.entries.insert(name.key().into(), Entry { meaning, token: name.clone() });
    }

    /// The label of that name, which may be placed later.
    pub(super) fn label(&mut self, name: &Token) -> Parsed<LabelId> {
        if let Some(Meaning::Label(label)) = self.meaning(name.key()) {
            return Ok(label);
        }
        self.check_is_free(name, "a label")?;
        let label = LabelId(self.labels.len());
        self.labels.push((name.clone(), false));
        self.define(name, Meaning::Label(label));
        Ok(label)
    }

    pub(super) fn place_label(&mut self, name: &Token) -> Parsed<LabelId> {
        let label = self.label(name)?;
        if self.labels[label.0].1 {
            self.check_is_free(name, "a label")?;
        }
        self.labels[label.0] = (name.clone(), true);
        self.define(name, Meaning::Label(label));
        Ok(label)
    }

    /// The error for a word that means nothing, where a value or a statement should start.
    pub(super) fn unknown(&mut self, word: &str, span: Span, error: Diagnostic) -> Diagnostic {
        let error = error.at(span);
        if let Some(((prefix, _, count), _)) = numbered(&word.to_lowercase()) {
            let prefix = prefix.to_uppercase();
            return error.help(format!("the BS1 has {prefix}0 to {prefix}{}", count - 1));
        }
        self.suggestions += 1;
        if self.suggestions > MOST_SUGGESTIONS {
            return error;
        }
        let commands = COMMANDS.iter().filter(|spec| is_on_bs1(spec)).map(|spec| spec.name);
        let own = self.entries.values().map(|entry| &*entry.token.text);
        error.suggest(word, own.chain(commands).chain(["SYMBOL", "EEPROM", "NEXT"]))
    }

    /// Reports the labels that were never placed.
    pub(super) fn finish(&mut self, diagnostics: &mut Diagnostics) -> (Vec<String>, Vec<Symbol>) {
        let placed = || self.labels.iter().filter(|label| label.1).map(|(name, _)| &*name.text);
        for (index, (name, _)) in self.labels.iter().filter(|label| !label.1).enumerate() {
            let text = &name.text;
            let error = Diagnostic::error(format!("there is no label `{text}`")).at(name.span);
            let error = error.help(format!("write `{text}:` at the place to go to"));
            diagnostics.push(if index < MOST_SUGGESTIONS {
                error.suggest(text, placed())
            } else {
                error
            });
        }
        let labels = self.labels.iter().map(|(name, _)| name.text.to_string()).collect();
        (labels, std::mem::take(&mut self.symbols))
    }
}
