//! What the branches and assumptions on the way to a point have established.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::arithmetic::Predicate;
use super::edited::{Edited, Point};
use super::normal::{Normal, Operands, Operator};
use super::symbols::Symbols;
use crate::llvm::oracle::Form;
use crate::ssa::{BlockId, ValueId};
use crate::term::TermId;

/// Beyond this many facts of a kind, the oldest are forgotten.
const MAX_FACTS: usize = 256;

/// How far into a term facts are applied, and how far a condition is taken apart.
const DEPTH: u32 = 12;

/// A branch or an assumption. None for a case that a proof has split off.
pub(super) type Origin = Option<ValueId>;

#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub(super) predicate: Predicate,
    pub(super) sides: [TermId; 2],
    pub(super) origin: Origin,
}

#[derive(Clone, Default)]
pub(super) struct Knowledge {
    /// The first term can be replaced by the second.
    pub(super) equalities: Vec<(TermId, TermId, Origin)>,
    pub(super) comparisons: Vec<Comparison>,
    /// The conditions themselves, which are not poison. Each has its value, unless that is a default.
    pub(super) tested: Vec<(ValueId, Option<i64>)>,
    /// No execution gets here.
    pub(super) is_impossible: bool,
}

impl Knowledge {
    /// Records that `term` is `constant`.
    pub(super) fn assume(
        &mut self,
        normal: &mut Normal<'_>,
        term: TermId,
        constant: TermId,
        origin: Origin,
    ) {
        let known = self.rewrite(normal, term, &mut Vec::new());
        self.is_impossible |= normal.as_integer(known).is_some() && known != constant;
        let mut fuel = 64;
        for term in std::iter::once(term).chain((known != term).then_some(known)) {
            self.take_apart(normal, (term, constant), origin, &mut fuel);
        }
        self.equalities.drain(..self.equalities.len().saturating_sub(MAX_FACTS));
        self.comparisons.drain(..self.comparisons.len().saturating_sub(MAX_FACTS));
        self.tested.drain(..self.tested.len().saturating_sub(MAX_FACTS));
    }

    fn take_apart(
        &mut self,
        normal: &mut Normal<'_>,
        (term, constant): (TermId, TermId),
        origin: Origin,
        fuel: &mut u32,
    ) {
        if *fuel == 0 || normal.as_constant(term).is_some() {
            return;
        }
        *fuel -= 1;
        self.equalities.push((term, constant, origin));
        let (Some(number), Some(operator)) =
            (normal.as_integer(constant), normal.operator(term).cloned())
        else {
            return;
        };
        let (operands, bits) = (normal.operands(term), normal.bits(term));
        let mut follows: Vec<(TermId, TermId)> = Vec::new();
        match (operator, &operands[..]) {
            (Operator::Compare(test), &[left, right]) => {
                let predicate = if number == 0 { test.negated() } else { test };
                self.comparisons.push(Comparison { predicate, sides: [left, right], origin });
                if self.cases([left, right], &mut Vec::new()) == Some(Predicate::EQUAL_CASE) {
                    follows.extend(self.equate(normal, predicate, [left, right], origin));
                }
            }
            (Operator::Arithmetic(Form::And), _) if number == -1 => {
                follows.extend(operands.iter().map(|&part| (part, constant)))
            }
            (Operator::Arithmetic(Form::Or), _) if number == 0 => {
                follows.extend(operands.iter().map(|&part| (part, constant)))
            }
            (Operator::Arithmetic(Form::Xor), &[part, mask])
                if let Some(mask) = normal.as_integer(mask) =>
            {
                follows.push((part, normal.integer(bits, number ^ mask)));
            }
            (Operator::Arithmetic(form @ (Form::ZExt | Form::SExt)), &[narrow]) => {
                let back = normal.integer(normal.bits(narrow), number);
                self.is_impossible |=
                    normal.make(Operator::Arithmetic(form), bits, &[back]) != constant;
                follows.push((narrow, back));
            }
            (Operator::Sum { constant: added, .. }, _) if added != 0 => {
                follows
                    .push((normal.split(term).0, normal.integer(bits, number.wrapping_sub(added))));
            }
            (Operator::Select, &[test, yes, no]) => {
                for (taken, arm, other) in [(true, yes, no), (false, no, yes)] {
                    if normal.as_integer(other).is_some_and(|other| other != number) {
                        follows.extend([(test, normal.truth(taken)), (arm, constant)]);
                    }
                }
            }
            _ => {}
        }
        follows.into_iter().for_each(|fact| self.take_apart(normal, fact, origin, fuel));
    }

    /// Uses that two terms have compared equal. Returns one that is thereby a constant, with that.
    fn equate(
        &mut self,
        normal: &mut Normal<'_>,
        predicate: Predicate,
        mut sides: [TermId; 2],
        origin: Origin,
    ) -> Option<(TermId, TermId)> {
        sides.sort_by_key(|&term| (normal.as_constant(term).is_none(), normal.level(term), term));
        let [earlier, later] = sides;
        if normal.as_integer(earlier).is_some()
            || normal.as_other_constant(earlier).is_some_and(|it| it.is_unique)
        {
            return Some((later, earlier));
        }
        // Equal pointers can belong to different objects, and equal floats can differ in sign.
        if predicate.is_integer() && sides.iter().all(|&side| normal.is_plain_integer(side)) {
            let [later, earlier] =
                [later, earlier].map(|side| self.rewrite(normal, side, &mut Vec::new()));
            let key = |term: TermId| (normal.as_constant(term).is_none(), normal.level(term), term);
            let (from, to) =
                if key(later) > key(earlier) { (later, earlier) } else { (earlier, later) };
            self.equalities.extend((from != to).then_some((from, to, origin)));
        }
        None
    }

    /// The cases, as in [`Predicate::cases`], that the comparisons of these very terms leave open.
    pub(super) fn cases(&self, [left, right]: [TermId; 2], used: &mut Vec<ValueId>) -> Option<u8> {
        let bearing = self.comparisons.iter().filter_map(|fact| {
            let predicate = match fact.sides {
                sides if sides == [left, right] => fact.predicate,
                sides if sides == [right, left] => fact.predicate.swapped(),
                _ => return None,
            };
            used.extend(fact.origin);
            Some(predicate.cases())
        });
        bearing.reduce(|all, cases| all & cases)
    }

    /// An equal of `term`, which is a constant if the facts show that. `used` gets their origins.
    pub(super) fn rewrite(
        &self,
        normal: &mut Normal<'_>,
        term: TermId,
        used: &mut Vec<ValueId>,
    ) -> TermId {
        if self.equalities.is_empty() {
            return term;
        }
        Rewriting { knowledge: self, normal, used, done: FxHashMap::default() }.term(term, DEPTH)
    }
}

struct Rewriting<'a, 'r> {
    knowledge: &'a Knowledge,
    normal: &'a mut Normal<'r>,
    used: &'a mut Vec<ValueId>,
    done: FxHashMap<TermId, TermId>,
}

impl Rewriting<'_, '_> {
    fn term(&mut self, term: TermId, depth: u32) -> TermId {
        if depth == 0 || self.normal.as_integer(term).is_some() {
            return term;
        }
        if let Some(&done) = self.done.get(&term) {
            return done;
        }
        let result = self.directly(term, depth).unwrap_or_else(|| {
            // An approximation has one result for all its uses, whatever its operands are known to be.
            if matches!(self.normal.operator(term), Some(Operator::Other { is_floating: true, .. }))
            {
                return term;
            }
            let operands: Operands = self
                .normal
                .operands(term)
                .into_iter()
                .map(|operand| self.term(operand, depth - 1))
                .collect();
            let rebuilt = self.normal.rebuild(term, &operands);
            (rebuilt != term).then(|| self.directly(rebuilt, depth)).flatten().unwrap_or(rebuilt)
        });
        self.done.insert(term, result);
        result
    }

    /// What a fact about the whole of `term` makes of it.
    fn directly(&mut self, term: TermId, depth: u32) -> Option<TermId> {
        let (base, added) = self.normal.split(term);
        let equalities = self.knowledge.equalities.iter().rev();
        if let Some(&(from, to, origin)) =
            equalities.into_iter().find(|fact| fact.0 == term || fact.0 == base)
        {
            self.used.extend(origin);
            let to = self.term(to, depth - 1);
            // No offset is added to a null pointer.
            if from == term || self.normal.is_plain_integer(to) {
                return Some(if from == term {
                    to
                } else {
                    self.normal.sum(self.normal.bits(term), &[(to, 1)], added)
                });
            }
        }
        match (self.normal.operator(term)?.clone(), &self.normal.operands(term)[..]) {
            (Operator::Compare(test), &[left, right]) => {
                let open = self.knowledge.cases([left, right], self.used)?;
                let shared = open & test.cases();
                (shared == open || shared == 0).then(|| self.normal.truth(shared == open))
            }
            (Operator::Sum { factors, constant }, &[left, right])
                if factors[0].wrapping_add(factors[1]) == 0 && !self.normal.is_pointer(term) =>
            {
                let address = |term: TermId| match self.normal.operator(term) {
                    // A comparison of pointers reads no bits beyond those of an index.
                    Some(Operator::Other { form: Form::ToInteger, .. })
                        if self.normal.bits(term)
                            <= self.normal.bits(self.normal.operands(term)[0]) =>
                    {
                        self.normal.operands(term)[0]
                    }
                    _ => term,
                };
                let open = self.knowledge.cases([address(left), address(right)], self.used)?;
                (open == Predicate::EQUAL_CASE)
                    .then(|| self.normal.integer(self.normal.bits(term), constant))
            }
            _ => None,
        }
    }
}

/// A block, the edge that is taken from it, and how many of its assumptions have been passed.
type Progress = (BlockId, Option<BlockId>, usize);

/// The knowledge at the start of each block, worked out when it is first wanted.
#[derive(Default)]
pub(super) struct Established {
    at_start: FxHashMap<BlockId, Rc<Knowledge>>,
    assumptions: FxHashMap<BlockId, Vec<ValueId>>,
    /// The last answer.
    last: Option<(Progress, Rc<Knowledge>)>,
}

impl Established {
    pub(super) fn at(
        &mut self,
        edited: &Edited<'_>,
        symbols: &mut Symbols<'_>,
        point: Point,
    ) -> Rc<Knowledge> {
        let above =
            std::iter::successors(Some(point.block), |&block| edited.dominators.parent(block));
        let missing: Vec<BlockId> =
            above.take_while(|block| !self.at_start.contains_key(block)).collect();
        for block in missing.into_iter().rev() {
            let body = edited.function.body(block).iter().copied();
            self.assumptions.insert(
                block,
                body.filter(|&value| edited.shape(value).form == Form::Assume).collect(),
            );
            let knowledge = edited.dominators.parent(block).map_or_else(Rc::default, |parent| {
                let mut outer = edited.entrances(block).into_iter().filter(|(_, end)| !edited.dominators.dominates(block, end.block));
                let is_sole = matches!((outer.next(), outer.next()), (Some((_, end)), None) if end.block == parent);
                self.within(edited, symbols, Point { block: parent, toward: is_sole.then_some(block), index: usize::MAX })
            });
            self.at_start.insert(block, knowledge);
        }
        self.within(edited, symbols, point)
    }

    fn within(
        &mut self,
        edited: &Edited<'_>,
        symbols: &mut Symbols<'_>,
        point: Point,
    ) -> Rc<Knowledge> {
        let assumptions = &self.assumptions[&point.block];
        let passed =
            assumptions.partition_point(|&assume| edited.point_of(assume).index < point.index);
        let (mut knowledge, done) = match &self.last {
            Some((key, knowledge)) if *key == (point.block, point.toward, passed) => {
                return knowledge.clone();
            }
            Some(((block, None, done), knowledge)) if *block == point.block && *done <= passed => {
                (knowledge.clone(), *done)
            }
            _ => (self.at_start[&point.block].clone(), 0),
        };
        for &assume in &assumptions[done..passed] {
            let truth = symbols.normal.truth(true);
            learn(Rc::make_mut(&mut knowledge), edited, symbols, assume, truth);
        }
        if let Some(to) = point.toward {
            learn_edge(&mut knowledge, edited, symbols, (point.block, to));
        }
        self.last = Some(((point.block, point.toward, passed), knowledge.clone()));
        knowledge
    }
}

/// Adds that the operand of a branch or an assumption is `constant`.
fn learn(
    knowledge: &mut Knowledge,
    edited: &Edited<'_>,
    symbols: &mut Symbols<'_>,
    test: ValueId,
    constant: TermId,
) {
    let condition = edited.operands(test)[0];
    knowledge.tested.push((condition, symbols.normal.as_integer(constant)));
    let term = symbols.term(condition);
    knowledge.assume(&mut symbols.normal, term, constant, Some(test));
    // Its flags tell more than its term does.
    for cast in edited.sources_of_poison(condition, |test| {
        let term = symbols.term(test);
        let known = knowledge.rewrite(&mut symbols.normal, term, &mut Vec::new());
        symbols.normal.as_integer(known)
    }) {
        let shape = edited.shape(cast);
        if shape.form == Form::Trunc && (shape.no_unsigned_wrap || shape.no_signed_wrap) {
            let (narrow, wide) = (symbols.term(cast), symbols.term(edited.operands(cast)[0]));
            let normal = &mut symbols.normal;
            let narrow = knowledge.rewrite(normal, narrow, &mut Vec::new());
            let back =
                Operator::Arithmetic(if shape.no_unsigned_wrap { Form::ZExt } else { Form::SExt });
            if normal.as_integer(narrow).is_some() {
                let constant = normal.make(back, normal.bits(wide), &[narrow]);
                knowledge.assume(normal, wide, constant, Some(test));
            }
        }
    }
}

fn learn_edge(
    knowledge: &mut Rc<Knowledge>,
    edited: &Edited<'_>,
    symbols: &mut Symbols<'_>,
    (from, to): (BlockId, BlockId),
) {
    let last = edited.function.body(from).last().copied();
    let Some(branch) = last.filter(|&last| edited.shape(last).form == Form::Branch) else { return };
    let cases = edited.oracle.cases(edited.llvm(branch));
    let (own, others): (Vec<_>, Vec<_>) =
        cases.partition(|&(block, _)| block == edited.source.block(to));
    let knowledge = Rc::make_mut(knowledge);
    let condition = edited.operands(branch)[0];
    match own[..] {
        [(_, Some(value))] => {
            let constant = symbols.normal.constant(value);
            learn(knowledge, edited, symbols, branch, constant);
        }
        _ => {
            knowledge.tested.push((condition, None));
            for value in others.into_iter().filter_map(|(_, value)| value).take(MAX_FACTS / 8) {
                let sides = [symbols.term(condition), symbols.normal.constant(value)];
                let (differs, truth) = (
                    symbols.normal.make(Operator::Compare(Predicate::NE), 1, &sides),
                    symbols.normal.truth(true),
                );
                knowledge.assume(&mut symbols.normal, differs, truth, Some(branch));
            }
        }
    }
}
