// Handles that notice when their value is erased.

#include "llvm/IR/ValueHandle.h"

using namespace llvm;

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

} // extern "C"
