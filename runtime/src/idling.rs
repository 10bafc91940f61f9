//! Skips the turns of a loop that only waits.
//!
//! Compiled code calls in when a turn has left its variables as they were. If no input or timer
//! changed during that turn, and no command changed the chip's state, every turn up to the next
//! such change will be the same. The clock then jumps by a whole number of them.

use crate::{Board, Halt, Machine, Nanos};

/// The turn that is being measured.
#[derive(Clone, Copy, Default)]
pub(crate) struct Turn {
    started: Nanos,
    /// Before this, no input changes and no interrupt falls due.
    steady_until: Nanos,
    /// Before this, no timer counts.
    next_count: Nanos,
}

impl<B: Board> Machine<'_, B> {
    /// Notes that something has happened which may make the next turn differ from this one.
    #[inline]
    pub(crate) fn stir(&mut self) {
        self.stir_at(Nanos::ZERO);
    }

    /// Notes that something which this turn has read will change by itself at that instant.
    #[inline]
    pub(crate) fn stir_at(&mut self, when: Nanos) {
        if B::FORESEES_EVENTS {
            self.turn.steady_until = self.turn.steady_until.min(when);
        }
    }

    /// Whether this turn may yet prove idle.
    #[cfg(feature = "mmbasic")]
    #[inline]
    pub(crate) fn is_unstirred(&self) -> bool {
        B::FORESEES_EVENTS && self.board.now() < self.turn.steady_until
    }

    /// `follows` tells whether the turn before this one ended in the same call.
    pub(crate) fn idle_turn(&mut self, follows: bool) -> Result<(), Halt> {
        // A real board has to wait the time out anyway.
        if !B::FORESEES_EVENTS {
            return Ok(());
        }
        let Turn { started, steady_until, next_count } = self.turn;
        let (now, is_steady) = (self.board.now(), self.board.reads_were_steady());
        let mut until = steady_until.min(self.steady_until());
        if self.timers_were_read_since(started) {
            until = until.min(next_count);
        }
        // A loop that nothing will ever end is left to run, until the user stops it.
        if follows && is_steady && started < now && now < until && until != Nanos::NEVER {
            let period = now - started;
            self.spend(period * (((until - now).0 - 1) / period.0))?;
        }
        let (steady_until, next_count) = (self.steady_until(), self.next_count());
        self.turn = Turn { started: self.board.now(), steady_until, next_count };
        Ok(())
    }

    fn steady_until(&mut self) -> Nanos {
        // While an interrupt watches the inputs, the alarm is always ringing.
        let alarm = if self.watchful { self.next_interrupt_look() } else { self.alarm() };
        #[cfg(feature = "mmbasic")]
        let alarm = alarm.min(self.next_timed_interrupt());
        self.board.skippable_until().min(self.background.next()).min(alarm)
    }
}
