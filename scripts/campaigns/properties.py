"""The seeded property tests of `cargo test`, on seeds that it does not reach by itself."""

import json
import re
import subprocess
import threading
from functools import cache
from pathlib import Path

from benchmarks.harness import ROOT

from .campaign import Campaign, Fault, Result, attempt

SEEDS_PER_CASE = 200
SAVED = re.compile(r"model (\w+), saved as (.+)")
BUILDING = threading.Lock()
# These keep what the interpreter relies on: the function's signature, its names and the globals.
REDUCTIONS = (
    "simplify-conditionals-true",
    "simplify-conditionals-false",
    "basic-blocks",
    "instructions",
    "operands-skip",
    "instruction-flags",
)


@cache
def test_programs(profile: str) -> dict[str, str]:
    """Builds the tests, and maps the name of each target to its executable."""
    command = ["cargo", "test", "--quiet", "--no-run", "--message-format=json-render-diagnostics"]
    output = subprocess.check_output([*command, f"--profile={profile}"], cwd=ROOT, text=True)
    built = (message for message in map(json.loads, output.splitlines()) if "profile" in message)
    return {
        message["target"]["name"]: message["executable"]
        for message in built
        if message["profile"]["test"] and message["target"]["kind"] != ["bin"]
    }


class Properties(Campaign):
    """the property tests and the .flow fuzzer, on 200 seeds a case"""

    reduce_options = (f"--delta-passes={','.join(REDUCTIONS)}",)

    def programs(self) -> dict[str, str]:
        with BUILDING:
            return test_programs("dev" if self.build.name == "debug" else "release")

    def test(self, program: str, *arguments: str, **variables: str) -> Result:
        options = ("--quiet", "--test-threads=1", *arguments)
        variables["RUST_BACKTRACE"] = "0"
        return attempt(program, *options, cwd=ROOT, cpu_seconds=600, variables=variables)

    def run_case(self, seed: int, folder: Path) -> bool:
        first = str(seed * SEEDS_PER_CASE)
        for name, program in self.programs().items():
            result = self.test(program, HERBRAND_SEED=first, HERBRAND_CASES=str(SEEDS_PER_CASE))
            if result.status == 0:
                continue
            if saved := SAVED.search(result.output):
                raise Fault(self.kind(result), result.describe(), saved[1], Path(saved[2]))
            raise Fault(f"test {name} from HERBRAND_SEED={first}", result.describe())
        return True

    def recheck(self, module: Path, model: str, folder: Path) -> None:
        program = self.programs()["refinement"]
        result = self.test(program, f"{model}_refines", HERBRAND_REPLAY=str(module))
        if "not refined" in result.output:
            raise Fault(self.kind(result), result.describe())

    @staticmethod
    def kind(result: Result) -> str:
        return "crash" if "the command failed" in result.output else "behaviour"
