// Every difference between the supported versions of LLVM, 19 and 22.

#pragma once

#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/TypeBasedAliasAnalysis.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Transforms/Utils/VNCoercion.h"

#if LLVM_VERSION_MAJOR == 22

#define HGVN_PASS_PLUGIN_HEADER "llvm/Plugins/PassPlugin.h"

namespace hgvn {

// Small numbers for the blocks that a function has when this is made. A later
// block gets one that is not below limit().
struct BlockNumbers {
  unsigned Limit;

  explicit BlockNumbers(const llvm::Function &F)
      : Limit(F.getMaxBlockNumber()) {}
  unsigned of(const llvm::BasicBlock *B) const { return B->getNumber(); }
  unsigned limit() const { return Limit; }
};

using Captures = llvm::CaptureAnalysis;
using CapturesAnywhere = llvm::SimpleCaptureAnalysis;
using CapturesBefore = llvm::EarliestEscapeAnalysis;

inline llvm::TypeBasedAAResult typeRules() {
  return llvm::TypeBasedAAResult(/*UsingTypeSanitizer=*/false);
}

inline bool isTokenLike(const llvm::Type *Ty) { return Ty->isTokenLikeTy(); }

inline const llvm::Triple &targetName(const llvm::Triple &Target) {
  return Target;
}

// What the functions of VNCoercion take to find sizes.
inline llvm::Function *sizesIn(llvm::Function *F) { return F; }

inline bool startsWholeObject(const llvm::IntrinsicInst &) { return true; }

} // namespace hgvn

#elif LLVM_VERSION_MAJOR == 19

#define HGVN_PASS_PLUGIN_HEADER "llvm/Passes/PassPlugin.h"

namespace hgvn {

struct BlockNumbers {
  llvm::DenseMap<const llvm::BasicBlock *, unsigned> Numbers;

  explicit BlockNumbers(const llvm::Function &F) {
    for (const llvm::BasicBlock &B : F)
      Numbers.try_emplace(&B, Numbers.size());
  }
  unsigned of(const llvm::BasicBlock *B) const {
    auto Found = Numbers.find(B);
    return Found == Numbers.end() ? limit() : Found->second;
  }
  unsigned limit() const { return Numbers.size(); }
};

using Captures = llvm::CaptureInfo;
using CapturesAnywhere = llvm::SimpleCaptureInfo;
using CapturesBefore = llvm::EarliestEscapeInfo;

inline llvm::TypeBasedAAResult typeRules() { return llvm::TypeBasedAAResult(); }

inline bool isTokenLike(const llvm::Type *Ty) {
  return Ty->isTokenTy() || Ty->isTargetExtTy();
}

inline std::string targetName(const llvm::Triple &Target) {
  return Target.str();
}

inline const llvm::DataLayout &sizesIn(llvm::Function *F) {
  return F->getDataLayout();
}

// Here llvm.lifetime.start takes a size, and any pointer.
inline bool startsWholeObject(const llvm::IntrinsicInst &Start) {
  const auto *Object = llvm::dyn_cast<llvm::AllocaInst>(Start.getArgOperand(1));
  const auto *Size = llvm::cast<llvm::ConstantInt>(Start.getArgOperand(0));
  return Object && (Size->isMinusOne() ||
                    Object->getAllocationSize(Start.getDataLayout()) ==
                        llvm::TypeSize::getFixed(Size->getZExtValue()));
}

} // namespace hgvn

#else
#error "herbrand-gvn supports LLVM 19 and 22"
#endif
