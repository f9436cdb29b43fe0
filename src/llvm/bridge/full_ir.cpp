// Classifying instructions and editing control flow, for the full model.

#include "semantics.h"
#include "version.h"

#include "llvm/Analysis/CFG.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Analysis/VectorUtils.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace hgvn;

extern "C" {

// Mirrors `CallKind` in full/bridge.rs.
enum class HgvnCallKind : uint8_t {
  Other,
  Assume,
  Memset,
  Memcpy,
  Memmove,
  ReturnsTwice,
  KillsArgument,
  LifetimeStart,
  ScopeDeclaration,
  CheckedAdd,
  CheckedSub,
  CheckedMul,
  Commutative,
  UMin,
  UMax,
  SMin,
  SMax,
  USubSat,
  MaskedLoad,
  MaskedStore,
};

// Mirrors `CallTraits` in full/bridge.rs.
struct HgvnCallTraits {
  HgvnCallKind Kind;
  bool Reads;
  bool Writes;
  bool Allocates;
  // Its result depends on more than its operands and memory, or it must stay.
  bool Pinned;
  bool Intrinsic;
  // It must keep the very operands that it has.
  bool Opaque;
  bool ReturnsArgument;
  bool SeparatesStorage;
  // The narrowest among the pointers of an intrinsic that accesses memory.
  uint32_t IndexBits;
};

static HgvnCallKind kindOf(const IntrinsicInst *Call) {
  if (promisesOfData(*Call) ||
      (Call->hasOperandBundles() && !isa<AssumeInst>(Call)))
    return HgvnCallKind::Other;
  switch (Call->getIntrinsicID()) {
  case Intrinsic::assume:
    return HgvnCallKind::Assume;
  case Intrinsic::memset:
  case Intrinsic::memset_inline:
    return Call->isVolatile() ? HgvnCallKind::Other : HgvnCallKind::Memset;
  case Intrinsic::memcpy:
  case Intrinsic::memcpy_inline:
    return Call->isVolatile() ? HgvnCallKind::Other : HgvnCallKind::Memcpy;
  case Intrinsic::memmove:
    return Call->isVolatile() ? HgvnCallKind::Other : HgvnCallKind::Memmove;
  case Intrinsic::masked_load:
    return HgvnCallKind::MaskedLoad;
  case Intrinsic::masked_store:
    return HgvnCallKind::MaskedStore;
  case Intrinsic::lifetime_start:
    return startsWholeObject(*Call) ? HgvnCallKind::LifetimeStart
                                    : HgvnCallKind::Other;
  case Intrinsic::experimental_noalias_scope_decl:
    return HgvnCallKind::ScopeDeclaration;
  default:
    break;
  }
  // An attribute such as range makes poison that the plain operator does not.
  auto IsPlain = [&](unsigned Index) {
    AttributeSet Own = Call->getAttributes().getParamAttrs(Index);
    return Own.getNumAttributes() == Own.hasAttribute(Attribute::NoUndef);
  };
  if (Call->arg_size() < 2 || !IsPlain(0) || !IsPlain(1))
    return HgvnCallKind::Other;
  if (const auto *Checked = dyn_cast<WithOverflowInst>(Call))
    return Checked->getBinaryOp() == Instruction::Add ? HgvnCallKind::CheckedAdd
           : Checked->getBinaryOp() == Instruction::Sub
               ? HgvnCallKind::CheckedSub
               : HgvnCallKind::CheckedMul;
  switch (Call->getIntrinsicID()) {
  case Intrinsic::umin:
    return HgvnCallKind::UMin;
  case Intrinsic::umax:
    return HgvnCallKind::UMax;
  case Intrinsic::smin:
    return HgvnCallKind::SMin;
  case Intrinsic::smax:
    return HgvnCallKind::SMax;
  case Intrinsic::usub_sat:
    return HgvnCallKind::USubSat;
  default:
    break;
  }
  return Call->isCommutative() ? HgvnCallKind::Commutative
                               : HgvnCallKind::Other;
}

static bool mayHoldFloat(const Value *V) {
  return V->getType()->isFPOrFPVectorTy() || V->getType()->isAggregateType();
}

// `llvm.fmuladd` for `llvm.vp.fmuladd`, and so on.
static Intrinsic::ID unpredicated(Intrinsic::ID Id) {
  return VPIntrinsic::getFunctionalIntrinsicIDForVP(Id).value_or(Id);
}

// Whether I shows the bits of a NaN, which each operation may choose anew.
static bool showsPayload(const Instruction *I) {
  auto IsComputed = [](const Value *V) {
    return mayHoldFloat(V) && isa<Instruction>(V);
  };
  const auto *Call = dyn_cast<CallBase>(I);
  if (!Call)
    return isa<BitCastInst>(I) && IsComputed(I->getOperand(0));
  Intrinsic::ID Id = Call->getIntrinsicID();
  return Call->doesNotAccessMemory() && any_of(Call->args(), IsComputed) &&
         (Id == Intrinsic::copysign || Id == Intrinsic::is_fpclass ||
          !isTriviallyVectorizable(Id));
}

// Multiplication and division in fixed point may round either way.
static bool roundsFixedPoint(const Instruction *I) {
  const auto *Call = dyn_cast<IntrinsicInst>(I);
  return Call &&
         is_contained({Intrinsic::smul_fix, Intrinsic::umul_fix,
                       Intrinsic::smul_fix_sat, Intrinsic::umul_fix_sat,
                       Intrinsic::sdiv_fix, Intrinsic::udiv_fix,
                       Intrinsic::sdiv_fix_sat, Intrinsic::udiv_fix_sat},
                      Call->getIntrinsicID());
}

bool hgvn_approximates(const Instruction *I) {
  // These may be fused or not, give either zero, round in several ways, or give
  // anything out of range.
  constexpr Intrinsic::ID Unspecified[] = {Intrinsic::fmuladd,
                                           Intrinsic::minnum,
                                           Intrinsic::maxnum,
                                           Intrinsic::vector_reduce_fmin,
                                           Intrinsic::vector_reduce_fmax,
                                           Intrinsic::powi,
                                           Intrinsic::frexp,
                                           Intrinsic::lrint,
                                           Intrinsic::llrint,
                                           Intrinsic::lround,
                                           Intrinsic::llround};
  const auto *Call = dyn_cast<IntrinsicInst>(I);
  if (showsPayload(I) || roundsFixedPoint(I) ||
      (Call && is_contained(Unspecified, unpredicated(Call->getIntrinsicID()))))
    return true;
  if (!isa<FPMathOperator>(I) || isa<FCmpInst>(I))
    return I->hasMetadata(LLVMContext::MD_fpmath);
  FastMathFlags Flags = I->getFastMathFlags();
  Flags.setNoNaNs(false);
  Flags.setNoInfs(false);
  return Flags.any() || I->hasMetadata(LLVMContext::MD_fpmath);
}

void hgvn_call_traits(const CallBase *Call, HgvnCallTraits *Out) {
  const auto *Known = dyn_cast<IntrinsicInst>(Call);
  MemoryEffects Effects = Call->getMemoryEffects();
  IntrinsicRule Rule = Known ? ruleFor(*Known) : IntrinsicRule::Understood;
  *Out = {Known ? kindOf(Known) : HgvnCallKind::Other,
          !Effects.doesNotAccessMemory(),
          !Effects.onlyReadsMemory(),
          Call->hasRetAttr(Attribute::NoAlias) ||
              Call->hasFnAttr(Attribute::AllocKind),
          true,
          Known != nullptr,
          Rule != IntrinsicRule::Understood,
          Call->getType()->isPointerTy() &&
              getArgumentAliasingToReturnedPointer(Call, false),
          Call->hasOperandBundles() &&
              Call->countOperandBundlesOfType("separate_storage") != 0,
          64};
  if (Known && Rule == IntrinsicRule::Understood && Out->Reads)
    for (const Value *Argument : Call->args())
      if (Argument->getType()->isPointerTy())
        Out->IndexBits = std::min(
            Out->IndexBits,
            Call->getDataLayout().getIndexTypeSizeInBits(Argument->getType()));
  if (bool Twice = returnsTwice(*Call);
      Twice || killsUnwrittenArgument(*Call)) {
    Out->Kind =
        Twice ? HgvnCallKind::ReturnsTwice : HgvnCallKind::KillsArgument;
    Out->Writes = true;
  }
  if (Out->Writes)
    return;
  const auto *Assembly = dyn_cast<InlineAsm>(Call->getCalledOperand());
  // A coroutine may be resumed on another thread, which such calls can tell.
  bool MayMigrate =
      Call->getFunction()->isPresplitCoroutine() &&
      !(Known && isTriviallyVectorizable(Known->getIntrinsicID()));
  Out->Pinned =
      Rule == IntrinsicRule::Unknown || Call->isTerminator() ||
      Call->hasOperandBundles() || Call->isMustTailCall() ||
      Call->getType()->isTokenTy() || MayMigrate ||
      (Out->Reads && hgvn_approximates(Call)) ||
      (Assembly && Assembly->hasSideEffects()) ||
      hasAttribute(*Call, {AttributeRule::Unknown, AttributeRule::Pins}) ||
      hasMetadata(*Call, {MetadataRule::Pins});
}

// Mirrors `AccessTraits` in full/bridge.rs.
struct HgvnAccessTraits {
  Type *Ty;
  uint32_t Size;
  uint32_t IndexBits;
  uint32_t AddressSpace;
  bool Whole;
  // Neither volatile nor ordered.
  bool Movable;
  bool Atomic;
  bool Grouped;
};

void hgvn_access_traits(Instruction *Access, HgvnAccessTraits *Out) {
  const DataLayout &Layout = Access->getDataLayout();
  Type *Ty = getLoadStoreType(Access);
  TypeSize Bits = Layout.getTypeSizeInBits(Ty);
  uint64_t Size = Bits.isFixed() ? divideCeil(Bits.getFixedValue(), 8) : 0;
  unsigned Space = getLoadStoreAddressSpace(Access);
  *Out = {Ty,
          Size <= INT32_MAX ? uint32_t(Size) : 0,
          Layout.getIndexSizeInBits(Space),
          Space,
          Bits.getKnownMinValue() % 8 == 0 && !Ty->isAggregateType() &&
              !Ty->isTargetExtTy(),
          !Access->isVolatile() &&
              isFree(isa<LoadInst>(Access)
                         ? cast<LoadInst>(Access)->getOrdering()
                         : cast<StoreInst>(Access)->getOrdering()) &&
              !hasMetadata(*Access, {MetadataRule::Pins}) &&
              !getLoadStorePointerOperand(Access)->isSwiftError(),
          Access->isAtomic(),
          Access->hasMetadata(LLVMContext::MD_invariant_group)};
  // A narrower scope would need an operator of its own.
  if (Out->Atomic && getAtomicSyncScopeID(Access) != SyncScope::System)
    Out->Movable = false;
}

// The width of V if it is an integer, or of its index if it is a pointer; or 0.
uint32_t hgvn_scalar_bits(const Function *F, const Value *V) {
  Type *Ty = V->getType();
  if (Ty->isPointerTy())
    return F->getDataLayout().getIndexTypeSizeInBits(Ty);
  return Ty->isIntegerTy() ? Ty->getIntegerBitWidth() : 0;
}

bool hgvn_passes_poison(const Instruction *I) {
  const auto *Call = dyn_cast<CallBase>(I);
  return all_of(Call ? Call->args() : I->operands(),
                [](const Use &Operand) { return propagatesPoison(Operand); });
}

// Mirrors `NoWrap` in full/theory.rs.
struct HgvnNoWrap {
  bool Unsigned, Signed;
};

void hgvn_no_wrap(const Instruction *I, HgvnNoWrap *Out) {
  if (isa<OverflowingBinaryOperator, TruncInst>(I))
    *Out = {I->hasNoUnsignedWrap(), I->hasNoSignedWrap()};
  else
    *Out = {false, isa<ZExtInst>(I) && I->hasNonNeg()};
}

bool hgvn_is_floating(const Instruction *I) {
  // Calls of one variadic function share an operator, whatever they pass.
  const auto *Call = dyn_cast<CallBase>(I);
  return (isa<BitCastInst, CallBase>(I) &&
          any_of(I->operands(), mayHoldFloat)) ||
         (Call && Call->getFunctionType()->isVarArg()) || roundsFixedPoint(I) ||
         isa<SIToFPInst, UIToFPInst>(I) ||
         (isa<FPMathOperator>(I) && !isa<FCmpInst>(I));
}

bool hgvn_is_sanitized(const Function *F) {
  return any_of(F->getAttributes().getFnAttrs(), [](Attribute Own) {
    return ruleFor(Own) == AttributeRule::Sanitizes;
  });
}

// The value that leads to each successor of a branch or switch, or null.
void hgvn_edge_values(Instruction *Terminator, Value **Out) {
  if (auto *Switch = dyn_cast<SwitchInst>(Terminator)) {
    Out[0] = nullptr;
    for (auto Case : Switch->cases())
      Out[Case.getSuccessorIndex()] = Case.getCaseValue();
    return;
  }
  Out[0] = ConstantInt::getTrue(Terminator->getContext());
  Out[1] = ConstantInt::getFalse(Terminator->getContext());
}

bool hgvn_continues(const Instruction *I) {
  return isGuaranteedToTransferExecutionToSuccessor(I);
}

// Such a tag says what `!invariant.load` does.
static bool hasImmutableTag(const Instruction *I) {
  const MDNode *Tag = I->getMetadata(LLVMContext::MD_tbaa);
  if (!Tag)
    return false;
  // In the newer format a type begins with its parent, and a tag has a size.
  const auto *Base = dyn_cast<MDNode>(Tag->getOperand(0));
  unsigned Flag =
      Base && Base->getNumOperands() >= 3 && isa<MDNode>(Base->getOperand(0))
          ? 4
          : 3;
  return Tag->getNumOperands() > Flag &&
         !mdconst::extract<ConstantInt>(Tag->getOperand(Flag))->isZero();
}

bool hgvn_can_place(const Instruction *I, const BasicBlock *From,
                    const BasicBlock *To, bool Retreats) {
  // It would overtake the effects before it, or what makes its address valid.
  if (!hgvn_continues(I) || hasMetadata(*I, {MetadataRule::Placed}) ||
      hasImmutableTag(I) ||
      (isa<CallBase>(I) && needsLiveMemory(*cast<CallBase>(I))))
    return false;
  // It would become an access of the iteration before.
  if (Retreats && hasMetadata(*I, {MetadataRule::LoopMember}))
    return false;
  const auto *Known = dyn_cast<IntrinsicInst>(I);
  if (Known && ruleFor(*Known) != IntrinsicRule::Understood)
    return false;
  // Nothing may come between a suspension and the return that follows it.
  if (I->getFunction()->isPresplitCoroutine())
    return false;
  // Inside a funclet, a call needs that funclet's bundle.
  if (isa<CallBase>(I) && !isa<IntrinsicInst>(I) &&
      I->getFunction()->hasPersonalityFn())
    return false;
  return !To->isEHPad() &&
         isa<BranchInst, SwitchInst, InvokeInst>(From->getTerminator());
}

// The bytes of a stack slot have no value outside its lifetime, but can be
// read. One that follows a call may follow `llvm.stacksave`.
bool hgvn_stays_readable(const LoadInst *Load) {
  const Value *Object = getUnderlyingObject(Load->getPointerOperand());
  const auto *Slot = dyn_cast<AllocaInst>(Object);
  auto IsNeverPopped = [&] {
    return Slot->isStaticAlloca() &&
           std::none_of(Slot->getParent()->begin(), Slot->getIterator(),
                        [](const Instruction &I) { return isa<CallBase>(I); });
  };
  return Load->isSimple() && (Slot ? IsNeverPopped()
                                   : isa<GlobalVariable, Argument>(Object) &&
                                         !Object->canBeFreed());
}

Instruction *hgvn_reload(const LoadInst *Like, Value *Pointer,
                         Instruction *Before) {
  auto *Load =
      new LoadInst(Like->getType(), Pointer, Like->getName() + ".reload", false,
                   Like->getAlign(), Before->getIterator());
  Load->setDebugLoc(Like->getDebugLoc());
  return Load;
}

bool hgvn_can_stand_for(const Instruction *I, const Instruction *Other) {
  SmallVector<std::pair<unsigned, MDNode *>, 4> Own, Others;
  I->getAllMetadataOtherThanDebugLoc(Own);
  Other->getAllMetadataOtherThanDebugLoc(Others);
  return I->isSameOperationAs(Other) && Own == Others &&
         treatsOperandsAlike(*I);
}

BasicBlock *hgvn_gather(BasicBlock *Join, BasicBlock *const *Preds,
                        size_t Count) {
  return SplitBlockPredecessors(Join, {Preds, Count}, ".pre");
}

void hgvn_move(Instruction *I, Instruction *Before) {
  I->moveBefore(*Before->getParent(), Before->getIterator());
}

// The block on the edge, which is From itself unless From has other ways out.
BasicBlock *hgvn_block_on_edge(BasicBlock *From, BasicBlock *To) {
  Instruction *Terminator = From->getTerminator();
  if (From->getUniqueSuccessor())
    return From;
  return SplitKnownCriticalEdge(Terminator, GetSuccessorNumber(From, To),
                                CriticalEdgeSplittingOptions()
                                    .setMergeIdenticalEdges()
                                    .setKeepOneInputPHIs());
}

Instruction *hgvn_copy(const Instruction *Like, Instruction *Before,
                       bool KeepScopes) {
  Instruction *Copy = Like->clone();
  Copy->insertBefore(Before->getIterator());
  if (Like->hasName())
    Copy->setName(Like->getName() + ".pre");
  Copy->eraseMetadataIf([&](unsigned Kind, MDNode *) {
    return ruleFor(Kind) == MetadataRule::Unknown ||
           ruleFor(Kind) == MetadataRule::Timely ||
           (ruleFor(Kind) == MetadataRule::Scope && !KeepScopes);
  });
  if (auto *Call = dyn_cast<CallBase>(Copy)) {
    AttributeList All = Call->getAttributes();
    for (unsigned Index : All.indexes())
      for (Attribute Own : All.getAttributes(Index))
        if (ruleFor(Own) == AttributeRule::Timely)
          Call->removeAttributeAtIndex(Index, Own.getKindAsEnum());
  }
  return Copy;
}

Instruction *hgvn_select(Value *Condition, Value *True, Value *False,
                         Instruction *Before) {
  Instruction *Select =
      SelectInst::Create(Condition, True, False, "", Before->getIterator());
  Select->setDebugLoc(Before->getDebugLoc());
  return Select;
}

// Replaces the terminator of From by a jump to To, or by unreachable if To is
// null. The phis of the old successors are left to hgvn_prune_phis.
void hgvn_jump(BasicBlock *From, BasicBlock *To) {
  Instruction *Terminator = From->getTerminator();
  if (To)
    BranchInst::Create(To, Terminator->getIterator())
        ->copyMetadata(*Terminator, {LLVMContext::MD_loop, LLVMContext::MD_dbg,
                                     LLVMContext::MD_annotation});
  else
    new UnreachableInst(From->getContext(), Terminator->getIterator());
  if (!Terminator->use_empty())
    Terminator->replaceAllUsesWith(PoisonValue::get(Terminator->getType()));
  Terminator->eraseFromParent();
}

// The phis of the Dead blocks are left to hgvn_prune_phis.
BasicBlock *hgvn_cut_cases(BasicBlock *From, BasicBlock *const *Dead,
                           size_t Count) {
  SmallPtrSet<BasicBlock *, 8> IsDead(Dead, Dead + Count);
  SwitchInstProfUpdateWrapper Switch(*cast<SwitchInst>(From->getTerminator()));
  for (auto Case = Switch->case_begin(); Case != Switch->case_end();)
    Case = IsDead.contains(Case->getCaseSuccessor()) ? Switch.removeCase(Case)
                                                     : std::next(Case);
  if (!IsDead.contains(Switch->getDefaultDest()))
    return nullptr;
  auto *Never = BasicBlock::Create(From->getContext(), "never",
                                   From->getParent(), From->getNextNode());
  new UnreachableInst(From->getContext(), Never);
  Switch->setDefaultDest(Never);
  Switch.setSuccessorWeight(0, 0);
  return Never;
}

// Drops the inputs whose edge is gone, all in one pass. No phi is erased.
void hgvn_prune_phis(BasicBlock *B) {
  DenseMap<BasicBlock *, unsigned> Edges;
  for (BasicBlock *Pred : predecessors(B))
    ++Edges[Pred];
  for (PHINode &Phi : B->phis()) {
    auto Left = Edges;
    SmallVector<std::pair<Value *, BasicBlock *>, 8> Kept;
    for (auto [Input, Pred] : zip(Phi.incoming_values(), Phi.blocks()))
      if (unsigned &Count = Left[Pred]) {
        --Count;
        Kept.emplace_back(Input, Pred);
      }
    while (unsigned Count = Phi.getNumIncomingValues())
      Phi.removeIncomingValue(Count - 1, /*DeletePHIIfEmpty=*/false);
    for (auto [Input, Pred] : Kept)
      Phi.addIncoming(Input, Pred);
  }
}

void hgvn_delete_blocks(BasicBlock *const *Blocks, size_t Count) {
  DeleteDeadBlocks({Blocks, Count}, nullptr, /*KeepOneInputPHIs=*/true);
}

} // extern "C"
