/* The matrix path: the definition itself. On a few vectors of values, its n^2 multiply-adds take
 * less time than the passes of an FFT take to start. */
#ifndef SYMFFT_ALGORITHM_MATRIX_H
#define SYMFFT_ALGORITHM_MATRIX_H

#include "algorithm/script.h"

/** For n <= MAX_MATRIX_LENGTH, with any strides and any `place`. */
void symfft_script_matrix(struct script *script, symfft_isa isa, const struct job jobs[2]);

#endif
