//! What PETSc's text viewer prints, in its default format and in that for MATLAB.
//!
//! Each object starts with a line such as `Mat Object: 1 MPI process`. A sparse matrix is lines of
//! `row 0: (0, 4.)  (1, 1.)`, or triplets between `zzz = [` and `];` under `% Size = 3 3`. Dense
//! matrices and vectors are rows of numbers, and an index set is lines of a place and an index,
//! or for MATLAB the indices alone, counted from 1.

use super::array::{Array, DenseArray, SparseArray};
use super::petsc_binary::{Class, ObjectNames};
use super::variables::Variables;
use crate::error::Result;
use crate::io::entries::{Field, Symmetry};
use crate::io::faults::{malformed, on_line};
use crate::io::fields::{Fields, quoted};
use crate::io::format::Format;
use crate::io::limits::Limits;
use crate::io::text::Text;
use crate::runtime::Buffer;
use crate::sparse::MAX_DIMENSION;

/// The words of a line, which the format for MATLAB may have made a comment.
fn words(line: &[u8]) -> Fields<'_> {
    Fields::new(line.trim_ascii_start().strip_prefix(b"%").unwrap_or(line))
}

fn class_of(mut line: Fields<'_>) -> Option<Class> {
    let classes = [
        ("Mat", Class::Matrix),
        ("Matrix", Class::Matrix),
        ("Vec", Class::Vector),
        ("Vector", Class::Vector),
        ("IS", Class::IndexSet),
    ];
    let (_, class) = classes.into_iter().find(|(word, _)| line.take_word(word))?;
    line.rest().get(..7)?.eq_ignore_ascii_case(b"Object:").then_some(class)
}

pub fn has_header(text: &Text<'_>) -> bool {
    let record = text.preview().position(|line| !Fields::new(line).is_empty());
    let mut start = text.preview().take(record.map_or(0, |at| at + 1)).map(words);
    start.any(|mut line| {
        class_of(line).is_some()
            || line.take_word("zzz")
            || (line.take_word("row") && line.take_word("0:"))
    })
}

pub fn read(text: &mut Text<'_>) -> Result<Variables> {
    let (mut variables, mut names) = (Variables::new(Format::Petsc), ObjectNames::default());
    let (mut object, limits) = (None::<Object>, text.limits);
    loop {
        let number = text.line_number() + 1;
        let line = text.line()?;
        let class = line.and_then(|line| class_of(words(line)));
        // A matrix of blocks is printed for MATLAB as a plain one, under a second heading.
        object.take_if(|outer| class == Some(Class::Matrix) && outer.is_bare_heading());
        if let Some(done) = object.take_if(|_| line.is_none() || class.is_some()) {
            let name = names.next(done.class);
            variables.add(name, done.finish().map_err(|error| on_line(number - 1, error))?);
        }
        match (line, class) {
            (None, _) => return Ok(variables),
            (_, Some(class)) => object = Some(Object::new(class)?),
            (Some(line), None) => {
                // Old versions print no heading.
                let mut first = words(line);
                if object.is_none() && (first.take_word("Size") || !Fields::new(line).is_empty()) {
                    object = Some(Object::new(Class::Matrix)?);
                }
                let added = object.as_mut().map_or(Ok(()), |object| object.add(line, &limits));
                added.map_err(|error| on_line(number, error))?;
            }
        }
    }
}

/// An object as far as it has been read. Every value has two numbers until the end.
struct Object {
    class: Class,
    /// Only the upper triangle is printed.
    is_symmetric: bool,
    sizes: Option<[usize; 2]>,
    /// The entries of a sparse matrix, or the members of an index set.
    count: Option<usize>,
    is_sparse: bool,
    is_complex: bool,
    /// Between `[` and `]`.
    is_open: bool,
    /// The lines of rows so far, and the values on each line of a dense matrix.
    rows: usize,
    width: usize,
    sparse: SparseArray,
    values: Buffer<[f64; 2]>,
}

impl Object {
    fn new(class: Class) -> Result<Self> {
        Ok(Self {
            class,
            is_symmetric: false,
            sizes: None,
            count: None,
            is_sparse: false,
            is_complex: false,
            is_open: false,
            rows: 0,
            width: 0,
            sparse: SparseArray::new(MAX_DIMENSION, MAX_DIMENSION, Field::Real)?,
            values: Buffer::new(),
        })
    }

    fn is_bare_heading(&self) -> bool {
        self.class == Class::Matrix && self.rows == 0 && !self.is_sparse && self.sizes.is_none()
    }

    fn add(&mut self, whole_line: &[u8], limits: &Limits) -> Result<()> {
        limits.check_entries(self.values.len() as u64)?;
        let (mut line, mut comment) = (Fields::new(whole_line), words(whole_line));
        if comment.take_word("type:") {
            let name = comment.next().unwrap_or_default();
            self.is_symmetric = name.windows(5).any(|part| part.eq_ignore_ascii_case(b"sbaij"));
        } else if comment.take_word("Size") && comment.take_word("=") {
            let [rows, cols] =
                [comment.whole("the number of rows")?, comment.whole("the number of columns")?];
            limits.check_shape(rows, cols, rows.max(cols))?;
            self.sizes = Some([rows as usize, cols as usize]);
        } else if comment.take_word("Nonzeros") && comment.take_word("=") {
            self.count = Some(comment.whole("the number of entries")? as usize);
        } else if line.is_empty() || line.take_word("Process") {
        } else if line.take_word("row") {
            self.add_row(line)?;
        } else if line.take_word("];") {
            self.is_open = false;
        } else if line.rest()[0].is_ascii_alphabetic() && line.clone().nth(1) == Some(b"=") {
            self.is_sparse |= line.take_word("zzz");
            self.is_open |= matches!(line.last(), Some(b"[" | b"[..."));
        } else if self.class == Class::IndexSet && !self.is_open {
            self.add_index(line)?;
        } else if self.is_sparse {
            let [rows, cols] = self.sizes.unwrap_or([MAX_DIMENSION; 2]);
            let position =
                [line.index("the row", rows as u64)?, line.index("the column", cols as u64)?];
            self.sparse.place(position.map(f64::from))?;
            let real = line.real("the value")?;
            self.is_complex |= !line.is_empty();
            self.values
                .push([real, if line.is_empty() { 0.0 } else { line.real("the imaginary part")? }]);
            line.finish("a position and a value")?;
        } else {
            self.add_dense_row(line)?;
        }
        Ok(())
    }

    /// A number, and any imaginary part after it, as in `1.5 - 2. i`.
    fn add_value(&mut self, line: &mut Fields<'_>) -> Result<()> {
        let real = line.real("the value")?;
        let sign = [("+", 1.0), ("-", -1.0)].into_iter().find(|(sign, _)| line.take_word(sign));
        let mut imaginary = 0.0;
        if let Some((_, sign)) = sign {
            let field = line.next().unwrap_or_default();
            let digits = field.strip_suffix(b"i").or(field.strip_suffix(b"I")).unwrap_or(field);
            imaginary = sign * Fields::new(digits).real("the imaginary part")?;
            line.take_word("i");
            self.is_complex = true;
        }
        self.values.push([real, imaginary]);
        Ok(())
    }

    fn add_row(&mut self, mut line: Fields<'_>) -> Result<()> {
        if !line.take_word(&format!("{}:", self.rows)) {
            return Err(malformed(format!("row {} should come here", self.rows)));
        }
        for entry in line.rest().trim_ascii().split_inclusive(|&byte| byte == b')') {
            let inner = entry.trim_ascii().strip_prefix(b"(").and_then(|it| it.strip_suffix(b")"));
            let mut halves =
                inner.unwrap_or_default().splitn(2, |&byte| byte == b',').map(Fields::new);
            let Some((mut col, mut value)) = halves.next().zip(halves.next()) else {
                return Err(malformed(format!("{} is no (column, value)", quoted(entry))));
            };
            self.sparse.place([self.rows as f64, col.whole("the column")? as f64])?;
            self.add_value(&mut value)?;
            col.finish("a column").and(value.finish("a column and a value in each bracket"))?;
        }
        (self.rows, self.is_sparse) = (self.rows + 1, true);
        Ok(())
    }

    fn add_dense_row(&mut self, mut line: Fields<'_>) -> Result<()> {
        let before = self.values.len();
        while !line.is_empty() {
            self.add_value(&mut line)?;
        }
        let width = self.values.len() - before;
        if self.rows > 0 && width != self.width {
            return Err(malformed(format!(
                "the line should hold {} values, as the first does",
                self.width
            )));
        }
        (self.rows, self.width) = (self.rows + 1, width);
        Ok(())
    }

    /// On several processes, each line starts with the rank in brackets.
    fn add_index(&mut self, mut line: Fields<'_>) -> Result<()> {
        if line.rest().starts_with(b"[") {
            line.next();
        }
        if line.take_word("Number") {
            let count =
                Fields::new(line.last().unwrap_or_default()).whole("the number of indices")?;
            self.count = Some(self.count.unwrap_or(0).saturating_add(count as usize));
        } else if !line.take_word("Index") {
            line.whole("the place")?;
            self.add_dense_row(line)?;
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Array> {
        if self.is_open {
            return Err(malformed("the file ends before \"];\""));
        }
        // A last zero may be there only to give MATLAB the sizes.
        let positions = &mut self.sparse.edges.entries.positions;
        if self.count.is_some()
            && self.count == positions.len().checked_sub(1)
            && self.values.last() == Some(&[0.0; 2])
        {
            positions.pop();
            self.values.pop();
        }
        if let Some(count) = self.count.filter(|&count| count != self.values.len()) {
            return Err(malformed(format!(
                "{count} entries are declared, but there are {}",
                self.values.len()
            )));
        }
        let field = if self.is_complex { Field::Complex } else { Field::Real };
        if self.is_sparse {
            return self.into_sparse(field).map(Array::Sparse);
        }
        let Self { rows, width: cols, .. } = self;
        if self.sizes.is_some_and(|sizes| sizes != [rows, cols])
            || (rows == 0 && self.class == Class::Matrix)
        {
            return Err(malformed("the matrix does not have all its rows"));
        }
        let numbers: Buffer<_> =
            self.values.iter().flat_map(|value| &value[..field.width()]).copied().collect();
        Ok(Array::Dense(DenseArray::from_rows(rows, cols, field, &numbers)))
    }

    /// The default format leaves out the number of columns: the matrix is square if it can be.
    fn into_sparse(self, field: Field) -> Result<SparseArray> {
        let [rows, cols] = self.sparse.edges.extent().map(|size| size as usize);
        let [rows, cols] = self.sizes.unwrap_or([rows.max(self.rows), cols.max(self.rows)]);
        let mut sparse = SparseArray::new(rows, cols, field)?;
        if self.is_symmetric && rows == cols {
            sparse.symmetry = Symmetry::Symmetric;
        }
        for (&[row, col], value) in self.sparse.edges.entries.positions.iter().zip(&self.values) {
            // Blocks on the diagonal are printed whole.
            if sparse.symmetry == Symmetry::General || row <= col {
                sparse.place([row.into(), col.into()])?;
                sparse.edges.entries.numbers.extend_from_slice(&value[..field.width()]);
            }
        }
        Ok(sparse)
    }
}
