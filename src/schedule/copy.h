/* Copying between two arrays of any strides. */
#ifndef SYMFFT_SCHEDULE_COPY_H
#define SYMFFT_SCHEDULE_COPY_H

#include <symfft.h>

#include "schedule/nest.h"

/** The loops may come in any order, and there may be none. A `gain` of 1 keeps every bit, since
 *  programs also transpose data that are not numbers. */
void symfft_copy(symfft_precision precision, int rank, const struct loop loops[], double gain,
                 const void *from, void *to, int threads);

#endif
