//! The console as a link: a serial line to a terminal that is set to match the chip.

use super::{Abort, Channel, Link, Miss, Parity};
use crate::{Board, Halt, Machine, Nanos};

const SEVEN_BITS: u8 = 0x7F;

/// The settings of the console's serial line.
#[derive(Clone, Copy)]
pub(super) struct Line {
    /// The nanoseconds from one start bit to the next.
    frame: u32,
    parity: Parity,
}

impl Line {
    pub(super) const INSTANT: Self = Self { frame: 0, parity: Parity::None };

    fn frame(self) -> Nanos {
        Nanos(self.frame.into())
    }

    /// The terminal gives a 7-bit character its right parity. A byte with its top bit set has
    /// brought a parity bit of its own, which may be wrong.
    fn data_in(self, byte: u8) -> Result<u8, Abort> {
        match self.parity {
            Parity::None => Ok(byte),
            Parity::Checked if byte > SEVEN_BITS && byte.count_ones() % 2 == 1 => {
                Err(Abort::Missed(Miss::Parity))
            }
            Parity::Even | Parity::Checked => Ok(byte & SEVEN_BITS),
        }
    }
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn open_console(&mut self, frame: i32, parity: u16) -> Result<(), Halt> {
        let line = Line { frame: frame.cast_unsigned(), parity: Parity::decode(parity)? };
        self.channel = Channel::over(Link::Console(line));
        Ok(())
    }

    /// A byte reaches the console when its frame ends, so a run that stops in the middle shows
    /// only what the terminal had received.
    pub(super) fn send_to_console(&mut self, line: Line, bytes: &[u8]) -> Result<(), Halt> {
        let duration = line.frame() * bytes.len() as u64;
        let end = self.board.now() + duration;
        let is_undisturbed = end < self.board.next_event() || end < self.board.next_real_event();
        if line.parity == Parity::None && is_undisturbed {
            self.spend(duration)?;
            return self.board.console_write(bytes);
        }
        let mask = if line.parity == Parity::None { u8::MAX } else { SEVEN_BITS };
        for byte in bytes {
            self.spend(line.frame())?;
            self.board.console_write(&[byte & mask])?;
        }
        Ok(())
    }

    /// Waits up to `until` for a byte to start, and then for its frame to pass.
    pub(super) fn receive_from_console(&mut self, line: Line, until: Nanos) -> Result<u8, Abort> {
        loop {
            if let Some(byte) = self.read_console(until)? {
                self.spend(line.frame())?;
                return line.data_in(byte);
            }
            if self.board.now() >= until {
                return Err(Abort::Missed(Miss::Timeout));
            }
        }
    }
}
