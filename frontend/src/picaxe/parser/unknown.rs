//! What is said of a name that means nothing.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::picaxe::chip::{CHIPS, ChipSet};
use crate::picaxe::names::{self, Meaning};
use crate::picaxe::token::Token;

impl Parser<'_> {
    pub(super) fn unknown_name(&self, name: &Token, wanted: &str) -> Diagnostic {
        let (word, text) = (name.key(), &name.text);
        if names::is_keyword(word, self.chip) {
            return name.unexpected(wanted).with_note(format!("`{text}` is a keyword"));
        }
        if let Some(&definition) = self.all_symbols.get(word) {
            return Diagnostic::error(format!("`{text}` is used before it is defined"))
                .at(name.span)
                .label(definition, "defined here")
                .help("move the `symbol` line above its first use");
        }
        if let Some(pin) = names::pin_named(word) {
            return self.no_such_pin(pin, name.span);
        }
        let others = ChipSet::of(|chip| names::predefined(word, chip).is_some());
        if let Some(meaning) = CHIPS.iter().find_map(|chip| names::predefined(word, chip)) {
            let kind = match meaning {
                Meaning::Variable { .. } => "variable",
                Meaning::Clock(_) => "clock frequency",
                _ => "constant",
            };
            return self.lacks(&format!("{kind} `{text}`"), name.span, others);
        }
        let error = Diagnostic::error(format!("`{text}` is not defined")).at(name.span);
        if word
            .split_once('.')
            .is_some_and(|(whole, bit)| self.is_variable(whole) && bit.parse::<u8>().is_ok())
        {
            return error.help(
                "the bits of `b0` are `bit0` to `bit7`, and those of `b1` are `bit8` to `bit15`",
            );
        }
        if self.labels.is_target(word) || self.labels.defined(word).is_some() {
            return error.with_note(format!("`{text}` is a label, and a label has no value"));
        }
        let own = self
            .symbols
            .values()
            .take(self.names_to_search(self.symbols.len()))
            .map(|symbol| self.sources.text(symbol.span).to_owned());
        let error = error.help(format!("name a variable or constant first: `symbol {text} = b0`"));
        error.suggest(text, own.chain(names::well_known(self.chip)))
    }
}
