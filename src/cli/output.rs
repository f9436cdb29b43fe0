//! Where the rewritten module goes. A file is replaced in one step, or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Seek};
use std::os::fd::AsFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};

use super::console::ignore_closed_pipe;
use crate::llvm::io::system;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) struct Output {
    name: String,
    file: File,
    /// The path that `file` takes once it is complete. Until then it has no name, and so vanishes
    /// however the process ends. `None` for a stream or a device.
    target: Option<PathBuf>,
}

impl Output {
    /// Makes sure that `path`, or else standard output, can be written, but leaves it as it is.
    pub(super) fn open(path: Option<&Path>) -> anyhow::Result<Self> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let name = path.map_or("standard output".to_owned(), |path| path.display().to_string());
        let opened = path.map_or_else(open_standard_output, open_path);
        let (file, target) = opened.with_context(|| format!("cannot write to {name}"))?;
        Ok(Self { name, file, target })
    }

    /// Puts in place what `write` writes.
    pub(super) fn fill(
        mut self,
        write: impl FnOnce(&mut File) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let written = write(&mut self.file).and_then(|()| match &self.target {
            Some(target) => system::uninterrupted(|| replace(target, &self.file)),
            None => Ok(()),
        });
        ignore_closed_pipe(written).with_context(|| format!("cannot write to {}", self.name))
    }
}

/// As a plain file, since Rust's `Stdout` searches all that it writes for line ends.
fn open_standard_output() -> anyhow::Result<(File, Option<PathBuf>)> {
    Ok((io::stdout().as_fd().try_clone_to_owned()?.into(), None))
}

fn open_path(path: &Path) -> anyhow::Result<(File, Option<PathBuf>)> {
    let target = follow_links(path)?;
    // Renaming would also replace a read-only file, so ask first whether it may be written.
    match File::options().append(true).open(path) {
        Ok(file) if target.is_none() || !file.metadata()?.is_file() => return Ok((file, None)),
        Err(error) if error.kind() == ErrorKind::IsADirectory => bail!("it is a directory"),
        Err(error) if target.is_none() || error.kind() != ErrorKind::NotFound => bail!(error),
        _ => {}
    }
    let folder = folder_of(target.as_deref().unwrap_or(path));
    ensure!(folder.is_dir(), "there is no directory {}", folder.display());
    let file = tempfile::tempfile_in(folder)
        .with_context(|| format!("cannot create a file in {}", folder.display()))?;
    Ok((file, target))
}

/// The path at the end of any symbolic links, whether or not it exists.
///
/// `None` for the likes of `/dev/stdout`, which stand for an open file and not for its name.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { break };
        let folder = folder_of(&path).canonicalize()?;
        if folder.starts_with("/proc") {
            return Ok(None);
        }
        path = folder.join(next);
    }
    Ok(Some(path))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Names the finished file, and renames it to `target`.
fn replace(target: &Path, mut finished: &File) -> io::Result<()> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".herbrand-gvn-").permissions(Permissions::from_mode(0o666));
    let folder = folder_of(target);
    let link = |name: &Path| system::link(finished, name).and_then(|()| finished.try_clone());
    let named = match builder.make_in(folder, link) {
        Ok(linked) => linked,
        Err(_) => {
            let mut copy = builder.tempfile_in(folder)?;
            finished.rewind()?;
            io::copy(&mut finished, copy.as_file_mut())?;
            // Network file systems, which come this way, report a full disk late.
            copy.as_file().sync_all()?;
            copy
        }
    };
    if let Ok(former) = fs::metadata(target) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        let _ = fchown(named.as_file(), Some(former.uid()), Some(former.gid()));
        let _ = named.as_file().set_permissions(former.permissions());
    }
    named.persist(target).map(drop).map_err(|failure| failure.error)
}

#[cfg(test)]
mod tests {
    use std::env;
    use std::io::Write;
    use std::process::{Command, ExitCode};

    use super::*;
    use crate::llvm::io::crash;

    fn entries(folder: &Path) -> usize {
        fs::read_dir(folder).unwrap().count()
    }

    #[test]
    fn a_file_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out.ll");
        // Unlike a file that never had a name, one that has lost it cannot get another.
        let mut file = tempfile::NamedTempFile::new_in(&folder).unwrap().into_file();
        assert!(system::link(&file, &target).is_err());
        file.write_all(b"new").unwrap();
        replace(&target, &file).unwrap();
        assert_eq!(fs::read(&target).unwrap(), b"new");
        assert_eq!(entries(folder.path()), 1);
    }

    /// Runs itself again as a child, because the panic hook belongs to the whole process.
    #[test]
    fn a_panic_is_reported_and_leaves_the_output_alone() {
        const TARGET: &str = "PANIC_TEST_TARGET";
        if let Some(target) = env::var_os(TARGET) {
            let status = crash::contain(|| {
                let mut output = Output::open(Some(Path::new(&target))).unwrap();
                output.file.write_all(b"half").unwrap();
                crash::blame("internal error in @f", || panic!("no leader"))
            });
            std::process::exit(i32::from(status == ExitCode::FAILURE));
        }
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out.ll");
        fs::write(&target, "old").unwrap();
        let mut child = Command::new(env::current_exe().unwrap());
        let child = child.arg("a_panic_is_reported").env(TARGET, &target).output().unwrap();
        let message = String::from_utf8_lossy(&child.stderr);
        let expected = "herbrand-gvn: error: internal error in @f: no leader (src/cli/output.rs:";
        assert!(message.starts_with(expected), "{message}");
        assert_eq!(child.status.code(), Some(1));
        assert_eq!(fs::read(&target).unwrap(), b"old");
        assert_eq!(entries(folder.path()), 1);
    }
}
