//! The console's input.

use std::collections::VecDeque;
use std::time::Duration;

use basc_runtime::manifest::Terminal;

use super::keys::KeyDecoder;
use super::translate::{self, LineEnds};
use crate::Input;
use crate::ending::Stop;

/// Holds input from when it arrives until the program asks for it.
pub(crate) struct Receiver<'h> {
    input: &'h mut dyn Input,
    /// The terminal to imitate, unless the bytes are to pass unchanged.
    terminal: Option<Terminal>,
    /// Whether they pass unchanged for now in any case.
    pub is_exact: bool,
    line_ends: LineEnds,
    keys: KeyDecoder,
    waiting: VecDeque<u8>,
    ended: bool,
    stale: bool,
    /// Whether the scenario's latest input was typed, rather than sent.
    was_typed: bool,
    /// The key that the scenario holds down, once it has spoken of any.
    pub held: Option<u8>,
}

impl<'h> Receiver<'h> {
    pub fn new(input: &'h mut dyn Input, terminal: Option<Terminal>) -> Self {
        let (line_ends, keys, waiting, was_typed, held) = Default::default();
        Self {
            input,
            terminal,
            is_exact: false,
            line_ends,
            keys,
            waiting,
            ended: false,
            stale: true,
            was_typed,
            held,
        }
    }

    pub fn is_keyboard(&self) -> bool {
        self.input.is_keyboard()
    }

    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Whether enough real time has passed for another look at the keyboard to be worth its cost.
    pub fn is_stale(&self) -> bool {
        self.stale
    }

    pub fn mark_stale(&mut self) {
        self.stale = true;
    }

    /// The oldest byte that has arrived.
    pub fn take(&mut self) -> Option<u8> {
        self.waiting.pop_front()
    }

    /// What to show for a byte that the program has taken. Only typed keys show.
    pub fn echo(&self, byte: u8) -> Option<u8> {
        translate::echo(self.terminal.filter(|_| self.is_keyboard())?, byte)
    }

    /// Waits up to `patience`, and tells whether any input, or its end, came.
    pub fn receive(&mut self, patience: Duration) -> Result<bool, Stop> {
        self.stale = false;
        let mut buffer = [0; 4096];
        let count = (self.input.receive(&mut buffer, patience))
            .map_err(|error| Stop::Failed(format!("cannot read standard input: {error}")))?;
        let Some(count) = count else { return Ok(false) };
        self.ended = count == 0;
        self.take_in(&buffer[..count], self.is_keyboard());
        Ok(true)
    }

    /// Leaves piped input unread, so that a scenario's is all that there is.
    pub fn ignore_pipe(&mut self) {
        self.ended = !self.is_keyboard();
    }

    /// Takes what a scenario sends.
    pub fn accept(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.was_typed = false;
            self.take_in(bytes, false);
        }
    }

    /// Takes what a scenario types, which is already the chip's own codes.
    pub fn accept_keys(&mut self, keys: &[u8]) {
        self.was_typed = true;
        self.waiting.extend(keys);
    }

    /// Whether more may come at any moment, as it does from a person.
    pub fn is_typed(&self) -> bool {
        self.was_typed || self.is_keyboard()
    }

    fn take_in(&mut self, bytes: &[u8], is_keyboard: bool) {
        let bytes = bytes.iter().copied();
        match self.terminal.filter(|_| !self.is_exact) {
            Some(terminal) => {
                let enter = translate::enter(terminal);
                let keys = bytes
                    .map(|byte| if is_keyboard { translate::key(terminal, byte) } else { byte });
                let keys = keys.filter_map(|key| self.line_ends.convert(key, enter));
                if terminal == Terminal::Maximite {
                    keys.for_each(|key| self.keys.decode(key, is_keyboard, &mut self.waiting));
                } else {
                    self.waiting.extend(keys);
                }
                // A terminal sends each key's sequence in one piece.
                if is_keyboard || self.ended {
                    self.keys.flush(&mut self.waiting);
                }
            }
            None => self.waiting.extend(bytes),
        }
    }
}
