//! The BASIC Stamp dialect: PBASIC 1.0 on the BS1, and 2.0 and 2.5 on the BS2 family.

pub mod ast;
mod bs1;
pub mod command;
mod directives;
mod fold;
mod lexer;
pub(crate) mod lower;
pub(crate) mod map;
pub mod model;
mod parser;
pub(crate) mod program;
pub(crate) mod recognise;
mod token;
