// The pass as LLVM's pass manager sees it, and its optimisation remarks.

#include "llvm/Analysis/OptimizationRemarkEmitter.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Plugins/PassPlugin.h"
#include "llvm/Support/CommandLine.h"

using namespace llvm;

extern "C" {

// These mirror the types of the same names in plugin/.
struct HgvnText {
  const char *Start;
  size_t Length;
};

struct HgvnRemark {
  const Value *Anchor;
  const Value *Other;
  HgvnText Name;
  HgvnText Message;
};

enum class HgvnPreserved : uint8_t { All, ControlFlow, None };

// Defined in plugin/mod.rs. A model is an index; a negative one is an error,
// whose text has gone to hgvn_set_string.
int32_t hgvn_plugin_parse_model(HgvnText Name, std::string *Error);
int32_t hgvn_plugin_default_model(HgvnText Option, std::string *Error);
HgvnText hgvn_plugin_model_name(int32_t Model);
HgvnPreserved hgvn_plugin_run(Function *F, int32_t Model,
                              FunctionAnalysisManager *Analyses, bool Remarks);

} // extern "C"

namespace {

constexpr char PassName[] = "herbrand-gvn";

// Written while the command line is parsed, and only read afterwards.
cl::opt<std::string> ModelOption(
    "herbrand-gvn-model", cl::value_desc("int|pure|full"),
    cl::desc("Model of herbrand-gvn where the pipeline names none"));

StringRef view(HgvnText Text) { return {Text.Start, Text.Length}; }

HgvnText text(StringRef View) { return {View.data(), View.size()}; }

struct HerbrandGVNPass : PassInfoMixin<HerbrandGVNPass> {
  int32_t Model = -1;
  // Why there is no model. It waits for a context to report it to: clang shows
  // any other kind of error as a crash.
  std::string Error;

  static StringRef name() { return "HerbrandGVNPass"; }

  void printPipeline(raw_ostream &Out, function_ref<StringRef(StringRef)>) {
    Out << PassName;
    if (Model >= 0)
      Out << '<' << view(hgvn_plugin_model_name(Model)) << '>';
  }

  PreservedAnalyses run(Function &F, FunctionAnalysisManager &Analyses) {
    if (!Error.empty())
      F.getContext().emitError(Twine(PassName) + ": " +
                               std::exchange(Error, {}));
    // Not every host installs the instrumentation that skips optnone.
    if (Model < 0 || F.hasOptNone())
      return PreservedAnalyses::all();
    bool Remarks = OptimizationRemarkEmitter::allowExtraAnalysis(F, PassName);
    switch (hgvn_plugin_run(&F, Model, &Analyses, Remarks)) {
    case HgvnPreserved::All:
      return PreservedAnalyses::all();
    case HgvnPreserved::ControlFlow:
      return PreservedAnalyses::allInSet<CFGAnalyses>();
    case HgvnPreserved::None:
      break;
    }
    return PreservedAnalyses::none();
  }
};

HerbrandGVNPass defaultPass() {
  HerbrandGVNPass Pass;
  Pass.Model = hgvn_plugin_default_model(text(ModelOption), &Pass.Error);
  return Pass;
}

bool parsePass(StringRef Name, FunctionPassManager &Passes,
               ArrayRef<PassBuilder::PipelineElement> Nested) {
  if (!Nested.empty() ||
      !PassBuilder::checkParametrizedPassName(Name, PassName))
    return false;
  StringRef Parameter = Name.drop_front(strlen(PassName));
  Parameter.consume_front("<");
  Parameter.consume_back(">");
  if (Parameter.empty()) {
    Passes.addPass(defaultPass());
    return true;
  }
  HerbrandGVNPass Pass;
  Pass.Model = hgvn_plugin_parse_model(text(Parameter), &Pass.Error);
  if (Pass.Model < 0) {
    // A parsing callback has no way to return its reason.
    errs() << PassName << ": error: " << Pass.Error << '\n';
    return false;
  }
  Passes.addPass(std::move(Pass));
  return true;
}

void registerPass(PassBuilder &Builder) {
  if (auto *Callbacks = Builder.getPassInstrumentationCallbacks())
    Callbacks->addClassToPassName(HerbrandGVNPass::name(), PassName);
  Builder.registerPipelineParsingCallback(parsePass);
  Builder.registerScalarOptimizerLateEPCallback(
      [](FunctionPassManager &Passes, OptimizationLevel Level) {
        if (Level != OptimizationLevel::O0)
          Passes.addPass(defaultPass());
      });
  // Unlike ThinLTO's, the pipeline of full LTO lacks the point above.
  Builder.registerFullLinkTimeOptimizationLastEPCallback(
      [](ModulePassManager &Passes, OptimizationLevel Level) {
        if (Level != OptimizationLevel::O0)
          Passes.addPass(createModuleToFunctionPassAdaptor(defaultPass()));
      });
}

} // namespace

extern "C" {

static_assert(LLVM_PLUGIN_API_VERSION == 2 &&
                  sizeof(PassPluginLibraryInfo) == 5 * sizeof(void *),
              "PluginInfo in plugin/mod.rs mirrors PassPluginLibraryInfo");

void hgvn_plugin_register(PassBuilder *Builder) { registerPass(*Builder); }

void hgvn_set_string(std::string *String, HgvnText Text) {
  *String = view(Text);
}

void hgvn_emit_error(const Function *F, HgvnText Message) {
  F->getContext().emitError(Twine(PassName) + " failed in function '" +
                            F->getName() + "': " + view(Message));
}

// Each message has the anchor's opcode before it, and Other, if any, after it.
void hgvn_emit_passed(const Function *F, const HgvnRemark *Remarks,
                      size_t Count) {
  OptimizationRemarkEmitter Emitter(F);
  for (const HgvnRemark &Each : ArrayRef(Remarks, Count)) {
    const auto *Anchor = cast<Instruction>(Each.Anchor);
    OptimizationRemark Remark(PassName, view(Each.Name), Anchor);
    Remark << ore::NV("Opcode", Anchor->getOpcodeName()) << view(Each.Message);
    if (Each.Other)
      Remark << ore::NV("InFavorOf", Each.Other);
    Emitter.emit(Remark);
  }
}

void hgvn_emit_missed(const Function *F, HgvnText Name, HgvnText Message) {
  OptimizationRemarkMissed Remark(PassName, view(Name), F);
  Remark << view(Message) << ore::NV("Function", F);
  OptimizationRemarkEmitter(F).emit(Remark);
}

} // extern "C"
