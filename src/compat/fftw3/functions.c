#include "fftw3/functions.h"

#include <stdlib.h>

/* The kinds of the legacy interface go backwards. */
static void *call_r2r_planner(const struct functions *fftw, const struct request *request)
{
    int *kinds = calloc((size_t)request->rank + 1, sizeof *kinds);
    for (int i = 0; kinds && i < request->rank; i++)
        kinds[i] = kind_along(request, i);
    void *plan =
        kinds ? fftw->plan_guru64_r2r(request->rank, request->dimensions, request->batch_rank,
                                      request->dimensions + request->rank, request->arrays.in,
                                      request->arrays.out, kinds, request->flags)
              : NULL;
    free(kinds);
    return plan;
}

void *symfft_fftw_call_planner(const struct functions *fftw, const struct request *request)
{
    const struct arrays *a = &request->arrays;
    const struct iodim64 *own = request->dimensions, *batch = own + request->rank;
    const int rank = request->rank, batch_rank = request->batch_rank;
    const unsigned flags = request->flags;
    switch (a->family) {
    case FAMILY_R2R:
        return call_r2r_planner(fftw, request);
    case FAMILY_R2C:
        return a->split
                   ? fftw->plan_guru64_split_dft_r2c(rank, own, batch_rank, batch, a->in, a->out,
                                                     a->out_imaginary, flags)
                   : fftw->plan_guru64_dft_r2c(rank, own, batch_rank, batch, a->in, a->out, flags);
    case FAMILY_C2R:
        return a->split
                   ? fftw->plan_guru64_split_dft_c2r(rank, own, batch_rank, batch, a->in,
                                                     a->in_imaginary, a->out, flags)
                   : fftw->plan_guru64_dft_c2r(rank, own, batch_rank, batch, a->in, a->out, flags);
    default:
        return a->split
                   ? fftw->plan_guru64_split_dft(rank, own, batch_rank, batch, a->in,
                                                 a->in_imaginary, a->out, a->out_imaginary, flags)
                   : fftw->plan_guru64_dft(rank, own, batch_rank, batch, a->in, a->out,
                                           request->sign, flags);
    }
}

void symfft_fftw_call_executor(const struct functions *fftw, const void *plan,
                               const struct arrays *arrays)
{
    const struct arrays *a = arrays;
    if (!a)
        fftw->execute(plan);
    else if (a->family == FAMILY_R2R)
        fftw->execute_r2r(plan, a->in, a->out);
    else if (a->family == FAMILY_R2C && a->split)
        fftw->execute_split_dft_r2c(plan, a->in, a->out, a->out_imaginary);
    else if (a->family == FAMILY_R2C)
        fftw->execute_dft_r2c(plan, a->in, a->out);
    else if (a->family == FAMILY_C2R && a->split)
        fftw->execute_split_dft_c2r(plan, a->in, a->in_imaginary, a->out);
    else if (a->family == FAMILY_C2R)
        fftw->execute_dft_c2r(plan, a->in, a->out);
    else if (a->split)
        fftw->execute_split_dft(plan, a->in, a->in_imaginary, a->out, a->out_imaginary);
    else
        fftw->execute_dft(plan, a->in, a->out);
}
