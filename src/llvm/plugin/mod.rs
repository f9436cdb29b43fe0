//! The pass as a plugin for `opt`, `clang` and `lld`.
