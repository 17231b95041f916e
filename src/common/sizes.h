/* The sizes that every layer counts in. */
#ifndef SYMFFT_COMMON_SIZES_H
#define SYMFFT_COMMON_SIZES_H

#include <symfft.h>

enum { CACHE_LINE = 64 };

static inline size_t element_size(symfft_precision precision)
{
    return precision == SYMFFT_F64 ? sizeof(double) : sizeof(float);
}

#endif
