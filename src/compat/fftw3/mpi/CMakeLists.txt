# symfft-fftw3-mpi holds the serial interface too. Otherwise a preload would leave fftw_execute() to FFTW,
# since the loader looks in a program's own libraries before those that a preloaded one needs.

symfft_part(have_fftw3_mpi symfft-fftw3-mpi OPTIONS SYMFFT_MPI NEEDS "TARGET symfft-mpi" "it needs symfft-mpi")
if(NOT have_fftw3_mpi)
  return()
endif()
find_package(MPI QUIET COMPONENTS C)

add_library(fftw3_mpi_common OBJECT buffer.c plan.c problem.c roots.c route.c sizes.c slabs.c)
add_library(fftw3_mpi_f64 OBJECT f64.c)
add_library(fftw3_mpi_f32 OBJECT f32.c)
foreach(objects fftw3_mpi_common fftw3_mpi_f64 fftw3_mpi_f32)
  compile_for_fftw3(${objects} symfft-mpi)
endforeach()

symfft_add_library(symfft-fftw3-mpi
  DESCRIPTION "FFTW's serial and MPI interfaces in both precisions, on symfft"
  SYMBOLS ../exports.symbols exports.symbols
  OBJECTS fftw3_mpi_common fftw3_mpi_f64 fftw3_mpi_f32 fftw3_common fftw3_f64 fftw3_f32
  USES symfft-mpi
  LINK Threads::Threads m ${CMAKE_DL_LIBS}
  MPI C)
set_target_properties(symfft-fftw3-mpi symfft-fftw3-mpi_static PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${compat_folder} ARCHIVE_OUTPUT_DIRECTORY ${compat_folder})
