#!/bin/sh
# Builds and installs release 0.1 from its commit, and checks today's code against it: programs that
# were linked to it run on today's libraries, and today's program reads what it writes. This needs a
# clone with history. tests/abi/released.rs has the checks that need none.
#
# BUILT and PROGRAM name an existing build of today's code, as they do for make.
set -eu
cd "$(dirname "$0")/.."
commit=3141b06c4adf82c5521685a6f948978820160a03
mkdir -p "${CARGO_TARGET_DIR:=target}"
target=$(cd "$CARGO_TARGET_DIR" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
source=$scratch/source old=$scratch/old new=$scratch/new

echo "The copy in tests/abi/releases"
mkdir "$source" "$scratch/copy" "$scratch/work"
git archive "$commit" | tar -xf - -C "$source"
tar -xzf tests/abi/releases/0.1.tar.gz -C "$scratch/copy"
(cd "$scratch/copy" && find . -type f) | while read -r file; do
    cmp "$scratch/copy/$file" "$source/$file"
done
diff -r "$source/tests/cli/samples/0.1" tests/cli/samples/0.1

echo "Building both"
[ -n "${BUILT:-}" ] || cargo test --quiet --locked --no-run --test abi
make --silent install BUILT="${BUILT:-$CARGO_TARGET_DIR/debug/deps}" OUT="$scratch/out" PREFIX="$new" \
    PROGRAM="${PROGRAM:-$CARGO_TARGET_DIR/debug/vmo}" LDCONFIG=true MPICC= PETSC= DESTDIR=
cd "$source"
# The release computes little here, so an unoptimised build does.
built=$target/release-0.1
CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_INCREMENTAL=0 cargo build --quiet --locked --target-dir "$built"
make --silent install BUILT="$built/debug" OUT="$scratch/old-out" PREFIX="$old" LDCONFIG=true DESTDIR=

echo "Its symbols"
cd "$scratch/work"
exported() { nm --dynamic --defined-only "$1" | sed -n 's/.* T //p' | grep -v '^_' | sort; }
for library in libvmo.so.0 libvmo_metis.so libvmo_metis_i64.so; do
    exported "$old/lib/$library" >before
    exported "$new/lib/$library" | comm -23 before - >gone
    if [ ! -s before ] || [ -s gone ]; then
        echo "$library has lost: $(cat gone)" >&2 && exit 1
    fi
done

echo "Its programs"
# Links a program to the release, and runs it on today's libraries.
check() {
    "$@" -I"$old/include" -L"$old/lib" -lvmo -lm -Wl,-z,now -o program
    LD_LIBRARY_PATH=$new/lib ldd program | grep -qF "$new/lib/libvmo.so.0"
    LD_LIBRARY_PATH=$new/lib ./program >/dev/null
}
for file in "$source"/examples/c/*.c "$source"/c_tests/orderings.c "$source"/c_tests/matrices.c \
    "$source"/c_tests/partitions.c; do
    check cc "$file"
done
check cc "$source/c_tests/metis_odd.c" -lvmo_metis
check cc "$source/c_tests/metis_odd.c" -DWIDE -lvmo_metis_i64
check c++ "$source/c_tests/wrappers.cpp"
gfortran -c "$old/include/vmo.f90"
for file in "$source"/examples/fortran/*.f90; do
    check gfortran "$file" vmo.o
done

echo "Its files"
# Every figure that the release prints, today's program prints too.
agree() {
    "$old/bin/vmo" "$@" --json | sed 's/,$//' | sort -u >before
    "$new/bin/vmo" "$@" --json | sed 's/,$//' | sort -u | comm -23 before - >gone
    if [ ! -s before ] || [ -s gone ]; then
        echo "vmo $* no longer gives: $(cat gone)" >&2 && exit 1
    fi
}
cp "$source/data/wheel.mtx" .
"$old/bin/vmo" order wheel.mtx --preset fast -o out --write perm,iperm,tree,matrix >/dev/null
"$old/bin/vmo" layout wheel.mtx -o layout.mtx.gz >/dev/null
agree eval wheel.mtx out.perm
agree info out.mtx
agree info layout.mtx.gz
"$new/bin/vmo" order wheel.mtx --coords layout.mtx.gz >/dev/null
echo ok
