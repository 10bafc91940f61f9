//! From a command's row and arguments to its lowering.

use basc_mir::picaxe::Trigger;
use basc_mir::{BinaryOp, Function, Warning};

use super::boundary::Watched;
use super::data::BitChange;
use super::memory::{Item, Source, Store};
use super::serial::Field;
use super::{Lowering, cost};
use crate::picaxe::ast::Arg::{self, Frequency, Keyword, List, Pin, Value, Variable as Target};
use crate::picaxe::ast::{self, Command, Jump, LabelId, PinArg, PortRegister, Variable};
use crate::picaxe::chip::Port;
use crate::picaxe::command::CommandKind::*;
use crate::source::Span;

impl Lowering<'_> {
    /// Each group below gives `None` for a command that is not its own.
    pub(super) fn command(&mut self, command: &Command, span: Span) {
        let lowered = self
            .control_command(command, span)
            .or_else(|| self.data_command(command))
            .or_else(|| self.memory_command(command))
            .or_else(|| self.bus_command(command))
            .or_else(|| self.pin_command(command))
            .or_else(|| self.music_command(command))
            .or_else(|| self.pulse_command(command))
            .or_else(|| self.peripheral_command(command))
            .or_else(|| self.time_command(command))
            .or_else(|| self.serial_pin_command(command))
            .or_else(|| self.remote_command(command))
            .or_else(|| self.console_command(command));
        assert!(lowered.is_some(), "`{}` has no lowering", command.kind.name());
    }

    fn control_command(&mut self, command: &Command, span: Span) -> Option<()> {
        match (command.kind, command.args.as_slice()) {
            (Branch | OnGoto, [Value(offset), .., labels]) => {
                self.jump_by_offset(offset, &each(labels, |arg| label(arg).map(Jump::Goto))?);
            }
            (OnGosub, [Value(offset), _, labels]) => {
                self.jump_by_offset(offset, &each(labels, |arg| label(arg).map(Jump::Gosub))?);
            }
            (Return, _) => self.return_from_gosub(),
            (End, _) => self.end(),
            (Stop, _) => self.stop(span),
            (Reset, _) => self.reset(),
            (Run, [Value(slot)]) => self.run(slot),
            (SetIntOff | SetIntFlagsOff, _) => self.simple(Function::PicaxeDisarm),
            (SetInt, [how, Value(pattern), Value(mask), port]) => {
                let port = keyword(port).and_then(Port::lettered).unwrap_or(self.chip.input_port);
                self.arm_interrupt(Watched::Port(port), trigger(how), pattern, mask);
            }
            (SetIntFlags, [how, Value(pattern), Value(mask)]) => {
                self.arm_interrupt(Watched::Flags, trigger(how), pattern, mask);
            }
            (Suspend, [Value(task)]) => self.change_task(Function::PicaxeSuspendTask, task),
            (Resume, [Value(task)]) => self.change_task(Function::PicaxeResumeTask, task),
            (Restart, [Value(task)]) => self.restart(task),
            _ => return None,
        }
        Some(())
    }

    fn data_command(&mut self, command: &Command) -> Option<()> {
        match (command.kind, command.args.as_slice()) {
            (Inc, [Target(variable)]) => self.count(BinaryOp::Add, *variable),
            (Dec, [Target(variable)]) => self.count(BinaryOp::Sub, *variable),
            (Swap, [Target(first), Target(second)]) => self.swap(*first, *second),
            (Random, [Target(variable)]) => self.random(*variable),
            (SetBit, [Target(to), Value(bit)]) => self.change_bit(BitChange::Set, *to, bit),
            (ClearBit, [Target(to), Value(bit)]) => self.change_bit(BitChange::Clear, *to, bit),
            (ToggleBit, [Target(to), Value(bit)]) => self.change_bit(BitChange::Toggle, *to, bit),
            (Lookup, [Value(offset), items, Target(to)]) => {
                self.lookup(offset, &each(items, value)?, *to);
            }
            (Lookdown, [Value(wanted), items, Target(to)]) => {
                self.lookdown(wanted, &each(items, value)?, *to);
            }
            (BinToAsciiByte | BinToAsciiWord, [Value(number), digits]) => {
                self.spell(number, 10, &each(digits, target)?);
            }
            (BcdToAsciiByte | BcdToAsciiWord, [Value(number), digits]) => {
                self.spell(number, 16, &each(digits, target)?);
            }
            (ReadRevision, [Target(to)]) => {
                self.charge(cost::ASSIGN);
                self.write(*to, u16::from(self.slot.tree.revision.unwrap_or(0)).into());
            }
            _ => return None,
        }
        Some(())
    }

    fn memory_command(&mut self, command: &Command) -> Option<()> {
        let store = match command.kind {
            Get | Put => Store::Scratchpad,
            Read | Write => Store::Eeprom,
            ReadMem | WriteMem => Store::SpareFlash,
            PeekSfr | PokeSfr => Store::Silicon,
            _ => Store::Ram,
        };
        if let Store::Silicon = store {
            self.warn(Warning::SiliconRegister);
        }
        match (command.kind, command.args.as_slice()) {
            (Peek | PeekSfr | Get | Read | ReadMem, [Value(address), items]) => {
                self.fetch(Source::Store(store), address, &each(items, loaded)?);
            }
            (Poke | PokeSfr | Put | Write | WriteMem, [Value(address), items]) => {
                self.deposit(store, address, &each(items, stored)?);
            }
            (ReadTable, [Value(address), items]) => {
                self.fetch(Source::Table, address, &each(items, loaded)?);
            }
            (TableCopy, [Value(first), Value(count)]) => self.copy_table(first, count),
            (Push, [items]) => self.push(&each(items, stored)?),
            (Pop, [items]) => self.pop(&each(items, loaded)?),
            (PushRam, [clear]) => self.push_ram(keyword(clear).is_some()),
            (PopRam, _) => self.pop_ram(),
            _ => return None,
        }
        Some(())
    }

    fn pin_command(&mut self, command: &Command) -> Option<()> {
        let change = match command.kind {
            High | HighPortC | SwitchOn => Some(Function::PinHigh),
            Low | LowPortC | SwitchOff => Some(Function::PinLow),
            Toggle => Some(Function::PinToggle),
            Input => Some(Function::PinInput),
            Output => Some(Function::PinOutput),
            Reverse => Some(Function::PinReverse),
            _ => None,
        };
        match (command.kind, command.args.as_slice()) {
            (ReadOutputs, [Target(to)]) => {
                self.copy_port(PortRegister::Outputs, self.chip.output_port, *to);
            }
            (ReadPortC, [Target(to)]) => self.copy_port(PortRegister::Inputs, Port::C, *to),
            (ReadAdc, [Pin(pin), Target(to)]) => self.read_adc(*pin, *to),
            (ReadAdc10, [Pin(pin), Target(to)]) => self.read_adc10(*pin, *to),
            (_, [.., pins]) => self.change_pins(change?, &each(pins, pin)?),
            _ => return None,
        }
        Some(())
    }

    fn time_command(&mut self, command: &Command) -> Option<()> {
        match (command.kind, command.args.as_slice()) {
            (Pause, [Value(millis)]) => self.pause(millis, 1),
            (Wait, [Value(seconds)]) => self.pause(seconds, 1_000),
            (PauseUs, [Value(tens)]) => self.pause_micros(tens),
            (Nap, [Value(period)]) => self.nap(period),
            (Sleep, [Value(periods)]) => self.sleep(Function::PicaxeSleep, periods),
            (Doze, [Value(periods)]) => self.sleep(Function::PicaxeDoze, periods),
            (SetFreq, [Frequency(hz)]) => {
                self.charge(cost::SIMPLE);
                self.set_frequency(*hz);
                self.run_waves(true);
            }
            (EnableTime | DisableTime, _) => {
                self.charge(cost::SIMPLE);
                self.run_time(command.kind == EnableTime);
            }
            (SetTimerOff, _) => self.simple(Function::PicaxeStopTimer),
            (SetTimer, [Value(preload)]) => self.start_timer(preload),
            (SetTimerCount, [_, Value(preload)]) => self.start_counter(preload),
            (Tmr3Setup, [Value(config)]) => self.set_up_timer3(config),
            // The supply never sags, so the brown-out detector has nothing to detect.
            (EnableBod | DisableBod, _) => self.charge(cost::SIMPLE),
            _ => return None,
        }
        Some(())
    }

    fn console_command(&mut self, command: &Command) -> Option<()> {
        match (command.kind, command.args.as_slice()) {
            (SerTxd, [fields]) => self.send(&each(fields, printed)?),
            (SerRxd, [timeout, qualifiers, fields]) => {
                self.receive(timeout, &each(qualifiers, value)?, &each(fields, scanned)?);
            }
            (Debug, _) => self.debug(),
            // No download ever arrives, so it makes no difference whether the chip listens.
            (Disconnect | Reconnect, _) => self.charge(cost::SIMPLE),
            _ => return None,
        }
        Some(())
    }

    fn simple(&mut self, function: Function) {
        self.charge(cost::SIMPLE);
        self.code.call(function, &[]);
    }
}

/// What each item of a list is. A lone argument is a list of one, and a missing one of none.
pub(super) fn each<T>(list: &Arg, item: impl Fn(&Arg) -> Option<T>) -> Option<Vec<T>> {
    match list {
        List(items) => items.iter().map(item).collect(),
        Arg::Absent => Some(Vec::new()),
        lone => Some(vec![item(lone)?]),
    }
}

fn keyword(arg: &Arg) -> Option<&'static str> {
    if let Keyword(word) = arg { Some(word) } else { None }
}

fn label(arg: &Arg) -> Option<LabelId> {
    if let Arg::Label(label) = arg { Some(*label) } else { None }
}

fn pin(arg: &Arg) -> Option<PinArg> {
    if let Pin(pin) = arg { Some(*pin) } else { None }
}

fn trigger(arg: &Arg) -> Trigger {
    match keyword(arg) {
        Some("or") => Trigger::Any,
        Some("not") => Trigger::NotAll,
        _ => Trigger::All,
    }
}

pub(super) fn value(arg: &Arg) -> Option<ast::Operand> {
    if let Value(value) | Arg::Word(value) | Arg::Decimal(value) = arg {
        Some(*value)
    } else {
        None
    }
}

pub(super) fn target(arg: &Arg) -> Option<Variable> {
    match (arg, value(arg).map(|operand| operand.value)) {
        (&Target(variable), _) | (_, Some(ast::Value::Variable(variable))) => Some(variable),
        _ => None,
    }
}

fn stored(arg: &Arg) -> Option<Item<ast::Operand>> {
    Some(Item { what: value(arg)?, word: matches!(arg, Arg::Word(_)) })
}

fn loaded(arg: &Arg) -> Option<Item<Variable>> {
    Some(Item { what: target(arg)?, word: matches!(arg, Arg::Word(_)) })
}

pub(super) fn printed(arg: &Arg) -> Option<Field<ast::Operand>> {
    Some(Field { what: value(arg)?, decimal: matches!(arg, Arg::Decimal(_)) })
}

pub(super) fn scanned(arg: &Arg) -> Option<Field<Variable>> {
    Some(Field { what: target(arg)?, decimal: matches!(arg, Arg::Decimal(_)) })
}
