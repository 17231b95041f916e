/* Tuning one problem: the model ranks, interleaved timing decides. */
#ifndef TUNE_SEARCH_SEARCH_H
#define TUNE_SEARCH_SEARCH_H

#include "profile/table.h"
#include "search/space.h"
#include "search/trial.h"

enum { MOST_TRIED = 160 };

/** A challenger replaces the default only if it gains this much in three rounds of four. */
#define LEAST_GAIN 0.02

struct search {
    const struct model *models; /* by instruction set */
    struct testbed testbed;
    struct candidate tried[MOST_TRIED];
    size_t tried_count, ranked_count;
    struct candidate *untuned;
    struct candidate
        *fastest[PATH_COUNT];     /* of each path, sound if any is; NULL if there is none */
    struct candidate *challenger; /* the fastest sound one, unless that is the default */
    struct duel duel;             /* its time over the default's, if that is sound */
    struct candidate *winner;
};

/** Search for about `seconds`, or as long as a handful of candidates take. Always close the
 *  search afterwards. @return whether there is a winner. If not, the work was interrupted, or this
 *  has complained. */
bool search_run(struct search *search, const struct problem *problem, const struct model models[],
                double seconds);
void search_close(struct search *search);

/** The winner's row in a profile. */
struct timing search_timing(struct search *search);

/** Fill a row's figures for time, error, spills and traffic. @return the predicted time. */
double search_figures(const struct search *search, struct candidate *candidate,
                      double figures[COLUMN_PARAMETER]);

#endif
