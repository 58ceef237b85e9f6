//! Finding a table's headings and the labels of its rows.
//!
//! | writer | headings | first row |
//! |---|---|---|
//! | pandas, R's `write.csv` | `,i,j` | `0,5,6` |
//! | pandas, for columns without names | `,0,1` | `0,5,6` |
//! | R's `write.table` | `"i" "j"` | `"1" 5 6` |
//! | NumPy's `savetxt` | `# i j` | `5 6` |
//!
//! A line of words that does not fit the columns is a title.

use super::cells::{Cells, counts_up, has_two_numbers_in_a_cell, separator};
use super::columns::{Column, TextTable};
use super::headings::{Role, are_numbered, names_row_and_col, roles};
use crate::error::Result;
use crate::io::faults::fault;
use crate::io::fields::{Fields, is_blank};
use crate::io::text::Text;
use crate::runtime::{Buffer, ToBuffer};

/// Lines that may come before the numbers: a title, a spreadsheet's `sep=`, an empty row, headings.
const MAX_HEADING_LINES: usize = 4;

impl TextTable {
    /// Passes the title and the headings.
    pub fn start(text: &mut Text<'_>) -> Result<Self> {
        let (mut lines, mut passed) = (Buffer::<Buffer<u8>>::new(), 0);
        let line = loop {
            let Some(line) = text.peek_record()?.map(<[u8]>::to_buffer) else {
                let cause = "the file holds no line of numbers";
                return Err(fault(text.line_number().max(1), cause));
            };
            let above = lines.last().map_or(&[][..], |last| last);
            let is_heading = is_words(&line, above)
                || (!names_row_and_col(cells(above)) && numbers_the_columns(&line, text));
            if passed == MAX_HEADING_LINES || !is_heading {
                break line;
            }
            if cells(&line).filled().next().is_some() {
                lines.push(line);
            }
            passed += 1;
            text.line()?;
        };
        let mut table = Self::unheaded(&line, separator(&line), text);
        match lines.iter().max_by_key(|above| table.evidence_of_headings(above)) {
            Some(above) => table.take_headings(above, &line, text)?,
            None => table.take_comment_for_headings(&line, text),
        }
        // A program that writes whole numbers as `4.0` would not write a row of data as `0,1,2`, so
        // such a first line is headings.
        if table.may_start_with_headings(text)
            && table.has_whole_floats(text)
            && (table.is_delimited(text) || table.columns.len() == 1)
        {
            text.line()?;
            text.peek_record()?;
            table.first_line = text.line_number() + 1;
            (table.has_headings, table.has_matrix_headings) = (true, true);
        }
        Ok(table)
    }

    /// R quotes the labels of its rows, and not the numbers after them.
    fn unheaded(line: &[u8], separator: Option<u8>, text: &Text<'_>) -> Self {
        let cells = Cells::new(line, separator);
        let filled = cells.enumerate().filter(|(_, cell)| !cell.is_empty());
        let mut columns: Buffer<_> =
            filled.map(|(place, _)| Column { place, role: Role::Other }).collect();
        let is_quoted_alone =
            cells.filled().enumerate().all(|(at, cell)| cell.is_quoted == (at == 0));
        if is_quoted_alone && columns.len() > 1 {
            columns[0].role = Role::Label;
        }
        let first_line = text.line_number() + 1;
        Self { columns, first_line, has_headings: false, has_matrix_headings: false, separator }
    }

    /// The signs that a line of words holds the headings: it names rows and columns, and it leaves
    /// a gap above a column of labels. The line with the most is taken, and of several the last.
    /// This keeps a line of units from passing for the headings above it.
    fn evidence_of_headings(&self, above: &[u8]) -> [bool; 2] {
        let (named, width) = (cells(above).filled().count(), self.columns.len());
        let has_gap = above[0] == b'\t' || cells(above).next().is_some_and(|cell| cell.is_empty());
        let is_one_short = named + 1 == width;
        [
            (named == width || is_one_short) && names_row_and_col(cells(above)),
            is_one_short && has_gap,
        ]
    }

    /// The last comment heads the columns if it has a word for each, and names some.
    fn take_comment_for_headings(&mut self, line: &[u8], text: &Text<'_>) {
        let Some(comment) = text.comments.last() else { return };
        let headings = cells(comment.as_bytes());
        let is_telling = names_row_and_col(headings)
            || roles(headings).any(|role| matches!(role, Role::Label | Role::Imaginary));
        if is_telling && headings.count() == self.columns.len() {
            self.assign(roles(headings), headings, line);
        }
    }

    fn take_headings(&mut self, above: &[u8], line: &[u8], text: &Text<'_>) -> Result<()> {
        if self.separator.is_none() && needs_tabs(above, line) {
            *self = Self::unheaded(line, Some(b'\t'), text);
        }
        let is_alike = self.separator.is_some_and(|mark| above.contains(&mark));
        let headings = if is_alike { Cells::new(above, self.separator) } else { cells(above) };
        let (named, width) = (headings.filled().count(), self.columns.len());
        let named_roles = roles(headings).zip(headings).filter(|(_, cell)| !cell.is_empty());
        let named_roles = named_roles.map(|(role, _)| role);
        if is_alike && let Some(columns) = by_places(headings, Cells::new(line, self.separator)) {
            self.columns = columns;
            self.assign(std::iter::empty(), headings, line);
            // R reads its own labels back as a column X, and writes that after the new ones.
            if let [Column { role: Role::Label, .. }, old, _, ..] = self.columns[..]
                && { headings }.nth(old.place).is_some_and(|it| it.is_quoted && it.text == b"X")
                && self.counts_lines(text, old)
            {
                self.columns[1].role = Role::Label;
            }
        } else if named == width {
            self.assign(named_roles, headings, line);
        } else if named + 1 == width && self.starts_with_labels(above, headings, text) {
            self.assign([Role::Label].into_iter().chain(named_roles), headings, line);
        } else if named > 1 && (is_alike || separator(above).is_some()) {
            return Err(self.fault(format_args!("there are {width} cells under {named} headings")));
        } else if is_alike && width == 2 && self.counts_lines(text, self.columns[1]) {
            return Err(self.fault("the last column has no heading, and could number the rows"));
        }
        Ok(())
    }

    fn assign(&mut self, roles: impl Iterator<Item = Role>, headings: Cells<'_>, line: &[u8]) {
        self.columns.iter_mut().zip(roles).for_each(|(column, role)| column.role = role);
        let [heading, label] = [headings, Cells::new(line, self.separator)]
            .map(|cells| cells.filled().next().map(|cell| cell.text));
        self.has_headings = true;
        self.has_matrix_headings = are_numbered(headings) || heading == label;
    }

    /// With one heading too few: whether the first column holds labels, or the line is a title.
    fn starts_with_labels(&self, above: &[u8], headings: Cells<'_>, text: &Text<'_>) -> bool {
        let firsts = self.preview(text, self.columns[0]);
        if self.columns[0].role == Role::Label
            || firsts.clone().take(1).any(|cell| !cell.is_numeric())
        {
            return true;
        }
        if names_row_and_col(headings) {
            let mut labels: Buffer<_> = firsts.map(|cell| cell.text).collect();
            labels.sort_unstable();
            return labels.windows(2).all(|pair| pair[0] != pair[1]);
        }
        let is_indented = |line: &[u8]| line.first().is_some_and(|&byte| is_blank(byte));
        let is_no_title = (is_indented(above) && !text.preview().take(1).any(is_indented))
            || (headings.filled().count() > 1
                && (self.separator.is_some() || above.contains(&b'\t')))
            || headings.filled().all(|cell| cell.is_quoted)
            || are_numbered(headings)
            || roles(headings).all(|role| role == Role::Letter);
        is_no_title && self.counts_lines(text, self.columns[0])
    }
}

fn cells(line: &[u8]) -> Cells<'_> {
    Cells::new(line, separator(line))
}

/// A line of words. A few numbers after a word are allowed in a title, but under headings that
/// is a row with a label.
fn is_words(line: &[u8], above: &[u8]) -> bool {
    let words = cells(line).filled();
    let numbers = words.clone().filter(|cell| cell.is_numeric()).count();
    let is_under_headings = cells(above).count() > 1 && cells(above).count() == cells(line).count();
    let is_title =
        2 * numbers < words.clone().count() && !words.take(1).any(|cell| cell.is_numeric());
    numbers == 0 || (is_title && !is_under_headings)
}

/// Whether this is a gap, any headings of labels, and then 0, 1, 2 and so on, above a line that has
/// a label in the gap.
fn numbers_the_columns(line: &[u8], text: &Text<'_>) -> bool {
    let has_gap = is_blank(line[0]) || cells(line).next().is_some_and(|cell| cell.is_empty());
    let mut later = text.preview().skip(1).filter(|line| !Fields::new(line).is_empty());
    let headings = cells(line).filled();
    let numbers = headings.clone().skip_while(|cell| Role::of(cell.text) == Role::Label);
    let numbers = numbers.map(|cell| cell.number());
    // From 1, blanks and numbers are also how Scotch starts a list of one vertex.
    let is_from_zero = numbers.clone().next() == Some(Some(0.0));
    has_gap
        && (is_from_zero || separator(line).is_some())
        && later.next().is_some_and(|next| cells(next).filled().count() == headings.count() + 1)
        && counts_up(numbers)
}

/// Tabs are blanks like any other, unless they leave a gap or bound cells with blanks in them.
fn needs_tabs(above: &[u8], line: &[u8]) -> bool {
    let differs =
        |line| Cells::new(line, Some(b'\t')).filled().count() != Cells::new(line, None).count();
    let ends = |line: &[u8]| {
        [line.first(), line.iter().rfind(|&&byte| byte != b'\r')].map(|end| end == Some(&b'\t'))
    };
    let has_gap = ends(above).into_iter().zip(ends(line)).any(|(above, below)| above && !below);
    above.contains(&b'\t')
        && line.contains(&b'\t')
        && !has_two_numbers_in_a_cell(line, b'\t')
        && (has_gap || differs(above) || differs(line))
}

/// The columns, if each cell is under a heading or under the gap before the first.
fn by_places(headings: Cells<'_>, mut cells: Cells<'_>) -> Option<Buffer<Column>> {
    let (mut columns, mut is_in_gap) = (Buffer::new(), true);
    for (place, (heading, role)) in headings.zip(roles(headings)).enumerate() {
        is_in_gap &= heading.is_empty();
        match (heading.is_empty(), cells.next().is_none_or(|cell| cell.is_empty())) {
            (true, true) => {}
            (true, false) if !is_in_gap => return None,
            _ => columns.push(Column { place, role }),
        }
    }
    cells.filled().next().is_none().then_some(columns)
}
