//! The hardware serial port: `hsersetup`, `hserout` and `hserin`.

use crate::background::Job;
use crate::signals::Listener;
use crate::signals::uart::Receiver;
use crate::{Board, Fault, Halt, Machine, Nanos, Parity, SerialUse, Signalling, Warning};

/// The bits of `hsersetup`'s mode.
const TO_SCRATCHPAD: u8 = 1 << 0;
const INVERTS_OUTPUT: u8 = 1 << 1;
const INVERTS_INPUT: u8 = 1 << 2;
const NO_OUTPUT: u8 = 1 << 3;
const NO_INPUT: u8 = 1 << 4;

/// `hserflag`, among the flags.
const RECEIVED_FLAG: u8 = 1 << 5;

/// Where the bytes go that arrive in the background.
#[derive(Clone, Copy)]
enum Store {
    /// An M2's two bytes. A third is lost.
    Buffer([Option<u8>; 2]),
    /// The scratchpad, with the addresses of `hserptr` and the flags.
    Scratchpad { start: u16, size: u16, pointer: u16, flags: u16 },
}

#[derive(Clone, Copy)]
pub(super) struct Port {
    divider: u16,
    mode: u8,
    output: u16,
    input: u16,
    receiver: Receiver,
    store: Store,
}

impl Port {
    /// A bit is four cycles for each count of the divider, so it follows `setfreq`.
    fn signalling(&self, tick: u32, inverting: u8) -> Signalling {
        let bit = (u32::from(self.divider) + 1).saturating_mul(tick) / 10;
        Signalling { bit, inverted: self.mode & inverting != 0 }
    }
}

impl Store {
    fn keep(&mut self, byte: u8, memory: &mut [u8]) {
        match *self {
            Self::Buffer([ref mut free @ None, _] | [_, ref mut free @ None]) => *free = Some(byte),
            Self::Buffer(_) => {}
            Self::Scratchpad { start, size, pointer, flags } => {
                let pointer = usize::from(pointer);
                let offset =
                    u16::from_le_bytes([memory[pointer], memory[pointer + 1]]) & (size - 1);
                memory[usize::from(start + offset)] = byte;
                [memory[pointer], memory[pointer + 1]] = ((offset + 1) & (size - 1)).to_le_bytes();
                memory[usize::from(flags)] |= RECEIVED_FLAG;
            }
        }
    }
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn picaxe_port_off(&mut self) -> Result<(), Halt> {
        if let Some(Port { input, receiver, .. }) = self.picaxe.port.take() {
            self.announce_serial(input, receiver.signalling, SerialUse::Ignores);
        }
        self.stop_job(Job::Serial);
        Ok(())
    }

    pub(crate) fn picaxe_port_setup(
        &mut self,
        divider: u16,
        mode: u16,
        output: u16,
        input: u16,
    ) -> Result<(), Halt> {
        self.picaxe_port_off()?;
        let (mode, store) = (mode as u8, Store::Buffer([None; 2]));
        let receiver = Receiver::new(Signalling { bit: 0, inverted: false });
        self.picaxe.port = Some(Port { divider, mode, output, input, receiver, store });
        if mode & NO_OUTPUT == 0 {
            self.put_level(output, mode & INVERTS_OUTPUT == 0)?;
        }
        if mode & NO_INPUT == 0 { self.pin_input(input) } else { Ok(()) }
    }

    pub(crate) fn picaxe_port_listen(
        &mut self,
        start: u16,
        size: u16,
        pointer: u16,
        flags: u16,
    ) -> Result<(), Halt> {
        let port = self.picaxe.port.as_mut().ok_or(Fault::Internal)?;
        if size != 0 {
            port.store = Store::Scratchpad { start, size, pointer, flags };
        }
        if port.mode & NO_INPUT == 0 && (size == 0 || port.mode & TO_SCRATCHPAD != 0) {
            self.start_job(Job::Serial, Self::tend_serial_port);
        }
        Ok(())
    }

    fn tend_serial_port(&mut self) -> Nanos {
        let Some(mut port) = self.picaxe.port else { return Nanos::NEVER };
        let signalling = port.signalling(self.picaxe.tick, INVERTS_INPUT);
        if core::mem::replace(&mut port.receiver.signalling, signalling) != signalling {
            self.announce_serial(port.input, signalling, SerialUse::Listens);
        }
        if let Some(byte) = port.receiver.hear(self.sense(port.input), self.board.now()) {
            port.store.keep(byte, self.memory.bytes());
            self.picaxe.woken |= matches!(port.store, Store::Scratchpad { .. });
        }
        self.picaxe.port = Some(port);
        port.receiver.next_look()
    }

    /// The port, unless it is off or has that direction disabled.
    fn working_port(&mut self, disabling: u8) -> Option<Port> {
        let port = self.picaxe.port.filter(|port| port.mode & disabling == 0);
        if port.is_none() {
            self.board.warn(Warning::SerialPortOff, self.site);
        }
        port
    }

    fn open_port_pin(&mut self, pin: u16, signalling: Signalling) -> Result<(), Halt> {
        self.open_pin(
            pin,
            signalling.bit.cast_signed(),
            signalling.inverted,
            false,
            Parity::None.code(),
        )
    }

    pub(crate) fn picaxe_port_output(&mut self, breaks: bool) -> Result<bool, Halt> {
        let Some(port) = self.working_port(NO_OUTPUT) else { return Ok(false) };
        self.open_port_pin(port.output, port.signalling(self.picaxe.tick, INVERTS_OUTPUT))?;
        if breaks {
            self.send_break()?;
        }
        Ok(true)
    }

    pub(crate) fn picaxe_port_input(&mut self, timeout: i32) -> Result<bool, Halt> {
        let Some(port) = self.working_port(NO_INPUT) else {
            return self.wait(self.patience(timeout)).map(|()| false);
        };
        self.open_port_pin(port.input, port.signalling(self.picaxe.tick, INVERTS_INPUT))?;
        self.channel.set_patience(self.patience(timeout));
        Ok(true)
    }

    pub(crate) fn picaxe_port_take(&mut self) -> Result<i32, Halt> {
        self.board.note_polling();
        self.working_port(NO_INPUT);
        let Some(Port { store: Store::Buffer([first, second]), .. }) = &mut self.picaxe.port else {
            return Ok(-1);
        };
        let Some(byte) = core::mem::replace(first, second.take()) else { return Ok(-1) };
        self.stir();
        Ok(byte.into())
    }
}
