//! Attends a run: holds it to its pace, and answers the page whenever the run stands still.

mod answers;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use basc_runtime::{Halt, Nanos, Outcome, Pin, Site, Wave};
use basc_simulator::{Bench, Journal, Observer, Pane, Picture, Remote, Snapshot, Wait};

use crate::Subject;
use crate::controls::{Controls, Mode};
use crate::history::History;
use crate::messages::Messages;
use crate::protocol::Request;
use crate::view::Names;
use answers::Scene;

/// Shorter sleeps would keep the processor busy. The pace makes up for the excess.
const SHORTEST_SLEEP: Duration = Duration::from_millis(2);
/// How often a run that stands still writes its output, and notices Ctrl-C.
const TENDING_INTERVAL: Duration = Duration::from_millis(30);
/// A run that has no time to spare looks for a request once in this many stops.
const STOPS_PER_LOOK: u32 = 32;

/// What is left to see of a run that is over.
#[derive(Default)]
struct Remains {
    time: Nanos,
    length: Nanos,
    snapshot: Snapshot,
    picture: Option<Picture>,
    /// How it ended, unless it could not even start.
    ending: Option<(Outcome, String)>,
}

/// What the simulator reports in passing, which may be in the middle of a deed.
struct Log {
    console: Pane,
    /// Counts the console's changes, through all runs.
    revision: u64,
    history: History,
    measured: BTreeSet<Pin>,
}

pub(crate) struct Pilot {
    pub subject: Subject,
    pub messages: RefCell<Messages>,
    names: Names,
    requests: Receiver<Request>,
    controls: RefCell<Controls>,
    log: RefCell<Log>,
    journal: RefCell<Journal>,
    remains: RefCell<Remains>,
    /// Counts the runs.
    run: Cell<u64>,
    wants_reset: Cell<bool>,
    stops_since_look: Cell<u32>,
    tended: Cell<Instant>,
}

impl Log {
    fn new(subject: &Subject, revision: u64) -> Self {
        let (console, (history, measured)) =
            (Pane::new(subject.manifest.terminal), Default::default());
        Self { console, revision, history, measured }
    }
}

impl Pilot {
    pub fn new(subject: Subject, requests: Receiver<Request>, controls: Controls) -> Self {
        Self {
            messages: RefCell::default(),
            names: Names::of(&subject.manifest),
            requests,
            controls: controls.into(),
            log: Log::new(&subject, 0).into(),
            journal: RefCell::default(),
            remains: RefCell::default(),
            run: Cell::new(0),
            wants_reset: Cell::new(false),
            stops_since_look: Cell::new(0),
            tended: Cell::new(Instant::now()),
            subject,
        }
    }

    /// Forgets the last run.
    pub fn rewind(&self) {
        self.controls.borrow_mut().rewind();
        self.log.replace_with(|log| Log::new(&self.subject, log.revision + 1));
        drop((self.messages.take(), self.journal.take(), self.remains.take()));
        self.run.update(|run| run + 1);
        self.wants_reset.set(false);
    }

    pub fn wants_reset(&self) -> bool {
        self.wants_reset.get()
    }

    /// Shows a run that is over, until a reset or a signal.
    pub fn linger(&self, memory: &[u8], remote: &Remote) {
        self.controls.borrow_mut().set_mode(Mode::Running);
        while !self.wants_reset() && remote.signal().is_none() {
            if let Ok(request) = self.requests.recv_timeout(TENDING_INTERVAL) {
                self.answer(request, &mut Scene::Over(&self.remains.borrow(), memory));
            }
        }
    }

    fn is_paused(&self) -> bool {
        self.controls.borrow().mode == Mode::Paused
    }

    /// Stands still for up to `patience`, or until one request has been answered.
    fn attend(
        &self,
        bench: &mut Bench<'_, '_, '_>,
        patience: Duration,
        wait: Option<Wait>,
    ) -> Result<(), Halt> {
        if self.tended.get().elapsed() >= TENDING_INTERVAL {
            self.tended.set(Instant::now());
            bench.tend()?;
        }
        let request = match patience {
            Duration::ZERO => self.requests.try_recv().ok(),
            _ => self.requests.recv_timeout(patience.clamp(SHORTEST_SLEEP, TENDING_INTERVAL)).ok(),
        };
        self.stops_since_look.set(0);
        if let Some((wait, time)) = wait.zip(self.controls.borrow().pace.reached()) {
            bench.pass_to(time, wait.limit);
        }
        if let Some(request) = request {
            self.answer(request, &mut Scene::Live(bench));
        }
        if self.wants_reset() { Err(bench.dismiss()) } else { Ok(()) }
    }

    /// Whether it is time for a run that never sleeps to look for a request.
    fn is_look_due(&self) -> bool {
        self.stops_since_look.update(|stops| stops + 1);
        self.stops_since_look.get() >= STOPS_PER_LOOK
    }
}

impl Observer for Pilot {
    fn power_up(&self, scenario: Option<(&Path, &str)>, eeprom: &[u8]) {
        self.journal.replace(Journal::new(scenario, &self.subject.manifest, eeprom));
    }

    /// The page goes on showing the statement before, until that has had its time.
    fn statement(
        &self,
        bench: &mut Bench<'_, '_, '_>,
        number: u32,
        site: Site,
    ) -> Result<(), Halt> {
        let is_new_line = self.controls.borrow().is_new_line(number, site);
        self.controls.borrow_mut().waiting = None;
        loop {
            let delay = self.controls.borrow_mut().delay_before(bench.time(), is_new_line);
            if delay.is_zero() && !self.is_look_due() {
                break;
            }
            self.attend(bench, delay, None)?;
        }
        self.controls.borrow_mut().reach(number, site);
        while self.is_paused() {
            self.attend(bench, Duration::MAX, None)?;
        }
        Ok(())
    }

    fn wait(&self, bench: &mut Bench<'_, '_, '_>, wait: Wait) -> Result<(), Halt> {
        // A handler or a FUNCTION may have run since the statement began.
        let stepping = self.subject.manifest.stepping.as_ref();
        let site = stepping.and_then(|it| it.site(it.mark.read(bench.memory())));
        self.controls.borrow_mut().start_waiting(site, wait.end);
        loop {
            let delay = match self.is_paused() {
                true => Duration::MAX,
                false if bench.has_acted() => return Ok(()),
                false => self.controls.borrow_mut().delay_within(bench.time(), wait),
            };
            if delay.is_zero() && !self.is_look_due() {
                return Ok(());
            }
            self.attend(bench, delay, Some(wait))?;
        }
    }

    fn finish(&self, bench: &mut Bench<'_, '_, '_>) {
        let (time, length) = (bench.time(), bench.length());
        let (snapshot, picture) = (bench.snapshot(), bench.picture());
        self.remains.replace(Remains { time, length, snapshot, picture, ending: None });
    }

    fn explain(&self, outcome: Outcome, words: &str) {
        self.remains.borrow_mut().ending = Some((outcome, words.to_owned()));
        self.messages.borrow_mut().close();
    }

    fn printed(&self, bytes: &[u8]) {
        let mut log = self.log.borrow_mut();
        log.console.write(bytes);
        log.revision += 1;
    }

    fn taken(&self, key: u8) {
        let mut log = self.log.borrow_mut();
        log.console.echo(key);
        log.revision += 1;
    }

    fn level(&self, now: Nanos, pin: Pin, level: bool) {
        self.log.borrow_mut().history.level(now, pin, level);
    }

    fn wave(&self, now: Nanos, pin: Pin, wave: Wave) {
        self.log.borrow_mut().history.wave(now, pin, wave);
    }

    fn measured(&self, pin: Pin) {
        self.log.borrow_mut().measured.insert(pin);
    }
}
