//! The files in `saved/` hold the data below, as SciPy, NumPy, pandas, NetworkX, Octave, R and PETSc
//! wrote it. A folder is named after its files' format, and a file after what it holds.

use std::fs;
use std::path::Path;

use vmo::io::{Format, Input, MatrixFile, read_permutation, read_vectors};
use vmo::{Complex64, ErrorKind, Matrix, Result, Values};

use crate::resaved::variants;
use crate::{dense, read, read_with, real_parts, serial};

const MATRIX: [[f64; 6]; 6] = [
    [4.0, 1.0, 0.0, 0.0, 0.0, -2.5],
    [0.0, 5.0, 0.0, 0.5, 0.0, 0.0],
    [1.0, 0.0, 6.0, 0.0, 0.0, 0.0],
    [0.0, 0.0, 2.0, 7.0, 0.0, 0.0],
    [0.0, 3.0, 0.0, 0.0, 8.0, 1.0],
    [0.0, 0.0, 0.0, -1.0, 0.0, 9.0],
];
const SIDE: [f64; 6] = [-7.0, 12.0, -16.5, 22.0, 54.0, 50.0];
const ORDER: [u32; 6] = [2, 0, 5, 1, 3, 4];

const FOLDERS: [(&str, Format); 6] = [
    ("numpy", Format::Numpy),
    ("matlab", Format::Matlab),
    ("octave", Format::Octave),
    ("petsc", Format::Petsc),
    ("edge_list", Format::EdgeList),
    ("dense", Format::Dense),
];

fn bytes_of(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/saved").join(name)).unwrap()
}

/// The name, the format and the bytes of each file.
fn all() -> Vec<(String, Format, Vec<u8>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/saved");
    let in_folder = |(folder, format)| {
        fs::read_dir(root.join(folder)).unwrap().map(move |entry| {
            let name = format!("{folder}/{}", entry.unwrap().file_name().display());
            (name.clone(), format, bytes_of(&name))
        })
    };
    FOLDERS.into_iter().flat_map(in_folder).collect()
}

fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'))
}

/// Holds the bytes to each word of the name that tells of their contents. Gives how many do.
fn check(name: &str, format: Format, bytes: &[u8], way: &str) -> Result<usize> {
    let (mut checked, input) = (0, || Input::new(name, bytes));
    for word in name.split(['/', '.']) {
        let entry: fn(f64, f64) -> Complex64 = match word {
            "real" => |own, _| own.into(),
            "complex" => |own, _| Complex64::new(own, 2.0 * own),
            "pattern" => |own, _| f64::from(own != 0.0).into(),
            "symmetric" => |own, mirrored| (own + mirrored).into(),
            "side" => {
                let side = read_vectors(input(), &serial())?;
                assert_eq!(side.values(), &Values::Real(SIDE[..].into()), "{name}, {way}");
                checked += 1;
                continue;
            }
            "order" => {
                let order = read_permutation(input(), &serial())?;
                assert_eq!(order.new_to_old(), ORDER, "{name}, {way}");
                checked += 1;
                continue;
            }
            _ => continue,
        };
        let file = read(name, bytes)?;
        let row = |i: usize| (0..6).map(|j| entry(MATRIX[i][j], MATRIX[j][i])).collect::<Vec<_>>();
        let expected: Vec<_> = (0..6).map(row).collect();
        assert_eq!((file.format, dense(&file.matrix)), (format, expected), "{name}, {way}");
        checked += 1;
    }
    Ok(checked)
}

#[test]
fn each_file_holds_what_its_name_says() {
    let unread = ["matlab/level4.mat", "matlab/two.mat", "numpy/pickled.npy", "numpy/triplets.npy"];
    for (name, format, bytes) in all() {
        let checked = check(&name, format, &bytes, "as it is").unwrap();
        assert_eq!(checked == 0, unread.contains(&name.as_str()), "{name}");
        check(&name, format, &crate::gzip(&bytes), "gzip").unwrap();
    }
}

#[test]
fn each_text_survives_every_way_of_saving() {
    let mut refused = Vec::new();
    for (name, format, bytes) in all() {
        for (way, bytes) in as_text(&bytes).map(variants).unwrap_or_default() {
            refused
                .extend(check(&name, format, &bytes, way).err().map(|it| format!("{way}: {it}")));
        }
    }
    // These lose what marks a column of labels: the gap above it, or R's capital X.
    let expected = [
        "lower case: edge_list/real.r_twice.csv",
        "tabs: edge_list/pattern.pandas.tsv",
        "trimmed: edge_list/pattern.pandas.tsv",
    ];
    refused.sort();
    assert_eq!(refused.len(), expected.len(), "{refused:#?}");
    assert!(refused.iter().zip(expected).all(|(it, start)| it.starts_with(start)), "{refused:#?}");
}

#[test]
fn a_variable_b_gives_the_right_hand_side() {
    for (name, _, bytes) in all().into_iter().filter(|(name, ..)| name.contains("real.side")) {
        let sides = read(&name, bytes).unwrap().right_hand_sides.expect(&name);
        assert_eq!(sides.values(), &Values::Real(SIDE[..].into()), "{name}");
    }
}

#[test]
fn one_of_several_matrices_must_be_named() {
    let (two, problem) = (bytes_of("matlab/two.mat"), bytes_of("matlab/real.side.problem.mat"));
    let error = read("", &two).unwrap_err();
    assert!(error.to_string().contains("holds K (6 by 6), M (6 by 6)"), "{error}");
    assert_eq!(error.argument_name(), Some("variable"));
    let named = |bytes: &[u8], variable: &str| {
        let mut options = serial();
        options.variable = Some(variable.into());
        read_with("", bytes, &options)
    };
    assert_eq!(real_parts(&named(&two, "K").unwrap().matrix), MATRIX);
    assert_eq!(named(&two, "M").unwrap().matrix.entries(), 6);
    assert_eq!(named(&problem, "Problem.aux.coord").unwrap().matrix.cols(), 2);
    assert_eq!(read("", &problem).unwrap().variable.as_deref(), Some("Problem.A"));
    assert!(named(&two, "A").unwrap_err().to_string().contains("no numeric variable \"A\""));
    assert_eq!(named(b"1 2\n", "A").unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn what_cannot_be_read_is_named_with_a_remedy() {
    for (bytes, remedy) in [
        (bytes_of("matlab/level4.mat"), "MATLAB 4 file; save it with -v7"),
        (bytes_of("numpy/pickled.npy"), "scipy.sparse.save_npz"),
        (bytes_of("numpy/triplets.npy"), "a dense matrix or a list of entries"),
        (b"MATLAB 7.3 MAT-file\0\x02IM".into(), "HDF5; save it with -v7"),
        (b"Octave-1-L\0".into(), "-v7 or -text"),
        (b"RDX3\nX\n\0".into(), "writeMM"),
        (b"# Created by Octave\n# name: p\n# type: double_range\n1 6 1\n".into(), "no numeric"),
        (b"#x.py\n# GMT Mon\n# \n0 1 2\n1 2 3\n".into(), "write_edgelist"),
        (crate::zip(&[("[Content_Types].xml", b"")]), "save the sheet as CSV"),
    ] {
        let error = read("a", bytes).expect_err(remedy);
        assert!(error.kind() == ErrorKind::Format && error.to_string().contains(remedy), "{error}");
    }
    let mut options = serial();
    options.format = Some(Format::Numpy);
    assert_eq!(read_with("", bytes_of("numpy/triplets.npy"), &options).unwrap().matrix.rows(), 14);
    let error = read_with("", bytes_of("matlab/two.mat"), &options).unwrap_err();
    assert!(error.to_string().contains("this is a MATLAB file, not NumPy"), "{error}");
}

#[test]
fn a_binary_file_that_is_cut_short_is_refused_or_has_lost_other_variables() {
    for (name, _, bytes) in all().into_iter().filter(|(.., bytes)| as_text(bytes).is_none()) {
        let Ok(whole) = read(&name, &bytes) else { continue };
        for length in 8..bytes.len() {
            match read(&name, &bytes[..length]) {
                Ok(file) if file.variable != whole.variable => {}
                // With just half of its values, PETSc's complex matrix is a whole real one.
                Ok(file) if (name.as_str(), length) == ("petsc/complex.bin", 208) => {
                    assert_eq!(file.field, vmo::io::Field::Real);
                }
                Ok(file) => assert_eq!(file.matrix, whole.matrix, "{name}, {length} bytes"),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Format, "{error}"),
            }
        }
    }
}

#[test]
fn a_damaged_file_is_refused_or_gives_a_sound_matrix() {
    let mut options = serial();
    options.limits.max_empty = 1000;
    for (name, _, mut bytes) in all() {
        for at in 0..bytes.len() {
            let damage = [0x01, 0x80, 0xff][at % 3];
            bytes[at] ^= damage;
            match read_with(&name, &bytes, &options) {
                Ok(MatrixFile { matrix: m, .. }) => {
                    let pattern = Matrix::from_csr(m.rows(), m.cols(), m.row_ptr(), m.col_idx());
                    pattern.unwrap().with_values(m.values().clone()).unwrap();
                }
                Err(error) => {
                    let is_the_files =
                        matches!(error.kind(), ErrorKind::Format | ErrorKind::TooLarge);
                    assert!(is_the_files && error.to_string().starts_with(&name), "{error}");
                }
            }
            bytes[at] ^= damage;
        }
    }
}

#[test]
fn every_format_keeps_the_limit_on_entries() {
    let mut options = serial();
    options.limits.max_entries = 13;
    for (name, _, bytes) in all().into_iter().filter(|(name, ..)| name.contains("/real.")) {
        let error = read_with(&name, bytes, &options).expect_err(&name);
        assert_eq!(error.argument_name(), Some("max-entries"), "{error}");
    }
}
