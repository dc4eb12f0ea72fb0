# shellcheck shell=bash
# What examples/run.sh, tests/run.sh and .ci/run share. Everything here prints to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${LAMBDA_AT_BUILD_DIR:-$root/build}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# shellcheck disable=SC2034  # the scripts that source this file use it
command_packages=(g++ cmake make libboost-dev libgmp-dev libtbb-dev zlib1g-dev libpng-dev
  libtiff-dev nlohmann-json3-dev libcli11-dev libbz2-dev libpugixml-dev libhdf5-dev libgdcm-dev
  libopenblas-dev)

is_installed() {
  dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Installs those of the given Debian packages that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "Nothing is installed for you on this system. If the build fails, install what Debian" \
      "calls: $*" >&2
    return
  fi
  local missing=() as_root=(env) package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Please run, as root: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo env)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" </dev/null >&2
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
  local printed
  if ! printed=$("$@" </dev/null 2>&1); then
    echo "$printed" >&2
    return 1
  fi
}

configure() {
  quietly cmake -S "$root" -B "$build" "$@"
}

compile() {
  cmake --build "$build" --parallel "$jobs" "$@" >&2
}
