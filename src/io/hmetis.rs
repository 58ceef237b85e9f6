//! hMETIS hypergraph files (Karypis and Kumar, the hMETIS 1.5 manual).

use super::entries::Field;
use super::faults::{malformed, on_line};
use super::fields::check_index;
use super::format::Format;
use super::integer_lines::{for_each_line, read_flags};
use super::matrix_file::MatrixFile;
use super::text::{Text, ends_early};
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::{Lists, Matrix};

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    let limits = text.limits;
    let (nets, vertices, [has_weights, has_costs]) =
        text.record("the numbers of nets and vertices", |header| {
            let nets = header.whole("the number of nets")?;
            let vertices = header.whole("the number of vertices")?;
            // The pins are not declared, so empty columns are counted once they are read.
            limits.check_shape(nets, vertices, nets.max(vertices))?;
            let flags = read_flags(header)?;
            header.finish("nets, vertices and a format code").map(|()| (nets, vertices, flags))
        })?;
    let header_line = text.line_number();
    let (mut pins, mut costs, mut weights) = (Lists::default(), Buffer::new(), Buffer::new());
    let weight_count = if has_weights { vertices } else { 0 };
    for_each_line(text, |line| {
        if (pins.len() as u64) < nets {
            let (cost, members) = line.integers.split_at(has_costs.into());
            costs.extend_from_slice(cost);
            for &pin in members {
                pins.items.push(check_index(pin.into(), "a pin", vertices)?);
            }
            pins.end_list();
            return Ok(());
        }
        if weights.len() as u64 == weight_count {
            let more = if has_weights { " and the vertex weights" } else { "" };
            return Err(malformed(format!("this line is after the {nets} nets declared{more}")));
        }
        if line.integers.len() > 1 {
            return Err(malformed(format!("one vertex weight is expected after the {nets} nets")));
        }
        weights.extend_from_slice(line.integers);
        Ok(())
    })?;
    for (seen, declared, things) in
        [(pins.len(), nets, "nets"), (weights.len(), weight_count, "vertex weights")]
    {
        if (seen as u64) < declared {
            return Err(ends_early(text, seen as u64, declared, things));
        }
    }
    let listed = (pins.items.len() + weights.len()) as u64;
    limits.check_shape(0, vertices, listed).map_err(|error| on_line(header_line, error))?;
    let matrix = Matrix::from_lists(vertices as usize, pins);
    Ok(MatrixFile {
        net_costs: has_costs.then(|| costs.into_vec()),
        vertex_weights: has_weights.then(|| weights.into_vec()).into_iter().collect(),
        ..MatrixFile::new(matrix, Format::Hmetis, Field::Pattern)
    })
}
