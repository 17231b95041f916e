/* Tuning one stage of a job: the model ranks, interleaved timing decides. */
#ifndef TUNE_SEARCH_SEARCH_H
#define TUNE_SEARCH_SEARCH_H

#include "profile/table.h"
#include "search/space.h"
#include "search/trial.h"

enum { MOST_TRIED = 240, MOST_RUNNERS = MOST_ROUTES + 2 };

/** Candidates that are timed together. */
struct race {
    struct candidate *runners[MOST_RUNNERS];
    size_t count;
};

struct search {
    struct harness *harness;
    const struct model *models; /* by instruction set */
    struct candidate tried[MOST_TRIED];
    size_t tried_count, ranked_count;
    struct candidate *untuned;
    struct race final; /* fastest first, by times that all rest on paired timings */
    struct candidate *fastest[PATH_COUNT]; /* sound if any is; NULL if the path has none */
    struct candidate *winner, *runner_up;
    struct ratio ratio; /* the winner's time over the default's, if it won one */
};

/** Search for about `seconds`, or as long as a handful of candidates take. The job's own choice takes
 *  part. @return whether there is a winner. If not, the work was interrupted, or this has complained. */
bool search_run(struct search *search, struct harness *harness, const struct model models[],
                double seconds);

/** The winner's row in a profile. */
struct timing search_timing(const struct search *search);

/** Fill a row's figures for a candidate's time, error, spills and traffic, which is `measured` only on
 *  request. @return the predicted time. */
double search_figures(const struct search *search, struct candidate *candidate, bool measured,
                      double figures[COLUMN_PARAMETER]);

#endif
