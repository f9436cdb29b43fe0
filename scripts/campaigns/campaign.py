"""What all campaigns share: how a case ends, and how tools are run."""

import os
import re
import resource
import signal
import subprocess
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

Word = str | Path
CPU_SECONDS = 120


class SoakError(Exception):
    """A tool other than the pass has failed, so the campaign cannot go on."""


class Skip(Exception):
    """The case says nothing about the pass, and does not count."""


@dataclass
class Fault(Exception):
    """The pass has done wrong. A reduced module must keep the same `kind`."""

    kind: str
    detail: str
    model: str = ""
    module: Path | None = None


@dataclass(frozen=True)
class Result:
    status: int
    output: str
    messages: str

    @property
    def timed_out(self) -> bool:
        return self.status == -signal.SIGKILL

    def describe(self) -> str:
        end = "out of time" if self.timed_out else f"status {self.status}"
        return f"{end}\n{self.output[-4000:]}{self.messages[:4000]}".rstrip()


def attempt(
    *command: Word,
    cwd: Path | None = None,
    cpu_seconds: int = CPU_SECONDS,
    variables: Mapping[str, str] | None = None,
) -> Result:
    """Runs a command. The limit is on processor time, so a busy machine gives the same verdict."""
    environment = {**os.environ, "LLVM_DISABLE_SYMBOLIZATION": "1", **(variables or {})}
    with subprocess.Popen(
        command,
        cwd=cwd,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        errors="replace",
    ) as process:
        with suppress(ProcessLookupError):
            resource.prlimit(process.pid, resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds))
            resource.prlimit(process.pid, resource.RLIMIT_CORE, (0, 0))
        try:
            output, messages = process.communicate(timeout=60 + 10 * cpu_seconds)
        except subprocess.TimeoutExpired:
            process.kill()
            output, messages = process.communicate()
    return Result(process.returncode, output, messages)


def run(*command: Word, cwd: Path | None = None) -> str:
    """Runs a command that has no excuse to fail, and returns its output."""
    result = attempt(*command, cwd=cwd)
    if result.status != 0:
        raise SoakError(f"{' '.join(map(str, command))}: {result.describe()}")
    return result.output


def without_comments(text: str) -> str:
    return re.sub(r"^;.*| +; preds = .*", "", text, flags=re.MULTILINE)


class Campaign(ABC):
    """Cases, each of which follows from its seed alone."""

    # How many different cases there are, if that is limited.
    cases: int | None = None
    # Further arguments for llvm-reduce.
    reduce_options: tuple[str, ...] = ()

    def __init__(self, build: Path, llvm: Path) -> None:
        self.build = build
        self.llvm = llvm
        # Further counts, for the summary.
        self.notes: Counter[str] = Counter()

    def unavailable(self) -> str | None:
        """Why the campaign cannot run on this machine."""
        return None

    @abstractmethod
    def run_case(self, seed: int, folder: Path) -> bool:
        """Returns whether the pass changed anything, or raises `Fault` or `Skip`."""

    @abstractmethod
    def recheck(self, module: Path, model: str, folder: Path) -> None:
        """Raises `Fault` if a module that is being reduced still shows one."""
