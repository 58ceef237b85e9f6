#!/bin/sh
# Installs the plug-in, and runs programs that know nothing of vmo under it. Run `cargo test` first.
#
# PETSC names another PETSc as it does for make, and MPIEXEC its launcher. BUILT names another
# folder that holds cargo's libvmo.a and libvmo.so.
set -eu
cd "$(dirname "$0")/../.."
target=${CARGO_TARGET_DIR:-target}
PETSC=${PETSC:-PETSc}
out=$target/tmp/petsc
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

make --silent petsc PETSC="$PETSC" BUILT="${BUILT:-$target/debug/deps}" OUT="$out" \
    CFLAGS='-O2 -Werror -pedantic'
cp -P "$out"/libvmo.so* "$out/libvmo_petsc.so" "$scratch"
exported=$(nm --dynamic --defined-only "$scratch/libvmo_petsc.so" | sed -n 's/.* T //p' | grep -v '^_')
[ "$exported" = PetscDLLibraryRegister_vmo_petsc ]

for program in solve partition mesh; do
    # shellcheck disable=SC2046 # The flags are meant to be split.
    $(pkg-config --variable=ccompiler "$PETSC") -std=gnu11 -Wall -Wextra -Werror \
        $(pkg-config --cflags-only-I "$PETSC" | sed -E 's/(^| )-I/ -isystem /g') \
        "adapters/petsc/tests/$program.c" $(pkg-config --libs "$PETSC") -lm \
        "-Wl,-rpath,$(pkg-config --variable=libdir "$PETSC")" -o "$scratch/$program"
done

# Open MPI: shared memory and loopback only, more ranks than cores, and root if that is who we are.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo \
    OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_mpi_yield_when_idle=1 \
    OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe \
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OPENBLAS_NUM_THREADS=1

# launch RANKS PROGRAM OPTIONS...: runs it, and keeps what it prints.
launch() {
    ranks=$1 program=$2
    shift 2
    last="$program $* on $ranks ranks"
    set -- "$scratch/$program" -dll_append "$scratch/libvmo_petsc.so" -malloc_debug -malloc_dump "$@"
    [ "$ranks" = 1 ] || set -- "${MPIEXEC:-mpiexec}" -n "$ranks" "$@"
    timeout 300 "$@" >"$scratch/output" 2>&1 </dev/null
}

fail() {
    grep -v "Configure options" "$scratch/output" | tail -n 60 >&2
    echo "FAILED: $last: $1" >&2
    exit 1
}

run() {
    launch "$@" || fail "it ended with an error"
    ! grep -qE '^\[ *[0-9]+\] *[0-9]+ bytes' "$scratch/output" || fail "it leaked memory"
}

printed() { sed -n "s/^$1 //p" "$scratch/output"; }
expect() { test "$(printed "$1")" "$2" "$3" || fail "expected $*"; }
says() { grep -qF -- "$1" "$scratch/output" || fail "it did not say: $1"; }

refused() {
    message=$1
    shift
    ! launch "$@" || fail "it should have failed"
    says "$message"
}

solves() {
    run "$@"
    expect solved = 1
}

direct() { solves 1 solve -ksp_type preonly "$@"; }

echo "PETSc $(pkg-config --modversion "$PETSC"): orderings"
for case in '-pc_type lu' '-pc_type cholesky' '-pc_type lu -side 8 -block 3' \
    '-pc_type lu -side 8 -block 3 -mat_type baij'; do
    # shellcheck disable=SC2086 # A case is several options.
    set -- $case
    direct "$@" -pc_factor_mat_ordering_type nd
    own=$(printed entries)
    direct "$@" -pc_factor_mat_ordering_type vmo
    expect entries -lt "$own"
    echo "  $case: $(printed entries) entries, and $own under nd"
done
set -- -pc_type lu -pc_factor_mat_ordering_type vmo
direct "$@"
by_default=$(printed entries)
direct "$@" -vmo_preset paper -vmo_seed 7 -vmo_threads 2 -info
says "vmo ordered 1728 rows under the preset paper"
expect entries -gt "$by_default"
# This preset parts the rows of an i-node.
direct "$@" -vmo_preset paper -side 8 -block 7
direct "$@" -side 1
refused "Unknown option" 1 solve "$@" -vmo_preset best
refused "-vmo_threads is -3" 1 solve "$@" -vmo_threads -3
refused "under the limit of 20000" 1 solve "$@" -vmo_memory_limit 2e4
refused "-vmo_memory_limit is -1" 1 solve "$@" -vmo_memory_limit -1
direct "$@" -side 22 -vmo_memory_limit 1e9 -vmo_petsc_malloc -vmo_threads 2 -malloc_view
says "vmo_array"
solves 3 solve -pc_type bjacobi -sub_pc_type lu -sub_pc_factor_mat_ordering_type vmo -info
says "vmo ordered 576 rows"

# PETSc's LU does not pivot, so rows out of place need the matching.
set -- -pc_type lu -shift 2
refused "Zero pivot" 1 solve -ksp_type preonly "$@" -pc_factor_mat_ordering_type nd
direct "$@" -pc_factor_mat_ordering_type vmo_lu
expect entries -lt $((by_default * 2))
direct "$@" -side 8 -block 3 -pc_factor_mat_ordering_type vmo_lu
refused "needs an AIJ matrix" 1 solve -pc_type lu -mat_type baij -pc_factor_mat_ordering_type vmo_lu

echo "partitions"
set -- -mat_partitioning_type vmo
# Three planes cut the 12 x 12 x 12 grid into eight cubes of 216 points, through 432 edges. Slabs
# would cut 1,008.
run 1 partition "$@" -mat_partitioning_view
expect heaviest -le 222
expect cut -le 600
says "edge cut $(printed cut), imbalance $(awk "BEGIN { print $(printed heaviest) / 216 - 1 }")"
digest=$(printed digest)
run 3 partition "$@"
expect digest = "$digest"
run 3 partition "$@" -idle_rank 0
expect digest = "$digest"
run 3 partition "$@" -idle_rank 1 -heavy 9 -vmo_imbalance 0.01
expect heaviest -le 436
run 2 partition "$@" -parts 3 -first_share 50
expect first -ge 838
expect first -le 890
# No strong edge need be cut.
run 2 partition "$@" -strength 50 -mat_partitioning_use_edge_weights
expect cost = "$(printed cut)"
run 2 partition "$@" -side 8 -block 3 -mat_type baij
expect rows = 1536
expect split_blocks = 0
expect heaviest -le 198
run 2 partition "$@" -side 2 -parts 20
expect heaviest = 1
refused "vmo: vertex_weights[0] is -1" 1 partition "$@" -heavy -1
run 3 partition "$@" -heavy -1 -survive 1
expect failures = 3

run 3 mesh -dm_plex_simplex 0 -dm_plex_box_faces 30,30 -petscpartitioner_type matpartitioning "$@" -info
says "vmo made 3 parts"
expect most_cells -le 309
solves 4 solve -pc_type gamg -pc_gamg_repartition -pc_gamg_process_eq_limit 80 \
    -pc_gamg_mat_partitioning_type vmo -info
says "vmo made"
echo "ok"
