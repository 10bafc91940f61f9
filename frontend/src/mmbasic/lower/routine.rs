//! SUBs and FUNCTIONs: their calls, entries and exits.
//!
//! A routine takes the offset of its frame in the stack region, then for a string function a
//! reference to its result, then its arguments.

use basc_mir::{BinaryOp, Comparison, Fault, Operand, ProcedureId, Terminator, Type, Width};

use super::Lowering;
use super::frame::Cell;
use super::room::STACK_MARGIN;
use super::survey::Unit;
use super::text::Text;
use super::variable::NumberCell;
use crate::mmbasic::ast::{Call, Expression, Form, Kind, RoutineId, VariableId};

enum Argument {
    Ready(Operand),
    /// A variable whose value is to be passed.
    Unread(NumberCell),
}

impl Lowering<'_> {
    pub(super) fn procedure_of(&self, unit: Unit) -> ProcedureId {
        ProcedureId(match unit {
            Unit::Main => 0,
            Unit::Routine(routine) => 1 + routine.0 as u32,
            Unit::Interrupts => 1 + self.tree.routines.len() as u32,
        })
    }

    fn result_kind(&self, routine: RoutineId) -> Option<Kind> {
        self.tree.routines[routine.0].result.map(|result| self.tree.variables[result.0].kind)
    }

    /// The variables that receive a routine's arguments, after its frame.
    fn receivers(&self, routine: RoutineId) -> impl Iterator<Item = VariableId> + use<> {
        let definition = &self.tree.routines[routine.0];
        let result = definition.result.filter(|_| self.result_kind(routine) == Some(Kind::Text));
        result.into_iter().chain(definition.parameters.clone())
    }

    fn receiver_type(&self, variable: VariableId) -> Type {
        let is_text = self.tree.variables[variable.0].kind == Kind::Text;
        let is_integer = is_text
            || self.references.parameters.contains(&variable)
            || self.wholes.holds(variable);
        if is_integer { Type::I32 } else { Type::F32 }
    }

    /// The parameters and result of a unit's procedure.
    pub(super) fn signature(&self, unit: Unit) -> (Vec<Type>, Option<Type>) {
        match unit {
            Unit::Main => (Vec::new(), None),
            Unit::Interrupts => (vec![Type::I32; 2], None),
            Unit::Routine(routine) => {
                let own = self.receivers(routine).map(|variable| self.receiver_type(variable));
                let result = (self.result_kind(routine) == Some(Kind::Number)).then_some(Type::F32);
                ([Type::I32].into_iter().chain(own).collect(), result)
            }
        }
    }

    /// Takes a routine's arguments, and starts on its body.
    pub(super) fn enter_routine(&mut self, routine: RoutineId) {
        for (index, variable) in self.receivers(routine).enumerate() {
            let cell = self.local_cell(variable);
            self.set(cell, self.code.parameter(1 + index));
        }
        if !self.doings().calls.is_empty() {
            // Recursion can take for ever with no loop.
            self.code.poll();
        }
        let start = self.label(self.tree.routines[routine.0].start);
        self.code.jump(start);
    }

    /// Sets up the frame, whose size is known only once the unit's statements are written.
    pub(super) fn open_frame(&mut self) {
        let mut size = self.unit.frame.size;
        if self.unit.id == Unit::Main {
            self.usage.main_frame = size.cast_unsigned();
        } else {
            self.usage.other_frame = self.usage.other_frame.max(Some(size.cast_unsigned()));
            size = size.max(self.layout.smallest_frame.cast_signed());
        }
        let top = self.code.binary(BinaryOp::Add, self.unit.base, size);
        self.check_stack(top, Fault::TooDeep);
        for (offset, width) in std::mem::take(&mut self.unit.frame.to_zero) {
            let zero = match width {
                Width::Float => 0.0.into(),
                Width::Long => 0.into(),
                _ => Operand::from(0_u16),
            };
            self.set(Cell::Stack(offset, width), zero);
        }
        self.set(self.unit.top, top);
    }

    fn check_stack(&mut self, top: Operand, fault: Fault) {
        let fits = self.code.compare(
            Comparison::Le,
            top,
            (self.layout.stack.size - STACK_MARGIN).cast_signed(),
        );
        self.require(fits, fault);
    }

    /// Takes room for a local array, which the routine's exit gives back. Gives its offset.
    pub(super) fn grow_stack(&mut self, bytes: Operand) -> Operand {
        let start = self.get(self.unit.top);
        let top = self.code.binary(BinaryOp::Add, start, bytes);
        let top = self.code.binary(BinaryOp::Add, top, 3);
        let top = self.code.binary(BinaryOp::And, top, !3);
        self.check_stack(top, Fault::OutOfMemory);
        self.set(self.unit.top, top);
        start
    }

    pub(super) fn leave(&mut self) {
        let Unit::Routine(routine) = self.unit.id else {
            return self.code.fail(Fault::NothingToLeave);
        };
        self.release_infrared();
        let result = self.tree.routines[routine.0].result;
        let value =
            result.filter(|_| self.result_kind(routine) == Some(Kind::Number)).map(|result| {
                let cell = self.scalar(result);
                let value = self.read(cell);
                self.code.convert(Type::F32, value)
            });
        self.code.terminate(Terminator::Exit(value));
    }

    pub(super) fn call_sub(&mut self, call: &Call) {
        match self.result_kind(call.routine) {
            Some(Kind::Text) => _ = self.call_for_text(call),
            _ => _ = self.call(call, None),
        }
    }

    pub(super) fn call_for_number(&mut self, call: &Call) -> Operand {
        self.call(call, None).expect("the parser checks that it is a numeric function")
    }

    pub(super) fn call_for_text(&mut self, call: &Call) -> Text {
        let cell = self.temporary_text();
        self.code.store(cell.length, 0_u16);
        let reference = self.refer(cell);
        self.call(call, Some(reference));
        self.read_text(cell)
    }

    fn call(&mut self, call: &Call, result: Option<Operand>) -> Option<Operand> {
        let pairs = self.tree.routines[call.routine.0].parameters.iter().zip(&call.arguments);
        let mut arguments: Vec<Operand> = result.into_iter().collect();
        // A bare variable is read after every other argument, as it would be through a reference.
        let found: Vec<_> =
            pairs.map(|(&to, value)| (to, self.argument(to, value.as_ref()))).collect();
        for (parameter, argument) in found {
            let value = match argument {
                Argument::Ready(value) => value,
                Argument::Unread(cell) => self.read(cell),
            };
            arguments.push(self.code.convert(self.receiver_type(parameter), value));
        }
        self.invoke(Unit::Routine(call.routine), &arguments)
    }

    /// Calls a unit, with its frame on top of this one's.
    pub(super) fn invoke(&mut self, unit: Unit, arguments: &[Operand]) -> Option<Operand> {
        let top = self.get(self.unit.top);
        let (result, position) = (self.signature(unit).1, self.position());
        let value =
            self.code.invoke(self.procedure_of(unit), &[&[top], arguments].concat(), result);
        position.into_iter().for_each(|(place, saved)| self.code.store(place, saved));
        self.follow_restart();
        value
    }

    fn argument(&mut self, parameter: VariableId, value: Option<&Expression>) -> Argument {
        let variable = value.and_then(|value| match &value.form {
            Form::Variable(target) => Some(target),
            _ => None,
        });
        if self.tree.variables[parameter.0].kind == Kind::Text {
            let cell = match variable {
                Some(target) => self.locate_text(target),
                None => {
                    let text = match value {
                        Some(value) => self.text(value),
                        None => self.literal(b""),
                    };
                    let cell = self.temporary_text();
                    self.write_text(cell, text);
                    cell
                }
            };
            return Argument::Ready(self.refer(cell));
        }
        let cell = variable.map(|target| self.locate_number(target));
        if !self.references.parameters.contains(&parameter) {
            return match cell {
                Some(cell) => Argument::Unread(cell),
                None => Argument::Ready(value.map_or(0.into(), |value| self.value(value))),
            };
        }
        let cell = cell.unwrap_or_else(|| {
            let value = value.map_or(0.0.into(), |value| self.number(value));
            let cell = Cell::Stack(self.temporary(), Width::Float);
            self.set(cell, value);
            NumberCell::Scalar(cell)
        });
        Argument::Ready(self.number_address(cell))
    }

    pub(super) fn number_address(&mut self, cell: NumberCell) -> Operand {
        match cell {
            NumberCell::Element(element) => self.address_of(element.into()),
            NumberCell::Scalar(Cell::Global(place)) => self.address_of(place.into()),
            NumberCell::Scalar(Cell::Stack(offset, _)) => self.frame_address(offset),
            NumberCell::Scalar(Cell::Register(_)) | NumberCell::Mirrored(..) => {
                unreachable!("a variable that is referred to has an address")
            }
        }
    }
}
