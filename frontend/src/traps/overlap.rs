//! Variables that share RAM by accident.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::{naming, warning};
use crate::diagnostic::{Diagnostic, Lint};
use crate::source::Span;

/// A variable's place, counted in bits.
pub(super) type Bits = Range<u16>;

/// How many of one register's names are compared with another's.
const MOST_NAMES: usize = 16;

/// A name that the program chose for a register.
pub(super) struct Name<'a> {
    pub(super) text: &'a str,
    pub(super) bits: Bits,
    pub(super) span: Span,
}

pub(super) fn meet(first: &Bits, second: &Bits) -> bool {
    first.start < second.end && second.start < first.end
}

/// What a program stores in its variables.
#[derive(Default)]
pub(super) struct Stores {
    stored: HashSet<Bits>,
    /// The variables that are counted or computed, and so are not mere sets of bits.
    numbers: HashSet<Bits>,
    /// The counter of each open `FOR`, with its text, and whether the loop assigns it.
    loops: Vec<(Option<Bits>, Span, bool)>,
}

impl Stores {
    /// Notes a store, and warns if it spoils a loop's counter under another name.
    pub(super) fn store(&mut self, bits: Bits, span: Span) -> Option<Diagnostic> {
        let mut spoilt = None;
        for (counter, head, is_assigned) in &mut self.loops {
            let Some(counter) = counter.as_ref().filter(|counter| meet(counter, &bits)) else {
                continue;
            };
            *is_assigned = true;
            spoilt = spoilt.or((*counter != bits).then_some(*head));
        }
        self.stored.insert(bits);
        let message = "this changes the loop's counter, since the two variables share memory";
        let warning = warning(Lint::Overlap, span, message, "use another variable for one of them");
        Some(warning.label(spoilt?, "the loop"))
    }

    pub(super) fn note_number(&mut self, bits: Bits) {
        self.numbers.insert(bits);
    }

    pub(super) fn open_loop(&mut self, counter: Option<Bits>, head: Span) {
        self.numbers.extend(counter.clone());
        self.loops.push((counter, head, false));
    }

    /// Tells whether the loop's own statements change its counter.
    pub(super) fn close_loop(&mut self) -> bool {
        self.loops.pop().is_some_and(|(_, _, is_assigned)| is_assigned)
    }

    /// The registers with two names, and the named parts of others that do not look deliberate.
    pub(super) fn clashes(&self, names: &[Name]) -> Vec<Diagnostic> {
        let mut registers: HashMap<Bits, Vec<&Name>> = HashMap::new();
        names.iter().for_each(|name| registers.entry(name.bits.clone()).or_default().push(name));
        let mut found = BTreeMap::new();
        for (index, part) in names.iter().enumerate() {
            let first = registers[&part.bits][0];
            if !std::ptr::eq(first, part) {
                let help = format!("if that is meant, define it as `{}`", first.text);
                found.insert(index, shared(part, "is the same variable as", first).help(help));
                continue;
            }
            let sizes = [16, 8].into_iter().filter(|&size| usize::from(size) > part.bits.len());
            for size in sizes {
                let start = part.bits.start / size * size;
                let Some(wholes) = registers.get(&(start..start + size)) else { continue };
                // Naming the bits of a set of flags is common, so a bit needs more evidence.
                let is_suspect = part.bits.len() > 1
                    || self.stored.contains(&part.bits) && self.numbers.contains(&wholes[0].bits);
                let other_half = part.bits.start ^ 8;
                let neighbours = registers.get(&(other_half..other_half + 8)).into_iter().flatten();
                let neighbours: Vec<_> = neighbours.take(MOST_NAMES).map(|it| it.text).collect();
                let is_meant = |it: &&Name| naming::is_part_of(part.text, it.text, &neighbours);
                if is_suspect && !wholes.iter().take(MOST_NAMES).any(is_meant) {
                    found.insert(index, shared(part, "is part of", wholes[0]));
                }
            }
        }
        found.into_values().collect()
    }
}

pub(super) fn shared(name: &Name, relation: &str, other: &Name) -> Diagnostic {
    let message = format!("`{}` {relation} `{}`", name.text, other.text);
    let warning = Diagnostic::warning(Lint::Overlap, message).at(name.span);
    warning.label(other.span, "a change to either changes the other")
}
