//! Lowering for the full model: every instruction, with what it does.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use inkwell::llvm_sys::{LLVMIntPredicate, LLVMOpcode, LLVMTypeKind};

use super::bridge::{self, AccessTraits, CallKind, CallTraits, Type};
use crate::full::{Condition, IntegerOp, Kind, Operator, Outcomes, Program, Role};
use crate::llvm::ir::Signature;
use crate::llvm::lower::{Lowering, computes};
use crate::llvm::{Source, Value};
use crate::model::Model;
use crate::ssa::{Def, Function, OpId, ValueId, sized};

/// What an operator was first seen on.
#[derive(Clone, Copy)]
pub(super) enum Example {
    Instruction(Value),
    /// The type of a load.
    Load(Type),
}

/// What the theory needs to know of a function.
#[derive(Default)]
pub(in crate::llvm) struct Survey {
    pub(super) examples: PrimaryMap<OpId, Example>,
    pub(super) assumptions: usize,
    /// The operations that the condition of an assumption is computed from.
    pub(super) assumed: SecondaryMap<ValueId, bool>,
    pub(super) returns_twice: bool,
    pub(super) has_loops: bool,
    pub(super) has_flagged_phi: bool,
    /// Some intrinsic returns its argument, as `llvm.ptrmask` does in part.
    pub(super) may_mask: bool,
    pub(in crate::llvm) approximates: bool,
}

pub(in crate::llvm) struct Lowered {
    pub(in crate::llvm) function: Function,
    pub(in crate::llvm) source: Source,
    pub(in crate::llvm) program: Program,
    pub(in crate::llvm) survey: Survey,
}

struct Classifier {
    program: Program,
    survey: Survey,
}

pub(in crate::llvm) fn lower(function: Value) -> Lowered {
    let sanitized = bridge::hgvn_is_sanitized(function);
    let lowering = Lowering::new(function);
    let values = lowering.expected_values;
    // With room from the start, a small function's lists need not grow.
    let list = || Vec::with_capacity(values / 3);
    let program = Program {
        roles: sized(values),
        operators: PrimaryMap::with_capacity(values.min(256)),
        links: list(),
        writes: list(),
        calls: list(),
        sanitized,
        safe_distance: 1 << 62,
        ..Program::default()
    };
    let examples = PrimaryMap::with_capacity((values / 3).min(100));
    let mut classifier = Classifier { program, survey: Survey { examples, ..Survey::default() } };
    let (function, mut source) = lowering
        .run(|lowering, instruction, opcode| classifier.lower(lowering, instruction, opcode));
    let Classifier { mut program, mut survey } = classifier;
    program.makes_pointers = makes_pointers(&function, &program);
    survey.returns_twice = program.returns_twice;
    survey.has_flagged_phi = (function.cfg.blocks().flat_map(|block| function.phis(block)))
        .any(|&phi| function.flags(phi) != 0);
    survey.has_loops = function.cfg.has_loops();
    if survey.assumptions > 0 {
        survey.assumed = assumed(&function, &program);
    }
    program.wide_phis = wide_phis(&function, &source);
    program.conditions = conditions(&function, &mut source, &program);
    Lowered { function, source, program, survey }
}

impl Classifier {
    fn lower(&mut self, lowering: &mut Lowering, instruction: Value, opcode: LLVMOpcode) {
        use LLVMOpcode::*;
        let all = instruction.operand_count();
        let (role, arity) = match opcode {
            _ if computes(opcode, Model::Full) => {
                let op = self.operator(lowering, instruction, |function| {
                    operator(function, instruction, opcode)
                });
                let id = lowering.append(instruction, Def::Op(op), all);
                self.note_rounding(instruction, id, op);
                self.program.links.extend(is_link(instruction, opcode).then_some(id));
                return;
            }
            LLVMCall | LLVMInvoke => return self.call(lowering, instruction),
            LLVMLoad | LLVMStore => return self.access(lowering, instruction, opcode),
            LLVMFreeze => (Role::Freeze, 1),
            LLVMAlloca => (Role::Alloca, 0),
            LLVMSwitch => (Role::Branch, 1),
            LLVMBr if all > 1 => (Role::Branch, 1),
            LLVMBr => (Role::Jump, 0),
            LLVMUnreachable => (Role::Unreachable, 0),
            LLVMLandingPad | LLVMIndirectBr => (Role::Other, 0),
            LLVMRet | LLVMResume => (Role::Other, all),
            LLVMAtomicRMW | LLVMAtomicCmpXchg => (Role::Write, all),
            _ => (Role::Write, 0),
        };
        let id = lowering.append(instruction, Def::Unknown, arity);
        self.program.roles[id] = role;
        self.program.writes.extend((role == Role::Write).then_some(id));
    }

    /// The operator of `instruction`, which `describe` is asked about if it is new.
    fn operator(
        &mut self,
        lowering: &mut Lowering,
        instruction: Value,
        describe: impl FnOnce(Value) -> Operator,
    ) -> OpId {
        let op = lowering.operator(instruction.signature());
        if op.index() == self.program.operators.len() {
            self.program.operators.push(describe(lowering.source.function));
            self.survey.examples.push(Example::Instruction(instruction));
        }
        op
    }

    fn access(&mut self, lowering: &mut Lowering, access: Value, opcode: LLVMOpcode) {
        let mut traits = AccessTraits::default();
        bridge::hgvn_access_traits(access, &mut traits);
        let role = match traits
            .ty
            .filter(|_| traits.movable)
            .map(|ty| self.load_operator(lowering, ty, traits))
        {
            Some(op) if opcode == LLVMOpcode::LLVMLoad => Role::Read(op),
            Some(op) => Role::Store(op),
            None => Role::Write,
        };
        let id = lowering.append(access, Def::Unknown, access.operand_count());
        self.program.roles[id] = role;
        self.program.writes.extend((!matches!(role, Role::Read(_))).then_some(id));
        self.program.racy.extend((traits.atomic && matches!(role, Role::Read(_))).then_some(id));
        self.program.grouped.extend(traits.grouped.then_some(id));
    }

    fn load_operator(&mut self, lowering: &mut Lowering, ty: Type, traits: AccessTraits) -> OpId {
        let op =
            lowering.operator(Signature::load(ty.address(), traits.address_space, traits.atomic));
        if op.index() == self.program.operators.len() {
            // An atomic access is never pieced together or taken apart.
            let kind = match traits.atomic {
                true => Kind::Load { size: 0, whole: false },
                false => Kind::Load { size: traits.size, whole: traits.whole },
            };
            self.program.operators.push(Operator {
                kind,
                passes_poison: false,
                opaque: false,
                floating: false,
            });
            self.survey.examples.push(Example::Load(ty));
            self.note_index_width(traits.index_bits);
        }
        op
    }

    fn note_rounding(&mut self, instruction: Value, id: ValueId, op: OpId) {
        if self.program.operators[op].floating && bridge::hgvn_approximates(instruction) {
            self.program.approximate.push(id);
            self.survey.approximates = true;
        }
    }

    fn note_index_width(&mut self, bits: u32) {
        let quarter = 1 << (bits.clamp(2, 64) - 2);
        self.program.safe_distance = self.program.safe_distance.min(quarter);
    }

    fn call(&mut self, lowering: &mut Lowering, call: Value) {
        let mut traits = CallTraits::default();
        bridge::hgvn_call_traits(call, &mut traits);
        self.survey.may_mask |= traits.intrinsic && traits.returns_argument;
        if !traits.pinned && !traits.allocates && call.type_kind() != LLVMTypeKind::LLVMVoidTypeKind
        {
            let op =
                self.operator(lowering, call, |function| call_operator(function, call, traits));
            let def = if traits.reads { Def::Unknown } else { Def::Op(op) };
            let id = lowering.append(call, def, call.operand_count());
            self.note_rounding(call, id, op);
            self.program.links.extend(traits.returns_argument.then_some(id));
            if traits.reads {
                self.program.roles[id] = Role::Read(op);
            }
            return;
        }
        let id = lowering.append(call, Def::Unknown, call.argument_count());
        self.program.calls.extend((!traits.intrinsic).then_some(id));
        self.program.links.extend(traits.returns_argument.then_some(id));
        self.note_index_width(traits.index_bits);
        // These two claim to write only so that they stay in place.
        let is_marker = matches!(traits.kind, CallKind::Assume | CallKind::ScopeDeclaration);
        self.program.writes.extend((traits.writes && !is_marker).then_some(id));
        self.program.returns_twice |= traits.kind == CallKind::ReturnsTwice;
        self.program.separates_storage |= traits.separates_storage;
        self.survey.assumptions += usize::from(traits.kind == CallKind::Assume);
        lowering.source.has_looping_scopes |= traits.kind == CallKind::ScopeDeclaration
            && lowering.function.cfg.is_cyclic(lowering.function.block(id));
        self.program.roles[id] = match traits.kind {
            CallKind::Assume => Role::Assume,
            CallKind::ReturnsTwice | CallKind::KillsArgument => Role::Barrier,
            CallKind::MaskedStore => Role::MaskedStore,
            CallKind::Memset => Role::Fill,
            CallKind::Memcpy => Role::Copy { may_overlap: false },
            CallKind::Memmove => Role::Copy { may_overlap: true },
            CallKind::LifetimeStart => Role::LifetimeStart,
            _ if traits.allocates => Role::Allocation,
            _ if traits.opaque => Role::Opaque,
            _ => Role::Other,
        };
    }
}

fn makes_pointers(function: &Function, program: &Program) -> bool {
    let kind = |value: ValueId| match function.def(value) {
        Def::Op(op) => program.operators[op].kind,
        _ => Kind::Other,
    };
    let has = |test: fn(Kind) -> bool| program.operators.values().any(|it| test(it.kind));
    let is_address = |kind: Kind| matches!(kind, Kind::ToInteger { .. });
    let uses_address = |value: ValueId| {
        !matches!(kind(value), Kind::Sub { .. } | Kind::Compare(_))
            && function.operands(value).iter().any(|&it| is_address(kind(it)))
    };
    has(|kind| kind == Kind::FromInteger) || has(is_address) && function.values().any(uses_address)
}

fn assumed(function: &Function, program: &Program) -> SecondaryMap<ValueId, bool> {
    let mut assumed = sized(function.value_count());
    for &value in function.instructions(0..function.cfg.len()).iter().rev() {
        if program.roles[value] == Role::Assume
            || assumed[value] && matches!(function.def(value), Def::Op(_))
        {
            function.operands(value).iter().for_each(|&operand| assumed[operand] = true);
        }
    }
    assumed
}

fn wide_phis(function: &Function, source: &Source) -> Vec<(ValueId, u32)> {
    let mut wide = Vec::new();
    for block in function.cfg.blocks() {
        let first = function.phis(block).first().and_then(|&phi| source.instruction(phi));
        let inputs = first.map_or(0, Value::operand_count);
        if inputs as usize > function.cfg.preds(block).len() {
            wide.extend(function.phis(block).iter().map(|&phi| (phi, inputs)));
        }
    }
    wide
}

/// Whether LLVM looks through `instruction` to find an offset, a lane or a field.
fn is_link(instruction: Value, opcode: LLVMOpcode) -> bool {
    use LLVMOpcode::*;
    match opcode {
        LLVMGetElementPtr | LLVMBitCast | LLVMAddrSpaceCast | LLVMInsertValue
        | LLVMInsertElement | LLVMShuffleVector => true,
        LLVMAdd => instruction.type_kind() != LLVMTypeKind::LLVMIntegerTypeKind,
        _ => false,
    }
}

/// The width of a scalar, if the analysis can compute with it.
pub(super) fn small_bits(function: Value, value: Value) -> Option<u8> {
    u8::try_from(bridge::hgvn_scalar_bits(function, value))
        .ok()
        .filter(|bits| (1..=64).contains(bits))
}

fn operator(function: Value, instruction: Value, opcode: LLVMOpcode) -> Operator {
    use LLVMOpcode::*;
    let is_scalar = || instruction.operand(0).type_kind() == LLVMTypeKind::LLVMIntegerTypeKind;
    let bits = small_bits(function, instruction);
    let kind = match (opcode, bits) {
        (LLVMAdd, Some(bits)) => Kind::Add { bits },
        (LLVMSub, Some(bits)) => Kind::Sub { bits },
        (LLVMMul, Some(bits)) => Kind::Mul { bits },
        (LLVMShl, Some(bits)) => Kind::Shl { bits },
        (LLVMAnd, Some(1)) => Kind::And,
        (LLVMOr, Some(1)) => Kind::Or,
        (LLVMXor, Some(1)) => Kind::Xor,
        (_, Some(bits)) if let Some(op) = integer_op(function, instruction, opcode) => {
            Kind::Integer { op, bits }
        }
        (LLVMAdd | LLVMMul | LLVMAnd | LLVMOr | LLVMXor | LLVMFAdd | LLVMFMul, _) => {
            Kind::Commutative
        }
        (LLVMGetElementPtr, Some(bits)) => Kind::Address { bits },
        (LLVMICmp, _) => Kind::Compare(integer_outcomes(instruction.integer_predicate())),
        (LLVMFCmp, _) => Kind::Compare(Outcomes::float(instruction.float_predicate() as u8)),
        (LLVMPtrToInt, bits) => {
            let widths = bits.zip(small_bits(function, instruction.operand(0)));
            Kind::ToInteger { only_address: widths.is_some_and(|(own, index)| own <= index) }
        }
        (LLVMIntToPtr, _) => Kind::FromInteger,
        (LLVMSelect, _) if is_scalar() => Kind::Select,
        (LLVMExtractValue, Some(_)) if instruction.first_index() == 0 => Kind::FirstResult,
        _ => Kind::Other,
    };
    let scalar = instruction.type_kind() != LLVMTypeKind::LLVMVectorTypeKind
        && instruction.type_kind() != LLVMTypeKind::LLVMScalableVectorTypeKind;
    // A vector comparison must not be folded to the scalar `true`.
    let kind = match kind {
        Kind::Compare(outcomes) if !scalar => Kind::LaneCompare(outcomes),
        kind => kind,
    };
    Operator {
        kind,
        passes_poison: bridge::hgvn_passes_poison(instruction),
        opaque: false,
        floating: bridge::hgvn_is_floating(instruction),
    }
}

fn integer_op(function: Value, instruction: Value, opcode: LLVMOpcode) -> Option<IntegerOp> {
    use LLVMOpcode::*;
    let from = || small_bits(function, instruction.operand(0));
    Some(match opcode {
        LLVMAnd => IntegerOp::And,
        LLVMOr => IntegerOp::Or,
        LLVMXor => IntegerOp::Xor,
        LLVMLShr => IntegerOp::LShr,
        LLVMUDiv => IntegerOp::UDiv,
        LLVMURem => IntegerOp::URem,
        LLVMZExt => IntegerOp::ZExt { from: from()? },
        LLVMSExt => IntegerOp::SExt { from: from()? },
        LLVMTrunc => IntegerOp::Trunc { from: from()? },
        _ => return None,
    })
}

fn call_operator(function: Value, call: Value, traits: CallTraits) -> Operator {
    let kind = match (traits.kind, small_bits(function, call.operand(0))) {
        (CallKind::MaskedLoad, _) => Kind::MaskedLoad,
        _ if traits.reads => Kind::Other,
        (CallKind::UMin, Some(bits)) => Kind::Integer { op: IntegerOp::UMin, bits },
        (CallKind::UMax, Some(bits)) => Kind::Integer { op: IntegerOp::UMax, bits },
        (CallKind::SMin, Some(bits)) => Kind::Integer { op: IntegerOp::SMin, bits },
        (CallKind::SMax, Some(bits)) => Kind::Integer { op: IntegerOp::SMax, bits },
        (CallKind::USubSat, Some(bits)) => Kind::Integer { op: IntegerOp::USubSat, bits },
        (CallKind::CheckedAdd, Some(bits)) => Kind::CheckedAdd { bits },
        (CallKind::CheckedSub, Some(bits)) => Kind::CheckedSub { bits },
        (CallKind::CheckedMul, Some(bits)) => Kind::CheckedMul { bits },
        (
            CallKind::CheckedAdd
            | CallKind::CheckedMul
            | CallKind::Commutative
            | CallKind::UMin
            | CallKind::UMax
            | CallKind::SMin
            | CallKind::SMax,
            _,
        ) => Kind::Commutative,
        _ => Kind::Other,
    };
    Operator {
        kind,
        passes_poison: bridge::hgvn_passes_poison(call),

        opaque: traits.opaque,
        floating: bridge::hgvn_is_floating(call),
    }
}

pub(super) const INTEGER_PREDICATES: [LLVMIntPredicate; 10] = {
    use LLVMIntPredicate::*;
    [
        LLVMIntEQ, LLVMIntNE, LLVMIntUGT, LLVMIntUGE, LLVMIntULT, LLVMIntULE, LLVMIntSGT,
        LLVMIntSGE, LLVMIntSLT, LLVMIntSLE,
    ]
};

pub(super) fn integer_outcomes(predicate: LLVMIntPredicate) -> Outcomes {
    use LLVMIntPredicate::*;
    match predicate {
        LLVMIntEQ => Outcomes::EQUAL,
        LLVMIntNE => Outcomes::EQUAL.negated(),
        LLVMIntULT => Outcomes::UNSIGNED_LESS,
        LLVMIntUGT => Outcomes::UNSIGNED_LESS.mirrored(),
        LLVMIntUGE => Outcomes::UNSIGNED_LESS.negated(),
        LLVMIntULE => Outcomes::UNSIGNED_LESS.mirrored().negated(),
        LLVMIntSLT => Outcomes::SIGNED_LESS,
        LLVMIntSGT => Outcomes::SIGNED_LESS.mirrored(),
        LLVMIntSGE => Outcomes::SIGNED_LESS.negated(),
        LLVMIntSLE => Outcomes::SIGNED_LESS.mirrored().negated(),
    }
}

/// The condition of each edge that just one case of a branch or a switch leads to.
fn conditions(function: &Function, source: &mut Source, program: &Program) -> Vec<Condition> {
    let cfg = &function.cfg;
    let mut conditions = vec![None; cfg.edge_count()];
    let branches = |&block: &_| {
        function.body(block).last().is_some_and(|&last| program.roles[last] == Role::Branch)
    };
    for block in cfg.blocks().filter(branches) {
        let from = source.block(block);
        for (to, value) in from.successors().zip(bridge::edge_values(from)) {
            let to = source.block_id(function, to).expect("a successor is reachable");
            let condition = &mut conditions[cfg.edge(to, cfg.slot(block, to))];
            *condition = Some(match (*condition, value) {
                (None, Some(value)) => Condition::Is(source.intern_constant(value)),
                (None, None) => Condition::Otherwise,
                _ => Condition::Unknown,
            });
        }
    }
    conditions.into_iter().map(|condition| condition.unwrap_or(Condition::Unknown)).collect()
}
