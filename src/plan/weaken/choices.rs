//! Merging two values that make the same choice.

use smallvec::SmallVec;

use super::Cover;
use super::views::Node;
use crate::plan::Rules;
use crate::ssa::ValueId;
use crate::term::TermId;

/// The values that a nest of phis and selects is made of.
#[derive(Default)]
pub(crate) struct Choice {
    pub(crate) choosers: SmallVec<[ValueId; 4]>,
    /// Each condition: a term that it shares with its negation, its value, and whether it is branched on.
    pub(crate) tests: SmallVec<[(TermId, ValueId, bool); 4]>,
    pub(crate) arms: SmallVec<[(TermId, ValueId); 4]>,
}

impl Choice {
    pub(crate) fn lengths(&self) -> [usize; 3] {
        [self.choosers.len(), self.tests.len(), self.arms.len()]
    }

    pub(crate) fn truncate(&mut self, [choosers, tests, arms]: [usize; 3]) {
        self.choosers.truncate(choosers);
        self.tests.truncate(tests);
        self.arms.truncate(arms);
    }
}

impl<R: Rules> Cover<'_, '_, R> {
    /// Whichever arms the two choose have one term, so each need only be held against its equals.
    pub(super) fn compare_choices(&mut self, survivor: Node, replaced: Node) -> bool {
        let (Node::Value(survivor), Node::Value(replaced)) = (survivor, replaced) else {
            return false;
        };
        let Some([own, other]) =
            self.rules.same_choice(self.planner.numbering, [survivor, replaced])
        else {
            return false;
        };
        let inner = own.choosers.iter().filter(|&&chooser| chooser != survivor);
        for &chooser in inner {
            // What replaces it is not made of these arms.
            match self.planner.resolve(chooser) {
                stays if stays == chooser => self.clear(chooser),
                by => self.strip(Node::Value(by)),
            }
        }
        self.limit(Node::Value(survivor), Node::Value(replaced));
        let selecting = own
            .tests
            .iter()
            .filter(|(.., is_branch)| !is_branch)
            .map(|&(term, test, _)| (term, test));
        let tests = selecting.flat_map(|(term, test)| {
            other.tests.iter().filter(move |it| it.0 == term).map(move |it| (test, it.1))
        });
        let arms = own.arms.iter().flat_map(|&(term, arm)| {
            other.arms.iter().filter(move |it| it.0 == term).map(move |it| (arm, it.1))
        });
        for (own, other) in tests.chain(arms) {
            self.require(
                Node::Value(self.planner.resolve(own)),
                Node::Value(self.planner.resolve(other)),
            );
        }
        true
    }
}
