//! The values whose flags can no longer be relied on, because they stand in for another.
//!
//! Weakening comes last, so a survivor still has its flags when it is evaluated again. A result
//! that is drawn from them would pass to the replaced value, which never had them.
//!
//! ```text
//! %n = add nsw i8 %p, 1
//! %e = icmp sgt i8 %n, %x      ; true once %x turns out to be %p, but only thanks to nsw
//! %w = add i8 %p, 1
//! %l = icmp sgt i8 %w, %x      ; has become %e already, so %e must not become true
//! ```

use cranelift_entity::SecondaryMap;

use super::Motion;
use crate::plan::Planner;
use crate::ssa::{Def, ValueId};

#[derive(Default)]
pub(super) struct Pledges {
    /// Survivors, and all that they are computed from.
    pledged: SecondaryMap<ValueId, bool>,
    /// Replaced values whose survivor is poison only where they are, as it stands.
    exact: SecondaryMap<ValueId, bool>,
    /// How many of the planner's replacements and demands have been taken in.
    seen: [usize; 2],
}

impl Motion<'_, '_> {
    pub(super) fn is_pledged(&mut self, planner: &Planner<'_>, value: ValueId) -> bool {
        for (replaced, survivor) in planner.merges_since(&mut self.pledges.seen) {
            match replaced {
                // Memory holds the same, whatever becomes of the value that was stored.
                Some(replaced) if self.is_load(replaced) => {}
                Some(replaced) if self.is_exact(planner, replaced, survivor) => {
                    self.pledges.exact[replaced] = true;
                }
                _ => self.pledge(planner, survivor),
            }
        }
        self.pledges.pledged[value]
    }

    /// Whether `survivor` is `replaced` over again, with no further flag anywhere behind it.
    fn is_exact(&self, planner: &Planner<'_>, replaced: ValueId, survivor: ValueId) -> bool {
        let function = &planner.numbering.function;
        let stands_for = |(&own, &other): (&ValueId, &ValueId)| {
            own == other || self.pledges.exact[other] && planner.resolve(other) == own
        };
        !self.pledges.pledged[replaced]
            && !planner.is_new(survivor)
            && matches!(function.def(replaced), Def::Op(_))
            && function.def(survivor) == function.def(replaced)
            && function.flags(survivor) & !function.flags(replaced) == 0
            && !self.solver.theory().has_annotations(survivor)
            && function.operands(survivor).iter().zip(function.operands(replaced)).all(stands_for)
    }

    fn pledge(&mut self, planner: &Planner<'_>, survivor: ValueId) {
        let (function, mut open) = (&planner.numbering.function, vec![survivor]);
        while let Some(value) = open.pop() {
            if !function.is_global(value)
                && !std::mem::replace(&mut self.pledges.pledged[value], true)
            {
                open.push(planner.resolve(value));
                // A load from a poisoned address would be undefined behaviour.
                open.extend(function.operands(value).iter().filter(|_| !self.is_load(value)));
            }
        }
    }
}
