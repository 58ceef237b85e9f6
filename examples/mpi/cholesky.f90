! Orders a square grid whose rows are spread over the ranks, and prints the top of its tree.
program cholesky
  use mpi_f08
  use vmo
  use vmo_mpi
  implicit none

  integer, parameter :: side = 300, n = side*side
  integer :: rank, ranks, before, rows, row, point, next
  integer, allocatable :: row_ptr(:), col_idx(:), perm(:), sizes(:)

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)
  before = rank*(n/ranks)
  rows = merge(n - before, n/ranks, rank == ranks - 1)
  allocate (row_ptr(rows + 1), col_idx(2*rows), perm(rows), sizes(vmo_mpi_tree_nodes(MPI_COMM_WORLD)))

  ! One triangle is enough: each point names its neighbours to the left and below.
  next = 1
  do row = 1, rows
    row_ptr(row) = next
    point = before + row
    if (mod(point - 1, side) > 0) call add(point - 1)
    if (point > side) call add(point - side)
  end do
  row_ptr(rows + 1) = next

  if (vmo_mpi_order_cholesky(MPI_COMM_WORLD, row_ptr, col_idx, perm, tree_sizes=sizes) < 0) &
    error stop vmo_last_error()
  if (rank == 0) print '(i0, a, i0, a, i0, a)', (size(sizes) + 1)/2, ' leaves; the root holds ', &
    sizes(size(sizes)), ' of ', n, ' rows'
  call MPI_Finalize()

contains

  subroutine add(column)
    integer, intent(in) :: column
    col_idx(next) = column
    next = next + 1
  end subroutine
end program cholesky
