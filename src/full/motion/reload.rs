//! A load in a loop that only a rare path clobbers: that path reads again, and the others do not.
//!
//! This is the one edit that may add a load to a path, since the loop may end after the rare one.
//!
//! ```text
//! loop:   %x = load i32, ptr @limit            ; becomes phi [ %x.pre, %entry ], [ %new, %latch ]
//! rare:   call void @refill()                  ; gets %x.reload = load i32, ptr @limit after it
//! latch:                                       ; gets %new = phi [ %x, %loop ], [ %x.reload, %rare ]
//! ```

use super::Motion;
use crate::plan::{Place, Planner, Recipe, Search};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};

impl Motion<'_, '_> {
    /// Makes `load` available on the back edge of `header`, for the next search to find.
    pub(super) fn reload_on_rare_path(
        &mut self,
        planner: &mut Planner<'_>,
        search: &mut Search,
        load: ValueId,
        header: BlockId,
    ) -> Option<()> {
        let (function, term) = (&planner.numbering.function, planner.numbering.term_of[load]);
        let &[entry, latch] = function.cfg.preds(header) else { return None };
        let pointer = planner.resolve(*function.operands(load).first()?);
        let fits = self.is_load(load)
            && entry < header
            && function.block(load) == header
            && function.block(pointer) < header;
        (fits
            && planner.dominators.dominates(header, latch)
            && self.solver.theory().stays_readable(load))
        .then_some(())?;

        let wanted = self.read_across(planner, term, (header, 1), false)?.term()?;
        let join = planner.numbering.home(wanted);
        let is_join = planner.numbering.terms.level(wanted) == Numbering::phi_level(join)
            && join > header
            && !planner.numbering.function.cfg.is_header(join);
        (is_join && planner.held_after(wanted, latch).is_none()).then_some(())?;
        let &[slot] = &search.with_gaps(planner, self, (wanted, join), 1)?[..] else { return None };
        let rare = planner.numbering.function.cfg.preds(join)[slot];
        let may_insert = self.can_insert(planner, rare, join)
            && self.solver.theory().can_place(load, latch, header);
        (may_insert
            && self.reload_pays(planner, load, (join, slot))
            && !self.copies.splits_shared_block(search))
        .then_some(())?;

        let reload = planner.numbering.add(Def::Unknown, 0, rare, &[pointer]);
        self.solver.add_copy(reload, load);
        self.copies.originals.insert(reload, load);
        self.copies.insert(
            planner,
            reload,
            Recipe::Reload { like: load, place: Place::Edge(rare, join) },
        );
        search.fill(slot, reload);
        search.build(planner, None, load);
        self.note_read_phis(planner, search, self.premises?);
        Some(())
    }
}
