//! Terms as text. A shared DAG may stand for an exponentially large tree, so large ones are cut.

use crate::term::{Head, TermId, Terms};

/// The most symbols that a term is printed with, unless its root alone has more operands.
const MAX_SYMBOLS: usize = 40;

/// Prints `term`, with `...` for what lies too deep. `name` names the root of a subterm.
pub(crate) fn render(
    terms: &Terms,
    term: TermId,
    name: &mut dyn FnMut(TermId) -> String,
) -> String {
    let mut writer = Writer { terms, name, text: String::new() };
    writer.write(term, depth_that_fits(terms, term), false);
    writer.text
}

/// How many levels of operators fit. This also bounds the writer's recursion.
fn depth_that_fits(terms: &Terms, term: TermId) -> usize {
    let (mut level, mut symbols, mut depth) = (vec![term], 1, 0);
    while !level.is_empty() {
        symbols += level.iter().map(|&term| terms.operands(term).len()).sum::<usize>();
        if symbols > MAX_SYMBOLS {
            break;
        }
        level = level.iter().flat_map(|&term| terms.operands(term)).copied().collect();
        depth += 1;
    }
    depth.max(1)
}

struct Writer<'a> {
    terms: &'a Terms,
    name: &'a mut dyn FnMut(TermId) -> String,
    text: String,
}

impl Writer<'_> {
    fn write(&mut self, term: TermId, depth: usize, under_infix: bool) {
        let is_leaf = !matches!(self.terms.head(term), Head::Op(_));
        if !is_leaf && depth == 0 {
            return self.text.push_str("...");
        }
        let name = (self.name)(term);
        match *self.terms.operands(term) {
            _ if is_leaf => self.text += &name,
            [left, right]
                if name.bytes().all(|byte| b"+-*/%&|^<>=!".contains(&byte)) && !name.is_empty() =>
            {
                self.text.extend(under_infix.then_some('('));
                self.write(left, depth - 1, true);
                self.text.extend([" ", &name, " "]);
                self.write(right, depth - 1, true);
                self.text.extend(under_infix.then_some(')'));
            }
            [only]
                if matches!(&*name, "-" | "!")
                    && matches!(self.terms.head(only), Head::Atom(_)) =>
            {
                self.text += &name;
                self.write(only, depth - 1, true);
            }
            ref operands => {
                self.text.extend([&name, "("]);
                for (index, &operand) in operands.iter().enumerate() {
                    self.text.extend((index > 0).then_some(", "));
                    self.write(operand, depth - 1, false);
                }
                self.text.push(')');
            }
        }
    }
}
