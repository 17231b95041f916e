/* The rest of the legacy Fortran interface. */
#include "fftw3/c_services.h"
#include "fftw3/legacy.h"

/* ---- Plans ----------------------------------------------------------------------------------- */

FORTRAN(execute, void *const *plan) { C_NAME(execute)(*plan); }

FORTRAN(execute_r2r, void *const *plan, real *in, real *out)
{
    C_NAME(execute_r2r)(*plan, in, out);
}

FORTRAN(execute_dft, void *const *plan, real *in, real *out)
{
    C_NAME(execute_dft)(*plan, in, out);
}

FORTRAN(execute_dft_r2c, void *const *plan, real *in, real *out)
{
    C_NAME(execute_dft_r2c)(*plan, in, out);
}

FORTRAN(execute_dft_c2r, void *const *plan, real *in, real *out)
{
    C_NAME(execute_dft_c2r)(*plan, in, out);
}

FORTRAN(execute_split_dft, void *const *plan, real *in, real *in_im, real *out, real *out_im)
{
    C_NAME(execute_split_dft)(*plan, in, in_im, out, out_im);
}

FORTRAN(execute_split_dft_r2c, void *const *plan, real *in, real *out, real *out_im)
{
    C_NAME(execute_split_dft_r2c)(*plan, in, out, out_im);
}

FORTRAN(execute_split_dft_c2r, void *const *plan, real *in, real *in_im, real *out)
{
    C_NAME(execute_split_dft_c2r)(*plan, in, in_im, out);
}

FORTRAN(copy_plan, void **copy, void *const *plan) { *copy = C_NAME(copy_plan)(*plan); }

FORTRAN(destroy_plan, void *const *plan) { C_NAME(destroy_plan)(*plan); }

FORTRAN(print_plan, void *const *plan)
{
    C_NAME(print_plan)(*plan);
    (void)fflush(stdout);
}

FORTRAN(flops, void *const *plan, double *additions, double *multiplications, double *fused)
{
    C_NAME(flops)(*plan, additions, multiplications, fused);
}

FORTRAN(estimate_cost, double *cost, void *const *plan) { *cost = C_NAME(estimate_cost)(*plan); }

FORTRAN(cost, double *cost, void *const *plan) { *cost = C_NAME(cost)(*plan); }

/* ---- Settings -------------------------------------------------------------------------------- */

FORTRAN(set_timelimit, const double *seconds) { C_NAME(set_timelimit)(*seconds); }

FORTRAN(init_threads, int *success) { *success = C_NAME(init_threads)(); }

FORTRAN(plan_with_nthreads, const int *threads) { C_NAME(plan_with_nthreads)(*threads); }

FORTRAN(planner_nthreads, int *threads) { *threads = C_NAME(planner_nthreads)(); }

FORTRAN(cleanup, void) { C_NAME(cleanup)(); }

FORTRAN(cleanup_threads, void) { C_NAME(cleanup_threads)(); }

/* ---- Wisdom ---------------------------------------------------------------------------------- */

/* A CHARACTER argument brings its length with it. */
typedef void fortran_writer(const char *c, void *data, size_t length);
typedef void fortran_reader(int *c, void *data);

struct fortran_sink {
    fortran_writer *write;
    void *data;
};

static void write_to_fortran(char c, void *pointer)
{
    const struct fortran_sink *sink = pointer;
    sink->write(&c, sink->data, 1);
}

FORTRAN(export_wisdom, fortran_writer *write, void *data)
{
    C_NAME(export_wisdom)(write_to_fortran, &(struct fortran_sink){write, data});
}

struct fortran_source {
    fortran_reader *read;
    void *data;
};

static int read_from_fortran(void *pointer)
{
    const struct fortran_source *source = pointer;
    int c;
    source->read(&c, source->data);
    return c;
}

FORTRAN(import_wisdom, int *success, fortran_reader *read, void *data)
{
    *success = C_NAME(import_wisdom)(read_from_fortran, &(struct fortran_source){read, data});
}

FORTRAN(import_system_wisdom, int *success) { *success = C_NAME(import_system_wisdom)(); }

FORTRAN(forget_wisdom, void) { C_NAME(forget_wisdom)(); }
