//! What firmware needs to know about its program, as bytes in flash.
//!
//! A board's library is built once, so all that varies comes from the program's object. Besides
//! the code and the constants, that defines [`SETTINGS_SYMBOL`] as the result of [`encode`],
//! [`EEPROM_SYMBOL`] as [`eeprom_image`], and [`MEMORY_SYMBOL`] as the manifest's `memory_size`
//! in zeros.
//!
//! The settings are a header of little-endian fields, the pin map, the line table and the texts.
//! The table has a byte for each [`Site`]: how many lines it lies below the last, or else `JUMP`,
//! the file's number and a 16-bit line. The texts each end in a zero: the files' names, and then
//! the messages of the faults in order of code, empty for those that the program cannot meet.

use crate::{Fault, Pin, Site, Timing};

/// The symbol of the settings.
pub const SETTINGS_SYMBOL: &str = "basc_settings";
/// The symbol of the EEPROM's first contents.
pub const EEPROM_SYMBOL: &str = "basc_eeprom";
/// The symbol of the program's memory.
pub const MEMORY_SYMBOL: &str = "basc_memory";

/// The bytes at the top of a board's EEPROM that hold the stamp, and that a program cannot use.
pub const STAMP_BYTES: u16 = 4;

// Where each field starts.
const TIMING: usize = 0;
const TERMINAL: usize = 1;
const MEMORY_SIZE: usize = 2;
const EEPROM_SIZE: usize = 4;
const IMAGE_SIZE: usize = 6;
const STAMP: usize = 8;
const SITES: usize = 12;
const TEXTS: usize = 14;
const FILES: usize = 16;
const MESSAGES: usize = 17;
const PINS: usize = 18;
const LINES: usize = PINS + MOST_PINS;

/// The most pins that a chip has.
pub const MOST_PINS: usize = 64;
const NO_PIN: u8 = u8::MAX;
const JUMP: u8 = u8::MAX;

/// A pin of a real board, by the number from 0 to 31 that the board's crate gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BoardPin(pub u8);

/// The terminal that a dialect's console talks to, which decides what control codes mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "manifest", derive(serde::Serialize, serde::Deserialize))]
pub enum Terminal {
    /// The PICAXE editor's terminal: plain text, and Enter sends CR.
    #[default]
    Picaxe,
    /// The Stamp editor's debug terminal: codes 0 to 15 move and erase, and Enter sends CR.
    Stamp,
    /// A VT100 terminal that mirrors the Maximite's screen, and has its keyboard's codes.
    Maximite,
}

/// Bytes that may lie in an address space of their own.
pub trait Flash: Copy {
    /// The byte at that offset.
    fn byte(self, offset: usize) -> u8;
}

impl Flash for &[u8] {
    fn byte(self, offset: usize) -> u8 {
        self[offset]
    }
}

/// Reads settings where they lie, so that they take no RAM.
#[derive(Clone, Copy)]
pub struct Settings<F>(pub F);

impl<F: Flash> Settings<F> {
    fn word(self, offset: usize) -> u16 {
        u16::from_le_bytes([self.0.byte(offset), self.0.byte(offset + 1)])
    }

    /// Whether statements cost time.
    pub fn timing(self) -> Timing {
        if self.0.byte(TIMING) == Timing::Chip as u8 { Timing::Chip } else { Timing::Native }
    }

    /// What the program's control codes mean.
    pub fn terminal(self) -> Terminal {
        match self.0.byte(TERMINAL) {
            code if code == Terminal::Picaxe as u8 => Terminal::Picaxe,
            code if code == Terminal::Stamp as u8 => Terminal::Stamp,
            _ => Terminal::Maximite,
        }
    }

    /// The bytes of the program's memory.
    pub fn memory_size(self) -> u16 {
        self.word(MEMORY_SIZE)
    }

    /// The bytes of the original chip's EEPROM.
    pub fn eeprom_size(self) -> u16 {
        self.word(EEPROM_SIZE)
    }

    /// The length of the [`eeprom_image`].
    pub fn image_size(self) -> u16 {
        self.word(IMAGE_SIZE)
    }

    /// One of the [`STAMP_BYTES`] that tell this firmware from any other.
    pub fn stamp(self, index: u16) -> u8 {
        self.0.byte(STAMP + usize::from(index))
    }

    /// The board's pin that stands for a chip's, if any does.
    #[inline]
    pub fn board_pin(self, Pin(pin): Pin) -> Option<BoardPin> {
        let number = self.0.byte(PINS + usize::from(pin) % MOST_PINS);
        (number != NO_PIN).then_some(BoardPin(number))
    }

    /// The file's name and the line number of a statement.
    pub fn locate(self, Site(site): Site) -> Option<(Text<F>, u16)> {
        let site = u16::try_from(site).ok().filter(|&site| site < self.word(SITES))?;
        let (mut offset, mut file, mut line) = (LINES, 0, 0);
        for _ in 0..site + 1 {
            match self.0.byte(offset) {
                JUMP => {
                    (file, line) = (self.0.byte(offset + 1), self.word(offset + 2));
                    offset += 3;
                }
                step => line += u16::from(step),
            }
            offset += 1;
        }
        Some((self.text(file.into()), line))
    }

    /// What to tell the user about a fault, if it is one that the program can meet.
    pub fn message(self, fault: Fault) -> Option<Text<F>> {
        (fault.code() < self.0.byte(MESSAGES).into())
            .then(|| self.text(u16::from(self.0.byte(FILES)) + fault.code()))
    }

    fn text(self, mut index: u16) -> Text<F> {
        let mut offset = self.word(TEXTS).into();
        while index > 0 {
            index -= u16::from(self.0.byte(offset) == 0);
            offset += 1;
        }
        Text { flash: self.0, offset }
    }
}

/// The bytes of a name or a message.
pub struct Text<F> {
    flash: F,
    offset: usize,
}

impl<F: Flash> Iterator for Text<F> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let byte = Some(self.flash.byte(self.offset)).filter(|&byte| byte != 0)?;
        self.offset += 1;
        Some(byte)
    }
}

#[cfg(feature = "manifest")]
pub use writing::{eeprom_image, encode};

#[cfg(feature = "manifest")]
mod writing {
    use alloc::vec::Vec;

    use super::*;
    use crate::manifest::{Line, Manifest};

    /// The EEPROM as the download leaves it, without its trailing zeros.
    pub fn eeprom_image(manifest: &Manifest) -> &[u8] {
        let last = manifest.eeprom.iter().rposition(|&byte| byte != 0);
        &manifest.eeprom[..last.map_or(0, |last| last + 1)]
    }

    /// The settings of a program, or `None` if it is too large for any board.
    ///
    /// `pins` has the board's pin for each [`Pin`]. `code` is anything that changes whenever the
    /// program does, such as its MIR as text: a board loads its EEPROM afresh when that or the
    /// image differs from the last that it ran. Only a fault that `is_possible` gets its message.
    pub fn encode(
        manifest: &Manifest,
        pins: &[Option<BoardPin>],
        code: &[u8],
        is_possible: impl Fn(Fault) -> bool,
    ) -> Option<Vec<u8>> {
        let mut bytes = alloc::vec![NO_PIN; LINES];
        for (byte, pin) in bytes[PINS..].iter_mut().zip(pins) {
            *byte = pin.map_or(NO_PIN, |pin| pin.0);
        }
        append_lines(&mut bytes, &manifest.lines)?;
        let (image, texts) = (eeprom_image(manifest), bytes.len());
        for (offset, value) in [
            (MEMORY_SIZE, manifest.memory_size as usize),
            (EEPROM_SIZE, manifest.eeprom.len()),
            (IMAGE_SIZE, image.len()),
            (SITES, manifest.lines.len()),
            (TEXTS, texts),
        ] {
            bytes[offset..][..2].copy_from_slice(&u16::try_from(value).ok()?.to_le_bytes());
        }
        bytes[STAMP..SITES].copy_from_slice(&stamp(code.iter().chain(image)).to_le_bytes());
        bytes[TIMING] = manifest.timing as u8;
        bytes[TERMINAL] = manifest.terminal as u8;

        let faults = || (0..).map_while(Fault::from_code);
        let count = faults().filter(|&fault| is_possible(fault)).last()?.code() + 1;
        let message = |fault| if is_possible(fault) { Fault::message(fault) } else { "" };
        bytes[FILES] = manifest.files.len().try_into().ok()?;
        bytes[MESSAGES] = count.try_into().ok()?;
        let names = manifest.files.iter().filter_map(|path| path.rsplit(['/', '\\']).next());
        for text in names.chain(faults().take(count.into()).map(message)) {
            bytes.extend(text.bytes().filter(|byte| !byte.is_ascii_control()).chain([0]));
        }
        Some(bytes)
    }

    fn append_lines(bytes: &mut Vec<u8>, lines: &[Line]) -> Option<()> {
        let mut last = Line { file: 0, number: 0 };
        for &line in lines {
            match line.number.checked_sub(last.number) {
                Some(step) if line.file == last.file && step < JUMP.into() => {
                    bytes.push(step as u8);
                }
                _ => {
                    bytes.extend([JUMP, line.file.try_into().ok()?]);
                    bytes.extend(u16::try_from(line.number).ok()?.to_le_bytes());
                }
            }
            last = line;
        }
        Some(())
    }

    /// FNV-1a, made odd because a blank EEPROM reads as zeros.
    fn stamp<'a>(bytes: impl Iterator<Item = &'a u8>) -> u32 {
        let mix = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        bytes.fold(0x811C_9DC5, mix) << 1 | 1
    }
}
