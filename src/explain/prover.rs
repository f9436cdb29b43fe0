//! Backward propagation of equations, with unification at each join.
//!
//! An equation is demanded at the home of its terms, and reduced by the first rule that fits:
//!
//! 1. Between two applications of one operator, it demands that their operands be equal.
//! 2. If neither side is a phi, or it hinges on an unknown value, it is false on every path.
//! 3. It is `x = t` for a phi `x`. If the join has an invariant `x = s`, it demands `s = t`.
//! 4. Otherwise it becomes the join's invariant for `x`, and is demanded on every edge into it.
//!
//! Only rule 4 makes new terms, and it fires once for each join and phi, so this stops. If nothing
//! false turns up, every invariant holds, by induction on the length of the path. No occurs check
//! is needed: `x = f(x)` is carried to the entry and fails there.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Symbols;
use crate::budget::Budget;
use crate::ssa::{BlockId, Function, ValueId};
use crate::term::{Head, TermId};

/// An equation that holds whenever control has just entered `join`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Invariant {
    pub(crate) join: BlockId,
    pub(crate) sides: [TermId; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Refuted,
    OutOfBudget,
}

/// Which earlier equation, by its index, demanded this one.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Question,
    Operands { of: usize },
    Unified { of: usize, invariant: usize },
    Edge { invariant: usize, pred: BlockId },
}

#[derive(Clone, Copy)]
pub(super) struct Equation {
    /// If either is a phi, the first is, and it is the later of two.
    pub(super) sides: [TermId; 2],
    pub(super) home: BlockId,
    pub(super) origin: Origin,
}

/// Proves equalities in one function. Later proofs build on earlier ones, and share their budget.
pub(crate) struct Prover<'f> {
    pub(super) symbols: Symbols<'f>,
    /// In the order in which they were demanded and are reduced. Breadth first keeps paths short.
    pub(super) equations: Vec<Equation>,
    /// The equation being reduced; after a refutation, the false one.
    pub(super) current: usize,
    /// How many equations belong to finished proofs.
    proved: usize,
    demanded: FxHashSet<[TermId; 2]>,
    invariants: FxHashMap<(BlockId, TermId), usize>,
}

impl<'f> Prover<'f> {
    pub(crate) fn new(function: &'f Function) -> Self {
        Self::within(function, Budget::for_size(function.size()))
    }

    pub(super) fn within(function: &'f Function, budget: Budget) -> Self {
        Self {
            symbols: Symbols::new(function, budget),
            equations: Vec::new(),
            current: 0,
            proved: 0,
            demanded: FxHashSet::default(),
            invariants: FxHashMap::default(),
        }
    }

    /// Proves two values equal where the later stands. One must dominate the other.
    pub(crate) fn prove(&mut self, values: [ValueId; 2]) -> Result<(), Failure> {
        let sides = values.map(|value| self.symbols.term(value));
        self.prove_terms(sides)
    }

    pub(super) fn prove_terms(&mut self, sides: [TermId; 2]) -> Result<(), Failure> {
        self.forget_failed_proof();
        self.demand(sides, Origin::Question);
        while self.current < self.equations.len() && !self.symbols.budget.ran_out() {
            self.reduce(self.current)?;
            self.current += 1;
        }
        if self.symbols.budget.ran_out() {
            return Err(Failure::OutOfBudget);
        }
        self.proved = self.current;
        Ok(())
    }

    fn forget_failed_proof(&mut self) {
        for (index, equation) in (self.proved..).zip(self.equations.drain(self.proved..)) {
            self.demanded.remove(&equation.sides);
            let key = (equation.home, equation.sides[0]);
            if self.invariants.get(&key) == Some(&index) {
                self.invariants.remove(&key);
            }
        }
        self.current = self.proved;
    }

    fn demand(&mut self, mut sides: [TermId; 2], origin: Origin) {
        let symbols = &mut self.symbols;
        if !symbols.budget.spend(1) || sides[0] == sides[1] {
            return;
        }
        let rank = |term| (symbols.as_phi(term).map(|phi| (symbols.home(term), phi)), term);
        if rank(sides[0]) < rank(sides[1]) {
            sides.reverse();
        }
        if self.demanded.insert(sides) {
            let home = symbols.home(sides[0]).max(symbols.home(sides[1]));
            self.equations.push(Equation { sides, home, origin });
        }
    }

    fn reduce(&mut self, index: usize) -> Result<(), Failure> {
        let Equation { sides: [left, right], home, .. } = self.equations[index];
        let terms = &self.symbols.terms;
        if self.symbols.as_phi(left).is_none() {
            let shape = |term| (terms.head(term), terms.operands(term).len());
            let (head, arity) = shape(left);
            if !matches!(head, Head::Op(_)) || shape(right) != (head, arity) {
                return Err(Failure::Refuted);
            }
            for column in 0..arity {
                let operands = [left, right].map(|side| self.symbols.terms.operands(side)[column]);
                self.demand(operands, Origin::Operands { of: index });
            }
            return Ok(());
        }
        if terms.level(right) > terms.level(left) && !self.symbols.hinges_on_phi(right) {
            // The phi got its value before that unknown value came to be.
            return Err(Failure::Refuted);
        }
        match self.invariants.entry((home, left)) {
            Entry::Occupied(entry) => {
                let invariant = *entry.get();
                let known = self.equations[invariant].sides[1];
                self.demand([known, right], Origin::Unified { of: index, invariant });
            }
            Entry::Vacant(entry) => {
                entry.insert(index);
                for &pred in self.symbols.function.cfg.preds(home) {
                    let sides = [left, right].map(|side| self.symbols.across(side, home, pred));
                    self.demand(sides, Origin::Edge { invariant: index, pred });
                }
            }
        }
        Ok(())
    }

    /// The invariants of the proofs so far, the last of which succeeded.
    pub(super) fn invariants(&self) -> Vec<Invariant> {
        let mut found: Vec<_> =
            self.invariants.iter().map(|(key, &index)| (key.0, index)).collect();
        found.sort_unstable();
        let invariant =
            |(join, index): (_, usize)| Invariant { join, sides: self.equations[index].sides };
        found.into_iter().map(invariant).collect()
    }
}
