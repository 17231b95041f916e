/* Relative L2 errors. Compare them as `!(error <= bound)`, so that NaN fails. */
#ifndef TESTS_SUPPORT_NORM_H
#define TESTS_SUPPORT_NORM_H

#include <symfft.h>

/** The library's promise for one transformed axis, in units of epsilon_of(). */
enum { ACCURACY_BOUND = 6 };

/** 2^-52 or 2^-23. */
double epsilon_of(symfft_precision precision);

/** Running sums of squares. Start from {0}. */
struct error_norm {
    long double error, exact;
};

void error_norm_add(struct error_norm *norm, long double actual, long double exact);

/** |actual - exact| / |exact|; 0 if the two are equal, even if they are zero. */
double error_norm_relative(const struct error_norm *norm);

double relative_error_f64(const double actual[], const double exact[], size_t count);
double relative_error_f32(const float actual[], const double exact[], size_t count);

#endif
