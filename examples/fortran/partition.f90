! Splits a hypergraph in two.
program partition
  use vmo
  implicit none

  ! Two nets of three vertices, and one that ties them together.
  integer :: net_ptr(4) = [1, 4, 7, 9], pins(8) = [1, 3, 5, 2, 4, 6, 5, 6], part(6)

  if (vmo_partition(6, net_ptr, pins, 2, part) < 0) error stop vmo_last_error()
  print '(a, *(1x, i0))', 'with the first vertex:', pack([2, 3, 4, 5, 6], part(2:) == part(1))
end program partition
