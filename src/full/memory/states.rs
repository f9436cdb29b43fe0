//! Giving each instruction the memory state that it finds.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap, packed_option::PackedOption};

use crate::solve::Numbering;
use crate::ssa::{BlockId, Cfg, Def, ValueId, few, sized};

/// Each round finds the phis of one more level of loop nesting. After these, every header gets one.
const ROUNDS: usize = 4;

pub(super) struct States {
    before: SecondaryMap<ValueId, PackedOption<ValueId>>,
    after: PrimaryMap<BlockId, ValueId>,
}

impl States {
    /// `writes` ascend. A phi of states is added to the function wherever two states meet.
    pub(super) fn new(numbering: &mut Numbering, writes: &[ValueId]) -> Self {
        let headers = writing_loops(numbering, writes);
        let mut writes = writes.iter().copied().peekable();
        let entry = numbering.add(Def::Argument, 0, BlockId::ENTRY, &[]);
        let mut before = sized::<ValueId, PackedOption<ValueId>>(numbering.function.value_count());
        let mut after = PrimaryMap::<BlockId, ValueId>::with_capacity(numbering.function.cfg.len());
        let mut phis = Vec::new();
        for block in numbering.function.cfg.blocks() {
            let mut incoming =
                numbering.function.cfg.preds(block).iter().filter_map(|&pred| after.get(pred));
            let mut state = incoming.next().copied().unwrap_or(entry);
            if headers[block] || incoming.any(|&other| other != state) {
                state = numbering.add(Def::Phi, 0, block, &[]);
                phis.push(state);
            }
            for &value in numbering.function.body(block) {
                before[value] = state.into();
                state = writes.next_if_eq(&value).unwrap_or(state);
            }
            after.push(state);
        }
        assert!(writes.next().is_none(), "writes come in the order of the instructions");
        let function = &mut numbering.function;
        for phi in phis {
            let incoming = few(function.cfg.preds(function.block(phi)), |pred| after[pred]);
            function.set_operands(phi, &incoming);
        }
        Self { before, after }
    }

    pub(super) fn before(&self, instruction: ValueId) -> ValueId {
        self.before[instruction].expect("every instruction finds a state")
    }

    pub(super) fn after(&self, block: BlockId) -> ValueId {
        self.after[block]
    }
}

/// The headers to which a retreating edge may bring another state than the forward edges do.
fn writing_loops(numbering: &Numbering, writes: &[ValueId]) -> SecondaryMap<BlockId, bool> {
    let (function, mut has_phi) = (&numbering.function, SecondaryMap::new());
    let cfg = &function.cfg;
    // Even a write outside all loops counts: it may enter an irreducible one at the side.
    if writes.is_empty() || !cfg.has_loops() {
        return has_phi;
    }
    let mut writing = sized::<BlockId, bool>(cfg.len());
    writes.iter().for_each(|&write| writing[function.block(write)] = true);
    if (0..ROUNDS).all(|_| add_phis(cfg, &writing, &mut has_phi)) {
        cfg.blocks().for_each(|block| has_phi[block] = cfg.is_header(block));
    }
    has_phi
}

/// Marks the headers that need a phi given those marked so far, and returns whether any did.
fn add_phis(
    cfg: &Cfg,
    writing: &SecondaryMap<BlockId, bool>,
    has_phi: &mut SecondaryMap<BlockId, bool>,
) -> bool {
    // The states at the start and the end of each block, named after where they arise.
    let mut states: Vec<(usize, usize)> = Vec::with_capacity(cfg.len());
    for block in cfg.blocks() {
        let own = 2 * block.index();
        let forward = cfg.preds(block).iter().filter_map(|pred| states.get(pred.index()));
        let agreed = forward.map(|&(_, end)| end).reduce(|a, b| if a == b { a } else { own });
        let start = agreed.filter(|_| !has_phi[block]).unwrap_or(own);
        states.push((start, if writing[block] { own + 1 } else { start }));
    }
    let mut added = false;
    for header in cfg.blocks().filter(|&block| cfg.is_header(block)) {
        let differs = |pred: &BlockId| states[pred.index()].1 != states[header.index()].0;
        if !has_phi[header] && cfg.preds(header).iter().any(differs) {
            (has_phi[header], added) = (true, true);
        }
    }
    added
}
