#!/bin/sh
# Runs MUMPS's parallel analysis, SuperLU_DIST and PETSc from conda-forge, each with the ParMETIS that
# it comes with and then with the drop-in preloaded, and prints a table of docs/performance.md.
#
#   adapters/mpi/try-solvers.sh FOLDER
#
# FOLDER is a conda environment, which micromamba creates if it is not there. That installs ParMETIS,
# whose licence restricts commercial use, so no test needs this script. Run `make` first.
set -eu
env=$(realpath -m "${1:?name a folder for the environment}")
cd "$(dirname "$0")/../.."
target=${CARGO_TARGET_DIR:-target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# shellcheck source=adapters/mpi/launch.sh
. adapters/mpi/launch.sh
side=${SIDE:-40}

[ -d "$env" ] || micromamba create -y -p "$env" -c conda-forge mumps-mpi superlu_dist petsc openmpi
# The environment's wrapper would call a compiler that the environment does not hold.
export OMPI_CC="${CC:-cc}" MPIEXEC="$env/bin/mpiexec"
make --silent mpi MPICC="$env/bin/mpicc" BUILT="${BUILT:-$target/release}" OUT="$scratch/c"
for link in mumps:dmumps superlu:superlu_dist petsc:petsc; do
    "$env/bin/mpicc" -std=gnu11 -O1 -Wall -Wextra -Werror -isystem "$env/include" \
        -isystem "$env/include/superlu-dist" \
        "adapters/mpi/tests/${link%:*}.c" -L"$env/lib" "-l${link#*:}" -Wl,-rpath,"$env/lib" \
        -o "$scratch/${link%:*}"
done

# compare TITLE FIGURE RANKS PROGRAM OPTIONS...
compare() {
    title=$1 figure=$2 ranks=$3 program=$scratch/$4
    shift 4
    run "$ranks" "$program" "$side" "$@"
    theirs=$(printed "$figure")
    run "$ranks" env VMO_LOG=1 LD_PRELOAD="$scratch/c/libvmo_parmetis.so" "$program" "$side" "$@"
    says "vmo ordered"
    echo "| $title | $ranks | $figure | $theirs | $(printed "$figure") |"
}

echo '| solver | ranks | figure | ParMETIS | vmo |'
echo '|---|---|---|---|---|'
for count in ${RANKS:-2 6}; do
    compare MUMPS megaflops "$count" mumps
    compare SuperLU_DIST megaflops "$count" superlu
    compare PETSc separators "$count" petsc -ksp_type preonly -pc_type cholesky \
        -pc_factor_mat_solver_type mumps -mat_mumps_icntl_28 2 -mat_mumps_icntl_29 2
done
