/* The yardstick for the search: timing every choice, with no model. */
#ifndef TUNE_SEARCH_EXHAUSTIVE_H
#define TUNE_SEARCH_EXHAUSTIVE_H

#include "search/trial.h"

enum { MOST_EXHAUSTIVE_ORDERS = 20000 };

/** Time each instruction set, path and order of factors that a profile may name; each tile, unless the
 *  order takes over twice the best time at a middling one; and the faster of all those with prefetching
 *  switched. Put the fastest sound one in `*best`. @return how many were timed; 0 after complaining. */
size_t exhaustive_search(struct harness *harness, struct choice *best);

#endif
