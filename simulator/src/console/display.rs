//! All that the user sees of a run: console output, messages and the status line, kept in order
//! and out of each other's way.

use std::io::Write;

use basc_runtime::manifest::Terminal;

use super::translate::Translator;
use crate::Destination;
use crate::ending::Stop;
use crate::host::Window;
use crate::status_line::{PLAIN, Reading, StatusLine};

/// Output is written when this many bytes have gathered, if nothing has flushed it sooner.
const BUFFER_BYTES: usize = 32 << 10;

pub(crate) struct Display<'h> {
    /// What the chip has sent since the last flush, untranslated.
    queued: Vec<u8>,
    translated: Vec<u8>,
    translator: Option<Translator>,
    /// Whether the translator is bypassed for now.
    is_exact: bool,
    output: &'h mut dyn Write,
    destination: Destination,
    /// Why the output takes no more. Every later flush reports it.
    broken: Option<Stop>,
    messages: &'h mut dyn Write,
    status_line: StatusLine,
    window: fn() -> Option<Window>,
}

impl<'h> Display<'h> {
    /// Without a `terminal` to imitate, bytes pass unchanged.
    pub fn new(
        output: &'h mut dyn Write,
        destination: Destination,
        messages: &'h mut dyn Write,
        window: fn() -> Option<Window>,
        terminal: Option<Terminal>,
    ) -> Self {
        Self {
            queued: Vec::new(),
            translated: Vec::new(),
            translator: terminal.map(|terminal| Translator::new(terminal, destination)),
            is_exact: false,
            output,
            destination,
            broken: None,
            messages,
            status_line: StatusLine::new(window),
            window,
        }
    }

    #[inline]
    pub fn queue(&mut self, bytes: &[u8]) {
        self.queued.extend_from_slice(bytes);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.queued.len() >= BUFFER_BYTES
    }

    /// Chooses whether the bytes queued from now on pass unchanged.
    pub fn set_exact(&mut self, is_exact: bool) {
        self.write_queued();
        self.is_exact = is_exact;
    }

    /// Writes out what is queued.
    pub fn flush(&mut self) -> Result<(), Stop> {
        self.write_queued();
        self.broken.clone().map_or(Ok(()), Err)
    }

    /// Flushes, and brings the status line up to date.
    pub fn refresh(&mut self, reading: &Reading) -> Result<(), Stop> {
        // A pipe's reader may be about to write on the terminal, and cannot erase the line first.
        let reader_is_busy = self.destination == Destination::Pipe && !self.queued.is_empty();
        self.flush()?;
        if !reader_is_busy {
            let codes = self.status_line.draw(reading);
            self.write_message(codes.as_bytes());
        }
        Ok(())
    }

    /// Writes whole lines for the user, after the output so far. With none, it still leaves a
    /// terminal tidy.
    pub fn tell(&mut self, lines: &str) {
        self.try_to_tell(lines).ok();
    }

    /// Does the same for lines that are the run's result, as a trace's are.
    pub fn try_to_tell(&mut self, lines: &str) -> Result<(), Stop> {
        self.write_queued();
        let codes = self.status_line.start_line();
        let result = self.messages.write_all((codes + lines).as_bytes());
        if self.status_line.has_terminal() {
            self.translator.iter_mut().for_each(Translator::restart);
        }
        result.map_err(|error| Stop::cannot_write("to standard error", &error))
    }

    /// Flushes for the last time, and gives a terminal its own colours back.
    pub fn close(&mut self) -> Result<(), Stop> {
        self.write_queued();
        if self.translator.as_ref().is_some_and(Translator::is_styled) {
            self.queue(PLAIN.as_bytes());
        }
        self.flush()
    }

    pub fn destination(&self) -> Destination {
        self.destination
    }

    /// The terminal itself echoes Ctrl-C, which leaves the cursor in the middle of a line.
    pub fn note_interruption(&mut self) {
        self.status_line.follow(b"^C");
    }

    /// Shows a typed key on the terminal, without making it part of the output.
    pub fn echo(&mut self, key: u8) {
        let Some(window) = (self.window)() else { return };
        self.write_queued();
        self.erase_status_line();
        let tracked = self.translator.as_mut().and_then(|it| it.echo(key, window).zip(it.cursor()));
        if let Some((codes, cursor)) = tracked {
            self.status_line.place(cursor);
            self.write_message(codes.as_bytes());
        } else {
            self.status_line.follow(&[key]);
            self.write_message(&[key]);
        }
    }

    fn write_queued(&mut self) {
        if !self.queued.is_empty() && self.broken.is_none() {
            if self.destination != Destination::File {
                self.erase_status_line();
            }
            self.translated.clear();
            match self.translator.as_mut().filter(|_| !self.is_exact) {
                Some(translator) => {
                    translator.translate(&self.queued, self.window, &mut self.translated)
                }
                None => std::mem::swap(&mut self.queued, &mut self.translated),
            }
            if self.destination == Destination::Terminal {
                match self.translator.as_ref().and_then(Translator::cursor) {
                    Some(cursor) => self.status_line.place(cursor),
                    None => self.status_line.follow(&self.translated),
                }
            }
            let result = self.output.write_all(&self.translated).and_then(|()| self.output.flush());
            self.broken =
                result.err().map(|error| Stop::cannot_write("to standard output", &error));
        }
        self.queued.clear();
    }

    fn erase_status_line(&mut self) {
        let codes = self.status_line.erase();
        self.write_message(codes.as_bytes());
    }

    /// If this fails there is nowhere left to say so, and the program can still do its job.
    fn write_message(&mut self, bytes: &[u8]) {
        self.messages.write_all(bytes).ok();
    }
}
