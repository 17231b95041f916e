# symfft-fftw3-mpi must print what FFTW's own MPI library does.

set(stand_in ${PROJECT_BINARY_DIR}/fftw)
set(serial_tests ${PROJECT_SOURCE_DIR}/tests/compat/fftw3)

add_executable(test_mpi_fftw3 differences.c ../world.c)
target_include_directories(test_mpi_fftw3 PRIVATE ${stand_in}/include)
target_link_libraries(test_mpi_fftw3 PRIVATE symfft::symfft-fftw3-mpi_static MPI::MPI_C test_support)
add_mpi_test(mpi_fftw3 3 test_mpi_fftw3)
add_mpi_test(mpi_fftw3_sequence_size 2 test_mpi_fftw3 sequence)
set_property(TEST mpi_fftw3_sequence_size PROPERTY PASS_REGULAR_EXPRESSION "call fftw_mpi_local_size_many_1d")

# Debian builds FFTW for Open MPI alone. Beside another MPI, FFTW's side is compiled and run by that.
find_program(OPEN_MPICC mpicc.openmpi)
find_program(OPEN_MPIEXEC mpiexec.openmpi)
find_library(fftw3f_mpi_LIBRARY fftw3f_mpi)
symfft_part(have_fftw_mpi "FFTW-MPI tests" NEEDS
  "TARGET compat_compare AND fftw3_mpi_LIBRARY AND fftw3f_mpi_LIBRARY" "FFTW's MPI library was not found"
  "OPEN_MPICC AND OPEN_MPIEXEC OR SYMFFT_FFTW_HAS_THIS_MPI" "FFTW was built for another MPI")
if(NOT have_fftw_mpi)
  return()
endif()

if(have_python AND MPI_C_COMPILER)
  add_test(NAME mpi_fftw3_headers COMMAND Python3::Interpreter ${serial_tests}/headers.py
    fftw3-mpi ${stand_in}/include ${FFTW3_INCLUDE_DIR} ${MPI_C_COMPILER})
endif()

set(fftw ${fftw3_mpi_LIBRARY} ${fftw3f_mpi_LIBRARY} ${fftw3_LIBRARY} ${fftw3f_LIBRARY})
set(sources ${CMAKE_CURRENT_SOURCE_DIR}/client.c ${serial_tests}/printing.c)
set(folders ${serial_tests} ${serial_tests}/.. ${PROJECT_SOURCE_DIR}/tests ${FFTW3_INCLUDE_DIR})
include_directories(${folders})
list(JOIN MPIEXEC_PREFLAGS " " flags)
set(ours "'${MPIEXEC_EXECUTABLE}' ${flags} ${MPIEXEC_NUMPROC_FLAG}")
set(here ${CMAKE_CURRENT_BINARY_DIR})

add_in_both_precisions(mpi_fftw3_linked SOURCES ${sources} LIBRARIES symfft::symfft-fftw3-mpi MPI::MPI_C test_support)
add_in_both_precisions(mpi_fftw3_stand_in SOURCES ${sources}
  LIBRARIES stand-in-fftw3_mpi stand-in-fftw3f_mpi MPI::MPI_C test_support)
if(SYMFFT_FFTW_HAS_THIS_MPI)
  set(theirs ${ours})
  add_in_both_precisions(mpi_fftw3_plain SOURCES ${sources} LIBRARIES ${fftw} MPI::MPI_C test_support)
else()
  set(theirs "'${OPEN_MPIEXEC}' -n")
  list(TRANSFORM folders PREPEND -I)
  foreach(bytes 4 8)
    math(EXPR bits "8 * ${bytes}")
    add_custom_command(OUTPUT plain/f${bits} DEPENDS ${sources} COMMAND ${CMAKE_COMMAND} -E make_directory plain
      COMMAND ${OPEN_MPICC} -DREAL_BYTES=${bytes} ${folders} ${sources} ${PROJECT_SOURCE_DIR}/tests/support/random.c
              ${fftw} -o plain/f${bits})
    add_custom_target(mpi_fftw3_plain_f${bits} ALL DEPENDS plain/f${bits})
  endforeach()
endif()
foreach(precision f32 f64)
  target_include_directories(mpi_fftw3_stand_in_${precision} BEFORE PRIVATE ${stand_in}/include)
  add_dependencies(tests_mpi compat_compare
    mpi_fftw3_plain_${precision} mpi_fftw3_linked_${precision} mpi_fftw3_stand_in_${precision})
  if(SYMFFT_FFTW_HAS_THIS_MPI)
    set(plain_${precision} "'${here}/mpi_fftw3_plain_${precision}'")
  else()
    set(plain_${precision} "'${here}/plain/${precision}'")
  endif()
endforeach()

# compare(<name> <ranks> <precision> <FFTW's command> <symfft's command>)
function(compare name ranks precision expected actual)
  add_test(NAME mpi_fftw3_${name}
    COMMAND compat_compare ${precision} "${theirs} ${ranks} ${expected}" "${ours} ${ranks} ${actual}")
  set_tests_properties(mpi_fftw3_${name} PROPERTIES LABELS mpi TIMEOUT 900 RUN_SERIAL ON
    ENVIRONMENT "${environment};ASAN_OPTIONS=detect_leaks=0:verify_asan_link_order=0")
endfunction()

foreach(ranks 1 2 3 5)
  compare(linked_${ranks} ${ranks} f64 ${plain_f64} "'${here}/mpi_fftw3_linked_f64'")
endforeach()
compare(linked_f32 3 f32 ${plain_f32} "'${here}/mpi_fftw3_linked_f32'")
foreach(precision f32 f64)
  compare(stand_in_${precision} 2 ${precision} ${plain_${precision}} "'${here}/mpi_fftw3_stand_in_${precision}'")
endforeach()
if(NOT SYMFFT_FFTW_HAS_THIS_MPI)
  return()
endif()

set(preload "LD_PRELOAD=$<TARGET_FILE:symfft-fftw3-mpi>")
compare(preloaded 2 f64 ${plain_f64} "env '${preload}' ${plain_f64}")

# check_output(<name> <pattern> <variable>...) runs the program for FFTW on two ranks.
function(check_output name pattern)
  add_test(NAME mpi_fftw3_${name} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2 ${MPIEXEC_PREFLAGS}
    env ${ARGN} $<TARGET_FILE:mpi_fftw3_plain_f64> 1)
  set_tests_properties(mpi_fftw3_${name} PROPERTIES LABELS mpi TIMEOUT 900 RUN_SERIAL ON
    PASS_REGULAR_EXPRESSION "${pattern}" FAIL_REGULAR_EXPRESSION "went to FFTW"
    ENVIRONMENT "${environment};ASAN_OPTIONS=detect_leaks=0:verify_asan_link_order=0")
endfunction()

check_output(verbose "symfft rank 1: MPI plan [0-9]+: calls=[1-9]" ${preload} SYMFFT_VERBOSE=1)
check_output(record "symfft-record-1 plan [^\n]*c2c" ${preload} sh -c
  "SYMFFT_RECORD=record.$$ \"$0\" 1 >/dev/null && cat record.$$ && rm record.$$")

if(have_f08 AND MPI_Fortran_HAVE_F90_MODULE)
  # Most of the constants in fftw3-mpi.f03 go unused.
  add_compile_options($<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-Wno-unused-parameter>)
  foreach(way plain stand_in)
    add_executable(mpi_fftw3_fortran_${way} client.f90)
    add_dependencies(tests_mpi mpi_fftw3_fortran_${way})
  endforeach()
  target_link_libraries(mpi_fftw3_fortran_plain PRIVATE ${fftw} MPI::MPI_Fortran)
  target_link_libraries(mpi_fftw3_fortran_stand_in PRIVATE stand-in-fftw3_mpi MPI::MPI_Fortran)
  target_include_directories(mpi_fftw3_fortran_stand_in BEFORE PRIVATE ${stand_in}/include)
  compare(fortran 3 f64 "'${here}/mpi_fftw3_fortran_plain'" "'${here}/mpi_fftw3_fortran_stand_in'")
endif()
