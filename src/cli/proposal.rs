//! `--propose`: a plan written by hand, to test that the checker can fail. See docs/testing.md.

use anyhow::{Context, bail, ensure};

use crate::llvm::{Printer, Source, Value};
use crate::plan::{Place, Plan, Reason, Recipe, Replacement, Weakening};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};

struct Reader<'a, 'module> {
    numbering: &'a mut Numbering,
    source: &'a mut Source,
    printer: &'a mut Printer<'module>,
    plan: Plan,
}

pub(super) fn read(
    edits: &[String],
    numbering: &mut Numbering,
    source: &mut Source,
    printer: &mut Printer<'_>,
) -> anyhow::Result<Plan> {
    printer.enter(source.function);
    let mut reader = Reader { numbering, source, printer, plan: Plan::default() };
    for edit in edits {
        let words: Vec<&str> = edit.split_whitespace().collect();
        reader.edit(&words).with_context(|| format!("cannot propose `{edit}`"))?;
    }
    Ok(reader.plan)
}

impl Reader<'_, '_> {
    fn edit(&mut self, words: &[&str]) -> anyhow::Result<()> {
        match *words {
            ["replace", old, ref new @ ..] => {
                let value = self.value(old, None)?;
                let by = match *new {
                    [new] => self.value(new, Some(value))?,
                    ["phi", join, ref inputs @ ..] => self.phi(value, join, inputs)?,
                    _ => bail!("expected a value, or `phi` with a block and its inputs"),
                };
                ensure!(!self.numbering.function.is_global(value), "{old} is no instruction");
                self.plan.replacements.push(Replacement { value, by, reason: Reason::Dominated });
            }
            ["substitute", user, old, new] => {
                let (user, old) = (self.value(user, None)?, self.value(old, None)?);
                let index = self
                    .numbering
                    .function
                    .operands(user)
                    .iter()
                    .position(|&it| it == old)
                    .context("it has no such operand")?;
                let new = self.value(new, Some(old))?;
                self.plan.substitutions.push((user, index, new));
            }
            ["weaken", value] => {
                let value = self.value(value, None)?;
                self.plan.weakenings.extend([
                    (value, Weakening::KeepFlags(0)),
                    (value, Weakening::DropAnnotations),
                ]);
            }
            ["remove", block, position] => {
                let (block, position) = (self.block(block)?, position.parse::<usize>()?);
                let write = self
                    .numbering
                    .function
                    .body(block)
                    .get(position.wrapping_sub(1))
                    .context("the block has no such instruction")?;
                self.plan.silent_stores.push(*write);
            }
            [verb @ ("jump" | "cut"), from, to] => {
                let edge = (self.block(from)?, self.block(to)?);
                if verb == "jump" {
                    &mut self.plan.decided_branches
                } else {
                    &mut self.plan.dead_edges
                }
                .push(edge);
            }
            _ => bail!("expected replace, substitute, weaken, remove, jump or cut"),
        }
        Ok(())
    }

    /// Each input is `BLOCK=VALUE`. The value `copy` is a copy of `like` on that edge, and `new` is
    /// the replacement in the edit before.
    fn phi(&mut self, like: ValueId, join: &str, inputs: &[&str]) -> anyhow::Result<ValueId> {
        let join = self.block(join)?;
        let phi = self.numbering.add(Def::Phi, 0, join, &[]);
        self.plan.insertions.insert(0, (phi, Recipe::Phi { like }));
        let preds = self.numbering.function.cfg.preds(join).to_vec();
        let mut operands = vec![phi; preds.len()];
        for input in inputs {
            let (from, value) = input.split_once('=').context("an input is BLOCK=VALUE")?;
            let from = self.block(from)?;
            let slot =
                preds.iter().position(|&pred| pred == from).context("that is no predecessor")?;
            operands[slot] = if value == "copy" {
                let function = &self.numbering.function;
                let (def, flags, own) =
                    (function.def(like), function.flags(like), function.operands(like).to_vec());
                let copy = self.numbering.add(def, flags, from, &own);
                self.plan
                    .insertions
                    .push((copy, Recipe::Copy { like, place: Place::Edge(from, join) }));
                copy
            } else if value == "new" {
                self.plan.replacements.last().context("nothing has been replaced yet")?.by
            } else {
                self.value(value, Some(like))?
            };
        }
        self.numbering.function.set_operands(phi, &operands);
        Ok(phi)
    }

    /// With `like`, it must have that value's type, and may be a constant.
    fn value(&mut self, name: &str, like: Option<ValueId>) -> anyhow::Result<ValueId> {
        let like: Option<Value> = like.and_then(|like| self.source.instruction(like));
        let fits =
            |value: &Value| value.has_result() && like.is_none_or(|like| like.has_type_of(*value));
        let mut own = self
            .numbering
            .function
            .values()
            .filter_map(|id| self.source.instruction(id).filter(fits).map(|value| (id, value)));
        if let Some((id, _)) = own.find(|&(_, value)| self.printer.name(value) == name) {
            return Ok(id);
        }
        let constant = self
            .source
            .function
            .parse_constant(name, like)
            .with_context(|| format!("{name} is no value that fits"))?;
        Ok(self.numbering.constant(self.source.intern_constant(constant)))
    }

    fn block(&mut self, name: &str) -> anyhow::Result<BlockId> {
        let mut blocks = self.numbering.function.cfg.blocks();
        blocks
            .find(|&block| self.printer.label(self.source.block(block)) == name)
            .with_context(|| format!("no path reaches a block {name}"))
    }
}
