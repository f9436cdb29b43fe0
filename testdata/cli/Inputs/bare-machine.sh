#!/usr/bin/env bash
# Usage: bare-machine.sh ROOT SCRATCH TOOL...
# Runs scripts/run as a user who has Rust and a C++ compiler but no LLVM. Each TOOL is there too, as
# a stand-in that only prints its command line.
set -eu
root=$1 scratch=$2
shift 2
rm -rf "$scratch"
mkdir -p "$scratch/bin" "$scratch/release"
cd "$scratch"

for tool in bash dirname realpath sed sort; do
    ln -s "$(command -v "$tool")" bin/
done
stand_in() {
    printf '#!/bin/sh\necho %s\n' "$2" >"$1"
    chmod +x "$1"
}
stand_in bin/id 1000
stand_in bin/cargo 'cargo 9.0.0'
stand_in release/herbrand-gvn ran
for tool in c++ "$@"; do
    stand_in "bin/$tool" "$tool \"\$@\""
done
env -i PATH="$PWD/bin" HOME="$PWD" CARGO_TARGET_DIR="$PWD" "$root/scripts/run" || echo "status $?"
