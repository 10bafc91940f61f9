//! Parses a command by its rows in the command table.

use super::{Fault, Parsed, Parser, in_words};
use crate::diagnostic::Diagnostic;
use crate::picaxe::ast::{Arg, Command, Operand, StatementKind, Value};
use crate::picaxe::chip::{ChipSet, set};
use crate::picaxe::command::{COMMANDS, CommandKind, CommandSpec, Limit, Param};
use crate::picaxe::names::Meaning;
use crate::picaxe::token::{Token, TokenKind};

impl Parser<'_> {
    pub(super) fn command(&mut self) -> Parsed {
        let name = self.next();
        let (own, foreign): (Vec<_>, Vec<_>) = (COMMANDS.iter())
            .filter(|spec| spec.names.contains(&name.key()))
            .partition(|spec| spec.chips.contains(self.chip));
        if own.is_empty() {
            let others = ChipSet::of(|chip| foreign.iter().any(|spec| spec.chips.contains(chip)));
            return Err(self.lacks(&format!("`{}` command", name.key()), name.span, others).into());
        }
        let start = self.at;
        let command = self.first_fitting(&own).map_err(|fault| {
            let stopped = std::mem::replace(&mut self.at, start);
            if let Some(spec) = self.meant_form(&foreign) {
                let thing = format!("`{}`", spec.usage());
                return self.lacks(&thing, self.since(name.span), spec.chips).into();
            }
            self.at = stopped;
            with_usage(fault, &own)
        })?;
        self.diagnostics.extend(self.doubts.drain(..));
        self.check_command(&command, self.since(name.span))?;
        if !(command.kind == CommandKind::Debug && self.settings.no_debug) {
            self.emit(StatementKind::Command(command), name.span);
        }
        Ok(())
    }

    /// The form of another chip that fits, or that at least opens with the next word.
    fn meant_form(&mut self, forms: &[&'static CommandSpec]) -> Option<&'static CommandSpec> {
        let opens = |spec: &&&CommandSpec| matches!(spec.params, [keyword @ Param::Keyword(_), ..] if self.begins(keyword, 0));
        let by_keyword = forms.iter().find(opens).copied();
        self.first_fitting(forms).ok().map(|command| command.kind.spec()).or(by_keyword)
    }

    /// The first form that fits, or else the fault of the last one that got furthest.
    fn first_fitting(&mut self, forms: &[&CommandSpec]) -> Parsed<Command> {
        let start = self.at;
        let mut furthest = (start, Fault(None));
        for spec in forms {
            self.at = start;
            self.doubts.clear();
            match self.arguments(spec.params) {
                Ok(args) => return Ok(Command { kind: spec.kind, args }),
                Err(fault) if self.at >= furthest.0 => furthest = (self.at, fault),
                Err(_) => {}
            }
        }
        self.at = furthest.0;
        Err(furthest.1)
    }

    fn arguments(&mut self, params: &[Param]) -> Parsed<Vec<Arg>> {
        let start = self.at;
        let mut args = Vec::new();
        for param in params {
            let after_keyword = matches!(
                args.iter().rfind(|arg| !matches!(arg, Arg::Absent)),
                Some(Arg::Keyword(_))
            );
            let comma_due = self.at > start
                && !(after_keyword || ["]", ")"].contains(&self.previous().key()))
                && !matches!(param.unwrapped(), Param::Keyword(_) | Param::Round(_));
            let comma = self.at > start && self.peek().is(",");
            if param.is_optional() && !((comma || !comma_due) && self.begins(param, comma.into())) {
                args.push(Arg::Absent);
                continue;
            }
            if comma {
                self.next();
            } else if comma_due {
                return Err(self.unexpected(&format!("`,` and then `{}`", param.usage())));
            }
            let subject = match args.last() {
                Some(&Arg::Variable(variable)) => Some(Value::Variable(variable)),
                _ => None,
            };
            args.push(self.argument(param, subject)?);
        }
        self.end_statement().map(|()| args)
    }

    /// Whether an optional parameter is present, `ahead` tokens on.
    fn begins(&self, param: &Param, ahead: usize) -> bool {
        let token = self.peek_at(ahead);
        match param.unwrapped() {
            Param::Timeout | Param::Square(_) => token.is("["),
            Param::Round(_) => token.is("("),
            Param::Keyword(words) => words.contains(&token.key()),
            // With no comma, this may be the start of the next statement.
            _ => !token.is("(") && (ahead > 0 || self.end_statement().is_err()),
        }
    }

    /// Parses one parameter. `subject` is the variable just before it, if there is one.
    pub(super) fn argument(&mut self, param: &Param, subject: Option<Value>) -> Parsed<Arg> {
        Ok(match *param {
            Param::Value(_) => Arg::Value(self.operand()?),
            Param::Limited(name, limit) => {
                let operand = self.operand()?;
                self.check_loosely(limit, name, operand, subject)?;
                Arg::Value(operand)
            }
            Param::Constant(name, limit) => {
                let (number, span) = self.constant()?;
                let operand = Operand::plain(Value::Constant(number), span);
                self.check_limit(limit, name, operand, subject)?;
                Arg::Value(operand)
            }
            Param::Signed(_) => Arg::Signed(self.signed()?),
            Param::Printed if self.eat("#") => Arg::Decimal(self.operand()?),
            Param::Scanned if self.eat("#") => Arg::Decimal(self.target_operand()?),
            Param::Stored if self.eat("word") => Arg::Word(self.operand()?),
            Param::Loaded if self.eat("word") => Arg::Word(self.target_operand()?),
            Param::Printed | Param::Stored => Arg::Value(self.operand()?),
            Param::Target(_) | Param::Scanned | Param::Loaded => Arg::Variable(self.target()?),
            Param::ShiftedOut => self.shifted(Self::operand)?,
            Param::ShiftedIn => self.shifted(Self::target_operand)?,
            Param::Pin(_, numbering) => Arg::Pin(self.pin(numbering)?),
            Param::Label => Arg::Label(self.label()?),
            Param::Keyword(words) => self.keyword(words)?,
            Param::Frequency => self.frequency()?,
            Param::Timeout => self.timeout()?,
            Param::Optional(inner) => self.argument(inner, subject)?,
            Param::Only(chips, inner) => {
                let start = self.peek().span;
                let arg = self.argument(inner, subject)?;
                if !chips.contains(self.chip) {
                    let thing = format!("`{}` in this command", inner.usage());
                    return Err(self.lacks(&thing, self.since(start), chips).into());
                }
                arg
            }
            Param::List(inner) => Arg::List(self.list(inner, usize::MAX)?),
            Param::Times(count, inner) => self.counted(inner, count)?,
            Param::Pairs(first, second) => self.pairs(first, second)?,
            Param::Round(inner) => self.enclosed("(", inner, ")")?,
            Param::Square(inner) => self.enclosed("[", inner, "]")?,
        })
    }

    fn enclosed(&mut self, opening: &str, inner: &Param, closing: &str) -> Parsed<Arg> {
        self.expect(opening)?;
        let arg = self.argument(inner, None)?;
        if self.eat(closing) {
            Ok(arg)
        } else {
            Err(self.unexpected(&format!("`,` or `{closing}`")))
        }
    }

    /// Items between commas, stopping early once there are `most`.
    fn list(&mut self, item: &Param, most: usize) -> Parsed<Vec<Arg>> {
        let takes_text =
            matches!(item, Param::Value(_) | Param::Constant(..) | Param::Printed | Param::Stored);
        let mut items = Vec::new();
        loop {
            match self.peek() {
                token @ Token { kind: TokenKind::Text(text), span, .. } if takes_text => {
                    self.next();
                    let byte =
                        |byte: u8| Arg::Value(Operand::plain(Value::Constant(byte.into()), *span));
                    items.extend(self.bytes(text, token).into_iter().map(byte));
                }
                _ => items.push(self.argument(item, None)?),
            }
            if items.len() >= most || !self.eat(",") {
                return Ok(items);
            }
        }
    }

    fn counted(&mut self, item: &Param, count: usize) -> Parsed<Arg> {
        let start = self.peek().span;
        let items = self.list(item, count)?;
        if items.len() == count {
            return Ok(Arg::List(items));
        }
        let message = format!("expected {count} items here, but found {}", items.len());
        Err(Diagnostic::error(message).at(self.since(start)).into())
    }

    fn pairs(&mut self, first: &'static str, second: &str) -> Parsed<Arg> {
        let items = self.list(&Param::Value(first), usize::MAX)?;
        if items.len() % 2 == 1 {
            return Err(self.unexpected(&format!("a {second} after the last {first}")));
        }
        Ok(Arg::List(items))
    }

    fn shifted(&mut self, data: fn(&mut Self) -> Parsed<Operand>) -> Parsed<Arg> {
        let data = data(self)?;
        let bits = if self.eat("/") {
            self.operand()?
        } else {
            Operand { value: Value::Constant(8), ..data }
        };
        self.check_loosely(Limit::Between(1, 8), "number of bits", bits, None)?;
        Ok(Arg::Bits(data, bits))
    }

    fn keyword(&mut self, words: &'static [&'static str]) -> Parsed<Arg> {
        match words.iter().find(|word| self.eat(word)) {
            Some(word) => Ok(Arg::Keyword(word)),
            None => {
                Err(self.unexpected(&in_words(words.iter().map(|word| format!("`{word}`")), "or")))
            }
        }
    }

    fn frequency(&mut self) -> Parsed<Arg> {
        let token = self.peek();
        if let Meaning::Clock(hz) = self.meaning("a frequency")? {
            return Ok(Arg::Frequency(hz));
        }
        let names = in_words(self.chip.clocks.iter().map(|clock| clock.name), "or");
        let help = format!("on the {} it is {names}", self.chip.name);
        Err(token.unexpected("the name of a frequency").help(help).into())
    }

    fn timeout(&mut self) -> Parsed<Arg> {
        let start = self.next().span;
        let time = self.operand()?;
        let label = if self.eat(",") { Some(self.label()?) } else { None };
        self.expect("]")?;
        if !set::SINCE_X1.contains(self.chip) {
            return Err(self
                .lacks("timeout on this command", self.since(start), set::SINCE_X1)
                .into());
        }
        Ok(Arg::Timeout(time, label))
    }
}

/// Adds how the command is written, unless the fault has better advice.
fn with_usage(fault: Fault, forms: &[&CommandSpec]) -> Fault {
    match fault.0 {
        Some(error) if error.help.is_none() && error.message.starts_with("expected") => {
            let usages = forms.iter().map(|spec| format!("`{}`", spec.usage()));
            error.help(format!("write {}", in_words(usages, "or"))).into()
        }
        other => Fault(other),
    }
}
