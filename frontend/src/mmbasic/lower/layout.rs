//! Where everything lies in memory.
//!
//! A string is a length byte and then its bytes. Memory stays under 16 MiB, so that an address
//! and a length fit together in one integer.

use std::collections::{BTreeMap, HashMap};

use basc_mir::{Element, Operand, Place, Program, Region, Width};

use super::room::Room;
use super::survey::Survey;
use super::whole::{self, Wholes};
use crate::mmbasic::ast::{Expression, Kind, Scope, StatementKind, Tree, VariableId};

/// The longest string.
pub(super) const LONGEST: i32 = 255;
/// The bytes set aside for a string variable. The spare ones let a byte be appended unchecked.
pub(super) const TEXT_CELL: u32 = 260;

/// The bytes at the start of the literals, one of each value.
pub(super) const CHARACTERS: u32 = 256;

pub(super) const MOST_BYTES: u32 = 1 << 24;

/// The lowering's own variables, each an `i32`.
#[derive(Clone, Copy)]
pub(super) enum Control {
    /// The lowest subscript.
    Base,
    /// Whether any array has been dimensioned, after which the base is fixed.
    Dimensioned,
    /// The next DATA item.
    NextDatum,
    Random,
    Tracing,
    /// The line number of a computed jump on its way, or the FOR of a NEXT.
    Wanted,
    /// The statement that wants it.
    Asker,
    /// While a RUN unwinds, one more than its place in the survey's list.
    Restart,
}

const CONTROLS: u32 = Control::Restart as u32 + 1;

/// An array whose every DIM gives the same constant bounds.
pub(super) struct FixedArray {
    pub(super) elements: Region,
    /// One more than each bound.
    pub(super) counts: Vec<i32>,
    /// The bytes in an element.
    pub(super) stride: i32,
}

pub(super) struct Layout {
    control: Region,
    /// Global numbers, the shapes of global arrays, and the state of their loops. CLEAR zeroes it.
    pub(super) numbers: Region,
    /// The integers that mirror some of those numbers. It follows `numbers`.
    pub(super) mirrors: Region,
    /// Global strings. It follows `mirrors`, and every other string lies beyond it.
    pub(super) texts: Region,
    /// Every byte value in order, for CHR$, and then the literals.
    pub(super) literals: Region,
    pub(super) fixed_arrays: BTreeMap<VariableId, FixedArray>,
    pub(super) heap: Region,
    pub(super) stack: Region,
    pub(super) smallest_frame: u32,
    /// The offset of each variable that is not a routine's, in `numbers` or `texts`.
    offsets: HashMap<VariableId, u32>,
    /// The offset in `numbers` of the loop state of each such counter.
    loop_offsets: HashMap<VariableId, u32>,
}

/// The cells of an array's shape: where its elements start, their size, and a count for each
/// dimension. The first count is 0 until the array is dimensioned.
pub(super) fn shape_cells(dimensions: usize) -> u32 {
    2 + dimensions as u32
}

/// The cells of a counter's loop: which FOR is running, its limit and its step.
pub(super) const LOOP_CELLS: u32 = 3;

impl Layout {
    pub(super) fn new(
        program: &mut Program,
        tree: &Tree,
        survey: &Survey<'_>,
        mirrors: usize,
        room: Room,
    ) -> Self {
        let (mut offsets, mut loop_offsets) = (HashMap::new(), HashMap::new());
        let (mut numbers, mut texts) = (0, 0);
        let take = |used: &mut u32, bytes: u32| std::mem::replace(used, *used + bytes);
        for (index, variable) in tree.variables.iter().enumerate() {
            let id = VariableId(index);
            let offset = match (variable.scope, variable.kind, variable.dimensions) {
                (Scope::Routine(_), ..) => continue,
                (_, Kind::Text, 0) => take(&mut texts, TEXT_CELL),
                (_, Kind::Number, 0) => take(&mut numbers, 4),
                (_, _, dimensions) => take(&mut numbers, 4 * shape_cells(dimensions)),
            };
            offsets.insert(id, offset);
            if survey.loops.contains_key(&id) {
                loop_offsets.insert(id, take(&mut numbers, 4 * LOOP_CELLS));
            }
        }
        Self {
            control: program.add_region("control", 4 * CONTROLS),
            numbers: program.add_region("numbers", numbers),
            mirrors: program.add_region("mirrors", 4 * mirrors as u32),
            texts: program.add_region("texts", texts),
            literals: program
                .add_region("literals", CHARACTERS + survey.literal_bytes.min(room.literals)),
            fixed_arrays: fixed_arrays(program, tree, room.fixed_arrays),
            heap: program.add_region("heap", room.heap),
            stack: program.add_region("stack", room.stack),
            smallest_frame: room.smallest_frame,
            offsets,
            loop_offsets,
        }
    }

    pub(super) fn control(&self, control: Control) -> Place {
        self.control.place(4 * control as u32, Width::Long)
    }

    /// The offset of a global variable in its region.
    pub(super) fn offset(&self, variable: VariableId) -> Option<u32> {
        self.offsets.get(&variable).copied()
    }

    pub(super) fn loop_offset(&self, counter: VariableId) -> Option<u32> {
        self.loop_offsets.get(&counter).copied()
    }

    pub(super) fn number_place(&self, offset: u32, variable: VariableId, wholes: &Wholes) -> Place {
        self.numbers.place(offset, if wholes.holds(variable) { Width::Long } else { Width::Float })
    }

    /// The value at an address that may be anywhere.
    pub(super) fn anywhere(&self, address: Operand, width: Width) -> Element {
        Element { base: 0, reach: self.stack.start + self.stack.size, offset: address, width }
    }
}

/// The bounds that an array has without a DIM.
pub(super) const IMPLICIT_BOUND: i32 = 10;

fn fixed_arrays(
    program: &mut Program,
    tree: &Tree,
    mut room: u32,
) -> BTreeMap<VariableId, FixedArray> {
    // The counts and then the stride, or `None` where they vary.
    let mut shapes: BTreeMap<VariableId, Option<Vec<i32>>> = BTreeMap::new();
    let stride = |array: VariableId, length: Option<&Expression>| match tree.variables[array.0].kind
    {
        Kind::Number => Some(4),
        Kind::Text => length.map_or(Some(LONGEST + 1), count).filter(|&n| n <= LONGEST + 1),
    };
    for statement in &tree.statements {
        if let StatementKind::Dim { array, bounds, length } = &statement.kind {
            let shape = bounds.iter().map(count).chain([stride(*array, length.as_ref())]).collect();
            let known = shapes.entry(*array).or_insert_with(|| Option::clone(&shape));
            known.take_if(|known| Some(&*known) != shape.as_ref());
        }
    }
    for (index, variable) in tree.variables.iter().enumerate().filter(|(_, v)| v.implicit) {
        let counts = vec![Some(IMPLICIT_BOUND + 1); variable.dimensions];
        shapes.insert(
            VariableId(index),
            counts.into_iter().chain([stride(VariableId(index), None)]).collect(),
        );
    }

    let place = |(array, shape): (VariableId, Option<Vec<i32>>)| {
        let mut counts =
            shape.filter(|_| !matches!(tree.variables[array.0].scope, Scope::Routine(_)))?;
        let bytes =
            counts.iter().try_fold(1_u32, |bytes, &n| bytes.checked_mul(n.cast_unsigned()))?;
        room = room.checked_sub(bytes)?;
        let (stride, elements) =
            (counts.pop()?, program.add_region(&format!("array{}", array.0), bytes));
        Some((array, FixedArray { elements, counts, stride }))
    };
    shapes.into_iter().filter_map(place).collect()
}

/// One more than a bound that is written out and is valid.
fn count(bound: &Expression) -> Option<i32> {
    let bound = whole::literal(bound)?.round();
    (1.0..Room::HOST.fixed_arrays as f32).contains(&bound).then(|| bound as i32 + 1)
}
