cmake_minimum_required(VERSION 3.13)
project(cholesky CXX)

find_package(vmo 0.2 REQUIRED)
add_executable(cholesky cholesky.cpp)
target_link_libraries(cholesky vmo::vmo)
