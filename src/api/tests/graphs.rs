//! The block order and the dominator tree against their naive definitions.

use fastrand::Rng;

use super::random::random_graph;
use super::{assert_exercised, for_each_seed};
use crate::ssa::{BlockId, Cfg, Dominators, Lists};

/// Whether some path of zero or more edges leads from `from` to `to` without touching `avoided`.
fn reaches(successors: &[Vec<usize>], from: usize, to: usize, avoided: Option<usize>) -> bool {
    let (mut seen, mut pending) = (vec![false; successors.len()], vec![from]);
    while let Some(node) = pending.pop() {
        if Some(node) != avoided && !std::mem::replace(&mut seen[node], true) {
            pending.extend(&successors[node]);
        }
    }
    seen[to]
}

/// Whether every path from node 0 to `below` passes `above`.
pub(super) fn dominates(successors: &[Vec<usize>], above: usize, below: usize) -> bool {
    !reaches(successors, 0, below, Some(above))
}

/// A graph with shuffled numbers, parallel edges and unreachable nodes, and its `Cfg`.
fn untidy_graph(rng: &mut Rng) -> (Vec<Vec<usize>>, Cfg) {
    let count = rng.usize(2..24);
    let mut numbers: Vec<usize> = (0..count).collect();
    rng.shuffle(&mut numbers[1..]);
    let mut graph = vec![Vec::new(); count];
    for (from, successors) in random_graph(rng, count).into_iter().enumerate() {
        for to in successors {
            let copies = [0, 2].get(rng.usize(..16)).copied().unwrap_or(1);
            graph[numbers[from]].extend(std::iter::repeat_n(numbers[to], copies));
        }
        rng.shuffle(&mut graph[numbers[from]]);
    }
    let mut lists = Lists::with_capacity(count, count);
    graph.iter().for_each(|successors| lists.push(successors.iter().map(|&to| to as u32)));
    (graph, Cfg::new(&lists, 0))
}

#[test]
fn blocks_are_ordered_by_component_and_then_forwards() {
    for_each_seed(500, |rng| {
        let (graph, cfg) = untidy_graph(rng);
        let node = |block: BlockId| cfg.source(block) as usize;
        let leads = |from, to| reaches(&graph, node(from), node(to), None);
        for index in 0..graph.len() {
            let expected = reaches(&graph, 0, index, None).then_some(index);
            assert_eq!(cfg.block_for(index as u32).map(node), expected);
        }
        let components = cfg.components();
        let component = |block: BlockId| {
            components.iter().position(|run| run.contains(&(block.as_u32() as usize)))
        };
        for block in cfg.blocks() {
            let preds: Vec<_> =
                cfg.blocks().filter(|&from| graph[node(from)].contains(&node(block))).collect();
            assert_eq!(cfg.preds(block), preds);
            assert!(
                block == BlockId::ENTRY || preds[0] < block,
                "a forward edge enters each block"
            );
            assert_eq!(cfg.is_header(block), preds.iter().any(|&pred| pred >= block));
            assert_eq!(cfg.is_cyclic(block), preds.iter().any(|&pred| leads(block, pred)));
            for other in cfg.blocks() {
                let edges = cfg.succs(other).iter().filter(|&&to| to == block).count();
                assert_eq!(edges, usize::from(preds.contains(&other)));
                let together = leads(block, other) && leads(other, block);
                assert_eq!(component(block) == component(other), together);
                assert!(together || !leads(block, other) || block < other);
            }
        }
    });
}

#[test]
fn dominators_are_the_blocks_that_no_path_avoids() {
    let mut irreducible = 0;
    for_each_seed(500, |rng| {
        let (graph, cfg) = untidy_graph(rng);
        let dominators = Dominators::new(&cfg);
        let naive = |above, below| {
            dominates(&graph, cfg.source(above) as usize, cfg.source(below) as usize)
        };
        for block in cfg.blocks() {
            let above: Vec<BlockId> = cfg.blocks().filter(|&above| naive(above, block)).collect();
            assert_eq!(above.last(), Some(&block), "dominators come first");
            assert_eq!(dominators.parent(block), above.iter().rev().nth(1).copied());
            for other in cfg.blocks() {
                assert_eq!(dominators.dominates(other, block), above.contains(&other));
                if let Some(&highest) = above.iter().find(|&&above| above >= other) {
                    assert_eq!(dominators.highest_from(block, other), highest);
                }
            }
            irreducible +=
                cfg.succs(block).iter().filter(|&&to| to <= block && !naive(to, block)).count();
        }
    });
    assert_exercised("retreating edges that are not back edges", irreducible);
}
