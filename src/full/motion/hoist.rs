//! Hoisting: one copy above a branch, for a value that every successor is certain to compute.
//!
//! ```text
//!   br i1 %c, label %left, label %right        ; gets %a.pre = mul i32 %x, %y before it
//! left:   %a = mul i32 %x, %y
//! right:  %b = mul i32 %x, %y
//! ```

use smallvec::SmallVec;

use super::Motion;
use crate::full::program::Role;
use crate::plan::{Place, Planner, Rules};
use crate::ssa::{BlockId, Def, ValueId};

/// The widest branch that is hoisted above.
const MAX_SUCCESSORS: usize = 4;

type Members = SmallVec<[ValueId; 2]>;

impl Motion<'_, '_> {
    /// Returns whether `value` has been replaced.
    pub(super) fn hoist(&mut self, planner: &mut Planner<'_>, value: ValueId) -> bool {
        let function = &planner.numbering.function;
        let &[above] = function.cfg.preds(function.block(value)) else { return false };
        let Some(members) = self.members(planner, value, above) else { return false };
        if self.is_free(planner.numbering, value) || !self.hoist_pays(planner, &members) {
            return false;
        }
        // An address that is free where it stands comes along only with its load.
        let operands = self.resolved_operands(planner, value);
        let missing: Members = operands
            .into_iter()
            .filter(|&operand| !self.is_at_end_of(planner, operand, above))
            .collect();
        let can_follow = |motion: &mut Self, planner: &mut Planner<'_>, operand: ValueId| {
            motion.reads_memory(value)
                && motion.is_free(planner.numbering, operand)
                && !planner.is_new(operand)
                && planner.held_after(planner.numbering.term_of[operand], above).is_none()
                && motion.is_plain(planner.numbering, operand)
                && motion
                    .resolved_operands(planner, operand)
                    .iter()
                    .all(|&it| motion.is_at_end_of(planner, it, above))
        };
        if missing.len() > 1 || !missing.iter().all(|&operand| can_follow(self, planner, operand)) {
            return false;
        }
        for moved in missing.into_iter().chain([value]) {
            let branch =
                *planner.numbering.function.body(above).last().expect("a block has a terminator");
            let operands = self.resolved_operands(planner, moved);
            let copy = self.add_copy(planner, moved, &operands, above, Place::Before(branch));
            let term = planner.numbering.term_of[moved];
            self.supersede(planner, term, above, copy);
        }
        planner.is_replaced(value)
    }

    fn is_at_end_of(&self, planner: &Planner<'_>, value: ValueId, block: BlockId) -> bool {
        planner.numbering.function.block(value) <= block && !self.copies.off_block.contains(&value)
    }

    /// The instruction like `value` in each successor of `above`, if each is certain to run one.
    fn members(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        above: BlockId,
    ) -> Option<Members> {
        let (function, term) = (&planner.numbering.function, planner.numbering.term_of[value]);
        let successors = function.cfg.succs(above);
        ((2..=MAX_SUCCESSORS).contains(&successors.len()) && planner.numbering.home(term) <= above)
            .then_some(())?;
        let member = |&block: &BlockId| {
            planner.leader(term, block).filter(|&leader| {
                function.block(leader) == block
                    && function.cfg.preds(block).len() == 1
                    && !planner.is_new(leader)
                    && !planner.is_replaced(leader)
            })
        };
        let members: Members = successors.iter().map(member).collect::<Option<_>>()?;
        let (program, theory) = (self.solver.program(), self.solver.theory());
        let may_move = members.contains(&value)
            && program.roles[*function.body(above).last()?] == Role::Branch
            && !program.returns_twice
            && !(program.sanitized && self.reads_memory(value))
            && theory.can_place(value, above, function.block(value));
        let are_alike =
            may_move && members.iter().all(|&member| self.can_lead(planner, member, above));
        (are_alike && members.iter().all(|&member| self.is_plain(planner.numbering, member)))
            .then_some(members)
    }

    /// Whether a copy of the subject at the end of `above` does what `member` is certain to do next.
    pub(super) fn can_lead(
        &mut self,
        planner: &Planner<'_>,
        member: ValueId,
        above: BlockId,
    ) -> bool {
        let (function, program) = (&planner.numbering.function, self.solver.program());
        function.def(member) == function.def(self.subject)
            && function.def(member) != Def::Phi
            && program.roles[member] == program.roles[self.subject]
            && self.solver.theory().can_stand_for(self.subject, member)
            // What made its address valid, or its metadata true, must have happened already.
            && (!self.reads_memory(member) || self.solver.memory().before(member) == self.solver.memory().after(above))
            && self.is_certain(planner.numbering, function.block(member), member)
    }
}
