//! Generated matrices and command-line handling that the benchmarks share.

#![allow(dead_code, reason = "each benchmark uses its own few")]

#[path = "../corpus/mod.rs"]
pub mod corpus;
#[cfg(feature = "io")]
pub mod inputs;

pub use corpus::generators;
use vmo::Preset;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub fn preset(name: &str) -> Result<Preset> {
    match name {
        "default" => Ok(Preset::Default),
        "fast" => Ok(Preset::Fast),
        "quality" => Ok(Preset::Quality),
        "paper" => Ok(Preset::Paper),
        _ => Err(format!("{name} is no preset: choose default, fast, quality or paper").into()),
    }
}

/// The value of a flag that takes a whole number.
pub fn number<T: std::str::FromStr>(flag: &str, text: &str) -> Result<T> {
    text.parse().map_err(|_| format!("{flag} takes a whole number, not {text}").into())
}

/// The result of the last of `runs` calls, and the least of their seconds.
pub fn fastest<T>(runs: usize, call: impl Fn() -> vmo::Result<T>) -> vmo::Result<(T, f64)> {
    let timed = || {
        let start = std::time::Instant::now();
        call().map(|result| (result, start.elapsed().as_secs_f64()))
    };
    (1..runs).try_fold(timed()?, |(_, least), _| timed().map(|(it, now)| (it, now.min(least))))
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Three significant digits.
pub fn figure(value: f64) -> String {
    match value {
        1e5.. => format!("{value:.2e}"),
        1e-9.. => format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize),
        0.0 => "0".into(),
        _ => format!("{value:.0e}"),
    }
}

/// Prints the head of a Markdown table whose first column is text and whose others are numbers.
pub fn print_head(cells: &[String]) {
    print_row(cells);
    println!("|---|{}", "---:|".repeat(cells.len() - 1));
}

pub fn print_row(cells: &[String]) {
    let cells: Vec<String> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
    println!("| {} |", cells.join(" | "));
}

/// A Markdown table with a row for each matrix, printed as it grows, and their geometric mean.
pub struct Table {
    rows: Vec<Vec<f64>>,
}

impl Table {
    pub fn new(columns: &[&str]) -> Self {
        print_head(&["Matrix"].iter().chain(columns).map(|&it| it.into()).collect::<Vec<_>>());
        Self { rows: Vec::new() }
    }

    pub fn add(&mut self, name: &str, row: Vec<f64>) {
        let cells = [name.into()].into_iter().chain(row.iter().copied().map(figure));
        print_row(&cells.collect::<Vec<_>>());
        self.rows.push(row);
    }

    pub fn finish(mut self) -> Result<()> {
        let columns = self.rows.first().ok_or("no input could be measured")?.len();
        let mean = |at| geometric_mean(&self.rows.iter().map(|row| row[at]).collect::<Vec<_>>());
        self.add("**geometric mean**", (0..columns).map(mean).collect());
        Ok(())
    }
}
