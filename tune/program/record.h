/* What programs have written to the file that SYMFFT_RECORD names. docs/tuning.md defines it. */
#ifndef TUNE_PROGRAM_RECORD_H
#define TUNE_PROGRAM_RECORD_H

#include <stdio.h>

#include "profile/table.h"
#include "search/job.h"

enum { RECORD_MAX_PLANS = 20000 };

/** All the lines of plans that are alike, whichever process wrote them. */
struct recorded {
    struct job job;
    bool fixed; /* its options leave a profile no say */
    double calls, seconds;
};

struct record {
    struct recorded *plans; /* those that took longest come first */
    size_t count;
    double run_seconds;  /* of all the processes together ... */
    bool lacks_run_time; /* ... unless an older release wrote some of the lines */
    double solves, solver_seconds;
    struct recorded *solvers; /* only those with trips to choose, in the same order */
    size_t solver_count;
    long cut_count,
        first_cut; /* the lines that were cut short and left out, and the first of them */
};

/** @return false, with an empty record, if a line is damaged. The reason begins with its number. */
bool record_read(FILE *file, struct record *record, char reason[PROFILE_REASON_SIZE]);
void record_clear(struct record *record);

#endif
