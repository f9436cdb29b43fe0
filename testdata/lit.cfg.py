"""Configuration for LLVM's lit.

    lit testdata                          tests target/release
    lit -Dbuild=target/debug testdata/cli tests another build, here one folder only
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import lit.formats

# lit runs this file with these two names defined.
config = globals()["config"]
lit_config = globals()["lit_config"]


def llvm_bindir():
    """The same search as in build.rs."""
    prefix = os.environ.get("LLVM_SYS_221_PREFIX")
    for name in [f"{prefix}/bin/llvm-config"] if prefix else ["llvm-config-22", "llvm-config"]:
        if shutil.which(name):
            version, bindir = subprocess.check_output(
                [name, "--version", "--bindir"], text=True
            ).splitlines()
            if version.startswith("22."):
                return bindir
    return lit_config.fatal("LLVM 22 was not found: see docs/install.md")


testdata = Path(__file__).resolve().parent
target = Path(os.environ.get("CARGO_TARGET_DIR", testdata.parent / "target"))
build = Path(lit_config.params.get("build", target / "release")).resolve()
if not (build / "herbrand-gvn").exists():
    lit_config.fatal(f"{build} holds no herbrand-gvn: build it, or name a folder with -Dbuild=")

config.name = "herbrand-gvn"
config.test_format = lit.formats.ShTest()
config.suffixes = [".ll", ".c", ".cpp", ".flow", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(testdata)
config.test_exec_root = str(build / "lit")
config.environment["PATH"] = os.pathsep.join([str(build), llvm_bindir(), os.environ["PATH"]])

config.substitutions += [
    ("%build", str(build)),
    ("%plugin", str(build / "libherbrand_gvn.so")),
    ("%python", sys.executable),
    ("%root", str(testdata.parent)),
    # `%exits 1 COMMAND` passes if COMMAND ends with that very status, which `not` cannot tell.
    ("%exits", f"bash {testdata / 'Inputs' / 'exits.sh'}"),
    # `%unprivileged COMMAND` is bound by file permissions, even as root.
    ("%unprivileged", "setpriv --bounding-set=-all --inh-caps=-all" if os.getuid() == 0 else "env"),
]

# For REQUIRES lines.
for tool in ["cmake", "dot", "make"]:
    if shutil.which(tool):
        config.available_features.add(tool)
