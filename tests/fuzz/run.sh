#!/bin/bash
# Builds tests/fuzz/AREA_fuzz.cpp with libFuzzer, ASan and UBSan, and runs its parsers in turn, each
# from its seeds in tests/fuzz/seeds/PARSER/.
#
# usage: tests/fuzz/run.sh [AREA [SECONDS [PARSER...]]]
#
# The defaults are all areas, 60 seconds for each parser, and all parsers. Programs, logs and any
# failing input go to build/fuzz/. FUZZ_CXX names another compiler than clang++-16.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(dirname "$(dirname "$here")")
work=$root/build/fuzz
area=${1:-all}
seconds=${2:-60}
wanted=("${@:3}")
status=0
read -r -a libraries <<<"-DLAMBDA_AT_HAS_BZIP2 -lgmp -lz -lpng -ltiff -lbz2 -lpugixml \
  $(pkgconf --cflags --libs hdf5)"

# A program with no target lists the parsers that it has.
parsers_of() {
  { LAMBDA_AT_FUZZ_TARGET='' "$1" -runs=1 -artifact_prefix="$work/listing-" 2>&1 || true; } |
    sed -n 's/^Set LAMBDA_AT_FUZZ_TARGET to one of: //p'
}

fuzz() {
  local program=$1 parser=$2
  local log=$work/$parser.log
  mkdir -p "$work/corpus/$parser"
  local options='' flags=()
  # On damaged files HDF5 itself leaks, and asks for any amount of memory.
  if [ "$parser" = hdf5 ]; then
    options=detect_leaks=0:allocator_may_return_null=1:max_allocation_size_mb=256
    flags=(-detect_leaks=0)
  fi
  if ASAN_OPTIONS=$options LAMBDA_AT_FUZZ_TARGET=$parser "$program" "${flags[@]}" \
    -max_total_time="$seconds" -max_len=4096 -timeout=25 \
    -artifact_prefix="$work/$parser-" "$work/corpus/$parser" "$here/seeds/$parser" >"$log" 2>&1; then
    echo "$parser: $(tail -n 1 "$log")"
  else
    echo "$parser: FAILED, see $log"
    status=1
  fi
}

mkdir -p "$work"
sources=("$here/${area}_fuzz.cpp")
if [ "$area" = all ]; then sources=("$here"/*_fuzz.cpp); fi
for source in "${sources[@]}"; do
  program=$work/$(basename "$source" .cpp)
  if [ ! -x "$program" ] ||
    [ -n "$(find "$root/include" "$here" -name '*.?pp' -newer "$program" -print -quit)" ]; then
    "${FUZZ_CXX:-clang++-16}" -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS \
      -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I"$root/include" \
      "$source" -o "$program" "${libraries[@]}"
  fi
  read -r -a parsers <<<"$(parsers_of "$program")"
  if [ ${#wanted[@]} -gt 0 ]; then parsers=("${wanted[@]}"); fi
  if [ ${#parsers[@]} -eq 0 ]; then
    echo "$program lists no parsers" >&2
    exit 1
  fi
  for parser in "${parsers[@]}"; do fuzz "$program" "$parser"; done
done
exit "$status"
