// MemorySSA, alias analysis and load coercion, for the full model.

#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/CaptureTracking.h"
#include "llvm/Analysis/MemorySSA.h"
#include "llvm/Analysis/TypeBasedAliasAnalysis.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Utils/VNCoercion.h"

using namespace llvm;

namespace {

// A load's or store's memory. Looking up its metadata is worth doing only once.
struct Access {
  MemoryLocation Location;
  const Value *Object;
  bool Invariant;
};

struct Aliases {
  EarliestEscapeAnalysis Escapes;
  BatchAAResults SameTrip;
  BatchAAResults AnyTrip;
  // Null if the pipeline has left it out.
  TypeBasedAAResult *Types;
  SimpleAAQueryInfo TypeQuery;
  DenseMap<std::pair<const MDNode *, const MDNode *>, bool> DistinctTypes;
  DenseMap<const Instruction *, Access> Stores;
  const Instruction *LastReader = nullptr;
  Access LastRead;

  Aliases(AAResults &AA, DominatorTree &Tree, TypeBasedAAResult *Types)
      : Escapes(Tree), SameTrip(AA, &Escapes), AnyTrip(AA, &Escapes),
        Types(Types), TypeQuery(AA) {
    AnyTrip.enableCrossIterationMode();
  }

  static Access describe(const Instruction *I) {
    const auto *Copy = dyn_cast<MemTransferInst>(I);
    MemoryLocation Location =
        Copy ? MemoryLocation::getForSource(Copy) : MemoryLocation::get(I);
    return {Location, getUnderlyingObject(Location.Ptr),
            I->hasMetadata(LLVMContext::MD_invariant_load)};
  }

  Access read(const Instruction *Reader) {
    if (std::exchange(LastReader, Reader) != Reader)
      LastRead = describe(Reader);
    return LastRead;
  }

  Access written(const StoreInst *Store) {
    auto [Entry, IsNew] = Stores.try_emplace(Store);
    if (IsNew)
      Entry->second = describe(Store);
    return Entry->second;
  }

  // LLVM asks by type last, so that a visible pun wins. None is visible between
  // different objects, and there this spares the far dearer analyses.
  bool differInType(const Access &A, const Access &B) {
    const MDNode *TagA = A.Location.AATags.TBAA, *TagB = B.Location.AATags.TBAA;
    if (!Types || !TagA || !TagB || A.Object == B.Object)
      return false;
    auto [Entry, IsNew] = DistinctTypes.try_emplace({TagA, TagB});
    if (IsNew)
      Entry->second = Types->alias(A.Location, B.Location, TypeQuery,
                                   nullptr) == AliasResult::NoAlias;
    return Entry->second;
  }
};

// The lane of a vector that a load of Ty at Offset reads, if it is exactly one.
std::optional<uint64_t> laneAt(const DataLayout &Layout, Type *From, Type *Ty,
                               uint32_t Offset) {
  auto *Vector = dyn_cast<FixedVectorType>(From);
  if (!Vector || Ty->isVectorTy())
    return std::nullopt;
  Type *Lane = Vector->getElementType();
  uint64_t Bits = Layout.getTypeSizeInBits(Lane);
  if (!CastInst::isBitCastable(Lane, Ty) || Bits % 8 || Offset % (Bits / 8))
    return std::nullopt;
  return Offset / (Bits / 8);
}

} // namespace

extern "C" {

// Calls Visit for each block in turn: with null for a memory phi, and with each
// instruction that defines a memory state.
void hgvn_memory_ssa(FunctionAnalysisManager *Analyses, Function *F,
                     BasicBlock *const *Blocks, size_t Count, void *State,
                     void (*Visit)(void *, uint32_t, Instruction *)) {
  MemorySSA &SSA = Analyses->getResult<MemorySSAAnalysis>(*F).getMSSA();
  for (uint32_t Block = 0; Block < Count; ++Block)
    if (const auto *Definitions = SSA.getBlockDefs(Blocks[Block]))
      for (const MemoryAccess &Access : *Definitions) {
        const auto *Write = dyn_cast<MemoryDef>(&Access);
        Visit(State, Block, Write ? Write->getMemoryInst() : nullptr);
      }
}

void *hgvn_aliases_new(FunctionAnalysisManager *Analyses, Function *F) {
  AAResults &AA = Analyses->getResult<AAManager>(*F);
  return new Aliases(AA, Analyses->getResult<DominatorTreeAnalysis>(*F),
                     Analyses->getCachedResult<TypeBasedAA>(*F));
}

void hgvn_aliases_free(void *A) { delete static_cast<Aliases *>(A); }

// Mirrors `AliasQuery` in full/bridge.rs.
struct HgvnAliasQuery {
  const Instruction *Write;
  const Instruction *Reader;
  // The reader is a memcpy, and its source is meant.
  bool Source;
  // The two may be on different trips of a loop.
  bool CrossIteration;
  bool IgnoreScopes;
};

// Mirrors `AliasAnswer` in full/bridge.rs.
enum class HgvnAliasAnswer : uint8_t { None, Possible, At };

HgvnAliasAnswer hgvn_interference(void *A, const HgvnAliasQuery *Q,
                                  int64_t *Offset) {
  auto &Results = *static_cast<Aliases *>(A);
  BatchAAResults &AA = Q->CrossIteration ? Results.AnyTrip : Results.SameTrip;
  auto Answer = [](ModRefInfo Info) {
    return isModSet(Info) ? HgvnAliasAnswer::Possible : HgvnAliasAnswer::None;
  };
  if (const auto *Call = dyn_cast<CallBase>(Q->Reader); Call && !Q->Source) {
    if (Q->Write->isAtomic() ||
        (Q->IgnoreScopes && (Call->hasMetadata(LLVMContext::MD_alias_scope) ||
                             Call->hasMetadata(LLVMContext::MD_noalias))))
      return HgvnAliasAnswer::Possible;
    if (const auto *Other = dyn_cast<CallBase>(Q->Write))
      return Answer(AA.getModRefInfo(Other, Call));
    if (!isa<StoreInst>(Q->Write))
      return HgvnAliasAnswer::Possible;
    return isNoModRef(AA.getModRefInfo(Q->Write, Call))
               ? HgvnAliasAnswer::None
               : HgvnAliasAnswer::Possible;
  }

  Access Own = Results.read(Q->Reader);
  MemoryLocation &Read = Own.Location;
  if (Q->IgnoreScopes)
    Read.AATags.Scope = Read.AATags.NoAlias = nullptr;
  // A store may change the type of memory, so a write of another type counts.
  if (isa<StoreInst>(Q->Reader))
    Read.AATags.TBAA = Read.AATags.TBAAStruct = nullptr;
  const auto *Store = dyn_cast<StoreInst>(Q->Write);
  if (!Store || !Store->isUnordered())
    return Own.Invariant ? HgvnAliasAnswer::None
                         : Answer(AA.getModRefInfo(Q->Write, Read));

  Access Other = Results.written(Store);
  if (Results.differInType(Own, Other))
    return HgvnAliasAnswer::None;
  AliasResult Alias = AA.alias(Read, Other.Location);
  bool Partial = Alias == AliasResult::PartialAlias && Alias.hasOffset();
  // The location of a copy's source starts before the bytes that are wanted.
  if (!Q->Source && (Alias == AliasResult::MustAlias || Partial)) {
    *Offset = Partial ? Alias.getOffset() : 0;
    return HgvnAliasAnswer::At;
  }
  if (Alias == AliasResult::NoAlias || Own.Invariant)
    return HgvnAliasAnswer::None;
  return Answer(AA.getModRefInfoMask(Read));
}

void hgvn_alias_tags(const Instruction *Read, const MDNode *Out[4]) {
  AAMDNodes Tags = Read->getAAMetadata();
  Out[0] = Tags.TBAA;
  Out[1] = Tags.Scope;
  Out[2] = Tags.NoAlias;
  Out[3] = Read->getMetadata(LLVMContext::MD_invariant_load);
}

bool hgvn_is_naturally_aligned(const Instruction *Access) {
  TypeSize Size =
      Access->getDataLayout().getTypeStoreSize(getLoadStoreType(Access));
  return Size.isFixed() && Size <= getLoadStoreAlignment(Access).value();
}

bool hgvn_can_extract(Function *F, Type *Ty, Value *Source, uint32_t Offset,
                      bool Loaded) {
  Type *From = Source->getType();
  const DataLayout &Layout = F->getDataLayout();
  if (laneAt(Layout, From, Ty, Offset))
    return !Loaded || !cast<LoadInst>(Source)->hasPoisonGeneratingMetadata();
  // Neither invent a provenance nor cross address spaces.
  if (Ty->isPtrOrPtrVectorTy() || From->isScalableTy() || Ty->isScalableTy() ||
      !Layout.typeSizeEqualsStoreSize(Ty) ||
      !Layout.typeSizeEqualsStoreSize(From) ||
      !VNCoercion::canCoerceMustAliasedValueToLoad(Source, Ty, F))
    return false;
  // One poison lane or byte would spread to bytes that the load reads.
  bool SameSize =
      Layout.getTypeSizeInBits(From) == Layout.getTypeSizeInBits(Ty);
  if (!Loaded)
    return !From->isVectorTy() || (SameSize && !Ty->isVectorTy());
  const auto *Load = cast<LoadInst>(Source);
  return Load->hasMetadata(LLVMContext::MD_noundef) ||
         (SameSize && !Ty->isVectorTy() &&
          !Load->hasPoisonGeneratingMetadata());
}

Value *hgvn_extract(Value *Source, uint32_t Offset, const Instruction *Like,
                    Instruction *Before) {
  if (auto Lane = laneAt(Like->getDataLayout(), Source->getType(),
                         Like->getType(), Offset)) {
    IRBuilder<> Builder(Before);
    Builder.SetCurrentDebugLocation(Like->getDebugLoc());
    return Builder.CreateBitCast(Builder.CreateExtractElement(Source, *Lane),
                                 Like->getType());
  }
  return VNCoercion::getValueForLoad(Source, Offset, Like->getType(), Before,
                                     Before->getFunction());
}

bool hgvn_can_splat(const Function *F, Type *Ty) {
  return (Ty->isIntegerTy() || Ty->isIEEELikeFPTy()) &&
         F->getDataLayout().typeSizeEqualsStoreSize(Ty);
}

Value *hgvn_splat(Value *Byte, const Instruction *Like, Instruction *Before) {
  IRBuilder<> Builder(Before);
  Builder.SetCurrentDebugLocation(Like->getDebugLoc());
  unsigned Bits = Like->getType()->getPrimitiveSizeInBits();
  Value *Wide = Builder.CreateZExt(Byte, Builder.getIntNTy(Bits));
  if (Bits > 8)
    Wide = Builder.CreateMul(
        Wide, Builder.getInt(APInt::getSplat(Bits, APInt(8, 1))));
  return Builder.CreateBitCast(Wide, Like->getType());
}

} // extern "C"
