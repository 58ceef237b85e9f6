//! Hypergraph partitions of the row-net model, on one thread: what the presets do to the volume and
//! the time, and what a kept `Partitioner` saves.
//!
//! `cargo bench --bench partition -- [FILE | FOLDER]...` takes those files, or the one that
//! `VMO_MATRIX` names, or else a generated grid. Markdown goes to standard output. Each ratio is over
//! a first run of the default preset. `benches/hypergraphs.py` compares that with Mt-KaHyPar.

mod common;

use std::path::PathBuf;

use common::generators::grid;
use common::inputs::Input;
use common::{Result, Table, fastest};
use vmo::partition::{Partitioner, partition};
use vmo::{Hypergraph, Model, Options, Preset};

const PARTS: [usize; 2] = [2, 64];
/// Each time is the least of this many.
const RUNS: usize = 3;

const COLUMNS: [&str; 8] = [
    "volume",
    "ms",
    "`fast` volume",
    "`fast` time",
    "`quality` volume",
    "`quality` time",
    "kept: time",
    "kept: `fast` time",
];

fn main() -> Result<()> {
    let named = std::env::args_os().skip(1).filter(|argument| argument != "--bench");
    let mut inputs = Vec::new();
    for path in named.chain(std::env::var_os("VMO_MATRIX")) {
        inputs.extend(Input::at(&PathBuf::from(path))?);
    }
    if inputs.is_empty() {
        inputs.push(Input::generated("grid 40^3", || grid(&[40; 3])));
    }
    for parts in PARTS {
        println!("\n{parts} parts:\n");
        let mut table = Table::new(&COLUMNS);
        for Input { name, load } in &inputs {
            table.add(name, compare(Hypergraph::from_matrix(&load()?, Model::RowNet)?, parts)?);
        }
        table.finish()?;
    }
    Ok(())
}

fn compare(hypergraph: Hypergraph, parts: usize) -> vmo::Result<Vec<f64>> {
    let [default, fast, quality] = [Preset::Default, Preset::Fast, Preset::Quality].map(|preset| {
        let mut options = Options::new(preset);
        options.threads = 1;
        options
    });
    // A volume of 0 counts as 1, so that it has ratios.
    let first_run = |options| {
        let (found, seconds) = fastest(RUNS, || partition(&hypergraph, parts, options))?;
        vmo::Result::Ok((found.volume().max(1) as f64, seconds))
    };
    let (volume, seconds) = first_run(&default)?;
    let mut row = vec![volume, 1e3 * seconds];
    for options in [&fast, &quality] {
        let other = first_run(options)?;
        row.extend([other.0 / volume, other.1 / seconds]);
    }
    let kept = Partitioner::new(hypergraph, &default)?;
    for options in [&default, &fast] {
        row.push(fastest(RUNS, || kept.partition(parts, options))?.1 / seconds);
    }
    Ok(row)
}
