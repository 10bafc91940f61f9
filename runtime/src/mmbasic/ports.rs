//! The serial ports COM1 and COM2, which send and receive in the background.

use super::Text;
use super::port_name::{PORTS, PortName};
use super::writer::{LONGEST, Writer};
use crate::background::Job;
use crate::signals::Listener;
use crate::signals::uart::{FRAME_BITS, Receiver, frame};
use crate::{Board, Drive, Fault, Halt, Machine, Nanos, Pin, SerialUse, Signalling};

/// Each port's input and output.
const PINS: [[Pin; 2]; PORTS] = [[Pin(15), Pin(16)], [Pin(19), Pin(20)]];
/// COM1's output for RTS or DE.
const RTS: Pin = Pin(17);
const CTS: Pin = Pin(18);

/// RTS says stop while there is room for no more than this many bytes.
const SPARE_ROOM: u16 = 5;

/// The file number of the port that is a console.
const CONSOLE: i32 = 0;

impl PortName<'_> {
    /// The pins that the port takes.
    pub fn pins(&self) -> impl Iterator<Item = Pin> + use<> {
        let handshake = (self.has_flow_control || self.enables_driver).then_some(RTS);
        PINS[self.index].into_iter().chain(handshake).chain(self.has_flow_control.then_some(CTS))
    }
}

/// A queue of bytes in the program's memory.
#[derive(Clone, Copy)]
struct Ring {
    start: usize,
    size: u16,
    first: u16,
    length: u16,
}

impl Ring {
    fn room(&self) -> u16 {
        self.size - self.length
    }

    /// A full queue loses its oldest byte.
    fn push(&mut self, byte: u8, memory: &mut [u8]) {
        if self.room() == 0 {
            self.pop(memory);
        }
        memory[self.start + usize::from((self.first + self.length) % self.size)] = byte;
        self.length += 1;
    }

    fn pop(&mut self, memory: &[u8]) -> Option<u8> {
        self.length = self.length.checked_sub(1)?;
        let byte = memory[self.start + usize::from(self.first)];
        self.first = (self.first + 1) % self.size;
        Some(byte)
    }
}

#[derive(Clone, Copy)]
struct Port {
    file: i32,
    receiver: Receiver,
    received: Ring,
    unsent: Ring,
    /// The bits of the frame that are yet to go, how many they are, and when the next is due.
    bits: u16,
    bits_left: u8,
    next_bit: Nanos,
    frame_bits: u8,
    /// What the output does for a 1.
    rest: Drive,
    has_flow_control: bool,
    enables_driver: bool,
    /// The interrupt's handler, and how many bytes call it.
    interrupt: Option<(i32, u16)>,
    /// Whether the last line ended with CR, so that an LF belongs to it.
    follows_return: bool,
}

impl Port {
    fn transmit(&mut self, pin: Pin, board: &mut impl Board, memory: &[u8]) {
        if self.next_bit != Nanos::NEVER && board.now() < self.next_bit {
            return;
        }
        if self.bits_left == 0 {
            let is_held = self.has_flow_control && board.level(CTS);
            let Some(byte) = (!is_held).then(|| self.unsent.pop(memory)).flatten() else {
                self.next_bit = Nanos::NEVER;
                return;
            };
            (self.bits, self.bits_left) = (frame(byte), self.frame_bits);
        }
        board.drive(pin, if self.bits & 1 == 1 { self.rest } else { Drive::Low });
        (self.bits, self.bits_left) = (self.bits >> 1, self.bits_left - 1);
        self.next_bit = board.now() + self.receiver.signalling.bit_time();
    }

    fn is_sending(&self) -> bool {
        self.next_bit != Nanos::NEVER
    }

    /// The level of RTS or DE, if the port has either.
    fn handshake(&self) -> Option<bool> {
        let is_full = self.received.length > 0 && self.received.room() <= SPARE_ROOM;
        self.has_flow_control
            .then_some(is_full)
            .or(self.enables_driver.then_some(self.is_sending()))
    }
}

#[derive(Default)]
pub(super) struct Ports([Option<Port>; PORTS]);

impl Ports {
    /// The port that is open under a file number.
    #[inline]
    pub(super) fn numbered(&self, file: i32) -> Option<usize> {
        self.0.iter().position(|port| port.as_ref().is_some_and(|port| port.file == file))
    }

    #[inline]
    pub(super) fn console(&self) -> Option<usize> {
        self.numbered(CONSOLE)
    }

    /// How many bytes wait to be read, and how many more could wait to be sent.
    pub(super) fn counts(&self, index: usize) -> (u16, u16) {
        self.0[index].as_ref().map_or((0, 0), |port| (port.received.length, port.unsent.room()))
    }

    pub(super) fn can_interrupt(&self) -> bool {
        self.0.iter().flatten().any(|port| port.interrupt.is_some())
    }

    /// A port interrupts for as long as enough bytes are waiting.
    pub(super) fn due_handler(&self) -> Option<i32> {
        let due = |port: &Port| port.interrupt.filter(|&(_, level)| port.received.length >= level);
        self.0.iter().flatten().find_map(due).map(|(handler, _)| handler)
    }

    pub(super) fn forget_interrupts(&mut self) {
        self.0.iter_mut().flatten().for_each(|port| port.interrupt = None);
    }
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn basic_open_port(
        &mut self,
        name: i32,
        file: i32,
        buffers: i32,
        room: i32,
        handlers: i32,
    ) -> Result<(), Halt> {
        if file != CONSOLE {
            self.check_file_is_free(file)?;
        }
        let memory = &*self.memory.bytes();
        let name = PortName::parse(Text(name).of(memory))?;
        let (index, size) = (name.index, name.buffer);
        if self.mmbasic.ports.0[index].is_some() || self.mmbasic.ports.numbered(file).is_some() {
            return Err(Fault::PortAlreadyOpen.into());
        }
        if i32::from(size) > room {
            return Err(Fault::OutOfMemory.into());
        }
        let is_named = |names: &[u8]| {
            names.split(|&byte| byte == b' ').any(|it| it.eq_ignore_ascii_case(name.handler))
        };
        let handler = match name.handler {
            [] => None,
            _ => Some(
                Text(handlers)
                    .of(memory)
                    .split(|&byte| byte == b',')
                    .position(is_named)
                    .ok_or(Fault::PortHandler)?,
            ),
        };
        let ring = |half| Ring {
            start: buffers as usize + (2 * index + half) * room as usize,
            size,
            first: 0,
            length: 0,
        };
        let signalling = Signalling { bit: 1_000_000_000 / name.baud, inverted: false };
        let port = Port {
            file,
            receiver: Receiver::new(signalling),
            received: ring(0),
            unsent: ring(1),
            // The line rests for a bit before the first frame.
            bits: 1,
            bits_left: 1,
            next_bit: Nanos::NEVER,
            frame_bits: FRAME_BITS + u8::from(name.has_two_stop_bits),
            rest: if name.is_open_collector { Drive::Float } else { Drive::High },
            has_flow_control: name.has_flow_control,
            enables_driver: name.enables_driver,
            interrupt: handler.map(|handler| (handler as i32, name.level)),
            follows_return: false,
        };
        self.start_port(index, port);
        Ok(())
    }

    fn start_port(&mut self, index: usize, port: Port) {
        let ([input, output], signalling) = (PINS[index], port.receiver.signalling);
        self.mmbasic.ports.0[index] = Some(port);
        self.board.drive(input, Drive::Float);
        self.board.note_serial(output, signalling, SerialUse::Sends);
        self.board.note_serial(input, signalling, SerialUse::Listens);
        self.start_job(Job::Serial, Self::tend_ports);
        self.rearm_interrupts();
    }

    fn tend_ports(&mut self) -> Nanos {
        let (mut next, mut is_sending) = (Nanos::NEVER, false);
        for (port, [input, output]) in self.mmbasic.ports.0.iter_mut().zip(PINS) {
            let Some(port) = port else { continue };
            port.transmit(output, &mut self.board, self.memory.bytes());
            if let Some(byte) = port.receiver.hear(self.board.level(input), self.board.now()) {
                port.received.push(byte, self.memory.bytes());
            }
            if let Some(level) = port.handshake() {
                self.board.drive(RTS, if level { Drive::High } else { Drive::Low });
            }
            next = next.min(port.next_bit).min(port.receiver.next_look());
            is_sending |= port.is_sending();
        }
        self.background.outlasts_program = is_sending;
        next
    }

    /// What waits to be sent goes first, unless CTS holds it up.
    pub(super) fn close_port(&mut self, index: usize) -> Result<(), Halt> {
        while self.mmbasic.ports.0[index].is_some_and(|port| port.is_sending()) {
            self.wait_for_change(Nanos::NEVER)?;
        }
        let Some(port) = self.mmbasic.ports.0[index].take() else { return Ok(()) };
        let [input, output] = PINS[index];
        self.board.note_serial(input, port.receiver.signalling, SerialUse::Ignores);
        self.board.drive(output, Drive::PullUp);
        if port.handshake().is_some() {
            self.board.drive(RTS, Drive::Float);
        }
        if self.mmbasic.ports.0.iter().all(Option::is_none) {
            self.stop_job(Job::Serial);
        }
        self.rearm_interrupts();
        Ok(())
    }

    /// RUN leaves a console open.
    pub(super) fn close_numbered_ports(&mut self) -> Result<(), Halt> {
        let console = self.mmbasic.ports.console();
        (0..PORTS)
            .filter(|&index| Some(index) != console)
            .try_for_each(|index| self.close_port(index))
    }

    pub(crate) fn basic_close_console(&mut self) -> Result<(), Halt> {
        self.close_port(self.mmbasic.ports.console().ok_or(Fault::NoSerialConsole)?)
    }

    /// Waits only while the buffer is full.
    #[inline(never)]
    pub(super) fn write_port(&mut self, index: usize, bytes: &[u8]) -> Result<(), Halt> {
        for &byte in bytes {
            while self.mmbasic.ports.counts(index).1 == 0 {
                self.wait_for_change(Nanos::NEVER)?;
            }
            if let Some(port) = &mut self.mmbasic.ports.0[index] {
                port.unsent.push(byte, self.memory.bytes());
            }
            self.start_job(Job::Serial, Self::tend_ports);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn tell_serial_console(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.mmbasic.ports.console().map_or(Ok(()), |index| self.write_port(index, bytes))
    }

    pub(super) fn take_from_port(&mut self, index: usize) -> Option<u8> {
        self.mmbasic.ports.0[index].as_mut()?.received.pop(self.memory.bytes())
    }

    /// The next byte of text, with CR LF as one CR.
    pub(super) fn text_from_port(&mut self, index: usize) -> Option<u8> {
        loop {
            let byte = self.take_from_port(index)?;
            let port = self.mmbasic.ports.0[index].as_mut()?;
            if !(core::mem::replace(&mut port.follows_return, byte == b'\r') && byte == b'\n') {
                return Some(byte);
            }
        }
    }

    /// INPUT$ takes what has come, and does not wait for more.
    pub(super) fn read_port_bytes(&mut self, index: usize, to: i32, count: i32) -> i32 {
        self.board.note_polling();
        let mut length = 0;
        while length < count
            && let Some(byte) = self.take_from_port(index)
        {
            self.memory.bytes()[(to + length) as usize] = byte;
            length += 1;
        }
        length
    }

    pub(super) fn read_port_line(&mut self, index: usize, to: i32) -> Result<i32, Halt> {
        let mut line = [0; LONGEST];
        let mut out = Writer::new(&mut line);
        while out.length() <= LONGEST {
            match self.text_from_port(index) {
                None => self.wait_for_change(Nanos::NEVER)?,
                Some(b'\r' | b'\n') => {
                    let line = out.bytes();
                    Writer::at(self.memory.bytes(), to).extend(line);
                    return Ok(line.len() as i32);
                }
                Some(byte) => out.push(byte),
            }
        }
        Err(Fault::LineTooLong.into())
    }
}
