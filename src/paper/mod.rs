//! The theory in runnable form, and the specification that the fast solver is tested against.
//!
//! This follows Babu, Murali Krishnan and Paleri, *A fix-point characterization of Herbrand
//! equivalence of expressions in data flow frameworks* (arXiv:1708.04976). Section numbers are the
//! paper's. The code is meant to be read beside it, and is not meant to be fast.
//!
//! ```
//! use herbrand_gvn::paper::{Congruence, Universe};
//!
//! let mut universe = Universe::new();
//! let (x, z) = (universe.variable("x"), universe.variable("z"));
//! let one = universe.constant("1");
//!
//! // One branch runs `x = 2; z = 2 + 1`, the other `x = 3; z = 3 + 1`.
//! let [left, right] = ["2", "3"].map(|name| {
//!     let start = universe.constant(name);
//!     let sum = universe.apply("+", &[start, one]);
//!     Congruence::bottom().assign(&mut universe, x, start).assign(&mut universe, z, sum)
//! });
//! let joined = left.confluence(&mut universe, &right);
//!
//! let x_plus_one = universe.apply("+", &[x.into(), one]);
//! assert!(joined.relates(&mut universe, z.into(), x_plus_one));
//! assert!(joined.refines(&mut universe, &left) && joined != left);
//! ```

mod appendix;
mod congruence;
mod difference;
mod error;
mod fixpoint;
pub(crate) mod flow;
mod fold;
mod framework;
mod notation;
mod paths;
mod sparse;
#[cfg(test)]
pub(crate) mod tests;
mod universe;

pub use congruence::Congruence;
pub(crate) use difference::Difference;
pub use error::Error;
pub use flow::{ParseError, Program};
pub(crate) use fold::fold;
pub use framework::{Framework, Point, Transfer};
pub(crate) use framework::{Iterate, Observer};
pub(crate) use notation::render;
pub use universe::{Term, Universe, Variable};
