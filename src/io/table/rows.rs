//! The numbers in a table's rows, parsed in parallel.

use super::cells::{Cells, counts_up};
use super::columns::{Column, TextTable};
use super::headings::Role;
use crate::error::Result;
use crate::io::faults::{malformed, on_line};
use crate::io::fields::{Fields, quoted};
use crate::io::text::{LineBlock, Text};
use crate::runtime::{Buffer, buffer};

/// What is done with the cell at a place.
#[derive(Clone, Copy)]
enum Use {
    /// It must be empty.
    None,
    Passed,
    /// It goes to this slot of its row.
    Number(usize),
    /// The same, but as NaN if it is text.
    Label(usize),
}

impl TextTable {
    /// The numbers of `columns`, row after row. `number(fields, slot)` reads one.
    pub fn read(
        &self,
        text: &mut Text<'_>,
        columns: &[Column],
        number: impl Fn(&mut Fields<'_>, usize) -> Result<f64> + Send + Sync,
    ) -> Result<Buffer<f64>> {
        let Some(last) = self.columns.last().filter(|_| !columns.is_empty()) else {
            return Err(self.fault("no column holds values"));
        };
        let mut uses = buffer![Use::None; last.place + 1];
        self.columns.iter().for_each(|column| uses[column.place] = Use::Passed);
        for (slot, &Column { place, role }) in columns.iter().enumerate() {
            uses[place] = if role == Role::Label { Use::Label(slot) } else { Use::Number(slot) };
        }
        let expected = format!("{} numbers, as line {} does", self.columns.len(), self.first_line);
        let surplus = |cell: &[u8]| {
            malformed(format!(
                "{} is one field too many: the line should hold {expected}",
                quoted(cell)
            ))
        };
        let parse_line = |mut cells: Cells<'_>, row: &mut [f64]| {
            for (place, usage) in uses.iter().enumerate() {
                match (*usage, cells.next().filter(|cell| !cell.is_empty())) {
                    (Use::Number(slot), Some(cell)) => {
                        let mut fields = Fields::new(cell.text);
                        row[slot] = number(&mut fields, slot)?;
                        fields.finish(&expected)?;
                    }
                    (Use::Number(_), None) => {
                        let column = place + 1;
                        let cause =
                            format!("column {column} is empty: the line should hold {expected}");
                        return Err(malformed(cause));
                    }
                    (Use::Label(slot), cell) => {
                        row[slot] = cell.and_then(|cell| cell.number()).unwrap_or(f64::NAN);
                    }
                    (Use::None, Some(cell)) => return Err(surplus(cell.text)),
                    (Use::None | Use::Passed, _) => {}
                }
            }
            cells.filled().next().map_or(Ok(()), |cell| Err(surplus(cell.text)))
        };
        let parse = |block: &LineBlock| {
            let mut numbers = Buffer::new();
            for (line, bytes) in block.lines() {
                let (cells, start) = (Cells::new(bytes, self.separator), numbers.len());
                let is_row = bytes.first().is_some_and(u8::is_ascii_digit)
                    || cells.filled().next().is_some();
                if is_row {
                    numbers.resize(start + columns.len(), 0.0);
                    parse_line(cells, &mut numbers[start..])
                        .map_err(|error| on_line(line, error))?;
                }
            }
            Ok(numbers)
        };
        let (mut all, limits) = (Buffer::new(), text.limits);
        text.parse_blocks(parse, |numbers, _| {
            all.extend_from_slice(&numbers);
            limits.check_entries((all.len() / columns.len()) as u64)
        })?;
        Ok(all)
    }

    /// Reads a table with a row for each row of a matrix. Gives its columns of values, and their
    /// numbers row after row. Labels that are numbers must rise, or the order would be in doubt.
    pub fn read_values(
        &self,
        text: &mut Text<'_>,
        number: impl Fn(&mut Fields<'_>) -> Result<f64> + Send + Sync,
    ) -> Result<(Buffer<Column>, Buffer<f64>)> {
        if [Role::Row, Role::Col].iter().all(|&role| self.with_role(role).next().is_some()) {
            return Err(
                self.fault("the headings name rows and columns, but only values are needed")
            );
        }
        let has_several = self.unlabelled().len() > 1;
        let is_label = |column: &Column| {
            column.role == Role::Label
                || (has_several && matches!(column.role, Role::Vertex | Role::Row))
        };
        let values: Buffer<_> = self.columns.iter().copied().filter(|c| !is_label(c)).collect();
        let labels = self.columns.iter().filter(|column| is_label(column));
        let mut columns: Buffer<_> = labels.map(|&c| Column { role: Role::Label, ..c }).collect();
        let (labels, width) = (columns.len(), self.columns.len());
        if values.is_empty() {
            // A list of indices may well be headed `index`.
            columns.last_mut().into_iter().for_each(|column| column.role = Role::Other);
            let numbers =
                self.read(text, &columns[labels.saturating_sub(1)..], |it, _| number(it))?;
            return Ok((columns.split_off(labels - 1), numbers));
        }
        columns.extend_from_slice(&values);
        let mut numbers = self.read(text, &columns, |fields, _| number(fields))?;
        for (slot, column) in columns[..labels].iter().enumerate() {
            self.check_labels(*column, numbers.iter().copied().skip(slot).step_by(width))?;
        }
        let mut slots = (0..width).cycle();
        numbers.retain(|_| slots.next() >= Some(labels));
        Ok((values, numbers))
    }

    fn check_labels(
        &self,
        column: Column,
        labels: impl Iterator<Item = f64> + Clone,
    ) -> Result<()> {
        let mut pairs = labels.clone().zip(labels.clone().skip(1));
        if labels.clone().any(f64::is_nan) || pairs.all(|(a, b)| a < b && b.fract() == 0.0) {
            return Ok(());
        }
        Err(self.fault(format_args!(
            "column {} labels the rows, but its labels are not whole numbers that rise; sort the \
             rows by it, or remove it, or rename it if it holds values",
            column.place + 1
        )))
    }

    /// Whether the first of `width` numbers in each row counts the rows, with nothing to say
    /// whether it is a label. Two rows are too few to tell.
    pub fn may_be_labelled(&self, numbers: &[f64], width: usize) -> bool {
        let firsts = numbers.iter().step_by(width);
        self.columns.len() == width
            && width > 1
            && firsts.len() > 2
            && counts_up(firsts.map(|&x| Some(x)))
    }
}
