// Where LLVM's folding can be believed, for the pass and the checker alike.

#pragma once

#include "llvm/Analysis/SimplifyQuery.h"
#include "llvm/IR/Operator.h"

namespace hgvn {

// Whether a constant address is certain to be its base plus its offset, and not
// poison. Nothing can take the flags off a constant.
bool keepsItsFlags(const llvm::GEPOperator &, const llvm::DataLayout &);

// What a load of Ty finds in the object that V makes, if that is all fresh.
llvm::Constant *initialValue(const llvm::Value *V,
                             const llvm::TargetLibraryInfo *, llvm::Type *Ty);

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
