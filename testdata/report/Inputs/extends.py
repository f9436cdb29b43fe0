"""Fails unless the JSON on standard input says all that the stored file does. It may say more."""

import json
import sys
from pathlib import Path


def check(stored: object, current: object, path: str) -> None:
    if isinstance(stored, dict) and isinstance(current, dict):
        for key, value in stored.items():
            if key not in current:
                sys.exit(f"{path}.{key} is gone")
            check(value, current[key], f"{path}.{key}")
    elif isinstance(stored, list) and isinstance(current, list) and len(stored) == len(current):
        for index, (old, new) in enumerate(zip(stored, current, strict=True)):
            check(old, new, f"{path}[{index}]")
    elif stored != current:
        sys.exit(f"{path} was {stored!r}, and is now {current!r}")


check(json.loads(Path(sys.argv[1]).read_bytes()), json.loads(sys.stdin.buffer.read()), "report")
