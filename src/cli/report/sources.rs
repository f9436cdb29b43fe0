//! The text of the files that debug info names.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::llvm::inspect::Location;

/// The lines of each source file that has been asked for; none if it cannot be read.
#[derive(Default)]
pub(super) struct Sources(HashMap<PathBuf, Vec<Vec<u8>>>);

impl Sources {
    /// The lines of the file of `location`.
    pub(super) fn lines(&mut self, location: &Location) -> &[Vec<u8>] {
        // The name alone still finds the file in a tree that has been moved.
        let recorded = Path::new(&location.directory).join(&location.file);
        self.0.entry(recorded).or_insert_with_key(|recorded| {
            read_lines(recorded).or_else(|| read_lines(location.file.as_ref())).unwrap_or_default()
        })
    }

    /// The line of `location`, and the token in it that the column points at.
    pub(super) fn excerpt(&mut self, location: &Location) -> Option<(String, Range<usize>)> {
        let line = self.lines(location).get(location.line as usize - 1)?.trim_ascii_end();
        let start = match location.column {
            0 => line.len() - line.trim_ascii_start().len(),
            column => column as usize - 1,
        };
        let (before, rest) = line.split_at_checked(start)?;
        let (before, rest) = (String::from_utf8_lossy(before), String::from_utf8_lossy(rest));
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let length = word.max(rest.chars().next()?.len_utf8());
        Some((format!("{before}{rest}"), before.len()..before.len() + length))
    }
}

/// Reads regular files only: debug info may name `/dev/stdin` or a pipe.
fn read_lines(path: &Path) -> Option<Vec<Vec<u8>>> {
    let bytes = path.is_file().then(|| std::fs::read(path))?.ok()?;
    Some(bytes.split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect())
}
