//! BASIC source text to MIR. This crate does no I/O: files come through [`Files`].
//!
//! [`check`], [`map`] and [`compile`] take a program in any dialect. The dialects' own trees and
//! tables are reachable only so that tests can look at them.

mod channel;
mod chip;
mod comparison;
pub mod diagnostic;
mod dialect;
mod emit;
mod map;
#[doc(hidden)]
pub mod mmbasic;
#[doc(hidden)]
pub mod pbasic;
#[doc(hidden)]
pub mod picaxe;
mod report;
pub mod source;
mod token;
mod traps;

use std::path::{Path, PathBuf};

use basc_mir::Program;
pub use chip::{Chip, ChipSummary, UnknownChip};
pub use diagnostic::Colour;
use diagnostic::{Diagnostic, Level, Lint};
#[doc(hidden)]
pub use dialect::Trees;
pub use map::MemoryMap;
pub use report::{Outcome, Report};
use source::SourceMap;
pub use source::{Files, MemoryFiles};

/// How to read a program.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The chip. Without it, the source's directive decides, then its extension, then its content.
    pub chip: Option<Chip>,
    /// Names for the pre-processor, each with its text, which may be empty.
    pub defines: Vec<(String, String)>,
    /// Folders to search for includes, after the including file's own.
    pub include_dirs: Vec<PathBuf>,
    /// The source files of the program's other slots. Each goes to the slot that it names, or
    /// else to the lowest free one.
    pub slots: Vec<PathBuf>,
    /// Whether the program will run on the simulator rather than on a board.
    pub simulating: bool,
    /// Whether an MMBasic program's bad lines are only warnings, and errors when they are reached.
    pub lenient: bool,
    /// Whether a host may stop the program between statements, and change its variables.
    pub stepping: bool,
    /// What becomes of each kind of warning, where that is not the usual. The last choice counts.
    pub lints: Vec<(Lint, Level)>,
    /// The time of the build, in seconds since 1970 UTC.
    pub now: u64,
}

/// Checks a program without building it.
pub fn check(path: &Path, options: &Options, files: &dyn Files) -> Report {
    read(path, options, files).1
}

/// Checks a program and lays out its memory. There is a map exactly when there are no errors.
pub fn map(path: &Path, options: &Options, files: &dyn Files) -> (Option<MemoryMap>, Report) {
    let (trees, mut report) = read(path, options, files);
    if matches!(trees, Some(Trees::Mmbasic(_))) {
        let message = "a Maximite places its variables as the program runs, so there is no map";
        report.diagnostics.push(Diagnostic::note(message));
    }
    (trees.map(|trees| trees.map(&report.sources)), report)
}

/// Compiles a program to MIR. There is a program exactly when there are no errors.
pub fn compile(path: &Path, options: &Options, files: &dyn Files) -> (Option<Program>, Report) {
    let (trees, mut report) = read(path, options, files);
    let Some(trees) = trees else { return (None, report) };
    match trees.lower(&report.sources, options) {
        Ok(program) => (Some(program), report),
        Err(errors) => {
            report.outcome = Outcome::Refused;
            report.diagnostics.extend(errors);
            (None, report)
        }
    }
}

/// Reads and checks a program. There are trees exactly when there are no errors.
#[doc(hidden)]
pub fn read(path: &Path, options: &Options, files: &dyn Files) -> (Option<Trees>, Report) {
    let mut sources = SourceMap::default();
    let mut roots = Vec::new();
    let (mut unreadable, mut outcome) = (Vec::new(), Outcome::Refused);
    for path in std::iter::once(path).chain(options.slots.iter().map(PathBuf::as_path)) {
        match sources.load(files, path, None) {
            Ok(root) => roots.push(root),
            Err(error) => {
                // A file that was read, and is no program, is refused like any other bad one.
                if error.kind() != std::io::ErrorKind::InvalidData {
                    outcome = Outcome::Unreadable;
                }
                let message = format!("cannot read {}: {error}", path.display());
                unreadable.push(Diagnostic::error(message));
            }
        }
    }
    if !unreadable.is_empty() {
        return (None, Report { outcome, chip: None, diagnostics: unreadable, sources });
    }
    let mut reading = dialect::read(&roots, options, files, &mut sources);
    if !reading.diagnostics.has_errors() {
        reading.trees.find_traps(&sources, &mut reading.diagnostics);
    }
    reading.diagnostics.apply(&options.lints);
    let refused = reading.diagnostics.has_errors();
    let report = Report {
        outcome: if refused { Outcome::Refused } else { Outcome::Accepted },
        chip: reading.chip.map(Chip),
        diagnostics: reading.diagnostics.into_vec(),
        sources,
    };
    ((!refused).then_some(reading.trees), report)
}
