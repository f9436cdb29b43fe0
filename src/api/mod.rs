//! The public face of the solver and the planner.

mod analysis;
mod builder;
mod error;
mod lower;
#[cfg(test)]
pub(crate) mod tests;

use std::fmt;

pub use analysis::{Analysis, Availability, NewPhi, Redundancy};
pub use builder::FunctionBuilder;
pub use error::BuildError;
pub use lower::Function;

/// Defines a handle that knows which builder made it.
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident, $prefix:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name {
            owner: u32,
            index: u32,
        }

        impl $name {
            /// Counts from 0 in the order of creation, so that it can index a side table.
            pub fn index(self) -> usize {
                self.index as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(formatter, concat!($prefix, "{}"), self.index)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, formatter)
            }
        }
    };
}

handle!(
    /// A basic block of one function.
    Block, "block"
);
handle!(
    /// An argument, a constant, an instruction or a [`NewPhi`] of one function.
    Value, "v"
);
