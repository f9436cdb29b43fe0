//! The lattice of congruences and its transfer functions (sections 3 to 7).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Term, Universe, Variable, fold};
use crate::term::{Head, TermId};

/// A congruence over *all* terms, or the artificial top element ⊤.
///
/// It is kept as the value of each variable: two terms are congruent when they become the same
/// tree once each variable is replaced by its value. Values are terms over constants and *atoms*,
/// the variables that are their own value. That form is normal, so `==` is equality of congruences.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Congruence {
    /// The variables that are not atoms, in order. `None` is ⊤.
    bindings: Option<Arc<[(Variable, TermId)]>>,
}

impl Congruence {
    /// ⊥, in which each term is congruent to itself alone.
    pub fn bottom() -> Self {
        Self { bindings: Some(Arc::new([])) }
    }

    /// ⊤, the meet of no congruences. It relates all terms.
    pub fn top() -> Self {
        Self { bindings: None }
    }

    /// Whether this is ⊤.
    pub fn is_top(&self) -> bool {
        self.bindings.is_none()
    }

    /// Whether `a ≅ b`.
    pub fn relates(&self, universe: &mut Universe, a: Term, b: Term) -> bool {
        self.evaluate(universe, &[a, b]).is_none_or(|values| values[0] == values[1])
    }

    /// Splits `terms` into classes, keeping their order.
    pub fn classes(&self, universe: &mut Universe, terms: &[Term]) -> Vec<Vec<Term>> {
        let values = self.evaluate(universe, terms);
        let (mut class_of, mut classes) = (FxHashMap::default(), Vec::<Vec<Term>>::new());
        for (index, &term) in terms.iter().enumerate() {
            let value = values.as_ref().map(|values| values[index]);
            let class = *class_of.entry(value).or_insert(classes.len());
            classes.resize_with(classes.len().max(class + 1), Vec::new);
            classes[class].push(term);
        }
        classes
    }

    /// Whether `self ⪯ other`: whatever is congruent here is congruent there.
    pub fn refines(&self, universe: &mut Universe, other: &Self) -> bool {
        let Some(bindings) = &self.bindings else { return other.is_top() };
        // The bindings generate the congruence.
        bindings
            .iter()
            .all(|&(variable, value)| other.relates(universe, variable.into(), Term(value)))
    }

    /// `self ∧ other`, which relates the terms that both relate.
    #[must_use]
    pub fn confluence(&self, universe: &mut Universe, other: &Self) -> Self {
        let Some(left) = self.values(universe) else { return other.clone() };
        let Some(right) = other.values(universe) else { return self.clone() };
        // Anti-unification: keep what two values have in common, and name each distinct mismatch.
        let (mut memo, mut mismatches) = (FxHashMap::default(), 0);
        let generalize = |pair| {
            fold(pair, &mut memo, |(a, b): (TermId, TermId), parts| {
                if !universe.budget.spend(1) || a == b {
                    return Some(a);
                }
                let terms = &mut universe.terms;
                if let Head::Op(op) = terms.head(a)
                    && terms.head(b) == Head::Op(op)
                {
                    let columns = terms.operands(a).iter().zip(terms.operands(b));
                    let operands = parts.all(columns.map(|(&a, &b)| (a, b)))?;
                    return Some(terms.apply(op, &operands));
                }
                mismatches += 1;
                Some(universe.anonymous(mismatches - 1))
            })
        };
        let values: Vec<TermId> = left.into_iter().zip(right).map(generalize).collect();
        Self::of_values(universe, &values)
    }

    /// The transfer function of `variable = term`: `t ≅ t'` afterwards when
    /// `t[variable ← term] ≅ t'[variable ← term]` before.
    ///
    /// The paper does not let `term` contain `variable`, but the same rule serves if it does.
    #[must_use]
    pub fn assign(&self, universe: &mut Universe, variable: Variable, term: Term) -> Self {
        match self.evaluate(universe, &[term]) {
            Some(value) => self.with_value(universe, variable, value[0]),
            None => Self::top(),
        }
    }

    /// The transfer function of `variable = *`, which keeps what holds whatever the variable is.
    #[must_use]
    pub fn assign_unknown(&self, universe: &mut Universe, variable: Variable) -> Self {
        let unknown = universe.anonymous(0);
        self.with_value(universe, variable, unknown)
    }

    fn with_value(&self, universe: &mut Universe, variable: Variable, value: TermId) -> Self {
        let Some(mut values) = self.values(universe) else { return Self::top() };
        values[variable.index as usize] = value;
        Self::of_values(universe, &values)
    }

    /// The congruence in which each variable has the given value, over atoms of any kind.
    ///
    /// A part of a value counts only if some term over the variables has it as its value. So if
    /// `x` holds `f(a)` and nothing holds `a`, then `x` is as good as an atom. Each atom that is
    /// left is named after the first variable that holds it.
    pub(super) fn of_values(universe: &mut Universe, values: &[TermId]) -> Self {
        let Universe { terms, variables, budget, .. } = universe;
        let holders =
            variables.iter().zip(values).map(|((variable, _), &value)| (*variable, value));
        let first_holder: FxHashMap<TermId, TermId> =
            holders.clone().rev().map(|(variable, value)| (value, variable.leaf)).collect();
        let mut memo = FxHashMap::default();
        let bindings = holders.filter_map(|(variable, value)| {
            let expressed = fold(value, &mut memo, |value, parts| {
                budget.spend(1);
                let by_structure = match terms.head(value) {
                    Head::Constant(_) => Some(value),
                    Head::Atom(_) => None,
                    Head::Op(op) => {
                        let operands = parts.all(terms.operands(value).iter().copied())?;
                        let operands: Option<Vec<TermId>> = operands.into_iter().collect();
                        operands.map(|operands| terms.apply(op, &operands))
                    }
                };
                Some(by_structure.or_else(|| first_holder.get(&value).copied()))
            });
            Some((variable, expressed.filter(|&term| term != variable.leaf)?))
        });
        Self { bindings: Some(bindings.collect()) }
    }

    /// The value of every variable, unless this is ⊤.
    fn values(&self, universe: &mut Universe) -> Option<Vec<TermId>> {
        let bindings = self.bindings.as_deref()?;
        universe.budget.spend(universe.variables.len());
        let mut values: Vec<TermId> =
            universe.variables.iter().map(|(atom, _)| atom.leaf).collect();
        bindings.iter().for_each(|&(variable, value)| values[variable.index as usize] = value);
        Some(values)
    }

    /// The values of `terms`, unless this is ⊤.
    fn evaluate(&self, universe: &mut Universe, terms: &[Term]) -> Option<Vec<TermId>> {
        let bindings = self.bindings.as_deref()?;
        let value_of = |variable: Variable| {
            let found = bindings.binary_search_by_key(&variable, |&(bound, _)| bound);
            found.map_or(variable.leaf, |index| bindings[index].1)
        };
        let mut memo = FxHashMap::default();
        Some(terms.iter().map(|term| universe.instantiate(term.0, &mut memo, value_of)).collect())
    }
}
