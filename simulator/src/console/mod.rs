//! The console: the chip's terminal, played by the host's streams.

mod action;
mod display;
mod keys;
mod log;
mod maximite;
mod pane;
mod receiver;
mod screen;
mod sequence;
mod stamp;
mod translate;

pub(crate) use display::Display;
pub use pane::Pane;
pub(crate) use receiver::Receiver;
