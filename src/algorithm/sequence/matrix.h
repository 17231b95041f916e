/* The matrix path: the definition itself. On a few vectors of values, its n^2 multiply-adds take
 * less time than the passes of an FFT take to start. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_MATRIX_H
#define SYMFFT_ALGORITHM_SEQUENCE_MATRIX_H

#include "algorithm/script.h"

/** Whether it takes a halved matrix; see struct matrix. */
bool symfft_is_halved(const struct transform *transform, int lanes);

/** For at most MAX_MATRIX_LENGTH reals. The values must be contiguous if they are complex, or the
 *  matrix is halved. */
void symfft_script_matrix(struct script *script, symfft_isa isa,
                          const struct placed_transform both[2]);

#endif
