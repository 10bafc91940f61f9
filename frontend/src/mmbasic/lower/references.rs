//! Finds the parameters that really need a reference.
//!
//! MMBasic passes every bare variable by reference. A copy is the same whenever neither the
//! parameter nor the variable can change during the call, and a copy can live in a register.

use std::collections::BTreeSet;

use super::survey::{Survey, Unit};
use crate::mmbasic::ast::{Call, Form, Kind, RoutineId, Scope, Tree, VariableId};

#[derive(Default)]
pub(super) struct References {
    /// The parameters that hold an address. Every string parameter does.
    pub(super) parameters: BTreeSet<VariableId>,
    /// The variables that are passed to those, or given to IR.
    pub(super) referred: BTreeSet<VariableId>,
}

/// A bare variable given to a parameter.
#[derive(Clone, Copy)]
struct Binding {
    routine: RoutineId,
    parameter: VariableId,
    argument: VariableId,
}

fn bindings<'t>(tree: &'t Tree, call: &'t Call) -> impl Iterator<Item = Binding> + 't {
    let pairs = tree.routines[call.routine.0].parameters.iter().zip(&call.arguments);
    pairs.filter_map(|(&parameter, argument)| match &argument.as_ref()?.form {
        Form::Variable(target) => {
            Some(Binding { routine: call.routine, parameter, argument: target.variable })
        }
        _ => None,
    })
}

impl References {
    pub(super) fn find(tree: &Tree, survey: &Survey<'_>) -> Self {
        let calls = survey.units.values().flat_map(|doings| &doings.calls);
        let calls: Vec<Vec<Binding>> = calls.map(|call| bindings(tree, call).collect()).collect();
        let all = calls.concat();
        let changed = changed_anywhere(survey, &all);
        let risks: Vec<Risk> = (0..tree.routines.len())
            .map(|index| Risk::during(RoutineId(index), tree, survey, &changed))
            .collect();

        let parameters = tree.routines.iter().flat_map(|routine| &routine.parameters).copied();
        let texts = parameters.filter(|id| tree.variables[id.0].kind == Kind::Text);
        let mut found = Self { parameters: texts.collect(), referred: BTreeSet::new() };
        loop {
            let before = found.parameters.len();
            for call in &calls {
                for binding in call {
                    let mut written =
                        call.iter().filter(|other| changed.contains(&other.parameter));
                    if written.any(|other| found.may_be_one(tree, binding.argument, other.argument))
                        || found.is_at_risk(binding.argument, &risks[binding.routine.0])
                    {
                        found.parameters.insert(binding.parameter);
                    }
                }
            }
            if found.parameters.len() == before {
                break;
            }
        }
        let referring = all.iter().filter(|binding| found.parameters.contains(&binding.parameter));
        found.referred = referring.map(|binding| binding.argument).collect();
        found.referred.extend(survey.units.values().flat_map(|it| &it.infrared_variables));
        found
    }

    /// Whether two variables of one caller may be the same.
    fn may_be_one(&self, tree: &Tree, first: VariableId, second: VariableId) -> bool {
        let is_own = |id: &VariableId| {
            matches!(tree.variables[id.0].scope, Scope::Routine(_)) && !self.parameters.contains(id)
        };
        let pair = [first, second];
        first == second
            || (pair.iter().any(|id| self.parameters.contains(id)) && !pair.iter().any(is_own))
    }

    /// Whether the callee may change a variable by its own name. A reference may be to any global.
    fn is_at_risk(&self, variable: VariableId, risk: &Risk) -> bool {
        risk.clears
            || risk.globals.contains(&variable)
            || (self.parameters.contains(&variable) && !risk.globals.is_empty())
    }
}

/// The variables that any statement changes, by name or through a parameter.
fn changed_anywhere(survey: &Survey<'_>, all: &[Binding]) -> BTreeSet<VariableId> {
    let mut changed: BTreeSet<VariableId> =
        survey.units.values().flat_map(|doings| &doings.changes).copied().collect();
    loop {
        let before = changed.len();
        for binding in all {
            if changed.contains(&binding.parameter) {
                changed.insert(binding.argument);
            }
        }
        if changed.len() == before {
            return changed;
        }
    }
}

/// What may change while a routine runs.
struct Risk {
    globals: BTreeSet<VariableId>,
    clears: bool,
}

impl Risk {
    fn during(
        routine: RoutineId,
        tree: &Tree,
        survey: &Survey<'_>,
        changed: &BTreeSet<VariableId>,
    ) -> Self {
        let is_number = |id: &VariableId| tree.variables[id.0].kind == Kind::Number;
        let mut risk = Self { globals: BTreeSet::new(), clears: false };
        risk.globals.extend(survey.units.values().flat_map(|it| &it.infrared_variables));
        for unit in survey.active_during(Unit::Routine(routine)) {
            let doings = &survey.units[&unit];
            let passed = doings.calls.iter().flat_map(|call| bindings(tree, call));
            let passed = passed.filter(|binding| changed.contains(&binding.parameter));
            let changes =
                passed.map(|binding| binding.argument).chain(doings.changes.iter().copied());
            let is_shared =
                |id: &VariableId| !matches!(tree.variables[id.0].scope, Scope::Routine(_));
            risk.globals.extend(changes.filter(is_number).filter(is_shared));
            risk.clears |= doings.clears;
        }
        risk
    }
}
