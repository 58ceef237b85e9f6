//! The real matrices of `manifest.tsv`, from `VMO_DATA`, from a cache, or from their collection.

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use vmo::Matrix;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub name: &'a str,
    pub sets: &'a str,
    /// None if no public collection has this matrix.
    pub address: Option<&'a str>,
    pub checksum: &'a str,
}

pub fn manifest() -> impl Iterator<Item = Entry<'static>> {
    include_str!("manifest.tsv").lines().skip(1).map(|line| {
        let [name, sets, _, address, checksum, ..] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("the manifest has the line {line:?}");
        };
        Entry { name, sets, address: Some(address).filter(|&it| it != "-"), checksum }
    })
}

/// FNV-1a, of 64 bits, over the rows and then the sorted edges of A + A'. So it covers all that an
/// ordering sees, whatever the file's format, values and packing.
pub fn checksum(matrix: &Matrix<'_>) -> String {
    let row =
        |row: u32| matrix.row(row as usize).iter().map(move |&col| [row.max(col), row.min(col)]);
    let mut edges: Vec<_> =
        (0..matrix.rows() as u32).flat_map(row).filter(|[a, b]| a != b).collect();
    edges.sort_unstable();
    edges.dedup();
    let numbers = [matrix.rows() as u32].into_iter().chain(edges.into_iter().flatten());
    let add = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", numbers.flat_map(u32::to_le_bytes).fold(0xcbf2_9ce4_8422_2325, add))
}

/// Where matrices are looked for.
#[derive(Clone)]
pub struct Store {
    /// A folder with `corpus/NAME.mtx.gz` in it, which is only read.
    pub data: Option<PathBuf>,
    pub cache: PathBuf,
}

impl Store {
    pub fn from_environment() -> Self {
        let folder = |name| std::env::var_os(name).map(PathBuf::from);
        let cache =
            folder("VMO_CACHE").unwrap_or(concat!(env!("CARGO_TARGET_TMPDIR"), "/corpus").into());
        Self { data: folder("VMO_DATA"), cache }
    }

    fn in_data(&self, entry: Entry<'_>) -> Option<PathBuf> {
        let path = self.data.as_ref()?.join(format!("corpus/{}.mtx.gz", entry.name));
        path.exists().then_some(path)
    }

    pub fn can_supply(&self, entry: Entry<'_>) -> bool {
        entry.address.is_some() || self.in_data(entry).is_some()
    }

    /// A download enters the cache only once it is whole and has the right checksum.
    pub fn load(&self, entry: Entry<'_>) -> Result<Matrix<'static>> {
        let read = |path: &PathBuf, source: &dyn std::fmt::Display| -> Result<_> {
            let matrix = vmo::io::read_matrix(path)?;
            let (found, listed) = (checksum(&matrix), entry.checksum);
            if found != listed {
                return Err(format!("{source} has the checksum {found}, not {listed}").into());
            }
            Ok(matrix)
        };
        if let Some(path) = self.in_data(entry) {
            return read(&path, &path.display());
        }
        let address = entry.address.ok_or("no public collection has it")?;
        let name = address.rsplit('/').next().unwrap_or(address);
        let cached = self.cache.join(name);
        if cached.exists() {
            return read(&cached, &cached.display());
        }
        fs::create_dir_all(&self.cache).map_err(|it| format!("{}: {it}", self.cache.display()))?;
        let staging = tempfile::tempdir_in(&self.cache)?;
        let (staged, mut curl) = (staging.path().join(name), Command::new("curl"));
        eprintln!("downloading {address}");
        curl.args(["--fail", "--location", "--silent", "--show-error", "--connect-timeout", "30"]);
        // A proxy would take this address for its own.
        if address.starts_with("http://127.0.0.1:") {
            curl.args(["--noproxy", "127.0.0.1"]);
        }
        let output = curl.arg("--output").arg(&staged).args(["--url", address]).output();
        let output = output.map_err(|error| format!("downloading needs curl: {error}"))?;
        if !output.status.success() {
            let cause = String::from_utf8_lossy(&output.stderr);
            return Err(format!("{address}: {}", cause.trim_end()).into());
        }
        let matrix = read(&staged, &address)?;
        fs::rename(staged, cached)?;
        Ok(matrix)
    }
}
