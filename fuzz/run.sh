#!/bin/sh
# Runs one fuzz target from its seeds: fuzz/run.sh TARGET [SECONDS]
set -eu
cd "$(dirname "$0")"
target=$1
seconds=${2:-600}
corpus=corpus/$target
saved=../tests/files/saved
mkdir -p "$corpus"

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
    cp seeds/*/* "$saved"/*/* "$corpus"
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

exec cargo +nightly fuzz run --sanitizer "$sanitizer" --debug-assertions --release \
    --codegen-units 16 --target-dir "target/$sanitizer" "$target" -- \
    -max_total_time="$seconds" -max_len=4096 -timeout=60 -dict=words.dict -print_final_stats=1
