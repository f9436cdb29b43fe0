//! A function in SSA form, as ids and arrays.
//!
//! Blocks are numbered in the order in which the solver visits them, so comparing two ids tells a
//! forward edge from a retreating one. Unreachable blocks are left out.

mod cfg;
mod dominators;
mod function;
mod lists;
mod scoped;

pub(crate) use cfg::Cfg;
pub(crate) use dominators::Dominators;
pub(crate) use function::{Def, Flags, Function};
pub(crate) use lists::{Lists, few, sized};
pub(crate) use scoped::Scoped;

/// Defines a 32-bit index type.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident, $prefix:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);
        cranelift_entity::entity_impl!($name, $prefix);
    };
}
pub(crate) use id;

id!(
    /// A reachable block. A dominator has a smaller id than the blocks that it dominates.
    BlockId, "block"
);
id!(
    /// An argument, a constant or an instruction.
    ValueId, "v"
);
id!(
    /// An operator: an opcode with its types and all other state that is not an operand.
    OpId, "op"
);
id!(
    /// A constant. Different ids are different constants.
    ConstId, "const"
);

impl BlockId {
    pub(crate) const ENTRY: Self = Self(0);
}
