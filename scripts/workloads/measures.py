"""What becomes of the workloads with each pass where -O2 has `gvn`."""

import re
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from benchmarks.harness import BenchError, print_table, show_progress

from .builder import Builder, Executable, run
from .catalogue import SUFFIXES, Program

PASSES = ("replace", "newgvn", "none", "late", "last")
MODELS = ("pure", "full")
STAGES = {"ssa": "function(sroa)", "O2": "default<O2>"}
# How many functions are shown as having moved most, and how many workloads go to the wall clock.
MOVERS = 12
CLOCKED = 6


def require_output(program: Program, executable: Executable, baseline: Executable) -> None:
    own, expected = (run([it.path], program.standard_input()).stdout for it in (executable, baseline))
    if own != expected:
        raise BenchError(f"{program.name}: {executable.path} does not print what {baseline.path} does")


@dataclass(frozen=True)
class Measures:
    builder: Builder
    programs: list[Program]
    # The first is the one whose changes are looked into.
    passes: list[str]
    runs: int
    check: bool

    def options(self, name: str, level: str) -> list[str]:
        if name == "newgvn":
            return [f"-{level}", "-enable-newgvn"]
        if name == "none":
            query = (f"-{level}", "-print-pipeline-passes", "-disable-output")
            pipeline = run([self.builder.llvm / "opt", *query]).stdout.decode().strip()
            return ["-passes=" + re.sub(r",gvn(<[^>]*>)?,", ",", pipeline)]
        own = [f"-gvn-herbrand-place={name}", "-gvn-herbrand-model=full"]
        own += ["-gvn-herbrand-check"] if self.check else []
        return [f"-{level}", *(own if name != "gvn" else ())]

    def build(self, program: Program, name: str, level: str = "O2") -> Executable:
        builder, options = self.builder, self.options(name, level)
        return builder.executable(
            program, level, name,
            lambda module: builder.generate_code(builder.optimise(module, options), "-O2"),
        )

    def table(self, title: str, measure: Callable[[Program, str], int]) -> None:
        """Each workload's figure with `gvn`, and the ratios of the other passes to that."""
        names = ["gvn", *self.passes]
        figures = {it: [measure(it, name) for name in names] for it in self.programs}
        ratios = {it: [own / row[0] for own in row[1:]] for it, row in figures.items()}
        rows = [
            [it.name + " *" * it.held_out, it.language, f"{figures[it][0]:,}", *(f"{own:.4f}" for own in ratios[it])]
            for it in self.programs
        ]
        parts = {"all": self.programs, "held out (*)": [it for it in self.programs if it.held_out]}
        for part, members in parts.items():
            columns = list(zip(*(ratios[it] for it in members), strict=True))
            if columns:
                rows.append([f"geometric mean, {part}", "", "", *(f"{geometric_mean(it):.4f}" for it in columns)])
        print_table(title, ["workload", "language", *(f"`{name}`" for name in names)], rows)

    def executed(self, program: Program, name: str) -> int:
        executable = self.build(program, name)
        require_output(program, executable, self.build(program, "gvn"))
        return self.builder.count_instructions(program, executable).total()

    def instructions(self) -> None:
        built = ((it, self.build(it, name)) for it in self.programs for name in ("gvn", *self.passes))
        distinct = {executable.path: (it, executable) for it, executable in built}
        with ThreadPoolExecutor(self.builder.jobs) as pool:
            list(pool.map(lambda pair: self.builder.count_instructions(*pair), distinct.values()))
        self.table("Instructions executed at -O2", self.executed)

    def size(self, level: str) -> None:
        self.table(
            f"Bytes of machine code at -{level}",
            lambda program, name: self.builder.code_size(self.build(program, name, level)),
        )

    def functions(self) -> None:
        changes = []
        for program in self.programs:
            before, after = (
                self.builder.count_instructions(program, self.build(program, name))
                for name in ("gvn", self.passes[0])
            )
            total = before.total()
            changes += [((after[it] - before[it]) / total, program.name, it) for it in before.keys() | after.keys()]
        changes.sort(key=lambda change: (-abs(change[0]), change[1:]))
        rows = [[f"`{it[:60]}`", name, f"{share:+.2%}"] for share, name, it in changes[:MOVERS]]
        header = ["function", "workload", "change, as a share of the workload"]
        print_table(f"The functions that `{self.passes[0]}` moves most", header, rows)

    def clock(self) -> None:
        names = ("gvn", self.passes[0])
        change = {it: self.executed(it, names[1]) / self.executed(it, names[0]) for it in self.programs}
        rows = []
        for program in sorted(self.programs, key=lambda it: -abs(change[it] - 1))[:CLOCKED]:
            paths = [self.build(program, name).path for name in names]
            rounds = [[seconds(program, path) for path in paths] for _ in range(10 * self.runs)]
            before, after = map(min, zip(*rounds, strict=True))
            rows.append([program.name, f"{change[program]:.4f}", f"{before * 1000:.1f}", f"{after / before:.3f}"])
        header = ["workload", "instructions", "`gvn`, ms", "wall clock"]
        print_table(f"The largest changes by `{names[1]}`, by wall clock", header, rows)

    def time(self) -> None:
        names = ["gvn", *(name for name in self.passes if name in ("replace", "newgvn"))]
        options = [self.options(name, "O2") for name in names]

        def of_module(module: Path) -> list[tuple[float, float]]:
            # Taking turns gives each pass the same noise.
            rounds = [[self.builder.pass_seconds(module, it) for it in options] for _ in range(self.runs)]
            return [min(column) for column in zip(*rounds, strict=True)]

        times = {}
        for program in self.programs:
            show_progress(f"timing {program.name}")
            with ThreadPoolExecutor(self.builder.jobs) as pool:
                times[program] = list(pool.map(of_module, self.builder.front_end(program, "O2")))
        show_progress("")
        rows = []
        for language in SUFFIXES:
            for part, held_out in (("", (False, True)), (", held out", (True,))):
                members = (it for it in self.programs if it.language == language and it.held_out in held_out)
                if modules := [module for it in members for module in times[it]]:
                    own, whole = ([sum(it[at][which] for it in modules) for at in range(len(names))] for which in (0, 1))
                    pairs = ((own[at] / own[0], whole[at] / whole[0]) for at in range(1, len(names)))
                    cells = (f"{ratio:.2f}" for pair in pairs for ratio in pair)
                    rows.append([language + part, f"{own[0] * 1000:,.0f}", f"{own[0] / whole[0]:.1%}", *cells])
        header = ["language", "`gvn`, ms", "of -O2", *(cell for it in names[1:] for cell in (f"`{it}`", "all of -O2"))]
        print_table("Time of the pass inside -O2", header, rows)

    def results(self, stages: Sequence[str]) -> None:
        rows = []
        for program in self.programs:
            for stage in stages:
                baseline, *others = (self.rewritten(program, stage, it) for it in (None, *MODELS))
                rows.append([program.name, stage])
                for other in others:
                    require_output(program, other, baseline)
                    rows[-1].append("same code" if other.path == baseline.path else "same results")
        print_table("Built from the rewritten IR", ["workload", "stage", *MODELS], rows)

    def rewritten(self, program: Program, stage: str, model: str | None) -> Executable:
        builder = self.builder

        def backend(module: Path) -> Path:
            module = builder.optimise(module, [f"-passes={STAGES[stage]}"])
            # At -O0 no later pass can hide a fault, or be the cause of one.
            return builder.generate_code(builder.rewrite(module, model) if model else module, "-O0")

        return builder.executable(program, "O2", f"{stage} {model or 'before'}", backend)


def seconds(program: Program, executable: Path) -> float:
    start = time.perf_counter()
    run([executable], program.standard_input())
    return time.perf_counter() - start
