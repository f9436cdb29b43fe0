//! LLVM's side of the full model: a richer lowering, and the answers to its questions.

pub(super) mod bridge;
mod costs;
mod lower;
mod theory;

pub(super) use lower::{Lowered, lower};
pub(super) use theory::LlvmTheory;
