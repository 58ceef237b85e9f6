//! Scotch's source graphs, geometries, orderings and mappings (Pellegrini, the Scotch user's guide).
//!
//! Vertices that have labels are numbered in the rising order of those, in graphs and in lists
//! alike, so that a graph and its ordering agree.

use super::arrays::DenseArray;
use super::edges::Edges;
use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed, on_line};
use super::fields::Fields;
use super::format::Format;
use super::integer_lines::{for_each_line, read_flags};
use super::matrix_file::MatrixFile;
use super::text::{Text, ends_early};
use crate::error::{Error, Result};
use crate::runtime::{Buffer, poll_at};
use crate::sparse::{Matrix, Values};

/// The number on the first line, if it is alone and the next `pairs` lines have two numbers each.
fn lone_number(text: &Text<'_>, pairs: usize) -> Option<u64> {
    let mut lines = text.preview().map(Fields::new).filter(|line| !line.is_empty());
    let mut first = lines.next().filter(|first| first.count() == 1)?;
    let is_pair =
        |mut line: Fields<'_>| line.whole("").is_ok() && line.whole("").is_ok() && line.is_empty();
    let are_pairs = lines.take(pairs).filter(|&line| is_pair(line)).count() == pairs;
    first.whole("").ok().filter(|_| are_pairs)
}

/// The version, 0; the vertices and arcs; the base and the flags.
pub(super) fn has_graph_header(text: &Text<'_>) -> bool {
    lone_number(text, 2) == Some(0)
}

/// The count, and then a line with a label and a number for each vertex.
pub(super) fn is_list(text: &Text<'_>) -> bool {
    lone_number(text, 1).is_some_and(|count| count > 0)
}

/// The number that an ordering or a mapping gives to each vertex.
pub(super) fn read_list(text: &mut Text<'_>) -> Result<Buffer<u32>> {
    let count = text.record("the count", |line| line.whole("the number of vertices"))?;
    text.limits.check_entries(count)?;
    let mut pairs = Buffer::new();
    for_each_line(text, |line| match *line.integers {
        _ if pairs.len() as u64 == count => Err(too_many(count)),
        [label, number] => {
            pairs.push((label.into(), line.number, number));
            Ok(())
        }
        _ => Err(malformed("a line of a Scotch ordering or mapping holds a vertex and one number")),
    })?;
    by_label(text, pairs, count)
}

/// The number of dimensions, the count, and then a line with a label and a point for each vertex.
pub(super) fn is_geometry(text: &Text<'_>) -> bool {
    let mut lines = text.preview().map(Fields::new).filter(|line| !line.is_empty());
    let mut lone = || lines.next().filter(|line| line.count() == 1)?.whole("").ok();
    let (Some(dimensions @ 1..=3), Some(_)) = (lone(), lone()) else { return false };
    lines.next().is_some_and(|line| line.count() as u64 == dimensions + 1)
}

pub(super) fn read_geometry(text: &mut Text<'_>) -> Result<DenseArray> {
    let dimensions = text.record("the dimensions", |line| line.whole("the dimensions"))? as usize;
    let count = text.record("the count", |line| line.whole("the number of vertices"))?;
    text.limits.check_entries(count)?;
    let mut points = Buffer::new();
    while text.peek_record()?.is_some() {
        let number = text.line_number() + 1;
        points.push(text.record("a point", |line| {
            if points.len() as u64 == count {
                return Err(too_many(count));
            }
            let (label, mut point) = (line.whole("the vertex")?, [0.0; 3]);
            for coordinate in point.iter_mut().take(dimensions) {
                *coordinate = line.real("the coordinate")?;
            }
            line.finish("a vertex and its coordinates").map(|()| (label, number, point))
        })?);
    }
    let sorted = by_label(text, points, count)?;
    let numbers: Buffer<_> = sorted.iter().flat_map(|it| &it[..dimensions]).copied().collect();
    Ok(DenseArray::from_rows(sorted.len(), dimensions, Field::Real, &numbers))
}

fn too_many(count: u64) -> Error {
    malformed(format!("there are more vertices than the {count} declared"))
}

/// From the label, the line and the item of each of `count` vertices to their items in order.
fn by_label<T: Copy>(
    text: &Text<'_>,
    mut vertices: Buffer<(u64, u64, T)>,
    count: u64,
) -> Result<Buffer<T>> {
    if (vertices.len() as u64) < count {
        return Err(ends_early(text, vertices.len() as u64, count, "vertices"));
    }
    vertices.sort_unstable_by_key(|&(label, line, _)| (label, line));
    match vertices.windows(2).find(|two| two[0].0 == two[1].0) {
        Some(two) => {
            Err(fault(two[1].1, format_args!("vertex {} is listed a second time", two[1].0)))
        }
        None => Ok(vertices.iter().map(|&(.., item)| item).collect()),
    }
}

/// A vertex as the file lists it.
struct ListedVertex {
    label: u32,
    line: u64,
    weight: u32,
    /// Where its arcs are among the numbers of the file.
    arcs: std::ops::Range<usize>,
}

pub(super) fn read_graph(text: &mut Text<'_>) -> Result<MatrixFile> {
    let limits = text.limits;
    text.record("the version", |line| match line.whole("the version")? {
        0 => line.finish("the version"),
        version => Err(malformed(format!("a source graph has version 0, not {version}"))),
    })?;
    let (count, arcs) = text.record("the numbers of vertices and arcs", |line| {
        let sizes = (line.whole("the number of vertices")?, line.whole("the number of arcs")?);
        limits.check_shape(sizes.0, sizes.0, sizes.1)?;
        line.finish("vertices and arcs").map(|()| sizes)
    })?;
    let sizes_line = text.line_number();
    let (base, [has_labels, has_costs, has_weights]) =
        text.record("the base and flags", |line| {
            let base @ (0 | 1) = line.whole("the base")? else {
                return Err(malformed("the base must be 0 or 1"));
            };
            let flags = read_flags(line)?;
            line.finish("the base and the flags").map(|()| (base as u32, flags))
        })?;

    // Scotch reads numbers, not lines, so a vertex may run over several.
    let (mut numbers, mut lines) = (Buffer::new(), Buffer::new());
    for_each_line(text, |line| {
        lines.push((numbers.len(), line.number));
        numbers.extend_from_slice(line.integers);
        Ok(())
    })?;
    let line_of = |at: usize| lines[lines.partition_point(|&(start, _)| start <= at) - 1].1;
    let (leading, stride) =
        (usize::from(has_labels) + usize::from(has_weights), 1 + usize::from(has_costs));
    let (mut vertices, mut at) = (Buffer::new(), 0);
    for index in 0..count {
        let end =
            |&degree: &u32| (at + leading + 1).checked_add((degree as usize).checked_mul(stride)?);
        let Some(end) = numbers.get(at + leading).and_then(end).filter(|&end| end <= numbers.len())
        else {
            return Err(ends_early(text, index, count, "vertices"));
        };
        vertices.push(ListedVertex {
            label: if has_labels { numbers[at] } else { index as u32 + base },
            line: line_of(at),
            weight: numbers[at + usize::from(has_labels)],
            arcs: at + leading + 1..end,
        });
        at = end;
    }
    if at < numbers.len() {
        return Err(on_line(line_of(at), too_many(count)));
    }
    vertices.sort_unstable_by_key(|vertex| (vertex.label, vertex.line));
    let edges = join(&vertices, &numbers, has_costs)?;
    if edges.count() != arcs {
        let cause = format!("{arcs} arcs are declared, but there are {}", edges.count());
        return Err(fault(sizes_line, cause));
    }
    let field = if has_costs { Field::Integer } else { Field::Pattern };
    let file =
        Edges { field, ..edges }.into_file([count; 2], Symmetry::General, Format::Scotch, &limits);
    let file = file.map_err(|error| on_line(sizes_line, error))?;
    // Repeats are merged, since an arc may be repeated at one of its ends only.
    let matrix = file.matrix.canonical();
    check_symmetry(&matrix, &vertices)?;
    let weights = || vertices.iter().map(|vertex| vertex.weight).collect::<Buffer<_>>().into_vec();
    let vertex_weights = has_weights.then(weights).into_iter().collect();
    Ok(MatrixFile { matrix, symmetry: Symmetry::Symmetric, vertex_weights, ..file })
}

/// The arcs between vertices that are sorted by their labels.
fn join(vertices: &[ListedVertex], numbers: &[u32], has_costs: bool) -> Result<Edges> {
    if let Some([_, second]) = vertices.windows(2).find(|two| two[0].label == two[1].label) {
        return Err(fault(
            second.line,
            format_args!("label {} is used a second time", second.label),
        ));
    }
    let index_of = |label: u32| {
        let guess = label.wrapping_sub(vertices[0].label) as usize;
        match vertices.get(guess) {
            Some(vertex) if vertex.label == label => Ok(guess),
            _ => vertices.binary_search_by_key(&label, |vertex| vertex.label),
        }
    };
    let mut edges = Edges::default();
    for (from, vertex) in vertices.iter().enumerate() {
        poll_at(from);
        for arc in numbers[vertex.arcs.clone()].chunks(1 + usize::from(has_costs)) {
            let label = arc[arc.len() - 1];
            let Ok(to) = index_of(label) else {
                return Err(fault(vertex.line, format_args!("the neighbour {label} is no vertex")));
            };
            edges.push(([from as u32, to as u32], has_costs.then(|| arc[0].into())));
        }
    }
    Ok(edges)
}

fn check_symmetry(sorted: &Matrix<'_>, vertices: &[ListedVertex]) -> Result<()> {
    let weight = |entry: usize| match sorted.values() {
        Values::Real(weights) => weights[entry],
        _ => 1.0,
    };
    for (entry, (from, to)) in sorted.positions().enumerate() {
        poll_at(entry);
        let back = sorted.row(to as usize).binary_search(&from);
        if !back.is_ok_and(|at| weight(sorted.span(to as usize).start + at) == weight(entry)) {
            let (ListedVertex { label: from, line, .. }, to) =
                (&vertices[from as usize], vertices[to as usize].label);
            let how = if back.is_ok() { " with the same weight" } else { "" };
            let cause = format!("vertex {from} lists {to}, but {to} does not list {from}{how}");
            return Err(fault(*line, cause));
        }
    }
    Ok(())
}
