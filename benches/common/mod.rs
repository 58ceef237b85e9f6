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

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Three significant digits.
pub fn figure(value: f64) -> String {
    match value {
        1e5.. => format!("{value:.2e}"),
        1e-9.. => format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize),
        _ => format!("{value}"),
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
