#!/bin/sh
# Runs fuzz targets from their seeds: fuzz/run.sh TARGET|all [SECONDS]
# Needs a nightly Rust and a C++ compiler. SANITIZER=address or none overrides the choice below.
set -eu
cd "$(dirname "$0")"
[ $# -ge 1 ] || { echo "usage: $0 TARGET|all [SECONDS]" >&2 && exit 2; }
target=$1
seconds=${2:-600}
targets=$(sed -n '/^\[\[bin\]\]/{n;s/name = "\(.*\)"/\1/p;}' Cargo.toml)

if [ "$target" = all ]; then
    failed=
    for each in $targets; do
        ./run.sh "$each" "$seconds" || failed="$failed $each"
    done
    [ -z "$failed" ] || { echo "These failed, and fuzz/artifacts has their input:$failed" >&2 && exit 1; }
    echo "No target failed."
    exit
fi
echo "$targets" | grep -qxF -- "$target" || { printf 'The targets are:\n%s\n' "$targets" >&2 && exit 2; }

corpus=corpus/$target
saved=../tests/files/saved
mkdir -p "$corpus" "artifacts/$target"

# The readers are safe Rust, so they run faster with overflow checks alone.
sanitizer=none
case $target in
c_calls)
    sanitizer=address
    # Any bytes are a recipe.
    for seed in $(seq 200); do
        head -c 300 /dev/urandom >"$corpus/random$seed"
    done
    ;;
detection)
    # Files of different formats may have one name.
    count=0
    for seed in seeds/*/* "$saved"/*/*; do
        count=$((count + 1))
        cp "$seed" "$corpus/seed$count"
    done
    gzip <seeds/metis/plain.graph >"$corpus/gzip"
    bzip2 <seeds/metis/plain.graph >"$corpus/bzip2"
    tar -C seeds -b 1 -cf "$corpus/tar" hmetis/plain.hgr
    tar -C seeds -b 1 --format=pax -cf "$corpus/pax" metis
    ;;
*)
    for seeds in "seeds/$target" "$saved/$target"; do
        [ ! -d "$seeds" ] || cp "$seeds"/* "$corpus"
    done
    ;;
esac
sanitizer=${SANITIZER:-$sanitizer}

# libFuzzer steers by these counters. Naming the machine keeps them out of the build scripts.
flags="-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cdebug-assertions -Coverflow-checks"
# A reader must guess keywords and sizes. A recipe need not, and tracing would slow its long loops.
[ "$sanitizer" != none ] || flags="$flags -Cllvm-args=-sanitizer-coverage-trace-compares"
[ "$sanitizer" = none ] || flags="$flags -Zsanitizer=$sanitizer"
machine=$(rustc +nightly -vV | sed -n 's/^host: //p')
RUSTFLAGS=$flags cargo +nightly build --release --locked --target "$machine" \
    --target-dir "target/$sanitizer" --bin "$target"

exec "target/$sanitizer/$machine/release/$target" "$corpus" -artifact_prefix="artifacts/$target/" \
    -max_total_time="$seconds" -max_len=4096 -timeout=60 -dict=words.dict -print_final_stats=1
