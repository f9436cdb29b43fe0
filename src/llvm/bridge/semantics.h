// What the pass understands of metadata, attributes, orderings and intrinsics.
// semantics.cpp has the tables. What has no row there is never trusted.

#pragma once

#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/IR/IntrinsicInst.h"

namespace hgvn {

// What a kind of metadata means for an instruction that stands in for another
// (merge), that is copied to where it was certain to run (move), or that writes
// what memory holds already (removal).
enum class MetadataRule : uint8_t {
  // Merge: dropped unless both have it. Move: dropped. Blocks removal.
  Unknown,
  // Says nothing about behaviour. Always kept.
  Inert,
  // Makes the result poison or less exact. Merge: generalised. Move: kept.
  Promise,
  // True of every execution of the instruction. Always kept.
  Certainty,
  // As Certainty, but a move round a loop drops it.
  Scope,
  // As Certainty, but it may not be true yet at an earlier place. Move:
  // dropped.
  Timely,
  // Must be on every access of a parallel loop. Kept; blocks a move onto a
  // back edge.
  LoopMember,
  // Speaks of the place where the instruction stands. Blocks move and removal.
  Placed,
  // Merge: dropped unless both have it. Move: kept. Blocks removal.
  Hint,
  // Part of what the instruction does. Blocks everything.
  Pins,
};

// What an attribute means for a call that writes nothing.
enum class AttributeRule : uint8_t {
  // The call is left alone.
  Unknown,
  // Two calls are equal only if both have it.
  Decisive,
  // Makes a value poison.
  Promise,
  // Breaking it is undefined behaviour at the call.
  Certainty,
  // As Certainty, but a copy at an earlier place loses it.
  Timely,
  // The call is left alone.
  Pins,
  // As Pins, and the memory of the argument has no value afterwards.
  Kills,
  // On a function: its accesses are checked, so none is moved or narrowed.
  Sanitizes,
};

enum class IntrinsicRule : uint8_t {
  // The call is left alone, and so are its operands.
  Unknown,
  // Equal calls are merged. None is moved or given other operands.
  Merges,
  // It is like any instruction.
  Understood,
};

MetadataRule ruleFor(unsigned MetadataKind);
AttributeRule ruleFor(llvm::Attribute);
IntrinsicRule ruleFor(const llvm::IntrinsicInst &);

// Whether an access with this ordering may be merged, moved and removed.
bool isFree(llvm::AtomicOrdering);

// Whether I is a fence after which no write of another thread is newly visible.
bool onlyReleases(const llvm::Instruction &I);

bool hasMetadata(const llvm::Instruction &,
                 std::initializer_list<MetadataRule>);

// Looks at the call's attributes and its callee's.
bool hasAttribute(const llvm::CallBase &, std::initializer_list<AttributeRule>);

// Whether the call may take some memory to be alive, by an attribute that a
// copy cannot lose. An unknown callee may have one.
bool needsLiveMemory(const llvm::CallBase &);

// Whether an attribute can make poison of an argument other than a pointer.
bool promisesOfData(const llvm::CallBase &);

// Whether the call ends the content of memory that it is not known to write.
bool killsUnwrittenArgument(const llvm::CallBase &);

// Whether I may change Place, or end its content. Alias analysis knows only of
// the bytes that a callee writes.
bool mayWrite(llvm::BatchAAResults &, const llvm::Instruction &I,
              const llvm::MemoryLocation &Place);

// The same for all that Reader reads.
bool mayWrite(llvm::BatchAAResults &, const llvm::CallBase &,
              const llvm::CallBase &Reader);

// Whether I touches or orders memory in a way that alias analysis overlooks.
bool eludesAliasAnalysis(const llvm::Instruction &I);

// Whether a pointer that I has may come from `llvm.ptrmask`. Alias analysis
// takes that to leave the address as it is.
bool hasMaskedPointer(const llvm::Instruction &I);

// Whether operands that may be exchanged have the same attributes.
inline bool treatsOperandsAlike(const llvm::Instruction &I) {
  const auto *Call = llvm::dyn_cast<llvm::IntrinsicInst>(&I);
  return !Call || !Call->isCommutative() ||
         Call->getAttributes().getParamAttrs(0) ==
             Call->getAttributes().getParamAttrs(1);
}

// The least offset that fits in an AliasResult may have the wrong sign.
inline bool hasOffset(llvm::AliasResult Alias) {
  return Alias == llvm::AliasResult::PartialAlias && Alias.hasOffset() &&
         Alias.getOffset() != -(1 << 22);
}

// Whether control may come back to just after I from any later call.
bool returnsTwice(const llvm::Instruction &);

} // namespace hgvn
