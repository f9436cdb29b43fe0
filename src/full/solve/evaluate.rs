//! The term and refinement of an instruction other than a phi.

use smallvec::SmallVec;

use super::{Flags, Solver};
use crate::full::program::{Kind, Role};
use crate::full::solution::{Found, Site};
use crate::full::theory::Operand;
use crate::solve::Numbering;
use crate::ssa::{Def, OpId, ValueId, few};

type Values = SmallVec<[ValueId; 4]>;

/// The last answer of the simplifier for an instruction in a loop.
#[derive(Clone, Copy)]
pub(super) struct Simplified {
    operands: [ValueId; 3],
    result: Option<ValueId>,
}

impl Solver<'_> {
    /// Evaluates `value` anew, and returns whether anything about it changed.
    pub(in crate::full) fn evaluate(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        flags: Flags,
    ) -> bool {
        let pessimistic = self.pessimistic || self.is_unstable(value);
        let found = match (numbering.function.def(value), self.shared.program.roles[value]) {
            (Def::Op(op), _) if flags == Flags::Ignored => {
                let operands = numbering.terms_of(numbering.function.operands(value));
                self.unfolded[value] = None.into();
                let found = Found::Term(self.shared.algebra.fold(numbering, op, &operands));
                if self.shared.algebra.operator(op).floating {
                    let found = self.allow_for_rounding(numbering, value, found);
                    return self.shared.solution.record(numbering, value, found);
                }
                found
            }
            // What a branch tells of one rounding holds for another only once the two are merged.
            (Def::Op(op), _) if self.shared.algebra.operator(op).floating => {
                let found = self.evaluate_operation(numbering, value, op);
                let found = self.infer(numbering, value, found).unwrap_or(found);
                let found = self.allow_for_rounding(numbering, value, found);
                return self.shared.solution.record(numbering, value, found);
            }
            (Def::Op(op), _) => self.evaluate_operation(numbering, value, op),
            (_, Role::Read(op)) => {
                let found = (self.memory.by_group(&self.shared.with(numbering), value, op))
                    .or_else(|| self.simplify_read(numbering, value, op, flags));
                let found = found.unwrap_or_else(|| {
                    self.memory.evaluate_read(
                        &mut self.shared.with(numbering),
                        value,
                        op,
                        pessimistic,
                    )
                });
                self.allow_for_races(numbering, (value, op), found)
            }
            (_, Role::Freeze) => {
                let operands = self.seen_operands(numbering, value);
                let simplified = self.simplify(numbering, value, &operands);
                simplified.map_or(Found::Term(numbering.own_leaf(value)), Found::Value)
            }
            (_, role @ (Role::Store(_) | Role::Fill | Role::Copy { .. })) => {
                let cx = &mut self.shared.with(numbering);
                let changed = self.memory.evaluate_write(cx, &mut self.facts, value);
                match role {
                    Role::Store(op) => drop(self.memory.by_group(cx, value, op)),
                    _ => self.memory.note_initialisation(cx, value),
                }
                return changed;
            }
            (_, Role::LifetimeStart | Role::Alloca | Role::Allocation) => {
                self.memory.note_initialisation(&mut self.shared.with(numbering), value);
                return false;
            }
            _ => return false,
        };
        let site = Site::before(numbering, value);
        let term = found.term(numbering);
        let known = self.facts.known(&mut self.shared.with(numbering), term, site);
        let better = known
            .map(Found::Value)
            .or_else(|| (flags == Flags::Trusted).then(|| self.infer(numbering, value, found))?);
        self.shared.solution.record(numbering, value, better.unwrap_or(found))
    }

    fn seen_operands(&mut self, numbering: &mut Numbering, value: ValueId) -> Values {
        let site = Site::before(numbering, value);
        let mut operands = few(numbering.function.operands(value), |operand| operand);
        for operand in &mut operands {
            *operand = self.facts.seen_from(&mut self.shared.with(numbering), *operand, site);
        }
        operands
    }

    /// Folds a call that reads only constants, a load at the address of a constant, or an indexed
    /// load from a uniform one.
    fn simplify_read(
        &mut self,
        numbering: &mut Numbering,
        read: ValueId,
        op: OpId,
        flags: Flags,
    ) -> Option<Found> {
        if let Kind::Load { .. } = self.shared.algebra.kind(op) {
            let pointer = numbering.term_of[numbering.function.operands(read)[0]];
            let site = Site::before(numbering, read);
            if let Some((address, offset)) =
                self.facts.constant_address(&mut self.shared.with(numbering), pointer, site)
                && let Some(content) = self.shared.theory.read_at_address(op, address, offset)
            {
                self.memory.forget_read(read);
                return Some(Found::Value(numbering.constant(content)));
            }
            let (base, _) = self.shared.algebra.split(numbering, pointer);
            let indexed =
                matches!(self.shared.algebra.root_kind(numbering, base), Kind::Scaled { .. });
            numbering.as_constant(*numbering.terms.operands(base).first().filter(|_| indexed)?)?;
        } else if flags == Flags::Ignored {
            return None;
        }
        let operands = self.seen_operands(numbering, read);
        let simplified = self.simplify(numbering, read, &operands)?;
        self.memory.forget_read(read);
        Some(Found::Value(simplified))
    }

    fn evaluate_operation(&mut self, numbering: &mut Numbering, value: ValueId, op: OpId) -> Found {
        let mut seen = if self.shared.algebra.operator(op).opaque {
            few(numbering.function.operands(value), |operand| self.shared.solution.refined(operand))
        } else {
            self.seen_operands(numbering, value)
        };
        let own_terms = numbering.terms_of(numbering.function.operands(value));
        let seen_terms = numbering.terms_of(&seen);
        let refined = own_terms.iter().ne(&seen_terms);
        let kind = self.shared.algebra.kind(op);
        let term = self.shared.algebra.make(numbering, op, &own_terms);
        self.unfolded[value] = (!refined).then_some(term).into();
        if matches!(kind, Kind::Address { .. }) && term == own_terms[0] {
            return Found::Value(seen[0]);
        }
        let held =
            self.shared.solution.leader(numbering, term, Site::before(numbering, value)).is_some();
        // The simplifier has failed on the leader already, and adds nothing to address arithmetic.
        let hopeless = held && !refined
            || matches!(kind, Kind::Address { .. })
                && numbering.as_constant(seen_terms[0]).is_none();
        // An integer that merely compares equal may come from a pointer to another object.
        let misleading = refined && kind == Kind::FromInteger;
        if !hopeless && !misleading {
            self.share_operands(numbering, op, &mut seen);
            if let Some(simplified) = self.simplify(numbering, value, &seen) {
                return Found::Value(simplified);
            }
        }
        if kind == Kind::Select && seen_terms[1] == seen_terms[2] {
            // Both arms get one leader, so either will do.
            return Found::Term(seen_terms[1]);
        }
        Found::Term(if refined && !held {
            self.shared.algebra.make(numbering, op, &seen_terms)
        } else {
            term
        })
    }

    /// Lets the simplifier see equal values as one, as in `x - x'` or `(x + y) - x'`. That is sound
    /// where poison in either makes the result poison anyway.
    fn share_operands(&self, numbering: &Numbering, op: OpId, operands: &mut [ValueId]) {
        let passes_poison = |op: OpId| self.shared.algebra.operator(op).passes_poison;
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
        self.shared.fan_in.may_simplify(operands).then_some(())?;
        let operands = few(operands, |operand| Operand::of(&numbering.function, operand));
        let result =
            self.shared.theory.simplify(value, &operands).and_then(|result| match result {
                Operand::Constant(constant) => Some(numbering.constant(constant)),
                Operand::Value(result) => (result < value).then_some(result),
            });
        if remembered {
            self.simplified[value] = Some(Simplified { operands: key, result });
        }
        result
    }
}
