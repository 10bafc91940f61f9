//! Expressions, with their types checked.

use super::{Parsed, Parser, error};
use crate::diagnostic::{Diagnostic, Lint};
use crate::mmbasic::ast::{Expression, Form, Kind, Operator};
use crate::mmbasic::function::{FunctionKind, FunctionSpec};
use crate::mmbasic::token::{Token, TokenKind};
use crate::mmbasic::words::{self, COLOURS};
use crate::source::Span;
use crate::source::encoding::chip_byte;
use crate::source::typeset::look_alike;
use crate::traps;

/// As many values as a line of the Maximite's can hold. It bounds an expression's depth.
const MOST_OPERANDS: usize = 128;
const LONGEST_STRING: usize = 255;

/// An operator, and how tightly it binds.
fn operator(token: &Token) -> Option<(Operator, u8)> {
    Some(match token.key() {
        "^" => (Operator::Power, 6),
        "*" => (Operator::Multiply, 5),
        "/" => (Operator::Divide, 5),
        "\\" => (Operator::IntegerDivide, 5),
        "MOD" => (Operator::Modulo, 5),
        "+" => (Operator::Add, 4),
        "-" => (Operator::Subtract, 4),
        "<>" | "><" => (Operator::NotEqual, 3),
        "<" => (Operator::Less, 3),
        ">" => (Operator::Greater, 3),
        "<=" | "=<" => (Operator::LessOrEqual, 3),
        ">=" | "=>" => (Operator::GreaterOrEqual, 3),
        "=" => (Operator::Equal, 2),
        "AND" => (Operator::And, 1),
        "OR" => (Operator::Or, 1),
        "XOR" => (Operator::Xor, 1),
        _ => return None,
    })
}

pub(super) fn number(value: f32) -> Expression {
    Expression { kind: Kind::Number, form: Form::Number(value) }
}

pub(super) fn wrong_type(span: Span, wanted: Kind) -> Diagnostic {
    match wanted {
        Kind::Number => error(span, "expected a number, but this is a string")
            .help("`VAL` reads a number from a string, and a string variable's name ends with `$`"),
        Kind::Text => error(span, "expected a string, but this is a number")
            .help("`STR$` writes a number as a string"),
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        if self.cursor.open_expressions == 0 {
            self.cursor.operands = 0;
        }
        self.cursor.open_expressions += 1;
        let expression = self.nested(|parser| parser.binary(0));
        self.cursor.open_expressions -= 1;
        expression
    }

    pub(super) fn typed(&mut self, kind: Kind) -> Parsed<Expression> {
        let (first, expression) = (self.cursor.at, self.expression()?);
        self.of_type(expression, kind, first)
    }

    fn of_type(&self, expression: Expression, kind: Kind, first: usize) -> Parsed<Expression> {
        if expression.kind != kind {
            return Err(wrong_type(self.span_from(first), kind).into());
        }
        Ok(expression)
    }

    /// Every level groups from the left.
    fn binary(&mut self, loosest: u8) -> Parsed<Expression> {
        let first = self.cursor.at;
        let (mut left, mut previous) = (self.unary()?, None);
        while let Some((operator, level)) = operator(self.peek()).filter(|it| it.1 > loosest) {
            let compares = matches!(level, 2 | 3);
            if !compares && operator != Operator::Add {
                left = self.of_type(left, Kind::Number, first)?;
            }
            let sign = self.advance();
            if sign.is("><") {
                self.unportable(sign.span, "the Maximite has no `><`", "write `<>`");
            }
            if previous.replace(operator) == Some(Operator::Or) && operator == Operator::And {
                let remedy = "add brackets to say which you mean";
                self.said.push(traps::and_after_or(sign.span, "Maximite", remedy));
            }
            let (second, right) = (self.cursor.at, self.binary(level)?);
            let right = self.of_type(right, left.kind, second)?;
            let kind = if compares { Kind::Number } else { left.kind };
            left = Expression { kind, form: Form::Binary(operator, left.into(), right.into()) };
        }
        Ok(left)
    }

    /// A sign and NOT bind more tightly than any operator, even `^`.
    fn unary(&mut self) -> Parsed<Expression> {
        if !matches!(self.peek().key(), "-" | "+" | "NOT") {
            return self.operand();
        }
        let sign = self.advance();
        let (first, inner) = (self.cursor.at, self.nested(Self::unary)?);
        let inner = Box::new(self.of_type(inner, Kind::Number, first)?);
        let form = match (sign.key(), &inner.form) {
            ("NOT", _) => Form::Not(inner),
            ("-", _) => Form::Negate(inner),
            (_, Form::Number(_)) => inner.form,
            _ => Form::Bracketed(inner),
        };
        Ok(Expression { kind: Kind::Number, form })
    }

    fn operand(&mut self) -> Parsed<Expression> {
        let token = self.peek().clone();
        self.cursor.operands += 1;
        if self.cursor.operands > MOST_OPERANDS {
            let message = format!("this expression has more than {MOST_OPERANDS} values");
            return Err(error(token.span, message).help("split it into several statements").into());
        }
        match &token.kind {
            TokenKind::Number(value) => {
                self.advance();
                Ok(number(*value))
            }
            TokenKind::Text(text) => {
                self.advance();
                Ok(Expression {
                    kind: Kind::Text,
                    form: Form::Text(self.bytes_of(text, token.span)?),
                })
            }
            TokenKind::Sign("(") => self.bracketed(),
            TokenKind::Sign("@") => self.named(&token),
            TokenKind::Word(word) if !words::is_reserved(word) => self.named(&token),
            _ => Err(self.expected("a value").into()),
        }
    }

    fn bracketed(&mut self) -> Parsed<Expression> {
        self.advance();
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(match inner.form {
            Form::Variable(_) => {
                Expression { kind: inner.kind, form: Form::Bracketed(inner.into()) }
            }
            _ => inner,
        })
    }

    /// A string as the Maximite loads it: without bit 7, and without what does not print.
    pub(super) fn bytes_of(&mut self, text: &str, span: Span) -> Parsed<Vec<u8>> {
        if let Some(foreign) = text.chars().find(|character| !character.is_ascii()) {
            let name = look_alike(foreign)
                .map_or_else(|| format!("`{}`", foreign.escape_debug()), |(name, _)| name.into());
            let message = format!("the Maximite cannot load {name} in a string");
            let help = "it drops the top bit of each byte; `CHR$` gives any code";
            self.warn(Lint::StringCharacter, span, message, help);
        }
        let bytes = text.chars().map(|character| match character {
            '\t' => b' ',
            _ => chip_byte(character).unwrap_or(b'?') & 0x7F,
        });
        let bytes: Vec<u8> = bytes.filter(|byte| !byte.is_ascii_control()).collect();
        if bytes.len() > LONGEST_STRING {
            return Err(
                error(span, format!("a string holds at most {LONGEST_STRING} characters")).into()
            );
        }
        Ok(bytes)
    }

    fn named(&mut self, name: &Token) -> Parsed<Expression> {
        if let Some(spec) = self.built_in() {
            return self.function(spec);
        }
        if let Some(colour) = self.colour() {
            self.advance();
            return Ok(number(colour as f32));
        }
        if let Some(call) = self.function_call(name)? {
            return Ok(call);
        }
        if self.cursor.is_datum && !self.is_global() {
            self.advance();
            return if name.key().ends_with('$') {
                Err(self.expected("a number").into())
            } else {
                Ok(number(0.0))
            };
        }
        let target = self.variable()?;
        Ok(Expression {
            kind: self.tree.variables[target.variable.0].kind,
            form: Form::Variable(target),
        })
    }

    /// The built-in function that the next word is. A function's opening bracket is part of its
    /// name, so `LEN` alone is a variable. Programs older than a function may have taken its name.
    pub(super) fn built_in(&self) -> Option<&'static FunctionSpec> {
        let (name, next, names) = (self.peek(), self.ahead(1), &self.listing.names);
        let spec = words::function(name.key())?;
        let is_taken = names.dimensioned.contains_key(name.key())
            || self.listing.routines.contains_key(name.key());
        let is_scalar = names.scalars.contains(name.key())
            && !matches!(spec.kind, FunctionKind::Timer | FunctionKind::Date | FunctionKind::Time);
        let is_function = match next.is("(") {
            true => !is_taken && (!is_scalar || (name.touches(next) && !spec.params.is_empty())),
            false => {
                name.is("@") || (!is_scalar && spec.params.iter().all(|param| param.is_optional()))
            }
        };
        is_function.then_some(spec)
    }

    fn colour(&self) -> Option<usize> {
        let word = self.peek().key();
        let is_free = !self.listing.names.contains(word);
        COLOURS.iter().position(|&colour| colour == word).filter(|_| is_free)
    }

    fn function(&mut self, spec: &'static FunctionSpec) -> Parsed<Expression> {
        let name = self.advance();
        if spec.kind == FunctionKind::At && !self.cursor.is_printing {
            return Err(error(name.span, "`@(x, y)` can only stand in a `PRINT`").into());
        }
        let args = self.function_arguments(&name, spec).map_err(|error| match error.help {
            None => error.help(format!("write `{}`", spec.usage())).into(),
            Some(_) => error,
        })?;
        Ok(Expression { kind: spec.result, form: Form::Function(spec.kind, args) })
    }
}
