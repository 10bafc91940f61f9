//! Visits everything that a statement mentions.

use crate::mmbasic::ast::{
    Arg, Call, Destination, Expression, Form, Handler, StatementId, StatementKind, Target, Tree,
    VariableId,
};

/// One thing that a statement mentions.
#[derive(Clone, Copy)]
pub(crate) enum Mention<'t> {
    /// An expression. Its parts are visited too.
    Value(&'t Expression),
    /// An assignment of that expression.
    Assigned(VariableId, &'t Expression),
    /// Any other change to a variable, such as READ makes.
    Changed(VariableId),
    Call(&'t Call),
    Handler(Handler),
}

pub(crate) type Visitor<'a, 't> = &'a mut dyn FnMut(Mention<'t>);

pub(crate) fn statement<'t>(kind: &'t StatementKind, visit: Visitor<'_, 't>) {
    use StatementKind as S;
    match kind {
        S::Assign(target, value) => {
            visit(Mention::Assigned(target.variable, value));
            target.subscripts.iter().chain([value]).for_each(|value| expression(value, visit));
        }
        S::Goto(Destination::Line(value))
        | S::Gosub(Destination::Line(value))
        | S::Branch { condition: value, .. }
        | S::On { selector: value, .. } => expression(value, visit),
        S::For { counter, from, to, step, .. } => {
            visit(Mention::Assigned(*counter, from));
            [from, to].into_iter().chain(step).for_each(|value| expression(value, visit));
        }
        S::Call(inner) => call(inner, visit),
        S::Dim { array, bounds, length } => {
            visit(Mention::Changed(*array));
            bounds.iter().chain(length).for_each(|value| expression(value, visit));
        }
        S::Read(targets) => targets.iter().for_each(|target| changed(target, visit)),
        S::Command(command) => args(&command.args, visit),
        _ => {}
    }
}

pub(crate) fn expression<'t>(value: &'t Expression, visit: Visitor<'_, 't>) {
    visit(Mention::Value(value));
    match &value.form {
        Form::Number(_) | Form::Text(_) => {}
        Form::Variable(target) => target.subscripts.iter().for_each(|s| expression(s, visit)),
        Form::Bracketed(inner) | Form::Negate(inner) | Form::Not(inner) => expression(inner, visit),
        Form::Binary(_, left, right) => {
            [left, right].iter().for_each(|side| expression(side, visit))
        }
        Form::Function(_, list) => args(list, visit),
        Form::Call(inner) => call(inner, visit),
    }
}

fn call<'t>(call: &'t Call, visit: Visitor<'_, 't>) {
    visit(Mention::Call(call));
    call.arguments.iter().flatten().for_each(|argument| expression(argument, visit));
}

fn changed<'t>(target: &'t Target, visit: Visitor<'_, 't>) {
    visit(Mention::Changed(target.variable));
    target.subscripts.iter().for_each(|subscript| expression(subscript, visit));
}

fn args<'t>(list: &'t [Arg], visit: Visitor<'_, 't>) {
    for arg in list {
        match arg {
            Arg::Absent | Arg::Keyword(_) => {}
            Arg::Value(value) => expression(value, visit),
            Arg::Target(target) => changed(target, visit),
            Arg::Handler(handler) => visit(Mention::Handler(*handler)),
            Arg::List(inner) => args(inner, visit),
        }
    }
}

/// Whether evaluating it runs a routine, which may change any variable.
pub(crate) fn calls_a_routine(value: &Expression) -> bool {
    let mut calls = false;
    expression(value, &mut |mention| calls |= matches!(mention, Mention::Call(_)));
    calls
}

/// The statements that one may jump to. A computed line number may be any of its listing's.
pub(crate) fn jump_targets(tree: &Tree, from: StatementId) -> Vec<StatementId> {
    use StatementKind as S;
    let statement = &tree.statements[from.0];
    match &statement.kind {
        S::Goto(Destination::Line(_)) | S::Gosub(Destination::Line(_)) => {
            tree.listings[statement.listing.0].lines.iter().map(|&(_, start)| start).collect()
        }
        S::Goto(Destination::Statement(target))
        | S::Gosub(Destination::Statement(target))
        | S::Branch { target, .. }
        | S::For { after: target, .. } => vec![*target],
        S::ExitFor(opener) => jump_targets(tree, *opener),
        S::On { targets, .. } => targets.clone(),
        _ => Vec::new(),
    }
}

/// Whether the next statement can follow this one.
pub(crate) fn falls_through(kind: &StatementKind) -> bool {
    use StatementKind as S;
    !matches!(
        kind,
        S::Goto(_)
            | S::Return
            | S::InterruptReturn
            | S::End
            | S::ExitFor(_)
            | S::Leave
            | S::Run { .. }
            | S::Fail(_)
    )
}

pub(crate) fn is_gosub(kind: &StatementKind) -> bool {
    matches!(kind, StatementKind::Gosub(_) | StatementKind::On { gosub: true, .. })
}
