//! `basc run --panel`: its server, its controls, its saved scenarios, and its page in a browser.

mod browser;
pub mod client;
mod controls;
mod options;
mod page;
mod replay;
mod server;
