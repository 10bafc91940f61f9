//! The pins that each function of the runtime uses, whether it is given them or they are fixed.

use basc_mir::mmbasic::{I2C_PINS, INFRARED_PIN};
use basc_mir::picaxe::Reference;
use basc_mir::{Function, PortRegister, Site};

use super::{Call, PinUses, Use};

/// The runtime's names for parameters that are pins.
const PIN_PARAMETERS: [&str; 8] = ["pin", "zero", "clock", "data", "sda", "scl", "input", "output"];

/// SETPIN's mode for an analogue input.
const ANALOGUE_MODE: u32 = 1;

/// The first of the Maximite's two sound outputs. SOUND only repeats itself on the second.
const SOUND_OUTPUT: u32 = 41;

/// The pins of its port that a Stamp's LCD takes, besides the one that enables it.
const LCD_PINS: u32 = 0b1111_1100;

/// Whether any of those bits is set, if that is known.
fn has(setting: Option<u32>, bits: u32) -> Option<bool> {
    setting.map(|setting| setting & bits != 0)
}

impl PinUses {
    pub(super) fn note_call(&mut self, call: Call<'_>) {
        use Function::*;
        let (value, site) = (|name| call.constant(name), call.site);
        match call.function {
            PortLevels => self.note_port(value("port"), value("mask"), site),
            PortWrite => {
                let shows = [PortRegister::Latch, PortRegister::Direction, PortRegister::PullUp];
                if shows.iter().any(|it| value("register") == Some(it.code().into())) {
                    self.note_port(value("port"), value("mask"), site);
                }
            }
            AdcRead | PicaxeReadAdc => self.note(value("pin"), Use::Voltage, site),

            PicaxeWatchPort => self.note_bits(value("port"), value("mask"), Use::Digital, site),
            PicaxeNote | PicaxeNotes | PicaxeFlash => {
                let port = value("pin").map(|pin| pin / 8);
                self.note(value("pin"), Use::Digital, site);
                self.note_bits(port, value("lights"), Use::Digital, site);
            }
            PicaxeHpwm
            | PicaxeConfigureAdc
            | PicaxeSetUpHints
            | PicaxeSetUpComparators
            | PicaxeSetUpLatch => self.note_peripheral(call),

            StampLcdOpen => {
                self.note(value("pin").map(|pin| pin & !6), Use::Digital, site);
                self.note_bits(value("pin").map(|pin| pin / 8), Some(LCD_PINS), Use::Digital, site);
            }
            StampCompare => {
                let mode = value("mode");
                self.note_if(mode.map(|mode| mode == 1), 0, Use::Digital, site);
                for input in [1, 2] {
                    self.note_if(mode.map(|mode| mode != 0), input, Use::Voltage, site);
                }
            }

            BasicSetPin if value("mode") == Some(ANALOGUE_MODE) => {
                self.note(value("pin"), Use::Voltage, site);
            }
            BasicReadPort | BasicWritePort => match value("first").zip(value("count")) {
                Some((first, count)) => (first..first.saturating_add(count.min(u32::BITS)))
                    .for_each(|pin| self.note(Some(pin), Use::Digital, site)),
                None => self.computes_pins = true,
            },
            BasicI2cOpen | BasicI2cSlaveOpen | BasicRtcGet | BasicRtcSet => {
                for pin in I2C_PINS {
                    self.note(Some(pin.into()), Use::Digital, site);
                }
            }
            BasicInfrared => self.note(Some(INFRARED_PIN.0.into()), Use::Digital, site),
            BasicSound => self.note(Some(SOUND_OUTPUT), Use::Digital, site),
            BasicPwm => {
                self.note(value("output").map(|output| SOUND_OUTPUT + output), Use::Digital, site);
            }

            function => {
                let names = function.signature().names.iter();
                for name in names.filter(|name| PIN_PARAMETERS.contains(name)) {
                    self.note(value(name), Use::Digital, site);
                }
            }
        }
    }

    /// A PICAXE's peripheral is given all four of its pins, and its settings choose among them.
    fn note_peripheral(&mut self, call: Call<'_>) {
        let value = |name| call.constant(name);
        let (how, chosen) = match call.function {
            Function::PicaxeHpwm => {
                let outputs = value("steering").map(|steering| match steering.to_le_bytes() {
                    [mode, _, singles, _] if mode & 3 == 0 => singles.into(),
                    [mode, ..] if mode & 3 == 1 => 0b0011,
                    _ => 0b1111,
                });
                (Use::Digital, [1, 2, 4, 8].map(|bit| has(outputs, bit)).to_vec())
            }
            Function::PicaxeConfigureAdc => {
                let top = value("top").map(|top| top == u32::from(Reference::External.code()));
                (Use::Voltage, vec![top, has(value("bottom_is_pin"), 1)])
            }
            Function::PicaxeSetUpHints => {
                (Use::Digital, [1, 2, 4].map(|bit| has(value("setting"), bit)).to_vec())
            }
            Function::PicaxeSetUpComparators => {
                // Each has a bit that enables it, and six above that one for an inner plus input.
                let setting = value("setting");
                let inputs = |on| [has(setting, on), setting.map(|it| it & (on | on << 6) == on)];
                (Use::Voltage, [inputs(1), inputs(2)].concat())
            }
            _ => {
                // The latch's top bit enables it, and bit 3 of either half of its sources is SRI.
                let shows = |bit: u32| value("setting").map(|it| it & 0x80 != 0 && it & bit != 0);
                (Use::Digital, vec![has(value("sources"), 0x88), shows(8), shows(4)])
            }
        };
        let Some(pins) = value("pins") else { return self.computes_pins = true };
        for (pin, is_used) in pins.to_le_bytes().into_iter().zip(chosen) {
            self.note_if(is_used, pin.into(), how, call.site);
        }
    }

    /// A use that hangs on a computed setting makes no demand.
    fn note_if(&mut self, is_used: Option<bool>, pin: u32, how: Use, site: Site) {
        match is_used {
            Some(true) => self.note(Some(pin), how, site),
            Some(false) => {}
            None => self.note(Some(pin), Use::InPort, site),
        }
    }

    fn note_port(&mut self, port: Option<u32>, mask: Option<u32>, site: Site) {
        let how = if mask.is_some_and(u32::is_power_of_two) { Use::Digital } else { Use::InPort };
        self.note_bits(port, mask, how, site);
    }

    fn note_bits(&mut self, port: Option<u32>, mask: Option<u32>, how: Use, site: Site) {
        let Some(port) = port else { return self.computes_pins = true };
        (0..8).for_each(|bit| self.note_if(has(mask, 1 << bit), port * 8 + bit, how, site));
    }
}
