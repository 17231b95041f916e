/* Fitting the model to measured times and traffic. */
#ifndef TUNE_SEARCH_FIT_H
#define TUNE_SEARCH_FIT_H

#include "cost/model.h"

struct observation {
    size_t group; /* observations that are to be ranked are adjacent, and share this number */
    struct problem problem;
    struct choice choice;
    double terms[TERM_COUNT];
    double ns;
    double bytes[CACHE_LEVELS]; /* that came into each cache; negative unless measured */
};

/** Replace the prices with those that predict best. The given ones are the prior, to which a price
 *  keeps close if the observations say little about it.
 *  @return the root mean square of the relative errors of the new predictions. */
double fit_prices(const struct observation observations[], size_t count, double price[TERM_COUNT]);

/** Scale each of the model's caches to the size at which its bytes agree best with the measured ones.
 *  A cache that is shared, or whose sets fill unevenly, acts as a smaller one. */
void fit_capacities(const struct observation observations[], size_t count, struct model *model);

#endif
