//! Recognising files that are given by mistake.

use std::path::Path;

use anyhow::bail;

use super::encoding::Encoding;

const MACHINE_CODE: &str = "machine code, not LLVM IR; compile with `clang -S -emit-llvm`";
const COMPRESSED: &str = "compressed; unpack it first";

const SIGNATURES: [(&[u8], &str, &str); 12] = [
    (b"\x7fELF", "an ELF object file or executable", MACHINE_CODE),
    (b"\xcf\xfa\xed\xfe", "a Mach-O object file or executable", MACHINE_CODE),
    (b"\x64\x86", "a COFF object file", MACHINE_CODE),
    (b"MZ", "a Windows executable", MACHINE_CODE),
    (b"\0asm", "a WebAssembly object file", MACHINE_CODE),
    (b"!<arch>\n", "an archive", "not a module; take its members out with `llvm-ar x`"),
    (b"\x1f\x8b", "a gzip file", COMPRESSED),
    (b"\x28\xb5\x2f\xfd", "a zstd file", COMPRESSED),
    (b"\xfd7zXZ", "an xz file", COMPRESSED),
    (b"BZh", "a bzip2 file", COMPRESSED),
    (b"PK\x03\x04", "a zip file", COMPRESSED),
    (b"\xff\xfeB\0C\0", "bitcode re-encoded as UTF-16", "beyond repair; write it with -o, not `>`"),
];

/// Whether `bytes` start as bitcode does, plain or in Apple's wrapper.
pub(super) fn is_bitcode(bytes: &[u8]) -> bool {
    bytes.starts_with(b"BC\xc0\xde") || bytes.starts_with(b"\xde\xc0\x17\x0b")
}

/// Fails if a file that starts with `head` is neither bitcode nor text.
pub(super) fn refuse_binary(head: &[u8]) -> anyhow::Result<()> {
    if let Some((_, kind, advice)) = SIGNATURES.iter().find(|known| head.starts_with(known.0)) {
        bail!("it is {kind}, which is {advice}");
    }
    // LLVM allows a stray one in a comment.
    let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25)).count();
    if controls > 1 + head.len() / 32
        && !is_bitcode(head)
        && Encoding::of(head).0 == Encoding::Bytes
    {
        bail!("it is binary data, but not LLVM bitcode, or its start is damaged");
    }
    Ok(())
}

/// What a file that failed to parse seems to be, and what to do about it.
pub(super) fn advice_on_text(name: &str, text: &[u8]) -> Option<&'static str> {
    const C: &str =
        "this looks like C or C++, not LLVM IR; `clang -S -emit-llvm` compiles it to IR";
    match Path::new(name).extension().and_then(|extension| extension.to_str()) {
        Some("c" | "h" | "i" | "cc" | "cpp" | "cxx" | "hpp") => Some(C),
        Some("rs") => Some("this looks like Rust; `rustc --emit=llvm-ir` compiles it to IR"),
        Some("s" | "S") => Some("this looks like assembly; add -emit-llvm to `clang -S` to get IR"),
        Some("flow") => Some("this looks like a flow program, which `herbrand-gvn flow` reads"),
        _ if text.contains(&0x1b) => Some("the file holds a terminal's colour codes; remove them"),
        _ => {
            let openings =
                ["#", "//", "int ", "void ", "static ", "struct ", "typedef ", "extern "];
            let start = text.trim_ascii_start();
            openings.iter().any(|opening| start.starts_with(opening.as_bytes())).then_some(C)
        }
    }
}
