#!/bin/sh
# Prints the folder of a cargo and a rustc that can compile for all the given targets.
#
# That is the Rust on PATH if it has them, as after `rustup target add`. Otherwise micromamba
# installs conda-forge's, under the target folder.
set -eu
cd "$(dirname "$0")/.."
# conda-forge has this release for every target that we check.
version=1.94.0
mkdir -p "${CARGO_TARGET_DIR:=target}"
prefix=$(cd "$CARGO_TARGET_DIR" && pwd)/cross/rust

has_targets() {
    rustc=$1/rustc
    shift
    [ -x "$rustc" ] || return 1
    for target; do
        [ -d "$("$rustc" --print target-libdir --target "$target")" ] || return 1
    done
}

for folder in "$(dirname "$(command -v rustc || echo /)")" "$prefix/bin"; do
    if has_targets "$folder" "$@"; then
        echo "$folder"
        exit
    fi
done
if ! command -v micromamba >/dev/null; then
    echo "Rust has no standard library for some of: $*. Run: rustup target add $*" >&2
    exit 1
fi
for target; do
    shift
    set -- "$@" "rust-std-$target"
done
action=$([ -d "$prefix/conda-meta" ] && echo install || echo create)
micromamba "$action" --quiet --yes --prefix "$prefix" --channel conda-forge "rust=$version" "$@" >&2
echo "$prefix/bin"
