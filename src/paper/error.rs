//! What the paper's definitions exclude, and the limits of running them.

/// The most points times variables: each point holds a term for each variable.
pub(super) const MAX_CELLS: usize = 4_000_000;
/// The most steps, each of which visits one variable or one node of a term.
pub(super) const MAX_STEPS: usize = 50_000_000;
/// The most paths that are enumerated, to all points together.
pub(super) const MAX_PATHS: usize = 1_000_000;
/// The most entries in Appendix C's tables, at all points together.
pub(super) const MAX_TABLE_ENTRIES: usize = 1_000_000;

/// Why a framework was refused, or could not be solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The first point is not the entry, or the point with this index is another.
    #[error("point {0}: the first point, and no other, must be the entry")]
    MisplacedEntry(usize),
    /// The point with this index names a predecessor that does not exist.
    #[error("point {0} has a predecessor that does not exist")]
    NoSuchPredecessor(usize),
    /// No path leads to the point with this index.
    #[error("point {0} cannot be reached from the entry")]
    Unreachable(usize),
    /// The point with this index assigns to a variable a term that contains it.
    #[error("point {0} assigns to a variable a term that contains it")]
    SelfReference(usize),
    /// The points are not a path from the entry.
    #[error("the points do not form a path from the entry")]
    NotAPath,
    /// The framework is too large for this way of solving it.
    #[error("the limit of {limit} {unit} is exceeded")]
    #[non_exhaustive]
    Limit {
        /// What was counted.
        unit: &'static str,
        /// How many are allowed.
        limit: usize,
    },
}

pub(super) fn check_limit(count: usize, limit: usize, unit: &'static str) -> Result<(), Error> {
    if count <= limit { Ok(()) } else { Err(Error::Limit { unit, limit }) }
}
