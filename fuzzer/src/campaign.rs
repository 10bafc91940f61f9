//! Checks a seed's series of programs on every core, and reports on them in order.

use std::collections::BTreeMap;
use std::io;
use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use crate::compare::{self, Aspect, Disagreement, Verdict};
use crate::{Engine, Finding, Target, generate, shrink};

/// A program that takes longer than this to check has hung.
const PATIENCE: Duration = Duration::from_secs(60);
/// Verdicts are collected this often. Waking for each one would interrupt a worker each time.
const NAP: Duration = Duration::from_millis(10);
/// How many verdicts each worker may have waiting.
const BACKLOG: usize = 128;
/// Room for MMBasic's deepest recursion.
const STACK_BYTES: usize = 256 << 20;

/// What to check.
#[derive(Clone, Debug)]
pub struct Campaign {
    /// Chooses the series of programs.
    pub seed: u64,
    /// The most programs to check.
    pub count: u64,
    /// How long to go on for.
    pub time: Duration,
    /// The most disagreements to find.
    pub most_findings: u64,
    /// The only chip to generate for.
    pub target: Option<Target>,
    /// At least one. The others are held to the first.
    pub engines: Vec<Engine>,
    /// How many programs to check at once.
    pub jobs: NonZero<usize>,
}

/// The counts so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// The programs checked.
    pub programs: u64,
    /// Those of them that the model predicted.
    pub predicted: u64,
    /// Those that something got wrong.
    pub disagreements: u64,
}

/// What a campaign has to tell.
#[derive(Debug)]
pub enum News {
    /// Another program has been checked.
    Progress(Tally),
    /// It went wrong.
    Found(Finding),
}

type Report = (u64, io::Result<Verdict>);

/// A thread is never joined, since one that hangs cannot be stopped.
fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map(drop)
}

impl Campaign {
    /// Runs until a limit is reached, or `tell` fails.
    pub fn run(&self, mut tell: impl FnMut(News) -> io::Result<()>) -> io::Result<Tally> {
        let start = Instant::now();
        let reports = self.start_workers()?;
        let (mut tally, mut early) = (Tally::default(), BTreeMap::new());
        while tally.programs < self.count
            && tally.disagreements < self.most_findings
            && start.elapsed() < self.time
        {
            tally.programs += 1;
            let verdict = await_verdict(tally.programs, &reports, &mut early)?;
            tally.predicted += u64::from(verdict.was_predicted);
            if let Some(fault) = verdict.disagreement {
                let has_hung = fault.aspect == Aspect::Hang;
                tally.disagreements += 1;
                tell(News::Found(self.finding(tally.programs, fault)?))?;
                if has_hung {
                    break;
                }
            }
            tell(News::Progress(tally))?;
        }
        // Each worker leaves once nobody listens. None should be in LLVM when the process exits.
        let Workers { reports, gone } = reports;
        drop(reports);
        gone.recv_timeout(Duration::from_secs(5)).ok();
        Ok(tally)
    }

    fn start_workers(&self) -> io::Result<Workers> {
        let (sender, reports) = mpsc::sync_channel(BACKLOG * self.jobs.get());
        let ((alive, gone), taken) = (mpsc::channel(), Arc::new(AtomicU64::new(0)));
        for _ in 0..self.jobs.get() {
            let (plan, sender, taken, alive) =
                (self.clone(), sender.clone(), taken.clone(), alive.clone());
            spawn(move || {
                let _alive = alive;
                let numbers = std::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed) + 1);
                for number in numbers.take_while(|&number| number <= plan.count) {
                    let case = generate::case(plan.seed, number, plan.target);
                    if sender.send((number, compare::check(&case, &plan.engines))).is_err() {
                        break;
                    }
                }
            })?;
        }
        Ok(Workers { reports, gone })
    }

    /// Shrinks a program that went wrong. If that hangs, it stays as it is.
    fn finding(&self, number: u64, mut fault: Disagreement) -> io::Result<Finding> {
        let mut case = generate::case(self.seed, number, self.target);
        if fault.aspect != Aspect::Hang {
            let (sender, shrunk) = mpsc::channel();
            let (large, found, engines) = (case.clone(), fault.clone(), self.engines.clone());
            spawn(move || drop(sender.send(shrink::shrink(large, found, &engines))))?;
            (case, fault) = shrunk.recv_timeout(2 * PATIENCE).unwrap_or((case, fault));
        }
        Ok(Finding::new((self.seed, number), &case, &fault, self.engines[0]))
    }
}

struct Workers {
    reports: Receiver<Report>,
    /// Closes when the last of them has left.
    gone: Receiver<()>,
}

/// Waits for one program's verdict, and keeps in `early` those that come before their turn.
fn await_verdict(
    number: u64,
    workers: &Workers,
    early: &mut BTreeMap<u64, io::Result<Verdict>>,
) -> io::Result<Verdict> {
    // Time is counted in naps, so that a process that was suspended is not taken to have hung.
    let mut waited = Duration::ZERO;
    while waited < PATIENCE {
        if let Some(verdict) = early.remove(&number) {
            return verdict;
        }
        match workers.reports.try_recv() {
            Ok((number, verdict)) => drop(early.insert(number, verdict)),
            Err(TryRecvError::Empty) => {
                thread::sleep(NAP);
                waited += NAP;
            }
            Err(TryRecvError::Disconnected) => break,
        }
    }
    let detail = format!("no result within {} s", PATIENCE.as_secs());
    let fault = Disagreement { engine: None, aspect: Aspect::Hang, detail };
    Ok(Verdict { was_predicted: false, disagreement: Some(fault) })
}
