#!/bin/sh
# Builds vmo for Linux on aarch64, and runs it under QEMU on an x86-64 machine:
#
#   1. the tests of the kernels, which use NEON there, and of the runtime;
#   2. a C program, linked against the unpacked archive;
#   3. each ordering, partition and layout, whose files must equal those of this machine's vmo.
#
# Arguments are further matrix files to compare on. VMO names a vmo for this machine that was built
# from the same source; without it one is built. Needs Debian's gcc-aarch64-linux-gnu,
# libc6-dev-arm64-cross and qemu-user.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/matrices" "$scratch/unpacked"
cp "$root/data/wheel.mtx" "$@" "$scratch/matrices"
[ -z "${VMO:-}" ] || VMO=$(realpath "$VMO")
cd "$root"

target=aarch64-unknown-linux-gnu gnu=aarch64-linux-gnu
for tool in $gnu-gcc qemu-aarch64; do
    if ! command -v "$tool" >/dev/null; then
        echo "No $tool. Install gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user." >&2
        exit 1
    fi
done
if [ -z "${VMO:-}" ]; then
    cargo build --quiet --locked --release
    VMO=${CARGO_TARGET_DIR:-target}/release/vmo
fi
rust=$(tools/rust-for.sh $target)
export PATH="$rust:$PATH" CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-target}/cross" \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$gnu-gcc \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 QEMU_LD_PREFIX=/usr/$gnu

echo "the kernels and the runtime"
cargo test --quiet --locked --target $target --lib --no-default-features -- kernels:: runtime:: \
    >"$scratch/tests" || { cat "$scratch/tests" && exit 1; }
grep -E '^test result: ok. [1-9]' "$scratch/tests"

echo "the archive"
make --silent archive RUST_TARGET=$target ARCHIVE="$scratch/vmo.tar.gz" MPICC= \
    CC=$gnu-gcc LD=$gnu-ld AR=$gnu-ar NM=$gnu-nm OBJCOPY=$gnu-objcopy >/dev/null
prefix=$scratch/unpacked
tar -xzf "$scratch/vmo.tar.gz" -C "$prefix" --strip-components=1
$gnu-objdump --disassemble "$prefix/lib/libvmo.so" | grep -qE 'fmul[[:space:]]+v[0-9]+\.4s'
for library in "$prefix/lib/libvmo.so" "$prefix/lib/libvmo.a"; do
    $gnu-gcc examples/c/cholesky.c -I"$prefix/include" "$library" -lm -Wl,-rpath,"$prefix/lib" \
        -o "$scratch/cholesky"
    qemu-aarch64 "$scratch/cholesky" | grep -F 'falls from 15 to 9'
done

# A cube, and the same with long unsymmetric links and values of many sizes.
for links in 0 4000; do
    awk -v side=24 -v links=$links 'BEGIN {
        n = side ^ 3
        print "%%MatrixMarket matrix coordinate real general"
        print n, n, n + 6 * side * side * (side - 1) + links
        for (i = 0; i < n; i++) {
            print i + 1, i + 1, links ? rand() : 6
            for (step = 1; step < n; step *= side) {
                if (int(i / step) % side == side - 1) continue
                print i + 1, i + step + 1, links ? exp(8 * rand() - 4) : -1
                print i + step + 1, i + 1, links ? exp(8 * rand() - 4) : -1
            }
        }
        for (k = 0; k < links; k++) print int(n * rand() ^ 4) + 1, int(n * rand()) + 1, rand()
    }' >"$scratch/matrices/cube-$links.mtx"
done

# same COMMAND MATRIX OPTIONS...: runs it here on one thread, and there on two.
same() {
    rm -rf "$scratch/here" "$scratch/there"
    mkdir "$scratch/here" "$scratch/there"
    "$VMO" "$@" --quiet --threads 1 --output "$scratch/here/result" >/dev/null
    qemu-aarch64 "$prefix/bin/vmo" "$@" --quiet --threads 2 --output "$scratch/there/result" >/dev/null
    if [ -z "$(ls "$scratch/here")" ] || ! diff -qr "$scratch/here" "$scratch/there"; then
        echo "The two machines disagree on: vmo $*" >&2
        exit 1
    fi
}

for matrix in "$scratch"/matrices/*; do
    echo "the same results for ${matrix##*/}"
    for preset in default fast quality paper; do
        same order "$matrix" --for cholesky --preset $preset
    done
    same order "$matrix" --for cholesky --edge-costs
    same order "$matrix" --for lu
    same order "$matrix" --for spmv
    same order "$matrix" --for spmv --max-depth 3
    same partition "$matrix" --parts 7 --model symmetric
    same partition "$matrix" --parts 7 --model row-net
    same layout "$matrix"
done
echo ok
