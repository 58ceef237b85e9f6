//! The cut, the volume and the balance of a partition, as the program reports them.

use vmo::Hypergraph;
use vmo::partition::Partition;

use crate::figures::{Figures, grouped};

/// The communication volume of a graph as METIS counts it: each vertex is sent once to each other
/// part in which it has a neighbour.
pub fn graph_volume(graph: &Hypergraph, partition: &Partition, sizes: Option<&[u32]>) -> u64 {
    let part = |vertex: u32| partition.part_of()[vertex as usize];
    let mut sent = Vec::new();
    for edge in 0..graph.nets() {
        if let [a, b] = *graph.net(edge)
            && part(a) != part(b)
        {
            sent.extend([(a, part(b)), (b, part(a))]);
        }
    }
    sent.sort_unstable();
    sent.dedup();
    sent.iter().map(|&(vertex, _)| sizes.map_or(1, |sizes| u64::from(sizes[vertex as usize]))).sum()
}

pub fn add_quality(figures: &mut Figures, partition: &Partition, volume: u64) {
    figures.count("parts", "parts", partition.parts());
    figures.count("cut", "cut", partition.cut() as usize);
    figures.count("volume", "volume", volume as usize);
    let (least, most) = partition
        .part_weights()
        .fold((u64::MAX, 0), |(least, most), w| (w.min(least), w.max(most)));
    let (percent, low, high) = (100.0 * partition.imbalance(), grouped(least), grouped(most));
    figures.line("imbalance", format!("{percent:.2}% (parts weigh {low} to {high})"));
    figures.data("imbalance", partition.imbalance());
    figures.data("balanced", partition.is_balanced());
    figures.data("lightest_part", least);
    figures.data("heaviest_part", most);
}
