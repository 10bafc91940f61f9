//! XMODEM: a file on the card, to or from the other end of the console.

use super::files::Stream;
use crate::{Board, Fault, FileMode, FileSlot, Halt, Machine, Nanos};

const BLOCK_START: u8 = 0x01;
const FILE_END: u8 = 0x04;
const ACCEPTED: u8 = 0x06;
/// It also starts a transfer with checksums.
const REFUSED: u8 = 0x15;
/// Two in a row abandon the transfer.
const CANCEL: u8 = 0x18;
/// Starts a transfer with CRCs.
const WANTS_CRC: u8 = b'C';
/// Fills the last block.
const PADDING: u8 = 0x1A;

const BLOCK_BYTES: usize = 128;
/// The block's number and its complement come before the data.
const HEADER_BYTES: usize = 2;

/// The other end has [`TRIES`] times this long to start, which makes a minute.
const REPLY_TIME: Nanos = Nanos::millis(6_000);
const BYTE_TIME: Nanos = Nanos::millis(1_000);
const TRIES: usize = 10;

fn checksum(data: &[u8]) -> u8 {
    data.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn crc(data: &[u8]) -> u16 {
    let shift = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
    data.iter().fold(0, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift))
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn basic_xmodem(&mut self, name: i32, sends: bool) -> Result<(), Halt> {
        let mut numbers = 1..=FileSlot::COUNT as i32;
        let file = numbers.find(|&it| self.stream(it).is_err()).ok_or(Fault::NoFreeFile)?;
        self.board.console_carries_file(true);
        let outcome =
            if sends { self.send_file(name, file) } else { self.receive_file(name, file) };
        let told = if outcome.is_err() { self.send_raw(&[CANCEL; 2]) } else { Ok(()) };
        self.board.console_carries_file(false);
        let closed = if self.stream(file).is_ok() { self.basic_close(file) } else { Ok(()) };
        outcome.and(told).and(closed)
    }

    /// Gives `None` if the card failed and the program has asked to go on.
    fn open_for_transfer(
        &mut self,
        name: i32,
        mode: FileMode,
        file: i32,
    ) -> Result<Option<FileSlot>, Halt> {
        self.basic_open(name, mode.code(), file)?;
        let Ok(Stream::File(slot)) = self.stream(file) else {
            return self.send_raw(&[CANCEL; 2]).map(|()| None);
        };
        Ok(Some(slot))
    }

    fn send_file(&mut self, name: i32, file: i32) -> Result<(), Halt> {
        let Some(slot) = self.open_for_transfer(name, FileMode::Input, file)? else {
            return Ok(());
        };
        let start = self.await_one_of([REFUSED, WANTS_CRC], REPLY_TIME * TRIES as u64)?;
        let has_crc = start.ok_or(Fault::TransferFailed)? == WANTS_CRC;
        for number in (0..=u8::MAX).cycle().skip(1) {
            let mut packet = [PADDING; 1 + HEADER_BYTES + BLOCK_BYTES + 2];
            let (header, rest) = packet.split_at_mut(1 + HEADER_BYTES);
            let (data, check) = rest.split_at_mut(BLOCK_BYTES);
            let mut length = 0;
            while length < BLOCK_BYTES
                && let Some(byte) =
                    self.board.card().and_then(|it| it.read(slot)).or(Err(Fault::Card))?
            {
                data[length] = byte;
                length += 1;
            }
            if length == 0 {
                break;
            }
            header.copy_from_slice(&[BLOCK_START, number, !number]);
            check.copy_from_slice(&if has_crc {
                crc(data).to_be_bytes()
            } else {
                [checksum(data), 0]
            });
            self.deliver(&packet[..packet.len() - usize::from(!has_crc)])?;
        }
        self.deliver(&[FILE_END])
    }

    /// Sends a packet until the other end accepts it.
    fn deliver(&mut self, packet: &[u8]) -> Result<(), Halt> {
        for _ in 0..TRIES {
            self.send_raw(packet)?;
            if self.await_one_of([ACCEPTED, REFUSED], REPLY_TIME)? == Some(ACCEPTED) {
                return Ok(());
            }
        }
        Err(Fault::TransferFailed.into())
    }

    /// A file of that name is kept until the other end has sent something to replace it with.
    fn receive_file(&mut self, name: i32, file: i32) -> Result<(), Halt> {
        let (mut slot, mut number, mut reply) = (None, 1, REFUSED);
        loop {
            let block = self.fetch_block(number, reply)?;
            if slot.is_none() {
                slot = self.open_for_transfer(name, FileMode::Output, file)?;
            }
            let Some(slot) = slot else { return Ok(()) };
            let Some(data) = block else { return self.send_raw(&[ACCEPTED]) };
            self.board.card().and_then(|card| card.write(slot, &data)).or(Err(Fault::Card))?;
            (number, reply) = (number.wrapping_add(1), ACCEPTED);
        }
    }

    /// Answers the last packet, and gives the block of that number, or `None` at the file's end.
    fn fetch_block(
        &mut self,
        number: u8,
        mut reply: u8,
    ) -> Result<Option<[u8; BLOCK_BYTES]>, Halt> {
        'tries: for _ in 0..TRIES {
            self.send_raw(&[core::mem::replace(&mut reply, REFUSED)])?;
            match self.await_one_of([BLOCK_START, FILE_END], REPLY_TIME)? {
                None => continue,
                Some(FILE_END) => return Ok(None),
                Some(_) => {}
            }
            let mut packet = [0; HEADER_BYTES + BLOCK_BYTES + 1];
            for place in &mut packet {
                let Some(byte) = self.receive_raw(self.board.now() + BYTE_TIME)? else {
                    continue 'tries;
                };
                *place = byte;
            }
            let [got, complement, data @ .., sum] = packet;
            if got != !complement || sum != checksum(&data) {
                continue;
            }
            if got == number {
                return Ok(Some(data));
            }
            if got != number.wrapping_sub(1) {
                break;
            }
            // The sender missed the answer to the last block.
            reply = ACCEPTED;
        }
        Err(Fault::TransferFailed.into())
    }

    /// Passes over noise, and gives `None` if the time runs out.
    fn await_one_of(&mut self, wanted: [u8; 2], patience: Nanos) -> Result<Option<u8>, Halt> {
        let (until, mut previous) = (self.board.now() + patience, 0);
        while let Some(byte) = self.receive_raw(until)? {
            if wanted.contains(&byte) {
                return Ok(Some(byte));
            }
            if [core::mem::replace(&mut previous, byte), byte] == [CANCEL; 2] {
                return Err(Fault::TransferCancelled.into());
            }
        }
        Ok(None)
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        match self.mmbasic.ports.console() {
            Some(port) => self.write_port(port, bytes),
            None => self.board.console_write(bytes),
        }
    }

    fn receive_raw(&mut self, until: Nanos) -> Result<Option<u8>, Halt> {
        let mut byte = self.mmbasic.keyboard.waiting.take();
        while byte.is_none() && self.board.now() < until {
            let Some(port) = self.mmbasic.ports.console() else {
                byte = self.read_console(until)?;
                continue;
            };
            byte = self.take_from_port(port);
            if byte.is_none() {
                self.wait_for_change(until)?;
            }
        }
        Ok(byte)
    }
}
