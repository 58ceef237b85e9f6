//! Every Rust call that returns a `Result` reports a refused allocation, from its first line on,
//! and a limit that leaves it no room.
//! `c_tests/scarcity` follows the long calls all the way through.

#![cfg(feature = "lu")]

use std::alloc::{GlobalAlloc, Layout as Request, System};
use std::cell::Cell;

use vmo::partition::{
    Mesh, MeshGraph, Partition, Partitioner, WeightedGraph, partition, partition_by_shares,
    partition_graph, partition_graph_by_shares,
};
use vmo::{
    Complex64, ErrorKind, Hypergraph, Layout, Matrix, Model, Options, Permutation, Result, Values,
    lu,
};

/// Smaller requests may be for boxes and messages, which the library's headroom is kept for.
const LARGE: usize = 4096;
const REFUSALS: usize = 12;
const N: usize = 3000;

// The large requests that this thread is granted before one is refused.
thread_local!(static GRANTED: Cell<Option<usize>> = const { Cell::new(None) });

struct Grudging;

// SAFETY: it passes requests on to the system's allocator, or fails them.
unsafe impl GlobalAlloc for Grudging {
    unsafe fn alloc(&self, request: Request) -> *mut u8 {
        if let Some(granted) = GRANTED.get().filter(|_| request.size() >= LARGE) {
            GRANTED.set(granted.checked_sub(1));
            if granted == 0 {
                return std::ptr::null_mut();
            }
        }
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(request) }
    }

    unsafe fn dealloc(&self, block: *mut u8, request: Request) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, request) }
    }

    unsafe fn realloc(&self, block: *mut u8, old: Request, size: usize) -> *mut u8 {
        // SAFETY: as above. The C tests refuse growth.
        unsafe { System.realloc(block, old, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Grudging = Grudging;

#[track_caller]
fn survives<T>(call: impl Fn() -> Result<T>) {
    vmo::set_memory_limit(LARGE);
    assert_eq!(call().err().map(|error| error.kind()), Some(ErrorKind::OutOfMemory));
    vmo::set_memory_limit(0);
    for granted in 0..REFUSALS {
        GRANTED.set(Some(granted));
        let outcome = call().map(drop).map_err(|error| error.kind());
        match GRANTED.replace(None) {
            None => assert_eq!(outcome, Err(ErrorKind::OutOfMemory)),
            Some(_) => return assert!(granted > 0 && outcome.is_ok(), "{outcome:?}"),
        }
    }
}

#[test]
fn a_refused_allocation_is_an_error() {
    let row_ptr: Vec<usize> = (0..=N).map(|row| 2 * row).collect();
    let col_idx: Vec<usize> = (0..N).flat_map(|row| [row, (row + 1) % N]).collect();
    let numbers: Vec<f64> = (0..2 * N).map(|at| (2 - at % 2) as f64).collect();
    let (values, items) = (|| Values::Real(numbers[..].into()), (0..N).collect::<Vec<_>>());
    let matrix = Matrix::from_csr(N, N, &row_ptr, &col_idx).unwrap().with_values(values()).unwrap();
    let hypergraph = Hypergraph::from_matrix(&matrix, Model::RowNet).unwrap();
    let layout = Layout::from_coordinates(2, &numbers).unwrap();
    let same = Permutation::identity(N).unwrap();
    let mut options = Options::default();
    (options.threads, options.vertex_weights) = (1, Some(vec![1; N]));
    let factors = lu::factor::<f64>(&matrix, &options).unwrap();
    let kept = Partitioner::new(hypergraph.clone(), &options).unwrap();
    let edges = Hypergraph::from_matrix(&matrix, Model::Symmetric).unwrap();
    let graph = WeightedGraph::from_hypergraph(&edges).unwrap();
    let (mesh, parts) = (Mesh::new(N, N, &row_ptr, &col_idx).unwrap(), vec![1; N]);

    survives(|| Matrix::from_csr(N, N, &row_ptr, &col_idx));
    survives(|| Matrix::from_triplets(N, N, &col_idx, &col_idx, values()));
    survives(|| matrix.permuted(&same, &same));
    survives(|| Permutation::identity(N));
    survives(|| Permutation::from_old_to_new(&items));
    survives(|| same.apply(&items));
    survives(|| same.apply_inverse(&items));
    survives(|| Layout::from_coordinates(2, &numbers));
    survives(|| Hypergraph::from_graph(N, &row_ptr, &col_idx, Some(&col_idx)));
    survives(|| Hypergraph::from_matrix(&matrix, Model::Finegrain));
    survives(|| Hypergraph::from_nets(N, N, &row_ptr, &col_idx)?.with_net_costs(&items));
    survives(|| vmo::analyse_cholesky(&matrix, &same));
    survives(|| vmo::count_lu_entries(&matrix, &same, &same, &options));
    survives(|| vmo::order_cholesky(&matrix, &options));
    survives(|| vmo::order_lu(&matrix, &options));
    survives(|| vmo::order_spmv(&matrix, &options));
    survives(|| vmo::match_diagonal(&matrix, &options));
    survives(|| vmo::lay_out(&matrix, Model::Symmetric, &options));
    survives(|| vmo::lay_out_hypergraph(&hypergraph, &options));
    survives(|| vmo::kmeans(&layout, 2, &options));
    survives(|| partition(&hypergraph, 3, &options));
    survives(|| partition_by_shares(&hypergraph, &numbers[..1000], &options));
    survives(|| kept.partition(3, &options));
    survives(|| Partition::measure(&hypergraph, &items, N, &options));
    survives(|| WeightedGraph::new(N, &row_ptr, &col_idx, None)?.with_vertex_sizes(&items));
    survives(|| WeightedGraph::from_hypergraph(&edges)?.with_vertex_weights(2, &col_idx));
    survives(|| partition_graph(&graph, 3, &options));
    survives(|| partition_graph_by_shares(&graph, &numbers[..1000], &options));
    survives(|| Mesh::new(N, N, &row_ptr, &col_idx));
    survives(|| mesh.graph(MeshGraph::Dual(1)));
    survives(|| mesh.node_parts(&parts));
    survives(|| mesh.element_parts(&parts));
    survives(|| lu::analyse_ordered(&matrix, &same, &same, &options));
    survives(|| lu::factor::<Complex64>(&matrix, &options));
    survives(|| factors.solve(&numbers, &options));

    // What cannot fail is not refused. This is no test of its own, as the limit is the process's.
    vmo::set_memory_limit(1);
    assert_eq!(matrix.transposed().transposed().clone(), matrix.canonical());
}
