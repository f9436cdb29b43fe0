//! The result of numbering a function.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::{Block, Function, Value};
use crate::plan::{Reason, Recipe, Rules, plan};
use crate::solve::solve;
use crate::ssa::ValueId;
use crate::term::TermId;

/// The equivalences of a [`Function`], and the edits that remove its redundancies.
#[derive(Clone, Debug)]
pub struct Analysis {
    owner: u32,
    /// For each of the function's values, the first one that is equivalent to it.
    leaders: Vec<Value>,
    complete: bool,
    redundancies: Vec<Redundancy>,
    new_phis: Vec<NewPhi>,
}

/// An instruction that need not be computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Redundancy {
    /// The operation or phi to delete.
    pub value: Value,
    /// What its users take instead: a value that is not itself redundant, or a [`NewPhi`].
    pub replacement: Value,
    /// Why that is at hand.
    pub availability: Availability,
}

/// How the result of a redundant instruction is already at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Availability {
    /// It is a constant.
    Constant,
    /// An argument or a dominating instruction holds it.
    Dominating,
    /// Every path has computed it, and new phis bring it here.
    EveryPath,
}

/// A phi that has to be inserted before the redundancies are replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NewPhi {
    /// Its name. The indices of new phis follow those of the function's own values.
    pub value: Value,
    /// Where it goes.
    pub block: Block,
    /// One of the function's own values that has the same type.
    pub like: Value,
    /// The input from each predecessor; from an unreachable one, the phi itself. None is redundant.
    pub inputs: Vec<(Block, Value)>,
}

/// The builder's operators promise nothing beyond their identity.
struct Uninterpreted;

impl Rules for Uninterpreted {
    fn has_annotations(&self, _: ValueId) -> bool {
        false
    }

    fn fits_phi(&self, _: ValueId) -> bool {
        true
    }
}

impl Analysis {
    pub(super) fn new(Function { owner, lowered, ids, preds }: Function) -> Self {
        let mut numbering = solve(lowered);
        let mut first_with = SecondaryMap::<TermId, Option<Value>>::new();
        let leader = |(index, id): (u32, &Option<ValueId>)| {
            let value = Value { owner, index };
            id.map_or(value, |id| *first_with[numbering.term_of[id]].get_or_insert(value))
        };
        let leaders = (0..).zip(&ids).map(leader).collect();

        let plan = plan(&mut numbering, &mut Uninterpreted);
        let function = &numbering.function;
        let mut indices = vec![0; function.value_count()];
        let inserted = plan.insertions.iter().map(|&(phi, _)| Some(phi));
        for (index, id) in (0..).zip(ids.into_iter().chain(inserted)) {
            id.into_iter().for_each(|id| indices[id.index()] = index);
        }
        let handle = |id: ValueId| Value { owner, index: indices[id.index()] };

        let redundancies = plan.replacements.iter().map(|edit| Redundancy {
            value: handle(edit.value),
            replacement: handle(edit.by),
            availability: match edit.reason {
                Reason::Constant => Availability::Constant,
                _ if handle(edit.by).index() < Vec::len(&leaders) => Availability::Dominating,
                _ => Availability::EveryPath,
            },
        });
        let mut redundancies: Vec<_> = redundancies.collect();
        redundancies.sort_unstable_by_key(|redundancy| redundancy.value);

        let new_phis = plan.insertions.iter().map(|&(phi, recipe)| {
            let Recipe::Phi { like } = recipe else { unreachable!("only phis are inserted") };
            let (cfg, join) = (&function.cfg, function.block(phi));
            let input = |&from: &Block| {
                let slot = cfg.block_for(from.index).map(|pred| cfg.slot(pred, join));
                (from, handle(slot.map_or(phi, |slot| function.operands(phi)[slot])))
            };
            let block = Block { owner, index: cfg.source(join) };
            let inputs = preds.get(block.index()).iter().map(input).collect();
            NewPhi { value: handle(phi), block, like: handle(like), inputs }
        });
        let new_phis = new_phis.collect();
        Self { owner, leaders, complete: !numbering.budget.ran_out(), redundancies, new_phis }
    }

    /// Whether `a` and `b` hold the same term on every path to a point that both dominate.
    ///
    /// Values in different branches are equivalent if both always equal one term over values that
    /// dominate both. An unreachable value and a [`NewPhi`] are equivalent only to themselves, and
    /// a value of another function to nothing.
    pub fn equivalent(&self, a: Value, b: Value) -> bool {
        let leader = |value: Value| self.leaders.get(value.index()).copied().unwrap_or(value);
        a.owner == self.owner && b.owner == self.owner && leader(a) == leader(b)
    }

    /// The classes of two or more equivalent values, each in the order of creation, and ordered by
    /// their first members.
    pub fn classes(&self) -> Vec<Vec<Value>> {
        let members = (0..).map(|index| Value { owner: self.owner, index });
        let mut pairs: Vec<(Value, Value)> = self.leaders.iter().copied().zip(members).collect();
        pairs.sort_unstable();
        let classes = pairs.chunk_by(|a, b| a.0 == b.0).filter(|class| class.len() > 1);
        classes.map(|class| class.iter().map(|&(_, member)| member).collect()).collect()
    }

    /// False if the work budget, which is linear in the function's size, ran out. All that the
    /// analysis says is still true then, but it may have missed equivalences or redundancies.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The instructions that need not be computed, in the order of their creation.
    pub fn redundancies(&self) -> &[Redundancy] {
        &self.redundancies
    }

    /// The phis that the replacements need. They may refer to each other, in cycles too.
    pub fn new_phis(&self) -> &[NewPhi] {
        &self.new_phis
    }
}
