"""damage.py FILE SEED...: runs the command on FILE with bytes changed at random, once per seed.

Some damage goes unnoticed. The rest must be refused properly; the messages are printed.
"""

import random
import subprocess
import sys
from pathlib import Path

sound = Path(sys.argv[1]).read_bytes()
output = Path("out.ll")
for seed in sys.argv[2:]:
    rng, damaged = random.Random(int(seed)), bytearray(sound)
    for _ in range(2):
        damaged[rng.randrange(4, len(damaged))] = rng.randrange(256)
    Path("damaged.bc").write_bytes(damaged)
    output.write_text("old")
    command = ["herbrand-gvn", "damaged.bc", "-o", output]
    run = subprocess.run(command, check=False, capture_output=True, errors="replace", timeout=60)
    if run.returncode != 0:
        print(f"seed {seed}: {run.stderr}", end="")
        assert run.returncode == 1, f"seed {seed}: status {run.returncode}"
        assert "damaged.bc" in run.stderr, f"seed {seed}: the file is not named"
        assert output.read_text() == "old", f"seed {seed}: the output was touched"
