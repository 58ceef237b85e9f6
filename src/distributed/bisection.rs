//! Two sides of like weight and a separator, for a graph on one rank that need not be connected.

use std::cmp::Reverse;

use super::level::{MassPair, SharedPart, add};
use crate::error::Result;
use crate::layout::{LayoutSettings, lay_out_connected};
use crate::runtime::{Buffer, Context, Random, buffer, par};
use crate::separator::{Domain, SeparatorEffort, Side, SplitWorkspace, refined_separator};
use crate::sparse::{Graph, gather, places_in};

#[derive(Clone, Copy)]
pub(super) struct Bisection {
    pub(super) layout: LayoutSettings,
    pub(super) effort: SeparatorEffort,
    /// The share of the weight that a side should not exceed.
    pub(super) limit: f64,
}

impl Bisection {
    /// Components go to the lighter side, the heaviest first. That one is cut if they do not balance
    /// otherwise. A side is empty if the graph has no two.
    pub(super) fn sides(
        &self,
        (graph, outside): (&Graph, &[u32]),
        random: &Random,
        context: &Context,
    ) -> Result<Buffer<Side>> {
        let mass = |vertex: usize| [graph.weights[vertex], outside[vertex]].map(u64::from);
        let weigh = |sides: &[Side]| {
            let mut masses: [MassPair; 3] = [[0; 2]; 3];
            sides
                .iter()
                .enumerate()
                .for_each(|(at, &side)| add(&mut masses[side as usize], mass(at)));
            masses
        };
        let members = graph.components().members();
        let weight = |members: &[u32]| members.iter().map(|&it| mass(it as usize)[0]).sum::<u64>();
        let mut components: Buffer<(u64, &[u32])> =
            members.iter().map(|it| (weight(it), it)).collect();
        components.sort_by_key(|component| Reverse(component.0));
        let Some((&(_, heaviest), others)) = components.split_first() else {
            return Ok(Buffer::new());
        };
        let completed = |cut: &[Side]| {
            let (mut sides, mut loads) = (buffer![Side::Left; graph.len()], [0; 3]);
            for (&vertex, &side) in heaviest.iter().zip(cut) {
                sides[vertex as usize] = side;
                loads[side as usize] += mass(vertex as usize)[0];
            }
            for &(weight, members) in others {
                let side = if loads[1] < loads[0] { Side::Right } else { Side::Left };
                members.iter().for_each(|&vertex| sides[vertex as usize] = side);
                loads[side as usize] += weight;
            }
            sides
        };
        let whole = completed(&buffer![Side::Left; heaviest.len()]);
        let [left, right, _] = weigh(&whole);
        let total = [left[0] + right[0], left[1] + right[1]];
        if left[0].max(right[0]) as f64 <= self.limit * total[0] as f64 || heaviest.len() < 3 {
            return Ok(whole);
        }

        let local = places_in(heaviest, graph.len());
        let (piece, outside) = (graph.subgraph(heaviest, &local), gather(outside, heaviest));
        let points = lay_out_connected(&piece, &self.layout, random.branch(0), context)?;
        // The serial search does not know of the limit, and its coarse levels and its regard for the
        // halo may lead it far from that. So a search without either competes.
        let searches = buffer![(1, 0.0, outside), (2, f32::INFINITY, buffer![0; piece.len()])];
        let cuts = par::map(searches, |(label, coarse_stakes, outside)| {
            let (random, work) = (&mut random.branch(label), &mut SplitWorkspace::default());
            let (domain, effort) =
                (Domain::new(&piece, &outside), SeparatorEffort { coarse_stakes, ..self.effort });
            refined_separator(&domain, &points, &effort, random, work, context)
        });
        let part = SharedPart { node: 0, ranks: 0..0, mass: total, size: 0, limit: self.limit };
        // Whole components that are far from balanced only put the cut off to the next level.
        let mut best = (f64::INFINITY, whole);
        for cut in cuts {
            let sides = completed(&cut?.sides);
            let cost = part.cost(weigh(&sides));
            if cost < best.0 {
                best = (cost, sides);
            }
        }
        Ok(best.1)
    }
}
