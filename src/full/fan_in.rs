//! Keeps LLVM from reading most of a function for each of its instructions.
//!
//! The simplifier and the alias analyses limit how deep they look, but not how wide: they read all
//! inputs of a phi, and of the phis behind it. Some chains they follow to the end. So a question is
//! charged for the *fan-in* of its operands, the values that it may read, and is not asked if that is too dear.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::program::Program;
use crate::budget::Budget;
use crate::ssa::{Def, Function, ValueId};

/// LLVM's `MaxAnalysisRecursionDepth`.
const DEPTH: usize = 6;
/// No fan-in is measured in a function whose phis and chains are all within these.
const NARROW_JOIN: usize = 8;
const SHORT_CHAIN: u32 = 256;
/// A question that reads no more than this is always asked.
const FREE_READS: u32 = 1024;
/// One that may read more than this never is.
const MOST_READS: u32 = 1 << 18;
/// What the questions in between may read together. An alias analysis pays more for each value.
const SIMPLIFIER_READS: usize = 1 << 24;
const ALIAS_READS: usize = 1 << 21;
/// It passes this many links for the price of one input of a phi.
const LINKS_PER_READ: u32 = 8;

#[derive(Clone, Copy, Default)]
struct Reach {
    /// The paths into it, which is what the simplifier may walk.
    paths: u32,
    /// Its widest phi or longest chain. The alias analyses look behind no more than that.
    widest: u32,
}

pub(super) struct FanIn {
    reaches: Vec<Reach>,
    simplifier: Budget,
    aliases: Budget,
}

impl FanIn {
    pub(super) fn new(function: &Function, program: &Program) -> Self {
        Self {
            reaches: measure(function, program),
            simplifier: Budget::of(SIMPLIFIER_READS),
            aliases: Budget::of(ALIAS_READS),
        }
    }

    fn of(&self, value: ValueId) -> Reach {
        self.reaches.get(value.index()).copied().unwrap_or_default()
    }

    pub(super) fn may_simplify(&mut self, operands: &[ValueId]) -> bool {
        let paths = operands.iter().map(|&operand| self.of(operand).paths);
        let reads = paths.fold(0, u32::saturating_add);
        charge(&mut self.simplifier, reads)
    }

    pub(super) fn may_compare(&mut self, first: &[ValueId], second: &[ValueId]) -> bool {
        let widths = first.iter().chain(second).map(|&operand| self.of(operand).widest);
        let reads = widths.max().unwrap_or(0);
        charge(&mut self.aliases, reads)
    }
}

fn charge(budget: &mut Budget, reads: u32) -> bool {
    reads <= FREE_READS || reads <= MOST_READS && budget.spend(reads as usize)
}

/// For each link, how many lead up to it.
fn chain_lengths(function: &Function, links: &[ValueId]) -> SecondaryMap<ValueId, u32> {
    let mut chains = SecondaryMap::new();
    if links.len() > SHORT_CHAIN as usize {
        chains.resize(function.value_count());
        for &link in links {
            let before = function.operands(link).iter().map(|&operand| chains[operand]).max();
            chains[link] = before.unwrap_or(0) + 1;
        }
    }
    chains
}

/// Empty if every fan-in is small.
fn measure(function: &Function, Program { links, wide_phis, .. }: &Program) -> Vec<Reach> {
    let chains = chain_lengths(function, links);
    let is_narrow =
        |block| function.cfg.preds(block).len() <= NARROW_JOIN || function.phis(block).is_empty();
    if function.cfg.blocks().all(is_narrow)
        && wide_phis.iter().all(|&(_, inputs)| inputs as usize <= NARROW_JOIN)
        && chains.values().all(|&chain| chain <= SHORT_CHAIN)
    {
        return Vec::new();
    }
    let mut reaches = Vec::with_capacity(function.value_count());
    let mut inner = Vec::with_capacity(function.value_count());
    for value in function.values() {
        let mut own = Reach { paths: chains[value].max(1), widest: chains[value] / LINKS_PER_READ };
        if matches!(function.def(value), Def::Phi | Def::Op(_)) {
            let operands = function.operands(value);
            let wide = wide_phis.binary_search_by_key(&value, |&(phi, _)| phi);
            let inputs = wide.map_or(operands.len() as u32, |index| wide_phis[index].1);
            own.widest = own.widest.max(inputs);
            // Any one of the operands may be the one that is repeated.
            inner.push((value, own, operands, inputs - operands.len() as u32));
        }
        reaches.push(own);
    }
    let mut deeper = reaches.clone();
    for _ in 0..DEPTH {
        for &(value, own, operands, repeats) in &inner {
            let largest = || operands.iter().map(|operand| reaches[operand.index()].paths).max();
            let repeated =
                if repeats > 0 { largest().unwrap_or(0).saturating_mul(repeats) } else { 0 };
            let own = Reach { paths: own.paths.saturating_add(repeated), ..own };
            deeper[value.index()] = operands.iter().fold(own, |reach, operand| {
                let behind = reaches[operand.index()];
                Reach {
                    paths: reach.paths.saturating_add(behind.paths),
                    widest: reach.widest.max(behind.widest),
                }
            });
        }
        std::mem::swap(&mut reaches, &mut deeper);
    }
    reaches
}
