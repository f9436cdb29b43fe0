"""Runs and measures processes, and prints tables."""

import os
import platform
import re
import resource
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOTALLED = ("bzip2", "zlib", "lua", "zstd", "sqlite", "regex-syntax")
PROGRAMS = (*TOTALLED, "leveldb")
MODELS = ("int", "pure", "full")
PEERS = ("early-cse<memssa>", "gvn", "newgvn")
MEMORY_CAP = 4 << 30

# The last of a row's times is wall time. It includes the analyses that the pass asked for.
TIMER_ROW = re.compile(
    r"([\d.]+) \([^()]*\) +(?:HerbrandGVN|EarlyCSE|GVN|NewGVN)Pass$", re.MULTILINE
)

Command = Sequence[str | Path]


class BenchError(Exception):
    """A measurement that could not be taken, or a check that failed."""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    messages: str
    # "timeout", "memory" or "crash".
    failure: str | None

    def pass_seconds(self) -> float:
        """What `-time-passes` gave the one value numbering pass of the pipeline."""
        row = TIMER_ROW.search(self.messages)
        if row is None:
            raise BenchError(f"-time-passes printed no time for the pass:\n{self.messages}")
        return float(row[1])


@dataclass(frozen=True)
class Harness:
    build: Path
    llvm: Path
    corpus: Path
    scratch: Path
    programs: list[str]
    models: list[str]
    shapes: list[str]
    runs: int
    size: int
    peers: bool

    @property
    def output(self) -> Path:
        """Holds the standard output of the last run."""
        return self.scratch / "output"

    def command(self, *arguments: str | Path) -> Command:
        return [self.build / "herbrand-gvn", *arguments]

    def opt(self, passes: str, *arguments: str | Path) -> Command:
        """`passes` is a pipeline of LLVM's, or starts with the name of a model."""
        first, comma, rest = passes.partition(",")
        if first not in MODELS:
            return [self.llvm / "opt", f"-passes={passes}", *arguments]
        plugin = f"-load-pass-plugin={self.build / 'libherbrand_gvn.so'}"
        return [
            self.llvm / "opt",
            plugin,
            f"-passes=herbrand-gvn<{first}>{comma}{rest}",
            *arguments,
        ]

    def timed_opt(self, passes: str, file: Path) -> Command:
        return self.opt(passes, "-time-passes", "-disable-verify", "-disable-output", file)

    def corpus_file(self, program: str, stage: str) -> Path:
        file = self.corpus / f"{program}.{stage}.ll"
        if not file.exists():
            subprocess.run([ROOT / "scripts/corpus", self.corpus, program], check=True)
        return file

    def attempt(self, command: Command, timeout: int) -> Run:
        """Runs `command` under the memory cap and the timeout."""

        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.alarm(timeout)

        show_progress(" ".join(Path(word).name for word in command))
        log = self.scratch / "messages"
        environment = os.environ | {"LLVM_DISABLE_SYMBOLIZATION": "1"}
        with self.output.open("wb") as output, log.open("wb") as errors:
            process = subprocess.Popen(
                command,
                stdout=output,
                stderr=errors,
                env=environment,
                preexec_fn=limit,  # noqa: PLW1509 (this program has one thread)
            )
            # Popen returns once the program has been executed, so Python's fork is not timed.
            start = time.perf_counter()
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        show_progress("")
        messages = log.read_text(errors="replace")
        failure = classify(process.returncode, messages)
        return Run(seconds, usage.ru_maxrss / 1024, messages, failure)

    def run(self, command: Command) -> Run:
        """Like `attempt`, for a command that has no excuse to fail."""
        run = self.attempt(command, timeout=300)
        if run.failure:
            raise BenchError(f"{' '.join(map(str, command))}: {run.failure}\n{run.messages}")
        return run

    def describe(self) -> str:
        self.run(self.command("--version"))
        cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        machine = f"{cpu[1] if cpu else platform.machine()}, {os.cpu_count()} cores"
        return f"{self.output.read_text().strip()} on {machine}"


def classify(status: int, messages: str) -> str | None:
    if status == 0:
        return None
    if status == -signal.SIGALRM:
        return "timeout"
    return "memory" if re.search("out of memory|memory allocation|bad_alloc", messages) else "crash"


def cargo_target() -> Path:
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target")


def llvm_bindir() -> Path:
    prefix = os.environ.get("LLVM_SYS_221_PREFIX")
    llvm_config = f"{prefix}/bin/llvm-config" if prefix else "llvm-config-22"
    return Path(subprocess.check_output([llvm_config, "--bindir"], text=True).strip())


def show_progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\033[K{text[:78]}", end="", file=sys.stderr, flush=True)


def ratio(value: float, unit: float, digits: int = 2) -> str:
    return f"{value / unit:.{digits}f}" if unit else "-"


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Prints Markdown that also lines up as plain text."""
    widths = [max(4, *map(len, column)) for column in zip(header, *rows, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    print(f"### {title}\n")
    for name, *cells in (header, rule, *rows):
        padded = (cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=True))
        print("|", " | ".join([name.ljust(widths[0]), *padded]), "|")
    print(flush=True)
