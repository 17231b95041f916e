/* FFTW's C planners for the type `real`, each named by C_NAME().
 *
 * No flag matters: planning never touches the arrays and needs no wisdom, and a plan preserves its
 * input and runs at any alignment. */
#ifndef SYMFFT_COMPAT_FFTW3_C_PLANNERS_H
#define SYMFFT_COMPAT_FFTW3_C_PLANNERS_H

#include "common/unused.h"
#include "fftw3/actions.h"
#include "fftw3/plan.h"

/* The dimensions of the guru and guru64 interfaces. */
struct iodim {
    int n, in_stride, out_stride;
};

struct iodim64 {
    ptrdiff_t n, in_stride, out_stride;
};

/* For the plans to come. As in FFTW, each precision has its own. */
static _Atomic int planner_threads = 1;

static struct r2r_plan *plan_problem(const struct problem *problem, real *in, real *out)
{
    return symfft_r2r_plan(problem, &ARITHMETIC, planner_threads, in, out);
}

static struct r2r_plan *plan_dense(enum storage_order order, int rank, const int n[], real *in,
                                   real *out, const int kinds[])
{
    const struct problem problem = symfft_r2r_dense(order, rank, n, kinds);
    return plan_problem(&problem, in, out);
}

SYMFFT_API struct r2r_plan *C_NAME(plan_r2r)(int rank, const int n[], real *in, real *out,
                                             const int kinds[], UNUSED unsigned flags)
{
    return plan_dense(ROW_MAJOR, rank, n, in, out, kinds);
}

SYMFFT_API struct r2r_plan *C_NAME(plan_r2r_1d)(int n, real *in, real *out, int kind,
                                                UNUSED unsigned flags)
{
    return plan_dense(ROW_MAJOR, 1, &n, in, out, &kind);
}

SYMFFT_API struct r2r_plan *C_NAME(plan_r2r_2d)(int n0, int n1, real *in, real *out, int kind0,
                                                int kind1, UNUSED unsigned flags)
{
    return plan_dense(ROW_MAJOR, 2, (int[]){n0, n1}, in, out, (int[]){kind0, kind1});
}

SYMFFT_API struct r2r_plan *C_NAME(plan_r2r_3d)(int n0, int n1, int n2, real *in, real *out,
                                                int kind0, int kind1, int kind2,
                                                UNUSED unsigned flags)
{
    return plan_dense(ROW_MAJOR, 3, (int[]){n0, n1, n2}, in, out, (int[]){kind0, kind1, kind2});
}

SYMFFT_API struct r2r_plan *C_NAME(plan_many_r2r)(int rank, const int n[], int howmany, real *in,
                                                  const int in_embed[], int in_stride,
                                                  int in_distance, real *out, const int out_embed[],
                                                  int out_stride, int out_distance,
                                                  const int kinds[], UNUSED unsigned flags)
{
    const struct problem problem = symfft_r2r_many(
        ROW_MAJOR, rank, n, kinds, howmany, (struct embedding){in_embed, in_stride, in_distance},
        (struct embedding){out_embed, out_stride, out_distance});
    return plan_problem(&problem, in, out);
}

/* Entry i of a list of either kind of dimension. */
typedef struct iodim64 iodim_reader(const void *list, int i);

static struct iodim64 read_iodim(const void *list, int i)
{
    const struct iodim entry = ((const struct iodim *)list)[i];
    return (struct iodim64){entry.n, entry.in_stride, entry.out_stride};
}

static struct iodim64 read_iodim64(const void *list, int i)
{
    return ((const struct iodim64 *)list)[i];
}

static struct r2r_plan *plan_guru(iodim_reader *read, int rank, const void *dimensions,
                                  int batch_rank, const void *batch, real *in, real *out,
                                  const int kinds[], bool kinds_reversed)
{
    struct problem problem = empty_problem();
    problem.impossible = rank < 0 || batch_rank < 0;
    for (int i = 0; i < rank; i++) {
        const struct iodim64 entry = read(dimensions, i);
        symfft_r2r_add_transform(&problem, kinds[kinds_reversed ? rank - 1 - i : i], entry.n,
                                 entry.in_stride, entry.out_stride);
    }
    for (int i = 0; i < batch_rank; i++) {
        const struct iodim64 entry = read(batch, i);
        symfft_r2r_add_batch(&problem, entry.n, entry.in_stride, entry.out_stride);
    }
    return plan_problem(&problem, in, out);
}

SYMFFT_API struct r2r_plan *C_NAME(plan_guru_r2r)(int rank, const struct iodim dimensions[],
                                                  int batch_rank, const struct iodim batch[],
                                                  real *in, real *out, const int kinds[],
                                                  UNUSED unsigned flags)
{
    return plan_guru(read_iodim, rank, dimensions, batch_rank, batch, in, out, kinds, false);
}

SYMFFT_API struct r2r_plan *C_NAME(plan_guru64_r2r)(int rank, const struct iodim64 dimensions[],
                                                    int batch_rank, const struct iodim64 batch[],
                                                    real *in, real *out, const int kinds[],
                                                    UNUSED unsigned flags)
{
    return plan_guru(read_iodim64, rank, dimensions, batch_rank, batch, in, out, kinds, false);
}

#endif
