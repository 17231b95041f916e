/* Plans that have complex values: SYMFFT_C2C, and SYMFFT_R2C beside other kinds. Values are packed as
 * pairs of long doubles, with the first axis running fastest. */
#ifndef TESTS_TRANSFORM_HARNESS_SPECTRA_H
#define TESTS_TRANSFORM_HARNESS_SPECTRA_H

#include "transform/harness/setup.h"

/** The same random input for each seed, exact in float, for the caller to free. A half spectrum
 *  has no symmetry, and so has imaginary parts that must be ignored. */
long double *random_spectrum(const struct setup *setup, enum way way, uint64_t seed);

/** Run the setup's plan on `in`, and return the result for the caller to free. Fails if the library
 *  changes anything but the elements of its output. */
long double *run_spectrum(const struct setup *setup, enum way way, const long double in[]);

/** The long doubles in that result. */
size_t spectrum_size(const struct setup *setup, enum way way);

/** Fail unless both ways are within tolerance of FFTW in long double, in both precisions on every
 *  instruction set. */
void check_spectra(struct setup setup);

#endif
