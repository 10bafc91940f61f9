//! Expressions that are worked out while compiling.

use super::declarations::{Meaning, not_known_yet};
use super::expression::Context;
use super::{Parsed, Parser, Reported};
use crate::diagnostic::Diagnostic;
use crate::pbasic::ast::Expr;
use crate::pbasic::model::Model;
use crate::pbasic::token::Token;

impl Parser<'_> {
    /// The value of a constant expression, which must be known by now.
    pub(super) fn constant(&mut self, context: Context) -> Parsed<u16> {
        self.constant_if_known(context)?.ok_or(Reported)
    }

    /// The value of a constant expression. If it uses a name that has no value yet, that is
    /// reported, but parsing can go on.
    pub(super) fn constant_if_known(&mut self, context: Context) -> Parsed<Option<u16>> {
        let first = self.at;
        self.unresolved = None;
        let expr = self.expression(context)?;
        let Some(name) = self.unresolved.take() else {
            return self.evaluate(&expr, first).map(Some);
        };
        if matches!(self.meaning(&name), Some(Meaning::Pending)) {
            self.report(not_known_yet(&name));
        }
        Ok(None)
    }

    /// Works out an expression that starts at the token `first`.
    pub(super) fn evaluate(&mut self, expr: &Expr, first: usize) -> Parsed<u16> {
        match expr.folded() {
            Some(value) => Ok(value),
            None => self.fail(Diagnostic::error("this divides by zero").at(self.span_from(first))),
        }
    }

    pub(super) fn named_constant(&mut self, context: Context) -> Parsed<u16> {
        if let Some(value) = self.setting() {
            return Ok(value);
        }
        let token = self.peek().clone();
        let model = Model::named(token.key()).map(|model| model.number);
        let in_directive = context != Context::Constant;
        let value = match (self.meaning(&token), model) {
            (Some(_), _) if in_directive && self.names.contains_key(token.key()) => {
                let message = format!("conditional compilation cannot see `{}`", token.text);
                return self.fail(Diagnostic::error(message).at(token.span).help(
                    "it happens before `CON`, `VAR`, `PIN` and `DATA`: use a name from `#DEFINE`",
                ));
            }
            (Some(Meaning::Constant(value) | Meaning::Pin(value)), _) | (None, Some(value)) => {
                value
            }
            (Some(Meaning::Variable(_)), _) => return self.fail(variable_in_constant(&token)),
            (Some(Meaning::Pending | Meaning::Spoilt), _) => {
                if self.names[token.key()].is_variable {
                    return self.fail(variable_in_constant(&token));
                }
                self.unresolved.get_or_insert(token);
                1
            }
            (None, None) if in_directive && self.is_free_name(&token) => {
                self.defines.get(token.key()).copied().unwrap_or(0)
            }
            (None, None) => return self.fail(self.not_a("a constant")),
        };
        self.take();
        Ok(value)
    }

    /// Takes `$STAMP`, `$PBASIC` or `$PORT`.
    fn setting(&mut self) -> Option<u16> {
        let value = match (self.peek().key(), self.ahead(1).key()) {
            ("$", "stamp") => self.words.model.number,
            ("$", "pbasic") => self.words.language as u16,
            ("$", "port") => self.port.unwrap_or(u16::MAX),
            _ => return None,
        };
        self.at += 2;
        Some(value)
    }
}

fn variable_in_constant(name: &Token) -> Diagnostic {
    Diagnostic::error(format!("`{}` is a variable, but a constant is needed here", name.text))
        .at(name.span)
        .with_note("this is worked out before the program runs")
}
