// Values as LLVM prints them.

#include "llvm/IR/Function.h"
#include "llvm/IR/ModuleSlotTracker.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace {

struct Printer {
  ModuleSlotTracker Slots;
  std::string Text;
};

} // namespace

extern "C" {

void *hgvn_printer_new(const Module *M) {
  return new Printer{ModuleSlotTracker(M, false), {}};
}

void hgvn_printer_free(void *P) { delete static_cast<Printer *>(P); }

void hgvn_printer_enter(void *P, const Function *F) {
  static_cast<Printer *>(P)->Slots.incorporateFunction(*F);
}

// The text lives until the printer's next call.
const char *hgvn_print(void *P, const Value *V, bool Whole, size_t *Length) {
  auto &[Slots, Text] = *static_cast<Printer *>(P);
  Text.clear();
  raw_string_ostream Out(Text);
  if (Whole)
    V->print(Out, Slots);
  else
    V->printAsOperand(Out, false, Slots);
  *Length = Text.size();
  return Text.data();
}

} // extern "C"
