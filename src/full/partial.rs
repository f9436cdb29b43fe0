//! Partial redundancy elimination, and when phis are worth it.
//!
//! A value is moved onto the edges that lack it only if it is certain to be computed once the join
//! is entered. So no path gets longer, and nothing that may trap is speculated.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::plan::Planning;
use super::{Kind, Role};
use crate::plan::{Place, Planner, Recipe, Rules, Search};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};

/// The most copies that replace one load or costly operation. Each beyond the first grows the code.
const MAX_COPIES: usize = 2;

/// How many levels of operands may move along with a value.
const MOVED_DEPTH: u32 = 4;

/// How far a value is followed up through blocks that only lead to it.
const MAX_STRAIGHT_BLOCKS: usize = 32;

/// How often each value is used, counted when first needed.
#[derive(Default)]
pub(super) struct Uses(Option<SecondaryMap<ValueId, u32>>);

impl Uses {
    fn is_single(&mut self, planner: &Planner<'_>, value: ValueId) -> bool {
        let function = &planner.numbering.function;
        let counts = self.0.get_or_insert_with(|| {
            let mut counts = SecondaryMap::with_capacity(function.value_count());
            let users = function.instructions(0..function.cfg.len()).iter();
            for &user in users.filter(|&&user| !planner.is_replaced(user)) {
                function
                    .operands(user)
                    .iter()
                    .for_each(|&operand| counts[planner.resolve(operand)] += 1);
            }
            counts
        });
        counts[value] == 1
    }
}

impl Planning<'_, '_> {
    fn kind_of(&self, numbering: &Numbering, value: ValueId) -> Kind {
        match numbering.function.def(value) {
            Def::Op(op) => self.full.algebra.kind(op),
            _ => Kind::Other,
        }
    }

    /// Whether `value` costs next to nothing where it is, as part of a branch or of an access.
    fn is_free(&self, numbering: &Numbering, value: ValueId) -> bool {
        matches!(self.kind_of(numbering, value), Kind::Compare(_) | Kind::Address { .. })
    }

    /// Whether the web that `search` has found is better than computing `value` again.
    pub(super) fn is_worth_phis(
        &self,
        planner: &Planner<'_>,
        search: &Search,
        value: ValueId,
    ) -> bool {
        let numbering = &*planner.numbering;
        let steps = matches!(
            self.full.algebra.root_kind(numbering, numbering.term_of[value]),
            Kind::Plus { .. }
        );
        let mut inputs = search.inputs().map(|input| planner.resolve(input));
        let first = inputs.next();
        if inputs.all(|input| Some(input) == first) {
            return true;
        }
        // A second induction variable costs a register, and saves nothing.
        let in_loop = || search.joins().any(|join| numbering.function.cfg.is_header(join));
        if self.is_free(numbering, value) {
            return search.inputs().all(|input| numbering.function.is_global(input)) && !in_loop();
        }
        !(steps && in_loop())
    }

    /// Searches for `value` on each edge into the join above it, and copies it onto the few that
    /// lack it. Returns whether the web is then complete.
    pub(super) fn fill_gaps(
        &mut self,
        planner: &mut Planner<'_>,
        search: &mut Search,
        value: ValueId,
    ) -> bool {
        let numbering = &*planner.numbering;
        let (term, is_read) = (numbering.term_of[value], self.reads_memory(value));
        let costly = matches!(numbering.function.def(value), Def::Op(op) if self.full.algebra.operator(op).costly);
        if self.is_free(numbering, value) || is_read && self.full.program.sanitized {
            return false;
        }
        let Some(join) = self.join_above(numbering, value) else { return false };
        let max_gaps = if (is_read || costly) && std::env::var_os("ONE").is_none() { MAX_COPIES } else { 1 };
        let Some(gaps) = search.with_gaps(planner, self, (term, join), max_gaps) else {
            return false;
        };

        let function = &planner.numbering.function;
        let is_constant = |input: ValueId| matches!(function.def(input), Def::Constant(_));
        let preds: SmallVec<[BlockId; 2]> =
            gaps.iter().map(|&slot| function.cfg.preds(join)[slot]).collect();
        let saves = search.inputs().any(|input| is_read || !is_constant(input));
        // On a back edge a copy runs as often as the original did.
        let placed =
            |pred: BlockId| pred < join || is_read && self.has_one_exit(planner.numbering, pred);
        if !saves
            || !preds.iter().all(|&pred| placed(pred))
            || !preds.iter().all(|&pred| self.can_insert(planner, pred, join))
            || !self.is_certain(planner.numbering, join, value)
        {
            return false;
        }
        gaps.into_iter().all(|slot| {
            let copy = self.copy_onto(planner, value, (join, slot), MOVED_DEPTH);
            copy.map(|copy| search.fill(slot, copy)).is_some()
        })
    }

    pub(super) fn has_one_exit(&self, numbering: &Numbering, block: BlockId) -> bool {
        let cfg = &numbering.function.cfg;
        let mut exits =
            cfg.succs(block).iter().filter(|&&to| self.full.live_edges[cfg.edge(to, cfg.slot(block, to))]);
        exits.nth(1).is_none()
    }

    /// Whether something like the subject may be put on an edge.
    pub(super) fn can_insert(&mut self, planner: &Planner<'_>, from: BlockId, to: BlockId) -> bool {
        (from < to || self.has_one_exit(planner.numbering, from))
            && self.full.theory.can_place(self.subject, from, to)
    }

    /// The nearest join that leads only to `value`, if its operands are known there.
    fn join_above(&self, numbering: &Numbering, value: ValueId) -> Option<BlockId> {
        let level = numbering.terms.level(numbering.term_of[value]);
        let mut block = numbering.function.block(value);
        for _ in 0..MAX_STRAIGHT_BLOCKS {
            (level <= Numbering::phi_level(block)).then_some(())?;
            let mut slots = self.full.live_slots(numbering, block);
            let pred = numbering.function.cfg.preds(block)[slots.next()?];
            if slots.next().is_some() {
                return Some(block);
            }
            block = Some(pred).filter(|&pred| self.has_one_exit(numbering, pred))?;
        }
        None
    }

    /// Whether execution that enters `join`, which leads only to `value`, gets there.
    fn is_certain(&mut self, numbering: &Numbering, join: BlockId, value: ValueId) -> bool {
        let mut block = numbering.function.block(value);
        let mut limit = value.as_u32();
        loop {
            let barrier = *self.first_barrier[block].get_or_insert_with(|| {
                let mut body = numbering.function.body(block).iter();
                body.find(|&&other| !self.full.theory.continues(other))
                    .map_or(u32::MAX, |other| other.as_u32())
            });
            if barrier < limit || block == join {
                return barrier >= limit;
            }
            let Some(slot) = self.full.live_slots(numbering, block).next() else { return false };
            (block, limit) = (numbering.function.cfg.preds(block)[slot], u32::MAX);
        }
    }

    /// A copy of `value` on an edge.
    fn copy_onto(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        edge: (BlockId, usize),
        depth: u32,
    ) -> Option<ValueId> {
        let mut operands =
            SmallVec::<[ValueId; 4]>::from_slice(planner.numbering.function.operands(value));
        for operand in &mut operands {
            *operand = self.operand_on(planner, planner.resolve(*operand), edge, depth)?;
        }
        let function = &planner.numbering.function;
        let (join, pred) = (edge.0, function.cfg.preds(edge.0)[edge.1]);
        let copy =
            planner.numbering.add(function.def(value), function.flags(value), pred, &operands);
        self.full.program.roles[copy] = self.full.program.roles[value];
        planner.insert(copy, Recipe::Copy { like: value, place: Place::Edge(pred, join) });
        Some(copy)
    }

    /// What a copy on an edge uses in place of `operand`.
    fn operand_on(
        &mut self,
        planner: &mut Planner<'_>,
        operand: ValueId,
        edge: (BlockId, usize),
        depth: u32,
    ) -> Option<ValueId> {
        let (join, slot) = edge;
        let function = &planner.numbering.function;
        let (def, block, pred) =
            (function.def(operand), function.block(operand), function.cfg.preds(join)[slot]);
        if block < join {
            return Some(operand);
        }
        if def == Def::Phi && block == join {
            return Some(planner.resolve(function.operands(operand)[slot]));
        }
        let Def::Op(_) = def else { return None };
        let term = planner.numbering.term_of[operand];
        let translated = planner.translate(self, term, join, slot)?;
        if let Some(holder) = planner.held_after(translated, pred) {
            planner.demand(holder, operand, edge);
            return Some(holder);
        }
        // The operand moves too if the original then dies. A constant offset is free in any case:
        // it becomes part of the access.
        let function = &planner.numbering.function;
        let is_offset = matches!(self.kind_of(planner.numbering, operand), Kind::Address { .. })
            && function.operands(operand)[1..]
                .iter()
                .all(|&index| matches!(function.def(planner.resolve(index)), Def::Constant(_)))
            && matches!(self.full.program.roles[self.subject], Role::Read(_));
        let moves = depth > 0
            && !planner.is_new(operand)
            && (is_offset || self.uses.is_single(planner, operand))
            && self.full.theory.can_place(operand, pred, join);
        moves.then(|| self.copy_onto(planner, operand, edge, depth - 1))?
    }
}
