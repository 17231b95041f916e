/* Several profiles, lined up by problem. */
#ifndef TUNE_REPORT_COMPARISON_H
#define TUNE_REPORT_COMPARISON_H

#include <stdio.h>

#include "names.h"

enum { MOST_COMPARED = 8 };

/** The profiles are called A, B, C and so on. */
struct comparison {
    int count;
    const char *paths[MOST_COMPARED];
    struct profile profiles[MOST_COMPARED];
    struct profile problems; /* one timing for each problem that any of them has, sorted */
};

/** Read the files, or complain. Always release the comparison. */
bool comparison_load(struct comparison *comparison, char *const paths[], int count);
void comparison_release(struct comparison *comparison);

/** The time of profile `index` for a problem, and that time over A's; NO_FIGURE if there is none. */
double comparison_ns(const struct comparison *comparison, int index, const struct problem *problem);
double comparison_ratio(const struct comparison *comparison, int index,
                        const struct problem *problem);

/** That time over the time of one trip on the same machine; NO_FIGURE if the profile lacks either. */
double comparison_passes(const struct comparison *comparison, int index,
                         const struct problem *problem);

/** The CPU of a profile, and as much of its path as tells it from the others of that CPU. */
struct label comparison_name(const struct comparison *comparison, int index);

/** A sentence that names two versions of the library, if the timings come from more than one; or "". */
struct label comparison_warning(const struct comparison *comparison);

/** The geometric mean of the ratios of profile `index`, and the number of them. */
double comparison_mean(const struct comparison *comparison, int index, size_t *shared);

void comparison_print(FILE *file, const struct comparison *comparison);

#endif
