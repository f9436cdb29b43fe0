// Where LLVM's folding can be believed, for the pass and the checker alike.

#pragma once

#include "llvm/Analysis/SimplifyQuery.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Operator.h"

namespace hgvn {

// Whether a constant address is certain to be its base plus its offset, and not
// poison. Nothing can take the flags off a constant.
bool keepsItsFlags(const llvm::GEPOperator &, const llvm::DataLayout &);

// What a load of Ty finds in the object that V makes, if that is all fresh.
llvm::Constant *initialValue(const llvm::Value *V,
                             const llvm::TargetLibraryInfo *, llvm::Type *Ty);

// Whether Ty, or a type within it, matches.
bool hasPart(const llvm::Type *Ty,
             llvm::function_ref<bool(const llvm::Type *)> Matches);

// Whether Source may hold a vector whose lanes straddle those of the vector To,
// as <3 x i16> and <2 x i24> do. LLVM's folder takes one lane count to divide
// the other.
bool mayStraddleLanes(const llvm::Value *Source, const llvm::Type *To);

// The same, for a load of Ty from the global that Pointer is based on.
bool readsAcrossLanes(const llvm::Value *Pointer, const llvm::Type *Ty);

// Whether a trap, an operation that LLVM may fold wrongly, is among Operands or
// as far below them as LLVM looks. For some users it also Substitutes one side
// of an equality for the other.
bool leadsToTrap(llvm::ArrayRef<llvm::Value *> Operands,
                 const llvm::DataLayout &, bool Substitutes = false);

// Whether LLVM may fold I wrongly if it has these operands.
bool misfolds(const llvm::Instruction *I,
              llvm::ArrayRef<llvm::Value *> Operands);

inline bool isMaskedLoad(const llvm::Value *V) {
  const auto *Call = llvm::dyn_cast<llvm::IntrinsicInst>(V);
  return Call && Call->getIntrinsicID() == llvm::Intrinsic::masked_load;
}

// InstSimplify, without the questions that it answers wrongly.
llvm::Value *simplify(llvm::Instruction *,
                      llvm::ArrayRef<llvm::Value *> Operands,
                      const llvm::SimplifyQuery &);

// Whether LLVM may change the bits of a constant that it casts to Ty.
inline bool isIrregular(const llvm::Type *Ty) {
  return Ty->getScalarType()->isX86_FP80Ty() ||
         Ty->getScalarType()->isPPC_FP128Ty();
}

} // namespace hgvn
