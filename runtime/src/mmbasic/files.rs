//! Numbered files, and what becomes of an error on the card.

use super::Text;
use super::port_name::names_a_port;
use super::writer::Writer;
use crate::{Board, Card, CardError, Extent, Fault, FileMode, FileSlot, Halt, Machine};

#[derive(Default)]
pub(super) struct Files {
    /// A bit for each slot that is open.
    open: u16,
    /// OPTION ERROR CONTINUE.
    survives_errors: bool,
    /// How the card's last operation went.
    error: Option<CardError>,
}

/// What a file number stands for.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    /// Number 0.
    Console,
    File(FileSlot),
    /// A serial port, counted from 0.
    Port(usize),
}

fn slot_of(number: i32) -> Result<FileSlot, Fault> {
    let is_valid = (1..=FileSlot::COUNT as i32).contains(&number);
    is_valid.then(|| FileSlot(number as u8 - 1)).ok_or(Fault::InvalidFileNumber)
}

impl Files {
    fn is_open(&self, slot: FileSlot) -> bool {
        self.open >> slot.0 & 1 == 1
    }

    fn open_slot(&self, number: i32) -> Result<FileSlot, Fault> {
        Some(slot_of(number)?).filter(|&slot| self.is_open(slot)).ok_or(Fault::FileNotOpen)
    }
}

impl<B: Board> Machine<'_, B> {
    #[inline]
    pub(super) fn stream(&self, number: i32) -> Result<Stream, Fault> {
        if number == 0 {
            return Ok(Stream::Console);
        }
        match self.mmbasic.files.open_slot(number) {
            Ok(slot) => Ok(Stream::File(slot)),
            Err(fault) => self.port_of(number).map(Stream::Port).ok_or(fault),
        }
    }

    /// The serial port that is open under a file number.
    fn port_of(&self, number: i32) -> Option<usize> {
        self.mmbasic.ports.numbered(number).filter(|_| number != 0)
    }

    /// The bytes waiting at a serial port, and its room for more to send.
    fn port_counts(&mut self, number: i32) -> Option<(u16, u16)> {
        let port = self.port_of(number)?;
        self.board.note_polling();
        Some(self.mmbasic.ports.counts(port))
    }

    pub(super) fn check_file_is_free(&self, number: i32) -> Result<(), Fault> {
        slot_of(number)?;
        if self.stream(number).is_ok() { Err(Fault::FileAlreadyOpen) } else { Ok(()) }
    }

    /// Sets MM.ERRNO by how something went on the card, and stops at an error unless the program
    /// has asked to go on.
    pub(crate) fn card_outcome<T: Default>(
        &mut self,
        result: Result<T, CardError>,
    ) -> Result<T, Halt> {
        self.mmbasic.files.error = result.as_ref().err().copied();
        match result {
            Ok(value) => Ok(value),
            Err(_) if self.mmbasic.files.survives_errors => Ok(T::default()),
            Err(CardError::NoCard) => Err(Fault::NoCard.into()),
            Err(_) => Err(Fault::Card.into()),
        }
    }

    /// Does something with the card and the program's memory.
    pub(super) fn on_card<T: Default>(
        &mut self,
        work: impl FnOnce(&mut dyn Card, &mut [u8]) -> Result<T, CardError>,
    ) -> Result<T, Halt> {
        let result = self.board.card().and_then(|card| work(card, self.memory.bytes()));
        self.card_outcome(result)
    }

    pub(crate) fn basic_open(&mut self, name: i32, mode: u16, file: i32) -> Result<(), Halt> {
        let (slot, mode) = (slot_of(file)?, FileMode::decode(mode)?);
        self.check_file_is_free(file)?;
        if names_a_port(Text(name).of(self.memory.bytes())) {
            return Err(Fault::SerialPort.into());
        }
        if self
            .on_card(|card, memory| card.open(slot, Text(name).of(memory), mode).map(|()| true))?
        {
            self.mmbasic.files.open |= 1 << slot.0;
        }
        Ok(())
    }

    pub(crate) fn basic_close(&mut self, file: i32) -> Result<(), Halt> {
        if let Some(port) = self.port_of(file) {
            return self.close_port(port);
        }
        let slot = self.mmbasic.files.open_slot(file)?;
        self.mmbasic.files.open &= !(1 << slot.0);
        self.on_card(|card, _| card.close(slot))
    }

    /// RUN closes every file, and makes errors stop the program again.
    pub(super) fn reset_files(&mut self) -> Result<(), Halt> {
        self.close_numbered_ports()?;
        self.mmbasic.files.survives_errors = false;
        self.mmbasic.files.error = None;
        while self.mmbasic.files.open != 0 {
            self.basic_close(self.mmbasic.files.open.trailing_zeros() as i32 + 1)?;
        }
        Ok(())
    }

    pub(crate) fn basic_read_bytes(&mut self, to: i32, count: i32, file: i32) -> Result<i32, Halt> {
        if let Some(port) = self.port_of(file) {
            return Ok(self.read_port_bytes(port, to, count));
        }
        let slot = self.mmbasic.files.open_slot(file)?;
        self.on_card(|card, memory| {
            let mut out = Writer::at(memory, to);
            while out.length() < count as usize
                && let Some(byte) = card.read(slot)?
            {
                out.push(byte);
            }
            Ok(out.length() as i32)
        })
    }

    pub(crate) fn basic_seek(&mut self, file: i32, position: i32) -> Result<(), Halt> {
        if self.port_of(file).is_some() {
            return Err(Fault::SeekOnPort.into());
        }
        let slot = self.mmbasic.files.open_slot(file)?;
        self.on_card(|card, _| card.seek(slot, position as u64 - 1))
    }

    fn extent(&mut self, file: i32) -> Result<Extent, Halt> {
        let slot = self.mmbasic.files.open_slot(file)?;
        self.on_card(|card, _| card.extent(slot))
    }

    pub(crate) fn basic_file_ended(&mut self, file: i32) -> Result<f32, Halt> {
        if let Some((waiting, _)) = self.port_counts(file) {
            return Ok(u8::from(waiting == 0).into());
        }
        self.extent(file).map(|file| if file.position >= file.length { -1.0 } else { 0.0 })
    }

    pub(crate) fn basic_file_position(&mut self, file: i32) -> Result<f32, Halt> {
        if let Some((waiting, _)) = self.port_counts(file) {
            return Ok(waiting.into());
        }
        self.extent(file).map(|file| (file.position + 1) as f32)
    }

    pub(crate) fn basic_file_length(&mut self, file: i32) -> Result<f32, Halt> {
        if let Some((_, room)) = self.port_counts(file) {
            return Ok(room.into());
        }
        self.extent(file).map(|file| file.length as f32)
    }

    pub(crate) fn basic_survive_errors(&mut self, survive: bool) -> Result<(), Halt> {
        self.mmbasic.files.survives_errors = survive;
        Ok(())
    }

    pub(crate) fn basic_error_number(&mut self) -> Result<i32, Halt> {
        Ok(self.mmbasic.files.error.map_or(0, |error| error as i32))
    }
}
