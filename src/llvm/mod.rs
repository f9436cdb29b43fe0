//! Everything that knows LLVM, and all `unsafe` code.

#![allow(unsafe_code)]

mod analyses;
mod apply;
mod erase;
mod ir;
mod lower;
mod pass;
mod source;

pub(crate) use analyses::{Analyses, AnalysisHost};
pub(crate) use ir::{Block, Value};
pub(crate) use pass::{Change, Outcome, Round, optimize};
pub(crate) use source::Source;
