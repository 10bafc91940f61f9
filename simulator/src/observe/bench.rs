//! A run that stands still for its observer.

use basc_runtime::abi::{Function, HALTED};
use basc_runtime::manifest::Stop;
use basc_runtime::{Board, Halt, Machine, Nanos, Site};

use super::Snapshot;
use crate::{Deed, Journal, Picture, Simulator};

enum Halted<'a, 'm, 'h> {
    /// Before a statement. The board's clock lags, since it last heard from the program.
    Before {
        machine: &'a mut Machine<'m, Simulator<'h>>,
        site: Site,
        is_last: bool,
        /// Whether the statement's first tick has been spent in advance.
        is_ahead: bool,
    },
    /// In a wait that began at `start`, or after the end.
    Within { simulator: &'a mut Simulator<'h>, memory: &'a mut [u8], start: Nanos },
}

/// What an observer can see and do while it has control.
pub struct Bench<'a, 'm, 'h> {
    halted: Halted<'a, 'm, 'h>,
    time: Nanos,
    has_acted: bool,
}

/// For a program that was compiled to be stepped: call this before each statement.
pub fn start_statement(machine: &mut Machine<'_, Simulator<'_>>, stop: Stop) {
    let Stop { statement, is_last } = stop;
    let (time, tick) = (machine.program_time(), machine.ticks(1));
    let (simulator, memory) = machine.open_up();
    simulator.make_edits(time + tick, memory);
    let Some(observer) = simulator.observer() else { return };
    let site = simulator.site_of(statement);
    let halted = Halted::Before { machine, site, is_last, is_ahead: false };
    let mut bench = Bench { halted, time, has_acted: false };
    let result = observer.statement(&mut bench, statement, site);
    let is_ahead = matches!(bench.halted, Halted::Before { is_ahead: true, .. });
    match (machine.budget(), result) {
        (HALTED, _) => {}
        (_, Err(halt)) => machine.abort(halt),
        (budget, Ok(())) => machine.set_budget(budget + i32::from(is_ahead)),
    }
}

impl<'a, 'h> Bench<'a, '_, 'h> {
    pub(crate) fn within(simulator: &'a mut Simulator<'h>, memory: &'a mut [u8]) -> Self {
        let start = simulator.now();
        Self { halted: Halted::Within { simulator, memory, start }, time: start, has_acted: false }
    }

    fn open_up(&mut self) -> (&mut Simulator<'h>, &mut [u8]) {
        match &mut self.halted {
            Halted::Before { machine, .. } => machine.open_up(),
            Halted::Within { simulator, memory, .. } => (simulator, memory),
        }
    }

    /// The time on the program's clock.
    pub fn time(&self) -> Nanos {
        self.time
    }

    /// The length of a run that would show all that has happened so far.
    pub fn length(&mut self) -> Nanos {
        let time = self.time;
        self.open_up().0.length_to(time)
    }

    /// Whether anything has been done here. The program must hear of it before time goes on.
    pub fn has_acted(&self) -> bool {
        self.has_acted
    }

    /// Lets a wait go on up to `time`, or as near as it can without anything happening.
    pub fn pass_to(&mut self, time: Nanos, limit: Nanos) {
        if let (Halted::Within { simulator, .. }, false) = (&mut self.halted, self.has_acted) {
            self.time = self.time.max(time.min(limit - Nanos(1)));
            simulator.skip_to(self.time);
        }
    }

    /// Brings the output and the files up to date. It fails if the run must stop.
    pub fn tend(&mut self) -> Result<(), Halt> {
        if let Halted::Before { machine, .. } = &mut self.halted
            && machine.budget() == HALTED
        {
            return Err(Halt::Stopped);
        }
        self.open_up().0.tend()
    }

    /// Gives the order that ends the run, with no complaint about what was still expected.
    pub fn dismiss(&mut self) -> Halt {
        self.open_up().0.abandon_scenario();
        Halt::Stopped
    }

    /// Does a deed and writes it down, or says why it cannot be done.
    pub fn act(&mut self, deed: &Deed, journal: &mut Journal) -> Result<(), String> {
        if let Halted::Before { is_last: true, .. } = self.halted {
            return Err("the program is about to end".to_owned());
        }
        self.reach_unseen_instant();
        if self.open_up().0.is_out_of_time() {
            return Err("the run has ended".to_owned());
        }
        let (simulator, memory) = self.open_up();
        let result = simulator.perform(deed, memory, journal);
        // The deed may have planned events, which the program's budget must allow for.
        self.reach_unseen_instant();
        result
    }

    /// The program may have looked at its inputs at the present instant, so a deed comes just after.
    fn reach_unseen_instant(&mut self) {
        self.has_acted = true;
        match &mut self.halted {
            Halted::Before { machine, site, is_ahead, .. } => {
                let budget = machine.budget();
                if budget != HALTED {
                    machine.set_budget(budget - i32::from(!std::mem::replace(is_ahead, true)));
                    Function::Poll.call(machine, *site, &[]);
                }
            }
            Halted::Within { simulator, start, .. } => {
                self.time = self.time.max(*start + Nanos(1));
                simulator.skip_to(self.time);
            }
        }
    }

    /// The program's memory.
    pub fn memory(&mut self) -> &[u8] {
        self.open_up().1
    }

    /// The pins, the parts and the EEPROM.
    pub fn snapshot(&mut self) -> Snapshot {
        self.open_up().0.snapshot()
    }

    /// The screen, if the chip has one.
    pub fn picture(&mut self) -> Option<Picture> {
        self.open_up().0.picture()
    }
}
