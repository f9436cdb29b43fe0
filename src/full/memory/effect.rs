//! What one write does to the memory that a read sees.
//!
//! Accesses with one base term are compared by offset. For the rest, LLVM's alias analyses decide.

use std::ops::Range;

use super::Memory;
use super::query::Query;
use crate::full::context::Context;
use crate::full::program::{Kind, Role};
use crate::full::theory::{Interference, Operand, Reader};
use crate::ssa::{ConstId, OpId, ValueId};
use crate::term::TermId;

/// The widest load that is pieced together from bytes.
pub(super) const MAX_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub(in crate::full) enum Effect {
    None,
    /// The read gives this value.
    Gives(ValueId),
    /// The read gives this value, or else the write has no effect on it.
    MayGive(ValueId),
    /// Sets some of the read's bytes from a constant that begins at `start`, relative to the read.
    Patches {
        constant: ConstId,
        start: i64,
        bytes: Range<i64>,
    },
    /// Sets some of the read's bytes to one value.
    Fills {
        byte: u8,
        bytes: Range<i64>,
    },
    /// The read lies within a stored value, at this offset.
    Contains {
        value: ValueId,
        offset: u32,
    },
    /// The read lies within memory filled with this byte.
    Repeats(ValueId),
    /// The read lies within the destination of a copy, at this offset.
    Copies {
        offset: i64,
    },
    Clobbers,
}

/// The bytes of a read of `size` that a write of `length` at `start` covers.
fn overlap(start: i64, length: i64, size: i64) -> Range<i64> {
    start.max(0)..start.saturating_add(length).min(size)
}

/// The pointer that `base` is an offset from, however indexed.
pub(super) fn object_of(cx: &Context<'_, '_>, base: TermId) -> TermId {
    let inner = |&term: &TermId| {
        matches!(cx.kind(term), Kind::Scaled { .. }).then(|| cx.numbering.terms.operands(term)[0])
    };
    std::iter::successors(Some(base), inner).take(4).last().unwrap_or(base)
}

impl Memory {
    pub(in crate::full) fn effect(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        write: ValueId,
        cross_iteration: bool,
    ) -> Effect {
        if self.is_silent(write) {
            return Effect::None;
        }
        let known = match cx.program.roles[write] {
            Role::Store(op) => return self.store_effect(cx, query, (write, op), cross_iteration),
            Role::Fill | Role::Copy { .. } => self.transfer_effect(cx, query, write),
            Role::Allocation => self.fresh(cx, query, write, Some(write)),
            Role::LifetimeStart => {
                let object =
                    *cx.numbering.function.operands(write).last().expect("it names an object");
                self.fresh(cx, query, object, None)
            }
            _ => None,
        };
        known.unwrap_or_else(|| match self.interference(cx, query.reader, write, cross_iteration) {
            Interference::None => Effect::None,
            _ => Effect::Clobbers,
        })
    }

    pub(super) fn interference(
        &mut self,
        cx: &mut Context<'_, '_>,
        reader: Reader,
        write: ValueId,
        cross_iteration: bool,
    ) -> Interference {
        // LLVM would apply an assumption of `separate_storage` to the pointers of another trip.
        if cx.program.roles[write] == Role::Barrier
            || cx.program.separates_storage && cx.numbering.function.cfg.has_loops()
        {
            return Interference::Possible;
        }
        let read = reader.instruction();
        let addresses = |access: ValueId| {
            let is_store = matches!(cx.program.roles[access], Role::Store(_));
            &cx.numbering.function.operands(access)[usize::from(is_store)..]
        };
        let mut ask = || match cx.fan_in.may_compare(addresses(read), addresses(write)) {
            true => cx.theory.interference(write, reader, cross_iteration),
            false => Interference::Possible,
        };
        // Only reads in loops ask the same again, sweep after sweep.
        if !cx.numbering.function.cfg.is_cyclic(cx.numbering.function.block(read))
            || self.budget.ran_out()
        {
            return ask();
        }
        *self.interferences.entry((write, reader, cross_iteration)).or_insert_with(ask)
    }

    /// Where `pointer` lies relative to a load's address, if they have one base.
    fn distance(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pointer: ValueId,
    ) -> Option<i64> {
        let (base, offset) = cx.split(cx.term(pointer));
        let distance = offset
            .checked_sub(query.offset)
            .filter(|_| query.size > 0 && base == query.operands[0])?;
        (distance.unsigned_abs() < cx.program.safe_distance).then_some(distance)
    }

    fn store_effect(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        (store, op): (ValueId, OpId),
        cross_iteration: bool,
    ) -> Effect {
        let (&[value, pointer], Kind::Load { size, whole }) =
            (cx.numbering.function.operands(store), cx.algebra.kind(op))
        else {
            return Effect::Clobbers;
        };
        let (value, length) = (cx.solution.refined(value), i64::from(size));
        let distance = self.distance(cx, query, pointer).filter(|_| length > 0);
        let start = match distance.map_or_else(
            || self.interference(cx, query.reader, store, cross_iteration),
            Interference::At,
        ) {
            Interference::None => return Effect::None,
            Interference::At(0) if op == query.op => return Effect::Gives(value),
            // Types of no fixed size. Whether one can be read as the other is asked later.
            Interference::At(0)
                if length == 0 && query.size == 0 && whole && self.reads_whole_bytes(cx, query) =>
            {
                return Effect::Contains { value, offset: 0 };
            }
            Interference::At(start) if length > 0 && query.size > 0 => start,
            // Aligned accesses of one size coincide or are disjoint.
            _ if op == query.op && self.are_aligned(cx, query.reader, store) => {
                return Effect::MayGive(value);
            }
            _ => return Effect::Clobbers,
        };
        let bytes = overlap(start, length, query.size);
        let covers = bytes == (0..query.size);
        if bytes.is_empty() {
            Effect::None
        } else if !whole || !self.reads_whole_bytes(cx, query) {
            // A field of an aggregate may still be read as it is.
            if covers {
                Effect::Contains { value, offset: -start as u32 }
            } else {
                Effect::Clobbers
            }
        } else if let Some(constant) = cx.as_constant(cx.term(value)) {
            // Folding may make up a number for undefined bytes, which `Patches` does not.
            match covers.then(|| cx.theory.read_value(query.op, constant, -start)).flatten() {
                Some(read) => Effect::Gives(cx.numbering.constant(read)),
                None => Effect::Patches { constant, start, bytes },
            }
        } else if covers {
            Effect::Contains { value, offset: -start as u32 }
        } else {
            Effect::Clobbers
        }
    }

    fn reads_whole_bytes(&self, cx: &Context<'_, '_>, query: &Query) -> bool {
        matches!(cx.algebra.kind(query.op), Kind::Load { whole: true, .. })
    }

    fn are_aligned(&self, cx: &Context<'_, '_>, reader: Reader, store: ValueId) -> bool {
        matches!(reader, Reader::Instruction(load) if cx.theory.is_naturally_aligned(load))
            && cx.theory.is_naturally_aligned(store)
    }

    /// The effect of a `memset` or `memcpy` of a fixed length, if it is known where the load lies in it.
    fn transfer_effect(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        write: ValueId,
    ) -> Option<Effect> {
        let &[destination, content, length, ..] = cx.numbering.function.operands(write) else {
            return None;
        };
        let length = cx.as_integer(cx.term(length)).filter(|&length| length >= 0)?;
        let is_fill = cx.program.roles[write] == Role::Fill;
        let start = self.distance(cx, query, destination).or_else(|| {
            (is_fill && self.lies_within(cx, query, cx.term(destination), length)).then_some(0)
        })?;
        let bytes = overlap(start, length, query.size);
        let covers = bytes == (0..query.size);
        if bytes.is_empty() {
            return Some(Effect::None);
        }
        if !is_fill {
            return Some(if covers { Effect::Copies { offset: -start } } else { Effect::Clobbers });
        }
        Some(match cx.as_integer(cx.term(content)) {
            Some(byte) if covers && query.size <= MAX_BYTES as i64 => {
                let read =
                    cx.theory.read_bytes(query.op, &[byte as u8; MAX_BYTES][..query.size as usize]);
                read.map_or(Effect::Clobbers, |read| Effect::Gives(cx.numbering.constant(read)))
            }
            Some(byte) => Effect::Fills { byte: byte as u8, bytes },
            None if covers => Effect::Repeats(cx.solution.refined(content)),
            None => Effect::Clobbers,
        })
    }

    /// Whether a load can only read from the `length` bytes at `start`, since they are its whole object.
    fn lies_within(&self, cx: &Context<'_, '_>, query: &Query, start: TermId, length: i64) -> bool {
        let object = cx.numbering.leaf_value(start).filter(|&object| {
            cx.program.roles[object] == Role::Alloca || cx.as_constant(start).is_some()
        });
        (1..=length).contains(&query.size)
            && !cx.program.sanitized
            && self.object(cx, query) == Some(start)
            && object
                .and_then(|object| {
                    cx.theory.object_size(Operand::of(&cx.numbering.function, object))
                })
                .is_some_and(|size| size <= length as u64)
    }

    /// The object that a load reads from.
    pub(super) fn object(&self, cx: &Context<'_, '_>, query: &Query) -> Option<TermId> {
        matches!(cx.algebra.kind(query.op), Kind::Load { .. })
            .then(|| object_of(cx, query.operands[0]))
    }

    /// What a load reads from `pointer`'s object, which has just come to be.
    pub(super) fn fresh(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        pointer: ValueId,
        allocation: Option<ValueId>,
    ) -> Option<Effect> {
        if cx.program.sanitized || self.object(cx, query)? != cx.term(pointer) {
            return None;
        }
        let read = cx.theory.read_fresh(query.op, allocation);
        Some(read.map_or(Effect::Clobbers, |read| Effect::Gives(cx.numbering.constant(read))))
    }
}
