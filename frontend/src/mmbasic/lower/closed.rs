//! Finds the FOR loops that keep their counter to themselves.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::references::References;
use super::survey::Survey;
use super::walk::{self, Mention};
use crate::mmbasic::ast::{
    Destination, Handler, Scope, StatementId, StatementKind, Tree, VariableId,
};

/// The most statements in a closed loop. Its counter may take a register all through them.
const LONGEST: usize = 300;

type Body = RangeInclusive<StatementId>;

pub(super) struct ClosedLoops {
    /// The NEXTs whose only way in is from their FOR, with the counter and its record untouched.
    pub(super) nexts: BTreeSet<StatementId>,
    /// The FOR and the NEXT of each such loop that no other NEXT can resume either.
    pub(super) sealed: BTreeMap<StatementId, StatementId>,
}

impl ClosedLoops {
    pub(super) fn find(tree: &Tree, survey: &Survey<'_>, references: &References) -> Self {
        let (mut closed, mut unruly) = (BTreeMap::new(), BTreeSet::new());
        for (index, statement) in tree.statements.iter().enumerate() {
            let StatementKind::Next { counter, opener } = statement.kind else { continue };
            let next = StatementId(index);
            match opener
                .filter(|&opener| is_closed(tree, survey, references, opener, next, counter))
            {
                Some(opener) => _ = closed.insert(next, (opener, counter)),
                None => _ = unruly.insert(counter),
            }
        }
        // Another NEXT resumes a loop only if that was left running.
        let stays_left =
            |(&next, &(opener, counter)): (&StatementId, &(StatementId, VariableId))| {
                let is_safe = !unruly.contains(&counter) || !jumps_out(tree, opener, next);
                is_safe.then_some((opener, next))
            };
        let safe: BTreeMap<StatementId, StatementId> =
            closed.iter().filter_map(stays_left).collect();
        let handlers = survey.handlers.iter().filter_map(|handler| match *handler {
            Handler::Statement(start) => Some(start),
            Handler::Sub(_) => None,
        });
        let entries: BTreeSet<StatementId> =
            tree.routines.iter().map(|routine| routine.start).chain(handlers).collect();
        let is_sealed = |&(&opener, &next): &(&StatementId, &StatementId)| {
            (opener.0 + 1..=next.0).map(StatementId).all(|id| match tree.statements[id.0].kind {
                _ if entries.contains(&id) => false,
                StatementKind::For { .. } => safe.get(&id).is_some_and(|&inner| inner < next),
                StatementKind::Next { opener, .. } => {
                    opener.and_then(|it| safe.get(&it)) == Some(&id)
                }
                _ => true,
            })
        };
        Self {
            sealed: safe.iter().filter(is_sealed).map(|(&opener, &next)| (opener, next)).collect(),
            nexts: closed.into_keys().collect(),
        }
    }
}

/// Whether the loop can be left other than by its NEXT, its EXIT FOR or the program's end.
fn jumps_out(tree: &Tree, opener: StatementId, next: StatementId) -> bool {
    let body: Body = StatementId(opener.0 + 1)..=next;
    (opener.0 + 1..next.0).any(|index| match tree.statements[index].kind {
        StatementKind::ExitFor(left) if left == opener => false,
        StatementKind::Return
        | StatementKind::InterruptReturn
        | StatementKind::Leave
        | StatementKind::Goto(Destination::Line(_)) => true,
        _ => walk::jump_targets(tree, StatementId(index)).iter().any(|to| !body.contains(to)),
    })
}

fn is_closed(
    tree: &Tree,
    survey: &Survey<'_>,
    references: &References,
    opener: StatementId,
    next: StatementId,
    counter: VariableId,
) -> bool {
    let is_private = matches!(tree.variables[counter.0].scope, Scope::Routine(_));
    let is_exposed =
        references.referred.contains(&counter) || references.parameters.contains(&counter);
    if !(1..=LONGEST).contains(&next.0.saturating_sub(opener.0))
        || is_exposed
        || (!is_private && !survey.handlers.is_empty())
    {
        return false;
    }
    let body: Body = StatementId(opener.0 + 1)..=next;
    let mut arrivals = survey.arrivals.range(body.clone());
    let mut closed = arrivals.all(|(_, (first, last))| body.contains(first) && body.contains(last));
    for statement in &tree.statements[opener.0 + 1..next.0] {
        closed &= match statement.kind {
            StatementKind::Next { counter: other, opener } => {
                other != counter && opener.is_some_and(|opener| body.contains(&opener))
            }
            StatementKind::Local(other) => other != counter,
            StatementKind::Clear => false,
            ref kind => !walk::is_gosub(kind),
        };
        walk::statement(&statement.kind, &mut |mention| match mention {
            Mention::Assigned(variable, _) | Mention::Changed(variable) => {
                closed &= variable != counter
            }
            Mention::Call(_) => closed &= is_private,
            Mention::Value(_) | Mention::Handler(_) => {}
        });
    }
    closed
}
