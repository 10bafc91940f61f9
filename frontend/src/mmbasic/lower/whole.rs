//! Finds the variables and expressions that are always small whole numbers.
//!
//! Those are computed as integers, which spares a counter or a subscript its conversions. The
//! results are the float's own: past 2^24, where floats skip numbers, they are rounded likewise.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::closed::ClosedLoops;
use super::narrowing::narrow;
use super::references::References;
use super::survey::Survey;
use super::walk::{self, Mention};
use crate::mmbasic::ast::{
    Arg, Expression, Form, Kind, Operator, StatementId, StatementKind, Tree, VariableId,
};
use crate::mmbasic::function::FunctionKind;

/// Floats hold every whole number up to this magnitude.
pub(super) const EXACT: i64 = 1 << 24;
/// No whole variable exceeds this magnitude.
const LARGEST_VARIABLE: i64 = 1 << 29;
/// Adding up to this much to a float of `LARGEST_VARIABLE` leaves it as it is, so a variable that
/// only takes such steps stays in range however long it runs.
const LARGEST_STEP: i64 = 16;
/// No whole expression exceeds this magnitude.
const LARGEST_VALUE: i64 = 3 << 29;

/// The least and greatest values of a whole expression. None of them is minus zero.
#[derive(Clone, Copy)]
pub(super) struct Bounds(pub(super) i64, pub(super) i64);

impl Bounds {
    const TRUTH: Self = Self(0, 1);
    const BYTE: Self = Self(0, 255);
    pub(super) const VARIABLE: Self = Self(-LARGEST_VARIABLE, LARGEST_VARIABLE);
    /// What any number rounds to, or else it is an error.
    const ROUNDED: Self = Self(i32::MIN as i64, i32::MAX as i64);

    pub(super) fn magnitude(self) -> i64 {
        self.0.abs().max(self.1.abs())
    }

    /// Allows for the rounding of a result that floats may not hold.
    fn rounded(self) -> Self {
        Self(self.0 as f32 as i64, self.1 as f32 as i64)
    }
}

/// The value of a number that is written out, with any sign and brackets.
pub(super) fn literal(expression: &Expression) -> Option<f32> {
    match &expression.form {
        Form::Number(value) => Some(*value),
        Form::Bracketed(inner) => literal(inner),
        Form::Negate(inner) => literal(inner).map(|value| -value),
        _ => None,
    }
}

fn whole_literal(expression: &Expression) -> Option<i64> {
    let value = literal(expression)?;
    let is_minus_zero = value == 0.0 && value.is_sign_negative();
    (value.fract() == 0.0 && value.abs() <= LARGEST_VALUE as f32 && !is_minus_zero)
        .then_some(value as i64)
}

#[derive(Default)]
pub(super) struct Wholes {
    /// The scalars that are kept as integers.
    variables: BTreeSet<VariableId>,
    /// The values that a counter takes within its loop, for each FOR whose values are whole.
    counters: BTreeMap<StatementId, Bounds>,
    /// The expressions that read a sealed loop's counter within it, and that loop's FOR.
    counter_reads: HashMap<*const Expression, StatementId>,
}

fn counter_reads(tree: &Tree, closed: &ClosedLoops) -> HashMap<*const Expression, StatementId> {
    let mut reads = HashMap::new();
    for (&opener, next) in &closed.sealed {
        let StatementKind::For { counter, .. } = tree.statements[opener.0].kind else { continue };
        for statement in &tree.statements[opener.0 + 1..next.0] {
            walk::statement(&statement.kind, &mut |mention| {
                if let Mention::Value(value) = mention
                    && matches!(&value.form, Form::Variable(it) if it.variable == counter)
                {
                    reads.insert(std::ptr::from_ref(value), opener);
                }
            });
        }
    }
    reads
}

impl Wholes {
    pub(super) fn find(
        tree: &Tree,
        survey: &Survey<'_>,
        references: &References,
        closed: &ClosedLoops,
    ) -> Self {
        let scalars = (0..tree.variables.len()).map(VariableId).filter(|id| {
            let variable = &tree.variables[id.0];
            let by_address = references.parameters.contains(id) || references.referred.contains(id);
            variable.kind == Kind::Number && variable.dimensions == 0 && !by_address
        });
        let mut wholes = Self {
            variables: scalars.collect(),
            counters: BTreeMap::new(),
            counter_reads: counter_reads(tree, closed),
        };
        let mut assignments: Vec<(VariableId, &Expression)> = Vec::new();
        let reachable: BTreeSet<_> =
            survey.units.values().flat_map(|unit| &unit.statements).collect();
        for kind in reachable.into_iter().map(|id| &tree.statements[id.0].kind) {
            if let StatementKind::For { counter, step: Some(step), .. } = kind
                && whole_literal(step).is_none_or(|step| step.abs() > LARGEST_STEP)
            {
                wholes.variables.remove(counter);
            }
            walk::statement(kind, &mut |mention| match mention {
                Mention::Assigned(variable, value) => assignments.push((variable, value)),
                Mention::Changed(variable) => _ = wholes.variables.remove(&variable),
                Mention::Call(call) => {
                    let pairs =
                        tree.routines[call.routine.0].parameters.iter().zip(&call.arguments);
                    assignments
                        .extend(pairs.filter_map(|(&to, value)| Some((to, value.as_ref()?))));
                }
                Mention::Value(_) | Mention::Handler(_) => {}
            });
        }
        narrow(
            &mut wholes,
            |wholes| &mut wholes.variables,
            |wholes| {
                wholes.counters.clear();
                for &opener in closed.sealed.keys() {
                    let bounds = wholes.of_counter(&tree.statements[opener.0].kind);
                    wholes.counters.extend(bounds.map(|bounds| (opener, bounds)));
                }
                for (variable, value) in &assignments {
                    let fits = |bounds: Bounds| bounds.magnitude() <= LARGEST_VARIABLE;
                    if wholes.holds(*variable) && !wholes.bounds(value).is_some_and(fits) {
                        wholes.variables.remove(variable);
                    }
                }
            },
        );
        wholes
    }

    pub(super) fn holds(&self, variable: VariableId) -> bool {
        self.variables.contains(&variable)
    }

    /// The values of the counter within the loop of that FOR, if it is a counted loop.
    pub(super) fn counter(&self, opener: StatementId) -> Option<Bounds> {
        self.counters.get(&opener).copied()
    }

    /// The FOR of the counted loop whose counter the expression is.
    pub(super) fn loop_counted_by(&self, expression: &Expression) -> Option<StatementId> {
        let opener = *self.counter_reads.get(&std::ptr::from_ref(expression))?;
        self.counters.contains_key(&opener).then_some(opener)
    }

    fn of_counter(&self, opener: &StatementKind) -> Option<Bounds> {
        let StatementKind::For { from, to, step, .. } = opener else { return None };
        let step = step.as_ref().map_or(Some(1), whole_literal)?;
        let from = self.bounds(from).filter(|from| from.magnitude() <= LARGEST_VARIABLE)?;
        let to = self.bounds(to).unwrap_or(Bounds::VARIABLE);
        match step {
            _ if step == 0 || step.abs() > LARGEST_STEP => None,
            1.. => Some(Bounds(from.0, to.1.clamp(from.1, LARGEST_VARIABLE))),
            _ => Some(Bounds(to.0.clamp(-LARGEST_VARIABLE, from.0), from.1)),
        }
    }

    /// The values that a numeric expression can take, if they are all whole and fit an integer.
    pub(super) fn bounds(&self, expression: &Expression) -> Option<Bounds> {
        if literal(expression).is_some() {
            return whole_literal(expression).map(|value| Bounds(value, value));
        }
        let bounds = match &expression.form {
            Form::Variable(_) if let Some(opener) = self.loop_counted_by(expression) => {
                self.counters[&opener]
            }
            Form::Variable(target) if self.holds(target.variable) => Bounds::VARIABLE,
            Form::Bracketed(inner) => self.bounds(inner)?,
            Form::Not(_) => Bounds::TRUTH,
            Form::Binary(operator, left, right) => {
                self.of_operator(*operator, left, right)?.rounded()
            }
            Form::Function(function, args) => self.of_function(*function, args)?,
            _ => return None,
        };
        (bounds.magnitude() <= LARGEST_VALUE).then_some(bounds)
    }

    fn of_operator(
        &self,
        operator: Operator,
        left: &Expression,
        right: &Expression,
    ) -> Option<Bounds> {
        use Operator as O;
        let rounded = |side| self.bounds(side).unwrap_or(Bounds::ROUNDED);
        Some(match operator {
            O::Power | O::Divide => return None,
            O::Add | O::Subtract | O::Multiply => {
                let (a, b) = (self.bounds(left)?, self.bounds(right)?);
                match operator {
                    O::Add => Bounds(a.0 + b.0, a.1 + b.1),
                    O::Subtract => Bounds(a.0 - b.1, a.1 - b.0),
                    // Zero times a negative number is minus zero, which prints as such.
                    _ if (a.0 >= 0 && b.0 >= 0) || a.0 > 0 || b.0 > 0 => {
                        let corners = [a.0 * b.0, a.0 * b.1, a.1 * b.0, a.1 * b.1];
                        Bounds(*corners.iter().min()?, *corners.iter().max()?)
                    }
                    _ => return None,
                }
            }
            O::IntegerDivide => {
                let most =
                    rounded(left).magnitude() / whole_literal(right).map_or(1, |d| d.abs().max(1));
                Bounds(-most, most)
            }
            O::Modulo => {
                let (a, most) = (rounded(left), (rounded(right).magnitude() - 1).max(0));
                Bounds(a.0.clamp(-most, 0), a.1.clamp(0, most))
            }
            O::And | O::Or | O::Xor => bitwise(operator, rounded(left), rounded(right)),
            _ => Bounds::TRUTH,
        })
    }

    fn of_function(&self, function: FunctionKind, args: &[Arg]) -> Option<Bounds> {
        use FunctionKind as F;
        let argument = || self.bounds(args.first()?.value()?);
        match function {
            F::Asc | F::Instr | F::Len => Some(Bounds::BYTE),
            F::Sgn => Some(Bounds(-1, 1)),
            F::Abs => argument().map(|bounds| Bounds(0, bounds.magnitude())),
            F::Cint | F::Fix | F::Int => argument(),
            _ => None,
        }
    }
}

fn bitwise(operator: Operator, a: Bounds, b: Bounds) -> Bounds {
    let ones =
        (a.magnitude().max(b.magnitude()).cast_unsigned() + 1).next_power_of_two().cast_signed()
            - 1;
    match (operator, a.0 >= 0, b.0 >= 0) {
        (Operator::And, true, true) => Bounds(0, a.1.min(b.1)),
        (Operator::And, true, false) => Bounds(0, a.1),
        (Operator::And, false, true) => Bounds(0, b.1),
        (_, true, true) => Bounds(0, ones),
        _ => Bounds(-ones - 1, ones),
    }
}
