//! From a command's row and arguments to its lowering.

use basc_mir::Function;

use super::survey::labels;
use super::{Lowering, cost};
use crate::emit::WordArithmetic;
use crate::pbasic::ast::Arg::{self, Comparison, Label, List, Value, Variable as Target};
use crate::pbasic::ast::Expr;
use crate::pbasic::command::CommandKind::{self, *};

impl Lowering<'_> {
    /// Each group below gives `None` for a command that is not its own.
    pub(super) fn command(&mut self, kind: CommandKind, args: &[Arg]) {
        let lowered = self
            .control_command(kind, args)
            .or_else(|| self.data_command(kind, args))
            .or_else(|| self.bus_command(kind, args))
            .or_else(|| self.sound_command(kind, args))
            .or_else(|| self.pin_command(kind, args))
            .or_else(|| self.pulse_command(kind, args))
            .or_else(|| self.polling_command(kind, args))
            .or_else(|| self.configuration_command(kind, args))
            .or_else(|| self.serial_command(kind, args));
        assert!(lowered.is_some(), "`{}` has no lowering", kind.name());
    }

    fn control_command(&mut self, kind: CommandKind, args: &[Arg]) -> Option<()> {
        match (kind, args) {
            (Goto, [Label(label)]) => self.go_to(self.label(*label)),
            (Branch, [Value(index), List(targets)]) => self.branch(index, &labels(targets)),
            (Gosub, [Label(label)]) => self.gosub(*label),
            (OnGosub, [Value(index), List(targets)]) => self.on_gosub(index, &labels(targets)),
            (Return, []) => self.return_from_gosub(),
            (Run, [Value(slot)]) => self.run(slot),
            (End | Stop, []) => self.end(),
            (Pause, [Value(millis)]) => self.pause(millis),
            (Nap, [Value(period)]) => self.nap(period),
            (Sleep, [Value(seconds)]) => self.sleep(seconds),
            _ => return None,
        }
        Some(())
    }

    fn data_command(&mut self, kind: CommandKind, args: &[Arg]) -> Option<()> {
        match (kind, args) {
            (LookUp, [Value(index), List(items), Target(to)]) => {
                self.look_up(index, &values(items)?, to);
            }
            (LookDown, [Value(wanted), Comparison(test), List(items), Target(to)]) => {
                self.look_down(wanted, *test, &values(items)?, to);
            }
            (Random, [Target(variable)]) => {
                self.charge(cost::RANDOM);
                let seed = self.read(variable);
                let next = self.code.next_random(seed);
                self.write(variable, next);
            }
            (Read, [Value(location), Target(to)]) => self.read_eeprom(location, to),
            (Write, [Value(location), Value(value)]) => self.write_eeprom(location, value),
            (Store, [Value(slot)]) => self.choose_data_slot(slot),
            (Get, [Value(location), Target(to)]) => self.get(location, to),
            (Put, [Value(location), Value(value)]) => self.put(location, value),
            _ => return None,
        }
        Some(())
    }

    fn pin_command(&mut self, kind: CommandKind, args: &[Arg]) -> Option<()> {
        match (kind, args) {
            (High, [Value(pin)]) => self.change_pin(Function::PinHigh, pin),
            (Low, [Value(pin)]) => self.change_pin(Function::PinLow, pin),
            (Toggle, [Value(pin)]) => self.change_pin(Function::PinToggle, pin),
            (Input, [Value(pin)]) => self.change_pin(Function::PinInput, pin),
            (Output, [Value(pin)]) => self.change_pin(Function::PinOutput, pin),
            (Reverse, [Value(pin)]) => self.change_pin(Function::PinReverse, pin),
            _ => return None,
        }
        Some(())
    }
}

fn values(items: &[Arg]) -> Option<Vec<&Expr>> {
    items.iter().map(|item| if let Value(value) = item { Some(value) } else { None }).collect()
}
