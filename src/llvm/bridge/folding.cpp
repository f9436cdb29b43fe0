#include "folding.h"
#include "version.h"

#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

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
  if (isa<BitCastInst>(I) && isIrregular(I->getType()) &&
      isa<Constant>(Operands[0]))
    return nullptr;
  if (MergesEqualPointers && isa<SelectInst>(I) &&
      I->getType()->isPtrOrPtrVectorTy() && !isa<Constant>(Operands[0]) &&
      Operands[1] != Operands[2])
    return nullptr;
  // Its constant folder keeps 64 bits of an offset.
  if (isa<GetElementPtrInst>(I) &&
      Query.DL.getIndexTypeSizeInBits(I->getType()) > 64)
    return nullptr;
  return simplifyInstructionWithOperands(I, Operands, Query);
}
