#!/usr/bin/env bash
# Runs unmodified hosts under the drop-in for METIS. tests/abi has the tests of its single calls.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=${CARGO_TARGET_DIR:-target}
sources=$PWD/adapters/metis/tests
rm -rf "$target/tmp/metis"
mkdir -p "$target/tmp/metis"
work=$(realpath "$target/tmp/metis")
venv=$(realpath "$target")/pymetis
narrow=$work/prefix/lib/libvmo_metis.so
wide=$work/prefix/lib/libvmo_metis_i64.so
own=$work/prefix/lib/vmo/metis
flags=(-std=c11 -Wall -Wextra -pedantic -Werror -O1)
unset VMO_LOG VMO_PRESET VMO_ONLY_ORDERINGS VMO_METIS_VERSION

# The build that the other tests use.
[ -n "${BUILT:-}" ] || cargo test --locked --no-run --test abi
make --silent install BUILT="${BUILT:-$target/debug/deps}" PROGRAM="$(type -P true)" LDCONFIG=true \
    OUT="$target/tmp/metis/out" PREFIX="$work/prefix" DESTDIR=
cd "$work"

# Runs a command, after any settings of the environment, into the files `printed` and `log`.
logged() {
    env VMO_LOG=1 "$@" >printed 2>log || { cat log >&2; return 1; }
}

# So many lines of the log match a pattern.
expect() {
    [ "$(grep -cE "$2" log)" = "$1" ] || { cat log >&2; echo "expected $1 of: $2" >&2; return 1; }
}

echo "A mesh program"
cc "${flags[@]}" "$sources/mesh.c" -lmetis -o mesh
./mesh >with_metis
for prefix in "$own" "${own}_i64"; do
    cmake -S "$sources" -B build --fresh -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_FLAGS="${flags[*]}" >/dev/null
    cmake --build build --clean-first >/dev/null
    logged build/mesh
    cmp printed with_metis
    expect 8 'METIS_PartMesh.*6 parts.* cut [0-9]+\): answered by vmo, as the caller has no other METIS: METIS_OK in [0-9.]+ s$'
done
logged LD_LIBRARY_PATH="$own/lib" VMO_PRESET=quality ./mesh
cmp printed with_metis
expect 8 'METIS_PartMesh.*preset quality.*has no other METIS'
logged LD_PRELOAD="$narrow" VMO_PRESET=best ./mesh
cmp printed with_metis
expect 8 'METIS_PartMesh.*VMO_PRESET is ignored.*in place of .*libmetis'
# METIS's mesh calls make several of its others, and none of those may come back to vmo.
logged LD_PRELOAD="$narrow" VMO_ONLY_ORDERINGS=1 ./mesh
expect 8 'METIS_PartMesh.*passed on to .*VMO_ONLY_ORDERINGS is set'
expect 0 METIS_PartGraph
logged LD_PRELOAD="$wide" ./mesh
cmp printed with_metis
expect 8 'METIS_PartMesh.*passed on to .*its indices have 32 bits'
logged LD_PRELOAD="$narrow" VMO_LOG=0 ./mesh
expect 0 .

echo "Three METISes in one process"
shared() {
    cc "${flags[@]}" -shared -fPIC -L. -Wl,-rpath,"$work" "$@"
}
shared "$sources/release_4.c" -o libcoinmetis.so
shared "$sources/release_4.c" -DPLUGIN -lcoinmetis -o old.so
shared "$sources/release_5_2.c" -ldl -o libnewer.so
shared "$sources/balance.c" -DREAL=double -DUFACTOR=17 -lnewer -o new.so
shared "$sources/balance.c" -DREAL=float -DUFACTOR=16 -lmetis -o usual.so
cc "${flags[@]}" "$sources/plugins.c" -ldl -o plugins
for preloaded in "$narrow" "$narrow:$wide"; do
    logged LD_PRELOAD="$preloaded" ./plugins ./old.so ./new.so ./usual.so
    expect 2 'METIS_NodeND.*passed on to .*libcoinmetis.*not of release 5'
    expect 8 'METIS_PartGraphRecursive.*answered by vmo in place of .*libnewer'
    expect 8 'METIS_PartGraphRecursive.*answered by vmo in place of .*libmetis'
done
logged LD_PRELOAD="$wide" ./plugins ./old.so
expect 2 'passed on'

echo "Callers without a METIS"
shared "$sources/balance.c" -DREAL=double -DUFACTOR=17 "$narrow" -Wl,-rpath,"${narrow%/*}" -o alone.so
logged VMO_METIS_VERSION=5.2 ./plugins ./alone.so
expect 4 'real_t is double'
logged LD_LIBRARY_PATH="$own/lib" ./plugins ./usual.so
expect 8 'METIS_PartGraphRecursive.*has no other METIS'

echo "pymetis"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$sources/requirements.txt"
"$venv/bin/ruff" check --quiet --no-cache "$sources"
"$venv/bin/mypy" --strict --no-error-summary --cache-dir "$venv/mypy" "$sources"
host=("$venv/bin/python" -B "$sources/with_pymetis.py")
"${host[@]}" >with_metis
logged LD_PRELOAD="$narrow" "${host[@]}"
cmp printed with_metis
expect 3 'METIS_(PartGraph|NodeND).*passed on to .*pymetis.*its indices have 64 bits'
logged LD_PRELOAD="$wide" "${host[@]}"
expect 3 'METIS_(PartGraph|NodeND).*1600 vertices.*answered by vmo in place of .*pymetis.*METIS_OK'
