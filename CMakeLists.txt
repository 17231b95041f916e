cmake_minimum_required(VERSION 3.20)
project(symfft VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Batched symmetric, real and complex FFTs, and a fast Poisson solver")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")

# Inside another project, symfft installs nothing and looks for no tool that the parent has not.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(top_level OR MPI_FOUND)
  set(mpi_default ON)
else()
  set(mpi_default OFF)
endif()

option(SYMFFT_OPENMP "Use threads: those of the host program's OpenMP, or else POSIX threads" ON)
option(SYMFFT_FORTRAN "Build the Fortran modules if there is a Fortran compiler" ON)
option(SYMFFT_MPI "Build symfft-mpi if MPI is found" ${mpi_default})
option(SYMFFT_TUNE "Build symfft-tune if hwloc is found" ${top_level})
option(SYMFFT_INSTALL "Generate install rules" ${top_level})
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
  # gfortran takes every assignment that allocates an array for a use of uninitialised bounds.
  "$<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-Wall;-Wno-maybe-uninitialized>"
  "$<$<BOOL:${SYMFFT_WERROR}>:-Werror>")

if(SYMFFT_BUILD_TESTS)
  enable_testing()
endif()

if(SYMFFT_INSTALL)
  include(GNUInstallDirs)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME symfft)
endif()
include(Parts)
include(Probe)
include(Library)

add_subdirectory(src)
include(OptionalFortran)
if(SYMFFT_HAVE_FORTRAN)
  add_subdirectory(src/fortran)
endif()
add_subdirectory(src/mpi)
add_subdirectory(src/compat)
add_subdirectory(tune)
add_subdirectory(bench)
if(SKBUILD AND top_level)
  add_subdirectory(python)
endif()
symfft_part(have_examples examples OPTIONS SYMFFT_BUILD_EXAMPLES)
if(have_examples)
  add_subdirectory(examples)
endif()
symfft_part(have_tests tests OPTIONS SYMFFT_BUILD_TESTS)
if(have_tests)
  add_subdirectory(tests)
endif()

if(SYMFFT_INSTALL)
  include(Package)
endif()
symfft_print_summary()
