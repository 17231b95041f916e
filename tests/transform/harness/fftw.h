/* The transforms by way of FFTW, an independent program. */
#ifndef TESTS_TRANSFORM_HARNESS_FFTW_H
#define TESTS_TRANSFORM_HARNESS_FFTW_H

#include <fftw3.h>

#include "transform/harness/setup.h"

/** FFTW's name for one way of a classical kind. */
fftw_r2r_kind r2r_kind(symfft_kind kind, enum way way);

/** What reference_forward() or reference_backward() gives, in O(n log n) time. Spoils `in`. */
void long_double_fftw(symfft_kind kind, enum way way, size_t n, long double in[],
                      long double out[]);

#endif
