//! The BASIC Stamp models, one row each.
//!
//! The manual covers the BS1 to the BS2p. The speeds and time units of the BS2pe and BS2px, and the
//! BS1's `PWM` cycle, are assumed.

use crate::chip::ChipSummary;

/// Which commands a model has. Each set after `Bs1` includes those before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Generation {
    /// PBASIC 1.0.
    Bs1,
    /// The plain BS2.
    Bs2,
    /// Adds slots and the scratch pad.
    Bs2e,
    /// Adds I²C, 1-Wire, the LCD commands, polling and `STORE`.
    Bs2p,
    /// Adds the comparator and pin configuration.
    Bs2px,
}

/// A version of PBASIC.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Language {
    V1_0 = 100,
    V2_0 = 200,
    V2_5 = 250,
}

/// What one count of each timed command's argument is worth, in nanoseconds unless stated.
/// It is 0 where the model lacks the command. `PAUSE`, `NAP` and `SLEEP` are the same on all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Units {
    /// The period of `COUNT`.
    pub count: u32,
    /// The result of `PULSIN`.
    pub pulsin: u32,
    /// The width of `PULSOUT`.
    pub pulsout: u32,
    /// The result of `RCTIME`.
    pub rctime: u32,
    /// A cycle of `PWM`.
    pub pwm: u32,
    /// The durations of `FREQOUT` and `DTMFOUT`, and the BS1's `SOUND`.
    pub tone: u32,
    /// The frequencies of `FREQOUT`, in thousandths of a hertz.
    pub millihertz: u32,
    /// The timeout and pace of `SERIN` and `SEROUT`.
    pub serial_wait: u32,
    /// A serial bit lasts this times (20 + the low 13 bits of the baudmode).
    pub baud: u32,
    /// The high and the low part of the clock of `SHIFTIN` and `SHIFTOUT`.
    pub shift_clock: (u32, u32),
    /// The time that `RUN` takes.
    pub run: u32,
}

/// A BASIC Stamp module.
#[derive(Debug, PartialEq, Eq)]
pub struct Model {
    /// Its name, as `--chip` takes it.
    pub name: &'static str,
    /// Its name in `$STAMP`, which does not tell the two BS2p modules apart.
    pub directive: &'static str,
    /// The value of `$STAMP` in conditional compilation.
    pub number: u16,
    /// The usual extension of its source files.
    pub extension: &'static str,
    /// Which commands it has.
    pub generation: Generation,
    /// The clock of its processor.
    pub clock_hz: u32,
    /// Its nominal speed.
    pub instructions_per_second: u32,
    /// Its input and output pins, the auxiliary ones included.
    pub pins: u8,
    /// Bytes of general-purpose variables.
    pub variable_bytes: u16,
    /// Bytes of scratch pad. The last is read-only, and tells the slot.
    pub scratch_pad_bytes: u16,
    /// Slots that can hold a program.
    pub program_slots: u8,
    /// Slots of EEPROM, those that only `STORE` reaches included.
    pub eeprom_slots: u8,
    /// Bytes of EEPROM in a slot.
    pub slot_bytes: u16,
    /// How many writes a cell of EEPROM is guaranteed to take.
    pub eeprom_writes: u32,
    /// How many `GOSUB` statements a program may have.
    pub most_gosubs: usize,
    /// The speed of `DEBUG` and `DEBUGIN`.
    pub debug_baud: u32,
    /// Its time units.
    pub units: Units,
}

const BS1: Model = Model {
    name: "BS1",
    directive: "BS1",
    number: 1,
    extension: "bs1",
    generation: Generation::Bs1,
    clock_hz: 4_000_000,
    instructions_per_second: 2_000,
    pins: 8,
    variable_bytes: 14,
    slot_bytes: 256,
    most_gosubs: 16,
    debug_baud: 4800,
    units: Units {
        count: 0,
        pulsin: 10_000,
        pulsout: 10_000,
        rctime: 0,
        pwm: 5_000_000,
        tone: 12_000_000,
        millihertz: 0,
        serial_wait: 0,
        baud: 0,
        shift_clock: (0, 0),
        run: 0,
    },
    ..BS2
};

const BS2: Model = Model {
    name: "BS2",
    directive: "BS2",
    number: 2,
    extension: "bs2",
    generation: Generation::Bs2,
    clock_hz: 20_000_000,
    instructions_per_second: 4_000,
    pins: 16,
    variable_bytes: 26,
    scratch_pad_bytes: 0,
    program_slots: 1,
    eeprom_slots: 1,
    slot_bytes: 2048,
    eeprom_writes: 10_000_000,
    most_gosubs: 255,
    debug_baud: 9600,
    units: Units {
        count: 1_000_000,
        pulsin: 2_000,
        pulsout: 2_000,
        rctime: 2_000,
        pwm: 1_000_000,
        tone: 1_000_000,
        millihertz: 1_000,
        serial_wait: 1_000_000,
        baud: 1_000,
        shift_clock: (14_000, 46_000),
        run: 0,
    },
};

const BS2E: Model = Model {
    name: "BS2e",
    directive: "BS2e",
    number: 3,
    extension: "bse",
    generation: Generation::Bs2e,
    scratch_pad_bytes: 64,
    program_slots: 8,
    eeprom_slots: 8,
    eeprom_writes: 100_000,
    units: Units { run: 770_000, ..BS2.units },
    ..BS2
};

const BS2SX: Model = Model {
    name: "BS2sx",
    directive: "BS2sx",
    number: 4,
    extension: "bsx",
    clock_hz: 50_000_000,
    instructions_per_second: 10_000,
    units: Units {
        count: 400_000,
        pulsin: 800,
        pulsout: 800,
        rctime: 800,
        pwm: 400_000,
        tone: 400_000,
        millihertz: 2_500,
        serial_wait: 400_000,
        baud: 400,
        shift_clock: (5_600, 18_000),
        run: 300_000,
    },
    ..BS2E
};

const BS2P: Model = Model {
    name: "BS2p",
    directive: "BS2p",
    number: 5,
    extension: "bsp",
    generation: Generation::Bs2p,
    instructions_per_second: 12_000,
    scratch_pad_bytes: 128,
    units: Units {
        count: 287_000,
        pulsin: 750,
        pulsout: 1_180,
        rctime: 900,
        pwm: 652_000,
        tone: 265_000,
        millihertz: 3_770,
        shift_clock: (5_600, 18_800),
        run: 250_000,
        ..BS2SX.units
    },
    ..BS2E
};

const BS2P40: Model = Model { name: "BS2p40", pins: 32, ..BS2P };

const BS2PE: Model = Model {
    name: "BS2pe",
    directive: "BS2pe",
    number: 6,
    extension: "bpe",
    clock_hz: 8_000_000,
    instructions_per_second: 6_000,
    eeprom_slots: 16,
    units: Units { count: 720_000, pwm: 1_620_000, millihertz: 1_510, ..BS2E.units },
    ..BS2P
};

const BS2PX: Model = Model {
    name: "BS2px",
    directive: "BS2px",
    number: 7,
    extension: "bpx",
    generation: Generation::Bs2px,
    clock_hz: 32_000_000,
    instructions_per_second: 19_000,
    debug_baud: 19_200,
    units: Units {
        pulsin: 810,
        pulsout: 800,
        rctime: 750,
        pwm: 400_000,
        tone: 166_000,
        millihertz: 6_030,
        baud: 250,
        shift_clock: (3_600, 11_800),
        run: 195_000,
        ..BS2P.units
    },
    ..BS2P
};

/// Every model.
pub static MODELS: &[Model] = &[BS1, BS2, BS2E, BS2SX, BS2P, BS2P40, BS2PE, BS2PX];

impl Model {
    /// How many return addresses every model keeps.
    pub const GOSUB_DEPTH: u8 = 4;

    /// The pin number by which `SERIN` and `SEROUT` reach the programming port.
    pub const CONSOLE_PIN: u16 = 16;

    /// The model of that name, in any letter case. The 24-pin BS2p is also `BS2p24`.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = if name.eq_ignore_ascii_case("bs2p24") { "bs2p" } else { name };
        MODELS.iter().find(|model| model.name.eq_ignore_ascii_case(name))
    }

    /// The model whose files have that extension, in any letter case.
    pub fn with_extension(extension: &str) -> Option<&'static Self> {
        MODELS.iter().find(|model| model.extension.eq_ignore_ascii_case(extension))
    }

    /// Whether it runs PBASIC 1.0.
    pub fn is_bs1(&self) -> bool {
        self.generation == Generation::Bs1
    }

    /// How many pins a command can name: the auxiliary pins share the main ones' numbers.
    pub(crate) fn pin_numbers(&self) -> u16 {
        self.pins.min(16).into()
    }

    /// Its row in the list of chips.
    pub fn summary(&self) -> ChipSummary {
        let registers = if self.is_bs1() { 2 } else { 6 };
        ChipSummary {
            name: self.name,
            dialect: "PBASIC",
            pins: self.pins.into(),
            variable_bytes: Some(self.variable_bytes.into()),
            ram_bytes: (registers + self.variable_bytes + self.scratch_pad_bytes).into(),
            eeprom_bytes: usize::from(self.slot_bytes) * usize::from(self.eeprom_slots),
            clock_hz: self.clock_hz,
        }
    }
}
