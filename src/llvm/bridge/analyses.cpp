// LLVM's analysis managers, for running the pass outside a pass pipeline.

#include "llvm/IR/PassManager.h"
#include "llvm/Passes/PassBuilder.h"

using namespace llvm;

namespace {

// The managers refer to each other, and must be destroyed in this order.
struct Host {
  PassBuilder Builder;
  LoopAnalysisManager Loops;
  FunctionAnalysisManager Functions;
  CGSCCAnalysisManager Cycles;
  ModuleAnalysisManager Modules;
};

} // namespace

extern "C" {

void *hgvn_host_new() {
  auto *H = new Host;
  H->Builder.registerModuleAnalyses(H->Modules);
  H->Builder.registerCGSCCAnalyses(H->Cycles);
  H->Builder.registerFunctionAnalyses(H->Functions);
  H->Builder.registerLoopAnalyses(H->Loops);
  H->Builder.crossRegisterProxies(H->Loops, H->Functions, H->Cycles,
                                  H->Modules);
  return H;
}

void hgvn_host_free(void *H) { delete static_cast<Host *>(H); }

FunctionAnalysisManager *hgvn_host_analyses(void *H) {
  return &static_cast<Host *>(H)->Functions;
}

// Drops what is cached about F; with KeepCfg, all but what its CFG decides.
void hgvn_invalidate(FunctionAnalysisManager *Analyses, Function *F,
                     bool KeepCfg) {
  if (!KeepCfg)
    return Analyses->clear(*F, F->getName());
  PreservedAnalyses Kept;
  Kept.preserveSet<CFGAnalyses>();
  Analyses->invalidate(*F, Kept);
}

} // extern "C"
