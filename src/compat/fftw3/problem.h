/* A real-to-real problem as FFTW's guru interface states it. Every planner builds one. */
#ifndef SYMFFT_COMPAT_FFTW3_PROBLEM_H
#define SYMFFT_COMPAT_FFTW3_PROBLEM_H

#include <stdbool.h>
#include <symfft.h>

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

struct dimension {
    ptrdiff_t n, in_stride, out_stride;
    symfft_kind kind;
    enum task task;
};

/** Only dimensions of two or more points are kept, so any array that can be addressed fits. */
enum { MAX_DIMENSIONS = 64 };

/** Start from empty_problem(). */
struct problem {
    bool impossible;
    bool nothing_to_do; /* a batch dimension has no points */
    double scale;       /* the effect of the transforms of one point */
    ptrdiff_t points;
    ptrdiff_t reach; /* bounds the offsets of all points, in either array */
    int rank;
    struct dimension dimensions[MAX_DIMENSIONS]; /* by rising size of output stride */
};

static inline struct problem empty_problem(void)
{
    return (struct problem){.scale = 1, .points = 1};
}

void symfft_r2r_add_transform(struct problem *problem, int kind, ptrdiff_t n, ptrdiff_t in_stride,
                              ptrdiff_t out_stride);
void symfft_r2r_add_batch(struct problem *problem, ptrdiff_t n, ptrdiff_t in_stride,
                          ptrdiff_t out_stride);

/** One array of the advanced interface. A null `embed` means the transform's own extents. */
struct embedding {
    const int *embed;
    int stride, distance;
};

enum storage_order { ROW_MAJOR, COLUMN_MAJOR };

/** The problem that plan_many_r2r states, from C or from Fortran. */
struct problem symfft_r2r_many(enum storage_order order, int rank, const int n[], const int kinds[],
                               int howmany, struct embedding in, struct embedding out);

/** The problem that plan_r2r states: one dense array. */
struct problem symfft_r2r_dense(enum storage_order order, int rank, const int n[],
                                const int kinds[]);

#endif
