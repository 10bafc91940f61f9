//! Arrays: DIM, ERASE, CLEAR, OPTION BASE, and finding an element.

use basc_mir::{
    BinaryOp, Comparison, Element, Fault, Function, Operand, Region, Type, UnaryOp, Width,
};

use super::frame::Cell;
use super::layout::{Control, IMPLICIT_BOUND, LONGEST, shape_cells};
use super::room::Misfit;
use super::{Lowering, whole};
use crate::mmbasic::ast::{Expression, Form, Kind, Operator, Scope, Target, VariableId};

/// The cells that describe an array at run time.
struct Shape {
    /// The offset of its elements in their region.
    start: Cell,
    stride: Cell,
    counts: Vec<Cell>,
}

impl Lowering<'_> {
    fn shape(&mut self, array: VariableId) -> Shape {
        let cells = 0..shape_cells(self.tree.variables[array.0].dimensions);
        let cells: Vec<Cell> = if let Some(offset) = self.layout.offset(array) {
            cells
                .map(|n| Cell::Global(self.layout.numbers.place(offset + 4 * n, Width::Long)))
                .collect()
        } else if let Some(cells) = self.unit.frame.variables.get(&array) {
            cells.clone()
        } else {
            let cells: Vec<Cell> = cells.map(|_| self.new_cell(Width::Long, false)).collect();
            self.unit.frame.variables.insert(array, cells.clone());
            cells
        };
        Shape { start: cells[0], stride: cells[1], counts: cells[2..].to_vec() }
    }

    fn is_on_stack(&self, array: VariableId) -> bool {
        matches!(self.tree.variables[array.0].scope, Scope::Routine(_))
    }

    fn region_of(&self, array: VariableId) -> &Region {
        match self.layout.fixed_arrays.get(&array) {
            Some(fixed) => &fixed.elements,
            None if self.is_on_stack(array) => &self.layout.stack,
            None => &self.layout.heap,
        }
    }

    /// The start of an element, with its subscripts checked, and the bytes in it.
    pub(super) fn element(&mut self, target: &Target, width: Width) -> (Element, Operand) {
        let subscripts: Vec<Operand> =
            target.subscripts.iter().map(|s| self.subscript(s)).collect();
        let shift = target.subscripts.last().map_or(0, |last| self.shift_in(last));
        self.element_at(target.variable, subscripts, shift, width)
    }

    /// The constant that a subscript such as `i - 1` ends by adding.
    fn shift_in(&self, subscript: &Expression) -> i32 {
        let (sign, added) = match &subscript.form {
            Form::Binary(Operator::Add, _, added) => (1, added),
            Form::Binary(Operator::Subtract, _, added) => (-1, added),
            _ => return 0,
        };
        let added = whole::literal(added).filter(|_| self.wholes.bounds(subscript).is_some());
        sign * i32::from(added.map_or(0, |added| added as i16))
    }

    /// Any `shift` gives the same element. That much of the last subscript is added last of all,
    /// which shows a back end that elements are neighbours.
    pub(super) fn element_at(
        &mut self,
        array: VariableId,
        subscripts: Vec<Operand>,
        shift: i32,
        width: Width,
    ) -> (Element, Operand) {
        let (shape, fixed) = (self.shape(array), self.layout.fixed_arrays.get(&array));
        let stride = match fixed {
            Some(fixed) => fixed.stride.into(),
            None if width == Width::Float => 4.into(),
            None => self.get(shape.stride),
        };
        let (mut offset, last) = (Operand::from(0), subscripts.len().saturating_sub(1));
        for (dimension, subscript) in subscripts.into_iter().enumerate() {
            let known = fixed.map(|fixed| fixed.counts[dimension]);
            let count = match known {
                Some(count) if dimension > 0 => count.into(),
                _ => self.get(shape.counts[dimension]),
            };
            self.check_subscript(subscript, count, known);
            let shift = if dimension == last { shift } else { 0 };
            let subscript = self.code.binary(BinaryOp::Sub, subscript, shift);
            let within = self.code.binary(BinaryOp::Mul, subscript, stride);
            let row = self.code.binary(BinaryOp::Mul, offset, known.map_or(count, Operand::from));
            offset = self.code.binary(BinaryOp::Add, row, within);
        }
        if fixed.is_none() {
            let start = self.get(shape.start);
            offset = self.code.binary(BinaryOp::Add, start, offset);
        }
        let shift = self.code.binary(BinaryOp::Mul, stride, shift);
        let offset = self.code.binary(BinaryOp::Add, offset, shift);
        (self.region_of(array).element(offset, width), stride)
    }

    /// A count that is `known` is that or, until the array is dimensioned, 0. Asking the two
    /// questions apart tells a back end how small the subscript is.
    fn check_subscript(&mut self, subscript: Operand, count: Operand, known: Option<i32>) {
        let (bad, good) = (self.code.cold_block(), self.code.block());
        if known.is_some() {
            let exists = self.code.compare(Comparison::Ne, count, 0);
            self.code.jump_unless(exists, bad);
        }
        let most = known.map_or(count, Operand::from);
        let mut valid = self.code.compare(Comparison::Below, subscript, most);
        if self.survey.has_base_one {
            let base = self.code.load(self.layout.control(Control::Base));
            let high_enough = self.code.compare(Comparison::Ge, subscript, base);
            valid = self.code.binary(BinaryOp::And, valid, high_enough);
        }
        self.code.branch(valid, good, bad);
        self.code.enter(bad);
        self.code.halt_with(Function::BasicBadSubscript, &[subscript, count]);
        self.code.enter(good);
    }

    pub(super) fn dim(
        &mut self,
        array: VariableId,
        bounds: &[Expression],
        length: Option<&Expression>,
    ) {
        let bounds: Vec<Operand> = bounds.iter().map(|bound| self.integer(bound)).collect();
        let longest = length.map(|length| self.integer_within(length, 1, LONGEST));
        if self.tree.variables[array.0].scope == Scope::Gosub {
            self.erase(array);
        }
        let base = self.code.load(self.layout.control(Control::Base));
        for &bound in &bounds {
            let valid = self.code.compare(Comparison::Gt, bound, base);
            self.require(valid, Fault::InvalidDimension);
        }
        self.code.store(self.layout.control(Control::Dimensioned), 1);
        self.allocate(array, &bounds, longest);
    }

    fn allocate(&mut self, array: VariableId, bounds: &[Operand], longest: Option<Operand>) {
        let shape = self.shape(array);
        let first = self.get(shape.counts[0]);
        let is_new = self.code.compare(Comparison::Eq, first, 0);
        self.require(is_new, Fault::Redimensioned);
        let stride = match self.tree.variables[array.0].kind {
            Kind::Number => 4.into(),
            Kind::Text => self.code.binary(BinaryOp::Add, longest.unwrap_or(LONGEST.into()), 1),
        };
        let region = self.region_of(array).clone();
        let counts: Vec<Operand> =
            bounds.iter().map(|&b| self.code.binary(BinaryOp::Add, b, 1)).collect();
        // Floats are exact for every size that fits, and cannot wrap for one that does not.
        let mut bytes = self.code.convert(Type::F32, stride);
        for &count in &counts {
            let count = self.code.convert(Type::F32, count);
            let count = self.code.unary(UnaryOp::Abs, count);
            bytes = self.code.binary(BinaryOp::Mul, bytes, count);
        }
        let fits = self.code.compare(Comparison::Le, bytes, region.size as f32);
        if let (Some(0), Some(bytes)) = (fits.bits(), bytes.bits().map(f32::from_bits)) {
            let misfit = Misfit { array, statement: self.unit.statement, bytes, room: region.size };
            self.usage.misfits.entry(array).or_insert(misfit);
        }
        self.require(fits, Fault::OutOfMemory);
        let bytes = self.code.convert(Type::I32, bytes);

        let [region_start, region_size] =
            [region.start, region.size].map(|n| n.cast_signed().into());
        let start = if self.layout.fixed_arrays.contains_key(&array) {
            0.into()
        } else if self.is_on_stack(array) {
            self.grow_stack(bytes)
        } else {
            self.code.call_value(Function::BasicAllocate, &[region_start, region_size, bytes])
        };
        let address = self.code.binary(BinaryOp::Add, start, region_start);
        self.code.call(Function::BasicZero, &[address, bytes]);
        self.set(shape.start, start);
        self.set(shape.stride, stride);
        shape.counts.into_iter().zip(counts).for_each(|(cell, count)| self.set(cell, count));
    }

    pub(super) fn erase(&mut self, array: VariableId) {
        let shape = self.shape(array);
        if !self.layout.fixed_arrays.contains_key(&array) && !self.is_on_stack(array) {
            let (first, start, done) =
                (self.get(shape.counts[0]), self.get(shape.start), self.code.block());
            let exists = self.code.compare(Comparison::Ne, first, 0);
            self.code.jump_unless(exists, done);
            self.code
                .call(Function::BasicFree, &[self.layout.heap.start.cast_signed().into(), start]);
            self.code.enter(done);
        }
        self.set(shape.counts[0], 0);
    }

    /// ERASE. It is an error if none of the arrays that share a name exists.
    pub(super) fn erase_all(&mut self, arrays: &[VariableId]) {
        let variables = &self.tree.variables;
        for namesakes in
            arrays.chunk_by(|a, b| variables[a.0].name.eq_ignore_ascii_case(&variables[b.0].name))
        {
            let mut counts = Operand::from(0);
            for &array in namesakes {
                let shape = self.shape(array);
                let count = self.get(shape.counts[0]);
                counts = self.code.binary(BinaryOp::Or, counts, count);
                self.erase(array);
                self.make_if_implicit(array);
            }
            let existed = self.code.compare(Comparison::Ne, counts, 0);
            self.require(existed, Fault::NotDimensioned);
        }
    }

    fn make_if_implicit(&mut self, array: VariableId) {
        let variable = &self.tree.variables[array.0];
        if variable.implicit {
            self.allocate(array, &vec![IMPLICIT_BOUND.into(); variable.dimensions], None);
        }
    }

    pub(super) fn make_implicit_arrays(&mut self) {
        (0..self.tree.variables.len()).for_each(|index| self.make_if_implicit(VariableId(index)));
    }

    /// CLEAR, which also forgets the FOR loops.
    pub(super) fn clear(&mut self) {
        let (numbers, texts) = (&self.layout.numbers, &self.layout.texts);
        let length = texts.start + texts.size - numbers.start;
        let arguments = [numbers.start, length].map(|n| n.cast_signed().into());
        self.code.call(Function::BasicClear, &arguments);
        self.code.store(self.layout.control(Control::Base), 0);
        self.code.store(self.layout.control(Control::Dimensioned), 0);
        self.make_implicit_arrays();
    }

    pub(super) fn option_base(&mut self, base: u8) {
        let dimensioned = self.code.load(self.layout.control(Control::Dimensioned));
        let in_time = self.code.compare(Comparison::Eq, dimensioned, 0);
        self.require(in_time, Fault::BaseAfterDim);
        self.code.store(self.layout.control(Control::Base), i32::from(base));
    }
}
