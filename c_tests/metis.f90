! The drop-in from Fortran, without an interface, as MUMPS calls METIS.
program metis
  implicit none
  external :: metis_setdefaultoptions, metis_nodend, metis_partgraphkway, metis_partmeshdual

  ! A star round vertex 1.
  integer :: xadj(5) = [1, 4, 5, 6, 7], adjncy(6) = [2, 3, 4, 1, 1, 1], ones(6) = 1
  integer :: options(40), perm(4), iperm(4), part(4), cut
  ! A strip of four triangles.
  integer :: strip(12) = [1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 6], node_part(6)

  call metis_setdefaultoptions(options)
  call metis_nodend(4, xadj, adjncy, ones, options, perm, iperm)
  if (any(iperm(perm) /= [1, 2, 3, 4]) .or. iperm(1) < 3) error stop 'metis_nodend'
  call metis_partgraphkway(4, 1, xadj, adjncy, ones, ones, ones, 2, [0.5, 0.5], [1.03], options, cut, part)
  if (cut /= 2 .or. count(part == 1) /= 2 .or. count(part == 2) /= 2) error stop 'metis_partgraphkway'
  call metis_partmeshdual(4, 6, [1, 4, 7, 10, 13], strip, ones, ones, 2, 2, [0.5, 0.5], options, cut, part, node_part)
  if (cut /= 1 .or. sum(part) /= 6 .or. sum(node_part) /= 9) error stop 'metis_partmeshdual'
end program metis
