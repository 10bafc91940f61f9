//! Single values: numbers, characters, constants and variables.

use super::{Parsed, Parser, name_a_chip};
use crate::diagnostic::{Diagnostic, Lint};
use crate::picaxe::ast::{Operand, Signed, Value, Variable};
use crate::picaxe::chip::ChipSet;
use crate::picaxe::names::{self, Meaning};
use crate::picaxe::token::{Token, TokenKind};
use crate::source::Span;
use crate::source::encoding::chip_byte;
use crate::source::typeset;

/// Which way a variable is used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
}

impl Parser<'_> {
    /// Takes a number, character or name. A fault in its meaning leaves it taken, so that it
    /// ranks above faults of syntax when the forms of a command compete.
    pub(super) fn meaning(&mut self, wanted: &str) -> Parsed<Meaning> {
        let token = self.peek();
        if !matches!(token.kind, TokenKind::Word(_) | TokenKind::Number(_) | TokenKind::Text(_)) {
            return Err(token.unexpected(wanted).into());
        }
        self.next();
        match &token.kind {
            TokenKind::Number(number) => u16::try_from(*number).map(Meaning::Number).map_err(|_| too_big(&token.text, token.span).into()),
            TokenKind::Text(text) => match self.bytes(text, token)[..] {
                [byte] => Ok(Meaning::Number(byte.into())),
                _ => Err(Diagnostic::error("only a single character can be used as a value")
                    .at(token.span)
                    .help("strings belong in lists, as in `sertxd (\"hello\")`; `#define` can name one")
                    .into()),
            },
            _ => self.look_up(token, wanted),
        }
    }

    /// The bytes that the chip is sent for a string.
    pub(super) fn bytes(&mut self, text: &str, token: &Token) -> Vec<u8> {
        let span = token.span;
        self.diagnostics.extend(typeset::in_string(&token.text, span));
        if let Some(foreign) = text.chars().find(|&character| chip_byte(character).is_none()) {
            let message = format!("`{foreign}` has no one-byte code, so it becomes `?`");
            let warning = Diagnostic::warning(Lint::StringCharacter, message).at(span);
            self.diagnostics.push(warning.help("write the byte that you want as a number"));
        }
        text.chars().map(|character| chip_byte(character).unwrap_or(b'?')).collect()
    }

    /// A value to read. A negative constant wraps, as it does on the chip.
    pub(super) fn operand(&mut self) -> Parsed<Operand> {
        let Signed { negative, magnitude } = self.signed()?;
        match magnitude.value {
            _ if !negative => Ok(magnitude),
            Value::Constant(number) => {
                let notation = Meaning::negated(number).notation();
                Ok(Operand { value: Value::Constant(number.wrapping_neg()), notation, ..magnitude })
            }
            Value::Variable(_) => Err(Diagnostic::error("a variable cannot be negated here")
                .at(magnitude.span)
                .help("negate it first, with an assignment such as `w1 = -w0`")
                .into()),
        }
    }

    pub(super) fn signed(&mut self) -> Parsed<Signed> {
        let start = self.peek().span;
        let negative = self.eat("-");
        let meaning = self.meaning("a value")?;
        let (value, notation) = (self.value_of(meaning)?, meaning.notation());
        let magnitude = Operand { value, notation, span: self.since(start) };
        Ok(Signed { negative, magnitude })
    }

    /// The value of the meaning just taken.
    pub(super) fn value_of(&self, meaning: Meaning) -> Parsed<Value> {
        match meaning.constant(self.chip) {
            Some(number) => Ok(Value::Constant(number)),
            None => self.variable_of(meaning, Access::Read).map(Value::Variable),
        }
    }

    /// A variable to write.
    pub(super) fn target(&mut self) -> Parsed<Variable> {
        let meaning = self.meaning("a variable")?;
        self.variable_of(meaning, Access::Write)
    }

    /// A variable to write, with its place.
    pub(super) fn target_operand(&mut self) -> Parsed<Operand> {
        let value = Value::Variable(self.target()?);
        Ok(Operand::plain(value, self.previous().span))
    }

    /// A value that must be known now.
    pub(super) fn constant(&mut self) -> Parsed<(u16, Span)> {
        let Operand { value, span, .. } = self.operand()?;
        match value {
            Value::Constant(number) => Ok((number, span)),
            Value::Variable(_) => Err(Diagnostic::error("this must be a constant")
                .label(span, format!("`{}` is a variable", self.previous().text))
                .into()),
        }
    }

    fn variable_of(&self, meaning: Meaning, access: Access) -> Parsed<Variable> {
        let token = self.previous();
        let usable = |meaning| match (meaning, access) {
            (Meaning::Variable { read, .. }, Access::Read) => read,
            (Meaning::Variable { write, .. }, Access::Write) => write,
            _ => None,
        };
        if let Some(variable) = usable(meaning) {
            return Ok(variable);
        }
        let error = if let Meaning::Variable { .. } = meaning {
            let (verb, fixed) =
                if access == Access::Read { ("read", "output") } else { ("write", "input") };
            let others =
                ChipSet::of(|chip| names::predefined(token.key(), chip).and_then(usable).is_some());
            let error =
                Diagnostic::error(format!("the {} cannot {verb} `{}`", self.chip.name, token.text));
            name_a_chip(
                error.label(token.span, format!("this pin is only an {fixed}")),
                "can",
                others,
            )
        } else {
            not_a_variable(token, meaning)
        };
        Err(self.with_definition(error, token).into())
    }

    /// Points also at the definition, if the token is a symbol.
    pub(super) fn with_definition(&self, error: Diagnostic, token: &Token) -> Diagnostic {
        match self.symbols.get(token.key()) {
            Some(symbol) => error.label(symbol.span, "defined here"),
            None => error,
        }
    }
}

fn not_a_variable(token: &Token, meaning: Meaning) -> Diagnostic {
    let error =
        Diagnostic::error(format!("`{}` is a constant, but a variable is needed", token.text));
    error.at(token.span).help(match meaning {
        Meaning::Pin(pin) => format!("`{pin}` is the pin's number; its level is `pin{pin}`"),
        _ => "the variables are `b0`, `b1`... and `w0`, `w1`...".into(),
    })
}

pub(super) fn too_big(number: impl std::fmt::Display, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{number} is too big")).label(span, "numbers go up to 65535")
}
