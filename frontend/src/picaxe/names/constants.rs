//! The predefined constants of each chip.

use super::{Meaning, numbered, pin_named};
use crate::picaxe::ast::Baud;
use crate::picaxe::chip::Chip;
use crate::picaxe::chip::set::chips;
use crate::picaxe::command::CommandKind;

/// Constants by the command that they serve. A chip has them if it has the command.
/// Assumed: the values of `cls`, `i2cbyte`, `i2cword`, and the `spi`, `fvr` and `it_` names.
#[rustfmt::skip]
const TABLE: &[(CommandKind, &[(&str, u16)])] = &[
    (CommandKind::High, &[("off", 0), ("on", 1), ("cr", 13), ("lf", 10), ("cls", 12)]),
    (CommandKind::Hi2cSetup, &[("i2cbyte", 0), ("i2cword", 1)]),
    (CommandKind::SetTimer, &[("t1s_4", 49910), ("t1s_8", 34286), ("t1s_16", 3036)]),
    (CommandKind::FvrSetup, &[("fvr1024", 0x85), ("fvr2048", 0x8a), ("fvr4096", 0x8f)]),
    (CommandKind::Hpwm, &[
        ("pwmsingle", 0), ("pwmhalf", 1), ("pwmfull_f", 2), ("pwmfull_r", 3),
        ("pwmhhhh", 0), ("pwmlhlh", 1), ("pwmhlhl", 2), ("pwmllll", 3),
    ]),
    (CommandKind::OwIn, &[
        ("ownoreset", 0), ("owresetbefore", 1), ("owresetfirst", 1), ("owresetafter", 2),
        ("owresetboth", 3), ("ownoreset_bit", 4), ("owresetbefore_bit", 5),
        ("owresetfirst_bit", 5), ("owresetafter_bit", 6), ("owresetboth_bit", 7),
    ]),
    (CommandKind::ShiftIn, &[
        ("msbpre", 0), ("lsbpre", 1), ("msbpost", 2), ("lsbpost", 3),
        ("msbpre_l", 0), ("lsbpre_l", 1), ("msbpost_l", 2), ("lsbpost_l", 3),
        ("msbpre_h", 4), ("lsbpre_h", 5), ("msbpost_h", 6), ("lsbpost_h", 7),
        ("lsbfirst", 0), ("msbfirst", 1), ("lsbfirst_l", 0), ("msbfirst_l", 1),
        ("lsbfirst_h", 4), ("msbfirst_h", 5),
    ]),
    (CommandKind::HspiSetup, &[
        ("spimode00", 0), ("spimode01", 1), ("spimode10", 2), ("spimode11", 3),
        ("spimode00e", 4), ("spimode01e", 5), ("spimode10e", 6), ("spimode11e", 7),
        ("spifast", 0), ("spimedium", 1), ("spislow", 2),
    ]),
    (CommandKind::ReadInternalTemp, &[
        ("it_5v0", 0), ("it_4v5", 1), ("it_4v0", 2), ("it_3v5", 3), ("it_3v3", 4), ("it_3v0", 5),
        ("it_raw_h", 6), ("it_raw_l", 7),
    ]),
    // The command bytes of the UNI/O EEPROMs.
    (CommandKind::UniIn, &[
        ("uni_read", 0x03), ("uni_rdsr", 0x05), ("uni_crrd", 0x06), ("uni_setal", 0x67),
        ("uni_write", 0x6c), ("uni_eral", 0x6d), ("uni_wrsr", 0x6e), ("uni_wrdi", 0x91),
        ("uni_wren", 0x96),
    ]),
];

/// The clock frequencies, in megahertz, that a constant's name can end with.
const MEGAHERTZ: [u32; 7] = [4, 8, 16, 20, 32, 40, 64];

pub(super) fn constant(name: &str, chip: &Chip) -> Option<Meaning> {
    let has = |kind: CommandKind| kind.spec().chips.contains(chip);
    if let Some(pin) = pin_named(name) {
        return chip.pins().contains(pin).then_some(Meaning::Pin(pin));
    }
    if let Some(clock) = chip.clocks.iter().find(|clock| clock.name == name) {
        return Some(Meaning::Clock(clock.hz));
    }
    if name == "mdefault" && has(CommandKind::SetFreq) {
        return Some(Meaning::Clock(chip.clock_hz));
    }
    let mut listed = TABLE.iter().filter(|(kind, _)| has(*kind)).flat_map(|(_, names)| *names);
    (listed.find(|(known, _)| *known == name).map(|&(_, value)| value))
        .or_else(|| numbered(name, "output").filter(|&number| number < 8))
        .or_else(|| i2c_speed(name, chip).filter(|_| has(CommandKind::Hi2cSetup)))
        .map(Meaning::Number)
        .or_else(|| baud_mode(name, chip))
        .or_else(|| port_baud(name).filter(|_| has(CommandKind::HserSetup)))
}

/// `N2400_8` and its like. The low two bits choose a rate as it is at 4 MHz, and bit 2 inverts.
/// With no frequency in the name, it is the chip's own, or else the lowest that gives the rate.
fn baud_mode(name: &str, chip: &Chip) -> Option<Meaning> {
    let (polarity, rest) = name
        .strip_prefix('t')
        .map(|rest| (0, rest))
        .or(name.strip_prefix('n').map(|rest| (4, rest)))?;
    let fourth = if chips!(FIRST | A | P08M).contains(chip) { 300 } else { 4800 };
    let code = |rate: u32, megahertz: u32| {
        let usable = megahertz.is_power_of_two() && MEGAHERTZ.contains(&megahertz);
        let rates = [2400, 1200, 600, fourth].into_iter();
        let code = usable.then(|| rates.map(|base| base * megahertz / 4).position(|it| it == rate));
        Some(Meaning::Baud(polarity + code?? as u16, Baud { rate, megahertz }))
    };
    match rest.split_once('_') {
        Some((rate, megahertz)) => code(numbered(rate, "")?, numbered(megahertz, "")?),
        None => {
            let rate = numbered(rest, "")?;
            let mut clocks = std::iter::once(chip.clock_hz / 1_000_000).chain(MEGAHERTZ);
            clocks.find_map(|megahertz| code(rate, megahertz))
        }
    }
}

/// `B9600_4` and its like: the divider of the hardware serial port.
fn port_baud(name: &str) -> Option<Meaning> {
    const RATES: [u32; 14] = [
        300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 31250, 38400, 57600, 76800, 115_200,
    ];
    let (rate, megahertz) = name.split_once('_')?;
    let rate = numbered(rate, "b").filter(|rate| RATES.contains(rate))?;
    let megahertz = numbered(megahertz, "").filter(|number| MEGAHERTZ.contains(number))?;
    Some(Meaning::Baud(divider(megahertz, rate) as u16, Baud { rate, megahertz }))
}

/// `i2cfast_8` and its like: a 7-bit divider, with bit 7 set for no slew control.
fn i2c_speed(name: &str, chip: &Chip) -> Option<u16> {
    let (rate, slew, rest) = match name.strip_prefix("i2cfast") {
        Some(rest) => (400_000, 0, rest),
        None => (100_000, 0x80, name.strip_prefix("i2cslow")?),
    };
    let megahertz = match rest {
        "" => chip.clock_hz / 1_000_000,
        _ => numbered(rest, "_").or(numbered(rest, "")).filter(|n| MEGAHERTZ.contains(n))?,
    };
    Some(slew | divider(megahertz, rate).min(127) as u16)
}

/// The nearest `n` for which the clock divided by `4 * (n + 1)` is the rate.
fn divider(megahertz: u32, rate: u32) -> u32 {
    (megahertz * 250_000 + rate / 2) / rate - 1
}
