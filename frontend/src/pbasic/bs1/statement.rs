//! Labels, declarations, assignments and `IF`.

use super::names::{self, Meaning};
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::ast::{DataBlock, Expr, Place, Statement, StatementKind, Variable};
use crate::pbasic::command::CommandSpec;

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<()> {
        let first = self.peek();
        let Some(word) = first.word() else { return Err(self.unexpected("a statement")) };
        if self.peek_at(1).is(":") && !names::is_keyword(word) {
            let label = self.names.place_label(first)?;
            self.take();
            self.body.push(Statement { kind: StatementKind::Label(label), span: first.span });
            return Ok(());
        }
        let command = CommandSpec::named(word).filter(|command| names::is_on_bs1(command));
        self.at += usize::from(names::is_keyword(word));
        let kind = match (word, command) {
            (_, Some(command)) => Some(self.command(command, first.span)?),
            ("symbol", _) => self.symbol().map(|()| None)?,
            ("eeprom", _) => self.eeprom().map(|()| None)?,
            // It has the editor save the tokens in a file, and the chip never sees it.
            ("bsave", _) => None,
            ("for", _) => self.open_loop(first.span).map(|()| None)?,
            ("next", _) => self.close_loop(first.span).map(|()| None)?,
            ("if", _) => Some(self.if_then()?),
            ("let", _) => Some(self.assignment()?),
            _ if names::is_keyword(word) => return Err(first.unexpected("a statement").into()),
            _ if self.names.meaning(word).is_none() => return Err(self.unknown_statement().into()),
            _ => Some(self.assignment()?),
        };
        let span = self.since(first.span);
        self.body.extend(kind.map(|kind| Statement { kind, span }));
        self.expect_end()
    }

    pub(super) fn expect_end(&self) -> Parsed<()> {
        if self.peek().ends_statement() {
            Ok(())
        } else {
            Err(self.unexpected("the end of the statement"))
        }
    }

    fn unknown_statement(&mut self) -> Diagnostic {
        let (first, second) = (self.peek(), self.peek_at(1));
        let text = &first.text;
        if ["var", "con", "pin"].contains(&second.key()) {
            self.names.define(first, Meaning::Flawed);
            let example = if second.is("var") { "B0" } else { "1" };
            let error = Diagnostic::error(format!("the BS1 has no `{}`", second.text));
            return error.at(second.span).help(format!("write `SYMBOL {text} = {example}`"));
        }
        let later =
            ["data", "do", "loop", "else", "elseif", "endif", "select", "case", "endselect"];
        if !second.is("=") && (later.contains(&first.key()) || CommandSpec::named(text).is_some()) {
            let error = Diagnostic::error(format!("the BS1 has no `{text}`")).at(first.span);
            return error.help("if this program is for a later Stamp, say so: `' {$STAMP BS2}`");
        }
        let error = if second.is("=") {
            names::undefined(text)
        } else {
            Diagnostic::error(format!("`{text}` is not a command or a variable"))
        };
        let error = self.names.unknown(text, first.span, error);
        if second.ends_line() {
            error.with_note(format!("a label needs a colon: `{text}:`"))
        } else {
            error
        }
    }

    fn symbol(&mut self) -> Parsed<()> {
        let name = self.peek();
        name.word().ok_or_else(|| self.unexpected("a name"))?;
        self.names.check_is_free(name, "a symbol")?;
        self.take();
        let is_direct = names::built_in(self.peek_at(1).key()).is_some();
        let value = self.expect("=").and_then(|()| self.value());
        let is_negative = |value| {
            let mut mentions = self.mentions.range((value, name.span.start)..(value, u32::MAX));
            mentions.any(|(_, mention)| mention.is_negative)
        };
        let meaning = match &value {
            Ok(Expr::Constant(value)) if is_negative(*value) => Meaning::Negative(*value),
            Ok(Expr::Constant(value)) => Meaning::Constant(*value),
            Ok(Expr::Variable(variable)) => Meaning::Variable(variable.clone()),
            _ => Meaning::Flawed,
        };
        self.names.define(name, meaning);
        if let Expr::Variable(Variable::Plain(place)) = value?
            && is_direct
            && place.bit >= Place::W0.bit
        {
            self.registers.push(names::symbol(name, place));
        }
        let help = "a symbol stands for one number or one register";
        self.expect_end().map_err(|error| error.help(help).into())
    }

    fn eeprom(&mut self) -> Parsed<()> {
        let first = self.peek().span;
        if !self.peek().is("(") {
            self.eeprom_pointer = self.constants()?[0];
            self.expect(",")?;
        }
        let values = self.bracketed(|parser| parser.list(Self::constants))?.concat();
        let (start, span, size) = (self.eeprom_pointer, self.since(first), self.model.slot_bytes);
        let needed = usize::from(start) + values.len();
        if needed > size.into() {
            let message =
                format!("this data needs {needed} bytes of EEPROM, and the BS1 has {size}");
            return Err(Diagnostic::error(message).at(span).into());
        }
        let mut losses = Vec::new();
        for (address, value) in (start..).zip(values) {
            if self.eeprom.insert(address, value as u8).is_some() {
                losses.push(format!("this replaces the earlier data at location {address}"));
            } else if (0x100..0xff80).contains(&value) {
                losses
                    .push(format!("{value} does not fit in a byte, so {} is stored", value as u8));
            }
        }
        self.diagnostics
            .extend(losses.first().map(|loss| Diagnostic::warning(Lint::LostData, loss).at(span)));
        self.eeprom_pointer = needed as u16;
        self.data.push(DataBlock { name: None, start, bytes: self.eeprom_pointer - start });
        Ok(())
    }

    fn constants(&mut self) -> Parsed<Vec<u16>> {
        let span = self.peek().span;
        let constants: Option<_> = self.values()?.iter().map(Expr::constant).collect();
        let error =
            Diagnostic::error("`EEPROM` is loaded with the program, so it takes only constants");
        constants.ok_or_else(|| error.at(span).help("`WRITE` stores a variable").into())
    }

    fn assignment(&mut self) -> Parsed<StatementKind> {
        let variable = self.target()?;
        self.expect("=")?;
        Ok(StatementKind::Assign(variable, self.sum()?))
    }

    fn if_then(&mut self) -> Parsed<StatementKind> {
        let condition = self.condition()?;
        self.expect("then")?;
        let token = self.peek();
        if token.word().is_none_or(names::is_keyword) || self.peek_at(1).is("=") {
            let help = "on the BS1, `IF` can only jump: `IF condition THEN label`";
            return Err(token.unexpected("a label").help(help).into());
        }
        Ok(StatementKind::IfGoto(condition, self.label()?))
    }
}
