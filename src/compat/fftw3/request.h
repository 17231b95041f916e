/* What a program asks of FFTW's planners, in the terms of the most general one, guru64. */
#ifndef SYMFFT_COMPAT_FFTW3_REQUEST_H
#define SYMFFT_COMPAT_FFTW3_REQUEST_H

#include <stdbool.h>
#include <stddef.h>

enum family { FAMILY_R2R, FAMILY_R2C, FAMILY_C2R, FAMILY_DFT };

/** The imaginary parts have pointers of their own only in split arrays. */
struct arrays {
    enum family family;
    void *in, *out;
    bool split;
    void *in_imaginary, *out_imaginary;
};

/** A dimension of the guru64 interface. An interleaved complex array's strides count complex values. */
struct iodim64 {
    ptrdiff_t n, in_stride, out_stride;
};

struct request {
    struct arrays arrays;
    const void *caller; /* where the planner will return to */
    unsigned flags;

    int sign;         /* of FAMILY_DFT */
    const int *kinds; /* of FAMILY_R2R */
    bool fortran;     /* the legacy interface lists kinds, and all but guru dimensions, backwards */
    int rank, batch_rank;
    struct iodim64 *dimensions; /* the transform's, slowest first, and then the batch's */
};

static inline int kind_along(const struct request *request, int dimension)
{
    return request->kinds[request->fortran ? request->rank - 1 - dimension : dimension];
}

/** One array of the advanced interface. A null `embed` means the transform's own extents. */
struct embedding {
    const int *embed;
    int stride, distance;
};

/** Entry i of a list of dimensions, in whichever form a guru planner takes it. */
typedef struct iodim64 iodim_reader(const void *list, int i);

/** Give a request its dimensions, from malloc(). They stay NULL if a rank is negative, a stride
 *  overflows, or memory is short. */
void symfft_fftw_shape_many(struct request *request, int rank, const int n[], int howmany,
                            struct embedding in, struct embedding out);
void symfft_fftw_shape_guru(struct request *request, iodim_reader *read, int rank,
                            const void *dimensions, int batch_rank, const void *batch);

#endif
