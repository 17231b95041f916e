# The transforms, through the public interface alone.

# These need nothing but the library, so they run wherever it builds.
foreach(name direct_sums signals)
  add_executable(test_transform_${name} ${name}.c)
  target_compile_definitions(test_transform_${name} PRIVATE _DEFAULT_SOURCE)
  target_link_libraries(test_transform_${name} PRIVATE symfft::symfft m)
  add_test(NAME transform_${name} COMMAND test_transform_${name})
  set_tests_properties(transform_${name} PROPERTIES ENVIRONMENT "${SYMFFT_TEST_ENVIRONMENT}")
endforeach()
target_sources(test_transform_direct_sums PRIVATE ../support/norm.c ../support/random.c)
target_include_directories(test_transform_direct_sums PRIVATE ..)

if(NOT have_fftw)
  return()
endif()
find_package(Threads REQUIRED)

add_library(test_harness STATIC
  harness/check.c
  harness/exact.c
  harness/fftw.c
  harness/run.c
  harness/setup.c
  harness/spectra.c
  harness/varied.c)
target_link_libraries(test_harness PUBLIC test_support PkgConfig::fftw Threads::Threads)

function(add_transform_test name)
  symfft_add_test(transform_${name} SOURCES ${name}.c LIBRARIES test_harness ${ARGN})
endfunction()

add_transform_test(accuracy)
add_transform_test(against_fftw)
add_transform_test(batches LABELS isa)
add_transform_test(bits LABELS isa)
add_transform_test(caches INTERNAL)
add_transform_test(cases LABELS isa dispatch)
add_transform_test(choices INTERNAL)
add_transform_test(complex LABELS isa)
add_transform_test(dispatch LABELS dispatch)
add_transform_test(errors WRAP_ALLOCATION)
add_transform_test(factors LABELS isa)
add_transform_test(floating_point LABELS isa)
add_transform_test(kept_plans WRAP_ALLOCATION INTERNAL)
add_transform_test(lengths LABELS isa)
add_transform_test(memory WRAP_ALLOCATION LABELS isa)
add_transform_test(million)
add_transform_test(paths LABELS isa)
add_transform_test(profiled INTERNAL)
add_transform_test(properties LABELS isa)
add_transform_test(queries)
add_transform_test(r2c LABELS isa)
add_transform_test(split LABELS isa)
add_transform_test(strips LABELS threads)
add_transform_test(thin LABELS isa)
add_transform_test(threads LABELS threads)
add_transform_test(twiddles INTERNAL)
add_transform_test(untuned INTERNAL)
add_transform_test(views LABELS isa)
target_link_options(test_transform_caches PRIVATE "LINKER:--wrap=symfft_this_processor")
target_compile_definitions(test_transform_untuned PRIVATE
  CANDIDATES_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/candidates")
target_compile_definitions(test_transform_queries PRIVATE PROJECT_VERSION="${PROJECT_VERSION}")

# The longest start first, so that no core waits for them at the end.
set_tests_properties(transform_accuracy transform_complex transform_factors transform_million
  PROPERTIES COST 1000)

foreach(cap scalar neon avx2 avx512 nonsense)
  add_test(NAME transform_dispatch_${cap} COMMAND test_transform_dispatch)
  set_tests_properties(transform_dispatch_${cap} PROPERTIES
    ENVIRONMENT "SYMFFT_ISA=${cap};${SYMFFT_TEST_ENVIRONMENT}")
endforeach()

find_package(OpenMP QUIET COMPONENTS C)
if(SYMFFT_OPENMP AND OpenMP_C_FOUND)
  add_transform_test(openmp OpenMP::OpenMP_C WRAP_ALLOCATION)
endif()

symfft_add_test(header_c SOURCES header.c)
include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER AND NOT CMAKE_CROSSCOMPILING)
  enable_language(CXX)
  configure_file(header.c header.cpp COPYONLY)
  symfft_add_test(header_cxx SOURCES "${CMAKE_CURRENT_BINARY_DIR}/header.cpp")
endif()
