/* Fetching the next sequence while this one is transformed. Two kernels touch the array, and in place
 * each takes half of it, which spreads the traffic: the reader the lower half, the writer the upper. */
#ifndef SYMFFT_KERNELS_PREFETCH_H
#define SYMFFT_KERNELS_PREFETCH_H

#include "kernels/sequence.h"
#include "kernels/vocabulary.h"

struct prefetcher {
    const char *own;
    ptrdiff_t other; /* the bytes from there to the other half */
    int halves;
};

INLINE struct prefetcher prefetcher_for(const real *array, ptrdiff_t n, struct lookahead ahead,
                                        bool writes)
{
    const ptrdiff_t half = n / 2 * (ptrdiff_t)sizeof(real);
    return (struct prefetcher){(const char *)array + ahead.bytes + (writes ? half : 0),
                               writes ? -half : half, ahead.halves};
}

/* The share that goes with so many `vectors` of work, in which `elements` lanes are in use. */
INLINE void prefetch_share(struct prefetcher *p, int vectors, ptrdiff_t elements)
{
    UNROLL
    for (int half = 0; half < 2; half++) {
        if (half >= p->halves)
            break;
        UNROLL
        for (int at = 0; 2 * at < vectors * (int)sizeof(vec); at += CACHE_LINE)
            __builtin_prefetch(p->own + half * p->other + at);
    }
    p->own += elements * (ptrdiff_t)sizeof(real) / 2;
}

#endif
