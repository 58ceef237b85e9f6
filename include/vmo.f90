! vmo: sparse matrix orderings and hypergraph partitions, for Fortran 2018.
!
! Compile this file with your program and link with -lvmo. Each call has the name and the meaning
! that vmo.h gives it, with these differences.
!
! - Sizes that an array implies are left out, and an array that is too short is an error.
! - Index arrays are all of 32 bits or all of 64. Scalars that go in are default integers, but
!   a seed and a limit on memory have 64 bits.
! - Real or complex values choose the field by their type.
! - Optional arguments come last. `base`, where there is one, is 1 unless given.
! - Texts are strings, and the positions in vmo_last_error() count from 1.
! - Freeing a handle empties it, so freeing it twice does no harm.
!
! Generated from vmo.h and packaging/fortran by `make bindings`.
module vmo
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: vmo_version, vmo_last_error, vmo_set_last_error, vmo_status_text
  public :: vmo_progress, vmo_options_set_progress
  public :: vmo_allocator, vmo_deallocator, vmo_set_allocator

  abstract interface
    ! Hears the fraction of a call that is done. Returns 0 to go on, and anything else to cancel.
    function vmo_progress(fraction, data) bind(c)
      import
      real(c_double), value :: fraction
      type(c_ptr), value :: data
      integer(c_int32_t) :: vmo_progress
    end function

    ! Returns a block of so many bytes, or c_null_ptr if there is none.
    function vmo_allocator(bytes, data) bind(c)
      import
      integer(c_size_t), value :: bytes
      type(c_ptr), value :: data
      type(c_ptr) :: vmo_allocator
    end function

    ! Takes back a block, with the size that was asked for.
    subroutine vmo_deallocator(block, bytes, data) bind(c)
      import
      type(c_ptr), value :: block
      integer(c_size_t), value :: bytes
      type(c_ptr), value :: data
    end subroutine
  end interface

  ! Room for any text of the library's, with its positions rewritten.
  integer, parameter :: text_room = 600

  interface span
    module procedure span_i32, span_i64
  end interface

  integer, parameter, public :: VMO_VERSION_MAJOR = 0
  integer, parameter, public :: VMO_VERSION_MINOR = 2
  integer, parameter, public :: VMO_VERSION_PATCH = 0
  integer, parameter, public :: VMO_OK = 0
  integer, parameter, public :: VMO_WARNING_STRUCTURALLY_SINGULAR = 1
  integer, parameter, public :: VMO_WARNING_UNBALANCED = 2
  integer, parameter, public :: VMO_ERROR_ARGUMENT = -1
  integer, parameter, public :: VMO_ERROR_INDEX = -2
  integer, parameter, public :: VMO_ERROR_NOT_FINITE = -3
  integer, parameter, public :: VMO_ERROR_TOO_LARGE = -4
  integer, parameter, public :: VMO_ERROR_SINGULAR = -5
  integer, parameter, public :: VMO_ERROR_CANCELLED = -6
  integer, parameter, public :: VMO_ERROR_INTERNAL = -7
  integer, parameter, public :: VMO_ERROR_OUT_OF_MEMORY = -8
  integer, parameter, public :: VMO_MAX_DIMENSION = 2147483646
  integer, parameter, public :: VMO_FIELD_PATTERN = 0
  integer, parameter, public :: VMO_FIELD_REAL = 1
  integer, parameter, public :: VMO_FIELD_COMPLEX = 2
  integer, parameter, public :: VMO_SIDE_LEFT = 0
  integer, parameter, public :: VMO_SIDE_RIGHT = 1
  integer, parameter, public :: VMO_SIDE_SEPARATOR = 2
  integer, parameter, public :: VMO_PRESET_DEFAULT = 0
  integer, parameter, public :: VMO_PRESET_FAST = 1
  integer, parameter, public :: VMO_PRESET_QUALITY = 2
  integer, parameter, public :: VMO_PRESET_PAPER = 3
  integer, parameter, public :: VMO_FORM_DEFAULT = 0
  integer, parameter, public :: VMO_FORM_BORDERED = 1
  integer, parameter, public :: VMO_FORM_SEPARATED = 2
  integer, parameter, public :: VMO_CUT_ORDER_DEFAULT = 0
  integer, parameter, public :: VMO_CUT_ORDER_FOUND = 1
  integer, parameter, public :: VMO_CUT_ORDER_DISSECTED = 2
  integer, parameter, public :: VMO_CUT_ORDER_CODED = 3
  integer, parameter, public :: VMO_OBJECTIVE_CONNECTIVITY = 0
  integer, parameter, public :: VMO_OBJECTIVE_CUT_NET = 1
  integer, parameter, public :: VMO_OBJECTIVE_GRAPH_VOLUME = 2
  integer, parameter, public :: VMO_PURPOSE_CHOLESKY = 0
  integer, parameter, public :: VMO_PURPOSE_LU = 1
  integer, parameter, public :: VMO_PURPOSE_SPMV = 2
  integer, parameter, public :: VMO_BLOCK_PARENT = 0
  integer, parameter, public :: VMO_BLOCK_IS_LEAF = 1
  integer, parameter, public :: VMO_BLOCK_FIRST_ROW = 2
  integer, parameter, public :: VMO_BLOCK_ROWS = 3
  integer, parameter, public :: VMO_BLOCK_FIRST_COL = 4
  integer, parameter, public :: VMO_BLOCK_COLS = 5
  integer, parameter, public :: VMO_BLOCK_FIRST_OWN_ROW = 6
  integer, parameter, public :: VMO_BLOCK_OWN_ROWS = 7
  integer, parameter, public :: VMO_BLOCK_FIRST_OWN_COL = 8
  integer, parameter, public :: VMO_BLOCK_OWN_COLS = 9
  integer, parameter, public :: VMO_METHOD_DISSECTION = 0
  integer, parameter, public :: VMO_METHOD_MINIMUM_DEGREE = 1
  integer, parameter, public :: VMO_METHOD_MINIMUM_FILL = 2
  integer, parameter, public :: VMO_METHOD_BAND = 3
  integer, parameter, public :: VMO_MODEL_SYMMETRIC = 0
  integer, parameter, public :: VMO_MODEL_BIPARTITE = 1
  integer, parameter, public :: VMO_MODEL_COLUMN_NET = 2
  integer, parameter, public :: VMO_MODEL_ROW_NET = 3
  integer, parameter, public :: VMO_MODEL_FINEGRAIN = 4
  integer, parameter, public :: VMO_MESH_DUAL = 0
  integer, parameter, public :: VMO_MESH_NODAL = 1
  integer, parameter, public :: VMO_SIDE_EITHER = 3
  integer, parameter, public :: VMO_TRANSPOSE_NO = 0
  integer, parameter, public :: VMO_TRANSPOSE_YES = 1
  integer, parameter, public :: VMO_TRANSPOSE_CONJUGATE = 2

  type, public :: vmo_clustering
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_hypergraph
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_layout
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_lu_analysis
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_lu_factors
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_matrix
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_options
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_ordering
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_partitioner
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  type, public :: vmo_partitioning
    type(c_ptr), private :: pointer = c_null_ptr
  end type

  public :: vmo_order_cholesky
  interface vmo_order_cholesky
    module procedure order_cholesky_1, order_cholesky_2
  end interface

  public :: vmo_order_lu
  interface vmo_order_lu
    module procedure order_lu_1, order_lu_2
  end interface

  public :: vmo_order_spmv
  interface vmo_order_spmv
    module procedure order_spmv_1, order_spmv_2
  end interface

  public :: vmo_partition
  interface vmo_partition
    module procedure partition_1, partition_2
  end interface

  public :: vmo_find_separator
  interface vmo_find_separator
    module procedure find_separator_1, find_separator_2
  end interface

  public :: vmo_options_new
  interface vmo_options_new
    module procedure options_new_1
  end interface

  public :: vmo_options_copy
  interface vmo_options_copy
    module procedure options_copy_1
  end interface

  public :: vmo_options_free
  interface vmo_options_free
    module procedure options_free_1
  end interface

  public :: vmo_options_set_preset
  interface vmo_options_set_preset
    module procedure options_set_preset_1
  end interface

  public :: vmo_options_set_threads
  interface vmo_options_set_threads
    module procedure options_set_threads_1
  end interface

  public :: vmo_options_set_seed
  interface vmo_options_set_seed
    module procedure options_set_seed_1
  end interface

  public :: vmo_options_set_edge_costs
  interface vmo_options_set_edge_costs
    module procedure options_set_edge_costs_1
  end interface

  public :: vmo_options_set_vertex_weights
  interface vmo_options_set_vertex_weights
    module procedure options_set_vertex_weights_1, options_set_vertex_weights_2
  end interface

  public :: vmo_options_set_groups
  interface vmo_options_set_groups
    module procedure options_set_groups_1, options_set_groups_2
  end interface

  public :: vmo_options_set_matching
  interface vmo_options_set_matching
    module procedure options_set_matching_1, options_set_matching_2
  end interface

  public :: vmo_options_set_form
  interface vmo_options_set_form
    module procedure options_set_form_1
  end interface

  public :: vmo_options_set_cut_order
  interface vmo_options_set_cut_order
    module procedure options_set_cut_order_1
  end interface

  public :: vmo_options_set_max_depth
  interface vmo_options_set_max_depth
    module procedure options_set_max_depth_1
  end interface

  public :: vmo_options_set_symmetric
  interface vmo_options_set_symmetric
    module procedure options_set_symmetric_1
  end interface

  public :: vmo_options_set_imbalance
  interface vmo_options_set_imbalance
    module procedure options_set_imbalance_1
  end interface

  public :: vmo_options_set_objective
  interface vmo_options_set_objective
    module procedure options_set_objective_1
  end interface

  public :: vmo_options_set_connected
  interface vmo_options_set_connected
    module procedure options_set_connected_1
  end interface

  public :: vmo_options_set_few_neighbours
  interface vmo_options_set_few_neighbours
    module procedure options_set_few_neighbours_1
  end interface

  public :: vmo_options_set_kernighan_lin_passes
  interface vmo_options_set_kernighan_lin_passes
    module procedure options_set_kernighan_lin_passes_1
  end interface

  public :: vmo_set_memory_limit
  interface vmo_set_memory_limit
    module procedure set_memory_limit_1
  end interface

  public :: vmo_memory_limit
  interface vmo_memory_limit
    module procedure memory_limit_1
  end interface

  public :: vmo_invert_permutation
  interface vmo_invert_permutation
    module procedure invert_permutation_1, invert_permutation_2
  end interface

  public :: vmo_permute_vector
  interface vmo_permute_vector
    module procedure permute_vector_1, permute_vector_2, permute_vector_3, permute_vector_4
  end interface

  public :: vmo_unpermute_vector
  interface vmo_unpermute_vector
    module procedure unpermute_vector_1, unpermute_vector_2, unpermute_vector_3, unpermute_vector_4
  end interface

  public :: vmo_permute_csr
  interface vmo_permute_csr
    module procedure permute_csr_1, permute_csr_2
  end interface

  public :: vmo_matrix_from_csr
  interface vmo_matrix_from_csr
    module procedure matrix_from_csr_1, matrix_from_csr_2, matrix_from_csr_3, matrix_from_csr_4, &
        matrix_from_csr_5, matrix_from_csr_6
  end interface

  public :: vmo_matrix_from_triplets
  interface vmo_matrix_from_triplets
    module procedure matrix_from_triplets_1, matrix_from_triplets_2, matrix_from_triplets_3, &
        matrix_from_triplets_4, matrix_from_triplets_5, matrix_from_triplets_6
  end interface

  public :: vmo_matrix_free
  interface vmo_matrix_free
    module procedure matrix_free_1
  end interface

  public :: vmo_matrix_num_rows
  interface vmo_matrix_num_rows
    module procedure matrix_num_rows_1
  end interface

  public :: vmo_matrix_num_cols
  interface vmo_matrix_num_cols
    module procedure matrix_num_cols_1
  end interface

  public :: vmo_matrix_num_entries
  interface vmo_matrix_num_entries
    module procedure matrix_num_entries_1
  end interface

  public :: vmo_matrix_field
  interface vmo_matrix_field
    module procedure matrix_field_1
  end interface

  public :: vmo_matrix_get_csr
  interface vmo_matrix_get_csr
    module procedure matrix_get_csr_1, matrix_get_csr_2
  end interface

  public :: vmo_matrix_get_values
  interface vmo_matrix_get_values
    module procedure matrix_get_values_1, matrix_get_values_2
  end interface

  public :: vmo_matrix_set_values
  interface vmo_matrix_set_values
    module procedure matrix_set_values_1, matrix_set_values_2, matrix_set_values_3
  end interface

  public :: vmo_matrix_transposed
  interface vmo_matrix_transposed
    module procedure matrix_transposed_1
  end interface

  public :: vmo_matrix_canonical
  interface vmo_matrix_canonical
    module procedure matrix_canonical_1
  end interface

  public :: vmo_matrix_permuted
  interface vmo_matrix_permuted
    module procedure matrix_permuted_1, matrix_permuted_2
  end interface

  public :: vmo_ordering_from_matrix
  interface vmo_ordering_from_matrix
    module procedure ordering_from_matrix_1
  end interface

  public :: vmo_ordering_free
  interface vmo_ordering_free
    module procedure ordering_free_1
  end interface

  public :: vmo_ordering_num_rows
  interface vmo_ordering_num_rows
    module procedure ordering_num_rows_1
  end interface

  public :: vmo_ordering_num_cols
  interface vmo_ordering_num_cols
    module procedure ordering_num_cols_1
  end interface

  public :: vmo_ordering_num_blocks
  interface vmo_ordering_num_blocks
    module procedure ordering_num_blocks_1
  end interface

  public :: vmo_ordering_structural_rank
  interface vmo_ordering_structural_rank
    module procedure ordering_structural_rank_1
  end interface

  public :: vmo_ordering_method
  interface vmo_ordering_method
    module procedure ordering_method_1
  end interface

  public :: vmo_ordering_get_candidate
  interface vmo_ordering_get_candidate
    module procedure ordering_get_candidate_1
  end interface

  public :: vmo_ordering_get_row_perm
  interface vmo_ordering_get_row_perm
    module procedure ordering_get_row_perm_1, ordering_get_row_perm_2
  end interface

  public :: vmo_ordering_get_col_perm
  interface vmo_ordering_get_col_perm
    module procedure ordering_get_col_perm_1, ordering_get_col_perm_2
  end interface

  public :: vmo_ordering_get_blocks
  interface vmo_ordering_get_blocks
    module procedure ordering_get_blocks_1, ordering_get_blocks_2
  end interface

  public :: vmo_analyse_cholesky
  interface vmo_analyse_cholesky
    module procedure analyse_cholesky_1, analyse_cholesky_2
  end interface

  public :: vmo_matrix_match_diagonal
  interface vmo_matrix_match_diagonal
    module procedure matrix_match_diagonal_1, matrix_match_diagonal_2
  end interface

  public :: vmo_layout_from_coordinates
  interface vmo_layout_from_coordinates
    module procedure layout_from_coordinates_1
  end interface

  public :: vmo_layout_from_matrix
  interface vmo_layout_from_matrix
    module procedure layout_from_matrix_1
  end interface

  public :: vmo_layout_from_hypergraph
  interface vmo_layout_from_hypergraph
    module procedure layout_from_hypergraph_1
  end interface

  public :: vmo_layout_free
  interface vmo_layout_free
    module procedure layout_free_1
  end interface

  public :: vmo_layout_num_points
  interface vmo_layout_num_points
    module procedure layout_num_points_1
  end interface

  public :: vmo_layout_get_coordinates
  interface vmo_layout_get_coordinates
    module procedure layout_get_coordinates_1
  end interface

  public :: vmo_options_set_layout
  interface vmo_options_set_layout
    module procedure options_set_layout_1
  end interface

  public :: vmo_options_set_coordinates
  interface vmo_options_set_coordinates
    module procedure options_set_coordinates_1
  end interface

  public :: vmo_clustering_from_layout
  interface vmo_clustering_from_layout
    module procedure clustering_from_layout_1
  end interface

  public :: vmo_clustering_free
  interface vmo_clustering_free
    module procedure clustering_free_1
  end interface

  public :: vmo_clustering_num_points
  interface vmo_clustering_num_points
    module procedure clustering_num_points_1
  end interface

  public :: vmo_clustering_num_clusters
  interface vmo_clustering_num_clusters
    module procedure clustering_num_clusters_1
  end interface

  public :: vmo_clustering_get_labels
  interface vmo_clustering_get_labels
    module procedure clustering_get_labels_1, clustering_get_labels_2
  end interface

  public :: vmo_clustering_get_centres
  interface vmo_clustering_get_centres
    module procedure clustering_get_centres_1
  end interface

  public :: vmo_hypergraph_from_nets
  interface vmo_hypergraph_from_nets
    module procedure hypergraph_from_nets_1, hypergraph_from_nets_2
  end interface

  public :: vmo_hypergraph_from_graph
  interface vmo_hypergraph_from_graph
    module procedure hypergraph_from_graph_1, hypergraph_from_graph_2
  end interface

  public :: vmo_hypergraph_from_matrix
  interface vmo_hypergraph_from_matrix
    module procedure hypergraph_from_matrix_1
  end interface

  public :: vmo_hypergraph_dual
  interface vmo_hypergraph_dual
    module procedure hypergraph_dual_1
  end interface

  public :: vmo_hypergraph_free
  interface vmo_hypergraph_free
    module procedure hypergraph_free_1
  end interface

  public :: vmo_hypergraph_num_vertices
  interface vmo_hypergraph_num_vertices
    module procedure hypergraph_num_vertices_1
  end interface

  public :: vmo_hypergraph_num_nets
  interface vmo_hypergraph_num_nets
    module procedure hypergraph_num_nets_1
  end interface

  public :: vmo_hypergraph_num_pins
  interface vmo_hypergraph_num_pins
    module procedure hypergraph_num_pins_1
  end interface

  public :: vmo_hypergraph_set_vertex_weights
  interface vmo_hypergraph_set_vertex_weights
    module procedure hypergraph_set_vertex_weights_1, hypergraph_set_vertex_weights_2
  end interface

  public :: vmo_hypergraph_set_degree_weights
  interface vmo_hypergraph_set_degree_weights
    module procedure hypergraph_set_degree_weights_1
  end interface

  public :: vmo_hypergraph_set_net_costs
  interface vmo_hypergraph_set_net_costs
    module procedure hypergraph_set_net_costs_1, hypergraph_set_net_costs_2
  end interface

  public :: vmo_hypergraph_get_nets
  interface vmo_hypergraph_get_nets
    module procedure hypergraph_get_nets_1, hypergraph_get_nets_2
  end interface

  public :: vmo_hypergraph_get_vertex_weights
  interface vmo_hypergraph_get_vertex_weights
    module procedure hypergraph_get_vertex_weights_1, hypergraph_get_vertex_weights_2
  end interface

  public :: vmo_hypergraph_get_net_costs
  interface vmo_hypergraph_get_net_costs
    module procedure hypergraph_get_net_costs_1, hypergraph_get_net_costs_2
  end interface

  public :: vmo_hypergraph_get_components
  interface vmo_hypergraph_get_components
    module procedure hypergraph_get_components_1, hypergraph_get_components_2
  end interface

  public :: vmo_partitioning_from_hypergraph
  interface vmo_partitioning_from_hypergraph
    module procedure partitioning_from_hypergraph_1
  end interface

  public :: vmo_partitioner_from_hypergraph
  interface vmo_partitioner_from_hypergraph
    module procedure partitioner_from_hypergraph_1
  end interface

  public :: vmo_partitioning_from_partitioner
  interface vmo_partitioning_from_partitioner
    module procedure partitioning_from_partitioner_1
  end interface

  public :: vmo_partitioner_free
  interface vmo_partitioner_free
    module procedure partitioner_free_1
  end interface

  public :: vmo_partitioning_from_parts
  interface vmo_partitioning_from_parts
    module procedure partitioning_from_parts_1, partitioning_from_parts_2
  end interface

  public :: vmo_partitioning_free
  interface vmo_partitioning_free
    module procedure partitioning_free_1
  end interface

  public :: vmo_partitioning_num_vertices
  interface vmo_partitioning_num_vertices
    module procedure partitioning_num_vertices_1
  end interface

  public :: vmo_partitioning_num_parts
  interface vmo_partitioning_num_parts
    module procedure partitioning_num_parts_1
  end interface

  public :: vmo_partitioning_cut
  interface vmo_partitioning_cut
    module procedure partitioning_cut_1
  end interface

  public :: vmo_partitioning_volume
  interface vmo_partitioning_volume
    module procedure partitioning_volume_1
  end interface

  public :: vmo_partitioning_imbalance
  interface vmo_partitioning_imbalance
    module procedure partitioning_imbalance_1
  end interface

  public :: vmo_partitioning_is_balanced
  interface vmo_partitioning_is_balanced
    module procedure partitioning_is_balanced_1
  end interface

  public :: vmo_partitioning_get_parts
  interface vmo_partitioning_get_parts
    module procedure partitioning_get_parts_1, partitioning_get_parts_2
  end interface

  public :: vmo_partitioning_get_part_weights
  interface vmo_partitioning_get_part_weights
    module procedure partitioning_get_part_weights_1
  end interface

  public :: vmo_partition_graph
  interface vmo_partition_graph
    module procedure partition_graph_1, partition_graph_2
  end interface

  public :: vmo_matrix_from_mesh
  interface vmo_matrix_from_mesh
    module procedure matrix_from_mesh_1, matrix_from_mesh_2
  end interface

  public :: vmo_partition_mesh
  interface vmo_partition_mesh
    module procedure partition_mesh_1, partition_mesh_2
  end interface

  public :: vmo_order_subdomains
  interface vmo_order_subdomains
    module procedure order_subdomains_1, order_subdomains_2
  end interface

  public :: vmo_order_by_parts
  interface vmo_order_by_parts
    module procedure order_by_parts_1, order_by_parts_2
  end interface

  public :: vmo_refine_separator
  interface vmo_refine_separator
    module procedure refine_separator_1, refine_separator_2
  end interface

  public :: vmo_lu_analysis_from_matrix
  interface vmo_lu_analysis_from_matrix
    module procedure lu_analysis_from_matrix_1
  end interface

  public :: vmo_lu_analysis_from_perms
  interface vmo_lu_analysis_from_perms
    module procedure lu_analysis_from_perms_1, lu_analysis_from_perms_2
  end interface

  public :: vmo_lu_analysis_free
  interface vmo_lu_analysis_free
    module procedure lu_analysis_free_1
  end interface

  public :: vmo_lu_analysis_set_pivot_threshold
  interface vmo_lu_analysis_set_pivot_threshold
    module procedure lu_analysis_set_pivot_threshold_1
  end interface

  public :: vmo_lu_analysis_num_rows
  interface vmo_lu_analysis_num_rows
    module procedure lu_analysis_num_rows_1
  end interface

  public :: vmo_lu_analysis_num_values
  interface vmo_lu_analysis_num_values
    module procedure lu_analysis_num_values_1
  end interface

  public :: vmo_lu_analysis_num_blocks
  interface vmo_lu_analysis_num_blocks
    module procedure lu_analysis_num_blocks_1
  end interface

  public :: vmo_lu_analysis_num_predicted_entries
  interface vmo_lu_analysis_num_predicted_entries
    module procedure lu_analysis_num_predicted_entries_1
  end interface

  public :: vmo_lu_analysis_get_perms
  interface vmo_lu_analysis_get_perms
    module procedure lu_analysis_get_perms_1, lu_analysis_get_perms_2
  end interface

  public :: vmo_lu_factors_from_analysis
  interface vmo_lu_factors_from_analysis
    module procedure lu_factors_from_analysis_1, lu_factors_from_analysis_2
  end interface

  public :: vmo_lu_factors_from_matrix
  interface vmo_lu_factors_from_matrix
    module procedure lu_factors_from_matrix_1
  end interface

  public :: vmo_lu_factors_refactor
  interface vmo_lu_factors_refactor
    module procedure lu_factors_refactor_1, lu_factors_refactor_2
  end interface

  public :: vmo_lu_factors_solve
  interface vmo_lu_factors_solve
    module procedure lu_factors_solve_1, lu_factors_solve_2, lu_factors_solve_3, lu_factors_solve_4
  end interface

  public :: vmo_lu_factors_free
  interface vmo_lu_factors_free
    module procedure lu_factors_free_1
  end interface

  public :: vmo_lu_factors_num_rows
  interface vmo_lu_factors_num_rows
    module procedure lu_factors_num_rows_1
  end interface

  public :: vmo_lu_factors_num_values
  interface vmo_lu_factors_num_values
    module procedure lu_factors_num_values_1
  end interface

  public :: vmo_lu_factors_num_entries
  interface vmo_lu_factors_num_entries
    module procedure lu_factors_num_entries_1
  end interface

  public :: vmo_lu_factors_num_delayed_pivots
  interface vmo_lu_factors_num_delayed_pivots
    module procedure lu_factors_num_delayed_pivots_1
  end interface

  public :: vmo_lu_factors_pivot_ratio
  interface vmo_lu_factors_pivot_ratio
    module procedure lu_factors_pivot_ratio_1
  end interface

  public :: vmo_lu_analysis_from_factors
  interface vmo_lu_analysis_from_factors
    module procedure lu_analysis_from_factors_1
  end interface

  public :: vmo_factor_dense
  interface vmo_factor_dense
    module procedure factor_dense_1, factor_dense_2, factor_dense_3, factor_dense_4
  end interface

  interface
    pure function c_strlen(text) bind(c, name='strlen')
      import
      type(c_ptr), value, intent(in) :: text
      integer(c_size_t) :: c_strlen
    end function

    pure subroutine c_bcopy(from, to, length) bind(c, name='bcopy')
      import
      type(c_ptr), value, intent(in) :: from
      character(kind=c_char), intent(inout) :: to(*)
      integer(c_size_t), value, intent(in) :: length
    end subroutine

    pure function c_vmo_version() bind(c, name='vmo_version')
      import
      type(c_ptr) :: c_vmo_version
    end function

    pure function c_vmo_last_error() bind(c, name='vmo_last_error')
      import
      type(c_ptr) :: c_vmo_last_error
    end function

    subroutine c_vmo_set_last_error(text) bind(c, name='vmo_set_last_error')
      import
      character(kind=c_char), intent(in), optional :: text(*)
    end subroutine

    pure function c_vmo_status_text(status) bind(c, name='vmo_status_text')
      import
      integer(c_int32_t), value, intent(in) :: status
      type(c_ptr) :: c_vmo_status_text
    end function

    function c_vmo_order_cholesky(n, row_ptr, col_idx, options, perm) bind(c, &
        name='vmo_order_cholesky')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: perm(*)
      integer(c_int32_t) :: c_vmo_order_cholesky
    end function

    function c_vmo_order_lu(n, row_ptr, col_idx, values, options, row_perm, col_perm) bind(c, &
        name='vmo_order_lu')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: row_perm(*)
      integer(c_int32_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t) :: c_vmo_order_lu
    end function

    function c_vmo_order_spmv(rows, cols, row_ptr, col_idx, options, row_perm, col_perm) bind(c, &
        name='vmo_order_spmv')
      import
      integer(c_int32_t), value, intent(in) :: rows
      integer(c_int32_t), value, intent(in) :: cols
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: row_perm(*)
      integer(c_int32_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t) :: c_vmo_order_spmv
    end function

    function c_vmo_partition(vertices, nets, net_ptr, pins, vertex_weights, net_costs, parts, &
        options, part) bind(c, name='vmo_partition')
      import
      integer(c_int32_t), value, intent(in) :: vertices
      integer(c_int32_t), value, intent(in) :: nets
      integer(c_int32_t), intent(in), optional :: net_ptr(*)
      integer(c_int32_t), intent(in), optional :: pins(*)
      integer(c_int32_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t), intent(in), optional :: net_costs(*)
      integer(c_int32_t), value, intent(in) :: parts
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: part(*)
      integer(c_int32_t) :: c_vmo_partition
    end function

    function c_vmo_find_separator(n, row_ptr, col_idx, options, side) bind(c, &
        name='vmo_find_separator')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: side(*)
      integer(c_int32_t) :: c_vmo_find_separator
    end function

    function c_vmo_options_new() bind(c, name='vmo_options_new')
      import
      type(c_ptr) :: c_vmo_options_new
    end function

    function c_vmo_options_copy(options) bind(c, name='vmo_options_copy')
      import
      type(c_ptr), value, intent(in) :: options
      type(c_ptr) :: c_vmo_options_copy
    end function

    subroutine c_vmo_options_free(options) bind(c, name='vmo_options_free')
      import
      type(c_ptr), value, intent(in) :: options
    end subroutine

    function c_vmo_options_set_preset(options, preset) bind(c, name='vmo_options_set_preset')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: preset
      integer(c_int32_t) :: c_vmo_options_set_preset
    end function

    function c_vmo_options_set_threads(options, threads) bind(c, name='vmo_options_set_threads')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: threads
      integer(c_int32_t) :: c_vmo_options_set_threads
    end function

    function c_vmo_options_set_seed(options, seed) bind(c, name='vmo_options_set_seed')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), value, intent(in) :: seed
      integer(c_int32_t) :: c_vmo_options_set_seed
    end function

    function c_vmo_options_set_progress(options, callback, data) bind(c, &
        name='vmo_options_set_progress')
      import
      type(c_ptr), value, intent(in) :: options
      type(c_funptr), value, intent(in) :: callback
      type(c_ptr), value, intent(in) :: data
      integer(c_int32_t) :: c_vmo_options_set_progress
    end function

    function c_vmo_options_set_edge_costs(options, on) bind(c, name='vmo_options_set_edge_costs')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: on
      integer(c_int32_t) :: c_vmo_options_set_edge_costs
    end function

    function c_vmo_options_set_vertex_weights(options, n, weights) bind(c, &
        name='vmo_options_set_vertex_weights')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: weights(*)
      integer(c_int32_t) :: c_vmo_options_set_vertex_weights
    end function

    function c_vmo_options_set_groups(options, n, groups) bind(c, name='vmo_options_set_groups')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: groups(*)
      integer(c_int32_t) :: c_vmo_options_set_groups
    end function

    function c_vmo_options_set_matching(options, n, col_of_row, base) bind(c, &
        name='vmo_options_set_matching')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: col_of_row(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t) :: c_vmo_options_set_matching
    end function

    function c_vmo_options_set_form(options, form) bind(c, name='vmo_options_set_form')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: form
      integer(c_int32_t) :: c_vmo_options_set_form
    end function

    function c_vmo_options_set_cut_order(options, cut_order, levels) bind(c, &
        name='vmo_options_set_cut_order')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: cut_order
      integer(c_int32_t), value, intent(in) :: levels
      integer(c_int32_t) :: c_vmo_options_set_cut_order
    end function

    function c_vmo_options_set_max_depth(options, depth) bind(c, name='vmo_options_set_max_depth')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: depth
      integer(c_int32_t) :: c_vmo_options_set_max_depth
    end function

    function c_vmo_options_set_symmetric(options, on) bind(c, name='vmo_options_set_symmetric')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: on
      integer(c_int32_t) :: c_vmo_options_set_symmetric
    end function

    function c_vmo_options_set_imbalance(options, imbalance) bind(c, &
        name='vmo_options_set_imbalance')
      import
      type(c_ptr), value, intent(in) :: options
      real(c_double), value, intent(in) :: imbalance
      integer(c_int32_t) :: c_vmo_options_set_imbalance
    end function

    function c_vmo_options_set_objective(options, objective) bind(c, &
        name='vmo_options_set_objective')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: objective
      integer(c_int32_t) :: c_vmo_options_set_objective
    end function

    function c_vmo_options_set_connected(options, on) bind(c, name='vmo_options_set_connected')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: on
      integer(c_int32_t) :: c_vmo_options_set_connected
    end function

    function c_vmo_options_set_few_neighbours(options, on) bind(c, &
        name='vmo_options_set_few_neighbours')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: on
      integer(c_int32_t) :: c_vmo_options_set_few_neighbours
    end function

    function c_vmo_options_set_kernighan_lin_passes(options, passes) bind(c, &
        name='vmo_options_set_kernighan_lin_passes')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), value, intent(in) :: passes
      integer(c_int32_t) :: c_vmo_options_set_kernighan_lin_passes
    end function

    function c_vmo_set_memory_limit(bytes) bind(c, name='vmo_set_memory_limit')
      import
      integer(c_int64_t), value, intent(in) :: bytes
      integer(c_int32_t) :: c_vmo_set_memory_limit
    end function

    pure function c_vmo_memory_limit() bind(c, name='vmo_memory_limit')
      import
      integer(c_int64_t) :: c_vmo_memory_limit
    end function

    function c_vmo_set_allocator(allocator, deallocator, data) bind(c, name='vmo_set_allocator')
      import
      type(c_funptr), value, intent(in) :: allocator
      type(c_funptr), value, intent(in) :: deallocator
      type(c_ptr), value, intent(in) :: data
      integer(c_int32_t) :: c_vmo_set_allocator
    end function

    function c_vmo_invert_permutation(n, perm, base, inverse) bind(c, name='vmo_invert_permutation')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: perm(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: c_vmo_invert_permutation
    end function

    function c_vmo_permute_vector(n, perm, base, item_bytes, x, y) bind(c, &
        name='vmo_permute_vector')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: perm(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), value, intent(in) :: item_bytes
      type(*), intent(in), optional :: x(*)
      type(*), intent(inout), optional :: y(*)
      integer(c_int32_t) :: c_vmo_permute_vector
    end function

    function c_vmo_unpermute_vector(n, perm, base, item_bytes, x, y) bind(c, &
        name='vmo_unpermute_vector')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: perm(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), value, intent(in) :: item_bytes
      type(*), intent(in), optional :: x(*)
      type(*), intent(inout), optional :: y(*)
      integer(c_int32_t) :: c_vmo_unpermute_vector
    end function

    function c_vmo_permute_csr(rows, cols, row_ptr, col_idx, values, row_perm, col_perm, &
        new_row_ptr, new_col_idx, new_values) bind(c, name='vmo_permute_csr')
      import
      integer(c_int32_t), value, intent(in) :: rows
      integer(c_int32_t), value, intent(in) :: cols
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t), intent(in), optional :: row_perm(*)
      integer(c_int32_t), intent(in), optional :: col_perm(*)
      integer(c_int32_t), intent(inout), optional :: new_row_ptr(*)
      integer(c_int32_t), intent(inout), optional :: new_col_idx(*)
      real(c_double), intent(inout), optional :: new_values(*)
      integer(c_int32_t) :: c_vmo_permute_csr
    end function

    function c_vmo_matrix_from_csr(rows, cols, row_ptr, col_idx, field, values, matrix) bind(c, &
        name='vmo_matrix_from_csr')
      import
      integer(c_int32_t), value, intent(in) :: rows
      integer(c_int32_t), value, intent(in) :: cols
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      type(c_ptr), intent(inout) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_from_csr
    end function

    function c_vmo_matrix_from_triplets(rows, cols, entries, row_idx, col_idx, base, field, &
        values, matrix) bind(c, name='vmo_matrix_from_triplets')
      import
      integer(c_int32_t), value, intent(in) :: rows
      integer(c_int32_t), value, intent(in) :: cols
      integer(c_int64_t), value, intent(in) :: entries
      integer(c_int32_t), intent(in), optional :: row_idx(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      type(c_ptr), intent(inout) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_from_triplets
    end function

    subroutine c_vmo_matrix_free(matrix) bind(c, name='vmo_matrix_free')
      import
      type(c_ptr), value, intent(in) :: matrix
    end subroutine

    pure function c_vmo_matrix_num_rows(matrix) bind(c, name='vmo_matrix_num_rows')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int64_t) :: c_vmo_matrix_num_rows
    end function

    pure function c_vmo_matrix_num_cols(matrix) bind(c, name='vmo_matrix_num_cols')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int64_t) :: c_vmo_matrix_num_cols
    end function

    pure function c_vmo_matrix_num_entries(matrix) bind(c, name='vmo_matrix_num_entries')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int64_t) :: c_vmo_matrix_num_entries
    end function

    pure function c_vmo_matrix_field(matrix) bind(c, name='vmo_matrix_field')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_field
    end function

    function c_vmo_matrix_get_csr(matrix, row_ptr, col_idx) bind(c, name='vmo_matrix_get_csr')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), intent(inout), optional :: row_ptr(*)
      integer(c_int32_t), intent(inout), optional :: col_idx(*)
      integer(c_int32_t) :: c_vmo_matrix_get_csr
    end function

    function c_vmo_matrix_get_values(matrix, field, values) bind(c, name='vmo_matrix_get_values')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(inout), optional :: values(*)
      integer(c_int32_t) :: c_vmo_matrix_get_values
    end function

    function c_vmo_matrix_set_values(matrix, field, values) bind(c, name='vmo_matrix_set_values')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      integer(c_int32_t) :: c_vmo_matrix_set_values
    end function

    function c_vmo_matrix_transposed(matrix, result) bind(c, name='vmo_matrix_transposed')
      import
      type(c_ptr), value, intent(in) :: matrix
      type(c_ptr), intent(inout) :: result
      integer(c_int32_t) :: c_vmo_matrix_transposed
    end function

    function c_vmo_matrix_canonical(matrix, result) bind(c, name='vmo_matrix_canonical')
      import
      type(c_ptr), value, intent(in) :: matrix
      type(c_ptr), intent(inout) :: result
      integer(c_int32_t) :: c_vmo_matrix_canonical
    end function

    function c_vmo_matrix_permuted(matrix, row_perm, col_perm, result) bind(c, &
        name='vmo_matrix_permuted')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), intent(in), optional :: row_perm(*)
      integer(c_int32_t), intent(in), optional :: col_perm(*)
      type(c_ptr), intent(inout) :: result
      integer(c_int32_t) :: c_vmo_matrix_permuted
    end function

    function c_vmo_ordering_from_matrix(matrix, purpose, options, ordering) bind(c, &
        name='vmo_ordering_from_matrix')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), value, intent(in) :: purpose
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: ordering
      integer(c_int32_t) :: c_vmo_ordering_from_matrix
    end function

    subroutine c_vmo_ordering_free(ordering) bind(c, name='vmo_ordering_free')
      import
      type(c_ptr), value, intent(in) :: ordering
    end subroutine

    pure function c_vmo_ordering_num_rows(ordering) bind(c, name='vmo_ordering_num_rows')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int64_t) :: c_vmo_ordering_num_rows
    end function

    pure function c_vmo_ordering_num_cols(ordering) bind(c, name='vmo_ordering_num_cols')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int64_t) :: c_vmo_ordering_num_cols
    end function

    pure function c_vmo_ordering_num_blocks(ordering) bind(c, name='vmo_ordering_num_blocks')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int64_t) :: c_vmo_ordering_num_blocks
    end function

    pure function c_vmo_ordering_structural_rank(ordering) bind(c, &
        name='vmo_ordering_structural_rank')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int64_t) :: c_vmo_ordering_structural_rank
    end function

    pure function c_vmo_ordering_method(ordering) bind(c, name='vmo_ordering_method')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int32_t) :: c_vmo_ordering_method
    end function

    function c_vmo_ordering_get_candidate(ordering, method, nnz, flops, is_complete) bind(c, &
        name='vmo_ordering_get_candidate')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int32_t), value, intent(in) :: method
      integer(c_int64_t), intent(inout), optional :: nnz
      real(c_double), intent(inout), optional :: flops
      integer(c_int32_t), intent(inout), optional :: is_complete
      integer(c_int32_t) :: c_vmo_ordering_get_candidate
    end function

    function c_vmo_ordering_get_row_perm(ordering, perm, inverse) bind(c, &
        name='vmo_ordering_get_row_perm')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int32_t), intent(inout), optional :: perm(*)
      integer(c_int32_t), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: c_vmo_ordering_get_row_perm
    end function

    function c_vmo_ordering_get_col_perm(ordering, perm, inverse) bind(c, &
        name='vmo_ordering_get_col_perm')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int32_t), intent(inout), optional :: perm(*)
      integer(c_int32_t), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: c_vmo_ordering_get_col_perm
    end function

    function c_vmo_ordering_get_blocks(ordering, property, items) bind(c, &
        name='vmo_ordering_get_blocks')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int32_t), value, intent(in) :: property
      integer(c_int32_t), intent(inout), optional :: items(*)
      integer(c_int32_t) :: c_vmo_ordering_get_blocks
    end function

    function c_vmo_analyse_cholesky(n, row_ptr, col_idx, perm, nnz, flops, parents, &
        column_counts) bind(c, name='vmo_analyse_cholesky')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), intent(in), optional :: perm(*)
      integer(c_int64_t), intent(inout), optional :: nnz
      real(c_double), intent(inout), optional :: flops
      integer(c_int32_t), intent(inout), optional :: parents(*)
      integer(c_int32_t), intent(inout), optional :: column_counts(*)
      integer(c_int32_t) :: c_vmo_analyse_cholesky
    end function

    function c_vmo_matrix_match_diagonal(matrix, options, col_of_row, row_of_col, row_scaling, &
        col_scaling, rank) bind(c, name='vmo_matrix_match_diagonal')
      import
      type(c_ptr), value, intent(in) :: matrix
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: col_of_row(*)
      integer(c_int32_t), intent(inout), optional :: row_of_col(*)
      real(c_double), intent(inout), optional :: row_scaling(*)
      real(c_double), intent(inout), optional :: col_scaling(*)
      integer(c_int32_t), intent(inout), optional :: rank
      integer(c_int32_t) :: c_vmo_matrix_match_diagonal
    end function

    function c_vmo_layout_from_coordinates(points, dimensions, coordinates, layout) bind(c, &
        name='vmo_layout_from_coordinates')
      import
      integer(c_int64_t), value, intent(in) :: points
      integer(c_int32_t), value, intent(in) :: dimensions
      real(c_double), intent(in), optional :: coordinates(*)
      type(c_ptr), intent(inout) :: layout
      integer(c_int32_t) :: c_vmo_layout_from_coordinates
    end function

    function c_vmo_layout_from_matrix(matrix, model, options, layout) bind(c, &
        name='vmo_layout_from_matrix')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), value, intent(in) :: model
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: layout
      integer(c_int32_t) :: c_vmo_layout_from_matrix
    end function

    function c_vmo_layout_from_hypergraph(hypergraph, options, layout) bind(c, &
        name='vmo_layout_from_hypergraph')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: layout
      integer(c_int32_t) :: c_vmo_layout_from_hypergraph
    end function

    subroutine c_vmo_layout_free(layout) bind(c, name='vmo_layout_free')
      import
      type(c_ptr), value, intent(in) :: layout
    end subroutine

    pure function c_vmo_layout_num_points(layout) bind(c, name='vmo_layout_num_points')
      import
      type(c_ptr), value, intent(in) :: layout
      integer(c_int64_t) :: c_vmo_layout_num_points
    end function

    function c_vmo_layout_get_coordinates(layout, coordinates) bind(c, &
        name='vmo_layout_get_coordinates')
      import
      type(c_ptr), value, intent(in) :: layout
      real(c_float), intent(inout), optional :: coordinates(*)
      integer(c_int32_t) :: c_vmo_layout_get_coordinates
    end function

    function c_vmo_options_set_layout(options, layout) bind(c, name='vmo_options_set_layout')
      import
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), value, intent(in) :: layout
      integer(c_int32_t) :: c_vmo_options_set_layout
    end function

    function c_vmo_options_set_coordinates(options, points, dimensions, coordinates) bind(c, &
        name='vmo_options_set_coordinates')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), value, intent(in) :: points
      integer(c_int32_t), value, intent(in) :: dimensions
      real(c_double), intent(in), optional :: coordinates(*)
      integer(c_int32_t) :: c_vmo_options_set_coordinates
    end function

    function c_vmo_clustering_from_layout(layout, clusters, options, clustering) bind(c, &
        name='vmo_clustering_from_layout')
      import
      type(c_ptr), value, intent(in) :: layout
      integer(c_int64_t), value, intent(in) :: clusters
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: clustering
      integer(c_int32_t) :: c_vmo_clustering_from_layout
    end function

    subroutine c_vmo_clustering_free(clustering) bind(c, name='vmo_clustering_free')
      import
      type(c_ptr), value, intent(in) :: clustering
    end subroutine

    pure function c_vmo_clustering_num_points(clustering) bind(c, name='vmo_clustering_num_points')
      import
      type(c_ptr), value, intent(in) :: clustering
      integer(c_int64_t) :: c_vmo_clustering_num_points
    end function

    pure function c_vmo_clustering_num_clusters(clustering) bind(c, &
        name='vmo_clustering_num_clusters')
      import
      type(c_ptr), value, intent(in) :: clustering
      integer(c_int64_t) :: c_vmo_clustering_num_clusters
    end function

    function c_vmo_clustering_get_labels(clustering, base, labels) bind(c, &
        name='vmo_clustering_get_labels')
      import
      type(c_ptr), value, intent(in) :: clustering
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), intent(inout), optional :: labels(*)
      integer(c_int32_t) :: c_vmo_clustering_get_labels
    end function

    function c_vmo_clustering_get_centres(clustering, centres) bind(c, &
        name='vmo_clustering_get_centres')
      import
      type(c_ptr), value, intent(in) :: clustering
      real(c_float), intent(inout), optional :: centres(*)
      integer(c_int32_t) :: c_vmo_clustering_get_centres
    end function

    function c_vmo_hypergraph_from_nets(vertices, nets, net_ptr, pins, vertex_weights, net_costs, &
        hypergraph) bind(c, name='vmo_hypergraph_from_nets')
      import
      integer(c_int32_t), value, intent(in) :: vertices
      integer(c_int32_t), value, intent(in) :: nets
      integer(c_int32_t), intent(in), optional :: net_ptr(*)
      integer(c_int32_t), intent(in), optional :: pins(*)
      integer(c_int32_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t), intent(in), optional :: net_costs(*)
      type(c_ptr), intent(inout) :: hypergraph
      integer(c_int32_t) :: c_vmo_hypergraph_from_nets
    end function

    function c_vmo_hypergraph_from_graph(vertices, xadj, adjncy, vertex_weights, edge_costs, &
        hypergraph) bind(c, name='vmo_hypergraph_from_graph')
      import
      integer(c_int32_t), value, intent(in) :: vertices
      integer(c_int32_t), intent(in), optional :: xadj(*)
      integer(c_int32_t), intent(in), optional :: adjncy(*)
      integer(c_int32_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t), intent(in), optional :: edge_costs(*)
      type(c_ptr), intent(inout) :: hypergraph
      integer(c_int32_t) :: c_vmo_hypergraph_from_graph
    end function

    function c_vmo_hypergraph_from_matrix(matrix, model, hypergraph) bind(c, &
        name='vmo_hypergraph_from_matrix')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), value, intent(in) :: model
      type(c_ptr), intent(inout) :: hypergraph
      integer(c_int32_t) :: c_vmo_hypergraph_from_matrix
    end function

    function c_vmo_hypergraph_dual(hypergraph, dual) bind(c, name='vmo_hypergraph_dual')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      type(c_ptr), intent(inout) :: dual
      integer(c_int32_t) :: c_vmo_hypergraph_dual
    end function

    subroutine c_vmo_hypergraph_free(hypergraph) bind(c, name='vmo_hypergraph_free')
      import
      type(c_ptr), value, intent(in) :: hypergraph
    end subroutine

    pure function c_vmo_hypergraph_num_vertices(hypergraph) bind(c, &
        name='vmo_hypergraph_num_vertices')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t) :: c_vmo_hypergraph_num_vertices
    end function

    pure function c_vmo_hypergraph_num_nets(hypergraph) bind(c, name='vmo_hypergraph_num_nets')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t) :: c_vmo_hypergraph_num_nets
    end function

    pure function c_vmo_hypergraph_num_pins(hypergraph) bind(c, name='vmo_hypergraph_num_pins')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t) :: c_vmo_hypergraph_num_pins
    end function

    function c_vmo_hypergraph_set_vertex_weights(hypergraph, vertex_weights) bind(c, &
        name='vmo_hypergraph_set_vertex_weights')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t) :: c_vmo_hypergraph_set_vertex_weights
    end function

    function c_vmo_hypergraph_set_degree_weights(hypergraph) bind(c, &
        name='vmo_hypergraph_set_degree_weights')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t) :: c_vmo_hypergraph_set_degree_weights
    end function

    function c_vmo_hypergraph_set_net_costs(hypergraph, net_costs) bind(c, &
        name='vmo_hypergraph_set_net_costs')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), intent(in), optional :: net_costs(*)
      integer(c_int32_t) :: c_vmo_hypergraph_set_net_costs
    end function

    function c_vmo_hypergraph_get_nets(hypergraph, net_ptr, pins) bind(c, &
        name='vmo_hypergraph_get_nets')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), intent(inout), optional :: net_ptr(*)
      integer(c_int32_t), intent(inout), optional :: pins(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_nets
    end function

    function c_vmo_hypergraph_get_vertex_weights(hypergraph, vertex_weights) bind(c, &
        name='vmo_hypergraph_get_vertex_weights')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), intent(inout), optional :: vertex_weights(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_vertex_weights
    end function

    function c_vmo_hypergraph_get_net_costs(hypergraph, net_costs) bind(c, &
        name='vmo_hypergraph_get_net_costs')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), intent(inout), optional :: net_costs(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_net_costs
    end function

    function c_vmo_hypergraph_get_components(hypergraph, components) bind(c, &
        name='vmo_hypergraph_get_components')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), intent(inout), optional :: components(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_components
    end function

    function c_vmo_partitioning_from_hypergraph(hypergraph, parts, shares, options, &
        partitioning) bind(c, name='vmo_partitioning_from_hypergraph')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), value, intent(in) :: parts
      real(c_double), intent(in), optional :: shares(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: partitioning
      integer(c_int32_t) :: c_vmo_partitioning_from_hypergraph
    end function

    function c_vmo_partitioner_from_hypergraph(hypergraph, options, partitioner) bind(c, &
        name='vmo_partitioner_from_hypergraph')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: partitioner
      integer(c_int32_t) :: c_vmo_partitioner_from_hypergraph
    end function

    function c_vmo_partitioning_from_partitioner(partitioner, parts, shares, options, &
        partitioning) bind(c, name='vmo_partitioning_from_partitioner')
      import
      type(c_ptr), value, intent(in) :: partitioner
      integer(c_int64_t), value, intent(in) :: parts
      real(c_double), intent(in), optional :: shares(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: partitioning
      integer(c_int32_t) :: c_vmo_partitioning_from_partitioner
    end function

    subroutine c_vmo_partitioner_free(partitioner) bind(c, name='vmo_partitioner_free')
      import
      type(c_ptr), value, intent(in) :: partitioner
    end subroutine

    function c_vmo_partitioning_from_parts(hypergraph, parts, part, options, partitioning) bind(c, &
        name='vmo_partitioning_from_parts')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int32_t), value, intent(in) :: parts
      integer(c_int32_t), intent(in), optional :: part(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: partitioning
      integer(c_int32_t) :: c_vmo_partitioning_from_parts
    end function

    subroutine c_vmo_partitioning_free(partitioning) bind(c, name='vmo_partitioning_free')
      import
      type(c_ptr), value, intent(in) :: partitioning
    end subroutine

    pure function c_vmo_partitioning_num_vertices(partitioning) bind(c, &
        name='vmo_partitioning_num_vertices')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int64_t) :: c_vmo_partitioning_num_vertices
    end function

    pure function c_vmo_partitioning_num_parts(partitioning) bind(c, &
        name='vmo_partitioning_num_parts')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int64_t) :: c_vmo_partitioning_num_parts
    end function

    pure function c_vmo_partitioning_cut(partitioning) bind(c, name='vmo_partitioning_cut')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int64_t) :: c_vmo_partitioning_cut
    end function

    pure function c_vmo_partitioning_volume(partitioning) bind(c, name='vmo_partitioning_volume')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int64_t) :: c_vmo_partitioning_volume
    end function

    pure function c_vmo_partitioning_imbalance(partitioning) bind(c, &
        name='vmo_partitioning_imbalance')
      import
      type(c_ptr), value, intent(in) :: partitioning
      real(c_double) :: c_vmo_partitioning_imbalance
    end function

    pure function c_vmo_partitioning_is_balanced(partitioning) bind(c, &
        name='vmo_partitioning_is_balanced')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int32_t) :: c_vmo_partitioning_is_balanced
    end function

    function c_vmo_partitioning_get_parts(partitioning, part) bind(c, &
        name='vmo_partitioning_get_parts')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int32_t), intent(inout), optional :: part(*)
      integer(c_int32_t) :: c_vmo_partitioning_get_parts
    end function

    function c_vmo_partitioning_get_part_weights(partitioning, weights) bind(c, &
        name='vmo_partitioning_get_part_weights')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int64_t), intent(inout), optional :: weights(*)
      integer(c_int32_t) :: c_vmo_partitioning_get_part_weights
    end function

    function c_vmo_partition_graph(vertices, xadj, adjncy, constraints, vertex_weights, &
        vertex_sizes, edge_costs, parts, shares, imbalances, options, part, objective) bind(c, &
        name='vmo_partition_graph')
      import
      integer(c_int32_t), value, intent(in) :: vertices
      integer(c_int32_t), intent(in), optional :: xadj(*)
      integer(c_int32_t), intent(in), optional :: adjncy(*)
      integer(c_int32_t), value, intent(in) :: constraints
      integer(c_int32_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t), intent(in), optional :: vertex_sizes(*)
      integer(c_int32_t), intent(in), optional :: edge_costs(*)
      integer(c_int32_t), value, intent(in) :: parts
      real(c_double), intent(in), optional :: shares(*)
      real(c_double), intent(in), optional :: imbalances(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: part(*)
      integer(c_int64_t), intent(inout), optional :: objective
      integer(c_int32_t) :: c_vmo_partition_graph
    end function

    function c_vmo_matrix_from_mesh(elements, nodes, element_ptr, element_nodes, graph, &
        common_nodes, matrix) bind(c, name='vmo_matrix_from_mesh')
      import
      integer(c_int32_t), value, intent(in) :: elements
      integer(c_int32_t), value, intent(in) :: nodes
      integer(c_int32_t), intent(in), optional :: element_ptr(*)
      integer(c_int32_t), intent(in), optional :: element_nodes(*)
      integer(c_int32_t), value, intent(in) :: graph
      integer(c_int32_t), value, intent(in) :: common_nodes
      type(c_ptr), intent(inout) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_from_mesh
    end function

    function c_vmo_partition_mesh(elements, nodes, element_ptr, element_nodes, graph, &
        common_nodes, vertex_weights, vertex_sizes, parts, shares, options, element_part, &
        node_part, objective) bind(c, name='vmo_partition_mesh')
      import
      integer(c_int32_t), value, intent(in) :: elements
      integer(c_int32_t), value, intent(in) :: nodes
      integer(c_int32_t), intent(in), optional :: element_ptr(*)
      integer(c_int32_t), intent(in), optional :: element_nodes(*)
      integer(c_int32_t), value, intent(in) :: graph
      integer(c_int32_t), value, intent(in) :: common_nodes
      integer(c_int32_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t), intent(in), optional :: vertex_sizes(*)
      integer(c_int32_t), value, intent(in) :: parts
      real(c_double), intent(in), optional :: shares(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: element_part(*)
      integer(c_int32_t), intent(inout), optional :: node_part(*)
      integer(c_int64_t), intent(inout), optional :: objective
      integer(c_int32_t) :: c_vmo_partition_mesh
    end function

    function c_vmo_order_subdomains(n, row_ptr, col_idx, subdomains, options, perm, sizes) bind(c, &
        name='vmo_order_subdomains')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), value, intent(in) :: subdomains
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: perm(*)
      integer(c_int64_t), intent(inout), optional :: sizes(*)
      integer(c_int32_t) :: c_vmo_order_subdomains
    end function

    function c_vmo_order_by_parts(n, row_ptr, col_idx, part, options, perm) bind(c, &
        name='vmo_order_by_parts')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), intent(in), optional :: part(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: perm(*)
      integer(c_int32_t) :: c_vmo_order_by_parts
    end function

    function c_vmo_refine_separator(n, row_ptr, col_idx, side, allowed, options, new_side) bind(c, &
        name='vmo_refine_separator')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), intent(in), optional :: row_ptr(*)
      integer(c_int32_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), intent(in), optional :: side(*)
      integer(c_int32_t), intent(in), optional :: allowed(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t), intent(inout), optional :: new_side(*)
      integer(c_int32_t) :: c_vmo_refine_separator
    end function

    function c_vmo_lu_analysis_from_matrix(matrix, options, analysis) bind(c, &
        name='vmo_lu_analysis_from_matrix')
      import
      type(c_ptr), value, intent(in) :: matrix
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: analysis
      integer(c_int32_t) :: c_vmo_lu_analysis_from_matrix
    end function

    function c_vmo_lu_analysis_from_perms(matrix, row_perm, col_perm, options, analysis) bind(c, &
        name='vmo_lu_analysis_from_perms')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int32_t), intent(in), optional :: row_perm(*)
      integer(c_int32_t), intent(in), optional :: col_perm(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: analysis
      integer(c_int32_t) :: c_vmo_lu_analysis_from_perms
    end function

    subroutine c_vmo_lu_analysis_free(analysis) bind(c, name='vmo_lu_analysis_free')
      import
      type(c_ptr), value, intent(in) :: analysis
    end subroutine

    function c_vmo_lu_analysis_set_pivot_threshold(analysis, threshold) bind(c, &
        name='vmo_lu_analysis_set_pivot_threshold')
      import
      type(c_ptr), value, intent(in) :: analysis
      real(c_double), value, intent(in) :: threshold
      integer(c_int32_t) :: c_vmo_lu_analysis_set_pivot_threshold
    end function

    pure function c_vmo_lu_analysis_num_rows(analysis) bind(c, name='vmo_lu_analysis_num_rows')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int64_t) :: c_vmo_lu_analysis_num_rows
    end function

    pure function c_vmo_lu_analysis_num_values(analysis) bind(c, name='vmo_lu_analysis_num_values')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int64_t) :: c_vmo_lu_analysis_num_values
    end function

    pure function c_vmo_lu_analysis_num_blocks(analysis) bind(c, name='vmo_lu_analysis_num_blocks')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int64_t) :: c_vmo_lu_analysis_num_blocks
    end function

    pure function c_vmo_lu_analysis_num_predicted_entries(analysis) bind(c, &
        name='vmo_lu_analysis_num_predicted_entries')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int64_t) :: c_vmo_lu_analysis_num_predicted_entries
    end function

    function c_vmo_lu_analysis_get_perms(analysis, row_perm, col_perm) bind(c, &
        name='vmo_lu_analysis_get_perms')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int32_t), intent(inout), optional :: row_perm(*)
      integer(c_int32_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t) :: c_vmo_lu_analysis_get_perms
    end function

    function c_vmo_lu_factors_from_analysis(analysis, field, values, options, factors) bind(c, &
        name='vmo_lu_factors_from_analysis')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: factors
      integer(c_int32_t) :: c_vmo_lu_factors_from_analysis
    end function

    function c_vmo_lu_factors_from_matrix(matrix, options, factors) bind(c, &
        name='vmo_lu_factors_from_matrix')
      import
      type(c_ptr), value, intent(in) :: matrix
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: factors
      integer(c_int32_t) :: c_vmo_lu_factors_from_matrix
    end function

    function c_vmo_lu_factors_refactor(factors, field, values, options) bind(c, &
        name='vmo_lu_factors_refactor')
      import
      type(c_ptr), value, intent(in) :: factors
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int32_t) :: c_vmo_lu_factors_refactor
    end function

    function c_vmo_lu_factors_solve(factors, transpose, field, rhs_count, rhs, options, x, &
        backward_error, refinement_steps) bind(c, name='vmo_lu_factors_solve')
      import
      type(c_ptr), value, intent(in) :: factors
      integer(c_int32_t), value, intent(in) :: transpose
      integer(c_int32_t), value, intent(in) :: field
      integer(c_int64_t), value, intent(in) :: rhs_count
      type(*), intent(in), optional :: rhs(*)
      type(c_ptr), value, intent(in) :: options
      type(*), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: backward_error
      integer(c_int32_t), intent(inout), optional :: refinement_steps
      integer(c_int32_t) :: c_vmo_lu_factors_solve
    end function

    subroutine c_vmo_lu_factors_free(factors) bind(c, name='vmo_lu_factors_free')
      import
      type(c_ptr), value, intent(in) :: factors
    end subroutine

    pure function c_vmo_lu_factors_num_rows(factors) bind(c, name='vmo_lu_factors_num_rows')
      import
      type(c_ptr), value, intent(in) :: factors
      integer(c_int64_t) :: c_vmo_lu_factors_num_rows
    end function

    pure function c_vmo_lu_factors_num_values(factors) bind(c, name='vmo_lu_factors_num_values')
      import
      type(c_ptr), value, intent(in) :: factors
      integer(c_int64_t) :: c_vmo_lu_factors_num_values
    end function

    pure function c_vmo_lu_factors_num_entries(factors) bind(c, name='vmo_lu_factors_num_entries')
      import
      type(c_ptr), value, intent(in) :: factors
      integer(c_int64_t) :: c_vmo_lu_factors_num_entries
    end function

    pure function c_vmo_lu_factors_num_delayed_pivots(factors) bind(c, &
        name='vmo_lu_factors_num_delayed_pivots')
      import
      type(c_ptr), value, intent(in) :: factors
      integer(c_int64_t) :: c_vmo_lu_factors_num_delayed_pivots
    end function

    pure function c_vmo_lu_factors_pivot_ratio(factors) bind(c, name='vmo_lu_factors_pivot_ratio')
      import
      type(c_ptr), value, intent(in) :: factors
      real(c_double) :: c_vmo_lu_factors_pivot_ratio
    end function

    function c_vmo_lu_analysis_from_factors(factors, analysis) bind(c, &
        name='vmo_lu_analysis_from_factors')
      import
      type(c_ptr), value, intent(in) :: factors
      type(c_ptr), intent(inout) :: analysis
      integer(c_int32_t) :: c_vmo_lu_analysis_from_factors
    end function

    function c_vmo_factor_dense(n, field, values, leading, base, options, result, row_perm, &
        col_perm, rank) bind(c, name='vmo_factor_dense')
      import
      integer(c_int32_t), value, intent(in) :: n
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      integer(c_int32_t), value, intent(in) :: leading
      integer(c_int32_t), value, intent(in) :: base
      type(c_ptr), value, intent(in) :: options
      type(*), intent(inout), optional :: result(*)
      integer(c_int32_t), intent(inout), optional :: row_perm(*)
      integer(c_int32_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t), intent(inout), optional :: rank
      integer(c_int32_t) :: c_vmo_factor_dense
    end function

    function c_vmo_order_cholesky_i64(n, row_ptr, col_idx, options, perm) bind(c, &
        name='vmo_order_cholesky_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: perm(*)
      integer(c_int32_t) :: c_vmo_order_cholesky_i64
    end function

    function c_vmo_order_lu_i64(n, row_ptr, col_idx, values, options, row_perm, col_perm) bind(c, &
        name='vmo_order_lu_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: row_perm(*)
      integer(c_int64_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t) :: c_vmo_order_lu_i64
    end function

    function c_vmo_order_spmv_i64(rows, cols, row_ptr, col_idx, options, row_perm, &
        col_perm) bind(c, name='vmo_order_spmv_i64')
      import
      integer(c_int64_t), value, intent(in) :: rows
      integer(c_int64_t), value, intent(in) :: cols
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: row_perm(*)
      integer(c_int64_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t) :: c_vmo_order_spmv_i64
    end function

    function c_vmo_partition_i64(vertices, nets, net_ptr, pins, vertex_weights, net_costs, parts, &
        options, part) bind(c, name='vmo_partition_i64')
      import
      integer(c_int64_t), value, intent(in) :: vertices
      integer(c_int64_t), value, intent(in) :: nets
      integer(c_int64_t), intent(in), optional :: net_ptr(*)
      integer(c_int64_t), intent(in), optional :: pins(*)
      integer(c_int64_t), intent(in), optional :: vertex_weights(*)
      integer(c_int64_t), intent(in), optional :: net_costs(*)
      integer(c_int64_t), value, intent(in) :: parts
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: part(*)
      integer(c_int32_t) :: c_vmo_partition_i64
    end function

    function c_vmo_find_separator_i64(n, row_ptr, col_idx, options, side) bind(c, &
        name='vmo_find_separator_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: side(*)
      integer(c_int32_t) :: c_vmo_find_separator_i64
    end function

    function c_vmo_options_set_vertex_weights_i64(options, n, weights) bind(c, &
        name='vmo_options_set_vertex_weights_i64')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: weights(*)
      integer(c_int32_t) :: c_vmo_options_set_vertex_weights_i64
    end function

    function c_vmo_options_set_groups_i64(options, n, groups) bind(c, &
        name='vmo_options_set_groups_i64')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: groups(*)
      integer(c_int32_t) :: c_vmo_options_set_groups_i64
    end function

    function c_vmo_options_set_matching_i64(options, n, col_of_row, base) bind(c, &
        name='vmo_options_set_matching_i64')
      import
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: col_of_row(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t) :: c_vmo_options_set_matching_i64
    end function

    function c_vmo_invert_permutation_i64(n, perm, base, inverse) bind(c, &
        name='vmo_invert_permutation_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: perm(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int64_t), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: c_vmo_invert_permutation_i64
    end function

    function c_vmo_permute_vector_i64(n, perm, base, item_bytes, x, y) bind(c, &
        name='vmo_permute_vector_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: perm(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), value, intent(in) :: item_bytes
      type(*), intent(in), optional :: x(*)
      type(*), intent(inout), optional :: y(*)
      integer(c_int32_t) :: c_vmo_permute_vector_i64
    end function

    function c_vmo_unpermute_vector_i64(n, perm, base, item_bytes, x, y) bind(c, &
        name='vmo_unpermute_vector_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: perm(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), value, intent(in) :: item_bytes
      type(*), intent(in), optional :: x(*)
      type(*), intent(inout), optional :: y(*)
      integer(c_int32_t) :: c_vmo_unpermute_vector_i64
    end function

    function c_vmo_permute_csr_i64(rows, cols, row_ptr, col_idx, values, row_perm, col_perm, &
        new_row_ptr, new_col_idx, new_values) bind(c, name='vmo_permute_csr_i64')
      import
      integer(c_int64_t), value, intent(in) :: rows
      integer(c_int64_t), value, intent(in) :: cols
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int64_t), intent(in), optional :: row_perm(*)
      integer(c_int64_t), intent(in), optional :: col_perm(*)
      integer(c_int64_t), intent(inout), optional :: new_row_ptr(*)
      integer(c_int64_t), intent(inout), optional :: new_col_idx(*)
      real(c_double), intent(inout), optional :: new_values(*)
      integer(c_int32_t) :: c_vmo_permute_csr_i64
    end function

    function c_vmo_matrix_from_csr_i64(rows, cols, row_ptr, col_idx, field, values, &
        matrix) bind(c, name='vmo_matrix_from_csr_i64')
      import
      integer(c_int64_t), value, intent(in) :: rows
      integer(c_int64_t), value, intent(in) :: cols
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      type(c_ptr), intent(inout) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_from_csr_i64
    end function

    function c_vmo_matrix_from_triplets_i64(rows, cols, entries, row_idx, col_idx, base, field, &
        values, matrix) bind(c, name='vmo_matrix_from_triplets_i64')
      import
      integer(c_int64_t), value, intent(in) :: rows
      integer(c_int64_t), value, intent(in) :: cols
      integer(c_int64_t), value, intent(in) :: entries
      integer(c_int64_t), intent(in), optional :: row_idx(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      type(c_ptr), intent(inout) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_from_triplets_i64
    end function

    function c_vmo_matrix_get_csr_i64(matrix, row_ptr, col_idx) bind(c, &
        name='vmo_matrix_get_csr_i64')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int64_t), intent(inout), optional :: row_ptr(*)
      integer(c_int64_t), intent(inout), optional :: col_idx(*)
      integer(c_int32_t) :: c_vmo_matrix_get_csr_i64
    end function

    function c_vmo_matrix_permuted_i64(matrix, row_perm, col_perm, result) bind(c, &
        name='vmo_matrix_permuted_i64')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int64_t), intent(in), optional :: row_perm(*)
      integer(c_int64_t), intent(in), optional :: col_perm(*)
      type(c_ptr), intent(inout) :: result
      integer(c_int32_t) :: c_vmo_matrix_permuted_i64
    end function

    function c_vmo_ordering_get_row_perm_i64(ordering, perm, inverse) bind(c, &
        name='vmo_ordering_get_row_perm_i64')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int64_t), intent(inout), optional :: perm(*)
      integer(c_int64_t), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: c_vmo_ordering_get_row_perm_i64
    end function

    function c_vmo_ordering_get_col_perm_i64(ordering, perm, inverse) bind(c, &
        name='vmo_ordering_get_col_perm_i64')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int64_t), intent(inout), optional :: perm(*)
      integer(c_int64_t), intent(inout), optional :: inverse(*)
      integer(c_int32_t) :: c_vmo_ordering_get_col_perm_i64
    end function

    function c_vmo_ordering_get_blocks_i64(ordering, property, items) bind(c, &
        name='vmo_ordering_get_blocks_i64')
      import
      type(c_ptr), value, intent(in) :: ordering
      integer(c_int32_t), value, intent(in) :: property
      integer(c_int64_t), intent(inout), optional :: items(*)
      integer(c_int32_t) :: c_vmo_ordering_get_blocks_i64
    end function

    function c_vmo_analyse_cholesky_i64(n, row_ptr, col_idx, perm, nnz, flops, parents, &
        column_counts) bind(c, name='vmo_analyse_cholesky_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      integer(c_int64_t), intent(in), optional :: perm(*)
      integer(c_int64_t), intent(inout), optional :: nnz
      real(c_double), intent(inout), optional :: flops
      integer(c_int64_t), intent(inout), optional :: parents(*)
      integer(c_int64_t), intent(inout), optional :: column_counts(*)
      integer(c_int32_t) :: c_vmo_analyse_cholesky_i64
    end function

    function c_vmo_matrix_match_diagonal_i64(matrix, options, col_of_row, row_of_col, row_scaling, &
        col_scaling, rank) bind(c, name='vmo_matrix_match_diagonal_i64')
      import
      type(c_ptr), value, intent(in) :: matrix
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: col_of_row(*)
      integer(c_int64_t), intent(inout), optional :: row_of_col(*)
      real(c_double), intent(inout), optional :: row_scaling(*)
      real(c_double), intent(inout), optional :: col_scaling(*)
      integer(c_int64_t), intent(inout), optional :: rank
      integer(c_int32_t) :: c_vmo_matrix_match_diagonal_i64
    end function

    function c_vmo_clustering_get_labels_i64(clustering, base, labels) bind(c, &
        name='vmo_clustering_get_labels_i64')
      import
      type(c_ptr), value, intent(in) :: clustering
      integer(c_int32_t), value, intent(in) :: base
      integer(c_int64_t), intent(inout), optional :: labels(*)
      integer(c_int32_t) :: c_vmo_clustering_get_labels_i64
    end function

    function c_vmo_hypergraph_from_nets_i64(vertices, nets, net_ptr, pins, vertex_weights, &
        net_costs, hypergraph) bind(c, name='vmo_hypergraph_from_nets_i64')
      import
      integer(c_int64_t), value, intent(in) :: vertices
      integer(c_int64_t), value, intent(in) :: nets
      integer(c_int64_t), intent(in), optional :: net_ptr(*)
      integer(c_int64_t), intent(in), optional :: pins(*)
      integer(c_int64_t), intent(in), optional :: vertex_weights(*)
      integer(c_int64_t), intent(in), optional :: net_costs(*)
      type(c_ptr), intent(inout) :: hypergraph
      integer(c_int32_t) :: c_vmo_hypergraph_from_nets_i64
    end function

    function c_vmo_hypergraph_from_graph_i64(vertices, xadj, adjncy, vertex_weights, edge_costs, &
        hypergraph) bind(c, name='vmo_hypergraph_from_graph_i64')
      import
      integer(c_int64_t), value, intent(in) :: vertices
      integer(c_int64_t), intent(in), optional :: xadj(*)
      integer(c_int64_t), intent(in), optional :: adjncy(*)
      integer(c_int64_t), intent(in), optional :: vertex_weights(*)
      integer(c_int64_t), intent(in), optional :: edge_costs(*)
      type(c_ptr), intent(inout) :: hypergraph
      integer(c_int32_t) :: c_vmo_hypergraph_from_graph_i64
    end function

    function c_vmo_hypergraph_set_vertex_weights_i64(hypergraph, vertex_weights) bind(c, &
        name='vmo_hypergraph_set_vertex_weights_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), intent(in), optional :: vertex_weights(*)
      integer(c_int32_t) :: c_vmo_hypergraph_set_vertex_weights_i64
    end function

    function c_vmo_hypergraph_set_net_costs_i64(hypergraph, net_costs) bind(c, &
        name='vmo_hypergraph_set_net_costs_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), intent(in), optional :: net_costs(*)
      integer(c_int32_t) :: c_vmo_hypergraph_set_net_costs_i64
    end function

    function c_vmo_hypergraph_get_nets_i64(hypergraph, net_ptr, pins) bind(c, &
        name='vmo_hypergraph_get_nets_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), intent(inout), optional :: net_ptr(*)
      integer(c_int64_t), intent(inout), optional :: pins(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_nets_i64
    end function

    function c_vmo_hypergraph_get_vertex_weights_i64(hypergraph, vertex_weights) bind(c, &
        name='vmo_hypergraph_get_vertex_weights_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), intent(inout), optional :: vertex_weights(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_vertex_weights_i64
    end function

    function c_vmo_hypergraph_get_net_costs_i64(hypergraph, net_costs) bind(c, &
        name='vmo_hypergraph_get_net_costs_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), intent(inout), optional :: net_costs(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_net_costs_i64
    end function

    function c_vmo_hypergraph_get_components_i64(hypergraph, components) bind(c, &
        name='vmo_hypergraph_get_components_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), intent(inout), optional :: components(*)
      integer(c_int32_t) :: c_vmo_hypergraph_get_components_i64
    end function

    function c_vmo_partitioning_from_parts_i64(hypergraph, parts, part, options, &
        partitioning) bind(c, name='vmo_partitioning_from_parts_i64')
      import
      type(c_ptr), value, intent(in) :: hypergraph
      integer(c_int64_t), value, intent(in) :: parts
      integer(c_int64_t), intent(in), optional :: part(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: partitioning
      integer(c_int32_t) :: c_vmo_partitioning_from_parts_i64
    end function

    function c_vmo_partitioning_get_parts_i64(partitioning, part) bind(c, &
        name='vmo_partitioning_get_parts_i64')
      import
      type(c_ptr), value, intent(in) :: partitioning
      integer(c_int64_t), intent(inout), optional :: part(*)
      integer(c_int32_t) :: c_vmo_partitioning_get_parts_i64
    end function

    function c_vmo_partition_graph_i64(vertices, xadj, adjncy, constraints, vertex_weights, &
        vertex_sizes, edge_costs, parts, shares, imbalances, options, part, objective) bind(c, &
        name='vmo_partition_graph_i64')
      import
      integer(c_int64_t), value, intent(in) :: vertices
      integer(c_int64_t), intent(in), optional :: xadj(*)
      integer(c_int64_t), intent(in), optional :: adjncy(*)
      integer(c_int64_t), value, intent(in) :: constraints
      integer(c_int64_t), intent(in), optional :: vertex_weights(*)
      integer(c_int64_t), intent(in), optional :: vertex_sizes(*)
      integer(c_int64_t), intent(in), optional :: edge_costs(*)
      integer(c_int64_t), value, intent(in) :: parts
      real(c_double), intent(in), optional :: shares(*)
      real(c_double), intent(in), optional :: imbalances(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: part(*)
      integer(c_int64_t), intent(inout), optional :: objective
      integer(c_int32_t) :: c_vmo_partition_graph_i64
    end function

    function c_vmo_matrix_from_mesh_i64(elements, nodes, element_ptr, element_nodes, graph, &
        common_nodes, matrix) bind(c, name='vmo_matrix_from_mesh_i64')
      import
      integer(c_int64_t), value, intent(in) :: elements
      integer(c_int64_t), value, intent(in) :: nodes
      integer(c_int64_t), intent(in), optional :: element_ptr(*)
      integer(c_int64_t), intent(in), optional :: element_nodes(*)
      integer(c_int32_t), value, intent(in) :: graph
      integer(c_int64_t), value, intent(in) :: common_nodes
      type(c_ptr), intent(inout) :: matrix
      integer(c_int32_t) :: c_vmo_matrix_from_mesh_i64
    end function

    function c_vmo_partition_mesh_i64(elements, nodes, element_ptr, element_nodes, graph, &
        common_nodes, vertex_weights, vertex_sizes, parts, shares, options, element_part, &
        node_part, objective) bind(c, name='vmo_partition_mesh_i64')
      import
      integer(c_int64_t), value, intent(in) :: elements
      integer(c_int64_t), value, intent(in) :: nodes
      integer(c_int64_t), intent(in), optional :: element_ptr(*)
      integer(c_int64_t), intent(in), optional :: element_nodes(*)
      integer(c_int32_t), value, intent(in) :: graph
      integer(c_int64_t), value, intent(in) :: common_nodes
      integer(c_int64_t), intent(in), optional :: vertex_weights(*)
      integer(c_int64_t), intent(in), optional :: vertex_sizes(*)
      integer(c_int64_t), value, intent(in) :: parts
      real(c_double), intent(in), optional :: shares(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: element_part(*)
      integer(c_int64_t), intent(inout), optional :: node_part(*)
      integer(c_int64_t), intent(inout), optional :: objective
      integer(c_int32_t) :: c_vmo_partition_mesh_i64
    end function

    function c_vmo_order_subdomains_i64(n, row_ptr, col_idx, subdomains, options, perm, &
        sizes) bind(c, name='vmo_order_subdomains_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      integer(c_int64_t), value, intent(in) :: subdomains
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: perm(*)
      integer(c_int64_t), intent(inout), optional :: sizes(*)
      integer(c_int32_t) :: c_vmo_order_subdomains_i64
    end function

    function c_vmo_order_by_parts_i64(n, row_ptr, col_idx, part, options, perm) bind(c, &
        name='vmo_order_by_parts_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      integer(c_int64_t), intent(in), optional :: part(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: perm(*)
      integer(c_int32_t) :: c_vmo_order_by_parts_i64
    end function

    function c_vmo_refine_separator_i64(n, row_ptr, col_idx, side, allowed, options, &
        new_side) bind(c, name='vmo_refine_separator_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int64_t), intent(in), optional :: row_ptr(*)
      integer(c_int64_t), intent(in), optional :: col_idx(*)
      integer(c_int64_t), intent(in), optional :: side(*)
      integer(c_int64_t), intent(in), optional :: allowed(*)
      type(c_ptr), value, intent(in) :: options
      integer(c_int64_t), intent(inout), optional :: new_side(*)
      integer(c_int32_t) :: c_vmo_refine_separator_i64
    end function

    function c_vmo_lu_analysis_from_perms_i64(matrix, row_perm, col_perm, options, &
        analysis) bind(c, name='vmo_lu_analysis_from_perms_i64')
      import
      type(c_ptr), value, intent(in) :: matrix
      integer(c_int64_t), intent(in), optional :: row_perm(*)
      integer(c_int64_t), intent(in), optional :: col_perm(*)
      type(c_ptr), value, intent(in) :: options
      type(c_ptr), intent(inout) :: analysis
      integer(c_int32_t) :: c_vmo_lu_analysis_from_perms_i64
    end function

    function c_vmo_lu_analysis_get_perms_i64(analysis, row_perm, col_perm) bind(c, &
        name='vmo_lu_analysis_get_perms_i64')
      import
      type(c_ptr), value, intent(in) :: analysis
      integer(c_int64_t), intent(inout), optional :: row_perm(*)
      integer(c_int64_t), intent(inout), optional :: col_perm(*)
      integer(c_int32_t) :: c_vmo_lu_analysis_get_perms_i64
    end function

    function c_vmo_factor_dense_i64(n, field, values, leading, base, options, result, row_perm, &
        col_perm, rank) bind(c, name='vmo_factor_dense_i64')
      import
      integer(c_int64_t), value, intent(in) :: n
      integer(c_int32_t), value, intent(in) :: field
      type(*), intent(in), optional :: values(*)
      integer(c_int64_t), value, intent(in) :: leading
      integer(c_int32_t), value, intent(in) :: base
      type(c_ptr), value, intent(in) :: options
      type(*), intent(inout), optional :: result(*)
      integer(c_int64_t), intent(inout), optional :: row_perm(*)
      integer(c_int64_t), intent(inout), optional :: col_perm(*)
      integer(c_int64_t), intent(inout), optional :: rank
      integer(c_int32_t) :: c_vmo_factor_dense_i64
    end function
  end interface

contains

  ! The nearest 32-bit integer, so that a size past the limit is refused and does not wrap round.
  pure function narrow(number)
    integer(c_int64_t), intent(in) :: number
    integer(c_int32_t) :: narrow
    integer(c_int64_t), parameter :: most = huge(0_c_int32_t)
    narrow = int(max(-most, min(most, number)), c_int32_t)
  end function

  ! No text is allocatable: allocating one would stop a program that is short of memory, and
  ! gfortran keeps the length of such a result where threads overwrite each other's.

  pure function padded(from) result(text)
    type(c_ptr), intent(in) :: from
    character(text_room) :: text
    text = ''
    call c_bcopy(from, text, min(c_strlen(from), len(text, c_size_t)))
  end function

  pure subroutine append(text, length, piece)
    character(*), intent(inout) :: text
    integer, intent(inout) :: length
    character(*), intent(in) :: piece
    text(length + 1:) = piece
    length = min(length + len(piece), len(text))
  end subroutine

  ! Appends a number that is not negative. An internal write would allocate.
  pure subroutine append_number(text, length, number)
    character(*), intent(inout) :: text
    integer, intent(inout) :: length
    integer(c_int64_t), intent(in) :: number
    character(19) :: numerals
    integer(c_int64_t) :: rest
    integer :: first

    rest = number
    do first = len(numerals), 1, -1
      numerals(first:first) = achar(iachar('0') + int(mod(rest, 10_c_int64_t)))
      rest = rest/10
      if (rest == 0) exit
    end do
    call append(text, length, numerals(first:))
  end subroutine

  ! This thread's message, with C's name[k] written as name(k+1).
  pure function padded_message() result(text)
    character(text_room) :: text, given
    integer(c_int64_t) :: position
    integer :: length, at, last, place

    given = padded(c_vmo_last_error())
    text = ''
    length = 0
    at = 1
    do while (at <= len_trim(given))
      last = at
      if (given(at:at) == '[') last = at + verify(given(at + 1:), '0123456789')
      if (last > at + 1 .and. last < at + 20 .and. given(last:last) == ']') then
        position = 0
        do place = at + 1, last - 1
          position = 10*position + (iachar(given(place:place)) - iachar('0'))
        end do
        call append(text, length, '(')
        call append_number(text, length, position + 1)
        call append(text, length, ')')
        at = last + 1
      else
        call append(text, length, given(at:at))
        at = at + 1
      end if
    end do
  end function

  function vmo_version() result(text)
    character(len_trim(padded(c_vmo_version()))) :: text
    character(text_room) :: whole
    whole = padded(c_vmo_version())
    text = whole(:len(text))
  end function

  function vmo_last_error() result(text)
    character(len_trim(padded_message())) :: text
    character(text_room) :: whole
    whole = padded_message()
    text = whole(:len(text))
  end function

  function vmo_status_text(status) result(text)
    integer, intent(in) :: status
    character(len_trim(padded(c_vmo_status_text(narrow(int(status, c_int64_t)))))) :: text
    character(text_room) :: whole
    whole = padded(c_vmo_status_text(narrow(int(status, c_int64_t))))
    text = whole(:len(text))
  end function

  subroutine vmo_set_last_error(text)
    character(*), intent(in) :: text
    character(text_room) :: ended
    integer :: length

    length = min(len_trim(text), text_room - 1)
    ended = text(:length)
    ended(length + 1:) = c_null_char
    call c_vmo_set_last_error(ended)
  end subroutine

  ! Without a callback, this removes the one that was set.
  function vmo_options_set_progress(options, callback, data) result(status)
    type(vmo_options), intent(inout) :: options
    procedure(vmo_progress), optional :: callback
    type(c_ptr), intent(in), optional :: data
    integer :: status
    type(c_funptr) :: callback_
    type(c_ptr) :: data_

    callback_ = c_null_funptr
    if (present(callback)) callback_ = c_funloc(callback)
    data_ = c_null_ptr
    if (present(data)) data_ = data
    status = c_vmo_options_set_progress(options%pointer, callback_, data_)
  end function

  ! Without arguments, this restores malloc.
  function vmo_set_allocator(allocator, deallocator, data) result(status)
    procedure(vmo_allocator), optional :: allocator
    procedure(vmo_deallocator), optional :: deallocator
    type(c_ptr), intent(in), optional :: data
    integer :: status
    type(c_funptr) :: allocator_, deallocator_
    type(c_ptr) :: data_

    allocator_ = c_null_funptr
    if (present(allocator)) allocator_ = c_funloc(allocator)
    deallocator_ = c_null_funptr
    if (present(deallocator)) deallocator_ = c_funloc(deallocator)
    data_ = c_null_ptr
    if (present(data)) data_ = data
    status = c_vmo_set_allocator(allocator_, deallocator_, data_)
  end function

  ! Sets an error status, unless there is one already, if an array is too short.
  subroutine need(status, name, length, needed, exactly)
    integer, intent(inout) :: status
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: length, needed
    logical, intent(in), optional :: exactly
    character(text_room) :: text
    integer :: used

    if (status /= VMO_OK .or. length == needed .or. needed < 0) return
    if (length > needed .and. .not. present(exactly)) return
    used = 0
    call append(text, used, name)
    call append(text, used, ' has ')
    call append_number(text, used, length)
    call append(text, used, ' items, but needs ')
    call append_number(text, used, needed)
    call vmo_set_last_error(text)
    status = VMO_ERROR_ARGUMENT
  end subroutine

  ! The number of vertices in one of a mesh's graphs.
  pure function mesh_vertices(graph, elements, nodes) result(vertices)
    integer, intent(in) :: graph, nodes
    integer(c_int64_t), intent(in) :: elements
    integer(c_int64_t) :: vertices
    vertices = merge(elements, int(nodes, c_int64_t), graph == VMO_MESH_DUAL)
  end function

  ! The number of indices that compressed lists hold.
  pure function span_i32(pointers) result(items)
    integer(c_int32_t), intent(in) :: pointers(:)
    integer(c_int64_t) :: items
    items = 0
    if (size(pointers) > 0) items = int(pointers(size(pointers)), c_int64_t) - pointers(1)
  end function

  pure function span_i64(pointers) result(items)
    integer(c_int64_t), intent(in) :: pointers(:)
    integer(c_int64_t) :: items
    items = 0
    if (size(pointers) > 0) items = pointers(size(pointers)) - pointers(1)
  end function

  function order_cholesky_1(row_ptr, col_idx, perm, options) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: perm(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_cholesky(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, options=options_, &
        perm=perm)
  end function

  function order_cholesky_2(row_ptr, col_idx, perm, options) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: perm(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_cholesky_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, options=options_, &
        perm=perm)
  end function

  function order_lu_1(row_ptr, col_idx, row_perm, col_perm, values, options) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    real(c_double), intent(in), optional :: values(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: row_perm(:)
    integer(c_int32_t), intent(inout) :: col_perm(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (present(values)) call need(status, 'values', size(values, kind=c_int64_t), &
        int(span(row_ptr), c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_lu(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, values=values, &
        options=options_, row_perm=row_perm, col_perm=col_perm)
  end function

  function order_lu_2(row_ptr, col_idx, row_perm, col_perm, values, options) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    real(c_double), intent(in), optional :: values(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: row_perm(:)
    integer(c_int64_t), intent(inout) :: col_perm(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (present(values)) call need(status, 'values', size(values, kind=c_int64_t), &
        int(span(row_ptr), c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_lu_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, values=values, &
        options=options_, row_perm=row_perm, col_perm=col_perm)
  end function

  function order_spmv_1(cols, row_ptr, col_idx, row_perm, col_perm, options) result(status)
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: row_perm(:)
    integer(c_int32_t), intent(inout) :: col_perm(:)
    integer :: status
    integer(c_int64_t) :: rows
    type(c_ptr) :: options_
    rows = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(rows, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(cols, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_spmv(rows=narrow(rows), cols=narrow(int(cols, c_int64_t)), &
        row_ptr=row_ptr, col_idx=col_idx, options=options_, row_perm=row_perm, col_perm=col_perm)
  end function

  function order_spmv_2(cols, row_ptr, col_idx, row_perm, col_perm, options) result(status)
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: row_perm(:)
    integer(c_int64_t), intent(inout) :: col_perm(:)
    integer :: status
    integer(c_int64_t) :: rows
    type(c_ptr) :: options_
    rows = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(rows, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(cols, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_spmv_i64(rows=rows, cols=int(cols, c_int64_t), row_ptr=row_ptr, &
        col_idx=col_idx, options=options_, row_perm=row_perm, col_perm=col_perm)
  end function

  function partition_1(vertices, net_ptr, pins, parts, part, vertex_weights, net_costs, &
        options) result(status)
    integer, intent(in) :: vertices
    integer(c_int32_t), intent(in) :: net_ptr(:)
    integer(c_int32_t), intent(in) :: pins(:)
    integer(c_int32_t), intent(in), optional :: vertex_weights(:)
    integer(c_int32_t), intent(in), optional :: net_costs(:)
    integer, intent(in) :: parts
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: part(:)
    integer :: status
    integer(c_int64_t) :: nets
    type(c_ptr) :: options_
    nets = size(net_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'net_ptr', size(net_ptr, kind=c_int64_t), int(nets+1, c_int64_t))
    call need(status, 'pins', size(pins, kind=c_int64_t), int(span(net_ptr), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(net_costs)) call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(nets, c_int64_t))
    call need(status, 'part', size(part, kind=c_int64_t), int(vertices, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partition(vertices=narrow(int(vertices, c_int64_t)), nets=narrow(nets), &
        net_ptr=net_ptr, pins=pins, vertex_weights=vertex_weights, net_costs=net_costs, &
        parts=narrow(int(parts, c_int64_t)), options=options_, part=part)
  end function

  function partition_2(vertices, net_ptr, pins, parts, part, vertex_weights, net_costs, &
        options) result(status)
    integer, intent(in) :: vertices
    integer(c_int64_t), intent(in) :: net_ptr(:)
    integer(c_int64_t), intent(in) :: pins(:)
    integer(c_int64_t), intent(in), optional :: vertex_weights(:)
    integer(c_int64_t), intent(in), optional :: net_costs(:)
    integer, intent(in) :: parts
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: part(:)
    integer :: status
    integer(c_int64_t) :: nets
    type(c_ptr) :: options_
    nets = size(net_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'net_ptr', size(net_ptr, kind=c_int64_t), int(nets+1, c_int64_t))
    call need(status, 'pins', size(pins, kind=c_int64_t), int(span(net_ptr), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(net_costs)) call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(nets, c_int64_t))
    call need(status, 'part', size(part, kind=c_int64_t), int(vertices, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partition_i64(vertices=int(vertices, c_int64_t), nets=nets, net_ptr=net_ptr, &
        pins=pins, vertex_weights=vertex_weights, net_costs=net_costs, parts=int(parts, &
        c_int64_t), options=options_, part=part)
  end function

  function find_separator_1(row_ptr, col_idx, side, options) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: side(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'side', size(side, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_find_separator(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, options=options_, &
        side=side)
  end function

  function find_separator_2(row_ptr, col_idx, side, options) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: side(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'side', size(side, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_find_separator_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, options=options_, &
        side=side)
  end function

  function options_new_1() result(made)
    type(vmo_options) :: made
    made%pointer = c_vmo_options_new()
  end function

  function options_copy_1(options) result(made)
    type(vmo_options), intent(in), optional :: options
    type(vmo_options) :: made
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    made%pointer = c_vmo_options_copy(options=options_)
  end function

  subroutine options_free_1(options)
    type(vmo_options), intent(inout) :: options
    call c_vmo_options_free(options=options%pointer)
    options%pointer = c_null_ptr
  end subroutine

  function options_set_preset_1(options, preset) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: preset
    integer :: status
    status = c_vmo_options_set_preset(options=options%pointer, preset=narrow(int(preset, &
        c_int64_t)))
  end function

  function options_set_threads_1(options, threads) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: threads
    integer :: status
    status = c_vmo_options_set_threads(options=options%pointer, threads=narrow(int(threads, &
        c_int64_t)))
  end function

  function options_set_seed_1(options, seed) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int64_t), intent(in) :: seed
    integer :: status
    status = c_vmo_options_set_seed(options=options%pointer, seed=seed)
  end function

  function options_set_edge_costs_1(options, on) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: on
    integer :: status
    status = c_vmo_options_set_edge_costs(options=options%pointer, on=narrow(int(on, c_int64_t)))
  end function

  function options_set_vertex_weights_1(options, weights) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int32_t), intent(in) :: weights(:)
    integer :: status
    integer(c_int64_t) :: n
    n = size(weights, kind=c_int64_t)
    status = VMO_OK
    call need(status, 'weights', size(weights, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_vertex_weights(options=options%pointer, n=narrow(n), weights=weights)
  end function

  function options_set_vertex_weights_2(options, weights) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int64_t), intent(in) :: weights(:)
    integer :: status
    integer(c_int64_t) :: n
    n = size(weights, kind=c_int64_t)
    status = VMO_OK
    call need(status, 'weights', size(weights, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_vertex_weights_i64(options=options%pointer, n=n, weights=weights)
  end function

  function options_set_groups_1(options, groups) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int32_t), intent(in) :: groups(:)
    integer :: status
    integer(c_int64_t) :: n
    n = size(groups, kind=c_int64_t)
    status = VMO_OK
    call need(status, 'groups', size(groups, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_groups(options=options%pointer, n=narrow(n), groups=groups)
  end function

  function options_set_groups_2(options, groups) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int64_t), intent(in) :: groups(:)
    integer :: status
    integer(c_int64_t) :: n
    n = size(groups, kind=c_int64_t)
    status = VMO_OK
    call need(status, 'groups', size(groups, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_groups_i64(options=options%pointer, n=n, groups=groups)
  end function

  function options_set_matching_1(options, col_of_row, base) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int32_t), intent(in) :: col_of_row(:)
    integer, intent(in), optional :: base
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    n = size(col_of_row, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    status = VMO_OK
    call need(status, 'col_of_row', size(col_of_row, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_matching(options=options%pointer, n=narrow(n), &
        col_of_row=col_of_row, base=narrow(base_))
  end function

  function options_set_matching_2(options, col_of_row, base) result(status)
    type(vmo_options), intent(inout) :: options
    integer(c_int64_t), intent(in) :: col_of_row(:)
    integer, intent(in), optional :: base
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    n = size(col_of_row, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    status = VMO_OK
    call need(status, 'col_of_row', size(col_of_row, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_matching_i64(options=options%pointer, n=n, col_of_row=col_of_row, &
        base=narrow(base_))
  end function

  function options_set_form_1(options, form) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: form
    integer :: status
    status = c_vmo_options_set_form(options=options%pointer, form=narrow(int(form, c_int64_t)))
  end function

  function options_set_cut_order_1(options, cut_order, levels) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: cut_order
    integer, intent(in), optional :: levels
    integer :: status
    integer(c_int64_t) :: levels_
    levels_ = int(0, c_int64_t)
    if (present(levels)) levels_ = levels
    status = c_vmo_options_set_cut_order(options=options%pointer, cut_order=narrow(int(cut_order, &
        c_int64_t)), levels=narrow(levels_))
  end function

  function options_set_max_depth_1(options, depth) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: depth
    integer :: status
    status = c_vmo_options_set_max_depth(options=options%pointer, depth=narrow(int(depth, &
        c_int64_t)))
  end function

  function options_set_symmetric_1(options, on) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: on
    integer :: status
    status = c_vmo_options_set_symmetric(options=options%pointer, on=narrow(int(on, c_int64_t)))
  end function

  function options_set_imbalance_1(options, imbalance) result(status)
    type(vmo_options), intent(inout) :: options
    real(c_double), intent(in) :: imbalance
    integer :: status
    status = c_vmo_options_set_imbalance(options=options%pointer, imbalance=imbalance)
  end function

  function options_set_objective_1(options, objective) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: objective
    integer :: status
    status = c_vmo_options_set_objective(options=options%pointer, objective=narrow(int(objective, &
        c_int64_t)))
  end function

  function options_set_connected_1(options, on) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: on
    integer :: status
    status = c_vmo_options_set_connected(options=options%pointer, on=narrow(int(on, c_int64_t)))
  end function

  function options_set_few_neighbours_1(options, on) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: on
    integer :: status
    status = c_vmo_options_set_few_neighbours(options=options%pointer, on=narrow(int(on, &
        c_int64_t)))
  end function

  function options_set_kernighan_lin_passes_1(options, passes) result(status)
    type(vmo_options), intent(inout) :: options
    integer, intent(in) :: passes
    integer :: status
    status = c_vmo_options_set_kernighan_lin_passes(options=options%pointer, &
        passes=narrow(int(passes, c_int64_t)))
  end function

  function set_memory_limit_1(bytes) result(status)
    integer(c_int64_t), intent(in) :: bytes
    integer :: status
    status = c_vmo_set_memory_limit(bytes=bytes)
  end function

  pure function memory_limit_1() result(number)
    integer(c_int64_t) :: number
    number = c_vmo_memory_limit()
  end function

  function invert_permutation_1(perm, inverse, base) result(status)
    integer(c_int32_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    integer(c_int32_t), intent(inout) :: inverse(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'inverse', size(inverse, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_invert_permutation(n=narrow(n), perm=perm, base=narrow(base_), inverse=inverse)
  end function

  function invert_permutation_2(perm, inverse, base) result(status)
    integer(c_int64_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    integer(c_int64_t), intent(inout) :: inverse(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'inverse', size(inverse, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_invert_permutation_i64(n=n, perm=perm, base=narrow(base_), inverse=inverse)
  end function

  function permute_vector_1(perm, x, y, base) result(status)
    integer(c_int32_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_permute_vector(n=narrow(n), perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function permute_vector_2(perm, x, y, base) result(status)
    integer(c_int32_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    complex(c_double_complex), intent(in) :: x(:)
    complex(c_double_complex), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_permute_vector(n=narrow(n), perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function permute_vector_3(perm, x, y, base) result(status)
    integer(c_int64_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_permute_vector_i64(n=n, perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function permute_vector_4(perm, x, y, base) result(status)
    integer(c_int64_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    complex(c_double_complex), intent(in) :: x(:)
    complex(c_double_complex), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_permute_vector_i64(n=n, perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function unpermute_vector_1(perm, x, y, base) result(status)
    integer(c_int32_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_unpermute_vector(n=narrow(n), perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function unpermute_vector_2(perm, x, y, base) result(status)
    integer(c_int32_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    complex(c_double_complex), intent(in) :: x(:)
    complex(c_double_complex), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_unpermute_vector(n=narrow(n), perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function unpermute_vector_3(perm, x, y, base) result(status)
    integer(c_int64_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_unpermute_vector_i64(n=n, perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function unpermute_vector_4(perm, x, y, base) result(status)
    integer(c_int64_t), intent(in) :: perm(:)
    integer, intent(in), optional :: base
    complex(c_double_complex), intent(in) :: x(:)
    complex(c_double_complex), intent(inout) :: y(:)
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: item_bytes
    n = size(perm, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    item_bytes = int(storage_size(x)/8, c_int64_t)
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'y', size(y, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_unpermute_vector_i64(n=n, perm=perm, base=narrow(base_), &
        item_bytes=narrow(item_bytes), x=x, y=y)
  end function

  function permute_csr_1(cols, row_ptr, col_idx, row_perm, col_perm, new_row_ptr, new_col_idx, &
        values, new_values) result(status)
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    real(c_double), intent(in), optional :: values(:)
    integer(c_int32_t), intent(in) :: row_perm(:)
    integer(c_int32_t), intent(in) :: col_perm(:)
    integer(c_int32_t), intent(inout) :: new_row_ptr(:)
    integer(c_int32_t), intent(inout) :: new_col_idx(:)
    real(c_double), intent(inout), optional :: new_values(:)
    integer :: status
    integer(c_int64_t) :: rows
    rows = size(row_ptr, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (present(values)) call need(status, 'values', size(values, kind=c_int64_t), &
        int(span(row_ptr), c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(rows, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(cols, c_int64_t))
    call need(status, 'new_row_ptr', size(new_row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'new_col_idx', size(new_col_idx, kind=c_int64_t), int(span(row_ptr), &
        c_int64_t))
    if (present(new_values)) call need(status, 'new_values', size(new_values, kind=c_int64_t), &
        int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_permute_csr(rows=narrow(rows), cols=narrow(int(cols, c_int64_t)), &
        row_ptr=row_ptr, col_idx=col_idx, values=values, row_perm=row_perm, col_perm=col_perm, &
        new_row_ptr=new_row_ptr, new_col_idx=new_col_idx, new_values=new_values)
  end function

  function permute_csr_2(cols, row_ptr, col_idx, row_perm, col_perm, new_row_ptr, new_col_idx, &
        values, new_values) result(status)
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    real(c_double), intent(in), optional :: values(:)
    integer(c_int64_t), intent(in) :: row_perm(:)
    integer(c_int64_t), intent(in) :: col_perm(:)
    integer(c_int64_t), intent(inout) :: new_row_ptr(:)
    integer(c_int64_t), intent(inout) :: new_col_idx(:)
    real(c_double), intent(inout), optional :: new_values(:)
    integer :: status
    integer(c_int64_t) :: rows
    rows = size(row_ptr, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (present(values)) call need(status, 'values', size(values, kind=c_int64_t), &
        int(span(row_ptr), c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(rows, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(cols, c_int64_t))
    call need(status, 'new_row_ptr', size(new_row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'new_col_idx', size(new_col_idx, kind=c_int64_t), int(span(row_ptr), &
        c_int64_t))
    if (present(new_values)) call need(status, 'new_values', size(new_values, kind=c_int64_t), &
        int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_permute_csr_i64(rows=rows, cols=int(cols, c_int64_t), row_ptr=row_ptr, &
        col_idx=col_idx, values=values, row_perm=row_perm, col_perm=col_perm, &
        new_row_ptr=new_row_ptr, new_col_idx=new_col_idx, new_values=new_values)
  end function

  function matrix_from_csr_1(cols, row_ptr, col_idx, values, matrix) result(status)
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    real(c_double), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: rows
    integer(c_int64_t) :: field
    rows = size(row_ptr, kind=c_int64_t)-1
    field = int(VMO_FIELD_REAL, c_int64_t)
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_csr(rows=narrow(rows), cols=narrow(int(cols, c_int64_t)), &
        row_ptr=row_ptr, col_idx=col_idx, field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_csr_2(cols, row_ptr, col_idx, values, matrix) result(status)
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    complex(c_double_complex), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: rows
    integer(c_int64_t) :: field
    rows = size(row_ptr, kind=c_int64_t)-1
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_csr(rows=narrow(rows), cols=narrow(int(cols, c_int64_t)), &
        row_ptr=row_ptr, col_idx=col_idx, field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_csr_3(cols, row_ptr, col_idx, matrix) result(status)
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: rows
    integer(c_int64_t) :: field
    rows = size(row_ptr, kind=c_int64_t)-1
    field = int(VMO_FIELD_PATTERN, c_int64_t)
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_csr(rows=narrow(rows), cols=narrow(int(cols, c_int64_t)), &
        row_ptr=row_ptr, col_idx=col_idx, field=narrow(field), matrix=matrix%pointer)
  end function

  function matrix_from_csr_4(cols, row_ptr, col_idx, values, matrix) result(status)
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    real(c_double), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: rows
    integer(c_int64_t) :: field
    rows = size(row_ptr, kind=c_int64_t)-1
    field = int(VMO_FIELD_REAL, c_int64_t)
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_csr_i64(rows=rows, cols=int(cols, c_int64_t), row_ptr=row_ptr, &
        col_idx=col_idx, field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_csr_5(cols, row_ptr, col_idx, values, matrix) result(status)
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    complex(c_double_complex), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: rows
    integer(c_int64_t) :: field
    rows = size(row_ptr, kind=c_int64_t)-1
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_csr_i64(rows=rows, cols=int(cols, c_int64_t), row_ptr=row_ptr, &
        col_idx=col_idx, field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_csr_6(cols, row_ptr, col_idx, matrix) result(status)
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: rows
    integer(c_int64_t) :: field
    rows = size(row_ptr, kind=c_int64_t)-1
    field = int(VMO_FIELD_PATTERN, c_int64_t)
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(rows+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_csr_i64(rows=rows, cols=int(cols, c_int64_t), row_ptr=row_ptr, &
        col_idx=col_idx, field=narrow(field), matrix=matrix%pointer)
  end function

  function matrix_from_triplets_1(rows, cols, row_idx, col_idx, values, matrix, base) result(status)
    integer, intent(in) :: rows
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_idx(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer, intent(in), optional :: base
    real(c_double), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: entries
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: field
    entries = size(row_idx, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    field = int(VMO_FIELD_REAL, c_int64_t)
    status = VMO_OK
    call need(status, 'row_idx', size(row_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(entries, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_triplets(rows=narrow(int(rows, c_int64_t)), cols=narrow(int(cols, &
        c_int64_t)), entries=entries, row_idx=row_idx, col_idx=col_idx, base=narrow(base_), &
        field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_triplets_2(rows, cols, row_idx, col_idx, values, matrix, base) result(status)
    integer, intent(in) :: rows
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_idx(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer, intent(in), optional :: base
    complex(c_double_complex), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: entries
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: field
    entries = size(row_idx, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    status = VMO_OK
    call need(status, 'row_idx', size(row_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(entries, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_triplets(rows=narrow(int(rows, c_int64_t)), cols=narrow(int(cols, &
        c_int64_t)), entries=entries, row_idx=row_idx, col_idx=col_idx, base=narrow(base_), &
        field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_triplets_3(rows, cols, row_idx, col_idx, matrix, base) result(status)
    integer, intent(in) :: rows
    integer, intent(in) :: cols
    integer(c_int32_t), intent(in) :: row_idx(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer, intent(in), optional :: base
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: entries
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: field
    entries = size(row_idx, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    field = int(VMO_FIELD_PATTERN, c_int64_t)
    status = VMO_OK
    call need(status, 'row_idx', size(row_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(entries, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_triplets(rows=narrow(int(rows, c_int64_t)), cols=narrow(int(cols, &
        c_int64_t)), entries=entries, row_idx=row_idx, col_idx=col_idx, base=narrow(base_), &
        field=narrow(field), matrix=matrix%pointer)
  end function

  function matrix_from_triplets_4(rows, cols, row_idx, col_idx, values, matrix, base) result(status)
    integer, intent(in) :: rows
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_idx(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer, intent(in), optional :: base
    real(c_double), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: entries
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: field
    entries = size(row_idx, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    field = int(VMO_FIELD_REAL, c_int64_t)
    status = VMO_OK
    call need(status, 'row_idx', size(row_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(entries, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_triplets_i64(rows=int(rows, c_int64_t), cols=int(cols, c_int64_t), &
        entries=entries, row_idx=row_idx, col_idx=col_idx, base=narrow(base_), &
        field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_triplets_5(rows, cols, row_idx, col_idx, values, matrix, base) result(status)
    integer, intent(in) :: rows
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_idx(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer, intent(in), optional :: base
    complex(c_double_complex), intent(in) :: values(:)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: entries
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: field
    entries = size(row_idx, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    status = VMO_OK
    call need(status, 'row_idx', size(row_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'values', size(values, kind=c_int64_t), int(entries, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_triplets_i64(rows=int(rows, c_int64_t), cols=int(cols, c_int64_t), &
        entries=entries, row_idx=row_idx, col_idx=col_idx, base=narrow(base_), &
        field=narrow(field), values=values, matrix=matrix%pointer)
  end function

  function matrix_from_triplets_6(rows, cols, row_idx, col_idx, matrix, base) result(status)
    integer, intent(in) :: rows
    integer, intent(in) :: cols
    integer(c_int64_t), intent(in) :: row_idx(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer, intent(in), optional :: base
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: entries
    integer(c_int64_t) :: base_
    integer(c_int64_t) :: field
    entries = size(row_idx, kind=c_int64_t)
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    field = int(VMO_FIELD_PATTERN, c_int64_t)
    status = VMO_OK
    call need(status, 'row_idx', size(row_idx, kind=c_int64_t), int(entries, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(entries, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_triplets_i64(rows=int(rows, c_int64_t), cols=int(cols, c_int64_t), &
        entries=entries, row_idx=row_idx, col_idx=col_idx, base=narrow(base_), &
        field=narrow(field), matrix=matrix%pointer)
  end function

  subroutine matrix_free_1(matrix)
    type(vmo_matrix), intent(inout) :: matrix
    call c_vmo_matrix_free(matrix=matrix%pointer)
    matrix%pointer = c_null_ptr
  end subroutine

  pure function matrix_num_rows_1(matrix) result(number)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int64_t) :: number
    number = c_vmo_matrix_num_rows(matrix=matrix%pointer)
  end function

  pure function matrix_num_cols_1(matrix) result(number)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int64_t) :: number
    number = c_vmo_matrix_num_cols(matrix=matrix%pointer)
  end function

  pure function matrix_num_entries_1(matrix) result(number)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int64_t) :: number
    number = c_vmo_matrix_num_entries(matrix=matrix%pointer)
  end function

  pure function matrix_field_1(matrix) result(number)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int32_t) :: number
    number = c_vmo_matrix_field(matrix=matrix%pointer)
  end function

  function matrix_get_csr_1(matrix, row_ptr, col_idx) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int32_t), intent(inout) :: row_ptr(:)
    integer(c_int32_t), intent(inout), optional :: col_idx(:)
    integer :: status
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(vmo_matrix_num_rows(matrix)+1, &
        c_int64_t))
    if (present(col_idx)) call need(status, 'col_idx', size(col_idx, kind=c_int64_t), &
        int(vmo_matrix_num_entries(matrix), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_get_csr(matrix=matrix%pointer, row_ptr=row_ptr, col_idx=col_idx)
  end function

  function matrix_get_csr_2(matrix, row_ptr, col_idx) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int64_t), intent(inout) :: row_ptr(:)
    integer(c_int64_t), intent(inout), optional :: col_idx(:)
    integer :: status
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(vmo_matrix_num_rows(matrix)+1, &
        c_int64_t))
    if (present(col_idx)) call need(status, 'col_idx', size(col_idx, kind=c_int64_t), &
        int(vmo_matrix_num_entries(matrix), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_get_csr_i64(matrix=matrix%pointer, row_ptr=row_ptr, col_idx=col_idx)
  end function

  function matrix_get_values_1(matrix, values) result(status)
    type(vmo_matrix), intent(in) :: matrix
    real(c_double), intent(inout) :: values(:)
    integer :: status
    integer(c_int64_t) :: field
    field = int(VMO_FIELD_REAL, c_int64_t)
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), int(vmo_matrix_num_entries(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_get_values(matrix=matrix%pointer, field=narrow(field), values=values)
  end function

  function matrix_get_values_2(matrix, values) result(status)
    type(vmo_matrix), intent(in) :: matrix
    complex(c_double_complex), intent(inout) :: values(:)
    integer :: status
    integer(c_int64_t) :: field
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), int(vmo_matrix_num_entries(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_get_values(matrix=matrix%pointer, field=narrow(field), values=values)
  end function

  function matrix_set_values_1(matrix, values) result(status)
    type(vmo_matrix), intent(inout) :: matrix
    real(c_double), intent(in) :: values(:)
    integer :: status
    integer(c_int64_t) :: field
    field = int(VMO_FIELD_REAL, c_int64_t)
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), int(vmo_matrix_num_entries(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_set_values(matrix=matrix%pointer, field=narrow(field), values=values)
  end function

  function matrix_set_values_2(matrix, values) result(status)
    type(vmo_matrix), intent(inout) :: matrix
    complex(c_double_complex), intent(in) :: values(:)
    integer :: status
    integer(c_int64_t) :: field
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), int(vmo_matrix_num_entries(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_set_values(matrix=matrix%pointer, field=narrow(field), values=values)
  end function

  function matrix_set_values_3(matrix) result(status)
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: field
    field = int(VMO_FIELD_PATTERN, c_int64_t)
    status = c_vmo_matrix_set_values(matrix=matrix%pointer, field=narrow(field))
  end function

  function matrix_transposed_1(matrix, result) result(status)
    type(vmo_matrix), intent(in) :: matrix
    type(vmo_matrix), intent(inout) :: result
    integer :: status
    status = c_vmo_matrix_transposed(matrix=matrix%pointer, result=result%pointer)
  end function

  function matrix_canonical_1(matrix, result) result(status)
    type(vmo_matrix), intent(in) :: matrix
    type(vmo_matrix), intent(inout) :: result
    integer :: status
    status = c_vmo_matrix_canonical(matrix=matrix%pointer, result=result%pointer)
  end function

  function matrix_permuted_1(matrix, row_perm, col_perm, result) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int32_t), intent(in) :: row_perm(:)
    integer(c_int32_t), intent(in) :: col_perm(:)
    type(vmo_matrix), intent(inout) :: result
    integer :: status
    status = VMO_OK
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(vmo_matrix_num_rows(matrix), &
        c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(vmo_matrix_num_cols(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_permuted(matrix=matrix%pointer, row_perm=row_perm, col_perm=col_perm, &
        result=result%pointer)
  end function

  function matrix_permuted_2(matrix, row_perm, col_perm, result) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int64_t), intent(in) :: row_perm(:)
    integer(c_int64_t), intent(in) :: col_perm(:)
    type(vmo_matrix), intent(inout) :: result
    integer :: status
    status = VMO_OK
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(vmo_matrix_num_rows(matrix), &
        c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(vmo_matrix_num_cols(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_permuted_i64(matrix=matrix%pointer, row_perm=row_perm, &
        col_perm=col_perm, result=result%pointer)
  end function

  function ordering_from_matrix_1(matrix, purpose, ordering, options) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer, intent(in) :: purpose
    type(vmo_options), intent(in), optional :: options
    type(vmo_ordering), intent(inout) :: ordering
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_ordering_from_matrix(matrix=matrix%pointer, purpose=narrow(int(purpose, &
        c_int64_t)), options=options_, ordering=ordering%pointer)
  end function

  subroutine ordering_free_1(ordering)
    type(vmo_ordering), intent(inout) :: ordering
    call c_vmo_ordering_free(ordering=ordering%pointer)
    ordering%pointer = c_null_ptr
  end subroutine

  pure function ordering_num_rows_1(ordering) result(number)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int64_t) :: number
    number = c_vmo_ordering_num_rows(ordering=ordering%pointer)
  end function

  pure function ordering_num_cols_1(ordering) result(number)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int64_t) :: number
    number = c_vmo_ordering_num_cols(ordering=ordering%pointer)
  end function

  pure function ordering_num_blocks_1(ordering) result(number)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int64_t) :: number
    number = c_vmo_ordering_num_blocks(ordering=ordering%pointer)
  end function

  pure function ordering_structural_rank_1(ordering) result(number)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int64_t) :: number
    number = c_vmo_ordering_structural_rank(ordering=ordering%pointer)
  end function

  pure function ordering_method_1(ordering) result(number)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int32_t) :: number
    number = c_vmo_ordering_method(ordering=ordering%pointer)
  end function

  function ordering_get_candidate_1(ordering, method, nnz, flops, is_complete) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer, intent(in) :: method
    integer(c_int64_t), intent(inout), optional :: nnz
    real(c_double), intent(inout), optional :: flops
    integer(c_int32_t), intent(inout), optional :: is_complete
    integer :: status
    status = c_vmo_ordering_get_candidate(ordering=ordering%pointer, method=narrow(int(method, &
        c_int64_t)), nnz=nnz, flops=flops, is_complete=is_complete)
  end function

  function ordering_get_row_perm_1(ordering, perm, inverse) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int32_t), intent(inout) :: perm(:)
    integer(c_int32_t), intent(inout), optional :: inverse(:)
    integer :: status
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(vmo_ordering_num_rows(ordering), &
        c_int64_t))
    if (present(inverse)) call need(status, 'inverse', size(inverse, kind=c_int64_t), &
        int(vmo_ordering_num_rows(ordering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_ordering_get_row_perm(ordering=ordering%pointer, perm=perm, inverse=inverse)
  end function

  function ordering_get_row_perm_2(ordering, perm, inverse) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int64_t), intent(inout) :: perm(:)
    integer(c_int64_t), intent(inout), optional :: inverse(:)
    integer :: status
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(vmo_ordering_num_rows(ordering), &
        c_int64_t))
    if (present(inverse)) call need(status, 'inverse', size(inverse, kind=c_int64_t), &
        int(vmo_ordering_num_rows(ordering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_ordering_get_row_perm_i64(ordering=ordering%pointer, perm=perm, inverse=inverse)
  end function

  function ordering_get_col_perm_1(ordering, perm, inverse) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int32_t), intent(inout) :: perm(:)
    integer(c_int32_t), intent(inout), optional :: inverse(:)
    integer :: status
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(vmo_ordering_num_cols(ordering), &
        c_int64_t))
    if (present(inverse)) call need(status, 'inverse', size(inverse, kind=c_int64_t), &
        int(vmo_ordering_num_cols(ordering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_ordering_get_col_perm(ordering=ordering%pointer, perm=perm, inverse=inverse)
  end function

  function ordering_get_col_perm_2(ordering, perm, inverse) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer(c_int64_t), intent(inout) :: perm(:)
    integer(c_int64_t), intent(inout), optional :: inverse(:)
    integer :: status
    status = VMO_OK
    call need(status, 'perm', size(perm, kind=c_int64_t), int(vmo_ordering_num_cols(ordering), &
        c_int64_t))
    if (present(inverse)) call need(status, 'inverse', size(inverse, kind=c_int64_t), &
        int(vmo_ordering_num_cols(ordering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_ordering_get_col_perm_i64(ordering=ordering%pointer, perm=perm, inverse=inverse)
  end function

  function ordering_get_blocks_1(ordering, property, items) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer, intent(in) :: property
    integer(c_int32_t), intent(inout) :: items(:)
    integer :: status
    status = VMO_OK
    call need(status, 'items', size(items, kind=c_int64_t), int(vmo_ordering_num_blocks(ordering), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_ordering_get_blocks(ordering=ordering%pointer, property=narrow(int(property, &
        c_int64_t)), items=items)
  end function

  function ordering_get_blocks_2(ordering, property, items) result(status)
    type(vmo_ordering), intent(in) :: ordering
    integer, intent(in) :: property
    integer(c_int64_t), intent(inout) :: items(:)
    integer :: status
    status = VMO_OK
    call need(status, 'items', size(items, kind=c_int64_t), int(vmo_ordering_num_blocks(ordering), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_ordering_get_blocks_i64(ordering=ordering%pointer, &
        property=narrow(int(property, c_int64_t)), items=items)
  end function

  function analyse_cholesky_1(row_ptr, col_idx, perm, nnz, flops, parents, &
        column_counts) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer(c_int32_t), intent(in), optional :: perm(:)
    integer(c_int64_t), intent(inout), optional :: nnz
    real(c_double), intent(inout), optional :: flops
    integer(c_int32_t), intent(inout), optional :: parents(:)
    integer(c_int32_t), intent(inout), optional :: column_counts(:)
    integer :: status
    integer(c_int64_t) :: n
    n = size(row_ptr, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (present(perm)) call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    if (present(parents)) call need(status, 'parents', size(parents, kind=c_int64_t), int(n, &
        c_int64_t))
    if (present(column_counts)) call need(status, 'column_counts', size(column_counts, &
        kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_analyse_cholesky(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, perm=perm, &
        nnz=nnz, flops=flops, parents=parents, column_counts=column_counts)
  end function

  function analyse_cholesky_2(row_ptr, col_idx, perm, nnz, flops, parents, &
        column_counts) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer(c_int64_t), intent(in), optional :: perm(:)
    integer(c_int64_t), intent(inout), optional :: nnz
    real(c_double), intent(inout), optional :: flops
    integer(c_int64_t), intent(inout), optional :: parents(:)
    integer(c_int64_t), intent(inout), optional :: column_counts(:)
    integer :: status
    integer(c_int64_t) :: n
    n = size(row_ptr, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    if (present(perm)) call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    if (present(parents)) call need(status, 'parents', size(parents, kind=c_int64_t), int(n, &
        c_int64_t))
    if (present(column_counts)) call need(status, 'column_counts', size(column_counts, &
        kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_analyse_cholesky_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, perm=perm, nnz=nnz, &
        flops=flops, parents=parents, column_counts=column_counts)
  end function

  function matrix_match_diagonal_1(matrix, col_of_row, options, row_of_col, row_scaling, &
        col_scaling, rank) result(status)
    type(vmo_matrix), intent(in) :: matrix
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: col_of_row(:)
    integer(c_int32_t), intent(inout), optional :: row_of_col(:)
    real(c_double), intent(inout), optional :: row_scaling(:)
    real(c_double), intent(inout), optional :: col_scaling(:)
    integer(c_int32_t), intent(inout), optional :: rank
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'col_of_row', size(col_of_row, kind=c_int64_t), &
        int(vmo_matrix_num_rows(matrix), c_int64_t))
    if (present(row_of_col)) call need(status, 'row_of_col', size(row_of_col, kind=c_int64_t), &
        int(vmo_matrix_num_cols(matrix), c_int64_t))
    if (present(row_scaling)) call need(status, 'row_scaling', size(row_scaling, kind=c_int64_t), &
        int(vmo_matrix_num_rows(matrix), c_int64_t))
    if (present(col_scaling)) call need(status, 'col_scaling', size(col_scaling, kind=c_int64_t), &
        int(vmo_matrix_num_cols(matrix), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_match_diagonal(matrix=matrix%pointer, options=options_, &
        col_of_row=col_of_row, row_of_col=row_of_col, row_scaling=row_scaling, &
        col_scaling=col_scaling, rank=rank)
  end function

  function matrix_match_diagonal_2(matrix, col_of_row, options, row_of_col, row_scaling, &
        col_scaling, rank) result(status)
    type(vmo_matrix), intent(in) :: matrix
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: col_of_row(:)
    integer(c_int64_t), intent(inout), optional :: row_of_col(:)
    real(c_double), intent(inout), optional :: row_scaling(:)
    real(c_double), intent(inout), optional :: col_scaling(:)
    integer(c_int64_t), intent(inout), optional :: rank
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'col_of_row', size(col_of_row, kind=c_int64_t), &
        int(vmo_matrix_num_rows(matrix), c_int64_t))
    if (present(row_of_col)) call need(status, 'row_of_col', size(row_of_col, kind=c_int64_t), &
        int(vmo_matrix_num_cols(matrix), c_int64_t))
    if (present(row_scaling)) call need(status, 'row_scaling', size(row_scaling, kind=c_int64_t), &
        int(vmo_matrix_num_rows(matrix), c_int64_t))
    if (present(col_scaling)) call need(status, 'col_scaling', size(col_scaling, kind=c_int64_t), &
        int(vmo_matrix_num_cols(matrix), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_match_diagonal_i64(matrix=matrix%pointer, options=options_, &
        col_of_row=col_of_row, row_of_col=row_of_col, row_scaling=row_scaling, &
        col_scaling=col_scaling, rank=rank)
  end function

  function layout_from_coordinates_1(coordinates, layout) result(status)
    real(c_double), intent(in) :: coordinates(:, :)
    type(vmo_layout), intent(inout) :: layout
    integer :: status
    integer(c_int64_t) :: points
    integer(c_int64_t) :: dimensions
    points = int(size(coordinates,2), c_int64_t)
    dimensions = int(size(coordinates,1), c_int64_t)
    status = VMO_OK
    call need(status, 'a column of coordinates', size(coordinates, 1, kind=c_int64_t), &
        int(dimensions, c_int64_t), exactly=.true.)
    call need(status, 'a row of coordinates', size(coordinates, 2, kind=c_int64_t), int(points, &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_layout_from_coordinates(points=points, dimensions=narrow(dimensions), &
        coordinates=coordinates, layout=layout%pointer)
  end function

  function layout_from_matrix_1(matrix, model, layout, options) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer, intent(in) :: model
    type(vmo_options), intent(in), optional :: options
    type(vmo_layout), intent(inout) :: layout
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_layout_from_matrix(matrix=matrix%pointer, model=narrow(int(model, c_int64_t)), &
        options=options_, layout=layout%pointer)
  end function

  function layout_from_hypergraph_1(hypergraph, layout, options) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    type(vmo_options), intent(in), optional :: options
    type(vmo_layout), intent(inout) :: layout
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_layout_from_hypergraph(hypergraph=hypergraph%pointer, options=options_, &
        layout=layout%pointer)
  end function

  subroutine layout_free_1(layout)
    type(vmo_layout), intent(inout) :: layout
    call c_vmo_layout_free(layout=layout%pointer)
    layout%pointer = c_null_ptr
  end subroutine

  pure function layout_num_points_1(layout) result(number)
    type(vmo_layout), intent(in) :: layout
    integer(c_int64_t) :: number
    number = c_vmo_layout_num_points(layout=layout%pointer)
  end function

  function layout_get_coordinates_1(layout, coordinates) result(status)
    type(vmo_layout), intent(in) :: layout
    real(c_float), intent(inout) :: coordinates(:, :)
    integer :: status
    status = VMO_OK
    call need(status, 'a column of coordinates', size(coordinates, 1, kind=c_int64_t), int(4, &
        c_int64_t), exactly=.true.)
    call need(status, 'a row of coordinates', size(coordinates, 2, kind=c_int64_t), &
        int(vmo_layout_num_points(layout), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_layout_get_coordinates(layout=layout%pointer, coordinates=coordinates)
  end function

  function options_set_layout_1(options, layout) result(status)
    type(vmo_options), intent(inout) :: options
    type(vmo_layout), intent(in), optional :: layout
    integer :: status
    type(c_ptr) :: layout_
    layout_ = c_null_ptr
    if (present(layout)) layout_ = layout%pointer
    status = c_vmo_options_set_layout(options=options%pointer, layout=layout_)
  end function

  function options_set_coordinates_1(options, coordinates) result(status)
    type(vmo_options), intent(inout) :: options
    real(c_double), intent(in) :: coordinates(:, :)
    integer :: status
    integer(c_int64_t) :: points
    integer(c_int64_t) :: dimensions
    points = int(size(coordinates,2), c_int64_t)
    dimensions = int(size(coordinates,1), c_int64_t)
    status = VMO_OK
    call need(status, 'a column of coordinates', size(coordinates, 1, kind=c_int64_t), &
        int(dimensions, c_int64_t), exactly=.true.)
    call need(status, 'a row of coordinates', size(coordinates, 2, kind=c_int64_t), int(points, &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_options_set_coordinates(options=options%pointer, points=points, &
        dimensions=narrow(dimensions), coordinates=coordinates)
  end function

  function clustering_from_layout_1(layout, clusters, clustering, options) result(status)
    type(vmo_layout), intent(in) :: layout
    integer, intent(in) :: clusters
    type(vmo_options), intent(in), optional :: options
    type(vmo_clustering), intent(inout) :: clustering
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_clustering_from_layout(layout=layout%pointer, clusters=int(clusters, &
        c_int64_t), options=options_, clustering=clustering%pointer)
  end function

  subroutine clustering_free_1(clustering)
    type(vmo_clustering), intent(inout) :: clustering
    call c_vmo_clustering_free(clustering=clustering%pointer)
    clustering%pointer = c_null_ptr
  end subroutine

  pure function clustering_num_points_1(clustering) result(number)
    type(vmo_clustering), intent(in) :: clustering
    integer(c_int64_t) :: number
    number = c_vmo_clustering_num_points(clustering=clustering%pointer)
  end function

  pure function clustering_num_clusters_1(clustering) result(number)
    type(vmo_clustering), intent(in) :: clustering
    integer(c_int64_t) :: number
    number = c_vmo_clustering_num_clusters(clustering=clustering%pointer)
  end function

  function clustering_get_labels_1(clustering, labels, base) result(status)
    type(vmo_clustering), intent(in) :: clustering
    integer, intent(in), optional :: base
    integer(c_int32_t), intent(inout) :: labels(:)
    integer :: status
    integer(c_int64_t) :: base_
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    status = VMO_OK
    call need(status, 'labels', size(labels, kind=c_int64_t), &
        int(vmo_clustering_num_points(clustering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_clustering_get_labels(clustering=clustering%pointer, base=narrow(base_), &
        labels=labels)
  end function

  function clustering_get_labels_2(clustering, labels, base) result(status)
    type(vmo_clustering), intent(in) :: clustering
    integer, intent(in), optional :: base
    integer(c_int64_t), intent(inout) :: labels(:)
    integer :: status
    integer(c_int64_t) :: base_
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    status = VMO_OK
    call need(status, 'labels', size(labels, kind=c_int64_t), &
        int(vmo_clustering_num_points(clustering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_clustering_get_labels_i64(clustering=clustering%pointer, base=narrow(base_), &
        labels=labels)
  end function

  function clustering_get_centres_1(clustering, centres) result(status)
    type(vmo_clustering), intent(in) :: clustering
    real(c_float), intent(inout) :: centres(:, :)
    integer :: status
    status = VMO_OK
    call need(status, 'a column of centres', size(centres, 1, kind=c_int64_t), int(4, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of centres', size(centres, 2, kind=c_int64_t), &
        int(vmo_clustering_num_clusters(clustering), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_clustering_get_centres(clustering=clustering%pointer, centres=centres)
  end function

  function hypergraph_from_nets_1(vertices, net_ptr, pins, hypergraph, vertex_weights, &
        net_costs) result(status)
    integer, intent(in) :: vertices
    integer(c_int32_t), intent(in) :: net_ptr(:)
    integer(c_int32_t), intent(in) :: pins(:)
    integer(c_int32_t), intent(in), optional :: vertex_weights(:)
    integer(c_int32_t), intent(in), optional :: net_costs(:)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer :: status
    integer(c_int64_t) :: nets
    nets = size(net_ptr, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'net_ptr', size(net_ptr, kind=c_int64_t), int(nets+1, c_int64_t))
    call need(status, 'pins', size(pins, kind=c_int64_t), int(span(net_ptr), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(net_costs)) call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(nets, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_from_nets(vertices=narrow(int(vertices, c_int64_t)), &
        nets=narrow(nets), net_ptr=net_ptr, pins=pins, vertex_weights=vertex_weights, &
        net_costs=net_costs, hypergraph=hypergraph%pointer)
  end function

  function hypergraph_from_nets_2(vertices, net_ptr, pins, hypergraph, vertex_weights, &
        net_costs) result(status)
    integer, intent(in) :: vertices
    integer(c_int64_t), intent(in) :: net_ptr(:)
    integer(c_int64_t), intent(in) :: pins(:)
    integer(c_int64_t), intent(in), optional :: vertex_weights(:)
    integer(c_int64_t), intent(in), optional :: net_costs(:)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer :: status
    integer(c_int64_t) :: nets
    nets = size(net_ptr, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'net_ptr', size(net_ptr, kind=c_int64_t), int(nets+1, c_int64_t))
    call need(status, 'pins', size(pins, kind=c_int64_t), int(span(net_ptr), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(net_costs)) call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(nets, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_from_nets_i64(vertices=int(vertices, c_int64_t), nets=nets, &
        net_ptr=net_ptr, pins=pins, vertex_weights=vertex_weights, net_costs=net_costs, &
        hypergraph=hypergraph%pointer)
  end function

  function hypergraph_from_graph_1(xadj, adjncy, hypergraph, vertex_weights, &
        edge_costs) result(status)
    integer(c_int32_t), intent(in) :: xadj(:)
    integer(c_int32_t), intent(in) :: adjncy(:)
    integer(c_int32_t), intent(in), optional :: vertex_weights(:)
    integer(c_int32_t), intent(in), optional :: edge_costs(:)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer :: status
    integer(c_int64_t) :: vertices
    vertices = size(xadj, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'xadj', size(xadj, kind=c_int64_t), int(vertices+1, c_int64_t))
    call need(status, 'adjncy', size(adjncy, kind=c_int64_t), int(span(xadj), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(edge_costs)) call need(status, 'edge_costs', size(edge_costs, kind=c_int64_t), &
        int(span(xadj), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_from_graph(vertices=narrow(vertices), xadj=xadj, adjncy=adjncy, &
        vertex_weights=vertex_weights, edge_costs=edge_costs, hypergraph=hypergraph%pointer)
  end function

  function hypergraph_from_graph_2(xadj, adjncy, hypergraph, vertex_weights, &
        edge_costs) result(status)
    integer(c_int64_t), intent(in) :: xadj(:)
    integer(c_int64_t), intent(in) :: adjncy(:)
    integer(c_int64_t), intent(in), optional :: vertex_weights(:)
    integer(c_int64_t), intent(in), optional :: edge_costs(:)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer :: status
    integer(c_int64_t) :: vertices
    vertices = size(xadj, kind=c_int64_t)-1
    status = VMO_OK
    call need(status, 'xadj', size(xadj, kind=c_int64_t), int(vertices+1, c_int64_t))
    call need(status, 'adjncy', size(adjncy, kind=c_int64_t), int(span(xadj), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(edge_costs)) call need(status, 'edge_costs', size(edge_costs, kind=c_int64_t), &
        int(span(xadj), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_from_graph_i64(vertices=vertices, xadj=xadj, adjncy=adjncy, &
        vertex_weights=vertex_weights, edge_costs=edge_costs, hypergraph=hypergraph%pointer)
  end function

  function hypergraph_from_matrix_1(matrix, model, hypergraph) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer, intent(in) :: model
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer :: status
    status = c_vmo_hypergraph_from_matrix(matrix=matrix%pointer, model=narrow(int(model, &
        c_int64_t)), hypergraph=hypergraph%pointer)
  end function

  function hypergraph_dual_1(hypergraph, dual) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    type(vmo_hypergraph), intent(inout) :: dual
    integer :: status
    status = c_vmo_hypergraph_dual(hypergraph=hypergraph%pointer, dual=dual%pointer)
  end function

  subroutine hypergraph_free_1(hypergraph)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    call c_vmo_hypergraph_free(hypergraph=hypergraph%pointer)
    hypergraph%pointer = c_null_ptr
  end subroutine

  pure function hypergraph_num_vertices_1(hypergraph) result(number)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t) :: number
    number = c_vmo_hypergraph_num_vertices(hypergraph=hypergraph%pointer)
  end function

  pure function hypergraph_num_nets_1(hypergraph) result(number)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t) :: number
    number = c_vmo_hypergraph_num_nets(hypergraph=hypergraph%pointer)
  end function

  pure function hypergraph_num_pins_1(hypergraph) result(number)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t) :: number
    number = c_vmo_hypergraph_num_pins(hypergraph=hypergraph%pointer)
  end function

  function hypergraph_set_vertex_weights_1(hypergraph, vertex_weights) result(status)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer(c_int32_t), intent(in) :: vertex_weights(:)
    integer :: status
    status = VMO_OK
    call need(status, 'vertex_weights', size(vertex_weights, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_set_vertex_weights(hypergraph=hypergraph%pointer, &
        vertex_weights=vertex_weights)
  end function

  function hypergraph_set_vertex_weights_2(hypergraph, vertex_weights) result(status)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer(c_int64_t), intent(in) :: vertex_weights(:)
    integer :: status
    status = VMO_OK
    call need(status, 'vertex_weights', size(vertex_weights, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_set_vertex_weights_i64(hypergraph=hypergraph%pointer, &
        vertex_weights=vertex_weights)
  end function

  function hypergraph_set_degree_weights_1(hypergraph) result(status)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer :: status
    status = c_vmo_hypergraph_set_degree_weights(hypergraph=hypergraph%pointer)
  end function

  function hypergraph_set_net_costs_1(hypergraph, net_costs) result(status)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer(c_int32_t), intent(in) :: net_costs(:)
    integer :: status
    status = VMO_OK
    call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(vmo_hypergraph_num_nets(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_set_net_costs(hypergraph=hypergraph%pointer, net_costs=net_costs)
  end function

  function hypergraph_set_net_costs_2(hypergraph, net_costs) result(status)
    type(vmo_hypergraph), intent(inout) :: hypergraph
    integer(c_int64_t), intent(in) :: net_costs(:)
    integer :: status
    status = VMO_OK
    call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(vmo_hypergraph_num_nets(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_set_net_costs_i64(hypergraph=hypergraph%pointer, net_costs=net_costs)
  end function

  function hypergraph_get_nets_1(hypergraph, net_ptr, pins) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int32_t), intent(inout) :: net_ptr(:)
    integer(c_int32_t), intent(inout), optional :: pins(:)
    integer :: status
    status = VMO_OK
    call need(status, 'net_ptr', size(net_ptr, kind=c_int64_t), &
        int(vmo_hypergraph_num_nets(hypergraph)+1, c_int64_t))
    if (present(pins)) call need(status, 'pins', size(pins, kind=c_int64_t), &
        int(vmo_hypergraph_num_pins(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_nets(hypergraph=hypergraph%pointer, net_ptr=net_ptr, pins=pins)
  end function

  function hypergraph_get_nets_2(hypergraph, net_ptr, pins) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t), intent(inout) :: net_ptr(:)
    integer(c_int64_t), intent(inout), optional :: pins(:)
    integer :: status
    status = VMO_OK
    call need(status, 'net_ptr', size(net_ptr, kind=c_int64_t), &
        int(vmo_hypergraph_num_nets(hypergraph)+1, c_int64_t))
    if (present(pins)) call need(status, 'pins', size(pins, kind=c_int64_t), &
        int(vmo_hypergraph_num_pins(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_nets_i64(hypergraph=hypergraph%pointer, net_ptr=net_ptr, &
        pins=pins)
  end function

  function hypergraph_get_vertex_weights_1(hypergraph, vertex_weights) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int32_t), intent(inout) :: vertex_weights(:)
    integer :: status
    status = VMO_OK
    call need(status, 'vertex_weights', size(vertex_weights, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_vertex_weights(hypergraph=hypergraph%pointer, &
        vertex_weights=vertex_weights)
  end function

  function hypergraph_get_vertex_weights_2(hypergraph, vertex_weights) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t), intent(inout) :: vertex_weights(:)
    integer :: status
    status = VMO_OK
    call need(status, 'vertex_weights', size(vertex_weights, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_vertex_weights_i64(hypergraph=hypergraph%pointer, &
        vertex_weights=vertex_weights)
  end function

  function hypergraph_get_net_costs_1(hypergraph, net_costs) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int32_t), intent(inout) :: net_costs(:)
    integer :: status
    status = VMO_OK
    call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(vmo_hypergraph_num_nets(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_net_costs(hypergraph=hypergraph%pointer, net_costs=net_costs)
  end function

  function hypergraph_get_net_costs_2(hypergraph, net_costs) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t), intent(inout) :: net_costs(:)
    integer :: status
    status = VMO_OK
    call need(status, 'net_costs', size(net_costs, kind=c_int64_t), &
        int(vmo_hypergraph_num_nets(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_net_costs_i64(hypergraph=hypergraph%pointer, net_costs=net_costs)
  end function

  function hypergraph_get_components_1(hypergraph, components) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int32_t), intent(inout) :: components(:)
    integer :: status
    status = VMO_OK
    call need(status, 'components', size(components, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_components(hypergraph=hypergraph%pointer, components=components)
  end function

  function hypergraph_get_components_2(hypergraph, components) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer(c_int64_t), intent(inout) :: components(:)
    integer :: status
    status = VMO_OK
    call need(status, 'components', size(components, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_hypergraph_get_components_i64(hypergraph=hypergraph%pointer, &
        components=components)
  end function

  function partitioning_from_hypergraph_1(hypergraph, parts, partitioning, shares, &
        options) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer, intent(in) :: parts
    real(c_double), intent(in), optional :: shares(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_partitioning), intent(inout) :: partitioning
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    if (present(shares)) call need(status, 'shares', size(shares, kind=c_int64_t), int(parts, &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_from_hypergraph(hypergraph=hypergraph%pointer, parts=int(parts, &
        c_int64_t), shares=shares, options=options_, partitioning=partitioning%pointer)
  end function

  function partitioner_from_hypergraph_1(hypergraph, partitioner, options) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    type(vmo_options), intent(in), optional :: options
    type(vmo_partitioner), intent(inout) :: partitioner
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_partitioner_from_hypergraph(hypergraph=hypergraph%pointer, options=options_, &
        partitioner=partitioner%pointer)
  end function

  function partitioning_from_partitioner_1(partitioner, parts, partitioning, shares, &
        options) result(status)
    type(vmo_partitioner), intent(in) :: partitioner
    integer, intent(in) :: parts
    real(c_double), intent(in), optional :: shares(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_partitioning), intent(inout) :: partitioning
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    if (present(shares)) call need(status, 'shares', size(shares, kind=c_int64_t), int(parts, &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_from_partitioner(partitioner=partitioner%pointer, parts=int(parts, &
        c_int64_t), shares=shares, options=options_, partitioning=partitioning%pointer)
  end function

  subroutine partitioner_free_1(partitioner)
    type(vmo_partitioner), intent(inout) :: partitioner
    call c_vmo_partitioner_free(partitioner=partitioner%pointer)
    partitioner%pointer = c_null_ptr
  end subroutine

  function partitioning_from_parts_1(hypergraph, parts, part, partitioning, options) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer, intent(in) :: parts
    integer(c_int32_t), intent(in) :: part(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_partitioning), intent(inout) :: partitioning
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'part', size(part, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_from_parts(hypergraph=hypergraph%pointer, parts=narrow(int(parts, &
        c_int64_t)), part=part, options=options_, partitioning=partitioning%pointer)
  end function

  function partitioning_from_parts_2(hypergraph, parts, part, partitioning, options) result(status)
    type(vmo_hypergraph), intent(in) :: hypergraph
    integer, intent(in) :: parts
    integer(c_int64_t), intent(in) :: part(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_partitioning), intent(inout) :: partitioning
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'part', size(part, kind=c_int64_t), &
        int(vmo_hypergraph_num_vertices(hypergraph), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_from_parts_i64(hypergraph=hypergraph%pointer, parts=int(parts, &
        c_int64_t), part=part, options=options_, partitioning=partitioning%pointer)
  end function

  subroutine partitioning_free_1(partitioning)
    type(vmo_partitioning), intent(inout) :: partitioning
    call c_vmo_partitioning_free(partitioning=partitioning%pointer)
    partitioning%pointer = c_null_ptr
  end subroutine

  pure function partitioning_num_vertices_1(partitioning) result(number)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int64_t) :: number
    number = c_vmo_partitioning_num_vertices(partitioning=partitioning%pointer)
  end function

  pure function partitioning_num_parts_1(partitioning) result(number)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int64_t) :: number
    number = c_vmo_partitioning_num_parts(partitioning=partitioning%pointer)
  end function

  pure function partitioning_cut_1(partitioning) result(number)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int64_t) :: number
    number = c_vmo_partitioning_cut(partitioning=partitioning%pointer)
  end function

  pure function partitioning_volume_1(partitioning) result(number)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int64_t) :: number
    number = c_vmo_partitioning_volume(partitioning=partitioning%pointer)
  end function

  pure function partitioning_imbalance_1(partitioning) result(number)
    type(vmo_partitioning), intent(in) :: partitioning
    real(c_double) :: number
    number = c_vmo_partitioning_imbalance(partitioning=partitioning%pointer)
  end function

  pure function partitioning_is_balanced_1(partitioning) result(number)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int32_t) :: number
    number = c_vmo_partitioning_is_balanced(partitioning=partitioning%pointer)
  end function

  function partitioning_get_parts_1(partitioning, part) result(status)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int32_t), intent(inout) :: part(:)
    integer :: status
    status = VMO_OK
    call need(status, 'part', size(part, kind=c_int64_t), &
        int(vmo_partitioning_num_vertices(partitioning), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_get_parts(partitioning=partitioning%pointer, part=part)
  end function

  function partitioning_get_parts_2(partitioning, part) result(status)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int64_t), intent(inout) :: part(:)
    integer :: status
    status = VMO_OK
    call need(status, 'part', size(part, kind=c_int64_t), &
        int(vmo_partitioning_num_vertices(partitioning), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_get_parts_i64(partitioning=partitioning%pointer, part=part)
  end function

  function partitioning_get_part_weights_1(partitioning, weights) result(status)
    type(vmo_partitioning), intent(in) :: partitioning
    integer(c_int64_t), intent(inout) :: weights(:)
    integer :: status
    status = VMO_OK
    call need(status, 'weights', size(weights, kind=c_int64_t), &
        int(vmo_partitioning_num_parts(partitioning), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partitioning_get_part_weights(partitioning=partitioning%pointer, weights=weights)
  end function

  function partition_graph_1(xadj, adjncy, parts, part, constraints, vertex_weights, vertex_sizes, &
        edge_costs, shares, imbalances, options, objective) result(status)
    integer(c_int32_t), intent(in) :: xadj(:)
    integer(c_int32_t), intent(in) :: adjncy(:)
    integer, intent(in), optional :: constraints
    integer(c_int32_t), intent(in), optional :: vertex_weights(:)
    integer(c_int32_t), intent(in), optional :: vertex_sizes(:)
    integer(c_int32_t), intent(in), optional :: edge_costs(:)
    integer, intent(in) :: parts
    real(c_double), intent(in), optional :: shares(:)
    real(c_double), intent(in), optional :: imbalances(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: part(:)
    integer(c_int64_t), intent(inout), optional :: objective
    integer :: status
    integer(c_int64_t) :: vertices
    integer(c_int64_t) :: constraints_
    type(c_ptr) :: options_
    vertices = size(xadj, kind=c_int64_t)-1
    constraints_ = int(1, c_int64_t)
    if (present(constraints)) constraints_ = constraints
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'xadj', size(xadj, kind=c_int64_t), int(vertices+1, c_int64_t))
    call need(status, 'adjncy', size(adjncy, kind=c_int64_t), int(span(xadj), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices*constraints_, c_int64_t))
    if (present(vertex_sizes)) call need(status, 'vertex_sizes', size(vertex_sizes, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(edge_costs)) call need(status, 'edge_costs', size(edge_costs, kind=c_int64_t), &
        int(span(xadj), c_int64_t))
    if (present(shares)) call need(status, 'shares', size(shares, kind=c_int64_t), &
        int(parts*constraints_, c_int64_t))
    if (present(imbalances)) call need(status, 'imbalances', size(imbalances, kind=c_int64_t), &
        int(constraints_, c_int64_t))
    call need(status, 'part', size(part, kind=c_int64_t), int(vertices, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partition_graph(vertices=narrow(vertices), xadj=xadj, adjncy=adjncy, &
        constraints=narrow(constraints_), vertex_weights=vertex_weights, &
        vertex_sizes=vertex_sizes, edge_costs=edge_costs, parts=narrow(int(parts, c_int64_t)), &
        shares=shares, imbalances=imbalances, options=options_, part=part, objective=objective)
  end function

  function partition_graph_2(xadj, adjncy, parts, part, constraints, vertex_weights, vertex_sizes, &
        edge_costs, shares, imbalances, options, objective) result(status)
    integer(c_int64_t), intent(in) :: xadj(:)
    integer(c_int64_t), intent(in) :: adjncy(:)
    integer, intent(in), optional :: constraints
    integer(c_int64_t), intent(in), optional :: vertex_weights(:)
    integer(c_int64_t), intent(in), optional :: vertex_sizes(:)
    integer(c_int64_t), intent(in), optional :: edge_costs(:)
    integer, intent(in) :: parts
    real(c_double), intent(in), optional :: shares(:)
    real(c_double), intent(in), optional :: imbalances(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: part(:)
    integer(c_int64_t), intent(inout), optional :: objective
    integer :: status
    integer(c_int64_t) :: vertices
    integer(c_int64_t) :: constraints_
    type(c_ptr) :: options_
    vertices = size(xadj, kind=c_int64_t)-1
    constraints_ = int(1, c_int64_t)
    if (present(constraints)) constraints_ = constraints
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'xadj', size(xadj, kind=c_int64_t), int(vertices+1, c_int64_t))
    call need(status, 'adjncy', size(adjncy, kind=c_int64_t), int(span(xadj), c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(vertices*constraints_, c_int64_t))
    if (present(vertex_sizes)) call need(status, 'vertex_sizes', size(vertex_sizes, &
        kind=c_int64_t), int(vertices, c_int64_t))
    if (present(edge_costs)) call need(status, 'edge_costs', size(edge_costs, kind=c_int64_t), &
        int(span(xadj), c_int64_t))
    if (present(shares)) call need(status, 'shares', size(shares, kind=c_int64_t), &
        int(parts*constraints_, c_int64_t))
    if (present(imbalances)) call need(status, 'imbalances', size(imbalances, kind=c_int64_t), &
        int(constraints_, c_int64_t))
    call need(status, 'part', size(part, kind=c_int64_t), int(vertices, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partition_graph_i64(vertices=vertices, xadj=xadj, adjncy=adjncy, &
        constraints=constraints_, vertex_weights=vertex_weights, vertex_sizes=vertex_sizes, &
        edge_costs=edge_costs, parts=int(parts, c_int64_t), shares=shares, imbalances=imbalances, &
        options=options_, part=part, objective=objective)
  end function

  function matrix_from_mesh_1(nodes, element_ptr, element_nodes, graph, matrix, &
        common_nodes) result(status)
    integer, intent(in) :: nodes
    integer(c_int32_t), intent(in) :: element_ptr(:)
    integer(c_int32_t), intent(in) :: element_nodes(:)
    integer, intent(in) :: graph
    integer, intent(in), optional :: common_nodes
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: elements
    integer(c_int64_t) :: common_nodes_
    elements = size(element_ptr, kind=c_int64_t)-1
    common_nodes_ = int(1, c_int64_t)
    if (present(common_nodes)) common_nodes_ = common_nodes
    status = VMO_OK
    call need(status, 'element_ptr', size(element_ptr, kind=c_int64_t), int(elements+1, c_int64_t))
    call need(status, 'element_nodes', size(element_nodes, kind=c_int64_t), int(span(element_ptr), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_mesh(elements=narrow(elements), nodes=narrow(int(nodes, &
        c_int64_t)), element_ptr=element_ptr, element_nodes=element_nodes, graph=narrow(int(graph, &
        c_int64_t)), common_nodes=narrow(common_nodes_), matrix=matrix%pointer)
  end function

  function matrix_from_mesh_2(nodes, element_ptr, element_nodes, graph, matrix, &
        common_nodes) result(status)
    integer, intent(in) :: nodes
    integer(c_int64_t), intent(in) :: element_ptr(:)
    integer(c_int64_t), intent(in) :: element_nodes(:)
    integer, intent(in) :: graph
    integer, intent(in), optional :: common_nodes
    type(vmo_matrix), intent(inout) :: matrix
    integer :: status
    integer(c_int64_t) :: elements
    integer(c_int64_t) :: common_nodes_
    elements = size(element_ptr, kind=c_int64_t)-1
    common_nodes_ = int(1, c_int64_t)
    if (present(common_nodes)) common_nodes_ = common_nodes
    status = VMO_OK
    call need(status, 'element_ptr', size(element_ptr, kind=c_int64_t), int(elements+1, c_int64_t))
    call need(status, 'element_nodes', size(element_nodes, kind=c_int64_t), int(span(element_ptr), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_matrix_from_mesh_i64(elements=elements, nodes=int(nodes, c_int64_t), &
        element_ptr=element_ptr, element_nodes=element_nodes, graph=narrow(int(graph, c_int64_t)), &
        common_nodes=common_nodes_, matrix=matrix%pointer)
  end function

  function partition_mesh_1(nodes, element_ptr, element_nodes, graph, parts, element_part, &
        node_part, common_nodes, vertex_weights, vertex_sizes, shares, options, &
        objective) result(status)
    integer, intent(in) :: nodes
    integer(c_int32_t), intent(in) :: element_ptr(:)
    integer(c_int32_t), intent(in) :: element_nodes(:)
    integer, intent(in) :: graph
    integer, intent(in), optional :: common_nodes
    integer(c_int32_t), intent(in), optional :: vertex_weights(:)
    integer(c_int32_t), intent(in), optional :: vertex_sizes(:)
    integer, intent(in) :: parts
    real(c_double), intent(in), optional :: shares(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: element_part(:)
    integer(c_int32_t), intent(inout) :: node_part(:)
    integer(c_int64_t), intent(inout), optional :: objective
    integer :: status
    integer(c_int64_t) :: elements
    integer(c_int64_t) :: common_nodes_
    type(c_ptr) :: options_
    elements = size(element_ptr, kind=c_int64_t)-1
    common_nodes_ = int(1, c_int64_t)
    if (present(common_nodes)) common_nodes_ = common_nodes
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'element_ptr', size(element_ptr, kind=c_int64_t), int(elements+1, c_int64_t))
    call need(status, 'element_nodes', size(element_nodes, kind=c_int64_t), int(span(element_ptr), &
        c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(mesh_vertices(graph,elements,nodes), c_int64_t))
    if (present(vertex_sizes)) call need(status, 'vertex_sizes', size(vertex_sizes, &
        kind=c_int64_t), int(mesh_vertices(graph,elements,nodes), c_int64_t))
    if (present(shares)) call need(status, 'shares', size(shares, kind=c_int64_t), int(parts, &
        c_int64_t))
    call need(status, 'element_part', size(element_part, kind=c_int64_t), int(elements, c_int64_t))
    call need(status, 'node_part', size(node_part, kind=c_int64_t), int(nodes, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partition_mesh(elements=narrow(elements), nodes=narrow(int(nodes, c_int64_t)), &
        element_ptr=element_ptr, element_nodes=element_nodes, graph=narrow(int(graph, c_int64_t)), &
        common_nodes=narrow(common_nodes_), vertex_weights=vertex_weights, &
        vertex_sizes=vertex_sizes, parts=narrow(int(parts, c_int64_t)), shares=shares, &
        options=options_, element_part=element_part, node_part=node_part, objective=objective)
  end function

  function partition_mesh_2(nodes, element_ptr, element_nodes, graph, parts, element_part, &
        node_part, common_nodes, vertex_weights, vertex_sizes, shares, options, &
        objective) result(status)
    integer, intent(in) :: nodes
    integer(c_int64_t), intent(in) :: element_ptr(:)
    integer(c_int64_t), intent(in) :: element_nodes(:)
    integer, intent(in) :: graph
    integer, intent(in), optional :: common_nodes
    integer(c_int64_t), intent(in), optional :: vertex_weights(:)
    integer(c_int64_t), intent(in), optional :: vertex_sizes(:)
    integer, intent(in) :: parts
    real(c_double), intent(in), optional :: shares(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: element_part(:)
    integer(c_int64_t), intent(inout) :: node_part(:)
    integer(c_int64_t), intent(inout), optional :: objective
    integer :: status
    integer(c_int64_t) :: elements
    integer(c_int64_t) :: common_nodes_
    type(c_ptr) :: options_
    elements = size(element_ptr, kind=c_int64_t)-1
    common_nodes_ = int(1, c_int64_t)
    if (present(common_nodes)) common_nodes_ = common_nodes
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'element_ptr', size(element_ptr, kind=c_int64_t), int(elements+1, c_int64_t))
    call need(status, 'element_nodes', size(element_nodes, kind=c_int64_t), int(span(element_ptr), &
        c_int64_t))
    if (present(vertex_weights)) call need(status, 'vertex_weights', size(vertex_weights, &
        kind=c_int64_t), int(mesh_vertices(graph,elements,nodes), c_int64_t))
    if (present(vertex_sizes)) call need(status, 'vertex_sizes', size(vertex_sizes, &
        kind=c_int64_t), int(mesh_vertices(graph,elements,nodes), c_int64_t))
    if (present(shares)) call need(status, 'shares', size(shares, kind=c_int64_t), int(parts, &
        c_int64_t))
    call need(status, 'element_part', size(element_part, kind=c_int64_t), int(elements, c_int64_t))
    call need(status, 'node_part', size(node_part, kind=c_int64_t), int(nodes, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_partition_mesh_i64(elements=elements, nodes=int(nodes, c_int64_t), &
        element_ptr=element_ptr, element_nodes=element_nodes, graph=narrow(int(graph, c_int64_t)), &
        common_nodes=common_nodes_, vertex_weights=vertex_weights, vertex_sizes=vertex_sizes, &
        parts=int(parts, c_int64_t), shares=shares, options=options_, element_part=element_part, &
        node_part=node_part, objective=objective)
  end function

  function order_subdomains_1(row_ptr, col_idx, subdomains, perm, sizes, options) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer, intent(in) :: subdomains
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: perm(:)
    integer(c_int64_t), intent(inout) :: sizes(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'sizes', size(sizes, kind=c_int64_t), int(2_c_int64_t*subdomains-1, &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_subdomains(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, &
        subdomains=narrow(int(subdomains, c_int64_t)), options=options_, perm=perm, sizes=sizes)
  end function

  function order_subdomains_2(row_ptr, col_idx, subdomains, perm, sizes, options) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer, intent(in) :: subdomains
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: perm(:)
    integer(c_int64_t), intent(inout) :: sizes(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'sizes', size(sizes, kind=c_int64_t), int(2_c_int64_t*subdomains-1, &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_subdomains_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, &
        subdomains=int(subdomains, c_int64_t), options=options_, perm=perm, sizes=sizes)
  end function

  function order_by_parts_1(row_ptr, col_idx, part, perm, options) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer(c_int32_t), intent(in) :: part(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: perm(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'part', size(part, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_by_parts(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, part=part, &
        options=options_, perm=perm)
  end function

  function order_by_parts_2(row_ptr, col_idx, part, perm, options) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer(c_int64_t), intent(in) :: part(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: perm(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'part', size(part, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'perm', size(perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_order_by_parts_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, part=part, &
        options=options_, perm=perm)
  end function

  function refine_separator_1(row_ptr, col_idx, side, new_side, allowed, options) result(status)
    integer(c_int32_t), intent(in) :: row_ptr(:)
    integer(c_int32_t), intent(in) :: col_idx(:)
    integer(c_int32_t), intent(in) :: side(:)
    integer(c_int32_t), intent(in), optional :: allowed(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int32_t), intent(inout) :: new_side(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'side', size(side, kind=c_int64_t), int(n, c_int64_t))
    if (present(allowed)) call need(status, 'allowed', size(allowed, kind=c_int64_t), int(n, &
        c_int64_t))
    call need(status, 'new_side', size(new_side, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_refine_separator(n=narrow(n), row_ptr=row_ptr, col_idx=col_idx, side=side, &
        allowed=allowed, options=options_, new_side=new_side)
  end function

  function refine_separator_2(row_ptr, col_idx, side, new_side, allowed, options) result(status)
    integer(c_int64_t), intent(in) :: row_ptr(:)
    integer(c_int64_t), intent(in) :: col_idx(:)
    integer(c_int64_t), intent(in) :: side(:)
    integer(c_int64_t), intent(in), optional :: allowed(:)
    type(vmo_options), intent(in), optional :: options
    integer(c_int64_t), intent(inout) :: new_side(:)
    integer :: status
    integer(c_int64_t) :: n
    type(c_ptr) :: options_
    n = size(row_ptr, kind=c_int64_t)-1
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_ptr', size(row_ptr, kind=c_int64_t), int(n+1, c_int64_t))
    call need(status, 'col_idx', size(col_idx, kind=c_int64_t), int(span(row_ptr), c_int64_t))
    call need(status, 'side', size(side, kind=c_int64_t), int(n, c_int64_t))
    if (present(allowed)) call need(status, 'allowed', size(allowed, kind=c_int64_t), int(n, &
        c_int64_t))
    call need(status, 'new_side', size(new_side, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_refine_separator_i64(n=n, row_ptr=row_ptr, col_idx=col_idx, side=side, &
        allowed=allowed, options=options_, new_side=new_side)
  end function

  function lu_analysis_from_matrix_1(matrix, analysis, options) result(status)
    type(vmo_matrix), intent(in) :: matrix
    type(vmo_options), intent(in), optional :: options
    type(vmo_lu_analysis), intent(inout) :: analysis
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_lu_analysis_from_matrix(matrix=matrix%pointer, options=options_, &
        analysis=analysis%pointer)
  end function

  function lu_analysis_from_perms_1(matrix, row_perm, col_perm, analysis, options) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int32_t), intent(in) :: row_perm(:)
    integer(c_int32_t), intent(in) :: col_perm(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_lu_analysis), intent(inout) :: analysis
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(vmo_matrix_num_rows(matrix), &
        c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(vmo_matrix_num_cols(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_analysis_from_perms(matrix=matrix%pointer, row_perm=row_perm, &
        col_perm=col_perm, options=options_, analysis=analysis%pointer)
  end function

  function lu_analysis_from_perms_2(matrix, row_perm, col_perm, analysis, options) result(status)
    type(vmo_matrix), intent(in) :: matrix
    integer(c_int64_t), intent(in) :: row_perm(:)
    integer(c_int64_t), intent(in) :: col_perm(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_lu_analysis), intent(inout) :: analysis
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(vmo_matrix_num_rows(matrix), &
        c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(vmo_matrix_num_cols(matrix), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_analysis_from_perms_i64(matrix=matrix%pointer, row_perm=row_perm, &
        col_perm=col_perm, options=options_, analysis=analysis%pointer)
  end function

  subroutine lu_analysis_free_1(analysis)
    type(vmo_lu_analysis), intent(inout) :: analysis
    call c_vmo_lu_analysis_free(analysis=analysis%pointer)
    analysis%pointer = c_null_ptr
  end subroutine

  function lu_analysis_set_pivot_threshold_1(analysis, threshold) result(status)
    type(vmo_lu_analysis), intent(inout) :: analysis
    real(c_double), intent(in) :: threshold
    integer :: status
    status = c_vmo_lu_analysis_set_pivot_threshold(analysis=analysis%pointer, threshold=threshold)
  end function

  pure function lu_analysis_num_rows_1(analysis) result(number)
    type(vmo_lu_analysis), intent(in) :: analysis
    integer(c_int64_t) :: number
    number = c_vmo_lu_analysis_num_rows(analysis=analysis%pointer)
  end function

  pure function lu_analysis_num_values_1(analysis) result(number)
    type(vmo_lu_analysis), intent(in) :: analysis
    integer(c_int64_t) :: number
    number = c_vmo_lu_analysis_num_values(analysis=analysis%pointer)
  end function

  pure function lu_analysis_num_blocks_1(analysis) result(number)
    type(vmo_lu_analysis), intent(in) :: analysis
    integer(c_int64_t) :: number
    number = c_vmo_lu_analysis_num_blocks(analysis=analysis%pointer)
  end function

  pure function lu_analysis_num_predicted_entries_1(analysis) result(number)
    type(vmo_lu_analysis), intent(in) :: analysis
    integer(c_int64_t) :: number
    number = c_vmo_lu_analysis_num_predicted_entries(analysis=analysis%pointer)
  end function

  function lu_analysis_get_perms_1(analysis, row_perm, col_perm) result(status)
    type(vmo_lu_analysis), intent(in) :: analysis
    integer(c_int32_t), intent(inout) :: row_perm(:)
    integer(c_int32_t), intent(inout), optional :: col_perm(:)
    integer :: status
    status = VMO_OK
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), &
        int(vmo_lu_analysis_num_rows(analysis), c_int64_t))
    if (present(col_perm)) call need(status, 'col_perm', size(col_perm, kind=c_int64_t), &
        int(vmo_lu_analysis_num_rows(analysis), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_analysis_get_perms(analysis=analysis%pointer, row_perm=row_perm, &
        col_perm=col_perm)
  end function

  function lu_analysis_get_perms_2(analysis, row_perm, col_perm) result(status)
    type(vmo_lu_analysis), intent(in) :: analysis
    integer(c_int64_t), intent(inout) :: row_perm(:)
    integer(c_int64_t), intent(inout), optional :: col_perm(:)
    integer :: status
    status = VMO_OK
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), &
        int(vmo_lu_analysis_num_rows(analysis), c_int64_t))
    if (present(col_perm)) call need(status, 'col_perm', size(col_perm, kind=c_int64_t), &
        int(vmo_lu_analysis_num_rows(analysis), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_analysis_get_perms_i64(analysis=analysis%pointer, row_perm=row_perm, &
        col_perm=col_perm)
  end function

  function lu_factors_from_analysis_1(analysis, values, factors, options) result(status)
    type(vmo_lu_analysis), intent(in) :: analysis
    real(c_double), intent(in) :: values(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_lu_factors), intent(inout) :: factors
    integer :: status
    integer(c_int64_t) :: field
    type(c_ptr) :: options_
    field = int(VMO_FIELD_REAL, c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), &
        int(vmo_lu_analysis_num_values(analysis), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_from_analysis(analysis=analysis%pointer, field=narrow(field), &
        values=values, options=options_, factors=factors%pointer)
  end function

  function lu_factors_from_analysis_2(analysis, values, factors, options) result(status)
    type(vmo_lu_analysis), intent(in) :: analysis
    complex(c_double_complex), intent(in) :: values(:)
    type(vmo_options), intent(in), optional :: options
    type(vmo_lu_factors), intent(inout) :: factors
    integer :: status
    integer(c_int64_t) :: field
    type(c_ptr) :: options_
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), &
        int(vmo_lu_analysis_num_values(analysis), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_from_analysis(analysis=analysis%pointer, field=narrow(field), &
        values=values, options=options_, factors=factors%pointer)
  end function

  function lu_factors_from_matrix_1(matrix, factors, options) result(status)
    type(vmo_matrix), intent(in) :: matrix
    type(vmo_options), intent(in), optional :: options
    type(vmo_lu_factors), intent(inout) :: factors
    integer :: status
    type(c_ptr) :: options_
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = c_vmo_lu_factors_from_matrix(matrix=matrix%pointer, options=options_, &
        factors=factors%pointer)
  end function

  function lu_factors_refactor_1(factors, values, options) result(status)
    type(vmo_lu_factors), intent(inout) :: factors
    real(c_double), intent(in) :: values(:)
    type(vmo_options), intent(in), optional :: options
    integer :: status
    integer(c_int64_t) :: field
    type(c_ptr) :: options_
    field = int(VMO_FIELD_REAL, c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), &
        int(vmo_lu_factors_num_values(factors), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_refactor(factors=factors%pointer, field=narrow(field), &
        values=values, options=options_)
  end function

  function lu_factors_refactor_2(factors, values, options) result(status)
    type(vmo_lu_factors), intent(inout) :: factors
    complex(c_double_complex), intent(in) :: values(:)
    type(vmo_options), intent(in), optional :: options
    integer :: status
    integer(c_int64_t) :: field
    type(c_ptr) :: options_
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'values', size(values, kind=c_int64_t), &
        int(vmo_lu_factors_num_values(factors), c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_refactor(factors=factors%pointer, field=narrow(field), &
        values=values, options=options_)
  end function

  function lu_factors_solve_1(factors, rhs, x, transpose, options, backward_error, &
        refinement_steps) result(status)
    type(vmo_lu_factors), intent(in) :: factors
    integer, intent(in), optional :: transpose
    real(c_double), intent(in) :: rhs(:)
    type(vmo_options), intent(in), optional :: options
    real(c_double), intent(inout) :: x(:)
    real(c_double), intent(inout), optional :: backward_error
    integer(c_int32_t), intent(inout), optional :: refinement_steps
    integer :: status
    integer(c_int64_t) :: transpose_
    integer(c_int64_t) :: field
    integer(c_int64_t) :: rhs_count
    type(c_ptr) :: options_
    transpose_ = int(VMO_TRANSPOSE_NO, c_int64_t)
    if (present(transpose)) transpose_ = transpose
    field = int(VMO_FIELD_REAL, c_int64_t)
    rhs_count = int(1, c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'rhs', size(rhs, kind=c_int64_t), int(vmo_lu_factors_num_rows(factors), &
        c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(vmo_lu_factors_num_rows(factors), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_solve(factors=factors%pointer, transpose=narrow(transpose_), &
        field=narrow(field), rhs_count=rhs_count, rhs=rhs, options=options_, x=x, &
        backward_error=backward_error, refinement_steps=refinement_steps)
  end function

  function lu_factors_solve_2(factors, rhs, x, transpose, options, backward_error, &
        refinement_steps) result(status)
    type(vmo_lu_factors), intent(in) :: factors
    integer, intent(in), optional :: transpose
    complex(c_double_complex), intent(in) :: rhs(:)
    type(vmo_options), intent(in), optional :: options
    complex(c_double_complex), intent(inout) :: x(:)
    real(c_double), intent(inout), optional :: backward_error
    integer(c_int32_t), intent(inout), optional :: refinement_steps
    integer :: status
    integer(c_int64_t) :: transpose_
    integer(c_int64_t) :: field
    integer(c_int64_t) :: rhs_count
    type(c_ptr) :: options_
    transpose_ = int(VMO_TRANSPOSE_NO, c_int64_t)
    if (present(transpose)) transpose_ = transpose
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    rhs_count = int(1, c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'rhs', size(rhs, kind=c_int64_t), int(vmo_lu_factors_num_rows(factors), &
        c_int64_t))
    call need(status, 'x', size(x, kind=c_int64_t), int(vmo_lu_factors_num_rows(factors), &
        c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_solve(factors=factors%pointer, transpose=narrow(transpose_), &
        field=narrow(field), rhs_count=rhs_count, rhs=rhs, options=options_, x=x, &
        backward_error=backward_error, refinement_steps=refinement_steps)
  end function

  function lu_factors_solve_3(factors, rhs, x, transpose, options, backward_error, &
        refinement_steps) result(status)
    type(vmo_lu_factors), intent(in) :: factors
    integer, intent(in), optional :: transpose
    real(c_double), intent(in) :: rhs(:, :)
    type(vmo_options), intent(in), optional :: options
    real(c_double), intent(inout) :: x(:, :)
    real(c_double), intent(inout), optional :: backward_error
    integer(c_int32_t), intent(inout), optional :: refinement_steps
    integer :: status
    integer(c_int64_t) :: transpose_
    integer(c_int64_t) :: field
    integer(c_int64_t) :: rhs_count
    type(c_ptr) :: options_
    transpose_ = int(VMO_TRANSPOSE_NO, c_int64_t)
    if (present(transpose)) transpose_ = transpose
    field = int(VMO_FIELD_REAL, c_int64_t)
    rhs_count = int(size(rhs,2), c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'a column of rhs', size(rhs, 1, kind=c_int64_t), &
        int(vmo_lu_factors_num_rows(factors), c_int64_t), exactly=.true.)
    call need(status, 'a row of rhs', size(rhs, 2, kind=c_int64_t), int(rhs_count, c_int64_t))
    call need(status, 'a column of x', size(x, 1, kind=c_int64_t), &
        int(vmo_lu_factors_num_rows(factors), c_int64_t), exactly=.true.)
    call need(status, 'a row of x', size(x, 2, kind=c_int64_t), int(rhs_count, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_solve(factors=factors%pointer, transpose=narrow(transpose_), &
        field=narrow(field), rhs_count=rhs_count, rhs=rhs, options=options_, x=x, &
        backward_error=backward_error, refinement_steps=refinement_steps)
  end function

  function lu_factors_solve_4(factors, rhs, x, transpose, options, backward_error, &
        refinement_steps) result(status)
    type(vmo_lu_factors), intent(in) :: factors
    integer, intent(in), optional :: transpose
    complex(c_double_complex), intent(in) :: rhs(:, :)
    type(vmo_options), intent(in), optional :: options
    complex(c_double_complex), intent(inout) :: x(:, :)
    real(c_double), intent(inout), optional :: backward_error
    integer(c_int32_t), intent(inout), optional :: refinement_steps
    integer :: status
    integer(c_int64_t) :: transpose_
    integer(c_int64_t) :: field
    integer(c_int64_t) :: rhs_count
    type(c_ptr) :: options_
    transpose_ = int(VMO_TRANSPOSE_NO, c_int64_t)
    if (present(transpose)) transpose_ = transpose
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    rhs_count = int(size(rhs,2), c_int64_t)
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'a column of rhs', size(rhs, 1, kind=c_int64_t), &
        int(vmo_lu_factors_num_rows(factors), c_int64_t), exactly=.true.)
    call need(status, 'a row of rhs', size(rhs, 2, kind=c_int64_t), int(rhs_count, c_int64_t))
    call need(status, 'a column of x', size(x, 1, kind=c_int64_t), &
        int(vmo_lu_factors_num_rows(factors), c_int64_t), exactly=.true.)
    call need(status, 'a row of x', size(x, 2, kind=c_int64_t), int(rhs_count, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_lu_factors_solve(factors=factors%pointer, transpose=narrow(transpose_), &
        field=narrow(field), rhs_count=rhs_count, rhs=rhs, options=options_, x=x, &
        backward_error=backward_error, refinement_steps=refinement_steps)
  end function

  subroutine lu_factors_free_1(factors)
    type(vmo_lu_factors), intent(inout) :: factors
    call c_vmo_lu_factors_free(factors=factors%pointer)
    factors%pointer = c_null_ptr
  end subroutine

  pure function lu_factors_num_rows_1(factors) result(number)
    type(vmo_lu_factors), intent(in) :: factors
    integer(c_int64_t) :: number
    number = c_vmo_lu_factors_num_rows(factors=factors%pointer)
  end function

  pure function lu_factors_num_values_1(factors) result(number)
    type(vmo_lu_factors), intent(in) :: factors
    integer(c_int64_t) :: number
    number = c_vmo_lu_factors_num_values(factors=factors%pointer)
  end function

  pure function lu_factors_num_entries_1(factors) result(number)
    type(vmo_lu_factors), intent(in) :: factors
    integer(c_int64_t) :: number
    number = c_vmo_lu_factors_num_entries(factors=factors%pointer)
  end function

  pure function lu_factors_num_delayed_pivots_1(factors) result(number)
    type(vmo_lu_factors), intent(in) :: factors
    integer(c_int64_t) :: number
    number = c_vmo_lu_factors_num_delayed_pivots(factors=factors%pointer)
  end function

  pure function lu_factors_pivot_ratio_1(factors) result(number)
    type(vmo_lu_factors), intent(in) :: factors
    real(c_double) :: number
    number = c_vmo_lu_factors_pivot_ratio(factors=factors%pointer)
  end function

  function lu_analysis_from_factors_1(factors, analysis) result(status)
    type(vmo_lu_factors), intent(in) :: factors
    type(vmo_lu_analysis), intent(inout) :: analysis
    integer :: status
    status = c_vmo_lu_analysis_from_factors(factors=factors%pointer, analysis=analysis%pointer)
  end function

  function factor_dense_1(values, result, row_perm, col_perm, rank, leading, base, &
        options) result(status)
    real(c_double), intent(in) :: values(:, :)
    integer, intent(in), optional :: leading
    integer, intent(in), optional :: base
    type(vmo_options), intent(in), optional :: options
    real(c_double), intent(inout) :: result(:, :)
    integer(c_int32_t), intent(inout) :: row_perm(:)
    integer(c_int32_t), intent(inout) :: col_perm(:)
    integer(c_int32_t), intent(inout) :: rank
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: field
    integer(c_int64_t) :: leading_
    integer(c_int64_t) :: base_
    type(c_ptr) :: options_
    n = int(size(values,2), c_int64_t)
    field = int(VMO_FIELD_REAL, c_int64_t)
    leading_ = int(n, c_int64_t)
    if (present(leading)) leading_ = leading
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'a column of values', size(values, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of values', size(values, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'a column of result', size(result, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of result', size(result, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_factor_dense(n=narrow(n), field=narrow(field), values=values, &
        leading=narrow(leading_), base=narrow(base_), options=options_, result=result, &
        row_perm=row_perm, col_perm=col_perm, rank=rank)
  end function

  function factor_dense_2(values, result, row_perm, col_perm, rank, leading, base, &
        options) result(status)
    complex(c_double_complex), intent(in) :: values(:, :)
    integer, intent(in), optional :: leading
    integer, intent(in), optional :: base
    type(vmo_options), intent(in), optional :: options
    complex(c_double_complex), intent(inout) :: result(:, :)
    integer(c_int32_t), intent(inout) :: row_perm(:)
    integer(c_int32_t), intent(inout) :: col_perm(:)
    integer(c_int32_t), intent(inout) :: rank
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: field
    integer(c_int64_t) :: leading_
    integer(c_int64_t) :: base_
    type(c_ptr) :: options_
    n = int(size(values,2), c_int64_t)
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    leading_ = int(n, c_int64_t)
    if (present(leading)) leading_ = leading
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'a column of values', size(values, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of values', size(values, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'a column of result', size(result, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of result', size(result, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_factor_dense(n=narrow(n), field=narrow(field), values=values, &
        leading=narrow(leading_), base=narrow(base_), options=options_, result=result, &
        row_perm=row_perm, col_perm=col_perm, rank=rank)
  end function

  function factor_dense_3(values, result, row_perm, col_perm, rank, leading, base, &
        options) result(status)
    real(c_double), intent(in) :: values(:, :)
    integer, intent(in), optional :: leading
    integer, intent(in), optional :: base
    type(vmo_options), intent(in), optional :: options
    real(c_double), intent(inout) :: result(:, :)
    integer(c_int64_t), intent(inout) :: row_perm(:)
    integer(c_int64_t), intent(inout) :: col_perm(:)
    integer(c_int64_t), intent(inout) :: rank
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: field
    integer(c_int64_t) :: leading_
    integer(c_int64_t) :: base_
    type(c_ptr) :: options_
    n = int(size(values,2), c_int64_t)
    field = int(VMO_FIELD_REAL, c_int64_t)
    leading_ = int(n, c_int64_t)
    if (present(leading)) leading_ = leading
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'a column of values', size(values, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of values', size(values, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'a column of result', size(result, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of result', size(result, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_factor_dense_i64(n=n, field=narrow(field), values=values, leading=leading_, &
        base=narrow(base_), options=options_, result=result, row_perm=row_perm, col_perm=col_perm, &
        rank=rank)
  end function

  function factor_dense_4(values, result, row_perm, col_perm, rank, leading, base, &
        options) result(status)
    complex(c_double_complex), intent(in) :: values(:, :)
    integer, intent(in), optional :: leading
    integer, intent(in), optional :: base
    type(vmo_options), intent(in), optional :: options
    complex(c_double_complex), intent(inout) :: result(:, :)
    integer(c_int64_t), intent(inout) :: row_perm(:)
    integer(c_int64_t), intent(inout) :: col_perm(:)
    integer(c_int64_t), intent(inout) :: rank
    integer :: status
    integer(c_int64_t) :: n
    integer(c_int64_t) :: field
    integer(c_int64_t) :: leading_
    integer(c_int64_t) :: base_
    type(c_ptr) :: options_
    n = int(size(values,2), c_int64_t)
    field = int(VMO_FIELD_COMPLEX, c_int64_t)
    leading_ = int(n, c_int64_t)
    if (present(leading)) leading_ = leading
    base_ = int(1, c_int64_t)
    if (present(base)) base_ = base
    options_ = c_null_ptr
    if (present(options)) options_ = options%pointer
    status = VMO_OK
    call need(status, 'a column of values', size(values, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of values', size(values, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'a column of result', size(result, 1, kind=c_int64_t), int(n, c_int64_t), &
        exactly=.true.)
    call need(status, 'a row of result', size(result, 2, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'row_perm', size(row_perm, kind=c_int64_t), int(n, c_int64_t))
    call need(status, 'col_perm', size(col_perm, kind=c_int64_t), int(n, c_int64_t))
    if (status /= VMO_OK) return
    status = c_vmo_factor_dense_i64(n=n, field=narrow(field), values=values, leading=leading_, &
        base=narrow(base_), options=options_, result=result, row_perm=row_perm, col_perm=col_perm, &
        rank=rank)
  end function
end module vmo
