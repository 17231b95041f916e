# What the scripts share. Sourcing it moves to the top of the project.
# shellcheck shell=bash

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# The CMake options that turn on every optional part.
# shellcheck disable=SC2034  # used by the scripts that source this one
EVERY_PART=(
    -DSYMFFT_BUILD_BENCH=ON
    -DSYMFFT_BUILD_EXAMPLES=ON
    -DSYMFFT_BUILD_TESTS=ON
)

say() { printf '\n== %s\n' "$*"; }

die() {
    printf '%s: %s\n' "$0" "$*" >&2
    exit 1
}

# configure FOLDER [CMAKE_OPTION...]: shows only warnings and errors.
configure() {
    CMAKE_GENERATOR=Ninja cmake -S . -B "$1" --no-warn-unused-cli "${@:2}" >/dev/null
}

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
