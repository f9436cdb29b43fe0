//! Carrying a term backwards across a join: each atom of a phi becomes that phi's incoming term.

use smallvec::SmallVec;

use super::{Planner, Rules};
use crate::solve::Numbering;
use crate::ssa::{BlockId, ValueId};
use crate::term::{Head, TermId};

impl Planner<'_> {
    /// What `term` is on the edge that enters `block` at `slot`. Nothing, if it depends on a value
    /// that is still unknown there.
    pub(crate) fn translate(
        &mut self,
        rules: &mut impl Rules,
        term: TermId,
        block: BlockId,
        slot: usize,
    ) -> Option<TermId> {
        let level = Numbering::phi_level(block);
        if self.numbering.terms.level(term) > level {
            return None;
        }
        let edge = self.numbering.function.cfg.edge(block, slot) as u32;
        let crosses_flags = rules.crosses_flagged_phis();
        let known = |planner: &Self, term: TermId| -> Option<Option<TermId>> {
            let Numbering { function, terms, term_of, .. } = &*planner.numbering;
            match terms.head(term) {
                _ if terms.level(term) < level => Some(Some(term)),
                Head::Op(_) => planner.translations.get(&(term, edge)).copied(),
                Head::Atom(phi)
                    if !crosses_flags && function.flags(ValueId::from_u32(phi)) != 0 =>
                {
                    Some(None)
                }
                Head::Atom(phi) | Head::Constant(phi) => {
                    let incoming = function.operands(ValueId::from_u32(phi))[slot];
                    Some(Some(term_of[planner.resolve(incoming)]))
                }
            }
        };

        if let Some(translated) = known(self, term) {
            return translated;
        }
        if self.translations.is_empty() {
            self.translations.reserve(self.numbering.function.cfg.edge_count());
        }
        let mut pending = SmallVec::<[TermId; 8]>::new();
        let mut operands = SmallVec::<[TermId; 4]>::new();
        pending.push(term);
        while let Some(&next) = pending.last() {
            let (Head::Op(op), None) = (self.numbering.terms.head(next), known(self, next)) else {
                pending.pop();
                continue;
            };
            let arity = self.numbering.terms.operands(next).len();
            if !self.numbering.budget.spend(1 + arity) {
                return None;
            }
            let waiting = pending.len();
            operands.clear();
            for &operand in self.numbering.terms.operands(next) {
                match known(self, operand) {
                    Some(translated) => operands.extend(translated),
                    None => pending.push(operand),
                }
            }
            if pending.len() == waiting {
                let complete = operands.len() == arity;
                let result = complete.then(|| rules.compose(self.numbering, op, &operands));
                self.translations.insert((next, edge), result.flatten());
            }
        }
        known(self, term).flatten()
    }
}
