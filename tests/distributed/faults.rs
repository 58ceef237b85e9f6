//! A fault on one rank ends the call alike on all. The network panics where MPI would hang.

use crate::common::generators::{grid, triangles};
use crate::ranks::{Rank, UNTOUCHED, evenly, run};

const ARGUMENT: i32 = -1;
const INDEX: i32 = -2;
const CANCELLED: i32 = -6;
const OUT_OF_MEMORY: i32 = -8;

/// What a thread may keep after its first call, such as the hook that silences panics.
const KEPT_BYTES: isize = 1024;

#[track_caller]
fn assert_all_fail(ranks: &[Rank], status: i32, start: &str) {
    let answers = run(ranks);
    for answer in &answers {
        assert_eq!((answer.status, &answer.message), (status, &answers[0].message));
        assert!(answer.message.starts_with(start), "{}", answer.message);
        let outputs = [&answer.perm, &answer.inverse, &answer.sizes];
        assert!(outputs.into_iter().flatten().all(|&item| item == UNTOUCHED));
        assert!(answer.usage.kept_bytes < KEPT_BYTES, "{:?}", answer.usage);
    }
}

#[test]
fn bad_input_is_named_with_its_rank() {
    let refused = |spoil: fn(&mut [Rank]), status, message| {
        let mut ranks = evenly(&grid(&[6, 6]), 3);
        spoil(&mut ranks);
        assert_all_fail(&ranks, status, message);
    };
    refused(
        |it| it[2].col_idx[3] = 36,
        INDEX,
        "rank 2: col_idx[3] is 36, outside the range 0 to 35",
    );
    refused(|it| it[0].col_idx[0] = -1, INDEX, "rank 0: col_idx[0] is -1");
    refused(|it| it[1].row_ptr[2] = 1, INDEX, "rank 1: row_ptr[2] is 1, below");
    refused(|it| it[1].row_ptr[0] = 2, INDEX, "rank 1: row_ptr[0] is 2");
    refused(
        |it| it[1].row_ptr[0] = 1,
        INDEX,
        "rank 1: row_ptr[0] is 1, but on rank 0 the index base is 0",
    );
    refused(
        |it| it[2].weights = vec![1; 5],
        ARGUMENT,
        "rank 2: vertex_weights has 5 items, but there are 12",
    );
    refused(|it| it[1..].iter_mut().for_each(|rank| rank.col_idx[0] = 99), INDEX, "rank 1: ");
}

#[test]
fn any_rank_can_cancel_at_any_stage() {
    let matrix = triangles(210);
    for (rank, fraction) in [(0, 0.0), (2, 0.1), (1, 0.2), (3, 0.3)] {
        let mut ranks = evenly(&matrix, 4);
        ranks[rank].cancels_at = Some(fraction);
        assert_all_fail(&ranks, CANCELLED, &format!("rank {rank}: cancelled"));
    }
}

#[test]
fn memory_may_run_out_anywhere_on_any_rank() {
    const TRIALS: usize = 12;
    let mut ranks = evenly(&triangles(200), 3);
    let requests: Vec<usize> = run(&ranks).iter().map(|it| it.usage.large_requests).collect();
    for (rank, requests) in requests.into_iter().enumerate() {
        // Most requests are the serial code's, at the end, so the trials crowd towards the start.
        for trial in 0..=TRIALS {
            ranks[rank].refused = Some((requests - 1) * trial * trial / (TRIALS * TRIALS));
            assert_all_fail(&ranks, OUT_OF_MEMORY, &format!("rank {rank}: out of memory"));
        }
        ranks[rank].refused = None;
    }
}
