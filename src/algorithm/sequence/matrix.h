/* The matrix path: the definition itself. On a few vectors of values, its n^2 multiply-adds take
 * less time than the passes of an FFT take to start. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_MATRIX_H
#define SYMFFT_ALGORITHM_SEQUENCE_MATRIX_H

#include "algorithm/script.h"

/** Whether it takes a halved matrix; see struct matrix. */
bool symfft_is_halved(const struct transform *transform, int lanes);

/** For n <= MAX_MATRIX_LENGTH. The strides must be 1 if the matrix is halved. */
void symfft_script_matrix(struct script *script, symfft_isa isa,
                          const struct placed_transform both[2]);

#endif
