# Tests of the libraries in src/compat.

find_package(Threads REQUIRED)

add_library(compat_child STATIC child.c)
target_link_libraries(compat_child PUBLIC test_support)

symfft_add_test(compat_vfftpk SOURCES vfftpk.c WRAP_ALLOCATION
  LIBRARIES symfft::symfft-vfftpk-f64_static compat_child)
symfft_add_test(compat_vfftpk_threads SOURCES vfftpk_threads.c LABELS threads
  LIBRARIES symfft::symfft-vfftpk-f64 Threads::Threads)
symfft_add_test(compat_tcst SOURCES tcst.c LIBRARIES symfft::symfft-tcst compat_child)
symfft_add_test(compat_cache SOURCES cache.c WRAP_ALLOCATION
  LIBRARIES symfft::symfft-vfftpk-f64_static symfft::symfft-tcst_static)

add_library(compat_plugin MODULE plugin.c)
target_link_libraries(compat_plugin
  PRIVATE symfft::symfft-vfftpk-f64_static symfft::symfft-tcst_static)
add_executable(test_compat_unloading unloading.c) # without symfft, so that the plugin uses its own
target_link_libraries(test_compat_unloading PRIVATE compat_child Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(test_compat_unloading PRIVATE "PLUGIN=\"$<TARGET_FILE:compat_plugin>\"")
add_dependencies(test_compat_unloading compat_plugin)
add_test(NAME compat_unloading COMMAND test_compat_unloading)

# A program built once for each precision: <name>_f32 and <name>_f64, with REAL_BYTES defined.
# In the names of the libraries, <precision> stands for f32 or f64.
function(add_in_both_precisions name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TEST" "" "SOURCES;LIBRARIES")
  foreach(bytes 4 8)
    math(EXPR bits "8 * ${bytes}")
    set(target ${name}_f${bits})
    string(REPLACE <precision> f${bits} libraries "${arg_LIBRARIES}")
    add_executable(${target} ${arg_SOURCES})
    target_compile_definitions(${target} PRIVATE REAL_BYTES=${bytes})
    target_link_libraries(${target} PRIVATE ${libraries})
    if(arg_TEST)
      add_test(NAME ${target} COMMAND ${target})
    endif()
  endforeach()
endfunction()

# .ci/run gives this program the original packages' results, if it finds any.
add_in_both_precisions(compat_replay SOURCES replay.c
  LIBRARIES symfft::symfft-vfftpk-<precision> symfft::symfft-tcst m)

if(SYMFFT_HAVE_FORTRAN)
  # Old programs are often built to trap, so the transforms must raise no spurious exception.
  add_compile_options("$<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-ffpe-trap=invalid,zero,overflow>")
  add_in_both_precisions(compat_vfftpk_formulas TEST SOURCES vfftpk_formulas.F90
    LIBRARIES symfft::symfft-vfftpk-<precision>)
  add_in_both_precisions(compat_tcst_formulas TEST SOURCES tcst_formulas.F90
    LIBRARIES symfft::symfft-tcst)

  foreach(library symfft-tcst symfft-tcst_static)
    add_executable(compat_own_ermset_${library} own_ermset.f90)
    target_link_libraries(compat_own_ermset_${library} PRIVATE symfft::${library})
    add_test(NAME compat_own_ermset_${library} COMMAND compat_own_ermset_${library})
    set_tests_properties(compat_own_ermset_${library} PROPERTIES
      PASS_REGULAR_EXPRESSION "^DTCST: error 1: ND = 7 is not in 1..6\nreturned twice\n$")
  endforeach()
endif()

add_subdirectory(fftw3)
