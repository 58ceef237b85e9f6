//! `vmo info`.

use clap::Args;
use vmo::io::MatrixFile;
use vmo::{Hypergraph, Matrix, match_diagonal};

use crate::arguments::{Source, word};
use crate::failure::Outcome;
use crate::figures::{Figures, grouped};
use crate::goal::Goal;
use crate::invocation::Invocation;
use crate::models::graph_model;
use crate::structure::{Mirroring, positions};

/// Describe a matrix: sizes, symmetry, components and structural rank
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo info bcsstk17.tar.gz
  xzcat a.mtx.xz | vmo info - --json")]
pub struct InfoArguments {
    #[command(flatten)]
    source: Source,
}

pub fn run(arguments: &InfoArguments, invocation: &mut Invocation) -> Outcome {
    let file = invocation.read_matrix(&arguments.source)?;
    let pattern = file.matrix.pattern().canonical();
    let matching = |options: &_| match_diagonal(&pattern, options);
    let rank =
        invocation.compute("matching", &invocation.plain_options(), matching)?.0.structural_rank();
    let figures = &mut invocation.figures;
    add_storage(figures, &file);
    figures.count(
        "repeated_entries",
        "repeated entries",
        file.matrix.entries() - pattern.entries(),
    );
    add_shape(figures, &pattern);
    if let Some(Mirroring { pattern, values, .. }) = Mirroring::of(&file) {
        // Rounded down, so that 100% means all.
        let percent = |fraction: f64| (fraction * 1000.0).floor() / 10.0;
        let text =
            format!("{}% of the pattern, {}% of the values", percent(pattern), percent(values));
        figures.line("symmetry", text);
        figures.data("pattern_symmetry", pattern);
        figures.data("value_symmetry", values);
    }
    add_components(figures, &pattern)?;
    let full = pattern.rows().min(pattern.cols());
    let verdict =
        if rank == full { "full".into() } else { format!("{} short", grouped(full - rank)) };
    figures.line("structural rank", format!("{} ({verdict})", grouped(rank)));
    figures.data("structural_rank", rank);
    figures.text("goal", "would order for", word(Goal::suited_to(&file).0));
    Ok(())
}

fn add_storage(figures: &mut Figures, file: &MatrixFile) {
    let MatrixFile { field, symmetry, stored, .. } = file;
    figures.line("stored as", format!("{field} {symmetry}, {} listed", grouped(stored)));
    figures.data("field", field.to_string());
    figures.data("declared_symmetry", symmetry.to_string());
    figures.data("stored", *stored);
    figures.data("comments", &file.comments[..]);
    let extras = [
        ("elements", "elements", file.elements),
        ("vertex_weights", "weights a vertex", Some(file.vertex_weights.len()).filter(|&n| n > 0)),
        ("right_hand_sides", "right-hand sides", file.right_hand_sides.as_ref().map(|b| b.cols())),
    ];
    for (key, label, count) in extras {
        count.into_iter().for_each(|count| figures.count(key, label, count));
    }
}

fn add_shape(figures: &mut Figures, pattern: &Matrix<'_>) {
    let mut col_lengths = vec![0; pattern.cols()];
    let (mut diagonal, mut bandwidth) = (0, 0);
    for (row, col) in positions(pattern) {
        col_lengths[col] += 1;
        diagonal += usize::from(row == col);
        bandwidth = bandwidth.max(row.abs_diff(col));
    }
    let row_lengths = pattern.row_ptr().windows(2).map(|ends| ends[1] - ends[0]).collect();
    for (key, label, lengths) in [("row", "rows", row_lengths), ("col", "columns", col_lengths)] {
        let longest = lengths.iter().max().copied().unwrap_or(0);
        let empty = lengths.iter().filter(|&&length| length == 0).count();
        let mean = pattern.entries() as f64 / lengths.len().max(1) as f64;
        let (most, none) = (grouped(longest), grouped(empty));
        figures.line(label, format!("{mean:.1} entries on average, {most} at most, {none} empty"));
        figures.data(&format!("longest_{key}"), longest);
        figures.data(&format!("empty_{key}s"), empty);
    }
    figures.count("diagonal_entries", "diagonal entries", diagonal);
    figures.count("bandwidth", "bandwidth", bandwidth);
}

/// Those of the graph of A + A', or of the bipartite graph if the matrix is not square.
fn add_components(figures: &mut Figures, pattern: &Matrix<'_>) -> Outcome {
    let labels = Hypergraph::from_matrix(pattern, graph_model(pattern).into())?.components();
    let mut sizes = vec![0usize; labels.iter().max().map_or(0, |&last| last as usize + 1)];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    let (count, largest) = (sizes.len(), sizes.iter().max().copied().unwrap_or(0));
    let detail = if count > 1 {
        format!(", the largest of {} vertices", grouped(largest))
    } else {
        String::new()
    };
    figures.line("components", grouped(count) + &detail);
    figures.data("components", count);
    figures.data("largest_component", largest);
    Ok(())
}
