//! One quick pass over IR text before LLVM parses it.

use rustc_hash::FxHashMap;

/// LLVM's parser recurses on brackets, and walks all that a named type holds as it defines it.
/// Compilers nest both a few dozen deep.
pub(super) const MAX_NESTING: usize = 10_000;

/// How LLVM 18 and older marked an index into a vtable. The bitcode reader drops the mark too.
const OLD_INRANGE: &[u8] = b"inrange ";

/// Blanks out syntax that LLVM no longer reads and that has no effect on meaning.
///
/// Fails with the offset of the first bracket that is nested too deeply.
pub(super) fn scan(text: &mut [u8]) -> Result<(), usize> {
    let (mut at, mut depth) = (0, 0_usize);
    let mut types = NamedTypes::default();
    while let Some(skipped) = text[at..].iter().position(|&byte| NOTABLE[usize::from(byte)]) {
        at += skipped + 1;
        let rest = &text[at..];
        match text[at - 1] {
            b'"' => at += past(rest, b"\""),
            b';' => at += past(rest, b"\n"),
            b'/' if rest.starts_with(b"*") => at += 1 + past(&rest[1..], b"*/"),
            b'(' | b'[' | b'{' | b'<' if depth == MAX_NESTING => return Err(at - 1),
            b'{' | b'<' if depth == 0 && types.define(&text[..at - 1], rest) > MAX_NESTING => {
                return Err(at - 1);
            }
            b'(' | b'[' | b'{' | b'<' => depth += 1,
            b')' | b']' | b'}' | b'>' => depth = depth.saturating_sub(1),
            b',' if rest.starts_with(b" ") && rest[1..].starts_with(OLD_INRANGE) => {
                text[at + 1..][..OLD_INRANGE.len()].fill(b' ');
            }
            _ => {}
        }
    }
    Ok(())
}

/// How deeply each named type holds others that were defined before it.
#[derive(Default)]
struct NamedTypes(FxHashMap<Vec<u8>, usize>);

impl NamedTypes {
    /// The depth of the type whose body opens between `before` and `after`, or 0 if none does.
    fn define(&mut self, before: &[u8], after: &[u8]) -> usize {
        let Some(head) = before.strip_suffix(b" = type ") else { return 0 };
        let name = head.rsplit(|&byte| byte == b'%').next().unwrap_or_default();
        let body = after.split(|byte| b"}\n".contains(byte)).next().unwrap_or_default();
        let members = body.split(|&byte| byte == b'%').skip(1).map(leading_name);
        let depth = 1 + members.filter_map(|member| self.0.get(member)).max().unwrap_or(&0);
        self.0.insert(leading_name(name).to_vec(), depth);
        depth
    }
}

fn leading_name(text: &[u8]) -> &[u8] {
    match text {
        [b'"', rest @ ..] => &rest[..past(rest, b"\"")],
        _ => text.split(|byte| b" ,]".contains(byte)).next().unwrap_or_default(),
    }
}

/// The bytes at which `scan` stops.
const NOTABLE: [bool; 256] = {
    let (mut table, mut bytes) = ([false; 256], b"\";/([{<)]}>,".as_slice());
    while let [byte, rest @ ..] = bytes {
        table[*byte as usize] = true;
        bytes = rest;
    }
    table
};

/// The length of `text` up to and including `end`, or all of it.
fn past<const N: usize>(text: &[u8], end: &[u8; N]) -> usize {
    text.array_windows().position(|window| window == end).map_or(text.len(), |at| at + N)
}
