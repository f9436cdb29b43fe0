//! Values as terms over phis, unknown values, arguments and constants.
//!
//! In SSA form an operation equals its operator over its operands wherever it can be used, so
//! only those four kinds of value need a name. The leaves of a term all lie on one branch of the
//! dominator tree. The lowest is the term's *home*: below it, the term's value no longer changes.

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::paper::fold;
use crate::ssa::{BlockId, Def, Function, ValueId};
use crate::term::{Head, TermId, Terms};

/// The terms of one function. A leaf's level is twice its block's id, plus one if it is an
/// unknown value, since those come after the block's phis.
pub(crate) struct Symbols<'f> {
    pub(crate) function: &'f Function,
    pub(crate) terms: Terms,
    /// Once this has run out, [`Self::across`] returns terms that mean nothing.
    pub(super) budget: Budget,
    of_value: FxHashMap<ValueId, TermId>,
    /// (term, predecessor of its home) to the term on that edge.
    on_edge: FxHashMap<(TermId, BlockId), TermId>,
}

impl<'f> Symbols<'f> {
    pub(super) fn new(function: &'f Function, budget: Budget) -> Self {
        let (of_value, on_edge) = Default::default();
        Self { function, terms: Terms::default(), budget, of_value, on_edge }
    }

    pub(super) fn term(&mut self, value: ValueId) -> TermId {
        let Self { function, terms, .. } = self;
        fold(value, &mut self.of_value, |value, parts| {
            let level = 2 * function.block(value).as_u32();
            Some(match function.def(value) {
                Def::Op(op) => {
                    terms.apply(op, &parts.all(function.operands(value).iter().copied())?)
                }
                Def::Unknown => terms.leaf(Head::Atom(value.as_u32()), level + 1),
                _ => terms.leaf(Head::Atom(value.as_u32()), level),
            })
        })
    }

    /// The value that `term` names, if it is a leaf.
    pub(crate) fn value(&self, term: TermId) -> Option<ValueId> {
        match self.terms.head(term) {
            Head::Atom(value) | Head::Constant(value) => Some(ValueId::from_u32(value)),
            Head::Op(_) => None,
        }
    }

    pub(super) fn as_phi(&self, term: TermId) -> Option<ValueId> {
        self.value(term).filter(|&value| self.function.def(value) == Def::Phi)
    }

    pub(super) fn home(&self, term: TermId) -> BlockId {
        BlockId::from_u32(self.terms.level(term) / 2)
    }

    /// Whether the last of `term`'s leaves to get its value is a phi.
    pub(super) fn hinges_on_phi(&self, term: TermId) -> bool {
        let level = self.terms.level(term);
        level > 0 && level.is_multiple_of(2)
    }

    /// What `phi` receives from `pred`.
    pub(super) fn input(&mut self, phi: ValueId, pred: BlockId) -> TermId {
        let slot = self.function.cfg.slot(pred, self.function.block(phi));
        self.term(self.function.operands(phi)[slot])
    }

    /// `term`, as it stands after the phis of `join`, in terms of what holds at the end of `pred`.
    pub(super) fn across(&mut self, term: TermId, join: BlockId, pred: BlockId) -> TermId {
        if self.home(term) != join {
            return term;
        }
        let mut on_edge = std::mem::take(&mut self.on_edge);
        let result = fold((term, pred), &mut on_edge, |(term, _), parts| {
            let operands = self.terms.operands(term);
            if !self.budget.spend(1 + operands.len()) {
                return Some(term);
            }
            let Head::Op(op) = self.terms.head(term) else {
                return Some(self.input(self.as_phi(term).expect("a join owns only phis"), pred));
            };
            let changes = |&operand: &TermId| self.home(operand) == join;
            let changing = operands.iter().copied().filter(changes);
            let mut changed = parts.all(changing.map(|operand| (operand, pred)))?.into_iter();
            let operands: Vec<TermId> = (operands.iter())
                .filter_map(|old| if changes(old) { changed.next() } else { Some(*old) })
                .collect();
            Some(self.terms.apply(op, &operands))
        });
        self.on_edge = on_edge;
        result
    }
}
