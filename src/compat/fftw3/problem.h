/* A request in symfft's terms. */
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
enum { MAX_DIMENSIONS = 63 };

struct problem {
    struct arrays arrays;
    bool impossible;
    bool too_long;      /* for symfft, along a transformed dimension */
    bool nothing_to_do; /* a batch dimension has no points */
    bool keeps_input;   /* even where FFTW would by default destroy it */
    double scale;       /* the effect of the transforms of one point */
    ptrdiff_t points;
    ptrdiff_t reach; /* bounds the offsets of all points, in either array */
    int rank;
    struct dimension dimensions[MAX_DIMENSIONS]; /* by rising size of output stride */
};

struct problem symfft_fftw_problem(const struct request *request);

/** Whether the input is laid out otherwise than the output, so that a native plan needs two arrays. */
bool symfft_fftw_layouts_differ(const struct problem *problem);

/** Whether the two layouts differ just as a square matrix does from its transpose. Then `pair` gets
 *  its two dimensions. */
bool symfft_fftw_is_square_transposition(const struct problem *problem, int pair[2]);

/** Whether each of these dimensions of the output steps over all those of smaller stride. Then no
 *  two points coincide. */
bool symfft_fftw_output_is_nested(int rank, const struct dimension dimensions[]);

#endif
