#!/bin/sh
# Checks that the library, the program and the Python module compile for macOS and Windows, without
# a warning. Nothing is linked or run. Arguments name other targets.
set -eu
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- aarch64-apple-darwin x86_64-pc-windows-msvc
rust=$(tools/rust-for.sh "$@")
# The stable ABI lets PyO3 do without a Python for the target.
export PATH="$rust:$PATH" CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-target}/cross" PYO3_NO_PYTHON=1

for target; do
    echo "$target"
    cargo clippy --quiet --locked --target "$target" --package vmo --package vmo-sparse -- -D warnings
done
echo ok
