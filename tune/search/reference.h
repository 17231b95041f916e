/* The transforms in long double, by a method that shares nothing with the library's. */
#ifndef TUNE_SEARCH_REFERENCE_H
#define TUNE_SEARCH_REFERENCE_H

#include <symfft.h>

/** The forward transform of n values, in natural order and O(n log n) time. */
void exact_forward(symfft_kind kind, size_t n, const double in[], long double out[]);

#endif
