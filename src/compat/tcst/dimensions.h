/* What the arguments of STCST and DTCST say about the array, in either precision. */
#ifndef SYMFFT_COMPAT_TCST_DIMENSIONS_H
#define SYMFFT_COMPAT_TCST_DIMENSIONS_H

#include <stdbool.h>
#include <symfft.h>

enum {
    MAX_DIMENSIONS = 6,
    MAX_TABLE_ORDER = 31 /* the largest M, and so the largest MS that describes a table */
};

/** Seen along one dimension, the array is A(inner, extent, outer). */
struct dimension {
    symfft_kind kind; /* SYMFFT_RFFT for T, SYMFFT_DCT1 for C, SYMFFT_DST1 for S */
    bool analysis;
    int m;
    size_t inner, extent, outer;
    const symfft_plan *plan;
};

struct dimensions {
    const char *routine;
    int table_order; /* the least MS that serves this call */
    int count;       /* without the dimensions that M = 0 skips */
    struct dimension at[MAX_DIMENSIONS];
};

/** Fill in the kinds, modes and extents, or report the first bad argument and return false. */
bool symfft_tcst_read(struct dimensions *dimensions, const char *tcs, const char *mode,
                      const int m[], int nd);

/** Borrow a plan for each dimension, or report why there is none and return false. */
bool symfft_tcst_plan(struct dimensions *dimensions, symfft_precision precision);

#endif
