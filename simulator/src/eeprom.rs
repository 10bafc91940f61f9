//! The chip's EEPROM, and the image that keeps it between runs.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use basc_runtime::Nanos;
use basc_runtime::manifest::Manifest;

use crate::ending::Stop;
use crate::replace::{FileKind, replace_file};

/// While a program keeps writing, its image is replaced once in this much real time.
const SAVE_INTERVAL: Nanos = Nanos::millis(100);

pub(crate) struct Eeprom {
    bytes: Vec<u8>,
    /// How often each cell has been written in this run.
    writes: Vec<u64>,
    image: Option<Image>,
}

struct Image {
    path: PathBuf,
    /// What the file holds.
    saved: Vec<u8>,
    next_save: Nanos,
}

impl Eeprom {
    /// EEPROM at power-up. A missing image is created at once, so that a path which cannot be
    /// written is reported before the run rather than after it.
    pub fn open(manifest: &Manifest, path: Option<&Path>) -> Result<Self, Stop> {
        let writes = vec![0; manifest.eeprom.len()];
        let Some(path) = path else {
            return Ok(Self { bytes: manifest.eeprom.clone(), writes, image: None });
        };
        let refuse = |why: &dyn std::fmt::Display| {
            Stop::Failed(format!("cannot use {} as an EEPROM image: {why}", path.display()))
        };
        let size = manifest.eeprom.len() as u64;
        let bytes = match fs::metadata(path) {
            Ok(file) if !file.is_file() => return Err(refuse(&"it is not a file")),
            Ok(file) if file.len() != size => {
                let (found, chip) = (file.len(), &manifest.chip);
                return Err(refuse(&format!("it has {found} bytes, and the {chip} has {size}")));
            }
            Ok(_) => {
                let mut bytes = fs::read(path).map_err(|error| refuse(&error))?;
                bytes.resize(manifest.eeprom.len(), 0);
                bytes
            }
            Err(error) if error.kind() == ErrorKind::NotFound => {
                write_image(path, &manifest.eeprom)?;
                manifest.eeprom.clone()
            }
            Err(error) => return Err(refuse(&error)),
        };
        let image = Image { path: path.into(), saved: bytes.clone(), next_save: Nanos::ZERO };
        Ok(Self { bytes, writes, image: Some(image) })
    }

    #[inline]
    pub fn read(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    #[inline]
    pub fn write(&mut self, address: u16, value: u8) {
        self.bytes[usize::from(address)] = value;
        self.writes[usize::from(address)] += 1;
    }

    /// Fills cells as a programmer would, which the run's wear does not count.
    pub fn preset(&mut self, address: usize, bytes: &[u8]) {
        self.bytes[address..][..bytes.len()].copy_from_slice(bytes);
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// A warning, if the run has written any cell more often than the chip is sure to take.
    pub fn wear(&self, manifest: &Manifest) -> Option<String> {
        let (endurance, chip) = (u64::from(manifest.eeprom_endurance), &manifest.chip);
        let worn = || self.writes.iter().enumerate().filter(|&(_, &writes)| writes > endurance);
        let (address, writes) = worn().rev().max_by_key(|&(_, writes)| writes)?;
        let others = match worn().count() - 1 {
            0 => String::new(),
            others => format!("  = note: {others} more addresses are worn out too\n"),
        };
        Some(format!(
            "warning: EEPROM address {address} was written {writes} times, and the {chip} endures {endurance}\n{others}"
        ))
    }

    /// Saves any change, unless the last save was only a moment before the real time `elapsed`.
    pub fn keep_current(&mut self, elapsed: Nanos) -> Result<(), Stop> {
        let Some(image) = &mut self.image else { return Ok(()) };
        if elapsed >= image.next_save && image.saved != self.bytes {
            write_image(&image.path, &self.bytes)?;
            image.saved.clone_from(&self.bytes);
            image.next_save = elapsed + SAVE_INTERVAL;
        }
        Ok(())
    }

    /// Saves any change.
    pub fn close(mut self) -> Result<(), Stop> {
        self.keep_current(Nanos::NEVER)
    }
}

fn write_image(path: &Path, bytes: &[u8]) -> Result<(), Stop> {
    replace_file(path, bytes, FileKind::Data).map_err(|error| {
        Stop::Failed(format!("cannot write the EEPROM image {}: {error}", path.display()))
    })
}
