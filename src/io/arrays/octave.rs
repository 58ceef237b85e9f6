//! The text that Octave's `save` writes by default. Each variable is comments such as `# name: A`,
//! `# type: sparse matrix` and `# rows: 3`, and then its numbers. The members of a structure or a
//! cell array follow it as variables of their own.

use super::array::{Array, DenseArray, SparseArray};
use super::variables::Variables;
use crate::error::Result;
use crate::io::encoding::displayable;
use crate::io::entries::Field;
use crate::io::faults::{fault, malformed, on_line};
use crate::io::fields::Fields;
use crate::io::format::Format;
use crate::io::text::{Text, ends_early};
use crate::runtime::Buffer;

/// The bytes of a name or a type that are looked at.
const LONGEST_WORD: usize = 63;

/// Variables within more structures than this are passed over.
const MAX_DEPTH: usize = 8;

/// What follows `# key:` on this line.
fn value_of<'l>(line: &'l [u8], key: &str) -> Option<&'l [u8]> {
    let comment = line.trim_ascii().strip_prefix(b"#")?.trim_ascii_start();
    let (start, rest) = comment.split_at_checked(key.len())?;
    let value = rest.strip_prefix(b":")?.trim_ascii();
    start.eq_ignore_ascii_case(key.as_bytes()).then_some(&value[..value.len().min(LONGEST_WORD)])
}

/// Other files may have comments with a name and a type, but not Octave's first line or its sizes.
pub fn has_header(text: &Text<'_>) -> bool {
    let comments = text.preview().take_while(|line| Fields::new(line).is_empty());
    let mut from_name = comments.skip_while(|line| value_of(line, "name").is_none());
    let is_octaves = |line: &[u8]| {
        line.starts_with(b"# Created by Octave")
            || ["rows", "ndims"].iter().any(|key| value_of(line, key).is_some())
    };
    from_name.any(|line| value_of(line, "type").is_some()) && text.preview().any(is_octaves)
}

/// Passes lines up to `# key:`, and gives what follows that.
fn seek(text: &mut Text<'_>, key: &str) -> Result<Option<String>> {
    while let Some(line) = text.line()? {
        if let Some(value) = value_of(line, key) {
            return Ok(Some(displayable(value)));
        }
    }
    Ok(None)
}

/// The next line that is not blank, which must be one of these keys with a whole number.
fn read_count(text: &mut Text<'_>, keys: &[&'static str]) -> Result<(&'static str, u64)> {
    loop {
        let number = text.line_number() + 1;
        let line = text.line()?;
        let found = keys.iter().find_map(|&key| Some((key, value_of(line?, key)?)));
        if let Some((key, value)) = found {
            return Fields::new(value)
                .whole(key)
                .map(|count| (key, count))
                .map_err(|e| on_line(number, e));
        }
        if line.is_none_or(|line| !line.trim_ascii().is_empty()) {
            return Err(fault(number, format_args!("\"# {}:\" should come here", keys[0])));
        }
    }
}

/// The sizes, and whether they came as `ndims`, under which numbers are listed by columns.
fn read_sizes(text: &mut Text<'_>) -> Result<(Buffer<u64>, bool)> {
    match read_count(text, &["rows", "ndims"])? {
        ("rows", rows) => {
            Ok(([rows, read_count(text, &["columns"])?.1].into_iter().collect(), false))
        }
        (_, count) => text.record("the sizes", |line| {
            Ok(((0..count).map(|_| line.whole("a size")).collect::<Result<_>>()?, true))
        }),
    }
}

pub fn read(text: &mut Text<'_>) -> Result<Variables> {
    let mut variables = Variables::new(Format::Octave);
    // For each container that is open: its name if it is a structure, and its members to come.
    let mut open: Buffer<(Option<String>, u64)> = Buffer::new();
    while let Some(own_name) = seek(text, "name")? {
        while open.pop_if(|(_, left)| *left == 0).is_some() {}
        let name = match open.last_mut() {
            None => Some(own_name),
            Some((outer, left)) => {
                *left -= 1;
                outer.as_ref().map(|outer| format!("{outer}.{own_name}"))
            }
        };
        let name = name.filter(|_| open.len() <= MAX_DEPTH);
        let kind = seek(text, "type")?.unwrap_or_default().to_ascii_lowercase();
        let has = |word: &str| kind.split_whitespace().any(|part| part == word);
        if has("struct") {
            read_sizes(text)?;
            open.push((name.filter(|_| has("scalar")), read_count(text, &["length"])?.1));
        } else if has("cell") {
            open.push((
                None,
                read_sizes(text)?.0.iter().fold(1, |all, &size| size.saturating_mul(all)),
            ));
        } else if let Some(name) = name.filter(|_| has("matrix") && !has("permutation")) {
            let field = if has("complex") { Field::Complex } else { Field::Real };
            let array = match has("sparse") {
                true => Some(Array::Sparse(read_sparse(text, field)?)),
                false => read_full(text, field, has("diagonal"))?,
            };
            array.into_iter().for_each(|array| variables.add(name.clone(), array));
        }
    }
    Ok(variables)
}

/// A complex value is `(real,imaginary)`.
fn read_value(line: &mut Fields<'_>, field: Field, numbers: &mut Buffer<f64>) -> Result<()> {
    if field == Field::Real {
        return line.real("the value").map(|value| numbers.push(value));
    }
    let pair = line.next().and_then(|pair| pair.strip_prefix(b"(")?.strip_suffix(b")"));
    let mut parts = pair.unwrap_or_default().splitn(2, |&byte| byte == b',').map(Fields::new);
    let (mut real, mut imaginary) = parts
        .next()
        .zip(parts.next())
        .ok_or_else(|| malformed("a complex value should be (real,imaginary)"))?;
    numbers.extend([real.real("the value")?, imaginary.real("the imaginary part")?]);
    Ok(())
}

fn read_sparse(text: &mut Text<'_>, field: Field) -> Result<SparseArray> {
    let count = read_count(text, &["nnz"])?.1;
    let (rows, cols) = (read_count(text, &["rows"])?.1, read_count(text, &["columns"])?.1);
    text.limits.check_shape(rows, cols, count)?;
    let mut sparse = SparseArray::new(rows as usize, cols as usize, field)?;
    for seen in 0..count {
        if text.peek_record()?.is_none() {
            return Err(ends_early(text, seen, count, "entries"));
        }
        text.record("an entry", |line| {
            sparse.place(
                [line.index("the row", rows)?, line.index("the column", cols)?].map(f64::from),
            )?;
            read_value(line, field, &mut sparse.edges.entries.numbers)?;
            line.finish("a position and a value")
        })?;
    }
    refuse_more(text, count).map(|()| sparse)
}

/// A dense or a diagonal matrix, unless it has more than two dimensions.
fn read_full(text: &mut Text<'_>, field: Field, is_diagonal: bool) -> Result<Option<Array>> {
    let (sizes, is_by_columns) = read_sizes(text)?;
    let [rows, cols] = sizes[..] else { return Ok(None) };
    let count = if is_diagonal { rows.min(cols) } else { rows.saturating_mul(cols) };
    text.limits.check_shape(rows, cols, count)?;
    let (rows, cols, mut numbers) = (rows as usize, cols as usize, Buffer::new());
    while let seen = (numbers.len() / field.width()) as u64
        && seen != count
    {
        if seen > count {
            return Err(fault(
                text.line_number(),
                format_args!("there are more values than the {count} declared"),
            ));
        }
        if text.peek_record()?.is_none() {
            return Err(ends_early(text, seen, count, "values"));
        }
        text.record("a row", |line| {
            while !line.is_empty() {
                read_value(line, field, &mut numbers)?;
            }
            Ok(())
        })?;
    }
    refuse_more(text, count)?;
    if is_diagonal {
        let mut sparse = SparseArray::new(rows, cols, field)?;
        (0..count).try_for_each(|at| sparse.place([at as f64; 2]))?;
        sparse.edges.entries.numbers = numbers;
        return Ok(Some(Array::Sparse(sparse)));
    }
    let dense = if is_by_columns {
        DenseArray { rows, cols, field, numbers }
    } else {
        DenseArray::from_rows(rows, cols, field, &numbers)
    };
    Ok(Some(Array::Dense(dense)))
}

/// Refuses numbers before the next variable.
fn refuse_more(text: &Text<'_>, count: u64) -> Result<()> {
    let next = text.preview().enumerate().find(|(_, line)| !line.trim_ascii().is_empty());
    match next.filter(|(_, line)| !Fields::new(line).is_empty()) {
        Some((before, _)) => Err(fault(
            text.line_number() + 1 + before as u64,
            format_args!("there are more values than the {count} declared"),
        )),
        None => Ok(()),
    }
}
