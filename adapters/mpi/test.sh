#!/bin/sh
# Installs the libraries for MPI, and runs C, Fortran and SuperLU_DIST programs on several ranks.
# Run `cargo test` first.
#
# MPICC, MPIFORT and MPIEXEC name another MPI; SuperLU_DIST is then left out, since it is built with
# the default one. BUILT names another folder that holds cargo's libvmo.a and libvmo.so, and RANKS
# other numbers of ranks.
set -eu
cd "$(dirname "$0")/../.."
target=${CARGO_TARGET_DIR:-target}
unset VMO_PRESET
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# shellcheck source=adapters/mpi/launch.sh
. adapters/mpi/launch.sh
cc=${MPICC:-mpicc} fortran=${MPIFORT:-mpifort} tests=$PWD/adapters/mpi/tests
prefix=$scratch/prefix
lib=$prefix/lib

# Messages are split at a length that these small grids pass many times over.
build() {
    make --silent "$@" PREFIX="$prefix" BUILT="${BUILT:-$target/debug/deps}" OUT="$target/tmp/mpi" \
        PROGRAM=/bin/sh LDCONFIG=true PETSC= CFLAGS='-O2 -Werror -pedantic -DVMO_MPI_LONGEST_MESSAGE=20001'
}
build MPICC=absent-mpicc 2>&1 | grep -qF 'No absent-mpicc was found'
build install MPICC="$cc"

exported() { nm --dynamic --defined-only "$lib/$1" | sed -n 's/.* T //p' | grep -v '^_' | LC_ALL=C sort | xargs; }
[ "$(exported libvmo_mpi.so)" = "$(printf 'vmo_mpi_%s\n' fortran_order fortran_tree_nodes order_cholesky \
    order_cholesky_i64 tree_nodes | xargs)" ]
[ "$(exported libvmo_parmetis_i64.so)" = "PARMETIS_V3_NODEND ParMETIS_V32_NodeND ParMETIS_V3_NodeND \
parmetis_v3_nodend parmetis_v3_nodend_ parmetis_v3_nodend__" ]
[ "$(readelf --dynamic "$lib/libvmo.so" | grep -c 'NEEDED.*mpi')" = 0 ]

export PKG_CONFIG_PATH="$lib/pkgconfig" LD_LIBRARY_PATH="$lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
flags=$(pkg-config --cflags --libs vmo_mpi)
compile() { "$cc" -std=gnu11 -O1 -Wall -Wextra -Werror "$@"; }
# shellcheck disable=SC2086 # The flags are meant to be split.
{
    compile "$tests/native.c" $flags -o "$scratch/native"
    compile -DWIDE "$tests/native.c" $flags -o "$scratch/native_i64"
    compile "$tests/drop_in.c" -L"$lib" -lvmo_parmetis -o "$scratch/drop_in"
    compile -DWIDE "$tests/drop_in.c" -L"$lib" -lvmo_parmetis_i64 -o "$scratch/drop_in_i64"
}
FC=$fortran CC=$cc cmake -S examples/mpi -B "$scratch/examples" -DCMAKE_PREFIX_PATH="$prefix" \
    -DCMAKE_C_FLAGS='-Wall -Wextra -Werror' -DCMAKE_Fortran_FLAGS='-Wall -Wextra -Werror' >/dev/null
cmake --build "$scratch/examples" >/dev/null
# shellcheck disable=SC2086
"$fortran" -std=f2018 -Wall -Wextra -Werror -fcheck=bounds,pointer -J"$scratch" -I"$scratch/examples/vmo_modules" \
    "$(pkg-config --variable=fortran_source vmo_mpi)" "$tests/module.f90" \
    "$scratch/examples/libvmo_fortran.a" $flags -o "$scratch/module"

for ranks in ${RANKS:-1 2 3 6}; do
    echo "$ranks ranks"
    run "$ranks" "$scratch/native"
    digest=$(printed digest)
    run "$ranks" "$scratch/native_i64"
    [ "$(printed digest)" = "${digest:?}" ] || fail "the width or the base changed the order"
    run "$ranks" "$scratch/module"
    run "$ranks" "$scratch/drop_in"
done
run 3 "$scratch/drop_in_i64"
run 2 env VMO_LOG=1 VMO_PRESET=fast "$scratch/drop_in"
says "preset fast"
digest=$(printed digest)
run 2 env VMO_LOG=1 VMO_PRESET=best "$scratch/drop_in"
says "VMO_PRESET is ignored"
[ "$(printed digest)" != "${digest:?}" ] || fail "the preset did not change the order"
for example in c fortran; do
    run 2 "$scratch/examples/cholesky_$example"
    says "2 leaves; the root holds"
done

if [ -z "${MPICC-}" ]; then
    compile -isystem /usr/include/superlu-dist "$tests/superlu.c" -lsuperlu_dist -o "$scratch/superlu"
    # The first grid is small enough to be gathered, and the second is not.
    for case in '6 12' '4 34'; do
        ranks=${case% *} side=${case#* }
        run "$ranks" "$scratch/superlu" "$side" serial
        by_degree=$(printed megaflops)
        run "$ranks" env VMO_LOG=1 LD_PRELOAD="$lib/libvmo_parmetis.so" "$scratch/superlu" "$side"
        says "vmo ordered $((side * side * side)) vertices on 4 ranks"
        echo "SuperLU_DIST, side $side: $(printed megaflops) megaflops, and $by_degree by minimum degree"
        [ "$(printed megaflops)" -lt "$by_degree" ] || fail "it fills more than minimum degree"
    done
fi

build uninstall
[ -z "$(find "$prefix" ! -type d)" ]
echo ok
