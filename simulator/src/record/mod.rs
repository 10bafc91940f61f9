//! `--trace`, `--vcd` and `--wav`: what happens, written out as it happens.

mod speaker;
mod trace;
mod waveform;

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use basc_runtime::manifest::Manifest;
use basc_runtime::{Drive, Nanos, Pin, Sound, Wave};
use speaker::Speaker;
use trace::{Event, Trace};
use waveform::Waveform;

use crate::ending::Stop;
use crate::{Observer, RunOptions};

/// A file being written. After its first error it takes nothing more.
struct Sink<T> {
    path: PathBuf,
    writer: io::Result<T>,
}

impl<T> Sink<T> {
    fn open(path: &Path, start: impl FnOnce(BufWriter<File>) -> io::Result<T>) -> Self {
        Self { path: path.into(), writer: File::create(path).map(BufWriter::new).and_then(start) }
    }

    fn write(&mut self, write: impl FnOnce(&mut T) -> io::Result<()>) {
        if let Some(error) = self.writer.as_mut().ok().and_then(|writer| write(writer).err()) {
            self.writer = Err(error);
        }
    }

    fn health(&self) -> Result<(), Stop> {
        let failed = |error| Stop::cannot_write(&self.path.to_string_lossy(), error);
        self.writer.as_ref().map(drop).map_err(failed)
    }
}

/// The recordings that were asked for.
#[derive(Default)]
pub(crate) struct Recorder {
    trace: Option<Sink<Trace>>,
    waveform: Option<Sink<Waveform>>,
    speaker: Option<Sink<Speaker>>,
    observer: Option<Rc<dyn Observer>>,
}

impl Recorder {
    pub fn open(
        manifest: &Manifest,
        options: &RunOptions,
        observer: Option<Rc<dyn Observer>>,
    ) -> Result<Self, Stop> {
        let trace = options.trace.as_deref().map(|path| match path.to_str() {
            Some("-") => Sink { path: path.into(), writer: Ok(Trace::readable(manifest)) },
            _ => Sink::open(path, |file| Trace::json(manifest, file)),
        });
        let waveform = options
            .vcd
            .as_deref()
            .map(|path| Sink::open(path, |file| Waveform::new(manifest, file)));
        let recorder = Self {
            trace,
            waveform,
            speaker: options.wav.as_deref().map(|path| Sink::open(path, Speaker::new)),
            observer,
        };
        recorder.health().map(|()| recorder)
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.trace.is_some() || self.waveform.is_some() || self.observer.is_some()
    }

    /// Whether it needs every edge of a wave. A trace takes the wave whole.
    pub fn wants_edges(&self) -> bool {
        self.waveform.is_some()
    }

    /// Fails once a file has.
    pub fn health(&self) -> Result<(), Stop> {
        self.trace
            .as_ref()
            .map_or(Ok(()), Sink::health)
            .and(self.waveform.as_ref().map_or(Ok(()), Sink::health))
            .and(self.speaker.as_ref().map_or(Ok(()), Sink::health))
    }

    #[inline]
    fn note(&mut self, now: Nanos, event: Event<'_>) {
        if let Some(trace) = &mut self.trace {
            trace.write(|trace| trace.add(now, &event));
        }
    }

    pub fn edge(&mut self, now: Nanos, pin: Pin, level: bool) {
        if let Some(waveform) = &mut self.waveform {
            waveform.write(|waveform| waveform.edge(now, pin, level));
        }
    }

    pub fn pin(&mut self, now: Nanos, pin: Pin, level: bool, drive: Drive) {
        self.note(now, Event::Pin(pin, level, drive));
        self.observer.iter().for_each(|observer| observer.level(now, pin, level));
    }

    pub fn wave(&mut self, now: Nanos, pin: Pin, wave: Wave) {
        self.note(now, Event::Wave(pin, wave));
        self.observer.iter().for_each(|observer| observer.wave(now, pin, wave));
    }

    pub fn measurement(&self, pin: Pin) {
        self.observer.iter().for_each(|observer| observer.measured(pin));
    }

    #[inline]
    pub fn console(&mut self, now: Nanos, bytes: &[u8]) {
        self.note(now, Event::Console(bytes));
    }

    #[inline]
    pub fn eeprom(&mut self, now: Nanos, address: u16, value: u8) {
        self.note(now, Event::Eeprom(address, value));
    }

    pub fn sound(&mut self, now: Nanos, sound: Sound, until: Nanos) {
        self.speaker
            .iter_mut()
            .for_each(|speaker| speaker.write(|speaker| speaker.play(now, sound, until)));
    }

    pub fn step(&mut self, now: Nanos, words: &str) {
        self.note(now, Event::Step(words));
    }

    pub fn part(&mut self, now: Nanos, name: &str, words: impl FnOnce() -> String) {
        if self.trace.is_some() {
            self.note(now, Event::Part(name, &words()));
        }
    }

    /// The readable trace's lines since the last call.
    pub fn take_readable(&mut self) -> Option<String> {
        self.trace.as_mut()?.writer.as_mut().ok()?.take_readable()
    }

    /// Brings the files up to date.
    pub fn flush(&mut self) -> Result<(), Stop> {
        self.trace.iter_mut().for_each(|trace| trace.write(Trace::flush));
        self.waveform.iter_mut().for_each(|waveform| waveform.write(Waveform::flush));
        self.speaker.iter_mut().for_each(|speaker| speaker.write(Speaker::flush));
        self.health()
    }

    pub fn close(&mut self, now: Nanos) -> Result<(), Stop> {
        self.note(now, Event::End);
        self.waveform.iter_mut().for_each(|waveform| waveform.write(|waveform| waveform.end(now)));
        self.speaker.iter_mut().for_each(|speaker| speaker.write(|speaker| speaker.catch_up(now)));
        self.flush()
    }
}
