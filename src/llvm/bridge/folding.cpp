#include "folding.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace {

// How many values behind an instruction are looked at.
constexpr size_t MaxBehind = 64;

// The flags that let an operation give another number.
uint8_t licences(const Value *V) {
  const auto *Real = dyn_cast<FPMathOperator>(V);
  return Real ? Real->hasNoSignedZeros() | Real->hasAllowReassoc() << 1 : 0;
}

// `fadd nsz %x, 0.0` may become %x, but LLVM also takes it never to be -0.0.
// An instruction that has no such licence must not be judged by that.
bool readsLooseValue(const Instruction *I, ArrayRef<Value *> Operands) {
  SmallSetVector<const Value *, 8> Behind(Operands.begin(), Operands.end());
  for (size_t Next = 0; Next < std::min(Behind.size(), MaxBehind); ++Next) {
    const auto *Source = dyn_cast<Instruction>(Behind[Next]);
    if (!Source)
      continue;
    if (licences(Source) & ~licences(I))
      return true;
    if (Source->getType()->isFPOrFPVectorTy() || isa<CastInst>(Source))
      Behind.insert(Source->op_begin(),
                    Source->op_begin() +
                        std::min<size_t>(Source->getNumOperands(), MaxBehind));
  }
  return false;
}

} // namespace

bool hgvn::keepsItsFlags(const GEPOperator &Address, const DataLayout &Layout) {
  if (Address.getNoWrapFlags() == GEPNoWrapFlags::none())
    return true;
  bool MayBeNull = false, MayBeFreed = false;
  uint64_t Room = Address.getPointerOperand()->getPointerDereferenceableBytes(
      Layout, MayBeNull, MayBeFreed);
  if (MayBeNull || !isa<GlobalVariable>(Address.getPointerOperand()))
    return false;
  uint64_t Offset = 0;
  for (auto Step = gep_type_begin(Address); Step != gep_type_end(Address);
       ++Step) {
    const auto *Index = dyn_cast<ConstantInt>(Step.getOperand());
    if (!Index || Index->isNegative() || Index->getValue().ugt(Room))
      return false;
    uint64_t Count = Index->getZExtValue();
    TypeSize Size = Step.isStruct()
                        ? Layout.getStructLayout(Step.getStructType())
                              ->getElementOffset(Count)
                        : Step.getSequentialElementStride(Layout);
    if (Size.isScalable())
      return false;
    Offset = SaturatingMultiplyAdd<uint64_t>(Size, Step.isStruct() ? 1 : Count,
                                             Offset);
  }
  return Offset <= Room;
}

Constant *hgvn::initialValue(const Value *V, const TargetLibraryInfo *Library,
                             Type *Ty) {
  // Of a reallocation, `zeroed` and `uninitialized` describe only the new part.
  const auto *Call = dyn_cast<CallBase>(V);
  Attribute Kind = Call ? Call->getFnAttr(Attribute::AllocKind) : Attribute();
  if (Kind.isValid() &&
      (Kind.getAllocKind() & AllocFnKind::Realloc) != AllocFnKind::Unknown)
    return nullptr;
  return getInitialValueOfAllocation(V, Library, Ty);
}

Value *hgvn::simplify(Instruction *I, ArrayRef<Value *> Operands,
                      const SimplifyQuery &Query) {
  // LLVM would not see that a callee it has just been told of is `nobuiltin`.
  if (const auto *Call = dyn_cast<CallBase>(I);
      Call && Call->getCalledOperand() != Operands.back())
    return nullptr;
  // Its constant folder keeps 64 bits of an offset.
  if (isa<GetElementPtrInst>(I) &&
      Query.DL.getIndexTypeSizeInBits(I->getType()) > 64)
    return nullptr;
  Value *Result = simplifyInstructionWithOperands(I, Operands, Query);
  // Moving a value about takes no knowledge of it.
  bool OnlyMoves =
      isa<SelectInst, InsertValueInst, ExtractValueInst, InsertElementInst,
          ExtractElementInst, ShuffleVectorInst>(I) &&
      !(isa<SelectInst>(I) && !isa<Constant>(Operands[0]));
  return Result && (OnlyMoves || !readsLooseValue(I, Operands)) ? Result
                                                                : nullptr;
}
