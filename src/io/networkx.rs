//! What NetworkX's `write_edgelist` writes: two vertices and a Python dictionary on each line. Lists
//! of named vertices are read here even if they have a bare weight, or nothing, in its place.

use super::edges::{Edges, read_vertex};
use super::faults::{fault, malformed};
use super::fields::{Fields, is_blank};
use super::matrix_file::MatrixFile;
use super::options::IndexBase;
use super::table::{heads_an_edge_list, is_numeric};
use super::text::Text;
use crate::error::Result;
use crate::runtime::{Buffer, poll_at, sort_stably};
use crate::sparse::check_dimension;

/// Whether the first line ends in a dictionary. An adjacency list, whose lines may look like edges
/// with weights, is refused by the comments that NetworkX starts it with.
pub(super) fn is_edge_list(text: &mut Text<'_>) -> Result<bool> {
    if text.preview().nth(1).is_some_and(|line| line.starts_with(b"# GMT ")) {
        return Err(fault(2, "this is an adjacency list of NetworkX; save it with write_edgelist"));
    }
    Ok(text.peek_record()?.is_some_and(|line| split(line).is_ok()))
}

pub(super) fn read(text: &mut Text<'_>, base: Option<IndexBase>) -> Result<MatrixFile> {
    let first = split(text.peek_record()?.unwrap_or_default())?.0;
    if first.iter().any(|name| Fields::new(name).whole("").is_err()) {
        return read_named(text, split);
    }
    let edges = Edges::read(text, |line| {
        let (names, weight) = split(line.rest())?;
        let [from, to] = names.map(|name| read_vertex(&mut Fields::new(name), base));
        Ok(Some(([from?, to?], weight)))
    })?;
    edges.into_square(base, &text.limits)
}

/// Whether the next lines are all edges between names, and the first is no line of headings.
pub(super) fn has_bare_names(text: &Text<'_>) -> bool {
    let mut lines = text.preview().filter(|line| !Fields::new(line).is_empty()).peekable();
    let is_name = |name: &&[u8]| !is_numeric(name.strip_prefix(b"\"").unwrap_or(name));
    let is_named = |line| split_bare(line).is_ok_and(|(names, _)| names.iter().all(is_name));
    lines.peek().is_some_and(|first| !heads_an_edge_list(first)) && lines.all(is_named)
}

pub(super) fn read_bare_names(text: &mut Text<'_>) -> Result<MatrixFile> {
    read_named(text, split_bare)
}

/// The names of the two vertices, and the weight.
type NamedEdge<'a> = ([&'a [u8]; 2], Option<f64>);

fn split_bare(line: &[u8]) -> Result<NamedEdge<'_>> {
    let mut fields = Fields::new(line);
    let (from, to) =
        fields.next().zip(fields.next()).ok_or_else(|| malformed("a vertex is missing"))?;
    let weight = (!fields.is_empty()).then(|| fields.real("the weight")).transpose()?;
    fields.finish("two vertices and a weight").map(|()| ([from, to], weight))
}

/// Numbers the vertices in the order in which they first appear, as `read_edgelist` does.
fn read_named(
    text: &mut Text<'_>,
    split: fn(&[u8]) -> Result<NamedEdge<'_>>,
) -> Result<MatrixFile> {
    let (mut edges, mut letters, mut spans) = (Edges::default(), Buffer::new(), Buffer::new());
    while text.peek_record()?.is_some() {
        text.limits.check_entries(edges.count() + 1)?;
        text.record("an edge", |line| {
            let (names, weight) = split(line.rest())?;
            for name in names {
                spans.push(letters.len()..letters.len() + name.len());
                letters.extend_from_slice(name);
            }
            edges.push(([0, 0], weight));
            Ok(())
        })?;
    }
    let name = |&end: &usize| &letters[spans[end].clone()];
    let mut sorted: Buffer<_> = (0..spans.len()).collect();
    sort_stably(&mut sorted, name);
    let mut vertices: Buffer<_> = sorted.chunk_by(|a, b| name(a) == name(b)).collect();
    vertices.sort_unstable_by_key(|ends| ends[0]);
    check_dimension("rows", vertices.len())?;
    let all_ends = edges.entries.positions.as_flattened_mut();
    for (vertex, ends) in vertices.iter().enumerate() {
        poll_at(vertex);
        ends.iter().for_each(|&end| all_ends[end] = vertex as u32);
    }
    edges.into_square(Some(IndexBase::Zero), &text.limits)
}

/// The weight is the dictionary's `weight`.
fn split(line: &[u8]) -> Result<NamedEdge<'_>> {
    let wrong = || malformed("the line should hold two vertices and a dictionary, such as {}");
    let (open, close) = (memchr::memchr(b'{', line), memchr::memrchr(b'}', line));
    let (open, close) = open.zip(close).filter(|(open, close)| open < close).ok_or_else(wrong)?;
    // A spreadsheet quotes a dictionary that has a comma in it.
    let (before, after) = (&line[..open], &line[close + 1..]);
    let (before, after) =
        before.strip_suffix(b"\"").zip(after.strip_prefix(b"\"")).unwrap_or((before, after));
    let mut names = items(before, |byte| is_blank(byte) || b",;".contains(&byte));
    let (Some(from), Some(to), None) = (names.next(), names.next(), names.next()) else {
        return Err(wrong());
    };
    Fields::new(after).finish("two vertices and a dictionary")?;
    let mut weight = None;
    for item in items(&line[open + 1..close], |byte| byte == b',') {
        let mut halves = items(item, |byte| byte == b':');
        let (key, value) = halves.next().zip(halves.next()).ok_or_else(wrong)?;
        if key.eq_ignore_ascii_case(b"'weight'") || key.eq_ignore_ascii_case(b"\"weight\"") {
            // NumPy 2 prints a number as `np.float64(2.5)`.
            let inner =
                value.strip_suffix(b")").and_then(|call| call.rsplit(|&b| b == b'(').next());
            let mut fields = Fields::new(inner.unwrap_or(value));
            weight = Some(fields.real("the weight")?);
            fields.finish("one number for the weight")?;
        }
    }
    Ok(([from, to], weight))
}

/// The pieces between separators that are outside brackets and strings.
fn items(bytes: &[u8], separates: impl Fn(u8) -> bool) -> impl Iterator<Item = &[u8]> {
    let (mut depth, mut quote, mut previous) = (0usize, None, b' ');
    let pieces = bytes.split(move |&byte| {
        let before = std::mem::replace(&mut previous, byte);
        match (quote, byte) {
            (Some(_), b'\\') if before == b'\\' => previous = b' ',
            (Some(mark), _) if byte == mark && before != b'\\' => quote = None,
            (Some(_), _) => {}
            // An apostrophe within a name opens no string.
            (None, b'\'' | b'"') if !before.is_ascii_alphanumeric() => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            (None, _) => return depth == 0 && separates(byte),
        }
        false
    });
    pieces.map(<[u8]>::trim_ascii).filter(|piece| !piece.is_empty())
}
