//! What the runtime asks of the simulated chip.
//!
//! Programs call these methods tens of millions of times a second. Each is a few instructions, and
//! leaves anything that involves the real world to `waiting`.

use basc_runtime::mmbasic::{Screen, ScreenFile};
use basc_runtime::{
    Board, Card, CardError, Drive, Fault, Femtofarads, Halt, Microvolts, Nanos, Pin, SerialUse,
    Signalling, Site, Thresholds, Warning, Wave,
};

use super::Simulator;
use crate::Destination;
use crate::ending::located;

/// How many addresses PEEK and POKE may touch: many times what a Maximite has.
const MOST_SILICON_BYTES: usize = 4 << 20;

impl Simulator<'_> {
    #[cold]
    pub(super) fn flush(&mut self) -> Result<(), Halt> {
        self.display.flush().map_err(|stop| self.ending.stop(stop))
    }

    #[cold]
    fn first_warning(&mut self, warning: Warning, site: Site) {
        self.warned.push(warning);
        self.display.tell(&located(self.manifest, "warning", warning.message(), site));
    }
}

impl Board for Simulator<'_> {
    #[inline]
    fn now(&self) -> Nanos {
        self.now
    }

    #[inline]
    fn next_event(&self) -> Nanos {
        if self.next_look > self.now { self.next_look.min(self.due) } else { self.due }
    }

    fn next_real_event(&self) -> Nanos {
        self.next_change().min(self.end)
    }

    #[inline]
    fn compute(&mut self, duration: Nanos, memory: &mut [u8]) -> Result<(), Halt> {
        let until = self.now + duration;
        if until >= self.free_work || self.remote.is_calling() {
            return self.work_until(until, memory);
        }
        self.now = until;
        Ok(())
    }

    #[inline]
    fn wait(&mut self, until: Nanos, memory: &mut [u8]) -> Result<(), Halt> {
        if until >= self.free_wait {
            return self.wait_until(until, memory);
        }
        self.now = self.now.max(until);
        Ok(())
    }

    #[inline]
    fn note_polling(&mut self) {
        if !self.pacer.ignores_polling() {
            self.count_poll();
        }
    }

    fn skippable_until(&self) -> Nanos {
        match self.duration {
            _ if !self.pacer.ignores_waits() => Nanos::ZERO,
            None if self.due == self.end => Nanos::NEVER,
            _ => self.due,
        }
    }

    fn reads_were_steady(&mut self) -> bool {
        !std::mem::take(&mut self.has_seen_motion)
    }

    #[inline]
    fn drive(&mut self, pin: Pin, drive: Drive) {
        if self.circuit.drive(pin, drive, self.now) {
            self.heed_circuit();
        }
    }

    fn drive_at(&mut self, pin: Pin, drive: Drive, when: Nanos) {
        self.circuit.drive_at(pin, drive, when);
        self.heed_circuit();
    }

    fn start_wave(&mut self, pin: Pin, wave: Wave) {
        self.has_seen_motion |= !self.circuit.is_running(pin, wave);
        self.circuit.start_wave(pin, wave, self.now);
        self.heed_circuit();
    }

    fn sound(&mut self, sound: basc_runtime::Sound, until: Nanos) {
        self.circuit.recorder().sound(self.now, sound, until);
    }

    fn drive_voltage(&mut self, pin: Pin, voltage: Microvolts) {
        self.circuit.drive_voltage(pin, voltage, self.now);
        self.heed_circuit();
    }

    fn set_thresholds(&mut self, pin: Pin, thresholds: Option<Thresholds>) {
        self.circuit.set_thresholds(pin, thresholds, self.now);
        self.heed_circuit();
    }

    fn voltage_is_steady(&mut self, pin: Pin) -> bool {
        self.circuit.voltage_is_steady(pin, self.now)
    }

    fn capacitance(&mut self, pin: Pin) -> Femtofarads {
        self.circuit.capacitance(pin)
    }

    fn note_serial(&mut self, pin: Pin, signalling: Signalling, purpose: SerialUse) {
        self.circuit.note_serial(pin, signalling, purpose, self.now);
        self.heed_circuit();
    }

    fn last_rises(&mut self, pin: Pin) -> Option<[Nanos; 2]> {
        self.circuit.last_rises(pin)
    }

    #[inline]
    fn level(&mut self, pin: Pin) -> bool {
        self.has_seen_motion |= self.circuit.has_wave(pin);
        self.circuit.level(pin, self.now)
    }

    #[inline]
    fn rising_edges(&mut self, pin: Pin) -> u32 {
        self.circuit.rising_edges(pin)
    }

    #[inline]
    fn voltage(&mut self, pin: Pin) -> Microvolts {
        self.has_seen_motion |= !self.circuit.voltage_is_steady(pin, self.now);
        self.circuit.voltage(pin, self.now)
    }

    #[inline]
    fn supply(&self) -> Microvolts {
        self.circuit.supply()
    }

    #[inline]
    fn eeprom_read(&mut self, address: u16) -> u8 {
        self.eeprom.read(address)
    }

    #[inline]
    fn eeprom_write(&mut self, address: u16, value: u8) {
        self.eeprom.write(address, value);
        self.circuit.recorder().eeprom(self.now, address, value);
    }

    #[inline]
    fn console_write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        if self.is_overheard {
            self.overhear(bytes);
        }
        self.display.queue(bytes);
        if self.display.is_full() { self.flush() } else { Ok(()) }
    }

    #[inline]
    fn times_output(&self) -> bool {
        self.is_overheard
    }

    fn console_read(&mut self, until: Nanos, memory: &mut [u8]) -> Result<Option<u8>, Halt> {
        let (start, byte) = (self.now, self.next_byte(until, memory)?);
        self.has_seen_motion |= byte.is_some() || !self.receiver.has_ended();
        if byte.is_none() && self.now == start {
            self.wait(until, memory)?;
        }
        if let (Some(observer), Some(key)) = (&self.observer, byte) {
            observer.taken(key);
        }
        Ok(byte)
    }

    fn console_is_typed(&self) -> bool {
        self.receiver.is_typed()
    }

    fn console_key_held(&self) -> Option<u8> {
        self.receiver.held
    }

    fn console_carries_file(&mut self, carries: bool) {
        self.display.set_exact(carries);
        self.receiver.is_exact = carries;
    }

    fn console_echo(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        match (self.receiver.is_keyboard(), self.display.destination()) {
            (true, Destination::Terminal) => return self.console_write(bytes),
            (true, _) => bytes.iter().for_each(|&key| self.display.echo(key)),
            (false, _) => self.observer.iter().for_each(|observer| observer.printed(bytes)),
        }
        Ok(())
    }

    fn console_echo_line_end(&mut self) -> Result<(), Halt> {
        if self.receiver.is_keyboard() && self.display.destination() == Destination::File {
            self.display.echo(b'\n');
        }
        self.console_write(b"\r\n")
    }

    #[inline]
    fn screen(&mut self) -> Option<&mut dyn Screen> {
        Some(self.video.as_deref_mut()?)
    }

    fn screen_file(
        &mut self,
        name: &[u8],
        file: ScreenFile,
    ) -> Result<Result<(), Fault>, CardError> {
        let Some(video) = &mut self.video else { return Ok(Err(Fault::NoScreen)) };
        video.use_file(self.card.as_mut().ok_or(CardError::NoCard)?, name, file)
    }

    #[inline]
    fn note_animation(&mut self) {
        if self.display.destination() == Destination::Terminal {
            self.note_polling();
        }
    }

    #[inline]
    fn constant(&self, address: u32) -> u8 {
        self.manifest.constants[address as usize]
    }

    #[inline]
    fn constants(&self, address: u32, bytes: &mut [u8]) {
        bytes.copy_from_slice(&self.manifest.constants[address as usize..][..bytes.len()]);
    }

    #[inline]
    fn card(&mut self) -> Result<&mut dyn Card, CardError> {
        Ok(self.card.as_mut().ok_or(CardError::NoCard)?)
    }

    fn silicon_byte(&mut self, address: u32) -> Option<&mut u8> {
        (self.silicon.len() < MOST_SILICON_BYTES).then(|| self.silicon.entry(address).or_default())
    }

    fn explain_fault(&mut self, message: &[u8]) {
        self.ending.raised = (!message.is_empty()).then(|| String::from_utf8_lossy(message).into());
    }

    #[inline]
    fn warn(&mut self, warning: Warning, site: Site) {
        if !self.warned.contains(&warning) {
            self.first_warning(warning, site);
        }
    }
}
