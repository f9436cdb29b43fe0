// LLVM's analysis managers, for running the pass outside a pass pipeline.

#include "target.h"
#include "version.h"

#include "llvm/IR/PassManager.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/TargetSelect.h"

using namespace llvm;

namespace {

// The managers refer to each other, and must be destroyed in this order.
struct Host {
  std::unique_ptr<TargetMachine> Machine;
  PassBuilder Builder{Machine.get()};
  LoopAnalysisManager Loops;
  FunctionAnalysisManager Functions;
  CGSCCAnalysisManager Cycles;
  ModuleAnalysisManager Modules;

  explicit Host(const Triple &Target) : Machine(hgvn::machineFor(Target)) {}
};

} // namespace

std::unique_ptr<TargetMachine> hgvn::machineFor(const Triple &Name) {
  if (Name.str().empty())
    return nullptr;
  InitializeAllTargetInfos();
  InitializeAllTargets();
  InitializeAllTargetMCs();
  std::string Error;
  const Target *Found = TargetRegistry::lookupTarget(targetName(Name), Error);
  return std::unique_ptr<TargetMachine>(
      Found ? Found->createTargetMachine(targetName(Name), "", "", {},
                                         std::nullopt)
            : nullptr);
}

extern "C" {

// Any function of the module, which may have none.
void *hgvn_host_new(const Function *F) {
  auto *H = new Host(F ? Triple(F->getParent()->getTargetTriple()) : Triple());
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
