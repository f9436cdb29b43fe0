//! Terms and substitution (section 2).

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::error::{Error, MAX_STEPS};
use super::{fold, render};
use crate::budget::Budget;
use crate::ssa::OpId;
use crate::term::{Head, TermId, Terms};

/// The number of every atom that is not a variable.
const ANONYMOUS: u32 = u32::MAX;

/// A variable of a [`Universe`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    pub(super) index: u32,
    pub(super) leaf: TermId,
}

/// A term of a [`Universe`]. Two terms are `==` exactly when they are the same tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub(super) TermId);

impl From<Variable> for Term {
    fn from(variable: Variable) -> Self {
        Self(variable.leaf)
    }
}

/// The variables, constants and operators, and all terms over them.
///
/// Names can be added at any time. A term, congruence or framework has a meaning only in the
/// universe that it was made in; with another, methods may panic or answer nonsense.
#[derive(Clone, Debug)]
pub struct Universe {
    pub(super) terms: Terms,
    pub(super) variables: Vec<(Variable, String)>,
    pub(super) constants: Vec<(Term, String)>,
    /// The name and the arity of each operator.
    pub(super) operators: PrimaryMap<OpId, (String, usize)>,
    variable_named: FxHashMap<String, Variable>,
    constant_named: FxHashMap<String, Term>,
    operator_named: FxHashMap<(String, usize), OpId>,
    anonymous: Vec<TermId>,
    /// Unlimited, except within [`Self::metered`].
    pub(super) budget: Budget,
}

impl Default for Universe {
    fn default() -> Self {
        Self::new()
    }
}

impl Universe {
    /// A universe with no names yet.
    pub fn new() -> Self {
        Self {
            terms: Terms::default(),
            variables: Vec::new(),
            constants: Vec::new(),
            operators: PrimaryMap::new(),
            variable_named: FxHashMap::default(),
            constant_named: FxHashMap::default(),
            operator_named: FxHashMap::default(),
            anonymous: Vec::new(),
            budget: Budget::of(usize::MAX),
        }
    }

    /// The variable with this name.
    pub fn variable(&mut self, name: &str) -> Variable {
        *self.variable_named.entry(name.to_owned()).or_insert_with(|| {
            let index = self.variables.len() as u32;
            let variable = Variable { index, leaf: self.terms.leaf(Head::Atom(index), 0) };
            self.variables.push((variable, name.to_owned()));
            variable
        })
    }

    /// The constant with this name.
    pub fn constant(&mut self, name: &str) -> Term {
        *self.constant_named.entry(name.to_owned()).or_insert_with(|| {
            let constant = Term(self.terms.leaf(Head::Constant(self.constants.len() as u32), 0));
            self.constants.push((constant, name.to_owned()));
            constant
        })
    }

    /// The term `operator(operands)`. An operator is identified by its name and its arity.
    pub fn apply(&mut self, operator: &str, operands: &[Term]) -> Term {
        let key = (operator.to_owned(), operands.len());
        let entry = self.operator_named.entry(key);
        let op = *entry.or_insert_with_key(|key| self.operators.push(key.clone()));
        let operands: Vec<TermId> = operands.iter().map(|operand| operand.0).collect();
        Term(self.terms.apply(op, &operands))
    }

    /// `term[variable ← replacement]`.
    pub fn substitute(&mut self, term: Term, variable: Variable, replacement: Term) -> Term {
        let replace = |other: Variable| if other == variable { replacement.0 } else { other.leaf };
        Term(self.instantiate(term.0, &mut FxHashMap::default(), replace))
    }

    /// `term` in the syntax of flow programs. What lies beyond some 40 symbols is cut to `...`.
    pub fn display(&self, term: Term) -> String {
        render(&self.terms, term.0, &mut |term| match self.terms.head(term) {
            Head::Atom(index) => self.variables[index as usize].1.clone(),
            Head::Constant(index) => self.constants[index as usize].1.clone(),
            Head::Op(op) => self.operators[op].0.clone(),
        })
    }

    /// Replaces all variables of `term` at once.
    pub(super) fn instantiate(
        &mut self,
        term: TermId,
        memo: &mut FxHashMap<TermId, TermId>,
        value_of: impl Fn(Variable) -> TermId,
    ) -> TermId {
        fold(term, memo, |term, parts| {
            self.budget.spend(1);
            Some(match self.terms.head(term) {
                Head::Constant(_) => term,
                Head::Atom(index) => value_of(self.variables[index as usize].0),
                Head::Op(op) => {
                    let operands = parts.all(self.terms.operands(term).iter().copied())?;
                    self.terms.apply(op, &operands)
                }
            })
        })
    }

    /// The variables that appear in `term`.
    pub(super) fn variables_in(&self, term: Term) -> Vec<Variable> {
        let (mut pending, mut seen, mut found) = (vec![term.0], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            if let Head::Atom(index) = self.terms.head(term) {
                found.push(self.variables[index as usize].0);
            }
            pending.extend(self.terms.operands(term).iter().filter(|&&part| seen.insert(part)));
        }
        found
    }

    /// One of a row of unknown values that no variable names. None outlives the operation that
    /// uses it, so all operations share the row.
    pub(super) fn anonymous(&mut self, index: usize) -> TermId {
        while self.anonymous.len() <= index {
            self.anonymous.push(self.terms.leaf(Head::Atom(ANONYMOUS), 0));
        }
        self.anonymous[index]
    }

    /// Runs `work` under the limit on steps. Once that is passed, results mean nothing.
    pub(super) fn metered<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let outer = std::mem::replace(&mut self.budget, Budget::of(MAX_STEPS));
        let result = work(self).and_then(|result| self.check_steps().map(|()| result));
        self.budget = outer;
        result
    }

    pub(super) fn check_steps(&self) -> Result<(), Error> {
        match self.budget.ran_out() {
            true => Err(Error::Limit { unit: "steps", limit: MAX_STEPS }),
            false => Ok(()),
        }
    }

    /// Every term made so far, each after its operands.
    pub(super) fn all_terms(&self) -> Vec<Term> {
        (0..self.terms.len()).map(|index| Term(TermId::new(index))).collect()
    }
}
