//! Proving that two terms are equal at a point, wherever neither is poison.
//!
//! An equation that hinges on the phis of a block is demanded on each live edge into it, and may
//! be assumed meanwhile: that is induction over the length of an execution.

use std::rc::Rc;

use super::arithmetic::Predicate;
use super::edited::Point;
use super::knowledge::{Comparison, Knowledge};
use super::normal::Operator;
use super::orders::{self, Exact};
use super::proof::Proof;
use super::verdict::{Step, unless};
use crate::llvm::oracle::Form;
use crate::ssa::{BlockId, ValueId};
use crate::term::TermId;
use indexmap::IndexSet;

const FUEL: usize = 4096;
const MAX_DEPTH: u32 = 300;

/// What a question to [`orders`] is charged.
const ORDER_COST: usize = 128;

/// How many joins and selects a proof by cases may take apart, one within the other.
const MAX_CASES: u32 = 6;

struct Equality<'p, 'r> {
    proof: &'p mut Proof<'r>,
    /// The equations that hold, or are being shown to hold, at the start of a block.
    assumed: IndexSet<(BlockId, [TermId; 2]), rustc_hash::FxBuildHasher>,
    /// A value that is not poison, so that its flags hold.
    given: Option<ValueId>,
    /// Whether orders among integers are looked at, which is dear.
    with_orders: bool,
}

impl Proof<'_> {
    /// Whether `new` equals `old` at `point`, or `old` may be anything.
    pub(super) fn are_equal(
        &mut self,
        [new, old]: [TermId; 2],
        point: Point,
        given: Option<ValueId>,
    ) -> bool {
        new == old
            || self.symbols.normal.bits(new) == self.symbols.normal.bits(old)
                && [(false, false), (true, false), (false, true), (true, true)].into_iter().any(
                    |(with_orders, by_cases)| {
                        let attempt = |proof: &mut Self| {
                            let knowledge = proof.knowledge(point);
                            let mut equality = Equality {
                                proof,
                                assumed: IndexSet::default(),
                                given,
                                with_orders,
                            };
                            unless(match by_cases {
                                false => equality.by_induction([new, old], &knowledge, 0),
                                true => equality.by_cases([new, old], &knowledge, 0),
                            })
                        };
                        self.search(FUEL, |proof| proof.attempt(attempt)).is_ok()
                    },
                )
    }

    /// Whether `supposed` cannot all hold, with `given` not poison.
    pub(super) fn excludes(
        &mut self,
        knowledge: &Knowledge,
        given: Option<ValueId>,
        supposed: &[(Predicate, [TermId; 2])],
    ) -> bool {
        let edited = self.edited;
        let mut defined = self.tested(knowledge);
        defined
            .extend(given.into_iter().flat_map(|value| edited.sources_of_poison(value, |_| None)));
        let (mut exact, mut supposed) = (Vec::new(), supposed.to_vec());
        for value in defined {
            let shape = edited.shape(value);
            if shape.form == Form::ZExt && shape.no_signed_wrap {
                let narrow = self.symbols.term(edited.operands(value)[0]);
                supposed.push((
                    Predicate::SGE,
                    [narrow, self.symbols.normal.integer(self.symbols.normal.bits(narrow), 0)],
                ));
            }
            if let Some(sign) = [(Form::Add, 1), (Form::Sub, -1)]
                .iter()
                .find_map(|&(form, sign)| (form == shape.form).then_some(sign))
            {
                let operands = self.symbols.operand_terms(value);
                let terms = [self.symbols.compose(value, &operands), operands[0], operands[1]];
                exact.extend(shape.no_unsigned_wrap.then_some(Exact {
                    terms,
                    sign,
                    signed: false,
                }));
                exact.extend(shape.no_signed_wrap.then_some(Exact { terms, sign, signed: true }));
            }
        }
        let supposed: Vec<_> = supposed
            .iter()
            .map(|&(predicate, sides)| Comparison { predicate, sides, origin: None })
            .collect();
        let mut used = Vec::new();
        let excluded = orders::excludes(&mut self.symbols, knowledge, &exact, &supposed, &mut used);
        used.into_iter().for_each(|test| self.note(Step::Test(test)));
        excluded
    }
}

impl Equality<'_, '_> {
    /// Whether it follows from what is known here, without a look at any join.
    fn locally(&mut self, sides: [TermId; 2], knowledge: &Knowledge) -> bool {
        let is_undefined =
            self.proof.symbols.normal.as_other_constant(sides[1]).is_some_and(|it| it.is_undef);
        if sides[0] == sides[1] || is_undefined || knowledge.is_impossible {
            return true;
        }
        let known = sides.map(|side| self.proof.rewrite(knowledge, side));
        known[0] == known[1]
            || self.with_orders
                && (self.by_orders(sides, knowledge)
                    || known != sides && self.by_orders(known, knowledge))
    }

    fn by_orders(&mut self, [new, old]: [TermId; 2], knowledge: &Knowledge) -> bool {
        let normal = &mut self.proof.symbols.normal;
        let (operands, others) = (normal.operands(old), normal.operands(new));
        let denial = match (normal.operator(old).cloned(), normal.operator(new).cloned()) {
            (Some(Operator::Compare(test)), Some(Operator::Integer(truth)))
                if test.is_integer() =>
            {
                (if truth == 0 { test } else { test.negated() }, [operands[0], operands[1]])
            }
            (
                Some(Operator::Arithmetic(Form::ZExt | Form::SExt)),
                Some(Operator::Arithmetic(Form::ZExt | Form::SExt)),
            ) if operands == others && normal.bits(operands[0]) > 0 => {
                (Predicate::SLT, [operands[0], normal.integer(normal.bits(operands[0]), 0)])
            }
            _ if normal.bits(old) > 1
                && !normal.is_pointer(old)
                && (normal.as_integer(new).is_some() || operands.contains(&new)) =>
            {
                (Predicate::NE, [new, old])
            }
            _ => return false,
        };
        self.proof.spend(ORDER_COST) && self.proof.excludes(knowledge, self.given, &[denial])
    }

    fn by_induction(&mut self, sides: [TermId; 2], knowledge: &Knowledge, depth: u32) -> bool {
        if sides[0] == sides[1] {
            return true;
        }
        let [new_bits, old_bits] = sides.map(|side| self.proof.symbols.normal.bits(side));
        if new_bits != old_bits || depth > MAX_DEPTH || !self.proof.spend(1) {
            return false;
        }
        let join = self.proof.symbols.last_join(sides);
        if join.is_some_and(|join| self.assumed.contains(&(join, sides)))
            || self.locally(sides, knowledge)
        {
            return true;
        }
        let assumed = self.assumed.len();
        let normal = &self.proof.symbols.normal;
        if normal.have_one_operator(sides[0], sides[1]) {
            let mut pairs = normal.operands(sides[0]).into_iter().zip(normal.operands(sides[1]));
            if pairs.all(|(new, old)| self.by_induction([new, old], knowledge, depth + 1)) {
                return true;
            }
            self.assumed.truncate(assumed);
        }
        let Some(join) = join else { return self.as_read(sides) };
        self.assumed.insert((join, sides));
        self.proof.note(Step::Join(join));
        // Beyond the join, the given value may be that of another iteration.
        let given = self.given.take();
        let holds = self.proof.edited.entrances(join).into_iter().all(|(slot, end)| {
            let [Some(new), Some(old)] =
                sides.map(|side| self.proof.symbols.across(side, join, slot))
            else {
                return false;
            };
            new == old || {
                let knowledge = self.proof.knowledge(end);
                self.by_induction([new, old], &knowledge, depth + 1)
            }
        });
        self.given = given;
        if !holds {
            self.assumed.truncate(assumed);
        }
        holds
    }

    /// Whether one side is a load that stays, and memory holds the other where it stands.
    fn as_read(&mut self, sides: [TermId; 2]) -> bool {
        let (edited, normal) = (self.proof.edited, &self.proof.symbols.normal);
        let [Some(new), Some(old)] = sides.map(|side| normal.as_atom(side)) else {
            return false;
        };
        [(new, old), (old, new)].into_iter().any(|(load, other)| {
            edited.shape(load).form == Form::Load
                && edited.recipe(load).is_none()
                && edited.is_available(other, edited.point_of(load))
                && self.proof.reads_plainly(load, other, load == old)
        })
    }

    /// Keeps what is known while it takes selects and joins apart. It goes round no loop.
    fn by_cases(&mut self, sides: [TermId; 2], knowledge: &Rc<Knowledge>, depth: u32) -> bool {
        if self.locally(sides, knowledge) {
            return true;
        }
        if depth == MAX_CASES || !self.proof.spend(16) {
            return false;
        }
        let sides = sides.map(|side| self.proof.rewrite(knowledge, side));
        let normal = &self.proof.symbols.normal;
        let nearby =
            sides.into_iter().chain(sides.into_iter().flat_map(|side| normal.operands(side)));
        let test = nearby
            .filter(|&term| normal.operator(term) == Some(&Operator::Select))
            .map(|select| normal.operands(select)[0])
            .next();
        if let Some(test) = test {
            return [true, false].into_iter().all(|truth| {
                let (mut case, normal) =
                    (Knowledge::clone(knowledge), &mut self.proof.symbols.normal);
                let truth = normal.truth(truth);
                case.assume(normal, test, truth, None);
                self.by_cases(sides, &Rc::new(case), depth + 1)
            });
        }
        let edited = self.proof.edited;
        let Some(join) = self
            .proof
            .symbols
            .last_join(sides)
            .filter(|&join| !edited.function.cfg.is_header(join))
        else {
            return false;
        };
        self.proof.note(Step::Join(join));
        edited.entrances(join).into_iter().all(|(slot, end)| {
            let [Some(new), Some(old)] =
                sides.map(|side| self.proof.symbols.across(side, join, slot))
            else {
                return false;
            };
            let mut case = self.proof.knowledge(end);
            for &(from, to, origin) in &knowledge.equalities {
                let carried = [from, to].map(|side| self.proof.symbols.across(side, join, slot));
                if let [Some(from), Some(to)] = carried
                    && self.proof.symbols.normal.as_integer(to).is_some()
                    && !case.equalities.iter().any(|fact| (fact.0, fact.1) == (from, to))
                    && self.proof.spend(1)
                {
                    Rc::make_mut(&mut case).assume(
                        &mut self.proof.symbols.normal,
                        from,
                        to,
                        origin,
                    );
                }
            }
            self.by_cases([new, old], &case, depth + 1)
        })
    }
}
