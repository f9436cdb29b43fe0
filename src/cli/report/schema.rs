//! What a report holds. These types are the JSON format: see docs/report.md.

use serde::Serialize;

use crate::llvm::inspect::Location;
use crate::model::Model;

/// Fields and kinds may be added under one version, but never removed or given another meaning.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub(super) struct Report {
    version: u32,
    input: String,
    pub(super) model: &'static str,
    pub(super) functions: Vec<Function>,
}

#[derive(Serialize)]
pub(super) struct Function {
    pub(super) name: String,
    pub(super) status: Status,
    pub(super) findings: Vec<Finding>,
    pub(super) classes: Vec<Vec<String>>,
    /// Filled only for a drawing.
    #[serde(skip)]
    pub(super) body: Body,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Status {
    Complete,
    /// The work budget ran out.
    Incomplete,
    /// The function is `optnone`.
    Skipped,
}

#[derive(Serialize)]
pub(super) struct Finding {
    pub(super) kind: Kind,
    pub(super) block: String,
    pub(super) instruction: String,
    /// The instruction's result, or for [`Kind::KnownOperand`] the operand.
    pub(super) value: Option<String>,
    pub(super) equals: Vec<Holder>,
    /// For [`Kind::DecidedBranch`].
    pub(super) target: Option<String>,
    pub(super) location: Option<Location>,
    /// The instruction's [`crate::llvm::inspect::Original::position`].
    #[serde(skip)]
    pub(super) position: usize,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Kind {
    Constant,
    Dominated,
    EveryPath,
    Partial,
    Derived,
    KnownOperand,
    SilentStore,
    DecidedBranch,
    DeadBlock,
    DeadEdge,
}

/// A constant, an argument or an instruction that has a finding's value.
#[derive(Serialize)]
pub(super) struct Holder {
    pub(super) value: String,
    pub(super) location: Option<Location>,
}

#[derive(Default)]
pub(super) struct Body {
    pub(super) arguments: Vec<String>,
    pub(super) blocks: Vec<Block>,
}

pub(super) struct Block {
    pub(super) label: String,
    pub(super) lines: Vec<Line>,
    /// Indices into [`Body::blocks`].
    pub(super) successors: Vec<usize>,
}

pub(super) struct Line {
    pub(super) position: usize,
    pub(super) value: Option<String>,
    pub(super) text: String,
}

impl Report {
    pub(super) fn new(input: String, model: Model, functions: Vec<Function>) -> Self {
        Self { version: VERSION, input, model: model.name(), functions }
    }
}

impl Kind {
    /// Whether the instruction itself goes.
    pub(super) fn removes_instruction(self) -> bool {
        !matches!(self, Self::KnownOperand | Self::DecidedBranch | Self::DeadBlock)
    }
}
