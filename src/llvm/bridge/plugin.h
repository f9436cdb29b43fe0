// What plugin/ and the bridge pass each other. Each type mirrors the one of the
// same name there.

#pragma once

#include "llvm/ADT/StringRef.h"

struct HgvnText {
  const char *Start;
  size_t Length;
};

namespace hgvn {

constexpr char PassName[] = "herbrand-gvn";

inline llvm::StringRef view(HgvnText Text) { return {Text.Start, Text.Length}; }

inline HgvnText text(llvm::StringRef View) {
  return {View.empty() ? "" : View.data(), View.size()};
}

} // namespace hgvn
