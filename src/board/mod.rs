//! Firmware for real boards.

mod image;
mod library;
mod needs;
mod thrift;
mod toolchain;
mod wiring;

use basc_backend_llvm::{self as llvm, Data, Goal, Output};
use basc_mir::{Program, Terminal, passes};
use basc_runtime::settings::{self, BoardPin, EEPROM_SYMBOL, MEMORY_SYMBOL, SETTINGS_SYMBOL};

pub use self::image::Image;
pub use self::wiring::PinChoice;
use self::wiring::Wiring;
use crate::failure::Failure;
use crate::pin_uses::PinUses;

/// A board that `--target` can name.
#[derive(Debug)]
pub struct Board {
    /// What `--target` calls it, and its folder under `boards/`.
    pub name: &'static str,
    /// What its maker calls it.
    pub title: &'static str,
    pub processor: Processor,
    /// The pins that a program may use, in the order in which the default map gives them out.
    pub pins: &'static [Header],
    /// The flash that is free for firmware.
    pub flash_bytes: u32,
    pub ram_bytes: u32,
    /// How much of the RAM the runtime's state and the calls need, as stack.
    stack_bytes: u32,
    /// The EEPROM that a program may use.
    pub eeprom_bytes: u32,
    pub runs_mmbasic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Processor {
    CortexM0,
    Atmega328p,
}

/// A pin on a board's connector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    name: &'static str,
    pin: BoardPin,
    reads_voltage: bool,
}

impl Header {
    /// The board's own printing leaves out the D of D13 and the P of P0, but not the A of A0.
    fn is_called(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name) || self.name.strip_prefix(['D', 'P']) == Some(name)
    }
}

const fn digital(name: &'static str, number: u8) -> Header {
    Header { name, pin: BoardPin(number), reads_voltage: false }
}

const fn analogue(name: &'static str, number: u8) -> Header {
    Header { reads_voltage: true, ..digital(name, number) }
}

/// Every board.
#[rustfmt::skip]
pub static BOARDS: [Board; 2] = [
    Board {
        name: "microbit",
        title: "BBC micro:bit v1",
        processor: Processor::CortexM0,
        // The numbers are the nRF51's own.
        pins: &[
            analogue("P0", 3), analogue("P1", 2), analogue("P2", 1), analogue("P3", 4),
            analogue("P4", 5), digital("P5", 17), digital("P6", 12), digital("P7", 11),
            digital("P8", 18), digital("P9", 10), analogue("P10", 6), digital("P11", 26),
            digital("P12", 20), digital("P13", 23), digital("P14", 22), digital("P15", 21),
            digital("P16", 16), digital("P19", 0), digital("P20", 30),
        ],
        flash_bytes: 224 << 10,
        ram_bytes: 16 << 10,
        stack_bytes: 4 << 10,
        eeprom_bytes: 2048,
        runs_mmbasic: true,
    },
    Board {
        name: "uno",
        title: "Arduino Uno",
        processor: Processor::Atmega328p,
        // D0 and D1 are the console. The numbers count through ports D, B and C.
        pins: &[
            digital("D2", 2), digital("D3", 3), digital("D4", 4), digital("D5", 5),
            digital("D6", 6), digital("D7", 7), digital("D8", 8), digital("D9", 9),
            digital("D10", 10), digital("D11", 11), digital("D12", 12), digital("D13", 13),
            analogue("A0", 16), analogue("A1", 17), analogue("A2", 18), analogue("A3", 19),
            analogue("A4", 20), analogue("A5", 21),
        ],
        // The boot loader has the last 512 bytes.
        flash_bytes: (32 << 10) - 512,
        ram_bytes: 2 << 10,
        stack_bytes: 640,
        eeprom_bytes: 1024 - settings::STAMP_BYTES as u32,
        runs_mmbasic: false,
    },
];

impl Processor {
    fn rust_target(self) -> &'static str {
        match self {
            Self::CortexM0 => "thumbv6m-none-eabi",
            Self::Atmega328p => "avr-none",
        }
    }

    fn llvm_target(self) -> llvm::Target {
        let (triple, cpu) = match self {
            Self::CortexM0 => ("thumbv6m-none-eabi", "cortex-m0"),
            Self::Atmega328p => ("avr-unknown-unknown", "atmega328p"),
        };
        let triple = triple.parse().expect("both triples are well formed");
        llvm::Target { triple, cpu: Some(cpu.into()), goal: Goal::Size }
    }
}

/// A program that has been fitted to a board.
pub struct Firmware {
    board: &'static Board,
    program: Program,
    settings: Vec<u8>,
    /// Which of the board's pins stands for each that the program uses, and any warnings.
    pub wiring_report: String,
}

impl Firmware {
    /// Refuses a program that needs what the board lacks.
    pub fn new(
        mut program: Program,
        board: &'static Board,
        choices: &[PinChoice],
    ) -> Result<Self, Failure> {
        if program.manifest.terminal == Terminal::Maximite && !board.runs_mmbasic {
            return Err(Failure::Unfit(format!(
                "the {} has too little memory for MMBasic\n  = help: use `--target microbit`",
                board.title
            )));
        }
        passes::shrink(&mut program);
        thrift::make_pauses_whole(&mut program);
        needs::check(&program, board)?;
        let uses = PinUses::of(&program);
        let wiring = Wiring::new(&program.manifest, board, &uses, choices)?;
        let wiring_report = wiring.report(&uses);
        let (pins, code) = (wiring.board_pins(), program.to_string());
        image::check_memory(&program.manifest, board)?;
        let is_possible = |fault| thrift::can_meet(&program, fault);
        let settings = settings::encode(&program.manifest, &pins, code.as_bytes(), is_possible)
            .ok_or_else(|| Failure::Unfit("the program is too large for any board".into()))?;
        Ok(Self { board, program, settings, wiring_report })
    }

    /// The program's MIR, as the board gets it.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The program's own part of the firmware.
    pub fn compile(&self, output: Output) -> Result<Vec<u8>, Failure> {
        let mut program = self.program.clone();
        passes::expand(&mut program);
        let data = [
            Data::Bytes(SETTINGS_SYMBOL, &self.settings),
            Data::Bytes(EEPROM_SYMBOL, settings::eeprom_image(&program.manifest)),
            Data::Zeros(MEMORY_SYMBOL, program.manifest.memory_size),
        ];
        Ok(llvm::compile(&program, &self.board.processor.llvm_target(), &data, output)?)
    }

    /// The whole firmware. The first one for a board has to wait for its runtime to be built.
    pub fn link(&self) -> Result<Image, Failure> {
        let linker = toolchain::linker(self.board.processor)?;
        let object = self.compile(Output::Object)?;
        Image::link(&object, &library::folder(self.board)?, linker, self.board)
    }
}
