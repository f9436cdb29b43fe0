//! What facts and memory may use while they answer a question.

use super::algebra::Algebra;
use super::fan_in::FanIn;
use super::program::{Kind, Program};
use super::solution::Solution;
use super::theory::{NoWrap, Operand, Theory};
use crate::solve::Numbering;
use crate::ssa::{ConstId, ValueId};
use crate::term::TermId;

/// Through it they can make terms and constants, but cannot change the solution.
pub(super) struct Context<'c, 'a> {
    pub(super) numbering: &'c mut Numbering,
    pub(super) algebra: &'c mut Algebra<'a>,
    pub(super) fan_in: &'c mut FanIn,
    pub(super) solution: &'c Solution<'a>,
    pub(super) program: &'c Program,
    pub(super) theory: &'a dyn Theory,
}

impl Context<'_, '_> {
    pub(super) fn term(&self, value: ValueId) -> TermId {
        self.numbering.term_of[value]
    }

    pub(super) fn kind(&self, term: TermId) -> Kind {
        self.algebra.root_kind(self.numbering, term)
    }

    pub(super) fn as_constant(&self, term: TermId) -> Option<ConstId> {
        self.numbering.as_constant(term)
    }

    pub(super) fn as_integer(&mut self, term: TermId) -> Option<i64> {
        self.algebra.as_integer(self.numbering, term)
    }

    /// The width of `value`, if it is an integer that the analysis can compute with.
    pub(super) fn integer_bits(&self, value: ValueId) -> Option<u8> {
        self.theory.integer_bits(Operand::of(&self.numbering.function, value))
    }

    /// What the flags of `value` promise. It holds only where that very value is not poison.
    pub(super) fn no_wrap(&self, value: ValueId) -> NoWrap {
        match self.numbering.function.flags(value) {
            0 => NoWrap::default(),
            _ => self.theory.no_wrap(value),
        }
    }

    /// See [`Algebra::split`].
    pub(super) fn split(&mut self, term: TermId) -> (TermId, i64) {
        self.algebra.split(self.numbering, term)
    }

    /// The value that stands for an integer constant.
    pub(super) fn integer(&mut self, bits: u8, value: i64) -> ValueId {
        self.numbering.constant(self.theory.integer(bits, value))
    }

    pub(super) fn truth(&mut self, truth: bool) -> ValueId {
        self.integer(1, -i64::from(truth))
    }
}

/// The owner of what a [`Context`] lends.
pub(super) struct Shared<'a> {
    pub(super) algebra: Algebra<'a>,
    pub(super) fan_in: FanIn,
    pub(super) solution: Solution<'a>,
    pub(super) program: Program,
    pub(super) theory: &'a dyn Theory,
}

impl<'a> Shared<'a> {
    pub(super) fn with<'c>(&'c mut self, numbering: &'c mut Numbering) -> Context<'c, 'a> {
        let Self { algebra, fan_in, solution, program, theory } = self;
        Context { numbering, algebra, fan_in, solution, program, theory: *theory }
    }
}
