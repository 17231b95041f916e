/* The sizes that every layer counts in. */
#ifndef SYMFFT_COMMON_SIZES_H
#define SYMFFT_COMMON_SIZES_H

#include <symfft.h>

#include "common/integers.h"

enum { CACHE_LINE = 64, PAGE_BYTES = 4096 };

static inline size_t element_size(symfft_precision precision)
{
    return precision == SYMFFT_F64 ? sizeof(double) : sizeof(float);
}

/** The pitch for rows of `width`. If they take several cache lines, it is an odd number of those,
 *  which spreads the rows over the cache's sets. */
static inline int64_t spread_pitch(int64_t width, symfft_precision precision)
{
    const int64_t per_line = CACHE_LINE / (int64_t)element_size(precision);
    return width <= per_line ? width : (divide_up(width, per_line) | 1) * per_line;
}

#endif
