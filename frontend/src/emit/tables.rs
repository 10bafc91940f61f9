//! Tables that stand for searches among constants: LOOKUP, LOOKDOWN and SELECT.

use basc_mir::{BinaryOp, BlockId, Builder, Comparison, Operand};

use super::Emitter;

/// The longest list that is searched with no branch, since which entry matches is hard to predict.
const MOST_SELECTS: usize = 8;

/// A search through this many constants, none above a byte, becomes a table of its answers.
const FEWEST_FOR_A_TABLE: usize = 4;
const LARGEST_IN_A_TABLE: u16 = 255;

/// A test of a value against constants.
#[derive(Clone, Copy)]
pub(crate) enum Case {
    /// The value is on the left of the comparison.
    Compare(Comparison, u16),
    /// Both ends are included.
    Range(u16, u16),
}

impl Case {
    fn largest(self) -> u16 {
        match self {
            Self::Compare(_, value) => value,
            Self::Range(low, high) => low.max(high),
        }
    }

    fn matches(self, value: u16) -> bool {
        match self {
            Self::Compare(op, other) => {
                let word = |value: u16| basc_mir::Constant::new(basc_mir::Type::U16, value.into());
                op.apply(word(value), word(other)).bits() == 1
            }
            Self::Range(low, high) => (low..=high).contains(&value),
        }
    }
}

/// For each value from 0 on, the answer of the first case that it matches. The last entry also
/// stands for every larger value. `None` if a table would not pay.
pub(crate) fn answers<T: Copy>(cases: &[(Case, T)], unmatched: T) -> Option<Vec<T>> {
    let largest = cases.iter().map(|(case, _)| case.largest()).max()?;
    let answer = |value| {
        cases.iter().find(|(case, _)| case.matches(value)).map_or(unmatched, |&(_, answer)| answer)
    };
    (cases.len() >= FEWEST_FOR_A_TABLE && largest <= LARGEST_IN_A_TABLE)
        .then(|| (0..=largest + 1).map(answer).collect())
}

/// Ends the block with a jump through a table of [`answers`].
pub(crate) fn jump_by_table(code: &mut Builder, value: Operand, mut targets: Vec<BlockId>) {
    let beyond = targets.pop().expect("a table of answers is never empty");
    code.switch(value, targets, beyond);
}

impl Emitter<'_> {
    /// Reads an entry of a constant table. An index past the end gives the last entry.
    pub(crate) fn entry_or_last(
        &mut self,
        code: &mut Builder,
        table: &[u16],
        index: Operand,
    ) -> Operand {
        let index = code.binary(BinaryOp::Min, index, last_index(table));
        self.entry(code, table, index)
    }

    /// Reads an entry of a constant table, or goes to `missing` if `index` is past its end.
    pub(crate) fn look_up(
        &mut self,
        code: &mut Builder,
        table: &[u16],
        index: Operand,
        missing: BlockId,
    ) -> Operand {
        let inside = code.compare(Comparison::Le, index, last_index(table));
        code.jump_unless(inside, missing);
        match index.bits() {
            Some(_) => self.entry_or_last(code, table, index),
            None => self.entry(code, table, index),
        }
    }

    /// Finds the position of the first of `values` for which `wanted op value` holds, or goes to
    /// `missing`. It writes nothing and gives `None` if the list is too long for
    /// selects and a table would not pay.
    pub(crate) fn look_down(
        &mut self,
        code: &mut Builder,
        (wanted, op): (Operand, Comparison),
        values: &[u16],
        missing: BlockId,
    ) -> Option<Operand> {
        let absent = u16::try_from(values.len()).ok()?;
        let cases = values.iter().map(|&value| Case::Compare(op, value));
        let position = match answers(&cases.zip(0..absent).collect::<Vec<_>>(), absent) {
            Some(table) => self.entry_or_last(code, &table, wanted),
            None if values.len() > MOST_SELECTS => return None,
            None => {
                values.iter().zip(0..absent).rfold(absent.into(), |later, (&value, position)| {
                    let matches = code.compare(op, wanted, value);
                    code.select(matches, position, later)
                })
            }
        };
        let found = code.compare(Comparison::Ne, position, absent);
        code.jump_unless(found, missing);
        Some(position)
    }
}

fn last_index(table: &[u16]) -> u16 {
    u16::try_from(table.len() - 1).unwrap_or(u16::MAX)
}
