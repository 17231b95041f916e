/* The requests that the planners for the type `real` make, in C and Fortran alike. A complex array is
 * passed as its first real. */
#ifndef SYMFFT_COMPAT_FFTW3_REQUESTS_H
#define SYMFFT_COMPAT_FFTW3_REQUESTS_H

#include "fftw3/actions.h"

/* These are always inline, so that the return address is that of the entry point. */
#define REQUEST static inline __attribute__((always_inline)) struct request

REQUEST request_of(enum family family, real *in, real *out, unsigned flags)
{
    return (struct request){{family, in, .out = out}, __builtin_return_address(0), .flags = flags};
}

REQUEST r2r(real *in, real *out, const int kinds[], unsigned flags)
{
    struct request request = request_of(FAMILY_R2R, in, out, flags);
    request.kinds = kinds;
    return request;
}

REQUEST dft(real *in, real *out, int sign, unsigned flags)
{
    struct request request = request_of(FAMILY_DFT, in, out, flags);
    request.sign = sign;
    return request;
}

REQUEST r2c(real *in, real *out, unsigned flags) { return request_of(FAMILY_R2C, in, out, flags); }
REQUEST c2r(real *in, real *out, unsigned flags) { return request_of(FAMILY_C2R, in, out, flags); }

static struct request split(struct request request, real *in_imaginary, real *out_imaginary)
{
    request.arrays.split = true;
    request.arrays.in_imaginary = in_imaginary;
    request.arrays.out_imaginary = out_imaginary;
    return request;
}

static void *plan_many(struct request request, int rank, const int n[], int howmany,
                       struct embedding in, struct embedding out)
{
    symfft_fftw_shape_many(&request, rank, n, howmany, in, out);
    return symfft_fftw_plan(&ARITHMETIC, request);
}

static void *plan_dense(struct request request, int rank, const int n[])
{
    const struct embedding dense = {.stride = 1};
    return plan_many(request, rank, n, 1, dense, dense);
}

static void *plan_guru(struct request request, iodim_reader *read, int rank, const void *dimensions,
                       int batch_rank, const void *batch)
{
    symfft_fftw_shape_guru(&request, read, rank, dimensions, batch_rank, batch);
    return symfft_fftw_plan(&ARITHMETIC, request);
}

#endif
