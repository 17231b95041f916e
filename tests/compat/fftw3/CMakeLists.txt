# symfft-fftw3 is tested through FFTW's own headers, and against FFTW itself.

find_path(FFTW3_INCLUDE_DIR fftw3.f03)
set(fftw_libraries "")
foreach(name fftw3_threads fftw3f_threads fftw3 fftw3f)
  find_library(${name}_LIBRARY ${name})
  list(APPEND fftw_libraries ${${name}_LIBRARY})
endforeach()
if(CMAKE_CROSSCOMPILING OR NOT FFTW3_INCLUDE_DIR OR fftw_libraries MATCHES NOTFOUND)
  message(STATUS "No FFTW to run here: symfft-fftw3 will not be tested")
  return()
endif()
include_directories(.. ${FFTW3_INCLUDE_DIR})

symfft_add_test(compat_fftw3 SOURCES differences.c WRAP_ALLOCATION
  LIBRARIES symfft::symfft-fftw3_static compat_child)
symfft_add_test(compat_fftw3_threads SOURCES threads.c LABELS threads
  LIBRARIES symfft::symfft-fftw3 Threads::Threads)
# On very many cores, the library would not wake the whole team for this test's array.
set_property(TEST compat_fftw3_threads APPEND PROPERTY ENVIRONMENT OMP_NUM_THREADS=2)
target_compile_definitions(test_compat_fftw3_threads PRIVATE HAVE_THREADS=$<BOOL:${SYMFFT_OPENMP}>)
if(SYMFFT_OPENMP)
  find_package(OpenMP COMPONENTS C)
  if(OpenMP_C_FOUND)
    symfft_add_test(compat_fftw3_team SOURCES team.c LIBRARIES symfft::symfft-fftw3 OpenMP::OpenMP_C)
  endif()
endif()

add_executable(compat_compare compare.c)
target_link_libraries(compat_compare PRIVATE test_support)

# A sanitizer's runtime does not have to come before a preloaded library.
set(preloading ASAN_OPTIONS=verify_asan_link_order=0)
set(preload "LD_PRELOAD='$<TARGET_FILE:symfft-fftw3>'")

function(add_comparison name precision expected actual)
  add_test(NAME ${name} COMMAND compat_compare ${precision} "${expected}" "${actual}")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${SYMFFT_TEST_ENVIRONMENT};${preloading}")
endfunction()

set(stand_in ${PROJECT_BINARY_DIR}/fftw)

# add_client(<name> SOURCES <file>... [LIBRARIES <library>...])
#
# Builds a program that prints its results, and requires FFTW's from it in three ways: linked to symfft-fftw3
# before FFTW, with that preloaded, and built on the stand-in's headers and libraries.
function(add_client name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  set(name compat_fftw3_${name})
  add_in_both_precisions(${name}_fftw SOURCES ${arg_SOURCES}
    LIBRARIES ${arg_LIBRARIES} ${fftw_libraries})
  add_in_both_precisions(${name}_symfft SOURCES ${arg_SOURCES}
    LIBRARIES ${arg_LIBRARIES} -Wl,--as-needed symfft::symfft-fftw3 ${fftw_libraries})
  add_in_both_precisions(${name}_stand_in SOURCES ${arg_SOURCES}
    LIBRARIES ${arg_LIBRARIES} stand-in-fftw3_omp stand-in-fftw3f_threads)
  foreach(precision f32 f64)
    target_include_directories(${name}_stand_in_${precision} BEFORE PRIVATE ${stand_in}/include)
    set(plain "'$<TARGET_FILE:${name}_fftw_${precision}>'")
    add_comparison(${name}_${precision} ${precision} ${plain} "'$<TARGET_FILE:${name}_symfft_${precision}>'")
    add_comparison(${name}_preloaded_${precision} ${precision} ${plain} "${preload} ${plain}")
    add_comparison(${name}_stand_in_${precision} ${precision} ${plain}
      "'$<TARGET_FILE:${name}_stand_in_${precision}>'")
  endforeach()
endfunction()

add_client(r2r SOURCES client.c printing.c LIBRARIES test_support)
add_client(r2c SOURCES real_complex.c printing.c LIBRARIES test_support)
add_client(mixed SOURCES mixed.c printing.c LIBRARIES test_support)
add_client(random SOURCES random.c printing.c LIBRARIES test_support)
if(SYMFFT_HAVE_FORTRAN)
  # Most of the constants in fftw3.f03 go unused.
  add_compile_options($<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-Wno-unused-parameter>)
  add_client(fortran_r2r SOURCES client.F90)
  add_client(fortran_mixed SOURCES mixed.F90)
endif()

if(NOT have_python)
  return()
endif()
add_test(NAME compat_fftw3_headers COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/headers.py
  fftw3 ${stand_in}/include ${FFTW3_INCLUDE_DIR} ${CMAKE_C_COMPILER})

# add_program(<name> <source> [<library>...]) builds one for beside_fftw.py.
function(add_program name source)
  add_executable(compat_fftw3_${name} ${source})
  target_link_libraries(compat_fftw3_${name} PRIVATE ${ARGN})
endfunction()

add_program(wise_fftw wise.c ${fftw_libraries})
add_program(wise_symfft wise.c symfft::symfft-fftw3)
add_program(too_long too_long.c symfft::symfft-fftw3)
add_program(opened opened.c ${CMAKE_DL_LIBS})
find_library(fftw3_mpi_LIBRARY fftw3_mpi)
find_library(fftw3_mpi_ARCHIVE libfftw3_mpi.a)
find_library(fftw3_ARCHIVE libfftw3.a)
if(TARGET symfft-mpi AND fftw3_mpi_LIBRARY AND fftw3_mpi_ARCHIVE AND fftw3_ARCHIVE)
  find_package(MPI QUIET COMPONENTS C)
  symfft_probe(SYMFFT_FFTW_HAS_THIS_MPI fftw_mpi.c [[
    #include <fftw3-mpi.h>
    int main(void) { fftw_mpi_init(); }]]
    CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${FFTW3_INCLUDE_DIR}
    LINK_LIBRARIES ${fftw3_mpi_ARCHIVE} ${fftw3_ARCHIVE} MPI::MPI_C m)
endif()
if(SYMFFT_FFTW_HAS_THIS_MPI AND TARGET symfft-mpi)
  add_library(compat_fftw3_impostor SHARED impostor.c)
  add_program(mpi_linked with_mpi.c -Wl,--no-as-needed symfft::symfft-fftw3 compat_fftw3_impostor
    ${fftw3_mpi_LIBRARY} ${fftw3_LIBRARY} MPI::MPI_C)
  add_program(mpi_static with_mpi.c symfft::symfft-fftw3 ${fftw3_mpi_ARCHIVE} ${fftw3_ARCHIVE} MPI::MPI_C m)
endif()
add_test(NAME compat_fftw3_beside COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/beside_fftw.py
  ${CMAKE_CURRENT_BINARY_DIR} $<TARGET_FILE:symfft-fftw3> ${fftw3_LIBRARY} ${stand_in}/lib)
set_tests_properties(compat_fftw3_beside PROPERTIES ENVIRONMENT "${SYMFFT_TEST_ENVIRONMENT};${preloading}")

# An interpreter that was built without a sanitizer cannot take a library that was built with one.
if(CMAKE_C_FLAGS MATCHES -fsanitize)
  return()
endif()
foreach(python ${Python3_EXECUTABLE} /usr/bin/python3)
  execute_process(COMMAND ${python} -c "import pyfftw, scipy" RESULT_VARIABLE missing OUTPUT_QUIET ERROR_QUIET)
  if(missing EQUAL 0)
    set(plain "'${python}' '${CMAKE_CURRENT_SOURCE_DIR}/with_pyfftw.py'")
    add_comparison(compat_fftw3_pyfftw f64 "${plain}" "${preload} ${plain}")
    break()
  endif()
endforeach()
symfft_part(have_pyfftw "pyFFTW test" NEEDS "missing EQUAL 0" "no Python has pyFFTW and SciPy")
