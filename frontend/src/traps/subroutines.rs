//! Subroutines that are entered without a call, nest too deep, or never return.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::flow::{Flow, MOST_STEPS};
use super::outline::Step;
use super::warning;
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::source::Span;

/// A `GOSUB`: its target's step, and its own text.
type Call = (usize, Span);

/// `depth` is how many return addresses the chip's stack holds, if that is few.
pub(super) fn check(flow: &Flow, depth: Option<usize>, diagnostics: &mut Diagnostics) {
    let Some(graph) = Graph::of(flow) else { return };
    let (falls, main) = graph.falls();
    diagnostics.extend(falls);
    diagnostics.extend(depth.and_then(|depth| graph.overflow(depth)));
    diagnostics.extend(graph.leak().or_else(|| graph.escape(&main)));
}

struct Graph<'a> {
    flow: &'a Flow<'a>,
    /// The calls that each task, handler and subroutine makes itself, by its first step.
    calls: BTreeMap<usize, Vec<Call>>,
}

impl<'a> Graph<'a> {
    fn of(flow: &'a Flow) -> Option<Self> {
        let (mut calls, mut work) = (BTreeMap::new(), 0);
        let mut open: Vec<usize> = flow.starts().chain(flow.handlers()).collect();
        while let Some(start) = open.pop() {
            if calls.contains_key(&start) {
                continue;
            }
            let (own, steps) = calls_from(flow, start);
            open.extend(own.iter().map(|&(target, _)| target));
            calls.insert(start, own);
            work += steps;
            if work > MOST_STEPS / 2 {
                return None;
            }
        }
        Some(Self { flow, calls })
    }

    /// The places where the main program enters code that ends in a `RETURN`, and the steps
    /// that it takes short of those.
    fn falls(&self) -> (Vec<Diagnostic>, HashSet<usize>) {
        let flow = self.flow;
        let targets = self.calls.values().flatten().map(|&(target, _)| target);
        let called: HashSet<usize> = targets.chain(flow.handlers()).collect();
        let (mut found, mut seen) = (BTreeMap::new(), HashSet::new());
        let mut open: Vec<_> = flow.starts().map(|start| (start, "runs on into")).collect();
        while let Some((index, how)) = open.pop() {
            let Some(&step) = flow.outline.steps.get(index).filter(|_| seen.insert(index)) else {
                continue;
            };
            match step {
                Step::Label(_, span) if called.contains(&index) && flow.returns(index) => {
                    let message = format!("the main program {how} this subroutine");
                    let help = "its RETURN then has nowhere to go; enter it only with GOSUB, \
                        and put END or a GOTO above it";
                    found.insert(index, warning(Lint::FallIntoSubroutine, span, message, help));
                    continue;
                }
                Step::Return(span) => {
                    let message = "the main program can get to this RETURN without a GOSUB";
                    let help = "enter a subroutine only with GOSUB, and put END or a GOTO above it";
                    found.insert(index, warning(Lint::FallIntoSubroutine, span, message, help));
                }
                Step::PastList => continue,
                _ => {}
            }
            open.extend(flow.jump(step).map(|target| (target, "jumps into")));
            open.extend(flow.goes_on(step).then_some((index + 1, "runs on into")));
        }
        seen.retain(|index| !found.contains_key(index));
        (found.into_values().collect(), seen)
    }

    /// How deep the calls from each routine go. Recursion may be bounded, so it is left out.
    fn heights(&self) -> HashMap<usize, usize> {
        let mut callers: HashMap<usize, Vec<usize>> = HashMap::new();
        let mut unknown: HashMap<usize, usize> = HashMap::new();
        for (&start, calls) in &self.calls {
            unknown.insert(start, calls.len());
            calls.iter().for_each(|call| callers.entry(call.0).or_default().push(start));
        }
        let leaves = self.calls.iter().filter(|(_, calls)| calls.is_empty());
        let mut ready: Vec<usize> = leaves.map(|(&start, _)| start).collect();
        let mut heights = HashMap::new();
        while let Some(start) = ready.pop() {
            let below = self.calls[&start].iter().map(|call| heights[&call.0] + 1);
            heights.insert(start, below.max().unwrap_or(0));
            for &caller in callers.get(&start).into_iter().flatten() {
                let count = unknown.entry(caller).and_modify(|count| *count -= 1).or_default();
                ready.extend((*count == 0).then_some(caller));
            }
        }
        heights
    }

    /// A chain of calls that is longer than the stack. An interrupt takes one place itself.
    fn overflow(&self, depth: usize) -> Option<Diagnostic> {
        let heights = self.heights();
        let deepest = |start: usize| {
            let calls = self.calls[&start].iter();
            calls.filter(|call| heights.contains_key(&call.0)).max_by_key(|call| heights[&call.0])
        };
        let tasks = self.flow.starts().map(|start| (start, depth));
        let mut roots = tasks.chain(self.flow.handlers().map(|start| (start, depth - 1)));
        roots.find_map(|(start, room)| {
            let (_, last) = std::iter::successors(deepest(start), |it| deepest(it.0)).nth(room)?;
            let message =
                format!("this GOSUB can be {} deep, and the chip's stack holds {depth}", depth + 1);
            let warning = Diagnostic::warning(Lint::DeepGosub, message).at(*last);
            Some(warning.label(deepest(start)?.1, "the chain starts here"))
        })
    }

    /// A call that never returns, and yet is made again.
    fn leak(&self) -> Option<Diagnostic> {
        let mut work = 0;
        let mut lost = self.calls.values().flatten().filter(|call| !self.flow.returns(call.0));
        let &(_, span) = lost.find(|&&call| self.repeater(call, &mut work).is_some())?;
        let message = "this call never returns, so the stack fills as it is made again and again";
        let help = "end the subroutine with RETURN and not GOTO, or else enter it with GOTO";
        Some(warning(Lint::DeepGosub, span, message, help))
    }

    /// A call of the main program's that may jump back there, and so be made again.
    fn escape(&self, main: &HashSet<usize>) -> Option<Diagnostic> {
        let (flow, mut work) = (self.flow, 0);
        flow.outline.steps.iter().enumerate().find_map(|(index, &step)| {
            let Step::Gosub(label, span) = step else { return None };
            let call = main.contains(&index).then(|| (flow.place(label), span))?;
            let routine = self.repeater(call, &mut work)?;
            // A Maximite's stack outlasts the players of a game that asks "again?" each time.
            let unattended = steps_from(flow, routine, |step| matches!(step, Step::Ask));
            work += unattended.len();
            if !unattended.contains(&index) {
                return None;
            }
            let message = "this call may not return, and the stack fills each time it does not";
            let help = "leave a subroutine only with RETURN; it can set a variable, \
                for the main program to test";
            let warning = warning(Lint::DeepGosub, span, message, help);
            let landing = unattended.into_iter().find(|it| main.contains(it));
            Some(match landing.map(|index| flow.outline.steps[index]) {
                Some(Step::Label(_, at)) => warning.label(at, "a subroutine can jump back here"),
                _ => warning,
            })
        })
    }

    /// The first step of a subroutine that makes a call again, before that call has returned.
    fn repeater(&self, call: Call, work: &mut usize) -> Option<usize> {
        let (mut open, mut seen) = (vec![call.0], HashSet::new());
        while let Some(start) = open.pop().filter(|_| *work < MOST_STEPS) {
            let calls = &self.calls[&start];
            *work += calls.len() + 1;
            if calls.contains(&call) {
                return Some(start);
            }
            open.extend(calls.iter().map(|call| call.0).filter(|&next| seen.insert(next)));
        }
        None
    }
}

/// The calls that can follow a step before any `RETURN`, and how many steps were looked at.
fn calls_from(flow: &Flow, start: usize) -> (Vec<Call>, usize) {
    let steps = steps_from(flow, start, |_| false);
    let calls = steps.iter().filter_map(|&index| match flow.outline.steps[index] {
        Step::Gosub(label, span) => Some((flow.place(label), span)),
        _ => None,
    });
    (calls.collect(), steps.len())
}

/// The steps that can follow one before any `RETURN`, each after one that leads to it.
fn steps_from(flow: &Flow, start: usize, is_last: fn(Step) -> bool) -> Vec<usize> {
    let (mut steps, mut open, mut seen) = (Vec::new(), vec![start], HashSet::new());
    while let Some(index) = open.pop() {
        let Some(&step) = flow.outline.steps.get(index).filter(|_| seen.insert(index)) else {
            continue;
        };
        steps.push(index);
        let goes_on = flow.goes_on(step) && !is_last(step) && !matches!(step, Step::PastList);
        open.extend(flow.jump(step).into_iter().chain(goes_on.then_some(index + 1)));
    }
    steps
}
