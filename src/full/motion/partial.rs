//! Partial redundancy elimination.
//!
//! A value is moved onto the edges that lack it only if it is certain to be computed once the join
//! is entered. So no path gets longer, and nothing that may trap is speculated. Several edges that
//! lack the same thing share one copy, in a block of their own.

use smallvec::SmallVec;

use super::Motion;
use super::copies::{Slots, Target};
use crate::full::program::Role;
use crate::plan::{Need, Place, Planner, Rules, Search};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

/// The most edges that may lack a value.
const MAX_GAPS: usize = 4;

/// How far a value is followed up through blocks that only lead to it.
const MAX_STRAIGHT_BLOCKS: usize = 32;

/// The widest branch whose edges are split. LLVM scans all of them for each split.
const MAX_SUCCESSORS: usize = 1024;

impl Motion<'_, '_> {
    /// Searches for `value` on each edge into the join above it, and copies it onto the few that
    /// lack it. Returns how many did, if every edge then has it.
    pub(super) fn fill_gaps(
        &mut self,
        planner: &mut Planner<'_>,
        search: &mut Search,
        value: ValueId,
    ) -> Option<usize> {
        let term = planner.numbering.term_of[value];
        if planner.is_replaced(value) {
            return None;
        }
        let join = self.movable_to(planner.numbering, value)?;
        let width =
            self.solver.solution().live_slots(planner.numbering, join).take(MAX_GAPS + 1).count();
        let gaps = search.with_gaps(planner, self, (term, join), width - 1)?;
        let count = gaps.len();
        if count == 0 {
            return Some(0);
        }

        let function = &planner.numbering.function;
        let preds: SmallVec<[BlockId; 2]> =
            gaps.iter().map(|&slot| function.cfg.preds(join)[slot]).collect();
        // A block that a back edge shares with another would change the shape of the loop.
        if preds.len() > 1 && preds.iter().any(|&pred| pred >= join)
            || self.copies.splits_shared_block(search)
            || !self.fits_phi(value)
            || !preds.iter().all(|&pred| self.can_insert(planner, pred, join))
        {
            return None;
        }
        let targets = self.targets(planner, value, join, gaps);
        if !targets.iter().all(|target| self.can_copy(planner, value, target))
            || !self.phis_pay(planner, search, value, &targets)
        {
            return None;
        }
        for target in targets {
            let copy = self.copy(planner, value, &target);
            target.slots.iter().for_each(|&slot| search.fill(slot, copy));
        }
        Some(count)
    }

    /// The join onto whose edges `value` may be moved.
    pub(super) fn movable_to(&mut self, numbering: &Numbering, value: ValueId) -> Option<BlockId> {
        let pinned = self.is_free(numbering, value)
            || self.solver.program().returns_twice
            || self.solver.program().sanitized && self.reads_memory(value);
        if pinned {
            return None;
        }
        self.certain_from(numbering, value)
    }

    /// The nearest join above `value`, if whatever enters it gets to `value`.
    pub(super) fn certain_from(
        &mut self,
        numbering: &Numbering,
        value: ValueId,
    ) -> Option<BlockId> {
        self.join_above(numbering, value).filter(|&join| self.is_certain(numbering, join, value))
    }

    /// Where the copies of `value` for these gaps go.
    fn targets(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        join: BlockId,
        gaps: Slots,
    ) -> SmallVec<[Target; 2]> {
        // A shared copy counts to the first of its edges. An irreducible loop may come back to
        // another of them with what the copy gave before.
        if gaps.len() > 1
            && !(planner.numbering.function.cfg.is_cyclic(join) && self.is_irreducible(planner))
            && self.copies.groups.get(&join).is_none_or(|group| *group == gaps)
        {
            let shared =
                Target { join, slots: gaps.clone(), place: Place::Shared(join), term: None };
            if self.can_copy(planner, value, &shared) {
                return [shared].into_iter().collect();
            }
        }
        gaps.iter().map(|&slot| self.target(planner, value, join, slot)).collect()
    }

    fn is_irreducible(&self, planner: &Planner<'_>) -> bool {
        let cfg = &planner.numbering.function.cfg;
        *self.irreducible.get_or_init(|| self.solver.solution().dominators().is_irreducible(cfg))
    }

    fn target(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        join: BlockId,
        slot: usize,
    ) -> Target {
        let pred = planner.numbering.function.cfg.preds(join)[slot];
        let own = planner.numbering.term_of[value];
        let need = if planner.numbering.home(own) < join {
            Some(Need::Term(own))
        } else if self.reads_memory(value) {
            self.read_across(planner, own, (join, slot), false)
        } else {
            self.across(planner, own, join, slot)
        };
        let term =
            need.and_then(Need::term).filter(|&term| planner.held_after(term, pred).is_none());
        let terminator = planner.numbering.function.body(pred).last().copied();
        let jumps = terminator
            .filter(|&last| matches!(self.solver.program().roles[last], Role::Branch | Role::Jump));
        let place = match jumps {
            Some(last)
                if self.solver.solution().has_one_exit(planner.numbering, pred)
                    || self.is_plain(planner.numbering, value)
                        && self.is_needed_either_way(planner, term, pred, join) =>
            {
                Place::Before(last)
            }
            _ => Place::Edge(pred, join),
        };
        Target { join, slots: Slots::from_slice(&[slot]), place, term }
    }

    /// Whether the term of `value` follows from its operands alone, with no help from a branch.
    pub(super) fn is_plain(&mut self, numbering: &mut Numbering, value: ValueId) -> bool {
        let Def::Op(op) = numbering.function.def(value) else { return true };
        let operands = numbering.terms_of(numbering.function.operands(value));
        self.solver.algebra_mut().make(numbering, op, &operands) == numbering.term_of[value]
    }

    /// Whether the only other way out of `pred` is certain to compute `term` too. One copy above
    /// the branch then serves both.
    fn is_needed_either_way(
        &mut self,
        planner: &Planner<'_>,
        term: Option<TermId>,
        pred: BlockId,
        join: BlockId,
    ) -> bool {
        let (numbering, cfg) = (&*planner.numbering, &planner.numbering.function.cfg);
        let other = match *cfg.succs(pred) {
            [first, second] if first == join => second,
            [first, _] => first,
            _ => return false,
        };
        let leader = term
            .filter(|_| cfg.preds(other).len() == 1)
            .and_then(|term| planner.held_after(term, other));
        leader.is_some_and(|leader| {
            !planner.is_new(leader)
                && numbering.function.block(leader) == other
                && self.can_lead(planner, leader, pred)
        })
    }

    /// Whether something like the subject may be put on an edge.
    pub(super) fn can_insert(&mut self, planner: &Planner<'_>, from: BlockId, to: BlockId) -> bool {
        planner.numbering.function.cfg.succs(from).len() <= MAX_SUCCESSORS
            && (from < to || self.solver.solution().has_one_exit(planner.numbering, from))
            && !self.solver.program().returns_twice
            && self.solver.theory().can_place(self.subject, from, to)
    }

    /// The nearest join that leads only to `value`, if its operands are known there.
    fn join_above(&self, numbering: &Numbering, value: ValueId) -> Option<BlockId> {
        let level = numbering.terms.level(numbering.term_of[value]);
        let mut block = numbering.function.block(value);
        for _ in 0..MAX_STRAIGHT_BLOCKS {
            (level <= Numbering::phi_level(block)).then_some(())?;
            let mut slots = self.solver.solution().live_slots(numbering, block);
            let pred = numbering.function.cfg.preds(block)[slots.next()?];
            if slots.next().is_some() {
                return Some(block);
            }
            block =
                Some(pred).filter(|&pred| self.solver.solution().has_one_exit(numbering, pred))?;
        }
        None
    }

    /// Whether execution that enters `join`, which leads only to `value`, gets there.
    pub(super) fn is_certain(
        &mut self,
        numbering: &Numbering,
        join: BlockId,
        value: ValueId,
    ) -> bool {
        let mut block = numbering.function.block(value);
        let mut limit = value.as_u32();
        loop {
            let barrier = *self.first_barrier[block].get_or_insert_with(|| {
                let mut body = numbering.function.body(block).iter();
                body.find(|&&other| !self.solver.theory().continues(other))
                    .map_or(u32::MAX, |other| other.as_u32())
            });
            if barrier < limit || block == join {
                return barrier >= limit;
            }
            let Some(slot) = self.solver.solution().live_slots(numbering, block).next() else {
                return false;
            };
            (block, limit) = (numbering.function.cfg.preds(block)[slot], u32::MAX);
        }
    }
}
