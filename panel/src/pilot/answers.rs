//! Answers the page's questions, and carries out its commands.

use basc_runtime::{Halt, Nanos, Site};
use basc_simulator::{Bench, Deed, Snapshot, WaitEnd};
use serde_json::{Value, json};

use super::{Pilot, Remains};
use crate::controls::Mode;
use crate::pace::SPEEDS;
use crate::protocol::{Answer, Command, Query, Question, Request};
use crate::view;

/// What there is to look at.
pub(super) enum Scene<'s, 'a, 'm, 'h> {
    Live(&'s mut Bench<'a, 'm, 'h>),
    /// With the program's memory.
    Over(&'s Remains, &'s [u8]),
}

impl Pilot {
    pub(super) fn answer(&self, request: Request, scene: &mut Scene<'_, '_, '_, '_>) {
        let answer = match request.question {
            Question::State(query) => Answer::State(match scene {
                Scene::Live(bench) => {
                    let (time, snapshot) = (bench.time(), bench.snapshot());
                    self.state(&query, time, &snapshot, bench.memory(), None)
                }
                Scene::Over(remains, memory) => {
                    self.state(&query, remains.time, &remains.snapshot, memory, Some(remains))
                }
            }),
            Question::Commands(commands) => {
                let result = commands.into_iter().try_for_each(|it| self.obey(it, scene));
                result.map_or_else(Answer::Refused, |()| Answer::Done)
            }
            Question::Screen => match scene {
                Scene::Live(bench) => bench.picture(),
                Scene::Over(remains, _) => remains.picture.clone(),
            }
            .map_or_else(|| Answer::Refused("there is no screen".to_owned()), Answer::Screen),
            Question::Scenario => {
                let length = match scene {
                    Scene::Live(bench) => bench.length(),
                    Scene::Over(remains, _) => remains.length,
                };
                let (files, chip) = (&self.subject.files, self.subject.chip.as_deref());
                Answer::Scenario(self.journal.borrow().scenario(files, chip, length))
            }
        };
        // Whoever asked may have given up.
        request.reply.try_send(answer).ok();
    }

    fn obey(&self, command: Command, scene: &mut Scene<'_, '_, '_, '_>) -> Result<(), String> {
        let mut controls = self.controls.borrow_mut();
        let act =
            |bench: &mut Bench<'_, '_, '_>, deed| bench.act(&deed, &mut self.journal.borrow_mut());
        match (command, scene) {
            (Command::Reset, _) => self.wants_reset.set(true),
            (Command::Speed { index }, _) => {
                controls.set_speed(*SPEEDS.get(index).ok_or("there is no such speed")?);
            }
            (Command::Breakpoint { file, line, on }, _) => {
                controls.set_breakpoint(&self.subject.manifest, (&file, line), on)?;
            }
            (_, Scene::Over(..)) => return Err("the run has ended: Reset starts another".into()),
            (Command::Run, _) => controls.set_mode(Mode::Running),
            (Command::Pause, _) => controls.set_mode(Mode::Paused),
            (Command::Step, _) => controls.set_mode(Mode::Stepping),
            (Command::Let { .. }, _) if controls.mode != Mode::Paused => {
                return Err("pause the run to change a variable".into());
            }
            (Command::Let { name, value }, Scene::Live(bench)) => {
                act(bench, Deed::Let(name, value.into()))?;
            }
            (Command::Set { name, value }, Scene::Live(bench)) => {
                act(bench, Deed::Set(name, value.into()))?;
            }
            (Command::Type { keys }, Scene::Live(bench)) => {
                if let Some(key) = keys.chars().find(|&key| u8::try_from(key).is_err()) {
                    return Err(format!(
                        "nothing was sent, since the chip has no character `{key}`"
                    ));
                }
                act(bench, Deed::Type(keys))?;
            }
            (Command::Hold { key }, Scene::Live(bench)) => act(bench, Deed::Hold(key))?,
        }
        Ok(())
    }

    fn place(&self, site: Site) -> Option<Value> {
        let (file, line) = self.subject.manifest.locate(site)?;
        Some(json!({ "file": file, "line": line }))
    }

    fn state(
        &self,
        query: &Query,
        time: Nanos,
        snapshot: &Snapshot,
        memory: &[u8],
        remains: Option<&Remains>,
    ) -> Value {
        let (manifest, controls, log) =
            (&self.subject.manifest, self.controls.borrow(), self.log.borrow());
        let status = match controls.mode {
            _ if remains.is_some() => "ended",
            Mode::Paused => "paused",
            Mode::Running | Mode::Stepping => "running",
        };
        let waiting = controls.waiting.filter(|_| remains.is_none());
        let fault =
            (remains.and_then(|remains| remains.ending.as_ref())).and_then(|(outcome, _)| {
                matches!(outcome.halt, Halt::Fault(_)).then_some(outcome.site)
            });
        let breakpoints = controls.breakpoints.iter().map(|&site| self.place(Site(site)));
        let failures = if remains.is_some() { "" } else { &snapshot.failures };
        json!({
            "run": self.run.get(),
            "status": status,
            "waiting": waiting.map(|end| if end == WaitEnd::Time { "time" } else { "input" }),
            "ending": remains.map(|remains| self.ending(remains)),
            "seconds": time.0 as f64 / 1e9,
            "place": fault.or(controls.line).map(|it| self.place(it)),
            "speed": SPEEDS.iter().position(|&speed| speed == controls.speed),
            "breakpoints": breakpoints.collect::<Vec<_>>(),
            "pins": view::pins(manifest, snapshot, &log.measured),
            "parts": view::parts(manifest, snapshot),
            "waveform": (query.waveform.as_ref())
                .map(|query| view::waveform(&self.subject, snapshot, &log.history, query, time)),
            "variables": self.names.variables(memory),
            "locals": view::locals(manifest, memory).filter(|_| fault.is_some() || controls.is_followable()),
            "arrays": view::arrays(manifest, memory),
            "elements": query.array.map(|(array, first)| view::elements(manifest, memory, array, first)),
            "eeprom": query.eeprom.map(|first| view::eeprom(snapshot, first)),
            "revision": log.revision,
            "console": (query.console != Some(log.revision)).then(|| log.console.text()),
            "messages": self.messages.borrow().text() + failures,
        })
    }

    fn ending(&self, remains: &Remains) -> Value {
        let Some((outcome, words)) = &remains.ending else {
            let words = self.messages.borrow().text();
            return json!({ "summary": "The run could not start", "words": words });
        };
        let summary = match outcome.halt {
            Halt::Ended => "The program has ended",
            Halt::Fault(_) => "The program stopped with an error",
            Halt::Stopped if remains.time >= remains.length => "The run's time is up",
            Halt::Stopped => "The run was stopped",
        };
        json!({ "summary": summary, "words": words })
    }
}
