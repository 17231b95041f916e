# symfft-bench-mpi and symfft-bench-fftw-mpi. They use FFTW, which is GPL, so they are never installed.

find_package(MPI QUIET COMPONENTS C)
find_library(FFTW_MPI_LIBRARY fftw3_mpi)
if(TARGET symfft-mpi AND FFTW_MPI_LIBRARY)
  symfft_probe(SYMFFT_FFTW_MPI_LINKS fftw.c [[
    #include <fftw3-mpi.h>
    int main(void) { fftw_mpi_init(); }]]
    LINK_LIBRARIES "${FFTW_MPI_LIBRARY}" PkgConfig::BENCH_FFTW MPI::MPI_C m)
endif()
symfft_part(have_bench_mpi symfft-bench-mpi OPTIONS SYMFFT_MPI NEEDS
  "TARGET symfft-mpi" "it needs symfft-mpi"
  FFTW_MPI_LIBRARY "FFTW's MPI library was not found"
  SYMFFT_FFTW_MPI_LINKS "FFTW's MPI library does not link: see ${SYMFFT_FFTW_MPI_LINKS_LOG}")
if(NOT have_bench_mpi)
  return()
endif()

add_executable(symfft-bench-mpi fftw.c main.c stopwatch.c support.c symfft.c ../peers/thomas.c)
target_include_directories(symfft-bench-mpi PRIVATE ..)
target_compile_definitions(symfft-bench-mpi PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(symfft-bench-mpi PRIVATE
  symfft::symfft-mpi ${FFTW_MPI_LIBRARY} PkgConfig::BENCH_FFTW MPI::MPI_C m)

if(TARGET symfft-fftw3-mpi)
  add_executable(symfft-bench-fftw-mpi support.c transforms.c)
  target_include_directories(symfft-bench-fftw-mpi PRIVATE ${PROJECT_BINARY_DIR}/fftw/include)
  target_compile_definitions(symfft-bench-fftw-mpi PRIVATE
    BENCH_FFTW_MPI="${FFTW_MPI_LIBRARY}" BENCH_SYMFFT_FFTW3_MPI="$<TARGET_FILE:symfft-fftw3-mpi>")
  target_link_libraries(symfft-bench-fftw-mpi PRIVATE MPI::MPI_C ${CMAKE_DL_LIBS} m)
  add_dependencies(symfft-bench-fftw-mpi symfft-fftw3-mpi)
endif()

# The peer gets all that this CPU has, as it would in a flow code.
if(SYMFFT_HAVE_MARCH_NATIVE)
  set_property(SOURCE fftw.c ../peers/thomas.c PROPERTY
    COMPILE_OPTIONS -O3 -march=native -ffp-contract=fast)
endif()
