//! The traps in the assignments, arguments and conditions of PBASIC.

use super::{Walker, bits, largest};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::ast::{
    Arg, BinaryOp, Comparison, Expr, Mention, Place, Symbol, Tree, UnaryOp, Variable,
};
use crate::pbasic::command::{CommandKind, Param};
use crate::source::Span;
use crate::traps::outline::Step;
use crate::traps::overlap::{self, Name};
use crate::traps::range::{self, Company, Constant};
use crate::traps::{baud, level_for_number, warning};

/// Parts of the names that programs give to inputs.
const PIN_WORDS: [&str; 8] =
    ["pin", "btn", "button", "switch", "key", "sensor", "input", "whisker"];
/// Parts of the names of constants that choose how a program behaves.
const SETTING_WORDS: [&str; 9] =
    ["mode", "debug", "level", "version", "type", "num", "count", "option", "test"];

fn name(symbol: &Symbol) -> Name<'_> {
    Name { text: &symbol.name, bits: symbol.bits(), span: symbol.span }
}

impl<'a> Walker<'a> {
    pub(super) fn store(&mut self, variable: &Variable, span: Span) {
        let Some(bits) = bits(variable) else { return };
        self.outline.push(Step::Store(bits.start, bits.end));
        self.diagnostics.extend(self.stores.store(bits, span));
    }

    pub(super) fn overlaps(&mut self) {
        let Tree { symbols, registers, .. } = self.tree;
        let chosen = registers.iter().filter(|symbol| symbol.alias);
        self.diagnostics.extend(self.stores.clashes(&chosen.map(name).collect::<Vec<_>>()));
        let placed: Vec<_> = symbols.iter().filter(|symbol| !symbol.alias).map(name).collect();
        for register in registers.iter().map(name) {
            let Some(other) = placed.iter().find(|it| overlap::meet(&it.bits, &register.bits))
            else {
                continue;
            };
            let help = "variables are placed from W0 up; declare this one with a size too";
            self.diagnostics
                .push(overlap::shared(&register, "shares memory with", other).help(help));
        }
    }

    /// Where the text of a statement stands for that value by a name or with a minus sign.
    fn mention(&self, value: u16, span: Span) -> Option<&'a Mention> {
        let within = self.tree.mentions.range((value, span.start)..(value, span.end));
        within.map(|(_, mention)| mention).next()
    }

    pub(super) fn constant(&self, value: &Expr, span: Span) -> Option<Constant> {
        let bits = value.folded()?;
        let is_negative = match value {
            Expr::Constant(_) => self.mention(bits, span).is_some_and(|it| it.is_negative),
            Expr::Unary(UnaryOp::Negate, _) => bits >= 0x8000,
            _ => return Some(Constant::computed(bits)),
        };
        Some(Constant { bits, is_negative })
    }

    fn check_fit(&mut self, value: &Expr, largest: u16, span: Span, help: &str) {
        let value = self.constant(value, span);
        self.diagnostics.extend(value.and_then(|value| range::stored(value, largest, span, help)));
    }

    /// Checks the constants of each operator.
    pub(super) fn arithmetic(&mut self, value: &Expr, span: Span) {
        use BinaryOp::*;
        let (op, left, right) = match value {
            Expr::Constant(_) | Expr::Variable(_) => return,
            Expr::Unary(_, inner) => return self.arithmetic(inner, span),
            Expr::Binary(op, left, right) => (Some(op), left, right),
            Expr::Compare(_, left, right) => (None, left, right),
        };
        self.arithmetic(left, span);
        self.arithmetic(right, span);
        let Some(op @ (Add | Multiply | Min | Max)) = op else { return };
        let is_difference = matches!(**left, Expr::Binary(Subtract, ..));
        let [left, right] = [left, right].map(|side| self.constant(side, span));
        self.diagnostics.extend(match (left, op, right) {
            (Some(a), Add, Some(b)) => range::overflowed([a, b], |a, b| a + b, span),
            (Some(a), Multiply, Some(b)) => range::overflowed([a, b], |a, b| a * b, span),
            (None, Min, Some(Constant { bits: 0, .. })) if is_difference => {
                Some(range::floor_of_zero(span))
            }
            (_, Min | Max, _) => [left, right].iter().find_map(|&it| range::limited(it?, span)),
            _ => None,
        });
    }

    /// Checks an assignment such as `small = small + 1000`.
    fn big_change(&self, to: &Variable, value: &Expr, span: Span) -> Option<Diagnostic> {
        use BinaryOp::*;
        let is_small = |it: &Expr| matches!(it, Expr::Variable(it) if largest(it) <= largest(to));
        let change = match value {
            Expr::Binary(Add | Subtract, left, right) if is_small(left) => right,
            Expr::Binary(Add, left, right) if is_small(right) => left,
            _ => return None,
        };
        range::added(self.constant(change, span)?, largest(to), span)
    }

    pub(super) fn assignment(&mut self, variable: &Variable, value: &Expr, span: Span) {
        self.store(variable, span);
        self.arithmetic(value, span);
        self.diagnostics.extend(self.big_change(variable, value, span));
        if let (Some(bits), Expr::Binary(BinaryOp::Add | BinaryOp::Subtract, ..)) =
            (bits(variable), value)
        {
            self.stores.note_number(bits);
        }
        if !(largest(variable) == 1 && self.is_pin_number(value, [span; 2])) {
            self.check_fit(value, largest(variable), span, "use a larger variable");
        }
    }

    pub(super) fn arguments(&mut self, kind: CommandKind, args: &[Arg], span: Span) {
        use CommandKind::*;
        for (param, arg) in kind.spec().params.iter().zip(args) {
            if let (Param::Pin(..), Arg::Value(Expr::Variable(Variable::Plain(place)))) =
                (param, arg)
                && place.bit < Place::W0.bit
                && place.width.bits() == 1
            {
                let help = format!("to use that pin itself, write `{}`", place.bit % 16);
                self.diagnostics.push(level_for_number(span, &help));
            }
        }
        match (kind, args) {
            // With `Word`, the tree has the whole value for its low byte.
            (Write | Put, [_, Arg::Value(value)]) if !self.has_word(span) => {
                self.check_fit(
                    value,
                    0xFF,
                    span,
                    "store its two bytes, as PBASIC 2.5's `Word` does",
                );
            }
            (LookUp, [_, Arg::List(items), Arg::Variable(to)]) => {
                for item in items {
                    let Arg::Value(value) = item else { continue };
                    self.check_fit(value, largest(to), span, "use a larger variable");
                }
            }
            (
                LookDown,
                [
                    Arg::Value(wanted),
                    Arg::Absent | Arg::Comparison(Comparison::Equal),
                    Arg::List(items),
                    _,
                ],
            ) if wanted.folded().is_none() => {
                for item in items {
                    let Arg::Value(item) = item else { continue };
                    self.compare(wanted, Comparison::Equal, item, Company::Alone, [span; 2]);
                }
            }
            (SerIn | SerOut, [_, _, Arg::Value(mode), ..]) => {
                let check = |mode| baud::of_another_stamp(mode, self.tree.model, span);
                self.diagnostics.extend(mode.folded().and_then(check));
            }
            _ => {}
        }
    }

    fn has_word(&self, span: Span) -> bool {
        let mut words = self.sources.text(span).split(|c: char| !c.is_alphanumeric() && c != '_');
        words.any(|word| word.eq_ignore_ascii_case("word"))
    }

    /// Warns if a value that should be a level is a constant that seems to name a pin.
    fn is_pin_number(&mut self, value: &Expr, spans: [Span; 2]) -> bool {
        let Some(pin @ 0..=15) = value.constant() else { return false };
        let Some(mention) = spans.iter().find_map(|&span| self.mention(pin, span)) else {
            return false;
        };
        let name = self.sources.text(mention.span);
        let has = |words: &[&str]| words.iter().any(|word| name.to_lowercase().contains(word));
        // 0 and 1 are mostly named as levels, as in `ButtonDown CON 0`.
        let is_named_so = PIN_WORDS.iter().any(|word| {
            name.to_lowercase().trim_end_matches(|c: char| c.is_ascii_digit()).ends_with(word)
        });
        if !(is_named_so || pin > 1 && !has(&SETTING_WORDS)) {
            return false;
        }
        let message = format!("`{name}` is the number {pin}, and not the level on that pin");
        let help = match self.tree.model.is_bs1() {
            true => format!("write `PIN{pin}`"),
            false => format!("write `IN{pin}`, or declare the name with `PIN` in place of `CON`"),
        };
        self.diagnostics.push(warning(Lint::PinNumber, mention.span, message, &help));
        true
    }

    /// `spans` are the test's text, and that of the `SELECT` that gives it its subject, if any.
    pub(super) fn condition(&mut self, condition: &Expr, spans: [Span; 2]) {
        self.arithmetic(condition, spans[0]);
        let mut open = vec![condition];
        let company =
            if let Expr::Compare(..) = condition { Company::Alone } else { Company::Joined };
        while let Some(part) = open.pop() {
            match part {
                Expr::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor, left, right)
                    if [left, right].iter().any(|side| side.has_comparison()) =>
                {
                    open.extend([&**right, left]);
                }
                Expr::Unary(UnaryOp::Invert, inner) => open.push(inner),
                Expr::Compare(how, left, right) => {
                    self.compare(left, *how, right, company, spans);
                    self.compare(right, how.mirrored(), left, company, spans);
                }
                _ => _ = self.is_pin_number(part, spans),
            }
        }
    }

    fn compare(
        &mut self,
        left: &Expr,
        how: Comparison,
        right: &Expr,
        company: Company,
        at: [Span; 2],
    ) {
        let Some(with) = self.constant(right, at[0]) else { return };
        let largest = match left {
            Expr::Variable(variable) => largest(variable),
            _ if left.folded().is_none() => u16::MAX,
            _ => {
                if matches!(how, Comparison::Equal | Comparison::NotEqual) && with.bits <= 1 {
                    self.is_pin_number(left, at);
                }
                return;
            }
        };
        self.diagnostics.extend(range::compared(largest, how, with, company, at[0]));
    }
}
