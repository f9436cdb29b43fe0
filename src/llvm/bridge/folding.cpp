#include "folding.h"
#include "version.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/Analysis/ValueTracking.h"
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

bool hgvn::hasPart(const Type *Ty, function_ref<bool(const Type *)> Matches) {
  SmallSetVector<const Type *, 8> Parts;
  Parts.insert(Ty);
  for (size_t Next = 0; Next < Parts.size(); ++Next)
    Parts.insert(Parts[Next]->subtype_begin(), Parts[Next]->subtype_end());
  return any_of(Parts, Matches);
}

bool hgvn::straddlesLanes(const Type *From, const Type *To) {
  const auto *Wanted = dyn_cast<FixedVectorType>(To);
  if (!Wanted)
    return false;
  return hasPart(From, [Wants = Wanted->getNumElements()](const Type *Part) {
    const auto *Held = dyn_cast<FixedVectorType>(Part);
    return Held && Held->getNumElements() % Wants != 0 &&
           Wants % Held->getNumElements() != 0;
  });
}

bool hgvn::readsAcrossLanes(const Value *Pointer, const Type *Ty) {
  if (!Ty->isVectorTy() || !isa<Constant>(Pointer))
    return false;
  const auto *Global =
      dyn_cast<GlobalVariable>(getUnderlyingObject(Pointer, /*MaxLookup=*/0));
  return Global && straddlesLanes(Global->getValueType(), Ty);
}

bool hgvn::misfolds(const Instruction *I, ArrayRef<Value *> Operands) {
  const DataLayout &Layout = I->getDataLayout();
  Type *Ty = I->getType();
  switch (I->getOpcode()) {
  case Instruction::BitCast:
    return isa<Constant>(Operands[0]) &&
           (isIrregular(Ty) || straddlesLanes(Operands[0]->getType(), Ty));
  case Instruction::Load:
    return readsAcrossLanes(Operands[0], Ty);
  case Instruction::GetElementPtr:
    // It keeps 64 bits of an offset.
    return Layout.getIndexTypeSizeInBits(Ty) > 64;
  case Instruction::Sub:
    // It extends a negative offset from a global with zeros.
    return any_of(Operands, [&](const Value *Operand) {
      const auto *Cast = dyn_cast<ConstantExpr>(Operand);
      Type *From = Cast ? Cast->getOperand(0)->getType() : nullptr;
      return From &&
             (!From->isPointerTy() ||
              Layout.getIndexTypeSizeInBits(From) < Ty->getScalarSizeInBits());
    });
  default:
    return false;
  }
}

Value *hgvn::simplify(Instruction *I, ArrayRef<Value *> Operands,
                      const SimplifyQuery &Query) {
  // LLVM would not see that a callee it has just been told of is `nobuiltin`.
  if (const auto *Call = dyn_cast<CallBase>(I);
      Call && Call->getCalledOperand() != Operands.back())
    return nullptr;
  if (misfolds(I, Operands))
    return nullptr;
  if (MergesEqualPointers && isa<SelectInst>(I) &&
      I->getType()->isPtrOrPtrVectorTy() && !isa<Constant>(Operands[0]) &&
      Operands[1] != Operands[2])
    return nullptr;
  return simplifyInstructionWithOperands(I, Operands, Query);
}
