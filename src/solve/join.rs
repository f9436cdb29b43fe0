//! The terms of a block's phis.

use std::ops::Range;

use cranelift_entity::EntityRef;

use super::Numbering;
use crate::ssa::{BlockId, OpId, ValueId};
use crate::term::{Meet, TermId};

/// What a visit assumes about retreating edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stance {
    /// They agree with the forward edges.
    First,
    /// They carry what they did at the end of the previous sweep.
    Again,
    /// They may carry anything.
    Pessimistic,
}

#[derive(Default)]
pub(crate) struct Joins {
    meet: Meet,
    /// The terms of a run of values, from `first_remembered` on, after the previous sweep.
    remembered: Vec<TermId>,
    first_remembered: usize,
    slots: Vec<usize>,
    row: Vec<TermId>,
    undecided: Vec<(ValueId, usize)>,
}

impl Joins {
    /// Keeps the present terms of the values in `blocks` for the next sweep.
    pub(crate) fn remember(&mut self, numbering: &Numbering, blocks: Range<usize>) {
        self.remembered.clear();
        let values = numbering.function.instructions(blocks);
        if let (Some(first), Some(last)) = (values.first(), values.last()) {
            self.first_remembered = first.index();
            let terms = numbering.term_of.as_values_slice();
            self.remembered.extend_from_slice(&terms[first.index()..=last.index()]);
        }
    }

    fn previous(&self, numbering: &Numbering, value: ValueId) -> TermId {
        let remembered = self.remembered.get(value.index().wrapping_sub(self.first_remembered));
        remembered.copied().unwrap_or(numbering.term_of[value])
    }

    /// Renumbers the phis of `block`, and returns whether any changed.
    pub(crate) fn visit(
        &mut self,
        numbering: &mut Numbering,
        block: BlockId,
        stance: Stance,
    ) -> bool {
        self.visit_with(numbering, block, stance, |_| true, |_| true, |_, _| None)
    }

    /// As [`Self::visit`], over the predecessor slots that are `live` and through the operators
    /// that are `transparent`. `decided` may settle a phi beforehand.
    pub(crate) fn visit_with(
        &mut self,
        numbering: &mut Numbering,
        block: BlockId,
        stance: Stance,
        live: impl Fn(usize) -> bool,
        transparent: impl Fn(OpId) -> bool,
        decided: impl Fn(&Numbering, usize) -> Option<TermId>,
    ) -> bool {
        let count = numbering.function.phis(block).len();
        if count == 0 {
            return false;
        }
        let preds = numbering.function.cfg.preds(block);
        let pessimistic = stance == Stance::Pessimistic && numbering.function.cfg.is_header(block);
        let looks_back = |slot: usize| stance == Stance::Again || preds[slot] < block;
        self.slots.clear();
        self.slots.extend((0..preds.len()).filter(|&slot| looks_back(slot) && live(slot)));
        let now = self.slots.partition_point(|&slot| preds[slot] < block);
        let has_before = now < self.slots.len();
        let width = self.slots.len() + usize::from(has_before);
        self.meet.begin(now, width, Numbering::phi_level(block));

        let mut changed = false;
        let mut set = |numbering: &mut Numbering, phi: ValueId, term: TermId| {
            changed |= std::mem::replace(&mut numbering.term_of[phi], term) != term;
        };
        for index in 0..count {
            let phi = numbering.function.phis(block)[index];
            let atom = numbering.own_leaf(phi);
            if let Some(term) = decided(numbering, index).or(pessimistic.then_some(atom)) {
                set(numbering, phi, term);
                continue;
            }
            let incoming = numbering.function.operands(phi);
            let mut row = std::mem::take(&mut self.row);
            row.clear();
            row.extend(self.slots[..now].iter().map(|&slot| numbering.term_of[incoming[slot]]));
            if has_before {
                let retreating = self.slots[now..].iter().map(|&slot| incoming[slot]);
                let values = std::iter::once(phi).chain(retreating);
                row.extend(values.map(|value| self.previous(numbering, value)));
            }
            match self.meet.unchanged(&numbering.terms, &row) {
                Some(term) => set(numbering, phi, term),
                None => self.undecided.push((phi, self.meet.declare(&row, atom))),
            }
            self.row = row;
        }
        for (phi, row) in self.undecided.drain(..) {
            let term =
                self.meet.term(&mut numbering.terms, row, &mut numbering.budget, &transparent);
            set(numbering, phi, term);
        }
        changed
    }
}
