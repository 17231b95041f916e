/* A program that opens FFTW by name, as Julia and ctypes do. The DCT2 of 16 ones begins with 32.
 *
 *     opened LIBRARY
 */
#include <dlfcn.h>
#include <fftw3.h>
#include <stdlib.h>
#include <string.h>

static void *library;

static void look_up(void *function, const char *name)
{
    void *address = dlsym(library, name);
    if (!address)
        exit(EXIT_FAILURE);
    memcpy(function, &address, sizeof address);
}

int main(int argc, char *argv[])
{
    if (argc < 2 || !(library = dlopen(argv[1], RTLD_NOW)))
        return EXIT_FAILURE;
    fftw_plan (*plan_r2r_1d)(int, double *, double *, fftw_r2r_kind, unsigned) = NULL;
    void (*execute)(fftw_plan) = NULL, (*destroy_plan)(fftw_plan) = NULL;
    look_up(&plan_r2r_1d, "fftw_plan_r2r_1d");
    look_up(&execute, "fftw_execute");
    look_up(&destroy_plan, "fftw_destroy_plan");
    double x[16];
    fftw_plan plan = plan_r2r_1d(16, x, x, FFTW_REDFT10, FFTW_ESTIMATE);
    for (int i = 0; i < 16; i++)
        x[i] = 1;
    execute(plan);
    destroy_plan(plan);
    printf("%g\n", x[0]);
    return EXIT_SUCCESS;
}
