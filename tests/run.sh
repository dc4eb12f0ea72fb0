#!/usr/bin/env bash
# Installs what is missing, then builds and runs all the tests. Arguments go to CMake.
set -euo pipefail
# shellcheck source=examples/setup.sh
source "$(dirname "$0")/../examples/setup.sh"

install_packages "${command_packages[@]}" catch2 libeigen3-dev
configure -DBUILD_TESTING=ON "$@"
compile --target all
ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error
