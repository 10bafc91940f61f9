//! Finding, reading and writing variables.

use basc_mir::{Address, BinaryOp, Element, Operand, Type, Width};

use super::Lowering;
use super::frame::Cell;
use super::layout::{LONGEST, TEXT_CELL};
use super::survey::Unit;
use super::text::TextCell;
use crate::mmbasic::ast::{Expression, Kind, Scope, Target, VariableId};

/// Where a number is kept.
#[derive(Clone, Copy)]
pub(super) enum NumberCell {
    /// A scalar, which holds an integer if it is whole.
    Scalar(Cell),
    /// A scalar that holds a float, and its mirror.
    Mirrored(Cell, Cell),
    /// A float at a computed place.
    Element(Element),
}

/// A variable or element whose subscripts have been evaluated.
#[derive(Clone, Copy)]
pub(super) enum Located {
    Number(NumberCell),
    Text(TextCell),
}

impl Lowering<'_> {
    pub(super) fn locate(&mut self, target: &Target) -> Located {
        match self.tree.variables[target.variable.0].kind {
            Kind::Number => Located::Number(self.locate_number(target)),
            Kind::Text => Located::Text(self.locate_text(target)),
        }
    }

    pub(super) fn locate_number(&mut self, target: &Target) -> NumberCell {
        if target.subscripts.is_empty() {
            return self.scalar(target.variable);
        }
        NumberCell::Element(self.element(target, Width::Float).0)
    }

    pub(super) fn locate_text(&mut self, target: &Target) -> TextCell {
        if target.subscripts.is_empty() {
            return self.text_scalar(target.variable);
        }
        let (element, stride) = self.element(target, Width::Byte);
        let capacity = self.code.binary(BinaryOp::Sub, stride, 1);
        TextCell { length: element.into(), capacity, roomy: false }
    }

    /// Whether the variable is one of this unit's parameters, and holds an address. Code that
    /// jumps into another routine finds that one's parameters empty.
    pub(super) fn is_reference(&self, variable: VariableId) -> bool {
        let Unit::Routine(id) = self.unit.id else { return false };
        let is_result = self.tree.routines[id.0].result == Some(variable);
        self.tree.variables[variable.0].scope == Scope::Routine(id)
            && (self.references.parameters.contains(&variable)
                || (is_result && self.tree.variables[variable.0].kind == Kind::Text))
    }

    /// The cell of one of a routine's scalars: its value, or its address for a reference.
    pub(super) fn local_cell(&mut self, variable: VariableId) -> Cell {
        if let Some(cells) = self.unit.frame.variables.get(&variable) {
            return cells[0];
        }
        let is_shown = self.emit.is_marking();
        let cell = if self.is_reference(variable) {
            self.new_cell(Width::Long, is_shown)
        } else {
            let width = if self.wholes.holds(variable) { Width::Long } else { Width::Float };
            self.new_cell(width, is_shown || self.references.referred.contains(&variable))
        };
        self.unit.frame.variables.insert(variable, vec![cell]);
        cell
    }

    pub(super) fn scalar(&mut self, variable: VariableId) -> NumberCell {
        match (self.own_cell(variable), self.mirror(variable)) {
            (NumberCell::Scalar(cell), Some(mirror)) => NumberCell::Mirrored(cell, mirror),
            (cell, _) => cell,
        }
    }

    fn own_cell(&mut self, variable: VariableId) -> NumberCell {
        if let Some(offset) = self.layout.offset(variable) {
            return NumberCell::Scalar(Cell::Global(self.layout.number_place(
                offset,
                variable,
                self.wholes,
            )));
        }
        let cell = self.local_cell(variable);
        if !self.is_reference(variable) {
            return NumberCell::Scalar(cell);
        }
        let address = self.get(cell);
        NumberCell::Element(self.layout.anywhere(address, Width::Float))
    }

    fn text_scalar(&mut self, variable: VariableId) -> TextCell {
        if let Some(offset) = self.layout.offset(variable) {
            let length = self.layout.texts.place(offset, Width::Byte).into();
            return TextCell { length, capacity: LONGEST.into(), roomy: true };
        }
        if self.is_reference(variable) {
            let cell = self.local_cell(variable);
            let reference = self.get(cell);
            return self.dereference(reference);
        }
        let frame = &mut self.unit.frame;
        let offset = frame.texts.get(&variable).copied().unwrap_or_else(|| {
            let offset = frame.reserve(TEXT_CELL);
            frame.texts.insert(variable, offset);
            frame.to_zero.push((offset, Width::Byte));
            offset
        });
        self.text_in_frame(offset)
    }

    /// Gives an `i32` for a whole variable, and otherwise an `f32`.
    pub(super) fn read(&mut self, cell: NumberCell) -> Operand {
        match cell {
            NumberCell::Scalar(cell) | NumberCell::Mirrored(cell, _) => self.get(cell),
            NumberCell::Element(element) => self.code.load(element),
        }
    }

    pub(super) fn cell_type(&self, cell: NumberCell) -> Type {
        match cell {
            NumberCell::Scalar(Cell::Register(register)) => self.code.type_of(register.into()),
            NumberCell::Scalar(Cell::Global(place)) if place.width == Width::Long => Type::I32,
            NumberCell::Scalar(Cell::Stack(_, Width::Long)) => Type::I32,
            _ => Type::F32,
        }
    }

    /// Takes an `i32` or an `f32`. The target of a command's argument is never whole.
    pub(super) fn write(&mut self, cell: NumberCell, value: Operand) {
        if let NumberCell::Mirrored(_, mirror) = cell {
            self.reflect(mirror, value);
        }
        let value = self.code.convert(self.cell_type(cell), value);
        match cell {
            NumberCell::Scalar(cell) | NumberCell::Mirrored(cell, _) => self.set(cell, value),
            NumberCell::Element(element) => self.code.store(element, value),
        }
    }

    /// The address in memory of a fixed or computed place.
    pub(super) fn address_of(&mut self, address: Address) -> Operand {
        match address {
            Address::Fixed(place) => place.address.cast_signed().into(),
            Address::Indexed(element) | Address::Constant(element) => {
                self.code.binary(BinaryOp::Add, element.offset, element.base.cast_signed())
            }
        }
    }

    pub(super) fn assign(&mut self, target: &Target, value: &Expression) {
        match self.locate(target) {
            Located::Number(cell @ NumberCell::Mirrored(..))
                if let Some(sum) = self.mirrored_sum(value) =>
            {
                self.with_sum(&sum, |this, value| this.write(cell, value));
            }
            Located::Number(cell) => {
                let value = self.value(value);
                self.write(cell, value);
            }
            Located::Text(cell) => self.assign_text(cell, target, value),
        }
    }

    /// LOCAL makes a fresh variable each time that it runs.
    pub(super) fn reset_local(&mut self, variable: VariableId) {
        match self.locate(&Target { variable, subscripts: Vec::new() }) {
            Located::Number(cell) => self.write(cell, 0.into()),
            Located::Text(cell) => self.code.store(cell.length, 0_u16),
        }
    }
}
