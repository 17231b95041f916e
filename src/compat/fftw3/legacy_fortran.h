/* FFTW's legacy Fortran interface for the type `real`, each routine named by FORTRAN_NAME(). A
 * handle is the C pointer itself, so programs may plan in one language and execute in the other. */
#include "fftw3/c_planners.h"
#include "fftw3/c_services.h"

/* ---- Planners -------------------------------------------------------------------------------- */

SYMFFT_API void FORTRAN_NAME(plan_r2r)(struct r2r_plan **plan, const int *rank, const int n[],
                                       real *in, real *out, const int kinds[],
                                       UNUSED const int *flags)
{
    *plan = plan_dense(COLUMN_MAJOR, *rank, n, in, out, kinds);
}

SYMFFT_API void FORTRAN_NAME(plan_r2r_1d)(struct r2r_plan **plan, const int *n, real *in, real *out,
                                          const int *kind, UNUSED const int *flags)
{
    *plan = plan_dense(COLUMN_MAJOR, 1, n, in, out, kind);
}

SYMFFT_API void FORTRAN_NAME(plan_r2r_2d)(struct r2r_plan **plan, const int *n1, const int *n2,
                                          real *in, real *out, const int *kind1, const int *kind2,
                                          UNUSED const int *flags)
{
    *plan = plan_dense(COLUMN_MAJOR, 2, (int[]){*n1, *n2}, in, out, (int[]){*kind1, *kind2});
}

SYMFFT_API void FORTRAN_NAME(plan_r2r_3d)(struct r2r_plan **plan, const int *n1, const int *n2,
                                          const int *n3, real *in, real *out, const int *kind1,
                                          const int *kind2, const int *kind3,
                                          UNUSED const int *flags)
{
    *plan = plan_dense(COLUMN_MAJOR, 3, (int[]){*n1, *n2, *n3}, in, out,
                       (int[]){*kind1, *kind2, *kind3});
}

SYMFFT_API void FORTRAN_NAME(plan_many_r2r)(struct r2r_plan **plan, const int *rank, const int n[],
                                            const int *howmany, real *in, const int in_embed[],
                                            const int *in_stride, const int *in_distance, real *out,
                                            const int out_embed[], const int *out_stride,
                                            const int *out_distance, const int kinds[],
                                            UNUSED const int *flags)
{
    const struct problem problem =
        symfft_r2r_many(COLUMN_MAJOR, *rank, n, kinds, *howmany,
                        (struct embedding){in_embed, *in_stride, *in_distance},
                        (struct embedding){out_embed, *out_stride, *out_distance});
    *plan = plan_problem(&problem, in, out);
}

/* Fortran passes a list of dimensions as three arrays. */
struct iodim_arrays {
    const int *n, *in_stride, *out_stride;
};

static struct iodim64 read_iodim_arrays(const void *list, int i)
{
    const struct iodim_arrays *arrays = list;
    return (struct iodim64){arrays->n[i], arrays->in_stride[i], arrays->out_stride[i]};
}

/* In this one routine FFTW reverses the kinds but not the dimensions: the first dimension gets the
 * last kind. Programs that work with FFTW depend on that. */
SYMFFT_API void FORTRAN_NAME(plan_guru_r2r)(struct r2r_plan **plan, const int *rank, const int n[],
                                            const int in_stride[], const int out_stride[],
                                            const int *batch_rank, const int batch_n[],
                                            const int batch_in_stride[],
                                            const int batch_out_stride[], real *in, real *out,
                                            const int kinds[], UNUSED const int *flags)
{
    const struct iodim_arrays dimensions = {n, in_stride, out_stride};
    const struct iodim_arrays batch = {batch_n, batch_in_stride, batch_out_stride};
    *plan =
        plan_guru(read_iodim_arrays, *rank, &dimensions, *batch_rank, &batch, in, out, kinds, true);
}

/* ---- Plans ----------------------------------------------------------------------------------- */

SYMFFT_API void FORTRAN_NAME(execute)(struct r2r_plan *const *plan) { symfft_r2r_execute(*plan); }

SYMFFT_API void FORTRAN_NAME(execute_r2r)(struct r2r_plan *const *plan, real *in, real *out)
{
    symfft_r2r_execute_on(*plan, in, out);
}

SYMFFT_API void FORTRAN_NAME(destroy_plan)(struct r2r_plan *const *plan)
{
    symfft_r2r_destroy(*plan);
}

SYMFFT_API void FORTRAN_NAME(print_plan)(struct r2r_plan *const *plan)
{
    C_NAME(print_plan)(*plan);
    (void)fflush(stdout);
}

SYMFFT_API void FORTRAN_NAME(set_timelimit)(UNUSED const double *seconds) {}

/* ---- Threads --------------------------------------------------------------------------------- */

SYMFFT_API void FORTRAN_NAME(init_threads)(int *success) { *success = C_NAME(init_threads)(); }

SYMFFT_API void FORTRAN_NAME(plan_with_nthreads)(const int *threads)
{
    C_NAME(plan_with_nthreads)(*threads);
}

SYMFFT_API void FORTRAN_NAME(planner_nthreads)(int *threads) { *threads = planner_threads; }
SYMFFT_API void FORTRAN_NAME(cleanup)(void) { C_NAME(cleanup)(); }
SYMFFT_API void FORTRAN_NAME(cleanup_threads)(void) { C_NAME(cleanup_threads)(); }

/* ---- Wisdom ---------------------------------------------------------------------------------- */

/* A CHARACTER argument brings its length with it. */
typedef void fortran_writer(const char *c, void *data, size_t length);
typedef void fortran_reader(int *c, void *data);

SYMFFT_API void FORTRAN_NAME(export_wisdom)(fortran_writer *write, void *data)
{
    for (const char *c = EMPTY_WISDOM; *c; c++)
        write(c, data, 1);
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

SYMFFT_API void FORTRAN_NAME(import_wisdom)(int *success, fortran_reader *read, void *data)
{
    *success = C_NAME(import_wisdom)(read_from_fortran, &(struct fortran_source){read, data});
}

SYMFFT_API void FORTRAN_NAME(import_system_wisdom)(int *success) { *success = 1; }
SYMFFT_API void FORTRAN_NAME(forget_wisdom)(void) {}
