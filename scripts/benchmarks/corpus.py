"""The sections that run on real programs."""

import filecmp
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from .harness import MODELS, PEERS, TOTALLED, BenchError, Command, Harness, print_table, ratio

STAGES = ("ssa", "O2")
CHAIN = "gvn,newgvn,gvn,newgvn"
SWEEP = "unreachableblockelim,dce"
NOT_WORK = ("phi", "br", "switch", "indirectbr", "ret", "resume", "unreachable")
OPCODE = re.compile(rb'^  (?:%(?:"[^"]*"|\S+) = )?([a-z]\w*)', re.MULTILINE)

TINY = """define i32 @f(i32 %a, i32 %b) {
  %x = mul i32 %a, %b
  %y = mul i32 %a, %b
  %z = add i32 %x, %y
  ret i32 %z
}
"""


def heading(passes: str) -> str:
    return "chained" if passes == CHAIN else f"`{passes}`"


def groups(programs: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    """The rows of a table: each label, with the programs that it sums."""
    totalled = [name for name in programs if name in TOTALLED]
    yield from ((name, [name]) for name in totalled)
    if len(totalled) > 1:
        yield "**total**", totalled
    yield from ((f"{name} (C++)", [name]) for name in programs if name not in TOTALLED)


def census(harness: Harness, passes: str, file: Path) -> Counter[str]:
    """What is left after `passes`, by the rule of `herbrand-gvn compare`."""
    harness.run(harness.opt(passes, "-S", "-disable-verify", file))
    opcodes: Counter[bytes] = Counter()
    with harness.output.open("rb") as text:
        # In pieces: a child's peak memory is never less than this process's when it forks.
        while lines := text.readlines(1 << 18):
            opcodes.update(OPCODE.findall(b"".join(lines)))
    work = opcodes.total() - sum(opcodes[name.encode()] for name in NOT_WORK)
    return Counter(work=work, loads=opcodes[b"load"], phis=opcodes[b"phi"])


def removal(harness: Harness) -> None:
    """what each pass removes from each program"""
    columns = (*harness.models, *PEERS, CHAIN)
    for stage in STAGES:
        left: dict[str, list[Counter[str]]] = {}
        for program in harness.programs:
            file = harness.corpus_file(program, stage)
            pipelines = (SWEEP, *(f"{passes},{SWEEP}" for passes in columns))
            left[program] = [census(harness, pipeline, file) for pipeline in pipelines]
        work, others = [], []
        for label, programs in groups(harness.programs):
            by_pass = zip(*(left[program] for program in programs), strict=True)
            before, *after = (sum(counts, Counter[str]()) for counts in by_pass)
            work.append([label, *changes(before, after, "work", -1)])
            if len(programs) > 1 or programs[0] not in TOTALLED or len(harness.programs) == 1:
                others.append([f"{label}: loads removed", *changes(before, after, "loads", -1)])
                others.append([f"{label}: phis added", *changes(before, after, "phis", 1)])
        header = ["program", "input", *map(heading, columns)]
        print_table(f"Work removed from `.{stage}.ll`", header, work + others)


def changes(before: Counter[str], after: list[Counter[str]], kind: str, sign: int) -> list[str]:
    return [f"{before[kind]:,}", *(f"{sign * (each[kind] - before[kind]):,}" for each in after)]


def pass_time(harness: Harness) -> None:
    """each pass's time, analyses included, as a ratio to gvn's"""
    columns = (*harness.models, "early-cse", "early-cse<memssa>", "newgvn")
    best: dict[tuple[Path, str], float] = {}
    files = [harness.corpus_file(name, stage) for name in harness.programs for stage in STAGES]
    # Passes take turns, so that a slow spell of the machine falls on all alike.
    for _ in range(harness.runs):
        for file in files:
            for passes in ("gvn", *columns):
                seconds = harness.run(harness.timed_opt(passes, file)).pass_seconds()
                best[file, passes] = min(seconds, best.get((file, passes), seconds))

    def row(label: str, programs: Sequence[str], stages: Sequence[str]) -> list[str]:
        chosen = [harness.corpus_file(name, stage) for name in programs for stage in stages]
        gvn, *others = (sum(best[file, passes] for file in chosen) for passes in ("gvn", *columns))
        return [label, f"{gvn * 1000:,.0f}", *(ratio(seconds, gvn) for seconds in others)]

    rows = [
        row(f"{label} `.{stage}.ll`", programs, [stage])
        for stage in STAGES
        for label, programs in groups(harness.programs)
    ]
    if totalled := [name for name in harness.programs if name in TOTALLED]:
        rows.append(row("**total**, both stages", totalled, STAGES))
    header = ["file", "`gvn` (ms)", *map(heading, columns)]
    print_table("Pass time as a ratio to `gvn`", header, rows)


def whole_command(harness: Harness) -> None:
    """the command's time and peak memory beside opt's, on a large and a tiny file"""
    tiny = harness.scratch / "tiny.ll"
    tiny.write_text(TINY)
    files = (harness.corpus_file(program, "ssa") for program in harness.programs)
    large = max(files, key=lambda file: file.stat().st_size)
    written = ("-o", harness.scratch / "written.ll")
    rows = []
    # A run on the tiny file is short, and so its time is noisy.
    for file, runs in ((large, harness.runs), (tiny, 10 * harness.runs)):
        commands: dict[str, Command] = {
            "opt -S -passes=gvn": harness.opt("gvn", "-S", file, *written)
        }
        for model in harness.models:
            commands[f"--model {model}"] = harness.command("--model", model, file, *written)
        turns = [[harness.run(command) for command in commands.values()] for _ in range(runs)]
        times = [min(run.seconds for run in each) for each in zip(*turns, strict=True)]
        peaks = [min(run.megabytes for run in each) for each in zip(*turns, strict=True)]
        for name, seconds, peak in zip(commands, times, peaks, strict=True):
            time = [f"{seconds * 1000:,.1f}", ratio(seconds, times[0])]
            rows.append([f"{file.name}: `{name}`", *time, f"{peak:.0f}", ratio(peak, peaks[0])])
    header = ["run", "time (ms)", "ratio", "peak memory (MiB)", "ratio"]
    print_table("The whole command", header, rows)


def checker(harness: Harness) -> None:
    """how many of full's edits --check confirms, and its time beside the pass's"""

    def total(pattern: str, messages: str) -> float:
        return sum(map(float, re.findall(pattern, messages)))

    rows = []
    for stage in STAGES:
        confirmed = undecided = checking = passing = 0.0
        for program in harness.programs:
            command = harness.command("--model=full", "--stats", harness.corpus_file(program, stage), "-o", os.devnull)
            plain, checked = harness.run(command), harness.run([*command, "--check"])
            confirmed += total(r"(\d+) [a-z ]+ confirmed", checked.messages)
            undecided += total(r"\d+", "".join(re.findall(r"not covered: (.*)", checked.messages)))
            passing += total(r"([\d.]+) ms (?:lowering|solving|rewriting)", plain.messages) / 1000
            checking += checked.seconds - plain.seconds
        edits = confirmed + undecided
        rows.append([f"`.{stage}.ll`", f"{edits:,.0f}", f"{undecided:,.0f}", f"{confirmed / edits:.2%}" if edits else "", ratio(checking, passing)])
    print_table("The checker", ["stage", "edits", "undecided", "confirmed", "time, the pass = 1"], rows)


def same_output(harness: Harness) -> None:
    """whether the plugin and the command write the same bytes; fails if not"""
    files = [harness.corpus_file(name, stage) for name in harness.programs for stage in STAGES]
    written = harness.scratch / "written.ll"
    rows, different = [], []
    for model in MODELS:
        same = 0
        for file in files:
            harness.run(harness.command("--model", model, file, "-o", written))
            harness.run(harness.opt(model, "-S", file))
            filecmp.clear_cache()
            if filecmp.cmp(written, harness.output, shallow=False):
                same += 1
            else:
                different.append(f"{file.name} ({model})")
        rows.append([heading(model), str(len(files)), str(same)])
    print_table("The plugin against the command", ["model", "files", "identical"], rows)
    if different:
        raise BenchError(f"the plugin and the command differ on {', '.join(different)}")
