//! Which interrupt is due, and PAUSE, which lets interrupts run.
//!
//! Compiled code asks between statements, whenever the alarm or the board's deadline has passed.

use crate::{Board, Fault, Halt, Machine, Nanos};

/// What compiled code receives when no interrupt is due, and passes for no handler.
const NONE: i32 = -1;

/// A periodic interrupt.
#[derive(Clone, Copy)]
struct Tick {
    handler: i32,
    period: Nanos,
    due: Nanos,
}

#[derive(Default)]
pub(super) struct Interrupts {
    /// Interrupts do not nest.
    in_handler: bool,
    key_handler: Option<i32>,
    ticks: [Option<Tick>; 4],
    /// When the PAUSE of the main program ends, and that of a handler.
    pause_ends: [Nanos; 2],
    /// When the watchdog bites.
    watchdog: Option<Nanos>,
}

/// A handler's number, unless it stands for none.
pub(super) fn handler(number: i32) -> Option<i32> {
    (number != NONE).then_some(number)
}

/// A count of milliseconds, which may have a fraction.
pub(super) fn duration(millis: f32) -> Result<Nanos, Fault> {
    if !(0.0..=u32::MAX as f32).contains(&millis) {
        return Err(Fault::NumberOutOfBounds);
    }
    let whole = millis as u32;
    Ok(Nanos::millis(whole.into())
        + Nanos::micros((((millis - whole as f32) * 1000.0 + 0.5) as u32).into()))
}

impl Interrupts {
    /// When a tick or the watchdog next needs a look.
    fn next_due(&self) -> Nanos {
        let ticks = self.ticks.iter().flatten().filter(|_| !self.in_handler).map(|tick| tick.due);
        ticks.chain(self.watchdog).min().unwrap_or(Nanos::NEVER)
    }

    /// Overdue ticks collapse into one, and the phase is kept.
    fn take_tick(&mut self, now: Nanos) -> Option<i32> {
        let tick = self.ticks.iter_mut().flatten().find(|tick| tick.due <= now)?;
        tick.due += tick.period * ((now - tick.due).0 / tick.period.0 + 1);
        Some(tick.handler)
    }
}

impl<B: Board> Machine<'_, B> {
    /// If an input can interrupt, makes sure of a look after the next statement, and after any call
    /// that could hide a change.
    pub(super) fn rearm_interrupts(&mut self) {
        let interrupts = &self.mmbasic.interrupts;
        let watches_inputs = interrupts.key_handler.is_some()
            || self.mmbasic.ports.can_interrupt()
            || self.mmbasic.infrared.is_some()
            || self.mmbasic.pins.can_interrupt();
        self.watchful = watches_inputs && !interrupts.in_handler;
        // A program with no handler never answers the alarm, which would then ring for good.
        if watches_inputs {
            self.set_alarm(Nanos::ZERO);
        }
    }

    pub(crate) fn basic_set_tick(
        &mut self,
        millis: f32,
        number: i32,
        tick: i32,
    ) -> Result<(), Halt> {
        let (period, now) = (duration(libm::roundf(millis))?, self.board.now());
        let handler = handler(number).filter(|_| period != Nanos::ZERO);
        let slot = self.mmbasic.interrupts.ticks.get_mut(tick as usize).ok_or(Fault::Internal)?;
        *slot = handler.map(|handler| Tick { handler, period, due: now + period });
        self.set_alarm(self.mmbasic.interrupts.next_due());
        Ok(())
    }

    pub(crate) fn basic_on_key(&mut self, number: i32) -> Result<(), Halt> {
        self.mmbasic.interrupts.key_handler = handler(number);
        self.rearm_interrupts();
        Ok(())
    }

    pub(crate) fn basic_watchdog(&mut self, millis: i32) -> Result<(), Halt> {
        self.check_watchdog()?;
        let patience = (millis > 0).then(|| Nanos::millis(millis.cast_unsigned().into()));
        self.mmbasic.interrupts.watchdog = patience.map(|patience| self.board.now() + patience);
        if patience.is_some() {
            self.set_alarm(Nanos::ZERO);
        }
        Ok(())
    }

    pub(crate) fn next_timed_interrupt(&self) -> Nanos {
        self.mmbasic.interrupts.next_due()
    }

    fn check_watchdog(&self) -> Result<(), Halt> {
        let has_bitten = self.mmbasic.interrupts.watchdog.is_some_and(|at| at <= self.board.now());
        if has_bitten { Err(Fault::Watchdog.into()) } else { Ok(()) }
    }

    pub(crate) fn basic_take_interrupt(&mut self) -> Result<i32, Halt> {
        self.check_watchdog()?;
        let due = if self.mmbasic.interrupts.in_handler { None } else { self.most_urgent()? };
        if due.is_some() {
            self.mmbasic.interrupts.in_handler = true;
            self.watchful = false;
            self.stir();
        }
        self.set_alarm(self.mmbasic.interrupts.next_due());
        Ok(due.unwrap_or(NONE))
    }

    /// The keyboard comes first, then COM1, COM2 and IR, then the pins in rising order, then the ticks.
    fn most_urgent(&mut self) -> Result<Option<i32>, Halt> {
        if self.watchful || self.mmbasic.interrupts.ticks.iter().any(Option::is_some) {
            self.board.note_polling();
        }
        if let Some(handler) = self.mmbasic.interrupts.key_handler
            && self.key_is_waiting()?
        {
            return Ok(Some(handler));
        }
        let device = (self.take_i2c_interrupt())
            .or_else(|| self.mmbasic.ports.due_handler())
            .or_else(|| self.take_infrared_interrupt())
            .or_else(|| self.take_keypad_interrupt());
        if let Some(handler) = device {
            return Ok(Some(handler));
        }
        let now = self.board.now();
        Ok(self.take_pin_interrupt().or_else(|| self.mmbasic.interrupts.take_tick(now)))
    }

    pub(crate) fn basic_leave_interrupt(&mut self) -> Result<(), Halt> {
        self.mmbasic.interrupts.in_handler = false;
        self.stir();
        self.rearm_interrupts();
        self.set_alarm(Nanos::ZERO);
        Ok(())
    }

    pub(crate) fn basic_pause(&mut self, millis: f32) -> Result<(), Halt> {
        self.wait(duration(millis)?)
    }

    pub(crate) fn basic_start_pause(&mut self, millis: f32) -> Result<(), Halt> {
        let interrupts = &mut self.mmbasic.interrupts;
        interrupts.pause_ends[usize::from(interrupts.in_handler)] =
            self.board.now() + duration(millis)?;
        Ok(())
    }

    pub(crate) fn basic_continue_pause(&mut self) -> Result<bool, Halt> {
        let interrupts = &self.mmbasic.interrupts;
        let end = interrupts.pause_ends[usize::from(interrupts.in_handler)];
        let until = end.min(interrupts.next_due());
        if interrupts.key_handler.is_some() && !interrupts.in_handler {
            self.wait_for_key(until)?;
        } else {
            self.wait_for_change(until)?;
        }
        Ok(self.board.now() < end)
    }
}
