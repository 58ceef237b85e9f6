//! Edge lists: `from to` or `from to weight` on each line.

use super::columns::Table;
use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed};
use super::fields::Fields;
use super::format::Format;
use super::matrix_file::MatrixFile;
use super::options::{IndexBase, ReadOptions};
use super::text::Text;
use super::triplets::{Shape, Triplets};
use crate::error::Result;

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<MatrixFile> {
    let table = Table::start(text)?;
    let rule = "the columns must be from, to and weight, in that order";
    table.refuse_heading(0, &["to", "target", "dst", "weight", "id"], rule)?;
    table.refuse_heading(1, &["from", "source", "src", "weight"], rule)?;
    let field = match table.width {
        2 => Field::Pattern,
        3 => Field::Real,
        width => {
            let cause = format!("an edge is two vertices and at most a weight, not {width} fields");
            return Err(fault(table.first_line, cause).about("format"));
        }
    };
    let number = |fields: &mut Fields<'_>, column| match column {
        2 => fields.real("the weight"),
        _ => match fields.whole("the vertex")? {
            0 if options.edge_base == Some(IndexBase::One) => {
                Err(malformed("a vertex is 0, but they were said to count from 1"))
            }
            vertex => Ok(vertex as f64),
        },
    };
    let numbers = table.read(text, number)?;
    let edges = numbers.chunks(table.width);
    if options.format.is_none() && starts_with_sizes(&numbers, table.width) {
        let cause = "this line could be the sizes or the first edge; remove it, or name the format";
        return Err(fault(table.first_line, cause).about("format"));
    }
    let ends = edges.clone().flat_map(|edge| &edge[..2]).map(|&vertex| vertex as u64);
    let (low, high) = ends.fold((1, 0), |(low, high), v| (v.min(low), v.max(high)));
    let base = options.edge_base.map_or(low, |base| base.first().into());
    let vertices = high.saturating_add(1) - base;
    text.limits.check_shape(vertices, vertices, edges.len() as u64)?;
    let mut entries = Triplets::with_room(edges.len(), field);
    let index = |vertex: f64| (vertex as u64 - base) as u32;
    edges.for_each(|edge| entries.push(index(edge[0]), index(edge[1]), &edge[2..]));
    drop(numbers);
    let rows = vertices as usize;
    let shape = Shape { rows, cols: rows, field, symmetry: Symmetry::General };
    Ok(MatrixFile::new(shape.assemble(&[entries]), Format::EdgeList, field))
}

/// Whether the first line reads as `vertices edges` or `rows columns entries` for the rest.
fn starts_with_sizes(numbers: &[f64], width: usize) -> bool {
    let Some((sizes, rest)) = numbers.split_at_checked(width) else { return false };
    let (rows, cols, count) = (sizes[0], sizes[width - 2], sizes[width - 1]);
    let mut edges = rest.chunks(width);
    count > 1.0 && count == edges.len() as f64 && edges.all(|e| e[0] <= rows && e[1] <= cols)
}
