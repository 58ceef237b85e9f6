//! What the first lines of a table say of its columns.

use super::cells::{Cell, Cells, counts_up};
use super::headings::Role;
use crate::error::Error;
use crate::io::faults::fault;
use crate::io::text::Text;
use crate::runtime::Buffer;

#[derive(Clone, Copy)]
pub struct Column {
    /// Its place among the cells of a line, empty ones included.
    pub place: usize,
    pub role: Role,
}

/// The form that the headings and the first line of numbers set for all lines.
pub struct TextTable {
    /// Those that have a heading, or a cell in the first line.
    pub columns: Buffer<Column>,
    pub first_line: u64,
    pub has_headings: bool,
    /// Whether the headings only number the columns, or repeat the labels of the rows.
    pub has_matrix_headings: bool,
    pub separator: Option<u8>,
}

impl TextTable {
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = Column> + Clone {
        self.columns.iter().copied().filter(move |column| column.role == role)
    }

    /// The columns other than the labels of the rows.
    pub fn unlabelled(&self) -> Buffer<Column> {
        self.columns.iter().copied().filter(|column| column.role != Role::Label).collect()
    }

    /// The cells of a column in the next lines, which stay unread.
    pub fn preview<'t>(
        &self,
        text: &'t Text<'_>,
        column: Column,
    ) -> impl Iterator<Item = Cell<'t>> + Clone {
        let lines = text.preview().map(|line| Cells::new(line, self.separator));
        lines.filter_map(move |mut cells| cells.nth(column.place).filter(|cell| !cell.is_empty()))
    }

    /// Whether a column counts the next lines, from 0 or from 1.
    pub fn counts_lines(&self, text: &Text<'_>, column: Column) -> bool {
        counts_up(self.preview(text, column).map(|cell| cell.number()))
    }

    /// Whether the next line starts with 0, 1, 2 and so on in bare digits, as pandas heads columns
    /// that have no names, while every later line has a decimal point in its last column.
    pub fn may_start_with_headings(&self, text: &Text<'_>) -> bool {
        let Some(&last) = self.columns.last().filter(|_| !self.has_headings) else { return false };
        let line = text.preview().next().unwrap_or_default();
        let mut cells = Cells::new(line, self.separator).zip(0u64..);
        let mut later = self.preview(text, last).skip(1).peekable();
        (self.is_delimited(text) || self.columns.len() == 1 || self.has_whole_floats(text))
            && cells.all(|(cell, place)| cell.text == itoa::Buffer::new().format(place).as_bytes())
            && later.peek().is_some()
            && later.all(|cell| cell.text.contains(&b'.'))
    }

    /// Whether the last column has a number such as `4.0`.
    pub fn has_whole_floats(&self, text: &Text<'_>) -> bool {
        let has_one = |&last| self.preview(text, last).any(|cell| cell.text.ends_with(b".0"));
        self.columns.last().is_some_and(has_one)
    }

    /// Whether commas, semicolons or tabs separate the cells, as in what a data frame writes.
    pub fn is_delimited(&self, text: &Text<'_>) -> bool {
        self.separator.is_some() || text.preview().next().is_some_and(|line| line.contains(&b'\t'))
    }

    /// A fault of the table as a whole.
    pub fn fault(&self, cause: impl std::fmt::Display) -> Error {
        fault(self.first_line, cause)
    }

    /// A fault that naming the format may settle.
    pub fn doubt(&self, cause: impl std::fmt::Display) -> Error {
        self.fault(cause).about("format")
    }
}
