//! METIS mesh files.
#![cfg_attr(feature = "libfuzzer", no_main)]

use vmo::io::MeshFile;
use vmo::partition::MeshGraph;
use vmo_fuzz::{options, read};

vmo_fuzz::fuzz_target!(|bytes: &[u8]| {
    if let Some(file) = read(bytes, &options(), MeshFile::read) {
        assert_eq!(file.element_weights.len(), file.constraints * file.mesh.elements());
        let dual = file.mesh.graph(MeshGraph::Dual(1)).unwrap();
        assert_eq!(dual.vertices(), file.mesh.elements());
    }
});
