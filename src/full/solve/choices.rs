//! Choices as terms: a phi below a branch chooses by that branch's condition, as a `select` does.
//!
//! The *choice* of a value is a decision tree over terms. It is not the value's own term, which
//! could no longer be carried across the join. It only finds an earlier value with the same tree.
//!
//! ```text
//!   br i1 %c, label %then, label %join
//! join:
//!   %x = phi i32 [ %a, %then ], [ %b, %entry ] ; if %c then %a else %b
//!   %not = xor i1 %c, true
//!   %y = select i1 %not, i32 %b, i32 %a        ; the same, so it becomes %x
//! ```

use smallvec::SmallVec;

use super::Solver;
use crate::full::context::Context;
use crate::full::program::{Condition, Kind};
use crate::full::solution::Site;
use crate::plan::Choice;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

/// How many blocks, phis and selects one tree may be read from.
const FUEL: u32 = 24;
/// The widest join that is read as a choice.
const MAX_EDGES: usize = 4;

struct Tree<'t, 'c, 'a> {
    cx: &'t mut Context<'c, 'a>,
    fuel: u32,
    parts: Choice,
}

impl Solver<'_> {
    /// The term of an earlier phi or `select` that makes the same choice as `value`.
    pub(super) fn same_choice(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
    ) -> Option<TermId> {
        let (tree, _) = self.choice(numbering, value)?;
        let site = match numbering.function.def(value) {
            Def::Phi => Site::start(numbering.function.block(value)),
            _ => Site::before(numbering, value),
        };
        if let Some(&earlier) = self.choosers.get(&tree)
            && self.shared.solution.precedes(numbering, earlier, site)
            // A refinement may rest on flags that `value` lacks.
            && self.shared.solution.refinement(earlier).is_none()
            && self.choice(numbering, earlier).is_some_and(|(its, _)| its == tree)
        {
            return Some(numbering.term_of[earlier]);
        }
        self.choosers.insert(tree, value);
        None
    }

    /// The tree of a phi or a `select`, and the values that it is made of.
    pub(in crate::full) fn choice(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
    ) -> Option<(TermId, Choice)> {
        let mut tree =
            Tree { cx: &mut self.shared.with(numbering), fuel: FUEL, parts: Choice::default() };
        Some((tree.of(value)?, tree.parts))
    }
}

impl Tree<'_, '_, '_> {
    fn of(&mut self, value: ValueId) -> Option<TermId> {
        let function = &self.cx.numbering.function;
        let tree = match (function.def(value), function.operands(value)) {
            (Def::Op(op), &[test, yes, no]) if self.cx.algebra.kind(op) == Kind::Select => {
                self.fuel = self.fuel.checked_sub(1)?;
                let arms = [self.arm(yes), self.arm(no)];
                (arms[0] != arms[1]).then(|| self.node(test, arms, false))?
            }
            (Def::Phi, inputs)
                if inputs.len() <= MAX_EDGES && !function.cfg.is_header(function.block(value)) =>
            {
                self.fuel = self.fuel.checked_sub(1)?;
                self.of_phi(value)?
            }
            _ => return None,
        };
        self.parts.choosers.push(value);
        (self.cx.kind(tree) == Kind::Choice).then_some(tree)
    }

    fn arm(&mut self, value: ValueId) -> TermId {
        let value = self.cx.solution.refined(value);
        let before = self.parts.lengths();
        // With `nsz` it may give either zero, and its other users would see which.
        let is_exact = self.cx.numbering.function.flags(value) == 0;
        is_exact.then(|| self.of(value)).flatten().unwrap_or_else(|| {
            self.parts.truncate(before);
            self.parts.arms.push((self.cx.term(value), value));
            self.cx.term(value)
        })
    }

    fn of_phi(&mut self, phi: ValueId) -> Option<TermId> {
        let join = self.cx.numbering.function.block(phi);
        let top = self.cx.solution.dominators().parent(join)?;
        // What comes to be on one of the paths is no part of any other choice.
        let is_early = |cx: &Context<'_, '_>, term: TermId| cx.numbering.home(term) <= top;
        let mut arms = SmallVec::<[Option<TermId>; MAX_EDGES]>::from_elem(
            None,
            self.cx.numbering.function.operands(phi).len(),
        );
        for slot in self.cx.solution.live_slots(self.cx.numbering, join) {
            let arm = self.arm(self.cx.numbering.function.operands(phi)[slot]);
            arms[slot] = Some(is_early(self.cx, arm).then_some(arm)?);
        }
        self.below(top, join, &arms)?.filter(|&tree| is_early(self.cx, tree))
    }

    /// What is chosen on the paths from `block` to `join`, if there are any. Fails on a loop.
    fn below(
        &mut self,
        block: BlockId,
        join: BlockId,
        arms: &[Option<TermId>],
    ) -> Option<Option<TermId>> {
        self.fuel = self.fuel.checked_sub(1)?;
        let cfg = &self.cx.numbering.function.cfg;
        (cfg.succs(block).len() <= 2).then_some(())?;
        let successors: SmallVec<[BlockId; 2]> =
            self.cx.solution.live_successors(cfg, block).collect();
        let mut chosen = SmallVec::<[(BlockId, TermId); 2]>::new();
        for to in successors {
            let cfg = &self.cx.numbering.function.cfg;
            let tree = match to {
                _ if to == join => arms[cfg.slot(block, join)],
                _ if cfg.succs(to).is_empty() => None,
                _ if to > join || cfg.is_header(to) => return None,
                _ => self.below(to, join, arms)?,
            };
            chosen.extend(tree.map(|tree| (to, tree)));
        }
        let [(to, first), (_, second)] = chosen[..] else {
            return Some(chosen.first().map(|&(_, tree)| tree));
        };
        if first == second {
            return Some(Some(first));
        }
        let function = &self.cx.numbering.function;
        let Condition::Is(taken) =
            self.cx.program.conditions[function.cfg.edge(to, function.cfg.slot(block, to))]
        else {
            return None;
        };
        let test = function.operands(*function.body(block).last()?)[0];
        let (taken, truths) =
            (self.cx.numbering.constant(taken), [true, false].map(|it| self.cx.truth(it)));
        truths.contains(&taken).then_some(())?;
        Some(Some(self.node(
            test,
            if taken == truths[0] { [first, second] } else { [second, first] },
            true,
        )))
    }

    /// One term for a choice and for its opposite with the arms exchanged.
    fn node(&mut self, test: ValueId, mut arms: [TermId; 2], is_branch: bool) -> TermId {
        let cx = &mut *self.cx;
        let mut condition = cx.term(test);
        if let (Kind::Xor, &[inner, mask]) =
            (cx.kind(condition), cx.numbering.terms.operands(condition))
            && cx.as_integer(mask) == Some(-1)
        {
            (condition, arms) = (inner, [arms[1], arms[0]]);
        }
        if let (Kind::Compare(outcomes), &[left, right]) =
            (cx.kind(condition), cx.numbering.terms.operands(condition))
            && !outcomes.is_positive()
        {
            let opposite = cx.algebra.canonical(Kind::Compare(outcomes.negated()));
            (condition, arms) =
                (cx.numbering.terms.apply(opposite, &[left, right]), [arms[1], arms[0]]);
        }
        self.parts.tests.push((condition, test, is_branch));
        cx.numbering.terms.apply(cx.algebra.canonical(Kind::Choice), &[condition, arms[0], arms[1]])
    }
}
