//! `unordered` loads, which may be merged, but need not agree if they are not.
//!
//! Such a load is an atom, unless a dominating access is certain to replace it. So nothing that is
//! computed from one is taken to equal what is computed from another.
//!
//! ```text
//! left:   %a = load atomic i32, ptr %p unordered
//! right:  %b = load atomic i32, ptr %p unordered
//! join:   %w = phi [ %a, %left ], [ %b, %right ]
//!         %t = load atomic i32, ptr %p unordered    ; if it stays, `%t == 5` says nothing of %w
//! ```

use super::Solver;
use crate::full::program::Kind;
use crate::full::solution::Found;
use crate::solve::Numbering;
use crate::ssa::{OpId, ValueId};
use crate::term::TermId;

impl Solver<'_> {
    /// What `read` is, given what it would be with no other thread.
    pub(super) fn allow_for_races(
        &mut self,
        numbering: &Numbering,
        (read, op): (ValueId, OpId),
        found: Found,
    ) -> Found {
        if !self.is_racy(read) {
            return found;
        }
        if let Found::Term(term) = found
            && matches!(self.shared.algebra.root_kind(numbering, term), Kind::Read { op: own, .. } if own == op)
        {
            self.exact_terms.insert(read, term);
            return Found::Term(numbering.own_leaf(read));
        }
        self.exact_terms.remove(&read);
        found
    }

    pub(in crate::full) fn is_racy(&self, value: ValueId) -> bool {
        self.shared.program.racy.binary_search(&value).is_ok()
    }

    /// If `value` is a racy load and an atom, the term under which others may stand in for it.
    pub(in crate::full) fn racy_term(
        &self,
        numbering: &Numbering,
        value: ValueId,
    ) -> Option<TermId> {
        (self.is_racy(value) && numbering.term_of[value] == numbering.own_leaf(value))
            .then(|| self.exact_terms.get(&value).copied())?
    }
}
