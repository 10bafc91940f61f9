//! The traps of MMBasic. Its numbers are signed floats, so it has fewer than the other dialects.

use std::collections::HashSet;

use super::flow::Flow;
use super::outline::{Outline, Step};
use super::{counting, subroutines, warning};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::mmbasic::ast::{
    Arg, Command, Destination, Expression, Form, Handler, Operator, Statement, StatementId,
    StatementKind as S, Tree, VariableId,
};
use crate::mmbasic::command::CommandKind;
use crate::mmbasic::walk::{self, Mention};
use crate::source::Span;

/// How many statements of a suspect loop are searched for a way out of it.
const LONGEST_LOOP: usize = 1000;

/// Takes a sound tree.
pub(crate) fn check(tree: &Tree, diagnostics: &mut Diagnostics) {
    let constants = Constants::of(tree);
    let pins: HashSet<VariableId> = tree.statements.iter().filter_map(configured_pin).collect();
    for (index, statement) in tree.statements.iter().enumerate() {
        diagnostics.extend(endless_for(tree, StatementId(index), &constants));
        if let S::Branch { condition, .. } = &statement.kind {
            let is_pin = |id: &VariableId| pins.contains(id) && constants.0[id.0].is_some();
            let mistaken = tested_as_levels(condition).into_iter().find(is_pin);
            diagnostics.extend(mistaken.map(|id| pin_number(tree, id, statement.span)));
        }
    }
    if let Some(flow) = Flow::of(&outline(tree)) {
        subroutines::check(&flow, None, diagnostics);
    }
}

/// The value of each variable that is only ever given one number, or none and so stays 0.
struct Constants(Vec<Option<f32>>);

impl Constants {
    fn of(tree: &Tree) -> Self {
        let none = Self(vec![None; tree.variables.len()]);
        let mut values = vec![Some(0.0); tree.variables.len()];
        let mut assigned = HashSet::new();
        for statement in &tree.statements {
            walk::statement(&statement.kind, &mut |mention| match mention {
                Mention::Assigned(id, value) => {
                    let is_only = assigned.insert(id) && matches!(statement.kind, S::Assign(..));
                    values[id.0] = values[id.0].and(none.value(value)).filter(|_| is_only);
                }
                Mention::Changed(id) => values[id.0] = None,
                Mention::Call(call) => {
                    let passed = call.arguments.iter().flatten().filter_map(scalar);
                    passed.for_each(|id| values[id.0] = None);
                }
                Mention::Value(_) | Mention::Handler(_) => {}
            });
        }
        let parameters = tree.routines.iter().flat_map(|routine| &routine.parameters);
        parameters.for_each(|id| values[id.0] = None);
        Self(values)
    }

    fn value(&self, expression: &Expression) -> Option<f32> {
        match &expression.form {
            Form::Number(number) => Some(*number),
            Form::Variable(_) => self.0[scalar(expression)?.0],
            Form::Bracketed(inner) => self.value(inner),
            Form::Negate(inner) => Some(-self.value(inner)?),
            Form::Binary(operator, left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                match operator {
                    Operator::Add => Some(left + right),
                    Operator::Subtract => Some(left - right),
                    Operator::Multiply => Some(left * right),
                    Operator::Divide if right != 0.0 => Some(left / right),
                    Operator::Equal => Some(u8::from(left == right).into()),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

fn scalar(expression: &Expression) -> Option<VariableId> {
    let Form::Variable(target) = &expression.form else { return None };
    target.subscripts.is_empty().then_some(target.variable)
}

fn endless_for(tree: &Tree, id: StatementId, constants: &Constants) -> Option<Diagnostic> {
    let Statement { kind: S::For { counter, from, to, step, after }, span, .. } =
        &tree.statements[id.0]
    else {
        return None;
    };
    let size = step.as_ref().map_or(Some(1.0), |step| constants.value(step))?;
    let limits = [from, to].map(|limit| constants.value(limit));
    let is_skipped = |from: f32, to: f32| if size < 0.0 { from < to } else { from > to };
    if matches!(limits, [Some(from), Some(to)] if is_skipped(from, to)) {
        return None;
    }
    let stuck = limits.into_iter().flatten().find(|&limit| limit + size == limit);
    if (size != 0.0 && stuck.is_none()) || has_way_out(tree, id, *after, *counter) {
        return None;
    }
    Some(match (stuck.filter(|_| size != 0.0), step.as_ref().and_then(scalar)) {
        (Some(limit), _) => {
            let help = format!(
                "a number has about seven digits, so adding {size} to {limit} changes nothing"
            );
            counting::endless(*span, &help)
        }
        (None, Some(step)) => {
            counting::endless(*span, &format!("`{}` is always 0", tree.variables[step.0].name))
        }
        (None, None) => counting::standing_still(*span),
    })
}

/// Whether a loop may be left by a jump, or have its counter moved on.
fn has_way_out(tree: &Tree, head: StatementId, after: StatementId, counter: VariableId) -> bool {
    let body = head.0 + 1..after.0;
    let is_way_out = |index: usize| {
        let (kind, mut changes) = (&tree.statements[index].kind, false);
        walk::statement(kind, &mut |mention| {
            changes |=
                matches!(mention, Mention::Assigned(id, _) | Mention::Changed(id) if id == counter);
        });
        if changes || walk::is_gosub(kind) {
            return changes;
        }
        let targets = walk::jump_targets(tree, StatementId(index));
        targets.iter().any(|to| !body.contains(&to.0))
            || (targets.is_empty() && !walk::falls_through(kind))
    };
    body.len() > LONGEST_LOOP || body.clone().any(is_way_out)
}

/// The variable that gives a `SETPIN` its pin.
fn configured_pin(statement: &Statement) -> Option<VariableId> {
    let S::Command(command) = &statement.kind else { return None };
    command.args.first().filter(|_| command.kind == CommandKind::SetPin)?.value().and_then(scalar)
}

/// The variables that a condition compares with 0 or 1, or takes for true or false.
fn tested_as_levels(condition: &Expression) -> Vec<VariableId> {
    match &condition.form {
        Form::Bracketed(inner) | Form::Not(inner) => tested_as_levels(inner),
        Form::Binary(Operator::And | Operator::Or, left, right) => {
            [left, right].into_iter().flat_map(|side| tested_as_levels(side)).collect()
        }
        Form::Binary(Operator::Equal | Operator::NotEqual, left, right) => scalar(left)
            .filter(|_| matches!(right.form, Form::Number(0.0 | 1.0)))
            .into_iter()
            .collect(),
        _ => scalar(condition).into_iter().collect(),
    }
}

fn pin_number(tree: &Tree, variable: VariableId, span: Span) -> Diagnostic {
    let name = &tree.variables[variable.0].name;
    let message = format!("`{name}` is the pin's number, and not its level");
    warning(Lint::PinNumber, span, message, &format!("write `PIN({name})`"))
}

/// Whether a command reads a line from the keyboard.
fn asks(command: &Command) -> bool {
    matches!(command.kind, CommandKind::Input | CommandKind::LineInput)
        && matches!(command.args.first(), Some(Arg::Absent))
}

/// Each statement is a label, with its own number.
fn outline(tree: &Tree) -> Outline {
    let mut outline = Outline::new(tree.statements.len());
    let literals = Constants(vec![None; tree.variables.len()]);
    for (index, &Statement { ref kind, span, .. }) in tree.statements.iter().enumerate() {
        outline.push(Step::Label(index, span));
        match kind {
            S::Gosub(Destination::Statement(target)) => outline.push(Step::Gosub(target.0, span)),
            S::Call(call) => outline.push(Step::Gosub(tree.routines[call.routine.0].start.0, span)),
            S::Return | S::InterruptReturn | S::Leave => outline.push(Step::Return(span)),
            S::Branch { condition, when, target } => {
                outline.branch(target.0, literals.value(condition).map(|it| (it != 0.0) == *when));
            }
            S::On { targets, gosub: true, .. } => {
                targets.iter().for_each(|target| outline.perhaps_call(target.0, span));
            }
            S::On { targets, .. } => {
                targets.iter().for_each(|target| outline.push(Step::Branch(target.0)));
                outline.push(Step::PastList);
            }
            S::Command(command) if command.kind == CommandKind::Error => outline.push(Step::Stop),
            S::Command(command) if asks(command) => outline.push(Step::Ask),
            S::Command(command) => {
                outline.handlers.extend(command.args.iter().filter_map(|arg| match arg {
                    Arg::Handler(Handler::Statement(start)) => Some(start.0),
                    _ => None,
                }));
            }
            S::Gosub(Destination::Line(_)) => {}
            S::Goto(Destination::Line(_)) => outline.push(Step::Stop),
            _ => {
                let targets = walk::jump_targets(tree, StatementId(index));
                targets.iter().for_each(|target| outline.push(Step::Branch(target.0)));
                outline.steps.extend((!walk::falls_through(kind)).then_some(Step::Stop));
            }
        }
    }
    outline
}
