//! The flags that several commands share.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueEnum};
use vmo::io::{Format, IndexBase, Limits, ReadOptions};
use vmo::{Model, Preset};

#[derive(Args)]
pub struct Common {
    /// Print the results as one JSON object
    #[arg(long, global = true, help_heading = "General")]
    pub json: bool,
    /// Show no progress bar and no warnings
    #[arg(short, long, global = true, help_heading = "General")]
    pub quiet: bool,
    /// The most threads to use [default: VMO_NUM_THREADS, OMP_NUM_THREADS, or this process's share of the CPUs]
    #[arg(short = 'j', long, global = true, value_name = "N", help_heading = "General")]
    pub threads: Option<usize>,
    /// The most memory for arrays, such as 512M or 4G [default: VMO_MEMORY_LIMIT, or none]
    #[arg(long, global = true, value_name = "SIZE", help_heading = "General")]
    #[arg(value_parser = |text: &str| vmo::parse_size("SIZE", text))]
    pub memory_limit: Option<usize>,
}

/// The matrix, and how to read it.
#[derive(Args)]
pub struct Source {
    /// A matrix, graph or hypergraph file, compressed or not; - is standard input
    #[arg(value_name = "MATRIX")]
    pub path: PathBuf,
    /// The format of MATRIX [default: from its content and name]
    #[arg(long, help_heading = "Reading")]
    pub format: Option<FormatName>,
    /// The first vertex of an edge list [default: 0 if there is a vertex 0, else 1]
    #[arg(long, value_name = "BASE", help_heading = "Reading")]
    pub edge_base: Option<Base>,
    /// The variable that is the matrix, in a MATLAB, Octave, NumPy or PETSc file of several
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    pub variable: Option<String>,
    /// The most entries that a file may hold
    #[arg(long, value_name = "N", help_heading = "Reading")]
    #[arg(default_value_t = Limits::DEFAULT.max_entries)]
    max_entries: u64,
    /// The most rows or columns beyond twice the entries
    #[arg(long, value_name = "N", help_heading = "Reading")]
    #[arg(default_value_t = Limits::DEFAULT.max_empty)]
    max_empty: u64,
    /// The longest line, in bytes
    #[arg(long, value_name = "N", help_heading = "Reading")]
    #[arg(default_value_t = Limits::DEFAULT.max_line_bytes)]
    max_line_bytes: u64,
    /// How many times its own size a compressed file may grow to
    #[arg(long, value_name = "N", help_heading = "Reading")]
    #[arg(default_value_t = Limits::DEFAULT.max_expansion)]
    max_expansion: u64,
}

impl Source {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format.map(Format::from);
        options.edge_base = self.edge_base.map(IndexBase::from);
        options.variable.clone_from(&self.variable);
        options.limits.max_entries = self.max_entries;
        options.limits.max_empty = self.max_empty;
        options.limits.max_line_bytes = self.max_line_bytes;
        options.limits.max_expansion = self.max_expansion;
        options
    }
}

/// What every computation can be told.
#[derive(Args)]
pub struct MethodFlags {
    /// Time against quality
    #[arg(long, default_value = "default", help_heading = "Method")]
    pub preset: PresetName,
    /// The start of every random choice
    #[arg(long, default_value_t = 0, value_name = "N", help_heading = "Method")]
    pub seed: u64,
    /// Cut these points, one row for each vertex, in place of a computed layout
    #[arg(long, value_name = "FILE", help_heading = "Method")]
    pub coords: Option<PathBuf>,
    /// Let entries of larger modulus pull harder in the layout
    #[arg(long, conflicts_with = "coords", help_heading = "Method")]
    pub edge_costs: bool,
}

#[derive(Args)]
pub struct Pictures {
    /// Draw the result as a PNG picture
    #[arg(long, value_name = "FILE.png", value_parser = picture_path())]
    pub plot: Option<PathBuf>,
    /// Write one page with the pictures, the figures and a layout that can be turned
    #[arg(long, value_name = "FILE.html")]
    pub report: Option<PathBuf>,
}

/// Takes any name but one that promises another kind of picture.
pub fn picture_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        let ending = path.extension().unwrap_or_default();
        let others = ["svg", "pdf", "eps", "jpg", "jpeg", "gif", "webp", "html"];
        match others.iter().any(|other| ending.eq_ignore_ascii_case(other)) {
            true => Err("pictures are written as PNG"),
            false => Ok(path),
        }
    })
}

/// Declares the words for the variants of one of the library's enums.
macro_rules! words_for {
    ($library:ty => $name:ident { $($(#[$meta:meta])* $variant:ident),* $(,)? }) => {
        #[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
        pub enum $name {
            $($(#[$meta])* $variant),*
        }

        impl From<$name> for $library {
            fn from(word: $name) -> Self {
                match word {
                    $($name::$variant => Self::$variant),*
                }
            }
        }
    };
}
pub(crate) use words_for;

words_for!(Format => FormatName {
    #[value(alias = "mtx")]
    MatrixMarket,
    #[value(aliases = ["hb", "rb", "rutherford-boeing"])]
    HarwellBoeing,
    Metis,
    Hmetis,
    #[value(alias = "edges")]
    EdgeList,
    Dense,
    #[value(alias = "pace")]
    Dimacs,
    Scotch,
    #[value(aliases = ["npz", "npy"])]
    Numpy,
    #[value(alias = "mat")]
    Matlab,
    Octave,
    Petsc,
});

impl FormatName {
    pub fn word_for(format: Format) -> String {
        let name = Self::value_variants().iter().find(|&&name| Format::from(name) == format);
        name.map_or_else(|| format.to_string(), |&name| word(name))
    }
}

words_for!(IndexBase => Base {
    #[value(name = "0")]
    Zero,
    #[value(name = "1")]
    One,
});

words_for!(Preset => PresetName {
    /// Choose this unless you know more: it weighs its own time against the fill
    Default,
    /// When the ordering takes longer than what it saves, as for a matrix that is factored once
    Fast,
    /// When one ordering serves many factorisations, or memory is short: slower, with less fill
    Quality,
    /// Only to reproduce the published method, which refines no cut and fills more
    Paper,
});

words_for!(Model => ModelName { Symmetric, Bipartite, ColumnNet, RowNet, Finegrain });

/// What the parts of a partition share out.
#[derive(Clone, Copy, ValueEnum)]
pub enum Balance {
    Vertices,
    Entries,
}

pub fn parse_finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("it must be a finite number")
}

/// The word that a value has on the command line.
pub fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}
