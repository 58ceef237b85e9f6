//! The formats of the DIMACS and PACE challenges: comments that start with `c`, a line
//! `p PROBLEM SIZES`, and then a line for each edge, set or clause, with vertices from 1.
//! Their Steiner tree problems come in SteinLib's sections instead.

use super::arrays::DenseArray;
use super::edges::{Edge, Edges};
use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed, on_line};
use super::fields::{Fields, check_index, quoted};
use super::format::Format;
use super::matrix_file::MatrixFile;
use super::text::{Text, ends_early};
use crate::error::Result;
use crate::runtime::Buffer;

#[derive(Clone, Copy, PartialEq)]
enum DimacsProblem {
    /// `e u v [weight]`, or the same without the letter.
    Edges,
    /// `a u v weight`.
    Arcs,
    /// `a u v low capacity cost`.
    Flow,
    /// `u v`, where the second side's vertices are numbered after the first's.
    Bipartite,
    /// The members of a set.
    Sets,
    /// The same, after the set's own number.
    NumberedSets,
    /// Variables with signs, up to a 0.
    Clauses,
}

const PROBLEMS: [(DimacsProblem, &str); 7] = [
    (DimacsProblem::Edges, "edge edges col clq mat tw td tdp cep tww ds vc"),
    (DimacsProblem::Arcs, "sp max asn"),
    (DimacsProblem::Flow, "min"),
    (DimacsProblem::Bipartite, "ocr"),
    (DimacsProblem::Sets, "hs"),
    (DimacsProblem::NumberedSets, "htd"),
    (DimacsProblem::Clauses, "cnf"),
];

fn is_comment(fields: Fields<'_>) -> bool {
    match fields.rest() {
        [b'c' | b'C', rest @ ..] => !rest.first().is_some_and(u8::is_ascii_alphanumeric),
        _ => fields.is_empty(),
    }
}

/// How many lines come before the first that is no comment, and that line.
fn first_line<'t>(text: &'t Text<'_>) -> (usize, Fields<'t>) {
    let mut lines = text.preview().map(Fields::new).enumerate();
    lines.find(|&(_, line)| !is_comment(line)).unwrap_or((0, Fields::new(&[])))
}

fn is_steiner(mut line: Fields<'_>) -> bool {
    line.take_word("33D32945")
        || (line.take_word("section") && ["graph", "comment"].iter().any(|it| line.take_word(it)))
}

pub(super) fn has_header(text: &Text<'_>) -> bool {
    let (_, mut line) = first_line(text);
    let ends_in_size = line.last().is_some_and(|last| last.iter().all(u8::is_ascii_digit));
    is_steiner(line) || (line.count() >= 4 && ends_in_size && line.take_word("p"))
}

/// Passes the comments, which are kept, and parses the line after them.
fn read_header<T>(
    text: &mut Text<'_>,
    parse: impl FnOnce(&mut Fields<'_>) -> Result<T>,
) -> Result<T> {
    text.pass_title(first_line(text).0)?;
    text.record("the problem line", |line| match line.take_word("p") {
        true => parse(line),
        false => Err(malformed("there is no problem line, such as \"p edge 4 5\"")),
    })
}

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    if is_steiner(first_line(text).1) {
        return read_steiner(text);
    }
    let limits = text.limits;
    let (problem, sizes, count) = read_header(text, |line| {
        let known =
            PROBLEMS.iter().find(|(_, words)| words.split(' ').any(|it| line.take_word(it)));
        let Some(&(problem, _)) = known else {
            let word = quoted(line.next().unwrap_or_default());
            return Err(malformed(format!("the problem {word} is no graph that can be read")));
        };
        let vertices = line.whole("the number of vertices")?;
        let others = match problem {
            DimacsProblem::Bipartite => line.whole("the number of vertices on the second side")?,
            _ => vertices,
        };
        let count = line.whole("the number of edges")?;
        let sizes = match problem {
            DimacsProblem::Sets | DimacsProblem::NumberedSets | DimacsProblem::Clauses => {
                [count, vertices]
            }
            _ => [vertices, others],
        };
        // The members of sets are not declared, so empty columns are counted once all is read.
        limits.check_shape(sizes[0], sizes[1], count.max(sizes[1]))?;
        Ok((problem, sizes, count))
    })?;
    let header_line = text.line_number();
    let (edges, seen) = match problem {
        DimacsProblem::Sets | DimacsProblem::NumberedSets | DimacsProblem::Clauses => {
            read_sets(text, problem, sizes)?
        }
        _ => {
            let edges = Edges::read(text, |line| read_edge(line, problem, sizes))?;
            let seen = edges.count();
            (edges, seen)
        }
    };
    let symmetry =
        if problem == DimacsProblem::Edges { Symmetry::Symmetric } else { Symmetry::General };
    let is_weighted = edges.field != Field::Pattern;
    let file = (edges.into_file(sizes, symmetry, Format::Dimacs, &limits))
        .map_err(|error| on_line(header_line, error))?;
    // Many colouring problems list each edge in both directions, and some declare it twice as well.
    let entries = file.matrix.entries() as u64;
    let is_doubled = problem == DimacsProblem::Edges && !is_weighted && entries == seen.max(count);
    if seen != count && !(is_doubled && seen.max(count) == 2 * seen.min(count)) {
        return Err(miscounted(text, header_line, seen, count));
    }
    let is_graph =
        matches!(problem, DimacsProblem::Edges | DimacsProblem::Arcs | DimacsProblem::Flow);
    Ok(MatrixFile { is_graph, ..file })
}

fn miscounted(text: &Text<'_>, header_line: u64, seen: u64, count: u64) -> crate::Error {
    if seen < count {
        return ends_early(text, seen, count, "edges");
    }
    fault(header_line, format_args!("{count} edges are declared, but there are {seen}"))
}

fn read_edge(
    mut line: Fields<'_>,
    problem: DimacsProblem,
    [rows, cols]: [u64; 2],
) -> Result<Option<Edge>> {
    // An `n` line describes a vertex. A lone number is part of a drawing's order.
    if is_comment(line)
        || line.take_word("n")
        || (problem == DimacsProblem::Bipartite && line.count() == 1)
    {
        return Ok(None);
    }
    line.take_word(if problem == DimacsProblem::Edges { "e" } else { "a" });
    if problem == DimacsProblem::Bipartite {
        let [a, b] = [line.whole("the vertex")?, line.whole("the vertex")?];
        let row = check_index(a.min(b), "the first side's vertex", rows)?;
        let col = a.max(b).checked_sub(rows + 1).filter(|&col| col < cols);
        let col =
            col.ok_or_else(|| malformed(format!("neither {a} nor {b} is on the second side")))?;
        return line.finish("two vertices").map(|()| Some(([row, col as u32], None)));
    }
    let ends = [line.index("the vertex", rows)?, line.index("the vertex", cols)?];
    if problem == DimacsProblem::Flow {
        line.real("the lower bound")?;
        line.real("the capacity")?;
    }
    let has_weight = problem != DimacsProblem::Edges || !line.is_empty();
    let weight = has_weight.then(|| line.real("the weight")).transpose()?;
    line.finish("one edge").map(|()| Some((ends, weight)))
}

/// A row for each set or clause. Gives their number too.
fn read_sets(
    text: &mut Text<'_>,
    problem: DimacsProblem,
    [rows, cols]: [u64; 2],
) -> Result<(Edges, u64)> {
    let (mut edges, mut seen, mut is_open) = (Edges::default(), 0, false);
    while text.peek_record()?.is_some() {
        text.limits.check_entries(edges.count())?;
        text.record("a set", |line| {
            if is_comment(*line) {
                return Ok(());
            }
            let own = (problem == DimacsProblem::NumberedSets)
                .then(|| line.index("the set", rows))
                .transpose()?;
            for field in line {
                if problem == DimacsProblem::Clauses && field == b"0" {
                    // SATLIB's files end in a 0 of their own.
                    (seen, is_open) = (rows.min(seen + 1), false);
                    continue;
                }
                if seen == rows {
                    return Err(malformed(format!("this line is after the {rows} declared")));
                }
                let unsigned =
                    field.strip_prefix(b"-").filter(|_| problem == DimacsProblem::Clauses);
                let col = Fields::new(unsigned.unwrap_or(field)).index("the vertex", cols)?;
                edges.push(([own.unwrap_or(seen as u32), col], None));
                is_open = problem == DimacsProblem::Clauses;
            }
            seen = rows.min(seen + u64::from(problem != DimacsProblem::Clauses));
            Ok(())
        })?;
    }
    Ok((edges, seen + u64::from(is_open)))
}

/// The section `Graph` has `Nodes n`, `Edges m` or `Arcs m`, and lines `E u v w` or `A u v w`.
fn read_steiner(text: &mut Text<'_>) -> Result<MatrixFile> {
    let limits = text.limits;
    let starts_graph =
        |line: &mut Fields<'_>| Ok(line.take_word("section") && line.take_word("graph"));
    while !text.record("the section Graph", starts_graph)? {}
    let vertices = text.record("the number of vertices", |line| {
        line.take_word("nodes");
        line.whole("the number of vertices")
    })?;
    let (problem, count) = text.record("the number of edges", |line| {
        let problem =
            if line.take_word("edges") { DimacsProblem::Edges } else { DimacsProblem::Arcs };
        line.take_word("arcs");
        let count = line.whole("the number of edges")?;
        limits.check_shape(vertices, vertices, count).map(|()| (problem, count))
    })?;
    let (mut edges, header_line) = (Edges::default(), text.line_number());
    while text.record("the end of the section Graph", |line| {
        if line.take_word("end") {
            return Ok(false);
        }
        read_edge(*line, problem, [vertices; 2])?.into_iter().for_each(|edge| edges.push(edge));
        limits.check_entries(edges.count()).map(|()| true)
    })? {}
    if edges.count() != count {
        return Err(miscounted(text, header_line, edges.count(), count));
    }
    // The end of a compressed stream has its checksum.
    while text.line()?.is_some() {}
    let symmetry =
        if problem == DimacsProblem::Edges { Symmetry::Symmetric } else { Symmetry::General };
    edges.into_file([vertices; 2], symmetry, Format::Dimacs, &limits)
}

/// The `.co` file that goes with a road network: `p aux sp co n`, and `v id x y` for each vertex.
pub(super) fn read_coordinates(text: &mut Text<'_>) -> Result<DenseArray> {
    let limits = text.limits;
    let count = read_header(text, |line| {
        if !["aux", "sp", "co"].iter().all(|word| line.take_word(word)) {
            return Err(malformed("this is a graph, but coordinates start with \"p aux sp co\""));
        }
        let count = line.whole("the number of vertices")?;
        limits.check_shape(count, 2, count).map(|()| count)
    })?;
    let mut numbers = Buffer::new();
    while text.peek_record()?.is_some() {
        text.record("a vertex", |line| {
            if is_comment(*line) {
                return Ok(());
            }
            line.take_word("v");
            let next = numbers.len() / 2;
            if line.index("the vertex", count)? as usize != next {
                return Err(malformed(format!("vertex {} should come here", next + 1)));
            }
            numbers.extend([line.real("the coordinate")?, line.real("the coordinate")?]);
            line.finish("a vertex and two coordinates")
        })?;
    }
    match numbers.len() / 2 {
        rows if rows as u64 == count => Ok(DenseArray::from_rows(rows, 2, Field::Real, &numbers)),
        rows => Err(ends_early(text, rows as u64, count, "vertices")),
    }
}
