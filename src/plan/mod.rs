//! From classes to edits.
//!
//! A value is redundant when a constant, an argument or a dominating instruction holds its term,
//! or when every path holds it in some instruction, so that new phis suffice. Once all
//! replacements are known, flags are cleared until each survivor is no more poisonous than what
//! it replaces.

mod leaders;
mod planner;
mod search;
mod translate;
mod weaken;

use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Dominators, Flags, OpId, ValueId};
use crate::term::TermId;
pub(crate) use planner::Planner;
pub(crate) use search::{Link, Need, Search};
pub(crate) use weaken::Choice;

/// Why a value need not be computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Constant,
    /// An argument or a dominating instruction holds it.
    Dominated,
    /// Every path has computed it.
    EveryPath,
    /// Some paths have computed it, and the others now will. Only in the full model.
    Partial,
    /// It is a part of, or a choice between, values at hand. Only in the full model.
    Derived,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Replacement {
    pub(crate) value: ValueId,
    /// A value that stays: one of the function's own, or one of [`Plan::insertions`].
    pub(crate) by: ValueId,
    pub(crate) reason: Reason,
}

/// Where a new instruction goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Before(ValueId),
    /// On an edge, which is split if its source has other successors.
    Edge(BlockId, BlockId),
    /// In the block that this join's [`Plan::shared_edges`] are led through.
    Shared(BlockId),
}

/// How to make a new value. Its block and operands are in the [`crate::ssa::Function`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipe {
    /// A phi with the type of `like`. Its operands on dead edges are itself.
    Phi { like: ValueId },
    /// The instruction `like`, over other operands.
    Copy { like: ValueId, place: Place },
    /// What the load `like` reads from the operand's bytes, starting at `offset`.
    Extract { like: ValueId, offset: u32, place: Place },
    /// What the load `like` reads from memory that is filled with the operand, a byte.
    Splat { like: ValueId, place: Place },
    /// A `select` over the three operands, which gives what the read `like` does.
    Select { like: ValueId, place: Place },
    /// The load `like` without its metadata, at a place from which it need not be reached again.
    Reload { like: ValueId, place: Place },
    /// The operator of `like` without its flags, over other operands and just before it.
    Regroup { like: ValueId },
}

impl Recipe {
    /// The instruction that it is modelled on, or stands for.
    pub(crate) fn like(self) -> ValueId {
        let (Self::Phi { like }
        | Self::Copy { like, .. }
        | Self::Extract { like, .. }
        | Self::Splat { like, .. }
        | Self::Select { like, .. }
        | Self::Reload { like, .. }
        | Self::Regroup { like }) = self;
        like
    }

    /// Where the instruction goes, unless it is a phi.
    pub(crate) fn place(self) -> Option<Place> {
        match self {
            Self::Phi { .. } => None,
            Self::Regroup { like } => Some(Place::Before(like)),
            Self::Select { place, .. }
            | Self::Copy { place, .. }
            | Self::Reload { place, .. }
            | Self::Extract { place, .. }
            | Self::Splat { place, .. } => Some(place),
        }
    }
}

/// What a survivor must stop promising.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weakening {
    KeepFlags(Flags),
    /// Keep only the metadata and return attributes that this other instruction has too.
    ShareAnnotations(ValueId),
    DropAnnotations,
}

/// The edits for one function. The operands that it names have not been replaced themselves.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub(crate) replacements: Vec<Replacement>,
    /// Phis first, in the order of their ids; then the rest, each after its operands.
    pub(crate) insertions: Vec<(ValueId, Recipe)>,
    pub(crate) weakenings: Vec<(ValueId, Weakening)>,
    /// (user, operand index or a phi's slot, new operand): what the facts have established.
    pub(crate) substitutions: Vec<(ValueId, usize, ValueId)>,
    /// Joins, each with the predecessors whose edges are led through one new block.
    pub(crate) shared_edges: Vec<(BlockId, Vec<BlockId>)>,
    /// Stores, fills and copies of what memory holds already.
    pub(crate) silent_stores: Vec<ValueId>,
    /// (block, the one successor that it can reach).
    pub(crate) decided_branches: Vec<(BlockId, BlockId)>,
    /// Edges of a switch that are never taken, though others are.
    pub(crate) dead_edges: Vec<(BlockId, BlockId)>,
    /// Blocks that those two cut off.
    pub(crate) dead_blocks: Vec<BlockId>,
    /// No edit: the values that phis could have replaced, had the cost model agreed.
    pub(crate) declined: Vec<ValueId>,
}

impl Plan {
    pub(crate) fn is_empty(&self) -> bool {
        self.replacements.is_empty()
            && self.substitutions.is_empty()
            && self.silent_stores.is_empty()
            && self.decided_branches.is_empty()
            && self.dead_edges.is_empty()
    }
}

/// What the planner may assume. By default operators are uninterpreted.
pub(crate) trait Rules {
    /// The term of `op` over `operands`, unless it cannot be told without more context.
    fn compose(
        &mut self,
        numbering: &mut Numbering,
        op: OpId,
        operands: &[TermId],
    ) -> Option<TermId> {
        Some(numbering.terms.apply(op, operands))
    }

    /// What `term`, which has an atom of `block`, is on the edge that enters it at `slot`.
    fn across(
        &mut self,
        planner: &mut Planner<'_>,
        term: TermId,
        block: BlockId,
        slot: usize,
    ) -> Option<Need>
    where
        Self: Sized,
    {
        planner.translate(self, term, block, slot).map(Need::Term)
    }

    /// A phi at `join` that holds `term` for the present search, though it is no leader.
    fn earlier_phi(&self, _term: TermId, _join: BlockId) -> Option<ValueId> {
        None
    }

    /// Whether `value` reads memory, so that equal values may differ in annotations alone.
    fn reads_memory(&self, _value: ValueId) -> bool {
        false
    }

    /// Whether the result of `op` is poison whenever its operand at `index` is.
    fn passes_poison(&self, _op: OpId, _index: usize) -> bool {
        false
    }

    /// Whether exchanging the first two operands of `first` gives `second`.
    fn are_mirrors(&self, _first: OpId, _second: OpId) -> bool {
        false
    }

    /// Whether `term` stands for what some memory holds.
    fn is_content(&self, _numbering: &Numbering, _term: TermId) -> bool {
        false
    }

    /// Whether `op` gives its second or its third operand.
    fn is_choice(&self, _op: OpId) -> bool {
        false
    }

    /// What two values are made of, if they make one choice among arms with the same terms.
    fn same_choice(
        &mut self,
        _numbering: &mut Numbering,
        _values: [ValueId; 2],
    ) -> Option<[Choice; 2]> {
        None
    }

    /// Whether a phi with `nsz` may be taken for its inputs. Weakening then clears the flag, but only
    /// if nothing is folded on the way.
    fn crosses_flagged_phis(&self) -> bool {
        true
    }

    /// Whether the operation `value` may give one of several numbers.
    fn is_approximate(&self, _value: ValueId) -> bool {
        false
    }

    /// Whether `op` adds constants that are not negative to its first operand.
    fn steps_forward(&mut self, _numbering: &Numbering, _op: OpId, _operands: &[TermId]) -> bool {
        false
    }

    /// Whether `value` may make promises other than flags: metadata or return attributes.
    fn has_annotations(&self, value: ValueId) -> bool;

    /// Whether a phi may have the type of `value`.
    fn fits_phi(&self, value: ValueId) -> bool;
}

/// Plans the removal of every Herbrand redundancy.
pub(crate) fn plan(numbering: &mut Numbering, rules: &mut impl Rules) -> Plan {
    let dominators = Dominators::new(&numbering.function.cfg);
    let mut planner = Planner::new(numbering, &dominators, None);
    let blocks = 0..planner.numbering.function.cfg.len();
    let mut instructions = planner.numbering.function.instructions(blocks).to_vec();
    instructions.retain(|&value| {
        !planner.replace_if_held(value)
            && matches!(planner.numbering.function.def(value), Def::Op(_))
    });
    let mut search = Search::for_operations(None);
    for value in instructions {
        let (term, block) =
            (planner.numbering.term_of[value], planner.numbering.function.block(value));
        if !(planner.has_insertions() && planner.replace_if_held(value))
            && let Some(join) = planner.deciding_join(term, block)
            && search.on_every_path(&mut planner, rules, term, join)
            && rules.fits_phi(value)
        {
            let phi = search.build(&mut planner, Some(value), value);
            search.publish(&mut planner, value);
            search.name_phis(planner.numbering);
            planner.replace(value, phi, Reason::EveryPath);
        }
    }
    planner.finish(rules, Vec::new())
}
