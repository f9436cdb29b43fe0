//! Global value numbering that finds every Herbrand equivalence.

mod budget;
#[cfg(feature = "llvm")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "llvm")]
mod llvm;
mod model;
mod plan;
mod solve;
mod ssa;
mod term;
