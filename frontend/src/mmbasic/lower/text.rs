//! String expressions and assignments.
//!
//! A string's value is an address and a length, so taking part of one copies nothing. Joining
//! copies each part once, into a temporary or straight into the variable.

use basc_mir::{Address, BinaryOp, Comparison, Element, Fault, Function, Operand, Type, Width};

use super::Lowering;
use super::layout::{CHARACTERS, LONGEST};
use super::walk::{self, Mention, calls_a_routine};
use crate::mmbasic::ast::{Expression, Form, Operator, Target};

/// A string's value. It is good until a variable changes or the statement ends.
#[derive(Clone, Copy)]
pub(super) struct Text {
    pub(super) address: Operand,
    pub(super) length: Operand,
    /// What the length is known not to exceed.
    pub(super) longest: i32,
}

/// Where a string is kept.
#[derive(Clone, Copy)]
pub(super) struct TextCell {
    /// The length byte, which the string follows.
    pub(super) length: Address,
    pub(super) capacity: Operand,
    /// Whether there is a spare byte beyond the capacity.
    pub(super) roomy: bool,
}

/// The strings that an expression joins, in order.
fn parts(expression: &Expression) -> Vec<&Expression> {
    match &expression.form {
        Form::Binary(Operator::Add, left, right) => [parts(left), parts(right)].concat(),
        Form::Bracketed(inner) => parts(inner),
        _ => vec![expression],
    }
}

impl Lowering<'_> {
    pub(super) fn text(&mut self, expression: &Expression) -> Text {
        match &expression.form {
            Form::Text(bytes) => self.literal(bytes),
            Form::Variable(target) => {
                let cell = self.locate_text(target);
                let longest = if self.short_texts.contains(&target.variable) { 1 } else { LONGEST };
                Text { longest, ..self.read_text(cell) }
            }
            Form::Bracketed(inner) => self.text(inner),
            Form::Function(function, args) => self.text_function(*function, args),
            Form::Call(call) => self.call_for_text(call),
            _ => {
                let cell = self.temporary_text();
                let empty = self.empty_at(cell);
                self.append_all(cell, empty, &parts(expression))
            }
        }
    }

    /// A string that stays good while the expressions after it are evaluated.
    pub(super) fn text_before<'e>(
        &mut self,
        expression: &Expression,
        later: impl IntoIterator<Item = &'e Expression>,
    ) -> Text {
        let text = self.text(expression);
        if !later.into_iter().any(calls_a_routine) {
            return text;
        }
        let cell = self.temporary_text();
        let empty = self.empty_at(cell);
        self.append(cell, empty, text)
    }

    /// A string as runtime functions take it.
    pub(super) fn pack(&mut self, text: Text) -> Operand {
        let high = self.code.binary(BinaryOp::Shl, text.address, 8);
        self.code.binary(BinaryOp::Or, high, text.length)
    }

    /// Evaluates a string for a runtime function.
    pub(super) fn packed(&mut self, expression: &Expression) -> Operand {
        let text = self.text(expression);
        self.pack(text)
    }

    /// The same for an argument that may be left out.
    pub(super) fn packed_or(&mut self, expression: Option<&Expression>, default: &[u8]) -> Operand {
        let text = match expression {
            Some(expression) => self.text(expression),
            None => self.constant_text(default),
        };
        self.pack(text)
    }

    /// A string that is not among the program's literals.
    pub(super) fn constant_text(&mut self, bytes: &[u8]) -> Text {
        let bytes = &bytes[..bytes.len().min(LONGEST as usize)];
        let [address, length] = self.emit.text(bytes);
        let packed = self.pack(Text { address, length, longest: LONGEST });
        self.text_from(Function::ConstantText, &[packed])
    }

    /// Calls a runtime function that writes a string at the address given as its first argument,
    /// and gives the length.
    pub(super) fn text_from(&mut self, function: Function, arguments: &[Operand]) -> Text {
        let cell = self.temporary_text();
        let address = self.empty_at(cell).address;
        let length = self.code.call_value(function, &[&[address], arguments].concat());
        Text { address, length, longest: LONGEST }
    }

    pub(super) fn literal(&mut self, bytes: &[u8]) -> Text {
        self.uses_characters |= bytes.len() == 1;
        let offset = match bytes {
            [] => 0,
            [byte] => usize::from(*byte),
            _ => match self.literal_offset(bytes) {
                Some(offset) => offset,
                None => return Text { longest: bytes.len() as i32, ..self.constant_text(bytes) },
            },
        };
        let (address, longest) = (self.layout.literals.start as usize + offset, bytes.len() as i32);
        Text { address: (address as i32).into(), length: longest.into(), longest }
    }

    /// Where a literal lies in its region, unless that is full.
    fn literal_offset(&mut self, bytes: &[u8]) -> Option<usize> {
        if !self.literal_offsets.contains_key(bytes)
            && self.literals.len() + bytes.len() <= self.layout.literals.size as usize
        {
            self.literal_offsets.insert(bytes.to_vec(), self.literals.len());
            self.literals.extend_from_slice(bytes);
        }
        self.literal_offsets.get(bytes).copied()
    }

    pub(super) fn text_in_frame(&mut self, offset: i32) -> TextCell {
        let length = self.in_frame(offset, Width::Byte).into();
        TextCell { length, capacity: LONGEST.into(), roomy: true }
    }

    pub(super) fn temporary_text(&mut self) -> TextCell {
        let offset = self.temporary();
        self.text_in_frame(offset)
    }

    /// A cell's address and capacity in one integer, to pass by reference.
    pub(super) fn refer(&mut self, cell: TextCell) -> Operand {
        let address = self.address_of(cell.length);
        self.pack(Text { address, length: cell.capacity, longest: LONGEST })
    }

    pub(super) fn dereference(&mut self, reference: Operand) -> TextCell {
        let address = self.code.binary(BinaryOp::Shr, reference, 8);
        let length = self.among_texts(address).into();
        TextCell {
            length,
            capacity: self.code.binary(BinaryOp::And, reference, 0xFF),
            roomy: false,
        }
    }

    /// The byte at an address in some string. A store there cannot reach a global number.
    fn among_texts(&mut self, address: Operand) -> Element {
        let (start, stack) = (self.layout.texts.start, &self.layout.stack);
        let offset = self.code.binary(BinaryOp::Sub, address, start.cast_signed());
        Element { base: start, reach: stack.start + stack.size - start, offset, width: Width::Byte }
    }

    pub(super) fn empty_at(&mut self, cell: TextCell) -> Text {
        let address = self.address_of(cell.length);
        Text { address: self.code.binary(BinaryOp::Add, address, 1), length: 0.into(), longest: 0 }
    }

    pub(super) fn read_text(&mut self, cell: TextCell) -> Text {
        let length = self.code.load(cell.length);
        let length = self.code.convert(Type::I32, length);
        Text { length, longest: LONGEST, ..self.empty_at(cell) }
    }

    /// Its first byte as a `u16`, or anything if it is empty.
    pub(super) fn first_byte(&mut self, text: Text) -> Operand {
        let characters = self.layout.literals.start..self.layout.literals.start + CHARACTERS;
        match text.address.bits().filter(|address| characters.contains(address)) {
            Some(address) => ((address - characters.start) as u16).into(),
            None => self.code.load(self.layout.anywhere(text.address, Width::Byte)),
        }
    }

    /// Copies `part` to the end of `so_far`, which lies in `cell`. It leaves the length byte alone.
    fn append(&mut self, cell: TextCell, so_far: Text, part: Text) -> Text {
        let joined = self.make_room(cell, so_far, part);
        self.copy_after(cell, so_far, part);
        joined
    }

    /// Requires the two to fit in the cell, and gives what they will be together.
    fn make_room(&mut self, cell: TextCell, so_far: Text, part: Text) -> Text {
        let length = self.code.binary(BinaryOp::Add, so_far.length, part.length);
        let longest = so_far.longest + part.longest;
        if cell.capacity.bits().is_none_or(|capacity| longest > capacity.cast_signed()) {
            let fits = self.code.compare(Comparison::Le, length, cell.capacity);
            self.require(fits, Fault::StringTooLong);
        }
        Text { address: so_far.address, length, longest: longest.min(LONGEST) }
    }

    fn copy_after(&mut self, cell: TextCell, so_far: Text, part: Text) {
        if part.longest == 1 && (cell.roomy || part.length.bits() == Some(1)) {
            let (byte, width) = (self.first_byte(part), Width::Byte);
            let end = match cell.length {
                Address::Fixed(place) => {
                    Element { base: place.address + 1, reach: 256, offset: so_far.length, width }
                }
                Address::Indexed(start) | Address::Constant(start) => {
                    let offset = self.code.binary(BinaryOp::Add, start.offset, so_far.length);
                    Element { base: start.base + 1, reach: start.reach - 1, offset, width }
                }
            };
            self.code.store(end, byte);
        } else if part.longest > 0 {
            let end = self.code.binary(BinaryOp::Add, so_far.address, so_far.length);
            self.code.call(Function::CopyBytes, &[end, part.address, part.length]);
        }
    }

    fn append_all(&mut self, cell: TextCell, start: Text, parts: &[&Expression]) -> Text {
        parts.iter().fold(start, |so_far, part| {
            let part = self.text(part);
            self.append(cell, so_far, part)
        })
    }

    fn set_length(&mut self, cell: TextCell, text: Text) {
        let length = self.code.convert(Type::U16, text.length);
        self.code.store(cell.length, length);
    }

    pub(super) fn write_text(&mut self, cell: TextCell, text: Text) {
        let empty = self.empty_at(cell);
        let written = self.append(cell, empty, text);
        self.set_length(cell, written);
    }

    pub(super) fn assign_text(&mut self, cell: TextCell, target: &Target, value: &Expression) {
        let parts = parts(value);
        let extends = matches!(&parts[0].form, Form::Variable(first)
            if first.variable == target.variable && target.subscripts.is_empty());
        if extends && !calls_a_routine(value) {
            let old = self.read_text(cell);
            let new = self.append_all(cell, old, &parts[1..]);
            self.set_length(cell, new);
        } else if parts.len() > 1 && self.may_join_in_place(target, &parts) {
            self.join_in_place(cell, &parts);
        } else {
            let text = self.text(value);
            self.write_text(cell, text);
        }
    }

    /// Whether the variable's old value is needed for no part but the last.
    fn may_join_in_place(&self, target: &Target, parts: &[&Expression]) -> bool {
        let variable = target.variable;
        let mut is_clear = target.subscripts.is_empty()
            && !self.references.parameters.contains(&variable)
            && !self.references.referred.contains(&variable);
        for (index, part) in parts.iter().rev().enumerate() {
            walk::expression(part, &mut |mention| match mention {
                Mention::Call(_) => is_clear = false,
                Mention::Value(value) if let Form::Variable(read) = &value.form => {
                    is_clear &= index == 0 || read.variable != variable;
                }
                _ => {}
            });
        }
        is_clear
    }

    /// Copies the last part first. An error comes before any copy, and leaves the variable whole.
    fn join_in_place(&mut self, cell: TextCell, parts: &[&Expression]) {
        let (mut so_far, mut copies) = (self.empty_at(cell), Vec::new());
        for part in parts {
            let part = self.text(part);
            copies.push((so_far, part));
            so_far = self.make_room(cell, so_far, part);
        }
        for (before, part) in copies.into_iter().rev() {
            // A part that may be empty must not write the spare byte, where the next one now lies.
            self.copy_after(TextCell { roomy: false, ..cell }, before, part);
        }
        self.set_length(cell, so_far);
    }

    pub(super) fn compare_texts(
        &mut self,
        op: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> Operand {
        let (left, right) = (self.text_before(left, [right]), self.text(right));
        let is_short = |text: Text| text.longest <= 1;
        let is_equality = matches!(op, Comparison::Eq | Comparison::Ne);
        if is_equality && right.length.bits() == Some(1) {
            let [first, wanted] = [left, right].map(|text| self.first_byte(text));
            let (same_length, same_byte) =
                (self.code.compare(op, left.length, 1), self.code.compare(op, first, wanted));
            let join = if op == Comparison::Eq { BinaryOp::And } else { BinaryOp::Or };
            return self.code.binary(join, same_length, same_byte);
        }
        if (is_short(left) && is_short(right))
            || (is_equality && (is_short(left) || is_short(right)))
        {
            let (left, right) = (self.short_key(left), self.short_key(right));
            return self.code.compare(op, left, right);
        }
        let arguments = [self.pack(left), self.pack(right)];
        let order = self.code.call_value(Function::CompareTexts, &arguments);
        self.code.compare(op, order, 0)
    }

    /// A number that sorts strings of at most one byte, and tells them from all longer ones.
    fn short_key(&mut self, text: Text) -> Operand {
        let first = self.first_code(text);
        let length = self.code.binary(BinaryOp::Shl, text.length, 8);
        self.code.binary(BinaryOp::Or, length, first)
    }

    /// ASC.
    pub(super) fn first_code(&mut self, text: Text) -> Operand {
        let first = self.first_byte(text);
        let first = self.code.convert(Type::I32, first);
        let is_empty = self.code.compare(Comparison::Eq, text.length, 0);
        self.code.select(is_empty, 0, first)
    }
}
