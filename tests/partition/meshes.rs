//! The graphs of a mesh, and the parts that follow from theirs.

use vmo::Options;
use vmo::partition::{Mesh, MeshGraph, partition_graph};

/// A cube of `side` cubed hexahedra.
fn bricks(side: usize) -> Mesh {
    let node = |[x, y, z]: [usize; 3]| x + (side + 1) * (y + (side + 1) * z);
    let corners = (0..side.pow(3)).flat_map(|cell| {
        let at = [cell % side, cell / side % side, cell / side / side];
        (0..8).map(move |corner| node([0, 1, 2].map(|axis| at[axis] + (corner >> axis & 1))))
    });
    let starts: Vec<usize> = (0..=side.pow(3)).map(|cell| 8 * cell).collect();
    Mesh::new(side.pow(3), (side + 1).pow(3), &starts, &corners.collect::<Vec<_>>()).unwrap()
}

#[test]
fn elements_are_joined_by_corners_edges_or_faces() {
    let (mesh, pairs) = (bricks(4), |side: usize| ((3 * side - 2).pow(3) - side.pow(3)) / 2);
    let edges = |kind| mesh.graph(kind).unwrap().edges();
    assert_eq!(edges(MeshGraph::Dual(1)), pairs(4));
    assert_eq!(edges(MeshGraph::Dual(2)), pairs(4) - 4 * 27);
    assert_eq!(edges(MeshGraph::Dual(4)), 3 * 3 * 16);
    assert_eq!(edges(MeshGraph::Nodal), pairs(5));
    assert_eq!(mesh.graph(MeshGraph::Dual(0)).unwrap_err().argument_name(), Some("common_nodes"));
}

#[test]
fn nodes_on_a_border_are_shared_out_evenly() {
    let mesh = bricks(8);
    let halves: Vec<u32> = (0..512).map(|cell| cell / 256).collect();
    let nodes = mesh.node_parts(&halves).unwrap();
    assert!(nodes[..4 * 81].iter().all(|&part| part == 0));
    assert!(nodes[5 * 81..].iter().all(|&part| part == 1));
    assert!(nodes.iter().sum::<u32>().abs_diff(729 / 2) <= 1);
    assert!(mesh.node_parts(&halves[1..]).is_err());
}

#[test]
fn elements_follow_their_nodes() {
    let mesh = bricks(8);
    let graph = mesh.graph(MeshGraph::Nodal).unwrap();
    let nodes = partition_graph(&graph, 2, &Options::default()).unwrap();
    let elements = mesh.element_parts(nodes.part_of()).unwrap();
    assert!(elements.iter().sum::<u32>().abs_diff(256) <= 32);
    assert_eq!(elements[0], nodes.part_of()[0]);
}
