//! Numbers as text, and text as numbers: STR$, FORMAT$, HEX$, OCT$, BIN$ and VAL.

mod decimal;
mod printf;
#[cfg(test)]
mod tests;
mod value;

pub(super) use printf::Conversion;

use super::Text;
use super::writer::{LONGEST, Writer};
use crate::{Board, Halt, Machine};

/// Room for a number as PRINT writes it.
pub type NumberBuffer = [u8; 16];

/// A number as PRINT shows it, without the space that stands for a plus.
pub fn number_text(value: f32, buffer: &mut NumberBuffer) -> &[u8] {
    printed(value, false, buffer)
}

/// A number as PRINT shows it, with or without that space.
#[inline]
pub(super) fn printed(value: f32, spaced: bool, buffer: &mut NumberBuffer) -> &[u8] {
    // Most that programs print are whole and have no sign or exponent.
    let mut rest = value as u32;
    if rest >= 1_000_000 || (rest as f32).to_bits() != value.to_bits() {
        let mut out = Writer::new(buffer);
        if spaced { Conversion::SPACED } else { Conversion::PLAIN }.write(value, &mut out);
        return out.bytes();
    }
    let mut start = buffer.len();
    *buffer = [b' '; _];
    while rest > 0 || start == buffer.len() {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    &buffer[start - usize::from(spaced)..]
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn decimal_text(&mut self, to: i32, value: f32) -> i32 {
        let mut out = Writer::at(self.memory.bytes(), to);
        Conversion::UPPER_CASE.write(value, &mut out);
        out.length() as i32
    }

    pub(crate) fn radix_text(&mut self, to: i32, value: i32, radix: i32) -> i32 {
        let mut out = Writer::at(self.memory.bytes(), to);
        out.whole(value.cast_unsigned(), radix.cast_unsigned(), 0, b'0');
        out.length() as i32
    }

    pub(crate) fn text_value(&mut self, text: i32) -> f32 {
        value::value(Text(text).of(self.memory.bytes()))
    }

    pub(crate) fn basic_format(&mut self, to: i32, value: f32, format: i32) -> Result<i32, Halt> {
        let (memory, mut buffer) = (self.memory.bytes(), [0; LONGEST]);
        let mut out = Writer::new(&mut buffer);
        printf::format(value, Text(format).of(memory), &mut out)?;
        let length = out.finish()?;
        Writer::at(memory, to).extend(&buffer[..length as usize]);
        Ok(length)
    }
}
