"""Campaigns on the output of Csmith and llvm-stress."""

import os
from pathlib import Path

from .campaign import Result, attempt, run
from .modules import STAGES, UNOPTIMISED, ModuleCampaign

CSMITH_HEADERS = os.environ.get("CSMITH_INCLUDE", "/usr/include/csmith")


def csmith(llvm: Path, seed: int, folder: Path, *clang_flags: str) -> Path:
    # Pointers into packed structures are misaligned, which is undefined.
    options = ["--no-packed-struct", "--max-funcs", str(2 + seed % 4)]
    if seed % 5 < 3:
        options.append("--no-volatiles")
    run("csmith", "--seed", str(seed), *options, "--output", "program.c", cwd=folder)
    flags = (*UNOPTIMISED, *clang_flags, "-I", CSMITH_HEADERS)
    run(llvm / "clang", *flags, "program.c", "-o", "program.ll", cwd=folder)
    return folder / "program.ll"


class Csmith(ModuleCampaign):
    """random C programs keep their checksums"""

    def generate(self, seed: int, folder: Path) -> Path:
        return self.at_stage(csmith(self.llvm, seed, folder), seed % len(STAGES))

    def execute(self, module: Path, cpu_seconds: int, folder: Path) -> Result:
        # MCJIT at -O0 starts soonest: it takes a third of the time of lli's default.
        jit = (self.llvm / "lli", "-O0", "--jit-kind=mcjit")
        return attempt(*jit, module, cwd=folder, cpu_seconds=cpu_seconds)


class DebugInfo(ModuleCampaign):
    """random C programs lose the same instructions with and without -g"""

    has_debug_info = True

    def generate(self, seed: int, folder: Path) -> Path:
        return self.at_stage(csmith(self.llvm, seed, folder, "-g"), seed % len(STAGES))


class Stress(ModuleCampaign):
    """llvm-stress modules, with their odd types and vectors, come out valid"""

    models = ("int", "pure", "full")

    def generate(self, seed: int, folder: Path) -> Path:
        module = folder / "stress.ll"
        size = (100, 300, 1000)[seed % 3]
        run(self.llvm / "llvm-stress", f"-seed={seed}", f"-size={size}", "-o", module)
        return self.at_stage(module, seed % 2)
