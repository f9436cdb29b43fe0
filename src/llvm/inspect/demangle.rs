//! Symbols as the programmer wrote them, by LLVM's demangler.

use std::ffi::{CStr, c_char};

use inkwell::llvm_sys::core;

use crate::llvm::Value;

/// The demangler recurses on the nesting of a name, which its length bounds.
const MAX_SYMBOL: usize = 4096;

// SAFETY: this matches bridge/inspect.cpp.
unsafe extern "C" {
    fn hgvn_demangle(symbol: *const u8, length: usize, parameters: bool) -> *mut c_char;
}

impl Value {
    /// The name of a C++ or Rust function, such as `geo::area(int, int)`. `None` if not mangled.
    pub(crate) fn demangled(self) -> Option<String> {
        demangle(&self.symbol())
    }

    /// [`Self::demangled`] without return type and parameters: `geo::area`.
    pub(crate) fn demangled_path(self) -> Option<String> {
        demangle_path(&self.symbol())
    }

    fn symbol(self) -> String {
        let mut length = 0;
        // SAFETY: the value is live, and LLVM gives the name's length with it.
        unsafe { super::text(core::LLVMGetValueName2(self.raw(), &mut length).cast(), length) }
    }
}

fn demangle(symbol: &str) -> Option<String> {
    ask_llvm(symbol, true)
}

pub(super) fn demangle_path(symbol: &str) -> Option<String> {
    let name = ask_llvm(symbol, false)?;
    // Microsoft's demangler cannot leave the parameters out.
    let parameters = name.rfind('(').filter(|_| symbol.starts_with('?'));
    Some(name[..parameters.unwrap_or(name.len())].to_owned())
}

fn ask_llvm(symbol: &str, parameters: bool) -> Option<String> {
    if symbol.len() > MAX_SYMBOL {
        return None;
    }
    // SAFETY: the bridge returns null, or a C string from `malloc` that is now ours.
    let name = unsafe {
        let raw = hgvn_demangle(symbol.as_ptr(), symbol.len(), parameters);
        let name = (!raw.is_null()).then(|| CStr::from_ptr(raw).to_string_lossy().into_owned());
        libc::free(raw.cast());
        name?
    };
    let name = legacy_rust(&name).unwrap_or(name);
    // A symbol can hold any byte, and a terminal would act on some.
    Some(name.replace(char::is_control, "\u{fffd}"))
}

/// Rust's older scheme is C++'s with a hash at the end and escapes for punctuation, which LLVM
/// leaves in: `_$LT$T$u20$as$u20$a..B$GT$::f::h0123456789abcdef` is `<T as a::B>::f`.
fn legacy_rust(name: &str) -> Option<String> {
    let (path, tail) = name.rsplit_once("::h")?;
    let (hash, suffix) = tail.split_at_checked(16)?;
    let ends = suffix.is_empty() || suffix.starts_with(" (.");
    if !ends || !hash.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let segments = path.split("::").map(|segment| {
        let padded = segment.strip_prefix('_').filter(|rest| rest.starts_with('$'));
        let pieces = padded.unwrap_or(segment).split('$').enumerate();
        let pieces = pieces.map(|(index, piece)| match index % 2 {
            0 => Some(piece.replace("..", "::")),
            _ => unescape(piece).map(String::from),
        });
        pieces.collect::<Option<String>>()
    });
    Some(segments.collect::<Option<Vec<_>>>()?.join("::") + suffix)
}

fn unescape(code: &str) -> Option<char> {
    Some(match code {
        "SP" => '@',
        "BP" => '*',
        "RF" => '&',
        "LT" => '<',
        "GT" => '>',
        "LP" => '(',
        "RP" => ')',
        "C" => ',',
        _ => char::from_u32(u32::from_str_radix(code.strip_prefix('u')?, 16).ok()?)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_scheme_gives_a_name_and_a_path() {
        for (symbol, name, path) in [
            ("_ZN3geo4areaEii", "geo::area(int, int)", "geo::area"),
            ("_Z3maxIiET_S0_S0_", "int max<int>(int, int)", "max<int>"),
            ("?area@geo@@YAHHH@Z", "geo::area(int, int)", "geo::area"),
            ("_RNvCs1234_3geo4area", "geo::area", "geo::area"),
            ("_ZN3geo4area17h0123456789abcdefE", "geo::area", "geo::area"),
            (
                "_ZN26_$LT$T$u20$as$u20$a..B$GT$1f17h0123456789abcdefE",
                "<T as a::B>::f",
                "<T as a::B>::f",
            ),
        ] {
            assert_eq!(demangle(symbol).as_deref(), Some(name));
            assert_eq!(demangle_path(symbol).as_deref(), Some(path));
        }
    }

    #[test]
    fn other_symbols_are_left_alone() {
        let deep = format!("_Z1f{}i", "P".repeat(1_000_000));
        for symbol in ["main", "i", "", "_Z", "?", &deep] {
            assert_eq!(demangle(symbol), None);
        }
    }
}
