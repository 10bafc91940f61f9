//! The `FOR` loops of the chips that count in 16 bits.

use std::collections::HashMap;

use super::{range, warning};
use crate::diagnostic::{Diagnostic, Lint};
use crate::source::Span;

/// How many different loops are tried out, each of which may take 65,536 steps.
const MOST_TRIALS: usize = 200;

/// A `FOR` whose limits and step are constants.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub(super) start: u16,
    /// What each turn adds, in 16 bits.
    pub(super) step: u16,
    /// The loop goes on while the sum lies from the first to the second.
    pub(super) range: (u16, u16),
    /// The largest value that the counter holds.
    pub(super) largest: u16,
    /// Whether what the counter keeps of the sum must lie in the range too.
    pub(super) tests_counter: bool,
}

impl Count {
    /// What `NEXT` makes of the counter, and whether the loop goes on.
    pub(super) fn next(self, counter: u16) -> (u16, bool) {
        let is_inside = |value: u16| (self.range.0..=self.range.1).contains(&value);
        let sum = counter.wrapping_add(self.step);
        let kept = sum & self.largest;
        (kept, is_inside(sum) && (is_inside(kept) || !self.tests_counter))
    }

    /// What the counter holds after the loop, if that ends.
    fn last(self) -> Option<u16> {
        let mut counter = self.start & self.largest;
        (0..=self.largest).find_map(|_| {
            let goes_on;
            (counter, goes_on) = self.next(counter);
            (!goes_on).then_some(counter)
        })
    }
}

/// How each loop that has been tried leaves its counter.
#[derive(Default)]
pub(super) struct Trials(HashMap<Count, Option<u16>>);

impl Trials {
    /// Gives `None` for a loop that is one too many to try.
    fn run(&mut self, count: Count) -> Option<Option<u16>> {
        if self.0.len() < MOST_TRIALS {
            self.0.entry(count).or_insert_with(|| count.last());
        }
        self.0.get(&count).copied()
    }

    /// What the counter holds after a loop, if that is known.
    pub(super) fn last(&mut self, count: Count) -> Option<u16> {
        self.run(count).flatten()
    }

    pub(super) fn check(&mut self, count: Count, span: Span) -> Option<Diagnostic> {
        let Count { largest, range: (_, top), .. } = count;
        if self.run(count) != Some(None) {
            return (top > largest).then(|| range::out_of_reach(top, largest, span));
        }
        let help = format!("the counter wraps round after {largest}, and so stays in range");
        Some(endless(span, &help))
    }
}

pub(super) fn endless(span: Span, help: &str) -> Diagnostic {
    warning(Lint::EndlessFor, span, "this loop never counts to its end", help)
}

pub(super) fn standing_still(span: Span) -> Diagnostic {
    endless(span, "give it a step other than 0")
}
