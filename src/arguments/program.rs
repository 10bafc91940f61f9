//! The options that building and running share.

use std::path::{Path, PathBuf};

use basc_frontend::{Chip, Options};
use basc_runtime::Timing;
use clap::{Args, ValueEnum};

use super::SourceArguments;
use crate::disk::Disk;
use crate::driver::{self, Compiled, Engine};
use crate::failure::Failure;
use crate::streams;

/// Which program to compile, and how.
#[derive(Debug, Args)]
pub struct ProgramArguments {
    /// The program, then the files of its other slots
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    #[command(flatten)]
    source: SourceArguments,

    /// Optimise with LLVM, which takes longer than Cranelift and gives faster code
    #[arg(short = 'O')]
    pub optimise: bool,

    /// What a statement costs on the program's clock
    #[arg(long, value_enum, default_value_t)]
    timing: TimingName,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum TimingName {
    /// As long as on the original chip
    #[default]
    Chip,
    /// Nothing extra, and the clock is the real one
    Native,
}

/// What a program is compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Board,
    Simulator,
    /// The simulator, with a stop before each statement.
    Stepping,
}

impl ProgramArguments {
    /// The file of the first slot. Clap insists that there is one.
    pub fn main_file(&self) -> &Path {
        &self.files[0]
    }

    /// The engine that `-O` and `--engine` choose between them.
    pub fn engine(&self, named: Option<Engine>) -> Result<Engine, Failure> {
        match (self.optimise, named) {
            (false, named) => Ok(named.unwrap_or_default()),
            (true, None | Some(Engine::Llvm)) => Ok(Engine::Llvm),
            (true, Some(_)) => Err(Failure::WrongCall(
                "-O means `--engine llvm`, so it cannot go with another engine".into(),
            )),
        }
    }

    pub fn timing(&self) -> Timing {
        match self.timing {
            TimingName::Chip => Timing::Chip,
            TimingName::Native => Timing::Native,
        }
    }

    /// What `--chip` says.
    pub fn chosen_chip(&self) -> Option<Chip> {
        self.source.chip
    }

    /// Compiles the program, and shows its diagnostics.
    pub fn compile(&self, purpose: Purpose) -> Result<Compiled, Failure> {
        let (simulating, stepping) = (purpose != Purpose::Board, purpose == Purpose::Stepping);
        let options = Options { simulating, stepping, ..self.source.options(&self.files[1..])? };
        let compiled = driver::compile(self.main_file(), &options, self.timing(), &Disk)?;
        streams::tell(&compiled.report.render(streams::colour()));
        Ok(compiled)
    }
}
