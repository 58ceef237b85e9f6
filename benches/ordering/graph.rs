//! The graph that every orderer gets, and its way to a child process.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use tempfile::NamedTempFile;
use vmo::Matrix;

use crate::common::Result;

/// The pattern of A + A' without its diagonal, in METIS's arrays.
pub struct Graph {
    pub offsets: Vec<i32>,
    pub neighbours: Vec<i32>,
}

impl Graph {
    pub fn of(matrix: &Matrix<'_>) -> Result<Self> {
        if matrix.rows() != matrix.cols() || matrix.rows() == 0 {
            return Err(format!("it is {} by {}", matrix.rows(), matrix.cols()).into());
        }
        let (mirror, mut row) = (matrix.pattern().transposed(), Vec::new());
        let mut graph = Self { offsets: vec![0], neighbours: Vec::new() };
        for vertex in 0..matrix.rows() {
            let both = matrix.row(vertex).iter().chain(mirror.row(vertex));
            row.extend(both.filter(|&&col| col as usize != vertex).map(|&col| col as i32));
            row.sort_unstable();
            row.dedup();
            graph.neighbours.append(&mut row);
            let end = i32::try_from(graph.neighbours.len());
            graph.offsets.push(end.map_err(|_| "it has too many entries for 32-bit indices")?);
        }
        Ok(graph)
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn pattern(&self) -> vmo::Result<Matrix<'_>> {
        Matrix::from_csr(self.len(), self.len(), &self.offsets, &self.neighbours)
    }

    pub fn save(&self) -> Result<NamedTempFile> {
        let mut file = NamedTempFile::new()?;
        for numbers in [&[self.len() as i32][..], &self.offsets, &self.neighbours] {
            file.write_all(bytemuck::cast_slice(numbers))?;
        }
        Ok(file)
    }

    /// Reads straight into the arrays, so that no buffer raises the process's peak memory.
    pub fn load(path: &Path) -> Result<Self> {
        let mut file = File::open(path)?;
        let mut read = |count: i32| -> Result<Vec<i32>> {
            let mut numbers = vec![0; count as usize];
            file.read_exact(bytemuck::cast_slice_mut(&mut numbers))?;
            Ok(numbers)
        };
        let len = read(1)?[0];
        let offsets = read(len + 1)?;
        Ok(Self { neighbours: read(offsets[len as usize])?, offsets })
    }
}
