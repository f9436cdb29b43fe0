//! Counting edits, and saying how many were confirmed.

use std::fmt;

/// The first three are replacements.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Operation,
    Phi,
    Read,
    Insertion,
    Operand,
    Write,
    Branch,
}

const NAMES: [&str; 7] = [
    "replaced operation",
    "replaced phi",
    "replaced read",
    "new instruction",
    "substituted operand",
    "removed write",
    "control flow edit",
];

const REPLACEMENTS: usize = 3;

#[derive(Default)]
pub(super) struct Tally {
    confirmed: [usize; NAMES.len()],
    undecided: [usize; NAMES.len()],
}

impl Tally {
    pub(super) fn confirm(&mut self, kind: Kind) {
        self.confirmed[kind as usize] += 1;
    }

    pub(super) fn leave(&mut self, kind: Kind) {
        self.undecided[kind as usize] += 1;
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sums = |counts: &[usize]| {
            [&counts[..REPLACEMENTS], &counts[REPLACEMENTS..]]
                .map(|part| part.iter().sum::<usize>())
        };
        let ([replacements, others], left) = (sums(&self.confirmed), sums(&self.undecided));
        write!(out, "check: {} confirmed", counted(replacements, "replacement"))?;
        if left != [0, 0] {
            write!(
                out,
                "; not covered: {} and {}",
                counted(left[0], "replacement"),
                counted(left[1], "other edit")
            )?;
        }
        if others > 0 {
            write!(out, "\ncheck: {} confirmed", counted(others, "other edit"))?;
        }
        let kinds = self.undecided.iter().zip(NAMES).filter(|&(&count, _)| count > 0);
        let kinds: Vec<String> = kinds.map(|(&count, name)| counted(count, name)).collect();
        if !kinds.is_empty() {
            write!(out, "\ncheck: undecided: {}", kinds.join(", "))?;
        }
        Ok(())
    }
}
