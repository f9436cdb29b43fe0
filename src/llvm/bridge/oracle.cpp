// What the checker asks LLVM about instructions and constants. It shares no
// code with the answers that the full model gets, so that a fault there shows
// here.

#include "folding.h"
#include "semantics.h"

#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Analysis/VectorUtils.h"
#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace {

// These two mirror the types of the same names in oracle/shape.rs.
// clang-format off
enum class Form : uint8_t {
  Other, Commutative,
  Add, Sub, Mul, Shl, LShr, AShr, And, Or, Xor, UDiv, SDiv, URem, SRem,
  UMin, UMax, SMin, SMax, USubSat, CheckedAdd, CheckedSub, CheckedMul, FirstField,
  ZExt, SExt, Trunc, ToInteger, Compare, Select, Address, Freeze,
  Load, Store, MaskedLoad, MaskedStore, Fill, Copy, Move, ReadingCall,
  Alloca, LifetimeStart, Assume, Branch,
};
// clang-format on

struct Shape {
  const Type *Ty;
  uint32_t Size;
  Form Kind;
  uint8_t Bits, Predicate;
  bool IsPointer, IsWhole, IsAtomic, IsFloating, PassesPoison, MakesPoison,
      HasPromises, Writes, Continues, MayTrap, NoUnsignedWrap, NoSignedWrap,
      IsInvoke, IsVector, MixesLanes;
};

uint8_t bitsOf(const DataLayout &Layout, Type *Ty) {
  unsigned Bits = Ty->isIntegerTy()   ? Ty->getIntegerBitWidth()
                  : Ty->isPointerTy() ? Layout.getIndexTypeSizeInBits(Ty)
                                      : 0;
  return Bits <= 64 ? Bits : 0;
}

Form formOfCall(const CallBase *Call, bool IsSmall) {
  auto IfSmall = [&](Form Kind) { return IsSmall ? Kind : Form::Commutative; };
  if (Call->isVolatile() || Call->isConvergent() ||
      (Call->doesNotAccessMemory() && hgvn::promisesOfData(*Call)) ||
      (Call->hasOperandBundles() && Call->mayWriteToMemory() &&
       !isa<AssumeInst>(Call)))
    return Form::Other;
  switch (Call->getIntrinsicID()) {
  case Intrinsic::umin:
    return IfSmall(Form::UMin);
  case Intrinsic::umax:
    return IfSmall(Form::UMax);
  case Intrinsic::smin:
    return IfSmall(Form::SMin);
  case Intrinsic::smax:
    return IfSmall(Form::SMax);
  case Intrinsic::usub_sat:
    return IsSmall ? Form::USubSat : Form::Other;
  case Intrinsic::sadd_with_overflow:
  case Intrinsic::uadd_with_overflow:
    return Form::CheckedAdd;
  case Intrinsic::ssub_with_overflow:
  case Intrinsic::usub_with_overflow:
    return Form::CheckedSub;
  case Intrinsic::smul_with_overflow:
  case Intrinsic::umul_with_overflow:
    return Form::CheckedMul;
  case Intrinsic::masked_load:
    return Form::MaskedLoad;
  case Intrinsic::masked_store:
    return hgvn::promisesOfData(*Call) ? Form::Other : Form::MaskedStore;
  case Intrinsic::memset:
  case Intrinsic::memset_inline:
    return hgvn::promisesOfData(*Call) ? Form::Other : Form::Fill;
  case Intrinsic::memcpy:
  case Intrinsic::memcpy_inline:
    return Form::Copy;
  case Intrinsic::memmove:
    return Form::Move;
  case Intrinsic::lifetime_start:
    return Form::LifetimeStart;
  case Intrinsic::assume:
    return Form::Assume;
  default:
    break;
  }
  if (Call->onlyReadsMemory() && !Call->doesNotAccessMemory())
    return Form::ReadingCall;
  return Call->isCommutative() ? Form::Commutative : Form::Other;
}

Form formOf(const Instruction *I, bool IsSmall) {
  if (const auto *Call = dyn_cast<CallBase>(I))
    return formOfCall(Call, IsSmall);
  switch (I->getOpcode()) {
  case Instruction::ICmp:
  case Instruction::FCmp:
    return Form::Compare;
  case Instruction::Select:
    return Form::Select;
  case Instruction::Freeze:
    return Form::Freeze;
  case Instruction::Alloca:
    return Form::Alloca;
  case Instruction::Switch:
    return Form::Branch;
  case Instruction::Br:
    return I->getNumOperands() > 1 ? Form::Branch : Form::Other;
  case Instruction::Load:
    return cast<LoadInst>(I)->isUnordered() ? Form::Load : Form::Other;
  case Instruction::Store:
    return cast<StoreInst>(I)->isUnordered() ? Form::Store : Form::Other;
  default:
    break;
  }
  if (!IsSmall)
    return I->isCommutative() ? Form::Commutative : Form::Other;
  switch (I->getOpcode()) {
#define SAME(Name)                                                             \
  case Instruction::Name:                                                      \
    return Form::Name;
    SAME(Add)
    SAME(Sub)
    SAME(Mul)
    SAME(Shl)
    SAME(LShr)
    SAME(AShr)
    SAME(And)
    SAME(Or)
    SAME(Xor)
    SAME(UDiv)
    SAME(SDiv)
    SAME(URem)
    SAME(SRem)
    SAME(ZExt)
    SAME(SExt)
#undef SAME
  case Instruction::Trunc:
    return I->getOperand(0)->getType()->getIntegerBitWidth() <= 64
               ? Form::Trunc
               : Form::Other;
  case Instruction::PtrToInt:
    return Form::ToInteger;
  case Instruction::GetElementPtr:
    return Form::Address;
  case Instruction::ExtractValue:
    return cast<ExtractValueInst>(I)->getIndices()[0] == 0 ? Form::FirstField
                                                           : Form::Other;
  default:
    return Form::Other;
  }
}

bool worksByLane(const Instruction *I) {
  if (const auto *Call = dyn_cast<CallBase>(I))
    return isTriviallyVectorizable(Call->getIntrinsicID());
  return !isa<BitCastInst, ShuffleVectorInst, ExtractElementInst>(I);
}

constexpr Attribute::AttrKind PromiseKinds[] = {
    Attribute::Range, Attribute::NonNull, Attribute::Alignment,
    Attribute::NoFPClass};

// Whether the metadata or return attributes of I make its result poison, or
// less exact, in some case where Model's do not.
bool promisesMore(const Instruction *I, const Instruction *Model) {
  auto Exceeds = [&](unsigned Kind) {
    MDNode *Own = I->getMetadata(Kind);
    return Own && (!Model || Own != Model->getMetadata(Kind));
  };
  if (Exceeds(LLVMContext::MD_fpmath))
    return true;
  const auto *Call = dyn_cast<CallBase>(I);
  // A broken promise is then undefined behaviour, not poison.
  if (I->hasMetadata(LLVMContext::MD_noundef) ||
      (Call && Call->hasRetAttr(Attribute::NoUndef)))
    return false;
  const auto *Other = dyn_cast_or_null<CallBase>(Model);
  return Exceeds(LLVMContext::MD_range) || Exceeds(LLVMContext::MD_nonnull) ||
         Exceeds(LLVMContext::MD_align) ||
         (Call && any_of(PromiseKinds, [&](Attribute::AttrKind Kind) {
            Attribute Own = Call->getAttributes().getRetAttr(Kind);
            return Own.isValid() &&
                   (!Other || Own != Other->getAttributes().getRetAttr(Kind));
          }));
}

// Whether C, or a part of it, is a Kind or has a flag that may make it poison.
template <typename Kind>
bool mayContain(const Constant *C, const DataLayout &Layout) {
  SmallPtrSet<const Value *, 8> Seen;
  SmallVector<const Value *> Open = {C};
  while (!Open.empty()) {
    const Value *Next = Open.pop_back_val();
    const auto *Address = dyn_cast<GEPOperator>(Next);
    const auto *Other = dyn_cast<Operator>(Next);
    if (isa<Kind>(Next) ||
        (Address ? !hgvn::keepsItsFlags(*Address, Layout)
                 : Other && Other->hasPoisonGeneratingFlags()))
      return true;
    if (isa<ConstantAggregate, ConstantExpr>(Next) && Seen.insert(Next).second)
      append_range(Open, cast<User>(Next)->operand_values());
  }
  return false;
}

// LLVM's analyses look six deep, and read every input of a phi on the way.
size_t pathsInto(const Value *V, unsigned Depth, size_t Limit) {
  size_t Paths = 1;
  const auto *I = dyn_cast<Instruction>(V);
  if (I && Depth > 0 && !isa<LoadInst>(I) && !I->mayHaveSideEffects())
    for (const Value *Operand : I->operands())
      if (Paths < Limit)
        Paths += pathsInto(Operand, Depth - 1, Limit - Paths);
  return Paths;
}

} // namespace

extern "C" {

void hgvn_oracle_shape(const Function *F, Value *V, Shape *Out) {
  const DataLayout &Layout = F->getDataLayout();
  const auto *Store = dyn_cast<StoreInst>(V);
  Type *Ty = Store ? Store->getValueOperand()->getType() : V->getType();
  *Out = {};
  Out->Ty = Ty;
  Out->Bits = bitsOf(Layout, Ty);
  Out->IsPointer = Ty->isPointerTy();
  Out->IsVector = Ty->isVectorTy();
  auto *I = dyn_cast<Instruction>(V);
  if (!I)
    return;
  Out->Kind = formOf(I, Out->Bits != 0);
  if (isa<LoadInst, StoreInst>(I)) {
    TypeSize Bytes = Layout.getTypeStoreSize(Ty);
    Out->Size = Bytes.isFixed() && Bytes.getFixedValue() <= INT32_MAX
                    ? Bytes.getFixedValue()
                    : 0;
    Out->IsWhole = !Ty->isAggregateType() && !Ty->isTargetExtTy() &&
                   Layout.typeSizeEqualsStoreSize(Ty);
  }
  if (const auto *Compare = dyn_cast<CmpInst>(I))
    Out->Predicate = Compare->getPredicate();
  if (isa<OverflowingBinaryOperator, TruncInst>(I)) {
    Out->NoUnsignedWrap = I->hasNoUnsignedWrap();
    Out->NoSignedWrap = I->hasNoSignedWrap();
  }
  if (isa<ZExtInst>(I))
    Out->NoSignedWrap = I->hasNonNeg();
  const auto *Call = dyn_cast<CallBase>(I);
  Out->IsAtomic = I->isAtomic();
  Out->IsInvoke = isa<InvokeInst>(I);
  Out->MixesLanes = !worksByLane(I) && any_of(I->operands(), [](const Use &U) {
    return U->getType()->isVectorTy();
  });
  Out->IsFloating = (isa<FPMathOperator>(I) && !isa<FCmpInst>(I)) ||
                    isa<SIToFPInst, UIToFPInst>(I);
  Out->PassesPoison = !isa<PHINode>(I) &&
                      all_of(Call ? Call->args() : I->operands(),
                             [](const Use &U) { return propagatesPoison(U); });
  Out->MakesPoison =
      !I->getType()->isVoidTy() &&
      (canCreatePoison(cast<Operator>(I), /*ConsiderFlagsAndMetadata=*/false) ||
       (Call && hgvn::promisesOfData(*Call)));
  Out->HasPromises = promisesMore(I, nullptr);
  Out->Writes = (I->mayWriteToMemory() && Out->Kind != Form::Assume &&
                 !isa<NoAliasScopeDeclInst>(I)) ||
                (Call && (Call->hasFnAttr(Attribute::ReturnsTwice) ||
                          hgvn::killsUnwrittenArgument(*Call)));
  Out->Continues = isGuaranteedToTransferExecutionToSuccessor(I);
  Out->MayTrap =
      isa<LoadInst>(I) || I->isIntDivRem() ||
      (Call && !Call->hasFnAttr(Attribute::Speculatable)) ||
      (Call && Call->getAttributes().hasAttrSomewhere(Attribute::NoUndef));
}

bool hgvn_oracle_promises_more(const Instruction *I, const Instruction *Model) {
  return promisesMore(I, Model);
}

// The bytes that one step of each index adds, and the sum of the fields'
// offsets.
bool hgvn_oracle_steps(const GetElementPtrInst *Address, int64_t *Steps,
                       int64_t *Fields) {
  const DataLayout &Layout = Address->getDataLayout();
  for (auto At = gep_type_begin(Address); At != gep_type_end(Address); ++At) {
    if (At.getIndexedType()->isScalableTy())
      return false;
    if (StructType *Record = At.getStructTypeOrNull()) {
      uint64_t Field = cast<ConstantInt>(At.getOperand())->getZExtValue();
      *Fields += Layout.getStructLayout(Record)->getElementOffset(Field);
      *Steps++ = 0;
    } else {
      *Steps++ = At.getSequentialElementStride(Layout).getFixedValue();
    }
  }
  return true;
}

// Mirrors `Constant` in oracle/shape.rs.
struct HgvnConstant {
  Value *Base;
  int64_t Number;
  bool IsInteger, IsUndef, IsPoison, HasPoison, HasUndef, IsUnique;
};

void hgvn_oracle_constant(const Function *F, Value *V, HgvnConstant *Out) {
  *Out = {V,
          0,
          false,
          isa<UndefValue>(V),
          isa<PoisonValue>(V),
          isa<PoisonValue>(V),
          isa<UndefValue>(V),
          false};
  const auto *C = dyn_cast<Constant>(V);
  if (!C)
    return;
  Out->HasPoison |= mayContain<PoisonValue>(C, F->getDataLayout());
  Out->HasUndef |= mayContain<UndefValue>(C, F->getDataLayout());
  uint8_t Bits = bitsOf(F->getDataLayout(), V->getType());
  if (const auto *Integer = dyn_cast<ConstantInt>(V);
      Integer && V->getType()->isIntegerTy()) {
    Out->IsUnique = true;
    Out->IsInteger = Bits != 0;
    Out->Number = Bits ? Integer->getSExtValue() : 0;
  } else if (const auto *Real = dyn_cast<ConstantFP>(V)) {
    Out->IsUnique = V->getType()->isIEEELikeFPTy() &&
                    (Real->getValue().isNormal() || Real->isInfinity());
  } else if (isa<ConstantPointerNull>(V)) {
    Out->IsUnique =
        !NullPointerIsDefined(F, V->getType()->getPointerAddressSpace());
  }
  while (const auto *Address = dyn_cast<GEPOperator>(Out->Base)) {
    APInt Offset(Bits ? Bits : 1, 0);
    if (!Bits || Address->getInRange() ||
        !hgvn::keepsItsFlags(*Address, F->getDataLayout()) ||
        !Address->accumulateConstantOffset(F->getDataLayout(), Offset))
      break;
    Out->Number = uint64_t(Out->Number) + Offset.getSExtValue();
    Out->Base = Address->getOperand(0);
  }
}

Constant *hgvn_oracle_integer(const Function *F, uint8_t Bits, int64_t Number) {
  return ConstantInt::get(F->getContext(), APInt(64, Number).trunc(Bits));
}

Constant *hgvn_oracle_offset(const Function *F, Constant *Base,
                             int64_t Offset) {
  uint8_t Bits = bitsOf(F->getDataLayout(), Base->getType());
  return ConstantExpr::getGetElementPtr(Type::getInt8Ty(F->getContext()), Base,
                                        hgvn_oracle_integer(F, Bits, Offset));
}

Value *hgvn_oracle_simplify(FunctionAnalysisManager *Analyses, Instruction *I,
                            Value *const *Operands, size_t Count) {
  Function &F = *I->getFunction();
  if (Count != I->getNumOperands())
    return nullptr;
  SimplifyQuery Query(F.getDataLayout(),
                      &Analyses->getResult<TargetLibraryAnalysis>(F),
                      &Analyses->getResult<DominatorTreeAnalysis>(F),
                      &Analyses->getResult<AssumptionAnalysis>(F), I);
  return hgvn::simplify(I, {Operands, Count}, Query);
}

Constant *hgvn_oracle_fold(Instruction *I, Value *const *Operands,
                           size_t Count) {
  SmallVector<Constant *, 4> Constants;
  for (Value *Operand : ArrayRef(Operands, Count))
    Constants.push_back(dyn_cast<Constant>(Operand));
  if (Count != I->getNumOperands() || is_contained(Constants, nullptr) ||
      hgvn::misfolds(I, {Operands, Count}))
    return nullptr;
  Constant *Result = ConstantFoldInstOperands(I, Constants, I->getDataLayout(),
                                              nullptr, false);
  // Poison may be owed to a flag, which a term does not have.
  return Result && !isa<UndefValue>(Result) &&
                 !Result->containsUndefOrPoisonElement()
             ? Result
             : nullptr;
}

Constant *hgvn_oracle_compare(const Function *F, uint8_t Predicate,
                              Constant *Left, Constant *Right) {
  if (hgvn::leadsToTrap({Left, Right}, F->getDataLayout()))
    return nullptr;
  return dyn_cast_or_null<ConstantInt>(ConstantFoldCompareInstOperands(
      Predicate, Left, Right, F->getDataLayout(), nullptr, &F->front().back()));
}

size_t hgvn_oracle_fan_in(const Value *V, size_t Limit) {
  return pathsInto(V, 6, Limit);
}

bool hgvn_oracle_is_never_poison(const Value *V) {
  return isGuaranteedNotToBeUndefOrPoison(V);
}

// Whether nothing is declared about the values that V can have.
bool hgvn_oracle_is_unconstrained(const Value *V) {
  if (const auto *Parameter = dyn_cast<Argument>(V))
    return !Parameter->hasAttribute(Attribute::Range);
  const auto *Call = dyn_cast<CallBase>(V);
  return Call
             ? !Call->getRange() && !Call->hasMetadata(LLVMContext::MD_range) &&
                   Call->mayWriteToMemory() && !Call->getReturnedArgOperand() &&
                   !isa<IntrinsicInst>(Call)
             : isa<LoadInst>(V) &&
                   !cast<LoadInst>(V)->hasMetadata(LLVMContext::MD_range);
}

// The value of the condition that leads to a successor; null for a default.
Value *hgvn_oracle_case(Instruction *Branch, uint32_t Successor) {
  if (auto *Switch = dyn_cast<SwitchInst>(Branch))
    return Successor ? SwitchInst::CaseIt::fromSuccessorIndex(Switch, Successor)
                           ->getCaseValue()
                     : nullptr;
  return ConstantInt::getBool(Branch->getContext(), Successor == 0);
}

} // extern "C"
