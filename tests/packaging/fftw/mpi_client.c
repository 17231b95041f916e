/* Transforms ones through FFTW's MPI interface, on one rank, and succeeds if symfft did the work. */
#include <fftw3-mpi.h>
#include <string.h>

int main(int argc, char *argv[])
{
    MPI_Init(&argc, &argv);
    fftw_mpi_init();
    fftw_complex z[6] = {{1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}};
    fftw_plan plan = fftw_mpi_plan_dft_2d(2, 3, z, z, MPI_COMM_SELF, FFTW_FORWARD, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    MPI_Finalize();
    return z[0][0] != 6 || !strstr(fftw_version, "symfft");
}
