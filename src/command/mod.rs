//! One module for each thing that `basc` can be asked to do.

mod build;
mod check;
mod chips;
mod completions;
mod fuzz;
mod run;
mod test;

use std::path::Path;

use basc_frontend::Report;

pub use build::build;
pub use check::check;
pub use chips::{boards, chips};
pub use completions::completions;
pub use fuzz::fuzz;
pub use run::run;
pub use test::test;

use crate::failure::Failure;

fn is_toml(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// Only the report knows of every file that was read, those with no statement among them.
fn protect_sources(report: &Report, option: &str, output: &Path) -> Result<(), Failure> {
    basc_simulator::protect_sources(report.sources.paths(), option, output)
        .map_err(Failure::WrongCall)
}
