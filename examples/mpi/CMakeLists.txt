cmake_minimum_required(VERSION 3.13)
project(cholesky C Fortran)

find_package(vmo_mpi 0.2 REQUIRED)
add_executable(cholesky_c cholesky.c)
target_link_libraries(cholesky_c vmo::mpi)
add_executable(cholesky_fortran cholesky.f90)
target_link_libraries(cholesky_fortran vmo::mpi_fortran)
