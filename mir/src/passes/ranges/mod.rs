//! Works out the least and greatest value of each integer, and drops the checks and masks that they
//! make needless: a counter's bounds check, for example.

mod interval;
mod values;

use std::collections::BTreeSet;

use interval::Interval;
use rustc_hash::FxHashSet;
use values::Values;

use super::dead_code;
use crate::{BlockId, Instruction, Operand, Procedure, Register, Terminator};

/// How many registers are followed into a block. It bounds the work per block.
const MOST_KNOWN: usize = 24;
/// How often the way round a loop may widen what is known at its head, before that is given up.
const PATIENCE: u8 = 4;
/// The search gives up after this many visits for each block, which keeps the pass linear.
const MOST_VISITS: usize = 30;

/// The registers that have bounds, in order. Any other may hold anything.
type Known = Vec<(Register, Interval)>;

/// Takes a simplified procedure.
pub(super) fn run(procedure: &mut Procedure) {
    let Some(entries) = Search::new(procedure).finish() else { return };
    let mut values = Values::default();
    for (block, known) in procedure.block_ids().zip(entries) {
        let Some(known) = known else { continue };
        values.start(procedure, &known);
        let mut instructions = std::mem::take(&mut procedure[block].instructions);
        for instruction in &mut instructions {
            if let Some((value, to)) = values.run(procedure, instruction).zip(instruction.result())
            {
                *instruction = Instruction::Copy { to, value };
            }
        }
        procedure[block].instructions = instructions;
        let is_open = |way: &Way| values.leave(way.condition, |_| false).is_some();
        if matches!(procedure[block].terminator, Terminator::Branch { .. })
            && let [only] =
                ways(&procedure[block].terminator).filter(is_open).collect::<Vec<_>>()[..]
        {
            procedure[block].terminator = Terminator::Jump(only.to);
        }
    }
}

/// A way out of a block.
#[derive(Clone, Copy)]
struct Way {
    to: BlockId,
    /// The condition that chooses it, and its value then.
    condition: Option<(Register, bool)>,
    /// Whether a subroutine runs on the way, which may assign any register.
    is_return: bool,
}

fn ways(terminator: &Terminator) -> impl Iterator<Item = Way> + '_ {
    terminator.successors().enumerate().map(|(index, to)| Way {
        to,
        condition: match *terminator {
            Terminator::Branch { condition: Operand::Register(it), .. } => Some((it, index == 0)),
            _ => None,
        },
        is_return: index == 1 && matches!(terminator, Terminator::Gosub { .. }),
    })
}

fn lookup(known: &[(Register, Interval)], register: Register) -> Option<Interval> {
    known.iter().find(|(other, _)| *other == register).map(|&(_, interval)| interval)
}

struct Search<'a> {
    procedure: &'a Procedure,
    live: FxHashSet<(BlockId, Register)>,
    /// What is known on the way into each block, once a way has been found.
    entries: Vec<Option<Known>>,
    widenings: Vec<u8>,
    /// The blocks to visit, which are taken in order so that a loop settles before what follows.
    open: BTreeSet<BlockId>,
}

impl<'a> Search<'a> {
    fn new(procedure: &'a Procedure) -> Self {
        let mut entries = vec![None; procedure.blocks.len()];
        entries[BlockId::ENTRY.index()] = Some(Vec::new());
        let (live, widenings) = (dead_code::live_on_entry(procedure), vec![0; entries.len()]);
        Self { procedure, live, entries, widenings, open: BTreeSet::from([BlockId::ENTRY]) }
    }

    fn finish(mut self) -> Option<Vec<Option<Known>>> {
        let mut values = Values::default();
        for _ in 0..MOST_VISITS * self.entries.len() {
            let Some(block) = self.open.pop_first() else { return Some(self.entries) };
            self.visit(&mut values, block, self.entries[block.index()].as_ref()?);
            for way in ways(&self.procedure[block].terminator) {
                if let Some(known) = self.along(&values, way) {
                    self.arrive(block, way, known);
                }
            }
        }
        None
    }

    fn visit(&self, values: &mut Values, block: BlockId, known: &[(Register, Interval)]) {
        values.start(self.procedure, known);
        for instruction in &self.procedure[block].instructions {
            values.run(self.procedure, instruction);
        }
    }

    fn along(&self, values: &Values, way: Way) -> Option<Known> {
        let is_wanted = |register| !way.is_return && self.live.contains(&(way.to, register));
        let mut known = values.leave(way.condition, is_wanted)?;
        known.sort_unstable_by_key(|&(register, _)| register);
        known.truncate(MOST_KNOWN);
        Some(known)
    }

    fn arrive(&mut self, from: BlockId, way: Way, new: Known) {
        let joined = match &self.entries[way.to.index()] {
            None => new,
            Some(old) => {
                let join = |&(register, interval): &(Register, Interval)| {
                    Some((register, interval.hull(lookup(&new, register)?)))
                };
                let joined: Known = old.iter().filter_map(join).collect();
                if joined == *old {
                    return;
                }
                if way.to <= from { self.widen(from, way, joined) } else { joined }
            }
        };
        self.entries[way.to.index()] = Some(joined);
        self.open.insert(way.to);
    }

    /// Moves each bound that the way round a loop has moved as far as the loop's test lets it go.
    fn widen(&mut self, from: BlockId, way: Way, mut joined: Known) -> Known {
        let widenings = &mut self.widenings[way.to.index()];
        *widenings = widenings.saturating_add(1);
        let (mut furthest, mut values) = (Vec::new(), Values::default());
        if *widenings <= PATIENCE {
            self.visit(&mut values, from, &[]);
            furthest = self.along(&values, way).unwrap_or_default();
        }
        let old = self.entries[way.to.index()].as_deref().unwrap_or_default();
        for (register, interval) in &mut joined {
            let all = Interval::all(self.procedure.type_of((*register).into()));
            let before = lookup(old, *register).unwrap_or(all);
            let far = lookup(&furthest, *register).unwrap_or(all).hull(*interval);
            interval.least = if interval.least < before.least { far.least } else { interval.least };
            interval.most = if interval.most > before.most { far.most } else { interval.most };
        }
        joined
    }
}
