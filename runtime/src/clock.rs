//! The program's clock.
//!
//! Compiled code does not know the time. It holds a *budget*: the ticks that it may spend before
//! something falls due. It subtracts each statement's cost, and calls the runtime when the budget
//! is negative. A tick's length is set here, so a change of clock frequency needs no new code.

use crate::abi::{BUDGET_ADDRESS, HALTED};
use crate::background::Passage;
use crate::{Board, Halt, Machine, Nanos, Site};

/// Whether statements cost time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "manifest", derive(serde::Serialize, serde::Deserialize))]
pub enum Timing {
    /// Each statement takes as long as on the original chip.
    #[default]
    Chip,
    /// Statements cost nothing extra, and the clock is the real one.
    Native,
}

/// The largest budget. It brings a computing program back to the board at least every few hundredths of
/// a real second, which is how Ctrl-C is noticed.
const LARGEST_BUDGET: i32 = 1 << 29;

/// With native timing the budget counts turns of loops, and this many pass between looks at the
/// real clock.
const NATIVE_BUDGET: i32 = 1 << 15;

/// The turns that a call counts for if it does not look at the real clock.
const UNCLOCKED_CALL: i32 = 1 << 6;

/// The budget on a real board, whose clock must be looked at every second or so.
const BOARD_BUDGET: i32 = 1 << 11;

pub(crate) struct Clock {
    timing: Timing,
    /// Nanoseconds in a tick.
    tick: u32,
    /// The budget that compiled code last received.
    granted: i32,
    /// When a dialect's own timers or interrupts next need a look.
    alarm: Nanos,
    /// Whether the call being served does without the real clock.
    is_unread: bool,
}

impl Clock {
    pub(crate) const fn new(timing: Timing) -> Self {
        Self { timing, tick: 1_000, granted: 0, alarm: Nanos::NEVER, is_unread: false }
    }
}

impl<B: Board> Machine<'_, B> {
    /// Sets the nanoseconds in a tick, for the statements that follow.
    pub(crate) fn set_tick(&mut self, nanos: i32) -> Result<(), Halt> {
        self.clock.tick = nanos.max(1).cast_unsigned();
        Ok(())
    }

    /// The length of `count` ticks at the current clock frequency.
    #[inline]
    pub fn ticks(&self, count: u32) -> Nanos {
        Nanos::product(count, self.clock.tick)
    }

    /// Makes every poll from `when` on take its `due` edge, until the alarm is set again.
    pub fn set_alarm(&mut self, when: Nanos) {
        self.clock.alarm = when;
    }

    pub(crate) fn alarm(&self) -> Nanos {
        self.clock.alarm
    }

    /// Accounts for work whose cost is known only at run time, such as sending a number's digits.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn spend(&mut self, duration: Nanos) -> Result<(), Halt> {
        if B::FORESEES_EVENTS && self.clock.is_unread {
            return Ok(());
        }
        self.work(if self.clock.timing == Timing::Chip { duration } else { Nanos::ZERO })
    }

    /// Starts a call without a look at the host's clock, if that is the one in use and nothing can
    /// tell. The look would cost more than printing an item does.
    #[inline]
    pub(crate) fn begin_unclocked(&mut self, site: Site) -> bool {
        let may = B::FORESEES_EVENTS
            && self.clock.timing == Timing::Native
            && self.budget() >= 0
            && !(self.watchful || self.background.is_active() || self.board.times_output());
        if may {
            (self.site, self.clock.is_unread) = (site, true);
        }
        may
    }

    /// Charges the call to the budget, so that a later one does look.
    #[inline]
    pub(crate) fn end_unclocked(&mut self) {
        self.clock.is_unread = false;
        let budget = self.budget();
        self.set_budget(budget - UNCLOCKED_CALL);
    }

    #[inline(always)]
    fn work(&mut self, duration: Nanos) -> Result<(), Halt> {
        if let Some(slice) = self.background.slicer {
            return slice(self, Passage::Work, duration);
        }
        self.board.compute(duration, self.memory.bytes())
    }

    /// Waits up to `until`, or less if an input may have changed.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn wait_for_change(&mut self, until: Nanos) -> Result<(), Halt> {
        if let Some(slice) = self.background.slicer {
            return slice(self, Passage::Watch, until);
        }
        self.board.wait(until, self.memory.bytes())
    }

    /// Waits the whole of `duration`, whatever happens to the inputs.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn wait(&mut self, duration: Nanos) -> Result<(), Halt> {
        if let Some(slice) = self.background.slicer {
            return slice(self, Passage::Pause, duration);
        }
        self.board.pass(duration, self.memory.bytes())
    }

    /// The time that the program has reached between two calls, which the board has yet to hear.
    pub fn program_time(&mut self) -> Nanos {
        let spent = self.clock.granted.wrapping_sub(self.budget());
        self.board.now() + self.ticks(spent.cast_unsigned())
    }

    /// Moves the clock on by what compiled code has spent.
    #[inline]
    pub(crate) fn catch_up(&mut self) -> Result<(), Halt> {
        let spent = self.clock.granted.wrapping_sub(self.budget());
        if cfg!(target_pointer_width = "16")
            && let (Ok(spent), Ok(tick)) = (u16::try_from(spent), u16::try_from(self.clock.tick))
        {
            // This copy is quick, because the compiler knows that the product is small.
            let spent = if self.clock.timing == Timing::Chip { spent } else { 0 };
            return self.work(Nanos((u32::from(spent) * u32::from(tick)).into()));
        }
        self.spend(self.ticks(spent.cast_unsigned()))
    }

    /// Gives compiled code a budget that turns negative just as the next deadline is reached.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) fn grant(&mut self) {
        let budget = if B::FORESEES_EVENTS { self.exact_budget() } else { self.blind_budget() };
        self.clock.granted = budget;
        self.set_budget(budget);
    }

    /// A real board's inputs change unannounced, so whatever watches them looks at every chance.
    #[inline]
    fn blind_budget(&self) -> i32 {
        let is_watching =
            self.watchful || self.background.is_active() || self.clock.alarm != Nanos::NEVER;
        if is_watching { -1 } else { BOARD_BUDGET }
    }

    #[inline]
    fn exact_budget(&self) -> i32 {
        let deadline = self.board.next_event().min(self.clock.alarm).min(self.background.next());
        let room = deadline - self.board.now();
        match self.clock.timing {
            _ if room == Nanos::ZERO => -1,
            Timing::Native => NATIVE_BUDGET,
            Timing::Chip if room > self.ticks(LARGEST_BUDGET.cast_unsigned()) => LARGEST_BUDGET,
            Timing::Chip => ((room.0 - 1) / u64::from(self.clock.tick)) as i32,
        }
    }

    /// Tells compiled code to return at once.
    pub(crate) fn revoke(&mut self) {
        if B::FORESEES_EVENTS {
            self.clock.is_unread = false;
        }
        self.set_budget(HALTED);
    }

    /// The budget, as compiled code last stored it or the runtime last granted it.
    #[inline]
    pub fn budget(&mut self) -> i32 {
        let cell = self.memory.bytes()[BUDGET_ADDRESS as usize..].first_chunk();
        cell.map_or(HALTED, |bytes| i32::from_le_bytes(*bytes))
    }

    /// Stores the budget where the runtime will look for it.
    #[inline]
    pub fn set_budget(&mut self, budget: i32) {
        if let Some(cell) = self.memory.bytes()[BUDGET_ADDRESS as usize..].first_chunk_mut() {
            *cell = budget.to_le_bytes();
        }
    }
}
