# The tests of symfft-mpi. They carry the label mpi, and the target tests_mpi builds them.

if(NOT TARGET symfft-mpi)
  return()
endif()
find_package(MPI QUIET COMPONENTS C)

# Open MPI is told that it may run as root and on too few cores, that it must then yield rather than
# spin, and to stay on this machine. Other implementations ignore these variables.
set(environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
  OMPI_MCA_mpi_yield_when_idle=1 OMP_WAIT_POLICY=passive
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
  # Containers often forbid one process to read another's memory.
  OMPI_MCA_btl_vader_single_copy_mechanism=none
  # MPI itself leaks. The test mpi_memory counts the library's blocks instead.
  ASAN_OPTIONS=detect_leaks=0
  XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/config)

add_custom_target(tests_mpi)

# add_mpi_test(<name> <ranks> <target> [<argument>...])
function(add_mpi_test name ranks target)
  add_test(NAME ${name} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks}
    ${MPIEXEC_PREFLAGS} $<TARGET_FILE:${target}> ${MPIEXEC_POSTFLAGS} ${ARGN})
  # A rank that yields beside another busy program loses a whole time slice at each collective.
  set_tests_properties(${name} PROPERTIES
    LABELS mpi TIMEOUT 900 RUN_SERIAL ON ENVIRONMENT "${environment}")
  add_dependencies(tests_mpi ${target})
endfunction()

add_executable(test_mpi main.c errors.c routes.c solver.c transforms.c world.c)
target_link_libraries(test_mpi PRIVATE symfft::symfft-mpi MPI::MPI_C test_support)
foreach(ranks 1 2 3 4 6 7)
  add_mpi_test(mpi_${ranks} ${ranks} test_mpi)
endforeach()
add_mpi_test(mpi_11 11 test_mpi "eight_cubed*")

add_executable(test_mpi_memory memory.c world.c)
target_link_libraries(test_mpi_memory PRIVATE
  symfft::symfft-mpi_static MPI::MPI_C test_support test_allocation)
add_mpi_test(mpi_memory 4 test_mpi_memory)

add_executable(test_mpi_threads threads.c world.c)
target_include_directories(test_mpi_threads PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_mpi_threads PRIVATE symfft::symfft-mpi_static MPI::MPI_C test_support)
target_link_options(test_mpi_threads PRIVATE
  LINKER:--wrap=sched_getaffinity LINKER:--wrap=symfft_parallel_for)
add_mpi_test(mpi_threads 4 test_mpi_threads)
add_mpi_test(mpi_threads_asked 4 test_mpi_threads)
add_mpi_test(mpi_threads_single 4 test_mpi_threads single)
set_property(TEST mpi_threads APPEND PROPERTY ENVIRONMENT OMP_NUM_THREADS=)
set_property(TEST mpi_threads_asked mpi_threads_single APPEND PROPERTY ENVIRONMENT OMP_NUM_THREADS=2)
set_property(TEST mpi_threads mpi_threads_asked APPEND PROPERTY ENVIRONMENT
  OMP_DYNAMIC=false OMP_THREAD_LIMIT=64)

if(TARGET symfft-mpi-fortran)
  find_package(MPI QUIET COMPONENTS Fortran)
  symfft_part(have_f08 "MPI Fortran test" NEEDS
    MPI_Fortran_HAVE_F08_MODULE "MPI has no module mpi_f08 for this compiler")
endif()
if(have_f08)
  add_executable(test_mpi_fortran fortran.f90)
  target_link_libraries(test_mpi_fortran PRIVATE symfft::symfft-mpi-fortran MPI::MPI_Fortran)
  add_mpi_test(mpi_fortran 4 test_mpi_fortran)
endif()

if(TARGET example_poisson_mpi)
  add_mpi_test(example_poisson_mpi 4 example_poisson_mpi)
  add_mpi_test(mpi_verbose 2 example_poisson_mpi)
  set_property(TEST mpi_verbose APPEND PROPERTY ENVIRONMENT SYMFFT_VERBOSE=1)
  set_property(TEST mpi_verbose PROPERTY PASS_REGULAR_EXPRESSION
    "symfft rank 1: MPI solver 1: kinds=.*step=solve.*symfft rank 1: MPI solver 1: calls=[1-9]")
endif()

if(TARGET symfft-fftw3-mpi)
  add_subdirectory(fftw3)
endif()
