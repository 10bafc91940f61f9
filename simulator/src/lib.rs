//! The Board that runs programs on a host.
//!
//! [`run`] takes one program from power-up to its exit status. All that it knows of the outside
//! comes through a [`Host`], so many runs can share a process. [`run_as_process`] supplies the
//! host that `basc run` and executables use: the standard streams, the terminal and Ctrl-C.

mod board;
mod card;
mod circuit;
mod console;
mod eeprom;
mod ending;
mod equipment;
mod host;
mod observe;
mod options;
mod pace;
mod parts;
mod process;
mod pty;
mod record;
mod replace;
mod run;
mod scenario;
mod screen;
mod source_files;
mod status;
mod status_line;
mod storage;
mod variables;

pub use board::Simulator;
pub use console::Pane;
pub use host::{Destination, Host, Input, Remote, Window};
pub use observe::{
    Bench, Observer, PartView, PinView, PropertyView, Snapshot, Wait, WaitEnd, start_statement,
};
pub use options::RunOptions;
pub use parts::{Access, Property, Unit, Value};
pub use process::{run_as_process, with_large_stack, with_process_host};
pub use pty::SerialOption;
pub use replace::{FileKind, replace_file};
pub use run::{run, run_in};
pub use scenario::{Deed, Given, Journal, Problem, Subject, check_scenario};
pub use screen::Picture;
pub use source_files::protect_sources;
pub use status::Status;
pub use storage::{Cell, Shape, running_routine};
