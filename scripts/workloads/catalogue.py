"""Where each program's sources are, and how it is compiled and run."""

from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Program:
    name: str
    crate: str
    # The folder with the public header, within the crate.
    home: str
    patterns: tuple[str, ...]
    defines: tuple[str, ...] = ()
    # The file that the driver gets on standard input.
    script: str | None = None

    def folder(self, corpus: Path) -> Path:
        return corpus / "src" / self.crate / "vendor" / self.crate / self.home

    def sources(self, corpus: Path) -> list[Path]:
        files = (file for pattern in self.patterns for file in self.folder(corpus).glob(pattern))
        return [*sorted(files), HERE / f"{self.name}.c"]

    def standard_input(self) -> bytes:
        return (HERE / self.script).read_bytes() if self.script else b""


BZIP2_FILES = ("blocksort", "huffman", "crctable", "randtable", "compress", "decompress", "bzlib")
# The workload does not reach these strategies, and they take minutes to compile.
ZSTD_UNUSED = ("LAZY2", "BTLAZY2", "BTOPT", "BTULTRA")

PROGRAMS = (
    Program("bzip2", "bzip2-sys", "bzip2-1.0.8", tuple(f"{name}.c" for name in BZIP2_FILES)),
    Program(
        "lua",
        "lua-src",
        "lua-5.4.9",
        ("*.c",),
        # Lua would seed its hashes and its sort from the clock.
        ("luai_makeseed(L)=0", "l_randomizePivot()=0"),
        "work.lua",
    ),
    Program(
        "zstd",
        "zstd-sys",
        "zstd/lib",
        ("common/*.c", "compress/*.c", "decompress/*.c"),
        (
            "ZSTD_DISABLE_ASM",
            "DYNAMIC_BMI2=0",
            *(f"ZSTD_EXCLUDE_{name}_BLOCK_COMPRESSOR" for name in ZSTD_UNUSED),
        ),
    ),
    Program("sqlite", "libsqlite3-sys", "sqlite3", ("sqlite3.c",), script="work.sql"),
)
