//! The options for the frontend, which every command that reads a program takes.

use std::path::PathBuf;
use std::time::SystemTime;

use basc_frontend::diagnostic::{Level, Lint, closest};
use basc_frontend::{Chip, Options};
use clap::Args;

use crate::failure::Failure;

/// How to read source text.
#[derive(Debug, Args)]
#[command(next_help_heading = "Compile options")]
pub struct SourceArguments {
    /// The chip, such as 08m2, 28x2, bs2 or maximite [default: the one that the source names or needs]
    #[arg(long, value_name = "NAME")]
    pub(super) chip: Option<Chip>,

    /// Define a name for the pre-processor
    #[arg(short = 'D', value_name = "NAME[=VALUE]", value_parser = parse_define)]
    defines: Vec<(String, String)>,

    /// Look for included files in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    include_dirs: Vec<PathBuf>,

    /// Let an MMBasic program's bad lines through, as errors only if they are reached
    #[arg(long)]
    lenient: bool,

    /// Do not show this kind of warning, or `all`
    #[arg(long, value_name = "WARNING", value_parser = parse_lints, value_delimiter = ',')]
    allow: Vec<&'static [Lint]>,

    /// Show this kind of warning, or `all`
    #[arg(long, value_name = "WARNING", value_parser = parse_lints, value_delimiter = ',')]
    warn: Vec<&'static [Lint]>,

    /// Make an error of this kind of warning, or of `all`
    #[arg(long, value_name = "WARNING", value_parser = parse_lints, value_delimiter = ',')]
    deny: Vec<&'static [Lint]>,
}

impl SourceArguments {
    /// A warning's own name counts for more than `all`.
    fn lints(&self) -> Vec<(Lint, Level)> {
        let options =
            [(&self.allow, Level::Allow), (&self.warn, Level::Warn), (&self.deny, Level::Deny)];
        let mut choices: Vec<_> = (options.into_iter())
            .flat_map(|(groups, level)| groups.iter().map(move |&group| (group, level)))
            .collect();
        choices.sort_by_key(|(group, _)| group.len() == 1);
        let each =
            |(group, level): (&'static [Lint], Level)| group.iter().map(move |&lint| (lint, level));
        choices.into_iter().flat_map(each).collect()
    }

    /// The frontend's options, for a program with these further slots.
    pub fn options(&self, slots: &[PathBuf]) -> Result<Options, Failure> {
        Ok(Options {
            chip: self.chip,
            defines: self.defines.clone(),
            include_dirs: self.include_dirs.clone(),
            slots: slots.to_vec(),
            simulating: true,
            lenient: self.lenient,
            stepping: false,
            lints: self.lints(),
            now: build_time()?,
        })
    }
}

fn parse_lints(text: &str) -> Result<&'static [Lint], String> {
    let names = || Lint::ALL.iter().map(|lint| lint.name());
    match names().position(|name| name == text) {
        Some(index) => Ok(&Lint::ALL[index..=index]),
        None if text == "all" => Ok(Lint::ALL),
        None => Err(match closest(text, names()) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("the warnings are {}", names().collect::<Vec<_>>().join(", ")),
        }),
    }
}

fn parse_define(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    let is_name = name.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_')
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_.".contains(letter));
    if !is_name {
        return Err("a name is made of letters, digits and underscores, as in `-D SPEED=4`");
    }
    Ok((name.into(), value.into()))
}

/// Seconds since 1970. `SOURCE_DATE_EPOCH` overrides the clock, so that a build can be repeated.
fn build_time() -> Result<u64, Failure> {
    let Some(text) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|text| !text.is_empty()) else {
        return Ok(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs());
    };
    text.to_str().and_then(|text| text.parse().ok()).ok_or_else(|| {
        Failure::WrongCall(format!("SOURCE_DATE_EPOCH is {text:?}, not a number of seconds"))
    })
}
