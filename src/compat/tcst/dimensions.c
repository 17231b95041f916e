#include "tcst/dimensions.h"

#include <math.h>

#include "common/plan_cache.h"
#include "tcst/errors.h"

_Static_assert((int)PLAN_CACHE_SIZE >= (int)MAX_DIMENSIONS, "a call holds all its plans at once");

static symfft_kind kind_of(char letter)
{
    switch (letter) {
    case 'T':
    case 't':
        return SYMFFT_RFFT;
    case 'C':
    case 'c':
        return SYMFFT_DCT1;
    case 'S':
    case 's':
        return SYMFFT_DST1;
    default:
        return SYMFFT_BATCH;
    }
}

/* The period is 2^m for T, and 2^(m + 1) for C and S. */
static int log2_period(symfft_kind kind, int m)
{
    return kind == SYMFFT_DCT1 || kind == SYMFFT_DST1 ? m + 1 : m;
}

/* Dimension k counts from 1, as in the messages. */
static bool read_dimension(struct dimension *dimension, const char *routine, int k, char tcs,
                           char mode, int m)
{
    *dimension =
        (struct dimension){.kind = kind_of(tcs), .analysis = mode == 'A' || mode == 'a', .m = m};
    const int largest_m = MAX_TABLE_ORDER - log2_period(dimension->kind, 0);
    if (m < 0 || m > largest_m)
        symfft_tcst_report(routine, LEVEL_ERROR, ERROR_M, "M(%d) = %d is not in 0..%d", k, m,
                           largest_m);
    else if (!dimension->analysis && mode != 'S' && mode != 's')
        symfft_tcst_report(routine, LEVEL_ERROR, ERROR_MODE, "MODE(%d:%d) = '%c' is not A or S", k,
                           k, mode ? mode : ' ');
    else if (dimension->kind == SYMFFT_BATCH)
        symfft_tcst_report(routine, LEVEL_ERROR, ERROR_TCS, "TCS(%d:%d) = '%c' is not T, C or S", k,
                           k, tcs ? tcs : ' ');
    else
        return true;
    return false;
}

/* Sizes stop at SIZE_MAX, which planning refuses. A call for the table alone needs no plan. */
static size_t saturating_product(size_t a, size_t b)
{
    size_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

bool symfft_tcst_read(struct dimensions *dimensions, const char *tcs, const char *mode,
                      const int m[], int nd)
{
    if (nd < 1 || nd > MAX_DIMENSIONS) {
        symfft_tcst_report(dimensions->routine, LEVEL_ERROR, ERROR_ND, "ND = %d is not in 1..%d",
                           nd, MAX_DIMENSIONS);
        return false;
    }
    size_t inner = 1;
    for (int k = 0; k < nd; k++) {
        struct dimension dimension;
        if (!read_dimension(&dimension, dimensions->routine, k + 1, tcs[k], mode[k], m[k]))
            return false;
        if (dimensions->table_order < log2_period(dimension.kind, m[k]))
            dimensions->table_order = log2_period(dimension.kind, m[k]);

        dimension.inner = inner;
        dimension.extent = ((size_t)1 << m[k]) + (dimension.kind == SYMFFT_DCT1 ? 1 : 0);
        dimension.outer = 1;
        inner = saturating_product(inner, dimension.extent);
        for (int i = 0; i < dimensions->count; i++)
            dimensions->at[i].outer = saturating_product(dimensions->at[i].outer, dimension.extent);
        if (m[k] > 0)
            dimensions->at[dimensions->count++] = dimension;
    }
    return true;
}

/* With N = 2^m, C and S are type I over N (analysis) or 2 (synthesis). T is the RFFT times 2/N, and
 * its synthesis is the inverse of that. */
static double scale_of(const struct dimension *dimension)
{
    if (dimension->kind == SYMFFT_RFFT)
        return ldexp(2, -dimension->m);
    return dimension->analysis ? ldexp(1, -dimension->m) : 0.5;
}

bool symfft_tcst_plan(struct dimensions *dimensions, symfft_precision precision)
{
    for (int i = 0; i < dimensions->count; i++) {
        struct dimension *dimension = &dimensions->at[i];
        const size_t block = saturating_product(dimension->inner, dimension->extent);
        if (saturating_product(block, dimension->outer) > PTRDIFF_MAX / sizeof(double)) {
            symfft_tcst_report(dimensions->routine, LEVEL_ERROR, ERROR_RESOURCES,
                               "M describes an array too large to address");
            return false;
        }
        const struct shape shape = {.precision = precision,
                                    .kind = dimension->kind,
                                    .inner = dimension->inner,
                                    .n = dimension->extent -
                                         (dimension->kind == SYMFFT_DST1 ? 1 : 0),
                                    .outer = dimension->outer,
                                    .stride = (ptrdiff_t)dimension->inner,
                                    .outer_stride = (ptrdiff_t)block,
                                    .scale = scale_of(dimension)};
        dimension->plan = symfft_borrow_plan(&shape);
        if (!dimension->plan) {
            symfft_tcst_report(dimensions->routine, LEVEL_ERROR, ERROR_RESOURCES,
                               "no plan for M = %d: %s", dimension->m, symfft_last_error());
            return false;
        }
    }
    return true;
}
