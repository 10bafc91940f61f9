//! The arguments of commands and built-in functions, read as their rows describe.

use super::expression::{number, wrong_type};
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Lint};
use crate::mmbasic::ast::{Arg, Command, Kind};
use crate::mmbasic::command::{COMMANDS, CommandKind, CommandSpec};
use crate::mmbasic::function::{FunctionKind as F, FunctionSpec};
use crate::mmbasic::param::{ARDUINO_PINS, FIRST_ARDUINO_PIN, MEMORY_AREAS, Param};
use crate::mmbasic::token::{self, Token, TokenKind};
use crate::mmbasic::words;

fn absent(param: Param, args: &mut Vec<Arg>) {
    let count = if matches!(param, Param::Optional(Param::Point) | Param::Prompt) { 2 } else { 1 };
    args.extend(std::iter::repeat_n(Arg::Absent, count));
}

fn alternatives(words: &[&str]) -> String {
    match words {
        [first @ .., last] if !first.is_empty() => format!("`{}` or `{last}`", first.join("`, `")),
        _ => format!("`{}`", words.concat()),
    }
}

impl Parser<'_> {
    /// The command of the table that the statement is, if any.
    pub(super) fn command(&mut self) -> Parsed<Option<Command>> {
        let start = self.cursor.at;
        let word = self.peek().key();
        // A program older than a command may have a SUB of that name.
        if !words::is_command(word) || self.listing.routines.contains_key(word) {
            return Ok(None);
        }
        let rows: Vec<_> =
            COMMANDS.iter().filter_map(|it| Some((self.name_length(it)?, it))).collect();
        let longest = rows.iter().map(|&(length, _)| length).max();
        let mut furthest: Option<(usize, Diagnostic)> = None;
        for (length, spec) in rows.into_iter().filter(|&(length, _)| Some(length) == longest) {
            self.cursor.at = start + length;
            match self.arguments(spec.params).and_then(|args| self.end_command().map(|()| args)) {
                Ok(mut args) => {
                    if matches!(spec.kind, CommandKind::OpenPort | CommandKind::OpenConsole) {
                        let end = std::mem::replace(&mut self.cursor.at, start);
                        self.add_port_handlers(&self.rest()[..end - start], &mut args);
                        self.cursor.at = end;
                    }
                    return Ok(Some(Command { kind: spec.kind, args }));
                }
                Err(error) if furthest.as_ref().is_none_or(|&(at, _)| at < self.cursor.at) => {
                    let help =
                        error.help.clone().unwrap_or_else(|| format!("write `{}`", spec.usage()));
                    furthest = Some((self.cursor.at, error.help(help)));
                }
                Err(_) => {}
            }
        }
        furthest.map_or(Ok(None), |(_, error)| Err(error.into()))
    }

    /// How many tokens the command's name takes, if the statement starts with it.
    fn name_length(&self, spec: &CommandSpec) -> Option<usize> {
        let matches =
            |name: &&&str| name.split(' ').enumerate().all(|(at, word)| self.ahead(at).is(word));
        let length = spec.names.iter().find(matches)?.split(' ').count();
        let fits = match (spec.names[0], spec.params) {
            // `ON KEY GOTO` has a variable called KEY.
            ("ON KEY", _) => {
                !token::outside_brackets(self.rest()).any(|it| it.is("GOTO") || it.is("GOSUB"))
            }
            ("OPTION", [Param::Choice(keys), ..]) => keys.contains(&self.ahead(1).key()),
            _ => true,
        };
        fits.then_some(length)
    }

    pub(super) fn function_arguments(
        &mut self,
        name: &Token,
        spec: &FunctionSpec,
    ) -> Parsed<Vec<Arg>> {
        let is_bare = spec.params.iter().all(|param| param.is_optional()) && !self.peek().is("(");
        if is_bare || spec.params.is_empty() {
            return Ok(vec![Arg::Absent; spec.params.len()]);
        }
        if self.peek().is("(") && !name.touches(self.peek()) {
            let message = "on the Maximite a function's bracket must follow its name directly";
            self.unportable(name.span, message, "take out the space");
        }
        self.expect("(")?;
        let args = self.arguments(spec.params)?;
        if self.peek().is(",") && matches!(spec.kind, F::Bin | F::Hex | F::Oct | F::Str) {
            return Err(self
                .newer(self.ahead(1).span, &format!("a width in `{}`", name.key()))
                .into());
        }
        self.expect(")")?;
        Ok(args)
    }

    fn arguments(&mut self, params: &[Param]) -> Parsed<Vec<Arg>> {
        let mut args = Vec::new();
        let mut before = None;
        let mut rest = params;
        while let [param, later @ ..] = rest {
            rest = later;
            let needs_comma = param.follows_comma(before.replace(*param));
            if let Param::Leading(_) = param {
                let value = self.expression()?;
                if value.kind == Kind::Number {
                    self.expect(",")?;
                } else if let [taken, later @ ..] = rest {
                    args.push(Arg::Absent);
                    (before, rest) = (Some(*taken), later);
                }
                args.push(Arg::Value(value));
            } else if param.is_optional() && !self.has_optional(*param, needs_comma, later) {
                absent(*param, &mut args);
            } else {
                if needs_comma && !param.is_optional() {
                    self.expect(",")?;
                }
                self.argument(*param, later, &mut args)?;
            }
        }
        Ok(args)
    }

    /// Whether an optional argument is given. It passes the comma before it, even an empty one's.
    fn has_optional(&mut self, param: Param, needs_comma: bool, later: &[Param]) -> bool {
        let is_flag_next = |flag| self.ahead(1).is(flag) && self.ahead(2).ends_statement();
        if matches!(later.last(), Some(&Param::Flag(flag)) if is_flag_next(flag))
            || (needs_comma && !self.eat(","))
        {
            return false;
        }
        match param {
            Param::Optional(Param::Point) => self.peek().is("("),
            _ => !self.at_end() && !matches!(self.peek().key(), "," | ")"),
        }
    }

    fn argument(&mut self, param: Param, later: &[Param], args: &mut Vec<Arg>) -> Parsed<()> {
        let arg = match param {
            Param::Number(_) | Param::Leading(_) => Arg::Value(self.typed(Kind::Number)?),
            Param::Text(_) => Arg::Value(self.typed(Kind::Text)?),
            Param::Any(_) => Arg::Value(self.expression()?),
            Param::Numbered(_) => {
                self.eat("#");
                Arg::Value(self.typed(Kind::Number)?)
            }
            Param::Pin(_) if self.listing.names.contains(self.peek().key()) => {
                Arg::Value(self.typed(Kind::Number)?)
            }
            Param::Pin(_) => self.named_number(ARDUINO_PINS, FIRST_ARDUINO_PIN)?,
            Param::Named(_, names) => self.named_number(names, 0)?,
            Param::BoxStyle => self.box_style()?,
            Param::Buffers => self.buffers()?,
            Param::Point => {
                let pieces =
                    [Param::Sign("("), Param::Number("x"), Param::Number("y"), Param::Sign(")")];
                args.extend(self.arguments(&pieces)?);
                return Ok(());
            }
            Param::Variable(_) => Arg::Target(self.target()?),
            Param::NumberVariable(_) => self.variable_of(Kind::Number)?,
            Param::TextVariable(_) => self.variable_of(Kind::Text)?,
            Param::Interrupt => self.interrupt_target()?,
            Param::Choice(words) => self.choice(words)?,
            Param::Flag(word) => self.choice(&[word])?,
            Param::Sign("") => return Ok(()),
            Param::Sign(sign) => return self.expect(sign),
            Param::Channel => self.channel()?,
            Param::Prompt => return self.prompt(later, args),
            Param::Printed => self.printed()?,
            Param::Area => self.area()?,
            Param::Optional(inner) => return self.argument(*inner, later, args),
            Param::List(inner) => {
                let mut items = Vec::new();
                self.list(|parser| parser.argument(*inner, &[], &mut items))?;
                Arg::List(items)
            }
        };
        args.push(arg);
        Ok(())
    }

    fn choice(&mut self, words: &[&'static str]) -> Parsed<Arg> {
        let word = words.iter().find(|word| self.eat(word));
        word.map(|word| Arg::Keyword(word))
            .ok_or_else(|| self.expected(&alternatives(words)).into())
    }

    fn named_number(&mut self, names: &[&str], first: usize) -> Parsed<Arg> {
        let is_alone = self.ahead(1).ends_statement() || matches!(self.ahead(1).key(), "," | ")");
        let named = names.iter().position(|name| is_alone && self.eat(name));
        named
            .map_or_else(|| self.typed(Kind::Number), |value| Ok(number((first + value) as f32)))
            .map(Arg::Value)
    }

    /// Published programs write `B1` and `"BF"`, so a word or string that starts with B will do.
    fn box_style(&mut self) -> Parsed<Arg> {
        let token = self.peek().clone();
        let text = match &token.kind {
            TokenKind::Text(text) => text.to_ascii_uppercase(),
            _ => token.key().into(),
        };
        let Some(style) = ["BF", "B"].into_iter().find(|style| text.starts_with(style)) else {
            return Err(self.expected("`B` or `BF`").into());
        };
        if !token.is(style) {
            self.warn(
                Lint::Ignored,
                token.span,
                format!("basc reads this as `{style}`"),
                format!("write `{style}`"),
            );
        }
        self.advance();
        Ok(Arg::Keyword(style))
    }

    fn buffers(&mut self) -> Parsed<Arg> {
        let mut buffers = vec![Arg::Target(self.target()?)];
        while self.ahead(1).word().is_some() && self.eat(",") {
            buffers.push(Arg::Target(self.target()?));
        }
        Ok(Arg::List(buffers))
    }

    /// Published programs have a stray `""` after a command's last argument.
    fn end_command(&mut self) -> Parsed<()> {
        if self.peek().kind == TokenKind::Text(String::new()) {
            let span = self.advance().span;
            self.warn(
                Lint::Ignored,
                span,
                "this empty string is no argument, and is ignored",
                "take it out",
            );
        }
        self.expect_end()
    }

    fn variable_of(&mut self, kind: Kind) -> Parsed<Arg> {
        let (first, target) = (self.cursor.at, self.target()?);
        if self.tree.variables[target.variable.0].kind != kind {
            return Err(wrong_type(self.span_from(first), kind)
                .help("a string variable's name ends with `$`")
                .into());
        }
        Ok(Arg::Target(target))
    }

    fn channel(&mut self) -> Parsed<Arg> {
        if !self.eat("#") {
            return Ok(Arg::Absent);
        }
        let file = self.typed(Kind::Number)?;
        if !self.at_end() && !self.eat(";") {
            self.expect(",")?;
        }
        Ok(Arg::Value(file))
    }

    /// INPUT's prompt must be in quotes, to tell it from a variable. LINE INPUT has one variable,
    /// so whatever comes before a separator is its prompt.
    fn prompt(&mut self, later: &[Param], args: &mut Vec<Arg>) -> Parsed<()> {
        let has_separator = token::outside_brackets(self.rest()).any(|it| it.is(",") || it.is(";"));
        let is_given = matches!(self.peek().kind, TokenKind::Text(_))
            || (has_separator && matches!(later, [Param::TextVariable(_)]));
        if is_given && matches!(args[..], [Arg::Absent]) {
            let prompt = Arg::Value(self.typed(Kind::Text)?);
            args.extend([prompt, self.choice(&[";", ","])?]);
        } else {
            absent(Param::Prompt, args);
        }
        Ok(())
    }

    fn printed(&mut self) -> Parsed<Arg> {
        let mut items = Vec::new();
        self.cursor.is_printing = true;
        while !self.at_end() {
            let separator = [";", ","].into_iter().find(|sign| self.eat(sign));
            items.push(match separator {
                Some(sign) => Arg::Keyword(sign),
                None => Arg::Value(self.expression()?),
            });
        }
        self.cursor.is_printing = false;
        Ok(Arg::List(items))
    }

    fn area(&mut self) -> Parsed<Arg> {
        if self.peek().is("VAR") && self.ahead(1).word().is_some() {
            self.advance();
            return Ok(Arg::Target(self.target()?));
        }
        self.choice(MEMORY_AREAS).or_else(|_| self.typed(Kind::Number).map(Arg::Value))
    }
}
