//! Expressions and conditions. Operators bind from left to right; only brackets change that.

use super::declarations::Meaning;
use super::{Parsed, Parser, Reported, words};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::ast::{BinaryOp, Expr, Mention, UnaryOp, Variable};
use crate::pbasic::token::{Token, TokenKind};
use crate::traps;

/// The size of the Stamp's stack of operands.
const MOST_PENDING: usize = 8;

/// Several times what the Stamp's editor takes, and safely within [`Expr::MAX_DEPTH`].
const MOST_OPERATORS: usize = Expr::MAX_DEPTH - 16;
const MOST_NESTING: usize = 40;

/// Where an expression stands, which decides what it may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    Value,
    /// A pin argument or an index, where a `PIN` name is its number.
    Number,
    Condition,
    /// `CON`, `PIN`, `DATA` and the size of an array.
    Constant,
    /// `#IF` and `#DEFINE`.
    DirectiveCondition,
    /// `#SELECT` and `#CASE`.
    DirectiveValue,
}

impl Context {
    fn is_condition(self) -> bool {
        matches!(self, Self::Condition | Self::DirectiveCondition)
    }

    fn is_run_time(self) -> bool {
        matches!(self, Self::Value | Self::Number | Self::Condition)
    }
}

impl Parser<'_> {
    pub(super) fn value(&mut self) -> Parsed<Expr> {
        self.expression(Context::Value)
    }

    /// A whole expression, held to the Stamp's limits.
    pub(super) fn expression(&mut self, context: Context) -> Parsed<Expr> {
        let first = self.at;
        self.operators = 0;
        let expr = self.subexpression(context)?;
        let pending = pending(&expr);
        if context.is_run_time() && pending > MOST_PENDING {
            let message = format!(
                "this expression keeps {pending} values waiting at once, and the Stamp has room for {MOST_PENDING}"
            );
            let error = Diagnostic::error(message).at(self.span_from(first));
            return self.fail(error.help("work out the innermost brackets in a variable first"));
        }
        Ok(expr)
    }

    pub(super) fn subexpression(&mut self, context: Context) -> Parsed<Expr> {
        if context.is_condition() { self.logic(context) } else { self.arithmetic(context) }
    }

    /// Counts operators toward the limit on an expression's size.
    pub(super) fn spend(&mut self, operators: usize) -> Parsed<()> {
        self.operators += operators;
        if self.operators > MOST_OPERATORS { self.too_complex() } else { Ok(()) }
    }

    fn too_complex<T>(&mut self) -> Parsed<T> {
        let error = Diagnostic::error("this expression is too complex").at(self.peek().span);
        self.fail(error.help("split it into several statements"))
    }

    /// Parses something within a bracket or after a unary operator.
    pub(super) fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        self.spend(1)?;
        if self.nesting == MOST_NESTING {
            return self.too_complex();
        }
        self.nesting += 1;
        let inner = parse(self);
        self.nesting -= 1;
        inner
    }

    fn logic(&mut self, context: Context) -> Parsed<Expr> {
        let mut left = self.negation(context)?;
        let mut after_or = false;
        while let Some(op) = words::logic(self.peek().key()) {
            let span = self.take().span;
            if after_or && op == BinaryOp::And {
                self.report(traps::and_after_or(
                    span,
                    "Stamp",
                    "add brackets to say which you mean",
                ));
            }
            after_or = op == BinaryOp::Or;
            self.spend(1)?;
            left = Expr::binary(op, left, self.negation(context)?);
        }
        Ok(left)
    }

    fn negation(&mut self, context: Context) -> Parsed<Expr> {
        if self.eat("not") {
            let inner = self.nested(|parser| parser.negation(context))?;
            return Ok(Expr::Unary(UnaryOp::Invert, Box::new(inner)));
        }
        let mut left = self.arithmetic(context)?;
        let mut chained = false;
        while let Some(comparison) = self.peek().comparison() {
            let span = self.take().span;
            if std::mem::replace(&mut chained, true) {
                let message = "this compares the result of the comparison before it: 0 or 65535";
                let warning = Diagnostic::warning(Lint::ChainedComparison, message).at(span);
                self.report(warning.help("to test a range, write `low < x AND x < high`"));
            }
            self.spend(1)?;
            left = Expr::compare(comparison, left, self.arithmetic(context)?);
        }
        Ok(left)
    }

    fn arithmetic(&mut self, context: Context) -> Parsed<Expr> {
        let (mut left, mut has_sum) = (self.unary(context)?, false);
        while let Some(op) = words::binary(self.peek().key()) {
            has_sum |= matches!(op, BinaryOp::Add | BinaryOp::Subtract);
            if matches!(op, BinaryOp::Multiply | BinaryOp::Divide) && std::mem::take(&mut has_sum) {
                self.report(traps::product_of_sum(self.peek().span));
            }
            self.take_operator(context)?;
            self.spend(1)?;
            left = Expr::binary(op, left, self.unary(context)?);
        }
        Ok(left)
    }

    fn take_operator(&mut self, context: Context) -> Parsed<()> {
        let token = self.take();
        if context.is_run_time() || "+ - * / << >> & | ^".split(' ').any(|sign| token.is(sign)) {
            return Ok(());
        }
        let message = format!("`{}` works only while the program runs", token.text);
        let error = Diagnostic::error(message).at(token.span);
        self.fail(error.help("a constant can use `+ - * / << >> & | ^`"))
    }

    fn unary(&mut self, context: Context) -> Parsed<Expr> {
        if let Some(op) = words::unary(self.peek().key()).filter(|_| !self.at_spoilt_name()) {
            self.take_operator(context)?;
            return Ok(Expr::Unary(op, Box::new(self.nested(|parser| parser.unary(context))?)));
        }
        match self.peek().kind {
            TokenKind::Number(number) => {
                self.take();
                Ok(Expr::Constant(number))
            }
            TokenKind::Sign("(") => self.bracketed(context),
            _ if context.is_run_time() => self.named_value(context),
            _ => self.named_constant(context).map(Expr::Constant),
        }
    }

    fn bracketed(&mut self, context: Context) -> Parsed<Expr> {
        let open = self.take();
        if !context.is_run_time() && !context.is_condition() {
            let error = Diagnostic::error("a constant cannot have brackets").at(open.span);
            return self.fail(error.help(
                "it is worked out from left to right: reorder it, or give the inner part a `CON` of its own",
            ));
        }
        let inner = self.nested(|parser| parser.subexpression(context))?;
        self.close_bracket(&open)?;
        Ok(inner)
    }

    pub(super) fn close_bracket(&mut self, open: &Token) -> Parsed<()> {
        let close = if open.is("[") { "]" } else { ")" };
        if self.eat(close) {
            return Ok(());
        }
        self.fail(self.unexpected(&format!("`{close}`")).label(open.span, "to close this"))
    }

    fn named_value(&mut self, context: Context) -> Parsed<Expr> {
        let number = match self.meaning(self.peek()) {
            Some(Meaning::Constant(number)) => number,
            Some(Meaning::Pin(number)) if context == Context::Number && !self.ahead(1).is("(") => {
                number
            }
            Some(Meaning::Variable(_) | Meaning::Pin(_)) => {
                return self.read_variable().map(Expr::Variable);
            }
            Some(Meaning::Pending | Meaning::Spoilt) => return Err(Reported),
            None => return self.fail(self.not_a("a value")),
        };
        let name = self.take();
        if self.peek().is("(") || self.peek().is(".") {
            let message = format!("`{}` is a constant, so it has no cells or parts", name.text);
            let error = Diagnostic::error(message).at(name.span);
            return self.fail(
                error.help("to fetch a byte of `DATA`, write `READ name + index, variable`"),
            );
        }
        let is_negative = self.names.get(name.key()).is_some_and(|name| name.is_negative);
        self.tree
            .mentions
            .insert((number, name.span.start), Mention { span: name.span, is_negative });
        Ok(Expr::Constant(number))
    }
}

/// The most operands that wait at once while the Stamp works an expression out.
fn pending(expr: &Expr) -> usize {
    match expr {
        Expr::Variable(Variable::Indexed(_, inner)) | Expr::Unary(_, inner) => pending(inner),
        Expr::Binary(_, left, right) | Expr::Compare(_, left, right) => {
            pending(left).max(1 + pending(right))
        }
        Expr::Constant(_) | Expr::Variable(_) => 1,
    }
}
