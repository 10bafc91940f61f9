//! The far end of a serial line: a computer, a modem or another chip.

use std::collections::VecDeque;

use basc_runtime::{Nanos, Pin, SerialUse, Signalling};

use super::heard::Heard;
use super::uart::{Decoder, Format, FramingError};
use super::{Access, Field, Kind, Part, Property, Unit, Value};
use crate::circuit::{Leads, Signal};
use crate::pty::Pty;
use crate::scenario::{Problem, Settings, show_text};

pub(super) const KIND: Kind = Kind {
    name: "serial",
    properties: &[
        Property::new("send", Unit::Text, Access::Set),
        Property::new("received", Unit::Text, Access::Both),
        Property::new("count", Unit::Whole(0, i64::MAX), Access::Expect),
        Property::new("busy", Unit::SWITCH, Access::Set),
    ],
    build: |settings| Ok(Box::new(Peer::read(settings)?)),
};

/// How often a terminal is asked what has been typed.
const TERMINAL_POLL: Nanos = Nanos::millis(2);
const MOST_UNSENT: usize = 1 << 20;

/// What to send when the bytes received end with `when`.
struct Reply {
    when: Vec<u8>,
    send: Vec<u8>,
    after: Nanos,
}

#[derive(Default)]
pub(crate) struct Peer {
    /// The chip's output and its input, which may be one pin.
    from: Option<Pin>,
    to: Option<Pin>,
    /// The pins on which the chip lets the peer go on, and the peer lets the chip.
    rts: Option<Pin>,
    cts: Option<Pin>,
    /// Whether it takes its formats from the program, and sends only when that is ready.
    follows: bool,
    decoder: Option<Decoder>,
    sending: Option<Format>,
    has_parity: bool,
    gap: Nanos,
    replies: Vec<Reply>,
    terminal: Option<Pty>,

    /// What the program last did with its input.
    attention: Option<SerialUse>,
    is_busy: bool,
    unsent: VecDeque<u8>,
    /// When the last frame that it sent ends, and when the next may start.
    sent: Nanos,
    free: Nanos,
    last_edge: Nanos,
    received: Heard,
    count: u64,
}

impl Peer {
    fn new(from: Option<Pin>, to: Option<Pin>, format: Option<Format>) -> Self {
        let (follows, decoder) = (format.is_none(), format.map(Decoder::new));
        Self { from, to, follows, decoder, sending: format, ..Self::default() }
    }

    /// A peer that passes its bytes to and from a terminal.
    pub fn of_terminal(from: Pin, to: Pin, format: Option<Format>, terminal: Pty) -> super::Fitted {
        let peer = Self { terminal: Some(terminal), ..Self::new(Some(from), Some(to), format) };
        super::Fitted {
            name: "pty".to_owned(),
            kind: &KIND,
            part: Box::new(peer),
            pins: vec![from, to],
            initial: Vec::new(),
        }
    }

    fn read(settings: &mut Settings<'_>) -> Result<Self, Problem> {
        let both = settings.optional_pin("pin")?;
        let (from, to) =
            (settings.optional_pin("from")?.or(both), settings.optional_pin("to")?.or(both));
        if from.or(to).is_none() {
            return Err(settings.problem("a serial part needs `from`, `to` or `pin`"));
        }
        let baud = settings.value("baud", Unit::Number(1.0, 1e7))?;
        let inverted = settings.value("inverted", Unit::SWITCH)?;
        if inverted.is_some() && baud.is_none() {
            return Err(settings.missing("baud"));
        }
        let inverted = inverted.is_some_and(|value| value.is_on());
        let mut replies = Vec::new();
        for mut table in settings.tables("reply")? {
            let mut text = |key| {
                table
                    .value(key, Unit::Text)?
                    .map(|it| it.text().to_vec())
                    .ok_or_else(|| table.missing(key))
            };
            let (when, send) = (text("when")?, text("send")?);
            replies.push(Reply {
                when,
                send,
                after: table.duration("after")?.unwrap_or(Nanos::millis(5)),
            });
            table.finish([])?;
        }
        Ok(Self {
            rts: settings.optional_pin("rts")?,
            cts: settings.optional_pin("cts")?,
            has_parity: settings.choice("parity", &[("none", false), ("even", true)])?,
            gap: settings.duration("gap")?.unwrap_or_default(),
            replies,
            ..Self::new(from, to, baud.map(|baud| Format { baud: baud.number(), inverted }))
        })
    }

    /// Pulls each wire to its level of rest, which lets the chip share it.
    fn rest(&self, leads: &mut Leads<'_>) {
        let hearing = self.decoder.as_ref().map(|decoder| decoder.format);
        for (pin, format) in [(self.from, hearing), (self.to, self.sending)] {
            if let (Some(pin), Some(format)) = (pin, format) {
                leads.drive(pin, pull(format));
            }
        }
        self.show_readiness(leads);
    }

    fn show_readiness(&self, leads: &mut Leads<'_>) {
        let is_inverted = self.decoder.as_ref().is_some_and(|decoder| decoder.format.inverted);
        if let Some(cts) = self.cts {
            leads.drive(cts, Signal::level(self.is_busy != is_inverted));
        }
    }

    fn queue(&mut self, bytes: &[u8], leads: &mut Leads<'_>) {
        if self.to.is_none() {
            leads.complain("it cannot send, since it has no `to` pin");
        } else if self.unsent.len() > MOST_UNSENT {
            leads.complain("it is given bytes faster than it can send them, and drops some");
        } else {
            self.unsent.extend(bytes);
        }
    }

    fn take(&mut self, frame: Option<Result<u8, FramingError>>, leads: &mut Leads<'_>) {
        let (Some(frame), Some(decoder)) = (frame, &self.decoder) else { return };
        let Ok(mut byte) = frame else {
            // With no edge since its start, the frame is a break.
            if leads.now() - self.last_edge < decoder.format.bits(9.25) {
                leads
                    .complain("a frame has no stop bit, so the baud rate or the polarity is wrong");
            }
            return;
        };
        if self.has_parity {
            if byte.count_ones() % 2 == 1 {
                leads.complain("a frame has the wrong parity");
            }
            byte &= 0x7F;
        }
        leads.note(|| format!("received {}", show_text(&[byte])));
        self.count += 1;
        self.received.extend(&[byte]);
        self.terminal.iter().for_each(|terminal| terminal.write(byte));
        if let Some(reply) = self.replies.iter().find(|reply| self.received.ends_with(&reply.when))
        {
            self.free = self.free.max(leads.now() + reply.after);
            self.queue(&reply.send.clone(), leads);
        }
    }

    /// Starts the next frame if it may, and sets the alarm.
    fn carry_on(&mut self, leads: &mut Leads<'_>) {
        let now = leads.now();
        let is_wanted = !self.follows
            || matches!(self.attention, Some(SerialUse::AwaitsByte | SerialUse::Listens));
        if let (Some(pin), Some(format)) = (self.to, self.sending)
            && now >= self.free
            && is_wanted
            && self.rts.is_none_or(|rts| leads.level(rts) == format.inverted)
            && let Some(byte) = self.unsent.pop_front()
        {
            leads.note(|| format!("sends {}", show_text(&[byte])));
            let data = byte & 0x7F;
            let byte =
                if self.has_parity { data | (data.count_ones() as u8 & 1) << 7 } else { byte };
            self.sent = format.send(byte, pin, now, leads);
            leads.drive_at(pin, pull(format), self.sent);
            self.free = self.sent + self.gap;
        }
        let times = [
            self.decoder.as_ref().map(Decoder::due),
            Some(self.free).filter(|&free| free > now && !self.unsent.is_empty()),
            self.terminal.as_ref().map(|_| Nanos((now.0 / TERMINAL_POLL.0 + 1) * TERMINAL_POLL.0)),
        ];
        leads.set_alarm(times.into_iter().flatten().min().unwrap_or(Nanos::NEVER));
    }
}

fn pull(format: Format) -> Signal {
    if format.inverted { Signal::PullDown } else { Signal::PullUp }
}

impl Part for Peer {
    fn power_up(&mut self, leads: &mut Leads<'_>) {
        [self.from, self.to, self.rts].into_iter().flatten().for_each(|pin| leads.watch(pin));
        self.rest(leads);
        // A first frame needs a line that has been seen at rest.
        self.free = Nanos(1);
        self.carry_on(leads);
    }

    fn on_edge(&mut self, pin: Pin, level: bool, leads: &mut Leads<'_>) {
        let now = leads.now();
        let is_own = self.from == self.to && now < self.sent;
        if Some(pin) == self.from && !is_own {
            let frame = self.decoder.as_mut().and_then(|decoder| decoder.edge(level, now));
            self.take(frame, leads);
            self.last_edge = now;
        }
        self.carry_on(leads);
    }

    fn on_serial(
        &mut self,
        pin: Pin,
        signalling: Signalling,
        purpose: SerialUse,
        leads: &mut Leads<'_>,
    ) {
        let format =
            Format { baud: 1e9 / f64::from(signalling.bit.max(1)), inverted: signalling.inverted };
        let is_new = self.decoder.as_ref().is_none_or(|decoder| decoder.format != format);
        match purpose {
            _ if !self.follows => return,
            SerialUse::Sends if Some(pin) == self.from && is_new => {
                self.decoder = Some(Decoder::new(format));
                self.rest(leads);
            }
            SerialUse::AwaitsByte | SerialUse::Listens | SerialUse::Ignores
                if Some(pin) == self.to =>
            {
                self.attention = Some(purpose);
                if self.sending.replace(format) != Some(format) {
                    self.rest(leads);
                    self.free = self.free.max(leads.now() + format.bits(1.0));
                }
            }
            _ => {}
        }
        self.carry_on(leads);
    }

    fn on_alarm(&mut self, leads: &mut Leads<'_>) {
        let frame = self.decoder.as_mut().and_then(|decoder| decoder.advance(leads.now()));
        self.take(frame, leads);
        if let Some(terminal) = self.terminal.as_ref().filter(|_| self.unsent.is_empty()) {
            self.unsent.extend(terminal.read());
        }
        self.carry_on(leads);
    }

    fn set(&mut self, field: Field, value: &Value, leads: &mut Leads<'_>) {
        match field.name {
            "send" => self.queue(value.text(), leads),
            "received" => self.received = Heard::of(value.text()),
            _ => {
                self.is_busy = value.is_on();
                self.show_readiness(leads);
            }
        }
        self.carry_on(leads);
    }

    fn get(&mut self, field: Field, _: &mut Leads<'_>) -> Value {
        if field.name == "count" { Value::Number(self.count as f64) } else { self.received.value() }
    }
}
