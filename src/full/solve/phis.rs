//! The terms and refinements of a block's phis.

use smallvec::SmallVec;

use super::Solver;
use crate::full::program::Kind;
use crate::full::solution::{Found, Site};
use crate::full::theory::{Literal, Operand};
use crate::solve::{Joins, Numbering, Stance};
use crate::ssa::{BlockId, ValueId};

impl Solver<'_> {
    /// Evaluates the phis of `block` anew, and returns whether any changed.
    pub(super) fn evaluate_phis(
        &mut self,
        numbering: &mut Numbering,
        joins: &mut Joins,
        block: BlockId,
        stance: Stance,
    ) -> bool {
        let phis = SmallVec::<[ValueId; 8]>::from_slice(numbering.function.phis(block));
        if phis.is_empty() {
            return false;
        }
        let is_header = numbering.function.cfg.is_header(block);
        let slots: SmallVec<[usize; 8]> =
            self.shared.solution.live_slots(numbering, block).collect();
        let before: SmallVec<[_; 8]> = phis.iter().map(|&phi| numbering.term_of[phi]).collect();
        let decided: SmallVec<[Option<Found>; 8]> = (phis.iter())
            .map(|&phi| {
                if is_header && (self.pessimistic || self.is_unstable(phi)) {
                    Some(Found::Term(numbering.own_leaf(phi)))
                } else {
                    let copied = self.copied_value(numbering, phi, &slots).map(Found::Value);
                    // With `nsz` it may give either zero, so no other phi is a function of it.
                    let is_approximate = numbering.function.flags(phi) != 0;
                    (copied.or_else(|| self.same_choice(numbering, phi).map(Found::Term)))
                        .or(is_approximate.then(|| Found::Term(numbering.own_leaf(phi))))
                }
            })
            .collect();

        let first_edge = numbering.function.cfg.edge(block, 0);
        joins.visit_with(
            numbering,
            block,
            stance,
            |slot| self.shared.solution.live_edges()[first_edge + slot],
            // Columns of states are no rows of this block's phis, and only a walk compares them.
            |op| !matches!(self.shared.algebra.kind(op), Kind::Read { .. }),
            |numbering, index| decided[index].map(|found| found.term(numbering)),
        );

        let mut changed = false;
        for ((&phi, decided), before) in phis.iter().zip(decided).zip(before) {
            let term = std::mem::replace(&mut numbering.term_of[phi], before);
            if self.shared.solution.record(numbering, phi, decided.unwrap_or(Found::Term(term))) {
                changed = true;
                if is_header {
                    self.note_change(phi);
                }
            }
        }
        changed
    }

    /// The one value that `phi` takes on all of `slots`, where poison, and `undef` if that value is
    /// never poison, may be taken for it.
    fn copied_value(
        &mut self,
        numbering: &mut Numbering,
        phi: ValueId,
        slots: &[usize],
    ) -> Option<ValueId> {
        let block = numbering.function.block(phi);
        let own = self.shared.solution.refined(phi);
        let mut variable = None;
        let mut constants = SmallVec::<[(usize, ValueId); 4]>::new();
        let mut holes = SmallVec::<[(Literal, ValueId); 2]>::new();
        let mut through_loop = false;
        for &slot in slots {
            let incoming = numbering.function.operands(phi)[slot];
            let source = self.shared.solution.refined(incoming);
            if numbering.function.cfg.preds(block)[slot] >= block {
                // The edge brings what the phi had, so it adds nothing if that is from outside.
                if source == phi || source == own && holes.is_empty() {
                    continue;
                }
                through_loop = true;
            }
            match self.shared.algebra.literal(numbering, numbering.term_of[source]) {
                Some(hole @ (Literal::Undef | Literal::Poison)) => holes.push((hole, source)),
                Some(_) => constants.push((slot, source)),
                None if *variable.get_or_insert(source) == source => {}
                None => return self.constant_on_all(numbering, phi, slots),
            }
        }

        let undef = holes.iter().find(|(hole, _)| *hole == Literal::Undef).map(|&(_, undef)| undef);
        let Some(source) = variable.or(constants.first().map(|&(_, constant)| constant)) else {
            return undef.or(holes.first().map(|&(_, poison)| poison));
        };

        let everywhere = constants.is_empty() && holes.is_empty() && !through_loop;
        // What a terminator defines exists only on one of its edges.
        let is_terminator =
            numbering.function.body(numbering.function.block(source)).last() == Some(&source);
        let fits = (everywhere
            || !is_terminator
                && self.shared.solution.precedes(numbering, source, Site::start(block)))
            && constants.iter().all(|&(slot, constant)| {
                constant == source
                    || numbering.function.cfg.preds(block)[slot] < block
                        && self.facts.value_is(
                            &mut self.shared.with(numbering),
                            source,
                            constant,
                            (block, slot),
                        )
            })
            && (undef.is_none()
                || self.shared.fan_in.may_simplify(&[source])
                    && self
                        .shared
                        .theory
                        .is_never_poison(Operand::of(&numbering.function, source)));
        if fits { Some(source) } else { self.constant_on_all(numbering, phi, slots) }
    }

    /// The constant that the conditions of forward edges make of every input of `phi`.
    fn constant_on_all(
        &mut self,
        numbering: &mut Numbering,
        phi: ValueId,
        slots: &[usize],
    ) -> Option<ValueId> {
        let block = numbering.function.block(phi);
        let mut constant = None;
        for &slot in slots {
            (numbering.function.cfg.preds(block)[slot] < block).then_some(())?;
            let term = numbering.term_of[numbering.function.operands(phi)[slot]];
            let here = self
                .facts
                .constant_on_edge(&mut self.shared.with(numbering), term, block, slot)?
                .replacement();
            (*constant.get_or_insert(here) == here).then_some(())?;
        }
        constant
    }
}
