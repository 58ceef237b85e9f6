#!/bin/sh
# Builds the wheel, installs it in a fresh environment outside the checkout, and lints and tests it.
# Needs Python 3.11 or later; PYTHON names another than python3.
#
# The wheel is not optimised, and reuses the dependencies that `cargo test` has compiled. With
# --release it is built as a user's is, from the git address of the last commit, and the recipe for
# scikit-sparse is tested too, which compiles that package.
set -eu
cd "$(dirname "$0")/../.."
root=$PWD
case ${1:-} in '' | --release) ;; *) echo "usage: $0 [--release]" >&2 && exit 2 ;; esac
mkdir -p "${CARGO_TARGET_DIR:=target}"
target=$(cd "$CARGO_TARGET_DIR" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"${PYTHON:-python3}" -m venv "$scratch/environment"
PATH=$scratch/environment/bin:$PATH
export PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1 CARGO_TARGET_DIR="$target/python"
install() { pip install --quiet --no-compile "$@"; }
install --requirement adapters/python/test-requirements.txt

ruff format --check --no-cache
ruff check --no-cache

if [ "${1:-}" = --release ]; then
    install "git+file://$root@$(git rev-parse HEAD)"
    # Release 0.5 needs SuiteSparse 7.4, which is newer than Debian 12's.
    install 'scikit-sparse<0.5'
else
    # The folder is not shared, because this build's libvmo would overwrite the tests'.
    if [ ! -d "$CARGO_TARGET_DIR/debug" ] && [ -d "$target/debug/deps" ]; then
        mkdir -p "$CARGO_TARGET_DIR/debug"
        (cd "$target/debug" && find .fingerprint/* build/* deps/*.* -prune ! -name '*vmo*' |
            tar -cf - --format=posix -T -) | tar -xf - -C "$CARGO_TARGET_DIR/debug"
    fi
    # Compiling through clippy lints the crate without a second pass over its dependencies.
    RUSTC_WORKSPACE_WRAPPER=$(command -v clippy-driver) CARGO_PROFILE_DEV_OPT_LEVEL=0 \
        MATURIN_PEP517_ARGS='--interpreter python --profile dev --locked -- -D warnings' \
        pip wheel --quiet --no-deps --wheel-dir "$scratch" .
    install "$scratch"/vmo_sparse-*-abi3-*.whl
fi

mypy --cache-dir "$target/python/mypy"
cp -R adapters/python/tests examples/python pyproject.toml "$scratch"
cd "$scratch"
pytest --quiet -rs tests
