//! That some bytes of memory hold some content: what a write establishes, and what makes it silent.

use super::effect::MAX_BYTES;
use crate::full::context::Context;
use crate::full::program::Kind;
use crate::full::solution::Site;
use crate::full::theory::Reader;
use crate::ssa::{OpId, ValueId};
use crate::term::TermId;

/// The start of some bytes, and the access that alias analysis knows them by.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub(super) base: TermId,
    pub(super) offset: i64,
    pub(super) access: Reader,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Length {
    Fixed(i64),
    Variable(TermId),
    /// That of a type with no fixed size.
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    Stored { value: ValueId, op: OpId },
    Filled(ValueId),
    Copied(Region),
}

/// That a region holds some content at a site.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) region: Region,
    pub(super) length: Length,
    pub(super) content: Content,
    pub(super) site: Site,
    /// The write whose type the region must have. None in the source of a copy.
    pub(super) typed_as: Option<ValueId>,
    pub(super) depth: u32,
}

impl Claim {
    /// Whether the content is nothing but its bytes: it has no padding and is not atomic.
    pub(super) fn is_whole(&self, cx: &Context<'_, '_>) -> bool {
        match self.content {
            Content::Stored { op, .. } => {
                matches!(cx.algebra.kind(op), Kind::Load { size: 1.., whole: true })
            }
            _ => true,
        }
    }

    pub(super) fn byte(&self, cx: &mut Context<'_, '_>, at: i64) -> Option<u8> {
        match self.content {
            Content::Stored { value, .. } if self.is_whole(cx) => {
                cx.theory.byte_of(cx.as_constant(cx.term(value))?, at)
            }
            Content::Filled(byte) => cx.as_integer(cx.term(byte)).map(|byte| byte as u8),
            _ => None,
        }
    }

    pub(super) fn repeated_byte(&self, cx: &mut Context<'_, '_>) -> Option<u8> {
        let first = self.byte(cx, 0)?;
        let rest = match (self.content, self.length) {
            (Content::Filled(_), _) => 0..0,
            (_, Length::Fixed(size)) if size <= MAX_BYTES as i64 => 1..size,
            _ => return None,
        };
        rest.into_iter().all(|at| self.byte(cx, at) == Some(first)).then_some(first)
    }

    /// Whether two constants agree where they overlap.
    pub(super) fn have_same_bytes(
        &self,
        cx: &mut Context<'_, '_>,
        earlier: &Claim,
        start: i64,
    ) -> bool {
        let (Length::Fixed(size), Length::Fixed(length)) = (self.length, earlier.length) else {
            return false;
        };
        let mut shared = start.max(0)..start.saturating_add(length).min(size);
        shared.end - shared.start <= MAX_BYTES as i64
            && shared.all(|at| {
                self.byte(cx, at).is_some_and(|byte| earlier.byte(cx, at - start) == Some(byte))
            })
    }
}

/// Whether a write of `length` at `start` covers `wanted` bytes at 0.
pub(super) fn covers(length: Length, start: i64, wanted: Length) -> bool {
    match (length, wanted) {
        (Length::Fixed(length), Length::Fixed(size)) => {
            start <= 0 && start.saturating_add(length) >= size
        }
        (Length::Variable(length), Length::Variable(size)) => start == 0 && length == size,
        _ => false,
    }
}
