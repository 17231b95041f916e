/* One line on standard error that says what is going on, if that is a terminal. */
#ifndef TUNE_PROGRESS_H
#define TUNE_PROGRESS_H

#include "cost/choice.h"

__attribute__((format(printf, 1, 2))) void progress_show(const char *format, ...);

/** Show that `problem` is next, after `done` of `total` that began at `start`. `allotted` is the
 *  time left by the plan, which counts until the pace is known. */
void progress_step(const struct problem *problem, size_t done, size_t total, double start,
                   double allotted);

void progress_clear(void);

#endif
