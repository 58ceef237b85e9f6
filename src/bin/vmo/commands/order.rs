//! `vmo order`.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde_json::json;
use vmo::io::{MatrixFile, read_permutation, write_permutation, write_tree};
use vmo::{Candidate, CutOrder, Form, Matrix, Options, Ordering};

use crate::arguments::{Base, MethodFlags, Pictures, Source, word, words_for};
use crate::failure::{Failure, Outcome};
use crate::figures::{Figures, grouped, scientific};
use crate::goal::Goal;
use crate::invocation::{Invocation, check_fit, is_standard};
use crate::pictures::{self, Scene};
use crate::structure::is_square;

/// Reorder a matrix for a factorisation or for products, and say what that is worth
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo order a.mtx.gz                              Only say what an ordering is worth
  vmo order a.mtx.gz -o a --base 1                Write a.perm for Fortran or MATLAB
  vmo order a.graph -o a.graph --write iperm      Write what ndmetis writes
  vmo order a.rua --for lu -o b --write matrix    Write the permuted matrix to b.mtx
  vmo order a.mtx --coords a.xyz --report a.html")]
pub struct OrderArguments {
    #[command(flatten)]
    source: Source,
    /// Write PREFIX.perm, or PREFIX.row.perm and PREFIX.col.perm; - is standard output
    #[arg(short, long, value_name = "PREFIX", value_parser = prefix())]
    output: Option<PathBuf>,
    /// What to write, separated by commas
    #[arg(
        long,
        value_name = "KINDS",
        value_delimiter = ',',
        default_value = "perm",
        requires = "output"
    )]
    write: Vec<OutputKind>,
    /// The first index in the permutations that are written
    #[arg(long, default_value = "0", requires = "output")]
    base: Base,
    #[command(flatten)]
    pictures: Pictures,
    #[command(flatten)]
    flags: OrderFlags,
}

/// The flags that decide the ordering.
#[derive(Args)]
pub struct OrderFlags {
    /// What the ordering is for [default: chosen from the matrix]
    #[arg(long = "for", value_name = "GOAL", help_heading = "Method")]
    goal: Option<Goal>,
    #[command(flatten)]
    pub method: MethodFlags,
    /// Where separators go [default: bordered for factorisations, separated for spmv]
    #[arg(long, help_heading = "Method")]
    form: Option<FormName>,
    /// The order within separators: found, dissected, or coded:LEVELS
    #[arg(long, value_name = "ORDER", value_parser = parse_cut_order, help_heading = "Method")]
    cut_order: Option<CutOrder>,
    /// The most levels of separators
    #[arg(long, value_name = "N", help_heading = "Method")]
    max_depth: Option<u32>,
    /// For cholesky: how many unknowns each row stands for [default: a METIS graph's weights]
    #[arg(long, value_name = "FILE", help_heading = "Method")]
    weights: Option<PathBuf>,
    /// For cholesky: a group for each row; lower groups are eliminated first
    #[arg(long, value_name = "FILE", help_heading = "Method")]
    groups: Option<PathBuf>,
    /// For lu: the column to put on the diagonal of each row, counted from 0 or from 1
    #[arg(long, value_name = "FILE", help_heading = "Method")]
    matching: Option<PathBuf>,
    /// For spmv: give the rows and the columns the same permutation
    #[arg(long, help_heading = "Method")]
    symmetric: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OutputKind {
    Perm,
    Iperm,
    Tree,
    Matrix,
}

words_for!(Form => FormName { Bordered, Separated });

/// A folder alone would give hidden files, such as `.perm`.
fn prefix() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        match path.to_string_lossy().rsplit(std::path::is_separator).next() {
            Some("" | "." | "..") => Err("it must end in a name, such as results/a"),
            _ => Ok(path),
        }
    })
}

fn parse_cut_order(text: &str) -> Result<CutOrder, &'static str> {
    let levels = text.strip_prefix("coded:").and_then(|levels| levels.parse().ok());
    match (text, levels) {
        ("found", _) => Ok(CutOrder::Found),
        ("dissected", _) => Ok(CutOrder::Dissected),
        (_, Some(levels @ 0..=32)) => Ok(CutOrder::Coded(levels)),
        _ => Err("it must be found, dissected, or coded:LEVELS with at most 32 levels"),
    }
}

/// An ordering that is ready to be computed.
pub struct OrderPlan {
    pub goal: Goal,
    pub options: Options,
}

impl OrderFlags {
    /// Settles the goal and reads the files that the flags name.
    pub fn plan(&self, file: &MatrixFile, invocation: &mut Invocation) -> Outcome<OrderPlan> {
        let particular = [
            ("--weights", self.weights.is_some(), Goal::Cholesky),
            ("--groups", self.groups.is_some(), Goal::Cholesky),
            ("--matching", self.matching.is_some(), Goal::Lu),
            ("--symmetric", self.symmetric, Goal::Spmv),
        ];
        let mut given = particular.iter().filter(|(_, is_given, _)| *is_given);
        let implied = given.clone().next().map(|&(flag, _, goal)| (goal, flag));
        let goal = Goal::settle(self.goal, implied, file, &mut invocation.figures);
        if let Some(&(flag, _, own)) = given.find(|(.., own)| *own != goal) {
            return Err(Failure::usage(format!("{flag} is for {}, not {}", word(own), word(goal))));
        }

        let mut options = invocation.options(&self.method)?;
        options.form = self.form.map(Form::from);
        options.cut_order = self.cut_order;
        options.max_depth = self.max_depth;
        options.symmetric = self.symmetric;
        let rows = file.matrix.rows();
        let mut list = |path: &Option<PathBuf>| {
            path.as_ref().map(|path| invocation.read_list(path, rows, "rows")).transpose()
        };
        let own_weights = file.vertex_weights.first().filter(|_| file.is_graph);
        options.vertex_weights = list(&self.weights)?.or_else(|| own_weights.cloned());
        options.groups = list(&self.groups)?;
        if let Some(path) = &self.matching {
            let matching = invocation.read(path, read_permutation)?;
            check_fit(path, matching.len(), rows, "rows")?;
            options.matching = Some(matching.new_to_old().to_vec());
        }
        Ok(OrderPlan { goal, options })
    }
}

impl OrderPlan {
    /// Orders the matrix, and adds what that is worth to the figures.
    pub fn order(&self, matrix: &Matrix<'_>, invocation: &mut Invocation) -> Outcome<Ordering> {
        let (ordering, seconds) =
            invocation.compute("ordering", &self.options, |options| match self.goal {
                Goal::Cholesky => vmo::order_cholesky(matrix, options),
                Goal::Lu => vmo::order_lu(matrix, options),
                Goal::Spmv => vmo::order_spmv(matrix, options),
            })?;
        if let Some(rank) = ordering.structural_rank() {
            invocation.figures.count("structural_rank", "structural rank", rank);
            if rank < matrix.rows() {
                invocation
                    .warn("the matrix is structurally singular, so no LU factorisation exists");
            }
        }
        self.goal.add_costs(matrix, ordering.row_perm(), ordering.col_perm(), invocation)?;
        let figures = &mut invocation.figures;
        add_candidates(figures, &ordering);
        add_cuts(figures, &ordering);
        figures.seconds("seconds", "time to order", seconds);
        Ok(ordering)
    }

    fn has_one_permutation(&self, matrix: &Matrix<'_>) -> bool {
        self.goal == Goal::Cholesky || (self.options.symmetric && is_square(matrix))
    }
}

pub fn run(arguments: &OrderArguments, invocation: &mut Invocation) -> Outcome {
    let file = invocation.read_matrix(&arguments.source)?;
    let plan = arguments.flags.plan(&file, invocation)?;
    let sides: &[PermutedAxes] = if plan.has_one_permutation(&file.matrix) {
        &[PermutedAxes::Both]
    } else {
        &[PermutedAxes::Rows, PermutedAxes::Cols]
    };
    let outputs = arguments
        .output
        .as_ref()
        .map_or(Vec::new(), |prefix| outputs(prefix, &arguments.write, sides));
    invocation.claim(outputs.iter().map(|(path, ..)| path).chain(arguments.pictures.paths()))?;

    let ordering = plan.order(&file.matrix, invocation)?;
    let (rows, cols, base) = (ordering.row_perm(), ordering.col_perm(), arguments.base.into());
    for (path, kind, side) in outputs {
        let permutation = if side == PermutedAxes::Cols { cols } else { rows };
        invocation.write(&path, |out| match kind {
            OutputKind::Perm => write_permutation(out, permutation, base),
            OutputKind::Iperm => write_permutation(out, &permutation.clone().inverse(), base),
            OutputKind::Tree => write_tree(out, ordering.blocks()),
            OutputKind::Matrix => file.write_permuted(out, rows, cols),
        })?;
    }
    if arguments.pictures.paths().next().is_none() {
        return Ok(());
    }
    let mut scene = Scene::of_ordering(&arguments.source, &file, &ordering);
    scene.goal = Some(plan.goal);
    scene.lay_out(&plan.options, invocation)?;
    pictures::write(&scene, &arguments.pictures, invocation)
}

#[derive(Clone, Copy, PartialEq)]
enum PermutedAxes {
    Both,
    Rows,
    Cols,
}

/// The files that `kinds` stand for.
fn outputs(
    prefix: &Path,
    kinds: &[OutputKind],
    sides: &[PermutedAxes],
) -> Vec<(PathBuf, OutputKind, PermutedAxes)> {
    let output = |kind, side| {
        let mut name = prefix.as_os_str().to_owned();
        if !is_standard(prefix) && prefix != Path::new("/dev/null") {
            name.push(match side {
                PermutedAxes::Both => "",
                PermutedAxes::Rows => ".row",
                PermutedAxes::Cols => ".col",
            });
            name.push(match kind {
                OutputKind::Perm => ".perm",
                OutputKind::Iperm => ".iperm",
                OutputKind::Tree => ".tree.tsv",
                OutputKind::Matrix => ".mtx",
            });
        }
        (name.into(), kind, side)
    };
    let asked = OutputKind::value_variants().iter().filter(|kind| kinds.contains(kind));
    let files = asked.flat_map(|&kind| {
        let is_list = matches!(kind, OutputKind::Perm | OutputKind::Iperm);
        if is_list { sides } else { &[PermutedAxes::Both] }
            .iter()
            .map(move |&side| output(kind, side))
    });
    files.collect()
}

/// The method whose ordering was kept, and the counts of each that was tried.
fn add_candidates(figures: &mut Figures, ordering: &Ordering) {
    let Some(winner) = ordering.method() else { return };
    figures.text("method", "method", winner.to_string());
    let mut all = Vec::new();
    for &Candidate { method, nnz, flops, is_complete, .. } in ordering.candidates() {
        let (stopped, name) = (if is_complete { "" } else { "stopped at " }, method.to_string());
        let counts = format!("nnz(L) {}, flops {}", grouped(nnz), scientific(flops));
        figures.line("candidate", format!("{name}: {stopped}{counts}"));
        all.push(json!({"method": name, "nnz_l": nnz, "flops": flops, "complete": is_complete}));
    }
    figures.data("candidates", all);
}

fn add_cuts(figures: &mut Figures, ordering: &Ordering) {
    let blocks = ordering.blocks();
    // The root may only gather components, so the first cut is that of the largest block with one.
    let splits = blocks.iter().filter(|block| block.cut() != (0, 0));
    let first = splits.clone().max_by_key(|block| block.rows.len() + block.cols.len());
    let total = splits.fold((0, 0), |sum, block| (sum.0 + block.cut().0, sum.1 + block.cut().1));
    let first = first.map_or((0, 0), vmo::Block::cut);
    for (key, label, (rows, cols)) in
        [("first_cut", "first cut", first), ("cut", "all cuts", total)]
    {
        figures.line(label, format!("{} rows, {} columns", grouped(rows), grouped(cols)));
        figures.data(&format!("{key}_rows"), rows);
        figures.data(&format!("{key}_cols"), cols);
    }
    let depth = pictures::depths(blocks).into_iter().max().unwrap_or(0);
    figures.count("blocks", "blocks", blocks.len());
    figures.count("depth", "levels of cuts", depth);
}
