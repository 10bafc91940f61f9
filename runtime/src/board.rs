//! The hardware that a program runs on: a clock, pins, EEPROM and a console.

#[cfg(feature = "mmbasic")]
use crate::mmbasic::{Screen, ScreenFile};
use crate::signals::uart::{SerialUse, Signalling};
use crate::{Card, CardError, Halt, Nanos, Site, Warning};

/// A pin of the original chip, by its place in the program's list of pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin(pub u8);

/// A voltage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Microvolts(pub u32);

/// A capacitance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Femtofarads(pub u32);

/// The voltages at which an input changes its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thresholds {
    /// Below this a 1 becomes a 0.
    pub falling: Microvolts,
    /// From this up a 0 becomes a 1.
    pub rising: Microvolts,
}

/// What the chip does to a pin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Drive {
    /// An input with nothing to hold it.
    #[default]
    Float,
    /// An input with a weak pull towards the supply.
    PullUp,
    /// An output at 0 V.
    Low,
    /// An output at the supply voltage.
    High,
}

/// A square wave that the chip's own hardware keeps up in the background.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wave {
    /// The time from one rise to the next.
    pub period: Nanos,
    /// How long it stays high. None of the period, or all of it, is a steady level.
    pub high: Nanos,
    /// How far into each period it rises, which sets it off against another wave.
    pub delay: Nanos,
}

/// A pulse that is over sooner than a real board can serve two calls, and a look at the pin after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blip {
    /// What the chip does to the pin during the pulse.
    pub during: Drive,
    /// What it does from then on.
    pub after: Drive,
    /// The nanoseconds that the pulse lasts.
    pub width: u32,
    /// The nanoseconds from its start to the look: from `width` up to [`Blip::LONGEST`].
    pub sample: u32,
}

impl Blip {
    /// The most nanoseconds that one takes, for which a board may put off its interrupts.
    pub const LONGEST: u32 = 100_000;
}

/// What the runtime needs of the hardware, whether simulated or real.
///
/// The board owns the clock, and only [`compute`](Self::compute), [`wait`](Self::wait) and their
/// like move it. They lend the board the program's memory, which
/// is up to date at that point, so that it can show or check variables.
pub trait Board {
    /// Whether [`next_event`](Self::next_event) tells of every change of an input. A real board
    /// cannot know, so a program that has anything to watch polls it at every chance.
    const FORESEES_EVENTS: bool = true;

    /// The time on the program's clock.
    fn now(&self) -> Nanos;

    /// When the board next needs control, because an input changes or the run ends.
    fn next_event(&self) -> Nanos;

    /// The same, leaving out any time at which the board only wants a look at the program. A board
    /// that has no such times may give any earlier instant.
    fn next_real_event(&self) -> Nanos {
        Nanos::ZERO
    }

    /// Accounts for `duration` that the chip spent working. Events that fall due take place.
    fn compute(&mut self, duration: Nanos, memory: &mut [u8]) -> Result<(), Halt>;

    /// Lets time pass up to `until`. It returns early whenever an input may have changed, so the
    /// caller loops. A wait that nothing can end fails with [`EndlessWait`](crate::Fault::EndlessWait).
    fn wait(&mut self, until: Nanos, memory: &mut [u8]) -> Result<(), Halt>;

    /// Lets the whole of `duration` pass, whatever happens to the inputs.
    #[inline]
    fn pass(&mut self, duration: Nanos, memory: &mut [u8]) -> Result<(), Halt> {
        let until = self.now() + duration;
        while self.now() < until {
            self.wait(until, memory)?;
        }
        Ok(())
    }

    /// Notes that the program looked at an input or a clock. A loop that keeps doing so is
    /// waiting rather than computing, which matters to a host that runs waits in real time.
    fn note_polling(&mut self) {}

    /// How far the clock may jump over a loop that only waits. No event comes before then.
    fn skippable_until(&self) -> Nanos {
        Nanos::ZERO
    }

    /// Whether all that was read of the pins and the console since the last such call holds until the
    /// next event, and no wave was changed. A wave, a moving voltage or a live keyboard does not hold.
    fn reads_were_steady(&mut self) -> bool {
        false
    }

    /// Notes how the program uses a pin as a serial line, so that a host can match it.
    fn note_serial(&mut self, _pin: Pin, _signalling: Signalling, _purpose: SerialUse) {}

    /// Sets what the chip does to a pin.
    fn drive(&mut self, pin: Pin, drive: Drive);

    /// Does the same at a later time, in the background, unless the pin is driven before then.
    fn drive_at(&mut self, pin: Pin, drive: Drive, when: Nanos);

    /// Makes a blip in one go, lets its time pass, and gives the level that it found. A board that
    /// is quick enough without this does nothing, and gives `None`.
    #[inline]
    fn blip(&mut self, _pin: Pin, _blip: Blip) -> Option<bool> {
        None
    }

    /// Puts a wave on a pin until the pin is next driven. A change that keeps the period keeps the
    /// phase, and waits for the period's end if it would otherwise make an edge of its own.
    fn start_wave(&mut self, pin: Pin, wave: Wave);

    /// Notes what a loudspeaker gives out from now up to `until`, in place of any other sound.
    fn sound(&mut self, _sound: crate::Sound, _until: Nanos) {}

    /// The logic level on a pin, whoever drives it.
    fn level(&mut self, pin: Pin) -> bool;

    /// How often the level on a pin has risen. The count wraps, and only differences matter.
    fn rising_edges(&mut self, pin: Pin) -> u32;

    /// When the level on a pin last rose, and when it did before that, earlier first.
    fn last_rises(&mut self, pin: Pin) -> Option<[Nanos; 2]>;

    /// The voltage on a pin.
    fn voltage(&mut self, pin: Pin) -> Microvolts;

    /// Whether that voltage is sure to stay as it is until the next event.
    fn voltage_is_steady(&mut self, _pin: Pin) -> bool {
        false
    }

    /// Holds a pin at a voltage until it is next driven. With no DAC it takes the nearer level.
    fn drive_voltage(&mut self, pin: Pin, voltage: Microvolts) {
        self.drive(pin, if voltage.0 >= self.supply().0 / 2 { Drive::High } else { Drive::Low });
    }

    /// Gives an input other thresholds than its usual one, if the board can.
    fn set_thresholds(&mut self, _pin: Pin, _thresholds: Option<Thresholds>) {}

    /// The capacitance that is connected to a pin.
    fn capacitance(&mut self, _pin: Pin) -> Femtofarads {
        Femtofarads::default()
    }

    /// The supply voltage.
    fn supply(&self) -> Microvolts;

    /// Reads a byte of EEPROM. The caller keeps `address` within the chip's size.
    fn eeprom_read(&mut self, address: u16) -> u8;

    /// Writes a byte of EEPROM. The caller keeps `address` within the chip's size.
    fn eeprom_write(&mut self, address: u16, value: u8);

    /// Sends bytes to the console, at no cost in time.
    fn console_write(&mut self, bytes: &[u8]) -> Result<(), Halt>;

    /// Whether anything notes the time at which the console's bytes are sent.
    fn times_output(&self) -> bool {
        true
    }

    /// Waits up to `until` for a byte from the console. Like [`wait`](Self::wait), it returns
    /// `None` early when another input may have changed.
    fn console_read(&mut self, until: Nanos, memory: &mut [u8]) -> Result<Option<u8>, Halt>;

    /// Whether a person types the console's input. Otherwise it comes from a file, and a read
    /// gives no byte only once that has ended.
    fn console_is_typed(&self) -> bool {
        true
    }

    /// Notes whether the console carries a file, whose bytes must pass unchanged both ways.
    fn console_carries_file(&mut self, _carries: bool) {}

    /// The key that is down, or 0 for none, if the keyboard tells when its keys come up.
    fn console_key_held(&self) -> Option<u8> {
        None
    }

    /// Shows the typist what they have typed.
    fn console_echo(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.console_write(bytes)
    }

    /// Ends the line on which input was read, whether or not it was echoed.
    fn console_echo_line_end(&mut self) -> Result<(), Halt> {
        self.console_write(b"\r\n")
    }

    /// The screen, if there is one. Text goes without it, but drawing fails with
    /// [`NoScreen`](crate::Fault::NoScreen).
    #[cfg(feature = "mmbasic")]
    fn screen(&mut self) -> Option<&mut dyn Screen> {
        None
    }

    /// Joins the screen to a file on the card. The inner error is for a file of the wrong kind.
    #[cfg(feature = "mmbasic")]
    fn screen_file(
        &mut self,
        _name: &[u8],
        _file: ScreenFile,
    ) -> Result<Result<(), crate::Fault>, CardError> {
        Ok(Err(crate::Fault::NoScreen))
    }

    /// Notes that the program cleared the console or moved its cursor. If someone is watching, a
    /// loop that keeps doing so should keep the chip's pace, as one that polls does.
    fn note_animation(&mut self) {}

    /// A byte of the program's constants, which a real board keeps in flash.
    fn constant(&self, address: u32) -> u8;

    /// Fills `bytes` with the constants from `address` on.
    #[inline]
    fn constants(&self, address: u32, bytes: &mut [u8]) {
        for (byte, address) in bytes.iter_mut().zip(address..) {
            *byte = self.constant(address);
        }
    }

    /// The memory card, if there is one.
    fn card(&mut self) -> Result<&mut dyn Card, CardError> {
        Err(CardError::NoCard)
    }

    /// Somewhere to keep a byte of the original processor's memory, if there is room. It starts as 0.
    fn silicon_byte(&mut self, _address: u32) -> Option<&mut u8> {
        None
    }

    /// Gives the words for the [`Raised`](crate::Fault::Raised) that follows.
    fn explain_fault(&mut self, _message: &[u8]) {}

    /// Reports something that the chip survives but its owner should know.
    fn warn(&mut self, warning: Warning, site: Site);
}
