//! `basc FILE`: makes an executable or firmware, or stops at an earlier stage.

use std::path::{Path, PathBuf};

use basc_backend_cranelift as cranelift;
use basc_backend_llvm::{self as llvm, Output};
use basc_mir::Program;
use basc_mir::abi::MANIFEST_SYMBOL;
use basc_simulator::{FileKind, Status, replace_file};
use target_lexicon::Triple;

use super::protect_sources;
use crate::arguments::{BuildArguments, Purpose, Stage, Target};
use crate::board::{Board, Firmware};
use crate::driver::{Compiled, for_back_end, optimised};
use crate::failure::Failure;
use crate::{link, streams};

/// The name that stands for standard output.
const STANDARD_OUTPUT: &str = "-";

const NO_CLIF: &str = "-O and --target use LLVM, whose IR is `--emit llvm-ir`";

/// The output is touched only once the whole result is ready.
pub fn build(arguments: &BuildArguments) -> Result<Status, Failure> {
    let for_board = matches!(arguments.target, Some(Target::Board(_)));
    let purpose = if for_board { Purpose::Board } else { Purpose::Simulator };
    let Compiled { program, report } = arguments.program.compile(purpose)?;
    let output = (arguments.output.clone()).unwrap_or_else(|| {
        default_output(arguments.program.main_file(), arguments.emit, for_board)
    });
    let produce = || match &arguments.target {
        Some(Target::Board(board)) => firmware(program, board, arguments, &output),
        Some(Target::Machine(triple)) => code(program, Some(triple), arguments),
        None => code(program, None, arguments),
    };
    if output == Path::new(STANDARD_OUTPUT) {
        streams::print(produce()?)?;
        return Ok(Status::Success);
    }
    protect_sources(&report, "-o", &output)?;
    let is_executable = arguments.emit.is_none() && !for_board;
    let kind = if is_executable { FileKind::Executable } else { FileKind::Data };
    replace_file(&output, &produce()?, kind).map_err(|error| {
        Failure::WrongCall(format!("cannot write {}: {error}", output.display()))
    })?;
    Ok(Status::Success)
}

fn default_output(source: &Path, stage: Option<Stage>, for_board: bool) -> PathBuf {
    let name = Path::new(".").join(source.file_name().unwrap_or_default());
    match stage {
        None => name.with_extension(if for_board { "hex" } else { "" }),
        Some(Stage::Obj) => name.with_extension("o"),
        Some(Stage::Mir | Stage::Clif | Stage::LlvmIr | Stage::Asm) => STANDARD_OUTPUT.into(),
    }
}

fn firmware(
    program: Program,
    board: &'static Board,
    arguments: &BuildArguments,
    output: &Path,
) -> Result<Vec<u8>, Failure> {
    let firmware = Firmware::new(program, board, &arguments.pins)?;
    match arguments.emit {
        Some(Stage::Mir) => Ok(firmware.program().to_string().into_bytes()),
        Some(Stage::Clif) => Err(Failure::WrongCall(NO_CLIF.into())),
        Some(Stage::LlvmIr) => firmware.compile(Output::Ir),
        Some(Stage::Asm) => firmware.compile(Output::Assembly),
        Some(Stage::Obj) => firmware.compile(Output::Object),
        None => {
            let image = firmware.link()?;
            streams::tell(&(firmware.wiring_report + &image.usage()));
            match output.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
                Some("elf") => Ok(image.elf),
                Some("bin") => Ok(image.flash),
                _ => image.hex().map(String::into_bytes),
            }
        }
    }
}

fn code(
    program: Program,
    triple: Option<&Triple>,
    arguments: &BuildArguments,
) -> Result<Vec<u8>, Failure> {
    let wrong_call = |message: &str| Err(Failure::WrongCall(message.into()));
    let uses_llvm = arguments.program.optimise || arguments.target.is_some();
    let target = triple.cloned().map_or_else(llvm::Target::host, llvm::Target::new);
    let bytes = match (arguments.emit, uses_llvm) {
        _ if !arguments.pins.is_empty() => return wrong_call("`--pin` is for a board's firmware"),
        (None, _) if arguments.target.is_some() => {
            return wrong_call(
                "basc can link only for this machine and for boards; add `--emit obj` to stop before linking",
            );
        }
        (Some(Stage::Mir), _) => optimised(program).to_string().into_bytes(),
        (Some(Stage::Clif), true) => return wrong_call(NO_CLIF),
        (Some(Stage::LlvmIr), _) => with_llvm(program, &target, Output::Ir)?,
        (Some(Stage::Asm), true) => with_llvm(program, &target, Output::Assembly)?,
        (Some(Stage::Obj) | None, true) => with_llvm(program, &target, Output::Object)?,
        (stage, false) => with_cranelift(program, stage).map_err(Failure::internal)?,
    };
    if arguments.emit.is_none() { link::link(&bytes) } else { Ok(bytes) }
}

fn with_cranelift(program: Program, stage: Option<Stage>) -> Result<Vec<u8>, cranelift::Error> {
    let program = for_back_end(program);
    match stage {
        Some(Stage::Clif) => cranelift::clif(&program).map(String::into_bytes),
        Some(Stage::Asm) => cranelift::assembly(&program).map(String::into_bytes),
        _ => cranelift::object(&program),
    }
}

fn with_llvm(program: Program, target: &llvm::Target, output: Output) -> Result<Vec<u8>, Failure> {
    let program = for_back_end(program);
    let manifest = program.manifest.encode();
    Ok(llvm::compile(&program, target, &[llvm::Data::Bytes(MANIFEST_SYMBOL, &manifest)], output)?)
}
