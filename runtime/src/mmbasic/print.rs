//! PRINT, WRITE and TAB.
//!
//! Each item names its own file, since a function that the statement calls may use another.

use super::Text;
use super::files::Stream;
use super::numeral::{NumberBuffer, printed};
use super::writer::Writer;
use crate::{Board, Halt, Machine};

/// Text is copied out of memory or the constants in pieces of this size.
const PIECE: usize = 64;

impl<B: Board> Machine<'_, B> {
    #[inline(always)]
    pub(super) fn print_to(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Halt> {
        match stream {
            Stream::Console => self.print_bytes(bytes),
            Stream::Port(port) => self.write_port(port, bytes),
            Stream::File(slot) => self.on_card(|card, _| card.write(slot, bytes)),
        }
    }

    pub(crate) fn basic_print_number(
        &mut self,
        file: i32,
        value: f32,
        spaced: bool,
    ) -> Result<(), Halt> {
        let mut buffer = NumberBuffer::default();
        self.print_to(self.stream(file)?, printed(value, spaced, &mut buffer))
    }

    pub(crate) fn basic_print_text(&mut self, file: i32, text: i32) -> Result<(), Halt> {
        let length = Text(text).of(self.memory.bytes()).len();
        self.print_pieces(file, length, |this, start, piece| {
            piece.copy_from_slice(&Text(text).of(this.memory.bytes())[start..][..piece.len()]);
        })
    }

    pub(crate) fn basic_print_constant(
        &mut self,
        file: i32,
        address: i32,
        length: i32,
    ) -> Result<(), Halt> {
        self.print_pieces(file, length as usize, |this, start, piece| {
            this.board.constants(address.cast_unsigned() + start as u32, piece);
        })
    }

    #[inline]
    fn print_pieces(
        &mut self,
        file: i32,
        length: usize,
        fill: impl Fn(&mut Self, usize, &mut [u8]),
    ) -> Result<(), Halt> {
        let (stream, mut buffer) = (self.stream(file)?, [0; PIECE]);
        let mut start = 0;
        while start < length {
            let piece = &mut buffer[..PIECE.min(length - start)];
            fill(self, start, piece);
            start += PIECE;
            self.print_to(stream, piece)?;
        }
        Ok(())
    }

    /// It goes by the screen's cursor, even in a PRINT to a file.
    pub(crate) fn basic_tab(&mut self, to: i32, column: i32) -> Result<i32, Halt> {
        let mut cursor = self.cursor_column();
        let mut out = Writer::at(self.memory.bytes(), to);
        if cursor > column {
            out.extend(b"\r\n");
            cursor = 1;
        }
        out.repeat(b' ', (column - cursor) as usize);
        Ok(out.finish()?)
    }
}
