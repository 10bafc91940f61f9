//! `VAR`: the layout of RAM, and aliases.

use std::cmp::Reverse;

use super::declarations::{Declaration, Meaning, Pass, not_known_yet};
use super::expression::Context;
use super::variable::cell;
use super::{Parsed, Parser, Reported, words};
use crate::diagnostic::Diagnostic;
use crate::map::amount;
use crate::pbasic::ast::{Place, Symbol, Width};
use crate::pbasic::token::Token;

/// A variable that needs room of its own.
struct Request {
    name: Token,
    width: Width,
    cells: u16,
}

impl Request {
    fn bits(&self) -> u64 {
        u64::from(self.width.bits()) * u64::from(self.cells)
    }
}

impl Parser<'_> {
    /// Places words first, then bytes, nibbles and bits, each in the order declared.
    pub(super) fn lay_out(&mut self, declarations: &[Declaration]) {
        let mut requests = Vec::new();
        for declaration in declarations {
            let Some(name) = self.enter_pending(declaration) else { continue };
            match self.size() {
                Ok((width, cells)) => requests.push(Request { name: name.clone(), width, cells }),
                Err(Reported) => self.define(name, Meaning::Spoilt),
            }
        }
        self.check_room(&requests);
        let mut order: Vec<_> = requests.iter().collect();
        order.sort_by_key(|request| Reverse(request.width));
        let mut next = Place::W0;
        for &Request { ref name, width, cells } in order {
            next.width = width;
            self.define(name, Meaning::Variable(next));
            next = cell(next, cells);
        }
        for Request { name, cells, .. } in requests {
            self.list_symbol(&name, cells, false);
        }
    }

    fn list_symbol(&mut self, name: &Token, cells: u16, alias: bool) {
        if let Some(Meaning::Variable(place)) = self.meaning(name) {
            let (name, span) = (name.text.to_string(), name.span);
            self.tree.symbols.push(Symbol { name, place, cells, alias, span });
        }
    }

    /// Whether the next word is one of `W0` to `B25`.
    pub(super) fn at_fixed_register(&self) -> bool {
        words::register(self.peek().key()).is_some_and(|place| place.bit >= Place::W0.bit)
    }

    pub(super) fn list_register(&mut self, name: &Token, place: Place, alias: bool) {
        let (name, span) = (name.text.to_string(), name.span);
        self.tree.registers.push(Symbol { name, place, cells: 1, alias, span });
    }

    fn size(&mut self) -> Parsed<(Width, u16)> {
        let width = words::width(self.take().key()).ok_or(Reported)?;
        let first = self.at;
        let cells = self.bracketed_constant()?.unwrap_or(1);
        if cells == 0 {
            let error = Diagnostic::error("an array needs at least one cell");
            return self.fail(error.at(self.span_from(first)));
        }
        if self.peek().is("=") {
            let error = Diagnostic::error("a declaration cannot give a variable a value");
            let help = "every variable starts at 0; assign any other value on a line of its own";
            return self.fail(error.at(self.peek().span).help(help));
        }
        self.expect_end()?;
        Ok((width, cells))
    }

    /// A constant in round brackets, if one follows.
    pub(super) fn bracketed_constant(&mut self) -> Parsed<Option<u16>> {
        if !self.peek().is("(") {
            return Ok(None);
        }
        let open = self.take();
        let value = self.constant(Context::Constant)?;
        self.close_bracket(&open)?;
        Ok(Some(value))
    }

    fn check_room(&mut self, requests: &[Request]) {
        let model = self.words.model;
        let room = u64::from(model.variable_bytes) * 8;
        let mut total = 0;
        let mut first_over = None;
        for request in requests {
            total += request.bits();
            first_over = first_over.or((total > room).then_some(request.name.span));
        }
        let Some(span) = first_over else { return };
        let message = format!(
            "out of variable space: the variables need {}, and the {} has {}",
            amount(total),
            model.name,
            amount(room)
        );
        self.report(
            Diagnostic::error(message).label(span, "this is the first that does not fit").help(
                format!(
                    "free {}: use smaller sizes, or let two names share room with `name VAR other`",
                    amount(total - room)
                ),
            ),
        );
    }

    pub(super) fn define_aliases(&mut self, declarations: &[Declaration], pass: Pass) {
        for declaration in declarations {
            if let Some(name) = self.enter_pending(declaration) {
                let is_of_register = self.at_fixed_register();
                let outcome = self.alias();
                if let (true, Ok(place)) = (is_of_register, &outcome) {
                    self.list_register(name, *place, true);
                }
                let outcome = outcome.map(Meaning::Variable);
                self.conclude(name, outcome, pass);
                self.list_symbol(name, 1, true);
            }
        }
    }

    fn alias(&mut self) -> Parsed<Place> {
        let other = self.peek().clone();
        let wanted = "`Bit`, `Nib`, `Byte`, `Word` or another variable";
        let whole = match self.meaning(&other) {
            Some(Meaning::Variable(place)) => place,
            Some(Meaning::Spoilt) => return Err(Reported),
            Some(Meaning::Pending) => return self.fail(not_known_yet(&other)),
            Some(Meaning::Pin(number)) => {
                let help = format!("a pin cannot have an alias: write `PIN {number}` again");
                return self.fail(self.unexpected(wanted).help(help));
            }
            Some(Meaning::Constant(_)) | None => {
                let error = self.unexpected(wanted);
                return self.fail(error.suggest(other.key(), ["Bit", "Nib", "Byte", "Word"]));
            }
        };
        self.take();
        let place = self.modifiers(whole)?;
        let index = self.bracketed_constant()?.unwrap_or(0);
        self.expect_end()?;
        Ok(cell(place, index))
    }
}
