//! What a write means for a claim about memory.

use super::accesses::pointer_of;
use super::proof::Proof;
use super::verdict::{Obstacle, Step};
use super::witness::{Bearing, Goal, Need, Want};
use crate::llvm::Value;
use crate::llvm::oracle::{Bytes, Form, Overlap};
use crate::ssa::ValueId;
use crate::term::TermId;

/// The widest constant that is compared byte by byte.
const MAX_BYTES: i64 = 64;

impl Goal {
    pub(super) fn of_write(&self, proof: &mut Proof<'_>, need: &Need, write: ValueId) -> Bearing {
        let edited = proof.edited;
        let bearing = match (self.of_new_object(proof, need, write), need.want) {
            (Some(bearing), _) => bearing,
            _ if !edited.shape(write).writes => return Bearing::None,
            (_, Want::Copied(base, offset)) => self.on_copy(proof, need, (base, offset), write),
            _ => match self.place(proof, need, (need.base, need.offset), need.known_as, write) {
                Overlap::None => {
                    proof.note(Step::Passed(write));
                    return Bearing::None;
                }
                Overlap::At(start) => self.of_write_at(proof, need, write, start),
                Overlap::Possible => self.of_write_somewhere(proof, need, write),
            },
        };
        let counts = matches!(bearing, Bearing::Witness | Bearing::Leaves(_));
        // The lanes that a masked load leaves out do not come from memory.
        if counts && self.shape.form == Form::MaskedLoad && matches!(need.want, Want::Value(_)) {
            return Bearing::Fails(Obstacle::Unknown);
        }
        let is_typed = need.known_as.1 == Bytes::Written && !matches!(need.want, Want::Copied(..));
        if counts
            && is_typed
            && !proof.memory().keeps_type(edited.llvm(write), false, edited.llvm(self.access))
        {
            return Bearing::Fails(Obstacle::Retypes { access: write });
        }
        if counts {
            proof.note(Step::Wrote(write));
        }
        bearing
    }

    /// Where `write` lies relative to the goal's bytes at `address`.
    fn place(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        address: (TermId, Option<i64>),
        known_as: (ValueId, Bytes),
        write: ValueId,
    ) -> Overlap {
        let form = proof.edited.shape(write).form;
        let has_address =
            matches!(form, Form::Store | Form::MaskedStore | Form::Fill | Form::Copy | Form::Move);
        let is_apart = |proof: &mut Proof<'_>, start: i64| {
            let length = proof.extent(write).0;
            length.is_some_and(|length| start.saturating_add(length) <= 0)
                || self.size.is_some_and(|size| start >= size && length.is_some())
        };
        let distance = (has_address && self.shape.form != Form::ReadingCall)
            .then(|| self.distance(proof, address, write, pointer_of(form)))
            .flatten();
        if distance.is_some_and(|start| is_apart(proof, start)) {
            return Overlap::None;
        }
        if let Some(start) = distance
            .filter(|&start| start == 0 || self.size.is_some() && proof.extent(write).0.is_some())
        {
            return Overlap::At(start);
        }
        match proof.overlap(write, known_as, need.steady_below != u32::MAX) {
            Overlap::At(start) if is_apart(proof, start) => Overlap::None,
            overlap => overlap,
        }
    }

    /// The bearing of an instruction that begins the life of the goal's object.
    fn of_new_object(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        instruction: ValueId,
    ) -> Option<Bearing> {
        let (edited, form) = (proof.edited, proof.edited.shape(instruction).form);
        let object = proof.symbols.normal.as_atom(proof.symbols.normal.object(need.base))?;
        let made = if form == Form::LifetimeStart {
            edited.resolve(*edited.operands(instruction).last()?)
        } else {
            instruction
        };
        (made == object && self.shape.form != Form::ReadingCall).then_some(())?;
        let byte = proof.memory().initial_byte(edited.llvm(object));
        let Some(byte) = byte.map(|byte| edited.oracle.constant(byte)) else {
            return Some(Bearing::Clobbers);
        };
        if byte.is_integer {
            return Some(self.of_bytes(proof, need, 0..i64::MAX, |_| Some(byte.number as u8)));
        }
        let is_defined =
            self.constant(proof, need).is_some_and(|it| !edited.oracle.constant(it).has_poison);
        Some(if is_defined && self.may_refine { Bearing::Witness } else { Bearing::Lacks })
    }

    /// The bearing of a write that may or may not touch the memory.
    fn of_write_somewhere(&self, proof: &mut Proof<'_>, need: &Need, write: ValueId) -> Bearing {
        let (edited, shape) = (proof.edited, proof.edited.shape(write));
        let operands = edited.operands(write);
        match (shape.form, need.want) {
            // Aligned accesses of one size coincide or are disjoint.
            (Form::Store, Want::Value(wanted))
                if shape.ty == self.shape.ty
                    && shape.is_atomic == self.shape.is_atomic
                    && [write, self.access]
                        .iter()
                        .all(|&access| edited.oracle.is_aligned(edited.llvm(access)))
                    && self.is_same(proof, need, operands[0], wanted) =>
            {
                // Of the source of a copy, the alignment is not known.
                if need.known_as.1 == Bytes::Source {
                    Bearing::Fails(Obstacle::Unknown)
                } else {
                    Bearing::Leaves(*need)
                }
            }
            (Form::Fill, _)
                if self.shape.form != Form::ReadingCall
                    && self.fills_object(proof, need, write) =>
            {
                self.of_fill(proof, need, write, 0..i64::MAX)
            }
            // The walk has lost the address, which may have told the two apart.
            (Form::Store | Form::Fill | Form::Copy | Form::Move, _) if need.offset.is_none() => {
                Bearing::Fails(Obstacle::Unknown)
            }
            _ => Bearing::Clobbers,
        }
    }

    /// Whether `fill` sets every byte of the goal's object, outside which no access can be.
    fn fills_object(&self, proof: &mut Proof<'_>, need: &Need, fill: ValueId) -> bool {
        let (edited, object) = (proof.edited, proof.symbols.normal.object(need.base));
        let normal = &proof.symbols.normal;
        let value =
            normal.as_atom(object).map(|it| edited.llvm(it)).or_else(|| normal.as_constant(object));
        let size = value.map_or(0, |value| edited.oracle.object_size(value));
        size > 0
            && proof.address(fill, 0, false) == (object, 0)
            && proof.extent(fill).0.is_some_and(|length| length as u64 >= size)
    }

    fn covers(&self, proof: &mut Proof<'_>, write: ValueId, start: i64) -> bool {
        match (proof.extent(write), self.size) {
            ((Some(length), _), Some(size)) => start <= 0 && start.saturating_add(length) >= size,
            ((_, length), _) => start == 0 && length.is_some() && length == self.length,
        }
    }

    /// The bearing of a write that begins `start` bytes into the goal's.
    fn of_write_at(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        write: ValueId,
        start: i64,
    ) -> Bearing {
        let (edited, shape) = (proof.edited, proof.edited.shape(write));
        let operands = edited.operands(write);
        let covers = self.covers(proof, write, start);
        let bytes = if covers {
            0..i64::MAX
        } else {
            start..start.saturating_add(proof.extent(write).0.unwrap_or(0))
        };
        let is_same_access =
            start == 0 && shape.ty == self.shape.ty && (shape.is_atomic || !self.shape.is_atomic);
        match (shape.form, need.want) {
            (Form::Store, Want::Value(wanted))
                if is_same_access && self.is_same(proof, need, operands[0], wanted) =>
            {
                Bearing::Witness
            }
            (Form::MaskedStore, Want::Lanes(wanted)) if start == 0 => {
                let mask = |access: ValueId, from_end: usize| {
                    edited.operands(access).iter().nth_back(from_end).map(|&it| edited.resolve(it))
                };
                let stored_mask = operands
                    .iter()
                    .rev()
                    .find(|&&it| !edited.shape(it).is_pointer)
                    .map(|&it| edited.resolve(it));
                let fits = edited.resolve(operands[0]) == wanted
                    && stored_mask == mask(self.access, 2)
                    && need.steady_below == u32::MAX;
                if fits { Bearing::Witness } else { Bearing::Overwrites }
            }
            _ if self.shape.is_atomic || shape.is_atomic => Bearing::Overwrites,
            (Form::Store, Want::Part(source, offset))
                if start == -i64::from(offset) && edited.resolve(operands[0]) == source =>
            {
                let fits =
                    edited.oracle.can_cut(self.shape.ty, edited.llvm(operands[0]), offset, false);
                if fits { Bearing::Witness } else { Bearing::Fails(Obstacle::Spreads(source)) }
            }
            (Form::Store, _) if edited.is_constant(edited.resolve(operands[0])) => {
                let stored = edited.llvm(edited.resolve(operands[0]));
                let constant = edited.oracle.constant(stored);
                // Folding makes up a number for undefined lanes, which only a read may do.
                if !self.may_refine && constant.has_undef || proof.extent(write).0.is_none() {
                    return Bearing::Fails(Obstacle::Unknown);
                }
                let is_exact = !self.removes() || shape.is_whole && self.shape.is_whole;
                let read = (covers && is_exact && self.length.is_none())
                    .then(|| edited.oracle.read(self.shape.ty, stored, -start))
                    .flatten();
                if self.accepts(proof, need, read) {
                    return Bearing::Witness;
                }
                if is_same_access && !shape.is_whole && constant.is_integer {
                    return Bearing::Overwrites;
                }
                self.of_bytes(proof, need, bytes, |at| {
                    edited.oracle.byte(stored, at - start).filter(|_| shape.is_whole)
                })
            }
            (Form::Fill, _) if covers || proof.extent(write).0.is_some() => {
                self.of_fill(proof, need, write, bytes)
            }
            (Form::Copy | Form::Move, _)
                if covers && (self.shape.is_whole || !self.removes() || self.length.is_some()) =>
            {
                let (base, offset) = proof.address(write, 1, self.with_tests);
                let need = Need {
                    known_as: (write, Bytes::Source),
                    base,
                    offset: Some(offset.wrapping_sub(start)),
                    ..*need
                };
                if self.is_constant_memory(proof, &need) {
                    Bearing::Witness
                } else {
                    Bearing::Leaves(need)
                }
            }
            // It may be equal for a reason that the walk does not see.
            (Form::Store, Want::Value(_))
                if is_same_access && self.may_be_known(proof, operands[0]) =>
            {
                Bearing::Fails(Obstacle::Unknown)
            }
            _ => Bearing::Overwrites,
        }
    }

    /// Whether a test on the way to the goal, or a join, may have told something about `value`.
    fn may_be_known(&self, proof: &mut Proof<'_>, value: ValueId) -> bool {
        let term = proof.symbols.term(value);
        let knowledge = proof.knowledge(proof.edited.point_of(self.access));
        proof.symbols.normal.level(term) > 0
            && proof
                .symbols
                .normal
                .as_atom(term)
                .is_none_or(|atom| proof.edited.shape(atom).form == Form::Load)
            && !knowledge.equalities.is_empty()
            || proof.symbols.computes(proof.edited.resolve(value))
    }

    fn of_fill(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        fill: ValueId,
        bytes: std::ops::Range<i64>,
    ) -> Bearing {
        let byte = proof.edited.operands(fill)[1];
        if let Want::Repeated(wanted) = need.want
            && self.is_same(proof, need, byte, wanted)
        {
            return if bytes == (0..i64::MAX) { Bearing::Witness } else { Bearing::Leaves(*need) };
        }
        // One that only has a constant's term may have filled memory with poison.
        let is_exact = !self.removes() || proof.edited.is_constant(proof.edited.resolve(byte));
        let number = proof.fixed(&Default::default(), byte).filter(|_| is_exact);
        self.of_bytes(proof, need, bytes, |_| number.map(|number| number as u8))
    }

    /// The byte at `at` of what is wanted, if that is a constant.
    fn wanted_byte(&self, proof: &mut Proof<'_>, need: &Need, at: i64) -> Option<u8> {
        match need.want {
            Want::Repeated(byte) => {
                proof.fixed(&Default::default(), byte).map(|number| number as u8)
            }
            _ => {
                let (oracle, wanted) = (proof.edited.oracle, self.constant(proof, need)?);
                // Folding makes up a number for an undefined lane, which a load must not be given.
                oracle
                    .byte(wanted, at)
                    .filter(|_| self.removes() || !oracle.constant(wanted).has_undef)
            }
        }
    }

    /// The bearing of a write that sets `bytes` to constants.
    fn of_bytes(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        bytes: std::ops::Range<i64>,
        byte: impl Fn(i64) -> Option<u8>,
    ) -> Bearing {
        if self.length.is_none() && !self.shape.is_whole {
            // Only a store of its own type is certain to leave the padding as such an access needs it.
            if self.removes() {
                return Bearing::Fails(Obstacle::Retypes { access: self.access });
            }
            if !self.constant(proof, need).is_some_and(Value::is_zero) {
                return Bearing::Fails(Obstacle::Unknown);
            }
            let size = self.size.filter(|&size| size <= MAX_BYTES && bytes == (0..i64::MAX));
            let is_zeroed = size.is_some_and(|size| (0..size).all(|at| byte(at) == Some(0)));
            return if is_zeroed { Bearing::Witness } else { Bearing::Fails(Obstacle::Unknown) };
        }
        let Some(size) = self.size.filter(|&size| size <= MAX_BYTES) else {
            let is_zero = self.constant(proof, need).is_some_and(Value::is_zero)
                || matches!(need.want, Want::Repeated(_))
                    && self.wanted_byte(proof, need, 0) == Some(0);
            let mut set = bytes.start.max(0)..bytes.end.min(bytes.start.max(0) + MAX_BYTES);
            return match is_zero && set.all(|at| byte(at) == Some(0)) {
                true if bytes == (0..i64::MAX) && byte(i64::from(i32::MAX)) == Some(0) => {
                    Bearing::Witness
                }
                true if bytes.end.saturating_sub(bytes.start) <= MAX_BYTES => {
                    Bearing::Leaves(*need)
                }
                _ => Bearing::Fails(Obstacle::Unknown),
            };
        };
        let mut missing = need.missing & u64::MAX >> (MAX_BYTES - size.max(1));
        for at in (bytes.start.max(0)..bytes.end.min(size)).filter(|at| need.missing >> at & 1 == 1)
        {
            match (byte(at), self.wanted_byte(proof, need, at)) {
                (Some(has), Some(wants)) if has == wants => missing &= !(1 << at),
                (None, Some(_)) => return Bearing::Fails(Obstacle::Unknown),
                _ => return Bearing::Overwrites,
            }
        }
        if missing == 0 { Bearing::Witness } else { Bearing::Leaves(Need { missing, ..*need }) }
    }

    /// Whether `constant`, of the goal's type, has the bytes that no later write has set.
    pub(super) fn has_missing_bytes(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        constant: Value,
    ) -> bool {
        let oracle = proof.edited.oracle;
        need.missing != u64::MAX
            && matches!(
                self.of_bytes(proof, need, 0..i64::MAX, |at| oracle.byte(constant, at)),
                Bearing::Witness
            )
    }

    /// For a copy to be silent, an earlier one must have made its two regions equal.
    fn on_copy(
        &self,
        proof: &mut Proof<'_>,
        need: &Need,
        (base, offset): (TermId, i64),
        write: ValueId,
    ) -> Bearing {
        let (edited, own, source) = (proof.edited, (need.base, need.offset), (base, Some(offset)));
        if self.place(proof, need, own, need.known_as, write) == Overlap::None
            && self.place(proof, need, source, (self.access, Bytes::Source), write) == Overlap::None
        {
            proof.note(Step::Passed(write));
            return Bearing::None;
        }
        if edited.shape(write).form != Form::Copy {
            return Bearing::Clobbers;
        }
        for (to, from, undoes) in [(own, source, false), (source, own, true)] {
            if let Some(start) = self.distance(proof, to, write, 0)
                && self.distance(proof, from, write, 1) == Some(start)
                && self.covers(proof, write, start)
            {
                let keeps_type =
                    proof.memory().keeps_type(edited.llvm(write), undoes, edited.llvm(self.access));
                return if keeps_type {
                    Bearing::Witness
                } else {
                    Bearing::Fails(Obstacle::Retypes { access: write })
                };
            }
        }
        Bearing::Clobbers
    }
}
