! What the Fortran module adds to the C calls. Built with default integers of 32 and of 64 bits.
module listening
  use, intrinsic :: iso_c_binding
  implicit none

  ! Memory that is handed out from the front, and never used again.
  integer(c_int8_t), target :: stock(100000)
  integer(c_size_t) :: used = 0
contains
  function take(bytes, data) bind(c) result(block)
    integer(c_size_t), value :: bytes
    type(c_ptr), value :: data
    type(c_ptr) :: block
    integer(c_size_t), pointer :: held
    block = c_null_ptr
    if (used + bytes > size(stock)) return
    block = c_loc(stock(used + 1))
    used = used + bytes
    call c_f_pointer(data, held)
    held = held + bytes
  end function

  subroutine give_back(block, bytes, data) bind(c)
    type(c_ptr), value :: block, data
    integer(c_size_t), value :: bytes
    integer(c_size_t), pointer :: held
    call c_f_pointer(data, held)
    if (c_associated(block)) held = held - bytes
  end subroutine

  function count_and_cancel(fraction, data) bind(c) result(cancel)
    real(c_double), value :: fraction
    type(c_ptr), value :: data
    integer(c_int32_t) :: cancel
    integer, pointer :: calls
    call c_f_pointer(data, calls)
    if (fraction >= 0) calls = calls + 1
    cancel = 1
  end function
end module listening

program test_module
  use, intrinsic :: iso_c_binding, only: c_loc, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use listening
  use vmo
  implicit none

  integer, parameter :: ptr(4) = [1, 3, 4, 6], cols(5) = [1, 3, 2, 1, 3]

  call lengths_and_messages()
  call sections_and_kinds()
  call progress()
  call solver()
  call layouts()
  call partitions()
  call graphs_and_meshes()
  call own_memory()
  if (command_argument_count() > 0) call scarcity()

contains

  subroutine own_memory()
    integer(c_size_t), target, volatile :: held
    type(vmo_hypergraph) :: vast
    integer :: perm(3)

    held = 0
    call ok(vmo_set_allocator(take, give_back, c_loc(held)))
    call ok(vmo_order_cholesky(ptr, cols, perm))
    call says(vmo_hypergraph_from_nets(100000, [1], cols(:0), vast), VMO_ERROR_OUT_OF_MEMORY, 'memory')
    call check(used > 0 .and. held == 0, 'accounts')
    call ok(vmo_set_allocator())
    call ok(vmo_set_memory_limit(2_int64**32))
    call check(vmo_memory_limit() == 2_int64**32, 'the limit')
    call says(vmo_hypergraph_from_nets(VMO_MAX_DIMENSION, [1], cols(:0), vast), VMO_ERROR_OUT_OF_MEMORY, 'limit')
    call ok(vmo_set_memory_limit(0_int64))
  end subroutine

  ! Run under a limit on address space, which so many vertices exceed.
  subroutine scarcity()
    type(vmo_hypergraph) :: vast
    call says(vmo_hypergraph_from_nets(VMO_MAX_DIMENSION, [1], cols(:0), vast), VMO_ERROR_OUT_OF_MEMORY, 'memory')
  end subroutine

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (.not. holds) error stop what//': '//vmo_last_error()
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call check(status == VMO_OK, 'a call failed')
  end subroutine

  subroutine says(status, expected, text)
    integer, intent(in) :: status, expected
    character(*), intent(in) :: text
    call check(status == expected, text)
    call check(index(vmo_last_error(), text) > 0, text)
  end subroutine

  subroutine lengths_and_messages()
    integer :: perm(3), other(3)
    type(vmo_ordering) :: ordering
    type(vmo_matrix) :: never_made
    character(20) :: version

    write (version, '(i0, ".", i0, ".", i0)') VMO_VERSION_MAJOR, VMO_VERSION_MINOR, VMO_VERSION_PATCH
    call check(vmo_version() == version, 'version')
    call check(vmo_status_text(VMO_ERROR_CANCELLED)//'.' == 'cancelled.', 'status text')
    call vmo_set_last_error('a[9], b[99], c[] and d[1x] e[')
    call check(vmo_last_error()//'.' == 'a(10), b(100), c[] and d[1x] e[.', 'positions')
    perm = -7
    call says(vmo_order_cholesky(ptr, cols, perm(:2)), VMO_ERROR_ARGUMENT, 'perm has 2 items, but needs 3')
    call says(vmo_order_cholesky(ptr, cols(:4), perm), VMO_ERROR_ARGUMENT, 'col_idx has 4 items, but needs 5')
    call says(vmo_order_cholesky(ptr(:0), cols, perm), VMO_ERROR_ARGUMENT, 'n is -1')
    call says(vmo_order_lu(ptr, cols, perm, other, [1.0_real64]), VMO_ERROR_ARGUMENT, 'values has 1 items')
    call says(vmo_order_cholesky(ptr, [1, 3, 2, 1, 4], perm), VMO_ERROR_INDEX, 'col_idx(5) is 4')
    call says(vmo_invert_permutation([2, 1, 2], perm), VMO_ERROR_INDEX, 'perm(3) is 2, and so is perm(1)')
    call says(vmo_ordering_from_matrix(never_made, VMO_PURPOSE_CHOLESKY, ordering), &
              VMO_ERROR_ARGUMENT, 'matrix is NULL')
    call check(all(perm == -7), 'outputs are left alone')
    call ok(vmo_order_cholesky([1], cols(:0), perm(:0)))
  end subroutine

  subroutine sections_and_kinds()
    integer(int32) :: narrow(2, 3)
    integer(int64) :: wide(3)
    integer :: inverse(3)
    real(real64) :: x(2, 3)
    complex(real64) :: z(3)

    narrow = -7
    call ok(vmo_order_cholesky(int(ptr, int32), int(cols, int32), narrow(2, :)))
    call ok(vmo_order_cholesky(int(ptr, int64), int(cols, int64), wide))
    call check(all(narrow(1, :) == -7) .and. all(narrow(2, :) == wide) .and. sum(wide) == 6, 'kinds')
    call ok(vmo_invert_permutation([2, 0, 1], inverse, base=0))
    call check(all(inverse == [1, 2, 0]), 'base')

    x(1, :) = [10, 20, 30]
    call ok(vmo_permute_vector([3, 1, 2], x(1, :), x(2, :)))
    call check(all(nint(x(2, :)) == [30, 10, 20]) .and. all(nint(x(1, :)) == [10, 20, 30]), 'strides')
    call ok(vmo_unpermute_vector([3, 1, 2], cmplx([30, 10, 20], [3, 1, 2], real64), z))
    call check(all(nint(real(z)) == [10, 20, 30]) .and. all(nint(aimag(z)) == [1, 2, 3]), 'complex items')
  end subroutine

  subroutine progress()
    type(vmo_options) :: options
    integer, target :: calls
    integer :: perm(3)

    calls = 0
    options = vmo_options_new()
    call ok(vmo_options_set_progress(options, count_and_cancel, c_loc(calls)))
    call says(vmo_order_cholesky(ptr, cols, perm, options), VMO_ERROR_CANCELLED, 'cancelled')
    call ok(vmo_options_set_progress(options))
    call ok(vmo_options_set_groups(options, [1, 0, 2]))
    call ok(vmo_order_cholesky(ptr, cols, perm, options))
    call check(calls == 1 .and. all(perm == [2, 1, 3]), 'progress and groups')
    call ok(vmo_options_set_groups(options, perm(:0)))
    call ok(vmo_order_cholesky([1, 1], cols(:0), perm, options))
    call vmo_options_free(options)
    call vmo_options_free(options)
  end subroutine

  subroutine solver()
    complex(real64), parameter :: i = (0, 1), values(5) = i*[1, 5, 2, 4, 1]
    type(vmo_matrix) :: matrix
    type(vmo_lu_factors) :: lu
    complex(real64) :: b(3, 2), x(3, 2), tall(4, 2)
    real(real64) :: error, reals(3), dense(2, 2)
    integer :: mates(3), rank, rows(2), columns(2)

    call ok(vmo_matrix_from_csr(3, ptr, cols, values, matrix))
    call ok(vmo_matrix_match_diagonal(matrix, mates, rank=rank))
    call check(all(mates == [3, 2, 1]) .and. rank == 3, 'matching')
    call ok(vmo_lu_factors_from_matrix(matrix, lu))
    b = reshape([6, 2, 5, 12, 4, 10], shape(b))
    call ok(vmo_lu_factors_solve(lu, b, x, backward_error=error))
    call check(all(abs(x(:, 1) + i) < 1e-14) .and. all(abs(x(:, 2) + 2*i) < 1e-14) .and. error < 1e-14, 'solve')
    call ok(vmo_lu_factors_solve(lu, cmplx([5, 2, 6], 0, real64), x(:, 1), VMO_TRANSPOSE_CONJUGATE))
    call check(all(abs(x(:, 1) - i) < 1e-14), 'conjugate solve')
    call says(vmo_lu_factors_solve(lu, b, tall), VMO_ERROR_ARGUMENT, 'a column of x has 4 items, but needs 3')
    call says(vmo_lu_factors_solve(lu, real(b(:, 1)), reals), VMO_ERROR_ARGUMENT, 'VMO_FIELD_COMPLEX')
    call ok(vmo_matrix_set_values(matrix))
    call check(vmo_matrix_field(matrix) == VMO_FIELD_PATTERN, 'pattern')
    call vmo_lu_factors_free(lu)
    call vmo_matrix_free(matrix)

    call ok(vmo_factor_dense(reshape([1, 2, 2, 4]*1.0_real64, [2, 2]), dense, rows, columns, rank))
    call check(rank == 1 .and. rows(1) == 2 .and. columns(1) == 2 .and. nint(dense(1, 1)) == 4, 'dense')
  end subroutine

  subroutine layouts()
    type(vmo_layout) :: layout
    type(vmo_clustering) :: clustering
    real(real32) :: points(4, 3), centres(4, 2)
    integer :: labels(3)

    call ok(vmo_layout_from_coordinates(reshape([0, 0, 0, 100, 0, 1]*1.0_real64, [2, 3]), layout))
    call ok(vmo_layout_get_coordinates(layout, points))
    call ok(vmo_clustering_from_layout(layout, 2, clustering))
    call ok(vmo_clustering_get_labels(clustering, labels))
    call ok(vmo_clustering_get_centres(clustering, centres))
    call check(labels(1) == labels(3) .and. labels(1) + labels(2) == 3, 'labels')
    call check(all(abs(centres(:, labels(2)) - points(:, 2)) < 1e-6), 'centres')
    call vmo_clustering_free(clustering)
    call vmo_layout_free(layout)
  end subroutine

  subroutine partitions()
    type(vmo_hypergraph) :: ring
    type(vmo_partitioner) :: partitioner
    type(vmo_partitioning) :: found
    integer(int64) :: weights(2)
    integer :: part(4)

    call ok(vmo_hypergraph_from_graph([1, 2, 3, 4, 5], [2, 3, 4, 1], ring, edge_costs=[9, 1, 9, 2]))
    call ok(vmo_partitioning_from_hypergraph(ring, 2, found))
    call ok(vmo_partitioning_get_parts(found, part))
    call check(vmo_partitioning_cut(found) == 3 .and. part(1) == part(2) .and. sum(part) == 6, 'cut')
    call vmo_partitioning_free(found)
    call ok(vmo_partitioner_from_hypergraph(ring, partitioner))
    call ok(vmo_partitioning_from_partitioner(partitioner, 2, found, shares=[1, 3]*1.0_real64))
    call ok(vmo_partitioning_get_part_weights(found, weights))
    call check(all(weights == [1, 3]), 'shares')
    call vmo_partitioning_free(found)
    call vmo_partitioner_free(partitioner)
    call vmo_hypergraph_free(ring)
  end subroutine

  subroutine graphs_and_meshes()
    integer :: xadj(5) = [1, 2, 4, 6, 7], adjncy(6) = [2, 1, 3, 2, 4, 3], part(4), node_part(6)
    integer :: strip(12) = [1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 6]
    integer(int64) :: cut

    cut = 0
    call ok(vmo_partition_graph(xadj, adjncy, 2, part, constraints=2, &
                                vertex_weights=[1, 1, 1, 1, 1, 0, 1, 0], objective=cut))
    call check(cut == 2 .and. part(1) /= part(2) .and. sum(part) == 6, 'two weights')
    call check(vmo_partition_graph(xadj, adjncy, 2, part, constraints=2, vertex_weights=[1, 1, 1, 1]) &
               == VMO_ERROR_ARGUMENT, 'too few weights')
    call ok(vmo_partition_mesh(6, [1, 4, 7, 10, 13], strip, VMO_MESH_DUAL, 2, part, node_part, &
                               common_nodes=2, vertex_weights=[1, 1, 1, 1], objective=cut))
    call check(cut == 1 .and. node_part(1) == part(1) .and. node_part(6) == part(4), 'mesh')
    call check(vmo_partition_mesh(6, [1, 4, 7, 10, 13], strip, VMO_MESH_NODAL, 2, part, node_part, &
                                  vertex_weights=[1, 1, 1, 1]) == VMO_ERROR_ARGUMENT, 'weights of nodes')
  end subroutine
end program test_module
