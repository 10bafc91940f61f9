//! `basc test`: runs scenarios, and reports on each.

use std::path::{Path, PathBuf};

use basc_frontend::{Chip, UnknownChip};
use basc_runtime::Timing;
use basc_simulator::{Host, RunOptions, Status, Subject};
use walkdir::WalkDir;

use super::is_toml;
use crate::arguments::TestArguments;
use crate::disk::Disk;
use crate::driver::{self, Loaded};
use crate::failure::Failure;
use crate::streams;

/// Gives the highest status of any scenario.
pub fn test(arguments: &TestArguments) -> Result<Status, Failure> {
    let (mut worst, mut passed, mut failed) = (Status::Success, 0, 0);
    for path in scenarios(&arguments.scenarios)? {
        let (status, messages) = run_scenario(&path, arguments).unwrap_or_else(Failure::explain);
        let is_good = status == Status::Success;
        let name = path.display().to_string().replace(char::is_control, "\u{fffd}");
        streams::print(format!("{} {name}\n", if is_good { "ok    " } else { "FAILED" }))?;
        streams::tell(&messages);
        (passed, failed) = (passed + usize::from(is_good), failed + usize::from(!is_good));
        worst = worst.max(status);
    }
    streams::print(format!("{passed} passed, {failed} failed\n"))?;
    Ok(worst)
}

/// Each file that is named, and each scenario within a folder that is.
fn scenarios(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(path.clone());
            continue;
        }
        let before = found.len();
        for entry in WalkDir::new(path).sort_by_file_name() {
            let file = entry.map_err(|error| Failure::WrongCall(error.to_string()))?.into_path();
            if is_toml(&file) && file.is_file() && Subject::is_likely(&file) {
                found.push(file);
            }
        }
        if found.len() == before {
            return Err(Failure::WrongCall(format!("there is no scenario in {}", path.display())));
        }
    }
    Ok(found)
}

/// Gives the run's status, and what it had to say. What the program prints is not shown.
fn run_scenario(path: &Path, arguments: &TestArguments) -> Result<(Status, String), Failure> {
    let Subject { files, chip } = Subject::read(path).map_err(|problem| {
        let is_other_file = path.is_file() && !is_toml(path);
        let help =
            "\n  = help: `basc test` takes a scenario, which is a TOML file that names its program";
        Failure::WrongCall(format!("{problem}{}", if is_other_file { help } else { "" }))
    })?;
    let mut options = arguments.source.options(&files[1..])?;
    options.stepping = Subject::is_stepped(path);
    if let Some((name, line)) = chip.filter(|_| options.chip.is_none()) {
        let unknown = |error: UnknownChip| {
            Failure::WrongCall(format!("{error}\n --> {}:{line}", path.display()))
        };
        options.chip = Some(name.parse::<Chip>().map_err(unknown)?);
    }
    let compiled = driver::compile(&files[0], &options, Timing::Chip, &Disk)?;
    let loaded = Loaded::new(compiled.program, arguments.engine)?;

    let folder = path.parent().filter(|folder| folder.is_dir());
    let options = RunOptions {
        fast: true,
        unattended: true,
        scenario: Some(path.into()),
        sd: folder.map(Path::to_path_buf),
        ..RunOptions::default()
    };
    let (manifest, code, mut messages) = (loaded.manifest(), loaded.code(), Vec::new());
    let status = basc_simulator::with_large_stack(|| {
        let (mut input, mut output) = (&b""[..], std::io::sink());
        basc_simulator::run(
            manifest,
            &options,
            Host::new(&mut input, &mut output, &mut messages),
            code,
        )
    });
    Ok((status, String::from_utf8_lossy(&messages).into_owned()))
}
