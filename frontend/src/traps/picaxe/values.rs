//! The traps in the assignments, arguments and conditions of PICAXE BASIC.

use super::{Walker, bits, constant, largest};
use crate::diagnostic::{Diagnostic, Lint};
use crate::picaxe::ast::{
    Arg, BinaryOperator, CaseTest, Command, Comparison, Condition, Expression, Notation, Operand,
    Select, UnaryOperator, Value, Variable,
};
use crate::picaxe::command::CommandKind;
use crate::source::Span;
use crate::traps::outline::Step;
use crate::traps::overlap::meet;
use crate::traps::range::{self, Company, Constant};
use crate::traps::{product_of_sum, warning};

fn folded(value: &Expression) -> Option<Constant> {
    match value {
        Expression::Operand(operand) => constant(*operand),
        Expression::Chain(first, rest) => (rest.iter())
            .try_fold(folded(first)?.bits, |left, (op, right)| {
                op.on_constants(left, folded(right)?.bits)
            })
            .map(Constant::computed),
        Expression::Unary(UnaryOperator::Negate, inner) => {
            let bits = folded(inner)?.bits.wrapping_neg();
            Some(Constant { bits, is_negative: bits >= 0x8000 })
        }
        Expression::Unary(..) => None,
    }
}

/// Checks an assignment such as `b0 = b1 + 1000`.
fn big_change(
    to: Variable,
    left: &Expression,
    op: BinaryOperator,
    right: &Expression,
    span: Span,
) -> Option<Diagnostic> {
    use BinaryOperator::*;
    let is_small = |side: &Expression| {
        matches!(side, Expression::Operand(Operand { value: Value::Variable(from), .. })
            if largest(*from) <= largest(to))
    };
    let change = match op {
        Add | Subtract if is_small(left) => right,
        Add if is_small(right) => left,
        _ => return None,
    };
    range::added(folded(change)?, largest(to), span)
}

impl Walker<'_> {
    pub(super) fn store(&mut self, variable: Variable, span: Span) {
        let Some(bits) = bits(variable) else { return };
        self.pin_numbers.retain(|(holder, _)| !meet(holder, &bits));
        self.outline.push(Step::Store(bits.start, bits.end));
        self.diagnostics.extend(self.stores.store(bits, span));
    }

    pub(super) fn stored_constants(&mut self, command: &Command) {
        use CommandKind::*;
        let (items, largest, help) = match (command.kind, &command.args[..]) {
            (Write | Poke | Put, [_, Arg::List(items)]) => {
                (items, 0xFF, "put it in a word variable, and store that with `word` before it")
            }
            (Lookup, [_, Arg::List(items), Arg::Variable(to)]) => {
                (items, largest(*to), "use a larger variable")
            }
            (Lookdown, [Arg::Value(wanted), Arg::List(items), _]) => {
                for item in items {
                    let Arg::Value(item) = *item else { continue };
                    self.compare(*wanted, Comparison::Equal, item, Company::Alone);
                }
                return;
            }
            _ => return,
        };
        self.diagnostics.extend(items.iter().filter_map(|item| match *item {
            Arg::Value(operand) => range::stored(constant(operand)?, largest, operand.span, help),
            _ => None,
        }));
    }

    pub(super) fn assignment(&mut self, variable: Variable, value: &Expression, span: Span) {
        use BinaryOperator::*;
        self.store(variable, span);
        match value {
            Expression::Operand(pin) if largest(variable) == 1 && self.is_pin_number(*pin) => {
                return;
            }
            &Expression::Operand(pin @ Operand { notation: Notation::Pin(_), .. }) => {
                self.pin_numbers.extend(bits(variable).map(|bits| (bits, pin)));
            }
            Expression::Chain(first, rest) => {
                if let [(op, second)] = &rest[..] {
                    self.diagnostics.extend(big_change(variable, first, *op, second, span));
                }
                let mut sum = rest.iter().skip_while(|step| !matches!(step.0, Add | Subtract));
                if let (Some(bits), Some(_)) = (bits(variable), sum.next()) {
                    self.stores.note_number(bits);
                }
                if sum.any(|step| matches!(step.0, Multiply | Divide)) {
                    self.diagnostics.push(product_of_sum(span));
                }
            }
            _ => {}
        }
        self.arithmetic(value, span);
        let check = |value| range::stored(value, largest(variable), span, "use a larger variable");
        self.diagnostics.extend(folded(value).and_then(check));
    }

    /// Checks the constants of each operator.
    fn arithmetic(&mut self, value: &Expression, span: Span) {
        use BinaryOperator::*;
        let (first, rest) = match value {
            Expression::Operand(_) => return,
            Expression::Unary(_, inner) => return self.arithmetic(inner, span),
            Expression::Chain(first, rest) => (first, rest),
        };
        self.arithmetic(first, span);
        let (mut left, mut previous) = (folded(first), None);
        for (op, operand) in rest {
            self.arithmetic(operand, span);
            let right = folded(operand);
            self.diagnostics.extend(match (left, op, right) {
                (Some(a), Add, Some(b)) => range::overflowed([a, b], |a, b| a + b, span),
                (Some(a), Multiply, Some(b)) => range::overflowed([a, b], |a, b| a * b, span),
                (None, Min, Some(Constant { bits: 0, .. })) if previous == Some(Subtract) => {
                    Some(range::floor_of_zero(span))
                }
                (_, Min | Max, _) => [left, right].iter().find_map(|&it| range::limited(it?, span)),
                _ => None,
            });
            let result = left.zip(right).and_then(|(a, b)| op.on_constants(a.bits, b.bits));
            (left, previous) = (result.map(Constant::computed), Some(*op));
        }
    }

    /// Warns if an operand that should be a level is a pin's number.
    fn is_pin_number(&mut self, operand: Operand) -> bool {
        let Notation::Pin(pin) = operand.notation else { return false };
        let message = format!("`{pin}` is the pin's number, and not its level");
        let help = format!("write `pin{pin}`");
        self.diagnostics.push(warning(Lint::PinNumber, operand.span, message, &help));
        true
    }

    pub(super) fn condition(&mut self, condition: &Condition) {
        let mut open = vec![condition];
        let company =
            if let Condition::Compare(..) = condition { Company::Alone } else { Company::Joined };
        while let Some(part) = open.pop() {
            match part {
                Condition::And(left, right) | Condition::Or(left, right) => {
                    open.extend([&**right, left]);
                }
                &Condition::Compare(left, how, right) => self.compare(left, how, right, company),
                Condition::BitSet(..) | Condition::BitClear(..) => {}
            }
        }
    }

    pub(super) fn cases(&mut self, choice: &Select) {
        self.is_pin_number(choice.subject);
        for &test in choice.arms.iter().flat_map(|arm| &arm.test) {
            match test {
                CaseTest::Compare(how, value) => {
                    self.compare(choice.subject, how, value, Company::Alone)
                }
                // An upper end that is out of reach only means "and above".
                CaseTest::Range(low, _) => {
                    self.compare(choice.subject, Comparison::GreaterOrEqual, low, Company::Joined);
                }
            }
        }
    }

    fn compare(&mut self, left: Operand, how: Comparison, right: Operand, company: Company) {
        let (Value::Variable(variable), Some(with)) = (left.value, constant(right)) else { return };
        if largest(variable) == 1 && self.is_pin_number(right) {
            return;
        }
        let held = self.pin_numbers.iter().find(|held| Some(&held.0) == bits(variable).as_ref());
        if let (Some(&(_, pin)), 0 | 1, Notation::Plain) = (held, with.bits, right.notation) {
            self.is_pin_number(pin);
        }
        self.diagnostics.extend(range::compared(largest(variable), how, with, company, right.span));
    }
}
