/* Judging the library's results. */
#ifndef TESTS_TRANSFORM_HARNESS_CHECK_H
#define TESTS_TRANSFORM_HARNESS_CHECK_H

#include "transform/harness/run.h"

/** The largest relative error that the setup may have in one way. */
double tolerance_of(const struct setup *setup);

/** Run both ways on random values, and fail unless every block is within tolerance of the exact
 *  result. Consecutive setups with the same transformed axes and scaling share that result. */
void check_setup(const struct setup *setup);

/** check_setup() in both precisions on every instruction set. */
void check_targets(struct setup setup);

/** check_targets() on a batch in every storage, in place or not by turns. */
void check_batch(symfft_kind kind, size_t n, size_t sequences, const symfft_options *options);

/** Fail unless two arrays of packed values are within `tolerances` times tolerance_of(). */
void assert_close(const struct setup *setup, const double actual[], const double expected[],
                  double tolerances);

void assert_same_bits(const struct setup *setup, const double actual[], const double expected[],
                      size_t count);

#endif
