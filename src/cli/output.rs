//! Output files, which appear whole or not at all, and never in the place of an input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::input::{display_name, is_standard_stream};
use super::{Console, Failure};

pub struct OutputFile {
    name: String,
    /// Where the text goes in the end; `None` for a device or a pipe, which is written directly.
    target: Option<PathBuf>,
    /// The draft has no name, so that no way of ending the process leaves it behind.
    draft: BufWriter<File>,
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl OutputFile {
    pub fn create<'a>(path: &Path, mut inputs: impl Iterator<Item = &'a Path>) -> Result<Self, Failure> {
        let (name, existing) = (display_name(path), fs::metadata(path).ok());
        let is_this = |input: &Path| match is_standard_stream(input) {
            true => Handle::stdin().is_ok_and(|stdin| Handle::from_path(path).is_ok_and(|output| stdin == output)),
            false => input.is_file() && same_file::is_same_file(input, path).unwrap_or(false),
        };
        if existing.as_ref().is_some_and(fs::Metadata::is_file) && inputs.any(is_this) {
            return Err(Failure::new(format!("{name} is an input, and will not be overwritten")));
        }
        let open = || match existing {
            Some(existing) if !existing.is_file() => Ok((None, File::options().write(true).open(path)?)),
            _ => {
                // A symbolic link stays one.
                let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
                tempfile::tempfile_in(folder(&target)).map(|draft| (Some(target), draft))
            }
        };
        let (target, draft) = open().map_err(|error| failure(&name, &error))?;
        Ok(Self { name, target, draft: BufWriter::new(draft) })
    }

    pub fn write(&mut self, text: &str) -> Result<(), Failure> {
        self.draft.write_all(text.as_bytes()).map_err(|error| failure(&self.name, &error))
    }

    pub fn commit(self) -> Result<(), Failure> {
        let commit = || {
            let mut draft = self.draft.into_inner()?;
            let Some(target) = self.target else { return Ok(()) };
            let create = |path: &Path| File::create_new(path);
            let mut copy = tempfile::Builder::new().prefix(".sci-sat").make_in(folder(&target), create)?;
            draft.rewind()?;
            io::copy(&mut draft, copy.as_file_mut())?;
            if let Ok(old) = fs::metadata(&target) {
                copy.as_file().set_permissions(old.permissions())?;
            }
            copy.as_file().sync_all()?;
            copy.persist(target).map(drop).map_err(io::Error::from)
        };
        commit().map_err(|error| failure(&self.name, &error))
    }
}

fn failure(name: &str, error: &io::Error) -> Failure {
    Failure::new(format!("cannot write {name}: {error}"))
}

/// The file of an `-o` option, or else standard output.
pub enum Output<'a> {
    File(OutputFile),
    Standard(&'a Console),
}

impl<'a> Output<'a> {
    pub fn new<'p>(
        path: Option<&Path>,
        inputs: impl Iterator<Item = &'p Path>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        path.filter(|path| !is_standard_stream(path))
            .map_or(Ok(Self::Standard(console)), |path| OutputFile::create(path, inputs).map(Self::File))
    }

    /// Writes the texts as they come, and completes the output.
    pub fn deliver(self, texts: impl IntoIterator<Item = String>) -> Result<(), Failure> {
        match self {
            Self::File(mut file) => {
                texts.into_iter().try_for_each(|text| file.write(&text)).and_then(|()| file.commit())
            }
            Self::Standard(console) => {
                texts.into_iter().take_while(|_| !console.cancel.is_cancelled()).for_each(|text| console.print(&text));
                Ok(())
            }
        }
    }
}
