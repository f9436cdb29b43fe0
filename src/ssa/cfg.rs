//! The control flow graph and the order of its blocks.
//!
//! Strongly connected components come in topological order, and the blocks of each in reverse
//! postorder. Every outermost loop is then one run of ids, which the solver settles before it
//! looks at the code that follows.

use std::ops::Range;

use cranelift_entity::EntityRef;

use super::{BlockId, Lists};

const UNSEEN: u32 = u32::MAX;

/// The reachable blocks and the edges between them. Parallel edges count as one.
#[derive(Clone, Debug)]
pub(crate) struct Cfg {
    preds: Lists<BlockId>,
    succs: Lists<BlockId>,
    /// The component of each block, named by its first block.
    component: Vec<BlockId>,
    source_of: Vec<u32>,
    block_of: Vec<u32>,
}

impl Cfg {
    /// Orders the graph that has the given successors for each node. `entry` has no predecessor.
    pub(crate) fn new(successors: &Lists<u32>, entry: u32) -> Self {
        let (postorder, component_of, components) = search(successors, entry);
        let ranked: Vec<(u32, u32)> = (postorder.iter().rev())
            .map(|&node| (components - 1 - component_of[node as usize], node))
            .collect();
        let members = Lists::grouped(components as usize, &ranked);

        let mut source_of = Vec::with_capacity(postorder.len());
        let mut component = Vec::with_capacity(postorder.len());
        let mut block_of = vec![UNSEEN; successors.len()];
        for index in 0..members.len() {
            let first = BlockId::new(source_of.len());
            for &node in members.get(index) {
                block_of[node as usize] = source_of.len() as u32;
                source_of.push(node);
                component.push(first);
            }
        }

        let mut edges = Vec::with_capacity(successors.item_count());
        let mut succs = Lists::with_capacity(source_of.len(), successors.item_count());
        let mut last_pred = vec![UNSEEN; source_of.len()];
        for (from, &node) in (0u32..).zip(&source_of) {
            let first = edges.len();
            for &successor in successors.get(node as usize) {
                let to = block_of[successor as usize];
                if std::mem::replace(&mut last_pred[to as usize], from) != from {
                    edges.push((to, BlockId::from_u32(from)));
                }
            }
            succs.push(edges[first..].iter().map(|&(to, _)| BlockId::from_u32(to)));
        }
        let preds = Lists::grouped(source_of.len(), &edges);
        Self { preds, succs, component, source_of, block_of }
    }

    pub(crate) fn len(&self) -> usize {
        self.source_of.len()
    }

    pub(crate) fn blocks(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<> {
        (0..self.len()).map(BlockId::new)
    }

    /// The distinct predecessors in ascending order, so forward edges come first.
    #[inline(always)]
    pub(crate) fn preds(&self, block: BlockId) -> &[BlockId] {
        self.preds.get(block.index())
    }

    #[inline(always)]
    pub(crate) fn succs(&self, block: BlockId) -> &[BlockId] {
        self.succs.get(block.index())
    }

    /// Whether a retreating edge enters `block`.
    #[inline(always)]
    pub(crate) fn is_header(&self, block: BlockId) -> bool {
        self.preds(block).last().is_some_and(|&pred| pred >= block)
    }

    pub(crate) fn has_loops(&self) -> bool {
        self.blocks().any(|block| self.is_header(block))
    }

    /// The position of `pred` among the predecessors of `block`.
    pub(crate) fn slot(&self, pred: BlockId, block: BlockId) -> usize {
        self.preds(block).partition_point(|&other| other < pred)
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.preds.item_count()
    }

    /// A dense index for the edge that enters `block` at `slot`.
    #[inline(always)]
    pub(crate) fn edge(&self, block: BlockId, slot: usize) -> usize {
        self.preds.start(block.index()) + slot
    }

    /// Whether `block` lies on a cycle.
    #[inline(always)]
    pub(crate) fn is_cyclic(&self, block: BlockId) -> bool {
        self.is_header(self.component[block.index()])
    }

    /// The outermost loops and the blocks between them, in order, as ranges of block indices.
    pub(crate) fn components(&self) -> Vec<Range<usize>> {
        let mut components = Vec::with_capacity(self.len());
        for blocks in self.component.chunk_by(|a, b| a == b) {
            components.push(blocks[0].index()..blocks[0].index() + blocks.len());
        }
        components
    }

    /// The caller's node that `block` stands for.
    pub(crate) fn source(&self, block: BlockId) -> u32 {
        self.source_of[block.index()]
    }

    /// The block for the caller's node, if that is reachable.
    pub(crate) fn block_for(&self, node: u32) -> Option<BlockId> {
        let block = *self.block_of.get(node as usize)?;
        (block != UNSEEN).then(|| BlockId::from_u32(block))
    }
}

/// Tarjan's search: the postorder, each node's component (sinks first) and the component count.
fn search(successors: &Lists<u32>, entry: u32) -> (Vec<u32>, Vec<u32>, u32) {
    let mut low = vec![UNSEEN; successors.len()];
    let mut component = vec![UNSEEN; successors.len()];
    let mut postorder = Vec::with_capacity(successors.len());
    let mut open = Vec::with_capacity(successors.len());
    open.push(entry);
    let (mut visited, mut components) = (1, 0);
    low[entry as usize] = 0;
    // Successors are taken last to first, which keeps the source's order of branches.
    let mut path = Vec::with_capacity(successors.len());
    path.push((entry, 0, successors.get(entry as usize).iter().rev()));
    while let Some((node, number, rest)) = path.last_mut() {
        let (node, number) = (*node, *number);
        if let Some(&next) = rest.next() {
            if low[next as usize] == UNSEEN {
                low[next as usize] = visited;
                open.push(next);
                path.push((next, visited, successors.get(next as usize).iter().rev()));
                visited += 1;
            } else if component[next as usize] == UNSEEN {
                low[node as usize] = low[node as usize].min(low[next as usize]);
            }
            continue;
        }
        path.pop();
        postorder.push(node);
        if low[node as usize] == number {
            while let Some(member) = open.pop() {
                component[member as usize] = components;
                if member == node {
                    break;
                }
            }
            components += 1;
        } else if let Some(&(parent, ..)) = path.last() {
            low[parent as usize] = low[parent as usize].min(low[node as usize]);
        }
    }
    (postorder, component, components)
}
