//! Files from other projects, in the `formats` folder of `VMO_DATA`.

use std::fs;
use std::path::PathBuf;

use vmo::io::{Input, MatrixFile, read_matrix};

use crate::resaved::assert_variants_agree;
use crate::{real_parts, serial};

/// Larger files are not saved again in every way, to keep the tests quick.
const RESAVED_BYTES: usize = 100_000;

fn folder() -> PathBuf {
    PathBuf::from(std::env::var_os("VMO_DATA").expect("this test needs VMO_DATA")).join("formats")
}

#[test]
#[ignore = "needs VMO_DATA"]
fn every_file_has_the_sizes_in_the_manifest_however_it_is_saved() {
    let folder = folder();
    for line in fs::read_to_string(folder.join("manifest.tsv")).unwrap().lines().skip(1) {
        let [name, rows, cols, stored, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("the manifest has the line {line:?}");
        };
        let file = MatrixFile::read(Input::open(folder.join(name)).unwrap(), &serial()).unwrap();
        let sizes = [file.matrix.rows(), file.elements.unwrap_or(file.matrix.cols())];
        assert_eq!(sizes.map(|size| size.to_string()), [rows, cols], "{name}");
        assert!(stored == "-" || stored == file.stored.to_string(), "{name}");
        if let Ok(text) = fs::read_to_string(folder.join(name))
            && text.len() < RESAVED_BYTES
        {
            assert_variants_agree(name, &text.replace("\r\n", "\n").replace('\r', "\n"));
        }
    }
}

#[test]
#[ignore = "needs VMO_DATA"]
fn one_matrix_has_the_same_values_in_each_format() {
    let folder = folder();
    let values = |name| real_parts(&read_matrix(folder.join(name)).unwrap());
    for (first, second) in [
        ("hb/west0067.rua", "mm/west0067.mtx"),
        ("hb/can_24.psa", "mm/can___24.mtx"),
        ("hb/bcsstk01.rsa", "hb/bcsstk01.rb"),
        ("hb/west0479.rua", "hb/west0479.rb"),
        ("hb/lap_25.pse", "hb/lap_25.rb"),
    ] {
        assert!(values(first) == values(second), "{first} and {second} differ");
    }
}
