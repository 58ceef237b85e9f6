cmake_minimum_required(VERSION 3.13)
project(cholesky Fortran)

find_package(vmo 0.2 REQUIRED)
add_executable(cholesky cholesky.f90)
target_link_libraries(cholesky vmo::fortran)
