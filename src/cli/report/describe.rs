//! The edits of each round as statements that are true of the input, in the input's own names.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::body::{unpinned, without_attachments};
use super::classes::{Classes, Member};
use super::schema::{Equal, Finding, Kind};
use crate::check::{self, Reasons};
use crate::llvm::inspect::{self, Edit, Frame, Original, Originals, Origins, Variables};
use crate::llvm::{Block, Listing, Printer, Round, Source, Value, lower};
use crate::model::Model;
use crate::plan::Reason;
use crate::ssa::{Dominators, Function, ValueId};

/// The most values that one finding is said to equal.
const MAX_EQUALS: usize = 8;
/// The most steps of an explanation.
const MAX_REASONS: usize = 16;
/// How many instructions with one replacement are searched for one that dominates another.
const MAX_SIBLINGS: usize = 16;

pub(super) struct Describer<'a, 'module> {
    copy: Value,
    rewritten: &'a mut Printer<'module>,
    printer: &'a mut Printer<'module>,
    listing: &'a Listing,
    originals: Originals,
    input: OnceCell<Input>,
    findings: Vec<Finding>,
    classes: Classes,
}

/// What is known about the untouched function.
struct Input {
    function: Function,
    source: Source,
    dominators: Dominators,
    loop_depths: FxHashMap<Block, u32>,
    variables: Variables,
}

impl<'a, 'module> Describer<'a, 'module> {
    pub(super) fn new(
        [function, copy]: [Value; 2],
        rewritten: &'a mut Printer<'module>,
        printer: &'a mut Printer<'module>,
        listing: &'a Listing,
    ) -> Self {
        let (input, findings, classes) = Default::default();
        Self {
            copy,
            rewritten,
            printer,
            listing,
            originals: Originals::new(function, copy),
            input,
            findings,
            classes,
        }
    }

    pub(super) fn finish(mut self) -> (Vec<Finding>, Vec<Vec<String>>) {
        let classes = std::mem::take(&mut self.classes).finish().into_iter();
        let classes = classes
            .map(|class| class.into_iter().map(|member| self.name(member)).collect())
            .collect();
        self.findings.sort_by_key(|finding| finding.position);
        (self.findings, classes)
    }

    fn input(&self) -> &Input {
        self.input.get_or_init(|| {
            let (function, source) = lower(self.copy, Model::Int);
            Input {
                dominators: Dominators::new(&function.cfg),
                function,
                source,
                loop_depths: self.copy.loop_depths(),
                variables: Variables::new(self.copy),
            }
        })
    }

    pub(super) fn observe(&mut self, round: &Round<'_>, model: Model, with_reasons: bool) {
        // Of an earlier round only the merges count. A branch may yet fix one member of a class
        // and not another.
        if round.model == model {
            round.classes().iter().for_each(|class| self.join(class));
        }
        let (origins, findings) = (Origins::new(round), round.findings());
        let mut replaced_by = FxHashMap::<ValueId, Vec<Value>>::default();
        for finding in &findings {
            if let Edit::Replace { by, .. } = finding.edit {
                replaced_by.entry(by).or_default().push(finding.instruction);
                // The planner may know of an equality that the terms do not show.
                if let Some(by) = round.existing(by) {
                    self.join(&[finding.instruction, by]);
                }
            }
        }
        // An instruction that an earlier round added is no redundancy of the input.
        let own: Vec<_> = findings
            .into_iter()
            .filter_map(|finding| Some((finding, self.originals.of(finding.instruction)?)))
            .collect();
        let first = self.findings.len();
        for &(finding, original) in &own {
            let described = self.describe(&origins, &replaced_by, finding, original);
            self.findings.push(described);
        }
        if with_reasons && !own.is_empty() {
            Reasons::with(round, self.rewritten, |reasons| {
                for (described, &(finding, _)) in self.findings[first..].iter_mut().zip(&own) {
                    let steps =
                        edit_of(round, finding).map(|edit| reasons.of(edit)).unwrap_or_default();
                    described.reasons =
                        steps.iter().take(MAX_REASONS).map(|step| unpinned(step)).collect();
                    described.reasons.extend(
                        (steps.len() > MAX_REASONS)
                            .then(|| format!("and {} more steps", steps.len() - MAX_REASONS)),
                    );
                }
            });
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
            None => value
                .is_constant_value()
                .then(|| Member::Constant(self.rewritten.name(value), value.type_address())),
        };
        values.iter().filter_map(member).collect()
    }

    fn name(&mut self, member: Member) -> String {
        match member {
            Member::Constant(name, _) => name,
            Member::Local(position) => self.printer.name(self.originals.at(position).value),
        }
    }

    /// In the input, where no edge is known to be dead.
    fn dominates(&self, above: Value, below: Original) -> bool {
        let (Some(above), input) = (self.originals.of(above), self.input()) else { return false };
        if input.source.id(above.value).is_some_and(|id| input.function.is_global(id)) {
            return true;
        }
        match [above, below].map(|each| input.source.block_id(&input.function, each.value.home())) {
            [first, second] if first == second => {
                above.position < below.position
                    || above.value.is_phi() && above.position != below.position
            }
            [Some(first), Some(second)] => input.dominators.dominates(first, second),
            _ => false,
        }
    }

    /// The kind that is true of the input, the values that it names, and whether those are all.
    fn relation(
        &self,
        origins: &Origins<'_>,
        siblings: &[Value],
        (reason, by): (Reason, ValueId),
        original: Original,
    ) -> (Kind, Vec<Value>, bool) {
        let origin = origins.of(by);
        match (origin.reason, &origin.values[..]) {
            (Reason::EveryPath, &[only]) if reason == Reason::Constant => {
                return (Kind::Constant, vec![only], true);
            }
            (Reason::EveryPath, &[only])
                if origin.is_complete && origins.exists(by) && self.dominates(only, original) =>
            {
                return (Kind::Dominated, vec![only], true);
            }
            _ => {}
        }
        // The planner met it below another instruction, which has the same replacement.
        let is_above = |&&sibling: &&Value| {
            self.originals
                .of(sibling)
                .is_some_and(|it| it.position < original.position || !sibling.is_phi())
                && self.dominates(sibling, original)
        };
        if let Some(&above) = siblings.iter().take(MAX_SIBLINGS).find(is_above) {
            return (Kind::Dominated, vec![above], true);
        }
        let kind = match origin.reason {
            Reason::Derived => Kind::Derived,
            Reason::Partial => Kind::Partial,
            _ if reason == Reason::Partial && !origin.is_complete => Kind::Partial,
            _ => Kind::EveryPath,
        };
        (kind, origin.values, origin.is_complete)
    }

    fn describe(
        &mut self,
        origins: &Origins<'_>,
        replaced_by: &FxHashMap<ValueId, Vec<Value>>,
        finding: inspect::Finding,
        original: Original,
    ) -> Finding {
        let plain = |kind: Kind| (kind, Vec::new(), true);
        let ((kind, equals, is_complete), value, target) = match finding.edit {
            Edit::Replace { reason, by } => (
                self.relation(origins, &replaced_by[&by], (reason, by), original),
                Some(finding.instruction),
                None,
            ),
            Edit::Substitute { operand, by, .. } => {
                // The inputs of a new phi are not what the operand equals.
                let equals = if origins.exists(by) { origins.of(by).values } else { Vec::new() };
                ((Kind::KnownOperand, equals, origins.exists(by)), Some(operand), None)
            }
            Edit::DropStore => (plain(Kind::SilentStore), None, None),
            Edit::DecideBranch { target } => (plain(Kind::DecidedBranch), None, Some(target)),
            Edit::CutEdge { target } => (plain(Kind::DeadEdge), None, Some(target)),
            Edit::DropBlock => (plain(Kind::DeadBlock), None, None),
        };
        let mut members = self.members(&equals);
        members.truncate(MAX_EQUALS);
        members.sort();
        let frames = self.frames(original.value);
        Finding {
            kind,
            block: self.printer.label(original.value.home()),
            instruction: without_attachments(&self.listing.instruction(original.value)),
            value: self.members(value.as_slice()).pop().map(|member| self.name(member)),
            has_more: !is_complete || members.len() < equals.len(),
            equals: members.into_iter().map(|member| self.equal(member)).collect(),
            target: target
                .and_then(|target| self.originals.of_block(target))
                .map(|target| self.printer.name(target.value)),
            location: frames.first().map(|frame| frame.location.clone()),
            variable: value
                .and_then(|value| self.originals.of(value))
                .and_then(|value| self.variable(value.value)),
            frames,
            loop_depth: self.input().loop_depths[&original.value.home()],
            is_free: kind.removes_instruction() && original.value.is_free_address(),
            reasons: Vec::new(),
            position: original.position,
        }
    }

    fn equal(&mut self, member: Member) -> Equal {
        let local = match member {
            Member::Local(position) => Some(self.originals.at(position).value),
            Member::Constant(..) => None,
        };
        let frames = local.map_or_else(Vec::new, |local| self.frames(local));
        Equal {
            value: self.name(member),
            location: frames.first().map(|frame| frame.location.clone()),
            variable: local.and_then(|local| self.variable(local)),
            frames,
        }
    }

    fn variable(&self, value: Value) -> Option<String> {
        self.input().variables.of(value).map(|variable| variable.name.clone())
    }

    /// A value with no line of its own, such as a phi, has the place of its variable.
    fn frames(&self, value: Value) -> Vec<Frame> {
        let declared = || self.input().variables.of(value).map(|variable| variable.frames.clone());
        value.location().map_or_else(declared, |_| None).unwrap_or_else(|| value.frames())
    }
}

fn edit_of(round: &Round<'_>, finding: inspect::Finding) -> Option<check::Edit> {
    let (id, block) = (
        round.source.id(finding.instruction),
        round.source.block_id(&round.numbering.function, finding.instruction.home()),
    );
    Some(match finding.edit {
        Edit::Replace { by, .. } => check::Edit::Replace { old: id?, new: by },
        Edit::Substitute { index, by, .. } => check::Edit::Substitute { user: id?, index, new: by },
        Edit::DropStore => check::Edit::Remove(id?),
        Edit::DecideBranch { .. } | Edit::CutEdge { .. } => check::Edit::Cut(block?),
        Edit::DropBlock => check::Edit::Delete(block?),
    })
}
