//! Noticing where folding has hidden a Herbrand equality.
//!
//! The simplifier sees instructions and not terms, so it may fold one of two equivalent operations
//! and miss the other. If it has treated all alike, and twin phis are still twins, then every
//! equality of the pure model follows by congruence.

use cranelift_entity::{SecondaryMap, packed_option::PackedOption};

use super::Solver;
use crate::full::program::Kind;
use crate::solve::Numbering;
use crate::ssa::{ValueId, sized};
use crate::term::TermId;

impl Solver<'_> {
    /// `twins` are pairs that the pure model finds equivalent, the second of each a phi.
    pub(in crate::full) fn hides_equality(
        &self,
        numbering: &Numbering,
        twins: &[(ValueId, ValueId)],
    ) -> bool {
        let parted = |&(first, phi): &(ValueId, ValueId)| {
            numbering.term_of[first] != numbering.term_of[phi]
                && self.shared.solution.is_reached(numbering, numbering.function.block(phi))
        };
        twins.iter().any(parted) || self.has_folded_unevenly(numbering)
    }

    /// Whether two operations have one operator over the same terms, and yet different terms.
    fn has_folded_unevenly(&self, numbering: &Numbering) -> bool {
        let mut results: SecondaryMap<TermId, PackedOption<TermId>> = sized(numbering.terms.len());
        let mut operations =
            self.unfolded.iter().filter_map(|(value, term)| Some((value, term.expand()?)));
        operations.any(|(value, unfolded)| {
            let result = numbering.term_of[value];
            // A compare is often decided by where it stands, which says nothing of its equals.
            let is_decided =
                matches!(self.shared.algebra.root_kind(numbering, unfolded), Kind::Compare(_))
                    && numbering.as_constant(result).is_some();
            !is_decided
                && std::mem::replace(&mut results[unfolded], result.into())
                    .expand()
                    .is_some_and(|other| other != result)
        })
    }
}
