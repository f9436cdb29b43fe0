// Reading and editing IR, where LLVM's C API has no call for it.

#include "semantics.h"
#include "version.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Metadata.h"
#include "llvm/IR/Operator.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace hgvn;

namespace {

// With noundef, a broken promise is undefined behaviour at the instruction
// itself, so the promise is true for every user.
bool isNeverPoison(const Instruction *I) {
  if (const auto *Call = dyn_cast<CallBase>(I))
    return Call->getAttributes().hasRetAttr(Attribute::NoUndef);
  return I->hasMetadata(LLVMContext::MD_noundef);
}

MDNode *mostGeneric(unsigned Kind, MDNode *A, MDNode *B) {
  switch (Kind) {
  case LLVMContext::MD_fpmath:
    return MDNode::getMostGenericFPMath(A, B);
  case LLVMContext::MD_range:
    return MDNode::getMostGenericRange(A, B);
  case LLVMContext::MD_align:
    return MDNode::getMostGenericAlignmentOrDereferenceable(A, B);
  default:
    return A == B ? A : nullptr;
  }
}

// One step of `stripPointerCasts`, or null.
Value *castOperand(Value *V) {
  if (!isa<Instruction>(V) || !V->getType()->isPointerTy())
    return nullptr;
  if (auto *Call = dyn_cast<CallBase>(V)) {
    Value *Returned = Call->getReturnedArgOperand();
    return Returned && Returned->getType()->isPointerTy() ? Returned : nullptr;
  }
  const auto *Address = dyn_cast<GetElementPtrInst>(V);
  if (!isa<AddrSpaceCastInst, BitCastInst>(V) &&
      !(Address && Address->hasAllZeroIndices()))
    return nullptr;
  Value *Source = cast<Instruction>(V)->getOperand(0);
  return Source->getType()->isPointerTy() ? Source : nullptr;
}

// Whether the verifier may look through casts for the object behind U, as it
// does for the function of `llvm.init.trampoline`.
bool needsObject(const Use &U) {
  const auto *Call = dyn_cast<CallBase>(U.getUser());
  if (const auto *Known = dyn_cast_or_null<IntrinsicInst>(Call))
    return ruleFor(*Known) != IntrinsicRule::Understood;
  return Call && Call->isCallee(&U) &&
         Call->getAttributes().hasFnAttr(Attribute::Speculatable);
}

// Gives those uses a cast of their own, if By hides the object behind V.
void keepInSight(Value *V, const Value *By) {
  // A longer chain would be walked once for each of its links.
  constexpr unsigned MaxCasts = 16;
  Value *Object = V;
  for (unsigned Step = 0; Step < MaxCasts && castOperand(Object); ++Step)
    Object = castOperand(Object);
  if (Object == V || !isa<Constant, AllocaInst>(Object) ||
      By->stripPointerCasts() == Object->stripPointerCasts())
    return;
  SmallSetVector<Value *, 4> Casts;
  Casts.insert(V);
  for (size_t Next = 0; Next < Casts.size() && Next < MaxCasts; ++Next)
    for (Use &U : make_early_inc_range(Casts[Next]->uses())) {
      auto *User = cast<Instruction>(U.getUser());
      if (needsObject(U))
        U.set(IRBuilder<>(User).CreateAddrSpaceCast(Object, U->getType()));
      else if (castOperand(User) == Casts[Next])
        Casts.insert(User);
    }
}

bool passesOtherwise(const CallBase &Call, const Function &Callee) {
  return any_of(seq(Call.arg_size()), [&](unsigned Index) {
    auto Differs = [&](Attribute::AttrKind Kind) {
      return Call.getAttributes().hasParamAttr(Index, Kind) !=
             Callee.hasParamAttribute(Index, Kind);
    };
    return Differs(Attribute::SwiftError) || Differs(Attribute::Preallocated) ||
           Differs(Attribute::InAlloca);
  });
}

// Whether the verifier may refuse By as the operand U of Call.
bool mayRefuse(const CallBase &Call, const Use &U, const Value *By) {
  if (Call.isCallee(&U)) {
    const auto *Callee = dyn_cast<Function>(By);
    return Callee && (Call.getOperandBundle(LLVMContext::OB_ptrauth) ||
                      (Callee->isConvergent() && !Call.isConvergent()) ||
                      passesOtherwise(Call, *Callee));
  }
  if (By->getType()->isPointerTy()) {
    const auto *Slot = Call.isArgOperand(&U) && Call.hasInAllocaArgument() &&
                               U.getOperandNo() + 1 == Call.arg_size()
                           ? dyn_cast<AllocaInst>(By->stripInBoundsOffsets())
                           : nullptr;
    return Slot && !Slot->isUsedWithInAlloca();
  }
  // It may be a stride that is too short.
  if (isa<ConstantInt>(By))
    return Call.getIntrinsicID() == Intrinsic::matrix_column_major_load ||
           Call.getIntrinsicID() == Intrinsic::matrix_column_major_store;
  return isa<Constant>(By) && By->getType()->isX86_AMXTy();
}

// Makes U a use of a freeze of By, if it cannot be one of By itself.
void shield(Use &U, Value *By) {
  if (auto *Call = dyn_cast<CallBase>(U.getUser());
      Call && mayRefuse(*Call, U, By))
    U.set(new FreezeInst(By, "", Call->getIterator()));
}

} // namespace

extern "C" {

// Mirrors `Signature` in ir.rs.
struct HgvnSignature {
  const void *Result;
  const void *FirstOperand;
  const void *Detail;
  uint32_t Opcode;
  uint32_t Variant;
};

// The attributes of Call that have a bearing on its result.
static AttributeList decisiveAttributes(const CallBase *Call) {
  AttributeList List = Call->getAttributes();
  LLVMContext &Context = Call->getContext();
  bool Changed = false;
  auto Strip = [&](AttributeSet Own) {
    for (Attribute Each : AttributeSet(Own))
      if (is_contained({AttributeRule::Promise, AttributeRule::Certainty,
                        AttributeRule::Timely},
                       ruleFor(Each))) {
        Own = Own.removeAttribute(Context, Each.getKindAsEnum());
        Changed = true;
      }
    return Own;
  };
  // Return attributes are promises, which a merge can drop, or hold for
  // certain.
  AttributeSet Result = Strip(List.getRetAttrs());
  // Without noundef a broken promise passes poison, and the call may return
  // anything.
  SmallVector<AttributeSet, 8> Parameters;
  for (unsigned Index = 0; Index < Call->arg_size(); ++Index) {
    AttributeSet Own = List.getParamAttrs(Index);
    bool IsChecked =
        Own.hasAttributes() && Call->paramHasAttr(Index, Attribute::NoUndef);
    Parameters.push_back(IsChecked ? Strip(Own) : Own);
  }
  return Changed ? AttributeList::get(Context, List.getFnAttrs(), Result,
                                      Parameters)
                 : List;
}

static void signCall(const CallBase *Call, HgvnSignature *Out) {
  const Value *Callee = Call->getCalledOperand();
  Out->FirstOperand = isa<IntrinsicInst>(Call)
                          ? static_cast<const void *>(Callee)
                          : Call->getFunctionType();
  Out->Detail = decisiveAttributes(Call).getRawPointer();
  Out->Opcode |= Call->getCallingConv() << 16;
}

// Everything but flags and operands that decides what I computes.
void hgvn_signature(const Instruction *I, HgvnSignature *Out) {
  *Out = {I->getType(), I->getOperand(0)->getType(), nullptr, I->getOpcode(),
          I->getNumOperands()};
  auto Indices = [&](ArrayRef<unsigned> List) {
    return ConstantDataArray::get(I->getContext(), List);
  };
  if (const auto *Compare = dyn_cast<CmpInst>(I))
    Out->Variant = Compare->getPredicate();
  else if (const auto *Address = dyn_cast<GetElementPtrInst>(I))
    Out->Detail = Address->getSourceElementType();
  else if (const auto *Shuffle = dyn_cast<ShuffleVectorInst>(I))
    Out->Detail = Shuffle->getShuffleMaskForBitcode();
  else if (const auto *Extract = dyn_cast<ExtractValueInst>(I))
    Out->Detail = Indices(Extract->getIndices());
  else if (const auto *Insert = dyn_cast<InsertValueInst>(I))
    Out->Detail = Indices(Insert->getIndices());
  else if (const auto *Call = dyn_cast<CallBase>(I))
    signCall(Call, Out);
}

uint8_t hgvn_flags(const Instruction *I) {
  return I->getRawSubclassOptionalData();
}

// Clears the flags outside Keep, which has the layout of hgvn_flags.
void hgvn_keep_flags(Instruction *I, uint8_t Keep) {
  Keep &= hgvn_flags(I);
  if (auto *Address = dyn_cast<GetElementPtrInst>(I)) {
    Address->setNoWrapFlags(GEPNoWrapFlags::fromRaw(Keep));
  } else if (isa<FPMathOperator>(I)) {
    FastMathFlags Flags;
    Flags.setAllowReassoc(Keep & FastMathFlags::AllowReassoc);
    Flags.setNoNaNs(Keep & FastMathFlags::NoNaNs);
    Flags.setNoInfs(Keep & FastMathFlags::NoInfs);
    Flags.setNoSignedZeros(Keep & FastMathFlags::NoSignedZeros);
    Flags.setAllowReciprocal(Keep & FastMathFlags::AllowReciprocal);
    Flags.setAllowContract(Keep & FastMathFlags::AllowContract);
    Flags.setApproxFunc(Keep & FastMathFlags::ApproxFunc);
    I->copyFastMathFlags(Flags);
  } else if (isa<OverflowingBinaryOperator>(I) || isa<TruncInst>(I)) {
    I->setHasNoUnsignedWrap(Keep & OverflowingBinaryOperator::NoUnsignedWrap);
    I->setHasNoSignedWrap(Keep & OverflowingBinaryOperator::NoSignedWrap);
  }
  // Any other flag goes with all the rest, so none has to be known.
  if (hgvn_flags(I) & ~Keep)
    I->clearSubclassOptionalData();
}

bool hgvn_has_annotations(const Instruction *I) {
  return isa<CallBase>(I) ||
         hasMetadata(*I, {MetadataRule::Promise, MetadataRule::Hint,
                          MetadataRule::Unknown});
}

// Leaves I only the promises that Model, which may be null, makes too.
void hgvn_share_annotations(Instruction *I, const Instruction *Model) {
  if (Model && Model->getType() != I->getType())
    Model = nullptr;
  SmallVector<std::pair<unsigned, MDNode *>, 4> All;
  I->getAllMetadataOtherThanDebugLoc(All);
  for (auto [Kind, Own] : All) {
    MetadataRule Rule = ruleFor(Kind);
    bool IsTrue = Kind != LLVMContext::MD_fpmath && isNeverPoison(I);
    if (Rule == MetadataRule::Promise
            ? !IsTrue
            : Rule == MetadataRule::Hint || Rule == MetadataRule::Unknown)
      I->setMetadata(
          Kind,
          mostGeneric(Kind, Own, Model ? Model->getMetadata(Kind) : nullptr));
  }
  auto *Call = dyn_cast<CallBase>(I);
  if (!Call || isNeverPoison(I))
    return;
  const auto *Other = dyn_cast_or_null<CallBase>(Model);
  for (Attribute Own : Call->getAttributes().getRetAttrs())
    if (ruleFor(Own) == AttributeRule::Promise &&
        (!Other ||
         Own != Other->getAttributes().getRetAttr(Own.getKindAsEnum())))
      Call->removeRetAttr(Own.getKindAsEnum());
}

bool hgvn_fits_phi(const Value *V) { return !isTokenLike(V->getType()); }

BlockNumbers *hgvn_block_numbers_new(const Function *F) {
  return new BlockNumbers(*F);
}

void hgvn_block_numbers_free(BlockNumbers *Numbers) { delete Numbers; }

uint32_t hgvn_block_number(const BlockNumbers *Numbers, const BasicBlock *B) {
  return Numbers->of(B);
}

uint32_t hgvn_block_limit(const BlockNumbers *Numbers) {
  return Numbers->limit();
}

// This is the first look at B, and waits for memory. What follows an
// instruction there is mostly the code that follows it, so that is fetched
// ahead.
size_t hgvn_instruction_count(const BasicBlock *B) {
  size_t Count = 0;
  for (const Instruction &I : *B) {
    uintptr_t Ahead = reinterpret_cast<uintptr_t>(&I) + 2048;
    for (uintptr_t Line = 0; Line < 192; Line += 64)
      __builtin_prefetch(reinterpret_cast<const void *>(Ahead + Line));
    ++Count;
  }
  return Count;
}

// A phi at the top of B with poison on each edge, placed in the source as Like.
PHINode *hgvn_insert_phi(BasicBlock *B, const Instruction *Like) {
  PHINode *Phi = PHINode::Create(Like->getType(), pred_size(B), "", B->begin());
  Phi->setDebugLoc(Like->getDebugLoc());
  for (BasicBlock *Pred : predecessors(B))
    Phi->addIncoming(PoisonValue::get(Like->getType()), Pred);
  return Phi;
}

void hgvn_take_name(Value *V, Value *From) {
  if (!V->hasName())
    V->takeName(From);
}

// The verifier wants a location on a call that has become direct.
void hgvn_locate_calls(Function *F) {
  DISubprogram *Scope = F->getSubprogram();
  if (!Scope)
    return;
  for (Instruction &I : instructions(F))
    if (auto *Call = dyn_cast<CallBase>(&I);
        Call && !Call->getDebugLoc() && Call->getCalledFunction() &&
        Call->getCalledFunction()->getSubprogram())
      Call->setDebugLoc(DILocation::get(F->getContext(), 0, 0, Scope));
}

// To be called before By replaces V.
void hgvn_shield_uses(Instruction *V, Value *By) {
  keepInSight(V, By);
  for (Use &U : make_early_inc_range(V->uses()))
    shield(U, By);
}

void hgvn_substitute(Instruction *I, uint32_t Index, Value *By) {
  keepInSight(I, By);
  I->setOperand(Index, By);
  shield(I->getOperandUse(Index), By);
}

bool hgvn_is_removable(const Instruction *I) {
  return wouldInstructionBeTriviallyDead(I);
}

// Erases I, first describing in other terms the variables that it held.
void hgvn_erase(Instruction *I) {
  if (I->isUsedByMetadata())
    salvageDebugInfo(*I);
  if (!I->use_empty())
    I->replaceAllUsesWith(PoisonValue::get(I->getType()));
  I->eraseFromParent();
}

} // extern "C"
