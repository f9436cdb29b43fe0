//! Carrying out a plan.

use super::erase::Eraser;
use super::ir::{hgvn_insert_phi, hgvn_keep_flags, hgvn_share_annotations, hgvn_take_name};
use super::{Source, Value};
use crate::plan::{Plan, Recipe, Weakening};
use crate::ssa::{Function, ValueId};

/// Edits the function, and returns how many instructions were erased.
pub(super) fn apply(function: &Function, source: Source, plan: &Plan) -> usize {
    let mut editor = Editor { function, source };
    editor.insert(&plan.insertions);
    editor.weaken(&plan.weakenings);
    for edit in &plan.replacements {
        editor.value(edit.value).replace_uses(editor.value(edit.by));
    }
    let mut eraser = Eraser::default();
    for &(value, _) in &plan.insertions {
        eraser.suspect(editor.value(value));
    }
    for edit in &plan.replacements {
        if plan.insertions.binary_search_by_key(&edit.by, |&(new, _)| new).is_ok() {
            hgvn_take_name(editor.value(edit.by), editor.value(edit.value));
        }
        eraser.erase(editor.value(edit.value));
    }
    eraser.sweep(|value| {
        let block = function.cfg.block_for(value.parent().number());
        block.is_some_and(|block| function.cfg.is_cyclic(block))
    });
    eraser.count()
}

struct Editor<'f> {
    function: &'f Function,
    source: Source,
}

impl Editor<'_> {
    fn value(&self, id: ValueId) -> Value {
        self.source.value(self.function, id).expect("the value has been made")
    }

    fn insert(&mut self, insertions: &[(ValueId, Recipe)]) {
        for &(id, recipe) in insertions {
            if let Recipe::Phi { like } = recipe {
                let block = self.source.block(self.function.block(id));
                self.source.bind(id, hgvn_insert_phi(block, self.value(like)));
            }
        }
        for &(id, recipe) in insertions {
            if let Recipe::Phi { .. } = recipe {
                self.connect(id);
            }
        }
    }

    fn connect(&self, id: ValueId) {
        let (phi, cfg) = (self.value(id), &self.function.cfg);
        for (index, from) in (0..).zip(phi.incoming_blocks()) {
            if let Some(pred) = cfg.block_for(from.number()) {
                let slot = cfg.slot(pred, self.function.block(id));
                phi.set_operand(index, self.value(self.function.operands(id)[slot]));
            }
        }
    }

    fn weaken(&self, weakenings: &[(ValueId, Weakening)]) {
        for &(id, weakening) in weakenings {
            let Some(value) = self.source.instruction(id) else { continue };
            match weakening {
                Weakening::KeepFlags(flags) => hgvn_keep_flags(value, flags),
                Weakening::ShareAnnotations(model) => {
                    hgvn_share_annotations(value, self.source.instruction(model));
                }
                Weakening::DropAnnotations => hgvn_share_annotations(value, None),
            }
        }
    }
}
