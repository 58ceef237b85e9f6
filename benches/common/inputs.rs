//! Matrices that are made or read only when their turn comes.

use std::path::{Path, PathBuf};

use vmo::Matrix;

use super::Result;

pub struct Input {
    pub name: String,
    pub load: Box<dyn Fn() -> vmo::Result<Matrix<'static>>>,
}

impl Input {
    pub fn generated(
        name: impl Into<String>,
        make: impl Fn() -> Matrix<'static> + 'static,
    ) -> Self {
        Self { name: name.into(), load: Box::new(move || Ok(make())) }
    }

    /// The file at `path`, or the files in that folder by name.
    pub fn at(path: &Path) -> Result<Vec<Self>> {
        let describe = |error| format!("{}: {error}", path.display());
        let mut files = vec![path.to_owned()];
        if path.metadata().map_err(describe)?.is_dir() {
            let entries = path.read_dir().map_err(describe)?;
            files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>>>()?;
            files.retain(|file| file.is_file());
            files.sort();
        }
        if files.is_empty() {
            return Err(format!("{} holds no files", path.display()).into());
        }
        Ok(files.into_iter().map(Self::file).collect())
    }

    fn file(path: PathBuf) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = name.trim_end_matches(".gz").trim_end_matches(".mtx").to_owned();
        Self { name, load: Box::new(move || vmo::io::read_matrix(&path)) }
    }
}
