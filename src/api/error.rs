//! What can be wrong with a function.

use super::{Block, Value};

/// Why [`FunctionBuilder::finish`](super::FunctionBuilder::finish) refused a function.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
pub enum BuildError {
    /// A block of another builder was used.
    #[error("{block} belongs to another function")]
    ForeignBlock { block: Block },
    /// A value of another builder was used.
    #[error("{value} belongs to another function")]
    ForeignValue { value: Value },
    /// The entry has a predecessor.
    #[error("{from} has an edge to the entry, which may have no predecessor")]
    EdgeIntoEntry { from: Block },
    /// The entry has a phi.
    #[error("the phi {phi} is in the entry, which has no predecessor")]
    PhiInEntry { phi: Value },
    /// An input was given to something other than a phi.
    #[error("{value} was given an input, but is not a phi")]
    NotAPhi { value: Value },
    /// A phi lacks the input for a predecessor.
    #[error("the phi {phi} has no input from its predecessor {from}")]
    MissingInput { phi: Value, from: Block },
    /// A phi has an input for a block that is not a predecessor.
    #[error("the phi {phi} has an input from {from}, which is not a predecessor")]
    ExtraInput { phi: Value, from: Block },
    /// A phi has two different inputs for one predecessor.
    #[error("the phi {phi} has two different inputs from {from}")]
    ConflictingInputs { phi: Value, from: Block },
    /// Some path reaches a use without passing its definition.
    #[error("{user} uses {value}, whose definition does not dominate that use")]
    NotDominated { value: Value, user: Value },
}
