/* A program that has plans of FFTW's MPI library beside serial ones, on one rank. Each transforms ones, and
 * prints the first value of its result. With an argument, it asks for threads and prints its first plan. */
#include <fftw3-mpi.h>
#include <stdlib.h>

enum { N = 64, SIZE = N * N };

static fftw_complex z[SIZE], other[SIZE];

static void fill(fftw_complex array[])
{
    for (int i = 0; i < SIZE; i++)
        array[i][0] = array[i][1] = 1;
}

int main(int argc, char *argv[])
{
    const int threaded = argc > 1;
    MPI_Init(&argc, &argv);
    if (threaded && fftw_init_threads())
        fftw_plan_with_nthreads(2);
    fftw_mpi_init();
    fftw_plan plans[] = {
        fftw_mpi_plan_dft_2d(N, N, z, z, MPI_COMM_SELF, FFTW_FORWARD, FFTW_ESTIMATE),
        fftw_plan_r2r_1d(16, *z, *z, FFTW_REDFT10, FFTW_ESTIMATE),
        fftw_plan_guru_dft(1, &(fftw_iodim){8, 1, 1}, 2, (fftw_iodim[]){{2, 8, 8}, {3, 20, 20}}, z,
                           z, FFTW_FORWARD, FFTW_ESTIMATE)};
    fill(other);
    fftw_mpi_execute_dft(plans[0], other, other);
    printf("%g", other[0][0]);
    for (int i = 0; i < 3; i++) {
        fill(z);
        fftw_execute(plans[i]);
        printf(" %g", z[0][0]);
    }
    printf("\n");
    if (threaded)
        fftw_print_plan(plans[0]);
    for (int i = 0; i < 3; i++)
        fftw_destroy_plan(plans[i]);
    fftw_mpi_cleanup();
    return MPI_Finalize();
}
