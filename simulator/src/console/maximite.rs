//! What a Maximite sends to its terminal: text, and the VT100's sequences.

use super::action::Action;
use super::sequence::{ESCAPE, Progress, Sequence};

#[derive(Default)]
pub(super) struct Decoder {
    sequence: Sequence,
}

impl Decoder {
    /// Gives the text that `sent` starts with, and the rest.
    #[inline]
    pub fn split_text<'s>(&self, sent: &'s [u8]) -> (&'s [u8], &'s [u8]) {
        if self.sequence.is_open() {
            return (&[], sent);
        }
        // Whole words are tested with no branch for each byte.
        let is_code = |&byte: &u8| byte < b' ';
        let is_text = |word: &&[u8; 8]| !word.iter().fold(false, |any, byte| any | is_code(byte));
        let start = 8 * sent.as_chunks().0.iter().take_while(is_text).count();
        sent.split_at(sent[start..].iter().position(is_code).map_or(sent.len(), |n| start + n))
    }

    #[inline]
    pub fn decode(&mut self, byte: u8) -> Option<Action> {
        Some(match byte {
            _ if byte == ESCAPE || self.sequence.is_open() => return self.extend(byte),
            b'\r' => Action::Return,
            b'\n' => Action::NewLine,
            b'\t' => Action::Tab,
            0x07 => Action::Bell,
            0x08 => Action::Left,
            _ => Action::Print(byte),
        })
    }

    #[cold]
    fn extend(&mut self, byte: u8) -> Option<Action> {
        match self.sequence.push(byte) {
            Progress::Unfinished => None,
            Progress::Finished => action(&std::mem::take(&mut self.sequence)),
            Progress::Broken => {
                self.sequence.bytes.clear();
                self.decode(byte)
            }
        }
    }
}

/// Sequences with no action are dropped, so that a program cannot leave the terminal in a mode.
fn action(sequence: &Sequence) -> Option<Action> {
    let (command, numbers) = sequence.command().filter(|_| sequence.bytes[1] == b'[')?;
    let count = |index: usize| numbers.get(index).map_or(1, |&number| number.max(1));
    let steps = i16::from(count(0));
    Some(match (command, numbers[0]) {
        (b'H' | b'f', _) => Action::Place { row: count(0) - 1, column: count(1) - 1 },
        (b'G', _) => Action::Move { column: Some(count(0) - 1), row: None },
        (b'A', _) => Action::Shift { right: 0, down: -steps },
        (b'B', _) => Action::Shift { right: 0, down: steps },
        (b'C', _) => Action::Shift { right: steps, down: 0 },
        (b'D', _) => Action::Shift { right: -steps, down: 0 },
        (b'J', 0) => Action::ClearRest,
        (b'J', 2) => Action::Clear,
        (b'K', 0) => Action::ClearRight,
        (b'K', 2) => Action::ClearLine,
        (b'm', _) => Action::Style(std::array::from_fn(|index| numbers.get(index).copied())),
        _ => return None,
    })
}
