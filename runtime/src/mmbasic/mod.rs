//! What the Maximite's firmware does for a running program.

mod appearance;
mod arrays;
mod audio;
mod buses;
mod calendar;
mod console;
mod drawing;
mod files;
mod folders;
mod i2c;
mod i2c_slave;
mod infrared;
mod input;
mod interrupts;
mod keyboard;
mod keypad;
mod lcd;
mod numeral;
mod pictures;
mod pins;
mod port_name;
mod ports;
mod print;
mod screen;
mod system;
mod text;
mod writer;
mod xmodem;

pub use appearance::{Measure, OMITTED};
pub use drawing::LineStyle;
pub use i2c::I2C_PINS;
pub use i2c_slave::I2C_SLAVE_BYTES;
pub use infrared::RECEIVER as INFRARED_PIN;
pub use numeral::{NumberBuffer, number_text};
pub use port_name::{PORTS, PortName};
pub use screen::{
    BUILT_IN_FONTS, Colour, Ink, Lettering, Mode, Point, Screen, ScreenFile, Shape, Size,
    SpriteAction,
};
pub use text::Text;

use crate::{Board, Fault, Halt, Machine, Nanos};

/// The firmware's state.
#[derive(Default)]
pub(crate) struct Firmware {
    calendar: calendar::Calendar,
    files: files::Files,
    ports: ports::Ports,
    infrared: Option<infrared::Infrared>,
    drive: folders::Drive,
    console: console::Console,
    keyboard: keyboard::Keyboard,
    /// Where the last pixel, line or circle was drawn.
    last_point: Point,
    heap: arrays::Heap,
    interrupts: interrupts::Interrupts,
    pins: pins::Pins,
    i2c: i2c::Master,
    i2c_slave: Option<i2c_slave::Slave>,
    search: crate::bus::Search,
    /// The pins of the LCD, while it is open.
    lcd: Option<[u8; 6]>,
    keypad: Option<keypad::Keypad>,
}

impl<B: Board> Machine<'_, B> {
    pub(crate) fn basic_error(&mut self, message: i32) -> Result<(), Halt> {
        self.board.explain_fault(Text(message).of(self.memory.bytes()));
        Err(Fault::Raised.into())
    }

    pub(crate) fn basic_load_constants(
        &mut self,
        to: i32,
        from: i32,
        length: i32,
    ) -> Result<(), Halt> {
        self.copy_constants(to, from.cast_unsigned(), length as usize);
        Ok(())
    }

    fn copy_constants(&mut self, to: i32, from: u32, length: usize) {
        self.board.constants(from, &mut self.memory.bytes()[to as usize..][..length]);
    }

    pub(crate) fn basic_restart(&mut self, chained: bool) -> Result<(), Halt> {
        self.mmbasic.interrupts = interrupts::Interrupts::default();
        self.mmbasic.ports.forget_interrupts();
        self.basic_infrared_close()?;
        self.close_buses(chained)?;
        if chained {
            self.forget_pin_interrupts()
        } else {
            self.reset_files()?;
            self.reset_pins()
        }
        self.watchful = false;
        self.set_alarm(Nanos::NEVER);
        Ok(())
    }
}
