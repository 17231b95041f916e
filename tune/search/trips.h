/* Timing whether the work on an array's slabs should share a trip through memory. */
#ifndef TUNE_SEARCH_TRIPS_H
#define TUNE_SEARCH_TRIPS_H

#include "machine/machine.h"
#include "search/job.h"

struct trips_verdict {
    struct slabs slabs; /* zero unless they were timed */
    enum trips trips;
    double ratio; /* the time with those, over that with the trips that there were */
};

/** For the axes of a job's plan. Its `trips` stay unless the others clearly win. Slabs that the
 *  profile `settled` has already are not timed again, and take its trips. */
struct trips_verdict trips_of_plan(const struct job *job, const struct machine *machine,
                                   const struct profile *settled);

/** The same for the sweeps of a solver, under the profile in use. It has equal spacings, and the
 *  boundaries that the kinds of the job's axes stand for. */
struct trips_verdict trips_of_solver(const struct job *job, const struct machine *machine,
                                     const struct profile *settled);

#endif
