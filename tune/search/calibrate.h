/* The cost models of this machine: measured, fitted, and then put to the test. Both steps stop
 * at a `deadline` on clock_seconds(), and a model whose test is cut short gets no weight. */
#ifndef TUNE_SEARCH_CALIBRATE_H
#define TUNE_SEARCH_CALIBRATE_H

#include "machine/machine.h"
#include "profile/fitted.h"

/** Fit the model of `fitted`'s instruction set and precision twice, each time adding `samples`
 *  candidates for each of a list of problems. @return the root mean square of its relative errors. */
double calibrate_prices(struct fitted *fitted, const struct machine *machine, int samples,
                        double deadline);

/** Set the largest weight at which the model's choices are no slower than the built-in model's,
 *  on problems that it was not fitted to. */
void calibrate_weight(struct fitted *fitted, const struct machine *machine, int rounds,
                      double deadline);

#endif
