//! The bytes of a bus command: a list of numbers, a string, or an array from some element on.

use basc_mir::{BinaryOp, Comparison, Element, Fault, Function, Operand, Type, Width};

use super::Lowering;
use super::layout::LONGEST;
use super::text::Text;
use crate::mmbasic::ast::{Arg, Expression, Form, Kind, Target};

/// The variable that an argument is, if it is no more than that.
fn variable(arg: &Arg) -> Option<&Target> {
    match arg {
        Arg::Target(target) => Some(target),
        Arg::Value(value) if let Form::Variable(target) = &value.form => Some(target),
        _ => None,
    }
}

impl Lowering<'_> {
    /// Room for that many bytes, up to a string's, until the statement ends.
    pub(super) fn byte_buffer(&mut self, length: Operand) -> Text {
        let cell = self.temporary_text();
        Text { length, longest: LONGEST, ..self.empty_at(cell) }
    }

    fn byte_in(&mut self, buffer: Text, index: Operand) -> Element {
        let address = self.code.binary(BinaryOp::Add, buffer.address, index);
        self.layout.anywhere(address, Width::Byte)
    }

    fn put_byte(&mut self, buffer: Text, index: Operand, value: Operand) {
        let whole = self.code.convert(Type::I32, value);
        let (byte, place) = (self.code.convert(Type::U16, whole), self.byte_in(buffer, index));
        self.code.store(place, byte);
    }

    fn get_byte(&mut self, buffer: Text, index: Operand) -> Operand {
        let place = self.byte_in(buffer, index);
        let byte = self.code.load(place);
        self.code.convert(Type::I32, byte)
    }

    /// Those numbers as the bytes of a packed string.
    pub(super) fn packed_bytes(&mut self, values: &[Operand]) -> Operand {
        let buffer = self.byte_buffer((values.len() as i32).into());
        (0..)
            .zip(values)
            .for_each(|(index, &value)| self.put_byte(buffer, i32::into(index), value));
        self.pack(buffer)
    }

    fn is_text(&self, arg: &Arg) -> bool {
        match arg {
            Arg::Target(target) => self.tree.variables[target.variable.0].kind == Kind::Text,
            _ => arg.value().is_some_and(|value| value.kind == Kind::Text),
        }
    }

    /// Runs `body` with each index below `count`, and the element that lies so far on from `first`.
    fn each_element(
        &mut self,
        first: &Target,
        count: Operand,
        body: impl FnOnce(&mut Self, Operand, Element),
    ) {
        let mut subscripts: Vec<_> = first.subscripts.iter().map(|it| self.subscript(it)).collect();
        let (index, again, done) =
            (self.code.register(Type::I32), self.code.block(), self.code.block());
        self.code.assign(index, 0);
        self.code.enter(again);
        let goes_on = self.code.compare(Comparison::Lt, index, count);
        self.code.jump_unless(goes_on, done);
        if let Some(last) = subscripts.last_mut() {
            *last = self.code.binary(BinaryOp::Add, *last, index);
        }
        let (element, _) = self.element_at(first.variable, subscripts, 0, Width::Float);
        body(self, index.into(), element);
        let next = self.code.binary(BinaryOp::Add, index, 1);
        self.code.assign(index, next);
        self.code.jump(again);
        self.code.enter(done);
    }

    /// Requires a list to be `count` numbers, and gives them.
    fn listed<'a>(&mut self, count: Operand, items: &'a [Arg]) -> &'a [Arg] {
        if items.iter().any(|item| self.is_text(item)) {
            self.require(false.into(), Fault::ExpectedNumber);
            return &[];
        }
        let agrees = self.code.compare(Comparison::Eq, count, items.len() as i32);
        self.require(agrees, Fault::ByteCount);
        &items[..items.len().min(LONGEST as usize)]
    }

    /// The first `count` bytes of the data, which may also be the variables that a command sets.
    pub(super) fn gather(&mut self, count: Operand, items: &[Arg]) -> Text {
        if let [only] = items
            && self.is_text(only)
        {
            return self.gather_text(count, only);
        }
        let buffer = self.byte_buffer(count);
        if let [only] = items
            && let Some(first) = variable(only).filter(|target| !target.subscripts.is_empty())
        {
            self.each_element(first, count, |this, index, element| {
                let value = this.code.load(element);
                this.put_byte(buffer, index, value);
            });
            return buffer;
        }
        // A transfer of no bytes still has to be written with one.
        let items = if count.bits() == Some(0) { &[] } else { self.listed(count, items) };
        for (index, item) in (0..).zip(items) {
            let value = match item {
                Arg::Target(target) => {
                    let cell = self.locate_number(target);
                    self.read(cell)
                }
                _ => item.value().map_or(0.into(), |value| self.integer(value)),
            };
            self.put_byte(buffer, i32::into(index), value);
        }
        buffer
    }

    fn gather_text(&mut self, count: Operand, item: &Arg) -> Text {
        let text = match item {
            Arg::Target(target) => {
                let cell = self.locate_text(target);
                self.read_text(cell)
            }
            _ => self.text(item.value().expect("a string is a variable or a value")),
        };
        let is_enough = self.code.compare(Comparison::Le, count, text.length);
        self.require(is_enough, Fault::ByteCount);
        Text { length: count, ..text }
    }

    /// Hands the bytes out to the variables.
    pub(super) fn scatter(&mut self, bytes: Text, targets: &[Arg]) {
        match targets {
            [only @ Arg::Target(target)] if self.is_text(only) => {
                let cell = self.locate_text(target);
                self.write_text(cell, bytes);
            }
            [Arg::Target(first)] if !first.subscripts.is_empty() => {
                self.each_element(first, bytes.length, |this, index, element| {
                    let byte = this.get_byte(bytes, index);
                    let value = this.code.convert(Type::F32, byte);
                    this.code.store(element, value);
                });
            }
            _ => {
                for (index, target) in (0..).zip(self.listed(bytes.length, targets)) {
                    let byte = self.get_byte(bytes, i32::into(index));
                    self.give_number(target, byte);
                }
            }
        }
    }

    /// Sets a command's variable, if it was given one.
    pub(super) fn give_number(&mut self, target: &Arg, value: Operand) {
        match variable(target) {
            Some(_) if self.is_text(target) => self.require(false.into(), Fault::ExpectedNumber),
            Some(target) => {
                let cell = self.locate_number(target);
                self.write(cell, value);
            }
            None => {}
        }
    }

    /// Whether the variables are a string or an array, which take any number of bytes.
    pub(super) fn takes_any_count(&self, targets: &[Arg]) -> bool {
        matches!(targets, [only @ Arg::Target(it)] if self.is_text(only) || !it.subscripts.is_empty())
    }

    /// NUM2BYTE. The lowest byte comes first.
    pub(super) fn split_number(&mut self, number: &Expression, targets: &[Arg]) {
        let (number, buffer) = (self.number(number), self.byte_buffer(4.into()));
        self.code.store(self.layout.anywhere(buffer.address, Width::Float), number);
        self.scatter(buffer, targets);
    }

    /// BYTE2NUM.
    pub(super) fn join_bytes(&mut self, bytes: &[Arg], target: &Arg) {
        let bytes = self.gather(4.into(), bytes);
        let bytes = self.pack(bytes);
        let number = self.code.call_value(Function::BasicJoinBytes, &[bytes]);
        self.give_number(target, number);
    }
}
