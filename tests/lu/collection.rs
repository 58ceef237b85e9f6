//! Real matrices, from the folder that `VMO_DATA` names.

use vmo::{Options, lu};

use crate::solver::assert_solves;

#[test]
#[ignore = "needs VMO_DATA"]
fn the_lu_set_solves_to_working_precision() {
    let corpus = crate::common::data("corpus");
    let manifest = std::fs::read_to_string(corpus.join("manifest.tsv")).unwrap();
    for cells in manifest.lines().map(|line| line.split('\t').collect::<Vec<_>>()) {
        if cells[1].split(' ').any(|set| set == "lu") {
            println!("{}", cells[0]);
            let matrix = vmo::io::read_matrix(corpus.join(format!("{}.mtx.gz", cells[0]))).unwrap();
            assert_solves(&matrix, &lu::factor(&matrix, &Options::default()).unwrap());
        }
    }
}
