/* What a setup should compute, in long double. */
#ifndef TESTS_TRANSFORM_HARNESS_EXACT_H
#define TESTS_TRANSFORM_HARNESS_EXACT_H

#include "transform/harness/setup.h"

/** Axes up to this length go by the direct sums, and longer ones by FFTW's long-double build. */
enum { LONGEST_DIRECT_SUM = 130 };

/** Transform one packed block in place, scaled as the options say. */
void exact_transform(const struct setup *setup, enum way way, long double values[]);

#endif
