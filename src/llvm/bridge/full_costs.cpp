// What instructions cost on the target, and how often blocks run.

#include "llvm/Analysis/BlockFrequencyInfo.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Analysis/VectorUtils.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ProfDataUtils.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace {

// What a call, or an instruction that the target cannot price, is taken to be.
constexpr float CallCost = 8;
// A longer loop is not looked through.
constexpr unsigned MaxVectorBlocks = 4, MaxVectorInstructions = 256;

// Instructions are priced by comparing, since the way to read a cost differs
// between versions.
float toNumber(InstructionCost Cost) {
  unsigned Number = 0;
  while (Number < 32 && Cost > Number)
    ++Number;
  return Cost.isValid() ? Number : CallCost;
}

} // namespace

extern "C" {

// These mirror the types of the same names in full/theory.rs.
enum class HgvnGoal : uint8_t { Speed, Size, LeastSize };
struct HgvnCost {
  float Size, Latency;
};
struct HgvnLoopPlace {
  uint32_t Depth;
  bool IsCold, HasWeights;
};

HgvnGoal hgvn_goal(const Function *F) {
  return F->hasMinSize()   ? HgvnGoal::LeastSize
         : F->hasOptSize() ? HgvnGoal::Size
                           : HgvnGoal::Speed;
}

void hgvn_cost(FunctionAnalysisManager *Analyses, Instruction *I,
               HgvnCost *Out) {
  if (isa<CallBase>(I) && !isa<IntrinsicInst>(I)) {
    *Out = {CallCost / 2, CallCost * 2};
    return;
  }
  auto &Target = Analyses->getResult<TargetIRAnalysis>(*I->getFunction());
  *Out = {
      toNumber(Target.getInstructionCost(I, TargetTransformInfo::TCK_CodeSize)),
      toNumber(Target.getInstructionCost(I, TargetTransformInfo::TCK_Latency))};
  // Some targets price the size of a load or a division as they do its time.
  if (isa<LoadInst, BinaryOperator>(I) && !I->getType()->isVectorTy())
    Out->Size = std::min(Out->Size, I->isIntDivRem() ? 3.0f : 1.0f);
}

// Without a target, or on one with a stack or a whole file of them, LLVM's
// answer is small and means nothing.
uint32_t hgvn_registers(FunctionAnalysisManager *Analyses, Function *F) {
  auto &Target = Analyses->getResult<TargetIRAnalysis>(*F);
  unsigned Count =
      Target.getNumberOfRegisters(Target.getRegisterClassForType(false));
  return Triple(F->getParent()->getTargetTriple()).isX86()
             ? Count
             : std::max(Count, 16u);
}

const LoopInfo *hgvn_loops(FunctionAnalysisManager *Analyses, Function *F) {
  return &Analyses->getResult<LoopAnalysis>(*F);
}

void hgvn_loop_place(const LoopInfo *Loops, const BasicBlock *B,
                     HgvnLoopPlace *Out) {
  const Instruction *Last = B->getTerminator();
  *Out = {Loops ? Loops->getLoopDepth(B) : 0,
          isa<UnreachableInst>(Last) || B->isEHPad(),
          Last->getNumSuccessors() > 1 &&
              Last->hasMetadata(LLVMContext::MD_prof)};
}

// Negative without a profile.
float hgvn_profiled_frequency(FunctionAnalysisManager *Analyses,
                              BasicBlock *B) {
  if (!B->getParent()->hasProfileData())
    return -1;
  auto &Frequencies =
      Analyses->getResult<BlockFrequencyAnalysis>(*B->getParent());
  return float(Frequencies.getBlockFreq(B).getFrequency()) /
         Frequencies.getEntryFreq().getFrequency();
}

// Out has room for each successor.
bool hgvn_branch_weights(const Instruction *Terminator, float *Out) {
  SmallVector<uint32_t, 4> Weights;
  if (!extractBranchWeights(*Terminator, Weights) ||
      Weights.size() != Terminator->getNumSuccessors())
    return false;
  copy(Weights, Out);
  return true;
}

// A guess: a short innermost loop with one exit, no call, and no pointer that
// it has loaded.
bool hgvn_may_vectorise(FunctionAnalysisManager *Analyses, BasicBlock *Header,
                        const Value *Lane) {
  Function &F = *Header->getParent();
  const Loop *L = hgvn_loops(Analyses, &F)->getLoopFor(Header);
  uint64_t Width = Analyses->getResult<TargetIRAnalysis>(F).getRegisterBitWidth(
      TargetTransformInfo::RGK_FixedWidthVector);
  Type *Ty = Lane->getType();
  if (!L || !L->isInnermost() || L->getNumBlocks() > MaxVectorBlocks ||
      !L->getExitingBlock() || F.hasOptSize() ||
      getBooleanLoopAttribute(L, "llvm.loop.isvectorized") ||
      !(Ty->isIntegerTy() || Ty->isFloatingPointTy()) || Width < 128 ||
      Width < 2 * Ty->getScalarSizeInBits())
    return false;
  unsigned Seen = 0;
  for (const BasicBlock *B : L->blocks())
    for (const Instruction &I : *B) {
      const auto *Call = dyn_cast<CallBase>(&I);
      if (++Seen > MaxVectorInstructions || I.isVolatile() || I.isAtomic() ||
          (isa<LoadInst>(I) && I.getType()->isPointerTy()) ||
          (Call && !isTriviallyVectorizable(Call->getIntrinsicID()) &&
           !isAssumeLikeIntrinsic(Call)))
        return false;
    }
  return true;
}

} // extern "C"
