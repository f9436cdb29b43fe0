//! Tracing a read backwards through memory states.
//!
//! The walk follows states that dominate the read. At a phi it searches the whole region up to the
//! state of the dominator, and passes if nothing there disturbs the read. It ends at a write that
//! does, or where the read's operands come to be: nothing earlier can have read the same.

use std::ops::Range;

use smallvec::SmallVec;

use super::Memory;
use super::effect::{Effect, MAX_BYTES};
use super::query::Query;
use crate::full::algebra::Operands;
use crate::full::context::Context;
use crate::full::program::Role;
use crate::full::solution::{Found, Site};
use crate::full::theory::{Aliasing, Reader};
use crate::ssa::{Def, ValueId};

/// How many copies a load is followed through.
const MAX_COPIES: u32 = 4;

/// The budget's steps for looking at one write, which may mean asking the alias analyses.
pub(super) const WRITE_COST: usize = 2;

/// What the writes passed so far have left to be confirmed by earlier ones.
enum Pending {
    Nothing,
    /// Some paths give this value, so the others must too.
    Value(ValueId),
    Bytes(SmallVec<[Option<u8>; 16]>),
}

impl Pending {
    /// Takes in a path that gives `value`, and returns whether all still agree.
    fn agree(&mut self, value: ValueId) -> bool {
        if let Self::Nothing = self {
            *self = Self::Value(value);
        }
        matches!(self, Self::Value(earlier) if *earlier == value)
    }
}

enum Step {
    To(ValueId),
    Done(Found),
    Stuck,
}

impl Memory {
    /// What `query` reads in `state`.
    pub(in crate::full) fn walk(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        state: ValueId,
    ) -> Found {
        self.walk_through_copies(cx, query, state, MAX_COPIES)
    }

    fn walk_through_copies(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        mut state: ValueId,
        copies: u32,
    ) -> Found {
        if query.size > 0
            && let Some(base) = cx.as_constant(query.operands[0])
            && let Some(read) = cx.theory.read_global(query.op, base, query.offset)
        {
            return Found::Value(cx.numbering.constant(read));
        }
        // The level of the phis of the operands' block; a state at or before it ends the walk.
        let floor =
            query.operands.iter().map(|&term| cx.numbering.terms.level(term)).max().unwrap_or(0)
                & !1;
        let mut pending = Pending::Nothing;
        let mut reached = state;
        loop {
            if let Pending::Nothing = pending {
                reached = state;
            }
            let step = if let Some(earlier) = self.earlier_read(cx, query, state) {
                self.conclude(cx, query, &mut pending, cx.solution.found(cx.numbering, earlier))
            } else if cx.numbering.terms.level(cx.numbering.own_leaf(state)) <= floor {
                self.step_before_object(cx, query, &mut pending, floor)
            } else if cx.numbering.function.def(state) == Def::Phi {
                self.step_over_phi(cx, query, &mut pending, state, floor)
            } else {
                self.step_over_write(cx, query, &mut pending, state, copies)
            };
            match step {
                Step::To(next) => state = next,
                Step::Done(found) => return found,
                Step::Stuck => return Found::Term(query.term(cx.numbering, reached)),
            }
        }
    }

    /// Ends a walk whose remaining paths all give `found`.
    fn conclude(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pending: &mut Pending,
        found: Found,
    ) -> Step {
        match (&*pending, found) {
            (Pending::Nothing, _) => Step::Done(found),
            (&Pending::Value(value), Found::Value(other)) if value == other => Step::Done(found),
            (&Pending::Value(value), Found::Term(term)) if cx.term(value) == term => {
                Step::Done(found)
            }
            (Pending::Bytes(_), Found::Value(value)) => match cx.as_constant(cx.term(value)) {
                Some(constant) => {
                    let byte = |theory: &dyn Aliasing, at: i64| theory.byte_of(constant, at);
                    self.patch(cx, query, pending, 0..query.size, byte).unwrap_or(Step::Stuck)
                }
                None => Step::Stuck,
            },
            _ => Step::Stuck,
        }
    }

    /// At the start of the operands' block, an `alloca` of that block is yet to be written.
    fn step_before_object(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pending: &mut Pending,
        floor: u32,
    ) -> Step {
        if let Some(object) = self.object(cx, query)
            && cx.numbering.terms.level(object) > floor
            && let Some(alloca) = cx.numbering.leaf_value(object)
            && cx.program.roles[alloca] == Role::Alloca
            && let Some(Effect::Gives(undefined)) = self.fresh(cx, query, alloca, None)
        {
            return self.conclude(cx, query, pending, Found::Value(undefined));
        }
        Step::Stuck
    }

    fn step_over_write(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pending: &mut Pending,
        write: ValueId,
        copies: u32,
    ) -> Step {
        if !self.budget.spend(WRITE_COST) {
            return Step::Stuck;
        }
        let onwards = Step::To(self.before(write));
        match self.effect(cx, query, write, query.cross_iteration) {
            Effect::None => onwards,
            Effect::Gives(value) => self.conclude(cx, query, pending, Found::Value(value)),
            Effect::MayGive(value) if pending.agree(value) => onwards,
            Effect::Patches { constant, start, bytes } => {
                let byte = |theory: &dyn Aliasing, at: i64| theory.byte_of(constant, at - start);
                self.patch(cx, query, pending, bytes, byte).unwrap_or(onwards)
            }
            Effect::Fills { byte, bytes } => {
                self.patch(cx, query, pending, bytes, |_, _| Some(byte)).unwrap_or(onwards)
            }
            Effect::Copies { offset } if copies > 0 => {
                match self.read_source(cx, query, (write, offset), copies) {
                    Some(found) => self.conclude(cx, query, pending, found),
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
        cx: &mut Context<'_, '_>,
        query: &Query,
        pending: &mut Pending,
        bytes: Range<i64>,
        byte: impl Fn(&dyn Aliasing, i64) -> Option<u8>,
    ) -> Option<Step> {
        if matches!(pending, Pending::Nothing) && query.size <= MAX_BYTES as i64 {
            *pending = Pending::Bytes(SmallVec::from_elem(None, query.size as usize));
        }
        let Pending::Bytes(known) = pending else { return Some(Step::Stuck) };
        for at in bytes {
            if known[at as usize].is_none() {
                let Some(byte) = byte(cx.theory, at) else { return Some(Step::Stuck) };
                known[at as usize] = Some(byte);
            }
        }
        let all: SmallVec<[u8; 16]> = known.iter().copied().collect::<Option<_>>()?;
        let read = cx.theory.read_bytes(query.op, &all);
        Some(read.map_or(Step::Stuck, |read| Step::Done(Found::Value(cx.numbering.constant(read)))))
    }

    /// What the source of `copy` held, if a value that dominates the copy holds it too.
    fn read_source(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        (copy, offset): (ValueId, i64),
        copies: u32,
    ) -> Option<Found> {
        let source =
            Operands::from_slice(&[cx.numbering.term_of[cx.numbering.function.operands(copy)[1]]]);
        let site = Site::before(cx.numbering, copy);
        let mut inner = self.query(cx, Reader::SourceOf(copy), (query.op, source, offset), site);
        inner.pessimistic = query.pessimistic;
        let found = self.walk_through_copies(cx, &inner, self.before(copy), copies - 1);
        match found {
            Found::Term(term) => cx.solution.leader(cx.numbering, term, site).map(|_| found),
            Found::Value(_) => Some(found),
        }
    }

    fn step_over_phi(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pending: &mut Pending,
        phi: ValueId,
        floor: u32,
    ) -> Step {
        let block = cx.numbering.function.block(phi);
        let is_header = cx.numbering.function.cfg.is_header(block);
        if is_header && query.pessimistic {
            return Step::Stuck;
        }
        self.looked_back |= is_header;
        let mut live = cx.solution.live_slots(cx.numbering, block);
        if let (Some(only), None) = (live.next(), live.next()) {
            let inputs = cx.numbering.function.operands(phi);
            return if self.budget.spend(inputs.len()) {
                Step::To(inputs[only])
            } else {
                Step::Stuck
            };
        }
        drop(live);
        let Some(dominator) = cx.solution.dominators().parent(block) else { return Step::Stuck };
        let top = self.after(dominator);
        match (self.search_region(cx, query, pending, [phi, top], floor), &*pending) {
            (Some(true), _) => Step::To(top),
            (Some(false), &Pending::Value(value)) => Step::Done(Found::Value(value)),
            _ => Step::Stuck,
        }
    }

    /// Looks at every write between `top` and `phi`. Returns whether some path gets through to
    /// `top`, or nothing if the paths disagree.
    fn search_region(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pending: &mut Pending,
        [phi, top]: [ValueId; 2],
        floor: u32,
    ) -> Option<bool> {
        // A state that is met again on an earlier iteration gets a second look, with the weaker assumption.
        self.stamp += 2;
        let stamp =
            |memory_stamp: u32, cross_iteration: bool| memory_stamp + u32::from(cross_iteration);
        self.accesses[phi].stamp = stamp(self.stamp, query.cross_iteration);
        let mut open = SmallVec::<[(ValueId, usize, bool); 16]>::new();
        open.push((phi, 0, query.cross_iteration));
        let mut gets_through = false;
        while let Some((phi, slot, cross_iteration)) = open.pop() {
            self.budget.spend(1).then_some(())?;
            let (cfg, block) = (&cx.numbering.function.cfg, cx.numbering.function.block(phi));
            let Some(&pred) = cfg.preds(block).get(slot) else { continue };
            open.push((phi, slot + 1, cross_iteration));
            if pred >= block {
                (!query.pessimistic).then_some(())?;
                self.looked_back = true;
            }
            if !cx.solution.live_edges()[cfg.edge(block, slot)] {
                continue;
            }
            let cross_iteration = cross_iteration || pred >= block;
            let stamp = stamp(self.stamp, cross_iteration);
            let mut state = cx.numbering.function.operands(phi)[slot];
            while state != top && self.accesses[state].stamp < stamp {
                self.accesses[state].stamp = stamp;
                // A dead edge can put `top` above the operands, where they are those of another trip.
                (cx.numbering.terms.level(cx.numbering.own_leaf(state)) > floor).then_some(())?;
                if cx.numbering.function.def(state) == Def::Phi {
                    open.push((state, 0, cross_iteration));
                    break;
                }
                self.budget.spend(WRITE_COST).then_some(())?;
                match self.effect(cx, query, state, cross_iteration) {
                    Effect::None => {}
                    Effect::MayGive(value) if pending.agree(value) => {}
                    Effect::Gives(value) if pending.agree(value) => break,
                    _ => return None,
                }
                state = self.before(state);
            }
            gets_through |= state == top;
        }
        Some(gets_through)
    }
}
