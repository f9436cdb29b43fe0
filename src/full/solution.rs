//! What the solver has found so far, beside the terms: refinements, leaders and live edges.

use cranelift_entity::{SecondaryMap, packed_option::PackedOption};

use crate::solve::Numbering;
use crate::ssa::{BlockId, Cfg, Dominators, Function, ValueId, sized};
use crate::term::{Head, TermId};

/// A point in the function.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) block: BlockId,
    /// The instructions of the block with a smaller id come before the point.
    pub(super) position: u32,
}

impl Site {
    pub(super) fn start(block: BlockId) -> Self {
        Self { block, position: 0 }
    }

    pub(super) fn before(numbering: &Numbering, value: ValueId) -> Self {
        Self { block: numbering.function.block(value), position: value.as_u32() }
    }

    pub(super) fn end(block: BlockId) -> Self {
        Self { block, position: u32::MAX }
    }
}

/// What a value has been found to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Found {
    Term(TermId),
    /// A value that can replace it as it stands.
    Value(ValueId),
}

impl Found {
    pub(super) fn term(self, numbering: &Numbering) -> TermId {
        match self {
            Self::Term(term) => term,
            Self::Value(value) => numbering.term_of[value],
        }
    }
}

/// Only the solver can change it: the others get a shared reference.
pub(super) struct Solution<'a> {
    dominators: &'a Dominators,
    refinements: SecondaryMap<ValueId, PackedOption<ValueId>>,
    /// A recent value with each term. A hint, which is checked before use.
    leaders: SecondaryMap<TermId, PackedOption<ValueId>>,
    live_edges: Vec<bool>,
}

impl<'a> Solution<'a> {
    pub(super) fn new(function: &Function, dominators: &'a Dominators) -> Self {
        let values = function.value_count();
        Self {
            dominators,
            refinements: sized(values + values / 4),
            leaders: sized(2 * values),
            live_edges: vec![false; function.cfg.edge_count()],
        }
    }

    /// Those of the whole graph, dead edges included.
    pub(super) fn dominators(&self) -> &'a Dominators {
        self.dominators
    }

    /// The value that can replace `value` as it stands, if there is another.
    pub(super) fn refinement(&self, value: ValueId) -> Option<ValueId> {
        self.refinements[value].expand()
    }

    /// The refinement of `value`, or else `value` itself.
    pub(super) fn refined(&self, value: ValueId) -> ValueId {
        self.refinement(value).unwrap_or(value)
    }

    /// What an already evaluated value is.
    pub(super) fn found(&self, numbering: &Numbering, value: ValueId) -> Found {
        self.refinement(value).map_or(Found::Term(numbering.term_of[value]), Found::Value)
    }

    /// Records what `value` is, and returns whether that is news.
    pub(super) fn record(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        found: Found,
    ) -> bool {
        let term = found.term(numbering);
        let refinement = match (found, numbering.terms.head(term)) {
            (_, Head::Constant(constant)) => Some(ValueId::from_u32(constant)),
            (Found::Value(other), _) => Some(self.refined(other)),
            (Found::Term(_), Head::Op(_)) => {
                if self.leader(numbering, term, Site::before(numbering, value)).is_none() {
                    self.leaders[term] = value.into();
                }
                None
            }
            (Found::Term(_), Head::Atom(_)) => None,
        };
        let old_term = std::mem::replace(&mut numbering.term_of[value], term);
        let old_refinement = std::mem::replace(&mut self.refinements[value], refinement.into());
        old_refinement != refinement.into() || old_term != term
    }

    /// A value before `site` that has `term`. It may overlook one.
    #[inline(always)]
    pub(super) fn leader(
        &self,
        numbering: &Numbering,
        term: TermId,
        site: Site,
    ) -> Option<ValueId> {
        let leader = self.leaders[term].expand()?;
        (numbering.term_of[leader] == term && self.precedes(numbering, leader, site))
            .then_some(leader)
    }

    /// Whether `value`, one of the function's own, has been computed whenever `site` is reached.
    #[inline(always)]
    pub(super) fn precedes(&self, numbering: &Numbering, value: ValueId, site: Site) -> bool {
        let block = numbering.function.block(value);
        numbering.function.is_global(value)
            || if block == site.block {
                value.as_u32() < site.position
            } else {
                self.dominators.dominates(block, site.block)
            }
    }

    /// Whether each edge can be taken, by [`Cfg::edge`].
    pub(super) fn live_edges(&self) -> &[bool] {
        &self.live_edges
    }

    pub(super) fn mark_live(&mut self, edge: usize) {
        self.live_edges[edge] = true;
    }

    /// The slots of the edges into `block` that can be taken.
    #[inline(always)]
    pub(super) fn live_slots(
        &self,
        numbering: &Numbering,
        block: BlockId,
    ) -> impl Iterator<Item = usize> + use<'_> {
        let cfg = &numbering.function.cfg;
        let live = &self.live_edges[cfg.edge(block, 0)..][..cfg.preds(block).len()];
        (0..live.len()).filter(|&slot| live[slot])
    }

    pub(super) fn is_reached(&self, numbering: &Numbering, block: BlockId) -> bool {
        block == BlockId::ENTRY || self.live_slots(numbering, block).next().is_some()
    }

    /// The successors that `block` can go to.
    pub(super) fn live_successors(
        &self,
        cfg: &Cfg,
        block: BlockId,
    ) -> impl Iterator<Item = BlockId> {
        let is_live = move |&to: &BlockId| self.live_edges[cfg.edge(to, cfg.slot(block, to))];
        cfg.succs(block).iter().copied().filter(is_live)
    }

    pub(super) fn has_one_exit(&self, numbering: &Numbering, block: BlockId) -> bool {
        let cfg = &numbering.function.cfg;
        cfg.succs(block).len() == 1 || self.live_successors(cfg, block).nth(1).is_none()
    }
}
