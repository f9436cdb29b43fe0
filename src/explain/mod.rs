//! Decides whether two values are Herbrand equivalent, and shows why.
//!
//! The solver works forwards and finds all equalities at once. This engine works backwards from
//! one: it carries the equation up through the joins that it depends on, unifying it with what is
//! already demanded there. Either the demands close, and they are the invariants of a proof, or
//! one is plainly false, and the edges that it crossed give a path on which the values differ.
//!
//! The two have only the function and the store of terms in common, so each checks the other.

mod prover;
mod symbols;
#[cfg(test)]
pub(crate) mod tests;
mod witness;

use crate::budget::Budget;
use crate::ssa::{BlockId, Dominators, Function, ValueId};
use crate::term::TermId;
pub(crate) use prover::{Failure, Invariant, Prover};
pub(crate) use symbols::Symbols;
use witness::Routes;
pub(crate) use witness::Witness;

pub(crate) enum Verdict {
    /// With what has to hold at joins, in the order of their blocks.
    Equivalent(Vec<Invariant>),
    /// With a path that shows it, unless writing that out exceeds the budget.
    Different(Option<Witness>),
    /// Each depends on something that does not exist where the other stands.
    Apart,
    /// The work budget ran out.
    Undecided,
}

pub(crate) struct Explanation<'f> {
    pub(crate) verdict: Verdict,
    /// Holds the terms that the verdict names.
    pub(crate) symbols: Symbols<'f>,
}

/// Compares two values where the later one stands.
///
/// If neither dominates the other, one is compared as if it were computed again beside the other.
pub(crate) fn explain(function: &Function, values: [ValueId; 2]) -> Explanation<'_> {
    explain_within(function, values, Budget::for_size(function.size()))
}

fn explain_within(function: &Function, values: [ValueId; 2], budget: Budget) -> Explanation<'_> {
    let mut prover = Prover::within(function, budget.clone());
    let routes = Routes::new(&function.cfg);
    let verdict = match common_ground(&mut prover, &routes, values) {
        Err(verdict) => verdict,
        Ok((sides, block)) => {
            let outcome = prover.prove_terms(sides);
            prover.symbols.budget = budget;
            match outcome {
                Ok(()) => Verdict::Equivalent(prover.invariants()),
                Err(Failure::Refuted) => {
                    Verdict::Different(Witness::find(&mut prover, &routes, sides, block))
                }
                // Most values that differ at all differ on any path.
                Err(Failure::OutOfBudget) => {
                    Witness::on_shortest_path(&mut prover.symbols, &routes, sides, block)
                        .map_or(Verdict::Undecided, |witness| Verdict::Different(Some(witness)))
                }
            }
        }
    };
    Explanation { verdict, symbols: prover.symbols }
}

/// A term for each value, and a block where both terms have a meaning.
fn common_ground(
    prover: &mut Prover<'_>,
    routes: &Routes,
    values: [ValueId; 2],
) -> Result<([TermId; 2], BlockId), Verdict> {
    let function = prover.symbols.function;
    let dominators = Dominators::new(&function.cfg);
    let blocks = values.map(|value| function.block(value));
    let earlier = usize::from(blocks[1] < blocks[0]);
    for moved in [earlier, 1 - earlier] {
        let mut sides = values.map(|value| prover.symbols.term(value));
        let (original, block) = (sides[moved], blocks[1 - moved]);
        // If the value equals a term that has a meaning in both blocks, any path finds that term.
        let symbols = &mut prover.symbols;
        let stranded = |symbols: &Symbols<'_>, term| {
            !blocks.iter().all(|&block| dominators.dominates(symbols.home(term), block))
        };
        while stranded(symbols, sides[moved]) && symbols.hinges_on_phi(sides[moved]) {
            let pred = routes.before(symbols.home(sides[moved]));
            sides[moved] = symbols.across(sides[moved], symbols.home(sides[moved]), pred);
            if symbols.budget.ran_out() {
                return Err(Verdict::Undecided);
            }
        }
        if !stranded(symbols, sides[moved]) {
            match prover.prove_terms([original, sides[moved]]) {
                Ok(()) => return Ok((sides, block)),
                Err(Failure::OutOfBudget) => return Err(Verdict::Undecided),
                Err(Failure::Refuted) => {}
            }
        }
    }
    Err(Verdict::Apart)
}
