//! One unit's own storage: registers where it can, and otherwise its part of the stack region.

use std::collections::HashMap;

use basc_mir::{BinaryOp, Element, Operand, Place, Register, Type, Width};

use super::Lowering;
use super::layout::TEXT_CELL;
use crate::mmbasic::ast::VariableId;

/// Somewhere to keep one `i32` or `f32`.
#[derive(Clone, Copy)]
pub(super) enum Cell {
    Global(Place),
    Register(Register),
    /// At this offset in the frame.
    Stack(i32, Width),
}

#[derive(Default)]
pub(super) struct Frame {
    /// The bytes set aside so far.
    pub(super) size: i32,
    /// The cells of the unit's variables: one for a scalar, and a shape's worth for an array.
    pub(super) variables: HashMap<VariableId, Vec<Cell>>,
    /// The loop state of counters that have none among the globals.
    pub(super) loops: HashMap<VariableId, Vec<Cell>>,
    /// The mirrors of its variables.
    pub(super) mirrors: HashMap<VariableId, Cell>,
    /// The offsets of its string variables.
    pub(super) texts: HashMap<VariableId, i32>,
    /// What the unit must zero as it starts.
    pub(super) to_zero: Vec<(i32, Width)>,
    /// The offsets of its temporary strings. Each statement starts again with the first.
    temporaries: Vec<i32>,
    temporaries_used: usize,
}

impl Frame {
    pub(super) fn reserve(&mut self, bytes: u32) -> i32 {
        let offset = self.size;
        self.size += bytes.cast_signed();
        offset
    }

    pub(super) fn release_temporaries(&mut self) {
        self.temporaries_used = 0;
    }
}

impl Lowering<'_> {
    /// A new cell that starts as zero. A register will not do if it needs an address, or if a
    /// GOSUB routine might assign it.
    pub(super) fn new_cell(&mut self, width: Width, needs_address: bool) -> Cell {
        if needs_address || self.doings().has_gosub {
            let offset = self.unit.frame.reserve(4);
            self.unit.frame.to_zero.push((offset, width));
            return Cell::Stack(offset, width);
        }
        Cell::Register(self.code.register(if width == Width::Float {
            Type::F32
        } else {
            Type::I32
        }))
    }

    pub(super) fn get(&mut self, cell: Cell) -> Operand {
        match cell {
            Cell::Global(place) => self.code.load(place),
            Cell::Register(register) => self.code.snapshot(register.into()),
            Cell::Stack(offset, width) => {
                let element = self.in_frame(offset, width);
                self.code.load(element)
            }
        }
    }

    pub(super) fn set(&mut self, cell: Cell, value: impl Into<Operand>) {
        match cell {
            Cell::Global(place) => self.code.store(place, value),
            Cell::Register(register) => self.code.assign(register, value),
            Cell::Stack(offset, width) => {
                let element = self.in_frame(offset, width);
                self.code.store(element, value);
            }
        }
    }

    pub(super) fn in_frame(&mut self, offset: i32, width: Width) -> Element {
        let (stack, bytes) = (&self.layout.stack, offset.cast_unsigned());
        Element {
            base: stack.start + bytes,
            reach: stack.size - bytes,
            offset: self.unit.base,
            width,
        }
    }

    /// The address in memory of an offset in the frame.
    pub(super) fn frame_address(&mut self, offset: i32) -> Operand {
        let start = self.layout.stack.start.cast_signed();
        self.code.binary(BinaryOp::Add, self.unit.base, start + offset)
    }

    /// The offset of room for a string, which lasts until the end of the statement.
    pub(super) fn temporary(&mut self) -> i32 {
        let frame = &mut self.unit.frame;
        if frame.temporaries_used == frame.temporaries.len() {
            let offset = frame.reserve(TEXT_CELL);
            frame.temporaries.push(offset);
        }
        frame.temporaries_used += 1;
        frame.temporaries[frame.temporaries_used - 1]
    }
}
