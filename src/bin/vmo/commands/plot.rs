//! `vmo plot`.

use std::path::PathBuf;

use clap::Args;

use super::eval::read_permutations;
use super::order::OrderFlags;
use crate::arguments::{Source, picture_path};
use crate::failure::{Failure, Outcome};
use crate::goal::Goal;
use crate::invocation::Invocation;
use crate::models::graph_model;
use crate::pictures::{self, DEFAULT_SIZE, Panel, Scene};
use crate::structure::is_square;

/// Draw a matrix, its layout and its ordered form side by side
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo plot a.mtx -o a.png
  vmo plot a.mtx -o spy.png --panels before --size 2000
  vmo plot a.graph -o metis.png --perm a.graph.iperm --panels before,after")]
pub struct PlotArguments {
    #[command(flatten)]
    source: Source,
    /// The picture to write; - is standard output
    #[arg(short, long, value_name = "FILE.png", value_parser = picture_path())]
    output: PathBuf,
    /// What to draw, from left to right
    #[arg(long, value_delimiter = ',', default_value = "before,layout,after")]
    panels: Vec<Panel>,
    /// The side of each panel
    #[arg(long, value_name = "PIXELS", default_value_t = DEFAULT_SIZE)]
    #[arg(value_parser = clap::value_parser!(u16).range(64..=4096))]
    size: u16,
    /// Draw this permutation in place of a computed one, read as by `vmo eval`
    #[arg(long, value_name = "FILE", conflicts_with = "goal")]
    perm: Option<PathBuf>,
    /// With --perm: another permutation for the columns
    #[arg(long, value_name = "FILE", requires = "perm")]
    col_perm: Option<PathBuf>,
    #[command(flatten)]
    flags: OrderFlags,
}

pub fn run(arguments: &PlotArguments, invocation: &mut Invocation) -> Outcome {
    let PlotArguments { source, output, panels, size, perm, col_perm, flags } = arguments;
    let file = invocation.read_matrix(source)?;
    let matrix = &file.matrix;
    let ordering;
    let (mut scene, options) = if perm.is_none() && *panels != [Panel::Before] {
        let plan = flags.plan(&file, invocation)?;
        invocation.claim([output])?;
        ordering = plan.order(matrix, invocation)?;
        let mut scene = Scene::of_ordering(source, &file, &ordering);
        scene.goal = Some(plan.goal);
        (scene, plan.options)
    } else {
        let mut scene = Scene::plain(source, &file, graph_model(matrix).into());
        if let Some(rows) = perm {
            let cols = col_perm.as_deref();
            scene.permutations = Some(read_permutations(invocation, matrix, rows, cols, false)?);
            let goal = if cols.is_some() { Goal::Lu } else { Goal::Cholesky };
            scene.goal = is_square(matrix).then_some(goal);
        }
        let options = invocation.options(&flags.method)?;
        invocation.claim([output])?;
        (scene, options)
    };
    if panels.contains(&Panel::Factor) && !scene.has_factor() {
        return Err(Failure::usage("the factor is drawn for a square matrix, for cholesky or lu"));
    }
    if panels.contains(&Panel::Layout) {
        scene.lay_out(&options, invocation)?;
    }
    let picture = pictures::side_by_side(&scene, panels, *size)?;
    invocation.write(output, |out| picture.write_png(out))
}
