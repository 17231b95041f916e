# What the scripts share. Sourcing it moves to the top of the project.
# shellcheck shell=bash

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Where scripts/test and scripts/run build.
# shellcheck disable=SC2034  # used by the scripts that source this one
BUILD_FOLDER=${SYMFFT_BUILD_FOLDER:-build}

# The CMake options that turn on every optional part.
# shellcheck disable=SC2034  # used by the scripts that source this one
EVERY_PART=(
    -DSYMFFT_BUILD_BENCH=ON
    -DSYMFFT_BUILD_EXAMPLES=ON
    -DSYMFFT_BUILD_TESTS=ON
)

say() { printf '\n== %s\n' "$*"; }

has() { command -v "$1" >/dev/null; }

die() {
    printf '%s: %s\n' "$0" "$*" >&2
    exit 1
}

# configure FOLDER [CMAKE_OPTION...]: shows only warnings and errors.
configure() {
    local generator='Unix Makefiles'
    has ninja && generator=Ninja
    has cmake || die "CMake 3.20 or later must be on the PATH"
    CMAKE_GENERATOR=$generator cmake -S . -B "$1" --no-warn-unused-cli "${@:2}" >/dev/null
}

# parts FOLDER STATE: the names of those that are on, off or skipped, one a line.
parts() { sed -n -E "s/^  (.*[^ ])  +$2( .*)?\$/\1/p" "$1/summary.txt"; }

# build FOLDER [TARGET...]
build() {
    local targets=("${@:2}")
    cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
        --target "${targets[@]:-all}"
}

# run_tests FOLDER [CTEST_OPTION...]
run_tests() {
    ctest --test-dir "$1" --parallel "${CTEST_PARALLEL_LEVEL:-$(nproc)}" --output-on-failure \
        --no-tests=error "${@:2}"
}
