//! From a false equation to a path on which the two values differ.
//!
//! The false equation fails on any path to its home. Whatever demanded it then fails on that path
//! too, carried on to its own home, and so on back to the question.

use std::collections::VecDeque;

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::prover::Origin;
use super::{Prover, Symbols};
use crate::paper::fold;
use crate::ssa::{BlockId, Cfg, Def};
use crate::term::{Head, TermId};

/// A shortest path from the entry to every block.
pub(super) struct Routes(Vec<Option<BlockId>>);

impl Routes {
    pub(super) fn new(cfg: &Cfg) -> Self {
        let mut before = vec![None; cfg.len()];
        let mut queue = VecDeque::from([BlockId::ENTRY]);
        while let Some(block) = queue.pop_front() {
            for &next in cfg.succs(block) {
                if before[next.index()].is_none() {
                    before[next.index()] = Some(block);
                    queue.push_back(next);
                }
            }
        }
        Self(before)
    }

    /// The last block but one on the path to `block`, which is not the entry.
    pub(super) fn before(&self, block: BlockId) -> BlockId {
        self.0[block.index()].expect("only the entry has no predecessor")
    }
}

/// A path from the entry, and the different terms that two values hold at its end.
pub(crate) struct Witness {
    pub(crate) path: Vec<BlockId>,
    /// Over arguments, constants and unknown values.
    pub(crate) terms: [TermId; 2],
    /// For an unknown value whose block the path visits repeatedly, which visit (from 1) made it.
    pub(crate) visit_of: FxHashMap<TermId, usize>,
}

impl Witness {
    /// Follows the refutation of `sides` that `prover` has just found. The path ends in `block`.
    pub(super) fn find(
        prover: &mut Prover<'_>,
        routes: &Routes,
        sides: [TermId; 2],
        block: BlockId,
    ) -> Option<Self> {
        let Prover { symbols, equations, current, .. } = prover;
        let mut run = Run::new(symbols, routes);
        let mut failing = *current;
        loop {
            run.go_to(equations[failing].home)?;
            failing = match equations[failing].origin {
                Origin::Question => break,
                Origin::Operands { of } => of,
                Origin::Unified { of, invariant } => {
                    run.go_to(equations[of].home)?;
                    let [left, right] = run.evaluate(equations[of].sides)?;
                    if left == right { invariant } else { of }
                }
                Origin::Edge { invariant, pred } => {
                    run.go_to(pred)?;
                    run.enter(equations[invariant].home);
                    invariant
                }
            };
        }
        run.finish(sides, block)
    }

    /// The shortest path to `block`, if `sides` happen to differ on it.
    pub(super) fn on_shortest_path(
        symbols: &mut Symbols<'_>,
        routes: &Routes,
        sides: [TermId; 2],
        block: BlockId,
    ) -> Option<Self> {
        Run::new(symbols, routes).finish(sides, block).filter(|Self { terms: [a, b], .. }| a != b)
    }
}

/// A growing path. Values are worked out on demand: n trips round a loop of n phis would
/// otherwise take quadratic time.
struct Run<'a, 'f> {
    symbols: &'a mut Symbols<'f>,
    routes: &'a Routes,
    path: Vec<BlockId>,
    /// The positions in `path` at which each block stands.
    visits: SecondaryMap<BlockId, Vec<usize>>,
    /// (term, visit to its home) to its value.
    values: FxHashMap<(TermId, usize), TermId>,
    /// The leaf for each unknown value met, with its block and the visit to it.
    unknowns: Vec<(TermId, BlockId, usize)>,
}

impl<'a, 'f> Run<'a, 'f> {
    fn new(symbols: &'a mut Symbols<'f>, routes: &'a Routes) -> Self {
        let (path, visits, values, unknowns) = Default::default();
        let mut run = Self { symbols, routes, path, visits, values, unknowns };
        run.enter(BlockId::ENTRY);
        run
    }

    fn enter(&mut self, block: BlockId) {
        self.visits[block].push(self.path.len());
        self.path.push(block);
    }

    /// Goes on to `target`, which the last block dominates, without entering that block again.
    fn go_to(&mut self, mut target: BlockId) -> Option<()> {
        let mut detour = Vec::new();
        while Some(&target) != self.path.last() {
            detour.push(target);
            target = self.routes.before(target);
        }
        detour.iter().rev().for_each(|&block| self.enter(block));
        self.symbols.budget.spend(detour.len()).then_some(())
    }

    fn finish(mut self, sides: [TermId; 2], block: BlockId) -> Option<Witness> {
        self.go_to(block)?;
        let terms = self.evaluate(sides)?;
        let Self { path, visits, unknowns, .. } = self;
        let repeated = unknowns.into_iter().filter(|&(_, block, _)| visits[block].len() > 1);
        let visit_of = repeated.map(|(leaf, _, visit)| (leaf, visit + 1)).collect();
        Some(Witness { path, terms, visit_of })
    }

    /// `term` with the last visit to its home up to `position`.
    fn key(&self, term: TermId, position: usize) -> (TermId, usize) {
        (term, self.visits[self.symbols.home(term)].partition_point(|&at| at <= position) - 1)
    }

    /// The values of `sides` at the end of the path.
    fn evaluate(&mut self, sides: [TermId; 2]) -> Option<[TermId; 2]> {
        let values = sides.map(|side| self.value(self.key(side, self.path.len())));
        (!self.symbols.budget.ran_out()).then_some(values)
    }

    fn value(&mut self, key: (TermId, usize)) -> TermId {
        let mut values = std::mem::take(&mut self.values);
        let value = fold(key, &mut values, |(term, visit), parts| {
            if !self.symbols.budget.spend(1 + self.symbols.terms.operands(term).len()) {
                return Some(term);
            }
            let (head, home) = (self.symbols.terms.head(term), self.symbols.home(term));
            let position = self.visits[home][visit];
            if let Head::Op(op) = head {
                let operands = self.symbols.terms.operands(term).iter();
                let operands = parts.all(operands.map(|&operand| self.key(operand, position)))?;
                return Some(self.symbols.terms.apply(op, &operands));
            }
            let value = self.symbols.value(term).expect("the term is a leaf");
            match self.symbols.function.def(value) {
                Def::Phi => {
                    let input = self.symbols.input(value, self.path[position - 1]);
                    parts.one(self.key(input, position - 1))
                }
                Def::Unknown => {
                    let leaf = self.symbols.terms.leaf(head, 0);
                    self.unknowns.push((leaf, home, visit));
                    Some(leaf)
                }
                _ => Some(term),
            }
        });
        self.values = values;
        value
    }
}
