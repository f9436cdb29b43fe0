"""Campaigns that put the pass before a judge other than a run: Alive2, or the input's control flow."""

import os
import random
import re
import shutil
from functools import cached_property
from pathlib import Path

from benchmarks.harness import ROOT, cargo_target

from .campaign import Fault, Result, attempt, run
from .generated import csmith
from .modules import STAGES, ModuleCampaign
from .reports import false_statements

# What Alive2 does not model, or not as the Language Reference does, and would take for a fault or refuse.
UNMODELLED = re.compile(r"!tbaa|!invariant\.|!alias\.scope|!noalias|returns_twice|setjmp|sanitize_|!llvm\.access|inttoptr|Not for Alive2")
FLAGS = ["nuw", "nsw", "exact", "disjoint", "nneg", "samesign", "inbounds"]
PREDICATES = ["eq", "ne", "ult", "ule", "ugt", "uge", "slt", "sle", "sgt", "sge"]
OPCODES = ["add", "sub", "mul", "and", "or", "xor", "shl", "lshr"]
# How many functions a case of each sort has.
GENERATED, MUTANTS = 20, 12


def mutate(function: str, noise: random.Random) -> str:
    """Changes one line a little. The result need not be valid."""
    lines = function.split("\n")
    at = noise.randrange(1, len(lines) - 1)
    names = re.findall(r"%[\w.]+", function)

    def one_of(pattern: str, choices: list[str]) -> str:
        matches = list(re.finditer(pattern, lines[at]))
        found = noise.choice(matches) if matches else None
        return lines[at][: found.start()] + noise.choice(choices) + lines[at][found.end() :] if found else lines[at]

    opcode = r"(?<== )(" + "|".join(OPCODES) + r")\b"
    lines[at] = noise.choice([
        one_of(r"\b(" + "|".join(FLAGS) + ") ", [""]),
        re.sub(r"= (add|sub|mul|shl|trunc) ", rf"= \1 {noise.choice(FLAGS[:2])} ", lines[at]),
        one_of(r"\b(" + "|".join(PREDICATES) + r")\b", PREDICATES),
        one_of(opcode, OPCODES),
        one_of(r"(?<= )-?\d+\b(?! x)", ["0", "1", "-1", "2", "4", "8", "127"]),
        one_of(r"(?<=[^ ] )%[\w.]+", names),
        lines[at] + "\n" + lines[at] if " = " not in lines[at] else lines[at],
    ])
    return "\n".join(lines)


class Alive(ModuleCampaign):
    """Alive2 accepts what becomes of random functions, and of mutated tests"""

    models = ("full",)

    def unavailable(self) -> str | None:
        return None if shutil.which("alive-tv") else "alive-tv is not on PATH"

    @cached_property
    def tests(self) -> list[Path]:
        files = (file for folder in ("full", "pure", "safe") for file in (ROOT / "testdata" / folder).glob("*.ll"))
        fit = (it for it in files if it.stat().st_size < 8000 and not UNMODELLED.search(it.read_text()))
        # Some are templates, which their RUN lines fill in.
        return sorted(it for it in fit if attempt(self.llvm / "opt", "-disable-output", it).status == 0)

    @cached_property
    def generator(self) -> str:
        profile = "--profile=dev" if self.build.name == "debug" else "--release"
        built = attempt("cargo", "test", profile, "--locked", "--test=refinement", "--no-run", cwd=ROOT, cpu_seconds=1200)
        return str(ROOT / re.findall(r"\((.*refinement-\w+)\)", built.messages)[0])

    def generate(self, seed: int, folder: Path) -> Path:
        module = folder / "module.ll"
        if seed % 4 == 0:
            variables = {"HERBRAND_SEED": str(seed * GENERATED), "HERBRAND_CASES": str(GENERATED), "HERBRAND_WRITE": str(module)}
            attempt(self.generator, "--ignored", "write_functions", variables=variables)
            text = re.sub(r", !(tbaa|invariant\.\w+) !\d+", "", module.read_text())
            module.write_text(re.sub(r"^define .*\n(?:.*\n)*?}$", lambda it: "" if "@set_jump" in it[0] else it[0], text, flags=re.MULTILINE))
            return module
        noise = random.Random(seed)
        text = run(self.llvm / "opt", "-S", noise.choice(self.tests))
        functions = re.findall(r"^define .*\n(?:.*\n)*?}$", text, re.MULTILINE)
        for number in range(MUTANTS):
            mutant = original = noise.choice(functions)
            while mutant == original or noise.random() < 0.5:
                mutant = mutate(mutant, noise)
            module.write_text(text + re.sub(r"@[^(]*\(", f"@mutant{number}(", mutant, count=1) + "\n")
            if attempt(self.llvm / "opt", "-disable-output", module).status == 0:
                text = module.read_text()
        module.write_text(text)
        return module

    def check(self, module: Path, models: tuple[str, ...], folder: Path) -> bool:
        for model in models:
            try:
                output = self.rewrite(module, model, folder / f"{model}.ll")
            except Fault as fault:
                raise Fault(fault.kind, fault.detail, model, module) from None
            options = ("--smt-to=1000", "--smt-max-mem=1024", "--disable-undef-input", "--src-unroll=2", "--tgt-unroll=2")
            verdict = attempt("alive-tv", *options, module, output, cpu_seconds=30)
            self.judge(verdict, model, module)
        return True

    def judge(self, verdict: Result, model: str, module: Path) -> None:
        for report in verdict.output.split("-" * 40)[1:]:
            if "syntactically equal" in report:
                continue
            if "seems to be correct" in report:
                self.notes["changed functions that Alive2 accepts"] += 1
            elif "doesn't verify" in report and "Couldn't prove" not in report:
                raise Fault("alive", report[:6000], model, module)
            else:
                self.notes["changed functions that Alive2 cannot decide"] += 1


class Reports(ModuleCampaign):
    """what a report says of dominance and of paths is true; uses the corpus too, if it is built"""

    def generate(self, seed: int, folder: Path) -> Path:
        corpus = sorted(Path(os.environ.get("HERBRAND_CORPUS", cargo_target() / "corpus")).glob("*.ll"))
        if 0 < seed <= len(corpus):
            return corpus[seed - 1]
        return self.transform(csmith(self.llvm, seed, folder), STAGES[1 + seed % 2], folder / "staged.ll")

    def check(self, module: Path, models: tuple[str, ...], folder: Path) -> bool:
        text = run(self.llvm / "opt", "-S", module)
        for model in models:
            report = run(self.build / "herbrand-gvn", "report", "--format=json", "--model", model, module)
            self.notes["findings held against their function"] += report.count('"kind"')
            if false := next(false_statements(text, report), None):
                raise Fault("report", false, model, module)
        return True
