//! What the chip's hardware does by itself, while the program does something else.
//!
//! A job is a state machine that looks at pins and the clock. While any is active, time passes in
//! slices that end at the board's next event or at a job's own next time, and the jobs are tended
//! between slices. So each sees every change of an input at its exact time.

use crate::{Board, Halt, Machine, Nanos};

/// A piece of hardware that can work in the background.
#[derive(Clone, Copy)]
pub(crate) enum Job {
    /// Comparators, interrupt pins and the SR latch.
    Logic,
    /// The chip as an I²C slave.
    I2cSlave,
    /// The scanner of a keypad.
    Keypad,
    /// The serial ports.
    Serial,
    /// The decoder of a remote control.
    Infrared,
}

/// One more than the last [`Job`].
const JOBS: usize = Job::Infrared as usize + 1;

/// Brings a job up to the present, and tells when it next needs a look even if no input changes.
///
/// It may be called at any time and any number of times. It must not spend time or wait.
pub(crate) type Tend<M> = fn(&mut M) -> Nanos;

/// A way for time to pass.
#[derive(Clone, Copy)]
pub(crate) enum Passage {
    /// The chip works for the time.
    Work,
    /// It waits for the whole of the time.
    Pause,
    /// It waits up to the instant, or less if an input may have changed.
    Watch,
}

/// Lets time pass in slices.
pub(crate) type Slicer<M> = fn(&mut M, Passage, Nanos) -> Result<(), Halt>;

/// The active jobs. They are held by pointer, so firmware links only those that it starts.
pub(crate) struct Background<M> {
    /// There is one while any job is active.
    pub(crate) slicer: Option<Slicer<M>>,
    jobs: [Option<Tend<M>>; JOBS],
    /// Whether a job has work in hand that goes on after the program has ended.
    pub(crate) outlasts_program: bool,
    /// The earliest of the jobs' own times.
    next: Nanos,
}

impl<M> Background<M> {
    pub(crate) const IDLE: Self =
        Self { jobs: [None; JOBS], slicer: None, outlasts_program: false, next: Nanos::NEVER };

    #[inline]
    pub(crate) fn is_active(&self) -> bool {
        self.slicer.is_some()
    }

    #[inline]
    pub(crate) fn next(&self) -> Nanos {
        self.next
    }
}

impl<B: Board> Machine<'_, B> {
    /// Starts a job, or tells an active one that a command has changed its state.
    pub(crate) fn start_job(&mut self, job: Job, tend: Tend<Self>) {
        self.background.jobs[job as usize] = Some(tend);
        self.background.slicer = Some(Self::slice);
        self.tend_jobs();
    }

    pub(crate) fn stop_job(&mut self, job: Job) {
        self.background.jobs[job as usize] = None;
        if self.background.jobs.iter().all(Option::is_none) {
            self.background.slicer = None;
        }
        self.tend_jobs();
    }

    /// Stops every job, as a reset of the chip does.
    pub(crate) fn stop_jobs(&mut self) {
        self.background = Background::IDLE;
    }

    /// Lets the jobs finish what the program left them.
    pub(crate) fn finish_jobs(&mut self) -> Result<(), Halt> {
        while self.background.outlasts_program
            && let Some(slice) = self.background.slicer
        {
            slice(self, Passage::Watch, Nanos::NEVER)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn tend_jobs(&mut self) {
        let times = self.background.jobs.into_iter().flatten().map(|tend| tend(self));
        self.background.next = times.min().unwrap_or(Nanos::NEVER);
    }

    /// Runs `slice`, which lets time pass up to the instant that it is given at most. The jobs are
    /// tended first too, since the program may just have changed a pin that one of them watches.
    pub(crate) fn between_jobs<T>(
        &mut self,
        until: Nanos,
        slice: impl FnOnce(&mut Self, Nanos) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        self.tend_jobs();
        let result = slice(self, until.min(self.background.next))?;
        self.tend_jobs();
        Ok(result)
    }

    fn slice(&mut self, passage: Passage, time: Nanos) -> Result<(), Halt> {
        match passage {
            Passage::Work => self.spend_with_jobs(time),
            Passage::Pause => self.pass_with_jobs(time),
            Passage::Watch => self.wait_with_jobs(time),
        }
    }

    fn spend_with_jobs(&mut self, duration: Nanos) -> Result<(), Halt> {
        let until = self.board.now() + duration;
        loop {
            self.between_jobs(until, |machine, until| {
                let slice = until.min(machine.board.next_event()) - machine.board.now();
                machine.board.compute(slice, machine.memory.bytes())
            })?;
            if self.board.now() >= until {
                return Ok(());
            }
        }
    }

    fn pass_with_jobs(&mut self, duration: Nanos) -> Result<(), Halt> {
        let until = self.board.now() + duration;
        while self.board.now() < until {
            self.wait_with_jobs(until)?;
        }
        Ok(())
    }

    fn wait_with_jobs(&mut self, until: Nanos) -> Result<(), Halt> {
        self.between_jobs(until, |machine, until| machine.board.wait(until, machine.memory.bytes()))
    }

    /// Waits up to `until` for a byte from the console, or less if an input may have changed.
    pub(crate) fn read_console(&mut self, until: Nanos) -> Result<Option<u8>, Halt> {
        let read =
            |machine: &mut Self, until| machine.board.console_read(until, machine.memory.bytes());
        if self.background.is_active() { self.between_jobs(until, read) } else { read(self, until) }
    }
}
