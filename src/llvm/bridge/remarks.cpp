// Optimisation remarks and errors, for the plugin.

#include "plugin.h"

#include "llvm/Analysis/OptimizationRemarkEmitter.h"

using namespace llvm;
using namespace hgvn;

extern "C" {

// Mirrors `Remark` in plugin/remarks.rs.
struct HgvnRemark {
  const Value *Anchor;
  const Value *Other;
  HgvnText Name;
  HgvnText Message;
};

void hgvn_emit_error(const Function *F, HgvnText Message) {
  F->getContext().emitError(Twine(PassName) + " failed in function '" +
                            F->getName() + "': " + view(Message));
}

// Each message has the anchor's opcode before it, and Other, if any, after it.
void hgvn_emit_remarks(const Function *F, const HgvnRemark *Remarks,
                       size_t Count, bool Missed) {
  OptimizationRemarkEmitter Emitter(F);
  for (const HgvnRemark &Each : ArrayRef(Remarks, Count)) {
    const auto *Anchor = cast<Instruction>(Each.Anchor);
    auto Emit = [&](auto Remark, StringRef Role) {
      Remark << ore::NV("Opcode", Anchor->getOpcodeName())
             << view(Each.Message);
      if (Each.Other)
        Remark << ore::NV(Role, Each.Other);
      Emitter.emit(Remark);
    };
    if (Missed)
      Emit(OptimizationRemarkMissed(PassName, view(Each.Name), Anchor),
           "ClobberedBy");
    else
      Emit(OptimizationRemark(PassName, view(Each.Name), Anchor), "InFavorOf");
  }
}

bool hgvn_wants_missed(const Function *F) {
  return F->getContext().getLLVMRemarkStreamer() ||
         F->getContext().getDiagHandlerPtr()->isMissedOptRemarkEnabled(
             PassName);
}

void hgvn_emit_missed(const Function *F, HgvnText Name, HgvnText Message) {
  OptimizationRemarkMissed Remark(PassName, view(Name), F);
  Remark << view(Message) << ore::NV("Function", F);
  OptimizationRemarkEmitter(F).emit(Remark);
}

} // extern "C"
