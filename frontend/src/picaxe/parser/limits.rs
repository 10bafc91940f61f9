//! Checks constant arguments against what the chip has.

use super::{Fault, Parsed, Parser, in_words, name_a_chip};
use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::picaxe::ast::{Arg, Command, Operand, Part, PinArg, Value, Variable};
use crate::picaxe::chip::set::{self, chips};
use crate::picaxe::chip::{Chip, ChipSet, Family, Port};
use crate::picaxe::command::{CommandKind, Limit, Memory};
use crate::source::Span;

impl Memory {
    pub(super) fn size(self, chip: &Chip) -> u16 {
        match self {
            Self::Ram => chip.ram_bytes,
            Self::Scratchpad => chip.scratchpad_bytes,
            Self::Eeprom => chip.eeprom_bytes,
            Self::Table => chip.table_bytes,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Ram => "RAM",
            Self::Scratchpad => "scratchpad",
            Self::Eeprom => "EEPROM",
            Self::Table => "table",
        }
    }
}

fn bits(value: Option<Value>) -> u16 {
    match value {
        Some(Value::Variable(Variable::Word(_) | Variable::System(_, Part::Whole))) => 16,
        _ => 8,
    }
}

fn nap_periods(chip: &Chip) -> u16 {
    if chip.family == Family::M2 { 15 } else { 8 }
}

/// Whether a chip has a slot: one of its own, or on an X2 one in an I²C EEPROM.
fn has_slot(chip: &Chip, slot: u16) -> bool {
    slot < chip.slots.into() || chip.family == Family::X2 && slot < 256 && slot & 0b100 != 0
}

impl Parser<'_> {
    /// Checks an argument called `name`. `subject` is the variable whose bit it numbers, if any.
    pub(super) fn check_limit(
        &self,
        limit: Limit,
        name: &str,
        operand: Operand,
        subject: Option<Value>,
    ) -> Parsed {
        let Operand { value: Value::Constant(number), span, .. } = operand else {
            return Ok(());
        };
        let allows = |chip: &Chip| match limit {
            Limit::Between(low, high) => (low..=high).contains(&number),
            Limit::BitNumber => number < bits(subject),
            Limit::Address(memory) => number < memory.size(chip),
            Limit::Task => number < chip.tasks.into(),
            Limit::Slot => has_slot(chip, number),
            Limit::NapPeriod => number < nap_periods(chip),
        };
        if allows(self.chip) {
            return Ok(());
        }
        let (thing, count) = match limit {
            Limit::Between(low, high) => {
                return Err(out_of_range(name, number, low, high, span).into());
            }
            Limit::BitNumber => {
                return Err(out_of_range(name, number, 0, bits(subject) - 1, span).into());
            }
            Limit::Address(memory) => {
                (format!("{} address", memory.name()), memory.size(self.chip))
            }
            Limit::Task => ("task".into(), self.chip.tasks.into()),
            Limit::Slot => ("slot".into(), self.chip.slots.into()),
            Limit::NapPeriod => ("`nap` period".into(), nap_periods(self.chip)),
        };
        let error = Diagnostic::error(format!("the {} has no {thing} {number}", self.chip.name));
        let last = count.checked_sub(1).map(|last| format!("the last is {last}"));
        let error = error.label(span, last.unwrap_or("it has none".into()));
        Err(name_a_chip(error, "has it", ChipSet::of(allows)).into())
    }

    /// Checks an argument that the editor accepts at any size, so that a value which suits no chip
    /// is only a warning.
    pub(super) fn check_loosely(
        &mut self,
        limit: Limit,
        name: &str,
        operand: Operand,
        subject: Option<Value>,
    ) -> Parsed {
        let outcome = self.check_limit(limit, name, operand, subject);
        match (outcome, limit) {
            (Err(Fault(Some(error))), Limit::Between(..) | Limit::NapPeriod)
                if error.help.is_none() =>
            {
                self.doubts
                    .push(Diagnostic { severity: Severity::Warning(Lint::OutOfRange), ..*error });
                Ok(())
            }
            (outcome, _) => outcome,
        }
    }

    /// The slot named by `#slot`.
    pub(super) fn slot(&mut self) -> u8 {
        let Some((slot, span)) = self.settings.slot else { return 0 };
        let operand = Operand::plain(Value::Constant(slot.into()), span);
        let checked = self.check_limit(Limit::Slot, "slot", operand, None);
        self.recover(checked, "");
        slot
    }

    /// The rules of single commands that their rows cannot express.
    pub(super) fn check_command(&mut self, command: &Command, span: Span) -> Parsed {
        use CommandKind::*;
        match (command.kind, &command.args[..]) {
            (SetFreq, _) => self.changed_clock = self.changed_clock.or(Some(span)),
            (SetInt, [Arg::Keyword(word @ ("or" | "not")), ..])
                if !set::SINCE_X1.contains(self.chip) =>
            {
                return Err(self.lacks(&format!("`setint {word}`"), span, set::SINCE_X1).into());
            }
            (SetInt, [.., Arg::Keyword(letter)])
                if let Some(port) = Port::lettered(letter)
                    && self.chip.inputs.mask(port) == 0 =>
            {
                let others = ChipSet::of(|chip| chip.is_modern() && chip.inputs.mask(port) != 0);
                return Err(self.lacks(&format!("inputs on port {port:?}"), span, others).into());
            }
            (SetInt, [_, _, Arg::Value(mask), port]) => {
                self.check_interrupt_pins(*mask, port, span)
            }
            (SetIntFlags, _) => self.armed_interrupt = self.armed_interrupt.or(Some(span)),
            (SerIn | SerRxd, [.., Arg::Absent, Arg::Absent]) => {
                return Err(self.unexpected("a variable, or qualifiers in brackets"));
            }
            (Servo | ServoPos, [.., Arg::Pin(PinArg::Fixed(pin)), _])
                if chips!(BIG_M2 | X2).contains(self.chip) && pin.port != Port::B =>
            {
                self.wrong_pin(
                    format!("the {} drives servos only on port B", self.chip.name),
                    span,
                );
            }
            (
                ReadTemp | ReadTemp12 | ReadOwSn | OwIn | OwOut | UniIn | UniOut,
                [Arg::Pin(PinArg::Fixed(pin)), ..],
            ) if chips!(EIGHT_PIN | M2 | X2).contains(self.chip)
                && !self.chip.outputs.contains(*pin) =>
            {
                let both =
                    ChipSet::of(|chip| chip.inputs.contains(*pin) && chip.outputs.contains(*pin));
                let message = format!(
                    "the {} cannot use {pin} for `{}`",
                    self.chip.name,
                    command.kind.name()
                );
                let error =
                    Diagnostic::error(message).label(span, "the pin must be both input and output");
                return Err(name_a_chip(error, "can", both).into());
            }
            _ => {}
        }
        Ok(())
    }

    fn check_interrupt_pins(&mut self, mask: Operand, port: &Arg, span: Span) {
        if mask.value != Value::Constant(0) {
            self.armed_interrupt = self.armed_interrupt.or(Some(span));
        }
        let chip = self.chip;
        if let (Value::Constant(bits), Arg::Absent | Arg::Keyword("c")) = (mask.value, port)
            && bits as u8 & !chip.interrupt_mask != 0
        {
            let watched = (0..8).filter(|bit| chip.interrupt_mask >> bit & 1 == 1);
            let pins = in_words(watched.map(|bit| chip.input_port.pin(bit)), "and");
            self.wrong_pin(format!("the {} can interrupt only on {pins}", chip.name), mask.span);
        }
    }

    fn wrong_pin(&mut self, message: String, span: Span) {
        self.diagnostics.push(Diagnostic::warning(Lint::PinFunction, message).at(span));
    }
}

fn out_of_range(name: &str, number: u16, low: u16, high: u16, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{number} is out of range"))
        .label(span, format!("the {name} must be from {low} to {high}"))
}
