//! How often each block and edge runs, for one call of the function.
//!
//! With a profile, LLVM says. Without one, LLVM's estimate would take longer than the whole pass,
//! so this is a plainer one: loops go round a few times, and `unreachable` is rarely reached.

use cranelift_entity::EntityRef;

use crate::full::theory::{Costs, LoopPlace};
use crate::ssa::{BlockId, Cfg};

const TRIPS: f32 = 8.0;
/// The weight of an edge to a cold block, beside 1 for an ordinary one.
const COLD: f32 = 1.0 / 1024.0;
/// Frequencies stay within this factor of 1, however deep loops and branches nest.
const LIMIT: f32 = 1e12;

pub(super) struct Frequencies {
    blocks: Vec<f32>,
    /// By [`Cfg::edge`].
    edges: Vec<f32>,
    places: Vec<LoopPlace>,
}

impl Frequencies {
    pub(super) fn new(cfg: &Cfg, costs: &dyn Costs) -> Self {
        let places: Vec<LoopPlace> = cfg.blocks().map(|block| costs.loop_place(block)).collect();
        let (mut blocks, mut edges) = (Vec::with_capacity(cfg.len()), vec![0.0; cfg.edge_count()]);
        let is_profiled = costs.profiled_frequency(BlockId::ENTRY).is_some();
        for block in cfg.blocks() {
            let entered: f32 = edges[cfg.edge(block, 0)..][..cfg.preds(block).len()].iter().sum();
            let estimate = if block == BlockId::ENTRY {
                1.0
            } else if cfg.is_header(block) {
                entered * TRIPS
            } else {
                entered
            };
            let profiled = is_profiled.then(|| costs.profiled_frequency(block)).flatten();
            let frequency = profiled.unwrap_or(estimate).clamp(1.0 / LIMIT, LIMIT);
            blocks.push(frequency);

            let (own, edge) =
                (places[block.index()], |to: BlockId| cfg.edge(to, cfg.slot(block, to)));
            let given = if own.has_weights { costs.branch_weights(block) } else { Vec::new() };
            for &(node, weight) in &given {
                edges[edge(cfg.block_for(node).expect("a successor is reachable"))] +=
                    weight.max(COLD);
            }
            for &to in cfg.succs(block).iter().filter(|_| given.is_empty()) {
                edges[edge(to)] = match places[to.index()] {
                    LoopPlace { is_cold: true, .. } => COLD,
                    LoopPlace { depth, .. } if depth < own.depth => 1.0 / (TRIPS - 1.0),
                    _ => 1.0,
                };
            }
            let total: f32 = cfg.succs(block).iter().map(|&to| edges[edge(to)]).sum();
            cfg.succs(block).iter().for_each(|&to| edges[edge(to)] *= frequency / total);
        }
        Self { blocks, edges, places }
    }

    pub(super) fn of(&self, block: BlockId) -> f32 {
        self.blocks[block.index()]
    }

    pub(super) fn of_edge(&self, cfg: &Cfg, join: BlockId, slot: usize) -> f32 {
        self.edges[cfg.edge(join, slot)]
    }

    /// How many loops `block` is in.
    pub(super) fn depth(&self, block: BlockId) -> u32 {
        self.places[block.index()].depth
    }
}
