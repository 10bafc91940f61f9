//! The functions that take strings apart, search them and fill them.

use basc_mir::{BinaryOp, Comparison, Fault, Function, Operand, Type};

use super::layout::LONGEST;
use super::text::Text;
use super::{Lowering, whole};
use crate::mmbasic::ast::{Expression, Kind};

impl Lowering<'_> {
    pub(super) fn character(&mut self, code: &Expression) -> Text {
        self.uses_characters = true;
        let code = self.integer_within(code, 0, 255);
        let address =
            self.code.binary(BinaryOp::Add, code, self.layout.literals.start.cast_signed());
        Text { address, length: 1.into(), longest: 1 }
    }

    /// The first `count` bytes, or all if there are fewer.
    fn cut(&mut self, text: Text, count: &Expression) -> Text {
        let count = self.integer_within(count, 0, LONGEST);
        let longest =
            count.bits().map_or(text.longest, |count| text.longest.min(count.cast_signed()));
        Text { length: self.code.binary(BinaryOp::Min, text.length, count), longest, ..text }
    }

    pub(super) fn left(&mut self, text: &Expression, count: &Expression) -> Text {
        let text = self.text_before(text, [count]);
        self.cut(text, count)
    }

    pub(super) fn right(&mut self, text: &Expression, count: &Expression) -> Text {
        let whole = self.text_before(text, [count]);
        let part = self.cut(whole, count);
        let skipped = self.code.binary(BinaryOp::Sub, whole.length, part.length);
        Text { address: self.code.binary(BinaryOp::Add, whole.address, skipped), ..part }
    }

    pub(super) fn mid(
        &mut self,
        text: &Expression,
        start: &Expression,
        count: Option<&Expression>,
    ) -> Text {
        let whole = self.text_before(text, [start].into_iter().chain(count));
        let start = self.integer_within(start, 1, LONGEST);
        let skipped = self.code.binary(BinaryOp::Sub, start, 1);
        if count.and_then(whole::literal) == Some(1.0) {
            return self.letter(whole, skipped);
        }
        let skipped = self.code.binary(BinaryOp::Min, skipped, whole.length);
        let rest = Text {
            address: self.code.binary(BinaryOp::Add, whole.address, skipped),
            length: self.code.binary(BinaryOp::Sub, whole.length, skipped),
            ..whole
        };
        count.map_or(rest, |count| self.cut(rest, count))
    }

    /// The one byte at `index`. A program seldom looks past the end, where there is none.
    fn letter(&mut self, text: Text, index: Operand) -> Text {
        let [address, length] = [(); 2].map(|()| self.code.register(Type::I32));
        let (past, done) = (self.code.cold_block(), self.code.sequel());
        let is_within = self.code.compare(Comparison::Lt, index, text.length);
        self.code.jump_unless(is_within, past);
        let place = self.code.binary(BinaryOp::Add, text.address, index);
        self.code.assign(address, place);
        self.code.assign(length, 1);
        self.code.jump(done);
        self.code.enter(past);
        self.code.assign(address, text.address);
        self.code.assign(length, 0);
        self.code.enter(done);
        Text { address: address.into(), length: length.into(), longest: 1 }
    }

    pub(super) fn search(
        &mut self,
        start: Option<&Expression>,
        text: &Expression,
        pattern: &Expression,
    ) -> Operand {
        let start = start.map_or(1.into(), |start| self.integer_within(start, 1, LONGEST + 1));
        let (text, pattern) = (self.text_before(text, [pattern]), self.text(pattern));
        let arguments = [self.pack(text), self.pack(pattern), start];
        self.code.call_value(Function::FindText, &arguments)
    }

    pub(super) fn change_case(&mut self, text: &Expression, upper: bool) -> Text {
        let text = self.text(text);
        let arguments = [self.pack(text), upper.into()];
        Text { longest: text.longest, ..self.text_from(Function::ChangeCase, &arguments) }
    }

    /// STRING$, whose filler is a code or a string's first byte, or with no filler SPACE$.
    pub(super) fn repeat(&mut self, count: &Expression, filler: Option<&Expression>) -> Text {
        let count = self.integer_within(count, 0, LONGEST);
        let byte = match filler {
            None => i32::from(b' ').into(),
            Some(code) if code.kind == Kind::Number => self.integer_within(code, 0, 255),
            Some(text) => {
                let text = self.text(text);
                let is_empty = self.code.compare(Comparison::Eq, text.length, 0);
                self.refuse(is_empty, Fault::EmptyString);
                self.first_code(text)
            }
        };
        self.text_from(Function::RepeatByte, &[byte, count])
    }
}
