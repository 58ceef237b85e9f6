//! `.npz` files: zip archives of `.npy` files. SciPy's `save_npz` stores a sparse matrix as its
//! `format`, its `shape`, its `data` and the index arrays of its layout.

use super::array::{Array, SparseArray};
use super::npy::{Npy, split};
use super::numbers::size;
use super::variables::Variables;
use crate::error::Result;
use crate::io::entries::Field;
use crate::io::faults::{malformed, within};
use crate::io::fields::quoted;
use crate::io::format::Format;
use crate::io::zip_file::Zip;
use crate::runtime::{Buffer, poll_at};

pub fn is_npz(zip: &Zip<'_>) -> bool {
    !zip.names.is_empty() && zip.names.iter().all(|name| name.ends_with(".npy"))
}

pub fn read_npz(zip: &Zip<'_>) -> Result<Variables> {
    let mut members = Members(Buffer::new());
    for index in 0..zip.names.len() {
        let bytes = zip.member(index)?;
        members.0.push((zip.names[index].trim_end_matches(".npy").into(), bytes));
    }
    let mut variables = Variables::new(Format::Numpy);
    let layout = members.layout()?;
    let parts = ["format", "shape", "data", "indices", "indptr", "row", "col", "coords", "offsets"];
    if let Some(layout) = &layout {
        variables.add("matrix".into(), Array::Sparse(members.sparse(layout)?));
    }
    for (name, bytes) in &members.0 {
        let is_part = layout.is_some() && parts.contains(&name.as_str());
        // Strings, objects and arrays of other dimensions are not what anyone asks for.
        if !is_part && let Ok(dense) = Npy::parse(bytes).and_then(|array| array.to_dense()) {
            variables.add(name.clone(), Array::Dense(dense));
        }
    }
    Ok(variables)
}

struct Members(Buffer<(String, Buffer<u8>)>);

impl Members {
    fn find(&self, name: &str) -> Option<&[u8]> {
        self.0.iter().find(|member| member.0 == name).map(|member| &member.1[..])
    }

    fn array(&self, name: &str) -> Result<Npy<'_>> {
        let bytes = self.find(name).ok_or_else(|| malformed("this array is missing"));
        bytes.and_then(Npy::parse).map_err(|error| within(name, error))
    }

    /// An array of indices with as many dimensions as there are `sizes`, and of those that are given.
    fn indices(&self, name: &str, sizes: &[Option<usize>]) -> Result<Npy<'_>> {
        let array = self.array(name)?;
        let fits = |(size, wanted): (&usize, &Option<usize>)| wanted.is_none_or(|it| it == *size);
        if array.field == Field::Complex
            || array.shape.len() != sizes.len()
            || !array.shape.iter().zip(sizes).all(fits)
        {
            return Err(malformed(format!("{name} does not fit the other arrays")));
        }
        Ok(array)
    }

    /// The name of the sparse layout, if this is a sparse matrix.
    fn layout(&self) -> Result<Option<Buffer<u8>>> {
        let has = |names: &[&str]| names.iter().all(|name| self.find(name).is_some());
        if let Some(bytes) = self.find("format").filter(|_| has(&["data"])) {
            // The letters have one byte or four.
            return Ok(Some(split(bytes)?.2.iter().copied().filter(|&byte| byte != 0).collect()));
        }
        if has(&["indices", "indptr"]) {
            let cause =
                "nothing says whether indptr is by rows or by columns; use SciPy's save_npz";
            return Err(malformed(cause));
        }
        Ok(has(&["row", "col", "data", "shape"]).then(|| b"coo".iter().copied().collect()))
    }

    fn sparse(&self, layout: &[u8]) -> Result<SparseArray> {
        let (shape, data) = (self.indices("shape", &[None])?, self.array("data")?);
        let (rows, cols) = match shape.len() {
            1 => (size(shape.numbers.get(0))?, 1),
            2 => (size(shape.numbers.get(0))?, size(shape.numbers.get(1))?),
            count => {
                return Err(malformed(format!("the array has {count} dimensions, not 1 or 2")));
            }
        };
        let mut sparse = SparseArray::new(rows, cols, data.field)?;
        match (layout, &data.shape[..]) {
            // A sparse vector is stored as one row, and read as one column.
            (b"csr", [_]) => self.compressed(&mut sparse, &data, shape.len() == 1, [1, 1]),
            (b"csc", [_]) => self.compressed(&mut sparse, &data, true, [1, 1]),
            (b"bsr", &[_, height, width]) => {
                self.compressed(&mut sparse, &data, false, [height, width])
            }
            (b"coo", [_]) => self.coordinates(&mut sparse, &data, shape.len()),
            (b"dia", &[count, length]) => self.diagonals(&mut sparse, &data, count, length),
            (b"csr" | b"csc" | b"bsr" | b"coo" | b"dia", _) => {
                Err(malformed("data has the wrong number of dimensions"))
            }
            _ => Err(malformed(format!("{} is no sparse layout of SciPy's", quoted(layout)))),
        }?;
        Ok(sparse)
    }

    /// Lists of blocks, which are single entries outside BSR.
    fn compressed(
        &self,
        sparse: &mut SparseArray,
        data: &Npy<'_>,
        is_by_columns: bool,
        [height, width]: [usize; 2],
    ) -> Result<()> {
        let lines = sparse.sizes[usize::from(is_by_columns)];
        if height == 0 || width == 0 || !lines.is_multiple_of(height) {
            return Err(malformed(format!("blocks of {height} by {width} do not tile the matrix")));
        }
        let indices = self.indices("indices", &[Some(data.shape[0])])?.numbers;
        let pointers =
            self.indices("indptr", &[None])?.numbers.pointers(lines / height, indices.len())?;
        for (line, ends) in pointers.windows(2).enumerate() {
            for block in ends[0]..ends[1] {
                let first = size(indices.get(block))? as f64 * width as f64;
                for (i, j) in (0..height).flat_map(|i| (0..width).map(move |j| (i, j))) {
                    let (along, across) = ((line * height + i) as f64, first + j as f64);
                    sparse.place(if is_by_columns { [across, along] } else { [along, across] })?;
                    sparse.edges.entries.numbers.extend(data.value(&[block, i, j]));
                }
            }
        }
        Ok(())
    }

    fn coordinates(
        &self,
        sparse: &mut SparseArray,
        data: &Npy<'_>,
        dimensions: usize,
    ) -> Result<()> {
        let count = Some(data.len());
        if self.find("coords").is_some() {
            let coords = self.indices("coords", &[Some(dimensions), count])?;
            let index =
                |axis, at| if axis < dimensions { coords.value(&[axis, at]).sum() } else { 0.0 };
            (0..data.len()).try_for_each(|at| sparse.place([index(0, at), index(1, at)]))?;
        } else {
            let (rows, cols) = (self.indices("row", &[count])?, self.indices("col", &[count])?);
            let mut positions = rows.numbers.iter().zip(cols.numbers.iter());
            positions.try_for_each(|(row, col)| {
                sparse.place(if dimensions == 1 { [col, row] } else { [row, col] })
            })?;
        }
        sparse.edges.entries.numbers.extend(data.numbers.iter());
        Ok(())
    }

    /// `data[k, j]` is in column `j` and row `j - offsets[k]`. Zeros only pad the diagonals.
    fn diagonals(
        &self,
        sparse: &mut SparseArray,
        data: &Npy<'_>,
        count: usize,
        length: usize,
    ) -> Result<()> {
        let [rows, cols] = sparse.sizes;
        for (k, offset) in self.indices("offsets", &[Some(count)])?.numbers.iter().enumerate() {
            for col in 0..length.min(cols) {
                poll_at(col);
                let (row, index) = (col as f64 - offset, [k, col]);
                if (0.0..rows as f64).contains(&row) && data.value(&index).any(|x| x != 0.0) {
                    sparse.place([row, col as f64])?;
                    sparse.edges.entries.numbers.extend(data.value(&index));
                }
            }
        }
        Ok(())
    }
}
