//! How much of the meaning of instructions the pass knows.

use std::fmt;
use std::str::FromStr;

/// Which instructions count as operators, and what is known about them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Model {
    /// Integer binary operators, uninterpreted.
    Int,
    /// Every instruction that only computes, uninterpreted.
    #[default]
    Pure,
    /// `Pure`, plus algebra, memory, pure calls, branch facts and partial redundancy.
    Full,
}

impl Model {
    pub(crate) const ALL: [Self; 3] = [Self::Int, Self::Pure, Self::Full];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Pure => "pure",
            Self::Full => "full",
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Model {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|model| model.name() == name);
        known.ok_or_else(|| format!("unknown model '{name}': expected int, pure or full"))
    }
}
