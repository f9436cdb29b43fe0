//! Everything that knows LLVM, and all `unsafe` code.

#![allow(unsafe_code)]

mod analyses;
mod apply;
mod block_numbers;
mod by_address;
mod erase;
mod full;
pub(crate) mod inspect;
pub(crate) mod io;
mod ir;
mod lower;
pub(crate) mod oracle;
mod pass;
mod plugin;
#[cfg(test)]
mod semantics;
mod source;
mod text;
mod version;

pub(crate) use analyses::{Analyses, AnalysisHost};
pub(crate) use ir::{Block, Signature, Value};
pub(crate) use lower::lower;
pub(crate) use pass::{Change, Outcome, Round, optimize, propose};
pub(crate) use source::Source;
pub(crate) use text::{Listing, Printer};
