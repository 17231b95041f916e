/* Work that is large enough for threads, with a known answer. It is also what the plugins export. */
#ifndef TESTS_HOST_WORK_H
#define TESTS_HOST_WORK_H

#include <stdbool.h>
#include <stddef.h>

/** Whether the DCT2 of `sequences` of 128 ones begins with 256 in each. */
bool transform_ones(size_t sequences, int threads);

/** Whether (Laplacian - 2) u = 1 on a periodic grid of 64 x 64 x `planes` gives u = -1/2. */
bool solve_ones(size_t planes, int threads);

#endif
