//! When a phi is better than computing a value again.

use cranelift_entity::SecondaryMap;

use super::Motion;
use crate::full::program::{Kind, Role};
use crate::plan::{Planner, Rules, Search};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId, sized};

/// How a value is used.
#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    pub(super) count: u32,
    /// Some user can take in a compare or an address for nothing, but not a phi of them.
    absorbed: bool,
}

impl Motion<'_, '_> {
    fn kind_of(&self, numbering: &Numbering, value: ValueId) -> Kind {
        match numbering.function.def(value) {
            Def::Op(op) => self.solver.algebra().kind(op),
            _ => Kind::Other,
        }
    }

    /// Whether `value` may cost nothing where it is, as part of a branch or of an access.
    pub(super) fn is_free(&self, numbering: &Numbering, value: ValueId) -> bool {
        matches!(self.kind_of(numbering, value), Kind::Compare(_) | Kind::Address { .. })
    }

    pub(super) fn is_costly(&self, numbering: &Numbering, value: ValueId) -> bool {
        let Def::Op(op) = numbering.function.def(value) else { return false };
        self.solver.algebra().operator(op).costly
    }

    /// Whether `value` is a pointer plus a constant, which an access absorbs wherever it stands.
    pub(super) fn is_offset(&self, numbering: &Numbering, value: ValueId) -> bool {
        let is_constant =
            |&index: &ValueId| numbering.as_constant(numbering.term_of[index]).is_some();
        matches!(self.kind_of(numbering, value), Kind::Address { .. })
            && numbering.function.operands(value)[1..].iter().all(is_constant)
    }

    /// Whether carrying `value` round the loop at `join` would spend a register and a move to save
    /// one cheap step from a loop variable.
    pub(super) fn is_mere_rotation(
        &self,
        numbering: &Numbering,
        value: ValueId,
        join: BlockId,
    ) -> bool {
        let operands = numbering.function.operands(value).iter();
        let variables = operands
            .filter(|&&operand| numbering.as_constant(numbering.term_of[operand]).is_none());
        numbering.function.cfg.is_header(join)
            && numbering.home(numbering.term_of[value]) == join
            && !self.reads_memory(value)
            && !self.is_costly(numbering, value)
            && variables.count() == 1
    }

    /// The uses of `value` as they were when this was first asked.
    pub(super) fn uses(&mut self, planner: &Planner<'_>, value: ValueId) -> Uses {
        if self.uses.is_empty() {
            self.uses = self.count_uses(planner);
        }
        self.uses[value]
    }

    fn count_uses(&self, planner: &Planner<'_>) -> SecondaryMap<ValueId, Uses> {
        let function = &planner.numbering.function;
        let mut uses: SecondaryMap<ValueId, Uses> = sized(function.value_count());
        let users = function.instructions(0..function.cfg.len()).iter();
        for &user in users.filter(|&&user| !planner.is_replaced(user)) {
            let absorbing =
                match (self.solver.program().roles[user], self.kind_of(planner.numbering, user)) {
                    (Role::Store(_), _) => 1..2,
                    (Role::Read(_) | Role::Branch | Role::Assume, _)
                    | (_, Kind::Select | Kind::Address { .. }) => 0..1,
                    (_, Kind::And | Kind::Or) => 0..2,
                    _ => 0..0,
                };
            for (index, &operand) in function.operands(user).iter().enumerate() {
                let entry = &mut uses[planner.resolve(operand)];
                entry.count += 1;
                entry.absorbed |= absorbing.contains(&index);
            }
        }
        uses
    }

    /// Whether the phis that `search` has found are better than computing `value` again.
    pub(super) fn is_worth_phis(
        &mut self,
        planner: &Planner<'_>,
        search: &Search,
        value: ValueId,
    ) -> bool {
        let numbering = &*planner.numbering;
        let mut inputs = search.inputs().map(|input| planner.resolve(input));
        let first = inputs.next();
        if inputs.all(|input| Some(input) == first) || self.reads_memory(value) {
            return true;
        }
        let is_constant =
            |input: ValueId| matches!(numbering.function.def(input), Def::Constant(_));
        let in_loop = search.joins().any(|join| numbering.function.cfg.is_header(join));
        if self.is_free(numbering, value) && self.uses(planner, value).absorbed {
            // A branch on a phi of constants can be threaded.
            return !in_loop
                && search.inputs().all(is_constant)
                && self.follows_join(numbering, search, value);
        }
        if !search.inputs().any(is_constant) || self.is_costly(numbering, value) {
            return true;
        }
        // Setting up a constant costs as much as a cheap operation, also on paths that have no use
        // for it. And a second induction variable takes a register to save nothing.
        let steps = matches!(
            self.solver.algebra().root_kind(numbering, numbering.term_of[value]),
            Kind::Plus { .. }
        );
        !(steps && in_loop) && self.follows_join(numbering, search, value)
    }

    /// Whether `value` is certain to follow the join where the search began.
    fn follows_join(&mut self, numbering: &Numbering, search: &Search, value: ValueId) -> bool {
        self.certain_from(numbering, value) == search.joins().next()
    }
}
