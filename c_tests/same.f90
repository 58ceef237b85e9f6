! same.c, from Fortran. The file and the output count from 0, and the calls from 1.
program same
  use, intrinsic :: iso_fortran_env, only: real64
  use vmo
  implicit none

  integer, allocatable :: ptr(:), indices(:), rows(:), cols(:)
  real(real64), allocatable :: values(:)
  character(4096) :: path
  type(vmo_options) :: options
  integer :: n, preset, file

  call get_command_argument(1, path)
  open (newunit=file, file=path, action='read')
  read (file, *) n
  allocate (ptr(n + 1), rows(n), cols(n))
  read (file, *) ptr
  allocate (indices(ptr(n + 1)), values(ptr(n + 1)))
  read (file, *) indices, values
  ptr = ptr + 1
  indices = indices + 1

  options = vmo_options_new()
  do preset = VMO_PRESET_DEFAULT, VMO_PRESET_PAPER
    if (vmo_options_set_preset(options, preset) /= VMO_OK) error stop vmo_last_error()
    if (vmo_order_cholesky(ptr, indices, rows, options) /= VMO_OK) error stop vmo_last_error()
    print '(i0)', rows - 1
    if (vmo_order_lu(ptr, indices, rows, cols, values, options) /= VMO_OK) error stop vmo_last_error()
    print '(i0)', rows - 1, cols - 1
    if (vmo_order_spmv(n, ptr, indices, rows, cols, options) /= VMO_OK) error stop vmo_last_error()
    print '(i0)', rows - 1, cols - 1
    if (vmo_partition(n, ptr, indices, 5, rows, options=options) /= VMO_OK) error stop vmo_last_error()
    print '(i0)', rows - 1
  end do
  call vmo_options_free(options)
end program same
