//! The library as C, C++ and Fortran see it. `packaging/test-packages.txt` lists what this needs.

#![cfg(all(target_os = "linux", feature = "cli", feature = "lu"))]

mod every_call;
mod header;
mod install;
mod programs;
mod released;
mod scarcity;
mod solvers;
mod tools;
mod trials;
