//! The parts that a scenario can wire to the chip. Each is one file, and a row in [`KINDS`].

mod button;
mod cells;
mod heard;
mod i2c;
mod infrared;
mod keyboard;
mod keypad;
mod lcd;
mod meter;
mod one_wire;
mod potentiometer;
mod property;
mod pulse;
mod radio;
mod rc;
mod serial;
mod shift_register;
mod touch;
mod uart;
mod ultrasonic;
mod unio_eeprom;
mod wire;
mod x10;

use basc_runtime::{Drive, Pin, SerialUse, Signalling, Wave};
pub(crate) use property::Field;
pub use property::{Access, Property, Unit, Value};
pub(crate) use serial::Peer;
pub(crate) use uart::Format;

use crate::circuit::Leads;
use crate::scenario::{Problem, Settings};

/// Every kind of part.
pub(crate) static KINDS: &[Kind] = &[
    button::KIND,
    i2c::ds1307::KIND,
    i2c::eeprom::LC01,
    i2c::eeprom::LC02,
    i2c::eeprom::LC04,
    i2c::eeprom::LC08,
    i2c::eeprom::LC16,
    i2c::eeprom::LC32,
    i2c::eeprom::LC64,
    i2c::eeprom::LC128,
    i2c::eeprom::LC256,
    i2c::eeprom::LC512,
    i2c::master::KIND,
    keypad::KIND,
    lcd::parallel::KIND,
    lcd::serial::KIND,
    one_wire::ds18b20::KIND,
    one_wire::ds2415::KIND,
    one_wire::ibutton::KIND,
    shift_register::INPUTS,
    shift_register::OUTPUTS,
    unio_eeprom::KIND,
    meter::LED,
    meter::METER,
    meter::SERVO,
    potentiometer::KIND,
    pulse::KIND,
    rc::KIND,
    ultrasonic::KIND,
    touch::KIND,
    serial::KIND,
    infrared::REMOTE,
    infrared::RECEIVER,
    keyboard::KIND,
    radio::KIND,
    wire::KIND,
    x10::KIND,
];

/// Builds a part from its table in the scenario.
type Build = fn(&mut Settings<'_>) -> Result<Box<dyn Part>, Problem>;

/// A kind of part.
pub(crate) struct Kind {
    /// What a scenario's `kind` says.
    pub name: &'static str,
    /// What steps can set and expect. The part's own table may give a settable one its first value.
    pub properties: &'static [Property],
    pub build: Build,
}

/// Something wired to the chip. It sees only pins and time, so a program that makes the signals by
/// hand is served just as one that uses a command.
#[expect(unused_variables, reason = "a part listens only for what it needs")]
pub(crate) trait Part: Send {
    /// Connects it: the place to watch pins and add pull-ups.
    fn power_up(&mut self, leads: &mut Leads<'_>);

    /// A watched pin has changed its level.
    fn on_edge(&mut self, pin: Pin, level: bool, leads: &mut Leads<'_>) {}

    /// The chip has changed what it does to a watched pin, or has ended a wave there.
    fn on_drive(&mut self, pin: Pin, drive: Drive, leads: &mut Leads<'_>) {}

    /// The chip has started or changed a wave on a watched pin. A part that can take it whole says
    /// so, and then costs nothing per edge; it may still be told of edges that others need.
    fn on_wave(&mut self, pin: Pin, wave: Wave, leads: &mut Leads<'_>) -> bool {
        false
    }

    /// The program says how it uses a watched pin as a serial line. No real part could know that.
    fn on_serial(
        &mut self,
        pin: Pin,
        signalling: Signalling,
        purpose: SerialUse,
        leads: &mut Leads<'_>,
    ) {
    }

    /// Its alarm has gone off.
    fn on_alarm(&mut self, leads: &mut Leads<'_>) {}

    /// The columns and lines of a display.
    fn face(&self) -> Option<[usize; 2]> {
        None
    }

    /// Sets a property. The scenario's reader has checked that it can be set, and to that value.
    fn set(&mut self, field: Field, value: &Value, leads: &mut Leads<'_>) {
        unreachable!("`{}` is not one of this part's settable properties", field.name)
    }

    /// Gives a property that can be expected.
    fn get(&mut self, field: Field, leads: &mut Leads<'_>) -> Value {
        unreachable!("`{}` is not one of this part's readable properties", field.name)
    }
}

/// A part in a circuit.
pub(crate) struct Fitted {
    pub name: String,
    pub kind: &'static Kind,
    pub part: Box<dyn Part>,
    /// The pins that its table names.
    pub pins: Vec<Pin>,
    /// What is set just after power-up.
    pub initial: Vec<(Field, Value)>,
}
