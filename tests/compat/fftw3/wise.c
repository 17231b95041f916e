/* A program of real-to-real transforms that keeps wisdom between its runs, as MicroHH does.
 *
 *     wise save|load FILE [THREADS]
 */
#include <fftw3.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char *argv[])
{
    double x[8];
    if (argc > 3 && fftw_init_threads())
        fftw_plan_with_nthreads((int)strtol(argv[3], NULL, 10));
    if (argc < 3 || strcmp(argv[1], "load") == 0)
        return argc >= 3 && fftw_import_wisdom_from_filename(argv[2]) ? EXIT_SUCCESS : EXIT_FAILURE;
    fftw_destroy_plan(fftw_plan_r2r_1d(8, x, x, FFTW_R2HC, FFTW_MEASURE));
    return fftw_export_wisdom_to_filename(argv[2]) ? EXIT_SUCCESS : EXIT_FAILURE;
}
