//! How each value is used, and the shapes of value that machine code gets for nothing.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::Motion;
use crate::full::program::{Kind, Role};
use crate::plan::Planner;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId, sized};

#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    pub(super) count: u32,
    /// The last block that needs it at its start or later, plus one.
    pub(super) until: u32,
    /// Some user can take in a compare or an address for nothing, but not a phi of them.
    pub(super) absorbed: bool,
    /// Its one user is arithmetic in the same block, which many targets let read memory.
    pub(super) takes_memory: bool,
    /// A branch or a comparison uses it, which a constant may decide.
    pub(super) decides: bool,
}

impl Motion<'_, '_> {
    pub(super) fn kind_of(&self, numbering: &Numbering, value: ValueId) -> Kind {
        match numbering.function.def(value) {
            Def::Op(op) => self.solver.algebra().kind(op),
            _ => Kind::Other,
        }
    }

    /// Whether `value` may cost nothing where it is, as part of a branch or of an access.
    pub(super) fn is_free(&self, numbering: &Numbering, value: ValueId) -> bool {
        matches!(self.kind_of(numbering, value), Kind::Compare(_) | Kind::Address { .. })
    }

    /// Whether `value` is a pointer plus a constant, which an access absorbs wherever it stands.
    pub(super) fn is_offset(&self, numbering: &Numbering, value: ValueId) -> bool {
        let is_constant =
            |&index: &ValueId| numbering.as_constant(numbering.term_of[index]).is_some();
        matches!(self.kind_of(numbering, value), Kind::Address { .. })
            && numbering.function.operands(value)[1..].iter().all(is_constant)
    }

    /// The uses of `value` as they were when this was first asked.
    pub(super) fn uses(&mut self, planner: &Planner<'_>, value: ValueId) -> Uses {
        if self.uses.is_empty() {
            self.uses = self.count_uses(planner);
        }
        self.uses[value]
    }

    /// About how many values are alive when `block` begins.
    pub(super) fn pressure(&mut self, planner: &Planner<'_>, block: BlockId) -> f32 {
        if self.pressures.is_empty() {
            self.pressures = self.count_alive(planner);
        }
        self.pressures[block.index()] as f32
    }

    /// A value counts from its own block to its last use, in the order of the blocks.
    fn count_alive(&mut self, planner: &Planner<'_>) -> Vec<i32> {
        let (function, cfg) = (&planner.numbering.function, &planner.numbering.function.cfg);
        // What a loop uses from outside lives until the loop ends.
        let (mut loops, mut open) =
            (Vec::with_capacity(cfg.len()), Vec::<(BlockId, BlockId)>::new());
        for block in cfg.blocks() {
            while open.pop_if(|&mut (_, latch)| latch < block).is_some() {}
            open.extend(
                cfg.preds(block)
                    .last()
                    .filter(|&&latch| latch >= block)
                    .map(|&latch| (block, latch)),
            );
            loops.push(open.last().copied());
        }
        let mut changes = vec![0; cfg.len() + 1];
        for value in function.values() {
            let (from, uses) = (function.block(value), self.uses(planner, value));
            let needs_register = !matches!(function.def(value), Def::Constant(_))
                && self.solver.program().roles[value] != Role::Alloca;
            let start = from.index() + usize::from(function.def(value) != Def::Phi);
            if needs_register
                && uses.until as usize > start
                && !(uses.absorbed && self.is_offset(planner.numbering, value))
            {
                let around = loops[uses.until as usize - 1].filter(|&(header, _)| header > from);
                changes[start] += 1;
                changes[around.map_or(uses.until as usize, |(_, latch)| latch.index() + 1)] -= 1;
            }
        }
        changes
            .iter()
            .scan(0, |alive, change| {
                *alive += change;
                Some(*alive)
            })
            .collect()
    }

    fn count_uses(&self, planner: &Planner<'_>) -> SecondaryMap<ValueId, Uses> {
        let function = &planner.numbering.function;
        let mut uses: SecondaryMap<ValueId, Uses> = sized(function.value_count());
        let users = function.instructions(0..function.cfg.len()).iter();
        for &user in users.filter(|&&user| !planner.is_replaced(user)) {
            let (role, kind) =
                (self.solver.program().roles[user], self.kind_of(planner.numbering, user));
            let absorbing = match (role, kind) {
                (Role::Store(_), _) => 1..2,
                (Role::Read(_) | Role::Branch | Role::Assume, _)
                | (_, Kind::Select | Kind::Address { .. }) => 0..1,
                (_, Kind::And | Kind::Or) => 0..2,
                _ => 0..0,
            };
            for (index, &operand) in function.operands(user).iter().enumerate() {
                let entry = &mut uses[planner.resolve(operand)];
                entry.count += 1;
                entry.takes_memory = entry.count == 1
                    && function.block(user) == function.block(operand)
                    && !matches!(kind, Kind::Address { .. } | Kind::Select)
                    && matches!(function.def(user), Def::Op(_));
                let block = function.block(user);
                let block = if function.def(user) == Def::Phi {
                    function.cfg.preds(block)[index]
                } else {
                    block
                };
                entry.until = entry.until.max(block.as_u32() + 1);
                entry.absorbed |= absorbing.contains(&index);
                entry.decides |= role == Role::Branch || matches!(kind, Kind::Compare(_));
            }
        }
        uses
    }
}
