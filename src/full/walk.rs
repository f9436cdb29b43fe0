//! Tracing a read backwards through memory states.
//!
//! The walk follows states that dominate the read. At a phi it searches the whole region up to the
//! state of the dominator, and passes if nothing there disturbs the read. It ends at a write that
//! does, or where the read's operands come to be: nothing earlier can have read the same.

use std::ops::Range;

use smallvec::SmallVec;

use super::algebra::Operands;
use super::effect::{Effect, MAX_BYTES};
use super::memory::Query;
use super::{Found, Full, Reader, Role, Site};
use crate::solve::Numbering;
use crate::ssa::{Def, ValueId};

/// How many copies a load is followed through.
const MAX_COPIES: u32 = 4;

/// The budget's steps for looking at one write, which may mean asking the alias analyses.
pub(super) const WRITE_COST: usize = 2;

/// What the writes passed so far have left to be confirmed by earlier ones.
enum Pending {
    Nothing,
    /// Some paths give this root, so the others must too.
    Value(ValueId),
    Bytes(SmallVec<[Option<u8>; 16]>),
}

impl Pending {
    /// Takes in a path that gives `root`, and returns whether all still agree.
    fn agree(&mut self, root: ValueId) -> bool {
        if let Self::Nothing = self {
            *self = Self::Value(root);
        }
        matches!(self, Self::Value(earlier) if *earlier == root)
    }
}

enum Step {
    To(ValueId),
    Done(Found),
    Stuck,
}

impl Full<'_> {
    /// What `query` reads in `state`.
    pub(super) fn walk(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        state: ValueId,
    ) -> Found {
        self.walk_through_copies(numbering, query, state, MAX_COPIES)
    }

    fn walk_through_copies(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        mut state: ValueId,
        copies: u32,
    ) -> Found {
        if query.size > 0
            && let Some(base) = numbering.as_constant(query.operands[0])
            && let Some(read) = self.theory.read_global(query.op, base, query.offset)
        {
            return Found::Root(numbering.constant(read));
        }
        // The level of the phis of the operands' block; a state at or before it ends the walk.
        let floor =
            query.operands.iter().map(|&term| numbering.terms.level(term)).max().unwrap_or(0) & !1;
        let mut pending = Pending::Nothing;
        let mut reached = state;
        loop {
            if let Pending::Nothing = pending {
                reached = state;
            }
            let step = if let Some(earlier) = self.earlier_read(numbering, query, state) {
                self.conclude(numbering, query, &mut pending, self.found(numbering, earlier))
            } else if numbering.terms.level(numbering.own_leaf(state)) <= floor {
                self.step_into_birth(numbering, query, &mut pending, floor)
            } else if numbering.function.def(state) == Def::Phi {
                self.step_over_phi(numbering, query, &mut pending, state)
            } else {
                self.step_over_write(numbering, query, &mut pending, state, copies)
            };
            match step {
                Step::To(next) => state = next,
                Step::Done(found) => return found,
                Step::Stuck => return Found::Term(query.term(numbering, reached)),
            }
        }
    }

    /// Ends a walk whose remaining paths all give `found`.
    fn conclude(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        pending: &mut Pending,
        found: Found,
    ) -> Step {
        match (&*pending, found) {
            (Pending::Nothing, _) => Step::Done(found),
            (&Pending::Value(root), Found::Root(other)) if root == other => Step::Done(found),
            (&Pending::Value(root), Found::Term(term)) if numbering.term_of[root] == term => {
                Step::Done(found)
            }
            (Pending::Bytes(_), Found::Root(root)) => {
                match numbering.as_constant(numbering.term_of[root]) {
                    Some(constant) => {
                        let byte = |full: &mut Self, at: i64| full.theory.byte_of(constant, at);
                        self.patch(numbering, query, pending, 0..query.size, byte)
                            .unwrap_or(Step::Stuck)
                    }
                    None => Step::Stuck,
                }
            }
            _ => Step::Stuck,
        }
    }

    /// At the start of the operands' block, an `alloca` of that block is yet to be written.
    fn step_into_birth(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        pending: &mut Pending,
        floor: u32,
    ) -> Step {
        if let Some(object) = self.object(numbering, query)
            && numbering.terms.level(object) > floor
            && let Some(alloca) = numbering.leaf_value(object)
            && self.program.roles[alloca] == Role::Alloca
            && let Some(Effect::Gives(undefined)) = self.fresh(numbering, query, alloca, None)
        {
            return self.conclude(numbering, query, pending, Found::Root(undefined));
        }
        Step::Stuck
    }

    fn step_over_write(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        pending: &mut Pending,
        write: ValueId,
        copies: u32,
    ) -> Step {
        if !self.memory.budget.spend(WRITE_COST) {
            return Step::Stuck;
        }
        let onwards = Step::To(self.memory.before(write));
        match self.effect(numbering, query, write, query.lapped) {
            Effect::None => onwards,
            Effect::Gives(root) => self.conclude(numbering, query, pending, Found::Root(root)),
            Effect::MayGive(root) if pending.agree(root) => onwards,
            Effect::Patches { constant, start, bytes } => {
                let byte = |full: &mut Self, at: i64| full.theory.byte_of(constant, at - start);
                self.patch(numbering, query, pending, bytes, byte).unwrap_or(onwards)
            }
            Effect::Fills { byte, bytes } => {
                self.patch(numbering, query, pending, bytes, |_, _| Some(byte)).unwrap_or(onwards)
            }
            Effect::Copies { offset } if copies > 0 => {
                match self.read_source(numbering, query, (write, offset), copies) {
                    Some(found) => self.conclude(numbering, query, pending, found),
                    None => Step::Stuck,
                }
            }
            _ => Step::Stuck,
        }
    }

    /// Fills in those of `bytes` that later writes have not set. Returns nothing if some of the
    /// read's bytes are still missing.
    fn patch(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        pending: &mut Pending,
        bytes: Range<i64>,
        byte: impl Fn(&mut Self, i64) -> Option<u8>,
    ) -> Option<Step> {
        if matches!(pending, Pending::Nothing) && query.size <= MAX_BYTES as i64 {
            *pending = Pending::Bytes(SmallVec::from_elem(None, query.size as usize));
        }
        let Pending::Bytes(known) = pending else { return Some(Step::Stuck) };
        for at in bytes {
            if known[at as usize].is_none() {
                let Some(byte) = byte(self, at) else { return Some(Step::Stuck) };
                known[at as usize] = Some(byte);
            }
        }
        let all: SmallVec<[u8; 16]> = known.iter().copied().collect::<Option<_>>()?;
        let read = self.theory.read_bytes(query.op, &all);
        Some(read.map_or(Step::Stuck, |read| Step::Done(Found::Root(numbering.constant(read)))))
    }

    /// What the source of `copy` held, if a value that dominates the copy holds it too.
    fn read_source(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        (copy, offset): (ValueId, i64),
        copies: u32,
    ) -> Option<Found> {
        let source =
            Operands::from_slice(&[numbering.term_of[numbering.function.operands(copy)[1]]]);
        let site = Site::before(numbering, copy);
        let mut inner =
            self.query(numbering, Reader::SourceOf(copy), (query.op, source, offset), site);
        inner.blind = query.blind;
        let found =
            self.walk_through_copies(numbering, &inner, self.memory.before(copy), copies - 1);
        match found {
            Found::Term(term) => self.holder(numbering, term, site).map(|_| found),
            Found::Root(_) => Some(found),
        }
    }

    fn step_over_phi(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        pending: &mut Pending,
        phi: ValueId,
    ) -> Step {
        let block = numbering.function.block(phi);
        let is_header = numbering.function.cfg.is_header(block);
        if is_header && query.blind {
            return Step::Stuck;
        }
        self.memory.looked_back |= is_header;
        let mut live = self.live_slots(numbering, block);
        if let (Some(only), None) = (live.next(), live.next()) {
            return Step::To(numbering.function.operands(phi)[only]);
        }
        drop(live);
        let Some(dominator) = self.dominators.parent(block) else { return Step::Stuck };
        let top = self.memory.after(dominator);
        match (self.search_region(numbering, query, pending, phi, top), &*pending) {
            (Some(true), _) => Step::To(top),
            (Some(false), &Pending::Value(root)) => Step::Done(Found::Root(root)),
            _ => Step::Stuck,
        }
    }

    /// Looks at every write between `top` and `phi`. Returns whether some path gets through to
    /// `top`, or nothing if the paths disagree.
    fn search_region(
        &mut self,
        numbering: &mut Numbering,
        query: &Query,
        pending: &mut Pending,
        phi: ValueId,
        top: ValueId,
    ) -> Option<bool> {
        // A state that is met again after a lap gets a second look, with the weaker assumption.
        self.memory.stamp += 2;
        let stamp = |memory_stamp: u32, lapped: bool| memory_stamp + u32::from(lapped);
        self.memory.accesses[phi].stamp = stamp(self.memory.stamp, query.lapped);
        let mut open = SmallVec::<[(ValueId, usize, bool); 16]>::new();
        open.push((phi, 0, query.lapped));
        let mut gets_through = false;
        while let Some((phi, slot, lapped)) = open.pop() {
            self.memory.budget.spend(1).then_some(())?;
            let (cfg, block) = (&numbering.function.cfg, numbering.function.block(phi));
            let Some(&pred) = cfg.preds(block).get(slot) else { continue };
            open.push((phi, slot + 1, lapped));
            if pred >= block {
                (!query.blind).then_some(())?;
                self.memory.looked_back = true;
            }
            if !self.live_edges[cfg.edge(block, slot)] {
                continue;
            }
            let lapped = lapped || pred >= block;
            let stamp = stamp(self.memory.stamp, lapped);
            let mut state = numbering.function.operands(phi)[slot];
            while state != top && self.memory.accesses[state].stamp < stamp {
                self.memory.accesses[state].stamp = stamp;
                if numbering.function.def(state) == Def::Phi {
                    open.push((state, 0, lapped));
                    break;
                }
                self.memory.budget.spend(WRITE_COST).then_some(())?;
                match self.effect(numbering, query, state, lapped) {
                    Effect::None => {}
                    Effect::MayGive(root) if pending.agree(root) => {}
                    Effect::Gives(root) if pending.agree(root) => break,
                    _ => return None,
                }
                state = self.memory.before(state);
            }
            gets_through |= state == top;
        }
        Some(gets_through)
    }
}
