# The tests: cmocka programs under CTest, in one folder for each part of the project.

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(cmocka QUIET IMPORTED_TARGET GLOBAL cmocka)
  pkg_check_modules(fftw QUIET IMPORTED_TARGET fftw3 fftw3l)
endif()
find_package(Python3 3.10 QUIET COMPONENTS Interpreter)

symfft_part(have_cmocka "cmocka tests" NEEDS
  cmocka_FOUND "pkg-config does not find cmocka, which all but a few tests need")
symfft_part(have_fftw "transform tests" NEEDS
  have_cmocka "they need cmocka"
  fftw_FOUND "pkg-config does not find both fftw3 and fftw3l")
symfft_part(have_python "Python tests" NEEDS Python3_FOUND "Python 3.10 or later was not found")

option(SYMFFT_TEST_EMULATE_AVX512 "Compile the AVX-512 kernels against SIMDe; for tests only" OFF)
if(SYMFFT_TEST_EMULATE_AVX512)
  add_subdirectory(avx512)
endif()

# The profile of whoever runs the tests must not choose their plans.
set(SYMFFT_TEST_ENVIRONMENT "XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/config")

# `ctest -C old_cpus` also runs the tests labelled dispatch on these, under qemu. They lack, in
# turn, SSE4, AVX, AVX2, AVX-512, FMA, and a system that saves the AVX registers.
set(SYMFFT_OLD_CPUS qemu64 Nehalem SandyBridge Haswell Haswell,-fma Haswell,-xsave)

# symfft_add_test(<name> SOURCES <file>... [LIBRARIES <library>...] [LABELS <label>...]
#                 [INTERNAL] [WRAP_ALLOCATION])
#
# Builds the cmocka program test_<name> against the shared library, and runs it as the test <name>.
#   INTERNAL         links the static library instead, with its private headers and symbols.
#   WRAP_ALLOCATION  does that too, and puts its allocations under support/allocation.h.
#   LABELS           choose the stages of .ci/run that repeat the test; that file lists them.
function(symfft_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "INTERNAL;WRAP_ALLOCATION" "" "SOURCES;LIBRARIES;LABELS")
  if(test_WRAP_ALLOCATION)
    set(library symfft_internal test_allocation)
  elseif(test_INTERNAL)
    set(library symfft_internal)
  else()
    set(library symfft::symfft)
  endif()
  add_executable(test_${name} ${test_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${test_LIBRARIES} test_support ${library})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES
    LABELS "${test_LABELS}" TIMEOUT 900 ENVIRONMENT "${SYMFFT_TEST_ENVIRONMENT}")
  if(dispatch IN_LIST test_LABELS)
    foreach(cpu ${SYMFFT_OLD_CPUS})
      add_test(NAME ${name}_on_${cpu} CONFIGURATIONS old_cpus
        COMMAND qemu-x86_64 -cpu ${cpu} $<TARGET_FILE:test_${name}>)
      set_tests_properties(${name}_on_${cpu} PROPERTIES
        LABELS old_cpus TIMEOUT 900 ENVIRONMENT "${SYMFFT_TEST_ENVIRONMENT}")
    endforeach()
  endif()
  # The target tests_<label> builds just the tests with that label.
  foreach(label ${test_LABELS})
    if(NOT TARGET tests_${label})
      add_custom_target(tests_${label})
    endif()
    add_dependencies(tests_${label} test_${name})
  endforeach()
endfunction()

add_subdirectory(packaging)
add_subdirectory(transform)
if(have_python)
  add_subdirectory(manual)
  add_subdirectory(python)
endif()
if(TARGET symfft-bench AND have_python)
  add_subdirectory(bench)
endif()
if(NOT have_cmocka)
  return()
endif()

add_subdirectory(support)
add_subdirectory(compat)
add_subdirectory(host)
add_subdirectory(poisson)
if(SYMFFT_HAVE_FORTRAN)
  add_subdirectory(fortran)
endif()
symfft_part(have_tune_tests "profile tests" NEEDS
  "have_python OR NOT TARGET symfft-tune" "those of symfft-tune need Python")
if(have_tune_tests)
  add_subdirectory(tune)
endif()
symfft_part(have_fftw3_tests "symfft-fftw3 tests" NEEDS
  "TARGET test_compat_fftw3" "they run FFTW in float and double, with its threads library")
symfft_part(have_mpi_tests "MPI tests" OPTIONS SYMFFT_MPI USING "${MPIEXEC_EXECUTABLE}" NEEDS
  "TARGET symfft-mpi" "they need symfft-mpi"
  MPIEXEC_EXECUTABLE "mpiexec was not found")
if(have_mpi_tests)
  add_subdirectory(mpi)
endif()
