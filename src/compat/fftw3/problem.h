/* A request that symfft can serve, in its own terms: real to real, or along one dimension between
 * real and complex. */
#ifndef SYMFFT_COMPAT_FFTW3_PROBLEM_H
#define SYMFFT_COMPAT_FFTW3_PROBLEM_H

#include <stdbool.h>
#include <symfft.h>

#include "fftw3/request.h"

/** FFTW's numbers for its kinds. */
enum r2r_kind {
    R2HC,
    HC2R,
    DHT,
    REDFT00,
    REDFT01,
    REDFT10,
    REDFT11,
    RODFT00,
    RODFT01,
    RODFT10,
    RODFT11,
    R2R_KIND_COUNT
};

/** What has to be done along a dimension. */
enum task {
    TASK_NONE,
    TASK_FORWARD,  /* the native forward transform */
    TASK_BACKWARD, /* the native backward transform */
    TASK_HARTLEY   /* the native forward RFFT, then sums and differences */
};

/** The strides count reals, in a complex array too. */
struct dimension {
    ptrdiff_t n, in_stride, out_stride;
    symfft_kind kind;
    enum task task;
};

/** Any array that can be addressed fits, since only SYMFFT_R2C keeps a dimension of one point. */
enum { MAX_DIMENSIONS = 64 };

struct problem {
    struct arrays arrays;
    bool impossible;
    bool nothing_to_do; /* a batch dimension has no points */
    double scale;       /* the effect of the transforms of one point */
    ptrdiff_t points;
    ptrdiff_t reach; /* bounds the offsets of all points, in either array */
    int rank;
    struct dimension dimensions[MAX_DIMENSIONS]; /* by rising size of output stride */
};

static inline bool is_servable(const struct request *request)
{
    const enum family family = request->arrays.family;
    return family == FAMILY_R2R || (family != FAMILY_DFT && request->rank == 1);
}

/** The problem of a request that is servable. */
struct problem symfft_fftw_problem(const struct request *request);

/** Whether the input is laid out otherwise than the output, so that they cannot be one array. */
bool symfft_fftw_layouts_differ(const struct problem *problem);

/** Whether each of these dimensions of the output steps over all those of smaller stride. Then no
 *  two points coincide. */
bool symfft_fftw_output_is_nested(int rank, const struct dimension dimensions[]);

#endif
