//! The text of a function, block by block.

use rustc_hash::FxHashMap;

use super::places::own_location;
use super::schema::{Block, Body, Line};
use crate::llvm::inspect::locals;
use crate::llvm::{Listing, Printer, Value};

/// Begins the name that an unnamed value is given, so that edits do not renumber it.
const PINNED: &str = "herbrand.unnamed.";

/// Names the unnamed values of `function` after their numbers in its untouched `copy`.
pub(super) fn pin_numbers(function: Value, copy: Value, printer: &mut Printer<'_>) {
    for (value, original) in locals(function).zip(locals(copy)) {
        value.name_if_unnamed(|| format!("{PINNED}{}", &printer.name(original)[1..]));
    }
}

/// Names what the pass has added, since a number would be that of another value.
pub(super) fn name_new_values(function: Value) {
    locals(function).for_each(|value| value.name_if_unnamed(|| "new".to_owned()));
}

/// `text` with the numbers back in place of the names from [`pin_numbers`].
pub(super) fn unpinned(text: &str) -> String {
    text.replace(&format!("%{PINNED}"), "%")
}

pub(super) fn of(function: Value, printer: &mut Printer<'_>, listing: &Listing) -> Body {
    printer.enter(function);
    let outline = function.outline();
    let index: FxHashMap<_, usize> = outline.iter().map(|each| each.block).zip(0..).collect();
    let positions: FxHashMap<Value, usize> = locals(function).zip(0..).collect();
    let arguments = function
        .parameters()
        .into_iter()
        .map(|argument| unpinned(&printer.name(argument)))
        .collect();
    let blocks = outline.iter().map(|each| {
        let lines = each.instructions.iter().map(|&instruction| Line {
            position: positions[&instruction],
            value: instruction.has_result().then(|| unpinned(&printer.name(instruction))),
            text: unpinned(&without_attachments(&listing.instruction(instruction))),
            location: own_location(&instruction.frames()).cloned(),
        });
        Block {
            lines: lines.collect(),
            label: unpinned(&printer.label(each.block)),
            successors: each.successors.iter().map(|block| index[block]).collect(),
        }
    });
    Body { arguments, blocks: blocks.collect() }
}

/// Puts an instruction on one line and drops the trailing `#3, !dbg !12`, whose numbers may
/// differ from the input's.
pub(super) fn without_attachments(instruction: &str) -> String {
    let line = instruction.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let mut text = line.as_str();
    while let Some((head, attachment)) = text.rsplit_once(", !")
        && attachment.split_once(" !").is_some_and(|(_, node)| is_number(node))
    {
        text = head;
    }
    let attributed = text.rsplit_once(" #").filter(|&(_, group)| is_number(group));
    attributed.map_or(text, |(head, _)| head).to_owned()
}

#[cfg(test)]
mod tests {
    use super::without_attachments;

    #[test]
    fn attachments_go_but_names_that_look_like_them_stay() {
        assert_eq!(without_attachments("call void @f() #3, !dbg !7, !prof !12"), "call void @f()");
        let odd = r#"%x = add i32 %a, %", !dbg !7 #3""#;
        assert_eq!(without_attachments(odd), odd);
    }
}
