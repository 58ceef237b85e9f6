//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::faults::within;
use super::stream::BZIP2_BYTES;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{guarded, memory};

/// Bytes gathered for each write to the system.
const BUFFER_BYTES: usize = 1 << 16;

/// A file under a temporary name. Committing it replaces its destination in one step, and dropping
/// it leaves the destination as it was.
///
/// ```no_run
/// use vmo::io::{StagedFile, write_integers};
///
/// StagedFile::create("a.part.2")?.write(|out| write_integers(out, &[1, 0, 1]))?.commit()?;
/// # Ok::<(), vmo::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "the file is deleted unless it is committed"]
pub struct StagedFile {
    file: File,
    /// The name as it was given.
    path: PathBuf,
    /// The temporary name, and the one that it is to take.
    names: Option<(TempPath, PathBuf)>,
}

impl StagedFile {
    /// Makes an empty file beside `path`. A device or a pipe cannot be replaced, and is opened as
    /// it is.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::stage(path).map_err(|error| write_error(path, &error))
    }

    /// Where the file is until it is committed, for a program that must tidy up after a signal.
    pub fn temporary_path(&self) -> Option<&Path> {
        self.names.as_ref().map(|(temporary, _)| &**temporary)
    }

    /// Writes `contents` through a buffer, compressed if the name ends in `.gz` or `.bz2`.
    pub fn write(self, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Self> {
        let sync = |()| if self.names.is_some() { self.file.sync_data() } else { Ok(()) };
        let written = encode(&self.file, &self.path, contents).and_then(sync);
        written.map_err(|error| write_error(&self.path, &error)).map(|()| self)
    }

    /// Gives the file its name.
    pub fn commit(self) -> Result<()> {
        drop(self.file);
        let Some((temporary, destination)) = self.names else { return Ok(()) };
        temporary.persist(destination).map_err(|failed| write_error(&self.path, &failed.error))
    }

    fn stage(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if let Some(about) = &existing {
            // Renaming would replace even a file that may not be written to.
            let file = File::options().write(true).open(path)?;
            if !about.is_file() {
                return Ok(Self { file, path: path.into(), names: None });
            }
        }
        // A link stays a link: the file that it points to is replaced.
        let destination = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = destination.parent().unwrap_or(&destination);
        // Made by `File`, so that it gets the permissions of any new file.
        let staged =
            tempfile::Builder::new().prefix(".vmo").make_in(folder, |p| File::create_new(p));
        let (file, temporary) = staged?.into_parts();
        if let Some(about) = existing {
            file.set_permissions(about.permissions())?;
        }
        Ok(Self { file, path: path.into(), names: Some((temporary, destination)) })
    }
}

fn encode(
    mut file: &File,
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        contents(&mut out).and_then(|()| out.flush())
    };
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("gz") => {
            let mut out = flate2::write::GzEncoder::new(file, flate2::Compression::default());
            buffered(&mut out).and_then(|()| out.try_finish())
        }
        Some("bz2") => {
            let has_room = || {
                memory::make_sure_of(BZIP2_BYTES);
                Ok(())
            };
            guarded(has_room).map_err(io::Error::other)?;
            let mut out = bzip2::write::BzEncoder::new(file, bzip2::Compression::default());
            buffered(&mut out).and_then(|()| out.try_finish())
        }
        _ => buffered(&mut file),
    }
}

fn write_error(path: &Path, error: &io::Error) -> Error {
    let own = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>());
    let kind = own.map_or(ErrorKind::Io, Error::kind);
    let error = Error::new(kind, format!("cannot be written: {error}"));
    within(&path.display().to_string(), error)
}
