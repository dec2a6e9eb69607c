//! Output files, which appear whole or not at all, and never in the place of the user's work.

mod contents;
mod destination;
mod documents;
mod guard;

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

pub use contents::Kind;
pub use guard::{Caller, Guard};

use super::input::{display_name, is_standard_stream};
use super::{Console, Failure};
use destination::{Destination, folder, follow_links};

/// It heads a problem file or a model that is written in the primitive language.
pub const PRIMITIVE_REMINDER: &str = "# Read this with --connectives primitive.";

pub struct OutputFile {
    name: String,
    destination: Destination,
    /// The draft has no name, so that no way of ending the process leaves it behind. A stream is
    /// its own draft.
    draft: BufWriter<File>,
}

impl OutputFile {
    /// A file that gets nothing before the commit, so that its start can still be corrected.
    pub fn create(path: &Path, kind: Kind, guard: &Guard<'_>) -> Result<Self, Failure> {
        match Destination::of(path, kind, guard)? {
            Destination::Stream(stream) => Self::new(path, Destination::HeldStream(stream)),
            destination => Self::new(path, destination),
        }
    }

    fn new(path: &Path, destination: Destination) -> Result<Self, Failure> {
        let name = display_name(path);
        let draft = match &destination {
            Destination::File(target) => tempfile::tempfile_in(folder(target)),
            Destination::Stream(stream) => stream.try_clone(),
            Destination::HeldStream(_) => tempfile::tempfile(),
            // Answers and remarks go there meanwhile, and must not land in the middle.
            Destination::StandardOutput | Destination::StandardError => tempfile::tempfile(),
        };
        let draft = draft.map_err(|error| failure(&name, &error))?;
        Ok(Self {
            name,
            destination,
            draft: BufWriter::new(draft),
        })
    }

    pub fn write(&mut self, text: &str) -> Result<(), Failure> {
        self.draft
            .write_all(text.as_bytes())
            .map_err(|error| failure(&self.name, &error))
    }

    /// Writes over the first bytes, when all else has been written.
    pub fn correct_start(&mut self, text: &str) -> Result<(), Failure> {
        self.draft
            .rewind()
            .map_err(|error| failure(&self.name, &error))?;
        self.write(text)
    }

    pub fn commit(self, console: &Console) -> Result<(), Failure> {
        // The console keeps its own failure, which is reported at the end.
        let _ = console.finish();
        let commit = || {
            let mut draft = self.draft.into_inner()?;
            match self.destination {
                Destination::Stream(_) => Ok(()),
                Destination::HeldStream(mut stream) => {
                    draft.rewind()?;
                    io::copy(&mut draft, &mut stream).map(drop)
                }
                Destination::StandardOutput => pass_on(&mut draft, &mut io::stdout()),
                Destination::StandardError => pass_on(&mut draft, &mut io::stderr()),
                Destination::File(target) => {
                    // A signal must not leave half a copy.
                    console.catch_signals();
                    match fs::metadata(&target).ok() {
                        Some(old) if has_other_names(&old) => {
                            overwrite(&mut draft, &target, old.len())
                        }
                        old => replace(&mut draft, &target, old),
                    }
                }
            }
        };
        commit().map_err(|error| failure(&self.name, &error))
    }
}

/// A reader that has left is no failure.
fn pass_on(draft: &mut File, stream: &mut impl Write) -> io::Result<()> {
    draft.rewind()?;
    match io::copy(draft, stream).and_then(|_| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

fn replace(draft: &mut File, target: &Path, old: Option<Metadata>) -> io::Result<()> {
    let create = |path: &Path| File::create_new(path);
    let mut copy = tempfile::Builder::new()
        .prefix(".sci-sat")
        .make_in(folder(target), create)?;
    draft.rewind()?;
    io::copy(draft, copy.as_file_mut())?;
    if let Some(old) = old {
        copy.as_file().set_permissions(old.permissions())?;
    }
    copy.as_file().sync_all()?;
    copy.persist(target).map(drop).map_err(io::Error::from)
}

/// Writes in place, so that hard links stay one file.
fn overwrite(draft: &mut File, target: &Path, old_length: u64) -> io::Result<()> {
    let mut file = File::options().write(true).open(target)?;
    let new_length = draft.metadata()?.len();
    // The part that needs new room goes first, so that a full disk leaves the old text.
    draft.seek(SeekFrom::Start(old_length))?;
    file.seek(SeekFrom::Start(old_length))?;
    if let Err(error) = io::copy(draft, &mut file) {
        file.set_len(old_length)?;
        return Err(error);
    }
    draft.rewind()?;
    file.rewind()?;
    io::copy(&mut draft.take(old_length), &mut file)?;
    file.set_len(new_length)?;
    file.sync_all()
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

fn failure(name: &str, error: &io::Error) -> Failure {
    Failure::new(format!("cannot write {name}: {error}"))
}

/// The file of an `-o` option, or else standard output.
pub struct Output<'a> {
    file: Option<OutputFile>,
    console: &'a Console,
}

impl<'a> Output<'a> {
    pub fn new(
        path: Option<&Path>,
        kind: Kind,
        guard: &Guard<'_>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            return Ok(Self {
                file: None,
                console,
            });
        };
        let file = match Destination::of(path, kind, guard)? {
            Destination::StandardOutput => None,
            destination => Some(OutputFile::new(path, destination)?),
        };
        Ok(Self { file, console })
    }

    pub fn is_standard(&self) -> bool {
        self.file.is_none()
    }

    /// Writes what is not text, and completes the output.
    pub fn deliver_bytes(self, bytes: &[u8]) -> Result<(), Failure> {
        let Some(mut file) = self.file else {
            self.console.finish()?;
            let written: io::Result<()> = io::stdout().write_all(bytes);
            return written.map_err(|error: io::Error| failure("standard output", &error));
        };
        let written: io::Result<()> = file.draft.write_all(bytes);
        written.map_err(|error: io::Error| failure(&file.name, &error))?;
        file.commit(self.console)
    }

    /// Writes the texts as they come, and completes the output.
    pub fn deliver(self, texts: impl IntoIterator<Item = String>) -> Result<(), Failure> {
        let Self { file, console } = self;
        let Some(mut file) = file else {
            texts
                .into_iter()
                .take_while(|_| !console.cancel.is_cancelled())
                .for_each(|text| console.print(&text));
            return Ok(());
        };
        texts.into_iter().try_for_each(|text| file.write(&text))?;
        file.commit(console)
    }
}

/// Whether two outputs would end in one file, which need not exist yet.
pub fn is_same_place(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| {
        let target: PathBuf = follow_links(path).ok()?;
        let parent: PathBuf = fs::canonicalize(folder(&target)).ok()?;
        Some(parent.join(target.file_name()?))
    };
    if one.is_file() && other.is_file() {
        return same_file::is_same_file(one, other).unwrap_or(false);
    }
    !one.exists() && place(one).is_some() && place(one) == place(other)
}
