//! Where an output path leads, and whether it may be written.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::contents::{Kind, precious};
use super::{Guard, failure};
use crate::cli::Failure;
use crate::cli::input::{display_name, is_standard_stream};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe or an open descriptor, which is added to and never replaced.
    Stream(File),
    /// Such a stream, which gets its text only once that is whole.
    HeldStream(File),
    /// A file to create or replace, by a path that is no symbolic link.
    File(PathBuf),
}

pub fn folder(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

impl Destination {
    pub fn of(path: &Path, kind: Kind, guard: &Guard<'_>) -> Result<Self, Failure> {
        let name = display_name(path);
        let failed = |error: io::Error| failure(&name, &error);
        let refusal =
            |what: &str| Failure::new(format!("{name} is {what}, and will not be overwritten"));
        let is_file = path.is_file();
        // Only a regular file is opened to be compared: opening a pipe could wait for ever.
        let handle = is_file.then(|| Handle::from_path(path).ok()).flatten();
        let is_this =
            |other: io::Result<Handle>| other.is_ok_and(|other| Some(&other) == handle.as_ref());
        let is_this_input = |input: &Path| match is_standard_stream(input) {
            true => is_this(Handle::stdin()),
            false => input.is_file() && is_this(Handle::from_path(input)),
        };
        if is_file && guard.inputs.iter().copied().any(is_this_input) {
            return Err(refusal("an input"));
        }
        let target = follow_links(path).map_err(failed)?;
        let is_descriptor = is_descriptor(&target);
        if is_own_descriptor(&target, "1") || is_this(Handle::stdout()) {
            if kind == Kind::Certificates && !is_descriptor {
                return Err(Failure::new(format!(
                    "the answers go to {name}, so --cert needs another file"
                )));
            }
            return Ok(Self::StandardOutput);
        } else if is_own_descriptor(&target, "2") || is_this(Handle::stderr()) {
            return Ok(Self::StandardError);
        }
        let existing = match fs::symlink_metadata(&target) {
            Ok(existing) => existing,
            Err(error) if error.kind() == ErrorKind::NotFound && !is_descriptor => {
                return Ok(Self::File(target));
            }
            Err(error) => return Err(failed(error)),
        };
        // The system lets root write anything. A descriptor's link shows how it was opened.
        if is_file && existing.permissions().readonly() {
            return Err(refusal("read-only"));
        }
        // This also finds a file that only others may write, which renaming would replace.
        let stream = File::options()
            .write(true)
            .append(is_file)
            .open(path)
            .map_err(failed)?;
        if is_descriptor || !is_file {
            return Ok(Self::Stream(stream));
        }
        if guard.force {
            return Ok(Self::File(target));
        }
        match precious([path, &target], kind).map_err(failed)? {
            Some(what) => {
                let Failure(message) = refusal(what);
                Err(Failure(format!("{message}\nhint: {}", guard.hint(kind))))
            }
            None => Ok(Self::File(target)),
        }
    }
}

/// The end of a chain of symbolic links, which need not exist. An open descriptor ends the chain.
pub fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..=MOST_LINKS {
        if !path.is_symlink() || is_descriptor(&path) {
            return Ok(path);
        }
        path = folder(&path).join(fs::read_link(&path)?);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Whether the path names an open descriptor of some process.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder(path)).is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

fn is_own_descriptor(path: &Path, number: &str) -> bool {
    let Ok(folder) = fs::canonicalize(folder(path)) else {
        return false;
    };
    let is_ours = |table: &str| fs::canonicalize(table).is_ok_and(|table| table == folder);
    path.ends_with(number)
        && ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
            .into_iter()
            .any(is_ours)
}
