//! The command line: each command and its options.

mod program;
mod reading;
mod source;

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use basc_frontend::Chip;
use basc_simulator::RunOptions;
use clap::{Args, Parser, Subcommand, ValueEnum};
use target_lexicon::Triple;

use crate::board::{BOARDS, Board, PinChoice};
use crate::driver::Engine;
use program::ProgramArguments;
pub use program::Purpose;
use source::SourceArguments;

/// Compiles microcontroller BASIC to native code, and runs it on a simulated chip.
#[derive(Debug, Parser)]
#[command(version, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub build: BuildArguments,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compile a program in memory and run it
    Run(Box<RunArguments>),
    /// Report the errors in programs, without building them
    Check(CheckArguments),
    /// Run scenarios, and report whether their expectations hold
    Test(TestArguments),
    /// Generate programs, and check that every engine gives the right results
    Fuzz(FuzzArguments),
    /// List the chips
    Chips,
    /// List the boards that `--target` takes
    Boards,
    /// Print a script with which a shell completes basc's commands and options
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub struct BuildArguments {
    /// Where to write the result, or `-` for standard output [default: the program's name without
    /// its extension; text goes to standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Stop at this stage, instead of making an executable
    #[arg(long, value_name = "STAGE", value_enum)]
    pub emit: Option<Stage>,

    /// Make firmware for a board (microbit, uno), or with `--emit` code for another machine, such
    /// as aarch64-unknown-linux-gnu
    #[arg(long, value_name = "NAME", value_parser = parse_target)]
    pub target: Option<Target>,

    /// Choose the board's pin for one of the chip's, as in B.1=D13
    #[arg(long = "pin", value_name = "CHIP=BOARD", requires = "target")]
    pub pins: Vec<PinChoice>,

    #[command(flatten)]
    pub program: ProgramArguments,
}

/// What code is made for, when that is not this machine.
#[derive(Clone, Debug)]
pub enum Target {
    Board(&'static Board),
    Machine(Triple),
}

fn parse_target(text: &str) -> Result<Target, String> {
    let board = BOARDS.iter().find(|board| board.name.eq_ignore_ascii_case(&text.replace(':', "")));
    board.map(Target::Board).map_or_else(|| text.parse().map(Target::Machine), Ok).map_err(|why| {
        format!(
            "{why}; a target is `microbit`, `uno`, or written like `riscv64gc-unknown-linux-gnu`"
        )
    })
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Stage {
    /// basc's intermediate representation, optimised
    Mir,
    /// Cranelift's intermediate representation
    Clif,
    /// LLVM's intermediate representation
    LlvmIr,
    /// Assembly language
    Asm,
    /// An object file
    Obj,
}

#[derive(Debug, Args)]
pub struct RunArguments {
    /// What executes the program [default: cranelift, or with -O llvm]
    #[arg(long, value_enum)]
    pub engine: Option<Engine>,

    /// Show the running chip in a browser, at an address that is printed on standard error
    #[arg(long)]
    pub panel: bool,

    /// Make the panel wait before the first statement
    #[arg(long, requires = "panel")]
    pub paused: bool,

    #[command(flatten)]
    pub program: ProgramArguments,

    #[command(flatten)]
    pub options: RunOptions,
}

#[derive(Debug, Args)]
pub struct TestArguments {
    /// Scenario files, or folders to search for them
    #[arg(value_name = "SCENARIO", required = true)]
    pub scenarios: Vec<PathBuf>,

    /// What executes the programs
    #[arg(long, value_enum, default_value_t, default_value_if("optimise", "true", "llvm"))]
    pub engine: Engine,

    /// Optimise with LLVM: the same as `--engine llvm`
    #[arg(short = 'O', conflicts_with = "engine")]
    optimise: bool,

    #[command(flatten)]
    pub source: SourceArguments,
}

#[derive(Debug, Args)]
pub struct FuzzArguments {
    /// Chooses the programs [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// How many programs to check [default: 10000, unless --time is given]
    #[arg(long, value_name = "N")]
    pub count: Option<u64>,

    /// Stop after this long, such as 30s or 2h; a bare number is seconds
    #[arg(long, value_name = "DURATION", value_parser = parse_time)]
    pub time: Option<Duration>,

    /// Generate programs for this chip only [default: every chip]
    #[arg(long, value_name = "NAME")]
    pub chip: Option<Chip>,

    /// What to compare, with commas between [default: all, but llvm only if it is installed]
    #[arg(long, value_name = "LIST", value_enum, value_delimiter = ',')]
    pub engines: Vec<basc_fuzzer::Engine>,

    /// How many programs to check at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZero<u8>>,

    /// Stop after this many disagreements
    #[arg(long, value_name = "N", default_value = "10")]
    pub stop_after: NonZero<u64>,

    /// The folder for the programs that go wrong
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    pub output: PathBuf,
}

fn parse_time(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().map(Duration::from_secs);
    let time = seconds.or_else(|_| humantime::parse_duration(text));
    time.or(Err("write a number and its unit, such as 90s, 5m or 2h"))
}

#[derive(Debug, Args)]
pub struct CheckArguments {
    /// The programs, each checked by itself
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// Show what lies where in RAM and EEPROM, on standard output
    #[arg(long)]
    pub map: bool,

    /// How to write the diagnostics
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    pub message_format: MessageFormat,

    #[command(flatten)]
    pub source: SourceArguments,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum MessageFormat {
    /// Text with the lines of source, on standard error
    #[default]
    Human,
    /// One JSON object a line, on standard output
    Json,
}
