//! Reorders the separators among themselves by minimum fill, where that fills less.
//!
//! Dissection eliminates a separator after everything on both of its sides. In a long or branched
//! part it is cheaper to work inwards from the ends. Small subtrees, the domains, keep their order
//! and shrink to a vertex each; separator vertices that touch the same domains shrink to a segment.
//! On that small graph, the skeleton, every subtree gets the better of its own order and the greedy one.
//!
//! This is the multisection of Ashcraft and Liu (SIMAX 19, 1998), chosen subtree by subtree. It reads
//! the separators' edges twice, and orders the small graph once for every second level of the tree.

use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

use super::tree::{Dissection, Node};
use crate::error::Result;
use crate::greedy::{Limit, Region, Score};
use crate::runtime::{Buffer, Context, buffer, mix, par, phase};
use crate::separator::Side;
use crate::sparse::{Graph, Lists, NONE};
use crate::symbolic::{Cost, count_columns};

/// Subtrees are tried on every second level, and when they hold this many domains' worth. Trying all
/// costs twice as much for a thousandth of the fill.
const LEVEL_STEP: u32 = 2;
const FEWEST_DOMAINS: usize = 3;
/// A vertex that touches more domains than this is a segment of its own.
const MOST_DOMAINS: usize = 16;
/// A segment may hold thousands of vertices.
const SEGMENTS_PER_TASK: usize = 16;
/// A skeleton that keeps more than this share of the edges is an expander's, or one of hubs. To
/// order it would cost as much as to order the whole graph greedily, which is done there anyway.
const LARGEST_SKELETON: f64 = 0.4;

/// The entries of L that reordering saves and the new dissection, if it saves any.
/// Domains have up to `domain_size` vertices. With `keep_root`, the root's separator stays last.
/// A flop on a subtree's critical path is charged `path_price` times extra.
pub(super) fn reorder_separators(
    graph: &Graph,
    dissection: &Dissection,
    domain_size: usize,
    path_price: f64,
    keep_root: bool,
    context: &Context,
) -> Result<Option<(f64, Dissection)>> {
    let _phase = phase("multisection");
    let skeleton = Skeleton::new(graph, dissection, domain_size);
    if skeleton.graph.adjacency.items.len() as f64
        > LARGEST_SKELETON * graph.adjacency.items.len() as f64
    {
        return Ok(None);
    }
    let identity: Buffer<u32> = (0..skeleton.graph.len() as u32).collect();
    let weights = &skeleton.graph.weights;
    let analysis =
        count_columns(|v| skeleton.graph.neighbours(v), |v| weights[v], &identity, &identity);
    let dissected =
        |at: usize| analysis.cost(skeleton.subtrees[at].vertices.clone(), |v| weights[v]);
    // Near the whole's counts, the merit is about proportional to the entries and flops in this sum.
    let whole = dissected(skeleton.subtrees.len() - 1);
    let per_flop = 0.25 * whole.entries as f64 / whole.flops.max(1.0);
    let price = |cost: Cost| cost.entries as f64 + per_flop * (cost.flops + path_price * cost.path);
    let last = skeleton.subtrees.len() - 1;
    let is_open = |&at: &usize| skeleton.subtrees[at].is_tried && !(keep_root && at == last);
    // The root takes longest, so it starts first.
    let open: Buffer<usize> = (0..=last).rev().filter(is_open).collect();
    let regions = par::Scratch::<Region>::new();
    let greedy = par::map(open, |at| {
        context.check()?;
        let vertices = skeleton.subtrees[at].vertices.clone().map(|vertex| vertex as u32);
        let (mut ids, segments): (Buffer<u32>, Buffer<u32>) =
            vertices.partition(|&vertex| skeleton.is_domain(vertex));
        let domains = ids.len();
        ids.extend(segments);
        let before = dissected(at);
        let outcome = regions.with(|region| {
            region.enclose(&skeleton.graph, &ids);
            region.greedy(domains, Score::Fill, Limit::at(before.merit()), context)
        })?;
        Ok(outcome.ok().map(|found| Winner {
            subtree: at,
            saving: price(before) - price(found.cost),
            order: found.order,
        }))
    });

    // Subtrees come after those within them, so each one meets the best order found inside it.
    let mut winners: Buffer<Winner> = Buffer::new();
    for outcome in greedy.into_iter().rev() {
        if let Some(winner) = outcome? {
            let start = |winner: &Winner| skeleton.subtrees[winner.subtree].vertices.start;
            let within = winners.partition_point(|earlier| start(earlier) < start(&winner));
            if winner.saving > winners[within..].iter().map(|inner| inner.saving).sum() {
                winners.truncate(within);
                winners.push(winner);
            }
        }
    }
    let saving = winners.iter().map(|winner| winner.saving).sum();
    Ok((saving > 0.0).then(|| (saving, skeleton.rebuild(dissection, &winners))))
}

/// A subtree whose greedy order of skeleton vertices saves entries.
struct Winner {
    subtree: usize,
    order: Buffer<u32>,
    saving: f64,
}

/// A domain, or a subtree whose root is a separator above the domains.
struct Subtree {
    nodes: Range<usize>,
    /// Its vertices in the skeleton.
    vertices: Range<usize>,
    is_domain: bool,
    is_tried: bool,
}

/// The graph of domains and segments, numbered in the dissection's order.
struct Skeleton {
    graph: Graph,
    /// The vertices of the real graph in each segment; none for a domain.
    segments: Lists,
    /// In postorder.
    subtrees: Buffer<Subtree>,
    /// Where each node's own vertices start in the order, and where the last one's end.
    starts: Buffer<usize>,
}

impl Skeleton {
    fn new(graph: &Graph, dissection: &Dissection, domain_size: usize) -> Self {
        let (parents, firsts) = (dissection.parents(), dissection.firsts());
        let starts: Buffer<usize> =
            dissection.spans().map(|span| span.start).chain([graph.len()]).collect();
        let size = |node: usize| starts[node + 1] - starts[firsts[node]];
        let is_separator = |node: usize| !dissection.is_leaf(node) && size(node) > domain_size;
        let is_root = |node: usize| parents[node] as usize == node;
        let tops: Buffer<usize> = (0..parents.len())
            .filter(|&node| is_root(node) || is_separator(parents[node] as usize))
            .collect();

        // `labels` first names each vertex's domain by its top node, and then its skeleton vertex.
        let mut labels = par::tabulate(graph.len(), |_| NONE);
        let shared = par::shared(&mut labels);
        par::map(tops.iter().filter(|&&top| !is_separator(top)).collect(), |&top| {
            let domain = dissection.order[starts[firsts[top]]..starts[top + 1]].iter();
            domain.for_each(|&vertex| shared[vertex as usize].store(top as u32, Relaxed));
        });
        let own = |top: usize| {
            if is_separator(top) { &dissection.order[starts[top]..starts[top + 1]] } else { &[] }
        };
        let sorted = par::map(tops.clone(), |top| by_domains_touched(graph, own(top), &labels));

        let (mut segments, mut subtrees) = (Lists::default(), Buffer::new());
        let mut first_vertex = buffer![usize::MAX; parents.len()];
        for (&top, sorted) in tops.iter().zip(&sorted) {
            if is_separator(top) {
                for segment in sorted.chunk_by(|a, b| a.0 == b.0) {
                    segments.items.extend(segment.iter().map(|&(_, vertex)| vertex));
                    segments.end_list();
                }
            } else {
                (first_vertex[firsts[top]], first_vertex[top]) = (segments.len(), segments.len());
                segments.end_list();
            }
            let (nodes, vertices) =
                (firsts[top]..top + 1, first_vertex[firsts[top]]..segments.len());
            let depth = dissection.nodes[top].depth;
            let is_tried = is_separator(top)
                && size(top) > FEWEST_DOMAINS * domain_size
                && (depth <= 1 || depth.is_multiple_of(LEVEL_STEP));
            subtrees.push(Subtree { nodes, vertices, is_domain: !is_separator(top), is_tried });
        }
        par::map_chunks(&mut labels, par::ITEMS_PER_TASK, |_, labels| {
            let of_domains = labels.iter_mut().filter(|label| **label != NONE);
            of_domains.for_each(|label| *label = first_vertex[*label as usize] as u32);
        });
        for (members, segment) in segments.iter().zip(0..) {
            members.iter().for_each(|&vertex| labels[vertex as usize] = segment);
        }
        Self { graph: contract(graph, &segments, &labels), segments, subtrees, starts }
    }

    fn is_domain(&self, vertex: u32) -> bool {
        self.segments[vertex as usize].is_empty()
    }

    /// A winner becomes its domains, side by side under one block that holds all of its segments.
    fn rebuild(&self, old: &Dissection, winners: &[Winner]) -> Dissection {
        let mut new =
            Dissection { order: Buffer::with_capacity(old.order.len()), nodes: Buffer::new() };
        let copy = |new: &mut Dissection, nodes: Range<usize>, lift: u32| {
            new.order.extend(&old.order[self.starts[nodes.start]..self.starts[nodes.end]]);
            new.nodes.extend(
                old.nodes[nodes].iter().map(|node| Node { depth: node.depth - lift, ..*node }),
            );
        };
        let mut done = 0;
        for winner in winners {
            let nodes = &self.subtrees[winner.subtree].nodes;
            copy(&mut new, done..nodes.start, 0);
            let root = old.nodes[nodes.end - 1];
            let within = self.subtrees.partition_point(|subtree| subtree.nodes.end <= nodes.start);
            for subtree in &self.subtrees[within..winner.subtree] {
                let top = subtree.nodes.end - 1;
                if subtree.is_domain {
                    copy(&mut new, subtree.nodes.clone(), old.nodes[top].depth - root.depth - 1);
                    new.nodes.last_mut().expect("a subtree has a node").side = Side::Left;
                }
            }
            let start = new.order.len();
            winner
                .order
                .iter()
                .for_each(|&segment| new.order.extend(&self.segments[segment as usize]));
            new.nodes.push(Node { len: (new.order.len() - start) as u32, ..root });
            done = nodes.end;
        }
        copy(&mut new, done..old.nodes.len(), 0);
        new
    }
}

/// A separator's vertices, sorted by a hash of the set of domains that each touches. A collision
/// would only make a segment coarser.
fn by_domains_touched(graph: &Graph, separator: &[u32], domains: &[u32]) -> Buffer<(u64, u32)> {
    let mut touched = Buffer::new();
    let hash = |&vertex: &u32| {
        touched.clear();
        for &neighbour in graph.neighbours(vertex as usize) {
            let domain = domains[neighbour as usize];
            if domain != NONE && !touched.contains(&domain) {
                touched.push(domain);
            }
            if touched.len() > MOST_DOMAINS {
                return (mix(!u64::from(vertex)), vertex);
            }
        }
        (
            touched
                .iter()
                .fold(0, |hash: u64, &domain| hash.wrapping_add(mix(u64::from(domain) + 1))),
            vertex,
        )
    };
    let mut sorted: Buffer<(u64, u32)> = separator.iter().map(hash).collect();
    sorted.sort_unstable();
    sorted
}

/// The graph of the labels. Domains touch only segments, so the segments' edges are all there are.
fn contract(graph: &Graph, segments: &Lists, labels: &[u32]) -> Graph {
    let from_segments = Lists::build_in(segments.len(), SEGMENTS_PER_TASK, |segment, items| {
        let start = items.len();
        for &vertex in &segments[segment] {
            for &neighbour in graph.neighbours(vertex as usize) {
                let label = labels[neighbour as usize];
                if label as usize != segment
                    && !items[start.max(items.len().saturating_sub(4))..].contains(&label)
                {
                    items.push(label);
                }
            }
        }
        let mut found = items.split_off(start);
        found.sort_unstable();
        found.dedup();
        items.extend(found);
    });
    let weight = |members: &[u32]| {
        members.iter().map(|&vertex| graph.weights[vertex as usize]).sum::<u32>().max(1)
    };
    let reversed = from_segments.transposed(segments.len());
    let adjacency = Lists::build(segments.len(), |vertex, items| {
        items.extend(if segments[vertex].is_empty() {
            &reversed[vertex]
        } else {
            &from_segments[vertex]
        });
    });
    Graph { adjacency, weights: segments.iter().map(weight).collect(), costs: Buffer::new() }
}
