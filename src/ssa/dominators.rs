//! The dominator tree, by Lengauer and Tarjan, "A fast algorithm for finding dominators in a
//! flowgraph" (the simple variant, O(e log n) on every graph).

use cranelift_entity::EntityRef;

use super::{BlockId, Cfg};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Node {
    parent: u32,
    /// An ancestor at a skew-binary distance, which makes climbing logarithmic.
    jump: u32,
    depth: u32,
    /// The subtree is `first..end` in a preorder of the tree; empty if the block is not reached.
    first: u32,
    end: u32,
}

/// Answers dominance questions in constant time.
#[derive(Clone, Debug)]
pub(crate) struct Dominators {
    nodes: Vec<Node>,
}

impl Dominators {
    pub(crate) fn new(cfg: &Cfg) -> Self {
        Self::over(cfg, |_, _| true)
    }

    /// The tree of the graph that keeps only the edges (from, to) that `keep` accepts. Each block
    /// that is still reached must be reached along forward edges.
    pub(crate) fn over(cfg: &Cfg, keep: impl Fn(BlockId, BlockId) -> bool) -> Self {
        let mut nodes: Vec<Node> = (immediate_dominators(cfg, keep).into_iter())
            .map(|parent| Node { parent, jump: 0, depth: 0, first: NONE, end: 0 })
            .collect();
        let mut size = vec![1u32; nodes.len()];
        for block in (1..nodes.len()).rev().filter(|&block| nodes[block].parent != NONE) {
            size[nodes[block].parent as usize] += size[block];
        }
        // While children are being placed, `end` is the next free number in the subtree.
        (nodes[0].first, nodes[0].end) = (0, 1);
        for block in 1..nodes.len() {
            let parent = nodes[block].parent as usize;
            let Some(&up) = nodes.get(parent) else { continue };
            let far = nodes[up.jump as usize];
            let even = up.depth - far.depth == far.depth - nodes[far.jump as usize].depth;
            nodes[parent].end += size[block];
            nodes[block] = Node {
                parent: parent as u32,
                jump: if even { far.jump } else { parent as u32 },
                depth: up.depth + 1,
                first: up.end,
                end: up.end + 1,
            };
        }
        Self { nodes }
    }

    pub(crate) fn is_irreducible(&self, cfg: &Cfg) -> bool {
        cfg.blocks().any(|block| self.is_entered_sideways(cfg, block))
    }

    /// Whether an irreducible loop comes back to `block`.
    pub(crate) fn is_entered_sideways(&self, cfg: &Cfg, block: BlockId) -> bool {
        cfg.is_header(block)
            && cfg.preds(block).iter().any(|&pred| pred >= block && !self.dominates(block, pred))
    }

    pub(crate) fn parent(&self, block: BlockId) -> Option<BlockId> {
        let parent = self.nodes[block.index()].parent;
        (parent != NONE).then(|| BlockId::from_u32(parent))
    }

    /// Whether every path to `below` passes `above`. A block dominates itself.
    pub(crate) fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        self.subtree(above).contains(&self.nodes[below.index()].first)
    }

    /// The highest dominator of `block` whose id is at least `floor`, which `block`'s is.
    pub(crate) fn highest_from(&self, block: BlockId, floor: BlockId) -> BlockId {
        let mut at = block.as_u32();
        loop {
            let Node { parent, jump, .. } = self.nodes[at as usize];
            if parent == NONE || parent < floor.as_u32() {
                return BlockId::from_u32(at);
            }
            at = if jump >= floor.as_u32() { jump } else { parent };
        }
    }

    /// The preorder numbers of the blocks that `block` dominates.
    pub(crate) fn subtree(&self, block: BlockId) -> std::ops::Range<u32> {
        let node = self.nodes[block.index()];
        node.first..node.end
    }
}

/// A block during the search. All links are depth-first numbers.
#[derive(Clone, Copy)]
struct Vertex {
    block: BlockId,
    parent: u32,
    semi: u32,
    ancestor: u32,
    best: u32,
    dominator: u32,
    /// The vertices whose semidominator this is, chained through `next_waiting`.
    waiting: u32,
    next_waiting: u32,
}

fn immediate_dominators(cfg: &Cfg, keep: impl Fn(BlockId, BlockId) -> bool) -> Vec<u32> {
    let mut number = vec![NONE; cfg.len()];
    let mut vertices: Vec<Vertex> = Vec::with_capacity(cfg.len());
    let mut stack = vec![(BlockId::ENTRY, NONE)];
    while let Some((block, parent)) = stack.pop() {
        if number[block.index()] != NONE {
            continue;
        }
        let own = vertices.len() as u32;
        number[block.index()] = own;
        vertices.push(Vertex {
            block,
            parent,
            semi: own,
            ancestor: NONE,
            best: own,
            dominator: NONE,
            waiting: NONE,
            next_waiting: NONE,
        });
        stack.extend(cfg.succs(block).iter().filter(|&&to| keep(block, to)).map(|&to| (to, own)));
    }

    let mut path = Vec::new();
    for own in (1..vertices.len()).rev() {
        let Vertex { block, parent, .. } = vertices[own];
        for &pred in cfg.preds(block) {
            if number[pred.index()] != NONE && keep(pred, block) {
                let lowest = lowest_semi(&mut vertices, number[pred.index()], &mut path);
                vertices[own].semi = vertices[own].semi.min(vertices[lowest as usize].semi);
            }
        }
        let semi = vertices[own].semi as usize;
        vertices[own].next_waiting = std::mem::replace(&mut vertices[semi].waiting, own as u32);
        vertices[own].ancestor = parent;
        let mut waiting = std::mem::replace(&mut vertices[parent as usize].waiting, NONE);
        while waiting != NONE {
            let lowest = lowest_semi(&mut vertices, waiting, &mut path);
            let deferred = vertices[lowest as usize].semi < vertices[waiting as usize].semi;
            vertices[waiting as usize].dominator = if deferred { lowest } else { parent };
            waiting = vertices[waiting as usize].next_waiting;
        }
    }

    let mut parents = vec![NONE; cfg.len()];
    for own in 1..vertices.len() {
        let Vertex { block, semi, mut dominator, .. } = vertices[own];
        if dominator != semi {
            dominator = vertices[dominator as usize].dominator;
            vertices[own].dominator = dominator;
        }
        parents[block.index()] = vertices[dominator as usize].block.as_u32();
    }
    parents
}

/// The vertex with the lowest semidominator on the linked path up from `from`, compressing it.
fn lowest_semi(vertices: &mut [Vertex], from: u32, path: &mut Vec<usize>) -> u32 {
    let mut at = from as usize;
    while vertices.get(vertices[at].ancestor as usize).is_some_and(|up| up.ancestor != NONE) {
        path.push(at);
        at = vertices[at].ancestor as usize;
    }
    while let Some(at) = path.pop() {
        let up = vertices[vertices[at].ancestor as usize];
        if vertices[up.best as usize].semi < vertices[vertices[at].best as usize].semi {
            vertices[at].best = up.best;
        }
        vertices[at].ancestor = up.ancestor;
    }
    vertices[from as usize].best
}
