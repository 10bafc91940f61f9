//! Serial speeds that were worked out for another clock.

use super::flow::{Clocks, Flow};
use super::warning;
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::model::{MODELS, Model};
use crate::picaxe::ast::{Baud, Tree};
use crate::source::Span;

const USUAL_RATES: [u32; 13] =
    [300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 31250, 38400, 57600, 115_200];

/// A PICAXE program's baud constants. A place is a label of the outline.
#[derive(Default)]
pub(super) struct Bauds {
    /// Those of `serin` and `serout`.
    pub(super) on_pins: Vec<(Baud, Span, usize)>,
    /// Those of `hsersetup`.
    pub(super) on_port: Vec<(Baud, Span)>,
    /// The places of `hserin` and `hserout`.
    pub(super) port_uses: Vec<usize>,
}

/// The frequencies that a program names, in hertz, which [`Clocks`] count through.
#[derive(Default)]
pub(super) struct Frequencies(Vec<u32>);

impl Frequencies {
    pub(super) fn clock(&mut self, hz: u32) -> Clocks {
        let known = self.0.iter().position(|&known| known == hz);
        Clocks::only(known.unwrap_or_else(|| {
            self.0.push(hz);
            self.0.len() - 1
        }))
    }

    /// What can be in force as a slot starts. `run` keeps the frequency.
    pub(super) fn at_start(&mut self, trees: &[Tree]) -> Option<Clocks> {
        let first = self.clock(trees.iter().find(|tree| tree.slot == 0)?.clock_hz);
        let others = (0..self.0.len()).filter(|_| trees.len() > 1);
        Some(others.fold(first, |all, index| all | Clocks::only(index)))
    }

    fn check(&self, baud: Baud, clocks: Clocks, span: Span) -> Option<Diagnostic> {
        let possible = self.0.iter().enumerate().filter(|&(index, _)| clocks.has(index));
        let possible: Vec<f64> = possible.map(|(_, &hz)| f64::from(hz) / 1e6).collect();
        let (rate, meant) = (baud.rate, f64::from(baud.megahertz));
        let actual = possible.first().filter(|_| !possible.contains(&meant))?;
        let message = format!(
            "this gives {rate} baud at {meant} MHz, but {:.0} baud at the {actual} MHz in force",
            f64::from(rate) * actual / meant
        );
        let help = "end the constant's name with the frequency, as in `N9600_8`, or use `setfreq`";
        Some(warning(Lint::BaudClock, span, message, help))
    }
}

impl Bauds {
    pub(super) fn check(&self, flow: &Flow, first: Clocks, known: &Frequencies) -> Vec<Diagnostic> {
        if self.on_pins.is_empty() && self.on_port.is_empty() {
            return Vec::new();
        }
        let clocks = flow.clocks(first);
        let at = |place: usize| clocks[flow.place(place)];
        // The port's speed follows the clock, so what counts is the clock when it is used.
        let at_port = match self.port_uses[..] {
            [] => clocks.iter().fold(Clocks::default(), |all, &it| all | it),
            _ => self.port_uses.iter().fold(Clocks::default(), |all, &it| all | at(it)),
        };
        let on_pins = self.on_pins.iter().map(|&(baud, span, place)| (baud, at(place), span));
        let on_port = self.on_port.iter().map(|&(baud, span)| (baud, at_port, span));
        let all = on_pins.chain(on_port);
        all.filter_map(|(baud, clocks, span)| known.check(baud, clocks, span)).collect()
    }
}

/// For a Stamp's baudmode that gives an odd speed, and a usual one on another model.
pub(super) fn of_another_stamp(baudmode: u16, model: &Model, span: Span) -> Option<Diagnostic> {
    let ticks = 20 + u32::from(baudmode & 0x1FFF);
    let rate = |model: &Model| 1_000_000_000_u32.checked_div(model.units.baud * ticks);
    let near = |rate: u32, percent: u32| {
        USUAL_RATES.into_iter().find(|usual| usual.abs_diff(rate) * 100 <= usual * percent)
    };
    let actual = rate(model).filter(|&rate| near(rate, 5).is_none())?;
    let (other, meant) = MODELS.iter().find_map(|other| Some((other, near(rate(other)?, 1)?)))?;
    let message = format!(
        "this baudmode gives {meant} baud on the {}, but {actual} baud on the {}",
        other.name, model.name
    );
    let period = (1_000_000_000 / (model.units.baud * meant)).saturating_sub(20);
    let help = match u16::try_from(period) {
        Ok(period @ ..0x2000) => format!("for {meant} baud, write {}", baudmode & !0x1FFF | period),
        _ => format!("this model cannot go as slowly as {meant} baud"),
    };
    Some(warning(Lint::BaudClock, span, message, &help))
}
