/* The split path, for sequences too few to fill a vector, or too long for a tile to stay in cache.
 *
 * It is one compact pass of a large radix p, with m = L / p of about the same size. The butterflies
 * of that pass, one for each t, are a batch of analyses of p points; its children, one for each s,
 * are a batch of syntheses of m points. Between the two batches the data is twiddled and
 * transposed. Edges and symmetric children need no special care: they are valid, if redundant,
 * members of their batch.
 *
 * RFFT is done in two such parts, a cosine transform for the real parts of the spectrum and a sine
 * transform for the imaginary ones. */
#ifndef SYMFFT_ALGORITHM_SPLIT_H
#define SYMFFT_ALGORITHM_SPLIT_H

#include "algorithm/builder.h"
#include "algorithm/transform.h"

/** A tile of either batch, and the runs that copy it from or to the array. */
struct piece {
    size_t first_run, run_count;
    ptrdiff_t first_lane, width;
};

/** Scratch holds one tile of samples in natural order, which is the input of the analyses and the
 *  output of the syntheses; then one tile of analyses; then every tile of syntheses. */
struct split {
    struct program analysis, synthesis;
    int parts;
    size_t t_pieces, s_pieces; /* in each part */
    struct piece *pieces;      /* those of t for every part, then those of s */
    struct buffer runs;
    int32_t *s_rows, *t_rows; /* for struct transposition */
    void *twiddles;           /* in the order of use */
    size_t samples_bytes, scratch_bytes;
};

/** Free the result even if the builder has failed. */
void symfft_build_split(struct builder *b, const struct transform *transform, const int factors[2],
                        int tile, struct split *split);
void symfft_split_free(struct split *split);

#endif
