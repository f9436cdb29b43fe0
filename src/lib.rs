#![doc = include_str!("api/overview.md")]
#![cfg_attr(
    not(feature = "command"),
    allow(dead_code, unused_imports, reason = "parts of the core are reached only through LLVM")
)]

mod api;
mod budget;
#[cfg(feature = "command")]
mod check;
#[cfg(feature = "command")]
#[doc(hidden)]
pub mod cli;
mod explain;
mod full;
#[cfg(feature = "command")]
mod llvm;
mod model;
pub mod paper;
mod plan;
mod solve;
mod ssa;
mod term;

pub use api::*;
