//! Reading and writing files.
#![cfg(feature = "io")]

mod collection;
mod containers;
mod formats;
mod graphs;
mod limits;
mod refusals;
mod resaved;
mod samples;
mod saved;
mod tables;
mod writing;

use vmo::io::{Input, MatrixFile, ReadOptions};
use vmo::{Complex64, Matrix, Result, Values};

fn read_with(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<MatrixFile> {
    MatrixFile::read(Input::new(name, bytes.as_ref()), options)
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<MatrixFile> {
    read_with(name, bytes, &serial())
}

fn serial() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.threads = 1;
    options
}

/// Every entry, row after row, with repeats added up and 1 for each entry of a pattern.
fn dense(matrix: &Matrix<'_>) -> Vec<Vec<Complex64>> {
    let mut rows = vec![vec![Complex64::ZERO; matrix.cols()]; matrix.rows()];
    for (row, ends) in rows.iter_mut().zip(matrix.row_ptr().windows(2)) {
        for at in ends[0]..ends[1] {
            row[matrix.col_idx()[at] as usize] += match matrix.values() {
                Values::Real(values) => values[at].into(),
                Values::Complex(values) => values[at],
                _ => Complex64::ONE,
            };
        }
    }
    rows
}

fn real_parts(matrix: &Matrix<'_>) -> Vec<Vec<f64>> {
    dense(matrix).iter().map(|row| row.iter().map(|value| value.re).collect()).collect()
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes.as_ref(), flate2::Compression::default());
    std::io::copy(&mut encoder, &mut packed).unwrap();
    packed
}

fn bzip2(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = bzip2::read::BzEncoder::new(bytes.as_ref(), bzip2::Compression::default());
    std::io::copy(&mut encoder, &mut packed).unwrap();
    packed
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut packed);
    for &(name, mut bytes) in members {
        let member = archive.new_file(name).compression_method(rawzip::CompressionMethod::DEFLATE);
        let (mut entry, checks) = member.start().unwrap();
        let encoder =
            flate2::write::DeflateEncoder::new(&mut entry, flate2::Compression::default());
        let mut writer = checks.wrap(encoder);
        std::io::copy(&mut bytes, &mut writer).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    packed
}
