//! `FOR` loops that never end, because a loop within them counts with the same variable.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::counting::{self, Trials};
use super::flow::{Flow, MOST_STEPS};
use super::outline::Step;
use super::overlap::{Bits, meet};
use crate::diagnostic::Diagnostic;

/// Calls are followed so deep, which is more than any chip's stack holds.
const DEEPEST: usize = 16;

/// What some code has done to a counter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Fate {
    Untouched,
    /// One of the outline's counted loops has run to its end with it.
    Counted(usize),
    Unknown,
}

type Fates = BTreeSet<Fate>;

pub(super) fn check(flow: &Flow, trials: &mut Trials) -> Vec<Diagnostic> {
    let loops = &flow.outline.counted;
    let mut search = Search { flow, calls: HashMap::new(), work: 0 };
    let turns: Vec<Fates> = (loops.iter().enumerate())
        .map(|(number, it)| search.follow(flow.place(it.top), &it.counter, Some(number), 0))
        .collect();
    let endless = loops.iter().zip(&turns).filter_map(|(outer, fates)| {
        let mut culprit = None;
        for &fate in fates {
            let Fate::Counted(number) = fate else { return None };
            let inner = &loops[number];
            let is_plain = turns[number].iter().eq(&[Fate::Untouched]);
            let left = trials.last(inner.count).filter(|&it| is_plain && outer.count.next(it).1)?;
            culprit = Some((inner.span, left));
        }
        let (inner, left) = culprit?;
        let warning = counting::endless(outer.span, "give each of the loops a counter of its own");
        Some(warning.label(inner, format!("this loop leaves the same counter at {left} each time")))
    });
    endless.collect()
}

struct Search<'a> {
    flow: &'a Flow<'a>,
    /// What each subroutine, by its first step, may do to a counter.
    calls: HashMap<(usize, Bits), Fates>,
    work: usize,
}

impl Search<'_> {
    /// What may become of a counter from a step to the `NEXT` of a loop, or else to a `RETURN`.
    fn follow(&mut self, start: usize, counter: &Bits, to: Option<usize>, depth: usize) -> Fates {
        let flow = self.flow;
        let (mut fates, mut seen) = (Fates::new(), HashSet::new());
        let mut open = vec![(start, Fate::Untouched)];
        while let Some((index, fate)) = open.pop() {
            self.work += 1;
            if self.work > MOST_STEPS / 8 || depth > DEEPEST {
                return [Fate::Unknown].into();
            }
            let step = flow.outline.steps.get(index).filter(|_| seen.insert((index, fate)));
            let Some(&step) = step else { continue };
            match step {
                // The loop has been left, and its `FOR` starts it afresh.
                _ if to.is_some() && index + 1 == start => {}
                Step::Next(number) if to == Some(number) => _ = fates.insert(fate),
                Step::Return(_) if to.is_none() => _ = fates.insert(fate),
                Step::Store(from, to) if meet(&(from..to), counter) => {
                    open.push((index + 1, Fate::Unknown));
                }
                Step::Finish(number) if flow.outline.counted[number].counter == *counter => {
                    open.push((index + 1, Fate::Counted(number)));
                }
                Step::Gosub(label, _) => {
                    let later = self.call(flow.place(label), counter, depth + 1);
                    self.work += later.len();
                    let then = |later| if later == Fate::Untouched { fate } else { later };
                    open.extend(later.into_iter().map(|later| (index + 1, then(later))));
                }
                _ => {
                    let onward = flow.goes_on(step).then_some(index + 1);
                    open.extend(flow.jump(step).into_iter().chain(onward).map(|to| (to, fate)));
                }
            }
        }
        fates
    }

    fn call(&mut self, start: usize, counter: &Bits, depth: usize) -> Fates {
        let key = (start, counter.clone());
        if let Some(fates) = self.calls.get(&key) {
            return fates.clone();
        }
        // This is what a call of itself finds.
        self.calls.insert(key.clone(), [Fate::Unknown].into());
        let fates = self.follow(start, counter, None, depth);
        self.calls.insert(key, fates.clone());
        fates
    }
}
