"""How cost grows when a function of a hard shape becomes ten times as large."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from .harness import PEERS, ROOT, Command, Harness, Run, print_table, ratio

OWN_TIMEOUT = 60
PEER_TIMEOUT = 5
FACTOR = 10
# A run that takes longer than this is not repeated: noise is a small part of it.
SHORT = 0.5


@dataclass(frozen=True)
class Growth:
    small: Run
    # The small run again, if that failed.
    large: Run

    def time(self) -> str:
        if self.large.failure:
            return self.large.failure + (" (small)" if self.small.failure else "")
        return f"{self.large.seconds * 1000:,.0f} ms ×{ratio(self.large.seconds, self.small.seconds, 1)}"

    def memory(self) -> str:
        if self.large.failure:
            return "-"
        return f"{self.large.megabytes:,.0f} MiB ×{ratio(self.large.megabytes, self.small.megabytes, 1)}"

    def budget(self) -> str:
        if "budget" in self.small.messages:
            return "both"
        return "large" if "budget" in self.large.messages else ""


def best_run(harness: Harness, command: Command, timeout: int) -> Run:
    """With `-time-passes` in the command, the time is the pass's; otherwise the process's."""
    runs = []
    for _ in range(harness.runs):
        run = harness.attempt(command, timeout)
        if run.failure == "crash":
            print(*command, "failed:", run.messages[:500], file=sys.stderr)
        if run.failure:
            return run
        runs.append(replace(run, seconds=run.pass_seconds()) if "-time-passes" in command else run)
        if run.seconds > SHORT:
            break
    return min(runs, key=lambda run: run.seconds)


def grow(harness: Harness, command: Callable[[Path], Command], timeout: int) -> Growth:
    small = best_run(harness, command(harness.scratch / "small.ll"), timeout)
    if small.failure:
        return Growth(small, small)
    return Growth(small, best_run(harness, command(harness.scratch / "large.ll"), timeout))


def growth(harness: Harness) -> None:
    """time and memory on each shape of scripts/shapes, at two sizes"""
    shapes = [sys.executable, str(ROOT / "scripts/shapes")]
    harness.run([*shapes, "--list"])
    names = harness.shapes or harness.output.read_text().split()
    models = harness.models
    peers = PEERS if harness.peers else ()
    times, commands, questions = [], [], []
    for shape in names:
        for name, size in (("small.ll", harness.size), ("large.ll", FACTOR * harness.size)):
            harness.run([*shapes, shape, str(size)])
            harness.output.rename(harness.scratch / name)
        plugin = [grow(harness, partial(harness.timed_opt, each), OWN_TIMEOUT) for each in models]
        others = [grow(harness, partial(harness.timed_opt, each), PEER_TIMEOUT) for each in peers]
        times.append([shape, *cells(plugin), *(each.time() for each in others)])
        whole = [
            grow(harness, partial(harness.command, "--model", each), OWN_TIMEOUT) for each in models
        ]
        commands.append([shape, *cells(whole), *(each.budget() for each in whole)])
        if shape == "explain":
            for answer, other in (("equal", "%y"), ("not equal", "%z")):
                asked = grow(harness, partial(question, harness, other), OWN_TIMEOUT)
                questions.append([answer, *cells([asked])])
    sizes = f"at {FACTOR * harness.size:,}, and growth from {harness.size:,}"
    ours = ["shape", *(f"`{model}` {what}" for model in models for what in ("time", "memory"))]
    print_table(f"Pass time in `opt` {sizes}", [*ours, *(f"`{each}`" for each in peers)], times)
    budgets = [f"`{model}` budget" for model in models]
    print_table(f"The whole command {sizes}", [*ours, *budgets], commands)
    if questions:
        print_table(f"`explain` {sizes}", ["answer", "time", "memory"], questions)


def question(harness: Harness, other: str, file: Path) -> Command:
    return harness.command("explain", file, "--function", "f", "%x", other)


def cells(growths: list[Growth]) -> list[str]:
    return [cell for each in growths for cell in (each.time(), each.memory())]
