// Alias analysis and load coercion, for the full model.

#include "folding.h"
#include "semantics.h"
#include "version.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/CaptureTracking.h"
#include "llvm/Analysis/TypeBasedAliasAnalysis.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/VNCoercion.h"

using namespace llvm;
using namespace hgvn;

namespace {

// Mirrors `Side` in full/bridge.rs.
enum class Side : uint8_t { Read, Source, Destination };

// The most type tags that are compared with each other.
constexpr size_t MaxRelatedTypes = 32;

// The object that a pointer is based on.
struct Origin {
  const Value *Base = nullptr;
  bool IsIdentified = false, IsLocal = false;

  Origin() = default;
  explicit Origin(const Value *Pointer)
      : Base(getUnderlyingObject(Pointer)),
        IsIdentified(isIdentifiedObject(Base)),
        IsLocal(IsIdentified && isIdentifiedFunctionLocal(Base)) {}

  // BasicAA's first rule. It settles most questions, for a fraction of what it
  // costs to ask.
  bool isApart(const Origin &Other) const {
    return Base && Other.Base && Base != Other.Base &&
           ((IsIdentified && Other.IsIdentified) ||
            (IsLocal && isa<Argument>(Other.Base)) ||
            (Other.IsLocal && isa<Argument>(Base)));
  }
};

// A load's or store's memory. Looking up its metadata is worth doing only once.
struct Access {
  MemoryLocation Location;
  Origin Object;
  bool Invariant;
};

// Whether Tag is absent, or that of char: a type just below the root.
bool isAnyType(const MDNode *Tag) {
  auto IsNode = [](const MDOperand &It) { return isa_and_nonnull<MDNode>(It); };
  return !Tag ||
         any_of(cast<MDNode>(Tag->getOperand(1))->operands(),
                [&](const MDOperand &Parent) {
                  return IsNode(Parent) &&
                         none_of(cast<MDNode>(Parent)->operands(), IsNode);
                });
}

struct Aliases {
  CapturesBefore Escapes;
  // Where a call returns twice, "not yet escaped" means nothing.
  CapturesAnywhere EverEscapes;
  BatchAAResults SameTrip;
  BatchAAResults AnyTrip;
  // Null if the pipeline has left it out.
  TypeBasedAAResult *Types;
  SimpleAAQueryInfo TypeQuery;
  DenseMap<std::pair<const MDNode *, const MDNode *>, bool> DistinctTypes;
  DenseMap<const Instruction *, Access> Stores;
  DenseMap<const Instruction *, Origin> Targets;
  std::pair<const Instruction *, Side> LastReader = {};
  std::optional<SetVector<const MDNode *>> UsedTypes;
  DenseMap<const MDNode *, bool> NarrowTypes;
  Access LastRead;

  Aliases(AAResults &AA, DominatorTree &Tree, TypeBasedAAResult *Types,
          bool ReturnsTwice)
      : Escapes(Tree), SameTrip(AA, captures(ReturnsTwice)),
        AnyTrip(AA, captures(ReturnsTwice)), Types(Types), TypeQuery(AA) {
    AnyTrip.enableCrossIterationMode();
  }

  Captures *captures(bool ReturnsTwice) {
    return ReturnsTwice ? static_cast<Captures *>(&EverEscapes) : &Escapes;
  }

  static Access describe(const Instruction *I, Side Which) {
    const auto *Block = dyn_cast<MemIntrinsic>(I);
    MemoryLocation Location =
        Which == Side::Source
            ? MemoryLocation::getForSource(cast<MemTransferInst>(I))
        : Block ? MemoryLocation::getForDest(Block)
                : MemoryLocation::get(I);
    // A write changes the type of memory, so one of another type counts.
    if (Which != Side::Read)
      Location.AATags.TBAA = Location.AATags.TBAAStruct = nullptr;
    return {Location, Origin(Location.Ptr),
            isa<LoadInst>(I) && I->hasMetadata(LLVMContext::MD_invariant_load)};
  }

  Access read(const Instruction *Reader, Side Which) {
    std::pair Asked(Reader, Which);
    if (std::exchange(LastReader, Asked) != Asked)
      LastRead = describe(Reader, Which);
    return LastRead;
  }

  Access written(const StoreInst *Store) {
    auto [Entry, IsNew] = Stores.try_emplace(Store);
    if (IsNew)
      Entry->second = describe(Store, Side::Read);
    return Entry->second;
  }

  // The one object that a fill, a copy or a lifetime marker can change.
  Origin target(const Instruction *Write) {
    const auto *Call = dyn_cast<IntrinsicInst>(Write);
    if (!Call)
      return {};
    auto [Entry, IsNew] = Targets.try_emplace(Call);
    if (IsNew && !Call->hasOperandBundles() && !Call->isVolatile()) {
      if (Call->isLifetimeStartOrEnd())
        Entry->second = Origin(Call->getArgOperand(Call->arg_size() - 1));
      else if (const auto *Block = dyn_cast<MemIntrinsic>(Call))
        Entry->second = Origin(Block->getRawDest());
    }
    return Entry->second;
  }

  // LLVM asks by type last, so that a visible pun wins. None is visible between
  // different objects, and there this spares the far dearer analyses.
  bool differInType(const Access &A, const Access &B) {
    return Types && A.Object.Base != B.Object.Base &&
           areDistinct(A.Location.AATags.TBAA, B.Location.AATags.TBAA);
  }

  bool areDistinct(const MDNode *A, const MDNode *B) {
    if (!A || !B)
      return false;
    auto [Entry, IsNew] = DistinctTypes.try_emplace({A, B});
    if (IsNew) {
      MemoryLocation First, Second;
      First.AATags.TBAA = const_cast<MDNode *>(A);
      Second.AATags.TBAA = const_cast<MDNode *>(B);
      // Later passes may go by types even if this pipeline does not.
      TypeBasedAAResult Always = typeRules();
      Entry->second =
          (Types ? *Types : Always).alias(First, Second, TypeQuery, nullptr) ==
          AliasResult::NoAlias;
    }
    return Entry->second;
  }

  // Whether all types in F that may be Tag may also be each other. Then it
  // makes no difference which of them memory has.
  bool isNarrow(const Function &F, const MDNode *Tag) {
    if (auto Known = NarrowTypes.find(Tag); Known != NarrowTypes.end())
      return Known->second;
    if (!UsedTypes) {
      UsedTypes.emplace();
      for (const Instruction &I : instructions(F))
        if (const MDNode *Used = I.getMetadata(LLVMContext::MD_tbaa))
          UsedTypes->insert(Used);
    }
    SmallVector<const MDNode *> Related;
    bool Narrow = NarrowTypes.size() < MaxRelatedTypes &&
                  all_of(
                      *UsedTypes,
                      [&](const MDNode *Used) {
                        if (areDistinct(Used, Tag))
                          return true;
                        // Other functions may read what it writes as any type.
                        if (isAnyType(Tag))
                          return false;
                        Related.push_back(Used);
                        return Related.size() <= MaxRelatedTypes &&
                               none_of(Related, [&](const MDNode *Other) {
                                 return areDistinct(Used, Other);
                               });
                      });
    return NarrowTypes[Tag] = Narrow;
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

// The field of an aggregate that has the byte at Offset, which is left relative
// to that field.
Type *fieldAt(const DataLayout &Layout, Type *From, uint32_t &Offset,
              SmallVectorImpl<unsigned> &Path) {
  while (From->isAggregateType()) {
    Type *Outer = From;
    APInt Rest(64, Offset);
    std::optional<APInt> Index = From->isScalableTy()
                                     ? std::nullopt
                                     : Layout.getGEPIndexForOffset(From, Rest);
    if (!Index ||
        (Outer->isArrayTy() && Index->uge(Outer->getArrayNumElements())))
      return nullptr;
    Path.push_back(Index->getZExtValue());
    Offset = Rest.getZExtValue();
  }
  return From;
}

} // namespace

extern "C" {

void *hgvn_aliases_new(FunctionAnalysisManager *Analyses, Function *F,
                       bool ReturnsTwice) {
  AAResults &AA = Analyses->getResult<AAManager>(*F);
  return new Aliases(AA, Analyses->getResult<DominatorTreeAnalysis>(*F),
                     Analyses->getCachedResult<TypeBasedAA>(*F), ReturnsTwice);
}

void hgvn_aliases_free(void *A) { delete static_cast<Aliases *>(A); }

// Mirrors `AliasQuery` in full/bridge.rs.
struct HgvnAliasQuery {
  const Instruction *Write;
  const Instruction *Reader;
  Side Which;
  // The two may be on different trips of a loop.
  bool CrossIteration;
  bool IgnoreScopes;
  // The function may call `llvm.ptrmask`.
  bool MayMask;
};

// Mirrors `AliasAnswer` in full/bridge.rs.
enum class HgvnAliasAnswer : uint8_t { None, Possible, At };

HgvnAliasAnswer hgvn_interference(void *A, const HgvnAliasQuery *Q,
                                  int64_t *Offset) {
  if (eludesAliasAnalysis(*Q->Write) || eludesAliasAnalysis(*Q->Reader) ||
      (Q->MayMask &&
       (hasMaskedPointer(*Q->Write) || hasMaskedPointer(*Q->Reader))))
    return HgvnAliasAnswer::Possible;
  auto &Results = *static_cast<Aliases *>(A);
  BatchAAResults &AA = Q->CrossIteration ? Results.AnyTrip : Results.SameTrip;
  auto Answer = [](bool Writes) {
    return Writes ? HgvnAliasAnswer::Possible : HgvnAliasAnswer::None;
  };
  if (const auto *Call = dyn_cast<CallBase>(Q->Reader);
      Call && Q->Which == Side::Read) {
    // Either may change state that no address leads to.
    if (Q->Write->isAtomic() || Q->Write->isVolatile() ||
        (Q->IgnoreScopes && (Call->hasMetadata(LLVMContext::MD_alias_scope) ||
                             Call->hasMetadata(LLVMContext::MD_noalias))))
      return HgvnAliasAnswer::Possible;
    if (const auto *Other = dyn_cast<CallBase>(Q->Write))
      return Answer(mayWrite(AA, *Other, *Call));
    if (!isa<StoreInst>(Q->Write))
      return HgvnAliasAnswer::Possible;
    return isNoModRef(AA.getModRefInfo(Q->Write, Call))
               ? HgvnAliasAnswer::None
               : HgvnAliasAnswer::Possible;
  }

  if (isa<LoadInst>(Q->Reader) && onlyReleases(*Q->Write))
    return HgvnAliasAnswer::None;
  Access Own = Results.read(Q->Reader, Q->Which);
  MemoryLocation &Read = Own.Location;
  if (Q->IgnoreScopes)
    Read.AATags.Scope = Read.AATags.NoAlias = nullptr;
  const auto *Store = dyn_cast<StoreInst>(Q->Write);
  if (!Store || !Store->isUnordered())
    return Own.Invariant || Own.Object.isApart(Results.target(Q->Write))
               ? HgvnAliasAnswer::None
               : Answer(mayWrite(AA, *Q->Write, Read));

  Access Other = Results.written(Store);
  if (Own.Object.isApart(Other.Object) || Results.differInType(Own, Other))
    return HgvnAliasAnswer::None;
  AliasResult Alias = AA.alias(Read, Other.Location);
  bool Partial = hasOffset(Alias);
  // The location of a copy or fill may start before the bytes that are wanted.
  if (!isa<CallBase>(Q->Reader) &&
      (Alias == AliasResult::MustAlias || Partial)) {
    *Offset = Partial ? Alias.getOffset() : 0;
    return HgvnAliasAnswer::At;
  }
  if (Alias == AliasResult::NoAlias || Own.Invariant)
    return HgvnAliasAnswer::None;
  return Answer(isModSet(AA.getModRefInfoMask(Read)));
}

void hgvn_access_tags(const LoadInst *Load, const void *Out[6]) {
  AAMDNodes Tags = Load->getAAMetadata();
  Out[0] = Tags.TBAA;
  Out[1] = Tags.Scope;
  Out[2] = Tags.NoAlias;
  Out[3] = Load->hasMetadataOtherThanDebugLoc()
               ? Load->getMetadata("noalias.addrspace")
               : nullptr;
  Out[4] = Load->getMetadata(LLVMContext::MD_invariant_load);
  Out[5] = reinterpret_cast<const void *>(Load->getAlign().value());
}

bool hgvn_may_remove(const Instruction *Write) {
  const auto *Call = dyn_cast<CallBase>(Write);
  return !hasMetadata(*Write, {MetadataRule::Unknown, MetadataRule::Placed,
                               MetadataRule::Hint, MetadataRule::Pins}) &&
         !(Call &&
           (Call->hasOperandBundles() ||
            hasAttribute(*Call, {AttributeRule::Unknown, AttributeRule::Pins,
                                 AttributeRule::Kills})));
}

// After a write with no tag, memory may be read under any type.
bool hgvn_write_shows_type(const Instruction *Earlier,
                           const Instruction *Write) {
  const MDNode *Tag = Earlier->getMetadata(LLVMContext::MD_tbaa);
  return !Tag || Tag == Write->getMetadata(LLVMContext::MD_tbaa);
}

bool hgvn_read_shows_type(void *A, const Instruction *Earlier,
                          const Instruction *Write) {
  // Its padding becomes undef, where it may have been poison.
  if (isa<StoreInst>(Write) &&
      Write->getOperand(0)->getType()->isAggregateType())
    return false;
  // The function has promised to write such memory, whatever it holds.
  if (any_of(Write->getFunction()->args(), [](const Argument &Own) {
        return Own.hasAttribute(Attribute::Initializes);
      }))
    return false;
  const MDNode *Tag = Write->getMetadata(LLVMContext::MD_tbaa);
  return Tag == Earlier->getMetadata(LLVMContext::MD_tbaa) &&
         static_cast<Aliases *>(A)->isNarrow(*Write->getFunction(), Tag);
}

bool hgvn_is_naturally_aligned(Instruction *Access) {
  if (!isa<LoadInst, StoreInst>(Access))
    return false;
  TypeSize Size =
      Access->getDataLayout().getTypeStoreSize(getLoadStoreType(Access));
  return Size.isFixed() && Size <= getLoadStoreAlignment(Access).value();
}

bool hgvn_can_extract(Function *F, Type *Ty, Value *Source, uint32_t Offset,
                      bool Loaded) {
  const DataLayout &Layout = F->getDataLayout();
  SmallVector<unsigned, 4> Path;
  Type *From = fieldAt(Layout, Source->getType(), Offset, Path);
  if (!From || !Ty->isSingleValueType() || From->isX86_AMXTy() ||
      Ty->isX86_AMXTy())
    return false;
  if (From == Ty && Offset == 0)
    return !Path.empty();
  if ((isIrregular(Ty) && From->getScalarType() != Ty->getScalarType()) ||
      (isa<Constant>(Source) && mayStraddleLanes(Source, Ty)))
    return false;
  TypeSize Has = Layout.getTypeSizeInBits(From),
           Wants = Layout.getTypeSizeInBits(Ty);
  // A bitcast is a store and a load, lane by lane.
  if (!Loaded && From->isVectorTy() && Ty->isVectorTy() && Offset == 0 &&
      !Ty->isPtrOrPtrVectorTy() && From->getScalarSizeInBits() % 8 == 0 &&
      Ty->getScalarSizeInBits() % 8 == 0 && CastInst::isBitCastable(From, Ty))
    return true;
  if (Has.isScalable() || Wants.isScalable() ||
      uint64_t(Offset) * 8 + Wants.getFixedValue() > Has.getFixedValue())
    return false;
  if (laneAt(Layout, From, Ty, Offset))
    return !Loaded || !cast<LoadInst>(Source)->hasPoisonGeneratingMetadata();
  // The part is cut from an integer as wide as the whole.
  if (Has.getFixedValue() > IntegerType::MAX_INT_BITS)
    return false;
  // Neither invent a provenance nor cross address spaces.
  if (Ty->isPtrOrPtrVectorTy() || !Layout.typeSizeEqualsStoreSize(Ty) ||
      !Layout.typeSizeEqualsStoreSize(From) ||
      !VNCoercion::canCoerceMustAliasedValueToLoad(PoisonValue::get(From), Ty,
                                                   sizesIn(F)))
    return false;
  // One poison lane or byte would spread to bytes that the load reads.
  bool SameSize = Has == Wants;
  if (!Loaded)
    return !From->isVectorTy() || (SameSize && !Ty->isVectorTy());
  const auto *Load = cast<LoadInst>(Source);
  return Load->hasMetadata(LLVMContext::MD_noundef) ||
         (SameSize && !Ty->isVectorTy() &&
          !Load->hasPoisonGeneratingMetadata());
}

Value *hgvn_extract(Value *Source, uint32_t Offset, const Instruction *Like,
                    Instruction *Before) {
  const DataLayout &Layout = Like->getDataLayout();
  IRBuilder<> Builder(Before);
  Builder.SetCurrentDebugLocation(Like->getDebugLoc());
  SmallVector<unsigned, 4> Path;
  Type *From = fieldAt(Layout, Source->getType(), Offset, Path),
       *Ty = Like->getType();
  if (!Path.empty())
    Source = Builder.CreateExtractValue(Source, Path);
  if (auto Lane = laneAt(Layout, From, Ty, Offset))
    return Builder.CreateBitCast(Builder.CreateExtractElement(Source, *Lane),
                                 Ty);
  if (Offset == 0 && CastInst::isBitCastable(From, Ty))
    return Builder.CreateBitCast(Source, Ty);
  return VNCoercion::getValueForLoad(Source, Offset, Like->getType(), Before,
                                     sizesIn(Before->getFunction()));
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
