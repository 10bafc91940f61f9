//! Reads the command line, and explains the usual slips.

use std::path::Path;

use basc_frontend::diagnostic::closest;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, CommandFactory, Parser};

use super::{Arguments, BuildArguments, RunArguments};

impl Arguments {
    /// Reads the process's command line, or exits with a message.
    pub fn read() -> Self {
        let arguments =
            Self::try_parse().or_else(|error| Self::with_file_called_completions().ok_or(error));
        let arguments = arguments.unwrap_or_else(|error| explain_stray_option(error).exit());
        if let Some(error) = arguments.misplaced_command() {
            error.exit();
        }
        arguments
    }

    /// The command line read as a build, if its first word is `completions` and names a file.
    fn with_file_called_completions() -> Option<Self> {
        let mut words: Vec<_> = std::env::args_os().collect();
        let first =
            words.get_mut(1).filter(|it| *it == "completions" && Path::new(it).is_file())?;
        *first = "./completions".into();
        Self::try_parse_from(words).ok()
    }

    /// A command that is misspelt, or comes after an option, would be taken for a file.
    fn misplaced_command(&self) -> Option<clap::Error> {
        let file = self.build.program.files.first().filter(|file| !file.exists())?;
        let word = file.to_str().filter(|word| word.chars().all(char::is_alphabetic))?;
        let mut basc = Self::command();
        let names = || basc.get_subcommands().map(clap::Command::get_name);
        let name = names().find(|&name| name == word).or_else(|| closest(word, names()))?;
        let message =
            format!("there is no file `{word}`; did you mean `basc {name}`, before any option?");
        Some(basc.error(ErrorKind::InvalidSubcommand, message))
    }
}

/// Points the way when an option of running or of building is given to another command.
fn explain_stray_option(mut error: clap::Error) -> clap::Error {
    let given = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    let is_given = |option: &clap::Arg| {
        option.get_long().is_some_and(|name| given == format!("--{name}"))
            || option.get_short().is_some_and(|letter| given == format!("-{letter}"))
    };
    let is_in = |add_options: fn(clap::Command) -> clap::Command| {
        add_options(clap::Command::new("basc")).get_arguments().any(is_given)
    };
    let tip = match error.kind() {
        ErrorKind::UnknownArgument if is_in(RunArguments::augment_args) => {
            format!("'{given}' is an option of `basc run`")
        }
        ErrorKind::UnknownArgument if is_in(BuildArguments::augment_args) => format!(
            "'{given}' is for building firmware or an executable, which is done without `run` or \
            any other command, as in `basc prog.bas --target uno -o prog.hex`"
        ),
        _ => return error,
    };
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    // The guess at a misspelt option is wrong, and the usage would repeat it.
    error.remove(ContextKind::SuggestedArg);
    error.remove(ContextKind::Usage);
    error
}
