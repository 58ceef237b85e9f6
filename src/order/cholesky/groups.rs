//! Constraints: groups of rows that are eliminated one after another.
//!
//! Each group is ordered as the graph that the earlier ones leave it, with the later ones as its halo.
//! A connected set of earlier rows leaves a clique on the rows that it touches. Small cliques are
//! added to the graph; the rows of a large one go last in their group, as a separator's would.

use super::rows::Rows;
use crate::dissection::{Choice, Dissection, Method};
use crate::error::Result;
use crate::runtime::{Buffer, ToBuffer, buffer};
use crate::sparse::{DisjointSets, Lists, Matrix, NONE, gather};

/// The largest clique that is written out, at a cost of its size squared.
const LARGEST_CLIQUE: usize = 64;

/// Orders each group by `order`. The tree is the first group's, under one block for all the others.
pub(super) fn order_in_groups(
    rows: &Rows<'_>,
    groups: &[u32],
    order: impl Fn(&Rows<'_>) -> Result<(Dissection, Choice)>,
) -> Result<(Dissection, Choice)> {
    let mut by_group: Buffer<u32> = (0..groups.len() as u32).collect();
    by_group.sort_by_key(|&row| groups[row as usize]);
    let mut stages = Stages {
        rows,
        groups,
        earlier: DisjointSets::new(groups.len()),
        places: buffer![NONE; groups.len()],
    };
    let (mut first, mut method, mut later) = (None, None, Buffer::new());
    for members in by_group.chunk_by(|&a, &b| groups[a as usize] == groups[b as usize]) {
        let (dissection, choice) = if members.len() == 1 {
            (Dissection::leaf(members.to_buffer()), Choice::default())
        } else {
            stages.order(members, &order)?
        };
        stages.eliminate(members);
        match first {
            None => (first, method) = (Some(dissection), choice.method),
            Some(_) => later.extend(dissection.order),
        }
    }
    let mut dissection = first.unwrap_or_else(|| Dissection::leaf(Buffer::new()));
    dissection.add_border(&later);
    Ok((dissection, Choice::unopposed(method.unwrap_or(Method::MinimumDegree))))
}

struct Stages<'a> {
    rows: &'a Rows<'a>,
    groups: &'a [u32],
    /// The connected sets of the rows eliminated so far.
    earlier: DisjointSets,
    /// Each row's place in the present group's graph; [`NONE`] between groups.
    places: Buffer<u32>,
}

impl Stages<'_> {
    fn eliminate(&mut self, members: &[u32]) {
        for &row in members {
            let group = self.groups[row as usize];
            let done = self
                .rows
                .pattern
                .row(row as usize)
                .iter()
                .filter(|&&col| self.groups[col as usize] <= group);
            done.for_each(|&col| self.earlier.merge(row, &[col]));
        }
    }

    /// The members that each connected set of earlier rows touches, as (set, member), sorted.
    fn contacts(&mut self, members: &[u32]) -> Buffer<(u32, u32)> {
        let mut contacts = Buffer::new();
        for &row in members {
            let group = self.groups[row as usize];
            let done = self
                .rows
                .pattern
                .row(row as usize)
                .iter()
                .filter(|&&col| self.groups[col as usize] < group);
            contacts.extend(done.map(|&col| (self.earlier.root(col), row)));
        }
        contacts.sort_unstable();
        contacts.dedup();
        contacts
    }

    fn order(
        &mut self,
        members: &[u32],
        order: impl Fn(&Rows<'_>) -> Result<(Dissection, Choice)>,
    ) -> Result<(Dissection, Choice)> {
        let (group, contacts) = (self.groups[members[0] as usize], self.contacts(members));
        let (small, large): (Buffer<_>, Buffer<_>) =
            contacts.chunk_by(|a, b| a.0 == b.0).partition(|clique| clique.len() <= LARGEST_CLIQUE);
        // The graph's vertices: the members to order, then those that wait, then later rows.
        let mut waiting: Buffer<u32> = large.concat().into_iter().map(|(_, row)| row).collect();
        waiting.sort_unstable();
        waiting.dedup();
        let mut ids: Buffer<u32> =
            members.iter().copied().filter(|row| waiting.binary_search(row).is_err()).collect();
        let inner = ids.len();
        ids.extend(&waiting);
        ids.iter().zip(0..).for_each(|(&row, place)| self.places[row as usize] = place);
        let mut edges = Buffer::new();
        for place in 0..inner {
            for &col in self.rows.pattern.row(ids[place] as usize) {
                if self.groups[col as usize] > group && self.places[col as usize] == NONE {
                    self.places[col as usize] = ids.len() as u32;
                    ids.push(col);
                }
                edges.push((place as u32, self.places[col as usize]));
            }
        }
        for clique in small {
            let places = || clique.iter().map(|&(_, row)| self.places[row as usize]);
            edges.extend(
                places().flat_map(|a| places().filter(move |&b| a < b).map(move |b| (a, b))),
            );
        }
        ids.iter().for_each(|&row| self.places[row as usize] = NONE);

        let lists = Lists::group(ids.len(), edges.iter().copied().filter(|&(_, to)| to != NONE));
        let (mut dissection, choice) = order(&Rows {
            pattern: &Matrix::from_lists(ids.len(), lists).symmetrised(),
            weights: &gather(self.rows.weights, &ids),
            points: &gather(self.rows.points, &ids),
            inner,
            share: self.rows.share * members.len() as f64 / self.groups.len() as f64,
        })?;
        dissection.order = gather(&ids, &dissection.order);
        dissection.add_border(&waiting);
        Ok((dissection, choice))
    }
}
