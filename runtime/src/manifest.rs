//! What a host needs to know about a compiled program, besides its code.
//!
//! An executable carries its manifest and the code that reads it, so the encoding is no stored
//! format and may change freely.

use alloc::string::String;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

pub use crate::settings::Terminal;
pub use crate::stepping::{Array, Local, Routine, Stepping, Stop};
use crate::{Site, Timing};

/// The description of a compiled program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    /// The chip's name as its maker writes it, such as `08M2`.
    pub chip: String,
    /// Whether statements cost time.
    pub timing: Timing,
    /// The supply voltage.
    pub supply_microvolts: u32,
    /// The voltage from which an input reads 1, if that is not half the supply.
    pub threshold_microvolts: Option<u32>,
    /// The name of each [`Pin`](crate::Pin). A number that the chip skips has an empty name.
    pub pins: Vec<String>,
    /// The names that the program gives to pins, each with the pin's number. An executable's
    /// manifest has none.
    #[serde(skip)]
    pub pin_symbols: Vec<(u16, String)>,
    /// The pins that reach the runtime in a string or a list, where no call's arguments show them.
    /// One that is computed has no number. An executable's manifest has none of these either.
    #[serde(skip)]
    pub listed_pins: Vec<(Option<u32>, Site)>,
    /// The numbers of the pins for I²C data and clock, if the chip has any.
    pub i2c_pins: Option<[u8; 2]>,
    /// How the program's terminal behaves.
    pub terminal: Terminal,
    /// Whether it has a command that needs a frame buffer.
    pub draws: bool,
    /// The whole EEPROM, as the program's download leaves it.
    pub eeprom: Vec<u8>,
    /// How many writes a cell of it is guaranteed to take.
    pub eeprom_endurance: u32,
    /// Read-only bytes: text and tables.
    pub constants: Vec<u8>,
    /// The bytes of memory that the program needs.
    pub memory_size: u32,
    /// The variables worth showing, in the order to show them.
    pub variables: Vec<Variable>,
    /// The chip's own names for its memory, which a scenario may use too.
    pub registers: Vec<Variable>,
    /// The strings to show after them. Each place holds a length, and the bytes follow it.
    pub texts: Vec<Variable>,
    /// The source files' names.
    pub files: Vec<String>,
    /// Where each [`Site`] is.
    pub lines: Vec<Line>,
    /// Its statements and arrays, if it was compiled to be stepped.
    pub stepping: Option<Stepping>,
}

/// A named part of memory.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Variable {
    /// The name that the program uses.
    pub name: String,
    /// Where it lies.
    pub place: Place,
}

/// A value at a fixed address in the program's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place {
    /// Its first byte.
    pub address: u32,
    /// Its size and kind.
    pub width: Width,
}

/// How a value is stored. Wider values are little-endian and need no alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Width {
    /// One bit of a byte, 0 to 7.
    Bit(u8),
    /// Half a byte: 0 is the low half and 1 the high.
    Nibble(u8),
    /// Eight bits.
    Byte,
    /// Sixteen bits.
    Word,
    /// A signed 32-bit integer.
    Long,
    /// A 32-bit float.
    Float,
}

/// A line of a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Line {
    /// The file's place in [`Manifest::files`].
    pub file: u32,
    /// Counted from 1.
    pub number: u32,
}

impl Manifest {
    /// The bytes that an executable carries: a length, as a little-endian `u32`, and that many.
    pub fn encode(&self) -> Vec<u8> {
        let body =
            postcard::to_allocvec(self).expect("a manifest holds nothing that postcard refuses");
        [&(body.len() as u32).to_le_bytes()[..], &body].concat()
    }

    /// Reads what [`encode`](Self::encode) wrote after the length.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }

    /// The pin with that name, in any letter case. A Stamp's may go without its `P`.
    pub fn pin_named(&self, name: &str) -> Option<crate::Pin> {
        let is_it = |known: &String| {
            !known.is_empty()
                && (known.eq_ignore_ascii_case(name) || known.strip_prefix('P') == Some(name))
        };
        self.pins.iter().position(is_it).map(|number| crate::Pin(number as u8))
    }

    /// The file and line number of a statement.
    pub fn locate(&self, site: Site) -> Option<(&str, u32)> {
        let line = self.lines.get(site.0 as usize)?;
        Some((self.files.get(line.file as usize)?, line.number))
    }
}

impl Width {
    /// The bytes that it touches.
    pub const fn bytes(self) -> u32 {
        match self {
            Self::Bit(_) | Self::Nibble(_) | Self::Byte => 1,
            Self::Word => 2,
            Self::Long | Self::Float => 4,
        }
    }

    /// The lowest bit that it occupies.
    pub const fn shift(self) -> u32 {
        match self {
            Self::Bit(bit) => bit as u32,
            Self::Nibble(half) => 4 * half as u32,
            _ => 0,
        }
    }

    /// Its largest bit pattern.
    pub const fn mask(self) -> u32 {
        match self {
            Self::Bit(_) => 1,
            Self::Nibble(_) => 0xF,
            Self::Byte => 0xFF,
            Self::Word => 0xFFFF,
            Self::Long | Self::Float => u32::MAX,
        }
    }
}

impl Place {
    /// The bits stored here.
    #[inline]
    pub fn read(self, memory: &[u8]) -> u32 {
        (self.whole_bytes(memory) >> self.width.shift()) & self.width.mask()
    }

    /// Stores as many of the low `bits` as fit.
    #[inline]
    pub fn write(self, memory: &mut [u8], bits: u32) {
        let mask = self.width.mask() << self.width.shift();
        let merged = (self.whole_bytes(memory) & !mask) | ((bits << self.width.shift()) & mask);
        for (byte, new) in memory[self.bytes()].iter_mut().zip(merged.to_le_bytes()) {
            *byte = new;
        }
    }

    /// The addresses that it touches.
    #[inline]
    pub fn bytes(self) -> core::ops::Range<usize> {
        self.address as usize..(self.address + self.width.bytes()) as usize
    }

    #[inline]
    fn whole_bytes(self, memory: &[u8]) -> u32 {
        let bytes = memory[self.bytes()].iter().rev();
        bytes.fold(0, |value, &byte| value << 8 | u32::from(byte))
    }
}
