//! Copying, comparing and searching strings.

use crate::{Board, Machine};

/// A string in the program's memory: its address times 256, plus its length.
#[derive(Clone, Copy, Debug)]
pub struct Text(pub i32);

impl Text {
    #[inline]
    fn address(self) -> usize {
        (self.0.cast_unsigned() >> 8) as usize
    }

    #[inline]
    fn length(self) -> usize {
        usize::from(self.0 as u8)
    }

    /// The addresses of its bytes.
    pub(super) fn span(self) -> core::ops::Range<usize> {
        self.address()..self.address() + self.length()
    }

    /// Its bytes.
    #[inline]
    pub fn of(self, memory: &[u8]) -> &[u8] {
        &memory[self.address()..][..self.length()]
    }
}

impl<B: Board> Machine<'_, B> {
    #[inline]
    pub(crate) fn copy_bytes(&mut self, to: i32, from: i32, length: i32) {
        let from = from as usize;
        self.memory.bytes().copy_within(from..from + length as usize, to as usize);
    }

    pub(crate) fn copy_watched_bytes(&mut self, to: i32, from: i32, length: i32) {
        let memory = &*self.memory.bytes();
        let [old, new] = [to, from].map(|start| &memory[start as usize..][..length as usize]);
        if old != new {
            self.stir();
            self.copy_bytes(to, from, length);
        }
    }

    #[inline]
    pub(crate) fn compare_texts(&mut self, left: i32, right: i32) -> i32 {
        let memory = self.memory.bytes();
        Text(left).of(memory).cmp(Text(right).of(memory)) as i32
    }

    pub(crate) fn find_text(&mut self, text: i32, pattern: i32, start: i32) -> i32 {
        let memory = self.memory.bytes();
        let rest = Text(text).of(memory).get(start as usize - 1..).unwrap_or_default();
        let found = match Text(pattern).of(memory) {
            [] => None,
            [only] => memchr::memchr(*only, rest),
            pattern => {
                memchr::memchr_iter(pattern[0], rest).find(|&at| rest[at..].starts_with(pattern))
            }
        };
        found.map_or(0, |index| start + index as i32)
    }

    pub(crate) fn change_case(&mut self, to: i32, text: i32, upper: bool) -> i32 {
        let length = Text(text).length();
        self.copy_bytes(to, Text(text).address() as i32, length as i32);
        let copy = &mut self.memory.bytes()[to as usize..][..length];
        if upper {
            copy.make_ascii_uppercase()
        } else {
            copy.make_ascii_lowercase()
        }
        length as i32
    }

    pub(crate) fn repeat_byte(&mut self, to: i32, byte: i32, count: i32) -> i32 {
        self.memory.bytes()[to as usize..][..count as usize].fill(byte as u8);
        count
    }

    pub(crate) fn constant_text(&mut self, to: i32, text: i32) -> i32 {
        self.copy_constants(to, Text(text).address() as u32, Text(text).length());
        Text(text).length() as i32
    }
}
