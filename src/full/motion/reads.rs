//! Availability of reads: carrying one across a join, and telling early when that is hopeless.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Motion;
use crate::full::algebra::Operands;
use crate::full::memory::{Effect, Query};
use crate::full::program::{Kind, Role};
use crate::full::solution::{Found, Site};
use crate::full::theory::Reader;
use crate::plan::{Need, Planner};
use crate::solve::Numbering;
use crate::ssa::{BlockId, OpId, ValueId};
use crate::term::TermId;

/// How many joins an address is followed through in search of another access to it.
const LOOKAHEAD: u32 = 3;

/// A base term and an offset.
type Address = (TermId, i64);

/// What the planner knows about the function's reads as a whole.
#[derive(Default)]
pub(super) struct Reads {
    /// How many loads and stores use each address.
    accesses: FxHashMap<Address, u32>,
    /// For an address that nothing uses: whether the inputs of its phis lead to one that is used.
    leads_to_access: FxHashMap<Address, bool>,
}

impl Reads {
    pub(super) fn with_capacity(addresses: usize) -> Self {
        let accesses = FxHashMap::with_capacity_and_hasher(addresses, FxBuildHasher);
        Self { accesses, ..Self::default() }
    }
}

impl Motion<'_, '_> {
    pub(super) fn query(
        &mut self,
        planner: &mut Planner<'_>,
        reader: Reader,
        read: (OpId, Operands, i64),
        site: Site,
    ) -> Query {
        let (mut cx, _, memory) = self.solver.open(planner.numbering);
        memory.query(&mut cx, reader, read, site)
    }

    pub(super) fn walk(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        state: ValueId,
    ) -> Found {
        let (mut cx, _, memory) = self.solver.open(planner.numbering);
        memory.walk(&mut cx, query, state)
    }

    pub(super) fn effect(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        write: ValueId,
        cross_iteration: bool,
    ) -> Effect {
        let (mut cx, _, memory) = self.solver.open(planner.numbering);
        memory.effect(&mut cx, query, write, cross_iteration)
    }

    pub(super) fn read_parts(
        &mut self,
        planner: &mut Planner<'_>,
        term: TermId,
    ) -> Option<((OpId, Operands, i64), ValueId)> {
        let (cx, _, memory) = self.solver.open(planner.numbering);
        memory.read_parts(&cx, term)
    }

    fn has_known_content(&mut self, planner: &mut Planner<'_>, base: TermId) -> bool {
        let (cx, _, memory) = self.solver.open(planner.numbering);
        memory.has_known_content(&cx, base)
    }

    pub(super) fn is_load(&self, value: ValueId) -> bool {
        let Role::Read(op) = self.solver.program().roles[value] else { return false };
        matches!(self.solver.algebra().kind(op), Kind::Load { .. })
    }

    fn address_of(&mut self, numbering: &mut Numbering, access: ValueId) -> Option<Address> {
        let index = match self.solver.program().roles[access] {
            _ if self.is_load(access) => 0,
            Role::Store(_) => 1,
            _ => return None,
        };
        let pointer = numbering.function.operands(access)[index];
        Some(self.solver.algebra_mut().split(numbering, numbering.term_of[pointer]))
    }

    /// Counts `value` if it is a load or a store.
    pub(super) fn note_access(&mut self, numbering: &mut Numbering, value: ValueId) {
        if let Some(address) = self.address_of(numbering, value) {
            *self.reads.accesses.entry(address).or_default() += 1;
        }
    }

    /// Whether anything but `read` itself may give its result on some path to it.
    pub(super) fn may_be_provided(&mut self, planner: &mut Planner<'_>, read: ValueId) -> bool {
        self.address_of(planner.numbering, read).is_none_or(|address| {
            self.reads.accesses.get(&address).is_some_and(|&count| count > 1)
                || self.has_other_source(planner, address, LOOKAHEAD)
        })
    }

    fn is_promising(&mut self, planner: &mut Planner<'_>, address: Address, depth: u32) -> bool {
        self.reads.accesses.contains_key(&address) || self.has_other_source(planner, address, depth)
    }

    /// Whether the content of `address` may be known other than by an access to that very term.
    fn has_other_source(
        &mut self,
        planner: &mut Planner<'_>,
        address: Address,
        depth: u32,
    ) -> bool {
        let (base, offset) = address;
        let join = planner.numbering.home(base);
        if self.has_known_content(planner, base) || self.selection(planner, base).is_some() {
            return true;
        }
        if depth == 0
            || join == BlockId::ENTRY
            || planner.numbering.terms.level(base) > Numbering::phi_level(join)
        {
            return false;
        }
        if let Some(&known) = self.reads.leads_to_access.get(&address) {
            return known;
        }
        let found = (0..planner.numbering.function.cfg.preds(join).len()).any(|slot| {
            let incoming = (planner.is_live(join, slot) && planner.numbering.budget.spend(1))
                .then(|| planner.translate(self, base, join, slot));
            incoming.flatten().is_some_and(|incoming| {
                let (base, more) = self.solver.algebra_mut().split(planner.numbering, incoming);
                self.is_promising(planner, (base, offset.wrapping_add(more)), depth - 1)
            })
        });
        self.reads.leads_to_access.insert(address, found);
        found
    }

    /// What the subject, a read with this term at the start of `block`, gives on one edge into it.
    /// With `only_if_promising`, nothing if no value can be hoped to hold that.
    pub(super) fn read_across(
        &mut self,
        planner: &mut Planner<'_>,
        term: TermId,
        (block, slot): (BlockId, usize),
        only_if_promising: bool,
    ) -> Option<Need> {
        if planner.numbering.terms.level(term) > Numbering::phi_level(block) {
            return None;
        }
        let ((op, mut operands, offset), _) = self.read_parts(planner, term)?;
        for operand in &mut operands {
            *operand = planner.translate(self, *operand, block, slot)?;
        }
        let pred = planner.numbering.function.cfg.preds(block)[slot];
        let read: (_, Operands, _) = (op, operands, offset);
        let mut query =
            self.query(planner, Reader::Instruction(self.subject), read, Site::end(pred));
        if only_if_promising
            && query.size > 0
            && !self.is_promising(planner, (query.operands[0], query.offset), LOOKAHEAD)
        {
            return None;
        }
        query.cross_iteration = planner.numbering.function.cfg.is_cyclic(block);
        Some(match self.walk(planner, &query, self.solver.memory().after(pred)) {
            Found::Value(value) => Need::Value(value),
            Found::Term(term) if !self.is_held_exactly(planner, term) => return None,
            Found::Term(term) => self
                .derive_on_edge(planner, &query, term, block)
                .map_or(Need::Term(term), Need::Value),
        })
    }

    /// Whether any leader of `term`, which a walk has found, has exactly what memory has.
    pub(super) fn is_held_exactly(&self, planner: &Planner<'_>, term: TermId) -> bool {
        planner.numbering.leaf_value(term).is_some()
            || matches!(self.solver.algebra().root_kind(planner.numbering, term), Kind::Read { .. })
    }
}
