//! The devices that have commands of their own: the clock chip, the LCD and the keypad.

use super::Lowering;
use super::frame::Cell;
use super::function::required;
use super::print::items;
use super::variable::NumberCell;
use crate::mmbasic::ast::{Arg, Kind, Scope};
use basc_mir::{Fault, Function, Operand};

impl Lowering<'_> {
    pub(super) fn set_clock_chip(&mut self, args: &[Arg]) {
        let year = self.integer_within(required(args, 0), 0, 9_999);
        let mut fields = vec![self.code.binary(basc_mir::BinaryOp::Rem, year, 100)];
        fields.extend((1..6).map(|index| self.integer_within(required(args, index), 0, 59)));
        let fields = self.packed_bytes(&fields);
        self.code.call(Function::BasicRtcSet, &[fields]);
    }

    pub(super) fn pin_list(&mut self, pins: &[Arg]) -> Operand {
        let pins: Vec<_> = pins.iter().filter_map(Arg::value).map(|pin| self.pin(pin)).collect();
        // A keypad's fourth column of 0 stands for none, and pin 0 can serve no other device.
        self.note_listed_pins(pins.iter().map(|pin| pin.bits()).filter(|&pin| pin != Some(0)));
        self.packed_bytes(&pins)
    }

    pub(super) fn note_listed_pins(&mut self, pins: impl IntoIterator<Item = Option<u32>>) {
        let site = self.unit.site;
        self.emit.program.manifest.listed_pins.extend(pins.into_iter().map(|pin| (pin, site)));
    }

    /// A `width` that is not 0 centres the text in a line that long.
    pub(super) fn print_on_lcd(&mut self, args: &[Arg], column: Operand, width: i32) {
        let line = self.integer_within(required(args, 0), 1, 4);
        let text = self.packed(required(args, 2));
        self.code.call(Function::BasicLcdPrint, &[line, column, width.into(), text]);
    }

    pub(super) fn open_keypad(&mut self, args: &[Arg]) {
        let (Arg::Target(key), pins) = (&args[0], items(&args[2])) else { return };
        let variable = &self.tree.variables[key.variable.0];
        let suits = (variable.scope, variable.kind, variable.dimensions)
            == (Scope::Global, Kind::Number, 0);
        let cell = (suits && matches!(pins.len(), 7 | 8)).then(|| self.scalar(key.variable));
        let Some(NumberCell::Scalar(Cell::Global(place))) = cell else {
            return self.require(false.into(), Fault::KeypadArguments);
        };
        let pins = self.pin_list(pins);
        let arguments = [place.address.cast_signed().into(), self.handler(&args[1]), pins];
        self.code.call(Function::BasicKeypadOpen, &arguments);
    }
}
