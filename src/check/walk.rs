//! Proving what memory holds, by walking the control flow graph backwards from one access.
//!
//! Every live path must end at a *witness*: an access that shows the wanted content. The address
//! and the wanted value are translated through phis on the way. Alias analysis is asked afresh at
//! each write, and always about the access that the walk began at.

use rustc_hash::FxHashSet;

use super::edited::Point;
use super::proof::Proof;
use super::verdict::{Obstacle, Outcome, Step};
use super::witness::{Bearing, Goal, Need, Want};
use crate::llvm::oracle::{Bytes, Form};
use crate::ssa::{BlockId, Def, ValueId};

/// The most steps of one walk.
const FUEL: usize = 1 << 18;

struct Walk<'p, 'r> {
    proof: &'p mut Proof<'r>,
    goal: Goal,
    /// Each stretch that has been or will be walked, with the one that led to it.
    stretches: Vec<(Point, Need, Option<usize>)>,
    entered: FxHashSet<(BlockId, Need)>,
    /// A witness may have been overlooked, so a failure contradicts nothing.
    is_doubtful: bool,
}

impl Proof<'_> {
    /// Whether the load or reading call `read` gives `value`.
    pub(super) fn reads(&mut self, read: ValueId, value: ValueId) -> Outcome {
        self.walk_twice(read, Bytes::Read, Want::Value(value))
    }

    /// The same without help from any test, and so without a proof within the proof.
    /// Unless it `may_refine`, undefined memory does not count as holding `value`.
    pub(super) fn reads_plainly(
        &mut self,
        read: ValueId,
        value: ValueId,
        may_refine: bool,
    ) -> bool {
        let goal = Goal { may_refine, ..Goal::new(self, read, Bytes::Read, false) };
        self.edited.shape(read).ty == self.edited.shape(value).ty
            && self.walk(goal, Want::Value(value), FUEL / 64).is_ok()
    }

    /// Whether `write` leaves memory as it finds it, for every later observer.
    pub(super) fn is_silent(&mut self, write: ValueId) -> Outcome {
        let edited = self.edited;
        if self.memory().returns_twice() {
            return Err(Obstacle::ReturnsTwice);
        }
        let want = match edited.shape(write).form {
            Form::Store => Want::Value(edited.resolve(edited.operands(write)[0])),
            Form::Fill => Want::Repeated(edited.resolve(edited.operands(write)[1])),
            Form::Copy | Form::Move => {
                let (base, offset) = self.address(write, 1, false);
                Want::Copied(base, offset)
            }
            _ => {
                return Err(Obstacle::Overwritten {
                    write,
                    path: vec![edited.function.block(write)],
                });
            }
        };
        self.walk_twice(write, Bytes::Written, want)
    }

    fn walk_twice(&mut self, access: ValueId, bytes: Bytes, want: Want) -> Outcome {
        let mut walk = |with_tests: bool| {
            let goal = Goal::new(self, access, bytes, with_tests);
            self.walk(goal, want, FUEL)
        };
        walk(false).or_else(|_| walk(true))
    }

    fn walk(&mut self, goal: Goal, want: Want, fuel: usize) -> Outcome {
        self.search(fuel, |proof| {
            proof.attempt(|proof| {
                let need = goal.first_need(proof, want);
                if goal.holds_everywhere(proof, &need) {
                    return Ok(());
                }
                let stretches = vec![(proof.edited.point_of(goal.access), need, None)];
                let mut walk = Walk {
                    proof,
                    goal,
                    stretches,
                    entered: FxHashSet::default(),
                    is_doubtful: false,
                };
                let mut next = 0;
                while next < walk.stretches.len() {
                    walk.follow(next)
                        .map_err(|it| if walk.is_doubtful { Obstacle::Unknown } else { it })?;
                    next += 1;
                }
                Ok(())
            })
        })
    }
}

impl Walk<'_, '_> {
    /// The blocks from that of a stretch down to the access.
    fn path(&self, stretch: usize) -> Vec<BlockId> {
        let stretches = std::iter::successors(Some(stretch), |&at| self.stretches[at].2);
        let mut path: Vec<BlockId> = stretches.map(|at| self.stretches[at].0.block).collect();
        path.dedup();
        path
    }

    /// Walks up to the start of a block, unless a witness comes first.
    fn follow(&mut self, stretch: usize) -> Outcome {
        let (edited, (mut point, mut need, _)) = (self.proof.edited, self.stretches[stretch]);
        if self.goal.is_constant_memory(self.proof, &need) {
            return Ok(());
        }
        if !self.proof.spend(1 + point.index / 16) {
            return Err(Obstacle::Unknown);
        }
        while let Some(index) = point.index.checked_sub(1) {
            point.index = index;
            let instruction = edited.instruction_at(point).expect("a point lies within its block");
            match self.goal.bearing(self.proof, &need, instruction, point) {
                Bearing::None => {}
                Bearing::Unclear => self.is_doubtful = true,
                Bearing::Witness => return Ok(()),
                Bearing::Leaves(rest) => need = rest,
                Bearing::Splits(cases) => {
                    // The address may depend on the condition in a way that is not seen.
                    self.is_doubtful = true;
                    self.stretches
                        .extend(cases.into_iter().map(|case| (point, case, Some(stretch))));
                    return Ok(());
                }
                Bearing::Clobbers => {
                    return Err(Obstacle::Clobber { write: instruction, path: self.path(stretch) });
                }
                Bearing::Overwrites => {
                    return Err(Obstacle::Overwritten {
                        write: instruction,
                        path: self.path(stretch),
                    });
                }
                Bearing::Lacks => return Err(Obstacle::Lacks { path: self.path(stretch) }),
                Bearing::Fails(obstacle) => return Err(obstacle),
            }
        }
        if !self.entered.insert((point.block, need)) {
            return Ok(());
        }
        if point.block == BlockId::ENTRY {
            return Err(Obstacle::Lacks { path: self.path(stretch) });
        }
        let entrances = edited.entrances(point.block);
        if entrances.len() > 1 {
            self.proof.note(Step::Join(point.block));
        }
        for (slot, end) in entrances {
            let need = self.before(need, (point.block, slot), end).ok_or(Obstacle::Unknown)?;
            self.stretches.push((end, need, Some(stretch)));
        }
        Ok(())
    }

    /// What is needed at the `end` of an edge for `need` to hold after the phis of `join`.
    fn before(
        &mut self,
        mut need: Need,
        (join, slot): (BlockId, usize),
        end: Point,
    ) -> Option<Need> {
        let (edited, symbols) = (self.proof.edited, &mut self.proof.symbols);
        if end.block >= join {
            need.steady_below = need.steady_below.min(2 * join.as_u32());
        }
        match symbols.across(need.base, join, slot) {
            Some(base) if base == need.base => {}
            Some(address) if need.offset.is_some() => {
                let (base, more) = symbols.normal.split(address);
                (need.base, need.offset) =
                    (base, need.offset.map(|offset| offset.wrapping_add(more)));
            }
            // Its index is yet to be computed, but it lies in the same object.
            _ => {
                (need.base, need.offset) =
                    (symbols.across(symbols.normal.object(need.base), join, slot)?, None)
            }
        }
        let level = 2 * join.as_u32();
        if self.goal.length.is_some_and(|length| symbols.normal.level(length) >= level) {
            return None;
        }
        match &mut need.want {
            Want::Value(value)
            | Want::Part(value, _)
            | Want::Repeated(value)
            | Want::Lanes(value) => {
                let term = symbols.term(*value);
                if edited.function.def(*value) == Def::Phi && edited.function.block(*value) == join
                {
                    (edited.flags(*value) == 0).then_some(())?;
                    *value = edited.resolve(edited.operands(*value)[slot]);
                    (need.missing == u64::MAX).then_some(())?;
                    need.known_at = end;
                } else if symbols.normal.level(term) >= level {
                    return None;
                } else if end.block >= join
                    && edited.function.block(*value) >= join
                    && !edited.function.is_global(*value)
                {
                    // It has that term on every trip, but may be poison on some.
                    return None;
                }
            }
            Want::Copied(source, _) => (symbols.normal.level(*source) < level).then_some(())?,
        }
        Some(need)
    }
}
