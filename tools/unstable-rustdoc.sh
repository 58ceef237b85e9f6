#!/bin/sh
# Lets a stable rustdoc write JSON, for `cargo xtask rust-api`. Setting the variable for all of cargo
# would compile the dependencies anew.
RUSTC_BOOTSTRAP=1 exec rustdoc "$@"
