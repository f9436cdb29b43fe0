// The pass as LLVM's pass manager sees it, and its places in the pipelines.

#include "plugin.h"
#include "version.h"

#include HGVN_PASS_PLUGIN_HEADER
#include "llvm-c/Core.h"
#include "llvm/Analysis/OptimizationRemarkEmitter.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/CommandLine.h"

using namespace llvm;
using namespace hgvn;

extern "C" {

// These mirror the types of the same names in plugin/.
enum class HgvnPlace : uint8_t { Late, Replace, Last };
enum class HgvnPreserved : uint8_t { All, ControlFlow, None };

struct HgvnSettings {
  HgvnPlace Place;
  uint8_t Model;
  bool Check;
};

struct HgvnOptions {
  HgvnText Parameter, Place, Model, OlderModel, Check;
};

// Defined in plugin/mod.rs. An error goes to hgvn_set_string.
void hgvn_plugin_settings(const HgvnOptions *, HgvnSettings *,
                          std::string *Error);
HgvnText hgvn_plugin_model_name(const HgvnSettings *);
const char *hgvn_plugin_version();
HgvnPreserved hgvn_plugin_run(Function *F, const HgvnSettings *,
                              FunctionAnalysisManager *Analyses, bool Remarks);

} // extern "C"

namespace {

// LLVM reads an unknown option that starts with h as -h, and exits with 0.
struct Misspelt : cl::parser<std::string> {
  using parser::parser;
  bool parse(cl::Option &Option, StringRef, StringRef, std::string &) {
    return Option.error("the plugin's options are -gvn-herbrand-place, "
                        "-gvn-herbrand-model and -gvn-herbrand-check");
  }
};

// Written while the command line is parsed, and only read afterwards.
struct Options {
  cl::opt<std::string> Place{
      "gvn-herbrand-place", cl::value_desc("late|replace|last"),
      cl::desc("Place of herbrand-gvn in the standard pipelines")};
  cl::opt<std::string> Model{
      "gvn-herbrand-model", cl::value_desc("int|pure|full"),
      cl::desc("Model of herbrand-gvn where the pipeline names none")};
  cl::opt<cl::boolOrDefault> Check{
      "gvn-herbrand-check",
      cl::desc("Prove each edit of herbrand-gvn a second time")};
  cl::opt<std::string> OlderModel{"herbrand-gvn-model", cl::Hidden};
  cl::opt<std::string, false, Misspelt> Other{"herbrand", cl::Prefix,
                                              cl::ReallyHidden};
};

// The C interface is the same in every version.
unsigned hostVersion() {
  unsigned Major = 0;
  LLVMGetVersion(&Major, nullptr, nullptr);
  return Major;
}

// Null in a host of another version, whose classes must not be touched.
const Options *const Given =
    hostVersion() == LLVM_VERSION_MAJOR ? new Options : nullptr;

struct HerbrandGVNPass : PassInfoMixin<HerbrandGVNPass> {
  HgvnSettings Settings;
  // What is wrong with the settings. It waits for a context to report it to:
  // clang shows any other kind of error as a crash.
  std::string Error;
  bool IsReported = false;

  HerbrandGVNPass(HgvnPlace Default, StringRef Parameter)
      : Settings{Default, 0, false} {
    StringRef Check = Given->Check == cl::BOU_TRUE    ? "1"
                      : Given->Check == cl::BOU_FALSE ? "0"
                                                      : "";
    HgvnOptions Texts = {text(Parameter), text(Given->Place),
                         text(Given->Model), text(Given->OlderModel),
                         text(Check)};
    hgvn_plugin_settings(&Texts, &Settings, &Error);
    if (!Error.empty())
      Settings.Place = HgvnPlace::Late;
  }

  static StringRef name() { return "HerbrandGVNPass"; }

  void printPipeline(raw_ostream &Out, function_ref<StringRef(StringRef)>) {
    Out << PassName;
    if (Error.empty())
      Out << '<' << view(hgvn_plugin_model_name(&Settings)) << '>';
  }

  PreservedAnalyses run(Function &F, FunctionAnalysisManager &Analyses) {
    if (!Error.empty() && !std::exchange(IsReported, true))
      F.getContext().emitError(Twine(PassName) + ": " + Error);
    // Not every host installs the instrumentation that skips optnone.
    if (!Error.empty() || F.hasOptNone())
      return PreservedAnalyses::all();
    bool Remarks = OptimizationRemarkEmitter::allowExtraAnalysis(F, PassName);
    switch (hgvn_plugin_run(&F, &Settings, &Analyses, Remarks)) {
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

// Every standard pipeline hands the list that holds its gvn to the peephole
// callbacks. Exchanging the entry puts this pass exactly where gvn was, which
// no extension point does: full LTO's next one comes after vectorisation.
struct Editable : FunctionPassManager {
  static void replaceGVN(FunctionPassManager &Pipeline,
                         const HerbrandGVNPass &Pass) {
    constexpr auto List = &Editable::Passes;
    for (auto &Entry : Pipeline.*List)
      if (Entry->name() == "GVNPass") {
        FunctionPassManager Own;
        Own.addPass(HerbrandGVNPass(Pass));
        Entry = std::move((Own.*List).front());
      }
  }
};

template <HgvnPlace Default>
bool parsePass(StringRef Name, FunctionPassManager &Passes,
               ArrayRef<PassBuilder::PipelineElement> Nested) {
  if (!Nested.empty() ||
      !PassBuilder::checkParametrizedPassName(Name, PassName))
    return false;
  StringRef Parameter = Name.drop_front(strlen(PassName));
  Parameter.consume_front("<");
  Parameter.consume_back(">");
  HerbrandGVNPass Pass(Default, Parameter);
  if (!Parameter.empty() && !Pass.Error.empty()) {
    // A parsing callback has no way to return its reason.
    errs() << PassName << ": error: " << Pass.Error << '\n';
    return false;
  }
  Passes.addPass(std::move(Pass));
  return true;
}

// The settings are read when a pipeline is built: options may be parsed later
// than the plugin is loaded.
template <HgvnPlace Default> void registerPass(PassBuilder &Builder) {
  if (auto *Callbacks = Builder.getPassInstrumentationCallbacks())
    Callbacks->addClassToPassName(HerbrandGVNPass::name(), PassName);
  Builder.registerPipelineParsingCallback(parsePass<Default>);
  auto At = [](std::initializer_list<HgvnPlace> Places,
               OptimizationLevel Level) {
    std::optional Pass = HerbrandGVNPass(Default, "");
    bool Runs = Level != OptimizationLevel::O0 &&
                is_contained(Places, Pass->Settings.Place);
    return Runs ? Pass : std::nullopt;
  };
  Builder.registerScalarOptimizerLateEPCallback(
      [=](FunctionPassManager &Passes, OptimizationLevel Level) {
        if (auto Pass = At({HgvnPlace::Late}, Level))
          Passes.addPass(std::move(*Pass));
      });
  Builder.registerPeepholeEPCallback(
      [=](FunctionPassManager &Passes, OptimizationLevel Level) {
        if (auto Pass = At({HgvnPlace::Replace}, Level))
          Editable::replaceGVN(Passes, *Pass);
      });
  Builder.registerOptimizerLastEPCallback(
      [=](ModulePassManager &Passes, OptimizationLevel Level, auto...) {
        if (auto Pass = At({HgvnPlace::Last}, Level))
          Passes.addPass(createModuleToFunctionPassAdaptor(std::move(*Pass)));
      });
  // Unlike ThinLTO's, the pipeline of full LTO has neither of those points.
  Builder.registerFullLinkTimeOptimizationLastEPCallback(
      [=](ModulePassManager &Passes, OptimizationLevel Level) {
        if (auto Pass = At({HgvnPlace::Late, HgvnPlace::Last}, Level))
          Passes.addPass(createModuleToFunctionPassAdaptor(std::move(*Pass)));
      });
}

template <HgvnPlace Default> PassPluginLibraryInfo describePlugin() {
  PassPluginLibraryInfo Info = {};
  Info.PluginName = PassName;
  Info.PluginVersion = hgvn_plugin_version();
  if (!Given) {
    // With no API version, the host refuses it.
    fprintf(stderr, "%s: error: this plugin is built for LLVM %d, not for %u\n",
            PassName, LLVM_VERSION_MAJOR, hostVersion());
    return Info;
  }
  Info.APIVersion = LLVM_PLUGIN_API_VERSION;
  Info.RegisterPassBuilderCallbacks = registerPass<Default>;
  return Info;
}

} // namespace

extern "C" {

// The entry point of libherbrand_gvn.so, by way of plugin/mod.rs.
bool hgvn_plugin_info(PassPluginLibraryInfo *Out, size_t Size) {
  return Size == sizeof *Out &&
         (*Out = describePlugin<HgvnPlace::Late>(), true);
}

// That of herbrand-gvn-plugin. build.rs has the linker rename it.
PassPluginLibraryInfo hgvn_replacing_plugin_info() {
  return describePlugin<HgvnPlace::Replace>();
}

void hgvn_set_string(std::string *String, HgvnText Text) {
  *String = view(Text);
}

} // extern "C"
