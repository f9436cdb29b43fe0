// What reports need to know about a function: which of its values last, where
// they come from in the source, and what people call them.

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/AsmParser/Parser.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/DebugProgramInstruction.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ValueHandle.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace {

struct Bytes {
  const char *Start;
  size_t Length;

  Bytes(StringRef Text) : Start(Text.data()), Length(Text.size()) {}
};

// The strings belong to the module's metadata.
struct RawFrame {
  Bytes File, Directory, Function, Symbol;
  unsigned Line, Column;
  const DILocation *InlinedAt;
};

RawFrame frameIn(const DILocalScope *Scope, const DIFile *File, unsigned Line,
                 unsigned Column, const DILocation *InlinedAt) {
  const DISubprogram *Function = Scope->getSubprogram();
  return {File ? File->getFilename() : StringRef(),
          File ? File->getDirectory() : StringRef(),
          Function->getName(),
          Function->getLinkageName(),
          Line,
          Column,
          InlinedAt};
}

} // namespace

extern "C" {

WeakVH *hgvn_watch(Value *const *Values, size_t Count) {
  auto *Handles = new WeakVH[Count];
  std::copy_n(Values, Count, Handles);
  return Handles;
}

bool hgvn_watched_is_live(const WeakVH *Handles, size_t Index) {
  return Handles[Index] != nullptr;
}

void hgvn_unwatch(WeakVH *Handles) { delete[] Handles; }

// Null if Symbol is not mangled. The caller frees the result.
char *hgvn_demangle(const char *Symbol, size_t Length, bool Parameters) {
  std::string_view Mangled(Symbol, Length);
  std::string Plain;
  if (nonMicrosoftDemangle(Mangled, Plain, true, Parameters))
    return strdup(Plain.c_str());
  if (!StringRef(Mangled).starts_with("?"))
    return nullptr;
  auto Flags = MSDemangleFlags(MSDF_NoAccessSpecifier | MSDF_NoMemberType |
                               MSDF_NoCallingConvention | MSDF_NoReturnType);
  return microsoftDemangle(Mangled, nullptr, nullptr, Flags);
}

const DILocation *hgvn_debug_location(const Instruction *I) {
  return I->getDebugLoc().get();
}

void hgvn_frame(const DILocation *At, RawFrame *Out) {
  *Out = frameIn(At->getScope(), At->getFile(), At->getLine(), At->getColumn(),
                 At->getInlinedAt());
}

// Visits each record that says that a variable is exactly one value.
void hgvn_each_variable(Function *F, void *Context,
                        void (*Visit)(void *, Value *, const Bytes *,
                                      const RawFrame *)) {
  for (Instruction &I : instructions(F))
    for (DbgVariableRecord &Record : filterDbgVars(I.getDbgRecordRange())) {
      if (Record.isDbgDeclare() || Record.hasArgList() ||
          Record.isKillLocation() || Record.getExpression()->getNumElements())
        continue;
      const DILocalVariable *Variable = Record.getVariable();
      Bytes Name = Variable->getName();
      RawFrame Declared =
          frameIn(Variable->getScope(), Variable->getFile(),
                  Variable->getLine(), 0, Record.getDebugLoc().getInlinedAt());
      Visit(Context, Record.getVariableLocationOp(0), &Name, &Declared);
    }
}

// Writes one number for each block, in the function's order.
void hgvn_loop_depths(Function *F, unsigned *Depths) {
  DominatorTree Dominators(*F);
  LoopInfo Loops(Dominators);
  for (BasicBlock &Block : *F)
    *Depths++ = Loops.getLoopDepth(&Block);
}

// Text is a constant of the type of Like, or one with its own type before it.
// Null if it is neither.
Constant *hgvn_parse_constant(const Function *F, const Value *Like,
                              const char *Text, size_t Length) {
  std::string Typed;
  raw_string_ostream Out(Typed);
  if (Like)
    Like->getType()->print(Out, false, /*NoDetails=*/true);
  Out << ' ' << StringRef(Text, Length);
  SMDiagnostic Error;
  Constant *Parsed = parseConstantValue(Typed, Error, *F->getParent());
  // The parser cuts a number down to its type without a word.
  StringRef Digits = StringRef(Typed).rsplit(' ').second;
  bool IsNegative = Digits.consume_front("-");
  if (APInt Size;
      isa_and_nonnull<ConstantInt>(Parsed) && !Digits.getAsInteger(10, Size) &&
      !Size.isZero() &&
      (IsNegative ? (Size - 1).getActiveBits() + 1 : Size.getActiveBits()) >
          Parsed->getType()->getScalarSizeInBits())
    return nullptr;
  return Parsed;
}

void hgvn_delete_unreachable(Function *F) { EliminateUnreachableBlocks(*F); }

// Whether I is address arithmetic that an access can do by itself.
bool hgvn_is_free_address(const Instruction *I) {
  const auto *Address = dyn_cast<GetElementPtrInst>(I);
  auto Accesses = [&](const User *U) {
    return getLoadStorePointerOperand(U) == I;
  };
  return Address &&
         (Address->hasAllConstantIndices() || all_of(I->users(), Accesses));
}

// Leaves nothing of the body of F but unreachable.
void hgvn_empty_body(Function *F) {
  F->dropAllReferences();
  new UnreachableInst(F->getContext(),
                      BasicBlock::Create(F->getContext(), "", F));
}

} // extern "C"
