//! What one instruction means for a claim about memory.

use std::rc::Rc;

use super::accesses::pointer_of;
use super::arithmetic::Predicate;
use super::edited::Point;
use super::knowledge::Knowledge;
use super::poison::View;
use super::proof::Proof;
use super::verdict::{Obstacle, Step};
use crate::llvm::Value;
use crate::llvm::oracle::{Bytes, Form, Shape};
use crate::plan::Recipe;
use crate::ssa::{Def, ValueId};
use crate::term::TermId;

/// What memory must hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Want {
    Value(ValueId),
    /// The bytes of a value from an offset on.
    Part(ValueId, u32),
    Repeated(ValueId),
    /// A vector, in the lanes that the access enables.
    Lanes(ValueId),
    /// What the source of the access holds, at this base and offset.
    Copied(TermId, i64),
}

/// What is left to show at some point of a walk.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Need {
    /// How alias analysis knows the memory: as the access's own, or as the source of a copy.
    pub(super) known_as: (ValueId, Bytes),
    /// For a call, the term of the call itself.
    pub(super) base: TermId,
    /// None if the address is somewhere in the object `base`.
    pub(super) offset: Option<i64>,
    pub(super) want: Want,
    /// For a constant, the bytes that no later write has set, one bit each.
    pub(super) missing: u64,
    /// Unknowns from this level on may be those of an earlier iteration. `u32::MAX` if there is none.
    pub(super) steady_below: u32,
    /// Where the wanted value was last chosen. The tests on the way to there count.
    pub(super) known_at: Point,
}

pub(super) enum Bearing {
    None,
    Witness,
    /// A replaced load of the same memory, whose value cannot be told from its replacement.
    Unclear,
    Leaves(Need),
    Splits([Need; 2]),
    Clobbers,
    Overwrites,
    /// The wanted value is computed here, so nothing earlier has it.
    Lacks,
    Fails(Obstacle),
}

/// The access that a walk begins at.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) access: ValueId,
    pub(super) shape: Shape,
    pub(super) bytes: Bytes,
    /// In bytes, if that is fixed.
    pub(super) size: Option<i64>,
    /// That of a fill or a copy.
    pub(super) length: Option<TermId>,
    pub(super) with_tests: bool,
    /// Whether undefined memory may count as holding the wanted constant.
    pub(super) may_refine: bool,
}

impl Goal {
    pub(super) fn new(
        proof: &mut Proof<'_>,
        access: ValueId,
        bytes: Bytes,
        with_tests: bool,
    ) -> Self {
        let (size, length) = proof.extent(access);
        let (shape, may_refine) = (proof.edited.shape(access), bytes != Bytes::Written);
        Self { access, shape, bytes, size, length, with_tests, may_refine }
    }

    pub(super) fn removes(&self) -> bool {
        self.bytes == Bytes::Written
    }

    pub(super) fn first_need(&self, proof: &mut Proof<'_>, mut want: Want) -> Need {
        let edited = proof.edited;
        let (base, offset) =
            proof.address(self.access, pointer_of(self.shape.form), self.with_tests);
        // The lanes that are not read may be anything.
        if let (Form::MaskedLoad, Want::Value(value), &[.., rest, _]) =
            (self.shape.form, want, edited.operands(self.access))
            && edited.shape(value).form != Form::MaskedLoad
            && edited.is_constant(edited.resolve(rest))
            && edited.oracle.constant(edited.llvm(edited.resolve(rest))).is_poison
        {
            want = Want::Lanes(value);
        }
        let (known_as, known_at) = ((self.access, self.bytes), edited.point_of(self.access));
        Need {
            known_as,
            base,
            offset: Some(offset),
            want,
            missing: u64::MAX,
            steady_below: u32::MAX,
            known_at,
        }
    }

    /// The constant that is wanted, if it is one.
    pub(super) fn constant(&self, proof: &Proof<'_>, need: &Need) -> Option<Value> {
        let Want::Value(value) = need.want else { return None };
        proof.edited.is_constant(value).then(|| proof.edited.llvm(value))
    }

    /// Whether a read that finds the constant `found` may give the wanted one.
    pub(super) fn accepts(&self, proof: &mut Proof<'_>, need: &Need, found: Option<Value>) -> bool {
        let (Some(found), Some(wanted)) = (found, self.constant(proof, need)) else { return false };
        let [has, wants] = [found, wanted].map(|it| proof.edited.oracle.constant(it));
        proof.symbols.normal.constant(found) == proof.symbols.normal.constant(wanted)
            || if self.removes() {
                wants.is_poison
            } else {
                self.may_refine && (has.is_poison || has.is_undef && !wants.has_poison)
            }
    }

    pub(super) fn is_constant_memory(&self, proof: &mut Proof<'_>, need: &Need) -> bool {
        let pointer = proof
            .symbols
            .normal
            .as_other_constant(need.base)
            .filter(|_| self.shape.form == Form::Load);
        let read = pointer.zip(need.offset).and_then(|(pointer, offset)| {
            proof.edited.oracle.read_through(self.shape.ty, pointer.base, offset)
        });
        let holds = self.accepts(proof, need, read)
            || read.is_some_and(|read| self.has_missing_bytes(proof, need, read));
        holds.then(|| proof.note(Step::ConstantMemory(self.access))).is_some()
    }

    /// Whether the claim holds whatever is written on the way.
    pub(super) fn holds_everywhere(&self, proof: &mut Proof<'_>, need: &Need) -> bool {
        let edited = proof.edited;
        let (Form::Load, Want::Value(wanted), true) = (self.shape.form, need.want, self.with_tests)
        else {
            return false;
        };
        let knowledge = proof.knowledge(need.known_at);
        // A load at the address of a constant can only be from that constant.
        let equals = knowledge.comparisons.iter().filter(|fact| fact.predicate == Predicate::EQ);
        let mut pairs = equals.flat_map(|fact| [fact.sides, [fact.sides[1], fact.sides[0]]]);
        let at_constant = pairs.any(|[pointer, constant]| {
            let ((base, own), (object, offset)) =
                (proof.symbols.normal.split(pointer), proof.symbols.normal.split(constant));
            let Some(global) =
                proof.symbols.normal.as_other_constant(object).filter(|_| base == need.base)
            else {
                return false;
            };
            let start = need.offset.and_then(|it| it.checked_sub(own)?.checked_add(offset));
            let read = start
                .and_then(|start| edited.oracle.read_within(self.shape.ty, global.base, start));
            self.accepts(proof, need, read)
        });
        if at_constant {
            proof.note(Step::ConstantMemory(self.access));
        }
        at_constant
            || edited.group(self.access).iter().any(|&other| {
                let held = if edited.shape(other).form == Form::Load {
                    other
                } else {
                    edited.operands(other)[0]
                };
                // What replaces a load that has broken its promise need not be what memory holds.
                let promiser = if edited.shape(wanted).form == Form::Load { wanted } else { other };
                let holds = edited.resolve(held) == wanted
                    && edited.is_available(other, need.known_at)
                    && (held != other || !edited.promises_more(promiser, Some(self.access)));
                holds.then(|| proof.note(Step::Group(other))).is_some()
            })
    }

    /// Where the pointer that is an operand of `access` lies, relative to an address.
    pub(super) fn distance(
        &self,
        proof: &mut Proof<'_>,
        (base, offset): (TermId, Option<i64>),
        access: ValueId,
        operand: usize,
    ) -> Option<i64> {
        let bits = proof.symbols.normal.bits(base);
        let mut attempts =
            [false, true].into_iter().filter(|&with_tests| self.with_tests || !with_tests);
        let by_base = attempts.find_map(|with_tests| {
            let (other, start) = proof.address(access, operand, with_tests);
            (other == base).then_some(start)
        });
        let start = by_base.or_else(|| {
            let (other, start) = self.with_tests.then(|| proof.address(access, operand, false))?;
            start.checked_add(proof.gap([base, other], proof.edited.points_of(access)[0])?)
        })?;
        // Further apart, two accesses could meet by wrapping round.
        start.checked_sub(offset?).filter(|distance| {
            *distance == 0 || bits > 2 && distance.unsigned_abs() >> (bits - 2) == 0
        })
    }

    pub(super) fn bearing(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        instruction: ValueId,
        point: Point,
    ) -> Bearing {
        let (edited, shape) = (proof.edited, proof.edited.shape(instruction));
        if shape.form.reads() && !shape.writes {
            let bearing = self.of_read(proof, need, instruction);
            if !matches!(bearing, Bearing::None) {
                return bearing;
            }
        } else if (shape.writes || shape.form == Form::Alloca) && !edited.is_removed(instruction) {
            return if proof.spend(2) {
                self.of_write(proof, need, instruction)
            } else {
                Bearing::Fails(Obstacle::Unknown)
            };
        }
        if need.want != Want::Value(instruction) {
            return Bearing::None;
        }
        let operands = edited.operands(instruction);
        match edited.recipe(instruction) {
            Some(Recipe::Extract { offset, .. }) => {
                Bearing::Leaves(Need { want: Want::Part(operands[0], offset), ..*need })
            }
            Some(Recipe::Splat { .. }) => {
                Bearing::Leaves(Need { want: Want::Repeated(operands[0]), ..*need })
            }
            Some(Recipe::Select { .. }) if self.shape.form == Form::MaskedLoad => match *edited
                .operands(self.access)
            {
                [.., mask, rest, _]
                    if [mask, rest].map(|it| edited.resolve(it)) == [operands[0], operands[2]] =>
                {
                    Bearing::Leaves(Need { want: Want::Lanes(operands[1]), ..*need })
                }
                _ => Bearing::Fails(Obstacle::Unknown),
            },
            Some(Recipe::Select { .. }) if proof.is_safe_condition(operands[0], self.access) => {
                self.by_cases(proof, need, operands, point)
            }
            // A test may yet show that an earlier access has an equal value.
            _ if matches!(edited.function.def(instruction), Def::Op(_)) => Bearing::None,
            _ => Bearing::Fails(Obstacle::Unknown),
        }
    }

    fn by_cases(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        select: &[ValueId],
        point: Point,
    ) -> Bearing {
        let test = proof.symbols.term(select[0]);
        let known: Rc<Knowledge> =
            if self.with_tests { proof.knowledge(point) } else { Rc::default() };
        Bearing::Splits([(true, select[1]), (false, select[2])].map(|(truth, arm)| {
            let normal = &mut proof.symbols.normal;
            let (mut case, truth) = (Knowledge::clone(&known), normal.truth(truth));
            // What follows from the condition may be said of other values than the accesses use.
            case.equalities.push((test, truth, None));
            let address = case.rewrite(normal, need.base, &mut Vec::new());
            let (base, more) = normal.split(address);
            Need {
                base,
                offset: need.offset.map(|offset| offset.wrapping_add(more)),
                want: Want::Value(arm),
                ..*need
            }
        }))
    }

    /// Whether memory that holds `held` holds `wanted`.
    pub(super) fn is_same(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        held: ValueId,
        wanted: ValueId,
    ) -> bool {
        let (edited, held) = (proof.edited, proof.edited.resolve(held));
        if held == wanted || !self.with_tests || edited.shape(held).ty != edited.shape(wanted).ty {
            return held == wanted;
        }
        let terms = [wanted, held].map(|value| proof.symbols.term(value));
        let (new, old) = if self.removes() { (held, wanted) } else { (wanted, held) };
        terms.iter().all(|&term| proof.symbols.normal.level(term) < need.steady_below)
            && [need.known_at, edited.point_of(self.access)].into_iter().any(|point| {
                let knowledge = proof.knowledge(point);
                [held, wanted].iter().all(|&value| edited.is_available(value, point))
                    && proof.rewrite(&knowledge, terms[0]) == proof.rewrite(&knowledge, terms[1])
                    && proof.is_no_more_poisonous(View::new(new), View::new(old), point).is_ok()
            })
    }

    /// Whether a test has found two values equal, be one of them more poisonous or not.
    fn is_tested_equal(&self, proof: &mut Proof<'_>, need: &Need, values: [ValueId; 2]) -> bool {
        self.with_tests && {
            let knowledge = proof.knowledge(need.known_at);
            let [first, second] = values.map(|value| proof.symbols.term(value));
            first != second && proof.rewrite(&knowledge, first) == proof.rewrite(&knowledge, second)
        }
    }

    fn of_read(&self, proof: &mut Proof<'_>, need: &Need, read: ValueId) -> Bearing {
        let (edited, shape) = (proof.edited, proof.edited.shape(read));
        let is_load = shape.form == Form::Load;
        if is_load != matches!(self.shape.form, Form::Load | Form::Store)
            || self.shape.is_atomic && !shape.is_atomic
        {
            return Bearing::None;
        }
        let Some(start) = self.distance(proof, (need.base, need.offset), read, 0) else {
            return Bearing::None;
        };
        let own = Some(self.access).filter(|_| !self.removes());
        let allowed = own.map_or(0, |own| edited.function.flags(own));
        let promises_more =
            |read: ValueId| edited.flags(read) & !allowed != 0 || edited.promises_more(read, own);
        // What replaces a load that has broken its promise need not be what memory holds.
        let is_faithful = !edited.is_replaced(read)
            || !promises_more(read)
            || edited.shape(edited.resolve(read)).form == shape.form;
        let held = edited.resolve(read);
        match need.want {
            Want::Part(source, offset)
                if held == source && start == -i64::from(offset) && is_faithful =>
            {
                let was_loaded = edited.shape(source).form == Form::Load;
                if !edited.oracle.can_cut(self.shape.ty, edited.llvm(read), offset, true)
                    && (was_loaded
                        || !edited.oracle.can_cut(
                            self.shape.ty,
                            edited.llvm(source),
                            offset,
                            false,
                        ))
                {
                    // The store that this load has got it from may yet do.
                    return if read == source {
                        Bearing::Fails(Obstacle::Spreads(source))
                    } else {
                        Bearing::None
                    };
                }
            }
            Want::Value(wanted) if start == 0 && shape.ty == self.shape.ty && is_faithful => {
                // Folding may have made up a number for undefined bytes.
                if self.removes()
                    && edited.is_constant(held)
                    && edited.operands(self.access)[0] != read
                    || !is_load && !self.has_same_arguments(proof, need, read)
                {
                    return Bearing::None;
                }
                let fits = self.is_same(proof, need, read, wanted)
                    || edited.is_constant(held)
                        && self.has_missing_bytes(proof, need, edited.llvm(held));
                if !fits {
                    let may_fit = edited.recipe(held).is_some() && edited.recipe(wanted).is_none()
                        || self.is_tested_equal(proof, need, [held, wanted]);
                    return if may_fit { Bearing::Unclear } else { Bearing::None };
                }
                if !self.removes()
                    && edited.shape(held).form == shape.form
                    && promises_more(held)
                    && promises_more(read)
                {
                    // The promise may be that of a value that was stored.
                    return if wanted != held {
                        Bearing::Unclear
                    } else if held == read {
                        Bearing::Fails(Obstacle::Promises(held, self.access))
                    } else {
                        Bearing::None
                    };
                }
                // The write that it has its value from must answer for type and capture.
                if self.removes()
                    && edited.shape(held).form != Form::Load
                    && edited.operands(self.access)[0] != read
                {
                    return Bearing::Unclear;
                }
                if need.known_as.1 == Bytes::Written
                    && !proof.memory().keeps_type(edited.llvm(read), true, edited.llvm(self.access))
                {
                    // An earlier store may yet show the type.
                    return if held == read {
                        Bearing::Fails(Obstacle::Retypes { access: read })
                    } else {
                        Bearing::None
                    };
                }
            }
            Want::Value(_) if start == 0 && !is_faithful => return Bearing::Unclear,
            _ => return Bearing::None,
        }
        proof.note(Step::Read(read));
        Bearing::Witness
    }

    /// Whether the arguments of a call, which have the terms of the goal's, are no more poisonous.
    fn has_same_arguments(&self, proof: &mut Proof<'_>, need: &Need, call: ValueId) -> bool {
        let edited = proof.edited;
        let mut pairs = edited.operands(call).iter().zip(edited.operands(self.access)).enumerate();
        edited.llvm(call).signature() == edited.llvm(self.access).signature()
            && pairs.all(|(position, (&own, &other))| {
                let own = edited.resolve(own);
                // On an earlier trip it may have been poison.
                let is_steady = edited.function.is_global(own)
                    || 2 * edited.function.block(own).as_u32() < need.steady_below;
                own == edited.resolve(other) && is_steady
                    || if self.shape.form == Form::MaskedLoad {
                        position == 0
                    } else {
                        !proof.symbols.computes(own)
                    }
            })
    }
}
