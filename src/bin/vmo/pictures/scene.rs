//! What the pictures of one command show.

use std::path::PathBuf;
use std::sync::Arc;

use vmo::io::MatrixFile;
use vmo::{Layout, Matrix, Model, Options, Ordering, Permutation};

use super::cloud::Cloud;
use super::colouring::{Ink, Inks};
use crate::arguments::Source;
use crate::failure::{Failure, Outcome};
use crate::goal::Goal;
use crate::invocation::Invocation;
use crate::structure::{is_square, positions};

pub struct Scene<'a> {
    pub(super) path: PathBuf,
    /// What the permutations are for, where that is known.
    pub goal: Option<Goal>,
    pub(super) file: &'a MatrixFile,
    pub(super) ordering: Option<&'a Ordering>,
    /// Of the rows and of the columns.
    pub permutations: Option<[Permutation; 2]>,
    pub(super) inks: Inks,
    pub(super) cloud: Option<Cloud>,
    model: Model,
    /// The part of each vertex of the model, if this shows a partition.
    parts: Option<&'a [u32]>,
}

impl<'a> Scene<'a> {
    /// A matrix in one colour.
    pub fn plain(source: &Source, file: &'a MatrixFile, model: Model) -> Self {
        let [rows, cols] = [file.matrix.rows(), file.matrix.cols()].map(|n| vec![Ink::Part(0); n]);
        let (path, inks) = (source.path.clone(), Inks { rows, cols });
        Self {
            path,
            goal: None,
            file,
            ordering: None,
            permutations: None,
            inks,
            cloud: None,
            model,
            parts: None,
        }
    }

    pub fn of_ordering(source: &Source, file: &'a MatrixFile, ordering: &'a Ordering) -> Self {
        let (rows, cols) = (ordering.row_perm(), ordering.col_perm());
        Self {
            ordering: Some(ordering),
            permutations: Some([rows.clone(), cols.clone()]),
            inks: Inks::by_size(ordering),
            ..Self::plain(
                source,
                file,
                if rows == cols { Model::Symmetric } else { Model::Bipartite },
            )
        }
    }

    /// The rows and columns are sorted by part, with those that touch several parts last.
    pub fn of_partition(
        source: &Source,
        file: &'a MatrixFile,
        model: Model,
        parts: &'a [u32],
    ) -> Outcome<Self> {
        let matrix = &file.matrix;
        let own = |parts: &[u32]| parts.iter().copied().map(Ink::Part).collect::<Vec<_>>();
        let inks = match model {
            Model::Symmetric => Inks { rows: own(parts), cols: own(parts) },
            Model::Bipartite => {
                Inks { rows: own(&parts[..matrix.rows()]), cols: own(&parts[matrix.rows()..]) }
            }
            Model::ColumnNet => {
                Inks { rows: own(parts), ..by_entry(matrix, |_, row, _| parts[row]) }
            }
            Model::RowNet => Inks { cols: own(parts), ..by_entry(matrix, |_, _, col| parts[col]) },
            _ => by_entry(matrix, |entry, _, _| parts[entry]),
        };
        let sorted = |inks: &[Ink]| {
            let mut order: Vec<usize> = (0..inks.len()).collect();
            order.sort_by_key(|&old| inks[old]);
            Permutation::from_new_to_old(&order)
        };
        let permutations = Some([sorted(&inks.rows)?, sorted(&inks.cols)?]);
        Ok(Self { permutations, inks, parts: Some(parts), ..Self::plain(source, file, model) })
    }

    /// Adds the layout of the options, or else computes one. Returns it, and the seconds it took.
    pub fn lay_out(
        &mut self,
        options: &Options,
        invocation: &Invocation,
    ) -> Outcome<(Arc<Layout>, f64)> {
        let matrix = &self.file.matrix;
        let (layout, seconds) = match &options.layout {
            Some(given) => (given.clone(), 0.0),
            None => invocation.compute("laying out", options, |options| {
                vmo::lay_out(matrix, self.model, options).map(Arc::new)
            })?,
        };
        // An ordering takes one point for a row and its column, or one for each.
        if self.ordering.is_some() {
            let is_shared = is_square(matrix) && layout.len() == matrix.rows();
            self.model = if is_shared { Model::Symmetric } else { Model::Bipartite };
        }
        let (points, vertices) = (layout.len(), self.vertex_inks().len());
        if points != vertices {
            return Err(Failure::usage(format!(
                "there are {points} points for {vertices} vertices"
            )));
        }
        self.cloud = Some(Cloud::new(&layout, matrix, self.model)?);
        Ok((layout, seconds))
    }

    pub fn has_factor(&self) -> bool {
        matches!(self.goal, Some(Goal::Cholesky | Goal::Lu))
    }

    /// The ink of each point of the layout.
    pub(super) fn vertex_inks(&self) -> Vec<Ink> {
        match self.parts {
            Some(parts) => parts.iter().copied().map(Ink::Part).collect(),
            None => self.on_vertices(&self.inks),
        }
    }

    pub(super) fn on_vertices(&self, Inks { rows, cols }: &Inks) -> Vec<Ink> {
        match self.model {
            Model::Symmetric | Model::ColumnNet => rows.clone(),
            Model::Bipartite => [&rows[..], cols].concat(),
            Model::RowNet => cols.clone(),
            _ => {
                positions(&self.file.matrix).map(|(row, col)| rows[row].shared(cols[col])).collect()
            }
        }
    }
}

/// Gives each row and column the part of its entries, where they agree.
fn by_entry(matrix: &Matrix<'_>, part: impl Fn(usize, usize, usize) -> u32) -> Inks {
    let [mut rows, mut cols] = [matrix.rows(), matrix.cols()].map(|count| vec![Ink::Uncut; count]);
    for (entry, (row, col)) in positions(matrix).enumerate() {
        let ink = Ink::Part(part(entry, row, col));
        for line in [&mut rows[row], &mut cols[col]] {
            *line = if *line == Ink::Uncut { ink } else { line.shared(ink) };
        }
    }
    Inks { rows, cols }
}
