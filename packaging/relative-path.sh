#!/bin/sh
# Prints the way from the first absolute path to the second. Neither need exist, and links are not
# followed. GNU's realpath can do this, but that of macOS cannot.
set -eu
awk '
    # Splits a path into its folders, and returns their number.
    function folders(path, kept,    names, count, depth, k) {
        count = split(path, names, "/")
        for (k = 1; k <= count; k++) {
            if (names[k] == "..") depth -= depth > 0
            else if (names[k] != "" && names[k] != ".") kept[++depth] = names[k] ""
        }
        return depth
    }
    BEGIN {
        from_depth = folders(ARGV[1], from)
        to_depth = folders(ARGV[2], to)
        while (shared < from_depth && shared < to_depth && from[shared + 1] == to[shared + 1]) shared++
        for (k = shared; k < from_depth; k++) way = way "/.."
        for (k = shared + 1; k <= to_depth; k++) way = way "/" to[k]
        print way == "" ? "." : substr(way, 2)
    }
' "$1" "$2"
