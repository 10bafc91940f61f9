//! The tests of `if`, `do`, `loop` and `case`.

use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Lint};
use crate::picaxe::ast::{
    CaseTest, Comparison, Condition, MAX_NESTING, Operand, PortRegister, Value, Variable,
};
use crate::picaxe::chip::set::{self, chips};
use crate::picaxe::chip::{Numbering, Port};
use crate::picaxe::command::Limit;
use crate::picaxe::names::Meaning;
use crate::picaxe::operators;

impl Parser<'_> {
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        let start = self.peek().span;
        let port = self.port_prefix()?;
        let mut earlier = Vec::new();
        let mut last = self.test(port)?;
        while let joint @ ("and" | "or" | "&" | "|") = self.peek().key() {
            if earlier.len() == MAX_NESTING {
                let message =
                    format!("a condition can have at most {MAX_NESTING} `and`s and `or`s");
                return Err(Diagnostic::error(message).at(self.peek().span).into());
            }
            self.next();
            earlier.push((last, matches!(joint, "and" | "&")));
            last = self.test(port)?;
        }
        if let joint @ ("&&" | "||") = self.peek().key() {
            let word = if joint == "&&" { "and" } else { "or" };
            return Err(self.foreign_sign(word).into());
        }
        if earlier.windows(2).any(|pair| pair[0].1 != pair[1].1) {
            let warning =
                Diagnostic::warning(Lint::MixedAndOr, "this condition mixes `and` and `or`")
                    .at(self.since(start))
                    .with_note("the chip groups from the right: `a and b or c` is `a and (b or c)`")
                    .help("split it into two `if`s");
            self.diagnostics.push(warning);
        }
        Ok(earlier.into_iter().rfold(last, |right, (left, both)| {
            let join = if both { Condition::And } else { Condition::Or };
            join(Box::new(left), Box::new(right))
        }))
    }

    /// `porta` or `portc`, which on older chips moves every `pin0`… of a condition to that port.
    fn port_prefix(&mut self) -> Parsed<Option<Port>> {
        let token = self.peek();
        let (port, chips) = match token.key() {
            word if self.symbols.contains_key(word) => return Ok(None),
            "porta" => (Port::A, chips!(BIG_X | X1)),
            "portc" => (Port::C, set::PORTC),
            _ => return Ok(None),
        };
        if !chips.contains(self.chip) {
            return Err(self.lacks(&format!("`if {}`", token.key()), token.span, chips).into());
        }
        self.next();
        Ok(Some(port))
    }

    fn test(&mut self, port: Option<Port>) -> Parsed<Condition> {
        if self.peek().is("(") {
            return self.bracketed(Self::condition);
        }
        let left = self.tested_variable(port)?;
        if self.peek().is("bit") {
            return self.bit_test(left);
        }
        let name = &self.previous().text;
        let Some(comparison) = self.comparison() else {
            return Err(match self.peek() {
                sign if sign.is("==") => self.foreign_sign("=").into(),
                next if next.ends_statement() || matches!(next.key(), "then" | "and" | "or") => {
                    let error =
                        Diagnostic::error(format!("`{name}` must be compared with something"));
                    error.at(left.span).help(format!("write `{name} <> 0` or `{name} = 1`")).into()
                }
                _ => self.unexpected("a comparison such as `=` or `>`"),
            });
        };
        Ok(Condition::Compare(left, comparison, self.operand()?))
    }

    fn comparison(&mut self) -> Option<Comparison> {
        let comparison = operators::comparison(self.peek().key())?;
        // `is` may also come before a sign: `case is > 3`.
        let doubled =
            self.next().is("is").then(|| operators::comparison(self.peek().key())).flatten();
        self.at += usize::from(doubled.is_some());
        doubled.or(Some(comparison))
    }

    fn tested_variable(&mut self, port: Option<Port>) -> Parsed<Operand> {
        let token = self.peek();
        let meaning = self.meaning("a variable to test")?;
        let span = token.span;
        if let (Some(port), Meaning::Variable { read, write }) = (port, meaning)
            && let Some(Variable::Pin(PortRegister::Inputs, written)) = read.or(write)
        {
            let portc = self.chip.pin(Numbering::PortC, written.bit.into());
            let pin = portc.filter(|_| port == Port::C).unwrap_or(port.pin(written.bit));
            if !self.chip.inputs.contains(pin) {
                return Err(self.no_such_pin(pin, span).into());
            }
            return Ok(Operand::plain(
                Value::Variable(Variable::Pin(PortRegister::Inputs, pin)),
                span,
            ));
        }
        let help = match meaning {
            Meaning::Variable { .. } => {
                return Ok(Operand::plain(self.value_of(meaning)?, span));
            }
            Meaning::Pin(pin) => {
                format!("`{pin}` is the pin's number; to test its level write `pin{pin}`")
            }
            _ => "put the variable first, as in `b0 > 5`; an input is tested as `pinC.1` or `pin1`"
                .into(),
        };
        let error = Diagnostic::error("the left side of a comparison must be a variable")
            .label(span, format!("`{}` is a constant", token.text))
            .help(help);
        Err(self.with_definition(error, token).into())
    }

    fn bit_test(&mut self, variable: Operand) -> Parsed<Condition> {
        let keyword = self.next().span;
        if !chips!(X1 | X2).contains(self.chip) {
            return Err(self.lacks("`bit` test", keyword, chips!(X1 | X2)).into());
        }
        let bit = self.operand()?;
        self.check_limit(Limit::BitNumber, "bit", bit, Some(variable.value))?;
        if self.eat("set") {
            Ok(Condition::BitSet(variable, bit))
        } else if self.eat("clear") {
            Ok(Condition::BitClear(variable, bit))
        } else {
            Err(self.unexpected("`set` or `clear`"))
        }
    }

    /// The error for a sign from another language.
    fn foreign_sign(&self, instead: &str) -> Diagnostic {
        let sign = self.peek();
        let error = Diagnostic::error(format!("PICAXE BASIC has no `{}`", sign.text));
        error.at(sign.span).help(format!("write `{instead}`"))
    }

    /// The items after `case`.
    pub(super) fn case_tests(&mut self) -> Parsed<Vec<CaseTest>> {
        let start = self.peek().span;
        let mut tests = Vec::new();
        while tests.is_empty() || self.eat(",") {
            let comparison = self.comparison();
            let value = self.operand()?;
            tests.push(match comparison {
                None if self.eat("to") => CaseTest::Range(value, self.operand()?),
                _ => CaseTest::Compare(comparison.unwrap_or(Comparison::Equal), value),
            });
        }
        if tests.len() > 1 && tests.iter().any(|test| matches!(test, CaseTest::Range(..))) {
            let help = "give the range a `case` of its own";
            self.unportable("a range in a list of cases", self.since(start), help);
        }
        self.end_statement()?;
        Ok(tests)
    }
}
