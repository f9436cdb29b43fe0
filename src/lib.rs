//! Global value numbering that finds every Herbrand equivalence.

mod budget;
mod model;
mod solve;
mod ssa;
mod term;
