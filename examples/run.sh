#!/usr/bin/env bash
# Installs what is missing, builds the command lambda-at, and runs it with the given arguments.
# With none, it shows what the command does on inputs that come with it.
set -euo pipefail
# shellcheck source=examples/setup.sh
source "$(dirname "$0")/setup.sh"

program=$build/bin/lambda-at
install_packages "${command_packages[@]}"
[[ -x $program ]] || echo "Building lambda-at. The first time takes a few minutes." >&2
[[ -f $build/Makefile || -f $build/build.ninja ]] || configure -DBUILD_TESTING=OFF
quietly compile --target lambda-at
(($# == 0)) || exec "$program" "$@"

show() {
  printf '\n# %s\n$ lambda-at' "$1"
  shift
  printf ' %s' "$@"
  printf '\n'
  "$program" "$@"
}

cd "$root/examples/data"
show "A Klein bottle has one free loop, and one that bounds when it is taken twice." \
  klein.txt --degree 1
show "Its lambda-AT-model, with the identities of f, g and phi checked." model klein.txt --verify
show "The pieces and holes of a small picture." rings.pbm
printf '\n# Now try a file of your own: examples/run.sh FILE, or examples/run.sh --help\n'
