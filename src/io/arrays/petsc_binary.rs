//! What PETSc's binary viewer writes (the manual pages of `MatLoad`, `VecLoad` and `ISLoad`):
//! objects one after another, in big-endian numbers, each after the number of its class.
//!
//! The width of an index shows in that number. Nothing says whether values are real or complex, so
//! they are whichever makes the objects fill the file.

use super::array::{Array, DenseArray, SparseArray};
use super::numbers::{Numbers, Type, size, take};
use super::variables::Variables;
use crate::error::Result;
use crate::io::entries::Field;
use crate::io::faults::malformed;
use crate::io::format::Format;
use crate::runtime::Buffer;

const VECTOR: f64 = 1_211_214.0;
const MATRIX: f64 = 1_211_216.0;
const INDEX_SET: f64 = 1_211_218.0;

/// What a dense matrix has for its number of entries.
const DENSE: f64 = -1.0;

fn index_type(head: &[u8]) -> Option<Type> {
    [4, 8].map(Type::Signed).into_iter().find(|&index| {
        let class = Objects { rest: head, index, field: Field::Real }.index();
        class.is_ok_and(|class| [VECTOR, MATRIX, INDEX_SET].contains(&class))
    })
}

pub fn has_header(head: &[u8]) -> bool {
    index_type(head).is_some()
}

pub fn read(bytes: &[u8]) -> Result<Variables> {
    let index = index_type(bytes).unwrap_or(Type::Signed(4));
    let attempt = |field| Objects { rest: bytes, index, field }.read_all();
    attempt(Field::Real).or_else(|as_real| attempt(Field::Complex).map_err(|_| as_real))
}

/// Names objects as they come: `A`, `A2` and so on for matrices, `b` for vectors, `p` for index sets.
#[derive(Default)]
pub struct ObjectNames([usize; 3]);

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Matrix,
    Vector,
    IndexSet,
}

impl ObjectNames {
    pub fn next(&mut self, class: Class) -> String {
        let (letter, count) = (["A", "b", "p"][class as usize], &mut self.0[class as usize]);
        *count += 1;
        if *count == 1 { letter.into() } else { format!("{letter}{count}") }
    }
}

struct Objects<'a> {
    rest: &'a [u8],
    index: Type,
    field: Field,
}

impl<'a> Objects<'a> {
    fn numbers(&mut self, count: usize, kind: Type) -> Result<Numbers<'a>> {
        Ok(Numbers { bytes: take(&mut self.rest, count, kind.bytes())?, kind, is_big_endian: true })
    }

    fn index(&mut self) -> Result<f64> {
        Ok(self.numbers(1, self.index)?.get(0))
    }

    fn values(&mut self, count: usize) -> Result<Buffer<f64>> {
        let numbers = self.numbers(count.saturating_mul(self.field.width()), Type::Float(8));
        let cause = "the file is cut short, or its values are not in double precision";
        Ok(numbers.map_err(|_| malformed(cause))?.iter().collect())
    }

    fn read_all(mut self) -> Result<Variables> {
        let (mut variables, mut names) = (Variables::new(Format::Petsc), ObjectNames::default());
        while !self.rest.is_empty() {
            let (class, array) = match self.index()? {
                MATRIX => (Class::Matrix, self.matrix()?),
                VECTOR => {
                    let (rows, field) = (size(self.index()?)?, self.field);
                    (
                        Class::Vector,
                        Array::Dense(DenseArray {
                            rows,
                            cols: 1,
                            field,
                            numbers: self.values(rows)?,
                        }),
                    )
                }
                INDEX_SET => {
                    let rows = size(self.index()?)?;
                    let numbers = self.numbers(rows, self.index)?.iter().collect();
                    (
                        Class::IndexSet,
                        Array::Dense(DenseArray { rows, cols: 1, field: Field::Integer, numbers }),
                    )
                }
                _ => {
                    return Err(malformed(
                        "an object is followed by what is no matrix, vector or index set",
                    ));
                }
            };
            variables.add(names.next(class), array);
        }
        Ok(variables)
    }

    /// The sizes and the count, then the length of each row, the columns and the values.
    fn matrix(&mut self) -> Result<Array> {
        let (rows, cols, count) = (size(self.index()?)?, size(self.index()?)?, self.index()?);
        let mut sparse = SparseArray::new(rows, cols, self.field)?;
        if count == DENSE {
            let numbers = self.values(rows.saturating_mul(cols))?;
            return Ok(Array::Dense(DenseArray::from_rows(rows, cols, self.field, &numbers)));
        }
        let count = size(count)?;
        let (lengths, indices) =
            (self.numbers(rows, self.index)?, self.numbers(count, self.index)?);
        if lengths.iter().any(|length| length < 0.0) || lengths.iter().sum::<f64>() != count as f64
        {
            return Err(malformed(format!(
                "the rows' lengths do not add up to the {count} entries"
            )));
        }
        let owners = lengths
            .iter()
            .enumerate()
            .flat_map(|(row, length)| std::iter::repeat_n(row, length as usize));
        owners.zip(indices.iter()).try_for_each(|(row, col)| sparse.place([row as f64, col]))?;
        sparse.edges.entries.numbers = self.values(count)?;
        Ok(Array::Sparse(sparse))
    }
}
