//! Finite-element meshes: their two graphs, and partitions of their elements and nodes.
//!
//! With E the incidence matrix of elements and nodes, the nodal graph is the pattern of E'E. The dual
//! graph is that of E E', less the entries that count too few common nodes. Each costs what that sparse
//! product does. The definitions are those of METIS's manual.

use super::graph::{Request, WeightedGraph};
use super::measure::Partition;
use crate::error::{Error, Result, check_length};
use crate::options::Options;
use crate::runtime::{Buffer, Pace, buffer, guarded, par};
use crate::sparse::{Index, Lists, NONE, check_dimension, read_lists};

/// One of the graphs of a mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshGraph {
    /// A vertex for each element. Two that have a node in common are joined if they have this many,
    /// or all but one of the nodes of either. 2 suits triangles, 3 tetrahedra and 4 hexahedra.
    Dual(usize),
    /// A vertex for each node. Two are joined if an element has both.
    Nodal,
}

/// Elements, each of which is a list of nodes.
///
/// ```
/// use vmo::partition::{Mesh, MeshGraph, partition_graph};
///
/// // A strip of four triangles.
/// let strip = Mesh::new(4, 6, &[0, 3, 6, 9, 12], &[0, 1, 2, 1, 2, 3, 2, 3, 4, 3, 4, 5])?;
/// let elements = partition_graph(&strip.graph(MeshGraph::Dual(2))?, 2, &Default::default())?;
/// assert_eq!(elements.cut(), 1);
/// let node_parts = strip.node_parts(elements.part_of())?;
/// assert_eq!(node_parts[0], elements.part_of()[0]);
/// # Ok::<(), vmo::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mesh {
    nodes_of: Lists,
    elements_of: Lists,
}

impl Mesh {
    /// The mesh whose element `e` has the nodes `element_nodes[element_ptr[e]..element_ptr[e +
    /// 1]]`. `element_ptr[0]`, 0 or 1, is the base of both arrays. A node that an element repeats
    /// counts once.
    pub fn new<P: Index, I: Index>(
        elements: usize,
        nodes: usize,
        element_ptr: &[P],
        element_nodes: &[I],
    ) -> Result<Self> {
        guarded(|| {
            check_dimension("elements", elements)?;
            check_dimension("nodes", nodes)?;
            let names = ["element_ptr", "element_nodes"];
            let (offsets, items) = read_lists(names, elements, nodes, element_ptr, element_nodes)?;
            let mut nodes_of = Lists::with_capacity(elements, items.len());
            let mut last_element = buffer![NONE; nodes];
            for (ends, element) in offsets.windows(2).zip(0..) {
                let is_new = |&&node: &&u32| {
                    std::mem::replace(&mut last_element[node as usize], element) != element
                };
                nodes_of.items.extend(items[ends[0]..ends[1]].iter().filter(is_new));
                nodes_of.end_list();
            }
            Ok(Self { elements_of: nodes_of.transposed(nodes), nodes_of })
        })
    }

    /// The number of elements.
    pub fn elements(&self) -> usize {
        self.nodes_of.len()
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.elements_of.len()
    }

    /// One of its graphs, with unit weights.
    pub fn graph(&self, kind: MeshGraph) -> Result<WeightedGraph> {
        guarded(|| Ok(WeightedGraph::from_lists(self.adjacency(kind)?, Buffer::new())))
    }

    /// A part for each node, given one for each element: the part that most of its elements are in.
    /// Of several, it is the one that has the fewest nodes.
    pub fn node_parts(&self, element_parts: &[u32]) -> Result<Vec<u32>> {
        check_length("element_parts", element_parts.len(), self.elements(), "elements")?;
        guarded(|| Ok(majority_parts(&self.elements_of, element_parts).into_vec()))
    }

    /// A part for each element, given one for each node, in the same way.
    pub fn element_parts(&self, node_parts: &[u32]) -> Result<Vec<u32>> {
        check_length("node_parts", node_parts.len(), self.nodes(), "nodes")?;
        guarded(|| Ok(majority_parts(&self.nodes_of, node_parts).into_vec()))
    }

    /// The neighbours of each vertex, in the order in which its own list leads to them.
    pub(crate) fn adjacency(&self, kind: MeshGraph) -> Result<Lists> {
        let (there, back, common) = match kind {
            MeshGraph::Dual(0) => {
                return Err(Error::refusing("common_nodes", 0, "must be at least 1"));
            }
            MeshGraph::Dual(common) => (&self.nodes_of, &self.elements_of, common),
            MeshGraph::Nodal => (&self.elements_of, &self.nodes_of, 1),
        };
        let task = there.len().div_ceil(par::threads()).max(par::ROWS_PER_TASK);
        Ok(Lists::concat(par::map_ranges(there.len(), task, |vertices| {
            let (mut lists, mut pace) = (Lists::with_capacity(vertices.len(), 0), Pace::default());
            let (mut shared, mut seen) = (buffer![0u32; there.len()], buffer![0; there.len() + 1]);
            for vertex in vertices {
                let mut count = 0;
                for &middle in &there[vertex] {
                    pace.step(back.span(middle as usize).len());
                    for &other in &back[middle as usize] {
                        seen[count] = other;
                        count += usize::from(shared[other as usize] == 0);
                        shared[other as usize] += 1;
                    }
                }
                lists.items.extend(seen[..count].iter().filter(|&&other| {
                    let (other, count) = (other as usize, &mut shared[other as usize]);
                    let count = std::mem::take(count) as usize;
                    let fewest = || there.span(vertex).len().min(there.span(other).len());
                    other != vertex && (count >= common || count + 1 >= fewest())
                }));
                lists.end_list();
            }
            lists
        })))
    }

    /// The partition of one of its graphs, with the parts of the elements and of the nodes.
    pub(crate) fn partition(
        &self,
        kind: MeshGraph,
        weigh: impl FnOnce(WeightedGraph) -> Result<WeightedGraph> + Send,
        request: &Request<'_>,
        options: &Options,
    ) -> Result<(Partition, Buffer<u32>)> {
        options.run(self.nodes_of.items.len(), |context| {
            let found = request.answer(&weigh(self.graph(kind)?)?, options, context)?;
            let others = if kind == MeshGraph::Nodal { &self.nodes_of } else { &self.elements_of };
            let followers = majority_parts(others, found.part_of());
            Ok((found, followers))
        })
    }
}

/// For each list, the part that most of its items are in, and of several the one that has been given
/// the fewest lists. An empty list goes with the one before it.
fn majority_parts(lists: &Lists, part_of: &[u32]) -> Buffer<u32> {
    let (names, ranks) = super::measure::compact(part_of);
    let (mut votes, mut sizes) = (buffer![0u32; names.len()], buffer![0u32; names.len()]);
    let (mut chosen, mut pace) = (0, Pace::default());
    let unanimous = |items: &[u32]| {
        let rank = ranks[*items.first()? as usize];
        items.iter().all(|&item| ranks[item as usize] == rank).then_some(rank as usize)
    };
    // Lists that lie within one part are counted first, so that the others can even out the sizes.
    for items in lists.iter() {
        pace.step(items.len());
        unanimous(items).into_iter().for_each(|rank| sizes[rank] += 1);
    }
    let choose = |items: &[u32]| {
        pace.step(items.len());
        let voters = || items.iter().map(|&item| ranks[item as usize] as usize);
        voters().for_each(|rank| votes[rank] += 1);
        chosen = voters().max_by_key(|&rank| (votes[rank], !sizes[rank])).unwrap_or(chosen);
        voters().for_each(|rank| votes[rank] = 0);
        let Some(size) = sizes.get_mut(chosen) else { return 0 };
        *size += u32::from(unanimous(items).is_none());
        names[chosen]
    };
    lists.iter().map(choose).collect()
}
