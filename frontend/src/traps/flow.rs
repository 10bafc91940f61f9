//! Follows an outline: where each step leads, whether it returns, and at which clock frequencies.

use std::ops::BitOr;

use super::outline::{Outline, Step};

/// A search gives up after so many steps, so that a huge program is still checked quickly.
pub(super) const MOST_STEPS: usize = 4_000_000;

/// A set of a chip's clock frequencies, each by its place in a list. Empty means "never".
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Clocks(u64);

impl Clocks {
    /// Whatever was in force before.
    const UNCHANGED: Self = Self(1 << 63);

    pub(super) fn only(index: usize) -> Self {
        Self(1 << index)
    }

    pub(super) fn has(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }

    fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// What is in force after code that leaves `later`.
    fn then(self, later: Self) -> Self {
        match later.0 & Self::UNCHANGED.0 {
            _ if self.is_empty() => self,
            0 => later,
            _ => Self(later.0 & !Self::UNCHANGED.0) | self,
        }
    }
}

impl BitOr for Clocks {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// An outline whose labels have been found. A step is known by its index.
pub(super) struct Flow<'a> {
    pub(super) outline: &'a Outline,
    /// Each label's step.
    places: Vec<usize>,
    /// For each step and then the end, the clocks at the `RETURN`s that it can lead to.
    outcomes: Vec<Clocks>,
}

impl<'a> Flow<'a> {
    /// Gives `None` for a program too tangled to follow.
    pub(super) fn of(outline: &'a Outline) -> Option<Self> {
        let steps = &outline.steps;
        let mut places = vec![steps.len(); outline.labels];
        for (index, step) in steps.iter().enumerate() {
            if let Step::Label(label, _) | Step::Place(label) = *step {
                places[label] = index;
            }
        }
        let mut flow = Self { outline, places, outcomes: vec![Clocks::default(); steps.len() + 1] };
        for _ in 0..MOST_STEPS / flow.outcomes.len() {
            let mut is_settled = true;
            for (index, &step) in steps.iter().enumerate().rev() {
                let onward = flow.effect(step).then(flow.outcomes[index + 1]);
                let outcome = match step {
                    Step::Return(_) => Clocks::UNCHANGED,
                    _ => flow.jump(step).map_or(onward, |target| onward | flow.outcomes[target]),
                };
                is_settled &= std::mem::replace(&mut flow.outcomes[index], outcome) == outcome;
            }
            if is_settled {
                return Some(flow);
            }
        }
        None
    }

    pub(super) fn place(&self, label: usize) -> usize {
        self.places[label]
    }

    pub(super) fn returns(&self, start: usize) -> bool {
        !self.outcomes[start].is_empty()
    }

    /// The step that one may jump to, other than by a call.
    pub(super) fn jump(&self, step: Step) -> Option<usize> {
        let (Step::Goto(label) | Step::Branch(label)) = step else { return None };
        Some(self.places[label])
    }

    pub(super) fn goes_on(&self, step: Step) -> bool {
        !self.effect(step).is_empty()
    }

    /// What a step leaves in force for the next.
    fn effect(&self, step: Step) -> Clocks {
        match step {
            Step::Goto(_) | Step::Return(_) | Step::Stop => Clocks::default(),
            Step::Gosub(label, _) => self.outcomes[self.places[label]],
            Step::SetClock(clocks) => clocks,
            _ => Clocks::UNCHANGED,
        }
    }

    /// The first step of each task.
    pub(super) fn starts(&self) -> impl Iterator<Item = usize> {
        std::iter::once(0).chain(self.outline.tasks.iter().map(|&label| self.places[label]))
    }

    pub(super) fn handlers(&self) -> impl Iterator<Item = usize> {
        self.outline.handlers.iter().map(|&label| self.places[label])
    }

    /// The clocks that can be in force at each step, if one of `first` is at the start.
    pub(super) fn clocks(&self, first: Clocks) -> Vec<Clocks> {
        // An interrupt may come between any two steps, and change the clock.
        let interrupted =
            self.handlers().fold(Clocks::UNCHANGED, |all, it| all | self.outcomes[it]);
        let mut clocks = vec![Clocks::default(); self.outcomes.len()];
        let mut open: Vec<_> = self.starts().map(|start| (start, first)).collect();
        while let Some((index, arriving)) = open.pop() {
            let now = clocks[index] | arriving.then(interrupted);
            let is_new = std::mem::replace(&mut clocks[index], now) != now;
            let Some(&step) = self.outline.steps.get(index).filter(|_| is_new) else { continue };
            let call =
                if let Step::Gosub(label, _) = step { Some(self.places[label]) } else { None };
            let targets = self.jump(step).into_iter().chain(call).chain(self.handlers());
            open.extend(targets.map(|target| (target, now)));
            open.push((index + 1, now.then(self.effect(step))));
        }
        clocks
    }
}
