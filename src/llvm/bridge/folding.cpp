#include "folding.h"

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

// InstSimplify's RecursionLimit.
constexpr unsigned SimplifierDepth = 3;

static bool changesBits(const Type *From, const Type *To) {
  return hgvn::isIrregular(To) || hgvn::straddlesLanes(From, To);
}

// `p == q ? p : q` is not `q`, which may belong to another object.
static bool mayEquatePointers(const Value *Condition) {
  const auto *Compare = dyn_cast<CmpInst>(Condition);
  return !Compare || (Compare->getOperand(0)->getType()->isPtrOrPtrVectorTy() &&
                      !isa<ConstantPointerNull>(Compare->getOperand(1)));
}

// LLVM subtracts two addresses of one base by their offsets. That is wrong if
// the difference is wider than an offset, or an address space changes.
static bool hidesWrapping(const Value *V, const DataLayout &Layout) {
  const auto *Cast = dyn_cast<Operator>(V);
  if (!Cast || !Instruction::isCast(Cast->getOpcode()) ||
      !V->getType()->isIntOrIntVectorTy())
    return false;
  const Value *Pointer = Cast->getOperand(0);
  if (!Pointer->getType()->isPtrOrPtrVectorTy())
    return isa<ConstantExpr>(Pointer);
  if (Layout.getIndexTypeSizeInBits(Pointer->getType()) <
      V->getType()->getScalarSizeInBits())
    return true;
  // Unreachable code may have a cycle of addresses.
  for (unsigned Step = 0; Step < 64; ++Step) {
    if (isa<AddrSpaceCastOperator>(Pointer))
      return true;
    const auto *Address = dyn_cast<GEPOperator>(Pointer);
    const Value *Base = Address ? Address->getPointerOperand()
                                : getUnderlyingObject(Pointer, 1);
    if (Base == Pointer || (Address && !Address->hasAllConstantIndices()))
      return false;
    Pointer = Base;
  }
  return true;
}

// Whether LLVM, which looks through Depth operations, may meet a fold that it
// gets wrong at V.
static bool hasTrap(const Value *V, const DataLayout &Layout, unsigned Depth) {
  const auto *Operation = dyn_cast<Operator>(V);
  if (!Operation)
    return false;
  unsigned Opcode = Operation->getOpcode();
  if (hidesWrapping(V, Layout) ||
      (Opcode == Instruction::BitCast &&
       changesBits(Operation->getOperand(0)->getType(), V->getType())))
    return true;
  return Depth > 0 && !isa<LoadInst, PHINode, CallBase>(V) &&
         any_of(Operation->operands(), [&](const Value *Operand) {
           return hasTrap(Operand, Layout, Depth - 1);
         });
}

bool hgvn::misfolds(const Instruction *I, ArrayRef<Value *> Operands) {
  const DataLayout &Layout = I->getDataLayout();
  Type *Ty = I->getType();
  switch (I->getOpcode()) {
  case Instruction::BitCast:
    return isa<Constant>(Operands[0]) &&
           changesBits(Operands[0]->getType(), Ty);
  case Instruction::Load:
    return readsAcrossLanes(Operands[0], Ty);
  case Instruction::Call:
    return isMaskedLoad(I) &&
           (isIrregular(Ty) || readsAcrossLanes(Operands[0], Ty));
  case Instruction::GetElementPtr:
    // It keeps 64 bits of an offset.
    return Layout.getIndexTypeSizeInBits(Ty) > 64;
  case Instruction::Select:
    // It tries the arms with one side of the condition put for the other.
    if (isa<Constant>(Operands[0]) || Operands[1] == Operands[2])
      return false;
    if (Ty->isPtrOrPtrVectorTy() && mayEquatePointers(Operands[0]))
      return true;
    Operands = Operands.drop_front();
    [[fallthrough]];
  case Instruction::Sub:
    return any_of(Operands, [&](const Value *Operand) {
      return hasTrap(Operand, Layout, SimplifierDepth);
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
  return misfolds(I, Operands)
             ? nullptr
             : simplifyInstructionWithOperands(I, Operands, Query);
}
