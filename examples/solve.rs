//! Newton's method for -u'' = exp(u) on (0, 1) with u = 0 at both ends: the Jacobian is analysed
//! once and factored at every step.
//!
//! Run with `cargo run --example solve`.

#[cfg(feature = "lu")]
fn main() -> vmo::Result<()> {
    use vmo::{Matrix, Options, lu};

    const N: usize = 999;
    let h2 = ((N + 1) as f64).powi(-2);

    let (mut row_ptr, mut col_idx) = (vec![0], Vec::new());
    for row in 0..N {
        col_idx.extend(row.saturating_sub(1)..N.min(row + 2));
        row_ptr.push(col_idx.len());
    }
    let pattern = Matrix::from_csr(N, N, &row_ptr, &col_idx)?;
    let options = Options::default();
    let analysis = lu::analyse(&pattern, &options)?;

    let mut u = vec![0.0f64; N];
    for step in 1..=4 {
        let (mut jacobian, mut residual) = (Vec::new(), Vec::new());
        for row in 0..N {
            let source = h2 * u[row].exp();
            let cols = pattern.row(row).iter().map(|&col| col as usize);
            let stencil = |col| if col == row { 2.0 } else { -1.0 };
            jacobian.extend(cols.clone().map(|col| if col == row { 2.0 - source } else { -1.0 }));
            residual.push(source - cols.map(|col| stencil(col) * u[col]).sum::<f64>());
        }
        let change = analysis.factor(&jacobian, &options)?.solve(&residual, &options)?;
        u.iter_mut().zip(&change.x).for_each(|(u, change)| *u += change);
        let (middle, error) = (u[N / 2], change.backward_error);
        println!("step {step}: u(1/2) = {middle:.9}, backward error {error:.1e}");
    }
    Ok(())
}

#[cfg(not(feature = "lu"))]
fn main() {
    eprintln!("this example needs the `lu` feature");
}
