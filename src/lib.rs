#![doc = include_str!("api/overview.md")]

mod api;
mod budget;
#[cfg(feature = "llvm")]
#[doc(hidden)]
pub mod cli;
mod explain;
#[cfg(feature = "llvm")]
mod full;
#[cfg(feature = "llvm")]
mod llvm;
mod model;
pub mod paper;
mod plan;
mod solve;
mod ssa;
mod term;

pub use api::*;
