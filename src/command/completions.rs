//! `basc completions`: a script with which a shell completes basc's command lines.

use basc_frontend::Chip;
use basc_frontend::diagnostic::Lint;
use basc_simulator::Status;
use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory, ValueHint};
use clap_complete::Shell;

use crate::arguments::Arguments;
use crate::board::BOARDS;
use crate::failure::Failure;
use crate::streams;

const ZSH_CHOICE: &str = "
_basc_either() {
    case $CURRENT:$words[2] in
        2:-*) _basc-build ;;
        2:*) _basc; _files ;;
        *:(COMMANDS)) _basc ;;
        *) _basc-build ;;
    esac
}
compdef _basc_either basc
";

/// Writes the script on standard output.
pub fn completions(shell: Shell) -> Result<Status, Failure> {
    let whole = with_hints(Arguments::command());
    let names: Vec<_> = whole.get_subcommands().map(Command::get_name).chain(["help"]).collect();
    // clap's scripts for zsh and fish cannot tell a command from the file in `basc prog.bas`. So
    // each form gets a script of its own, and the first word chooses between them.
    let commands = Command::new("basc").subcommands(whole.get_subcommands().cloned());
    let build = Command::new("basc").args(whole.get_arguments());
    streams::print(match shell {
        Shell::Zsh => {
            let both = script(shell, commands, "basc") + &script(shell, build, "basc-build");
            // With the second colon, zsh would take all that follows a file for more files.
            both.replace("'*::", "'*:") + &ZSH_CHOICE.replace("COMMANDS", &names.join("|"))
        }
        Shell::Fish => {
            let when = format!("-c basc -n 'not __fish_seen_subcommand_from {}'", names.join(" "));
            script(shell, commands, "basc")
                + &script(shell, build, "basc").replace("-c basc", &when)
        }
        _ => script(shell, whole.clone(), "basc"),
    })?;
    Ok(Status::Success)
}

fn script(shell: Shell, mut command: Command, name: &str) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

fn with_hints(command: Command) -> Command {
    command.mut_args(with_hint).mut_subcommands(with_hints)
}

/// Options that have parsers of their own, for the sake of their messages, list no values to clap.
fn with_hint(arg: Arg) -> Arg {
    let placeholder = arg.get_value_names().and_then(<[_]>::first).map(|name| name.as_str());
    let values: Vec<String> = match (arg.get_long(), placeholder) {
        (Some("chip"), _) => Chip::all().map(|chip| chip.name().to_lowercase()).collect(),
        (Some("target"), _) => BOARDS.iter().map(|board| board.name.into()).collect(),
        (_, Some("WARNING")) => {
            Lint::ALL.iter().map(|lint| lint.name()).chain(["all"]).map(String::from).collect()
        }
        (_, Some("DIR")) => return arg.value_hint(ValueHint::DirPath),
        (_, Some("FILE" | "SCENARIO")) => return arg.value_hint(ValueHint::FilePath),
        _ if arg.get_action().takes_values() => return arg.value_hint(ValueHint::Other),
        _ => return arg,
    };
    arg.value_parser(PossibleValuesParser::new(values))
}
