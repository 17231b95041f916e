/* Running a plan on values that do not depend on the layout.
 *
 * Values are packed: block after block, where a block has one index on each batch axis. The first
 * transformed axis runs fastest, and frequencies are in natural order. Floats travel as doubles,
 * and a complex spectrum as a halfcomplex one.
 */
#ifndef TESTS_TRANSFORM_HARNESS_RUN_H
#define TESTS_TRANSFORM_HARNESS_RUN_H

#include "transform/harness/setup.h"

/** `count` packed values for the caller to free: zeros, or the same random ones for each seed. */
double *zero_values(size_t count);
double *random_values(size_t count, uint64_t seed);

/** Call the library's function for this precision and way. */
symfft_status call_transform(const symfft_plan *plan, symfft_precision precision, enum way way,
                             const void *in, void *out);

/** Lay `in` out as the setup says, run its plan, and return the packed result for the caller to
 *  free. Fails if the library changes anything but the elements of its output. */
double *run_plan(const symfft_plan *plan, const struct setup *setup, enum way way,
                 const double in[]);

/** The same, with a plan of its own. */
double *run_setup(const struct setup *setup, enum way way, const double in[]);

#endif
