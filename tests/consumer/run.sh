#!/usr/bin/env bash
# Uses LambdaAT from outside, in every way that the README offers. It needs the build that
# tests/run.sh or examples/run.sh leaves, and a commit to fetch.
set -euo pipefail
# shellcheck source=examples/setup.sh
source "$(dirname "$0")/../../examples/setup.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir project
cp "$root/tests/consumer/CMakeLists.txt" "$root"/examples/*.cpp project
cp "$root"/examples/data/* .

# consume NAME PROGRAM CMAKE-ARGUMENTS...
consume() {
  local name=$1 program=$2
  shift 2
  quietly cmake -S project -B "$name" -DPROGRAM="$program" "$@"
  quietly cmake --build "$name"
  "$name/consumer" | diff - "$root/examples/$program.out"
  echo "$name: ok"
}

main_job() {
  [[ $("$1" klein.txt 2>/dev/null) == *"H1 = Z + Z/2"* ]]
}

only_the_core=()
for package in TBB ZLIB PNG TIFF nlohmann_json BZip2 pugixml HDF5 GDCM Eigen3 OpenBLAS \
  CLI11 Catch2 benchmark; do
  only_the_core+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
done

quietly cmake --install "$build" --prefix "$work/installed"
mv installed moved
main_job moved/bin/lambda-at
consume package facets -DFROM=package -DCMAKE_PREFIX_PATH="$work/moved" "${only_the_core[@]}" &
package_job=$!
consume subdirectory facets -DFROM=subdirectory -DWHERE="$root"
wait "$package_job"
consume components scan -DFROM=package -DCMAKE_PREFIX_PATH="$work/moved" \
  -DCOMPONENTS="threads;zlib" -DLIBRARIES="LambdaAT::threads;LambdaAT::zlib" &
components_job=$!
consume git facets -DFROM=git -DWHERE="file://$root" -DCOMMIT="$(git -C "$root" rev-parse HEAD)"
wait "$components_job"

refusal=$(cmake -S project -B refused -DPROGRAM=scan -DFROM=package -DCOMPONENTS=threads \
  -DCMAKE_PREFIX_PATH="$work/moved" "${only_the_core[@]}" 2>&1) && exit 1
[[ $refusal == *libtbb-dev* ]]

quietly cmake -S "$root" -B core -DBUILD_TESTING=OFF "${only_the_core[@]}"
quietly cmake --build core
quietly cmake --install core --prefix "$work/core-only"
read -ra flags < <(PKG_CONFIG_PATH=core-only/share/pkgconfig pkgconf --cflags --libs lambda-at)
c++ -std=c++20 project/facets.cpp "${flags[@]}" -o by-pkgconf
./by-pkgconf | diff - "$root/examples/facets.out"
echo "core alone, by pkg-config: ok"

quietly cpack --config "$build/CPackConfig.cmake" -B packages
dpkg-deb --extract packages/*.deb deb
main_job deb/usr/bin/lambda-at
tar -xf packages/*.tar.gz
main_job lambda-at-*/bin/lambda-at
echo "deb and tarball: ok"
