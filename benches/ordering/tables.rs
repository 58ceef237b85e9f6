//! The results as Markdown: a table for each measure, with ratios to the first orderer.

use crate::child::Orderer;
use crate::common::{figure, geometric_mean, print_head, print_row};

pub struct Outcome {
    pub seconds: f64,
    pub nnz: f64,
    pub flops: f64,
    pub bytes: f64,
}

/// One matrix, with an outcome for each orderer that did not fail on it.
pub struct Row {
    pub name: String,
    pub vertices: usize,
    pub outcomes: Vec<Option<Outcome>>,
}

struct Measure {
    title: &'static str,
    unit: &'static str,
    of: fn(&Outcome) -> f64,
    /// Whether the ratio is turned over, so that more is better.
    is_speed: bool,
}

/// Less memory than this is lost among the pages that a process holds anyway.
const LEAST_BYTES: f64 = 65536.0;

const MEASURES: [Measure; 4] = [
    Measure { title: "Speed", unit: "seconds", of: |outcome| outcome.seconds, is_speed: true },
    Measure { title: "nnz(L)", unit: "entries", of: |outcome| outcome.nnz, is_speed: false },
    Measure { title: "Flops", unit: "flops", of: |outcome| outcome.flops, is_speed: false },
    Measure {
        title: "Peak memory beyond the graph",
        unit: "MB",
        of: |outcome| outcome.bytes.clamp(LEAST_BYTES, f64::MAX) / 1e6,
        is_speed: false,
    },
];

pub fn print(orderers: &[Orderer], rows: &[Row], with_time_per_vertex: bool) {
    MEASURES.iter().for_each(|measure| print_ratios(measure, orderers, rows));
    if with_time_per_vertex {
        println!("Nanoseconds for each vertex:\n");
        print_head(&line("matrix", "rows", orderers.iter().map(Orderer::to_string)));
        for row in rows {
            let nanos = |outcome: &Outcome| outcome.seconds * 1e9 / row.vertices as f64;
            let cells = row.outcomes.iter().map(|outcome| cell(outcome.as_ref().map(nanos)));
            print_row(&line(&row.name, &row.vertices.to_string(), cells));
        }
    }
}

fn print_ratios(measure: &Measure, orderers: &[Orderer], rows: &[Row]) {
    let (first, better) = (orderers[0], if measure.is_speed { "more" } else { "less" });
    println!("{}, over that of {first} ({better} is better):\n", measure.title);
    let names = orderers[1..].iter().map(Orderer::to_string);
    print_head(&line(
        "matrix",
        "rows",
        [format!("{first} ({})", measure.unit)].into_iter().chain(names),
    ));
    let value = |row: &Row, orderer: usize| row.outcomes[orderer].as_ref().map(measure.of);
    let ratio = |row: &Row, orderer: usize| {
        let ratio = value(row, orderer)? / value(row, 0)?;
        Some(if measure.is_speed { ratio.recip() } else { ratio })
    };
    for row in rows {
        let ratios = (1..orderers.len()).map(|orderer| ratio(row, orderer));
        let cells = [value(row, 0)].into_iter().chain(ratios).map(cell);
        print_row(&line(&row.name, &row.vertices.to_string(), cells));
    }
    // A summary that left out a failure would flatter the orderer.
    let summarise = |name: &str, summary: &dyn Fn(&[f64]) -> f64| {
        let cells = (1..orderers.len()).map(|orderer| {
            let ratios: Option<Vec<f64>> = rows.iter().map(|row| ratio(row, orderer)).collect();
            cell(ratios.map(|ratios| summary(&ratios)))
        });
        print_row(&line(name, "", [String::new()].into_iter().chain(cells)));
    };
    let worse = if measure.is_speed { f64::min } else { f64::max };
    summarise("**geometric mean**", &geometric_mean);
    summarise("worst", &|ratios| ratios.iter().copied().fold(f64::NAN, worse));
    println!();
}

fn line(first: &str, second: &str, rest: impl Iterator<Item = String>) -> Vec<String> {
    [first.to_owned(), second.to_owned()].into_iter().chain(rest).collect()
}

fn cell(value: Option<f64>) -> String {
    value.map_or("failed".to_owned(), figure)
}
