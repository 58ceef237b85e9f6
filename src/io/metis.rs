//! METIS graph files (Karypis, the METIS 5 manual).

use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed};
use super::fields::check_index;
use super::format::Format;
use super::integer_lines::{IntegerLine, for_each_line, read_flags};
use super::matrix_file::MatrixFile;
use super::text::{Text, ends_early};
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::{Lists, Matrix, edge_fingerprint};

/// The most weights on a vertex.
const MAX_CONSTRAINTS: u64 = 1024;

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    let header = MetisHeader::read(text)?;
    let header_line = text.line_number();
    let mut body = MetisBody::default();
    for_each_line(text, |line| body.add(&header, &line))?;
    let (lines, listed) = (body.lines.len() as u64, body.neighbours.items.len() as u64);
    if lines < header.vertices && header.leading() > 0 {
        return Err(ends_early(text, lines, header.vertices, "vertices"));
    }
    if listed != 2 * header.edges {
        let edges = header.edges;
        let cause = format!(
            "{edges} edges are declared, each to be listed at both ends, but the file lists \
             {listed} neighbours on {lines} lines"
        );
        return Err(fault(header_line, cause));
    }
    let owners = body.owners(header.vertices as usize)?;
    let matrix = body.take_matrix(&header, &owners);
    let column = |k| {
        let numbers = body.leading.iter().skip(k).step_by(header.leading());
        numbers.copied().collect::<Buffer<_>>().into_vec()
    };
    Ok(MatrixFile {
        symmetry: Symmetry::Symmetric,
        vertex_sizes: header.has_sizes.then(|| column(0)),
        vertex_weights: (header.has_sizes.into()..header.leading()).map(column).collect(),
        ..MatrixFile::new(matrix, Format::Metis, header.field)
    })
}

struct MetisHeader {
    vertices: u64,
    edges: u64,
    has_sizes: bool,
    constraints: usize,
    field: Field,
}

impl MetisHeader {
    fn read(text: &mut Text<'_>) -> Result<Self> {
        let limits = text.limits;
        text.record("the numbers of vertices and edges", |header| {
            let vertices = header.whole("the number of vertices")?;
            let edges = header.whole("the number of edges")?;
            limits.check_shape(vertices, vertices, edges.saturating_mul(2))?;
            let [has_sizes, has_weights, has_costs] = read_flags(header)?;
            let count =
                if header.is_empty() { 0 } else { header.whole("the number of weights")? };
            header.finish("vertices, edges, a format code and the number of weights")?;
            if count > MAX_CONSTRAINTS || (count > 0 && !has_weights) {
                let most = if has_weights { MAX_CONSTRAINTS } else { 0 };
                let cause = format!("{count} vertex weights, but this format code allows {most}");
                return Err(malformed(cause));
            }
            let constraints = count.max(has_weights.into()) as usize;
            let field = if has_costs { Field::Integer } else { Field::Pattern };
            Ok(Self { vertices, edges, has_sizes, constraints, field })
        })
    }

    /// The numbers on a line before its neighbours.
    fn leading(&self) -> usize {
        usize::from(self.has_sizes) + self.constraints
    }
}

/// The lines that are not blank.
#[derive(Default)]
struct MetisBody {
    neighbours: Lists,
    costs: Buffer<f64>,
    leading: Buffer<u32>,
    /// The number and the place of each.
    lines: Buffer<(u64, u64)>,
}

impl MetisBody {
    fn add(&mut self, header: &MetisHeader, line: &IntegerLine<'_>) -> Result<()> {
        let vertices = header.vertices;
        if self.lines.len() as u64 == vertices {
            return Err(malformed(format!("there are more vertices than the {vertices} declared")));
        }
        let Some((leading, edges)) = line.integers.split_at_checked(header.leading()) else {
            return Err(malformed("a vertex weight is missing"));
        };
        let stride = 1 + header.field.width();
        if !edges.len().is_multiple_of(stride) {
            return Err(malformed("the last neighbour has no edge weight"));
        }
        self.leading.extend_from_slice(leading);
        self.lines.push((line.number, line.place));
        for edge in edges.chunks(stride) {
            self.neighbours.items.push(check_index(edge[0].into(), "a neighbour", vertices)?);
            self.costs.extend(edge.get(1).map(|&cost| f64::from(cost)));
        }
        self.neighbours.end_list();
        Ok(())
    }

    /// The vertex of each line, in rising order, such that each edge is listed at both ends.
    ///
    /// A blank line is a vertex without neighbours, but editors add and strip blank lines. The
    /// vertices that have neighbours are just those that are neighbours, which settles it.
    fn owners(&self, vertices: usize) -> Result<Buffer<u32>> {
        let mut owners = Buffer::with_capacity(self.lines.len());
        let mut has_line = Buffer::<bool>::zeroed(vertices);
        has_line.fill(self.lines.len() == vertices);
        self.neighbours.items.iter().for_each(|&vertex| has_line[vertex as usize] = true);
        owners.extend((0..vertices as u32).filter(|&vertex| has_line[vertex as usize]));
        if owners.len() == self.lines.len() && self.is_symmetric(&owners) {
            return Ok(owners);
        }
        // The file is faulty. To name the edge at fault, take line k as vertex k if the lines allow
        // that.
        match self.lines.iter().find(|&&(_, place)| place >= vertices as u64) {
            None => owners = self.lines.iter().map(|&(_, place)| place as u32).collect(),
            Some(_) if owners.len() == self.lines.len() => {}
            Some(&(line, _)) => {
                return Err(fault(
                    line,
                    format_args!("there are more than {vertices} vertex lines"),
                ));
            }
        }
        self.refuse_lone_edge(&owners).map(|()| owners)
    }

    /// Each (vertex, neighbour, cost) that is listed.
    fn edges<'a>(&'a self, owners: &'a [u32]) -> impl Iterator<Item = (u32, u32, u32)> + 'a {
        owners.iter().enumerate().flat_map(move |(list, &from)| {
            let cost = |at| self.costs.get(at).map_or(0, |&cost| cost as u32);
            self.neighbours.span(list).map(move |at| (from, self.neighbours.items[at], cost(at)))
        })
    }

    fn is_symmetric(&self, owners: &[u32]) -> bool {
        let hashes =
            self.edges(owners).map(|(from, to, cost)| edge_fingerprint(from, to, Some(cost)));
        hashes.fold(0, u64::wrapping_add) == 0
    }

    fn refuse_lone_edge(&self, owners: &[u32]) -> Result<()> {
        let mut sorted = Buffer::with_capacity(self.neighbours.items.len());
        sorted.extend(self.edges(owners));
        sorted.sort_unstable();
        let copies =
            |edge| sorted.partition_point(|&e| e <= edge) - sorted.partition_point(|&e| e < edge);
        let is_lone = |&&(from, to, cost): &&_| copies((from, to, cost)) > copies((to, from, cost));
        let Some(&(from, to, _)) = sorted.iter().find(is_lone) else { return Ok(()) };
        let (line, _) = self.lines[owners.partition_point(|&owner| owner < from)];
        let (from, to) = (from + 1, to + 1);
        let how = if self.costs.is_empty() { "" } else { " with the same weight" };
        Err(fault(
            line,
            format_args!("vertex {from} lists {to}, but {to} does not list {from}{how}"),
        ))
    }

    fn take_matrix(&mut self, header: &MetisHeader, owners: &[u32]) -> Matrix<'static> {
        let listed = std::mem::take(&mut self.neighbours);
        let mut offsets = Buffer::<usize>::zeroed(header.vertices as usize + 1);
        for (&vertex, &end) in owners.iter().zip(&listed.offsets[1..]) {
            offsets[vertex as usize + 1] = end;
        }
        (1..offsets.len()).for_each(|at| offsets[at] = offsets[at].max(offsets[at - 1]));
        let pattern = Matrix::from_lists(header.vertices as usize, Lists { offsets, ..listed });
        pattern.with_trusted_values(header.field.values(std::mem::take(&mut self.costs)))
    }
}
