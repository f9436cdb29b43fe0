//! Where an access lies, and how far it reaches.

use super::edited::Point;
use super::proof::Proof;
use crate::llvm::oracle::{Bytes, Form, Overlap, Question};
use crate::ssa::{Def, ValueId};
use crate::term::TermId;

/// How many joins two addresses are followed through in search of a common base.
const MAX_JOINS: usize = 4;
/// How many of the values behind a condition or an address are looked at.
const MAX_BEHIND: usize = 64;

impl Proof<'_> {
    /// The base and offset of the pointer that is an operand of `access`.
    pub(super) fn address(
        &mut self,
        access: ValueId,
        operand: usize,
        with_tests: bool,
    ) -> (TermId, i64) {
        if let Some(&address) = self.addresses[usize::from(with_tests)].get(&(access, operand)) {
            return address;
        }
        let edited = self.edited;
        let mut term = match edited.shape(access).form {
            Form::ReadingCall => {
                let arguments = self.symbols.operand_terms(access);
                self.symbols.compose(access, &arguments)
            }
            _ => self.symbols.term(edited.operands(access)[operand]),
        };
        if with_tests {
            let knowledge = self.knowledge(edited.points_of(access)[0]);
            term = self.rewrite(&knowledge, term);
        }
        let address = self.symbols.normal.split(term);
        self.addresses[usize::from(with_tests)].insert((access, operand), address);
        address
    }

    /// The constant that the second address lies beyond the first, where phis hide that. It is
    /// guessed from one way into their joins, and then proved.
    pub(super) fn gap(&mut self, addresses: [TermId; 2], point: Point) -> Option<i64> {
        let mut carried = addresses;
        for _ in 0..MAX_JOINS {
            let join = self.symbols.last_join(carried)?;
            let &(slot, _) = self.edited.entrances(join).first().filter(|_| self.spend(1))?;
            carried = [
                self.symbols.across(carried[0], join, slot)?,
                self.symbols.across(carried[1], join, slot)?,
            ];
            let [(first, near), (second, far)] =
                carried.map(|address| self.symbols.normal.split(address));
            if first == second && self.symbols.normal.is_pointer(first) {
                let gap = far.wrapping_sub(near);
                let moved = self.symbols.normal.sum(
                    self.symbols.normal.bits(first),
                    &[(addresses[0], 1)],
                    gap,
                );
                return self.are_equal([moved, addresses[1]], point, None).then_some(gap);
            }
        }
        None
    }

    /// Whether a `select` on `condition` may stand for `load`: either the address is made from that
    /// very value, or nothing behind it has a flag.
    pub(super) fn is_safe_condition(&self, condition: ValueId, load: ValueId) -> bool {
        let edited = self.edited;
        let behind = |root: ValueId| {
            let (mut all, mut next) = (vec![edited.resolve(root)], 0);
            while let Some(&value) = all.get(next).filter(|_| next < MAX_BEHIND) {
                next += 1;
                if matches!(edited.function.def(value), Def::Op(_) | Def::Phi) {
                    for &operand in edited.operands(value) {
                        all.extend(Some(edited.resolve(operand)).filter(|it| !all.contains(it)));
                    }
                }
            }
            all
        };
        behind(edited.operands(load)[0]).contains(&condition)
            || behind(condition).into_iter().all(|value| edited.flags(value) == 0)
    }

    /// The bytes that a load, store, fill or copy accesses, if that is fixed; and a length operand.
    pub(super) fn extent(&mut self, access: ValueId) -> (Option<i64>, Option<TermId>) {
        let shape = self.edited.shape(access);
        if !matches!(shape.form, Form::Fill | Form::Copy | Form::Move) {
            return ((shape.size > 0).then_some(shape.size.into()), None);
        }
        let length = self.symbols.term(self.edited.operands(access)[2]);
        (self.symbols.normal.as_integer(length).filter(|&bytes| bytes >= 0), Some(length))
    }

    /// What alias analysis says of `write` and some memory of `access`.
    pub(super) fn overlap(
        &mut self,
        write: ValueId,
        (access, bytes): (ValueId, Bytes),
        cross_iteration: bool,
    ) -> Overlap {
        let edited = self.edited;
        // A scope begins anew each time that its declaration runs.
        let ignore_scopes = cross_iteration && edited.has_scope_in_loop();
        let (write, access) = (edited.llvm(write), edited.llvm(access));
        self.memory().overlap(&Question { write, access, bytes, cross_iteration, ignore_scopes })
    }
}

/// The operand of an access that is its address.
pub(super) fn pointer_of(form: Form) -> usize {
    usize::from(matches!(form, Form::Store | Form::MaskedStore))
}
