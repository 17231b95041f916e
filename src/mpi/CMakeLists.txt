# symfft-mpi, and its Fortran module.

target_sources(symfft_objects PRIVATE bridge.c)

if(NOT SYMFFT_MPI)
  return()
endif()
find_package(MPI 3.0 QUIET COMPONENTS C)
if(NOT MPI_C_FOUND)
  message(STATUS "MPI 3.0 was not found, so symfft-mpi is left out")
  return()
endif()

symfft_add_library(symfft-mpi
  DESCRIPTION "symfft's transforms and Poisson solver, distributed with MPI"
  SOURCES boxes.c cores.c decompose.c domain.c exchange.c fortran.c layout.c partition.c
          pipeline.c plan.c reduce.c ring.c route.c solve.c solver.c team.c text.c
  USES symfft
  LINK m
  MPI C
  HEADERS ../../include/symfft_mpi.h)
target_include_directories(symfft-mpi_objects PRIVATE ..)
target_compile_options(symfft-mpi_objects PRIVATE -ffp-contract=off -fno-fast-math)

if(SYMFFT_INSTALL)
  install(FILES ../../include/symfft_mpi.f90 TYPE INCLUDE)
endif()
if(SYMFFT_HAVE_FORTRAN)
  find_package(MPI QUIET COMPONENTS Fortran)
endif()
if(MPI_Fortran_FOUND AND SYMFFT_HAVE_FORTRAN)
  symfft_add_library(symfft-mpi-fortran
    DESCRIPTION "The Fortran module of symfft-mpi"
    SOURCES ../../include/symfft_mpi.f90
    MODULES symfft_mpi symfft_mpi_blocks symfft_mpi_plans symfft_mpi_solvers symfft_mpi_f64
            symfft_mpi_f32
    USES symfft-mpi symfft-fortran
    MPI Fortran)
  foreach(target symfft-mpi-fortran symfft-mpi-fortran_static)
    target_compile_options(${target} PRIVATE
      "$<$<Fortran_COMPILER_ID:GNU>:-std=f2018;-Wextra;-frecursive>")
  endforeach()
endif()
