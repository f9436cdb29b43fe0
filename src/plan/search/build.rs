//! Turning a successful search into phis.

use smallvec::SmallVec;

use super::{Search, Source};
use crate::plan::{Planner, Recipe};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

/// How often new phis are looked over for ones with a single input. Each pass undoes
/// one more level of loop nesting; a phi that is left is merely superfluous.
const TRIMMING_PASSES: usize = 8;

impl Search {
    /// Adds the phis just found for `original`, and returns the value at their root. That will
    /// replace `like`, which is `original` or a copy of it.
    pub(crate) fn build(
        &mut self,
        planner: &mut Planner<'_>,
        like: Option<ValueId>,
        original: ValueId,
    ) -> ValueId {
        self.phis.clear();
        let sole_input = {
            let mut inputs =
                self.inputs().map(|input| planner.resolve(input)).filter(|&v| Some(v) != like);
            inputs.next().filter(|&first| inputs.all(|input| input == first))
        };
        if let Some(input) = sole_input {
            return input;
        }
        for node in &self.nodes {
            let phi = planner.numbering.add(Def::Phi, 0, node.block, &[]);
            planner.insert(phi, Recipe::Phi { like: original });
            self.phis.push(phi);
        }
        for (node, &phi) in self.nodes.iter().zip(&self.phis) {
            let width = planner.numbering.function.cfg.preds(node.block).len();
            let operands: SmallVec<[ValueId; 4]> = (self.sources[node.first_source..][..width]
                .iter())
            .map(|source| match *source {
                Source::None => phi,
                Source::Value(value) if Some(value) == like => self.phis[0],
                Source::Value(value) => value,
                Source::Node(node) => self.phis[node],
            })
            .collect();
            planner.numbering.function.set_operands(phi, &operands);
        }
        self.trim(planner);
        for &phi in self.phis.iter().rev() {
            planner.reuse_twin(phi);
        }
        planner.resolve(self.phis[0])
    }

    fn trim(&self, planner: &mut Planner<'_>) {
        for _ in 0..TRIMMING_PASSES {
            let mut trimmed = false;
            for &phi in self.phis.iter().rev() {
                if !planner.is_replaced(phi)
                    && let Some(input) = planner.sole_input(phi)
                {
                    planner.redirect(phi, input);
                    trimmed = true;
                }
            }
            if !trimmed {
                break;
            }
        }
    }

    /// The phis just built, each with the term that it holds and its block.
    pub(crate) fn built(&self) -> impl Iterator<Item = (TermId, BlockId, ValueId)> {
        self.nodes.iter().zip(&self.phis).map(|(node, &phi)| (node.term, node.block, phi))
    }

    /// Gives the phis just built the terms that they hold, in place of atoms of their own.
    pub(crate) fn name_phis(&self, numbering: &mut Numbering) {
        for (node, &phi) in self.nodes.iter().zip(&self.phis) {
            numbering.term_of[phi] = node.term;
        }
    }

    /// Makes the phis just built for `value` leaders of their terms, for later values to use.
    pub(crate) fn publish(&self, planner: &mut Planner<'_>, value: ValueId) {
        for (node, &phi) in self.nodes.iter().zip(&self.phis) {
            // A leader that has had its turn stays, and must remain the only one above its users.
            let settled = |leader: ValueId| leader < value || planner.is_new(leader);
            if !planner.leaders.below(node.term, node.block).any(settled) {
                planner.hold(node.term, phi);
            }
        }
    }
}
