//! Values, the sums of an assignment, and the conditions of `IF`.

use super::names::{self, Meaning};
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::pbasic::ast::{BinaryOp, Expr, LabelId, Mention, Place, UnaryOp, Variable};
use crate::pbasic::token::{Token, TokenKind};
use crate::source::Span;
use crate::traps;

pub(super) const NO_SUMS_HERE: &str =
    "the BS1 does arithmetic only in an assignment: work the value out in a variable first";

pub(super) fn operator(token: &Token) -> Option<BinaryOp> {
    Some(match token.key() {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "**" => BinaryOp::MultiplyHigh,
        "/" => BinaryOp::Divide,
        "//" => BinaryOp::Remainder,
        "min" => BinaryOp::Min,
        "max" => BinaryOp::Max,
        "&" => BinaryOp::And,
        "|" => BinaryOp::Or,
        "^" => BinaryOp::Xor,
        "&/" => BinaryOp::AndNot,
        "|/" => BinaryOp::OrNot,
        "^/" => BinaryOp::XorNot,
        _ => return None,
    })
}

fn connective(token: &Token) -> Option<BinaryOp> {
    match token.key() {
        "and" => Some(BinaryOp::And),
        "or" => Some(BinaryOp::Or),
        _ => None,
    }
}

/// PINS is the pins' levels when it is read, and their latches when it is written.
fn as_written(variable: Variable) -> Variable {
    match variable {
        Variable::Plain(place) if place.bit < Place::OUTS.bit => {
            Variable::Plain(Place { bit: place.bit + Place::OUTS.bit, ..place })
        }
        other => other,
    }
}

impl Parser<'_> {
    /// A constant or a variable.
    pub(super) fn value(&mut self) -> Parsed<Expr> {
        let token = self.peek();
        if !self.eat("-") {
            return self.operand();
        }
        let error = || Diagnostic::error("a variable cannot be negated here").at(token.span);
        let constant = self.operand()?.constant().ok_or_else(|| error().help(NO_SUMS_HERE))?;
        let value = constant.wrapping_neg();
        Ok(self
            .mention(value, Mention { span: self.since(token.span), is_negative: value >= 0x8000 }))
    }

    fn mention(&mut self, value: u16, mention: Mention) -> Expr {
        self.mentions.insert((value, mention.span.start), mention);
        Expr::Constant(value)
    }

    /// A value, or one for each character of a string.
    pub(super) fn values(&mut self) -> Parsed<Vec<Expr>> {
        let TokenKind::Text(text) = &self.peek().kind else { return Ok(vec![self.value()?]) };
        self.take();
        Ok(text.iter().map(|&byte| Expr::Constant(byte.into())).collect())
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let token = self.peek();
        let value = match &token.kind {
            TokenKind::Number(number) => Expr::Constant(*number),
            TokenKind::Text(text) if text.len() == 1 => Expr::Constant(text[0].into()),
            TokenKind::Text(_) => {
                let error = Diagnostic::error("only one character can stand for a value");
                return Err(error.at(token.span).into());
            }
            TokenKind::Word(word) if !names::is_keyword(word) => {
                self.named(&token.text, token.span)?
            }
            TokenKind::Sign("(") => {
                let error =
                    Diagnostic::error("the BS1 has no brackets in arithmetic").at(token.span);
                let help = "it works from left to right: change the order, or use two assignments";
                return Err(error.help(help).into());
            }
            _ => return Err(self.unexpected("a number or a variable")),
        };
        self.take();
        Ok(value)
    }

    pub(super) fn named(&mut self, name: &str, span: Span) -> Parsed<Expr> {
        let error = match self.names.meaning(&name.to_lowercase()) {
            Some(meaning @ (Meaning::Constant(value) | Meaning::Negative(value))) => {
                let is_negative = matches!(meaning, Meaning::Negative(_));
                return Ok(self.mention(value, Mention { span, is_negative }));
            }
            Some(Meaning::Variable(variable)) => {
                self.note_use(&variable, span);
                return Ok(Expr::Variable(variable));
            }
            Some(Meaning::Flawed) => return Ok(Expr::Variable(Variable::Plain(Place::W0))),
            Some(Meaning::Label(_)) => {
                Diagnostic::error(format!("`{name}` is a label, which has no value")).at(span)
            }
            None => self.names.unknown(name, span, names::undefined(name)),
        };
        Err(error.into())
    }

    /// A variable to be assigned.
    pub(super) fn target(&mut self) -> Parsed<Variable> {
        self.variable("its value cannot change").map(as_written)
    }

    /// A variable. `why` says why a constant will not do.
    pub(super) fn variable(&mut self, why: &str) -> Parsed<Variable> {
        let token = self.peek();
        if let Expr::Variable(variable) = self.operand()? {
            return Ok(variable);
        }
        let error = Diagnostic::error(format!(
            "`{}` is a constant, and a variable is needed here",
            token.text
        ));
        let help = "a symbol is a variable if it names a register, such as `B2` or `PIN3`";
        Err(error.label(token.span, why).help(help).into())
    }

    pub(super) fn label(&mut self) -> Parsed<LabelId> {
        match self.peek().word() {
            Some(word) if !names::is_keyword(word) => {
                let name = self.take();
                self.names.label(name)
            }
            _ => Err(self.unexpected("a label")),
        }
    }

    pub(super) fn sum(&mut self) -> Parsed<Expr> {
        self.chain(operator, |parser| {
            let negated = parser.eat("-");
            let operand = parser.operand()?;
            Ok(if negated { Expr::Unary(UnaryOp::Negate, operand.into()) } else { operand })
        })
    }

    pub(super) fn condition(&mut self) -> Parsed<Expr> {
        self.chain(connective, |parser| {
            if parser.peek().is("not") && parser.names.meaning("not").is_none() {
                return Err(parser.unexpected("a variable"));
            }
            let left = parser.variable("the BS1 compares a variable, on the left, with a value")?;
            let wanted = || parser.unexpected("a comparison, such as `=` or `<`");
            let comparison = parser.peek().comparison().ok_or_else(wanted)?;
            parser.take();
            Ok(Expr::compare(comparison, Expr::Variable(left), parser.value()?))
        })
    }

    /// Terms joined from left to right.
    fn chain(
        &mut self,
        joint: fn(&Token) -> Option<BinaryOp>,
        term: fn(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<Expr> {
        use BinaryOp::*;
        let (mut result, mut previous) = (term(self)?, None);
        // A term is at most two deep.
        for _ in 2..Expr::MAX_DEPTH {
            let Some(op) = joint(self.peek()) else { return Ok(result) };
            let token = self.take();
            self.diagnostics.extend(match (previous.replace(op), op) {
                (Some(Add | Subtract), Multiply | Divide) => {
                    Some(traps::product_of_sum(token.span))
                }
                (Some(Or), And) if token.is("and") => Some(traps::and_after_or(
                    token.span,
                    "Stamp",
                    "or else split it into two `IF`s",
                )),
                _ => None,
            });
            result = Expr::binary(op, result, term(self)?);
        }
        let error = Diagnostic::error("this line has too many operators").at(self.peek().span);
        Err(error.help("split it into several statements").into())
    }
}
