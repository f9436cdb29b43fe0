// The target of a module, where no compiler has set one up.

#pragma once

#include "llvm/Target/TargetMachine.h"

namespace hgvn {

// Null if the triple is empty, or names a target that this LLVM lacks.
std::unique_ptr<llvm::TargetMachine> machineFor(const llvm::Triple &);

} // namespace hgvn
