//! Links firmware, checks that it fits, and writes it as Intel HEX.

use std::fs;
use std::path::Path;
use std::process::Command;

use basc_mir::Manifest;
use basc_runtime::settings;
use ihex::Record;
use object::Endianness;
use object::elf::{PF_W, PT_LOAD};
use object::read::elf::{ElfFile32, ProgramHeader};

use super::library::ARCHIVE;
use super::{Board, Processor};
use crate::failure::Failure;
use crate::link;

/// Linked firmware that fits its board.
pub struct Image {
    /// As the linker made it, with symbols for a debugger.
    pub elf: Vec<u8>,
    /// What goes into flash, from address 0.
    pub flash: Vec<u8>,
    /// The bytes of variables, without the stack.
    ram_bytes: u32,
    board: &'static Board,
}

fn too_large(board: &Board, memory: &str, needed: u32, room: u32) -> Failure {
    let title = board.title;
    Failure::Unfit(format!("the program needs {needed} bytes of {memory}; the {title} has {room}"))
}

fn check(board: &Board, memory: &str, needed: u32, room: u32) -> Result<(), Failure> {
    if needed > room { Err(too_large(board, memory, needed, room)) } else { Ok(()) }
}

/// What can be told before any code is made.
pub fn check_memory(manifest: &Manifest, board: &Board) -> Result<(), Failure> {
    check(board, "EEPROM", settings::eeprom_image(manifest).len() as u32, board.eeprom_bytes)?;
    check(board, "RAM", manifest.memory_size + board.stack_bytes, board.ram_bytes)
}

/// Turns the linker's complaint into one about the program's size, if that is the cause.
fn explain(board: &Board, said: &str) -> Option<Failure> {
    let excess = |region: &str| {
        let lines = said.lines().filter(|line| line.contains(region));
        let numbers =
            lines.filter_map(|line| line.split("overflowed by ").nth(1)?.split(' ').next());
        numbers.filter_map(|number| number.parse::<u32>().ok()).max()
    };
    let Board { flash_bytes: flash, ram_bytes: ram, stack_bytes: stack, .. } = *board;
    let flash = excess("'FLASH'").map(|excess| too_large(board, "flash", flash + excess, flash));
    flash.or_else(|| Some(too_large(board, "RAM", ram + excess("'RAM'")? + stack, ram)))
}

impl Image {
    /// Links a program's object with the runtime in the folder `library`.
    pub fn link(
        object: &[u8],
        library: &Path,
        mut linker: Command,
        board: &'static Board,
    ) -> Result<Self, Failure> {
        let scratch = link::scratch_folder()?;
        let [program, firmware] = ["program.o", "firmware"].map(|name| scratch.path().join(name));
        fs::write(&program, object).map_err(link::scratch_failed)?;
        linker.arg(&program).arg("-o").arg(&firmware).arg("-L").arg(library);
        match board.processor {
            Processor::CortexM0 => linker.args(["--gc-sections", "--nmagic", "-Tlink.x"]),
            // The regions are widened so that a program that is too large can be measured. With
            // Rust's archive before the C libraries, the float routines would be wrong.
            Processor::Atmega328p => linker.arg(library.join("helpers.s")).args([
                "-mmcu=atmega328p",
                "-Wl,--gc-sections,--relax",
                "-Wl,--defsym=__TEXT_REGION_LENGTH__=4M,--defsym=__DATA_REGION_LENGTH__=60K",
                "-lm",
                "-lc",
                "-lgcc",
            ]),
        };
        let output = (linker.arg(library.join(ARCHIVE)).output())
            .map_err(|error| Failure::WrongCall(format!("cannot start the linker: {error}")))?;
        let elf = fs::read(firmware).ok().filter(|_| output.status.success()).ok_or_else(|| {
            let said = String::from_utf8_lossy(&output.stderr);
            let message = format!("the firmware could not be linked\n{}", said.trim_end());
            explain(board, &said).unwrap_or(Failure::WrongCall(message))
        })?;
        let image = Self::read(elf, board).ok_or(Failure::internal("the linker's ELF is bad"))?;
        check(board, "flash", image.flash.len() as u32, board.flash_bytes)?;
        check(board, "RAM", image.ram_bytes + board.stack_bytes, board.ram_bytes)?;
        Ok(image)
    }

    fn read(elf: Vec<u8>, board: &'static Board) -> Option<Self> {
        let file = ElfFile32::<Endianness>::parse(&*elf).ok()?;
        let (endian, mut flash, mut ram_bytes) = (file.endian(), Vec::new(), 0);
        for segment in file.elf_program_headers().iter().filter(|it| it.p_type(endian) == PT_LOAD) {
            if segment.p_flags(endian) & PF_W != 0 {
                ram_bytes += segment.p_memsz(endian);
            }
            let (start, bytes) =
                (segment.p_paddr(endian) as usize, segment.data(endian, &*elf).ok()?);
            if !bytes.is_empty() {
                flash.resize(flash.len().max(start + bytes.len()), u8::MAX);
                flash[start..][..bytes.len()].copy_from_slice(bytes);
            }
        }
        Some(Self { elf, flash, ram_bytes, board })
    }

    /// The text of a `.hex` file.
    pub fn hex(&self) -> Result<String, Failure> {
        let mut records = Vec::new();
        for (number, bank) in self.flash.chunks(1 << 16).enumerate() {
            if self.board.processor == Processor::CortexM0 {
                records.push(Record::ExtendedLinearAddress(number as u16));
            }
            for (row, bytes) in bank.chunks(16).enumerate() {
                records.push(Record::Data { offset: row as u16 * 16, value: bytes.into() });
            }
        }
        records.push(Record::EndOfFile);
        ihex::create_object_file_representation(&records).map_err(Failure::internal)
    }

    /// The lines that say how much of the board it takes.
    pub fn usage(&self) -> String {
        let Board { flash_bytes, ram_bytes, stack_bytes, .. } = self.board;
        format!(
            "flash  {} of {flash_bytes} bytes\nRAM    {} of {ram_bytes} bytes, and up to {stack_bytes} of stack\n",
            self.flash.len(),
            self.ram_bytes
        )
    }
}
