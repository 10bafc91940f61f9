//! Subscripts that are whole but have no known bounds, as `j` is after `j = j - gap`.
//!
//! Such a variable stays a float, and has a *mirror*: an integer that equals it, or else is [`FAR`].
//! A sum is tried on the mirror first, and is made again in floats only if it comes out large.

use std::collections::BTreeSet;

use basc_mir::{BinaryOp, Comparison, Operand, Type, Width};

use super::Lowering;
use super::frame::Cell;
use super::narrowing::narrow;
use super::references::References;
use super::walk::{self, Mention};
use super::whole::Wholes;
use crate::mmbasic::ast::{Expression, Form, Kind, Operator, StatementKind, Tree, VariableId};

/// No whole expression is large enough to bring this back among the small numbers.
const FAR: i32 = i32::MIN;

/// A scalar that is not whole, alone or with a whole number added or subtracted.
pub(super) struct Sum<'t> {
    variable: VariableId,
    term: Option<(BinaryOp, &'t Expression)>,
}

impl<'t> Sum<'t> {
    fn of(expression: &'t Expression, wholes: &Wholes) -> Option<Self> {
        let (first, term) = match &expression.form {
            Form::Binary(Operator::Add, left, right) => (&**left, Some((BinaryOp::Add, &**right))),
            Form::Binary(Operator::Subtract, left, right) => {
                (&**left, Some((BinaryOp::Sub, &**right)))
            }
            _ => (expression, None),
        };
        let Form::Variable(target) = &first.form else { return None };
        let is_whole = |value: &Expression| wholes.bounds(value).is_some();
        let is_plain =
            target.subscripts.is_empty() && first.kind == Kind::Number && !is_whole(first);
        (is_plain && term.is_none_or(|(_, term)| is_whole(term) && !walk::calls_a_routine(term)))
            .then_some(Self { variable: target.variable, term })
    }
}

/// The variables that stand in a subscript, and are only ever given whole numbers and such sums.
pub(super) fn variables(
    tree: &Tree,
    references: &References,
    wholes: &Wholes,
) -> BTreeSet<VariableId> {
    let (mut mirrored, mut assignments) = (BTreeSet::new(), Vec::new());
    let parameters = tree.routines.iter().flat_map(|routine| &routine.parameters);
    let mut barred: BTreeSet<VariableId> =
        parameters.chain(&references.referred).copied().collect();
    barred.extend(tree.routines.iter().filter_map(|routine| routine.result));
    let mut note_subscripts = |subscripts: &[Expression]| {
        mirrored.extend(subscripts.iter().filter_map(|it| Some(Sum::of(it, wholes)?.variable)));
    };
    for statement in &tree.statements {
        match &statement.kind {
            StatementKind::Assign(target, _) => note_subscripts(&target.subscripts),
            StatementKind::For { counter, step: Some(step), .. }
                if wholes.bounds(step).is_none() =>
            {
                barred.insert(*counter);
            }
            _ => {}
        }
        walk::statement(&statement.kind, &mut |mention| match mention {
            Mention::Value(value) if let Form::Variable(target) = &value.form => {
                note_subscripts(&target.subscripts);
            }
            Mention::Assigned(variable, value) if wholes.bounds(value).is_none() => {
                assignments.push((variable, Sum::of(value, wholes).map(|sum| sum.variable)));
            }
            Mention::Changed(variable) => _ = barred.insert(variable),
            _ => {}
        });
    }
    mirrored.retain(|variable| !barred.contains(variable));
    narrow(
        &mut mirrored,
        |set| set,
        |mirrored| {
            for (variable, source) in &assignments {
                if !source.is_some_and(|source| mirrored.contains(&source)) {
                    mirrored.remove(variable);
                }
            }
        },
    );
    mirrored
}

impl Lowering<'_> {
    /// A variable's mirror, if it has one.
    pub(super) fn mirror(&mut self, variable: VariableId) -> Option<Cell> {
        let index = self.mirrored.binary_search(&variable).ok()?;
        if self.layout.offset(variable).is_some() {
            return Some(Cell::Global(self.layout.mirrors.place(4 * index as u32, Width::Long)));
        }
        let known = self.unit.frame.mirrors.get(&variable).copied();
        let cell = known.unwrap_or_else(|| self.new_cell(Width::Long, false));
        self.unit.frame.mirrors.insert(variable, cell);
        Some(cell)
    }

    /// Keeps a mirror true to the `i32` or `f32` that its variable is given.
    pub(super) fn reflect(&mut self, mirror: Cell, value: Operand) {
        if self.code.type_of(value) == Type::I32 {
            return self.set(mirror, value);
        }
        let whole = self.code.convert(Type::I32, value);
        let again = self.code.convert(Type::F32, whole);
        // By their bits, since minus zero is no integer.
        let [value, again] = [value, again].map(|float| self.code.bits(float));
        let (is_same, is_small) =
            (self.code.compare(Comparison::Eq, value, again), self.is_exact(whole));
        let is_true = self.code.binary(BinaryOp::And, is_same, is_small);
        let whole = self.code.select(is_true, whole, FAR);
        self.set(mirror, whole);
    }

    /// The expression as a sum, if it is one and its variable has a mirror.
    pub(super) fn mirrored_sum<'e>(&self, expression: &'e Expression) -> Option<Sum<'e>> {
        Sum::of(expression, self.wholes)
            .filter(|it| self.mirrored.binary_search(&it.variable).is_ok())
    }

    /// Writes `take` twice: for the sum as an `i32`, and on a cold path for it as an `f32`.
    pub(super) fn with_sum(&mut self, sum: &Sum<'_>, take: impl Fn(&mut Self, Operand)) {
        let term = sum.term.map(|(op, term)| (op, self.value(term)));
        let total = |this: &mut Self, first: Operand| {
            term.map_or(first, |(op, term)| {
                let (first, term) = this.alike(first, term);
                this.code.binary(op, first, term)
            })
        };
        let mirror = self.mirror(sum.variable).expect("the sum's variable has a mirror");
        let first = self.get(mirror);
        let whole = total(self, first);
        let (is_exact, far, done) =
            (self.is_exact(whole), self.code.cold_block(), self.code.sequel());
        self.code.jump_unless(is_exact, far);
        take(self, whole);
        self.code.jump(done);

        self.code.enter(far);
        let cell = self.scalar(sum.variable);
        let first = self.read(cell);
        let float = total(self, first);
        take(self, float);
        self.code.enter(done);
    }
}
