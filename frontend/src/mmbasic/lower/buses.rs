//! I²C, 1-Wire and SPI, and where the commands of their devices find their lowerings.

use basc_mir::mmbasic::I2C_SLAVE_BYTES;
use basc_mir::{Comparison, Fault, Function, Operand};

use super::Lowering;
use super::function::required;
use super::layout::LONGEST;
use super::print::items;
use super::text::Text;
use crate::mmbasic::ast::{Arg, Command, Expression, Kind};
use crate::mmbasic::command::CommandKind as C;
use crate::mmbasic::function::FunctionKind as F;

/// The packed string with no bytes.
const NO_BYTES: i32 = 0;
const SERIAL_NUMBER_BYTES: i32 = 8;
/// The options of a search that read the serial number as well as setting it.
const SEARCH_READS: i32 = 4 | 16;
const SLAVE_REGION: &str = "i2c_slave";

impl Lowering<'_> {
    /// Gives `None` for a command that is not one of these.
    pub(super) fn bus_command(&mut self, Command { kind, args }: &Command) -> Option<()> {
        match kind {
            C::I2cOpen => {
                let khz = self.integer_within(required(args, 0), 10, 400);
                let timeout = self.integer_within(required(args, 1), 0, i32::MAX);
                self.code.call(Function::BasicI2cOpen, &[khz, timeout, self.handler(&args[2])]);
            }
            C::I2cWrite => self.write_to_bus(Function::BasicI2cTransfer, args),
            C::I2cRead => self.read_from_bus(Function::BasicI2cTransfer, args),
            C::I2cClose => self.code.call(Function::BasicI2cClose, &[]),
            C::I2cSlaveOpen => self.open_i2c_slave(args),
            C::I2cSlaveWrite => {
                let bytes = self.counted_bytes(required(args, 0), items(&args[1]));
                self.code.call(Function::BasicI2cSlaveWrite, &[bytes]);
            }
            C::I2cSlaveRead => self.read_as_i2c_slave(required(args, 0), items(&args[1])),
            C::I2cSlaveClose => self.code.call(Function::BasicI2cSlaveClose, &[]),
            C::RtcGetTime => self.code.call(Function::BasicRtcGet, &[]),
            C::RtcSetTime => self.set_clock_chip(args),

            C::OneWireReset => {
                let arguments =
                    [self.pin(required(args, 0)), 1.into(), NO_BYTES.into(), NO_BYTES.into()];
                self.code.call(Function::BasicOneWire, &arguments);
                let presence = self.one_wire_presence();
                self.give_number(&args[1], presence);
            }
            C::OneWireWrite => self.write_to_bus(Function::BasicOneWire, args),
            C::OneWireRead => self.read_from_bus(Function::BasicOneWire, args),
            C::OneWireSearch => self.search_one_wire(args),
            C::NumberToBytes => self.split_number(required(args, 0), items(&args[1])),
            C::BytesToNumber => self.join_bytes(&args[..4], &args[4]),

            C::LcdInit => {
                let pins = self.pin_list(args);
                self.code.call(Function::BasicLcdOpen, &[pins]);
            }
            C::Lcd => {
                let column = self.integer_within(required(args, 1), 1, 40);
                self.print_on_lcd(args, column, 0);
            }
            C::LcdCentred => {
                let Arg::Keyword(word) = args[1] else { return None };
                self.print_on_lcd(args, 1.into(), word[1..].parse().ok()?);
            }
            C::LcdClear => self.code.call(Function::BasicLcdClear, &[]),
            C::LcdClose => self.code.call(Function::BasicLcdClose, &[]),
            C::Keypad => self.open_keypad(args),
            C::KeypadClose => self.code.call(Function::BasicKeypadClose, &[]),
            _ => return None,
        }
        Some(())
    }

    /// Gives `None` for a function that is not one of these.
    pub(super) fn bus_function(&mut self, function: F, args: &[Arg]) -> Option<Operand> {
        Some(match function {
            F::I2cResult => self.code.call_value(Function::BasicI2cResult, &[]),
            F::OneWireResult => self.one_wire_presence(),
            F::OneWireCrc8 | F::OneWireCrc16 => {
                let bytes = self.counted_bytes(required(args, 0), items(&args[1]));
                let wide = function == F::OneWireCrc16;
                self.code.call_value(Function::BasicChecksum, &[bytes, wide.into()])
            }
            F::Ds18b20 => {
                let pin = self.pin(required(args, 0));
                self.code.call_value(Function::BasicTemperature, &[pin])
            }
            F::Spi => self.spi(args),
            _ => return None,
        })
    }

    fn one_wire_presence(&mut self) -> Operand {
        let is_present = self.code.call_value(Function::OneWirePresence, &[]);
        self.code.select(is_present, 1, 0)
    }

    fn counted_bytes(&mut self, count: &Expression, data: &[Arg]) -> Operand {
        let count = self.integer_within(count, 0, LONGEST);
        let bytes = self.gather(count, data);
        self.pack(bytes)
    }

    /// A transfer's pin or address, and its options.
    fn bus_and_options(&mut self, function: Function, args: &[Arg]) -> [Operand; 2] {
        let (place, most) = match function {
            Function::BasicOneWire => (self.pin(required(args, 0)), 15),
            _ => (self.integer_within(required(args, 0), 0, 0x3FF), 3),
        };
        [place, self.integer_within(required(args, 1), 0, most)]
    }

    fn write_to_bus(&mut self, function: Function, args: &[Arg]) {
        let [place, options] = self.bus_and_options(function, args);
        let sent = self.counted_bytes(required(args, 2), items(&args[3]));
        self.code.call(function, &[place, options, sent, NO_BYTES.into()]);
    }

    fn read_from_bus(&mut self, function: Function, args: &[Arg]) {
        let [place, options] = self.bus_and_options(function, args);
        let count = self.integer_within(required(args, 2), 1, LONGEST);
        let sent = match args.get(4).map(items) {
            Some([Arg::Value(count), data @ ..]) if count.kind == Kind::Number => {
                self.counted_bytes(count, data)
            }
            Some([_, ..]) => return self.require(false.into(), Fault::ExpectedNumber),
            _ => NO_BYTES.into(),
        };
        let buffer = self.byte_buffer(count);
        let received = self.pack(buffer);
        self.code.call(function, &[place, options, sent, received]);
        self.scatter(buffer, items(&args[3]));
    }

    fn open_i2c_slave(&mut self, args: &[Arg]) {
        let program = &mut self.emit.program;
        let known = program.regions.iter().find(|region| region.name == SLAVE_REGION).cloned();
        let buffers = known.unwrap_or_else(|| program.add_region(SLAVE_REGION, I2C_SLAVE_BYTES));
        let arguments = [
            self.integer_within(required(args, 0), 0, 0x3FF),
            self.integer_within(required(args, 1), 0, 0x3FF),
            self.integer_within(required(args, 2), 0, 3),
            self.handler(&args[3]),
            self.handler(&args[4]),
            buffers.start.cast_signed().into(),
        ];
        self.code.call(Function::BasicI2cSlaveOpen, &arguments);
    }

    fn read_as_i2c_slave(&mut self, most: &Expression, variables: &[Arg]) {
        let Some((tally, targets)) = variables.split_last() else { return };
        let most = self.integer_within(most, 1, LONGEST);
        let buffer = self.byte_buffer(most);
        let room = self.pack(buffer);
        let count = self.code.call_value(Function::BasicI2cSlaveRead, &[room]);
        let length = if self.takes_any_count(targets) { count } else { most };
        self.scatter(Text { length, ..buffer }, targets);
        self.give_number(tally, count);
    }

    fn search_one_wire(&mut self, args: &[Arg]) {
        let pin = self.pin(required(args, 0));
        let (options, variables) = (self.integer_within(required(args, 1), 0, 31), items(&args[2]));
        let (number, search) = (self.byte_buffer(SERIAL_NUMBER_BYTES.into()), self.code.block());
        let reads = self.code.binary(basc_mir::BinaryOp::And, options, SEARCH_READS);
        let reads = self.code.compare(Comparison::Ne, reads, 0);
        self.code.jump_unless(reads, search);
        let given = self.gather(number.length, variables);
        self.code.call(Function::CopyBytes, &[number.address, given.address, number.length]);
        self.code.enter(search);
        let packed = self.pack(number);
        self.code.call(Function::BasicOneWireSearch, &[pin, options, packed]);
        if !variables.is_empty() {
            self.scatter(number, variables);
        }
    }

    fn spi(&mut self, args: &[Arg]) -> Operand {
        let [input, output, clock] = [0, 1, 2].map(|index| self.pin(required(args, index)));
        let word = args[3].value().map_or(0.into(), |word| self.integer(word));
        // In nanoseconds: 50 kHz, 500 kHz and 3 MHz.
        let period = match args[4] {
            Arg::Keyword("L") => 20_000,
            Arg::Keyword("M") => 2_000,
            _ => 334,
        };
        let mode = args[5].value().map_or(3.into(), |mode| self.integer_within(mode, 0, 3));
        let bits = args[6].value().map_or(8.into(), |bits| self.integer_within(bits, 1, 23));
        let arguments = [input, output, clock, word, period.into(), mode, bits];
        self.code.call_value(Function::BasicSpi, &arguments)
    }
}
