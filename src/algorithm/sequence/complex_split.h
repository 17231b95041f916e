/* The split path of a complex sequence. With n = pm, it reads the samples as m rows of p, so that lane s
 * of row k is x(pk + s). FFTs of m points run down the columns, and give Y_s(f). Then
 *
 *     X(f + lm) = sum over s of  exp(-2 pi i sf / n) Y_s(f) exp(-2 pi i sl / p).
 *
 * This outer pass transposes a vector of f into the lanes, so that its results are runs of the spectrum.
 * It is one kernel if p fills between half a vector and a whole one, and otherwise a second program. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_COMPLEX_SPLIT_H
#define SYMFFT_ALGORITHM_SEQUENCE_COMPLEX_SPLIT_H

#include "algorithm/script.h"

struct complex_shape {
    int64_t p, m;
    bool fused;
};

/** p is the first factor if that has a fused kernel or is the smaller one, and otherwise the second. */
struct complex_shape symfft_complex_shape(symfft_isa isa, symfft_precision precision,
                                          const int factors[2]);

/** For contiguous sides; but if p is less than a vector, the input may have any stride. A program takes up to `tile_width` lanes at once. */
void symfft_script_complex_split(struct script *script, symfft_isa isa, struct complex_shape shape,
                                 int tile_width, const struct placed_transform both[2]);

#endif
