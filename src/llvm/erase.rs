//! Deleting instructions, and whatever that leaves dead.

use inkwell::llvm_sys::LLVMOpcode;
use smallvec::SmallVec;

use super::Value;
use super::by_address::ValueSet;
use super::ir::{hgvn_erase, hgvn_is_removable};

/// The largest group of instructions that is checked for being used only by itself.
const MAX_DEAD_CYCLE: usize = 48;

/// Erases instructions. Nothing may be created while one exists: it knows the erased by address.
#[derive(Default)]
pub(super) struct Eraser {
    erased: ValueSet,
    /// Instructions that have lost a use.
    suspects: Vec<Value>,
}

impl Eraser {
    pub(super) fn is_erased(&self, instruction: Value) -> bool {
        self.erased.contains(&instruction)
    }

    pub(super) fn count(&self) -> usize {
        self.erased.len()
    }

    /// Notes a value that may have become dead.
    pub(super) fn suspect(&mut self, value: Value) {
        if value.is_instruction() {
            self.suspects.push(value);
        }
    }

    /// Notes an instruction that is about to go, and returns whether that is news.
    pub(super) fn forget(&mut self, instruction: Value) -> bool {
        let is_news = self.erased.insert(instruction);
        if is_news {
            instruction.operands().for_each(|operand| self.suspect(operand));
        }
        is_news
    }

    /// Goes backwards, since an instruction hands all its debug records to the next one.
    pub(super) fn erase_all(&mut self, instructions: &[Value]) {
        let doomed: SmallVec<[Value; 8]> =
            instructions.iter().copied().filter(|&instruction| self.forget(instruction)).collect();
        doomed.into_iter().rev().for_each(|instruction| hgvn_erase(instruction));
    }

    /// Erases the suspects that are dead, and in turn theirs. `on_cycle` tells the instructions
    /// that may be kept alive by themselves.
    pub(super) fn sweep(&mut self, on_cycle: impl Fn(Value) -> bool) {
        let mut in_use = Vec::new();
        let mut checked = ValueSet::default();
        loop {
            while let Some(suspect) = self.suspects.pop() {
                if self.is_erased(suspect) {
                    continue;
                }
                if suspect.users().next().is_some() {
                    in_use.extend(on_cycle(suspect).then_some(suspect));
                } else if hgvn_is_removable(suspect) {
                    self.erase_all(&[suspect]);
                }
            }
            checked.clear();
            for suspect in in_use.drain(..) {
                if !self.is_erased(suspect) && checked.insert(suspect) {
                    self.erase_all(&dead_cycle(suspect).unwrap_or_default());
                }
            }
            if self.suspects.is_empty() {
                return;
            }
        }
    }
}

/// `start` and all that uses it, if that is a group with no effect that feeds itself.
fn dead_cycle(start: Value) -> Option<SmallVec<[Value; 8]>> {
    if !hgvn_is_removable(start) {
        return None;
    }
    let mut group = SmallVec::<[Value; 8]>::from_slice(&[start]);
    let (mut next, mut closed) = (0, false);
    while let Some(&member) = group.get(next) {
        next += 1;
        for (count, user) in member.users().enumerate() {
            closed |= user == start;
            if count == MAX_DEAD_CYCLE {
                return None;
            } else if group.contains(&user) {
                continue;
            } else if group.len() == MAX_DEAD_CYCLE || !hgvn_is_removable(user) {
                return None;
            }
            group.push(user);
        }
    }
    let has_phi = group.iter().any(|member| member.opcode() == LLVMOpcode::LLVMPHI);
    (closed && has_phi).then_some(group)
}
