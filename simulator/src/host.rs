//! All that a run knows of the world outside it.

use std::io::{self, Read, Write};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::Observer;

/// The streams and controls of one run.
pub struct Host<'h> {
    /// What the console receives.
    pub input: &'h mut dyn Input,
    /// What the console sends.
    pub output: &'h mut dyn Write,
    /// Where `output` leads.
    pub destination: Destination,
    /// Warnings, errors, variables and the status line.
    pub messages: &'h mut dyn Write,
    /// The size of the terminal that shows `messages`, whenever the run may draw on one.
    pub window: fn() -> Option<Window>,
    /// Reaches the run from another thread.
    pub remote: Remote,
    /// Whoever attends the run.
    pub observer: Option<Rc<dyn Observer>>,
}

/// The size of a terminal, in characters. Neither side is 0.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// Its width.
    pub columns: usize,
    /// Its height.
    pub rows: usize,
}

impl Window {
    /// The size of a terminal that does not say.
    pub(crate) const USUAL: Self = Self { columns: 80, rows: 24 };
}

impl<'h> Host<'h> {
    /// A host with no terminal.
    pub fn new(
        input: &'h mut dyn Input,
        output: &'h mut dyn Write,
        messages: &'h mut dyn Write,
    ) -> Self {
        let (destination, remote) = (Destination::File, Remote::default());
        Self { input, output, destination, messages, window: || None, remote, observer: None }
    }

    /// The same host, for a run that borrows other things for less long.
    pub(crate) fn shorten<'s>(self) -> Host<'s>
    where
        'h: 's,
    {
        let Self { input, output, destination, messages, window, remote, observer } = self;
        Host { input, output, destination, messages, window, remote, observer }
    }
}

/// Where the console's output leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    /// A file, or anything else that nobody watches.
    File,
    /// Another program, which may write it on the terminal at any moment.
    Pipe,
    /// A terminal.
    Terminal,
}

/// A source of bytes for the console.
pub trait Input {
    /// Whether a person types it while the clock runs. Other input counts as already there.
    fn is_keyboard(&self) -> bool;

    /// Reads what has arrived, as [`Read::read`] does. Gives `None` if nothing came in `patience`.
    fn receive(&mut self, buffer: &mut [u8], patience: Duration) -> io::Result<Option<usize>>;
}

impl Input for &[u8] {
    fn is_keyboard(&self) -> bool {
        false
    }

    fn receive(&mut self, buffer: &mut [u8], _: Duration) -> io::Result<Option<usize>> {
        self.read(buffer).map(Some)
    }
}

/// A handle by which another thread, or a signal handler, gets a run's attention.
///
/// It is one word, zero while nothing is wanted, so a busy run needs no look at the real clock.
#[derive(Clone, Debug, Default)]
pub struct Remote(pub(crate) Arc<AtomicUsize>);

impl Remote {
    /// The bits below this one hold the number of the signal that stops the run.
    const NUDGE: usize = 1 << u8::BITS;

    /// Stops the run cleanly, as the signal of that number would.
    pub fn stop(&self, signal: u8) {
        self.0.store(signal.into(), Ordering::Relaxed);
    }

    /// Asks a busy run to bring its output, EEPROM image and status line up to date.
    pub(crate) fn nudge(&self) {
        self.0.fetch_or(Self::NUDGE, Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn is_calling(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    pub(crate) fn clear_nudge(&self) {
        self.0.fetch_and(!Self::NUDGE, Ordering::Relaxed);
    }

    /// The signal that has arrived, if one has.
    pub fn signal(&self) -> Option<u8> {
        Some(self.0.load(Ordering::Relaxed) as u8).filter(|&signal| signal != 0)
    }
}
