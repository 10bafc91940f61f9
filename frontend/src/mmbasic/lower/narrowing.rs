//! Narrows a set of variables until every one that is left still qualifies.

use std::collections::BTreeSet;

use crate::mmbasic::ast::VariableId;

/// Only a contrived program needs more rounds than this. It loses the whole set, and so only speed.
const MOST_ROUNDS: usize = 50;

/// Repeats `round`, which takes variables out of the set in `state`, until it takes none.
pub(super) fn narrow<T>(
    state: &mut T,
    set: impl Fn(&mut T) -> &mut BTreeSet<VariableId>,
    round: impl Fn(&mut T),
) {
    for count in 1.. {
        if count == MOST_ROUNDS {
            set(state).clear();
        }
        let before = set(state).len();
        round(state);
        if set(state).len() == before {
            return;
        }
    }
}
