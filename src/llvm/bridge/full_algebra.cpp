// Constants and InstSimplify, for the full model.

#include "folding.h"
#include "semantics.h"

#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/ConstantFold.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace {

// A folded result that has no flags of its own and hides no undefined result.
Constant *plain(Constant *C) {
  return C && !isa<ConstantExpr>(C) && !isa<UndefValue>(C) &&
                 !C->containsUndefOrPoisonElement() &&
                 !C->containsConstantExpression()
             ? C
             : nullptr;
}

// Such a type may have no constants at all.
bool isTargetSpecific(const Type *Ty) {
  return hgvn::hasPart(Ty, [](const Type *It) {
    return It->isTargetExtTy() || It->isX86_AMXTy();
  });
}

// LLVM reads the x87's irregular encodings as NaNs or as the least numbers,
// and so changes their bits. It may exchange the halves of a ppc_fp128.
Constant *regular(Constant *C) {
  if (C &&
      (isTargetSpecific(C->getType()) ||
       (C->getType()->getScalarType()->isPPC_FP128Ty() && !C->isNullValue())))
    return nullptr;
  if (!C || !C->getType()->getScalarType()->isX86_FP80Ty() || C->isNullValue())
    return C;
  const auto *Real = dyn_cast<ConstantFP>(C);
  return Real && !Real->isNaN() &&
                 (Real->isZero() ||
                  ilogb(Real->getValue()) > APFloat::semanticsMinExponent(
                                                APFloat::x87DoubleExtended()))
             ? C
             : nullptr;
}

// Reading a pointer from the bytes of an integer would invent its provenance.
Constant *loaded(Constant *C) {
  C = regular(C);
  if (C && C->getType()->isVectorTy())
    return isa<ConstantExpr>(C) || C->containsConstantExpression() ? nullptr
                                                                   : C;
  const auto *Expression = dyn_cast_or_null<ConstantExpr>(C);
  bool Invented =
      Expression && Expression->getOpcode() == Instruction::IntToPtr;
  return Invented ? nullptr : C;
}

// Whether C has a NaN or a denormal, which hardware may treat in several ways.
bool dependsOnMode(const Constant *C) {
  if (const auto *Real = dyn_cast<ConstantFP>(C))
    return Real->isNaN() || Real->getValue().isDenormal();
  if (!C->getType()->isFPOrFPVectorTy() || !C->getType()->isVectorTy())
    return false;
  const Constant *Lane = C->getSplatValue();
  return !Lane || dependsOnMode(Lane);
}

// Reads nothing of Like but what its signature has: no flag, metadata, callee
// attribute or position.
Constant *foldBare(const Instruction *Like, ArrayRef<Constant *> Operands,
                   const DataLayout &Layout) {
  unsigned Opcode = Like->getOpcode();
  if (Like->isBinaryOp())
    return ConstantFoldBinaryOpOperands(Opcode, Operands[0], Operands[1],
                                        Layout);
  if (Like->isUnaryOp())
    return ConstantFoldUnaryOpOperand(Opcode, Operands[0], Layout);
  if (Like->isCast())
    return ConstantFoldCastOperand(Opcode, Operands[0], Like->getType(),
                                   Layout);
  if (isa<SelectInst>(Like))
    return ConstantFoldSelectInstruction(Operands[0], Operands[1], Operands[2]);
  if (isa<ExtractElementInst>(Like))
    return ConstantFoldExtractElementInstruction(Operands[0], Operands[1]);
  if (const auto *Field = dyn_cast<ExtractValueInst>(Like))
    return ConstantFoldExtractValueInstruction(Operands[0],
                                               Field->getIndices());
  // An intrinsic's signature has its callee, and one of integers has no flags.
  const auto *Call = dyn_cast<IntrinsicInst>(Like);
  auto IsInteger = [](Constant *C) {
    return C->getType()->isIntOrIntVectorTy();
  };
  if (!Call || Call->getType()->isFPOrFPVectorTy() ||
      !all_of(Operands.drop_back(), IsInteger) || hgvn::promisesOfData(*Call) ||
      hgvn::ruleFor(*Call) != hgvn::IntrinsicRule::Understood ||
      !canConstantFoldCallTo(Call, Call->getCalledFunction()))
    return nullptr;
  return ConstantFoldCall(Call, Call->getCalledFunction(),
                          Operands.drop_back());
}

// LLVM takes `fadd nsz %x, 0.0` never to be -0.0, but may also fold it to %x,
// and a merge may take the flag away. So it is not shown such a value.
struct Simplifier : SimplifyQuery {
  // Those with nsz or reassoc, and all that is computed from them.
  SmallPtrSet<const Value *, 4> Unsettled;

  explicit Simplifier(const SimplifyQuery &Query) : SimplifyQuery(Query) {}

  void findUnsettled(Function &F) {
    SmallVector<const Value *> Open;
    for (Instruction &I : instructions(F))
      if (isa<FPMathOperator>(I) && !isa<FCmpInst>(I) &&
          (I.hasNoSignedZeros() || I.hasAllowReassoc()))
        Open.push_back(&I);
    while (!Open.empty())
      if (const Value *Next = Open.pop_back_val();
          Unsettled.insert(Next).second)
        append_range(Open, Next->users());
  }
};

} // namespace

extern "C" {

SimplifyQuery *hgvn_algebra_new(FunctionAnalysisManager *Analyses, Function *F,
                                bool HasAssumptions, bool Approximates) {
  auto *Made = new Simplifier(SimplifyQuery(
      F->getDataLayout(), &Analyses->getResult<TargetLibraryAnalysis>(*F),
      &Analyses->getResult<DominatorTreeAnalysis>(*F),
      HasAssumptions ? &Analyses->getResult<AssumptionAnalysis>(*F) : nullptr));
  if (Approximates)
    Made->findUnsettled(*F);
  return Made;
}

void hgvn_algebra_free(SimplifyQuery *Q) {
  delete static_cast<Simplifier *>(Q);
}

Value *hgvn_simplify(const SimplifyQuery *Q, Instruction *I,
                     Value *const *Operands, size_t Count, bool Assumptions) {
  const auto &Unsettled = static_cast<const Simplifier *>(Q)->Unsettled;
  ArrayRef Shown(Operands, Count);
  SimplifyQuery Here = Q->getWithInstruction(I);
  if (!Assumptions)
    Here.AC = nullptr;
  if (any_of(Shown, [&](Value *It) { return Unsettled.contains(It); }))
    return nullptr;
  Value *Result = hgvn::simplify(I, Shown, Here);
  auto *Folded = dyn_cast_or_null<Constant>(Result);
  if (Folded && (isa<LoadInst>(I) || hgvn::isMaskedLoad(I)))
    return loaded(Folded);
  return Folded && isTargetSpecific(I->getType()) ? nullptr : Result;
}

Constant *hgvn_fold(const SimplifyQuery *Q, const Instruction *Like,
                    Value *const *Operands, size_t Count) {
  SmallVector<Constant *, 4> Constants;
  for (Value *Operand : ArrayRef(Operands, Count))
    Constants.push_back(dyn_cast<Constant>(Operand));
  if (is_contained(Constants, nullptr))
    return nullptr;
  if (any_of(Constants, dependsOnMode) ||
      hgvn::misfolds(Like, {Operands, Count}))
    return nullptr;
  Constant *Result = regular(plain(foldBare(Like, Constants, Q->DL)));
  return Result && !dependsOnMode(Result) ? Result : nullptr;
}

// Like supplies the function's treatment of denormals.
Constant *hgvn_compare(const SimplifyQuery *Q, const Instruction *Like,
                       uint32_t Predicate, Constant *Left, Constant *Right) {
  if (hgvn::leadsToTrap({Left, Right}, Q->DL))
    return nullptr;
  return plain(ConstantFoldCompareInstOperands(Predicate, Left, Right, Q->DL,
                                               Q->TLI, Like));
}

// Mirrors `LiteralKind` in full/bridge.rs.
enum class HgvnLiteral : uint8_t {
  Other,
  Integer,
  Address,
  Exact,
  Undef,
  Poison
};

HgvnLiteral hgvn_literal(const Function *F, Value *V, int64_t *Number,
                         Value **Base) {
  Type *Ty = V->getType();
  if (isa<UndefValue>(V))
    return isa<PoisonValue>(V) ? HgvnLiteral::Poison : HgvnLiteral::Undef;
  if (const auto *Integer = dyn_cast<ConstantInt>(V);
      Integer && Ty->isIntegerTy()) {
    if (Integer->getBitWidth() > 64)
      return HgvnLiteral::Exact;
    *Number = Integer->getSExtValue();
    return HgvnLiteral::Integer;
  }
  if (const auto *Real = dyn_cast<ConstantFP>(V))
    return Ty->isIEEELikeFPTy() &&
                   (Real->getValue().isNormal() || Real->isInfinity())
               ? HgvnLiteral::Exact
               : HgvnLiteral::Other;
  if (isa<ConstantPointerNull>(V))
    return NullPointerIsDefined(F, Ty->getPointerAddressSpace())
               ? HgvnLiteral::Other
               : HgvnLiteral::Exact;
  const DataLayout &Layout = F->getDataLayout();
  if (!Ty->isPointerTy() || Layout.getIndexTypeSizeInBits(Ty) > 64)
    return HgvnLiteral::Other;
  APInt Offset(Layout.getIndexTypeSizeInBits(Ty), 0);
  *Base = V;
  while (auto *Address = dyn_cast<GEPOperator>(*Base)) {
    APInt Step(Offset.getBitWidth(), 0);
    if (Address->getInRange() || !hgvn::keepsItsFlags(*Address, Layout) ||
        !Address->accumulateConstantOffset(Layout, Step))
      break;
    Offset += Step;
    *Base = Address->getPointerOperand();
  }
  *Number = Offset.getSExtValue();
  return *Base == V ? HgvnLiteral::Other : HgvnLiteral::Address;
}

Constant *hgvn_integer(const Function *F, uint32_t Bits, int64_t Number) {
  return ConstantInt::get(F->getContext(),
                          APInt(64, Number, true).sextOrTrunc(Bits));
}

Constant *hgvn_address(const Function *F, Constant *Base, int64_t Offset) {
  if (!Base->getType()->isPointerTy())
    return nullptr;
  unsigned Bits = F->getDataLayout().getIndexTypeSizeInBits(Base->getType());
  return ConstantExpr::getGetElementPtr(Type::getInt8Ty(F->getContext()), Base,
                                        hgvn_integer(F, Bits, Offset));
}

// Steps holds each index (anything where it is not a field) and receives its
// stride, or 0 where that does not matter.
bool hgvn_strides(const GetElementPtrInst *Like, int64_t *Steps,
                  int64_t *FieldOffset) {
  const DataLayout &Layout = Like->getDataLayout();
  Type *Element = Like->getSourceElementType();
  if (!Like->hasIndices() ||
      (!Element->isIntegerTy() && Element->isScalableTy()))
    return false;
  *FieldOffset = 0;
  if (Steps[0] != 0)
    Steps[0] = Layout.getTypeAllocSize(Element);
  for (unsigned Index = 1; Index < Like->getNumIndices(); ++Index) {
    if (auto *Struct = dyn_cast<StructType>(Element)) {
      uint64_t Field = std::exchange(Steps[Index], 0);
      if (Field >= Struct->getNumElements())
        return false;
      *FieldOffset += Layout.getStructLayout(Struct)->getElementOffset(Field);
      Element = Struct->getElementType(Field);
    } else if (auto *Array = dyn_cast<ArrayType>(Element)) {
      Element = Array->getElementType();
      Steps[Index] = Layout.getTypeAllocSize(Element);
    } else {
      return false;
    }
  }
  return true;
}

bool hgvn_is_never_poison(const Value *V) {
  return isGuaranteedNotToBePoison(V);
}

BasicBlock *hgvn_successor(Instruction *Terminator, const Value *Condition) {
  const auto *Number = dyn_cast<ConstantInt>(Condition);
  if (!Number)
    return nullptr;
  if (auto *Switch = dyn_cast<SwitchInst>(Terminator))
    return Switch->findCaseValue(Number)->getCaseSuccessor();
  return Terminator->getSuccessor(Number->isZero());
}

Constant *hgvn_read_value(const Function *F, Type *Ty, Constant *Source,
                          int64_t Offset) {
  // LLVM would undo a ptrtoint.
  if (Ty->isPtrOrPtrVectorTy() && Source->getType()->isIntOrIntVectorTy() &&
      (isa<ConstantExpr>(Source) || Source->containsConstantExpression()))
    return nullptr;
  if (hgvn::mayStraddleLanes(Source, Ty))
    return nullptr;
  return loaded(ConstantFoldLoadFromConst(Source, Ty, APInt(64, Offset, true),
                                          F->getDataLayout()));
}

// That of an alloca or a global, or 0.
uint64_t hgvn_object_size(const Function *F, const Value *Object) {
  uint64_t Size = 0;
  return isa<AllocaInst, GlobalVariable>(Object) &&
                 getObjectSize(Object, Size, F->getDataLayout(), nullptr)
             ? Size
             : 0;
}

// Another object may lie just outside the global, so a pointer that only has
// the same address needs OnlyWithin.
Constant *hgvn_read_global(const Function *F, Type *Ty, Value *Pointer,
                           int64_t Offset, bool OnlyWithin) {
  const DataLayout &Layout = F->getDataLayout();
  if (!Pointer->getType()->isPointerTy())
    return nullptr;
  APInt Start =
      APInt(64, Offset, true)
          .sextOrTrunc(Layout.getIndexTypeSizeInBits(Pointer->getType()));
  auto *Global =
      dyn_cast<GlobalVariable>(Pointer->stripAndAccumulateConstantOffsets(
          Layout, Start, /*AllowNonInbounds=*/true));
  if (!Global || !Global->isConstant() ||
      Global->getType() != Pointer->getType() ||
      hgvn::readsAcrossLanes(Global, Ty))
    return nullptr;
  TypeSize Size = Layout.getTypeStoreSize(Ty);
  uint64_t Whole = hgvn_object_size(F, Global);
  if (OnlyWithin &&
      (Size.isScalable() || Size > Whole || Start.ugt(Whole - Size)))
    return nullptr;
  Constant *Read =
      regular(ConstantFoldLoadFromConstPtr(Global, Ty, Start, Layout));
  // The linker may have merged it with a constant that defines those bytes.
  return OnlyWithin && Read &&
                 (isa<UndefValue, ConstantStruct, ConstantArray>(Read) ||
                  Read->containsUndefOrPoisonElement())
             ? nullptr
             : Read;
}

Constant *hgvn_read_fresh(const SimplifyQuery *Q, Type *Ty,
                          const Value *Allocation) {
  if (isTargetSpecific(Ty))
    return nullptr;
  return Allocation ? hgvn::initialValue(Allocation, Q->TLI, Ty)
                    : UndefValue::get(Ty);
}

bool hgvn_is_zeroed(const SimplifyQuery *Q, const Value *Allocation) {
  Type *Byte = Type::getInt8Ty(Allocation->getContext());
  return isa_and_nonnull<ConstantInt>(
      hgvn::initialValue(Allocation, Q->TLI, Byte));
}

Constant *hgvn_read_bytes(const Function *F, Type *Ty, const uint8_t *Bytes,
                          size_t Count) {
  if (!Ty->isSingleValueType() || isTargetSpecific(Ty) ||
      Ty->getScalarType()->isPPC_FP128Ty() ||
      Ty->getScalarSizeInBits() % 8 != 0)
    return nullptr;
  return hgvn_read_value(
      F, Ty, ConstantDataArray::get(F->getContext(), ArrayRef(Bytes, Count)),
      0);
}

// The byte, or -1 if it is not a known number.
int32_t hgvn_byte_of(const Function *F, Constant *Source, int64_t Offset) {
  if (isa<UndefValue>(Source) || Source->containsUndefOrPoisonElement() ||
      Source->getType()->isAggregateType() ||
      (Source->getType()->isPtrOrPtrVectorTy() && !Source->isNullValue()))
    return -1;
  const auto *Byte = dyn_cast_or_null<ConstantInt>(
      hgvn_read_value(F, Type::getInt8Ty(F->getContext()), Source, Offset));
  return Byte ? Byte->getZExtValue() : -1;
}

} // extern "C"
