#!/usr/bin/env bash
# Builds programs that use LambdaAT with the oldest and the newest compilers that this system's
# packages offer, and with any others that are named as arguments. Where there is micromamba, it adds
# conda-forge's g++, which is newer.
set -euo pipefail
# shellcheck source=examples/setup.sh
source "$(dirname "$0")/../../examples/setup.sh"

# offered FAMILY OLDEST: the first and the last package FAMILY-N with N at least OLDEST.
offered() {
  apt-cache pkgnames "$1-" | grep -xE "${1//+/[+]}-[0-9]+" | sort -V |
    awk -F- -v oldest="$2" '$2 >= oldest' | sed -n '1p;$p' | uniq
}

mapfile -t packages < <(offered g++ 11 && offered clang 14)
install_packages "${packages[@]}"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
release=$root/tests/release_1_0_0
cp -r "$release/data" "$work"
cd "$work/data"

# The core is run. Of the readers and writers, every header is compiled.
(cd "$root/include" && find lambda_at -name '*.hpp' -not -path '*/detail/*' -printf '#include <%p>\n') |
  grep -vE 'eigen|blas|hdf5|dicom' >headers.cpp
flags=(-std=c++20 -Wall -Wextra -Wconversion -Wpedantic -Wshadow -Werror "-I$root/include")
# New releases of clang call a part of std::stable_sort in libstdc++ 12 deprecated.
flags+=(-Wno-deprecated-declarations)
try() {
  "$1" "${flags[@]}" "$release/core.cpp" -lgmp -o core
  ./core | diff - "$release/core.out"
  "$1" "${flags[@]}" -fsyntax-only -include headers.cpp "$release/files.cpp"
  echo "$1: ok"
}

for compiler in "${packages[@]/clang/clang++}" "$@"; do
  # The default compiler builds all the tests.
  [[ $(command -v "$compiler") -ef $(command -v c++) ]] || try "$compiler"
done

# Some warnings come only with optimisation, so this one builds a smaller program with it.
if command -v micromamba >/dev/null &&
  quietly micromamba create -y -p "$work/conda" -c conda-forge gxx gmp libboost-headers; then
  "$work/conda/bin/g++" "${flags[@]}" -O2 -isystem "$work/conda/include" \
    -c "$root/examples/facets.cpp" -o facets.o
  echo "conda-forge's g++ $("$work/conda/bin/g++" -dumpversion): ok"
else
  echo "conda-forge's g++: skipped, since micromamba is missing or could not install it"
fi
