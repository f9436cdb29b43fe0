"""Runs a campaign's cases side by side, and keeps and reduces what fails."""

import itertools
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.harness import ROOT, show_progress

from .campaign import Campaign, Fault, Skip, SoakError

# A campaign stops at this many failures: more are likely to be the same bug.
MAX_FAILURES = 5
# It is broken if it skips this many more cases than it runs.
MAX_EXCESS_SKIPS = 20

# Whether the pass changed anything, or why the case does not count, or the fault and its folder.
Outcome = bool | Skip | tuple[Fault, Path]


@dataclass
class Tally:
    ran: int = 0
    changed: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    faults: list[tuple[Fault, Path]] = field(default_factory=list)
    next_seed: int = 0
    cpu_seconds: float = 0


def cpu_seconds() -> float:
    return sum(os.times()[:4])


@dataclass
class Driver:
    name: str
    campaign: Campaign
    findings: Path
    tally: Tally = field(default_factory=Tally)

    def run(self, seed: int, count: float, deadline: float, jobs: int) -> None:
        """Goes on until `count` cases have really run, or until the deadline."""
        tally, start = self.tally, cpu_seconds()
        count = min(count, self.campaign.cases or count)
        seeds = itertools.count(seed)
        running: set[Future[Outcome]] = set()

        def wants_more() -> bool:
            in_time = time.monotonic() < deadline or tally.ran + len(running) == 0
            return in_time and tally.ran + len(running) < count and len(tally.faults) < MAX_FAILURES

        try:
            with ThreadPoolExecutor(jobs) as pool:
                while running or wants_more():
                    while len(running) < jobs and wants_more():
                        seed = next(seeds)
                        running.add(pool.submit(self.run_case, seed))
                    done, running = wait(running, return_when=FIRST_COMPLETED)
                    for future in done:
                        self.count(future.result())
        finally:
            tally.next_seed = next(seeds)
            tally.cpu_seconds = cpu_seconds() - start
            show_progress("")

    def run_case(self, seed: int) -> Outcome:
        with tempfile.TemporaryDirectory(prefix="soak-") as folder:
            try:
                return self.campaign.run_case(seed, Path(folder))
            except Skip as skip:
                return skip
            except Fault as fault:
                return fault, self.keep(fault, seed, Path(folder))

    def keep(self, fault: Fault, seed: int, folder: Path) -> Path:
        kept = self.findings / f"{self.name}-{seed}"
        shutil.rmtree(kept, ignore_errors=True)
        shutil.copytree(folder, kept)
        if fault.module:
            shutil.copy(fault.module, kept / "input.ll")
        (kept / "fault.txt").write_text(f"{fault.kind} {fault.model}\n{fault.detail}\n")
        return kept

    def count(self, outcome: Outcome) -> None:
        tally = self.tally
        if isinstance(outcome, Skip):
            tally.skipped[str(outcome)] += 1
            if self.campaign.cases or tally.skipped.total() > tally.ran + MAX_EXCESS_SKIPS:
                raise SoakError(f"{self.name} cannot run its cases: {dict(tally.skipped)}")
            return
        tally.ran += 1
        if isinstance(outcome, bool):
            tally.changed += outcome
        else:
            fault, kept = outcome
            tally.faults.append(outcome)
            show_progress("")
            print(f"FAILED {kept}: {fault.kind} {fault.model}\n{fault.detail}\n", flush=True)
        show_progress(f"{self.name}: {tally.ran} ran, {len(tally.faults)} failed")

    def reduce(self, seconds: float) -> None:
        """Reduces the first failure of each kind."""
        firsts = {fault.kind: (fault, kept) for fault, kept in reversed(self.tally.faults)}
        for fault, kept in firsts.values():
            if fault.module:
                print(f"reducing {kept / 'input.ll'} for up to {seconds:g} s", flush=True)
                self.reduce_one(fault, kept, seconds)
                if (kept / "reduced.ll").exists():
                    print(f"reduced to {kept / 'reduced.ll'}\n", flush=True)

    def reduce_one(self, fault: Fault, kept: Path, seconds: float) -> None:
        test = kept / "still-fails"
        words = [sys.executable, ROOT / "scripts/soak", self.name, "--build", self.campaign.build]
        recheck = shlex.join(map(str, [*words, "--recheck", fault.kind, fault.model]))
        test.write_text(f'#!/bin/sh\nexec {recheck} "$1"\n')
        test.chmod(0o755)
        command = [str(self.campaign.llvm / "llvm-reduce"), *self.campaign.reduce_options]
        with (
            (kept / "reduce.log").open("w") as log,
            subprocess.Popen(
                [*command, f"--test={test}", "input.ll", "-o", "reduced.ll"],
                cwd=kept,
                stdout=log,
                stderr=log,
                process_group=0,
            ) as reducer,
        ):
            # llvm-reduce writes each improvement at once, so it can be stopped at any time.
            try:
                with suppress(subprocess.TimeoutExpired):
                    reducer.wait(seconds)
            finally:
                if reducer.poll() is None:
                    os.killpg(reducer.pid, signal.SIGINT)
