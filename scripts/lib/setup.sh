# shellcheck shell=bash
# Installs what the other scripts need. Source it, then call need_* and install_needs.
# It never reads standard input or writes to standard output: those belong to the caller.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
target=$(cd "$root" && realpath -m "${CARGO_TARGET_DIR:-target}")
export CARGO_TARGET_DIR=$target
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

# The Debian packages found missing so far.
missing=()

say() { echo "${0##*/}: $*" >&2; }

fail() {
    say "$@"
    exit 1
}

have() { command -v "$1" >/dev/null; }

# config_of MAJOR OPTION...: the answer of that LLVM's llvm-config. The search is that of build.rs.
config_of() {
    local config prefix=LLVM_SYS_${1}1_PREFIX candidates=("llvm-config-$1" llvm-config)
    [[ -z ${!prefix:-} ]] || candidates=("${!prefix}/bin/llvm-config")
    for config in "${candidates[@]}"; do
        if [[ $("$config" --version 2>/dev/null) == "$1".* ]]; then
            "$config" "${@:2}"
            return
        fi
    done
    return 1
}

have_llvm() { [[ -e $(config_of "$1" --includedir)/llvm/IR/Module.h ]]; }

# have_llvm_tool MAJOR TOOL
have_llvm_tool() { [[ -x $(config_of "$1" --bindir)/$2 ]]; }

# The LLVM to build with: a supported one that is there already, or else the newest.
llvm=22
have_llvm 22 || ! have_llvm 19 || llvm=19

# cargo_for MAJOR COMMAND ARGUMENT...: runs cargo with the features for that LLVM.
cargo_for() {
    local features=()
    [[ $1 == 22 ]] || features=(--no-default-features --features "llvm$1")
    cargo "$2" "${features[@]}" "${@:3}"
}

# need PACKAGE PROBE...: PACKAGE is missing unless the command PROBE succeeds.
need() { "${@:2}" >/dev/null 2>&1 || missing+=("$1"); }

need_build_tools() {
    need g++ have c++
    need "llvm-$llvm-dev" have_llvm "$llvm"
    if ! have rustup && ! have_rust; then
        need curl have curl
        need ca-certificates test -d /etc/ssl/certs
    fi
}

need_test_tools() {
    llvm=22
    need_build_tools
    need llvm-19-dev have_llvm 19
    local major
    for major in 19 22; do
        need "llvm-$major-tools" have_llvm_tool "$major" FileCheck
        need "clang-$major" have_llvm_tool "$major" clang
        need "lld-$major" have_llvm_tool "$major" ld.lld
    done
    need qemu-user have qemu-aarch64
    need csmith have csmith
    need libcsmith-dev test -e /usr/include/csmith/csmith.h
    need graphviz have dot
    need python3-venv python3 -c 'import ensurepip'
    local tool
    for tool in chromium cmake git make shellcheck; do
        need "$tool" have "$tool"
    done
}

install_needs() {
    if ((${#missing[@]})); then
        install_packages </dev/null >&2
        missing=()
    fi
    have_rust || install_rust </dev/null >&2
}

as_root() {
    if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

apt_install() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

install_packages() {
    local advice="apt-get update && apt-get install ${missing[*]}"
    have apt-get || fail "this system has no apt-get. Install its equivalents of these Debian" \
        "packages: ${missing[*]}. For an LLVM outside PATH, set LLVM_SYS_221_PREFIX, or LLVM_SYS_191_PREFIX."
    [[ $(id -u) == 0 ]] || have sudo || fail "there is no sudo. As root, run: $advice"
    say "installing with apt-get, as root: ${missing[*]}"
    # One broken repository fails the update, and may not be one that matters.
    as_root apt-get update || say "apt-get update failed; going on with the lists at hand"
    if [[ ${missing[*]} == *-22* ]] && ! apt-cache show llvm-22-dev >/dev/null 2>&1; then
        add_llvm_repository || fail "this release has no LLVM 22. Add LLVM's repository as" \
            "https://apt.llvm.org describes, then as root run: $advice"
    fi
    apt_install "${missing[@]}" || fail "could not install. As root, run: $advice"
}

add_llvm_repository() {
    local site=https://apt.llvm.org release key
    local keyring=/etc/apt/keyrings/llvm.asc list=/etc/apt/sources.list.d/llvm-22.list
    # shellcheck source=/dev/null
    release=$(source /etc/os-release && echo "${UBUNTU_CODENAME:-${VERSION_CODENAME:-}}")
    local suite=llvm-toolchain-$release-22
    say "this release has no LLVM 22; adding LLVM's own repository, $site, in $list"
    apt_install ca-certificates curl &&
        curl -fsS -o /dev/null "$site/$release/dists/$suite/Release" &&
        key=$(curl -fsS "$site/llvm-snapshot.gpg.key") &&
        as_root install -D -m 644 /dev/stdin "$keyring" <<<"$key" &&
        as_root install -D -m 644 /dev/stdin "$list" \
            <<<"deb [signed-by=$keyring] $site/$release/ $suite main" &&
        as_root apt-get update
}

rust_version() { sed -n 's/^channel = "\(.*\)"/\1/p' "$root/rust-toolchain.toml"; }

have_rust() {
    local found
    found=$(cd "$root" && RUSTUP_AUTO_INSTALL=0 cargo --version 2>/dev/null) || return 1
    printf '%s\n' "$(rust_version)" "${found#cargo }" | sort --check=quiet --version-sort
}

install_rust() {
    local advice
    advice="Install rustup from https://rustup.rs, then run: rustup toolchain install $(rust_version)"
    if ! have rustup; then
        say "installing rustup from https://sh.rustup.rs into ${CARGO_HOME:-$HOME/.cargo}"
        curl --proto '=https' -fsS https://sh.rustup.rs |
            sh -s -- -y --no-modify-path --default-toolchain none || fail "that failed. $advice"
    fi
    # Ahead of an older cargo from the distribution.
    PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
    have_rust && return
    # The right version may be there already under another name, such as "stable".
    local toolchain
    for toolchain in $(RUSTUP_AUTO_INSTALL=0 rustup toolchain list | cut -d ' ' -f 1); do
        if [[ $(rustup run "$toolchain" rustc --version 2>&1) == "rustc $(rust_version) "* ]]; then
            export RUSTUP_TOOLCHAIN=$toolchain
            return
        fi
    done
    say "installing Rust $(rust_version) with rustup"
    rustup toolchain install "$(rust_version)" --profile minimal --component clippy,rustfmt ||
        fail "that failed. $advice"
}

# Leaves ruff and mypy in $target/venv/bin.
install_python_linters() {
    local wanted=(ruff==0.17.8 mypy==2.5.0) stamp=$target/venv/installed
    [[ $(cat "$stamp" 2>/dev/null) != "${wanted[*]}" ]] || return 0
    say "installing ${wanted[*]} with pip into $target/venv"
    {
        python3 -m venv --clear "$target/venv" &&
            "$target/venv/bin/pip" install --quiet --disable-pip-version-check "${wanted[@]}"
    } </dev/null >&2 || fail "that failed. They need Python 3.11 or later, and access to PyPI."
    echo "${wanted[*]}" >"$stamp"
}
