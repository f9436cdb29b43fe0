//! Proving that a value, after the plan, is not poison wherever an old one was not.
//!
//! If the old value is not poison, neither are the operands that would have made it so, nor what
//! stands for those. The new value is safe if it is made of such values, by operators that either
//! promise nothing or promise only what an old one did of the same operands.

use std::rc::Rc;

use indexmap::IndexSet;

use super::edited::Point;
use super::proof::Proof;
use super::verdict::{Obstacle, Outcome};
use crate::llvm::oracle::Form;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

const FUEL: usize = 4096;
const MAX_DEPTH: u32 = 300;
const MAX_GIVEN: usize = 48;
const MAX_PASSED: usize = 6;

/// A value, or its instruction over the operands that it has on an edge.
#[derive(Clone)]
pub(super) struct View {
    value: ValueId,
    /// With its operands and flags as they were before the plan.
    is_old: bool,
    /// An old value whose own replacement is what is being proved.
    is_subject: bool,
    carried: Option<(Rc<[View]>, TermId)>,
}

impl View {
    pub(super) fn new(value: ValueId) -> Self {
        Self { value, is_old: false, is_subject: false, carried: None }
    }

    pub(super) fn old(value: ValueId) -> Self {
        Self { is_old: true, ..Self::new(value) }
    }

    pub(super) fn subject(value: ValueId) -> Self {
        Self { is_subject: true, ..Self::old(value) }
    }

    /// Its instructions and leaves in preorder. Its term would not do: that hides what cancels.
    fn spelling(&self) -> Vec<ValueId> {
        let operands = self.carried.iter().flat_map(|(operands, _)| operands.iter());
        std::iter::once(self.value).chain(operands.flat_map(Self::spelling)).collect()
    }
}

struct Poison<'p, 'r> {
    proof: &'p mut Proof<'r>,
    assumed: IndexSet<(BlockId, [Vec<ValueId>; 2]), rustc_hash::FxBuildHasher>,
    /// The first new instruction that was found to promise more than its old twin.
    excess: Option<(ValueId, ValueId)>,
    /// The ends of the edges that the proof has gone back along, latest first.
    passed: Vec<Point>,
    /// Whether an edge may be dismissed by the tests at those points. What is proved so holds for
    /// that way alone, and must not be assumed on another.
    dismisses_edges: bool,
}

impl Proof<'_> {
    pub(super) fn is_no_more_poisonous(&mut self, new: View, old: View, point: Point) -> Outcome {
        let mut attempt = |dismisses_edges: bool| {
            self.search(FUEL, |proof| {
                let (assumed, passed) = (IndexSet::default(), vec![point]);
                let mut poison = Poison { proof, assumed, excess: None, passed, dismisses_edges };
                let holds = poison.follows(&new, &old, point, 0);
                let obstacle = poison
                    .excess
                    .map_or(Obstacle::Unknown, |(new, old)| Obstacle::Promises(new, old));
                if holds { Ok(()) } else { Err(obstacle) }
            })
        };
        attempt(false).or_else(|obstacle| attempt(true).or(Err(obstacle)))
    }

    pub(super) fn term_of_view(&mut self, view: &View) -> TermId {
        match &view.carried {
            Some((_, term)) => *term,
            None if view.is_subject => self.symbols.own_term(view.value),
            None => self.symbols.term(view.value),
        }
    }

    fn operands_of_view(&self, view: &View) -> Rc<[View]> {
        let operand = |&operand: &ValueId| match view.is_old {
            true => View::old(operand),
            false => View::new(self.edited.resolve(operand)),
        };
        view.carried.as_ref().map_or_else(
            || self.edited.operands(view.value).iter().map(operand).collect(),
            |it| it.0.clone(),
        )
    }

    /// For an old value that is no operation, what stands for it.
    fn successor(&self, view: &View) -> Option<View> {
        let is_plain = view.is_old && !view.is_subject && view.carried.is_none();
        (is_plain && self.edited.is_replaced(view.value))
            .then(|| View::new(self.edited.resolve(view.value)))
    }

    /// `view` at the end of an edge into `join`, unless it needs something later.
    pub(super) fn carry(
        &mut self,
        view: &View,
        (join, slot): (BlockId, usize),
        depth: u32,
    ) -> Option<View> {
        let function = self.edited.function;
        let block = function.block(view.value);
        if view.carried.is_none() && block < join {
            return Some(view.clone());
        }
        if function.def(view.value) == Def::Phi && block == join {
            // The flags of a phi at the root have been compared by the caller.
            let is_bare = depth == 0 || view.is_old || self.edited.flags(view.value) == 0;
            return is_bare.then(|| self.operands_of_view(view)[slot].clone());
        }
        if !self.symbols.computes(view.value) || depth > MAX_DEPTH || !self.spend(1) {
            return self.successor(view).and_then(|new| self.carry(&new, (join, slot), depth + 1));
        }
        let operands = self.operands_of_view(view);
        let operands: Rc<[View]> = operands
            .iter()
            .map(|operand| self.carry(operand, (join, slot), depth + 1))
            .collect::<Option<_>>()?;
        let terms: Vec<TermId> =
            operands.iter().map(|operand| self.term_of_view(operand)).collect();
        Some(View { carried: Some((operands, self.symbols.compose(view.value, &terms))), ..*view })
    }
}

impl Poison<'_, '_> {
    fn follows(&mut self, new: &View, old: &View, point: Point, depth: u32) -> bool {
        let edited = self.proof.edited;
        let is_poison = |view: &View| {
            edited.is_constant(view.value)
                && edited.oracle.constant(edited.llvm(view.value)).is_poison
        };
        if self.stands_for(new, old) || is_poison(old) {
            return true;
        }
        if depth > MAX_DEPTH || !self.proof.spend(1) {
            return false;
        }
        let assumed = self.assumed.len();
        let given = self.given(old, point);
        if given.iter().any(is_poison) || self.is_defined(new, &given, point, depth) {
            return true;
        }
        self.assumed.truncate(assumed);
        let holds = self.on_each_edge(new, old, depth);
        if !holds {
            self.assumed.truncate(assumed);
        }
        holds
    }

    fn stands_for(&self, new: &View, old: &View) -> bool {
        new.carried.is_none()
            && old.carried.is_none()
            && !old.is_subject
            && self.proof.edited.resolve(old.value) == new.value
    }

    /// What is not poison if `old` is not.
    fn given(&mut self, old: &View, point: Point) -> Vec<View> {
        let (mut given, mut next) = (vec![old.clone()], 0);
        while let Some(view) = given.get(next).filter(|_| given.len() < MAX_GIVEN).cloned() {
            next += 1;
            given.extend(self.proof.successor(&view));
            if !self.proof.symbols.computes(view.value) {
                continue;
            }
            let (shape, operands) =
                (self.proof.edited.shape(view.value), self.proof.operands_of_view(&view));
            let is_checked = |pair: &View| {
                matches!(
                    self.proof.edited.shape(pair.value).form,
                    Form::CheckedAdd | Form::CheckedSub | Form::CheckedMul
                )
            };
            if shape.passes_poison || shape.form == Form::FirstField && is_checked(&operands[0]) {
                given.extend(operands.iter().cloned());
            } else if shape.form == Form::Select {
                given.push(operands[0].clone());
                let [test, yes, no] = [0, 1, 2].map(|at| self.proof.term_of_view(&operands[at]));
                let knowledge = self.proof.knowledge(point);
                let test = knowledge.rewrite(&mut self.proof.symbols.normal, test, &mut Vec::new());
                let same = yes == no
                    && operands[1..].iter().all(|arm| arm.carried.is_none())
                    && self.proof.edited.resolve(operands[1].value)
                        == self.proof.edited.resolve(operands[2].value);
                match self.proof.symbols.normal.as_integer(test) {
                    Some(taken) => given.push(operands[if taken == 0 { 2 } else { 1 }].clone()),
                    None if same => {
                        given.push(View::new(self.proof.edited.resolve(operands[1].value)))
                    }
                    None => {}
                }
            }
        }
        given
    }

    fn is_defined(&mut self, new: &View, given: &[View], point: Point, depth: u32) -> bool {
        let edited = self.proof.edited;
        if edited.is_constant(new.value) {
            return !edited.oracle.constant(edited.llvm(new.value)).has_undef;
        }
        if given.iter().any(|old| self.stands_for(new, old)) {
            return true;
        }
        if depth > MAX_DEPTH || !self.proof.spend(1) {
            return false;
        }
        let is_made = self.proof.symbols.computes(new.value)
            || edited.shape(new.value).passes_poison && edited.recipe(new.value).is_some();
        let assumed = self.assumed.len();
        if is_made && self.is_made_safely(new, given, point, depth + 1) {
            return true;
        }
        self.assumed.truncate(assumed);
        new.carried.is_none()
            && (self.is_known_defined(new.value, point) || self.has_equal_read(new.value, given))
    }

    fn is_known_defined(&mut self, value: ValueId, point: Point) -> bool {
        let edited = self.proof.edited;
        // A flag such as `nsz` changes a number without making it poison.
        if edited.approximates() && matches!(edited.function.def(value), Def::Op(_) | Def::Phi) {
            return false;
        }
        let knowledge = self.proof.knowledge(point);
        edited.recipe(value).is_none()
            && self.proof.may_ask(edited.llvm(value))
            && edited.oracle.is_never_poison(edited.llvm(value))
            || self
                .proof
                .tested(&knowledge)
                .into_iter()
                .any(|tested| edited.resolve(tested) == value)
    }

    /// Whether a given load finds in memory what the load `value` has found.
    fn has_equal_read(&mut self, value: ValueId, given: &[View]) -> bool {
        let edited = self.proof.edited;
        let is_load = |value: ValueId| edited.shape(value).form == Form::Load;
        let mut loads = given
            .iter()
            .map(|old| old.value)
            .filter(|&old| is_load(old) && edited.recipe(old).is_none());
        is_load(value)
            && loads.any(|old| {
                edited.is_available(value, edited.point_of(old))
                    && self.proof.reads_plainly(old, value, true)
            })
    }

    fn is_made_safely(&mut self, new: &View, given: &[View], point: Point, depth: u32) -> bool {
        let edited = self.proof.edited;
        let (shape, operands) = (edited.shape(new.value), self.proof.operands_of_view(new));
        let mut excess = None;
        for old in given.iter().filter(|old| edited.shape(old.value).form == shape.form) {
            let Some(pairs) = self.paired_operands(new, old, point) else { continue };
            let flags =
                if old.is_old { edited.function.flags(old.value) } else { edited.flags(old.value) };
            let is_same = new.value == old.value;
            if edited.flags(new.value) & !flags != 0
                || !is_same
                    && edited.promises_more(new.value, Some(old.value).filter(|_| old.is_old))
            {
                excess = excess.or(Some((new.value, old.value)));
                continue;
            }
            let assumed = self.assumed.len();
            if pairs.iter().all(|(new, old)| self.follows(new, old, point, depth)) {
                return true;
            }
            self.assumed.truncate(assumed);
        }
        let promises = edited.flags(new.value) != 0 || edited.promises_more(new.value, None);
        if promises && self.steps_no_further(new, given, point, depth) {
            return true;
        }
        if promises {
            self.excess = self.excess.or(excess);
        }
        // Of a vector that is given, some lanes may yet be poison.
        let spreads = shape.mixes_lanes && edited.shape(given[0].value).is_vector;
        !promises
            && !spreads
            && !shape.makes_poison
            && operands.iter().all(|operand| self.is_defined(operand, given, point, depth))
    }

    /// The operands of two instructions, paired so that each pair is equal, if they do the same.
    fn paired_operands(
        &mut self,
        new: &View,
        old: &View,
        point: Point,
    ) -> Option<Vec<(View, View)>> {
        let edited = self.proof.edited;
        self.proof.symbols.computes(old.value).then_some(())?;
        let (own, other) = (self.proof.operands_of_view(new), self.proof.operands_of_view(old));
        let terms: Vec<TermId> = own.iter().map(|view| self.proof.term_of_view(view)).collect();
        let mut orders: Vec<Vec<usize>> = vec![(0..own.len()).collect()];
        match edited.shape(new.value).form {
            _ if own.len() != other.len() => return None,
            Form::Select => orders.push(vec![0, 2, 1]),
            form if form.has_mirror() => {
                orders.push([1, 0].into_iter().chain(2..own.len()).collect())
            }
            _ => {}
        }
        let result = self.proof.symbols.compose(new.value, &terms);
        let same_operator = edited.function.def(new.value) == edited.function.def(old.value);
        for exact in [true, false] {
            for order in &orders {
                let pairs: Vec<_> = order
                    .iter()
                    .zip(other.iter())
                    .map(|(&at, old)| (own[at].clone(), old.clone()))
                    .collect();
                let mut moved: Vec<TermId> = order.iter().map(|&at| terms[at]).collect();
                let exchanges_arms = order[..] == [0, 2, 1];
                if exchanges_arms {
                    moved[0] = self.proof.term_of_view(&other[0]);
                } else if !(same_operator || edited.shape(new.value).form == Form::Compare)
                    || self.proof.symbols.compose(old.value, &moved) != result
                {
                    continue;
                }
                let mut sides = moved.into_iter().zip(other.iter());
                let equal = sides.all(|(new, old)| {
                    let old = self.proof.term_of_view(old);
                    new == old
                        || !exact
                            && self.proof.spend(64)
                            && self.proof.are_equal([new, old], point, None)
                });
                if equal && (!exchanges_arms || self.are_opposite(&own[0], &other[0])) {
                    return Some(pairs);
                }
            }
        }
        None
    }

    fn are_opposite(&mut self, first: &View, second: &View) -> bool {
        let [first, second] = [first, second].map(|view| self.proof.term_of_view(view));
        let normal = &mut self.proof.symbols.normal;
        normal.negation(first) == second || normal.negation(second) == first
    }

    /// For a view that adds a constant that is not negative: the operand, and that constant.
    fn step(&mut self, view: &View) -> Option<(View, i64)> {
        matches!(self.proof.edited.shape(view.value).form, Form::Add | Form::Address)
            .then_some(())?;
        let operands = self.proof.operands_of_view(view);
        let terms: Vec<TermId> =
            operands.iter().map(|operand| self.proof.term_of_view(operand)).collect();
        let edited = self.proof.edited;
        // One that only has a constant's term may be poison.
        operands[1..].iter().all(|it| edited.is_constant(edited.resolve(it.value))).then_some(())?;
        let total = self.proof.symbols.compose(view.value, &terms);
        let normal = &mut self.proof.symbols.normal;
        // An index that has to be truncated breaks the flags.
        let room = normal.bits(total).max(1) - 1;
        terms[1..]
            .iter()
            .all(|&term| normal.as_integer(term).is_some_and(|it| it >= 0 && it >> room == 0))
            .then_some(())?;
        let step = normal.sum(normal.bits(total), &[(total, 1), (terms[0], -1)], 0);
        let is_small = |&step: &i64| step >= 0 && step >> normal.bits(total).saturating_sub(4) == 0;
        let step = normal.as_integer(step).filter(is_small)?;
        if edited.shape(view.value).form == Form::Address {
            // So does a product that wraps.
            let (strides, _) = edited.oracle.steps(edited.llvm(view.value))?;
            for (&index, stride) in terms[1..].iter().zip(strides) {
                let bytes = normal.as_integer(index)?.checked_mul(stride)?;
                (0..=step).contains(&bytes).then_some(())?;
            }
        }
        Some((operands[0].clone(), step))
    }

    /// A run of steps forwards keeps the flags that each step of a longer run from its start had.
    fn steps_no_further(&mut self, new: &View, given: &[View], point: Point, depth: u32) -> bool {
        let edited = self.proof.edited;
        let run = |poison: &mut Self, view: &View| {
            // Each start, with the distance from it and the flags that any and all steps have.
            let mut run = vec![(view.clone(), 0, 0, u8::MAX)];
            while let Some((view, total, any, all)) = run.last().filter(|_| run.len() <= 8).cloned()
                && let Some((start, step)) = poison.step(&view)
            {
                let flags = if view.is_old {
                    edited.function.flags(view.value)
                } else {
                    edited.flags(view.value)
                };
                run.push((start, total + step, any | flags, all & flags));
            }
            run.split_off(1)
        };
        let own = run(self, new);
        let form = edited.shape(new.value).form;
        given.iter().filter(|old| edited.shape(old.value).form == form).any(|old| {
            run(self, old).iter().any(|(old_start, furthest, _, kept)| {
                own.iter().any(|(start, distance, needed, _)| {
                    distance <= furthest
                        && needed & !kept == 0
                        && self.proof.term_of_view(start) == self.proof.term_of_view(old_start)
                        && self.follows(start, old_start, point, depth)
                })
            })
        })
    }

    /// The last block with a phi that `view` is computed from.
    fn last_join(&mut self, view: &View, depth: u32) -> Option<BlockId> {
        let function = self.proof.edited.function;
        match function.def(view.value) {
            Def::Phi => Some(function.block(view.value)),
            _ if depth > 16 || !self.proof.spend(1) => None,
            _ if self.proof.symbols.computes(view.value) => self
                .proof
                .operands_of_view(view)
                .iter()
                .filter_map(|operand| self.last_join(operand, depth + 1))
                .max(),
            _ => self.proof.successor(view).and_then(|new| self.last_join(&new, depth + 1)),
        }
    }

    /// Whether the tests at the points passed contradict each other, with no loop in between.
    fn is_impossible(&mut self) -> bool {
        let Some((&last, later)) = self.passed.split_last() else { return false };
        let is_forward = |point: &Point| point.toward.is_none_or(|join| join > point.block);
        // What is older than the join is the same on both sides of it.
        let level = last.toward.map_or(0, |join| 2 * join.as_u32());
        let knowledge = self.proof.knowledge(last);
        !knowledge.equalities.is_empty()
            && later.len() <= MAX_PASSED
            && self.passed[1..].iter().all(is_forward)
            && later.iter().any(|&point| {
                let known = self.proof.knowledge(point);
                let mut facts = known.equalities.iter().rev().take(MAX_PASSED);
                facts.any(|&(term, constant, _)| {
                    let normal = &mut self.proof.symbols.normal;
                    normal.level(term) < level && normal.as_integer(constant).is_some() && {
                        let there = knowledge.rewrite(normal, term, &mut Vec::new());
                        normal.as_integer(there).is_some() && there != constant
                    }
                })
            })
    }

    fn on_each_edge(&mut self, new: &View, old: &View, depth: u32) -> bool {
        let edited = self.proof.edited;
        let Some(join) = self.last_join(new, 0).max(self.last_join(old, 0)) else { return false };
        let is_phi = |view: &View| {
            edited.function.def(view.value) == Def::Phi && edited.function.block(view.value) == join
        };
        let allowed = if is_phi(old) { edited.function.flags(old.value) } else { 0 };
        if is_phi(new) && edited.flags(new.value) & !allowed != 0 {
            self.excess = self.excess.or(is_phi(old).then_some((new.value, old.value)));
            return false;
        }
        let key = [new, old].map(View::spelling);
        if self.dismisses_edges && edited.function.cfg.is_header(join) {
            return false;
        }
        !self.dismisses_edges && !self.assumed.insert((join, key))
            || edited.entrances(join).into_iter().all(|(slot, end)| {
                let carried = [new, old].map(|view| self.proof.carry(view, (join, slot), 0));
                self.passed.push(end);
                let holds = self.dismisses_edges && self.is_impossible() || matches!(&carried, [Some(new), Some(old)] if self.follows(new, old, end, depth + 1));
                self.passed.pop();
                holds
            })
    }
}
