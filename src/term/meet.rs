//! The meet of terms at a join: anti-unification, cut back to what the join's phis can express.
//!
//! A *row* lists the terms that one quantity has on the edges into the join. Its first `now`
//! entries are this sweep's terms on forward edges. The rest, if any, are the quantity's own term
//! and its terms on retreating edges, as they stood at the end of the previous sweep.

use hashbrown::HashTable;

use super::{Head, TermId, Terms, hash, widen};
use crate::budget::Budget;
use crate::ssa::OpId;

/// Clearing a table costs its capacity, so one that a huge join has grown is dropped instead.
const KEPT_CAPACITY: usize = 256;

#[derive(Clone, Copy)]
enum Outcome {
    Open,
    Term(TermId),
    Inexpressible,
}

#[derive(Clone, Copy)]
struct Row {
    /// The atom of the first phi that has this row.
    atom: Option<TermId>,
    outcome: Outcome,
}

/// A row whose columns are being met.
struct Descent {
    row: usize,
    op: OpId,
    /// Where the results for its columns begin in `columns`.
    first_column: usize,
}

/// Meets the rows of one join at a time, reusing its memory.
#[derive(Default)]
pub(crate) struct Meet {
    now: usize,
    width: usize,
    level: u32,
    cells: Vec<TermId>,
    rows: Vec<Row>,
    index: HashTable<(u32, u32)>,
    stack: Vec<Descent>,
    columns: Vec<TermId>,
}

impl Meet {
    /// Starts on a join whose phis have atoms of the given level.
    pub(crate) fn begin(&mut self, now: usize, width: usize, level: u32) {
        (self.now, self.width, self.level) = (now, width, level);
        self.cells.clear();
        self.rows.clear();
        if self.index.capacity() > KEPT_CAPACITY {
            self.index = HashTable::new();
        }
        self.index.clear();
    }

    /// The term of a row that the join does not affect.
    pub(crate) fn unchanged(&self, terms: &Terms, row: &[TermId]) -> Option<TermId> {
        let (now, before) = row.split_at(self.now);
        let uniform = |part: &[TermId]| part.iter().all(|&term| term == part[0]);
        let settled =
            uniform(before) && before.first().is_none_or(|&t| terms.level(t) < self.level);
        (uniform(now) && settled).then(|| now[0])
    }

    /// Declares the row of a phi. All phis are declared before the first [`Self::term`].
    pub(crate) fn declare(&mut self, row: &[TermId], atom: TermId) -> usize {
        self.cells.extend_from_slice(row);
        let row = self.intern_last();
        self.rows[row].atom.get_or_insert(atom);
        row
    }

    /// The atom for a declared row, without looking inside its terms.
    pub(crate) fn atom(&self, row: usize) -> TermId {
        self.rows[row].atom.expect("the row is declared")
    }

    /// The most specific term for a declared row, descending only through operators that
    /// `transparent` accepts. Once the budget is spent, rows are no longer taken apart.
    pub(crate) fn term(
        &mut self,
        terms: &mut Terms,
        row: usize,
        budget: &mut Budget,
        transparent: impl Fn(OpId) -> bool,
    ) -> TermId {
        // With one distinct row, no column can be the row of another phi.
        if self.rows.len() == 1 {
            return self.atom(row);
        }
        let mut finished = self.open(terms, row, budget, &transparent);
        while let Some(&Descent { row, op, first_column }) = self.stack.last() {
            let mut complete = None;
            match finished {
                Outcome::Term(term) => self.columns.push(term),
                Outcome::Inexpressible => complete = Some(self.whole(row)),
                Outcome::Open => {}
            }
            let column = self.columns.len() - first_column;
            if complete.is_none() && column == terms.operands(self.cells(row)[0]).len() {
                complete = Some(Outcome::Term(terms.apply(op, &self.columns[first_column..])));
            }
            finished = if let Some(outcome) = complete {
                self.stack.pop();
                self.columns.truncate(first_column);
                self.rows[row].outcome = outcome;
                outcome
            } else {
                self.open_column(terms, row, column, budget, &transparent)
            };
        }
        match finished {
            Outcome::Term(term) => term,
            _ => unreachable!("a declared row has at least its atom"),
        }
    }

    fn open_column(
        &mut self,
        terms: &Terms,
        row: usize,
        column: usize,
        budget: &mut Budget,
        transparent: &impl Fn(OpId) -> bool,
    ) -> Outcome {
        let start = self.cells.len();
        for cell in row * self.width..(row + 1) * self.width {
            self.cells.push(terms.operands(self.cells[cell])[column]);
        }
        if let Some(term) = self.unchanged(terms, &self.cells[start..]) {
            self.cells.truncate(start);
            return Outcome::Term(term);
        }
        let row = self.intern_last();
        self.open(terms, row, budget, transparent)
    }

    /// Settles `row` at once, or pushes a descent into it and returns [`Outcome::Open`].
    fn open(
        &mut self,
        terms: &Terms,
        row: usize,
        budget: &mut Budget,
        transparent: &impl Fn(OpId) -> bool,
    ) -> Outcome {
        if !matches!(self.rows[row].outcome, Outcome::Open) {
            return self.rows[row].outcome;
        }
        let cells = self.cells(row);
        let shape = |term: TermId| (terms.head(term), terms.operands(term).len());
        let (head, arity) = shape(cells[0]);
        if let Head::Op(op) = head
            && cells.iter().all(|&cell| shape(cell) == (head, arity))
            && transparent(op)
            && budget.spend(self.width * arity)
        {
            self.stack.push(Descent { row, op, first_column: self.columns.len() });
        } else {
            self.rows[row].outcome = self.whole(row);
        }
        self.rows[row].outcome
    }

    /// The outcome for a row that cannot be taken apart.
    fn whole(&self, row: usize) -> Outcome {
        self.rows[row].atom.map_or(Outcome::Inexpressible, Outcome::Term)
    }

    fn cells(&self, row: usize) -> &[TermId] {
        &self.cells[row * self.width..][..self.width]
    }

    /// Interns the row at the end of `cells`.
    fn intern_last(&mut self) -> usize {
        let new = self.rows.len();
        let hash = hash((), self.cells(new));
        let same = |&(other, row): &(u32, u32)| {
            other == hash && self.cells(row as usize) == self.cells(new)
        };
        if let Some(&(_, row)) = self.index.find(widen(hash), same) {
            self.cells.truncate(new * self.width);
            return row as usize;
        }
        self.index.insert_unique(widen(hash), (hash, new as u32), |&(hash, _)| widen(hash));
        self.rows.push(Row { atom: None, outcome: Outcome::Open });
        new
    }
}
