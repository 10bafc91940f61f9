//! IR: a remote control's keys as an interrupt, and sending them.

use super::interrupts::handler;
use crate::background::Job;
use crate::signals::Listener;
use crate::signals::sony::{Code, Decoder};
use crate::{Board, Drive, Fault, Halt, Machine, Nanos, Pin};

/// Where the receiver module is.
pub const RECEIVER: Pin = Pin(12);

/// A remote control repeats a held key more often than this.
const RELEASE: Nanos = Nanos::millis(100);
/// A held key interrupts again after the first of these, and then at the second.
const FIRST_REPEAT: Nanos = Nanos::millis(650);
const NEXT_REPEAT: Nanos = Nanos::millis(250);

pub(super) struct Infrared {
    handler: i32,
    /// The addresses of the variables for the device and the key, while those exist.
    variables: [Option<i32>; 2],
    /// The frame of the routine that started it.
    frame: i32,
    decoder: Decoder,
    /// The last code, and when it came.
    last: Option<(Code, Nanos)>,
    repeat: Nanos,
    /// The code that the handler has yet to be given.
    waiting: Option<Code>,
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn basic_infrared(
        &mut self,
        device: i32,
        key: i32,
        number: i32,
        frame: i32,
    ) -> Result<(), Halt> {
        self.mmbasic.infrared = Some(Infrared {
            handler: handler(number).ok_or(Fault::NoHandler)?,
            variables: [Some(device), Some(key)],
            frame,
            decoder: Decoder::default(),
            last: None,
            repeat: Nanos::ZERO,
            waiting: None,
        });
        self.board.drive(RECEIVER, Drive::Float);
        self.start_job(Job::Infrared, Self::tend_infrared);
        self.rearm_interrupts();
        Ok(())
    }

    pub(crate) fn basic_infrared_leave(
        &mut self,
        frame: i32,
        stack: i32,
        size: i32,
    ) -> Result<(), Halt> {
        if let Some(state) = self.mmbasic.infrared.as_mut().filter(|state| state.frame == frame) {
            let outlives = |address: &i32| !(stack..stack + size).contains(address);
            state.variables = state.variables.map(|address| address.filter(outlives));
        }
        Ok(())
    }

    pub(crate) fn basic_infrared_close(&mut self) -> Result<(), Halt> {
        self.mmbasic.infrared = None;
        self.stop_job(Job::Infrared);
        self.rearm_interrupts();
        Ok(())
    }

    fn tend_infrared(&mut self) -> Nanos {
        let Some(state) = &mut self.mmbasic.infrared else { return Nanos::NEVER };
        let now = self.board.now();
        if let Some(code) = state.decoder.hear(self.board.level(RECEIVER), now) {
            let last = state.last.replace((code, now));
            let is_held = last.is_some_and(|(last, when)| last == code && now - when < RELEASE);
            if !is_held || now >= state.repeat {
                state.repeat = now + if is_held { NEXT_REPEAT } else { FIRST_REPEAT };
                state.waiting = Some(code);
            }
        }
        state.decoder.next_look()
    }

    /// Sets the variables, and gives the handler, if a key has come.
    pub(super) fn take_infrared_interrupt(&mut self) -> Option<i32> {
        let state = self.mmbasic.infrared.as_mut()?;
        let Code { device, key } = state.waiting.take()?;
        for (address, value) in state.variables.into_iter().zip([f32::from(device), key.into()]) {
            let Some(address) = address else { continue };
            self.memory.bytes()[address as usize..][..4].copy_from_slice(&value.to_le_bytes());
        }
        Some(state.handler)
    }

    pub(crate) fn basic_infrared_send(
        &mut self,
        pin: i32,
        device: i32,
        key: i32,
    ) -> Result<(), Halt> {
        self.send_infrared(Pin(pin as u8), Code { device: device as u16, key: key as u8 })
    }
}
