//! Undoing what editors and shells do to text.

use anyhow::{Context, ensure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    /// UTF-8, Latin-1 or the like, which LLVM reads as they are.
    Bytes,
    /// UTF-16 or UTF-32, with `width` bytes to a unit.
    Wide { width: usize, big_endian: bool },
}

impl Encoding {
    /// The encoding of a file that starts with `head`, and the length of its byte-order mark.
    pub(super) fn of(head: &[u8]) -> (Self, usize) {
        let wide = |width, big_endian| Self::Wide { width, big_endian };
        match head {
            [0xef, 0xbb, 0xbf, ..] => (Self::Bytes, 3),
            [0xff, 0xfe, 0, 0, ..] => (wide(4, false), 4),
            [0, 0, 0xfe, 0xff, ..] => (wide(4, true), 4),
            [0xff, 0xfe, ..] => (wide(2, false), 2),
            [0xfe, 0xff, ..] => (wide(2, true), 2),
            // IR starts with ASCII, which gives UTF-16 away even without a mark.
            [b'\t'..=b'~', 0, b'\t'..=b'~', 0, ..] => (wide(2, false), 0),
            [0, b'\t'..=b'~', 0, b'\t'..=b'~', ..] => (wide(2, true), 0),
            _ => (Self::Bytes, 0),
        }
    }
}

/// Text with no byte-order mark, no wide characters and plain line ends. Clean text is not copied.
pub(in crate::cli) fn clean(mut text: Vec<u8>) -> anyhow::Result<Vec<u8>> {
    let (encoding, mark) = Encoding::of(&text);
    text.drain(..mark);
    if let Encoding::Wide { width, big_endian } = encoding {
        text = narrow(&text, width, big_endian)?.into_bytes();
    }
    let first_line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    if first_line.contains(&b'\r') {
        unify_line_ends(&mut text);
    }
    // DOS's end-of-file mark, which `copy` still appends.
    text.pop_if(|byte| *byte == 0x1a);
    Ok(text)
}

fn narrow(text: &[u8], width: usize, big_endian: bool) -> anyhow::Result<String> {
    let encoding = format!("UTF-{}", 8 * width);
    ensure!(text.len().is_multiple_of(width), "it is {encoding}, cut off within a character");
    let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = text.chunks_exact(width).map(|bytes| match big_endian {
        true => bytes.iter().fold(0, append),
        false => bytes.iter().rfold(0, append),
    });
    let decoded: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    decoded.with_context(|| format!("it starts as {encoding}, but holds an invalid character"))
}

/// LLVM takes a carriage return for a space, but would keep one in a string that spans lines.
fn unify_line_ends(text: &mut Vec<u8>) {
    let mut previous = 0;
    text.retain_mut(|byte| {
        let second_half = previous == b'\r' && *byte == b'\n';
        previous = *byte;
        if *byte == b'\r' {
            *byte = b'\n';
        }
        !second_half
    });
}
