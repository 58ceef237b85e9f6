! vmo across MPI ranks, for Fortran 2018 with mpi_f08.
!
! Compile vmo.f90 and then this file with your program, and link with -lvmo_mpi -lvmo. The calls mean
! what vmo_mpi.h says. The number of rows is size(row_ptr) - 1, index arrays are all of 32 bits or all
! of 64, and an array that is too short on one rank is an error on all.
module vmo_mpi
  use, intrinsic :: iso_c_binding
  use mpi_f08, only: MPI_Comm
  use vmo, only: vmo_options
  implicit none
  private

  public :: vmo_mpi_order_cholesky, vmo_mpi_tree_nodes

  interface vmo_mpi_order_cholesky
    module procedure order_i32, order_i64
  end interface

  interface
    function c_order(comm, is_wide, lengths, row_ptr, col_idx, options, perm, inverse, tree_sizes) &
      bind(c, name='vmo_mpi_fortran_order')
      import
      integer(c_int), value :: comm
      integer(c_int32_t), value :: is_wide
      integer(c_int64_t), intent(in) :: lengths(5)
      type(*), intent(in) :: row_ptr(*), col_idx(*)
      type(c_ptr), value :: options
      type(*), intent(inout), optional :: perm(*), inverse(*), tree_sizes(*)
      integer(c_int32_t) :: c_order
    end function

    function c_tree_nodes(comm) bind(c, name='vmo_mpi_fortran_tree_nodes')
      import
      integer(c_int), value :: comm
      integer(c_int32_t) :: c_tree_nodes
    end function
  end interface

contains

  function vmo_mpi_tree_nodes(comm) result(nodes)
    type(MPI_Comm), intent(in) :: comm
    integer :: nodes
    nodes = c_tree_nodes(comm%MPI_VAL)
  end function

  function order_i32(comm, row_ptr, col_idx, perm, options, inverse, tree_sizes) result(status)
    type(MPI_Comm), intent(in) :: comm
    integer(c_int32_t), intent(in), contiguous :: row_ptr(:), col_idx(:)
    integer(c_int32_t), intent(inout), contiguous, optional :: perm(:), inverse(:), tree_sizes(:)
    type(vmo_options), intent(in), optional :: options
    integer :: status
    integer(c_int64_t) :: lengths(5)

    lengths = [length(row_ptr), length(col_idx), length(perm), length(inverse), length(tree_sizes)]
    status = c_order(comm%MPI_VAL, 0_c_int32_t, lengths, row_ptr, col_idx, handle(options), perm, &
                     inverse, tree_sizes)
  end function

  function order_i64(comm, row_ptr, col_idx, perm, options, inverse, tree_sizes) result(status)
    type(MPI_Comm), intent(in) :: comm
    integer(c_int64_t), intent(in), contiguous :: row_ptr(:), col_idx(:)
    integer(c_int64_t), intent(inout), contiguous, optional :: perm(:), inverse(:), tree_sizes(:)
    type(vmo_options), intent(in), optional :: options
    integer :: status
    integer(c_int64_t) :: lengths(5)

    lengths = [length(row_ptr), length(col_idx), length(perm), length(inverse), length(tree_sizes)]
    status = c_order(comm%MPI_VAL, 1_c_int32_t, lengths, row_ptr, col_idx, handle(options), perm, &
                     inverse, tree_sizes)
  end function

  ! Negative for an array that is absent.
  pure function length(array)
    type(*), intent(in), optional :: array(:)
    integer(c_int64_t) :: length
    length = -1
    if (present(array)) length = size(array, kind=c_int64_t)
  end function

  ! The pointer that is a handle's one component.
  function handle(options)
    type(vmo_options), intent(in), optional :: options
    type(c_ptr) :: handle
    handle = c_null_ptr
    if (present(options)) handle = transfer(options, handle)
  end function
end module vmo_mpi
