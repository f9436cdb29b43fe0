//! Copying an instruction to the other side of a join, with those operands that it needs there.

use smallvec::SmallVec;

use super::Motion;
use super::copies::Target;
use crate::full::program::Role;
use crate::plan::{Place, Planner, Recipe, Rules};
use crate::ssa::{BlockId, Def, ValueId, few};
use crate::term::TermId;

/// How many levels of operands may move along with a value.
const MOVED_DEPTH: u32 = 4;

/// How a copy gets one of its operands.
enum Supply {
    /// It is the same value, or a phi's input.
    Ready(ValueId),
    /// An equivalent value is at hand.
    Held(ValueId),
    /// A copy of the operand, which has this term there.
    Copy(TermId),
}

impl Motion<'_, '_> {
    pub(super) fn resolved_operands(
        &self,
        planner: &Planner<'_>,
        value: ValueId,
    ) -> SmallVec<[ValueId; 4]> {
        few(planner.numbering.function.operands(value), |operand| planner.resolve(operand))
    }

    pub(super) fn can_copy(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        target: &Target,
    ) -> bool {
        self.can_copy_within(planner, value, target, MOVED_DEPTH)
    }

    fn can_copy_within(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        target: &Target,
        depth: u32,
    ) -> bool {
        self.resolved_operands(planner, value).into_iter().all(|operand| {
            match self.supply(planner, operand, target) {
                None => false,
                Some(Supply::Ready(_) | Supply::Held(_)) => true,
                Some(Supply::Copy(_)) => {
                    depth > 0
                        && self.may_move(planner, operand, target)
                        && self.can_copy_within(planner, operand, target, depth - 1)
                }
            }
        })
    }

    /// An operand moves too if the original then dies, or if it is free.
    fn may_move(&mut self, planner: &mut Planner<'_>, operand: ValueId, target: &Target) -> bool {
        let pred = planner.numbering.function.cfg.preds(target.join)[target.slots[0]];
        let free = self.reads_memory(self.subject)
            && self.is_offset(planner.numbering, operand)
            && self.is_plain(planner.numbering, operand);
        // Above a branch, it would run on a path that may have had no use for it.
        let speculated = matches!(target.place, Place::Before(_))
            && !self.solver.solution().has_one_exit(planner.numbering, pred);
        free || !speculated
            && (planner.is_new(operand) || self.uses(planner, operand).count == 1)
            && self.solver.theory().can_place(self.copies.original(operand), pred, target.join)
    }

    /// How to get `operand`, if one way does for all the target's edges.
    fn supply(
        &mut self,
        planner: &mut Planner<'_>,
        operand: ValueId,
        target: &Target,
    ) -> Option<Supply> {
        let mut supplies =
            target.slots.iter().map(|&slot| self.supply_on(planner, operand, target.join, slot));
        let first = supplies.next()??;
        let same = supplies.all(|other| match (&first, other) {
            (Supply::Ready(first), Some(Supply::Ready(other)))
            | (Supply::Held(first), Some(Supply::Held(other))) => *first == other,
            (Supply::Copy(first), Some(Supply::Copy(other))) => *first == other,
            _ => false,
        });
        // A shared block comes after the edges that lead to it.
        let is_shared = match first {
            Supply::Ready(value) | Supply::Held(value) => {
                self.copies.shared.get(&value) == Some(&target.join)
            }
            Supply::Copy(_) => false,
        };
        let too_late = is_shared && target.place != Place::Shared(target.join);
        // And an edge comes after the branch that it leaves.
        let is_on_edge = matches!((&first, target.place), (Supply::Ready(value) | Supply::Held(value), Place::Before(last))
            if self.copies.off_block.contains(value) && planner.numbering.function.block(*value) == planner.numbering.function.block(last));
        (same && !too_late && !is_on_edge).then_some(first)
    }

    fn supply_on(
        &mut self,
        planner: &mut Planner<'_>,
        operand: ValueId,
        join: BlockId,
        slot: usize,
    ) -> Option<Supply> {
        let function = &planner.numbering.function;
        let (block, pred) = (function.block(operand), function.cfg.preds(join)[slot]);
        match function.def(operand) {
            _ if block < join => Some(Supply::Ready(operand)),
            Def::Phi if block == join => {
                Some(Supply::Ready(planner.resolve(function.operands(operand)[slot])))
            }
            Def::Op(_) => {
                let term =
                    planner.translate(self, planner.numbering.term_of[operand], join, slot)?;
                Some(planner.held_after(term, pred).map_or(Supply::Copy(term), Supply::Held))
            }
            _ => None,
        }
    }

    /// Copies `value`, for which [`Self::can_copy`] holds.
    pub(super) fn copy(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        target: &Target,
    ) -> ValueId {
        let copy = self.copy_as(planner, value, target, target.term);
        let pred = planner.numbering.function.block(copy);
        if matches!(target.place, Place::Before(_))
            && target.term.is_some()
            && self.solver.solution().has_one_exit(planner.numbering, pred)
        {
            self.copies.unsettled.push(copy);
        }
        copy
    }

    fn copy_as(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        target: &Target,
        term: Option<TermId>,
    ) -> ValueId {
        let mut operands = self.resolved_operands(planner, value);
        for operand in &mut operands {
            let stand_in = match self.supply(planner, *operand, target) {
                Some(Supply::Ready(ready)) => {
                    *operand = ready;
                    continue;
                }
                Some(Supply::Held(leader)) => leader,
                Some(Supply::Copy(term)) => self.copy_operand(planner, *operand, target, term),
                None => unreachable!("the copy has been checked"),
            };
            // Even a copy needs this: its original may yet lose flags to another merge.
            target
                .slots
                .iter()
                .for_each(|&slot| planner.demand(stand_in, *operand, (target.join, slot)));
            *operand = stand_in;
        }
        let pred = planner.numbering.function.cfg.preds(target.join)[target.slots[0]];
        let copy = self.add_copy(planner, value, &operands, pred, target.place);
        match (target.place, term) {
            // The copy of an operand may have come to hold the term, as in `x + 0`.
            (Place::Before(_), Some(term)) if planner.held_after(term, pred).is_none() => {
                self.supersede(planner, term, pred, copy)
            }
            (Place::Shared(join), _) => {
                self.copies.shared.insert(copy, join);
                self.copies.groups.insert(join, target.slots.clone());
            }
            _ => {}
        }
        copy
    }

    /// An offset that the join does not affect goes to the join's dominator, where one copy also
    /// does for the original and for any in between.
    fn copy_operand(
        &mut self,
        planner: &mut Planner<'_>,
        operand: ValueId,
        target: &Target,
        term: TermId,
    ) -> ValueId {
        if self.is_offset(planner.numbering, operand)
            && self.is_plain(planner.numbering, operand)
            && let function = &planner.numbering.function
            && term == planner.numbering.term_of[operand]
            && let Some(above) = planner.dominators.parent(target.join)
            && let Some(&last) = function.body(above).last()
            && let operands = self.resolved_operands(planner, operand)
            && matches!(self.solver.program().roles[last], Role::Branch | Role::Jump)
            && function.block(operands[0]) <= above
            && !self.copies.off_block.contains(&operands[0])
        {
            let copy = self.add_copy(planner, operand, &operands, above, Place::Before(last));
            self.supersede(planner, term, above, copy);
            return copy;
        }
        self.copy_as(planner, operand, target, Some(term))
    }

    /// Lets `copy`, at the end of `block`, replace all below it that have `term`.
    pub(super) fn supersede(
        &self,
        planner: &mut Planner<'_>,
        term: TermId,
        block: BlockId,
        copy: ValueId,
    ) {
        let replaced = planner.supersede(term, block, copy);
        self.hide_racy_term(planner, copy, self.copies.original(copy));
        // Merging loads compares no addresses, since a load that stays has run with its own.
        for load in replaced.into_iter().filter(|&it| self.is_load(copy) && self.is_load(it)) {
            let [own, other] = [copy, load].map(|it| planner.numbering.function.operands(it)[0]);
            planner.demand_here(own, other);
        }
    }

    pub(super) fn add_copy(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        operands: &[ValueId],
        block: BlockId,
        place: Place,
    ) -> ValueId {
        let function = &planner.numbering.function;
        let copy =
            planner.numbering.add(function.def(value), function.flags(value), block, operands);
        let like = self.copies.original(value);
        self.solver.add_copy(copy, value);
        self.copies.originals.insert(copy, like);
        self.copies.insert(planner, copy, Recipe::Copy { like, place });
        copy
    }
}
