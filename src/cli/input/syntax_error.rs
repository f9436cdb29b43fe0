//! Showing where a text is wrong.

use std::fmt;

/// How many characters of a long line are shown on each side of an error.
const REACH: usize = 100;

pub(super) fn lines(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}

/// An error at a place in a file. It prints as LLVM's do, with its own `error:`.
#[derive(Debug, thiserror::Error)]
pub(in crate::cli) struct SyntaxError {
    place: String,
    message: String,
    /// The line, in two parts that meet at the error.
    before: String,
    after: String,
    advice: Option<&'static str>,
}

impl SyntaxError {
    pub(in crate::cli) fn at(
        name: &str,
        text: &[u8],
        offset: usize,
        message: &str,
        advice: Option<&'static str>,
    ) -> Self {
        let (above, below) = text.split_at(offset);
        let before = lines(above).next_back().unwrap_or_default();
        let after = lines(below).next().unwrap_or_default();
        let place = format!("{name}:{}:{}", lines(above).count(), before.len() + 1);
        let backwards: String = String::from_utf8_lossy(before).chars().rev().collect();
        Self {
            place,
            message: excerpt(message),
            before: clip(&backwards, REACH).chars().rev().collect(),
            after: clip(String::from_utf8_lossy(after).trim_end(), REACH),
            advice,
        }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { place, message, before, after, advice } = self;
        let indent = " ".repeat(before.chars().count());
        write!(formatter, "{place}: error: {message}\n{before}{after}\n{indent}^")?;
        advice.iter().try_for_each(|advice| write!(formatter, "\nherbrand-gvn: note: {advice}"))
    }
}

/// One line of a message that quotes the input.
pub(super) fn excerpt(line: &str) -> String {
    clip(line, 4 * REACH)
}

/// The first `limit` characters, with nothing that a terminal would act on.
fn clip(line: &str, limit: usize) -> String {
    let mut characters = line.chars().map(|character| match character {
        '\t' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    });
    let shown: String = characters.by_ref().take(limit).collect();
    if characters.next().is_some() { shown + "..." } else { shown }
}
