//! `symbol`, and looking names up.

use std::collections::HashMap;

use super::operand::too_big;
use super::{Fault, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::picaxe::ast::BinaryOperator::{Add, Divide, Multiply, Subtract};
use crate::picaxe::ast::{Pointer, Symbol, UnaryOperator, Variable};
use crate::picaxe::names::{self, LOOSELY_RESERVED, Meaning};
use crate::picaxe::operators;
use crate::picaxe::token::{Token, TokenKind};
use crate::source::Span;
use crate::traps;

pub(super) struct Definition {
    /// `None` if the definition had an error, so that its uses raise no more.
    pub meaning: Option<Meaning>,
    pub span: Span,
}

/// Where each symbol is first defined.
pub(super) fn definitions(tokens: &[Token]) -> HashMap<&str, Span> {
    let pairs = tokens.windows(2).rev().filter(|pair| pair[0].is("symbol"));
    pairs.filter_map(|pair| Some((pair[1].word()?, pair[1].span))).collect()
}

impl Parser<'_> {
    pub(super) fn symbol(&mut self) -> Parsed {
        self.next();
        let name = self.peek();
        let word = name.word().ok_or_else(|| name.unexpected("a name for the symbol"))?;
        self.next();
        if let Some(earlier) = self
            .symbols
            .get(word)
            .map(|symbol| symbol.span)
            .or(self.labels.defined(word).map(|label| label.1))
        {
            let error = Diagnostic::error(format!("`{}` is defined twice", name.text));
            return Err(error.at(name.span).label(earlier, "the first is here").into());
        }
        let reserved = self.check_free(name);
        let renames = self.symbols.contains_key(self.peek_at(1).key());
        let meaning = self.expect("=").and_then(|()| self.symbol_value());
        let known = meaning.as_ref().ok().copied();
        self.symbols.insert(word, Definition { meaning: known, span: name.span });
        reserved?;
        if let Some(
            Meaning::Pin(pin) | Meaning::Variable { read: Some(Variable::Pin(_, pin)), .. },
        ) = known
        {
            self.pin_names.push((pin, name.text.to_string()));
        }
        if let Meaning::Variable { read, write } = meaning?
            && let Some(variable) = read.or(write)
        {
            self.variable_symbols.push(Symbol {
                name: name.text.to_string(),
                variable,
                renames,
                span: name.span,
            });
        }
        self.end_statement()
    }

    fn check_free(&mut self, name: &Token) -> Parsed {
        let (word, text) = (name.key(), &name.text);
        let what = match names::predefined(word, self.chip) {
            Some(Meaning::Variable { .. }) => "a variable",
            Some(_) => "a constant",
            None if names::is_keyword(word, self.chip) => "a keyword",
            None => {
                if LOOSELY_RESERVED.contains(&word) {
                    self.unportable(
                        &format!("`{text}` as a name"),
                        name.span,
                        "choose another name",
                    );
                }
                return Ok(());
            }
        };
        let message = format!("`{text}` is already {what} on the {}", self.chip.name);
        let help = format!("the new name comes first; choose a free one, such as `my_{text}`");
        Err(Diagnostic::error(message).at(name.span).help(help).into())
    }

    /// A variable, or constants worked out from left to right.
    fn symbol_value(&mut self) -> Parsed<Meaning> {
        let start = self.peek().span;
        let (mut meaning, mut count) = match self.wide_first_step()? {
            Some(number) => (Meaning::Number(number), 1),
            None => (self.symbol_term()?, 0),
        };
        let mut has_sum = false;
        while let Some((operator, _)) = self.binary_operator() {
            let left = self.constant_of(meaning, self.since(start))?;
            self.next();
            let right = self.symbol_constant()?;
            let result = operator.on_constants(left, right);
            let result = result.ok_or_else(|| self.division_by_zero())?;
            let is_negative = result >= 0x8000
                && (matches!(meaning, Meaning::Negative(_))
                    || operator == Subtract && right > left);
            meaning = if is_negative { Meaning::Negative(result) } else { Meaning::Number(result) };
            has_sum |= matches!(operator, Add | Subtract);
            if has_sum && matches!(operator, Multiply | Divide) {
                self.diagnostics.push(traps::product_of_sum(self.since(start)));
            }
            count += 1;
        }
        if count > 1 {
            let help = "give each step a symbol of its own";
            self.unportable("more than one operator in a `symbol`", self.since(start), help);
        }
        Ok(meaning)
    }

    /// `65536 - n` or `1000000 / n`: the editor takes a wide number here if the result fits.
    fn wide_first_step(&mut self) -> Parsed<Option<u16>> {
        let start = self.peek().span;
        let (&TokenKind::Number(wide @ 65536..), sign @ ("-" | "/")) =
            (&self.peek().kind, self.peek_at(1).key())
        else {
            return Ok(None);
        };
        self.at += 2;
        let right = self.symbol_constant()?.into();
        let result = if sign == "-" { Some(wide - right) } else { wide.checked_div(right) };
        let result = result.ok_or_else(|| self.division_by_zero())?;
        u16::try_from(result).map(Some).map_err(|_| too_big(result, self.since(start)).into())
    }

    fn division_by_zero(&self) -> Diagnostic {
        Diagnostic::error("this divides by zero").at(self.previous().span)
    }

    fn symbol_constant(&mut self) -> Parsed<u16> {
        let meaning = self.symbol_term()?;
        self.constant_of(meaning, self.previous().span)
    }

    fn symbol_term(&mut self) -> Parsed<Meaning> {
        let start = self.peek().span;
        if self.peek().is("(") {
            return self.bracketed(Self::symbol_value);
        }
        let function: fn(u16) -> Meaning = match operators::unary(self.peek().key()) {
            Some((UnaryOperator::Negate, _)) => Meaning::negated,
            Some((UnaryOperator::Not, _)) if !self.symbols.contains_key(self.peek().key()) => {
                |n| Meaning::Number(!n)
            }
            _ => return self.meaning("a constant or variable"),
        };
        self.next();
        let meaning = self.meaning("a constant")?;
        Ok(function(self.constant_of(meaning, self.since(start))?))
    }

    fn constant_of(&self, meaning: Meaning, span: Span) -> Parsed<u16> {
        meaning.constant(self.chip).ok_or_else(|| {
            Diagnostic::error("a `symbol` cannot do arithmetic on a variable")
                .label(span, "this is a variable")
                .help("a symbol is only a name; work the value out with an assignment")
                .into()
        })
    }

    /// What the next word stands for.
    pub(super) fn look_up(&self, name: &Token, wanted: &str) -> Parsed<Meaning> {
        match self.symbols.get(name.key()) {
            Some(symbol) => symbol.meaning.ok_or(Fault(None)),
            None => names::predefined(name.key(), self.chip)
                .ok_or_else(|| self.unknown_name(name, wanted).into()),
        }
    }

    /// A symbol for `@bptr` spells it out too, so the tokens tell.
    pub(super) fn followed_pointers(&self) -> Vec<Pointer> {
        let words = self.tokens.iter().filter_map(Token::word).filter(|word| word.starts_with('@'));
        let pointers = words.filter_map(|word| match names::predefined(word, self.chip)? {
            Meaning::Variable { read: Some(Variable::Indirect(pointer, _)), .. } => Some(pointer),
            _ => None,
        });
        pointers.collect()
    }

    pub(super) fn is_variable(&self, word: &str) -> bool {
        let meaning = match self.symbols.get(word) {
            Some(symbol) => symbol.meaning,
            None => names::predefined(word, self.chip),
        };
        matches!(meaning, Some(Meaning::Variable { .. }))
    }
}
