/* The yardstick for the search: timing every choice, with no model. */
#ifndef TUNE_SEARCH_EXHAUSTIVE_H
#define TUNE_SEARCH_EXHAUSTIVE_H

#include "search/trial.h"

enum { MOST_EXHAUSTIVE_ORDERS = 20000 };

/** Time each instruction set, path, order of factors and tile that a profile may name, and put
 *  the fastest sound one in `*best`. @return how many there were; 0 after complaining. */
size_t exhaustive_search(const struct testbed *testbed, struct choice *best);

#endif
