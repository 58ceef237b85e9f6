! The calls of the module vmo_mpi, on a path of which each rank holds as many rows.
program module_test
  use, intrinsic :: iso_fortran_env, only: int64
  use mpi_f08
  use vmo
  use vmo_mpi
  implicit none

  integer, parameter :: rows = 50
  integer :: rank, ranks, row, row_ptr(rows + 1), col_idx(rows), perm(rows), inverse(2*rows), status
  integer(int64) :: wide_perm(rows)
  integer, allocatable :: sizes(:), places(:)
  type(vmo_options) :: options
  character(40) :: blame

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)
  row_ptr = [(row, row=1, rows + 1)]
  col_idx = [(max(1, rank*rows + row - 1), row=1, rows)]
  allocate (sizes(vmo_mpi_tree_nodes(MPI_COMM_WORLD)), places(ranks*rows))

  ! An array with a stride is copied in and out.
  status = vmo_mpi_order_cholesky(MPI_COMM_WORLD, row_ptr, col_idx, perm, inverse=inverse(::2), tree_sizes=sizes)
  call check(status == VMO_OK .and. sum(sizes) == ranks*rows .and. all(sizes > 0), 'the tree')
  inverse(:rows) = inverse(::2)
  call MPI_Allgather(inverse, rows, MPI_INTEGER, places, rows, MPI_INTEGER, MPI_COMM_WORLD)
  call check(all(places(perm) == [(rank*rows + row, row=1, rows)]), 'the two permutations')

  status = vmo_mpi_order_cholesky(MPI_COMM_WORLD, int(row_ptr, int64), int(col_idx, int64), wide_perm)
  call check(status == VMO_OK .and. all(wide_perm == perm), '64-bit indices')

  write (blame, '(a, i0, a)') 'rank ', ranks - 1, ':'
  status = vmo_mpi_order_cholesky(MPI_COMM_WORLD, row_ptr, col_idx, perm(:merge(7, rows, rank == ranks - 1)))
  call check(status == VMO_ERROR_ARGUMENT, 'a short array')
  call check(vmo_last_error() == trim(blame)//' perm has 7 items, but needs 50', 'its message')

  options = vmo_options_new()
  if (rank == ranks - 1) status = vmo_options_set_vertex_weights(options, [1, 2])
  status = vmo_mpi_order_cholesky(MPI_COMM_WORLD, row_ptr, col_idx, perm, options)
  call check(index(vmo_last_error(), trim(blame)//' vertex_weights has 2 items') == 1, 'options')
  call vmo_options_free(options)
  call MPI_Finalize()

contains

  subroutine check(holds, subject)
    logical, intent(in) :: holds
    character(*), intent(in) :: subject
    if (.not. holds) error stop subject//': '//vmo_last_error()
  end subroutine
end program module_test
