//! The congruence classes of all rounds, joined.

use std::collections::BTreeMap;

/// A value under the name that the input gives it. The order is that of a class's listing.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Member {
    /// With the address of its type, since `i8 -1` and `i32 -1` have one name.
    Constant(String, usize),
    /// An argument or an instruction, by its position in the function.
    Local(usize),
}

/// A union-find.
#[derive(Default)]
pub(super) struct Classes {
    nodes: BTreeMap<Member, usize>,
    parents: Vec<usize>,
}

impl Classes {
    pub(super) fn join(&mut self, members: impl IntoIterator<Item = Member>) {
        let mut first = None;
        for member in members {
            let node = *self.nodes.entry(member).or_insert_with(|| {
                self.parents.push(self.parents.len());
                self.parents.len() - 1
            });
            let root = self.root(node);
            self.parents[root] = *first.get_or_insert(root);
        }
    }

    fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    /// The classes with two members or more, in the order of their first local one.
    pub(super) fn finish(mut self) -> Vec<Vec<Member>> {
        let mut classes = vec![Vec::new(); self.parents.len()];
        for (member, node) in std::mem::take(&mut self.nodes) {
            classes[self.root(node)].push(member);
        }
        classes.retain(|class| class.len() > 1);
        classes.sort_by_cached_key(|class| {
            class.iter().find(|member| matches!(member, Member::Local(_))).cloned()
        });
        classes
    }
}

#[cfg(test)]
mod tests {
    use super::Member::{Constant, Local};
    use super::*;

    #[test]
    fn groups_that_share_a_member_become_one_class() {
        let mut classes = Classes::default();
        classes.join([Local(9), Local(4)]);
        classes.join([Local(3), Local(1)]);
        classes.join([Local(5)]);
        classes.join([Local(7), Constant("0".into(), 0)]);
        classes.join([Local(7), Local(9)]);
        let joined = vec![Constant("0".into(), 0), Local(4), Local(7), Local(9)];
        assert_eq!(classes.finish(), [vec![Local(1), Local(3)], joined]);
    }
}
