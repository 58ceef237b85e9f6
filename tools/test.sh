#!/usr/bin/env bash
# Runs every lint and test, after installing the Debian packages that they need.
# With VMO_DATA naming a folder that holds corpus/ and formats/, real files are tested too.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")/.."

install_missing_packages() {
    local lists=(packaging/test-packages.txt adapters/*/test-packages.txt) missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "No apt-get here: the tests need the packages in ${lists[*]}." >&2
        return
    fi
    while read -r package; do
        [ "$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done < <(grep -hEv '^(#|$)' "${lists[@]}" | sort -u)
    command -v npx >/dev/null || missing+=(npm)
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Runs the tests, and then those that were ignored for want of something that is here.
test_with_what_is_here() {
    local log=${CARGO_TARGET_DIR:-target}/tests.log here="Chromium|the peers${VMO_DATA:+|VMO_DATA}" names
    cargo test --locked | tee "$log"
    mapfile -t names < <(sed -nE "s/^test (.*) \.\.\. ignored, needs .*($here).*/\1/p" "$log")
    # The browser's test is always among them, so an empty list means that the log was misread.
    [ ${#names[@]} -gt 0 ]
    cargo test --locked --tests -- --ignored --exact "${names[@]}"
}

install_missing_packages

cargo fmt --all --check
cargo clippy --locked --all-targets -- -D warnings
cargo clippy --locked --no-default-features -- -D warnings
RUSTDOCFLAGS='-D warnings' cargo doc --locked --no-deps
# With the program's feature, the fuzz targets share what the line above has compiled.
cargo fmt --check --manifest-path fuzz/Cargo.toml
cargo clippy --locked --manifest-path fuzz/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}" \
    --no-default-features --features vmo/cli -- -D warnings
shellcheck .ci/run fuzz/*.sh tools/*.sh packaging/*.sh adapters/*/*.sh benches/*/*.sh
tools/lint-report.sh

cargo clippy --locked --package xtask --all-targets -- -D warnings
cargo test --locked --package xtask
cargo xtask imports
cargo xtask rust-api --check

test_with_what_is_here
for script in adapters/*/test.sh; do
    "$script"
done
make check-package
