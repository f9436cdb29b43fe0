//! What branches, switches and assumptions establish.
//!
//! Branching on poison is undefined behaviour, so a condition that was branched on equals its
//! term, and what is learnt about the term holds for every value that has it. A fact holds in the
//! blocks that its edge or its assumption dominates.
//!
//! ```text
//!   %small = icmp ult i32 %x, 10
//!   br i1 %small, label %then, label %else
//! then:
//!   %fits = icmp ult i32 %x, 20                ; true
//! ```

mod bounds;
mod edges;
mod learn;
mod orders;
mod ranges;
mod switches;

use cranelift_entity::SecondaryMap;

use super::algebra::{Operands, in_order};
use super::context::Context;
use super::outcomes::Outcomes;
use super::program::Kind;
use super::solution::Site;
use super::theory::Literal;
use crate::budget::Budget;
use crate::ssa::{BlockId, ConstId, Function, Scoped, ValueId, sized};
use crate::term::{Head, TermId};
use bounds::Bounds;

/// How many operators of a value from above a branch are refolded with what the branch tells.
const REFOLDED_OPERATORS: u32 = 12;

#[derive(Clone, Copy)]
struct Fact<T> {
    content: T,
    since: Site,
    /// The value that was tested. Unlike others with its term, it is known not to be poison.
    tested: ValueId,
}

/// A constant that a *term* is at some point. It can replace each value with that term, but only a
/// value that [`Facts::was_tested`] can replace it: the others may be poison there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct TermConstant(ValueId);

impl TermConstant {
    /// The constant, to put in place of a value with the term.
    pub(super) fn replacement(self) -> ValueId {
        self.0
    }
}

/// How `own` compares with `other`.
#[derive(Clone, Copy)]
struct Order {
    own: TermId,
    outcomes: Outcomes,
    other: TermId,
}

/// The tables in which a term has ever had an entry. This spares most look-ups.
#[derive(Clone, Copy, Default)]
struct Mentions {
    equated: bool,
    /// As the first of a pair.
    related: bool,
    bounded: bool,
    ordered: bool,
}

/// The facts found so far, each with the part of the function where it holds.
pub(super) struct Facts {
    /// A term can be replaced by a constant, or by a value that was known earlier.
    equalities: Scoped<TermId, Fact<ValueId>>,
    /// How two terms, in canonical order, can compare.
    relations: Scoped<(TermId, TermId), Fact<Outcomes>>,
    bounds: Scoped<TermId, Fact<Bounds>>,
    /// The relations other than mere inequality, under each side without its constant offset.
    orders: Scoped<TermId, Fact<Order>>,
    mentions: SecondaryMap<TermId, Mentions>,
    /// The blocks with an assumption.
    assuming: SecondaryMap<BlockId, bool>,
    /// How often the cases of each wide switch have been read.
    wide_readings: SecondaryMap<BlockId, u8>,
    budget: Budget,
}

/// A moment that [`Facts::rewind`] can return to.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark(usize, usize, usize, usize);

impl Facts {
    pub(super) fn new(function: &Function) -> Self {
        Self {
            equalities: Scoped::with_capacity(function.cfg.len() / 2),
            relations: Scoped::with_capacity(function.cfg.len() / 2),
            bounds: Scoped::with_capacity(0),
            orders: Scoped::with_capacity(0),
            mentions: sized(2 * function.value_count()),
            assuming: SecondaryMap::new(),
            wide_readings: SecondaryMap::new(),
            budget: Budget::tight(function.size()),
        }
    }

    pub(super) fn budget(&self) -> &Budget {
        &self.budget
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.equalities.len(), self.relations.len(), self.bounds.len(), self.orders.len())
    }

    pub(super) fn rewind(&mut self, Mark(equalities, relations, bounds, orders): Mark) {
        self.orders.truncate(orders);
        self.bounds.truncate(bounds);
        self.equalities.truncate(equalities);
        self.relations.truncate(relations);
    }
}

impl<T> Fact<T> {
    /// Whether a fact whose block dominates `site` holds there.
    fn holds_at(&self, site: Site) -> bool {
        if self.since.block == site.block {
            self.since.position <= site.position
        } else {
            // What is known at the end of a block is so on one edge only.
            self.since.position != Site::end(self.since.block).position
        }
    }
}

impl Facts {
    fn equality(&self, cx: &Context<'_, '_>, term: TermId, site: Site) -> Option<ValueId> {
        if !self.mentions[term].equated {
            return None;
        }
        let mut facts =
            self.equalities.get(term, cx.solution.dominators().subtree(site.block).start);
        facts.find(|fact| fact.holds_at(site)).map(|fact| fact.content)
    }

    fn relation(
        &self,
        cx: &Context<'_, '_>,
        pair: (TermId, TermId),
        site: Site,
    ) -> Option<Outcomes> {
        if !self.mentions[pair.0].related {
            return None;
        }
        let mut facts =
            self.relations.get(pair, cx.solution.dominators().subtree(site.block).start);
        facts.find(|fact| fact.holds_at(site)).map(|fact| fact.content)
    }

    #[inline(always)]
    fn bounds(&self, cx: &Context<'_, '_>, term: TermId, site: Site) -> Option<Bounds> {
        if !self.mentions[term].bounded {
            return None;
        }
        let mut facts = self.bounds.get(term, cx.solution.dominators().subtree(site.block).start);
        facts.find(|fact| fact.holds_at(site)).map(|fact| fact.content)
    }

    /// The orders with a side that is `base` plus a constant, innermost first.
    fn orders(
        &self,
        cx: &Context<'_, '_>,
        base: TermId,
        site: Site,
    ) -> impl Iterator<Item = Fact<Order>> + use<'_> {
        let at = cx.solution.dominators().subtree(site.block).start;
        let facts = self.mentions[base].ordered.then(|| self.orders.get(base, at));
        facts.into_iter().flatten().filter(move |fact| fact.holds_at(site))
    }

    /// A constant pointer that has the address of `pointer` at `site`, as a base and an offset.
    pub(super) fn constant_address(
        &self,
        cx: &mut Context<'_, '_>,
        pointer: TermId,
        site: Site,
    ) -> Option<(ConstId, i64)> {
        let (base, offset) = cx.split(pointer);
        self.orders(cx, base, site).find_map(|Fact { content: order, .. }| {
            let constant =
                cx.as_constant(order.other).filter(|_| order.outcomes == Outcomes::EQUAL)?;
            Some((constant, offset.checked_sub(cx.split(order.own).1)?))
        })
    }

    /// Whether `term` is known to equal something, anywhere in the function.
    pub(super) fn has_equality(&self, term: TermId) -> bool {
        self.mentions[term].equated
    }

    /// One term for all that have compared equal to `term` on the way to `site`.
    pub(super) fn representative(&self, cx: &Context<'_, '_>, term: TermId, site: Site) -> TermId {
        let step =
            |term: TermId| self.equality(cx, term, site).map_or(term, |equal| cx.term(equal));
        step(step(term))
    }

    /// A value that can replace any value with `term` at `site`, by a fact about that very term.
    #[inline(always)]
    pub(super) fn known(
        &self,
        cx: &mut Context<'_, '_>,
        term: TermId,
        site: Site,
    ) -> Option<ValueId> {
        let may_be_known = self.mentions[term].equated
            || matches!(cx.kind(term), Kind::Compare(_) | Kind::Sub { .. });
        may_be_known.then(|| self.look_up(cx, term, site))?
    }

    fn look_up(&self, cx: &mut Context<'_, '_>, term: TermId, site: Site) -> Option<ValueId> {
        if let Some(first) = self.equality(cx, term, site) {
            return Some(self.equality(cx, cx.term(first), site).unwrap_or(first));
        }
        let &[left, right] = cx.numbering.terms.operands(term) else { return None };
        let test = match cx.kind(term) {
            Kind::Compare(test) => test,
            Kind::Sub { bits }
                if !cx.program.makes_pointers && self.are_equal(cx, [left, right], site) =>
            {
                return Some(cx.integer(bits, 0));
            }
            _ => return None,
        };
        if !self.mentions[left].related {
            return None;
        }
        let by_relation =
            self.relation(cx, (left, right), site).and_then(|outcomes| outcomes.decides(test));
        let truth = by_relation.or_else(|| {
            self.bounds(cx, left, site)?.outcomes(cx.as_integer(right)?).decides(test)
        })?;
        Some(cx.truth(truth))
    }

    /// Whether two integers, or the pointers that they are cast from, have compared equal. One
    /// address cannot stand for the other, but their difference is 0, unless it is added back.
    fn are_equal(&self, cx: &Context<'_, '_>, pair: [TermId; 2], site: Site) -> bool {
        let [left, right] = pair.map(|term| match cx.kind(term) {
            Kind::ToInteger { only_address: true } => cx.numbering.terms.operands(term)[0],
            _ => term,
        });
        let pair = if in_order(cx.numbering, left, right) { (left, right) } else { (right, left) };
        self.relation(cx, pair, site) == Some(Outcomes::EQUAL)
    }

    /// The best value to use for `value` at `site`: its root, or what the facts make of it.
    pub(super) fn seen_from(
        &self,
        cx: &mut Context<'_, '_>,
        value: ValueId,
        site: Site,
    ) -> ValueId {
        let term = cx.term(value);
        let head = cx.numbering.terms.head(term);
        if let Head::Constant(constant) = head {
            return ValueId::from_u32(constant);
        }
        if let Some(known) = self.known(cx, term, site) {
            return known;
        }
        // A value of the same block was evaluated under the same facts, assumptions apart.
        let from_above =
            cx.numbering.function.block(value) != site.block || self.assuming[site.block];
        if matches!(head, Head::Op(_))
            && from_above
            && self.equalities.len() + self.relations.len() > 0
            && let Some(constant) = self.refold(cx, term, site, &mut { REFOLDED_OPERATORS })
        {
            return constant;
        }
        cx.solution.refined(value)
    }

    /// The constant that the facts make of an operator's term.
    fn refold(
        &self,
        cx: &mut Context<'_, '_>,
        term: TermId,
        site: Site,
        fuel: &mut u32,
    ) -> Option<ValueId> {
        let Head::Op(op) = cx.numbering.terms.head(term) else { return None };
        let kind = cx.algebra.kind(op);
        // An approximation has one result for all its uses, so none of them may be folded alone.
        let is_exact = !matches!(kind, Kind::Read { .. }) && !cx.algebra.operator(op).floating;
        let arity = cx.numbering.terms.operands(term).len();
        *fuel = fuel.checked_sub(1 + arity as u32 / 4).filter(|_| is_exact)?;
        let mut operand = |cx: &mut Context<'_, '_>, index: usize| {
            let term = cx.numbering.terms.operands(term)[index];
            // The instruction stays for its other uses, and may choose another number for `undef`.
            if cx.as_constant(term).is_some() {
                return (cx.algebra.literal(cx.numbering, term) != Some(Literal::Undef))
                    .then_some(term);
            }
            let known = self.known(cx, term, site).or_else(|| self.refold(cx, term, site, fuel))?;
            // A pointer that only equals null may still belong to an object.
            let reads_only_address = matches!(kind, Kind::Compare(_))
                || matches!(kind, Kind::ToInteger { .. }) && !cx.program.makes_pointers;
            Some(cx.term(known)).filter(|&known| {
                cx.as_constant(known).is_some()
                    && (reads_only_address || cx.as_integer(known).is_some())
            })
        };
        let result = if kind == Kind::Select {
            let condition = operand(cx, 0)?;
            let arm = if cx.as_integer(condition)? == 0 { 2 } else { 1 };
            operand(cx, arm)?
        } else {
            let operands: Operands =
                (0..arity).map(|index| operand(cx, index)).collect::<Option<_>>()?;
            cx.algebra.fold(cx.numbering, op, &operands)
        };
        cx.as_constant(result).and(cx.numbering.leaf_value(result))
    }

    /// Whether `term` is a constant that can replace whatever compares equal to it.
    fn is_exact(&self, cx: &mut Context<'_, '_>, term: TermId) -> bool {
        matches!(cx.algebra.literal(cx.numbering, term), Some(Literal::Integer(_) | Literal::Exact))
    }

    fn equate(&mut self, cx: &Context<'_, '_>, tested: ValueId, content: ValueId, since: Site) {
        let term = cx.term(tested);
        self.mentions[term].equated = true;
        self.equalities.insert(
            term,
            cx.solution.dominators().subtree(since.block),
            Fact { content, since, tested },
        );
    }

    /// Narrows how a pair can compare, and returns the result.
    fn relate(
        &mut self,
        cx: &mut Context<'_, '_>,
        tested: ValueId,
        pair: (TermId, TermId),
        outcomes: Outcomes,
        since: Site,
    ) -> Outcomes {
        let content =
            self.relation(cx, pair, since).map_or(outcomes, |before| before.and(outcomes));
        self.mentions[pair.0].related = true;
        let scope = cx.solution.dominators().subtree(since.block);
        let is_order = content
            .gap(false)
            .or(content.gap(true))
            .or(content.mirrored().gap(false))
            .or(content.mirrored().gap(true))
            .is_some();
        if let Some(constant) = cx.as_integer(pair.1) {
            let before = self.bounds(cx, pair.0, since).unwrap_or(Bounds::NONE);
            let content = before.narrowed(content, constant);
            if content != before {
                self.mentions[pair.0].bounded = true;
                self.bounds.insert(pair.0, scope.clone(), Fact { content, since, tested });
            }
        }
        // A bound says all that there is to say, unless it is on a sum.
        let is_covered = cx.as_integer(pair.1).is_some()
            && !matches!(cx.kind(pair.0), Kind::Plus { .. })
            || self.is_exact(cx, pair.1) && content == Outcomes::EQUAL;
        if is_order && !is_covered {
            for (own, outcomes, other) in
                [(pair.0, content, pair.1), (pair.1, content.mirrored(), pair.0)]
            {
                if cx.as_constant(own).is_none() {
                    let (base, _) = cx.split(own);
                    self.mentions[base].ordered = true;
                    self.orders.insert(
                        base,
                        scope.clone(),
                        Fact { content: Order { own, outcomes, other }, since, tested },
                    );
                }
            }
        }
        self.relations.insert(pair, scope, Fact { content, since, tested });
        content
    }
}
