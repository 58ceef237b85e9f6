//! `vmo layout`.

use std::path::PathBuf;

use clap::Args;
use vmo::io::write_layout;

use crate::arguments::{MethodFlags, ModelName, Pictures, Source};
use crate::failure::Outcome;
use crate::invocation::Invocation;
use crate::models::{add_model, graph_model};
use crate::pictures::{self, Scene};

/// Place the rows of a matrix in four dimensions, to look at or to cut later
#[derive(Args)]
#[command(mut_arg("coords", |arg| arg.help("Draw these points in place of a computed layout")))]
#[command(after_help = "\
Examples:
  vmo layout a.mtx --plot a.png
  vmo layout a.mtx -o a.layout.mtx && vmo partition a.mtx --coords a.layout.mtx --parts 8")]
pub struct LayoutArguments {
    #[command(flatten)]
    source: Source,
    /// Write a Matrix Market array with a row for each vertex; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pictures: Pictures,
    /// What the vertices are [default: symmetric for a square matrix, else bipartite]
    #[arg(long, help_heading = "Method")]
    model: Option<ModelName>,
    #[command(flatten)]
    method: MethodFlags,
}

pub fn run(arguments: &LayoutArguments, invocation: &mut Invocation) -> Outcome {
    let file = invocation.read_matrix(&arguments.source)?;
    let model = arguments.model.unwrap_or_else(|| graph_model(&file.matrix));
    let options = invocation.options(&arguments.method)?;
    invocation.claim(arguments.pictures.paths().chain(&arguments.output))?;
    let mut scene = Scene::plain(&arguments.source, &file, model.into());
    let (layout, seconds) = scene.lay_out(&options, invocation)?;
    add_model(&mut invocation.figures, model, layout.len());
    invocation.figures.seconds("seconds", "time", seconds);
    if let Some(path) = &arguments.output {
        invocation.write(path, |out| write_layout(out, &layout))?;
    }
    pictures::write(&scene, &arguments.pictures, invocation)
}
