//! Finds the loops that a task runs without pausing or calling a subroutine.

use std::collections::{BTreeMap, BTreeSet};

use basc_mir::{BlockId, Callee, Instruction, Terminator};

use crate::picaxe::ast::{Part, System};
use crate::picaxe::lower::Lowering;
use crate::picaxe::lower::layout::Control;

/// The boundaries that can follow each one.
type Graph = BTreeMap<i32, BTreeSet<i32>>;

/// One task's loops.
#[derive(Default)]
pub(super) struct Loops {
    /// The boundaries of their statements, in order.
    pub(super) statements: Vec<i32>,
    /// Those that a loop goes back to.
    pub(super) heads: Vec<i32>,
    /// Those that it goes back from.
    pub(super) tails: Vec<i32>,
    /// The instructions in them.
    pub(super) size: usize,
}

impl Lowering<'_> {
    /// Whether the block does the same whichever task runs it, and wherever the others are.
    pub(super) fn is_plain(&self, block: BlockId) -> bool {
        let positions = &self.layout.task_positions;
        let schedule = [
            self.layout.control(Control::Task).bytes(),
            self.layout.system(System::Task, Part::Whole).bytes(),
            positions.start as usize..(positions.start + positions.size) as usize,
        ];
        let is_plain = |instruction: &Instruction| match *instruction {
            Instruction::Load { address, .. } | Instruction::Store { address, .. } => {
                let reach = address.reach();
                schedule.iter().all(|bytes| bytes.end <= reach.start || reach.end <= bytes.start)
            }
            Instruction::Call { callee, .. } => matches!(callee, Callee::Runtime(..)),
            _ => true,
        };
        let block = self.code.written(block);
        let stays = matches!(
            block.terminator,
            Terminator::Jump(_) | Terminator::Branch { .. } | Terminator::Switch { .. }
        );
        !block.cold && stays && block.instructions.iter().all(is_plain)
    }

    /// The boundaries that the statement after `boundary` reaches through blocks that it `may_pass`,
    /// and the instructions on the way.
    fn statement_after(
        &self,
        boundary: i32,
        may_pass: impl Fn(BlockId) -> bool,
    ) -> (BTreeSet<i32>, usize) {
        let boundaries = &self.slot.boundaries;
        let (mut reached, mut size) = (BTreeSet::new(), 0);
        let (mut seen, mut work) =
            (BTreeSet::new(), vec![boundaries.resumptions[boundary as usize]]);
        while let Some(block) = work.pop() {
            if let Some(&next) = boundaries.departures.get(&block) {
                reached.insert(next);
            } else if may_pass(block) && seen.insert(block) {
                size +=
                    1 + self.code.written(block).instructions.iter().map(size_of).sum::<usize>();
                work.extend(self.code.written(block).terminator.successors());
            }
        }
        (reached, size)
    }

    pub(super) fn loops_of(&self, task: u16, shared: BlockId) -> Loops {
        let is_plain = |block| block != shared && self.is_plain(block);
        let (mut graph, mut work) = (Graph::new(), vec![i32::from(task)]);
        while let Some(boundary) = work.pop() {
            graph.entry(boundary).or_insert_with(|| {
                work.extend(self.statement_after(boundary, |block| block != shared).0);
                self.statement_after(boundary, is_plain).0
            });
        }
        // What is left lies on a cycle, or between two.
        let graph = without_dead_ends(&without_dead_ends(&graph));
        let goes_back = |(&from, next): (&i32, &BTreeSet<i32>)| {
            next.range(..=from).copied().collect::<Vec<_>>()
        };
        Loops {
            heads: graph.iter().flat_map(goes_back).collect(),
            tails: graph
                .iter()
                .filter(|&it| !goes_back(it).is_empty())
                .map(|(&from, _)| from)
                .collect(),
            size: graph.keys().map(|&boundary| self.statement_after(boundary, is_plain).1).sum(),
            statements: graph.into_keys().collect(),
        }
    }
}

/// A call is many instructions by the time that it is compiled.
fn size_of(instruction: &Instruction) -> usize {
    if matches!(instruction, Instruction::Call { .. }) { 10 } else { 1 }
}

/// The graph with its edges reversed, and without the boundaries that lead to no cycle.
fn without_dead_ends(graph: &Graph) -> Graph {
    let mut reversed: Graph = graph.keys().map(|&boundary| (boundary, BTreeSet::new())).collect();
    let mut ways_on = BTreeMap::new();
    for (&from, next) in graph {
        let edges = next.iter().filter_map(|to| Some(reversed.get_mut(to)?.insert(from)));
        ways_on.insert(from, edges.count());
    }
    let mut dead: Vec<i32> = graph.keys().copied().filter(|it| ways_on[it] == 0).collect();
    while let Some(boundary) = dead.pop() {
        for from in reversed.remove(&boundary).unwrap_or_default() {
            let ways = ways_on.entry(from).or_default();
            *ways -= 1;
            dead.extend((*ways == 0).then_some(from));
        }
    }
    reversed
}
