//! Telling the user's own source from that of libraries.

use std::path::Path;

use crate::llvm::inspect::{Frame, Location};

/// The folders of compilers, of the system's headers and of downloaded crates begin with one of
/// these, or have one of the next.
const SYSTEM_ROOTS: [&str; 9] = [
    "/usr/include/",
    "/usr/lib/",
    "/usr/lib64/",
    "/usr/local/include/",
    "/usr/local/lib/",
    "/usr/bin/../",
    "/rustc/",
    "/rust/deps/",
    "/nix/store/",
];
const SYSTEM_FOLDERS: [&str; 7] = [
    "/include/c++/",
    "/lib/clang/",
    "/lib/gcc/",
    "/lib/rustlib/",
    "/.cargo/registry/",
    "/cargo/registry/",
    ".sdk/",
];

pub(super) fn path_of(location: &Location) -> String {
    Path::new(&location.directory).join(&location.file).to_string_lossy().into_owned()
}

fn is_system(frame: &Frame) -> bool {
    let path = path_of(&frame.location);
    SYSTEM_ROOTS.iter().any(|root| path.starts_with(root))
        || SYSTEM_FOLDERS.iter().any(|folder| path.contains(folder))
}

/// Whether there are frames, and none is the user's.
pub(super) fn is_all_system(frames: &[Frame]) -> bool {
    !frames.is_empty() && frames.iter().all(is_system)
}

/// The position of the innermost frame that is the user's, or else of the innermost.
pub(super) fn own_frame(frames: &[Frame]) -> usize {
    frames.iter().position(|frame| !is_system(frame)).unwrap_or(0)
}

pub(super) fn own_location(frames: &[Frame]) -> Option<&Location> {
    frames.get(own_frame(frames)).map(|frame| &frame.location)
}

/// `file:line:column`.
pub(super) fn place(Location { file, line, column, .. }: &Location) -> String {
    match column {
        0 => format!("{}:{line}", printable(file)),
        _ => format!("{}:{line}:{column}", printable(file)),
    }
}

/// Debug info can hold any byte, and a terminal would act on some.
pub(super) fn printable(name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        if character.is_control() {
            text.extend(character.escape_default());
        } else {
            text.push(character);
        }
    }
    text
}
