//! Programs, and their lowering to the paper's frameworks.

mod control;
mod from_ssa;
mod lex;
mod lower;
mod parse;
mod terms;

use rustc_hash::FxHashMap;

use super::{Framework, Term, Universe, Variable};
pub(crate) use from_ssa::Names;

/// A program in the `.flow` language, lowered to a [`Framework`].
///
/// ```
/// use herbrand_gvn::paper::Program;
///
/// let mut program = Program::parse(
///     "x = 0
///      y = 0
///      again:
///        x = x + 1
///        y = y + 1
///        goto again, done
///      done:",
/// )?;
/// let done = program.point("done").unwrap();
/// let universe = &mut program.universe;
/// let (x, y) = (universe.variable("x"), universe.variable("y"));
/// let congruences = program.framework.maximum_fixpoint(universe)?;
/// assert!(congruences[done].relates(universe, x.into(), y.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The program's names and terms. The temporary that lowering adds for `x` is called `x'`, with
    /// more primes if the program has that name.
    pub universe: Universe,
    /// The reachable part of the program.
    pub framework: Framework,
    labels: FxHashMap<String, usize>,
    /// Where each point comes from.
    pub(crate) origins: Vec<Origin>,
    /// The terms whose classes are worth showing, each after its operands.
    pub(crate) expressions: Vec<Term>,
    /// In the order of the text, each with its point unless it is unreachable.
    pub(crate) assertions: Vec<(Assertion, Option<usize>)>,
    /// What is likely to be a mistake, in the order of the lines.
    pub(crate) warnings: Vec<(usize, String)>,
}

/// A mistake in the text of a [`Program`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
#[non_exhaustive]
pub struct ParseError {
    /// Counts from 1.
    pub line: usize,
    /// In bytes, from the start of the text.
    pub offset: usize,
    /// The cause.
    pub message: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// The label of the block that this point is the first of.
    pub(crate) label: Option<String>,
    pub(crate) line: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Assertion {
    pub(crate) line: usize,
    pub(crate) text: String,
    pub(crate) sides: [Term; 2],
    /// True for `==`, false for `!=`.
    pub(crate) congruent: bool,
}

/// A block of a program that is not yet lowered. The first is the entry, and has no predecessor.
#[derive(Default)]
struct Block {
    label: Option<String>,
    /// With their lines.
    statements: Vec<(Option<usize>, Statement)>,
    successors: Vec<u32>,
}

enum Statement {
    /// All terms are evaluated before any variable changes.
    Assign(Vec<(Variable, Term)>),
    Unknown(Variable),
    Assert(Assertion),
}

impl Program {
    /// Reads a program. A byte-order mark and CRLF line ends are allowed.
    ///
    /// # Errors
    ///
    /// The first syntax error, or else the first `goto` to a label that does not exist.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        let mut universe = Universe::new();
        let parse::Text { blocks, warnings } = parse::parse(&mut universe, text)?;
        let expressions = universe.all_terms();
        let mut program = lower::lower(universe, blocks, expressions);
        program.warnings.extend(warnings);
        program.warnings.sort();
        program.warnings.dedup();
        Ok(program)
    }

    /// The index of the point at `label`, if there is such a label and a path to it.
    pub fn point(&self, label: &str) -> Option<usize> {
        self.labels.get(label).copied()
    }
}
