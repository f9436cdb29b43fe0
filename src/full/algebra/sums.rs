//! Sums whose parts cancel, however they are grouped.

use smallvec::SmallVec;

use super::Algebra;
use crate::full::program::Kind;
use crate::solve::Numbering;
use crate::term::TermId;

/// How many additions and subtractions of one sum are taken apart.
const MAX_STEPS: usize = 12;

impl Algebra<'_> {
    /// What is left of the sum `term`, if that is a constant, or one part plus a constant.
    ///
    /// The result lacks parts that could be poison, so it must not become the term of a value that stays.
    pub(in crate::full) fn cancel(
        &mut self,
        numbering: &mut Numbering,
        term: TermId,
    ) -> Option<TermId> {
        let (Kind::Add { bits } | Kind::Sub { bits }) = self.root_kind(numbering, term) else {
            return None;
        };
        let mut open = SmallVec::<[(TermId, i64); 8]>::from_slice(&[(term, 1)]);
        let mut parts = SmallVec::<[(TermId, i64); 8]>::new();
        let (mut constant, mut steps, mut has_cancelled) = (0i64, 0, false);
        while let Some((term, sign)) = open.pop() {
            match (self.root_kind(numbering, term), numbering.terms.operands(term)) {
                _ if steps > MAX_STEPS => return None,
                (Kind::Add { .. }, &[left, right]) => open.extend([(left, sign), (right, sign)]),
                (Kind::Sub { .. }, &[left, right]) => open.extend([(left, sign), (right, -sign)]),
                (Kind::Plus { offset, .. }, &[base]) => {
                    constant = constant.wrapping_add(offset.wrapping_mul(sign));
                    open.push((base, sign));
                }
                _ => {
                    if let Some(number) = self.as_integer(numbering, term) {
                        constant = constant.wrapping_add(number.wrapping_mul(sign));
                    } else if let Some(opposite) =
                        parts.iter().position(|&part| part == (term, -sign))
                    {
                        parts.swap_remove(opposite);
                        has_cancelled = true;
                    } else {
                        parts.push((term, sign));
                    }
                    continue;
                }
            }
            steps += 1;
        }
        match parts[..] {
            [] => Some(self.integer(numbering, bits, constant)),
            [(only, 1)] if has_cancelled => Some(self.plus(numbering, bits, only, constant)),
            _ => None,
        }
    }
}
