//! When a phi is better than computing a value again.

use super::Kind;
use super::plan::Planning;
use crate::plan::{Planner, Search};
use crate::solve::Numbering;
use crate::ssa::{Def, ValueId};

impl Planning<'_, '_> {
    pub(super) fn kind_of(&self, numbering: &Numbering, value: ValueId) -> Kind {
        match numbering.function.def(value) {
            Def::Op(op) => self.full.algebra.kind(op),
            _ => Kind::Other,
        }
    }

    /// Whether `value` costs next to nothing where it is, as part of a branch or of an access.
    pub(super) fn is_free(&self, numbering: &Numbering, value: ValueId) -> bool {
        matches!(self.kind_of(numbering, value), Kind::Compare(_) | Kind::Address { .. })
    }

    /// Whether `value` is a pointer plus a constant, which an access absorbs wherever it stands.
    pub(super) fn is_offset(&self, numbering: &Numbering, value: ValueId) -> bool {
        let is_constant =
            |&index: &ValueId| numbering.as_constant(numbering.term_of[index]).is_some();
        matches!(self.kind_of(numbering, value), Kind::Address { .. })
            && numbering.function.operands(value)[1..].iter().all(is_constant)
    }

    /// Whether the web that `search` has found is better than computing `value` again.
    pub(super) fn is_worth_phis(
        &self,
        planner: &Planner<'_>,
        search: &Search,
        value: ValueId,
    ) -> bool {
        let numbering = &*planner.numbering;
        let mut inputs = search.inputs().map(|input| planner.resolve(input));
        let first = inputs.next();
        if inputs.all(|input| Some(input) == first) {
            return true;
        }
        let in_loop = || search.joins().any(|join| numbering.function.cfg.is_header(join));
        if self.is_free(numbering, value) {
            return search.inputs().all(|input| numbering.function.is_global(input)) && !in_loop();
        }
        // A second induction variable costs a register, and saves nothing.
        let steps = matches!(
            self.full.algebra.root_kind(numbering, numbering.term_of[value]),
            Kind::Plus { .. }
        );
        !(steps && in_loop())
    }
}
