//! The time to read large files, against SciPy's `mmread` where Python has SciPy.
//!
//!     cargo bench --bench reading [-- [FILE]...]
//!
//! Without files it writes three of about 200 MB to `target/tmp`, and keeps them for the next run.
//! `PYTHON` names the interpreter, and `VMO_NUM_THREADS` our threads.

mod common;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use common::{fastest, generators, print_head, print_row};
use vmo::io::{StagedFile, read_matrix};

/// Each time is the least of this many.
const RUNS: usize = 3;

/// `mmread` stops at triplets, while our time includes compressing them into rows.
const SCIPY: &str = "
import sys, timeit, scipy.io
print(min(timeit.repeat(lambda: scipy.io.mmread(sys.argv[1]), number=1, repeat=int(sys.argv[2]))))";

/// The seven-point stencil on a cube, written column after column.
struct Sample {
    name: &'static str,
    side: usize,
    has_values: bool,
    is_symmetric: bool,
    /// Whether the rows are numbered without locality.
    is_scattered: bool,
}

const GENERAL: Sample = Sample {
    name: "real-general",
    side: 96,
    has_values: true,
    is_symmetric: false,
    is_scattered: false,
};

const SAMPLES: [Sample; 3] = [
    GENERAL,
    Sample { name: "real-scattered", is_scattered: true, ..GENERAL },
    Sample {
        name: "pattern-symmetric",
        side: 149,
        has_values: false,
        is_symmetric: true,
        ..GENERAL
    },
];

impl Sample {
    fn path(&self) -> vmo::Result<PathBuf> {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.mtx", self.name));
        if !path.exists() {
            StagedFile::create(&path)?.write(|out| self.write(out))?.commit()?;
        }
        Ok(path)
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (grid, n) = (generators::grid(&[self.side; 3]), self.side.pow(3));
        let column = |col: usize| {
            let entries = grid.row(col).iter().map(move |&row| (row as usize, col));
            entries.filter(|(row, col)| !self.is_symmetric || row >= col)
        };
        let field = if self.has_values { "real" } else { "pattern" };
        let symmetry = if self.is_symmetric { "symmetric" } else { "general" };
        writeln!(out, "%%MatrixMarket matrix coordinate {field} {symmetry}")?;
        writeln!(out, "{n} {n} {}", (0..n).flat_map(column).count())?;
        // A prime, so that multiplying by it permutes the rows.
        let stride = if self.is_scattered { 500_009 } else { 1 };
        (0..n).flat_map(column).try_for_each(|(row, col)| {
            write!(out, "{} {}", row * stride % n + 1, col + 1)?;
            if self.has_values {
                write!(out, " {}", ((3 * row + col) as f64).sin())?;
            }
            writeln!(out)
        })
    }
}

fn scipy_seconds(path: &Path) -> Option<f64> {
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let output = Command::new(python).args(["-c", SCIPY]).arg(path).arg(RUNS.to_string()).output();
    String::from_utf8(output.ok()?.stdout).ok()?.trim().parse().ok()
}

fn main() -> common::Result<()> {
    let named = std::env::args().skip(1).filter(|argument| !argument.starts_with('-'));
    let mut paths: Vec<PathBuf> = named.map(PathBuf::from).collect();
    if paths.is_empty() {
        paths = SAMPLES.iter().map(Sample::path).collect::<Result<_, _>>()?;
    }
    print_head(&["File", "MB", "vmo, s", "SciPy, s", "Speed"].map(String::from));
    for path in paths {
        let (_, ours) = fastest(RUNS, || read_matrix(&path))?;
        let [theirs, speed] = scipy_seconds(&path).map_or_else(Default::default, |seconds| {
            [format!("{seconds:.3}"), format!("{:.2}", seconds / ours)]
        });
        let name = path.file_name().unwrap_or_default().display().to_string();
        let megabytes = (path.metadata()?.len() / 1_000_000).to_string();
        print_row(&[name, megabytes, format!("{ours:.3}"), theirs, speed]);
    }
    Ok(())
}
