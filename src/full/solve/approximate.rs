//! Operations that may give one of several numbers, by `nsz`, `arcp`, `!fpmath` and the like, and
//! those that show the bits of a computed NaN.
//!
//! Such a result is no function of the operands, so it is an atom: no fact, phi or fold can look
//! through it. A dominated twin takes that atom, and the merge makes the first as exact as both.
//!
//! ```text
//! %a = fdiv arcp double %x, 49.0             ; its own atom
//! %b = fdiv double %x, 49.0                  ; becomes %a, which loses arcp
//! ```

use super::Solver;
use crate::full::program::Kind;
use crate::full::solution::{Found, Site};
use crate::solve::Numbering;
use crate::ssa::{Def, ValueId};

impl Solver<'_> {
    /// What the floating-point operation `value` is, given what it would be if all were exact.
    pub(super) fn allow_for_rounding(
        &mut self,
        numbering: &Numbering,
        value: ValueId,
        found: Found,
    ) -> Found {
        let (Found::Term(term), false) = (found, self.shared.program.approximate.is_empty()) else {
            return found;
        };
        let site = Site::before(numbering, value);
        self.exact_terms.insert(value, term);
        if self.is_held(numbering, term, site) {
            return found;
        }
        let twin = self.approximations.get(&term).copied().filter(|&twin| {
            self.exact_terms[&twin] == term
                && numbering.term_of[twin] == numbering.own_leaf(twin)
                && self.shared.solution.precedes(numbering, twin, site)
        });
        match twin {
            Some(twin) => Found::Term(numbering.own_leaf(twin)),
            None if self.shared.program.approximate.binary_search(&value).is_ok() => {
                // A `select` may have the term of an arm, and be poison where that is not.
                let selects = matches!(numbering.function.def(value), Def::Op(op) if self.shared.algebra.kind(op) == Kind::Select);
                self.approximations.extend((!selects).then_some((term, value)));
                Found::Term(numbering.own_leaf(value))
            }
            None => found,
        }
    }
}
