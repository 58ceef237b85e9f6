//! The `out.*` files of the KONECT collection (Kunegis, the KONECT handbook).
//!
//! The first line is `% sym`, `% asym` or `% bip` and the kind of weights. A second may give the
//! numbers of edges, rows and columns. An edge is two vertices from 1, a weight and a time, of
//! which the last two are optional.

use super::edges::Edges;
use super::entries::Symmetry;
use super::faults::{fault, on_line};
use super::fields::Fields;
use super::format::Format;
use super::matrix_file::MatrixFile;
use super::text::{Text, ends_early};
use crate::error::Result;
use crate::sparse::MAX_DIMENSION;

/// Each comment before the first edge, without its mark, and with its line.
fn comments<'t>(text: &'t Text<'_>) -> impl Iterator<Item = (u64, Fields<'t>)> {
    let lines = (1..).zip(text.preview()).take_while(|(_, line)| Fields::new(line).is_empty());
    lines.filter_map(|(at, line)| Some((at, Fields::new(line.trim_ascii().strip_prefix(b"%")?))))
}

pub(super) fn has_header(text: &Text<'_>) -> bool {
    comments(text).next().is_some_and(|(_, mut words)| {
        ["sym", "asym", "bip"].iter().any(|kind| words.take_word(kind)) && words.count() <= 1
    })
}

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    let (line, mut words) = comments(text).next().unwrap_or((1, Fields::new(&[])));
    let [is_symmetric, _, is_bipartite] = ["sym", "asym", "bip"].map(|kind| words.take_word(kind));
    if words.take_word("dynamic") {
        let cause = "a dynamic network lists edges that come and go, and is no one matrix";
        return Err(fault(line, cause));
    }
    let declared = comments(text).skip(1).find_map(|(line, mut words)| {
        let counts = [words.whole("").ok()?, words.whole("").ok()?, words.whole("").ok()?];
        words.is_empty().then_some((line, counts))
    });
    let square =
        |[rows, cols]: [u64; 2]| if is_bipartite { [rows, cols] } else { [rows.max(cols); 2] };
    let mut bounds = [MAX_DIMENSION as u64; 2];
    if let Some((line, [count, rows, cols])) = declared {
        text.limits.check_shape(rows, cols, count).map_err(|error| on_line(line, error))?;
        bounds = square([rows, cols]);
    }
    text.peek_record()?;
    let edges = Edges::read(text, |mut fields| {
        let ends = [fields.index("the row", bounds[0])?, fields.index("the column", bounds[1])?];
        let weight = (!fields.is_empty()).then(|| fields.real("the weight")).transpose()?;
        (!fields.is_empty()).then(|| fields.real("the time")).transpose()?;
        fields.finish("two vertices, a weight and a time").map(|()| Some((ends, weight)))
    })?;
    // The count may be that of multiple edges, each of which is listed once with its multiplicity.
    if let Some((_, [count, ..])) = declared
        && edges.count() < count
        && edges.entries.numbers.iter().sum::<f64>() != count as f64
    {
        return Err(ends_early(text, edges.count(), count, "edges"));
    }
    let sizes = if declared.is_some() { bounds } else { square(edges.extent()) };
    let symmetry = if is_symmetric { Symmetry::Symmetric } else { Symmetry::General };
    let file = edges.into_file(sizes, symmetry, Format::EdgeList, &text.limits)?;
    Ok(MatrixFile { is_graph: !is_bipartite, ..file })
}
