//! The simulated chip: its state, from power-up to power-down.

mod calls;
mod events;
mod observed;
#[cfg(test)]
mod tests;
mod waiting;

use std::collections::BTreeMap;
use std::rc::Rc;

use basc_runtime::manifest::Manifest;
use basc_runtime::{Nanos, Warning};

use crate::card::FolderCard;
use crate::circuit::Circuit;
use crate::console::{Display, Receiver};
use crate::eeprom::Eeprom;
use crate::ending::{Ending, Stop};
use crate::equipment::Equipment;
use crate::options::LONGEST_RUN;
use crate::pace::Pacer;
use crate::scenario::Script;
use crate::screen::Video;
use crate::{Host, Observer, Remote, RunOptions};

/// The host's [`Board`](basc_runtime::Board).
pub struct Simulator<'h> {
    now: Nanos,
    /// Work that ends before this instant only moves the clock.
    free_work: Nanos,
    /// A wait that ends before this instant only moves the clock.
    free_wait: Nanos,
    /// The time of `--for`.
    duration: Option<Nanos>,
    /// When the run ends. It is the same at every pace, as every event must be.
    end: Nanos,
    /// No later than the end, or the circuit's or the scenario's next event.
    due: Nanos,
    /// When a program that has just polled is next called in. One that only waits for its
    /// interrupt looks at nothing between calls, and would otherwise pass for computing.
    next_look: Nanos,
    /// Whether the program has changed a wave, or read something that moves, since the runtime last asked.
    has_seen_motion: bool,
    remote: Remote,
    pacer: Pacer,
    circuit: Circuit,
    script: Option<Script>,
    /// Whether a trace or a scenario wants to know what is printed.
    is_overheard: bool,
    eeprom: Eeprom,
    card: Option<FolderCard>,
    /// What POKE has stored.
    silicon: BTreeMap<u32, u8>,
    /// The screen, if the program draws or a screenshot is wanted.
    video: Option<Box<Video>>,
    display: Display<'h>,
    receiver: Receiver<'h>,
    manifest: &'h Manifest,
    warned: Vec<Warning>,
    ending: Ending,
    observer: Option<Rc<dyn Observer>>,
    /// Whether the scenario has gone on to its end without the program.
    has_played_out: bool,
}

impl<'h> Simulator<'h> {
    pub(crate) fn new(
        manifest: &'h Manifest,
        options: &RunOptions,
        host: Host<'h>,
        equipment: Equipment,
    ) -> Self {
        let Equipment { mut circuit, script, duration, card, video, eeprom, notice } = equipment;
        let Host { input, output, destination, messages, window, remote, observer } = host;
        let terminal = |raw: bool| (!raw).then_some(manifest.terminal);
        let mut simulator = Self {
            now: Nanos::ZERO,
            free_work: Nanos::ZERO,
            free_wait: Nanos::ZERO,
            duration,
            end: duration.unwrap_or(LONGEST_RUN),
            due: Nanos::ZERO,
            next_look: Nanos::ZERO,
            has_seen_motion: false,
            remote,
            pacer: Pacer::new(options.pace(), manifest.timing),
            is_overheard: script.is_some() || circuit.recorder().is_on(),
            circuit,
            script,
            eeprom,
            card,
            silicon: BTreeMap::new(),
            video,
            display: Display::new(output, destination, messages, window, terminal(options.raw)),
            receiver: Receiver::new(input, terminal(options.raw_input)),
            manifest,
            warned: Vec::new(),
            ending: Ending::default(),
            observer,
            has_played_out: false,
        };
        if simulator.script.as_ref().is_some_and(Script::types) {
            simulator.receiver.ignore_pipe();
        }
        if !notice.is_empty() {
            simulator.display.tell(&notice);
        }
        simulator.set_deadlines();
        simulator
    }

    /// Completes the EEPROM image, the files, the recordings, the screenshot and the output, and gives
    /// the scenario's verdict.
    pub(crate) fn power_down(mut self) -> (Ending, Display<'h>) {
        if let Some(card) = &mut self.card {
            card.flush().into_iter().for_each(|stop| _ = self.ending.stop(stop));
            self.ending.card_failure = card.last_failure.take();
        }
        let recordings = self.circuit.recorder().close(self.now);
        self.pass_on_news().ok();
        if let Some(warning) = self.eeprom.wear(self.manifest) {
            self.display.tell(&warning);
        }
        let unmet = self.script.take().and_then(|mut script| {
            if self.remote.signal().is_none() {
                script.give_up(self.now);
            }
            script.verdict().map(Stop::Unmet)
        });
        let screenshot = self.video.as_deref().map_or(Ok(()), Video::save_screenshot);
        let failures = [
            self.eeprom.close().err(),
            self.display.close().err(),
            screenshot.err(),
            recordings.err(),
            unmet,
        ];
        let signal = self.remote.signal().map(Stop::Signal);
        if signal.is_some() {
            self.display.note_interruption();
        }
        for stop in failures.into_iter().flatten().chain(signal) {
            self.ending.stop(stop);
        }
        (self.ending, self.display)
    }
}
