//! A question about what memory holds.

use crate::full::algebra::Operands;
use crate::full::solution::Site;
use crate::full::theory::Reader;
use crate::solve::Numbering;
use crate::ssa::{OpId, ValueId};
use crate::term::TermId;

/// A read whose memory is traced backwards.
#[derive(Clone)]
pub(in crate::full) struct Query {
    pub(in crate::full) reader: Reader,
    /// The load or call, and the read operator made of it and `offset`.
    pub(in crate::full) op: OpId,
    pub(in crate::full) read: OpId,
    /// For a load, its base alone.
    pub(in crate::full) operands: Operands,
    pub(in crate::full) offset: i64,
    /// The bytes that a load reads; 0 for a call, or if not fixed.
    pub(in crate::full) size: i64,
    /// Where the result is wanted.
    pub(in crate::full) site: Site,
    /// A loop may go round between the site and the reader itself.
    pub(in crate::full) cross_iteration: bool,
    /// Loop headers end the walk.
    pub(in crate::full) pessimistic: bool,
}

impl Query {
    /// The term of the read in `state`.
    pub(in crate::full) fn term(&self, numbering: &mut Numbering, state: ValueId) -> TermId {
        let state = numbering.own_leaf(state);
        self.with_operands(state, |operands| numbering.terms.apply(self.read, operands))
    }

    pub(in crate::full) fn with_operands<T>(
        &self,
        state: TermId,
        read: impl FnOnce(&[TermId]) -> T,
    ) -> T {
        match *self.operands {
            [base] => read(&[base, state]),
            _ => read(&[&self.operands[..], &[state]].concat()),
        }
    }
}
