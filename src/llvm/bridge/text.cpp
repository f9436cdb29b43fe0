// Values as LLVM prints them.

#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ModuleSlotTracker.h"
#include "llvm/Support/FormattedStream.h"

using namespace llvm;

namespace {

struct Printer {
  ModuleSlotTracker Slots;
  std::string Text;
};

// A module's text, and where each instruction starts and ends in it.
struct Listing final : AssemblyAnnotationWriter {
  std::string Text;
  DenseMap<const Value *, std::pair<size_t, size_t>> Spans;

  void emitInstructionAnnot(const Instruction *I,
                            formatted_raw_ostream &Out) override {
    Spans[I].first = Out.tell();
  }

  void printInfoComment(const Value &V, formatted_raw_ostream &Out) override {
    if (isa<Instruction>(V))
      Spans[&V].second = Out.tell();
  }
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

void *hgvn_listing_new(const Module *M) {
  auto *Made = new Listing;
  raw_string_ostream Out(Made->Text);
  M->print(Out, Made);
  return Made;
}

void hgvn_listing_free(void *L) { delete static_cast<Listing *>(L); }

const char *hgvn_listed(const void *L, const Value *I, size_t *Length) {
  const auto *Own = static_cast<const Listing *>(L);
  auto [Start, End] = Own->Spans.lookup(I);
  *Length = End - Start;
  return Own->Text.data() + Start;
}

} // extern "C"
