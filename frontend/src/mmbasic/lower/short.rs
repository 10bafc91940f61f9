//! Finds the strings that never hold more than one byte, which are copied and compared inline.

use std::collections::BTreeSet;

use super::narrowing::narrow;
use super::references::References;
use super::walk::{self, Mention};
use super::whole;
use crate::mmbasic::ast::{Expression, Form, Kind, Tree, VariableId};
use crate::mmbasic::function::FunctionKind;

pub(super) fn variables(tree: &Tree, references: &References) -> BTreeSet<VariableId> {
    let is_candidate = |id: &VariableId| {
        let by_address = references.parameters.contains(id) || references.referred.contains(id);
        tree.variables[id.0].kind == Kind::Text
            && tree.variables[id.0].dimensions == 0
            && !by_address
    };
    let mut short: BTreeSet<VariableId> =
        (0..tree.variables.len()).map(VariableId).filter(is_candidate).collect();
    narrow(
        &mut short,
        |set| set,
        |short| {
            for statement in &tree.statements {
                walk::statement(&statement.kind, &mut |mention| match mention {
                    Mention::Assigned(variable, value) if !is_short(value, short) => {
                        _ = short.remove(&variable)
                    }
                    Mention::Changed(variable) => _ = short.remove(&variable),
                    _ => {}
                });
            }
        },
    );
    short
}

fn is_short(text: &Expression, short: &BTreeSet<VariableId>) -> bool {
    use FunctionKind::{Chr, Inkey, Left, Mid, Right};
    match &text.form {
        Form::Text(bytes) => bytes.len() <= 1,
        Form::Variable(target) => short.contains(&target.variable),
        Form::Function(Chr | Inkey, _) => true,
        Form::Function(Left | Mid | Right, args) => {
            args.last().and_then(|count| whole::literal(count.value()?)) == Some(1.0)
        }
        _ => false,
    }
}
