//! One run of the program: what it reads, how it shows progress, and what it writes at the end.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use vmo::io::{Input, MatrixFile, ReadOptions, StagedFile, read_integers, read_layout};
use vmo::{Options, Progress};

use crate::arguments::{Common, FormatName, MethodFlags, Source, word};
use crate::failure::{Failure, Outcome, print, tell};
use crate::figures::{Figures, grouped, printable};

/// Work that ends sooner than this shows no bar, which would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(300);

const BAR_STEPS: u64 = 1000;

/// Rises only if a JSON key goes or changes its meaning. Keys are added without it.
const SCHEMA_VERSION: u32 = 1;

/// What a file that goes with the matrix may decompress to, for each row, column and entry of the
/// matrix, however well it compresses: a right-hand side of ones packs into almost nothing.
const COMPANION_BYTES: u64 = 64;

pub struct Invocation {
    pub figures: Figures,
    common: Common,
    reading: ReadOptions,
    /// Every file that was read or is to be written, so that none is written over.
    paths: Vec<PathBuf>,
    staged: Vec<(String, StagedFile)>,
    has_read_stdin: bool,
    has_claimed_stdout: bool,
}

impl Invocation {
    pub fn new(command: &str, common: Common) -> Self {
        let mut figures = Figures::default();
        figures.data("schema_version", SCHEMA_VERSION);
        figures.data("command", command);
        Self {
            figures,
            common,
            reading: ReadOptions::default(),
            paths: Vec::new(),
            staged: Vec::new(),
            has_read_stdin: false,
            has_claimed_stdout: false,
        }
    }

    fn start_reading(&mut self, source: &Source) {
        self.reading = source.read_options();
        self.reading.threads = self.common.threads.unwrap_or(0);
    }

    /// Reads a mesh in place of a matrix, and starts the figures with its sizes.
    pub fn read_mesh(&mut self, source: &Source) -> Outcome<vmo::io::MeshFile> {
        self.start_reading(source);
        let file = self.read(&source.path, vmo::io::MeshFile::read)?;
        let (elements, nodes) = (file.mesh.elements(), file.mesh.nodes());
        self.reading.limits.free_expansion_bytes += COMPANION_BYTES * (elements + nodes) as u64;
        self.figures.text("file", "file", display_name(&source.path));
        self.figures.count("elements", "elements", elements);
        self.figures.count("nodes", "nodes", nodes);
        Ok(file)
    }

    /// Reads the matrix, and starts the figures with its sizes.
    pub fn read_matrix(&mut self, source: &Source) -> Outcome<MatrixFile> {
        self.start_reading(source);
        let file = self.read(&source.path, MatrixFile::read)?;
        let (matrix, figures) = (&file.matrix, &mut self.figures);
        let name = display_name(&source.path);
        let variable =
            file.variable.as_ref().map(|it| format!(", variable {it}")).unwrap_or_default();
        figures.line("file", format!("{name} ({}{variable})", file.format));
        figures.data("file", name);
        figures.data("format", FormatName::word_for(file.format));
        file.variable.iter().for_each(|variable| figures.data("variable", variable.as_str()));
        let sizes =
            [("rows", matrix.rows()), ("cols", matrix.cols()), ("entries", matrix.entries())];
        let items: usize = sizes.iter().map(|(_, size)| size).sum();
        self.reading.limits.free_expansion_bytes += COMPANION_BYTES * items as u64;
        let [rows, cols, entries] = sizes.map(|(key, size)| {
            figures.data(key, size);
            grouped(size)
        });
        figures.line("size", format!("{rows} by {cols}, {entries} entries"));
        Ok(file)
    }

    /// Reads a file, or standard input for `-`, under the same limits as the matrix.
    pub fn read<T>(
        &mut self,
        path: &Path,
        reader: impl FnOnce(Input<'static>, &ReadOptions) -> vmo::Result<T>,
    ) -> Outcome<T> {
        let input = if !is_standard(path) {
            self.paths.push(resolved(path));
            Input::open(path)?
        } else if std::mem::replace(&mut self.has_read_stdin, true) {
            return Err(Failure::usage("only one file can be read from standard input"));
        } else {
            Input::new(display_name(path), io::stdin())
        };
        let mut options = self.reading.clone();
        Ok(self.with_bar("reading", |progress| {
            options.progress = progress;
            reader(input, &options)
        })?)
    }

    /// Options with the threads set, and nothing else.
    pub fn plain_options(&self) -> Options {
        let mut options = Options::default();
        options.threads = self.reading.threads;
        options
    }

    pub fn options(&mut self, method: &MethodFlags) -> Outcome<Options> {
        let mut options = self.plain_options();
        options.preset = method.preset.into();
        options.seed = method.seed;
        options.edge_costs = method.edge_costs;
        if let Some(path) = &method.coords {
            options.layout = Some(Arc::new(self.read(path, read_layout)?));
        }
        self.figures.text("preset", "preset", word(method.preset));
        Ok(options)
    }

    /// Makes a call of the library with a progress bar. Returns its result and its seconds.
    pub fn compute<T>(
        &self,
        label: &'static str,
        options: &Options,
        call: impl FnOnce(&Options) -> vmo::Result<T>,
    ) -> Outcome<(T, f64)> {
        let mut options = options.clone();
        self.with_bar(label, |progress| {
            options.progress = progress;
            let start = Instant::now();
            Ok((call(&options)?, start.elapsed().as_secs_f64()))
        })
    }

    fn with_bar<T>(&self, label: &'static str, work: impl FnOnce(Option<Progress>) -> T) -> T {
        if self.common.quiet || !io::stderr().is_terminal() {
            return work(None);
        }
        let style = ProgressStyle::with_template("{msg:12} {bar:40} {percent:>3}% {elapsed}");
        let bar = ProgressBar::with_draw_target(Some(BAR_STEPS), ProgressDrawTarget::hidden())
            .with_style(style.expect("the template is valid"))
            .with_message(label);
        let shown = bar.clone();
        let result = work(Some(Progress::new(move |fraction| {
            if shown.is_hidden() && shown.elapsed() > BAR_DELAY {
                shown.set_draw_target(ProgressDrawTarget::stderr());
            }
            shown.set_position((fraction * BAR_STEPS as f64) as u64);
            true
        })));
        bar.finish_and_clear();
        result
    }

    /// Reads whole numbers, of which there must be one for each of `count` things.
    pub fn read_list(&mut self, path: &Path, count: usize, things: &str) -> Outcome<Vec<u32>> {
        let list = self.read(path, read_integers)?;
        check_fit(path, list.len(), count, things).map(|()| list)
    }

    /// The lines of figures for a page, on which the matrix's file goes by its short name.
    pub fn lines_for_page(&self, matrix: &Path) -> Vec<(&'static str, String)> {
        let [whole, short] =
            [display_name(matrix), short_name(matrix)].map(|name| printable(&name));
        let shorten = |&(label, ref text): &(_, String)| match label {
            "file" => (label, text.replacen(&whole, &short, 1)),
            _ => (label, text.clone()),
        };
        self.figures.lines().iter().map(shorten).collect()
    }

    pub fn warn(&self, message: &str) {
        if !self.common.quiet {
            tell("warning", message);
        }
    }

    /// Checks the files to be written, after all input is read and before any work is spent.
    pub fn claim<'p>(&mut self, paths: impl IntoIterator<Item = &'p PathBuf>) -> Outcome {
        for path in paths {
            let (name, place) = (printable(&path.to_string_lossy()), resolved(path));
            if is_standard(path) {
                if std::mem::replace(&mut self.has_claimed_stdout, true) {
                    return Err(Failure::usage("only one file can be written to standard output"));
                }
            } else if self.paths.contains(&place) && (place.is_file() || !place.exists()) {
                let cause = "is also an input or another output of this command";
                return Err(Failure::usage(format!("{name} {cause}, and would be written over")));
            } else if place.is_dir() {
                return Err(Failure::io(format!("{name}: cannot be written: it is a folder")));
            } else if !place.parent().is_some_and(Path::is_dir) {
                return Err(Failure::io(format!("{name}: cannot be written: no such folder")));
            }
            self.paths.push(place);
        }
        Ok(())
    }

    /// Writes a claimed file, which gets its name only when the whole command has succeeded.
    pub fn write(
        &mut self,
        path: &Path,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Outcome {
        if is_standard(path) {
            return print(contents);
        }
        let file = StagedFile::create(path)?;
        #[cfg(unix)]
        file.temporary_path().into_iter().for_each(crate::sudden_end::remove_on_sudden_end);
        self.staged.push((path.to_string_lossy().into(), file.write(contents)?));
        Ok(())
    }

    /// Commits the files and prints the figures.
    pub fn finish(mut self) -> Outcome {
        let (names, files): (Vec<_>, Vec<_>) = self.staged.into_iter().unzip();
        files.into_iter().try_for_each(StagedFile::commit)?;
        if !names.is_empty() {
            self.figures.line("wrote", names.join(", "));
        }
        self.figures.data("written", names);
        if !self.has_claimed_stdout {
            return print(|out| self.figures.write(out, self.common.json));
        }
        if !self.common.quiet {
            drop(self.figures.write(&mut io::stderr(), self.common.json));
        }
        Ok(())
    }
}

/// Refuses a file that does not have an item for each of `count` things.
pub fn check_fit(path: &Path, items: usize, count: usize, things: &str) -> Outcome {
    if items == count {
        return Ok(());
    }
    let name = printable(&display_name(path));
    Err(Failure::usage(format!("{name}: it has {items} items, but there are {count} {things}")))
}

/// Whether this names standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

pub fn display_name(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.to_string_lossy().into() }
}

/// The file's own name, without the endings of compression.
pub fn unpacked_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.trim_end_matches(".gz").trim_end_matches(".bz2").into()
}

/// The name without its folders, which a page that is passed on should not give away.
pub fn short_name(path: &Path) -> String {
    let own = path.file_name().filter(|_| !is_standard(path));
    own.map_or_else(|| display_name(path), |own| own.to_string_lossy().into())
}

/// One name for each file, whether or not it exists yet.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let whole = std::path::absolute(path).ok()?;
        Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
}
