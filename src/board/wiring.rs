//! Which of a board's pins stands for each of the chip's.

use std::str::FromStr;

use basc_mir::Manifest;
use basc_runtime::settings::BoardPin;

use super::needs::place;
use super::{Board, Header};
use crate::failure::Failure;
use crate::pin_uses::{PinUses, Use};

/// One `--pin` option.
#[derive(Clone, Debug)]
pub struct PinChoice {
    chip: String,
    board: String,
}

impl FromStr for PinChoice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (chip, board) = text
            .split_once('=')
            .ok_or("give the chip's pin and then the board's, as in `--pin B.1=D13`")?;
        Ok(Self { chip: chip.trim().into(), board: board.trim().into() })
    }
}

pub struct Wiring<'a> {
    manifest: &'a Manifest,
    board: &'static Board,
    /// By the chip's pin.
    headers: Vec<Option<&'static Header>>,
}

fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.filter(|name| !name.is_empty()).collect::<Vec<_>>().join(", ")
}

impl<'a> Wiring<'a> {
    /// Follows the rules in `docs/boards.md`.
    pub fn new(
        manifest: &'a Manifest,
        board: &'static Board,
        uses: &PinUses,
        choices: &[PinChoice],
    ) -> Result<Self, Failure> {
        let mut wiring = Self { manifest, board, headers: vec![None; manifest.pins.len()] };
        choices.iter().try_for_each(|choice| wiring.choose(choice))?;
        let used = |how| uses.pins.iter().filter(move |(_, it)| it.0 == how).map(|(&pin, _)| pin);
        for pin in used(Use::Voltage) {
            let own = wiring.in_same_place(pin).into_iter();
            wiring.give(pin, own.chain(board.pins).filter(|header| header.reads_voltage));
        }
        let digital = || used(Use::Digital).chain(used(Use::InPort));
        digital().for_each(|pin| wiring.give(pin, wiring.in_same_place(pin)));
        digital().for_each(|pin| wiring.give(pin, board.pins.iter().rev()));
        (0..manifest.pins.len()).for_each(|pin| wiring.give(pin, wiring.in_same_place(pin)));
        wiring.check(uses)?;
        Ok(wiring)
    }

    /// The board's pin that comes as far along its list as this one does along the chip's.
    fn in_same_place(&self, pin: usize) -> Option<&'static Header> {
        let names = &self.manifest.pins;
        let earlier = names[..pin].iter().filter(|name| !name.is_empty()).count();
        self.board.pins.get(earlier).filter(|_| !names[pin].is_empty())
    }

    /// Gives a pin the first free candidate, unless it has one.
    fn give(&mut self, pin: usize, candidates: impl IntoIterator<Item = &'static Header>) {
        let free = candidates.into_iter().find(|&header| !self.headers.contains(&Some(header)));
        self.headers[pin] = self.headers[pin].or(free);
    }

    /// The pin with that name, or else with that symbol.
    fn pin_called(&self, name: &str) -> Option<usize> {
        let mut symbols = self.manifest.pin_symbols.iter();
        let symbol = symbols.find(|(_, symbol)| symbol.eq_ignore_ascii_case(name));
        let own = self.manifest.pin_named(name).map(|pin| usize::from(pin.0));
        own.or(symbol.map(|&(pin, _)| pin.into())).filter(|&pin| pin < self.headers.len())
    }

    fn choose(&mut self, PinChoice { chip, board }: &PinChoice) -> Result<(), Failure> {
        let wrong = |why: String| Failure::WrongCall(format!("`--pin {chip}={board}`: {why}"));
        let pin = self.pin_called(chip).ok_or_else(|| {
            let names = listed(self.manifest.pins.iter().map(String::as_str));
            let help = "name one of them, or a symbol that the program declares as a pin";
            wrong(format!("the {}'s pins are {names}\n  = help: {help}", self.manifest.chip))
        })?;
        let header = self.board.pins.iter().find(|it| it.is_called(board)).ok_or_else(|| {
            let names = listed(self.board.pins.iter().map(|header| header.name));
            wrong(format!("a program may use the {}'s pins {names}", self.board.title))
        })?;
        if self.headers[pin].is_some() || self.headers.contains(&Some(header)) {
            return Err(wrong("an earlier `--pin` names one of these pins".into()));
        }
        self.headers[pin] = Some(header);
        Ok(())
    }

    fn check(&self, uses: &PinUses) -> Result<(), Failure> {
        let title = self.board.title;
        let analogue = self.board.pins.iter().filter(|header| header.reads_voltage);
        let analogue = listed(analogue.map(|header| header.name));
        for (&pin, &(how, site)) in &uses.pins {
            let name = &self.manifest.pins[pin];
            let why = match (how, self.headers[pin]) {
                (Use::Voltage, header) if !header.is_some_and(|header| header.reads_voltage) => {
                    format!("pin {name} reads a voltage, which the {title} can on {analogue} only")
                }
                (Use::Digital, None) => {
                    format!(
                        "pin {name} is one too many for the {title}'s {}",
                        self.board.pins.len()
                    )
                }
                _ => continue,
            };
            return Err(Failure::Unfit(why + &place(self.manifest, site)));
        }
        Ok(())
    }

    pub fn board_pins(&self) -> Vec<Option<BoardPin>> {
        self.headers.iter().map(|header| header.map(|header| header.pin)).collect()
    }

    /// The lines that tell the user what to connect where.
    pub fn report(&self, uses: &PinUses) -> String {
        let (mut joined, mut left_out) = (Vec::new(), Vec::new());
        for (pin, (name, header)) in self.manifest.pins.iter().zip(&self.headers).enumerate() {
            if !name.is_empty() && (uses.computes_pins || uses.pins.contains_key(&pin)) {
                match header {
                    Some(header) => joined.push(format!("{name}={}", header.name)),
                    None => left_out.push(name.as_str()),
                }
            }
        }
        let mut lines = String::new();
        if !left_out.is_empty() {
            let (title, names) = (self.board.title, left_out.join(", "));
            lines += &format!(
                "warning: the program may use {names}, for which the {title} has no pins left\n"
            );
        }
        if !joined.is_empty() {
            lines += &format!("pins   {}\n", joined.join(" "));
        }
        lines
    }
}
