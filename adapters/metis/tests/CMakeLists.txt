# The mesh program, which looks for METIS as most projects do.
cmake_minimum_required(VERSION 3.18)
project(mesh C)

find_path(METIS_INCLUDE_DIR metis.h REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)
add_executable(mesh mesh.c)
target_include_directories(mesh PRIVATE "${METIS_INCLUDE_DIR}")
target_link_libraries(mesh PRIVATE "${METIS_LIBRARY}")
