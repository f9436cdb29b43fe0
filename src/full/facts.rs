//! What branches, switches and assumptions establish.
//!
//! Branching on poison is undefined behaviour, so a condition that was branched on equals its
//! term, and what is learnt about the term holds for every value that has it.

use cranelift_entity::SecondaryMap;

use super::algebra::{Operands, in_order};
use super::compare::Bounds;
use super::{Condition, Full, Kind, Literal, Outcomes, Site};
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Function, Scoped, ValueId, sized};
use crate::term::{Head, TermId};

/// How many operators of a value from above a branch are refolded with what the branch tells.
const REFOLDED_OPERATORS: u32 = 12;

#[derive(Clone, Copy)]
struct Fact<T> {
    content: T,
    since: Site,
}

/// The facts found so far, each with the part of the function where it holds.
pub(super) struct Facts {
    /// A term can be replaced by a constant, or by a value that was known earlier.
    equalities: Scoped<TermId, Fact<ValueId>>,
    /// How two terms, in canonical order, can compare.
    relations: Scoped<(TermId, TermId), Fact<Outcomes>>,
    bounds: Scoped<TermId, Fact<Bounds>>,
    /// Spares most look-ups: the terms that have had an equality, or been first in a relation.
    equated: SecondaryMap<TermId, bool>,
    related: SecondaryMap<TermId, bool>,
    /// The blocks with an assumption.
    pub(super) assuming: SecondaryMap<BlockId, bool>,
    pub(super) budget: Budget,
}

/// A moment that [`Facts::rewind`] can return to.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark(usize, usize, usize);

impl Facts {
    pub(super) fn new(function: &Function) -> Self {
        Self {
            equalities: Scoped::with_capacity(function.cfg.len() / 2),
            relations: Scoped::with_capacity(function.cfg.len() / 2),
            bounds: Scoped::with_capacity(0),
            equated: sized(2 * function.value_count()),
            related: sized(2 * function.value_count()),
            assuming: SecondaryMap::new(),
            budget: Budget::tight(function.size()),
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.equalities.len(), self.relations.len(), self.bounds.len())
    }

    pub(super) fn rewind(&mut self, Mark(equalities, relations, bounds): Mark) {
        self.bounds.truncate(bounds);
        self.equalities.truncate(equalities);
        self.relations.truncate(relations);
    }
}

impl<T> Fact<T> {
    /// Whether a fact whose block dominates `site` holds there.
    fn holds_at(&self, site: Site) -> bool {
        self.since.block != site.block || self.since.position <= site.position
    }
}

impl Full<'_> {
    fn equality(&self, term: TermId, site: Site) -> Option<ValueId> {
        if !self.facts.equated[term] {
            return None;
        }
        let mut facts = self.facts.equalities.get(term, self.dominators.subtree(site.block).start);
        facts.find(|fact| fact.holds_at(site)).map(|fact| fact.content)
    }

    fn relation(&self, pair: (TermId, TermId), site: Site) -> Option<Outcomes> {
        if !self.facts.related[pair.0] {
            return None;
        }
        let mut facts = self.facts.relations.get(pair, self.dominators.subtree(site.block).start);
        facts.find(|fact| fact.holds_at(site)).map(|fact| fact.content)
    }

    fn bounds(&self, term: TermId, site: Site) -> Option<Bounds> {
        let mut facts = self.facts.bounds.get(term, self.dominators.subtree(site.block).start);
        facts.find(|fact| fact.holds_at(site)).map(|fact| fact.content)
    }

    /// A value that can replace any value with `term` at `site`, by a fact about that very term.
    pub(super) fn known(
        &mut self,
        numbering: &mut Numbering,
        term: TermId,
        site: Site,
    ) -> Option<ValueId> {
        if let Some(first) = self.equality(term, site) {
            return Some(self.equality(numbering.term_of[first], site).unwrap_or(first));
        }
        let &[left, right] = numbering.terms.operands(term) else { return None };
        let test = match self.algebra.root_kind(numbering, term) {
            Kind::Compare(test) => test,
            Kind::Sub { bits } if self.are_equal(numbering, [left, right], site) => {
                let zero = self.integer(numbering, bits, 0);
                return numbering.leaf_value(zero);
            }
            _ => return None,
        };
        if !self.facts.related[left] {
            return None;
        }
        let by_relation =
            self.relation((left, right), site).and_then(|outcomes| outcomes.decides(test));
        let truth = by_relation.or_else(|| {
            self.bounds(left, site)?.outcomes(self.as_integer(numbering, right)?).decides(test)
        })?;
        let truth = self.truth(numbering, truth);
        numbering.leaf_value(truth)
    }

    /// Whether two integers, or the pointers that they are cast from, have compared equal. One
    /// address cannot stand for the other, but their difference belongs to no object.
    fn are_equal(&self, numbering: &Numbering, pair: [TermId; 2], site: Site) -> bool {
        let [left, right] = pair.map(|term| match self.algebra.root_kind(numbering, term) {
            Kind::ToInteger { only_address: true } => numbering.terms.operands(term)[0],
            _ => term,
        });
        let pair = if in_order(numbering, left, right) { (left, right) } else { (right, left) };
        self.relation(pair, site) == Some(Outcomes::EQUAL)
    }

    /// The best value to use for `value` at `site`: its root, or what the facts make of it.
    pub(super) fn seen_from(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        site: Site,
    ) -> ValueId {
        let term = numbering.term_of[value];
        let head = numbering.terms.head(term);
        if let Head::Constant(constant) = head {
            return ValueId::from_u32(constant);
        }
        if let Some(known) = self.known(numbering, term, site) {
            return known;
        }
        // A value of the same block was evaluated under the same facts, assumptions apart.
        let from_above =
            numbering.function.block(value) != site.block || self.facts.assuming[site.block];
        if matches!(head, Head::Op(_))
            && from_above
            && self.facts.equalities.len() + self.facts.relations.len() > 0
            && let Some(constant) = self.refold(numbering, term, site, &mut { REFOLDED_OPERATORS })
        {
            return constant;
        }
        self.root(value)
    }

    /// The constant that the facts make of an operator's term.
    fn refold(
        &mut self,
        numbering: &mut Numbering,
        term: TermId,
        site: Site,
        fuel: &mut u32,
    ) -> Option<ValueId> {
        let Head::Op(op) = numbering.terms.head(term) else { return None };
        let kind = self.algebra.kind(op);
        *fuel = fuel.checked_sub(1).filter(|_| !matches!(kind, Kind::Read { .. }))?;
        let mut operand = |full: &mut Self, numbering: &mut Numbering, index: usize| {
            let term = numbering.terms.operands(term)[index];
            if numbering.as_constant(term).is_some() {
                return Some(term);
            }
            let known = full
                .known(numbering, term, site)
                .or_else(|| full.refold(numbering, term, site, fuel))?;
            Some(numbering.term_of[known]).filter(|&known| numbering.as_constant(known).is_some())
        };
        let result = if kind == Kind::Select {
            let condition = operand(self, numbering, 0)?;
            let arm = if self.as_integer(numbering, condition)? == 0 { 2 } else { 1 };
            operand(self, numbering, arm)?
        } else {
            let arity = numbering.terms.operands(term).len();
            let operands: Operands =
                (0..arity).map(|index| operand(self, numbering, index)).collect::<Option<_>>()?;
            self.fold(numbering, op, &operands)
        };
        numbering.as_constant(result).and(numbering.leaf_value(result))
    }

    /// The condition of the edge that enters `block` at `slot`, and the constant that it is there.
    pub(super) fn edge_condition(
        &self,
        numbering: &mut Numbering,
        block: BlockId,
        slot: usize,
    ) -> Option<(ValueId, ValueId)> {
        let function = &numbering.function;
        let Condition::Is(constant) = self.program.conditions[function.cfg.edge(block, slot)]
        else {
            return None;
        };
        let terminator = *function.body(function.cfg.preds(block)[slot]).last()?;
        Some((function.operands(terminator)[0], numbering.constant(constant)))
    }

    /// The constant that `term` is on the edge that enters `block` at `slot`, if the facts tell.
    pub(super) fn constant_on_edge(
        &mut self,
        numbering: &mut Numbering,
        term: TermId,
        block: BlockId,
        slot: usize,
    ) -> Option<ValueId> {
        if numbering.as_constant(term).is_some() {
            return numbering.leaf_value(term);
        }
        let is_constant = |numbering: &Numbering, value: ValueId| {
            matches!(numbering.function.def(value), Def::Constant(_))
        };
        let pred = numbering.function.cfg.preds(block)[slot];
        if let Some(known) = self.known(numbering, term, Site::end(pred))
            && is_constant(numbering, known)
        {
            return Some(known);
        }
        let (condition, constant) = self.edge_condition(numbering, block, slot)?;
        let condition = numbering.term_of[condition];
        if condition == term {
            return Some(constant);
        }
        let Kind::Compare(test) = self.algebra.root_kind(numbering, condition) else { return None };
        let &[left, right] = numbering.terms.operands(condition) else { return None };
        let taken = self.as_integer(numbering, numbering.term_of[constant])? != 0;
        let outcomes = if taken { test } else { test.negated() };
        let equal = outcomes == Outcomes::EQUAL || outcomes == Outcomes::FLOAT_EQUAL;
        (left == term && equal && self.is_exact(numbering, right))
            .then(|| numbering.leaf_value(right))?
    }

    /// Whether `term` is a constant that can replace whatever compares equal to it.
    pub(super) fn is_exact(&mut self, numbering: &Numbering, term: TermId) -> bool {
        matches!(self.literal(numbering, term), Some(Literal::Integer(_) | Literal::Exact))
    }

    pub(super) fn equate(&mut self, term: TermId, content: ValueId, since: Site) {
        self.facts.equated[term] = true;
        self.facts.equalities.insert(
            term,
            self.dominators.subtree(since.block),
            Fact { content, since },
        );
    }

    /// Narrows how a pair can compare, and returns the result.
    pub(super) fn relate(
        &mut self,
        numbering: &Numbering,
        pair: (TermId, TermId),
        outcomes: Outcomes,
        since: Site,
    ) -> Outcomes {
        let content = self.relation(pair, since).map_or(outcomes, |before| before.and(outcomes));
        self.facts.related[pair.0] = true;
        if content != Outcomes::EQUAL.negated()
            && let Some(constant) = self.as_integer(numbering, pair.1)
        {
            let content =
                self.bounds(pair.0, since).unwrap_or(Bounds::NONE).narrowed(content, constant);
            self.facts.bounds.insert(
                pair.0,
                self.dominators.subtree(since.block),
                Fact { content, since },
            );
        }
        self.facts.relations.insert(
            pair,
            self.dominators.subtree(since.block),
            Fact { content, since },
        );
        content
    }
}
