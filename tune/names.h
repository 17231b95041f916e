/* Problems, choices and figures as text. */
#ifndef TUNE_NAMES_H
#define TUNE_NAMES_H

#include "profile/table.h"
#include "search/job.h"

/** Returned by value, so that `.text` can be an argument of printf(). */
struct label {
    char text[200];
};

/** "dct2 n=512 batch=1024 f64 layout=batch", and its stride and components if it has any */
struct label problem_label(const struct problem *problem);

/** The same as the first columns of a table, and their heading. */
struct label problem_columns(const struct problem *problem);
#define PROBLEM_HEADING "kind       n   batch prec layout     stride"

/** A problem's stride, or "-"; then its components, as in "520/3". */
struct label stride_label(const struct problem *problem);

/** "f64 kinds=dct2,batch shape=512x1024 strides=1,520" */
struct label job_label(const struct job *job);

/** "avx2 compact r8x4x4x8 tile=32" */
struct label choice_label(const struct choice *choice);

/** The same as columns of a table, and their heading. A +, ~ or - after the tile is for prefetching. */
struct label choice_columns(const struct choice *choice);
#define CHOICE_HEADING "isa    path    factors        tile "

/** "r8x4x4x8" */
struct label factors_label(const struct choice *choice);

/** `figure` with this many decimals; "-" if it is NO_FIGURE or not finite. */
struct label figure_label(double figure, int decimals);

/** Of a row's figures: the bytes that came into a cache, counted or else replayed; and its time over that
 *  of one trip through the array. Either may be NO_FIGURE. */
double measured_bytes(const double figures[COLUMN_PARAMETER], int level);
double passes_of(const double figures[COLUMN_PARAMETER]);

/** This library's version, as a row of a profile spells it. */
struct origin this_origin(void);

#endif
