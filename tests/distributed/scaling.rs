//! What each rank sends and holds as the ranks grow in number.

use vmo::Matrix;

use crate::checks::checked;
use crate::common::generators::{grid, shuffled};
use crate::ranks::{Answer, evenly, run};

/// The bytes of a matrix's pattern with 32-bit indices and without its diagonal.
fn bytes(matrix: &Matrix<'_>) -> f64 {
    4.0 * matrix.entries() as f64
}

fn most(answers: &[Answer], of: impl Fn(&Answer) -> usize) -> f64 {
    answers.iter().map(of).max().unwrap() as f64
}

#[test]
fn memory_and_traffic_fall_with_the_ranks_and_collectives_grow_with_the_levels() {
    let matrix = shuffled(&grid(&[600, 600]));
    let [few, many] = [4, 32].map(|ranks| {
        let answers = run(&evenly(&matrix, ranks));
        assert!(checked(&matrix, 0, &answers).imbalance() < 1.7);
        let peak = most(&answers, |it| it.usage.peak_bytes) / bytes(&matrix);
        let sent = most(&answers, |it| it.traffic.bytes_sent) / bytes(&matrix);
        [peak, sent, most(&answers, |it| it.traffic.exchanges)]
    });
    assert!(many[0] < few[0] / 3.0 && many[0] < 1.5, "{few:?} {many:?}");
    assert!(many[1] < few[1] / 3.0 && many[2] < 3.0 * few[2], "{few:?} {many:?}");
}

/// Prints a table of docs/performance.md. `VMO_SIDE` is the side of the grid.
#[test]
#[ignore = "takes minutes"]
fn up_to_1024_ranks() {
    let side = std::env::var("VMO_SIDE").map_or(128, |text| text.parse().unwrap());
    let in_slabs = grid(&[side; 3]);
    println!(
        "| rows given | ranks | reductions | exchanges | messages | MB sent | MB received | peak MB | largest leaf | flops |"
    );
    for (name, matrix, counts) in [
        ("in slabs", &in_slabs, &[4, 16, 64, 256, 1024][..]),
        ("at random", &shuffled(&in_slabs), &[16]),
    ] {
        for &ranks in counts {
            let answers = run(&evenly(matrix, ranks));
            let (ordered, own) = (checked(matrix, 0, &answers), answers[0].traffic);
            println!(
                "| {name} | {ranks} | {} | {} + {} | {} | {:.1} | {:.1} | {:.1} | {:.2} | {:.3e} |",
                own.reductions,
                own.exchanges,
                own.transposes,
                most(&answers, |it| it.traffic.messages),
                most(&answers, |it| it.traffic.bytes_sent + it.traffic.bytes_reduced) / 1e6,
                most(&answers, |it| it.traffic.bytes_received + it.traffic.bytes_reduced) / 1e6,
                most(&answers, |it| it.usage.peak_bytes) / 1e6,
                ordered.imbalance(),
                vmo::analyse_cholesky(matrix, &ordered.perm).unwrap().flops(),
            );
        }
    }
}
