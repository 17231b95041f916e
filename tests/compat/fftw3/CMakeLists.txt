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
if(SYMFFT_OPENMP)
  find_package(OpenMP COMPONENTS C)
  target_compile_definitions(test_compat_fftw3_threads PRIVATE HAVE_OPENMP=$<BOOL:${OpenMP_C_FOUND}>)
  if(OpenMP_C_FOUND)
    symfft_add_test(compat_fftw3_team SOURCES team.c LIBRARIES symfft::symfft-fftw3 OpenMP::OpenMP_C)
  endif()
endif()

add_executable(compat_compare compare.c)
target_link_libraries(compat_compare PRIVATE test_support)

# Builds a program that prints its results twice over, and requires the same results from both.
function(add_linked_both_ways name source)
  add_in_both_precisions(${name}_fftw SOURCES ${source} LIBRARIES ${ARGN} ${fftw_libraries})
  add_in_both_precisions(${name}_symfft SOURCES ${source} LIBRARIES ${ARGN} symfft::symfft-fftw3)
  foreach(precision f32 f64)
    add_test(NAME ${name}_${precision} COMMAND compat_compare ${precision}
      $<TARGET_FILE:${name}_fftw_${precision}> $<TARGET_FILE:${name}_symfft_${precision}>)
  endforeach()
endfunction()

add_linked_both_ways(compat_fftw3_c client.c test_support)
if(SYMFFT_HAVE_FORTRAN)
  # Most of the constants in fftw3.f03 go unused.
  add_compile_options($<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-Wno-unused-parameter>)
  add_linked_both_ways(compat_fftw3_fortran client.F90)
endif()
