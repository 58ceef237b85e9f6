//! What must hold of anything that vmo reads, whatever the bytes were.

use std::io::{self, Write};

use vmo::io::{Format, Input, MatrixFile, ReadOptions, Symmetry, Vectors};
use vmo::io::{read_integers, read_vectors, write_matrix, write_vectors};
use vmo::{Complex64, ErrorKind, Matrix, Permutation, Result, Values};

#[cfg(feature = "libfuzzer")]
pub use libfuzzer_sys::fuzz_target;

/// A program that runs the body on each file that its arguments name.
#[cfg(not(feature = "libfuzzer"))]
#[macro_export]
macro_rules! fuzz_target {
    (|$bytes:ident: &[u8]| $body:expr) => {
        fn main() {
            let run = |$bytes: &[u8]| $body;
            for path in std::env::args_os().skip(1) {
                eprintln!("{}", path.display());
                run(&std::fs::read(path).expect("the argument names a file"));
            }
        }
    };
}

const NAME: &str = "fuzzed";

/// Limits that keep each run small. That on entries is lifted, so that huge counts reach the sums.
pub fn options() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.threads = 1;
    options.limits.max_entries = u64::MAX;
    options.limits.max_empty = 2000;
    options.limits.max_expansion = 20;
    options.limits.free_expansion_bytes = 1 << 16;
    options
}

/// What `reader` makes of `bytes`. A refusal must blame the file, by name, in printable text.
pub fn read<T>(
    bytes: &[u8],
    options: &ReadOptions,
    reader: impl FnOnce(Input<'_>, &ReadOptions) -> Result<T>,
) -> Option<T> {
    let outcome = reader(Input::new(NAME, bytes), options).inspect_err(|error| {
        let (kinds, message) =
            ([ErrorKind::Format, ErrorKind::TooLarge, ErrorKind::NotFinite], error.to_string());
        assert!(kinds.contains(&error.kind()) && message.starts_with(NAME), "{error:?}");
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{error:?}");
    });
    outcome.ok()
}

/// What `reader` makes of what `writer` writes, which it must take.
pub fn reread<T>(
    writer: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    reader: impl FnOnce(Input<'_>, &ReadOptions) -> Result<T>,
) -> T {
    let mut bytes = Vec::new();
    writer(&mut bytes).unwrap();
    reader(Input::new(NAME, &bytes[..]), &ReadOptions::default()).unwrap()
}

/// The bits of each value, with one pattern for all NaNs. A pattern has none.
fn bits(values: &Values<'_>) -> Vec<[u64; 2]> {
    let bits = |x: f64| if x.is_nan() { u64::MAX } else { x.to_bits() };
    match values {
        Values::Real(values) => values.iter().map(|&x| [bits(x), 0]).collect(),
        Values::Complex(values) => values.iter().map(|z| [z.re, z.im].map(bits)).collect(),
        _ => Vec::new(),
    }
}

/// Each entry as (row, column, bits), in sorted order.
pub fn entries(matrix: &Matrix<'_>) -> Vec<(u32, u32, Option<[u64; 2]>)> {
    let mut values = bits(matrix.values()).into_iter();
    let positions =
        (0..matrix.rows()).flat_map(|row| matrix.row(row).iter().map(move |&col| (row, col)));
    let mut entries: Vec<_> =
        positions.map(|(row, col)| (row as u32, col, values.next())).collect();
    entries.sort_unstable();
    entries
}

fn assert_same(a: &Matrix<'_>, b: &Matrix<'_>) {
    assert_eq!((a.rows(), a.cols(), entries(a)), (b.rows(), b.cols(), entries(b)));
}

/// Reads `bytes` as `format`, and holds any result to [`check_file`].
pub fn check_format(format: Format, bytes: &[u8]) {
    let mut options = options();
    options.format = Some(format);
    if let Some(file) = read(bytes, &options, MatrixFile::read) {
        assert_eq!(file.format, format);
        check_file(&file);
    }
}

/// As [`check_format`], for a file whose other variables may be vectors or lists.
pub fn check_variables(format: Format, bytes: &[u8]) {
    check_format(format, bytes);
    read(bytes, &options(), read_vectors).iter().for_each(check_vectors);
    read(bytes, &options(), read_integers);
}

/// The matrix is valid and has its declared symmetry, all that goes with it has its sizes, and it
/// is the same once it has been written and read again, as it is or permuted.
pub fn check_file(file: &MatrixFile) {
    let matrix = &file.matrix;
    let (rows, cols) = (matrix.rows(), matrix.cols());
    let pattern = Matrix::from_csr(rows, cols, matrix.row_ptr(), matrix.col_idx()).unwrap();
    pattern.with_values(matrix.values().clone()).unwrap();
    assert!(file.vertex_weights.iter().chain(&file.vertex_sizes).all(|list| list.len() == cols));
    assert!(file.net_costs.iter().all(|costs| costs.len() == rows));
    assert!(file.comments.iter().all(|comment| !comment.contains(char::is_control)));
    if let Some(sides) = &file.right_hand_sides {
        assert_eq!(sides.rows(), rows);
        check_vectors(sides);
    }
    assert_same(&reread(|out| write_matrix(out, matrix), MatrixFile::read).matrix, matrix);
    if file.symmetry != Symmetry::General {
        assert_eq!(entries(&matrix.pattern()), entries(&matrix.pattern().transposed()));
    }

    let [rows, cols] = [rows as u32, cols as u32]
        .map(|size| Permutation::from_new_to_old(&(0..size).rev().collect::<Vec<_>>()).unwrap());
    let mut bytes = Vec::new();
    match file.write_permuted(&mut bytes, &rows, &cols) {
        Ok(()) => {
            let back = reread(|out| out.write_all(&bytes), MatrixFile::read).matrix;
            let expected = matrix.permuted(&rows, &cols).unwrap();
            assert_same(&without_signed_zeros(&back), &without_signed_zeros(&expected));
        }
        Err(error) => assert!(error.to_string().contains("2^53"), "{error}"),
    }
}

/// Mirroring a sum of zeros can change its sign.
fn without_signed_zeros<'m>(matrix: &'m Matrix<'_>) -> Matrix<'m> {
    let values = match matrix.values() {
        Values::Real(values) => Values::Real(values.iter().map(|x| x + 0.0).collect()),
        Values::Complex(values) => {
            Values::Complex(values.iter().map(|z| z + Complex64::ZERO).collect())
        }
        _ => Values::Pattern,
    };
    matrix.pattern().with_values(values).unwrap()
}

/// The vectors have their sizes, and are the same once they have been written and read again.
pub fn check_vectors(vectors: &Vectors) {
    let parts = |vectors: &Vectors| (vectors.rows(), vectors.cols(), bits(vectors.values()));
    assert_eq!(bits(vectors.values()).len(), vectors.rows() * vectors.cols());
    assert_eq!(parts(&reread(|out| write_vectors(out, vectors), read_vectors)), parts(vectors));
}
