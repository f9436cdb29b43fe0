"""Where each workload's sources are, and how it is compiled and run."""

from dataclasses import dataclass
from pathlib import Path

DRIVERS = Path(__file__).parent / "drivers"
SUFFIXES = {"C": ".c", "C++": ".cpp", "Rust": ".rs"}


@dataclass(frozen=True)
class Program:
    name: str
    language: str
    # CRATE@VERSION
    package: str
    # The folder with the public header, within the package.
    home: str = ""
    patterns: tuple[str, ...] = ()
    # For the front end. In Rust, for the package's own crate.
    flags: tuple[str, ...] = ()
    # Further folders with headers; in Rust, the crates that the package depends on.
    needs: tuple[str, ...] = ()
    # The file that the driver gets on standard input.
    script: str | None = None
    # No rule of the pass may be tuned on it.
    held_out: bool = False

    @property
    def crate(self) -> str:
        return self.package.partition("@")[0]

    @property
    def driver(self) -> Path:
        return DRIVERS / f"{self.name}{SUFFIXES[self.language]}"

    def folder(self, corpus: Path) -> Path:
        return corpus / "src" / self.crate / "vendor" / self.crate / self.home

    def sources(self, corpus: Path) -> list[Path]:
        files = (file for pattern in self.patterns for file in self.folder(corpus).glob(pattern))
        return [*sorted(files), self.driver]

    def standard_input(self) -> bytes:
        return (DRIVERS / self.script).read_bytes() if self.script else b""


def files(pattern: str, names: str) -> tuple[str, ...]:
    return tuple(pattern.format(name) for name in names.split())


def features(names: str) -> tuple[str, ...]:
    return files('--cfg=feature="{}"', names)


PROGRAMS = (
    Program(
        "bzip2", "C", "bzip2-sys@0.1.13", "bzip2-1.0.8",
        files("{}.c", "blocksort huffman crctable randtable compress decompress bzlib"),
    ),
    Program(
        "expat", "C", "expat-sys@2.1.6", "expat/lib", files("xml{}.c", "parse role tok"),
        files("-D{}", "HAVE_MEMMOVE XML_NS XML_DTD BYTEORDER=1234"),
    ),
    Program("kissfft", "C", "kissfft-sys@0.1.0", "kissfft", ("kiss_fft.c",)),
    Program(
        "lmdb", "C", "lmdb-rkv-sys@0.11.2", "lmdb/libraries/liblmdb", ("mdb.c", "midl.c"),
        ("-DNDEBUG",),
    ),
    Program(
        "lua", "C", "lua-src@551.1.1", "lua-5.4.9", ("*.c",),
        # Lua would seed its hashes and its sort from the clock.
        ("-Dluai_makeseed(L)=0", "-Dl_randomizePivot()=0"),
        script="work.lua",
    ),
    Program("lz4", "C", "lz4-sys@1.11.1", "liblz4/lib", ("lz4.c", "lz4hc.c")),
    Program(
        "zlib", "C", "libz-sys@1.1.33", "src/zlib",
        files("{}.c", "adler32 compress crc32 deflate inffast inflate inftrees trees uncompr zutil"),
    ),
    Program(
        "box2d", "C++", "wrapped2d@0.4.2", "Box2D/Box2D",
        files("Box2D/{}/**/*.cpp", "Collision Common Dynamics"), ("-DNDEBUG",),
    ),
    Program("clipper", "C++", "clipper-sys@0.8.0", "clipper", ("clipper.cpp",)),
    Program(
        "meshopt", "C++", "meshopt@0.7.0", "vendor/src",
        files("{}.cpp", "allocator indexcodec overdrawoptimizer simplifier stripifier vcacheoptimizer"),
        ("-DNDEBUG",),
    ),
    Program("hashbrown", "Rust", "hashbrown@0.17.2", flags=features("inline-more")),
    Program("json", "Rust", "json@0.12.4"),
    Program("miniz_oxide", "Rust", "miniz_oxide@0.9.1", flags=features("with-alloc"), needs=("adler2",)),
    Program("regex-lite", "Rust", "regex-lite@0.1.9", flags=features("std string")),
    Program("sqlite", "C", "libsqlite3-sys@0.41.0", "sqlite3", ("sqlite3.c",), script="work.sql", held_out=True),
    Program(
        "wren", "C", "ruwren-sys@0.4.10", "src", ("*.c",),
        ("-DWREN_OPT_META=0", "-DWREN_OPT_RANDOM=0"), needs=("../include",), held_out=True,
    ),
    Program(
        "zstd", "C", "zstd-sys@2.2.0", "zstd/lib", files("{}/*.c", "common compress decompress"),
        # The workload does not reach the slower strategies, and they take minutes to compile.
        (
            "-DZSTD_DISABLE_ASM", "-DDYNAMIC_BMI2=0",
            *files("-DZSTD_EXCLUDE_{}_BLOCK_COMPRESSOR", "LAZY2 BTLAZY2 BTOPT BTULTRA"),
        ),
        held_out=True,
    ),
    Program(
        "leveldb", "C++", "leveldb-sys@2.0.9", "deps/leveldb-1.22",
        (
            *files("db/{}.cc", "dbformat memtable filename"),
            *files("table/{}.cc", "block block_builder filter_block format iterator table table_builder two_level_iterator"),
            *files("util/{}.cc", "arena cache coding comparator crc32c env env_posix filter_policy hash logging options status"),
        ),
        files("-D{}", "NDEBUG LEVELDB_PLATFORM_POSIX LEVELDB_IS_BIG_ENDIAN=0"),
        needs=("include",), held_out=True,
    ),
    Program("libm", "Rust", "libm@0.2.16", held_out=True),
    Program("regex-syntax", "Rust", "regex-syntax@0.8.12", flags=features("std"), held_out=True),
    Program("roxmltree", "Rust", "roxmltree@0.20.0", flags=features("std positions"), held_out=True),
)
