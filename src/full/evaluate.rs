//! The term and root of an instruction other than a phi.

use smallvec::SmallVec;

use super::{Found, Full, Kind, Operand, Role, Site};
use crate::solve::Numbering;
use crate::ssa::{Def, OpId, ValueId, few};
use crate::term::{Head, TermId};

type Values = SmallVec<[ValueId; 4]>;

/// The last answer of the simplifier for an instruction in a loop.
#[derive(Clone, Copy)]
pub(super) struct Simplified {
    operands: [ValueId; 3],
    result: Option<ValueId>,
}

impl Full<'_> {
    /// What an already evaluated value is.
    pub(super) fn found(&self, numbering: &Numbering, value: ValueId) -> Found {
        self.roots[value].expand().map_or(Found::Term(numbering.term_of[value]), Found::Root)
    }

    /// Records what `value` is, and returns whether that is news.
    pub(super) fn record(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        found: Found,
    ) -> bool {
        let term = found.term(numbering);
        let root = match (found, numbering.terms.head(term)) {
            (_, Head::Constant(constant)) => Some(ValueId::from_u32(constant)),
            (Found::Root(root), _) => Some(self.root(root)),
            (Found::Term(_), Head::Op(_)) => {
                if self.holder(numbering, term, Site::before(numbering, value)).is_none() {
                    self.last_holder[term] = value.into();
                }
                None
            }
            (Found::Term(_), Head::Atom(_)) => None,
        };
        let old_term = std::mem::replace(&mut numbering.term_of[value], term);
        std::mem::replace(&mut self.roots[value], root.into()) != root.into() || old_term != term
    }

    /// A value before `site` that has `term`. It may overlook one.
    pub(super) fn holder(
        &self,
        numbering: &Numbering,
        term: TermId,
        site: Site,
    ) -> Option<ValueId> {
        let holder = self.last_holder[term].expand()?;
        (numbering.term_of[holder] == term && self.precedes(numbering, holder, site))
            .then_some(holder)
    }

    /// Evaluates `value` anew, and returns whether anything about it changed.
    pub(super) fn evaluate(&mut self, numbering: &mut Numbering, value: ValueId) -> bool {
        let found = match (numbering.function.def(value), self.program.roles[value]) {
            // What a branch tells of one rounding holds for another only once the two are merged.
            (Def::Op(op), _) if self.algebra.operator(op).floating => {
                let found = self.evaluate_operation(numbering, value, op);
                return self.record(numbering, value, found);
            }
            (Def::Op(op), _) => self.evaluate_operation(numbering, value, op),
            (_, Role::Read(op)) => {
                let found = self.simplify_read(numbering, value, op);
                found.unwrap_or_else(|| self.evaluate_read(numbering, value, op))
            }
            (_, Role::Freeze) => {
                let operands = self.seen_operands(numbering, value);
                let simplified = self.simplify(numbering, value, &operands);
                simplified.map_or(Found::Term(numbering.own_leaf(value)), Found::Root)
            }
            (_, Role::Store(op)) => {
                let silent = self.is_silent(numbering, value, op);
                return std::mem::replace(&mut self.memory.accesses[value].is_silent, silent)
                    != silent;
            }
            (_, Role::Fill | Role::Copy | Role::Birth | Role::Alloca | Role::Allocation) => {
                self.note_initialisation(numbering, value);
                return false;
            }
            _ => return false,
        };
        let site = Site::before(numbering, value);
        let known = self.known(numbering, found.term(numbering), site);
        self.record(numbering, value, known.map_or(found, Found::Root))
    }

    fn seen_operands(&mut self, numbering: &mut Numbering, value: ValueId) -> Values {
        let site = Site::before(numbering, value);
        let mut operands = few(numbering.function.operands(value), |operand| operand);
        for operand in &mut operands {
            *operand = self.seen_from(numbering, *operand, site);
        }
        operands
    }

    /// Folds a call that reads only constants, or an indexed load from a uniform constant.
    fn simplify_read(
        &mut self,
        numbering: &mut Numbering,
        read: ValueId,
        op: OpId,
    ) -> Option<Found> {
        if let Kind::Load { .. } = self.algebra.kind(op) {
            let pointer = numbering.term_of[numbering.function.operands(read)[0]];
            let (base, _) = self.split(numbering, pointer);
            let indexed = matches!(self.algebra.root_kind(numbering, base), Kind::Scaled { .. });
            numbering.as_constant(*numbering.terms.operands(base).first().filter(|_| indexed)?)?;
        }
        let operands = self.seen_operands(numbering, read);
        let simplified = self.simplify(numbering, read, &operands)?;
        self.memory.forget_read(read);
        Some(Found::Root(simplified))
    }

    fn evaluate_operation(&mut self, numbering: &mut Numbering, value: ValueId, op: OpId) -> Found {
        let mut seen = self.seen_operands(numbering, value);
        let own_terms = numbering.terms_of(numbering.function.operands(value));
        let seen_terms = numbering.terms_of(&seen);
        let refined = own_terms.iter().ne(&seen_terms);
        let kind = self.algebra.kind(op);
        let term = self.make(numbering, op, &own_terms);
        self.unfolded[value] = (!refined).then_some(term).into();
        if matches!(kind, Kind::Address { .. }) && term == own_terms[0] {
            return Found::Root(seen[0]);
        }
        let held = self.holder(numbering, term, Site::before(numbering, value)).is_some();
        // The simplifier has failed on the holder already, and adds nothing to address arithmetic.
        let hopeless = held && !refined
            || matches!(kind, Kind::Address { .. })
                && numbering.as_constant(seen_terms[0]).is_none();
        // An integer that merely compares equal may come from a pointer to another object.
        let misleading = refined && kind == Kind::FromInteger;
        if !hopeless && !misleading {
            self.share_operands(numbering, op, &mut seen);
            if let Some(simplified) = self.simplify(numbering, value, &seen) {
                return Found::Root(simplified);
            }
        }
        if kind == Kind::Select && seen_terms[1] == seen_terms[2] {
            // Both arms get one leader, so either will do.
            return Found::Term(seen_terms[1]);
        }
        Found::Term(if refined && !held { self.make(numbering, op, &seen_terms) } else { term })
    }

    /// Lets the simplifier see equal values as one, as in `x - x'` or `(x + y) - x'`. That is sound
    /// where poison in either makes the result poison anyway.
    fn share_operands(&self, numbering: &Numbering, op: OpId, operands: &mut [ValueId]) {
        let passes_poison = |op: OpId| self.algebra.operator(op).passes_poison;
        if operands.len() < 2 || !passes_poison(op) {
            return;
        }
        for (kept, other) in [(0, 1), (1, 0)] {
            let term = numbering.term_of[operands[other]];
            let inner = match numbering.function.def(operands[kept]) {
                Def::Op(inner) if passes_poison(inner) => {
                    numbering.function.operands(operands[kept])
                }
                _ => &[],
            };
            let mut candidates = std::iter::once(&operands[kept]).chain(inner);
            if numbering.as_constant(term).is_none()
                && let Some(&equal) =
                    candidates.find(|&&candidate| numbering.term_of[candidate] == term)
            {
                operands[other] = equal;
                return;
            }
        }
    }

    fn simplify(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        operands: &[ValueId],
    ) -> Option<ValueId> {
        let mut key = [value; 3];
        let site = Site::before(numbering, value);
        let remembered =
            operands.len() <= key.len() && numbering.function.cfg.is_cyclic(site.block);
        if remembered {
            key.iter_mut().zip(operands).for_each(|(key, &operand)| *key = operand);
            if let Some(last) = self.simplified[value].filter(|last| last.operands == key) {
                return last.result;
            }
        }
        self.cones.may_simplify(operands).then_some(())?;
        let operands = few(operands, |operand| Operand::of(&numbering.function, operand));
        let result = self.theory.simplify(value, &operands).and_then(|result| match result {
            Operand::Constant(constant) => Some(numbering.constant(constant)),
            Operand::Value(result) => (result < value).then_some(result),
        });
        if remembered {
            self.simplified[value] = Some(Simplified { operands: key, result });
        }
        result
    }
}
