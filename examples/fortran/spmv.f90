! Reorders a matrix for products, multiplies in the new order, and brings the result back.
program spmv
  use, intrinsic :: iso_fortran_env, only: real64
  use vmo
  implicit none

  integer :: row_ptr(4) = [1, 3, 4, 6], col_idx(5) = [1, 4, 2, 3, 4]
  real(real64) :: values(5) = [1, 2, 3, 4, 5], x(4) = [1, 10, 100, 1000], y(3)
  integer :: row_perm(3), col_perm(4), ptr(4), idx(5), i
  real(real64) :: new_values(5), new_x(4), new_y(3)

  if (vmo_order_spmv(4, row_ptr, col_idx, row_perm, col_perm) < 0) error stop vmo_last_error()
  if (vmo_permute_csr(4, row_ptr, col_idx, row_perm, col_perm, ptr, idx, values, new_values) < 0) &
    error stop vmo_last_error()
  if (vmo_permute_vector(col_perm, x, new_x) < 0) error stop vmo_last_error()
  do i = 1, 3
    new_y(i) = dot_product(new_values(ptr(i):ptr(i + 1) - 1), new_x(idx(ptr(i):ptr(i + 1) - 1)))
  end do
  if (vmo_unpermute_vector(row_perm, new_y, y) < 0) error stop vmo_last_error()
  print '(a, 3(1x, i0))', 'y =', nint(y)
end program spmv
