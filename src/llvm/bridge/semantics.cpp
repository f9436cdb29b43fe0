// The tables behind semantics.h. Rows go by name, so that they serve every
// version of LLVM, and a test fails on a name of LLVM's that has none.

#include "semantics.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Analysis/VectorUtils.h"

using namespace llvm;
using namespace hgvn;

namespace {

template <typename Rule> struct Row {
  Rule Meaning;
  // Separated by spaces.
  const char *Names;
};

constexpr Row<MetadataRule> MetadataTable[] = {
    {MetadataRule::Inert, "dbg prof annotation unpredictable DIAssignID"},
    {MetadataRule::Promise, "fpmath range nonnull align"},
    {MetadataRule::Certainty, "noundef tbaa noalias.addrspace"},
    {MetadataRule::Timely, "dereferenceable dereferenceable_or_null nofree"},
    {MetadataRule::Scope, "alias.scope noalias"},
    {MetadataRule::LoopMember,
     "llvm.access.group llvm.mem.parallel_loop_access"},
    {MetadataRule::Placed, "invariant.load invariant.group"},
    {MetadataRule::Hint,
     "nontemporal nosanitize mmra callees callee_type tbaa.struct "
     "captures memprof callsite alloc_token"},
    {MetadataRule::Pins, "llvm.preserve.access.index pcsections"},
    // These belong on globals, terminators or allocas, none of which is merged.
    {MetadataRule::Pins,
     "make.implicit llvm.loop irr_loop type section_prefix absolute_symbol "
     "associated callback vcall_visibility func_sanitize exclude kcfi_type "
     "coro.outside.frame implicit.ref"},
};

constexpr Row<AttributeRule> AttributeTable[] = {
    {AttributeRule::Promise, "range nonnull align nofpclass"},
    {AttributeRule::Certainty, "noundef"},
    {AttributeRule::Timely, "dereferenceable dereferenceable_or_null"},
    // The result depends on more than operands and memory, or the call must
    // stay.
    {AttributeRule::Pins,
     "convergent nomerge noduplicate returns_twice strictfp swifterror"},
    // The caller copies the argument, whatever the callee does.
    {AttributeRule::Pins, "byval"},
    {AttributeRule::Kills,
     "dead_on_return dead_on_unwind inalloca preallocated initializes"},
    {AttributeRule::Sanitizes,
     "sanitize_address sanitize_hwaddress sanitize_memtag sanitize_memory "
     "sanitize_thread sanitize_type sanitize_numerical_stability"},
    // What the callee does. Alias analysis reads these.
    {AttributeRule::Decisive,
     "memory readnone readonly writeonly writable captures "
     "nocapture noalias nofree nosync nocallback norecurse noreturn nounwind "
     "willreturn mustprogress speculatable returned nocreateundeforpoison "
     "nodivergencesource allocalign allocptr allockind allocsize builtin "
     "nobuiltin null_pointer_is_valid vscale_range presplitcoroutine "
     "coro_only_destroy_when_complete coro_elide_safe"},
    // How arguments are passed.
    {AttributeRule::Decisive,
     "signext zeroext noext inreg nest sret byref elementtype immarg "
     "swiftasync swiftself alignstack"},
    // How the callee is compiled.
    {AttributeRule::Decisive,
     "alwaysinline inlinehint noinline cold hot minsize optsize optnone "
     "optdebug optforfuzzing naked jumptable nonlazybind noredzone nocf_check "
     "noimplicitfloat noprofile skipprofile uwtable ssp sspreq sspstrong "
     "safestack shadowcallstack speculative_load_hardening "
     "fn_ret_thunk_extern hybrid_patchable disable_sanitizer_instrumentation "
     "nosanitize_bounds nosanitize_coverage sanitize_alloc_token "
     "sanitize_realtime sanitize_realtime_blocking"},
};

constexpr StringLiteral FixedMetadata[] = {
#define LLVM_FIXED_MD_KIND(Id, Name, Number) Name,
#include "llvm/IR/FixedMetadataKinds.def"
#undef LLVM_FIXED_MD_KIND
};

StringRef attributeName(unsigned Kind) {
  return Attribute::getNameFromAttrKind(Attribute::AttrKind(Kind));
}

// The tables by LLVM's numbers. Never changed once it is built.
struct Index {
  MetadataRule Metadata[std::size(FixedMetadata)] = {};
  AttributeRule Attributes[Attribute::EndAttrKinds] = {};

  SmallVector<Attribute::AttrKind, 4> Killers;

  Index() {
    for (const auto &[Meaning, Names] : MetadataTable)
      for (StringRef Name : split(Names, ' '))
        if (const auto *At = find(FixedMetadata, Name);
            At != std::end(FixedMetadata))
          Metadata[At - FixedMetadata] = Meaning;
    for (const auto &[Meaning, Names] : AttributeTable)
      for (StringRef Name : split(Names, ' '))
        if (auto Kind = Attribute::getAttrKindFromName(Name)) {
          Attributes[Kind] = Meaning;
          if (Meaning == AttributeRule::Kills)
            Killers.push_back(Kind);
        }
  }

  static const Index &get() {
    static const Index Built;
    return Built;
  }
};

} // namespace

MetadataRule hgvn::ruleFor(unsigned Kind) {
  return Kind < std::size(FixedMetadata) ? Index::get().Metadata[Kind]
                                         : MetadataRule::Unknown;
}

// A string attribute is for the back end, and stays on whichever call is kept.
AttributeRule hgvn::ruleFor(Attribute Own) {
  return Own.isStringAttribute() ? AttributeRule::Decisive
                                 : Index::get().Attributes[Own.getKindAsEnum()];
}

IntrinsicRule hgvn::ruleFor(const IntrinsicInst &Call) {
  switch (Call.getIntrinsicID()) {
  case Intrinsic::assume:
  case Intrinsic::memset:
  case Intrinsic::memset_inline:
  case Intrinsic::memcpy:
  case Intrinsic::memcpy_inline:
  case Intrinsic::memmove:
  case Intrinsic::masked_load:
  case Intrinsic::masked_store:
  case Intrinsic::masked_gather:
  case Intrinsic::ptrmask:
  case Intrinsic::scmp:
  case Intrinsic::ucmp:
  case Intrinsic::vscale:
  case Intrinsic::load_relative:
    return IntrinsicRule::Understood;
  // Its result is the same wherever it stands, but LLVM assumes otherwise.
  case Intrinsic::threadlocal_address:
    return IntrinsicRule::Merges;
  default:
    break;
  }
  if (isa<BinaryOpIntrinsic>(Call) ||
      isTriviallyVectorizable(Call.getIntrinsicID()))
    return IntrinsicRule::Understood;
  // A target's intrinsic is taken at its word. Of LLVM's own, several read
  // state that no instruction is seen to write.
  bool IsFunction = Call.doesNotAccessMemory() ||
                    (Call.onlyReadsMemory() && Call.onlyAccessesArgMemory() &&
                     Call.getCalledFunction()->isTargetIntrinsic());
  bool IsCoroutine =
      Call.getCalledFunction()->getName().starts_with("llvm.coro.");
  return IsFunction && !IsCoroutine && !Call.getType()->isVoidTy()
             ? IntrinsicRule::Merges
             : IntrinsicRule::Unknown;
}

// It has no default, so that a new ordering fails the build.
bool hgvn::isFree(AtomicOrdering Ordering) {
  switch (Ordering) {
  case AtomicOrdering::NotAtomic:
  case AtomicOrdering::Unordered:
    return true;
  case AtomicOrdering::Monotonic:
  case AtomicOrdering::Acquire:
  case AtomicOrdering::Release:
  case AtomicOrdering::AcquireRelease:
  case AtomicOrdering::SequentiallyConsistent:
    break;
  }
  return false;
}

bool hgvn::onlyReleases(const Instruction &I) {
  const auto *Fence = dyn_cast<FenceInst>(&I);
  return Fence && Fence->getOrdering() == AtomicOrdering::Release;
}

bool hgvn::hasMetadata(const Instruction &I,
                       std::initializer_list<MetadataRule> Rules) {
  if (!I.hasMetadataOtherThanDebugLoc())
    return false;
  SmallVector<std::pair<unsigned, MDNode *>, 4> All;
  I.getAllMetadataOtherThanDebugLoc(All);
  return any_of(All, [&](auto &Entry) {
    return is_contained(Rules, ruleFor(Entry.first));
  });
}

bool hgvn::hasAttribute(const CallBase &Call,
                        std::initializer_list<AttributeRule> Rules) {
  auto Has = [&](AttributeList List) {
    for (AttributeSet Set : List)
      for (Attribute Own : Set) {
        // Those with a string for a name come last.
        if (Own.isStringAttribute())
          break;
        if (is_contained(Rules, ruleFor(Own)))
          return true;
      }
    return false;
  };
  const Function *Callee = Call.getCalledFunction();
  return Has(Call.getAttributes()) || (Callee && Has(Callee->getAttributes()));
}

bool hgvn::needsLiveMemory(const CallBase &Call) {
  auto Has = [](AttributeList List, bool IsDeclared) {
    return List.hasAttrSomewhere(Attribute::ByRef) ||
           List.hasAttrSomewhere(Attribute::StructRet) ||
           (IsDeclared &&
            (List.hasAttrSomewhere(Attribute::Dereferenceable) ||
             List.hasAttrSomewhere(Attribute::DereferenceableOrNull)));
  };
  // It may hand a pointer to a call that does. If it reads through the pointer,
  // the write that makes the memory alive holds it back.
  bool ReadsArguments =
      isRefSet(Call.getMemoryEffects().getModRef(IRMemLocation::ArgMem));
  if (!isa<IntrinsicInst>(Call) &&
      any_of(seq(Call.arg_size()), [&](unsigned Index) {
        Type *Ty = Call.getArgOperand(Index)->getType();
        return Ty->isPointerTy()
                   ? !ReadsArguments || Call.onlyWritesMemory(Index)
                   : Ty->isPtrOrPtrVectorTy() || Ty->isAggregateType();
      }))
    return true;
  const Function *Callee = Call.getCalledFunction();
  return Has(Call.getAttributes(), false) ||
         (Callee ? Has(Callee->getAttributes(), true) : !Call.isInlineAsm());
}

bool hgvn::promisesOfData(const CallBase &Call) {
  return any_of(seq(Call.arg_size()), [&](unsigned Index) {
    return !Call.getArgOperand(Index)->getType()->isPointerTy() &&
           any_of(Call.getAttributes().getParamAttrs(Index), [](Attribute Own) {
             return ruleFor(Own) == AttributeRule::Promise;
           });
  });
}

// Whether an argument that has a Kills attribute, by its index, matches.
static bool killsArgument(const CallBase &Call,
                          function_ref<bool(unsigned)> Matches) {
  const Function *Callee = Call.getCalledFunction();
  return any_of(Index::get().Killers, [&](Attribute::AttrKind Kind) {
    bool IsPresent = Call.getAttributes().hasAttrSomewhere(Kind) ||
                     (Callee && Callee->getAttributes().hasAttrSomewhere(Kind));
    return IsPresent && any_of(seq(Call.arg_size()), [&](unsigned Argument) {
             return Call.paramHasAttr(Argument, Kind) && Matches(Argument);
           });
  });
}

bool hgvn::killsUnwrittenArgument(const CallBase &Call) {
  return killsArgument(Call, [&](unsigned Argument) {
    return isa<IntrinsicInst>(Call) || Call.onlyReadsMemory(Argument) ||
           !isModSet(Call.getMemoryEffects().getModRef(IRMemLocation::ArgMem));
  });
}

bool hgvn::mayWrite(BatchAAResults &AA, const Instruction &I,
                    const MemoryLocation &Place) {
  const auto *Call = dyn_cast<CallBase>(&I);
  return isModSet(AA.getModRefInfo(&I, Place)) ||
         (Call && killsArgument(*Call, [&](unsigned Argument) {
            return AA.alias(MemoryLocation::getBeforeOrAfter(
                                Call->getArgOperand(Argument)),
                            Place) != AliasResult::NoAlias;
          }));
}

bool hgvn::mayWrite(BatchAAResults &AA, const CallBase &Call,
                    const CallBase &Reader) {
  return isModSet(AA.getModRefInfo(&Call, &Reader)) ||
         killsArgument(Call, [&](unsigned Argument) {
           return isRefSet(AA.getModRefInfo(
               &Reader,
               MemoryLocation::getBeforeOrAfter(Call.getArgOperand(Argument))));
         });
}

bool hgvn::eludesAliasAnalysis(const Instruction &I) {
  // It reads only the ordering on success.
  if (const auto *Exchange = dyn_cast<AtomicCmpXchgInst>(&I))
    return isStrongerThanMonotonic(Exchange->getFailureOrdering());
  // It takes only scalar pointers for the arguments that lead to memory.
  const auto *Call = dyn_cast<CallBase>(&I);
  if (!Call || none_of(Call->args(), [](const Use &Argument) {
        return Argument->getType()->isVectorTy() &&
               Argument->getType()->isPtrOrPtrVectorTy();
      }))
    return false;
  MemoryEffects Effects = Call->getMemoryEffects();
  return isModOrRefSet(Effects.getModRef(IRMemLocation::ArgMem) &
                       ~Effects.getModRef(IRMemLocation::Other));
}

bool hgvn::hasMaskedPointer(const Instruction &I) {
  constexpr size_t MaxSources = 64;
  SmallSetVector<const User *, 16> Sources;
  Sources.insert(&I);
  for (size_t Next = 0; Next < Sources.size(); ++Next) {
    const auto *Call = dyn_cast<IntrinsicInst>(Sources[Next]);
    if (Sources.size() > MaxSources ||
        (Call && Call->getIntrinsicID() == Intrinsic::ptrmask))
      return true;
    for (const Value *Operand : Sources[Next]->operand_values())
      if (isa<Instruction>(Operand) && !isa<LoadInst>(Operand) &&
          Operand->getType()->isPtrOrPtrVectorTy())
        Sources.insert(cast<User>(Operand));
  }
  return false;
}

bool hgvn::returnsTwice(const Instruction &I) {
  const auto *Call = dyn_cast<CallBase>(&I);
  return Call && (Call->hasFnAttr(Attribute::ReturnsTwice) ||
                  Call->getIntrinsicID() == Intrinsic::eh_sjlj_setjmp);
}

// Visits each of LLVM's fixed metadata kinds and attributes, with whether it
// has a row.
extern "C" void hgvn_each_fixed_name(void *State,
                                     void (*Visit)(void *, const char *, size_t,
                                                   bool)) {
  for (auto [Kind, Name] : enumerate(FixedMetadata))
    Visit(State, Name.data(), Name.size(),
          ruleFor(Kind) != MetadataRule::Unknown);
  for (unsigned Kind = 1; Kind < Attribute::EndAttrKinds; ++Kind)
    Visit(State, attributeName(Kind).data(), attributeName(Kind).size(),
          Index::get().Attributes[Kind] != AttributeRule::Unknown);
}
