//! Whether a write is *silent*: no later observer can tell that it is gone.
//!
//! That asks for more than a read does. Memory must hold the same bytes, with the same type for
//! alias analysis, and a pointer in it must have been given away as freely. So every path back
//! from the write must end at a *witness*, an access that shows all of this. Writes on the way are
//! passed by address alone, since one of another type would have changed the memory's type.

use smallvec::SmallVec;

use super::Memory;
use super::claim::{Claim, Content, Length, Region, covers};
use super::effect::object_of;
use super::walk::WRITE_COST;
use crate::full::context::Context;
use crate::full::facts::Facts;
use crate::full::program::{Kind, Role};
use crate::full::solution::Site;
use crate::full::theory::{Interference, Reader};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};

/// How many phis of values and copies of memory a claim is followed through.
const MAX_DEPTH: u32 = 3;

/// How many joins a search may meet.
const MAX_JOINS: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Verdict {
    Silent,
    /// It will be, once two values are merged. Until then memory may hold poison where the write
    /// has none, so no read may look past it.
    SilentWhenMerged,
    #[default]
    Needed,
    /// The search was not allowed round a loop that it met.
    Deferred,
}

/// What an earlier write means for a claim.
#[derive(PartialEq, Eq)]
enum Bearing {
    /// The claim holds after it if it did before.
    Keeps,
    Witness,
    Breaks,
}

struct Search<'s, 'c, 'a> {
    memory: &'s mut Memory,
    facts: &'s mut Facts,
    cx: &'s mut Context<'c, 'a>,
    round_loops: bool,
    deferred: bool,
    needs_merge: bool,
}

/// Judges a store, `memset` or `memcpy`.
pub(super) fn judge(
    memory: &mut Memory,
    facts: &mut Facts,
    cx: &mut Context<'_, '_>,
    write: ValueId,
    round_loops: bool,
) -> Verdict {
    let mut search = Search { memory, facts, cx, round_loops, deferred: false, needs_merge: false };
    let Some(claim) = search.claim_of(write) else { return Verdict::Needed };
    let state = search.memory.before(write);
    match search.holds(&claim, state, false) {
        true if !search.cx.theory.may_remove(write) => Verdict::Needed,
        true if search.needs_merge => Verdict::SilentWhenMerged,
        true => Verdict::Silent,
        false if search.deferred => Verdict::Deferred,
        false => Verdict::Needed,
    }
}

impl Search<'_, '_, '_> {
    fn region(&mut self, pointer: ValueId, access: Reader) -> Region {
        let (base, offset) = self.cx.split(self.cx.term(pointer));
        Region { base, offset, access }
    }

    /// What holds just after `write`.
    fn claim_of(&mut self, write: ValueId) -> Option<Claim> {
        let operands =
            SmallVec::<[ValueId; 4]>::from_slice(self.cx.numbering.function.operands(write));
        let (pointer, length, content) = match (self.cx.program.roles[write], &operands[..]) {
            (Role::Store(op), &[value, pointer]) => {
                let length = match self.cx.algebra.kind(op) {
                    Kind::Load { size: size @ 1.., .. } => Length::Fixed(size.into()),
                    _ => Length::Unknown,
                };
                (pointer, length, Content::Stored { value: self.cx.solution.refined(value), op })
            }
            (Role::Fill, &[pointer, byte, length, ..]) => {
                (pointer, self.length(length), Content::Filled(self.cx.solution.refined(byte)))
            }
            (Role::Copy { .. }, &[pointer, source, length, ..]) => {
                let source = self.region(source, Reader::SourceOf(write));
                (pointer, self.length(length), Content::Copied(source))
            }
            _ => return None,
        };
        let region = self.region(pointer, Reader::DestinationOf(write));
        let site = Site::before(self.cx.numbering, write);
        Some(Claim { region, length, content, site, typed_as: Some(write), depth: 0 })
    }

    fn length(&mut self, length: ValueId) -> Length {
        let term = self.cx.term(length);
        let fixed = self.cx.as_integer(term).filter(|&bytes| bytes >= 0);
        fixed.map_or(Length::Variable(term), Length::Fixed)
    }

    /// The level of the block in which the last of the claim's terms comes to be.
    fn floor(&self, claim: &Claim) -> u32 {
        let content = match claim.content {
            Content::Stored { value, .. } | Content::Filled(value) => self.cx.term(value),
            Content::Copied(source) => source.base,
        };
        let length = if let Length::Variable(term) = claim.length { term } else { content };
        let levels =
            [claim.region.base, content, length].map(|term| self.cx.numbering.terms.level(term));
        levels.into_iter().max().unwrap_or(0) & !1
    }

    /// Whether `claim` holds in `state`, on every path. Loops close by induction.
    fn holds(&mut self, claim: &Claim, state: ValueId, cross_iteration: bool) -> bool {
        let floor = self.floor(claim);
        let mut open = SmallVec::<[(ValueId, bool); 8]>::from_slice(&[(state, cross_iteration)]);
        let mut joins = SmallVec::<[(ValueId, bool); 8]>::new();
        let mut holds_at_floor = false;
        while let Some((state, cross_iteration)) = open.pop() {
            let numbering = &*self.cx.numbering;
            let at_floor = numbering.terms.level(numbering.own_leaf(state)) <= floor;
            if !self.memory.budget.spend(WRITE_COST) {
                return false;
            } else if self.was_loaded(claim, state) {
                continue;
            } else if at_floor {
                holds_at_floor = holds_at_floor || self.holds_on_edges(claim, floor);
                if !holds_at_floor {
                    return false;
                }
            } else if self.cx.numbering.function.def(state) != Def::Phi {
                match self.bearing(claim, state, cross_iteration) {
                    Bearing::Keeps => open.push((self.memory.before(state), cross_iteration)),
                    Bearing::Witness => {}
                    Bearing::Breaks => return false,
                }
            } else if !joins.contains(&(state, cross_iteration)) {
                joins.push((state, cross_iteration));
                let function = &self.cx.numbering.function;
                let block = function.block(state);
                let stopped = function.cfg.is_header(block) && !self.round_loops;
                self.deferred |= stopped;
                let preds = function.cfg.preds(block);
                if stopped || joins.len() > MAX_JOINS || !self.memory.budget.spend(preds.len()) {
                    return false;
                }
                open.extend(self.cx.solution.live_slots(self.cx.numbering, block).map(|slot| {
                    (function.operands(state)[slot], cross_iteration || preds[slot] >= block)
                }));
            }
        }
        true
    }

    /// For a stored phi: whether each edge into its block brings memory that holds the input.
    fn holds_on_edges(&mut self, claim: &Claim, floor: u32) -> bool {
        let Content::Stored { value, op } = claim.content else { return false };
        let function = &self.cx.numbering.function;
        let join: BlockId = function.block(value);
        let fits = function.def(value) == Def::Phi
            && function.flags(value) == 0
            && Numbering::phi_level(join) == floor
            && self.cx.numbering.terms.level(claim.region.base) < floor
            && !function.cfg.is_header(join)
            && claim.depth < MAX_DEPTH;
        fits && self.cx.solution.live_slots(self.cx.numbering, join).all(|slot| {
            let function = &self.cx.numbering.function;
            let pred = function.cfg.preds(join)[slot];
            let value = self.cx.solution.refined(function.operands(value)[slot]);
            let content = Content::Stored { value, op };
            let claim = Claim { content, site: Site::end(pred), depth: claim.depth + 1, ..*claim };
            let mark = self.facts.enter_edge(self.cx, join, slot);
            let holds = self.holds(&claim, self.memory.after(pred), false);
            self.facts.rewind(mark);
            holds
        })
    }

    /// Whether a load in `state` has found the claim's value, under the claim's type.
    fn was_loaded(&mut self, claim: &Claim, state: ValueId) -> bool {
        let Content::Stored { value, op } = claim.content else { return false };
        let Region { base, offset, access } = claim.region;
        let read = (op, SmallVec::from_slice(&[base]), offset);
        let query = self.memory.query(self.cx, access, read, claim.site);
        self.memory.earlier_read(self.cx, &query, state).is_some_and(|load| {
            // A branch may have refined the load, but not the memory that it reads.
            self.needs_merge |= self.cx.solution.refinement(load).is_some();
            // One that has its value from a write says nothing of how that was made, and one that
            // was folded may have made up a number for undefined bytes.
            matches!(self.cx.kind(self.cx.term(load)), Kind::Read { op: read, offset: at } if (read, at) == (op, offset))
                && self.cx.numbering.terms.operands(self.cx.term(load))[0] == base
                && !self.has_marked_store()
                && self.is_same(load, value, claim.site)
                && claim.typed_as.is_none_or(|write| self.cx.theory.read_shows_type(load, write))
        })
    }

    /// Whether some store says more than what it writes, as with `!captures`. A load may hide it.
    fn has_marked_store(&mut self) -> bool {
        let cx = &*self.cx;
        let is_marked = |(write, role): (ValueId, &Role)| {
            matches!(role, Role::Store(_)) && !cx.theory.may_remove(write)
        };
        *self.memory.has_marked_store.get_or_insert_with(|| cx.program.roles.iter().any(is_marked))
    }

    /// Whether `held` will be the very value that `wanted` is, once the plan is carried out.
    fn is_same(&mut self, held: ValueId, wanted: ValueId, site: Site) -> bool {
        let refined = self.cx.solution.refined(held);
        // Two values with one term are merged if both dominate a point. Otherwise their flags differ.
        let settled =
            |value: ValueId| self.facts.representative(self.cx, self.cx.term(value), site);
        let are_merged = refined != wanted
            && settled(refined) == settled(wanted)
            && self.cx.solution.precedes(self.cx.numbering, refined, site);
        // Even a load may have its term although memory has got a more poisonous twin.
        self.needs_merge |= are_merged && !self.cx.numbering.function.is_global(refined);
        refined == wanted || are_merged
    }

    fn bearing(&mut self, claim: &Claim, write: ValueId, cross_iteration: bool) -> Bearing {
        if self.memory.is_silent(write) {
            return Bearing::Keeps;
        }
        if self.cx.program.roles[write] == Role::Allocation
            && object_of(self.cx, claim.region.base) == self.cx.term(write)
        {
            let zeroed = self.cx.theory.is_zeroed(write) && claim.repeated_byte(self.cx) == Some(0);
            return if zeroed { Bearing::Witness } else { Bearing::Breaks };
        }
        let earlier = self.claim_of(write);
        let (own, source) = match claim.content {
            Content::Copied(source) => (claim.region, Some(source)),
            _ => (claim.region, None),
        };
        let mut meets =
            |region: Region| self.overlap(claim, region, (write, earlier), cross_iteration);
        let (own, source) = (meets(own), source.map_or(Interference::None, meets));
        let Some(earlier) =
            earlier.filter(|_| (own, source) != (Interference::None, Interference::None))
        else {
            let apart = own == Interference::None && source == Interference::None;
            return if apart { Bearing::Keeps } else { Bearing::Breaks };
        };
        let bearing = match (claim.content, own) {
            (Content::Copied(source), _) => {
                return self.bearing_on_copy(claim, source, &earlier, write);
            }
            (_, Interference::At(start)) => {
                self.bearing_at(claim, &earlier, (write, start), cross_iteration)
            }
            // Aligned stores of one size coincide or are disjoint.
            _ if self.stores_same(claim, &earlier, cross_iteration)
                && self.cx.theory.is_naturally_aligned(write)
                && matches!(claim.region.access, Reader::DestinationOf(own) if self.cx.theory.is_naturally_aligned(own)) =>
            {
                Bearing::Keeps
            }
            _ => Bearing::Breaks,
        };
        if bearing == Bearing::Breaks || self.keeps_type(claim, write) {
            bearing
        } else {
            Bearing::Breaks
        }
    }

    fn keeps_type(&self, claim: &Claim, earlier: ValueId) -> bool {
        self.cx.theory.may_remove(earlier)
            && claim.typed_as.is_none_or(|write| self.cx.theory.write_shows_type(earlier, write))
    }

    /// Where `write`, which establishes `written` if that is known, lies relative to `region`.
    fn overlap(
        &mut self,
        claim: &Claim,
        region: Region,
        (write, written): (ValueId, Option<Claim>),
        cross_iteration: bool,
    ) -> Interference {
        let found = match written.and_then(|written| self.distance(region, written.region)) {
            Some(start) => Interference::At(start),
            None => self.memory.interference(self.cx, region.access, write, cross_iteration),
        };
        match (found, written.map(|written| written.length), claim.length) {
            (Interference::At(start), Some(Length::Fixed(length)), _)
                if start.saturating_add(length) <= 0 =>
            {
                Interference::None
            }
            (Interference::At(start), Some(Length::Fixed(_)), Length::Fixed(size))
                if start >= size =>
            {
                Interference::None
            }
            _ => found,
        }
    }

    fn distance(&self, from: Region, to: Region) -> Option<i64> {
        let distance = to.offset.checked_sub(from.offset).filter(|_| from.base == to.base)?;
        (distance.unsigned_abs() < self.cx.program.safe_distance).then_some(distance)
    }

    /// As [`Self::is_same`], for what an earlier write has stored.
    fn wrote(
        &mut self,
        claim: &Claim,
        held: ValueId,
        wanted: ValueId,
        cross_iteration: bool,
    ) -> bool {
        (!cross_iteration || self.is_steady(claim, held)) && self.is_same(held, wanted, claim.site)
    }

    /// Whether `value` is computed before every loop that the search goes round. Otherwise a fact
    /// speaks of the present trip alone, and even with one term it may have been poison on another.
    fn is_steady(&self, claim: &Claim, value: ValueId) -> bool {
        let (numbering, value) = (&*self.cx.numbering, self.cx.solution.refined(value));
        numbering.terms.level(numbering.own_leaf(value)) & !1 <= self.floor(claim)
    }

    fn stores_same(&mut self, claim: &Claim, earlier: &Claim, cross_iteration: bool) -> bool {
        match (claim.content, earlier.content) {
            (Content::Stored { value, op }, Content::Stored { value: held, op: other }) => {
                op == other && self.wrote(claim, held, value, cross_iteration)
            }
            _ => false,
        }
    }

    /// The bearing of a write that begins `start` bytes into the claim's region.
    fn bearing_at(
        &mut self,
        claim: &Claim,
        earlier: &Claim,
        (write, start): (ValueId, i64),
        cross_iteration: bool,
    ) -> Bearing {
        let covers = covers(earlier.length, start, claim.length);
        let agrees = match (claim.content, earlier.content) {
            _ if start == 0 && self.stores_same(claim, earlier, cross_iteration) => {
                return Bearing::Witness;
            }
            (Content::Filled(byte), Content::Filled(held)) => {
                self.wrote(claim, held, byte, cross_iteration)
            }
            (_, Content::Copied(source)) => {
                let region = Region { offset: source.offset.wrapping_sub(start), ..source };
                // From here on only bytes count, and values must be at hand before the copy.
                let inner = Claim {
                    region,
                    site: earlier.site,
                    typed_as: None,
                    depth: claim.depth + 1,
                    ..*claim
                };
                let (Content::Stored { value, .. } | Content::Filled(value)) = claim.content else {
                    return Bearing::Breaks;
                };
                covers
                    && claim.depth < MAX_DEPTH
                    && claim.is_whole(self.cx)
                    && (!cross_iteration || self.is_steady(claim, value))
                    && self.cx.solution.precedes(self.cx.numbering, value, earlier.site)
                    && self.holds(&inner, self.memory.before(write), cross_iteration)
            }
            _ => claim.have_same_bytes(self.cx, earlier, start),
        };
        match (agrees, covers) {
            (true, true) => Bearing::Witness,
            (true, false) => Bearing::Keeps,
            (false, _) => Bearing::Breaks,
        }
    }

    /// An earlier copy between the same two regions has made them equal, in either direction.
    fn bearing_on_copy(
        &mut self,
        claim: &Claim,
        source: Region,
        earlier: &Claim,
        write: ValueId,
    ) -> Bearing {
        let (Role::Copy { may_overlap: false }, Content::Copied(earlier_source), Some(own)) =
            (self.cx.program.roles[write], earlier.content, claim.typed_as)
        else {
            return Bearing::Breaks;
        };
        let joins = |to: Region, from: Region| {
            self.distance(to, earlier.region).is_some_and(|start| {
                Some(start) == self.distance(from, earlier_source)
                    && covers(earlier.length, start, claim.length)
            })
        };
        let repeats = joins(claim.region, source) && self.keeps_type(claim, write);
        let undoes = || {
            joins(source, claim.region)
                && self.cx.theory.may_remove(write)
                && self.cx.theory.read_shows_type(write, own)
        };
        if repeats || undoes() { Bearing::Witness } else { Bearing::Breaks }
    }
}
