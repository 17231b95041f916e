/* The problems that a request asks for. */
#ifndef TUNE_COMMAND_WORKLOAD_H
#define TUNE_COMMAND_WORKLOAD_H

#include "command/request.h"

struct workload {
    struct problem *problems; /* for the caller to free */
    size_t count;
};

/** Every combination of the request's lists. An empty list first becomes its entry in `defaults`,
 *  which is spelled as on the command line. A default size n stands for the period 2n, so DCT1
 *  takes n + 1 and DST1 n - 1 for it; with `awkward`, they take n itself too.
 *  @return false after complaining, with no problems, if there are none or they pass a limit. */
bool workload_make(struct workload *workload, struct request *request,
                   const char *const defaults[DIMENSION_COUNT], bool awkward);

#endif
