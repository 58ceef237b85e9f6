//! Telling formats apart: by a header, else by the name, else by which one the text obeys.

use std::path::Path;

use super::faults::{fault, malformed};
use super::format::{Format, format_by_name, is_edge_list_name};
use super::input::{Contents, Input};
use super::matrix_file::MatrixFile;
use super::options::ReadOptions;
use super::text::Text;
use super::{
    arrays, dimacs, edge_list, harwell_boeing, hmetis, konect, matrix_market, metis, scotch,
    supplement,
};
use crate::error::{Error, ErrorKind, Result};
use crate::sparse::Matrix;

/// Reads the matrix in a file of any [`Format`], compressed or not, with the default options.
pub fn read_matrix(path: impl AsRef<Path>) -> Result<Matrix<'static>> {
    Ok(MatrixFile::read(Input::open(path)?, &ReadOptions::default())?.matrix)
}

impl MatrixFile {
    /// Reads a file of any [`Format`]. From a SuiteSparse archive it reads the main matrix.
    pub fn read(input: Input<'_>, options: &ReadOptions) -> Result<Self> {
        input.parse_contents(options, "", |contents, name| {
            let file = match contents {
                Contents::Text(text) => read(text, name, options)?,
                Contents::Variables(variables) => match (variables.format, options.format) {
                    (found, Some(named)) if found != named => {
                        let cause = format!("this is a {found} file, not {named}");
                        return Err(malformed(cause).about("format"));
                    }
                    _ => variables.into_matrix(options)?,
                },
            };
            if options.variable.is_some() && file.variable.is_none() {
                let format = file.format;
                return Err(Error::argument(format!(
                    "a variable is named, but the format {format} has none"
                ))
                .about("variable"));
            }
            Ok(file)
        })
    }
}

fn read(text: &mut Text<'_>, name: &str, options: &ReadOptions) -> Result<MatrixFile> {
    if text.preview().all(|line| line.trim_ascii().is_empty()) && text.peek_record()?.is_none() {
        return Err(fault(1, "the file is empty"));
    }
    supplement::refuse(text, "the matrix itself")?;
    let format = (options.format)
        .or_else(|| matrix_market::find_banner(text).map(|_| Format::MatrixMarket))
        .or_else(|| harwell_boeing::find_header(text).map(|_| Format::HarwellBoeing))
        .or_else(|| arrays::text_format(text))
        .or_else(|| konect::has_header(text).then_some(Format::EdgeList))
        .or_else(|| dimacs::has_header(text).then_some(Format::Dimacs))
        .or_else(|| scotch::has_graph_header(text).then_some(Format::Scotch))
        .or_else(|| format_by_name(name));
    match format {
        Some(format) => read_as(format, text, name, options),
        None => read_by_trial(text, options),
    }
}

fn read_as(
    format: Format,
    text: &mut Text<'_>,
    name: &str,
    options: &ReadOptions,
) -> Result<MatrixFile> {
    let file = match format {
        Format::MatrixMarket => matrix_market::read(text),
        Format::HarwellBoeing => harwell_boeing::read(text),
        Format::Metis => metis::read(text),
        Format::Hmetis => hmetis::read(text),
        Format::EdgeList => {
            edge_list::read(text, options, options.format.is_some() || is_edge_list_name(name))
        }
        Format::Dense => edge_list::read_dense(text),
        Format::Dimacs => dimacs::read(text),
        Format::Scotch => scotch::read_graph(text),
        Format::Octave | Format::Petsc => arrays::read_text(text, format)?.into_matrix(options),
        Format::Numpy | Format::Matlab => {
            Err(fault(1, format_args!("this is text, not a {format} file")))
        }
    }?;
    Ok(MatrixFile { comments: std::mem::take(&mut text.comments), ..file })
}

/// Graphs, hypergraphs and edge lists are all bare numbers, so each reader is tried. A file that has a
/// METIS graph's counts and symmetry is taken for one, since that hardly happens by chance. One that
/// both of the other readers accept is refused.
fn read_by_trial(text: &mut Text<'_>, options: &ReadOptions) -> Result<MatrixFile> {
    let bytes = text.rest()?;
    let attempt = |format| {
        read_as(format, &mut Text::new(Box::new(&bytes[..]), options.limits)?, "", options)
    };
    let as_graph = match attempt(Format::Metis) {
        Ok(graph) => return Ok(graph),
        Err(error) => error,
    };
    let hypergraph = attempt(Format::Hmetis).and_then(|file| {
        // A damaged graph reads as a hypergraph whose pins stop at the number of nets.
        let (nets, vertices) = (file.matrix.rows(), file.matrix.cols());
        let used = file.matrix.col_idx().iter().max().map_or(0, |&pin| pin as usize + 1);
        if used <= nets && used < vertices {
            return Err(malformed(format!("the last {} vertices are in no net", vertices - used)));
        }
        Ok(file)
    });
    match (hypergraph, attempt(Format::EdgeList)) {
        (Ok(_), Ok(_)) => Err(fault(
            1,
            "this reads both as an hMETIS hypergraph and as an edge list; name the format, or end \
             the file's name in .hgr or .edges",
        )
        .about("format")),
        (Ok(file), _) | (_, Ok(file)) => Ok(file),
        (Err(as_hypergraph), Err(as_edges)) => {
            let causes = [&as_graph, &as_hypergraph, &as_edges];
            let large = causes.into_iter().find(|cause| cause.kind() == ErrorKind::TooLarge);
            let message = format!(
                "the file has no banner or header that is known, and no format of bare numbers \
                 fits\n  as a METIS graph: {as_graph}\n  as an hMETIS hypergraph: \
                 {as_hypergraph}\n  as an edge list: {as_edges}"
            );
            Err(large
                .cloned()
                .unwrap_or_else(|| malformed("").about("format"))
                .reworded(|_| message))
        }
    }
}
