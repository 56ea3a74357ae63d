#!/bin/bash
# The library exports what its header declares and no more, the manual names all of it, and the
# headers stand alone under strict flags.
#
#     abi.sh NAME LIBRARY CC CXX
set -euo pipefail

name=$1 library=$2 cc=$3 cxx=$4
source=$(dirname "$0")/../..
include=$source/lib/api/include

fail() {
    echo "abi.sh: $1" >&2
    exit 1
}

declared=$(grep -v '^#include' "$include/$name.h" | "$cc" -E -P - |
    grep -o 'lcdfb_[a-z_]*(' | tr -d '(' | sort)
exported=$(nm -D --defined-only "$library" | awk '$3 !~ /^LCDFB_/ { print $3 }')
if grep -v '@LCDFB_[0-9.]*$' <<<"$exported"; then
    fail "these exports have no version"
fi
diff <(echo "$declared") <(cut -d@ -f1 <<<"$exported" | sort) ||
    fail "$name.h (<) and the exports (>) differ"
readelf -d "$library" | grep -F "soname: [lib$name.so.1]" >/dev/null || fail "the soname has changed"

for function in $declared; do
    grep -qw "$function" <(tr -d '\\*' <"$source/man/lib$name.3.scd") ||
        fail "lib$name(3) lacks $function"
done

strict=(-fsyntax-only -pedantic-errors -Wall -Wextra -Wconversion -Wshadow -Werror -I"$include")
"$cc" -std=c99 -Wstrict-prototypes "${strict[@]}" -x c - <<<"#include <$name.h>"
"$cxx" -std=c++17 -Wold-style-cast "${strict[@]}" -x c++ - <<<"#include <$name.hpp>"
