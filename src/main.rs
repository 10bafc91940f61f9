//! The `basc` command: reads files, drives the stages of the compiler, and links.

mod arguments;
mod board;
mod command;
mod disk;
mod driver;
mod failure;
mod link;
mod pin_uses;
mod streams;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use failure::Failure;

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let result = match &arguments.command {
        None => command::build(&arguments.build),
        Some(Command::Run(arguments)) => command::run(arguments),
        Some(Command::Check(arguments)) => command::check(arguments),
        Some(Command::Test(arguments)) => command::test(arguments),
        Some(Command::Fuzz(arguments)) => command::fuzz(arguments),
        Some(Command::Chips) => command::chips(),
        Some(Command::Completions { shell }) => command::completions(*shell),
        Some(Command::Boards) => command::boards(),
    };
    result.unwrap_or_else(Failure::report).into()
}
