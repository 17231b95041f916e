/* What the real and the complex split path share where their outer pass is a program: the strips of the
 * tile, the threads that take them, and twiddles in two factors. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_STRIPS_H
#define SYMFFT_ALGORITHM_SEQUENCE_STRIPS_H

#include "algorithm/script.h"

/** From here on a sequence is far from the caches. */
enum { LONG_SEQUENCE_BYTES = 2 << 20 };

/** The strips of `width` lanes, of which the last takes up to `tail` more. They lie side by side. */
struct strips symfft_strips(const struct script *script, int64_t lanes, int64_t width, int64_t tail,
                            int64_t reals);

/** Where the strip that has `lane` as its first begins. */
static inline ptrdiff_t start_of_strip(const struct strips *strips, ptrdiff_t lane)
{
    return strips->is_far ? lane / strips->width * strips->step : lane;
}

/** To the outer pass, strips that lie side by side are one. */
static inline struct strips strips_in_memory(struct strips strips)
{
    return strips.is_far ? strips : (struct strips){(strips.count + 1) * strips.width, .count = 1};
}

/** Scratch for the butterflies of so many `blocks` of frequencies: `bytes` for each thread that could run one. */
struct place symfft_own_tiles(struct script *script, size_t bytes, ptrdiff_t blocks);

typedef struct root twiddle_function(const void *context, int64_t lane, int64_t index);

/** A table of twiddle(lane, index), with a vector of Re and one of Im for each vector of its `width` lanes. It runs
 *  through those first, or else through the indices. */
const void *symfft_add_twiddles(struct builder *b, int64_t width, int64_t indices, bool lanes_first,
                                twiddle_function *twiddle, const void *context);

#endif
