cmake_minimum_required(VERSION 3.20)
project(symfft VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Batched real symmetric FFTs and a fast Poisson solver")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(SYMFFT_OPENMP "Use OpenMP for threads if the compiler has it" ON)
option(SYMFFT_BUILD_TESTS "Build the tests (cmocka, FFTW)" OFF)
option(SYMFFT_BUILD_BENCH "Build symfft-bench (C++, Google Benchmark, FFTW)" OFF)
option(SYMFFT_BUILD_EXAMPLES "Build the examples" OFF)
option(SYMFFT_WERROR "Treat warnings as errors" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(
  "$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Wpedantic;-Wshadow>"
  "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes;-Wvla>"
  "$<$<BOOL:${SYMFFT_WERROR}>:-Werror>")

if(SYMFFT_BUILD_TESTS)
  enable_testing()
endif()

add_subdirectory(src)
