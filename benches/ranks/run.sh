#!/bin/sh
# The ordering across MPI ranks on this machine, with one thread a rank, beside serial METIS.
#
#     make && benches/ranks/run.sh [MATRIX.mtx[.gz]]...
#
# Without files it takes a grid of 80^3. RANKS lists the numbers of ranks [2 6 16], and OUT names the
# folder of the libraries [target/release/c]. It needs Linux, an MPI and libmetis-dev.
#
# Flops and speed are over METIS's, and the speed means something only if each rank has a core. Memory
# is the most that a rank adds to its resident peak, over the bytes of the whole graph. The last
# column is the largest subtree over their mean.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
out=$(cd "${OUT:-$root/target/release/c}" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# shellcheck source=adapters/mpi/launch.sh
. "$root/adapters/mpi/launch.sh"
export VMO_NUM_THREADS=1

"${MPICC:-mpicc}" -std=c11 -O2 -Wall -Wextra -Werror -I"$root/include" -I"$root/adapters/mpi" \
    -I"$root/examples/c" "$root/benches/ranks/main.c" -L"$out" -Wl,-rpath,"$out" \
    -lvmo_mpi -lvmo -lmetis -o "$scratch/main"

measure() {
    for ranks in ${RANKS:-2 6 16}; do
        run "$ranks" "$scratch/main" "$@"
        grep '^|' "$scratch/output"
    done
}

echo '| Matrix | Ranks | Flops | Speed | Memory | Largest leaf |'
echo '|---|--:|--:|--:|--:|--:|'
[ $# -gt 0 ] || measure '3D grid'
for file; do
    name=${file##*/}
    gzip -dcf <"$file" >"$scratch/matrix.mtx"
    measure "${name%%.mtx*}" "$scratch/matrix.mtx"
done
