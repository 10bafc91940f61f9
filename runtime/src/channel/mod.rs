//! The channel: where the items of a serial statement go, or come from.
//!
//! A statement opens a channel, and its formatters then use only [`Machine::send`] and
//! [`Machine::receive`]. So they know nothing of the link, and a link nothing of them.

mod console;
mod pin;

use crate::bus::Carrier;
use crate::{Board, Halt, Machine, Nanos};

numbered! {
    /// What the eighth bit of a serial frame holds.
    Parity {
        /// Data.
        None,
        /// Even parity, whose errors are ignored.
        Even,
        /// Even parity, whose errors end the statement.
        Checked,
    }
}

/// Why a statement's input ends early. Compiled code receives the code in place of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// No byte started in time.
    Timeout = -1,
    /// A byte had the wrong parity.
    Parity = -2,
}

/// Why an item stops short: the statement misses its input, or the whole run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Abort {
    Missed(Miss),
    Halted(Halt),
}

impl From<Halt> for Abort {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// What compiled code receives for an input item: its value, or the code of a [`Miss`].
pub(crate) fn received(item: Result<u16, Abort>) -> Result<i32, Halt> {
    match item {
        Ok(value) => Ok(value.into()),
        Err(Abort::Missed(miss)) => Ok(miss as i32),
        Err(Abort::Halted(halt)) => Err(halt),
    }
}

/// What carries a channel's bytes.
#[derive(Clone, Copy)]
enum Link {
    Console(console::Line),
    Pin(pin::Line),
    /// The bus whose [`Carrier`] the machine holds.
    Bus,
}

/// The channel that the current statement opened.
pub(crate) struct Channel {
    link: Link,
    /// The pause between two bytes that are sent.
    pace: Nanos,
    /// How long each byte that is received may take to start.
    patience: Nanos,
    /// Whether a byte has been sent, so that the next waits for the pace.
    has_sent: bool,
    flow: Option<pin::Flow>,
    /// Whether leave to send failed to come in time.
    is_stalled: bool,
}

impl Channel {
    const fn over(link: Link) -> Self {
        Self {
            link,
            pace: Nanos::ZERO,
            patience: Nanos::NEVER,
            has_sent: false,
            flow: None,
            is_stalled: false,
        }
    }

    #[inline]
    pub(crate) fn is_unpaced_console(&self) -> bool {
        matches!(self.link, Link::Console(_)) && self.pace == Nanos::ZERO && self.flow.is_none()
    }

    pub(crate) fn set_patience(&mut self, patience: Nanos) {
        self.patience = patience;
    }
}

impl Default for Channel {
    fn default() -> Self {
        Self::over(Link::Console(console::Line::INSTANT))
    }
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn open_bus(&mut self, carrier: Carrier<Self>) {
        self.channel = Channel::over(Link::Bus);
        self.buses.carrier = carrier;
    }

    pub(crate) fn channel_pace(&mut self, micros: i32) -> Result<(), Halt> {
        self.channel.pace = Nanos::micros(micros.cast_unsigned().into());
        Ok(())
    }

    pub(crate) fn channel_timeout(&mut self, micros: i32) -> Result<(), Halt> {
        self.channel.set_patience(Nanos::micros(micros.cast_unsigned().into()));
        Ok(())
    }

    /// Sends bytes on the open channel, and takes the time that they need.
    pub(crate) fn send(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        if self.channel.pace == Nanos::ZERO && self.channel.flow.is_none() {
            return self.transmit(bytes);
        }
        for &byte in bytes {
            if core::mem::replace(&mut self.channel.has_sent, true) {
                self.wait(self.channel.pace)?;
            }
            if self.may_send()? {
                self.transmit(&[byte])?;
            }
        }
        Ok(())
    }

    fn transmit(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        match self.channel.link {
            Link::Console(line) => self.send_to_console(line, bytes),
            Link::Pin(line) => self.send_on_pin(line, bytes),
            Link::Bus => bytes.iter().try_for_each(|&byte| (self.buses.carrier.send)(self, byte)),
        }
    }

    /// Waits for a byte on the open channel.
    pub(crate) fn receive(&mut self) -> Result<u8, Abort> {
        let until = self.board.now() + self.channel.patience;
        self.invite(true)?;
        let byte = match self.channel.link {
            Link::Console(line) => self.receive_from_console(line, until),
            Link::Bus => Ok((self.buses.carrier.receive)(self)?),
            Link::Pin(line) => self.receive_on_pin(line, until),
        };
        self.invite(false)?;
        byte
    }
}
