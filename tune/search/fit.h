/* Fitting the model's prices to measured times. */
#ifndef TUNE_SEARCH_FIT_H
#define TUNE_SEARCH_FIT_H

#include "cost/model.h"

struct observation {
    size_t problem; /* observations of one problem are adjacent, and share this number */
    double terms[TERM_COUNT];
    double ns;
};

/** Replace the prices that are not `fixed` with those that predict best. The given ones are the
 *  prior, to which a price keeps close if the observations say little about it.
 *  @return the root mean square of the relative errors of the new predictions. */
double fit_prices(const struct observation observations[], size_t count,
                  const bool fixed[TERM_COUNT], double price[TERM_COUNT]);

#endif
