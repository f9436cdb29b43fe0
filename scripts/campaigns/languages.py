"""Campaigns on the C++ and Rust programs in `sources`, which are compiled with debug info."""

from abc import abstractmethod
from functools import cached_property
from pathlib import Path

from .campaign import Result, Word, attempt, run
from .modules import STAGES, UNOPTIMISED, ModuleCampaign

SOURCES = Path(__file__).with_name("sources")


class LanguageCampaign(ModuleCampaign):
    has_debug_info = True

    @abstractmethod
    def libraries(self) -> list[Word]:
        """What the linker needs for the language's runtime."""

    def execute(self, module: Path, cpu_seconds: int, folder: Path) -> Result:
        program = folder / "program"
        # Even at -O0, clang splits the coroutines that are still whole.
        flags = ("-w", "-O0", "-fverify-intermediate-code", "-fuse-ld=lld")
        built = attempt(self.llvm / "clang++", *flags, module, *self.libraries(), "-o", program)
        return built if built.status != 0 else attempt(program, cwd=folder, cpu_seconds=cpu_seconds)


class Cpp(LanguageCampaign):
    """C++ with exceptions and coroutines prints the same, and -g changes nothing"""

    programs = ("exceptions.cpp", "coroutines.cpp")
    cases = len(programs) * len(STAGES)

    def generate(self, seed: int, folder: Path) -> Path:
        source, module = SOURCES / self.programs[seed % len(self.programs)], folder / "program.ll"
        run(self.llvm / "clang++", "-std=c++20", "-g", *UNOPTIMISED, source, "-o", module)
        return self.at_stage(module, seed % len(STAGES))

    def libraries(self) -> list[Word]:
        return []


class Rust(LanguageCampaign):
    """Rust with panics and async code prints the same, and -g changes nothing"""

    cases = len(STAGES)

    def generate(self, seed: int, folder: Path) -> Path:
        module = folder / "program.ll"
        options = ("opt-level=2", "no-prepopulate-passes", "codegen-units=1", "prefer-dynamic")
        flags = (f"-C{option}" for option in (*options, "overflow-checks", "debuginfo=2"))
        emit = ("--edition=2024", "--emit=llvm-ir", "-o", module)
        # Inside the checkout, rustup picks the pinned compiler, whose IR LLVM 22 can read.
        run("rustc", *flags, *emit, "machine.rs", cwd=SOURCES)
        return self.at_stage(module, seed % len(STAGES))

    @cached_property
    def library_folder(self) -> Path:
        return Path(run("rustc", "--print=target-libdir", cwd=SOURCES).strip())

    def libraries(self) -> list[Word]:
        return [*self.library_folder.glob("libstd-*.so"), f"-Wl,-rpath,{self.library_folder}"]
