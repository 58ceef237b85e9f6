#!/bin/sh
# Packs what `make install` leaves into a .tar.gz that works wherever it is unpacked. `make archive`
# runs this with the name of the archive's one folder, and the path of the archive.
set -eu
name=$1 archive=$2
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
umask 022

# A prefix that no file has another reason to mention, so that any which still does can be found.
prefix=/vmo-archive-prefix
"${MAKE:-make}" --silent install DESTDIR="$stage" PREFIX=$prefix BINDIR=$prefix/bin \
    LIBDIR=$prefix/lib INCLUDEDIR=$prefix/include PETSC= MPICC=
root=$stage/$name
mv "$stage$prefix" "$root"
mkdir -p "$root/share/doc/vmo"
cp LICENSE-APACHE LICENSE-MIT README.md "$root/share/doc/vmo"

# The CMake files and the libraries find each other by relative paths already.
find "$root" -name '*.pc' | while read -r file; do
    way=$(sh packaging/relative-path.sh "${file%/*}" "$root")
    sed "s|$prefix|\${pcfiledir}/$way|g" "$file" >"$stage/edited"
    mv "$stage/edited" "$file"
done
if grep -rlF $prefix "$root" >&2; then
    echo "The files above name the folder that they were installed to." >&2
    exit 1
fi

# Unpacked by root, the files should belong to root.
if tar --version | grep -q GNU; then set -- --owner=0 --group=0; else set -- --uid=0 --gid=0; fi
tar "$@" --numeric-owner -czf "$stage/archive" -C "$stage" "$name"
mkdir -p "$(dirname "$archive")"
mv "$stage/archive" "$archive"
echo "$archive"
