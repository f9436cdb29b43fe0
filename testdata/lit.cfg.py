"""Configuration for LLVM's lit.

    lit testdata                          tests target/release
    lit -Dbuild=target/debug testdata/cli tests another build, here one folder only
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import lit.formats

# lit runs this file with these two names defined.
config = globals()["config"]
lit_config = globals()["lit_config"]


def llvm_bindir(major):
    """The same search as in build.rs."""
    prefix = os.environ.get(f"LLVM_SYS_{major}1_PREFIX")
    for name in [f"{prefix}/bin/llvm-config"] if prefix else [f"llvm-config-{major}", "llvm-config"]:
        if shutil.which(name):
            version, bindir = subprocess.check_output(
                [name, "--version", "--bindir"], text=True
            ).splitlines()
            if version.startswith(f"{major}."):
                return bindir
    return None


testdata = Path(__file__).resolve().parent
target = Path(os.environ.get("CARGO_TARGET_DIR", testdata.parent / "target"))
build = Path(lit_config.params.get("build", target / "release")).resolve()
if not (build / "herbrand-gvn").exists():
    lit_config.fatal(f"{build} holds no herbrand-gvn: build it, or name a folder with -Dbuild=")

major = re.search(r"LLVM (\d+)", subprocess.check_output([build / "herbrand-gvn", "-V"], text=True))[1]
bindir = llvm_bindir(major) or lit_config.fatal(f"LLVM {major} was not found: see docs/install.md")

config.name = "herbrand-gvn"
config.test_format = lit.formats.ShTest()
config.suffixes = [".ll", ".c", ".cpp", ".flow", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(testdata)
config.test_exec_root = str(build / "lit")
config.environment["PATH"] = os.pathsep.join([str(build), bindir, os.environ["PATH"]])

# Every edit of the command and of the plugin is proved a second time.
config.environment["HERBRAND_GVN_CHECK"] = "1"

config.substitutions += [
    ("%build", str(build)),
    ("%major", major),
    ("%plugin", str(build / "libherbrand_gvn.so")),
    ("%python", sys.executable),
    ("%root", str(testdata.parent)),
    # `%exits 1 COMMAND` passes if COMMAND ends with that very status, which `not` cannot tell.
    ("%exits", f"bash {testdata / 'Inputs' / 'exits.sh'}"),
    # `%unprivileged COMMAND` is bound by file permissions, even as root.
    ("%unprivileged", "setpriv --bounding-set=-all --inh-caps=-all" if os.getuid() == 0 else "env"),
]

# For REQUIRES lines.
config.available_features.add(f"llvm-{major}")
if other := llvm_bindir("19" if major == "22" else "22"):
    config.available_features.add("other-llvm")
    config.substitutions.append(("%other-opt", f"{other}/opt"))
# rustup needs to find its toolchains.
for name in ["CARGO_HOME", "RUSTUP_HOME", "RUSTUP_TOOLCHAIN", "HOME"]:
    config.environment.update({name: os.environ[name]} if name in os.environ else {})
for tool in ["chromium", "cmake", "dot", "make", "qemu-aarch64", "rustc"]:
    if shutil.which(tool):
        config.available_features.add(tool)
