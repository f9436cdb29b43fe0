//! One quick pass over IR text before LLVM parses it.

/// LLVM's parser recurses on brackets. Compilers nest them a few dozen deep.
pub(super) const MAX_NESTING: usize = 10_000;

/// How LLVM 18 and older marked an index into a vtable. The bitcode reader drops the mark too.
const OLD_INRANGE: &[u8] = b"inrange ";

/// Blanks out syntax that LLVM no longer reads and that has no effect on meaning.
///
/// Fails with the offset of the first bracket that is nested too deeply.
pub(super) fn scan(text: &mut [u8]) -> Result<(), usize> {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(skipped) = text[at..].iter().position(|&byte| NOTABLE[usize::from(byte)]) {
        at += skipped + 1;
        let rest = &text[at..];
        match text[at - 1] {
            b'"' => at += past(rest, b"\""),
            b';' => at += past(rest, b"\n"),
            b'/' if rest.starts_with(b"*") => at += 1 + past(&rest[1..], b"*/"),
            b'(' | b'[' | b'{' | b'<' if depth == MAX_NESTING => return Err(at - 1),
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
