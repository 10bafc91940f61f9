//! Copies what a run says on standard error, so that the page can show it too.

use std::cell::RefCell;
use std::io::{self, Write};

/// How many of the latest bytes are kept.
const KEPT: usize = 2048;

#[derive(Default)]
pub(crate) struct Messages {
    bytes: Vec<u8>,
    /// Whether the run has ended. What follows is shown in another place.
    is_closed: bool,
}

impl Messages {
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    fn add(&mut self, bytes: &[u8]) {
        if self.is_closed {
            return;
        }
        self.bytes.extend(bytes);
        if let Some(excess) = self.bytes.len().checked_sub(KEPT) {
            let line_end = self.bytes[excess..].iter().position(|&byte| byte == b'\n');
            self.bytes.drain(..excess + line_end.map_or(0, |at| at + 1));
        }
    }
}

/// A stream that also writes to [`Messages`].
pub(crate) struct Tee<'a>(pub &'a mut dyn Write, pub &'a RefCell<Messages>);

impl Write for Tee<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.borrow_mut().add(bytes);
        self.0.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
