//! METIS mesh files.
#![cfg_attr(feature = "libfuzzer", no_main)]

use vmo::Options;
use vmo::io::MeshFile;
use vmo::partition::{MeshGraph, partition_graph};
use vmo_fuzz::{options, read};

const PARTS: u32 = 3;

vmo_fuzz::fuzz_target!(|bytes: &[u8]| {
    let Some(MeshFile { mesh, constraints, element_weights, .. }) =
        read(bytes, &options(), MeshFile::read)
    else {
        return;
    };
    assert_eq!(element_weights.len(), constraints * mesh.elements());
    assert_eq!(mesh.graph(MeshGraph::Nodal).unwrap().vertices(), mesh.nodes());

    // The program goes on in this way with whatever it has read.
    let mut dual = mesh.graph(MeshGraph::Dual(1 + bytes.len() % 3)).unwrap();
    if constraints > 0 {
        dual = dual.with_vertex_weights(constraints, &element_weights).unwrap();
    }
    let found = partition_graph(&dual, PARTS as usize, &Options::default()).unwrap();
    let node_parts = mesh.node_parts(found.part_of()).unwrap();
    assert_eq!((found.part_of().len(), node_parts.len()), (mesh.elements(), mesh.nodes()));
    assert!(found.part_of().iter().chain(&node_parts).all(|&part| part < PARTS));
});
