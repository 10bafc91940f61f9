//! The BS1's `DEBUG`, whose formats are rewritten as text round a number.

use super::names::{self, Meaning};
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::pbasic::ast::{Arg, Expr, Format, Output, Radix, Variable};
use crate::pbasic::token::TokenKind;

/// The editor sets a bare number apart from a word or a number that follows it.
fn would_run_together(last: Option<&Output>, next: &Output) -> bool {
    matches!(last, Some(Output::Number(..)))
        && !matches!(next, Output::Text(text) if !text[0].is_ascii_alphanumeric())
}

impl Parser<'_> {
    pub(super) fn debug(&mut self) -> Parsed<Arg> {
        let mut outputs: Vec<Output> = Vec::new();
        for item in self.list(Self::debug_item)? {
            if would_run_together(outputs.last(), &item[0]) {
                outputs.push(Output::Text(b" ".into()));
            }
            outputs.extend(item);
        }
        Ok(Arg::Output(outputs))
    }

    fn debug_item(&mut self) -> Parsed<Vec<Output>> {
        let token = self.peek();
        if let TokenKind::Text(text) = &token.kind {
            self.take();
            return Ok(vec![Output::Text(text.to_vec())]);
        }
        let is_variable = matches!(self.names.meaning(token.key()), Some(Meaning::Variable(_)));
        if let Some(code) = names::control_code(token.key()).filter(|_| !is_variable) {
            self.take();
            return Ok(vec![Output::Text(vec![code])]);
        }
        let is_bare = self.eat("#");
        let sign = self.peek().text.chars().next().filter(|&sign| "$%@".contains(sign));
        let (name, variable) = self.shown_variable(sign.is_some())?;
        let bits = match &variable {
            Variable::Plain(place) | Variable::Indexed(place, _) => place.width.bits() as u8,
            Variable::Port => 16,
        };
        let value = Expr::Variable(variable);
        let indicated =
            |radix, digits| Format { radix, signed: false, indicated: true, digits: Some(digits) };
        let (quote, value) = match sign {
            Some('$') => ("", Output::Number(indicated(Radix::Hex, bits.div_ceil(4)), value)),
            Some('%') => ("", Output::Number(indicated(Radix::Binary, bits), value)),
            Some(_) => ("'", Output::Byte(value)),
            None => ("", Output::Number(Format::DECIMAL, value)),
        };
        if is_bare {
            return Ok(vec![value]);
        }
        let (before, after) = (format!("{name} = {quote}"), format!("{quote}\r"));
        Ok(vec![Output::Text(before.into()), value, Output::Text(after.into())])
    }

    /// The variable of an item, and its name as written.
    fn shown_variable(&mut self, has_sign: bool) -> Parsed<(String, Variable)> {
        // The lexer takes `$B2` for a number, and `$Added` for one that is too big.
        let joined =
            self.peek().text.strip_prefix('$').filter(|name| name.starts_with(char::is_alphabetic));
        if has_sign && self.peek().text.len() == 1 {
            self.take();
        }
        let token = self.peek();
        let name = joined.unwrap_or(&token.text);
        let value = if joined.is_some() {
            self.take();
            self.named(name, token.span)?
        } else {
            self.value()?
        };
        if let Expr::Variable(variable) = value {
            return Ok((name.into(), variable));
        }
        let error = Diagnostic::error("the BS1's `DEBUG` cannot show a constant").at(token.span);
        Err(error.help("it takes variables, text in quotes, `CR` and `CLS`").into())
    }
}
