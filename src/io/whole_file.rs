//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::input::within;
use crate::error::{Error, ErrorKind, Result};

/// Bytes gathered for each write to the system.
const BUFFER_BYTES: usize = 1 << 16;

/// A finished file under a temporary name. Committing it replaces its destination in one step,
/// and dropping it leaves the destination as it was.
///
/// ```no_run
/// use vmo::io::{IndexBase, StagedFile, write_indices};
///
/// StagedFile::write("a.perm", |out| write_indices(out, &[2, 0, 1], IndexBase::One))?.commit()?;
/// # Ok::<(), vmo::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "the file is deleted unless it is committed"]
pub struct StagedFile {
    temporary: Option<TempPath>,
    destination: PathBuf,
}

impl StagedFile {
    /// Writes `contents` beside `path`, compressed if the name ends in `.gz` or `.bz2`.
    /// A device or a pipe cannot be replaced, and is written to at once.
    pub fn write(
        path: impl AsRef<Path>,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self> {
        let path = path.as_ref();
        Self::stage(path, contents).map_err(|error| write_error(path, &error))
    }

    /// Gives the file its name.
    pub fn commit(self) -> Result<()> {
        let Some(temporary) = self.temporary else { return Ok(()) };
        temporary.persist(&self.destination).map_err(|e| write_error(&self.destination, &e.error))
    }

    fn stage(
        path: &Path,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|about| !about.is_file()) {
            encode(&File::options().write(true).open(path)?, path, contents)?;
            return Ok(Self { temporary: None, destination: path.into() });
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
        encode(&file, path, contents)?;
        file.sync_data()?;
        Ok(Self { temporary: Some(temporary), destination })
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
            let mut out = bzip2::write::BzEncoder::new(file, bzip2::Compression::default());
            buffered(&mut out).and_then(|()| out.try_finish())
        }
        _ => buffered(&mut file),
    }
}

fn write_error(path: &Path, error: &io::Error) -> Error {
    let error = Error::new(ErrorKind::Io, format!("cannot be written: {error}"));
    within(&path.display().to_string(), error)
}
