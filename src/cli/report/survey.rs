//! Runs the pass and describes what it does in the input's own names.

use std::ops::ControlFlow;

use inkwell::module::Module;
use rustc_hash::FxHashMap;

use super::classes::{Classes, Member};
use super::schema::{Block, Body, Finding, Function, Holder, Kind, Line, Status};
use crate::llvm::inspect::{self, Edit, Holders, Original, Originals};
use crate::llvm::io::crash;
use crate::llvm::{AnalysisHost, Listing, Printer, Round, Value, optimize};
use crate::model::Model;
use crate::plan::Reason;

/// The most values that one finding is said to equal.
const MAX_HOLDERS: usize = 8;

pub(super) struct Surveyor<'module> {
    /// Prints the constants of the module that the pass rewrites.
    constants: Printer<'module>,
    /// Prints the untouched copy.
    printer: Printer<'module>,
    listing: Listing,
    host: AnalysisHost,
    model: Model,
    with_bodies: bool,
}

impl<'module> Surveyor<'module> {
    pub(super) fn new(
        module: &'module Module<'_>,
        untouched: &'module Module<'_>,
        model: Model,
        with_bodies: bool,
    ) -> Self {
        let (constants, printer) = (Printer::new(module), Printer::new(untouched));
        let listing = Listing::new(untouched);
        Self { constants, printer, listing, host: AnalysisHost::new(module), model, with_bodies }
    }

    pub(super) fn skip(&mut self, copy: Value) -> Function {
        Function {
            name: self.printer.name(copy),
            status: Status::Skipped,
            findings: Vec::new(),
            classes: Vec::new(),
            body: Body::default(),
        }
    }

    /// Rewrites `function`, and reports on it in terms of its untouched `copy`.
    pub(super) fn survey(&mut self, function: Value, copy: Value) -> Function {
        let name = self.printer.name(copy);
        self.printer.enter(copy);
        let mut survey = Survey {
            constants: &mut self.constants,
            printer: &mut self.printer,
            listing: &self.listing,
            originals: Originals::new(function, copy),
            findings: Vec::new(),
            classes: Classes::default(),
        };
        let body = if self.with_bodies { survey.body(function) } else { Body::default() };
        let outcome = crash::blame(&format!("internal error in {name}"), || {
            optimize(function, self.model, self.host.analyses(), &mut |round| {
                survey.observe(round);
                ControlFlow::Continue(())
            })
        });
        self.host.analyses().forget(function);
        let classes = std::mem::take(&mut survey.classes).finish().into_iter();
        let classes = classes.map(|class| class.into_iter().map(|m| survey.name(m)).collect());
        let classes = classes.collect();
        let mut findings = survey.findings;
        findings.sort_by_key(|finding| finding.position);
        let status = if outcome.incomplete { Status::Incomplete } else { Status::Complete };
        Function { name, status, findings, classes, body }
    }
}

/// What has been seen of one function so far.
struct Survey<'a, 'module> {
    constants: &'a mut Printer<'module>,
    printer: &'a mut Printer<'module>,
    listing: &'a Listing,
    originals: Originals,
    findings: Vec<Finding>,
    classes: Classes,
}

impl Survey<'_, '_> {
    fn observe(&mut self, round: &Round<'_>) {
        for class in round.classes() {
            self.join(&class);
        }
        let holders = Holders::new(round);
        for finding in round.findings() {
            // An instruction that an earlier round added is no redundancy of the input.
            if let Some(original) = self.originals.of(finding.instruction) {
                let described = self.describe(&holders, finding, original);
                self.findings.push(described);
            }
            // The planner may know of an equality that the terms do not show.
            if let Edit::Replace { by, .. } = finding.edit
                && let Some(by) = round.existing(by)
            {
                self.join(&[finding.instruction, by]);
            }
        }
    }

    fn join(&mut self, values: &[Value]) {
        let members = self.members(values);
        self.classes.join(members);
    }

    /// Leaves out what the pass has added.
    fn members(&mut self, values: &[Value]) -> Vec<Member> {
        let member = |&value: &Value| match self.originals.of(value) {
            Some(original) => Some(Member::Local(original.position)),
            None => value.is_constant_value().then(|| Member::Constant(self.constants.name(value))),
        };
        values.iter().filter_map(member).collect()
    }

    fn name(&mut self, member: Member) -> String {
        match member {
            Member::Constant(name) => name,
            Member::Local(position) => self.printer.name(self.originals.at(position).value),
        }
    }

    fn describe(
        &mut self,
        holders: &Holders<'_>,
        finding: inspect::Finding,
        original: Original,
    ) -> Finding {
        let (kind, value, by) = match finding.edit {
            Edit::Replace { reason, by } => (kind(reason), Some(finding.instruction), Some(by)),
            Edit::Substitute { operand, by } => (Kind::KnownOperand, Some(operand), Some(by)),
            Edit::DropStore => (Kind::SilentStore, None, None),
            Edit::DecideBranch { .. } => (Kind::DecidedBranch, None, None),
            Edit::CutEdge { .. } => (Kind::DeadEdge, None, None),
            Edit::DropBlock => (Kind::DeadBlock, None, None),
        };
        let target = match finding.edit {
            Edit::DecideBranch { target } => self.originals.of_block(target),
            _ => None,
        };
        Finding {
            kind,
            block: self.printer.label(original.value.home()),
            instruction: self.text(original),
            value: self.members(value.as_slice()).pop().map(|member| self.name(member)),
            equals: by.map_or_else(Vec::new, |by| self.holders(&holders.of(by))),
            target: target.map(|target| self.printer.name(target.value)),
            location: original.value.location(),
            position: original.position,
        }
    }

    fn holders(&mut self, values: &[Value]) -> Vec<Holder> {
        let mut members = self.members(values);
        members.truncate(MAX_HOLDERS);
        members.sort();
        let holder = |member| {
            let location = match member {
                Member::Constant(_) => None,
                Member::Local(position) => self.originals.at(position).value.location(),
            };
            Holder { value: self.name(member), location }
        };
        members.into_iter().map(holder).collect()
    }

    fn text(&self, instruction: Original) -> String {
        without_attachments(&self.listing.instruction(instruction.value))
    }

    /// `function` must not have been rewritten yet.
    fn body(&mut self, function: Value) -> Body {
        let outline = function.outline();
        let index: FxHashMap<_, usize> = outline.iter().map(|each| each.block).zip(0..).collect();
        let arguments = self.members(&function.parameters());
        let arguments = arguments.into_iter().map(|member| self.name(member)).collect();
        let blocks = outline.iter().map(|each| {
            let label = self.originals.of_block(each.block).expect("no block is new yet");
            Block {
                label: self.printer.name(label.value),
                lines: each.instructions.iter().map(|&each| self.line(each)).collect(),
                successors: each.successors.iter().map(|block| index[block]).collect(),
            }
        });
        Body { arguments, blocks: blocks.collect() }
    }

    fn line(&mut self, instruction: Value) -> Line {
        let original = self.originals.of(instruction).expect("no instruction is new yet");
        let value = instruction.has_result().then(|| self.printer.name(original.value));
        Line { position: original.position, value, text: self.text(original) }
    }
}

fn kind(reason: Reason) -> Kind {
    match reason {
        Reason::Constant => Kind::Constant,
        Reason::Dominated => Kind::Dominated,
        Reason::EveryPath => Kind::EveryPath,
        Reason::Partial => Kind::Partial,
        Reason::Derived => Kind::Derived,
    }
}

/// Puts an instruction on one line and drops the trailing `#3, !dbg !12`, whose numbers may
/// differ from the input's.
fn without_attachments(instruction: &str) -> String {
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
