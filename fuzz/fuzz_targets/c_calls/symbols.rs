//! The declarations of `include/vmo.h`. Every handle is a `void` pointer here.

use std::ffi::{c_char, c_void};

pub type Status = i32;
pub type Object = *mut c_void;
type Made = *mut Object;

pub const ERROR_INTERNAL: Status = -7;
pub const ERROR_OUT_OF_MEMORY: Status = -8;
pub const PRESET_PAPER: i32 = 3;
pub const OBJECTIVE_GRAPH_VOLUME: i32 = 2;
pub const SIDE_SEPARATOR: usize = 2;
pub const BLOCK_PARENT: i32 = 0;
pub const BLOCK_FIRST_OWN_ROW: i32 = 6;
pub const BLOCK_OWN_ROWS: i32 = 7;

unsafe extern "C" {
    pub safe fn vmo_last_error() -> *const c_char;
    pub safe fn vmo_set_memory_limit(bytes: i64) -> Status;
    pub safe fn vmo_memory_limit() -> i64;
    pub fn vmo_set_allocator(
        allocator: Option<extern "C" fn(usize, *mut c_void) -> *mut c_void>,
        deallocator: Option<unsafe extern "C" fn(*mut c_void, usize, *mut c_void)>,
        data: *mut c_void,
    ) -> Status;

    pub safe fn vmo_options_new() -> Object;
    pub fn vmo_options_copy(options: Object) -> Object;
    pub fn vmo_options_set_preset(options: Object, preset: i32) -> Status;
    pub fn vmo_options_set_threads(options: Object, threads: i32) -> Status;
    pub fn vmo_options_set_seed(options: Object, seed: u64) -> Status;
    pub fn vmo_options_set_progress(
        options: Object,
        callback: extern "C" fn(f64, *mut c_void) -> i32,
        data: *mut c_void,
    ) -> Status;
    pub fn vmo_options_set_edge_costs(options: Object, on: i32) -> Status;
    pub fn vmo_options_set_form(options: Object, form: i32) -> Status;
    pub fn vmo_options_set_cut_order(options: Object, order: i32, levels: i32) -> Status;
    pub fn vmo_options_set_max_depth(options: Object, depth: i32) -> Status;
    pub fn vmo_options_set_symmetric(options: Object, on: i32) -> Status;
    pub fn vmo_options_set_imbalance(options: Object, imbalance: f64) -> Status;
    pub fn vmo_options_set_objective(options: Object, objective: i32) -> Status;
    pub fn vmo_options_set_connected(options: Object, on: i32) -> Status;
    pub fn vmo_options_set_few_neighbours(options: Object, on: i32) -> Status;
    pub fn vmo_options_set_kernighan_lin_passes(options: Object, passes: i32) -> Status;
    pub fn vmo_options_set_coordinates(
        options: Object,
        points: i64,
        dimensions: i32,
        coordinates: *const f64,
    ) -> Status;
    pub fn vmo_options_set_layout(options: Object, layout: Object) -> Status;
    pub fn vmo_options_free(options: Object);

    pub fn vmo_matrix_num_rows(matrix: Object) -> i64;
    pub fn vmo_matrix_num_entries(matrix: Object) -> i64;
    pub fn vmo_matrix_get_values(matrix: Object, field: i32, values: *mut f64) -> Status;
    pub fn vmo_matrix_set_values(matrix: Object, field: i32, values: *const f64) -> Status;
    pub fn vmo_matrix_transposed(matrix: Object, made: Made) -> Status;
    pub fn vmo_matrix_canonical(matrix: Object, made: Made) -> Status;
    pub fn vmo_matrix_free(matrix: Object);
    pub fn vmo_ordering_from_matrix(
        matrix: Object,
        purpose: i32,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_ordering_num_blocks(ordering: Object) -> i64;
    pub fn vmo_ordering_method(ordering: Object) -> i32;
    pub fn vmo_ordering_get_candidate(
        ordering: Object,
        method: i32,
        nnz: *mut i64,
        flops: *mut f64,
        is_complete: *mut i32,
    ) -> Status;
    pub fn vmo_ordering_free(ordering: Object);

    pub fn vmo_layout_from_matrix(
        matrix: Object,
        model: i32,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_layout_from_hypergraph(hypergraph: Object, options: Object, made: Made) -> Status;
    pub fn vmo_layout_from_coordinates(
        points: i64,
        dimensions: i32,
        coordinates: *const f64,
        made: Made,
    ) -> Status;
    pub fn vmo_layout_num_points(layout: Object) -> i64;
    pub fn vmo_layout_get_coordinates(layout: Object, coordinates: *mut f32) -> Status;
    pub fn vmo_layout_free(layout: Object);
    pub fn vmo_clustering_from_layout(
        layout: Object,
        clusters: i64,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_clustering_num_clusters(clustering: Object) -> i64;
    pub fn vmo_clustering_get_centres(clustering: Object, centres: *mut f32) -> Status;
    pub fn vmo_clustering_free(clustering: Object);

    pub fn vmo_hypergraph_from_matrix(matrix: Object, model: i32, made: Made) -> Status;
    pub fn vmo_hypergraph_dual(hypergraph: Object, made: Made) -> Status;
    pub fn vmo_hypergraph_set_degree_weights(hypergraph: Object) -> Status;
    pub fn vmo_hypergraph_num_vertices(hypergraph: Object) -> i64;
    pub fn vmo_hypergraph_num_nets(hypergraph: Object) -> i64;
    pub fn vmo_hypergraph_num_pins(hypergraph: Object) -> i64;
    pub fn vmo_hypergraph_free(hypergraph: Object);
    pub fn vmo_partitioner_from_hypergraph(
        hypergraph: Object,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_partitioner_free(partitioner: Object);
    pub fn vmo_partitioning_from_partitioner(
        partitioner: Object,
        parts: i64,
        shares: *const f64,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_partitioning_from_hypergraph(
        hypergraph: Object,
        parts: i64,
        shares: *const f64,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_partitioning_get_part_weights(partitioning: Object, weights: *mut i64) -> Status;
    pub fn vmo_partitioning_cut(partitioning: Object) -> i64;
    pub fn vmo_partitioning_free(partitioning: Object);

    pub fn vmo_lu_analysis_from_matrix(matrix: Object, options: Object, made: Made) -> Status;
    pub fn vmo_lu_analysis_set_pivot_threshold(analysis: Object, threshold: f64) -> Status;
    pub fn vmo_lu_analysis_from_factors(factors: Object, made: Made) -> Status;
    pub fn vmo_lu_analysis_free(analysis: Object);
    pub fn vmo_lu_factors_from_analysis(
        analysis: Object,
        field: i32,
        values: *const f64,
        options: Object,
        made: Made,
    ) -> Status;
    pub fn vmo_lu_factors_from_matrix(matrix: Object, options: Object, made: Made) -> Status;
    pub fn vmo_lu_factors_refactor(
        factors: Object,
        field: i32,
        values: *const f64,
        options: Object,
    ) -> Status;
    pub fn vmo_lu_factors_solve(
        factors: Object,
        transpose: i32,
        field: i32,
        count: i64,
        b: *const f64,
        options: Object,
        x: *mut f64,
        error: *mut f64,
        steps: *mut i32,
    ) -> Status;
    pub fn vmo_lu_factors_free(factors: Object);
}

/// An index type, with the calls that take it.
pub trait Width: Copy + PartialEq + Into<i64> {
    const MIN: i64;
    const MAX: i64;
    const CALLS: Twins<Self>;

    fn of(value: i64) -> Self;

    fn all(values: impl IntoIterator<Item = i64>) -> Box<[Self]> {
        values.into_iter().map(Self::of).collect()
    }
}

macro_rules! twins {
    ($($name:ident($($argument:ty),*);)*) => {
        pub struct Twins<I> {
            $(pub $name: unsafe extern "C" fn($($argument),*) -> Status),*
        }
        twins!(@for i32, "", $($name($($argument),*);)*);
        twins!(@for i64, "_i64", $($name($($argument),*);)*);
    };
    (@for $index:ty, $suffix:literal, $($name:ident($($argument:ty),*);)*) => {
        const _: () = {
            type I = $index;
            unsafe extern "C" {
                $(#[link_name = concat!("vmo_", stringify!($name), $suffix)]
                fn $name($(_: $argument),*) -> Status;)*
            }
            impl Width for I {
                const MIN: i64 = I::MIN as i64;
                const MAX: i64 = I::MAX as i64;
                const CALLS: Twins<I> = Twins { $($name),* };

                fn of(value: i64) -> Self {
                    value as Self
                }
            }
        };
    };
}

twins! {
    order_cholesky(I, *const I, *const I, Object, *mut I);
    find_separator(I, *const I, *const I, Object, *mut I);
    order_lu(I, *const I, *const I, *const f64, Object, *mut I, *mut I);
    order_spmv(I, I, *const I, *const I, Object, *mut I, *mut I);
    partition(I, I, *const I, *const I, *const I, *const I, I, Object, *mut I);
    partition_graph(I, *const I, *const I, I, *const I, *const I, *const I, I, *const f64,
        *const f64, Object, *mut I, *mut i64);
    partition_mesh(I, I, *const I, *const I, i32, I, *const I, *const I, I, *const f64, Object,
        *mut I, *mut I, *mut i64);
    order_subdomains(I, *const I, *const I, I, Object, *mut I, *mut i64);
    order_by_parts(I, *const I, *const I, *const I, Object, *mut I);
    refine_separator(I, *const I, *const I, *const I, *const I, Object, *mut I);
    analyse_cholesky(I, *const I, *const I, *const I, *mut i64, *mut f64, *mut I, *mut I);
    invert_permutation(I, *const I, i32, *mut I);
    permute_vector(I, *const I, i32, i32, *const f64, *mut f64);
    unpermute_vector(I, *const I, i32, i32, *const f64, *mut f64);
    permute_csr(I, I, *const I, *const I, *const f64, *const I, *const I, *mut I, *mut I, *mut f64);
    factor_dense(I, i32, *const f64, I, i32, Object, *mut f64, *mut I, *mut I, *mut I);
    options_set_vertex_weights(Object, I, *const I);
    options_set_groups(Object, I, *const I);
    options_set_matching(Object, I, *const I, i32);
    matrix_from_csr(I, I, *const I, *const I, i32, *const f64, Made);
    matrix_from_triplets(I, I, i64, *const I, *const I, i32, i32, *const f64, Made);
    matrix_from_mesh(I, I, *const I, *const I, i32, I, Made);
    matrix_permuted(Object, *const I, *const I, Made);
    matrix_get_csr(Object, *mut I, *mut I);
    matrix_match_diagonal(Object, Object, *mut I, *mut I, *mut f64, *mut f64, *mut I);
    ordering_get_row_perm(Object, *mut I, *mut I);
    ordering_get_col_perm(Object, *mut I, *mut I);
    ordering_get_blocks(Object, i32, *mut I);
    clustering_get_labels(Object, i32, *mut I);
    hypergraph_set_vertex_weights(Object, *const I);
    hypergraph_from_nets(I, I, *const I, *const I, *const I, *const I, Made);
    hypergraph_from_graph(I, *const I, *const I, *const I, *const I, Made);
    hypergraph_set_net_costs(Object, *const I);
    hypergraph_get_net_costs(Object, *mut I);
    hypergraph_get_vertex_weights(Object, *mut I);
    hypergraph_get_components(Object, *mut I);
    hypergraph_get_nets(Object, *mut I, *mut I);
    partitioning_from_parts(Object, I, *const I, Object, Made);
    partitioning_get_parts(Object, *mut I);
    lu_analysis_get_perms(Object, *mut I, *mut I);
    lu_analysis_from_perms(Object, *const I, *const I, Object, Made);
}
