//! Availability: the phis that bring a term, held somewhere on every path, to one place.
//!
//! The search runs backwards from the place. A node asks for a term at the start of a join, and
//! each of its edges ends in a leader or in another node. Cycles count as answered.

mod build;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Planner, Rules};
use crate::ssa::{BlockId, ValueId};
use crate::term::TermId;

/// Clearing a table costs its capacity, so one that a huge search has grown is dropped instead.
const KEPT_CAPACITY: usize = 256;

/// How many terms a limited search may ask for at one header, each one trip further back.
const MAX_TRIPS: usize = 2;

/// What an edge has to deliver.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Need {
    Term(TermId),
    /// This very value, which is available on the edge.
    Value(ValueId),
}

impl Need {
    pub(crate) fn term(self) -> Option<TermId> {
        match self {
            Self::Term(term) => Some(term),
            Self::Value(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// A dead edge, or one that has not been looked at.
    None,
    Value(ValueId),
    Node(usize),
}

#[derive(Clone, Copy)]
struct Node {
    term: TermId,
    block: BlockId,
    /// The node that first asked for this one.
    parent: Option<usize>,
    /// Where the sources for its edges begin, once it is expanded.
    first_source: usize,
}

/// One edge into one of the phis that a search has found.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) join: BlockId,
    pub(crate) slot: usize,
    /// The value that it brings, unless that is another of the phis.
    pub(crate) input: Option<ValueId>,
    /// The block in which what it brings comes to be.
    pub(crate) from: BlockId,
    /// The phi has only one input besides itself, and so will not be made.
    pub(crate) is_trivial: bool,
}

/// The search for one value at a time, with what it has learnt about the function.
pub(crate) struct Search {
    /// The most nodes that may ask for a term other than the original. Uninterpreted operators
    /// need no limit: each such term has to be computed by some instruction.
    max_translated: Option<usize>,
    /// Whether a term can only have been computed after its operands.
    needs_operands: bool,
    nodes: Vec<Node>,
    sources: Vec<Source>,
    index: FxHashMap<(TermId, BlockId), usize>,
    translated: usize,
    pending: Vec<usize>,
    unavailable: FxHashSet<(TermId, BlockId)>,
    /// Whether the root is taken as answered, so that what failed through it before may not now.
    root_granted: bool,
    phis: Vec<ValueId>,
}

impl Search {
    /// For results of operators.
    pub(crate) fn for_operations(max_translated: Option<usize>) -> Self {
        Self { needs_operands: true, ..Self::for_reads(max_translated) }
    }

    /// For what memory holds, which a store may have provided without computing its address.
    pub(crate) fn for_reads(max_translated: Option<usize>) -> Self {
        Self {
            max_translated,
            needs_operands: false,
            nodes: Vec::new(),
            sources: Vec::new(),
            index: FxHashMap::default(),
            translated: 0,
            pending: Vec::new(),
            unavailable: FxHashSet::default(),
            root_granted: false,
            phis: Vec::new(),
        }
    }

    fn reset(&mut self, root_granted: bool) {
        self.nodes.clear();
        self.sources.clear();
        self.pending.clear();
        if self.index.capacity() > KEPT_CAPACITY {
            self.index = FxHashMap::default();
        }
        self.index.clear();
        (self.translated, self.root_granted) = (0, root_granted);
    }

    /// Whether every path to the start of `join` has computed `term`.
    pub(crate) fn on_every_path(
        &mut self,
        planner: &mut Planner<'_>,
        rules: &mut impl Rules,
        term: TermId,
        join: BlockId,
    ) -> bool {
        self.reset(false);
        self.node(term, join, None).is_some() && self.run(planner, rules)
    }

    /// Searches for `term` on each edge into `join` apart, and returns the slots that lack it,
    /// unless there are more than `max_gaps`. [`Self::fill`] then supplies those.
    pub(crate) fn with_gaps(
        &mut self,
        planner: &mut Planner<'_>,
        rules: &mut impl Rules,
        (term, join): (TermId, BlockId),
        max_gaps: usize,
    ) -> Option<SmallVec<[usize; 2]>> {
        self.reset(planner.numbering.function.cfg.is_header(join));
        self.index.insert((term, join), 0);
        self.nodes.push(Node { term, block: join, parent: None, first_source: 0 });
        let mut gaps = SmallVec::new();
        let width = planner.numbering.function.cfg.preds(join).len();
        if !planner.numbering.budget.spend(width) {
            return None;
        }
        self.sources.resize(width, Source::None);
        for slot in 0..width {
            let mark = (self.nodes.len(), self.sources.len(), self.translated);
            if let Some(source) = self.follow(planner, rules, 0, slot)
                && self.run(planner, rules)
            {
                self.sources[slot] = source;
                continue;
            }
            for node in self.nodes.drain(mark.0..) {
                self.index.remove(&(node.term, node.block));
            }
            self.sources.truncate(mark.1);
            self.translated = mark.2;
            self.pending.clear();
            gaps.push(slot);
            if gaps.len() > max_gaps {
                return None;
            }
        }
        Some(gaps)
    }

    pub(crate) fn fill(&mut self, slot: usize, value: ValueId) {
        self.sources[slot] = Source::Value(value);
    }

    /// The values that the phis gather.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = ValueId> {
        self.sources.iter().filter_map(|source| match source {
            Source::Value(value) => Some(*value),
            _ => None,
        })
    }

    /// The edges that have a source, in a search for `value`.
    pub(crate) fn links(&self, planner: &Planner<'_>, value: ValueId) -> Vec<Link> {
        let (function, mut links) = (&planner.numbering.function, Vec::new());
        for (index, node) in self.nodes.iter().enumerate() {
            let sources = self.sources[node.first_source..][..function.cfg.preds(node.block).len()]
                .iter()
                .map(|&source| match source {
                    Source::Value(input) if input == value => Source::Node(0),
                    Source::Value(input) => Source::Value(planner.resolve(input)),
                    _ => source,
                });
            let mut others = sources.clone().enumerate().filter(|&(slot, source)| {
                source != Source::Node(index) && planner.is_live(node.block, slot)
            });
            let first = others.next().map(|(_, source)| source);
            let is_trivial = others.all(|(_, source)| Some(source) == first);
            links.extend(sources.enumerate().filter_map(|(slot, source)| {
                let (input, from) = match source {
                    Source::None => return None,
                    Source::Value(input) => (Some(input), function.block(input)),
                    Source::Node(other) => (None, self.nodes[other].block),
                };
                Some(Link { join: node.block, slot, input, from, is_trivial })
            }));
        }
        links
    }

    /// Whether each phi of `join` takes `input` on all of `slots` or on none.
    pub(crate) fn is_uniform(&self, input: ValueId, join: BlockId, slots: &[usize]) -> bool {
        self.nodes.iter().filter(|node| node.block == join).all(|node| {
            let takes =
                |&slot: &usize| self.sources[node.first_source + slot] == Source::Value(input);
            slots.iter().all(takes) || !slots.iter().any(takes)
        })
    }

    /// Whether a path to `join` has not computed some operand of `term`, and so not `term` either.
    /// This is what keeps a chain of values from being carried, each in turn, through every join.
    fn lacks_operand(&self, planner: &mut Planner<'_>, term: TermId, join: BlockId) -> bool {
        (0..planner.numbering.terms.operands(term).len()).any(|index| {
            let operand = planner.numbering.terms.operands(term)[index];
            !planner.is_held_at_start(operand, join)
                && planner
                    .deciding_join(operand, join)
                    .is_none_or(|at| self.unavailable.contains(&(operand, at)))
        })
    }

    fn node(&mut self, term: TermId, block: BlockId, parent: Option<usize>) -> Option<Source> {
        if let Some(&node) = self.index.get(&(term, block)) {
            return Some(Source::Node(node));
        }
        if self.nodes.first().is_some_and(|root| root.term != term) {
            self.translated += 1;
        }
        let known_to_fail = !self.root_granted && self.unavailable.contains(&(term, block));
        if known_to_fail || self.max_translated.is_some_and(|max| self.translated > max) {
            return None;
        }
        let node = self.nodes.len();
        self.index.insert((term, block), node);
        self.nodes.push(Node { term, block, parent, first_source: usize::MAX });
        self.pending.push(node);
        Some(Source::Node(node))
    }

    /// Expands pending nodes until all are answered or one fails.
    fn run(&mut self, planner: &mut Planner<'_>, rules: &mut impl Rules) -> bool {
        while let Some(node) = self.pending.pop() {
            if !self.expand(planner, rules, node) {
                for failed in std::iter::successors(Some(node), |&node| self.nodes[node].parent) {
                    self.unavailable.insert((self.nodes[failed].term, self.nodes[failed].block));
                }
                return false;
            }
        }
        true
    }

    fn expand(&mut self, planner: &mut Planner<'_>, rules: &mut impl Rules, node: usize) -> bool {
        let Node { term, block, .. } = self.nodes[node];
        if self.needs_operands && self.lacks_operand(planner, term, block) {
            return false;
        }
        let (first_source, first_pending) = (self.sources.len(), self.pending.len());
        self.nodes[node].first_source = first_source;
        for slot in 0..planner.numbering.function.cfg.preds(block).len() {
            let Some(source) = self.follow(planner, rules, node, slot) else { return false };
            self.sources.push(source);
        }
        // Forward edges first: going round a loop may yield new terms for ever.
        self.pending[first_pending..].reverse();
        true
    }

    /// Finds the source for one edge of a node.
    fn follow(
        &mut self,
        planner: &mut Planner<'_>,
        rules: &mut impl Rules,
        node: usize,
        slot: usize,
    ) -> Option<Source> {
        let Node { term, block, .. } = self.nodes[node];
        let cfg = &planner.numbering.function.cfg;
        if !planner.is_live(block, slot) {
            return Some(Source::None);
        }
        let pred = cfg.preds(block)[slot];
        if !planner.numbering.budget.spend(1) {
            return None;
        }
        let need = if planner.numbering.home(term) == block {
            rules.across(planner, term, block, slot)?
        } else {
            Need::Term(term)
        };
        let term = match need {
            Need::Value(value) => return Some(Source::Value(value)),
            Need::Term(term) => term,
        };
        if let Some(leader) = planner.held_after(term, pred) {
            return Some(Source::Value(leader));
        }
        let join = planner.deciding_join(term, pred)?;
        if !self.index.contains_key(&(term, join))
            && let Some(phi) = rules.earlier_phi(term, join)
        {
            return Some(Source::Value(phi));
        }
        if self.max_translated.is_some()
            && planner.numbering.function.cfg.is_header(join)
            && self.is_unrolling(node, term, join)
        {
            return None;
        }
        self.node(term, join, Some(node))
    }

    /// Whether asking for `term` would be yet another trip round the loop at `header`. Where
    /// constants fold, every trip is available on entry, and the search would unroll the loop.
    fn is_unrolling(&self, node: usize, term: TermId, header: BlockId) -> bool {
        let trips = self.ancestry(node).filter(|&earlier| self.nodes[earlier].block == header);
        !self.index.contains_key(&(term, header)) && trips.count() >= MAX_TRIPS
    }

    /// `node` and those that asked for it.
    fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }
}
