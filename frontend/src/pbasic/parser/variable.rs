//! Uses of variables: a name, then any modifiers, then any index.

use super::declarations::Meaning;
use super::expression::Context;
use super::words::{self, Modifier, width_name};
use super::{Parsed, Parser, Reported};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::ast::{Expr, Place, Variable, Width};

impl Parser<'_> {
    /// A variable that is read. A `PIN` name is its bit of INS.
    pub(super) fn read_variable(&mut self) -> Parsed<Variable> {
        self.variable(Place::INS)
    }

    /// A variable that is written. A `PIN` name is its bit of OUTS.
    pub(super) fn target(&mut self) -> Parsed<Variable> {
        let first = self.at;
        self.operators = 0;
        let variable = self.variable(Place::OUTS)?;
        if matches!(variable, Variable::Plain(place) if place.bit < Place::OUTS.bit) {
            let message = "this shows the level on a pin, so what is stored in it is lost";
            let warning = Diagnostic::warning(Lint::ReadOnly, message).at(self.span_from(first));
            self.report(warning.help("to drive a pin, use `HIGH`, `LOW` or `OUT0` to `OUT15`"));
        }
        Ok(variable)
    }

    /// The byte where the variable after `STR` or `WAITSTR` starts. It may be of any size.
    pub(super) fn byte_array(&mut self) -> Parsed<Place> {
        let first = self.at;
        self.operators = 0;
        match self.read_variable()? {
            Variable::Plain(place) => Ok(Place { bit: place.bit & !7, width: Width::Byte }),
            _ => {
                let error = Diagnostic::error("a string cannot start at a computed index");
                self.fail(error.at(self.span_from(first)).help("go through its bytes in a loop"))
            }
        }
    }

    fn variable(&mut self, pins: Place) -> Parsed<Variable> {
        let name = self.peek().clone();
        let whole = match self.meaning(&name) {
            Some(Meaning::Variable(place)) => place,
            Some(Meaning::Pin(number)) => pins.part(Width::Bit, number),
            Some(Meaning::Constant(_)) => {
                let message =
                    format!("`{}` is a constant, but a variable is needed here", name.text);
                let error = Diagnostic::error(message).at(name.span);
                return self.fail(self.with_declaration(error, &name));
            }
            Some(Meaning::Pending | Meaning::Spoilt) => return Err(Reported),
            None => return self.fail(self.not_a("a variable")),
        };
        let is_register = self.at_fixed_register();
        self.take();
        let place = self.modifiers(whole)?;
        if !self.peek().is("(") {
            // With an index, a register is the usual way to reach all of RAM on purpose.
            if is_register && self.used_registers.insert(place) {
                self.list_register(&name, place, false);
            }
            return Ok(Variable::Plain(place));
        }
        let open = self.take();
        let index = self.nested(|parser| parser.subexpression(Context::Number))?;
        self.close_bracket(&open)?;
        if self.peek().is(".") {
            let error = Diagnostic::error("a modifier cannot follow an index").at(self.peek().span);
            return self.fail(error.help(
                "write it first, as in `list.LOWBYTE(2)`; the index then counts parts of that size",
            ));
        }
        Ok(match index {
            Expr::Constant(index) => Variable::Plain(cell(place, index)),
            index => Variable::Indexed(place, Box::new(index)),
        })
    }

    pub(super) fn modifiers(&mut self, mut place: Place) -> Parsed<Place> {
        while self.eat(".") {
            let word = self.peek().clone();
            let Some(modifier) = Modifier::named(word.key()) else {
                let known = ["LOWBYTE", "HIGHBYTE", "LOWNIB", "HIGHNIB", "LOWBIT", "HIGHBIT"];
                let error = self.unexpected("a modifier such as `LOWBYTE`, `NIB1` or `BIT3`");
                return self.fail(error.suggest(word.key(), known));
            };
            let Some(part) = modifier.apply(place) else {
                let message = format!("a {} has no `{}`", width_name(place.width), word.text);
                let error = Diagnostic::error(message).at(word.span);
                return self
                    .fail(error.help("a modifier picks a smaller part; parts count from 0"));
            };
            self.take();
            place = part;
        }
        Ok(place)
    }

    /// The error for the next token, which has no meaning as a value or a variable.
    pub(super) fn not_a(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let Some(word) = token.word() else { return self.unexpected(wanted) };
        if let Some(role) = self.words.role(word) {
            let error = self.unexpected(wanted);
            return match role {
                "a formatter" => error.help("a formatter opens an item of `DEBUG` or the like"),
                _ => error.with_note(format!("`{}` is {role}", token.text)),
            };
        }
        if words::is_new_in_2_5(word) {
            return super::novelty(&format!("`{}`", token.text), token.span);
        }
        let error = Diagnostic::error(format!("`{}` is not declared", token.text)).at(token.span);
        if self.defines.contains_key(word) {
            return error.help("only `#IF` and `#SELECT` see a `#DEFINE`: declare it with `CON`");
        }
        let declared = self.names.values().map(|name| name.token.text.to_string());
        let built_in = self.words.constants().map(|(name, _)| name.to_uppercase());
        let name = &token.text;
        let help = match wanted {
            "a variable" => format!("declare it with a line such as `{name} VAR Byte`"),
            "a constant" => format!("declare it with a line such as `{name} CON 10`"),
            _ => format!("declare it with a line such as `{name} VAR Byte` or `{name} CON 10`"),
        };
        self.suggest(error.help(help), word, declared.chain(built_in))
    }
}

/// A cell of an array. Past the end of RAM it wraps round, as the Stamp's addresses do.
pub(super) fn cell(first: Place, index: u16) -> Place {
    let bit = first.bit.wrapping_add(index.wrapping_mul(first.width.bits()));
    Place { bit: bit % Place::RAM_BITS, ..first }
}
