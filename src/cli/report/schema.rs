//! What a report holds. These types are the JSON format: see docs/report.md.

use serde::Serialize;

use crate::llvm::inspect::{Frame, Location};
use crate::model::Model;

/// Fields and kinds may be added under one version, but never removed or given another meaning.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub(super) struct Report {
    version: u32,
    input: String,
    pub(super) inputs: Vec<String>,
    pub(super) model: &'static str,
    pub(super) functions: Vec<Function>,
}

#[derive(Serialize)]
pub(super) struct Function {
    pub(super) name: String,
    pub(super) demangled: Option<String>,
    pub(super) input: String,
    pub(super) status: Status,
    pub(super) findings: Vec<Finding>,
    pub(super) classes: Vec<Vec<String>>,
    /// Filled only for a drawing or a page.
    #[serde(skip)]
    pub(super) body: Body,
    /// What the pass leaves. Filled only for a page.
    #[serde(skip)]
    pub(super) after: Body,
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
    pub(super) equals: Vec<Equal>,
    /// `equals` lacks some of the values.
    pub(super) has_more: bool,
    /// For [`Kind::DecidedBranch`] and [`Kind::DeadEdge`].
    pub(super) target: Option<String>,
    pub(super) location: Option<Location>,
    /// The source variable that holds `value`.
    pub(super) variable: Option<String>,
    /// Where the instruction is written, then the calls through which it was inlined.
    pub(super) frames: Vec<Frame>,
    pub(super) loop_depth: u32,
    pub(super) is_free: bool,
    /// Filled only for a page.
    #[serde(skip)]
    pub(super) reasons: Vec<String>,
    /// The instruction's [`crate::llvm::inspect::Original::position`].
    #[serde(skip)]
    pub(super) position: usize,
}

#[derive(Clone, Copy, PartialEq, Serialize, clap::ValueEnum)]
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

/// A constant, an argument or an instruction that a finding's value comes from.
#[derive(Serialize)]
pub(super) struct Equal {
    pub(super) value: String,
    pub(super) location: Option<Location>,
    pub(super) variable: Option<String>,
    pub(super) frames: Vec<Frame>,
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
    /// Where the user has written it.
    pub(super) location: Option<Location>,
}

impl Report {
    pub(super) fn new(inputs: Vec<String>, model: Model, functions: Vec<Function>) -> Self {
        Self {
            version: VERSION,
            input: inputs.first().cloned().unwrap_or_default(),
            inputs,
            model: model.name(),
            functions,
        }
    }
}

impl Function {
    /// What people call it.
    pub(super) fn title(&self) -> &str {
        self.demangled.as_ref().unwrap_or(&self.name)
    }
}

impl Kind {
    /// Whether the instruction itself goes.
    pub(super) fn removes_instruction(self) -> bool {
        !matches!(self, Self::KnownOperand | Self::DecidedBranch | Self::DeadBlock | Self::DeadEdge)
    }
}
