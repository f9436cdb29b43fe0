// What the checker asks LLVM about memory. No answer is kept for a later one.

#include "folding.h"
#include "semantics.h"
#include "version.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;
using namespace hgvn;

namespace {

// Mirrors `Bytes` in oracle/memory.rs.
enum class Bytes : uint8_t { Read, Source, Written };

// Mirrors `Answer` there.
enum class Answer : uint8_t { Apart, Possible, At };

// What is true of the function as a whole.
struct Memory {
  AAResults &AA;
  const TargetLibraryInfo &Library;
  CapturesBefore Before;
  CapturesAnywhere Anywhere;
  bool ReturnsTwice = false, Masks = false, SeparatesStorage = false;
  SetVector<MDNode *> Tags;

  Memory(Function &F, FunctionAnalysisManager &Analyses)
      : AA(Analyses.getResult<AAManager>(F)),
        Library(Analyses.getResult<TargetLibraryAnalysis>(F)),
        Before(Analyses.getResult<DominatorTreeAnalysis>(F)) {
    for (Instruction &I : instructions(F)) {
      ReturnsTwice |= comesBack(I);
      if (const auto *Call = dyn_cast<IntrinsicInst>(&I)) {
        Masks |= Call->getIntrinsicID() == Intrinsic::ptrmask;
        SeparatesStorage |=
            Call->countOperandBundlesOfType("separate_storage") != 0;
      }
      if (MDNode *Tag = I.getMetadata(LLVMContext::MD_tbaa))
        Tags.insert(Tag);
    }
  }

  static bool comesBack(const Instruction &I) {
    const auto *Call = dyn_cast<CallBase>(&I);
    return Call && (Call->hasFnAttr(Attribute::ReturnsTwice) ||
                    Call->getIntrinsicID() == Intrinsic::eh_sjlj_setjmp);
  }

  bool mayOverlap(MDNode *A, MDNode *B) {
    MemoryLocation First, Second;
    First.AATags.TBAA = A;
    Second.AATags.TBAA = B;
    SimpleAAQueryInfo Query(AA);
    return typeRules().alias(First, Second, Query, nullptr) !=
           AliasResult::NoAlias;
  }
};

MemoryLocation locate(const Instruction *Access, Bytes Which) {
  if (Which == Bytes::Source)
    return MemoryLocation::getForSource(cast<MemTransferInst>(Access));
  const auto *Block = dyn_cast<MemIntrinsic>(Access);
  return Block ? MemoryLocation::getForDest(Block)
               : MemoryLocation::get(Access);
}

} // namespace

extern "C" {

void *hgvn_oracle_memory_new(FunctionAnalysisManager *Analyses, Function *F) {
  return new Memory(*F, *Analyses);
}

void hgvn_oracle_memory_free(void *M) { delete static_cast<Memory *>(M); }

bool hgvn_oracle_returns_twice(void *M) {
  return static_cast<Memory *>(M)->ReturnsTwice;
}

bool hgvn_oracle_declares_scope(const Instruction *I) {
  return isa<NoAliasScopeDeclInst>(I);
}

// Mirrors `Question` in oracle/memory.rs.
struct HgvnOracleQuestion {
  const Instruction *Write, *Access;
  Bytes Which;
  bool CrossIteration, IgnoreScopes;
};

Answer hgvn_oracle_clobbers(void *Handle, const HgvnOracleQuestion *Q,
                            int64_t *Offset) {
  auto &M = *static_cast<Memory *>(Handle);
  if (const auto *Call = dyn_cast<CallBase>(Q->Write);
      Call && (Memory::comesBack(*Call) || hgvn::killsUnwrittenArgument(*Call)))
    return Answer::Possible;
  if (hgvn::eludesAliasAnalysis(*Q->Write) ||
      hgvn::eludesAliasAnalysis(*Q->Access) ||
      (Q->CrossIteration && M.SeparatesStorage) ||
      (M.Masks && (hgvn::hasMaskedPointer(*Q->Write) ||
                   hgvn::hasMaskedPointer(*Q->Access))))
    return Answer::Possible;
  BatchAAResults AA(M.AA, M.ReturnsTwice ? static_cast<Captures *>(&M.Anywhere)
                                         : &M.Before);
  if (Q->CrossIteration)
    AA.enableCrossIterationMode();
  auto If = [](bool May) { return May ? Answer::Possible : Answer::Apart; };
  const auto *Store = dyn_cast<StoreInst>(Q->Write);
  if (const auto *Call = dyn_cast<CallBase>(Q->Access);
      Call && Q->Which == Bytes::Read) {
    AAMDNodes Tags = Call->getAAMetadata();
    if (Q->Write->isVolatile() || Q->Write->isAtomic() ||
        (Q->IgnoreScopes && (Tags.Scope || Tags.NoAlias)))
      return Answer::Possible;
    if (Store)
      return If(
          !isNoModRef(AA.getModRefInfo(Call, MemoryLocation::get(Store))));
    return If(!isa<CallBase>(Q->Write) ||
              hgvn::mayWrite(AA, *cast<CallBase>(Q->Write), *Call));
  }
  if (isa<LoadInst>(Q->Access) && hgvn::onlyReleases(*Q->Write))
    return Answer::Apart;
  MemoryLocation Place = locate(Q->Access, Q->Which);
  if (Q->Which != Bytes::Read)
    Place.AATags.TBAA = Place.AATags.TBAAStruct = nullptr;
  if (Q->IgnoreScopes)
    Place.AATags.Scope = Place.AATags.NoAlias = nullptr;
  if (Store && Store->isUnordered() && !isa<CallBase>(Q->Access)) {
    AliasResult Alias = AA.alias(Place, MemoryLocation::get(Store));
    if (Alias == AliasResult::MustAlias || hgvn::hasOffset(Alias)) {
      *Offset = Alias.hasOffset() ? Alias.getOffset() : 0;
      return Answer::At;
    }
    if (Alias == AliasResult::NoAlias)
      return Answer::Apart;
  }
  if (isa<LoadInst>(Q->Access) &&
      Q->Access->hasMetadata(LLVMContext::MD_invariant_load))
    return Answer::Apart;
  return If(hgvn::mayWrite(AA, *Q->Write, Place));
}

bool hgvn_oracle_is_aligned(Instruction *Access) {
  if (!isa<LoadInst, StoreInst>(Access))
    return false;
  TypeSize Size =
      Access->getDataLayout().getTypeStoreSize(getLoadStoreType(Access));
  return Size.isFixed() &&
         Size.getFixedValue() <= getLoadStoreAlignment(Access).value();
}

bool hgvn_oracle_is_grouped(const Instruction *Access) {
  return Access->hasMetadata(LLVMContext::MD_invariant_group);
}

bool hgvn_oracle_outlives(const Function *F, const LoadInst *Load) {
  const Value *Object = getUnderlyingObject(Load->getPointerOperand());
  if (const auto *Slot = dyn_cast<AllocaInst>(Object))
    return Slot->getParent() == &F->getEntryBlock();
  return !isa<Instruction>(Object) && !Object->canBeFreed();
}

bool hgvn_oracle_lies_within(const Function *F, Type *Ty, const Value *Pointer,
                             int64_t Offset) {
  const DataLayout &Layout = F->getDataLayout();
  int64_t Start = 0;
  const auto *Global = dyn_cast<GlobalVariable>(
      GetPointerBaseWithConstantOffset(Pointer, Start, Layout));
  if (!Global || Ty->isScalableTy() || AddOverflow(Start, Offset, Start) ||
      Start < 0)
    return false;
  return Start + Layout.getTypeStoreSize(Ty).getFixedValue() <=
         Layout.getTypeAllocSize(Global->getValueType());
}

// Whether no read can tell by its type tag that Write is gone, given Earlier.
bool hgvn_oracle_keeps_type(void *Handle, const Instruction *Earlier,
                            bool OnlyRead, const Instruction *Write) {
  auto &M = *static_cast<Memory *>(Handle);
  MDNode *Own = Write->getMetadata(LLVMContext::MD_tbaa),
         *Had = Earlier->getMetadata(LLVMContext::MD_tbaa);
  if (Earlier->hasMetadata(LLVMContext::MD_tbaa_struct) ||
      Earlier->hasMetadata("captures"))
    return false;
  if (!OnlyRead)
    return !Had || Had == Own;
  SmallVector<MDNode *> Related(make_filter_range(
      M.Tags, [&](MDNode *Tag) { return M.mayOverlap(Tag, Own); }));
  return Had == Own && all_of(Related, [&](MDNode *Before) {
           return all_of(Related, [&](MDNode *After) {
             return M.mayOverlap(Before, After);
           });
         });
}

// What a load of Ty, or else of a byte, reads at Offset from a constant, or
// from the constant global that it is.
Constant *hgvn_oracle_read(const Function *F, Type *Ty, Constant *Source,
                           int64_t Offset, bool Through) {
  const DataLayout &Layout = F->getDataLayout();
  if (!Ty)
    Ty = Type::getInt8Ty(F->getContext());
  if (Through ? hgvn::readsAcrossLanes(Source, Ty)
              : hgvn::mayStraddleLanes(Source, Ty))
    return nullptr;
  if (!Through)
    return ConstantFoldLoadFromConst(Source, Ty, APInt(64, Offset), Layout);
  unsigned Bits = Layout.getIndexTypeSizeInBits(Source->getType());
  return ConstantFoldLoadFromConstPtr(
      Source, Ty, APInt(64, Offset).sextOrTrunc(Bits), Layout);
}

// Each byte of a new object: undef, a number, or null if V makes no such
// object.
Constant *hgvn_oracle_initial_byte(void *M, const Value *V) {
  return hgvn::initialValue(V, &static_cast<Memory *>(M)->Library,
                            Type::getInt8Ty(V->getContext()));
}

// The size of the alloca or global V, or 0.
uint64_t hgvn_oracle_object_size(const Function *F, const Value *V) {
  uint64_t Size = 0;
  return isa<AllocaInst, GlobalVariable>(V) &&
                 getObjectSize(V, Size, F->getDataLayout(), nullptr)
             ? Size
             : 0;
}

// Whether a load of Ty can be cut out of Source at Offset with no more poison
// than it would read, and with no pointer made from an integer.
bool hgvn_oracle_can_cut(const Function *F, Type *Ty, const Value *Source,
                         uint32_t Offset, bool WasLoaded) {
  const DataLayout &Layout = F->getDataLayout();
  Type *From = Source->getType();
  const auto *Load = WasLoaded ? dyn_cast<LoadInst>(Source) : nullptr;
  if (Load && Load->hasPoisonGeneratingMetadata() &&
      !Load->hasMetadata(LLVMContext::MD_noundef))
    return false;
  // A field or a lane is poison or not by itself.
  APInt Rest(64, Offset);
  while (From->isAggregateType())
    if (From->isScalableTy() || !Layout.getGEPIndexForOffset(From, Rest))
      return false;
  if (auto *Vector = dyn_cast<FixedVectorType>(From);
      Vector && !Ty->isVectorTy()) {
    uint64_t Lane = Layout.getTypeSizeInBits(Vector->getElementType());
    if (CastInst::isBitCastable(Vector->getElementType(), Ty) &&
        Lane % 8 == 0 && Rest.getZExtValue() * 8 % Lane == 0)
      return true;
  }
  if (From == Ty)
    return Rest == 0;
  TypeSize Has = Layout.getTypeSizeInBits(From),
           Wants = Layout.getTypeSizeInBits(Ty);
  if (Ty->isPtrOrPtrVectorTy() || !TypeSize::isKnownLE(Wants, Has) ||
      Rest.getZExtValue() * 8 + Wants.getKnownMinValue() >
          Has.getKnownMinValue())
    return false;
  // No lane of the result takes bits from a wider lane of the source.
  bool Spreads =
      From->getScalarSizeInBits() > Ty->getScalarSizeInBits() || Has != Wants;
  return !Spreads || (Load ? Load->hasMetadata(LLVMContext::MD_noundef)
                           : !From->isVectorTy() || Has == Wants);
}

// Whether running Copy assumes nothing that running Original does not.
bool hgvn_oracle_assumes_no_more(const Instruction *Copy,
                                 const Instruction *Original) {
  SmallVector<std::pair<unsigned, MDNode *>, 4> All;
  Copy->getAllMetadataOtherThanDebugLoc(All);
  const auto *Load = dyn_cast<LoadInst>(Copy);
  bool Same = Load
                  ? isa<LoadInst>(Original) &&
                        Load->getAlign() <= cast<LoadInst>(Original)->getAlign()
                  : Copy->isSameOperationAs(Original) &&
                        hgvn::treatsOperandsAlike(*Copy) &&
                        !(isa<CallBase>(Copy) &&
                          hgvn::needsLiveMemory(*cast<CallBase>(Copy)));
  return Same && !Copy->hasMetadata(LLVMContext::MD_invariant_load) &&
         all_of(All, [&](auto &Entry) {
           return Original->getMetadata(Entry.first) == Entry.second;
         });
}

} // extern "C"
