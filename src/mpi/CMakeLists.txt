# symfft-mpi, and its Fortran module.

if(SYMFFT_MPI)
  find_package(MPI 3.0 QUIET COMPONENTS C)
endif()
symfft_part(have_mpi symfft-mpi OPTIONS SYMFFT_MPI USING "MPI ${MPI_C_VERSION} ${MPI_C_COMPILER}"
  NEEDS MPI_C_FOUND "no MPI was found that works with the C compiler"
        "MPI_C_VERSION VERSION_GREATER_EQUAL 3.0" "MPI ${MPI_C_VERSION} is older than 3.0")

if(have_mpi AND SYMFFT_HAVE_FORTRAN)
  find_package(MPI QUIET COMPONENTS Fortran)
endif()
symfft_part(have_mpi_fortran symfft-mpi-fortran OPTIONS SYMFFT_MPI SYMFFT_FORTRAN NEEDS
  "have_mpi AND SYMFFT_HAVE_FORTRAN" "it needs symfft-mpi and symfft-fortran"
  MPI_Fortran_FOUND "MPI has no Fortran interface that works with this compiler")

if(NOT have_mpi)
  return()
endif()

symfft_add_library(symfft-mpi
  DESCRIPTION "symfft's transforms and Poisson solver, distributed with MPI"
  SOURCES boxes.c cores.c decompose.c domain.c exchange.c fortran.c layout.c partition.c
          pipeline.c plan.c reduce.c ring.c route.c solve.c solver.c team.c
  USES symfft
  LINK m
  MPI C
  HEADERS ../../include/symfft_mpi.h)
target_include_directories(symfft-mpi_objects PRIVATE ..)
target_compile_options(symfft-mpi_objects PRIVATE -ffp-contract=off -fno-fast-math)

if(SYMFFT_INSTALL)
  install(FILES ../fortran/symfft_mpi.f90 TYPE INCLUDE)
endif()
if(have_mpi_fortran)
  symfft_add_library(symfft-mpi-fortran
    DESCRIPTION "The Fortran module of symfft-mpi"
    SOURCES ../fortran/symfft_mpi.f90
    MODULES symfft_mpi symfft_mpi_blocks symfft_mpi_plans symfft_mpi_solvers symfft_mpi_f64
            symfft_mpi_f32
    USES symfft-mpi symfft-fortran
    MPI Fortran)
  foreach(target symfft-mpi-fortran symfft-mpi-fortran_static)
    target_compile_options(${target} PRIVATE
      "$<$<Fortran_COMPILER_ID:GNU>:-std=f2018;-Wextra;-frecursive>")
  endforeach()
endif()
