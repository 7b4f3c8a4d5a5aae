#!/bin/bash
# What the checks of packaging and portability share. They start in the repository, and work in $scratch.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() { printf -- '-- %s (at %d s)\n' "$1" "$SECONDS"; }

fail() {
    echo "$*" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    "$@" >"$scratch/log" 2>&1 || fail "$(tail -n 60 "$scratch/log")"$'\n'"failed: $*"
}

# build SOURCE FOLDER [MESON_OPTION...]
build() {
    quietly meson setup "$2" "$1" --werror "${@:3}"
    quietly ninja -C "$2"
}

# draws_a_sample PREFIX REFERENCE.png: the installed program draws an installed sample, away from the repository.
draws_a_sample() {
    (cd / && "$1/bin/gxscope" render "$1/share/gxscope/samples/penguin/penguin.nsbmd" -o "$scratch/drawn.png")
    cmp "$scratch/drawn.png" "$2"
}

# What the program of a build folder draws: draw_reference BUILD_FOLDER OUT.png
draw_reference() {
    "$1/tools/gxscope/gxscope" render "$repository/roms/penguin/penguin.nsbmd" -o "$2"
}
