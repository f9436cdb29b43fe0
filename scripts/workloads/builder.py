"""Builds and runs the programs file by file, and repeats no step whose inputs are unchanged."""

import hashlib
import re
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.harness import ROOT, BenchError, Command, show_progress

from .catalogue import HERE, Program

# Turns a module from the front end into an object file.
Backend = Callable[[Path], Path]


def run(command: Command, standard_input: bytes = b"") -> bytes:
    words = " ".join(map(str, command))[:300]
    try:
        result = subprocess.run(
            command, input=standard_input, capture_output=True, timeout=1800, check=False
        )
    except subprocess.TimeoutExpired:
        raise BenchError(f"{words}: timeout") from None
    if result.returncode != 0:
        messages = result.stderr.decode(errors="replace")
        raise BenchError(f"{words}: status {result.returncode}\n{messages}")
    return result.stdout


@dataclass(frozen=True)
class Builder:
    build: Path
    llvm: Path
    corpus: Path
    work: Path
    jobs: int

    @cached_property
    def llvm_version(self) -> bytes:
        return run([self.llvm / "clang", "--version"])

    def step(self, suffix: str, command: Command, reads: Sequence[Path] = ()) -> Path:
        """The file that `command` writes with `-o`, named after the content of all its inputs."""
        digest = hashlib.sha256(self.llvm_version)
        for word in (*command[1:], *reads):
            digest.update(word.read_bytes() if isinstance(word, Path) else word.encode())
        cache = self.work / "cache"
        output = cache / f"{digest.hexdigest()[:32]}{suffix}"
        if not output.exists():
            cache.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=cache) as folder:
                partial = Path(folder, output.name)
                run([*command, "-o", partial])
                partial.replace(output)
        return output

    def front_end(self, program: Program, source: Path) -> Path:
        flags = ["-w", "-O2", "-Xclang", "-disable-llvm-passes", "-emit-llvm", "-c"]
        flags += [f"-I{program.folder(self.corpus)}", *(f"-D{name}" for name in program.defines)]
        headers = [HERE / "sample.h"] if source.parent == HERE else []
        return self.step(".bc", [self.llvm / "clang", *flags, source], headers)

    def optimise(self, module: Path, passes: str) -> Path:
        command: list[str | Path] = [self.llvm / "opt", f"-passes={passes}", module]
        if "herbrand-gvn" in passes:
            command += ["-load-pass-plugin", self.build / "libherbrand_gvn.so"]
        return self.step(".bc", command)

    def rewrite(self, module: Path, model: str) -> Path:
        command = self.build / "herbrand-gvn"
        return self.step(".bc", [command, "--model", model, module], [command])

    def generate_code(self, module: Path, level: str) -> Path:
        flags = (level, "-relocation-model=pic", "-filetype=obj")
        return self.step(".o", [self.llvm / "llc", *flags, module])

    def o2_pipeline(self, gvn: str) -> str:
        """LLVM's -O2 with another pass where it has `gvn`."""
        query = ("-O2", "-print-pipeline-passes", "-disable-output")
        pipeline = run([self.llvm / "opt", *query]).decode().strip()
        pipeline, count = re.subn(r"(?<=[,(])gvn(<[^>]*>)?(?=[,)])", gvn, pipeline)
        if count == 0:
            raise BenchError("LLVM's -O2 pipeline has no gvn")
        return pipeline

    def executable(self, program: Program, label: str, backend: Backend) -> Path:
        """Builds `program`, and leaves it in the work folder under `label`."""
        show_progress(f"building {program.name} ({label})")
        if not program.folder(self.corpus).exists():
            subprocess.run([ROOT / "scripts/corpus", self.corpus, program.name], check=True)

        def translate(source: Path) -> Path:
            return backend(self.front_end(program, source))

        with ThreadPoolExecutor(self.jobs) as pool:
            objects = list(pool.map(translate, program.sources(self.corpus)))
        linked = self.step(".exe", [self.llvm / "clang", "-fuse-ld=lld", *objects, "-lm"])
        named = self.work / "-".join([program.name, *re.findall(r"\w+", label)])
        named.unlink(missing_ok=True)
        named.hardlink_to(linked)
        show_progress("")
        return named

    def count_instructions(self, program: Program, executable: Path) -> int:
        """Leaves the profile beside the executable, for callgrind_annotate."""
        show_progress(f"running {executable.name} under callgrind")
        profile = executable.with_suffix(".callgrind")
        callgrind = ("valgrind", "--tool=callgrind", f"--callgrind-out-file={profile}")
        run([*callgrind, executable], program.standard_input())
        show_progress("")
        total = re.search(r"^(?:summary|totals): (\d+)", profile.read_text(), re.MULTILINE)
        if total is None:
            raise BenchError(f"{profile} holds no total")
        return int(total[1])
