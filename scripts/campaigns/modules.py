"""Campaigns that give the command a module, and judge what it writes."""

import difflib
from abc import abstractmethod
from pathlib import Path

from .campaign import Campaign, Fault, Result, Skip, attempt, run, without_comments

# How far LLVM has optimised a module when the pass gets it.
STAGES = ("verify", "function(sroa),cgscc(inline,function(sroa))", "default<O2>")
# Front-end output that carries the attributes and alias metadata of an optimised build.
UNOPTIMISED = ("-w", "-O2", "-Xclang", "-disable-llvm-passes", "-S", "-emit-llvm")
CHECKED = {"HERBRAND_GVN_CHECK": "1"}


class ModuleCampaign(Campaign):
    """Requires a valid output, and whatever else a subclass turns on."""

    models: tuple[str, ...] = ("pure", "full")
    has_debug_info = False

    @abstractmethod
    def generate(self, seed: int, folder: Path) -> Path:
        """Writes the module of this case."""

    def execute(self, module: Path, cpu_seconds: int, folder: Path) -> Result | None:
        """Runs a module, if it is a program, with no further optimisation."""
        return None

    def run_case(self, seed: int, folder: Path) -> bool:
        return self.check(self.generate(seed, folder), self.models, folder)

    def recheck(self, module: Path, model: str, folder: Path) -> None:
        try:
            self.check(module, (model,), folder)
        except Fault as fault:
            if fault.kind != "behaviour" or self.seems_defined(module, folder):
                raise

    def seems_defined(self, module: Path, folder: Path) -> bool:
        """Reducing brings in undefined behaviour. Most of it shows as a difference under -O2."""
        optimised = self.transform(module, STAGES[-1], folder / "optimised.ll")
        return self.execute(module, 1, folder) == self.execute(optimised, 1, folder)

    def transform(self, module: Path, passes: str, output: Path) -> Path:
        run(self.llvm / "opt", "-S", f"-passes={passes}", module, "-o", output)
        return output

    def at_stage(self, module: Path, stage: int) -> Path:
        if stage == 0:
            return module
        return self.transform(module, STAGES[stage], module.with_name("staged.ll"))

    def check(self, module: Path, models: tuple[str, ...], folder: Path) -> bool:
        expected = self.execute(module, 1, folder)
        if expected is not None and expected.status != 0:
            raise Skip("runs too long" if expected.timed_out else "fails before the pass")
        seen = {without_comments(module.read_text())}
        for model in models:
            try:
                output = self.rewrite(module, model, folder / f"{model}.ll")
                if self.has_debug_info:
                    self.check_without_debug_info(module, output, model, folder)
                text = without_comments(output.read_text())
                if text not in seen:
                    seen.add(text)
                    self.check_output(output, expected, folder)
            except Fault as fault:
                raise Fault(fault.kind, fault.detail, model, module) from None
        return len(seen) > 1

    def rewrite(self, module: Path, model: str, output: Path) -> Path:
        result = attempt(self.build / "herbrand-gvn", "--model", model, module, "-o", output, variables=CHECKED)
        if "check failed in" in result.messages:
            raise Fault("refuted", result.describe())
        if result.status != 0:
            raise Fault("hang" if result.timed_out else "crash", result.describe())
        return output

    def check_output(self, output: Path, expected: Result | None, folder: Path) -> None:
        # Whatever runs a program verifies it first.
        actual = self.execute(output, 10, folder)
        if actual is None:
            verdict = attempt(self.llvm / "opt", "-passes=verify", "-disable-output", output)
            if verdict.status != 0:
                raise Fault("invalid", verdict.describe())
        elif expected is not None and (actual.status, actual.output) != (0, expected.output):
            raise Fault("behaviour", f"before: {expected.describe()}\nafter: {actual.describe()}")

    def check_without_debug_info(
        self, module: Path, output: Path, model: str, folder: Path
    ) -> None:
        """Stripping debug info before the pass must give the same as stripping it afterwards."""

        def strip(source: Path) -> str:
            return run(self.llvm / "opt", "-S", "-strip-debug", "-strip-named-metadata", source)

        plain = folder / "plain.ll"
        plain.write_text(strip(module))
        sides = (self.rewrite(plain, model, plain), output)
        without, with_info = (without_comments(strip(side)).splitlines() for side in sides)
        if without != with_info:
            lines = difflib.unified_diff(without, with_info, "without -g", "with -g", lineterm="")
            raise Fault("debug-info", "\n".join(list(lines)[:40]))
