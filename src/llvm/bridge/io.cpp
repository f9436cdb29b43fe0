// Reading, verifying, preparing and writing modules, as opt does.

#include "target.h"

#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/IRReader/IRReader.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Transforms/Scalar/SROA.h"

using namespace llvm;

// Mirrors `Sink` in io/sink.rs.
struct HgvnSink {
  void (*Write)(HgvnSink *, const char *, size_t);
};

namespace {

class SinkStream : public raw_ostream {
  HgvnSink *Sink;
  uint64_t Written = 0;

  void write_impl(const char *Bytes, size_t Length) override {
    Sink->Write(Sink, Bytes, Length);
    Written += Length;
  }
  uint64_t current_pos() const override { return Written; }
  size_t preferred_buffer_size() const override { return 1 << 16; }

public:
  explicit SinkStream(HgvnSink *Sink) : Sink(Sink) {}
  ~SinkStream() override { flush(); }
};

std::optional<std::string> inferLayout(StringRef Target, StringRef Layout) {
  if (!Layout.empty() || Target.empty())
    return std::nullopt;
  auto Machine = hgvn::machineFor(Triple(Target));
  if (!Machine)
    return std::nullopt;
  return Machine->createDataLayout().getStringRepresentation();
}

} // namespace

extern "C" {

// Left to themselves, the readers verify a module that has debug info, and
// abort if it is invalid.
void hgvn_leave_debug_info_to_caller() {
  StringRef Name = "disable-auto-upgrade-debug-info";
  if (cl::Option *Switch = cl::getRegisteredOptions().lookup(Name))
    Switch->addOccurrence(0, Name, "true");
}

// Bytes[Length] must be 0. On failure, Position gets the line, counted from 1,
// and the column, counted from 0, or negative numbers.
Module *hgvn_parse(LLVMContext *Context, const char *Name, const char *Bytes,
                   size_t Length, int Position[2], HgvnSink *Message) {
  Context->enableDebugTypeODRUniquing();
  SMDiagnostic Problem;
  std::unique_ptr<Module> M = parseIR({{Bytes, Length}, Name}, Problem,
                                      *Context, ParserCallbacks(inferLayout));
  Position[0] = Problem.getLineNo();
  Position[1] = Problem.getColumnNo();
  SinkStream(Message) << Problem.getMessage();
  return M.release();
}

void hgvn_bitcode_producer(const char *Bytes, size_t Length, HgvnSink *Out) {
  if (auto Producer =
          expectedToOptional(getBitcodeProducerString({{Bytes, Length}, ""})))
    SinkStream(Out) << *Producer;
}

// Unlike Module::getModuleFlag, this is safe before the module is verified.
bool hgvn_debug_info_is_current(const Module *M) {
  const NamedMDNode *Flags = M->getModuleFlagsMetadata();
  return Flags && any_of(Flags->operands(), [](const MDNode *Flag) {
           if (Flag->getNumOperands() < 3 ||
               !Flag->getOperand(1).equalsStr("Debug Info Version"))
             return false;
           auto *Version =
               mdconst::dyn_extract_or_null<ConstantInt>(Flag->getOperand(2));
           return Version && Version->equalsInt(DEBUG_METADATA_VERSION);
         });
}

bool hgvn_strip_debug_info(Module *M) { return StripDebugInfo(*M); }

// With BadDebugInfo, faults in debug info are reported there and not counted.
bool hgvn_module_is_valid(const Module *M, bool *BadDebugInfo,
                          HgvnSink *Message) {
  SinkStream Out(Message);
  return !verifyModule(*M, &Out, BadDebugInfo);
}

bool hgvn_function_is_valid(const Function *F) { return !verifyFunction(*F); }

bool hgvn_is_optnone(const Function *F) { return F->hasOptNone(); }

void hgvn_prepare(Function *F, FunctionAnalysisManager *Analyses) {
  F->removeFnAttr(Attribute::OptimizeNone);
  SROAPass(SROAOptions::ModifyCFG).run(*F, *Analyses);
}

void hgvn_write(const Module *M, bool Bitcode, HgvnSink *Sink) {
  SinkStream Out(Sink);
  if (Bitcode)
    WriteBitcodeToFile(*M, Out, /*ShouldPreserveUseListOrder=*/true);
  else
    M->print(Out, nullptr);
}

// Handler must not return.
void hgvn_on_fatal_error(fatal_error_handler_t Handler,
                         fatal_error_handler_t OutOfMemory) {
  install_fatal_error_handler(Handler);
  install_bad_alloc_error_handler(OutOfMemory);
  install_out_of_memory_new_handler();
}

} // extern "C"
