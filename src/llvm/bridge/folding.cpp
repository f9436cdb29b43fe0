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
  if (isa<AllocaInst>(V))
    return UndefValue::get(Ty);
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

bool hgvn::mayStraddleLanes(const Value *Source, const Type *To) {
  // Two lane counts that divide a power of two also divide one another.
  return isa<FixedVectorType>(To) && Source->getType() != To &&
         !isPowerOf2_64(cast<FixedVectorType>(To)->getNumElements() *
                        std::max(To->getScalarSizeInBits(), 1u)) &&
         (!isa<ConstantData>(Source) || Source->getType()->isVectorTy());
}

namespace {

// How many operations InstSimplify looks through below an operand.
constexpr unsigned SimplifierDepth = 3;

// Folding would let a constant expression grow with each instruction.
constexpr unsigned MaxConstantDepth = 8;

// No budget counts the parts of a constant, so a larger one is not searched.
constexpr unsigned MaxConstantParts = 1024;

// LLVM relates two addresses by their offsets from one base, even if a change
// of address space lies between.
bool changesAddressSpace(const Value *Pointer) {
  // Unreachable code may have a cycle of addresses.
  SmallPtrSet<const Value *, 8> Seen;
  while (Seen.insert(Pointer).second) {
    if (isa<AddrSpaceCastOperator>(Pointer))
      return true;
    const auto *Address = dyn_cast<GEPOperator>(Pointer);
    if (Address && !Address->hasAllConstantIndices())
      return false;
    Pointer = getUnderlyingObject(Pointer, /*MaxLookup=*/1);
  }
  return false;
}

// Whether LLVM may go wrong where it folds, or looks through, an operation
// like Op that has these operands.
template <typename Range>
bool isTrap(const Operator *Op, const Range &Operands,
            const DataLayout &Layout) {
  Type *Ty = Op->getType();
  if (Operands.empty())
    return false;
  const Value *First = *Operands.begin();
  bool OnPointer = First->getType()->isPtrOrPtrVectorTy();
  if (isa<LoadInst>(Op) || hgvn::isMaskedLoad(Op))
    return hgvn::isIrregular(Ty) || hgvn::readsAcrossLanes(First, Ty);
  // It lets the sum of the base and a lane's number wrap round.
  if (const auto *Call = dyn_cast<IntrinsicInst>(Op))
    return Call->getIntrinsicID() == Intrinsic::get_active_lane_mask;
  switch (Op->getOpcode()) {
  case Instruction::BitCast:
    return hgvn::isIrregular(Ty) || hgvn::mayStraddleLanes(First, Ty);
  case Instruction::AddrSpaceCast:
    return true;
  case Instruction::GetElementPtr:
    // It keeps 64 bits of an offset, and may make null of a numeric address.
    return Layout.getIndexTypeSizeInBits(Ty) > 64 ||
           (isa<ConstantExpr>(First) &&
            Operator::getOpcode(First) == Instruction::IntToPtr);
  case Instruction::ICmp:
    return OnPointer && any_of(Operands, changesAddressSpace);
  default:
    // It subtracts addresses as if they could not wrap round in a wider type.
    return Instruction::isCast(Op->getOpcode()) && OnPointer &&
           Ty->isIntOrIntVectorTy() &&
           (Layout.getIndexTypeSizeInBits(First->getType()) <
                Ty->getScalarSizeInBits() ||
            changesAddressSpace(First));
  }
}

// LLVM would load from the constant where the other pointer is used, which may
// belong to the object next to it.
bool comparesWithConstantAddress(const Value *V) {
  const auto *Compare = dyn_cast<ICmpInst>(V);
  return Compare && any_of(Compare->operand_values(), [](const Value *Side) {
           return isa<GlobalValue, ConstantExpr>(Side);
         });
}

// `p == q ? p : q` is not `q`, which may belong to another object.
bool mayExchangePointers(const Instruction *Select,
                         ArrayRef<Value *> Operands) {
  Type *Ty = Select->getType();
  if (!hgvn::hasPart(Ty, [](const Type *It) { return It->isPointerTy(); }))
    return false;
  const auto *Compare = dyn_cast<CmpInst>(Operands[0]);
  if (!Compare || !Ty->isPointerTy() ||
      any_of(Compare->operand_values(), IsaPred<PtrToIntOperator>) ||
      any_of(Operands.drop_front(), [](const Value *Arm) {
        return Operator::getOpcode(getUnderlyingObject(Arm)) ==
               Instruction::IntToPtr;
      }))
    return true;
  const Value *Other = Compare->getOperand(1);
  return Other->getType()->isPtrOrPtrVectorTy() &&
         (!isa<ConstantPointerNull>(Other) ||
          NullPointerIsDefined(Select->getFunction(),
                               Other->getType()->getPointerAddressSpace()));
}

} // namespace

bool hgvn::readsAcrossLanes(const Value *Pointer, const Type *Ty) {
  if (!Ty->isVectorTy())
    return false;
  const auto *Global = dyn_cast<GlobalVariable>(
      getUnderlyingObject(Pointer, /*MaxLookup=*/1024));
  return Global && Global->isConstant() && Global->hasInitializer() &&
         mayStraddleLanes(Global->getInitializer(), Ty);
}

bool hgvn::leadsToTrap(ArrayRef<Value *> Operands, const DataLayout &Layout,
                       bool Substitutes) {
  SmallPtrSet<const Value *, 16> Seen;
  SmallVector<std::pair<const User *, unsigned>, 16> Open;
  auto Visit = [&](const Value *V, unsigned Depth) {
    if (isa<Operator, ConstantAggregate>(V) &&
        (Depth <= SimplifierDepth || isa<Constant>(V)) && Seen.insert(V).second)
      Open.emplace_back(cast<User>(V), Depth);
  };
  for (const Value *Operand : Operands)
    Visit(Operand, 0);
  for (size_t Next = 0, Parts = 0; Next < Open.size(); ++Next) {
    auto [Node, Depth] = Open[Next];
    Parts += isa<Constant>(Node) ? Node->getNumOperands() : 0;
    const auto *Op = dyn_cast<Operator>(Node);
    if (Depth > MaxConstantDepth || Parts > MaxConstantParts ||
        (Op && isTrap(Op, Node->operand_values(), Layout)) ||
        (Substitutes && comparesWithConstantAddress(Node)))
      return true;
    for (const Value *Operand : Node->operand_values())
      Visit(Operand, Depth + 1);
  }
  return false;
}

bool hgvn::misfolds(const Instruction *I, ArrayRef<Value *> Operands) {
  // A part is taken as it is, however large the whole.
  if (isa<ExtractValueInst, ExtractElementInst>(I) &&
      isa<ConstantAggregate, ConstantData>(Operands[0]))
    return isa<ConstantExpr>(Operands.back());
  if (isa<SelectInst>(I)) {
    if (isa<ConstantInt>(Operands[0]) || Operands[1] == Operands[2])
      return false;
    if (mayExchangePointers(I, Operands))
      return true;
  }
  const DataLayout &Layout = I->getDataLayout();
  return isTrap(cast<Operator>(I), Operands, Layout) ||
         leadsToTrap(Operands, Layout,
                     isa<SelectInst, BinaryOperator>(I));
}

Value *hgvn::simplify(Instruction *I, ArrayRef<Value *> Operands,
                      const SimplifyQuery &Query) {
  // LLVM would not see that a callee it has just been told of is `nobuiltin`,
  // nor that null may be a function's address.
  if (const auto *Call = dyn_cast<CallBase>(I);
      Call && (Call->getCalledOperand() != Operands.back() ||
               isa<ConstantPointerNull>(Operands.back())))
    return nullptr;
  // Lanes that straddle fail LLVM's assertions, so that is looked at first.
  if (I->getType()->isVectorTy() &&
      isTrap(cast<Operator>(I), Operands, Query.DL))
    return nullptr;
  // Few questions have an answer, so the search for traps comes second.
  Value *Result = simplifyInstructionWithOperands(I, Operands, Query);
  return Result && !misfolds(I, Operands) ? Result : nullptr;
}
