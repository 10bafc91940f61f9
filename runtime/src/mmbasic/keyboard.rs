//! Reading keys and lines.

use super::console::BACKSPACE;
use super::screen::Point;
use super::writer::LONGEST;
use crate::{Board, Halt, Machine, Nanos};

/// A terminal never says that a key has come up, so KEYDOWN takes each to be held this long. It
/// outlasts the gap between a held key's repeats.
const HOLD: Nanos = Nanos::millis(100);

const DELETE: u8 = 0x7F;

#[derive(Default)]
pub(super) struct Keyboard {
    /// A key that has been seen but not yet read.
    pub(super) waiting: Option<u8>,
    /// The last key that was read, and when it comes up.
    held: u8,
    release: Nanos,
    /// The key that OPTION BREAK has chosen to end the program.
    break_key: Option<u8>,
}

impl<B: Board> Machine<'_, B> {
    /// Whether INKEY$ would give a key. It does not wait.
    pub(crate) fn key_is_waiting(&mut self) -> Result<bool, Halt> {
        self.board.note_polling();
        self.wait_for_key(self.board.now())
    }

    /// Waits up to `until`, or less if a key is waiting or another input may have changed. It
    /// tells whether a key is waiting, and leaves it to be read.
    pub(crate) fn wait_for_key(&mut self, until: Nanos) -> Result<bool, Halt> {
        if let (None, Some(port)) = (self.mmbasic.keyboard.waiting, self.mmbasic.ports.console()) {
            self.mmbasic.keyboard.waiting = self.text_from_port(port);
        }
        if self.mmbasic.keyboard.waiting.is_none() {
            self.mmbasic.keyboard.waiting = self.read_console(until)?;
        }
        let Keyboard { waiting, break_key, .. } = self.mmbasic.keyboard;
        if waiting.is_some() && waiting == break_key {
            return Err(Halt::Ended);
        }
        Ok(waiting.is_some())
    }

    pub(crate) fn basic_option_break(&mut self, code: i32) -> Result<(), Halt> {
        self.mmbasic.keyboard.break_key = Some(code as u8).filter(|&code| code != 0);
        Ok(())
    }

    fn read_key(&mut self, until: Nanos) -> Result<Option<u8>, Halt> {
        if self.wait_for_key(until)? {
            self.stir();
        }
        Ok(self.mmbasic.keyboard.waiting.take())
    }

    /// Takes a key if one is waiting, and counts it as held from now.
    fn press_key(&mut self) -> Result<Option<u8>, Halt> {
        let key = self.read_key(self.board.now())?;
        if let Some(key) = key {
            let keyboard = &mut self.mmbasic.keyboard;
            (keyboard.held, keyboard.release) = (key, self.board.now() + HOLD);
        }
        Ok(key)
    }

    pub(crate) fn basic_inkey(&mut self, to: i32) -> Result<i32, Halt> {
        self.board.note_polling();
        let Some(key) = self.press_key()? else { return Ok(0) };
        self.memory.bytes()[to as usize] = key;
        Ok(1)
    }

    /// Typed keys are all used up. Keys from a file are held one after another.
    pub(crate) fn basic_key_down(&mut self) -> Result<i32, Halt> {
        self.board.note_polling();
        if let Some(held) = self.board.console_key_held() {
            // A key that went down and up since the last look counts once.
            let mut tapped = 0;
            while let Some(key) = self.read_key(self.board.now())? {
                tapped = key;
            }
            return Ok(if held != 0 { held } else { tapped }.into());
        } else if self.board.console_is_typed() {
            while self.press_key()?.is_some() {}
        } else if self.board.now() >= self.mmbasic.keyboard.release {
            self.press_key()?;
        }
        let Keyboard { held, release, .. } = self.mmbasic.keyboard;
        if self.board.now() >= release {
            return Ok(0);
        }
        self.stir_at(release);
        Ok(held.into())
    }

    /// Reads a line up to Enter, leaves the cursor at the start of the next, and gives its length.
    pub(crate) fn read_line(&mut self, line: &mut [u8; LONGEST]) -> Result<usize, Halt> {
        let mut length = 0;
        loop {
            let is_typed = self.board.console_is_typed();
            // The end of a file also ends its last line.
            let may_end = !is_typed && length > 0 && self.mmbasic.ports.console().is_none();
            match self.read_key(if may_end { self.board.now() } else { Nanos::NEVER })? {
                None if may_end => break,
                Some(b'\r' | b'\n') => break,
                Some(BACKSPACE | DELETE) if length > 0 => {
                    length -= 1;
                    self.rub_out()?;
                }
                None | Some(BACKSPACE | DELETE) => {}
                Some(..b' ' | 0x80..) if self.board.console_is_typed() => {}
                Some(_) if length == LONGEST => {}
                Some(key) => {
                    line[length] = key;
                    length += 1;
                    self.echo(&[key])?;
                }
            }
        }
        self.board.console_echo_line_end()?;
        self.tell_serial_console(b"\r\n")?;
        self.write_on_screen(b"\r\n").map(|()| length)
    }

    fn echo(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.board.console_echo(bytes)?;
        self.tell_serial_console(bytes)?;
        self.write_on_screen(bytes)
    }

    fn rub_out(&mut self) -> Result<(), Halt> {
        let console = &mut self.mmbasic.console;
        let (cell, width) = (console.font.cell, console.mode.size.width);
        if console.cursor.x == 0 {
            // The line has wrapped.
            let y = console.cursor.y.saturating_sub(cell.height);
            console.cursor = Point { x: width - width % cell.width, y };
        }
        self.echo(&[BACKSPACE, b' ', BACKSPACE])
    }
}
