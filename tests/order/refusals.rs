//! Bad input names its cause, and a call can be cancelled.

use std::fmt::Debug;
use std::sync::{Arc, Mutex};

use vmo::{
    CutOrder, ErrorKind, Form, Layout, Matrix, Options, Permutation, Preset, Progress,
    order_cholesky,
};

use crate::samples::*;

#[test]
fn an_error_carries_its_argument_position_and_value() {
    let fields = |error: vmo::Error| {
        format!("{:?} {:?} {:?}", error.argument_name().unwrap(), error.position(), error.value())
    };
    let falling = vmo::Matrix::from_csr(2, 2, &[0, 2, 1], &[0, 1]).unwrap_err();
    assert_eq!(fields(falling), r#""row_ptr" Some(2) Some("1")"#);
    let repeated = vmo::Permutation::from_new_to_old(&[1, 0, 1]).unwrap_err();
    assert_eq!(fields(repeated), r#""perm" Some(2) Some("1")"#);
    let infinite = vmo::Layout::from_coordinates(1, &[0.0, f64::INFINITY]).unwrap_err();
    assert_eq!(fields(infinite), r#""coordinates" Some(1) Some("inf")"#);
    let flat = vmo::Layout::from_coordinates(0, &[]).unwrap_err();
    assert_eq!(fields(flat), r#""dimensions" None Some("0")"#);
}

#[track_caller]
fn assert_refused<T: Debug>(result: vmo::Result<T>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn bad_arrays_are_refused() {
    let csr =
        |row_ptr: &[i32], col_idx: &[i32]| Matrix::from_csr(2, 2, row_ptr, col_idx).map(|_| ());
    assert_refused(
        csr(&[0, 1, 2], &[0, 2]),
        ErrorKind::Index,
        "col_idx[1] is 2, outside the range 0 to 1",
    );
    assert_refused(csr(&[0, 1, 2], &[-1, 0]), ErrorKind::Index, "col_idx[0] is -1");
    assert_refused(
        csr(&[1, 2, 3], &[1, 0]),
        ErrorKind::Index,
        "col_idx[1] is 0, outside the range 1 to 2",
    );
    assert_refused(csr(&[0, 2, 1], &[0, 1]), ErrorKind::Index, "row_ptr[2] is 1, below the 2");
    assert_refused(csr(&[2, 2, 2], &[]), ErrorKind::Index, "row_ptr[0] is 2");
    assert_refused(
        csr(&[0, 1, 3], &[0, 1]),
        ErrorKind::Argument,
        "spans 3 items, but col_idx has 2",
    );
    assert_refused(csr(&[0, 1], &[0]), ErrorKind::Argument, "row_ptr has 2 items");
    assert_refused(
        Matrix::from_csr::<i64, i64>(1, 1 << 31, &[0, 0], &[]),
        ErrorKind::TooLarge,
        "columns",
    );
    assert_refused(
        Permutation::from_new_to_old(&[1, 0, 1]),
        ErrorKind::Index,
        "perm[2] is 1, and so is perm[0]",
    );
    assert_refused(
        Layout::from_coordinates(2, &[0.0, f64::NAN]),
        ErrorKind::NotFinite,
        "coordinates[1] is NaN",
    );
    assert_refused(Layout::from_coordinates(5, &[]), ErrorKind::Argument, "dimensions is 5");
    assert_refused(Layout::from_coordinates(2, &[1.0]), ErrorKind::Argument, "1 coordinates");
}

#[test]
fn options_that_do_not_fit_the_matrix_are_refused() {
    let refuses = |change: fn(&mut Options), cause| {
        assert_refused(
            order_cholesky(&grid(&[3, 3]), &options(Preset::Default, change)),
            ErrorKind::Argument,
            cause,
        );
    };
    refuses(|o| o.groups = Some(vec![0; 8]), "groups has 8 items, but there are 9 rows");
    refuses(|o| o.vertex_weights = Some(vec![]), "vertex_weights has 0 items");
    refuses(
        |o| o.layout = Layout::from_coordinates(1, &[0.0]).ok().map(Arc::new),
        "the layout has 1 items",
    );
    refuses(|o| o.cut_order = Some(CutOrder::Coded(33)), "33 levels");
    refuses(|o| (o.groups, o.form) = (Some(vec![0; 9]), Some(Form::Separated)), "bordered form");
    let wide = Matrix::from_csr(1, 2, &[0, 1], &[1]).unwrap();
    assert_refused(order_cholesky(&wide, &Options::default()), ErrorKind::Argument, "not 1 by 2");
}

#[test]
fn progress_rises_and_can_cancel() {
    for threads in [1, 2] {
        let heard = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&heard);
        let progress = Progress::new(move |fraction| {
            log.lock().unwrap().push(fraction);
            fraction == 0.0
        });
        let options =
            options(Preset::Quality, |o| (o.threads, o.progress) = (threads, Some(progress)));
        assert_refused(
            order_cholesky(&grid(&[700, 700]), &options),
            ErrorKind::Cancelled,
            "cancelled",
        );
        let heard = heard.lock().unwrap();
        assert!(heard[0] == 0.0 && heard.iter().filter(|&&fraction| fraction > 0.0).count() == 1);
    }
}
