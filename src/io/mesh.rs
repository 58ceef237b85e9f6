//! METIS mesh files (Karypis, the METIS 5.1 manual): a header with the number of elements and of
//! their weights, and then each element's weights and nodes on a line.

use super::faults::{malformed, on_line};
use super::input::Input;
use super::integer_lines::for_each_line;
use super::options::ReadOptions;
use super::text::{Text, ends_early};
use crate::error::Result;
use crate::partition::Mesh;
use crate::runtime::Buffer;
use crate::sparse::Lists;

/// The contents of a METIS mesh file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MeshFile {
    /// It has as many nodes as the largest one that the file names.
    pub mesh: Mesh,
    /// The number of weights on each element, which may be 0.
    pub constraints: usize,
    /// Those of each element in turn.
    pub element_weights: Vec<u32>,
}

impl MeshFile {
    /// Reads a mesh, whose nodes count from 1.
    pub fn read(input: Input<'_>, options: &ReadOptions) -> Result<Self> {
        input.parse(options, "", |text, _| read(text))
    }
}

fn read(text: &mut Text<'_>) -> Result<MeshFile> {
    let limits = text.limits;
    let (elements, constraints) = text.record("the number of elements", |header| {
        let elements = header.whole("the number of elements")?;
        limits.check_shape(elements, 0, elements)?;
        let weights = if header.is_empty() { 0 } else { header.whole("the number of weights")? };
        limits.check_entries(weights)?;
        header.finish("the numbers of elements and weights").map(|()| (elements, weights as usize))
    })?;
    let header_line = text.line_number();
    let (mut lists, mut weights, mut nodes) = (Lists::default(), Buffer::new(), 0);
    for_each_line(text, |line| {
        if lists.len() as u64 == elements {
            return Err(malformed(format!("this line is after the {elements} elements declared")));
        }
        if line.integers.len() <= constraints {
            return Err(malformed(format!("a node is expected after the {constraints} weights")));
        }
        let (own, members) = line.integers.split_at(constraints);
        if members.contains(&0) {
            return Err(malformed("a node is 0, but nodes count from 1"));
        }
        weights.extend_from_slice(own);
        lists.items.extend(members.iter().map(|node| node - 1));
        lists.end_list();
        nodes = members.iter().copied().fold(nodes, u32::max);
        Ok(())
    })?;
    if (lists.len() as u64) < elements {
        return Err(ends_early(text, lists.len() as u64, elements, "elements"));
    }
    let listed = lists.items.len() as u64;
    limits.check_shape(0, nodes.into(), listed).map_err(|error| on_line(header_line, error))?;
    let mesh = Mesh::new(lists.len(), nodes as usize, &lists.offsets, &lists.items)?;
    Ok(MeshFile { mesh, constraints, element_weights: weights.into_vec() })
}
