//! The arguments of a command, read as its row of the table directs.

use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::ast::{Arg, Comparison, Format, Input, Output, StatementKind};
use crate::pbasic::command::{CommandKind, CommandSpec, Limit, Param};
use crate::pbasic::model::Language;
use crate::pbasic::token::TokenKind;
use crate::source::Span;

/// The most entries that a list may have.
const LONGEST_LIST: usize = 256;

impl Parser<'_> {
    pub(super) fn command(&mut self, spec: &CommandSpec, keyword: Span) -> Parsed<StatementKind> {
        if spec.kind == CommandKind::Debug {
            return Ok(StatementKind::Command(spec.kind, vec![self.debug()?]));
        }
        let args = self.arguments(spec.params).and_then(|args| self.expect_end().map(|()| args));
        let args = args.map_err(|mut error| {
            let usage = || format!("the form is `{}`", spec.usage(Language::V1_0));
            error.help.get_or_insert_with(usage);
            error
        })?;
        if spec.kind == CommandKind::Gosub {
            self.gosubs.push(self.since(keyword));
        }
        Ok(StatementKind::Command(spec.kind, args))
    }

    fn arguments(&mut self, params: &[Param]) -> Parsed<Vec<Arg>> {
        let mut args = Vec::new();
        for (index, param) in params.iter().enumerate() {
            if index > 0 && !param.is_optional() {
                self.expect(",")?;
            }
            args.push(self.argument(param)?);
        }
        Ok(args)
    }

    fn argument(&mut self, param: &Param) -> Parsed<Arg> {
        Ok(match *param {
            Param::Optional(_) | Param::Extra(_) | Param::Timeout => Arg::Absent,
            Param::Comparison => Arg::Comparison(Comparison::Equal),
            Param::Value(_) | Param::Stored => Arg::Value(self.value()?),
            Param::Limited(name, limit) | Param::Pin(name, limit) => self.limited(name, limit)?,
            Param::Target(_) | Param::Loaded => Arg::Variable(self.target()?),
            Param::Label(_) => Arg::Label(self.label()?),
            Param::Outputs => Arg::Output(self.list(Self::output)?),
            Param::Inputs | Param::Bracketed(Param::Inputs) => Arg::Input(self.inputs()?),
            Param::Joined(inner) => self.expect("\\").and_then(|()| self.argument(inner))?,
            Param::Group(params) => Arg::List(self.arguments(params)?),
            Param::List(inner) => Arg::List(self.entries(inner)?),
            Param::Bracketed(inner) => self.bracketed(|parser| parser.argument(inner))?,
        })
    }

    fn limited(&mut self, name: &str, limit: Limit) -> Parsed<Arg> {
        let first = self.peek().span;
        let value = self.value()?;
        if let Some(value) = value.constant().filter(|&value| !limit.allows(value, self.model)) {
            let message =
                format!("the {name} is {value}, and the BS1 takes {}", limit.describe(self.model));
            self.diagnostics
                .push(Diagnostic::warning(Lint::OutOfRange, message).at(self.since(first)));
        }
        Ok(Arg::Value(value))
    }

    fn entries(&mut self, param: &Param) -> Parsed<Vec<Arg>> {
        let first = self.peek().span;
        let entries = self.list(|parser| match param {
            Param::Value(_) => Ok(parser.values()?.into_iter().map(Arg::Value).collect()),
            _ => Ok(vec![parser.argument(param)?]),
        });
        let entries = entries?.concat();
        if entries.len() > LONGEST_LIST {
            let message =
                format!("this list has {} entries, and the most is {LONGEST_LIST}", entries.len());
            return Err(Diagnostic::error(message).at(self.since(first)).into());
        }
        Ok(entries)
    }

    fn output(&mut self) -> Parsed<Output> {
        if let TokenKind::Text(text) = &self.peek().kind {
            self.take();
            return Ok(Output::Text(text.to_vec()));
        }
        let is_decimal = self.eat("#");
        let value = self.value()?;
        Ok(if is_decimal { Output::Number(Format::DECIMAL, value) } else { Output::Byte(value) })
    }

    /// Qualifiers, variables, or both.
    fn inputs(&mut self) -> Parsed<Vec<Input>> {
        let mut inputs = Vec::new();
        if self.peek().is("(") {
            inputs.push(Input::Wait(self.bracketed(|parser| parser.list(Self::values))?.concat()));
            if !self.eat(",") {
                return Ok(inputs);
            }
        }
        inputs.extend(self.list(|parser| {
            let is_decimal = parser.eat("#");
            let variable = parser.target()?;
            Ok(if is_decimal {
                Input::Number(Format::DECIMAL, variable)
            } else {
                Input::Byte(variable)
            })
        })?);
        Ok(inputs)
    }
}
