//! The plugin that `herbrand-gvn flags` names. By default it runs the pass in place of `gvn`.
//!
//! `cargo install` places only programs, so this is one in name. `build.rs` links it as a shared
//! library, with the entry point of `llvm/bridge/plugin.cpp`.
#![no_main]

use herbrand_gvn as _;
