"""newer.py FILE: prints bitcode from LLVM 22 as if LLVM 23 had written it."""

import sys
from pathlib import Path

CHAR6 = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._"


def bits(value, width):
    """In the order of the stream, lowest first."""
    return f"{value:0{width}b}"[::-1]


stream = "".join(bits(byte, 8) for byte in Path(sys.argv[1]).read_bytes())
# The producer's name is in six-bit characters if it can be, and else in seven-bit ones.
for encode in [lambda c: bits(CHAR6.index(c), 6), lambda c: bits(ord(c), 7)]:
    old, new = ("".join(map(encode, name)) for name in ["LLVM22.", "LLVM23."])
    stream = stream.replace(old, new, 1)
sys.stdout.buffer.write(bytes(int(stream[at : at + 8][::-1], 2) for at in range(0, len(stream), 8)))
