/* Which algorithm serves which radix. These rules depend on the length alone, so they cannot
 * disturb the reproducible mode. */
#ifndef SYMFFT_ALGORITHM_RADIX_H
#define SYMFFT_ALGORITHM_RADIX_H

#include <stdbool.h>
#include <symfft.h>

/* Nodes are finished depth first, in groups of this size, so that their passes stay in L1. */
enum { DEPTH_FIRST_BYTES = 16 << 10 };

/** A symmetric node with no more values than this is a matrix product, whatever factors remain. A
 * larger one waits for its constants: at 8 values, two passes are twice as fast. */
enum { MAX_DENSE_NODE = 4 };

/** Whether a pass of the compact or pre/post path can have this radix. */
bool symfft_is_radix(size_t radix);

/** Whether a radix takes Rader's algorithm in place of a direct butterfly. */
bool symfft_uses_rader(int64_t radix);

/** The length of Rader's convolution: (prime - 1) / 2, or a padded length if that is awkward. */
int64_t symfft_rader_length(int64_t prime);

/** At least as many rows as a periodic FFT with those radices borrows from its builder. */
int64_t symfft_borrowed_rows(int64_t length);

/** Good radices for the periodic FFTs inside other algorithms. @return how many. */
int symfft_plain_factors(int64_t length, int factors[SYMFFT_MAX_FACTORS]);

/** The same for a complex FFT, whose butterflies have twice the rows. */
int symfft_complex_factors(int64_t length, int registers, int factors[SYMFFT_MAX_FACTORS]);

#endif
