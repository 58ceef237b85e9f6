//! Real matrices, when `VMO_DATA` names a folder with a `corpus` in it.

use vmo::Options;

use crate::checks::fill;
use crate::common::data;

/// nnz(L) under the better of METIS 5.1.0 and AMD.
const BEST: [(&str, u64); 9] = [
    ("4elt", 345_814),
    ("bcsstk25", 1_431_668),
    ("wing", 5_254_472),
    ("astro-ph", 2_559_097),
    ("cage11", 25_819_749),
    ("ckt11752_dc_1", 565_749),
    ("finan512", 1_711_445),
    ("memplus", 71_955),
    ("road_NY_pace", 1_129_690),
];

#[test]
#[ignore = "needs VMO_DATA"]
fn real_matrices_fill_no_more_than_under_the_better_of_metis_and_amd() {
    for (name, best) in BEST {
        let matrix = vmo::io::read_matrix(data(&format!("corpus/{name}.mtx.gz"))).unwrap();
        let ratio = fill(&matrix, &Options::default()) as f64 / best as f64;
        assert!(ratio < 1.01, "{name}: {ratio}");
    }
}
