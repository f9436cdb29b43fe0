//! Sharing what alias analysis has said about one read with another.
//!
//! An answer assumes that the read takes place, with its pointer, alignment and metadata. So a phi
//! that was built from such answers may hold anything on a path that does not reach the read. It
//! serves a second read only if that would have got the very same answers.

use rustc_hash::FxHashMap;

use crate::full::context::Context;
use crate::full::program::{Kind, Role};
use crate::full::theory::AccessTags;
use crate::ssa::{BlockId, Def, Flags, OpId, ValueId};
use crate::term::TermId;

/// All that the alias analyses can see of a read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::full) struct Premises(Seen);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Seen {
    Call(ValueId),
    Load { op: OpId, tags: AccessTags, pointer: Pointer },
}

/// The instructions as written, not their terms: a branch may have told more about those.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pointer {
    Value(ValueId),
    Offset { base: ValueId, op: OpId, flags: Flags, indices: [Option<ValueId>; 3] },
}

impl Premises {
    pub(in crate::full) fn of(cx: &Context<'_, '_>, read: ValueId) -> Self {
        Self(match cx.program.roles[read] {
            Role::Read(op) if matches!(cx.algebra.kind(op), Kind::Load { .. }) => {
                let pointer = pointer(cx, cx.numbering.function.operands(read)[0]);
                Seen::Load { op, tags: cx.theory.access_tags(read), pointer }
            }
            _ => Seen::Call(read),
        })
    }
}

fn pointer(cx: &Context<'_, '_>, pointer: ValueId) -> Pointer {
    let function = &cx.numbering.function;
    let is_constant = |&index: &ValueId| matches!(function.def(index), Def::Constant(_));
    match (function.def(pointer), function.operands(pointer)) {
        // Behind another operation there may be an index, which is judged where `pointer` stands.
        (Def::Op(op), &[base, ref indices @ ..])
            if matches!(cx.algebra.kind(op), Kind::Address { .. })
                && matches!(function.def(base), Def::Argument | Def::Unknown)
                && cx.program.links.binary_search(&base).is_err()
                && !cx.program.separates_storage
                && indices.len() <= 3
                && indices.iter().all(is_constant) =>
        {
            let indices = std::array::from_fn(|at| indices.get(at).copied());
            Pointer::Offset { base, op, flags: function.flags(pointer), indices }
        }
        _ => Pointer::Value(pointer),
    }
}

/// The phis that were built for reads. None can be had without the premises that it rests on.
#[derive(Default)]
pub(in crate::full) struct ReadPhis(FxHashMap<(TermId, BlockId, Premises), ValueId>);

impl ReadPhis {
    pub(in crate::full) fn insert(
        &mut self,
        premises: Premises,
        term: TermId,
        join: BlockId,
        phi: ValueId,
    ) {
        self.0.insert((term, join, premises), phi);
    }

    pub(in crate::full) fn get(
        &self,
        premises: Premises,
        term: TermId,
        join: BlockId,
    ) -> Option<ValueId> {
        self.0.get(&(term, join, premises)).copied()
    }
}
