//! Plays a scenario's steps as the clock reaches them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use basc_runtime::Nanos;
use basc_runtime::manifest::{Manifest, Width};

use super::expectation::{Expectation, Wanted};
use super::names::Target;
use super::step::{Action, Change, Step};
use super::transcript::Transcript;
use super::values;
use crate::circuit::{Circuit, Curve, Shape, Signal};
use crate::console::Receiver;
use crate::eeprom::Eeprom;
use crate::ending::printable;
use crate::parts::{Field, Unit, Value};

/// A part's property is ramped in this many equal stairs.
const STAIRS: u32 = 256;
const MOST_FAILURES_SHOWN: usize = 20;

/// What steps act on and look at.
pub(crate) struct Surroundings<'a, 'h> {
    pub circuit: &'a mut Circuit,
    pub memory: &'a [u8],
    pub eeprom: &'a mut Eeprom,
    pub receiver: &'a mut Receiver<'h>,
}

/// A part's property on its way from one value to another.
struct Climb {
    part: usize,
    field: Field,
    unit: Unit,
    curve: Curve,
    stair: u32,
}

enum Job {
    Step(usize),
    Climb(Climb),
}

#[derive(Default)]
pub(crate) struct Script {
    file: String,
    steps: Vec<Step>,
    /// By time, and then in the order of the file.
    jobs: BTreeMap<(Nanos, usize), Job>,
    /// The steps that have yet to change variables, in the same order.
    edits: BTreeSet<(Nanos, usize)>,
    climbs_begun: usize,
    transcript: Option<Transcript>,
    failures: usize,
    report: String,
}

impl Script {
    pub(super) fn new(path: &Path, steps: Vec<Step>) -> Self {
        let mut transcript: Option<Transcript> = None;
        for action in steps.iter().flat_map(|step| &step.actions) {
            if let Action::Expect(Expectation {
                target: Target::Console,
                wanted: Wanted::Part(text) | Wanted::Whole(text),
                ..
            }) = action
            {
                transcript.get_or_insert_default().seek(text);
            }
        }
        let jobs = steps
            .iter()
            .enumerate()
            .map(|(index, step)| ((step.at, index), Job::Step(index)))
            .collect();
        let file = printable(&path.display().to_string());
        let editing = steps.iter().enumerate().filter(|(_, step)| step.edits().next().is_some());
        let edits = editing.map(|(index, step)| (step.at, index)).collect();
        Self { file, steps, jobs, edits, transcript, ..Self::default() }
    }

    /// When the last step that has an end is over. A scenario with no `for` lasts until then.
    pub fn last_step(&self) -> Option<Nanos> {
        self.steps.iter().filter_map(Step::end).max().filter(|&end| end > Nanos::ZERO)
    }

    /// Changes variables, for the steps up to and including that time.
    pub fn make_edits(&mut self, until: Nanos, manifest: &Manifest, memory: &mut [u8]) {
        while let Some(&(when, index)) = self.edits.first().filter(|(when, _)| *when <= until) {
            let step = &self.steps[index];
            self.edits.pop_first();
            self.edits.extend(step.repeat(when).map(|next| (next, index)));
            if let Err(why) = step.make_edits(manifest, memory) {
                self.fail(step.line, &format!("at {}, {why}", values::show_time(when)));
            }
        }
    }

    /// Does a step that is not one of its own. The circuit has reached the step's time.
    pub fn perform(&mut self, step: &Step, around: &mut Surroundings<'_, '_>) {
        step.actions.iter().for_each(|action| self.act(action, step.at, around));
    }

    /// Forgets all that is still to come.
    pub fn abandon(&mut self) {
        self.jobs.clear();
    }

    /// The messages for the expectations that have failed so far.
    pub fn report(&self) -> &str {
        &self.report
    }

    /// Whether any step sends console input.
    pub fn types(&self) -> bool {
        self.steps
            .iter()
            .flat_map(|step| &step.actions)
            .any(|action| matches!(action, Action::Send(_) | Action::Type(_) | Action::Hold(_)))
    }

    #[inline]
    pub fn next_event(&self) -> Nanos {
        self.jobs.first_key_value().map_or(Nanos::NEVER, |(&(when, _), _)| when)
    }

    pub fn note_printed(&mut self, bytes: &[u8]) {
        if let Some(transcript) = &mut self.transcript {
            transcript.add(bytes);
        }
    }

    /// Does the next job. The circuit has reached its time.
    pub fn advance(&mut self, around: &mut Surroundings<'_, '_>) {
        let Some(((now, order), job)) = self.jobs.pop_first() else { return };
        match job {
            Job::Climb(climb) => self.climb(climb, order, now, around.circuit),
            Job::Step(index) => {
                let actions = std::mem::take(&mut self.steps[index].actions);
                actions.iter().for_each(|action| self.act(action, now, around));
                let step = &mut self.steps[index];
                step.actions = actions;
                if let Some(next) = step.repeat(now) {
                    self.jobs.insert((next, order), Job::Step(index));
                }
            }
        }
    }

    fn act(&mut self, action: &Action, now: Nanos, around: &mut Surroundings<'_, '_>) {
        let circuit = &mut *around.circuit;
        match *action {
            Action::Set(ref change, ref words) => {
                circuit.recorder().step(now, words);
                match *change {
                    Change::Pin(pin, signal) => circuit.connect(pin, signal),
                    Change::Part(part, field, ref value) => {
                        self.stop_climb(part, field);
                        circuit.set(part, field, value);
                    }
                    Change::Eeprom(address, ref bytes) => around.eeprom.preset(address, bytes),
                }
            }
            Action::Ramp(target, to, over) => {
                let curve = |from| Curve { from, to, start: now, shape: Shape::Straight(over) };
                if let Target::Pin(pin) = target {
                    circuit.connect(pin, Signal::Analogue(curve(circuit.volts(pin, now))));
                } else if let Target::Part(part, field, property) = target {
                    self.stop_climb(part, field);
                    let curve = curve(circuit.get(part, field).number());
                    self.climbs_begun += 1;
                    let climb = Climb { part, field, unit: property.unit, curve, stair: 0 };
                    self.climb(climb, self.steps.len() + self.climbs_begun, now, circuit);
                }
            }
            Action::Send(ref text) => {
                circuit.recorder().step(now, &format!("send {}", values::show_text(text)));
                around.receiver.accept(text);
            }
            Action::Type(ref keys) => {
                circuit.recorder().step(now, &format!("type {}", values::show_text(keys)));
                around.receiver.accept_keys(keys);
            }
            Action::Hold(key) => {
                circuit.recorder().step(now, &format!("hold {key}"));
                around.receiver.held = Some(key);
            }
            Action::Let(ref edit) => circuit.recorder().step(now, &edit.words),
            Action::Expect(ref expectation) => self.check(expectation, now, around),
        }
    }

    fn stop_climb(&mut self, part: usize, field: Field) {
        if self.climbs_begun > 0 {
            self.jobs.retain(|_, job| !matches!(job, Job::Climb(climb) if (climb.part, climb.field) == (part, field)));
        }
    }

    fn climb(&mut self, mut climb: Climb, order: usize, now: Nanos, circuit: &mut Circuit) {
        let (value, Shape::Straight(length) | Shape::Decay(length)) =
            (climb.curve.at(now), climb.curve.shape);
        let value = if matches!(climb.unit, Unit::Whole(..)) { value.round() } else { value };
        circuit.set(climb.part, climb.field, &Value::Number(value));
        climb.stair += 1;
        if climb.stair <= STAIRS {
            let next = u128::from(length.0) * u128::from(climb.stair) / u128::from(STAIRS);
            self.jobs.insert((climb.curve.start + Nanos(next as u64), order), Job::Climb(climb));
        }
    }

    fn actual(
        &self,
        expectation: &Expectation,
        now: Nanos,
        around: &mut Surroundings<'_, '_>,
    ) -> Value {
        let Surroundings { circuit, memory, eeprom, .. } = around;
        let eeprom = eeprom.bytes();
        match (expectation.target, &expectation.wanted) {
            (Target::Pin(pin), _) if expectation.unit == Unit::Volts => {
                Value::Number(circuit.volts(pin, now))
            }
            (Target::Pin(pin), _) => Value::Number(u8::from(circuit.level(pin, now)).into()),
            (Target::Part(part, field, _), _) => circuit.get(part, field),
            (Target::Variable(place), _) => {
                Value::Number(match (place.width, place.read(memory)) {
                    (Width::Float, bits) => f32::from_bits(bits).into(),
                    (_, bits) => bits.cast_signed().into(),
                })
            }
            (Target::Text(place), _) => {
                Value::Text(memory[place.bytes().end..][..place.read(memory) as usize].to_vec())
            }
            (Target::Eeprom(address), Wanted::Whole(bytes)) => {
                Value::Text(eeprom[address..].iter().copied().take(bytes.len()).collect())
            }
            (Target::Eeprom(address), _) => Value::Number(eeprom[address].into()),
            (Target::Console, wanted) => Value::Text(match (&self.transcript, wanted) {
                (Some(transcript), Wanted::Part(text)) if transcript.has_held(text) => text.clone(),
                (transcript, _) => transcript.as_ref().map_or(&[][..], Transcript::ending).to_vec(),
            }),
        }
    }

    fn check(&mut self, expectation: &Expectation, now: Nanos, around: &mut Surroundings<'_, '_>) {
        let actual = self.actual(expectation, now, around);
        if !expectation.is_met_by(&actual) {
            let words = format!(
                "{}, but it was {}",
                expectation.describe(),
                values::show(&actual, expectation.unit)
            );
            around.circuit.recorder().step(now, &words);
            self.fail(expectation.line, &format!("at {}, {words}", values::show_time(now)));
        }
    }

    fn fail(&mut self, line: usize, words: &str) {
        self.failures += 1;
        if self.failures <= MOST_FAILURES_SHOWN {
            self.report += &format!("error: {}\n --> {}:{line}\n", printable(words), self.file);
        }
    }

    /// Whether a step that is due by `end` has anything to check.
    pub fn awaits_a_check(&self, end: Option<Nanos>) -> bool {
        let mut due = self.jobs.range(..=(end.unwrap_or_default(), usize::MAX));
        due.any(|(_, job)| matches!(job, Job::Step(index) if self.steps[*index].expects()))
    }

    /// Counts the expectations that were never looked at as failed.
    pub fn give_up(&mut self, now: Nanos) {
        let waiting =
            std::mem::take(&mut self.jobs).into_iter().filter_map(|((when, _), job)| match job {
                Job::Step(index) => Some((when, index)),
                Job::Climb(_) => None,
            });
        for (when, index) in waiting {
            let step = &self.steps[index];
            if when == step.at && step.expects() {
                let [now, when] = [now, when].map(values::show_time);
                self.fail(
                    step.line,
                    &format!(
                        "the run ended at {now}, so what is expected at {when} was never checked"
                    ),
                );
            }
        }
    }

    /// The messages for the expectations that failed, if any did.
    pub fn verdict(self) -> Option<String> {
        let more = self.failures.saturating_sub(MOST_FAILURES_SHOWN);
        let more = if more > 0 {
            format!("note: {more} more expectations failed\n")
        } else {
            String::new()
        };
        (self.failures > 0).then(|| self.report + &more)
    }
}
