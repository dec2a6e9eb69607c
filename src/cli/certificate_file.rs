//! The file that `--cert` fills as answers come.

use std::path::Path;

use super::output::{Guard, Kind, OutputFile};
use super::{Console, Failure};
use crate::export::certificate::{Block, footer};
use crate::kernel::read::Version;
use crate::limits;

pub struct CertificateFile {
    file: OutputFile,
    count: usize,
    bytes: usize,
    /// The lowest that holds the certificates so far.
    version: Version,
}

impl CertificateFile {
    pub fn create<'a>(path: &Path, guard: impl Into<Guard<'a>>) -> Result<Self, Failure> {
        let mut file = OutputFile::create(path, Kind::Certificates, &guard.into())?;
        file.write(Version::One.header())?;
        Ok(Self {
            file,
            count: 0,
            bytes: Version::One.header().len(),
            version: Version::One,
        })
    }

    pub fn add(&mut self, block: &Block) -> Result<(), Failure> {
        self.count += 1;
        self.version = self.version.max(block.version);
        self.bytes += block.text.len();
        if self.bytes + footer(self.count).len() > limits::CERTIFICATE_BYTES {
            return Err(Failure::new(format!(
                "the certificates take more than the limit of {} MiB for one file",
                limits::CERTIFICATE_BYTES >> 20
            )));
        }
        self.file.write(&block.text)
    }

    pub fn finish(mut self, console: &Console) -> Result<(), Failure> {
        // With no certificate at all, an older file is worth more than an empty one.
        if self.count == 0 {
            console.remark("note: there is no certificate, so no file was written");
            return Ok(());
        }
        self.file.write(&footer(self.count))?;
        self.file.correct_start(self.version.header())?;
        self.file.commit(console)
    }
}
