"""Builds and runs the programs file by file, and repeats no step whose inputs are unchanged."""

import hashlib
import os
import re
import subprocess
import tempfile
import tomllib
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.harness import ROOT, TIMER_ROW, BenchError, Command, show_progress

from .catalogue import DRIVERS, Program

# Turns a module from the front end into an object file.
Backend = Callable[[Path], Path]


def run(command: Command, standard_input: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    words = " ".join(map(str, command))[:300]
    # The caller's settings must not reach the plugin. From ROOT, rustup picks the pinned rustc.
    clean = {name: value for name, value in os.environ.items() if "HERBRAND_GVN" not in name}
    try:
        result = subprocess.run(
            command, input=standard_input, capture_output=True, timeout=1800, check=False,
            cwd=ROOT, env=clean,
        )
    except subprocess.TimeoutExpired:
        raise BenchError(f"{words}: timeout") from None
    if result.returncode != 0:
        messages = result.stderr.decode(errors="replace")
        raise BenchError(f"{words}: status {result.returncode}\n{messages}")
    return result


@dataclass(frozen=True)
class Executable:
    path: Path
    objects: list[Path]


@dataclass(frozen=True)
class Builder:
    build: Path
    llvm: Path
    corpus: Path
    work: Path
    jobs: int

    @cached_property
    def llvm_version(self) -> bytes:
        return run([self.llvm / "clang", "--version"]).stdout

    @cached_property
    def rust_library(self) -> Path:
        folder = Path(run(["rustc", "--print", "target-libdir"]).stdout.decode().strip())
        return next(folder.glob("libstd-*.so"))

    def cached(self, suffix: str, inputs: Command, make: Callable[[Path], object]) -> Path:
        """The file that `make` writes, named after the content of all its inputs."""
        digest = hashlib.sha256(self.llvm_version)
        for word in inputs:
            digest.update(word.read_bytes() if isinstance(word, Path) else word.encode())
        cache = self.work / "cache"
        output = cache / f"lib{digest.hexdigest()[:32]}{suffix}"
        if not output.exists():
            cache.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=cache) as folder:
                make(Path(folder, output.name))
                # The output comes last, since it marks the step as done.
                for made in sorted(Path(folder).iterdir(), key=lambda it: it.name == output.name):
                    made.replace(cache / made.name)
        return output

    def step(self, suffix: str, command: Command, reads: Sequence[Path] = ()) -> Path:
        return self.cached(suffix, [*command[1:], *reads], lambda out: run([*command, "-o", out]))

    def front_end(self, program: Program, level: str) -> list[Path]:
        """The program's modules, before any of LLVM's passes."""
        if not program.folder(self.corpus).exists():
            run([ROOT / "scripts/corpus", "--fetch", self.corpus, program.package])
        if program.language == "Rust":
            return self.rust_modules(program, level)
        flags = ["-w", f"-{level}", "-Xclang", "-disable-llvm-passes", "-emit-llvm", "-c"]
        flags += [f"-I{program.folder(self.corpus) / folder}" for folder in ("", *program.needs)]

        def translate(source: Path) -> Path:
            command: Command = [self.llvm / "clang", *flags, *program.flags, source]
            return self.step(".bc", command, [DRIVERS / "sample.h"] if source == program.driver else [])

        with ThreadPoolExecutor(self.jobs) as pool:
            return list(pool.map(translate, program.sources(self.corpus)))

    def rust_modules(self, program: Program, level: str) -> list[Path]:
        shared = [f"-Copt-level={level[1]}", "-Cno-prepopulate-passes", "-Ccodegen-units=1"]
        shared += ["--cap-lints=allow", f"-Ldependency={self.work / 'cache'}"]
        modules = []
        for crate in (*program.needs, program.crate):
            folder, name = program.folder(self.corpus).parent / crate, crate.replace("-", "_")
            edition = tomllib.loads((folder / "Cargo.toml").read_text())["package"]["edition"]
            library: Command = [
                "rustc", *shared, f"--edition={edition}", "--crate-type=lib", f"--crate-name={name}",
                *(program.flags if crate == program.crate else ()), folder / "src/lib.rs",
            ]
            metadata = self.rust_crate(library, name)
            modules.append(metadata.with_suffix(".bc"))
            shared.append(f"--extern={name}={metadata}")
        driver: Command = ["rustc", *shared, "--edition=2024", "-Cprefer-dynamic", "--emit=llvm-bc"]
        driver = [*driver, "--crate-name=workload", program.driver]
        return [*modules, self.step(".bc", driver, [DRIVERS / "sample.rs"])]

    def rust_crate(self, command: Command, name: str) -> Path:
        """Its metadata, beside its module. rustc finds a crate by the start of the file's name."""

        def make(out: Path) -> None:
            emit = f"--emit=metadata={out},llvm-bc={out.with_suffix('.bc')}"
            run([*command, emit, f"--out-dir={out.parent}"])
            out.with_name(f"lib{name}-{out.name}").hardlink_to(out)

        return self.cached(".rmeta", command, make)

    def opt(self, module: Path, options: Sequence[str]) -> Command:
        """An option of the plugin's loads it."""
        plugin: Command = ["-load-pass-plugin", self.build / "libherbrand_gvn.so"]
        loads = any("herbrand" in option for option in options)
        return [self.llvm / "opt", *(plugin if loads else ()), "-disable-verify", *options, module]

    def optimise(self, module: Path, options: Sequence[str]) -> Path:
        return self.step(".bc", self.opt(module, options))

    def pass_seconds(self, module: Path, options: Sequence[str]) -> tuple[float, float]:
        """The time of value numbering, and that of all passes."""
        command = [*self.opt(module, options), "-time-passes", "-disable-output"]
        report = run(command).stderr.decode()
        rows = (row for row in TIMER_ROW.finditer(report) if "EarlyCSE" not in row[0])
        total = re.search(r"Pass execution timing.*?\(([\d.]+) wall clock\)", report, re.DOTALL)
        return sum(float(row[1]) for row in rows), float(total[1]) if total else 0.0

    def rewrite(self, module: Path, model: str) -> Path:
        command = self.build / "herbrand-gvn"
        return self.step(".bc", [command, "--check", "--model", model, module], [command])

    def generate_code(self, module: Path, level: str) -> Path:
        flags = (level, "-relocation-model=pic", "-filetype=obj", "-disable-verify")
        return self.step(".o", [self.llvm / "llc", *flags, module])

    def executable(self, program: Program, level: str, label: str, backend: Backend) -> Executable:
        """Builds `program`, and leaves it in the work folder under `label`."""
        show_progress(f"building {program.name} ({label})")
        with ThreadPoolExecutor(self.jobs) as pool:
            objects = list(pool.map(backend, self.front_end(program, level)))
        libraries = ["-lm", "-lstdc++"]
        if program.language == "Rust":
            libraries += [str(self.rust_library), f"-Wl,-rpath,{self.rust_library.parent}"]
        linker: Command = [self.llvm / "clang", "-fuse-ld=lld", "-Wl,--as-needed"]
        linked = self.step(".exe", [*linker, *objects, *libraries])
        named = self.work / "-".join([program.name, level, *re.findall(r"\w+", label)])
        named.unlink(missing_ok=True)
        named.symlink_to(linked)
        show_progress("")
        return Executable(linked, objects)

    def code_size(self, executable: Executable) -> int:
        sections = run([self.llvm / "llvm-size", "-A", executable.path]).stdout.decode()
        return sum(map(int, re.findall(r"^\.text +(\d+)", sections, re.MULTILINE)))

    def count_instructions(self, program: Program, executable: Executable) -> Counter[str]:
        """For each function, how many it executes."""

        def profile(out: Path) -> None:
            show_progress(f"running {program.name} under cachegrind")
            tool = ("valgrind", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={out}")
            run([*tool, executable.path], program.standard_input())
            show_progress("")

        inputs: Command = [executable.path, program.standard_input().decode()]
        counts: Counter[str] = Counter()
        function = ""
        for line in self.cached(".profile", inputs, profile).read_text().splitlines():
            if line.startswith("fn="):
                function = line[3:]
            elif line[:1].isdigit():
                counts[function] += int(line.split()[1])
        return counts
