//! A command's results, for people and as JSON.

use std::io::{self, Write};

use serde_json::{Map, Value};

/// Named results in the order in which they are shown.
#[derive(Default)]
pub struct Figures {
    json: Map<String, Value>,
    lines: Vec<(&'static str, String)>,
    /// Rows of cells, shown after the lines.
    table: Vec<Vec<String>>,
}

impl Figures {
    /// A result for programs alone.
    pub fn data(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    /// A line for people alone.
    pub fn line(&mut self, label: &'static str, text: impl AsRef<str>) {
        self.lines.push((label, printable(text.as_ref())));
    }

    pub fn text(&mut self, key: &str, label: &'static str, text: impl Into<String>) {
        let text = text.into();
        self.line(label, &text);
        self.data(key, text);
    }

    pub fn count(&mut self, key: &str, label: &'static str, count: usize) {
        self.line(label, grouped(count));
        self.data(key, count);
    }

    pub fn seconds(&mut self, key: &str, label: &'static str, seconds: f64) {
        self.line(label, format!("{seconds:.3} s"));
        self.data(key, seconds);
    }

    /// What an ordering did to a cost, as `key_before` and `key`.
    pub fn change<T>(
        &mut self,
        key: &str,
        label: &'static str,
        [before, after]: [T; 2],
        show: fn(T) -> String,
    ) where
        T: Copy + Into<Value>,
    {
        let [old, new] = [before, after].map(|cost| cost.into().as_f64().unwrap_or_default());
        let verdict = match new / old {
            ratio if ratio < 0.995 && new > 0.0 => format!(", {:.2} times less", old / new),
            ratio if ratio > 1.005 && old > 0.0 => format!(", {ratio:.2} times more"),
            _ => String::new(),
        };
        self.line(label, format!("{} before, {} after{verdict}", show(before), show(after)));
        self.data(&format!("{key}_before"), before);
        self.data(key, after);
    }

    /// A table for people alone: names on the left, and figures on the right.
    pub fn table(&mut self, rows: Vec<Vec<String>>) {
        self.table = rows;
    }

    pub fn lines(&self) -> &[(&'static str, String)] {
        &self.lines
    }

    pub fn write(&self, out: &mut dyn Write, as_json: bool) -> io::Result<()> {
        if as_json {
            serde_json::to_writer_pretty(&mut *out, &self.json)?;
            return writeln!(out);
        }
        let width = self.lines.iter().map(|(label, _)| label.len()).max().unwrap_or_default();
        self.lines.iter().try_for_each(|(label, text)| writeln!(out, "{label:width$}  {text}"))?;
        let width = |column: usize| self.table.iter().map(|row| row[column].chars().count()).max();
        if !self.table.is_empty() {
            writeln!(out)?;
        }
        for row in &self.table {
            let cells =
                row.iter().enumerate().map(|(column, cell)| match width(column).unwrap_or(0) {
                    width if column == 0 => format!("{cell:width$}"),
                    width => format!("  {cell:>width$}"),
                });
            writeln!(out, "{}", printable(cells.collect::<String>().trim_end()))?;
        }
        Ok(())
    }
}

/// A whole number with commas between its thousands.
pub fn grouped(count: impl ToString) -> String {
    let mut digits = count.to_string();
    (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
    digits
}

pub fn scientific(number: f64) -> String {
    format!("{number:.3e}")
}

/// Text that cannot drive a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
