//! The files that go with a Rutherford-Boeing matrix: right-hand sides, solutions and coordinates.

use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed};
use super::fields::{Fields, quoted};
use super::harwell_boeing::HEADER_SEARCH_LINES;
use super::limits::Limits;
use super::sections::{Deck, by_columns, read_sections};
use super::text::Text;
use super::triplets::MatrixShape;
use super::vectors::Vectors;
use crate::error::Result;
use crate::runtime::Buffer;

/// The kinds of data that are columns of numbers with a row for each row of the matrix.
const VECTOR_KINDS: [&str; 4] = ["rhs", "sln", "est", "geo"];

/// Orderings, partitions, coverings, eigenvalues and the like.
const OTHER_KINDS: [&str; 12] =
    ["ord", "ipt", "icv", "evl", "evc", "svl", "svc", "sbv", "sbm", "sbp", "lvc", "avl"];

fn is_among(kinds: &[&str], code: &[u8]) -> bool {
    let kind = code.get(..3).filter(|_| code.len() <= 5).unwrap_or_default();
    kinds.iter().any(|known| kind.eq_ignore_ascii_case(known.as_bytes()))
}

/// How many lines come before the card of sizes, if the text starts with this format's header.
pub(super) fn find_header(text: &Text<'_>) -> Option<usize> {
    let lines = text.preview().take(HEADER_SEARCH_LINES).map(Fields::new).enumerate();
    let cards: Buffer<_> = lines.filter(|(_, card)| !card.is_empty()).take(3).collect();
    cards.windows(2).find_map(|cards| {
        let [(before, mut sizes), (_, formats)] = cards[..] else { return None };
        let code = sizes.next()?;
        let is_known = is_among(&VECTOR_KINDS, code) || is_among(&OTHER_KINDS, code);
        (is_known && formats.rest().starts_with(b"(")).then_some(before)
    })
}

/// Refuses such a file where something else is `wanted`.
pub(super) fn refuse(text: &Text<'_>, wanted: &str) -> Result<()> {
    let Some(before) = find_header(text) else { return Ok(()) };
    let cause = "this is data that goes with a Rutherford-Boeing matrix, and is not read as";
    Err(fault(before as u64 + 1, format_args!("{cause} {wanted}")))
}

/// Reads a file in which [`find_header`] has found `title_lines`.
pub(super) fn read(text: &mut Text<'_>, title_lines: usize) -> Result<Vectors> {
    text.pass_title(title_lines)?;
    let limits = text.limits;
    let (shape, entries) = text.record("the sizes", |card| read_sizes(card, &limits))?;
    let MatrixShape { rows, cols, field, .. } = shape;
    let mut deck = Deck::read(text)?;
    let Some(entries) = entries else {
        let mut sections = [deck.section("values", rows * cols * field.width(), 0, None)?];
        read_sections(text, &mut sections, false)?;
        let [values] = sections;
        return Vectors::new(rows, cols, field.values(values.numbers));
    };
    let mut sections = [
        deck.section("pointers", cols + 1, 0, Some(entries + 1))?,
        deck.section("row indices", entries, 1, Some(rows))?,
        deck.section("values", entries * field.width(), 2, None)?,
    ];
    read_sections(text, &mut sections, false)?;
    let [pointers, indices, values] = &sections;
    let part = by_columns(&pointers.pointers(indices)?, &indices.numbers, &values.numbers, field);
    Vectors::from_sparse(&shape.assemble(&[part]), &limits)
}

/// The shape, and the number of entries if the columns are sparse.
fn read_sizes(card: &mut Fields<'_>, limits: &Limits) -> Result<(MatrixShape, Option<usize>)> {
    let code = card.next().unwrap_or_default();
    let storage = code.get(4).map_or(b'd', u8::to_ascii_lowercase);
    if !is_among(&VECTOR_KINDS, code) || !b"ds".contains(&storage) {
        let (code, kinds) = (quoted(code), VECTOR_KINDS.join(", "));
        let cause = format!("the data is {code}, but must be dense or sparse, and one of {kinds}");
        return Err(malformed(cause));
    }
    // The name of the case may be blank or hold anything, so the field is the last lone letter.
    let (mut ahead, mut letter) = (*card, None);
    while let Some(word) = ahead.next() {
        if let [only @ (b'a'..=b'z' | b'A'..=b'Z')] = word {
            (*card, letter) = (ahead, Some(only.to_ascii_lowercase()));
        }
    }
    let field = match letter {
        Some(b'r' | b'i') => Field::Real,
        Some(b'c') => Field::Complex,
        _ => return Err(malformed("the kind of number must be r, i or c")),
    };
    let rows = card.whole("the number of rows")?;
    let cols = card.whole("the number of vectors")?;
    let entries = (storage == b's').then(|| card.whole("the number of entries")).transpose()?;
    limits.check_shape(rows, cols, entries.unwrap_or(rows.saturating_mul(cols)))?;
    let (rows, cols) = (rows as usize, cols as usize);
    let shape = MatrixShape { rows, cols, field, symmetry: Symmetry::General };
    Ok((shape, entries.map(|count| count as usize)))
}
