//! SETPIN's modes, and reading and writing pins in each.

use super::interrupts::{duration, handler};
use crate::{Board, Drive, Fault, Halt, Machine, Nanos, Pin};

/// Pin 0, and the Colour Maximite's forty.
const PINS: usize = 41;

/// The LED on the front panel. Reading it gives the button beside it instead, which is never down.
const PANEL: Pin = Pin(0);

/// A shorter PULSE holds up the program.
const SHORTEST_BACKGROUND_PULSE: Nanos = Nanos::millis(3);

/// SETPIN's modes, in the order of their numbers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Off,
    Analogue,
    Digital,
    Frequency,
    Period,
    Count,
    OnRise,
    OnFall,
    Output,
    OpenCollector,
    OnChange,
}

impl Mode {
    fn numbered(number: i32) -> Option<Self> {
        use Mode::*;
        let all = [
            Off,
            Analogue,
            Digital,
            Frequency,
            Period,
            Count,
            OnRise,
            OnFall,
            Output,
            OpenCollector,
            OnChange,
        ];
        all.get(usize::try_from(number).ok()?).copied()
    }

    /// Whether a pin's hardware can do it. The Arduino connector is 21 to 34, and analogue to 40.
    fn suits(self, Pin(pin): Pin) -> bool {
        match self {
            Self::Analogue => matches!(pin, 1..=10 | 35..=40),
            Self::Frequency | Self::Period | Self::Count => matches!(pin, 11..=14),
            Self::OpenCollector => matches!(pin, 11..=34),
            _ => pin != 0,
        }
    }

    fn interrupts(self) -> bool {
        matches!(self, Self::OnRise | Self::OnFall | Self::OnChange)
    }
}

#[derive(Clone, Copy, Default)]
struct State {
    mode: Mode,
    /// What it gives as an output, or for an interrupt the level that was last seen.
    level: bool,
    /// An interrupt's handler, or the count of edges at which counting began.
    detail: i32,
}

impl State {
    fn drive(self) -> Drive {
        match (self.mode, self.level) {
            (Mode::Output, true) => Drive::High,
            (Mode::Output | Mode::OpenCollector, false) => Drive::Low,
            _ => Drive::Float,
        }
    }
}

pub(super) struct Pins {
    states: [State; PINS],
    /// A bit for each pin that interrupts.
    interrupting: u64,
}

impl Default for Pins {
    fn default() -> Self {
        Self { states: [State::default(); PINS], interrupting: 0 }
    }
}

impl Pins {
    pub(super) fn is_output(&mut self, pin: Pin) -> bool {
        matches!(self.of(pin).mode, Mode::Output | Mode::OpenCollector)
    }

    pub(super) fn can_interrupt(&self) -> bool {
        self.interrupting != 0
    }

    fn of(&mut self, Pin(pin): Pin) -> &mut State {
        &mut self.states[usize::from(pin) % PINS]
    }
}

/// Compiled code has checked each pin's number against its chip.
impl<B: Board> Machine<'_, B> {
    pub(crate) fn basic_set_pin(&mut self, pin: i32, mode: i32, number: i32) -> Result<(), Halt> {
        let pin = Pin(pin as u8);
        let mode = Mode::numbered(mode).filter(|mode| mode.suits(pin)).ok_or(Fault::PinCannot)?;
        let mut state = State { mode, ..*self.mmbasic.pins.of(pin) };
        self.board.drive(pin, state.drive());
        if mode.interrupts() {
            state.detail = handler(number).ok_or(Fault::NoHandler)?;
            state.level = self.board.level(pin);
        } else {
            state.detail = self.board.rising_edges(pin).cast_signed();
        }
        let pins = &mut self.mmbasic.pins;
        *pins.of(pin) = state;
        let could_interrupt = pins.can_interrupt();
        pins.interrupting =
            (pins.interrupting & !(1 << pin.0)) | u64::from(mode.interrupts()) << pin.0;
        if could_interrupt || mode.interrupts() {
            self.rearm_interrupts();
        }
        Ok(())
    }

    pub(crate) fn basic_write_pin(&mut self, pin: i32, level: bool) -> Result<(), Halt> {
        let pin = Pin(pin as u8);
        if self.mmbasic.pins.of(pin).level != level {
            self.stir();
        }
        let state = self.mmbasic.pins.of(pin);
        match state.mode {
            _ if pin == PANEL => state.mode = Mode::Output,
            // The level waits for the SETPIN that makes it an output.
            Mode::Off | Mode::Output | Mode::OpenCollector => {}
            _ => return Err(Fault::PinIsInput.into()),
        }
        state.level = level;
        self.board.drive(pin, state.drive());
        Ok(())
    }

    pub(crate) fn basic_read_pin(&mut self, pin: i32) -> Result<f32, Halt> {
        let pin = Pin(pin as u8);
        let state = *self.mmbasic.pins.of(pin);
        self.board.note_polling();
        Ok(match state.mode {
            _ if pin == PANEL => 0.0,
            Mode::Off | Mode::Output => return Err(Fault::PinIsNotInput.into()),
            Mode::Analogue => f32::from(self.adc_read(pin.0.into(), false)?) * 3.3 / 1023.0,
            Mode::Count => {
                self.board.rising_edges(pin).wrapping_sub(state.detail.cast_unsigned()) as f32
            }
            Mode::Period => {
                self.period(pin).map_or(0.0, |period| libm::roundf(period.0 as f32 / 1e6))
            }
            Mode::Frequency => {
                // The firmware counts the edges in a second, so a signal that has stopped gives 0.
                let stops = self.board.last_rises(pin).map(|[_, last]| last + Nanos::seconds(1));
                let Some(stops) = stops.filter(|&it| self.board.now() < it) else { return Ok(0.0) };
                self.stir_at(stops);
                self.period(pin).map_or(0.0, |period| libm::roundf(1e9 / period.0 as f32))
            }
            _ => u8::from(self.board.level(pin)).into(),
        })
    }

    fn period(&mut self, pin: Pin) -> Option<Nanos> {
        self.board.last_rises(pin).map(|[before, last]| (last - before).max(Nanos(1)))
    }

    pub(crate) fn basic_write_port(
        &mut self,
        first: i32,
        count: i32,
        bits: i32,
    ) -> Result<(), Halt> {
        (0..count).try_for_each(|n| {
            self.basic_write_pin(first + n, bits.unbounded_shr(n as u32) & 1 != 0)
        })
    }

    pub(crate) fn basic_read_port(&mut self, first: i32, count: i32) -> Result<i32, Halt> {
        (first..first + count).rev().try_fold(0, |bits, pin| {
            if matches!(
                self.mmbasic.pins.of(Pin(pin as u8)).mode,
                Mode::Analogue | Mode::Frequency | Mode::Period | Mode::Count
            ) {
                return Err(Fault::PinIsNotInput.into());
            }
            Ok(bits << 1 | i32::from(self.basic_read_pin(pin)? != 0.0))
        })
    }

    pub(crate) fn basic_pulse(&mut self, pin: i32, millis: f32) -> Result<(), Halt> {
        let (pin, length) = (Pin(pin as u8), duration(millis)?);
        let state = *self.mmbasic.pins.of(pin);
        if !self.mmbasic.pins.is_output(pin) {
            return Err(Fault::PinIsNotOutput.into());
        }
        self.board.drive(pin, State { level: !state.level, ..state }.drive());
        if length >= SHORTEST_BACKGROUND_PULSE {
            self.board.drive_at(pin, state.drive(), self.board.now() + length);
        } else {
            self.wait(length)?;
            self.board.drive(pin, state.drive());
        }
        Ok(())
    }

    /// The handler of the lowest pin that has made its change since it was last looked at.
    pub(super) fn take_pin_interrupt(&mut self) -> Option<i32> {
        let mut waiting = self.mmbasic.pins.interrupting;
        while waiting != 0 {
            let pin = Pin(waiting.trailing_zeros() as u8);
            waiting &= waiting - 1;
            let (level, state) = (self.board.level(pin), self.mmbasic.pins.of(pin));
            let ignored = if level { Mode::OnFall } else { Mode::OnRise };
            if core::mem::replace(&mut state.level, level) != level && state.mode != ignored {
                return Some(state.detail);
            }
        }
        None
    }

    /// Leaves every pin unconfigured, as RUN does.
    pub(super) fn reset_pins(&mut self) {
        for pin in (0..PINS as u8).map(Pin) {
            if core::mem::take(self.mmbasic.pins.of(pin)).drive() != Drive::Float {
                self.board.drive(pin, Drive::Float);
            }
        }
        self.mmbasic.pins.interrupting = 0;
    }

    /// Keeps the pins as they are but for their interrupts, whose handlers CHAIN has left behind.
    pub(super) fn forget_pin_interrupts(&mut self) {
        let pins = &mut self.mmbasic.pins;
        pins.states
            .iter_mut()
            .filter(|state| state.mode.interrupts())
            .for_each(|state| state.mode = Mode::Digital);
        pins.interrupting = 0;
    }
}
