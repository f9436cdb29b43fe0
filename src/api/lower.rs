//! From a builder's description to the solver's form, checking it on the way.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::builder::Definition;
use super::{Analysis, Block, BuildError, FunctionBuilder, Value};
use crate::ssa::{self, Cfg, ConstId, Def, Dominators, Lists, OpId, ValueId};

/// A valid function in SSA form, made by a [`FunctionBuilder`].
#[derive(Clone, Debug)]
pub struct Function {
    pub(super) owner: u32,
    pub(crate) lowered: ssa::Function,
    /// The id for each [`Value`], unless it is unreachable.
    pub(crate) ids: Vec<Option<ValueId>>,
    /// The distinct predecessors of each [`Block`] in ascending order, unreachable ones too.
    pub(super) preds: Lists<Block>,
}

impl Function {
    /// Finds the equivalent values and the redundant instructions.
    pub fn analyze(self) -> Analysis {
        Analysis::new(self)
    }

    pub(super) fn new(mut builder: FunctionBuilder) -> Result<Self, BuildError> {
        let blocks = builder.block_count as usize;
        let edges = builder.edges.iter();
        let successors: Vec<_> = edges.clone().map(|(from, to)| (from.index, to.index)).collect();
        let mut preds: Vec<_> = edges.map(|&(from, to)| (to.index, from)).collect();
        preds.sort_unstable();
        preds.dedup();
        let cfg = Cfg::new(&Lists::grouped(blocks, &successors), 0);
        let mut function = Self {
            owner: builder.owner,
            lowered: ssa::Function::new(cfg, builder.values.len()),
            ids: vec![None; builder.values.len()],
            preds: Lists::grouped(blocks, &preds),
        };
        for (index, (block, definition)) in (0..).zip(&mut builder.values) {
            if let Definition::Phi { inputs } = definition {
                let phi = Value { owner: builder.owner, index };
                sort_inputs(phi, inputs, function.preds.get(block.index()))?;
            }
        }
        function.check_dominance(&builder)?;
        function.fill(&builder);
        Ok(function)
    }

    /// An operand is always made before its user, so within a block the order is right.
    fn check_dominance(&self, builder: &FunctionBuilder) -> Result<(), BuildError> {
        let cfg = &self.lowered.cfg;
        let dominators = Dominators::new(cfg);
        for (index, (block, definition)) in (0..).zip(&builder.values) {
            let check = |place: Block, value: Value| {
                let Some(place) = cfg.block_for(place.index) else { return Ok(()) };
                match cfg.block_for(builder.values[value.index()].0.index) {
                    Some(home) if dominators.dominates(home, place) => Ok(()),
                    _ => Err(BuildError::NotDominated { value, user: Value { index, ..value } }),
                }
            };
            match definition {
                Definition::Operation { operands, .. } => {
                    operands.iter().try_for_each(|&operand| check(*block, operand))?;
                }
                Definition::Phi { inputs } => {
                    inputs.iter().try_for_each(|&(from, input)| check(from, input))?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn fill(&mut self, builder: &FunctionBuilder) {
        let Self { lowered, ids, .. } = self;
        let (mut phis, mut others, mut constants) = (Vec::new(), Vec::new(), 0..);
        for (index, (block, definition)) in builder.values.iter().enumerate() {
            match definition {
                Definition::Argument => ids[index] = Some(lowered.argument()),
                Definition::Constant => {
                    ids[index] = constants.next().map(|next| lowered.constant(ConstId::new(next)));
                }
                Definition::Phi { .. } => phis.push((block.index, index)),
                _ => others.push((block.index, index)),
            }
        }
        let members = Lists::grouped(builder.block_count as usize, &[&*phis, &*others].concat());
        let id = |ids: &[Option<ValueId>], value: Value| ids[value.index()].expect("it dominates");

        let mut operators = FxHashMap::default();
        for block in lowered.cfg.blocks() {
            lowered.begin_block();
            for &index in members.get(lowered.cfg.source(block) as usize) {
                ids[index] = Some(match &builder.values[index].1 {
                    Definition::Operation { operator, operands } => {
                        let next = OpId::new(operators.len());
                        let op = *operators.entry((*operator, operands.len())).or_insert(next);
                        let operands: Vec<_> =
                            operands.iter().map(|&value| id(ids, value)).collect();
                        lowered.append(Def::Op(op), 0, &operands)
                    }
                    Definition::Phi { .. } => lowered.append(Def::Phi, 0, &[]),
                    _ => lowered.append(Def::Unknown, 0, &[]),
                });
            }
        }
        for (_, index) in phis {
            if let (Some(phi), Definition::Phi { inputs }) = (ids[index], &builder.values[index].1)
            {
                let mut reachable: Vec<_> = (inputs.iter())
                    .filter_map(|&(from, input)| Some((lowered.cfg.block_for(from.index)?, input)))
                    .collect();
                reachable.sort_unstable();
                let operands: Vec<_> = reachable.iter().map(|&(_, input)| id(ids, input)).collect();
                lowered.set_operands(phi, &operands);
            }
        }
    }
}

/// Leaves exactly one input for each of `preds`, in their order.
fn sort_inputs(
    phi: Value,
    inputs: &mut Vec<(Block, Value)>,
    preds: &[Block],
) -> Result<(), BuildError> {
    inputs.sort_unstable();
    inputs.dedup();
    if let Some(&(from, _)) = inputs.iter().find(|(from, _)| preds.binary_search(from).is_err()) {
        return Err(BuildError::ExtraInput { phi, from });
    }
    if let Some(pair) = inputs.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(BuildError::ConflictingInputs { phi, from: pair[0].0 });
    }
    let lacks = |pred: &&Block| inputs.binary_search_by_key(*pred, |&(from, _)| from).is_err();
    preds.iter().find(lacks).map_or(Ok(()), |&from| Err(BuildError::MissingInput { phi, from }))
}
